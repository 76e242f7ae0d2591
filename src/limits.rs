//! The limits beyond which input is refused.

/// The largest size of a coordinate. Products of three coordinates must not overflow.
pub const MAX_COORDINATE: f64 = 1e100;
/// The smallest size of a whole drawing's largest coordinate. Such products must not underflow either.
pub const MIN_SCALE: f64 = 1e-90;
/// The highest degree of a Bézier or NURBS curve.
pub const MAX_DEGREE: usize = 64;
/// The largest ratio between two weights of one curve.
pub const MAX_WEIGHT_RATIO: f64 = 1e12;
/// The most curves that one operation takes.
pub const MAX_CURVES: usize = 10_000_000;
/// The most crossings and contacts that one operation finds, unless its options say otherwise.
pub const MAX_CROSSINGS: usize = 10_000_000;
