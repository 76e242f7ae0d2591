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
/// The highest total degree of a [`Polynomial`](crate::Polynomial).
pub const MAX_POLYNOMIAL_DEGREE: usize = 16;
/// The most bits in a coefficient of a polynomial, once all are whole numbers: about 1,200 digits.
pub const MAX_COEFFICIENT_BITS: usize = 4096;
/// The most brackets that may be open at once in the text of a polynomial.
pub const MAX_BRACKET_DEPTH: usize = 64;
/// The most work that goes into one algebraic curve, in millions of operations on machine words.
pub const MAX_ALGEBRA_MEGASTEPS: usize = 20_000;
/// The most passes that [`pocket`](crate::pocket) may need, judged by the area to clear.
pub const MAX_POCKET_PASSES: usize = 100_000;
