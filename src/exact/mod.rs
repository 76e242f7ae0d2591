//! Exact algebra on polynomials with integer coefficients.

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
