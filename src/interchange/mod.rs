//! Conversions to and from the types of other crates, each behind the feature of its name. The features `mint` and
//! `glam` need no code here: they turn on nalgebra's own conversions. `docs/interchange.md` lists them all.

#[cfg(feature = "geo-types")]
mod geo;
#[cfg(feature = "kurbo")]
mod kurbo;
#[cfg(feature = "serde")]
mod serde;

#[cfg(all(doctest, feature = "geo-types", feature = "kurbo"))]
#[doc = include_str!("../../docs/interchange.md")]
struct Manual;
