//! The conversions to and from the types of other crates.

mod paths;
mod points;
mod polygons;
mod serializing;
