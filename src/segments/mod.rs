//! Exact algorithms on line segments.
