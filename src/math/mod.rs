//! Numbers and plane geometry that know no curves: vectors, boxes, polynomials, root finding and the tolerance.

pub(crate) mod affine;
pub(crate) mod bernstein;
mod bounds;
pub(crate) mod box_index;
mod plane;
pub(crate) mod quadrature;
pub(crate) mod solve;
pub(crate) mod tolerance;
pub(crate) mod union_find;
pub(crate) mod vicinity;

pub use bounds::Bounds;
pub use plane::{Point, Vector};
pub(crate) use plane::{
    bits, checked, cross, distance, distance_to_chord, fraction, greater, left, lerp, lesser, precedes, rotated,
    turn_between,
};
