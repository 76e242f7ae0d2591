//! The real curve f(x, y) = 0 of a polynomial with rational coefficients.
//!
//! In goes a [`Polynomial`]. Exact algebra finds its [`Decomposition`]: the special points, and the monotone, convex
//! branches between them. A box (`clip`) or a list of waypoints (`route`) selects [`Portion`]s of branches, and out
//! comes a [`Trace`] of each: a piecewise polynomial in `f64` that follows the branch to rounding.
//!
//! Which branches exist and where they meet is decided in exact arithmetic. Floating point decides only where on a
//! known branch a point lies.

mod branch;
mod clip;
mod decomposition;
mod events;
mod fibre;
mod local;
mod parse;
mod polynomial;
mod route;
mod trace;
mod tracer;

pub(crate) use clip::Portion;
pub(crate) use decomposition::{Decomposition, Kinds};
pub use polynomial::Polynomial;
pub(crate) use trace::Trace;

#[cfg(doctest)]
#[doc = include_str!("../../docs/implicit.md")]
struct Manual;
