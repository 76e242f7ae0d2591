//! The predicates of Boissonnat and Preparata (§4.1), exact for any input in range.
//!
//! Each is the sign of a polynomial in the coordinates. It is taken in `f64` with a bound on the error, and again in big
//! integers if the bound leaves doubt. The paper's predicate 1 is `<` on two coordinates.
//!
//! | in the paper | degree | here |
//! | --- | --- | --- |
//! | 2, 2′ | 2 | [`side`], [`meet`] |
//! | 3, 3′ | 3 | [`compare_crossing_to_point`], [`compare_heights`] |
//! | 4, 4′ | 4 | [`compare_along`], [`crossing_side`] |
//! | 5 | 5 | [`compare_crossings`] |
//!
//! A *crossing* is given as two segments, and is the point where the lines through them meet. It is refused if there is
//! no single such point, as is a coordinate that is not finite or out of range.
//!
//! ```
//! use curvesweep::segments::predicates::{compare_crossing_to_point, crossing_point};
//! let crossing = [[[0.0, 0.0], [1.0, 0.0]], [[0.0, -1.0], [1.0, 2.0]]];
//! let rounded = crossing_point(crossing)?;
//! assert_eq!(rounded.x, 1.0 / 3.0);
//! // A third is a little more than the nearest `f64`.
//! assert!(compare_crossing_to_point(crossing, rounded)?.is_gt());
//! # Ok::<(), curvesweep::Error>(())
//! ```

use super::events::checked_ends;
use super::signs::{self, Ends, X, Y, forwards};
use crate::error::{Error, Result, finite};
use crate::math::{Point, checked};
use std::cmp::Ordering;

fn checked_crossing([a, b]: [[impl Into<Point>; 2]; 2]) -> Result<[Ends; 2]> {
    let (a, b) = (checked_ends(a)?, checked_ends(b)?);
    if signs::turn(&a, &b).is_eq() {
        return Err(Error::argument("two segments have no crossing: they are parallel, or one has no length"));
    }
    Ok([a, b])
}

/// `Greater` if the point is left of the line that runs from the first end through the second, `Less` if it is right of
/// it, and `Equal` if the three points lie on one line.
pub fn side(line: [impl Into<Point>; 2], point: impl Into<Point>) -> Result<Ordering> {
    Ok(signs::side(&checked_ends(line)?, checked(point)?))
}

/// Whether two closed segments share a point.
pub fn meet(a: [impl Into<Point>; 2], b: [impl Into<Point>; 2]) -> Result<bool> {
    Ok(signs::forwards_meet(&forwards(checked_ends(a)?), &forwards(checked_ends(b)?)))
}

/// Compares a crossing with a point, by x and then by y.
pub fn compare_crossing_to_point(crossing: [[impl Into<Point>; 2]; 2], point: impl Into<Point>) -> Result<Ordering> {
    Ok(signs::crossing_against_point(checked_crossing(crossing)?.each_ref(), checked(point)?))
}

/// Compares the y that the lines through `a` and `b` have at `x`. A vertical line is refused.
pub fn compare_heights(x: f64, a: [impl Into<Point>; 2], b: [impl Into<Point>; 2]) -> Result<Ordering> {
    let (x, a, b) = (checked([x, 0.0])?.x, checked_ends(a)?, checked_ends(b)?);
    if a[0].x == a[1].x || b[0].x == b[1].x {
        return Err(Error::argument("a segment whose ends have the same x has no single height"));
    }
    Ok(signs::heights(x, &a, &b))
}

/// `Less` if `line`, followed from its first end towards its second, crosses `a` before `b`.
pub fn compare_along(
    line: [impl Into<Point>; 2],
    a: [impl Into<Point>; 2],
    b: [impl Into<Point>; 2],
) -> Result<Ordering> {
    let line = checked_ends(line)?;
    let ([_, a], [_, b]) = (checked_crossing([line, a.map(Into::into)])?, checked_crossing([line, b.map(Into::into)])?);
    Ok(signs::order_along(&line, &a, &b))
}

/// Like [`side`], for a crossing.
pub fn crossing_side(line: [impl Into<Point>; 2], crossing: [[impl Into<Point>; 2]; 2]) -> Result<Ordering> {
    Ok(signs::crossing_side(&checked_ends(line)?, checked_crossing(crossing)?.each_ref()))
}

/// Compares two crossings, by x and then by y.
pub fn compare_crossings(a: [[impl Into<Point>; 2]; 2], b: [[impl Into<Point>; 2]; 2]) -> Result<Ordering> {
    let (a, b) = (checked_crossing(a)?, checked_crossing(b)?);
    let by = |axis| signs::crossing_against_crossing(a.each_ref(), b.each_ref(), axis);
    Ok(by(X).then_with(|| by(Y)))
}

/// A crossing with each coordinate rounded to the nearest `f64`, ties to even. It is refused if it is too far away for
/// that, which cannot be if the segments themselves meet.
pub fn crossing_point(crossing: [[impl Into<Point>; 2]; 2]) -> Result<Point> {
    let [(x, _), (y, _)] = signs::rounded_crossing(checked_crossing(crossing)?.each_ref());
    Ok(Point::new(finite(x, "the crossing's x")?, finite(y, "the crossing's y")?))
}
