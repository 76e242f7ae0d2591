//! Points and vectors.

use crate::error::{ErrorKind, Result, finite};
use crate::limits::MAX_COORDINATE;

/// A position in the plane. The y axis points up. `[x, y]` converts into one.
pub type Point = nalgebra::Point2<f64>;
/// A displacement in the plane.
pub type Vector = nalgebra::Vector2<f64>;

/// The point, if it is finite and in range.
pub(crate) fn checked(point: impl Into<Point>) -> Result<Point> {
    let point = point.into();
    for value in [point.x, point.y] {
        if finite(value, "a coordinate")?.abs() > MAX_COORDINATE {
            return Err(ErrorKind::OutOfRange { value }.into());
        }
    }
    // Adding zero turns −0 into 0, so that equal points have equal bits.
    Ok(point.map(|c| c + 0.0))
}

/// A key under which equal points hash alike.
pub(crate) fn bits(point: Point) -> [u64; 2] {
    [point.x, point.y].map(|c| (c + 0.0).to_bits())
}

/// Positive when `b` points to the left of `a`.
#[inline]
pub(crate) fn cross(a: Vector, b: Vector) -> f64 {
    a.x * b.y - a.y * b.x
}

/// The angle from one direction to another, from −π to π.
pub(crate) fn turn_between(from: Vector, to: Vector) -> f64 {
    cross(from, to).atan2(from.dot(&to))
}

/// The vector turned a quarter turn counter-clockwise.
#[inline]
pub(crate) fn left(v: Vector) -> Vector {
    Vector::new(-v.y, v.x)
}

pub(crate) fn rotated(v: Vector, angle: f64) -> Vector {
    let (sin, cos) = angle.sin_cos();
    v * cos + left(v) * sin
}

#[inline]
pub(crate) fn distance(a: Point, b: Point) -> f64 {
    (a - b).norm()
}

/// The distance from `p` to the line segment between `a` and `b`.
pub(crate) fn distance_to_chord(p: Point, a: Point, b: Point) -> f64 {
    let (chord, spoke) = (b - a, p - a);
    let (along, square) = (spoke.dot(&chord), chord.norm_squared());
    if along <= 0.0 {
        spoke.norm()
    } else if along >= square {
        distance(p, b)
    } else {
        cross(chord, spoke).abs() / square.sqrt()
    }
}

/// The smaller number, or `b` if either is NaN. Unlike `f64::min`, it is one instruction.
#[inline]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// `part / whole`, clamped to [0, 1]. NaN, as from 0 / 0, gives 0.
#[inline]
pub(crate) fn fraction(part: f64, whole: f64) -> f64 {
    let fraction = part / whole;
    if fraction > 0.0 { fraction.min(1.0) } else { 0.0 }
}

/// Interpolates linearly, and is exact at both `t = 0` and `t = 1`.
#[inline]
pub(crate) fn lerp(a: f64, b: f64, t: f64) -> f64 {
    if t < 0.5 { a + (b - a) * t } else { b - (b - a) * (1.0 - t) }
}

/// Whether `a` comes before `b` in the order of the sweep: by x, then by y.
#[inline]
pub(crate) fn precedes(a: Point, b: Point) -> bool {
    a.x < b.x || (a.x == b.x && a.y < b.y)
}
