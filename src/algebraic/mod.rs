//! The real points of f(x, y) = 0: the special ones, the branches between them, and their shape to the last bit.

mod branch;
mod clip;
mod events;
mod fibre;
mod local;
mod parse;
mod polynomial;
mod route;
mod skeleton;
mod trace;
mod tracer;

pub(crate) use clip::Portion;
pub use polynomial::Polynomial;
pub(crate) use skeleton::{Kinds, Skeleton};
pub(crate) use trace::Trace;

#[cfg(doctest)]
#[doc = include_str!("../../docs/implicit.md")]
struct Manual;
