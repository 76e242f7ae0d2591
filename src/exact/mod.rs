//! Exact arithmetic: binary fractions, and polynomials with integer coefficients, their divisors, resultants and real
//! roots. No result here is rounded unless it is an `f64`. Whatever can take long is charged to an [`Effort`].

mod bivariate;
mod dyadic;
mod effort;
mod field;
mod resultant;
mod roots;
mod univariate;

pub(crate) use bivariate::Bivariate;
pub(crate) use dyadic::Dyadic;
pub(crate) use effort::Effort;
pub(crate) use roots::Root;
pub(crate) use univariate::Univariate;
