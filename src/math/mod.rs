//! Plane vectors, polynomials, root finding and the tolerance budget.

pub(crate) mod affine;
pub(crate) mod bernstein;
mod bounds;
mod plane;
pub(crate) mod quadrature;
pub(crate) mod solve;
pub(crate) mod tolerance;
pub(crate) mod union_find;

pub use bounds::Bounds;
pub use plane::{Point, Vector};
pub(crate) use plane::{
    bits, checked, cross, distance, distance_to_chord, fraction, greater, left, lerp, lesser, precedes, rotated,
    turn_between,
};
