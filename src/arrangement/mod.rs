//! Planar subdivisions.
