//! Exact segment intersection.
