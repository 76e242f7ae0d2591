//! The predicates on checked input. Each is the sign of a polynomial, taken in `f64` where that is certain and exactly
//! where not. Their degrees are those of Boissonnat and Preparata, §4.2.

use super::filter::{Bounded, Number, UNDERFLOW, Unrounded};
use crate::exact::Dyadic;
use crate::math::{Point, precedes};
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::hint::select_unpredictable;

/// A segment, or the line through it.
pub(super) type Ends = [Point; 2];
/// The point where two lines that are not parallel meet.
pub(super) type Crossing<'a> = [&'a Ends; 2];

pub(super) const X: usize = 0;
pub(super) const Y: usize = 1;
/// The smallest coordinate that is given to `robust`, which assumes that nothing underflows. Below about 1e-145 the
/// product of two last places would; a higher limit would only send more input to big integers.
const LEAST_FOR_EXPANSIONS: f64 = 1e-100;

/// The sign of an expression in the number type that it names.
macro_rules! sign {
    ($number:ident => $value:expr) => {
        sign!(in Bounded, $number => $value).unwrap_or_else(|| sign!(exactly, $number => $value))
    };
    (exactly, $number:ident => $value:expr) => {
        sign!(in Unrounded, $number => $value).unwrap_or_else(|| sign!(in Dyadic, $number => $value).cmp(&0))
    };
    (in $kind:ty, $number:ident => $value:expr) => {{
        type $number = $kind;
        $value.sign()
    }};
}

#[inline]
pub(super) fn compare(a: f64, b: f64) -> Ordering {
    a.partial_cmp(&b).unwrap_or(Equal)
}

#[inline]
fn times(a: Ordering, b: Ordering) -> Ordering {
    (a as i8 * b as i8).cmp(&0)
}

/// The ends in the order of the sweep.
#[inline]
pub(super) fn forwards([a, b]: Ends) -> Ends {
    if precedes(b, a) { [b, a] } else { [a, b] }
}

#[inline]
fn extent<T: Number>(line: &Ends, axis: usize) -> T {
    T::minus(line[1][axis], line[0][axis])
}

#[inline]
fn cross<T: Number>(a: &Ends, b: &Ends) -> T {
    extent::<T>(a, X) * extent(b, Y) - extent::<T>(a, Y) * extent(b, X)
}

/// The crossing's parameter on its first line, as a numerator and a denominator.
#[inline]
fn parameter<T: Number>([a, b]: Crossing) -> [T; 2] {
    [cross(&[a[0], b[0]], b), cross(a, b)]
}

/// How far the crossing is beyond `origin` along an axis, as a numerator and a denominator.
#[inline]
fn offset<T: Number>(crossing: Crossing, axis: usize, origin: f64) -> [T; 2] {
    let ([part, whole], line) = (parameter::<T>(crossing), crossing[0]);
    [T::minus(line[0][axis], origin) * whole.clone() + extent::<T>(line, axis) * part, whole]
}

/// The difference of two fractions, times both denominators.
fn difference<T: Number>([a, b]: [T; 2], [c, d]: [T; 2]) -> T {
    a * d - c * b
}

/// `Greater` if `b` points to the left of `a`. Degree 2.
#[inline]
pub(super) fn turn(a: &Ends, b: &Ends) -> Ordering {
    let (plus, minus) = ((a[1].x - a[0].x) * (b[1].y - b[0].y), (a[1].y - a[0].y) * (b[1].x - b[0].x));
    // Each product holds three roundings of half an epsilon. In range, none overflows.
    let (value, error) = (plus - minus, 2.0 * f64::EPSILON * (plus.abs() + minus.abs()) + UNDERFLOW);
    if value.abs() > error { if value > 0.0 { Greater } else { Less } } else { close_turn(*a, *b) }
}

/// Decides a turn that the error bound left open, by the cheapest exact method that applies.
#[cold]
fn close_turn(a: Ends, b: Ends) -> Ordering {
    let (a, b) = (&a, &b);
    let direction = |line: &Ends, axis: usize| compare(line[1][axis], line[0][axis]);
    let (plus, minus) = (times(direction(a, X), direction(b, Y)), times(direction(a, Y), direction(b, X)));
    if plus != minus || plus == Equal || a == b {
        return plus.cmp(&minus);
    }
    let corners = [a[0], a[1], b[1]].map(|point| robust::Coord { x: point.x, y: point.y });
    let is_safe = |value: f64| value == 0.0 || value.abs() >= LEAST_FOR_EXPANSIONS;
    if a[0] == b[0] && corners.iter().all(|corner| is_safe(corner.x) && is_safe(corner.y)) {
        return compare(robust::orient2d(corners[0], corners[1], corners[2]), 0.0);
    }
    sign!(exactly, T => cross::<T>(a, b))
}

/// `Greater` if the point is left of the line, which is above it if the line runs forwards. Degree 2.
#[inline]
pub(super) fn side(line: &Ends, point: Point) -> Ordering {
    turn(line, &[line[0], point])
}

/// Whether two closed segments that run forwards share a point. Degree 2.
#[inline]
pub(super) fn forwards_meet(a: &Ends, b: &Ends) -> bool {
    let straddles = |a: &Ends, b: &Ends| times(side(b, a[0]), side(b, a[1])) != Greater;
    a[1] == b[0] || (!precedes(a[1], b[0]) && !precedes(b[1], a[0]) && straddles(a, b) && straddles(b, a))
}

/// Whether two forward segments, of which `lower` is not above `upper` on the sweep line, change places before either
/// ends. Degree 2.
#[inline]
pub(super) fn will_cross(lower: &Ends, upper: &Ends) -> bool {
    let (a, b) = (lower[1], upper[1]);
    let lower_stops_first = (a.x < b.x) | ((a.x == b.x) & (a.y < b.y));
    let (line, stop, beyond) = select_unpredictable(lower_stops_first, (upper, lower, Greater), (lower, upper, Less));
    side(line, stop[1]) == beyond
}

/// Compares one coordinate of a crossing with a value. Degree 3.
pub(super) fn crossing_against(crossing: Crossing, axis: usize, value: f64) -> Ordering {
    if let Some(constant) = crossing.iter().find(|line| line[0][axis] == line[1][axis]) {
        return compare(constant[0][axis], value);
    }
    times(sign!(T => { let [part, _] = offset::<T>(crossing, axis, value); part }), turn(crossing[0], crossing[1]))
}

/// Compares a crossing with a point, by x and then by y. Degree 3.
pub(super) fn crossing_against_point(crossing: Crossing, point: Point) -> Ordering {
    crossing_against(crossing, X, point.x).then_with(|| {
        // At the crossing's x, a point is above it if it is above a line through it that is not vertical.
        let line = crossing[usize::from(crossing[0][0].x == crossing[0][1].x)];
        side(&forwards(*line), point).reverse()
    })
}

/// Compares the heights at `x` of two lines that are not vertical. Degree 3.
pub(super) fn heights(x: f64, a: &Ends, b: &Ends) -> Ordering {
    fn height<T: Number>(line: &Ends, x: f64, base: f64) -> [T; 2] {
        let run = extent::<T>(line, X);
        [T::minus(line[0].y, base) * run.clone() + extent::<T>(line, Y) * T::minus(x, line[0].x), run]
    }
    let (a, b) = (forwards(*a), forwards(*b));
    sign!(T => difference::<T>(height(&a, x, a[0].y), height(&b, x, a[0].y)))
}

/// The order in which `line` meets `a` and `b`. Degree 4.
pub(super) fn order_along(line: &Ends, a: &Ends, b: &Ends) -> Ordering {
    let scaled = sign!(T => difference::<T>(parameter([line, a]), parameter([line, b])));
    times(scaled, times(turn(line, a), turn(line, b)))
}

/// `Greater` if the crossing is left of the line. Degree 4.
pub(super) fn crossing_side(line: &Ends, crossing @ [a, b]: Crossing) -> Ordering {
    if line == a || line == b {
        return Equal;
    }
    let scaled = sign!(T => {
        let [part, whole] = parameter::<T>(crossing);
        cross::<T>(line, &[line[0], a[0]]) * whole + cross::<T>(line, a) * part
    });
    times(scaled, turn(a, b))
}

/// Compares one coordinate of two crossings. Degree 5.
pub(super) fn crossing_against_crossing(a: Crossing, b: Crossing, axis: usize) -> Ordering {
    let origin = a[0][0][axis];
    let scaled = sign!(T => difference::<T>(offset(a, axis, origin), offset(b, axis, origin)));
    times(scaled, times(turn(a[0], a[1]), turn(b[0], b[1])))
}

/// Bounds on the x of a crossing that lies within its first segment. They may be infinite or NaN.
#[inline]
pub(super) fn crossing_x_range(crossing: Crossing) -> [f64; 2] {
    let ([part, whole], line) = (parameter::<Bounded>(crossing), crossing[0]);
    (Bounded::of(line[0].x) + extent::<Bounded>(line, X) * part.fraction_of(whole)).range()
}

/// For each coordinate of a crossing, the nearest `f64` and how the true value compares with it.
pub(super) fn rounded_crossing(crossing: Crossing) -> [(f64, Ordering); 2] {
    let ([part, whole], line) = (parameter::<Dyadic>(crossing), crossing[0]);
    [X, Y].map(|axis| {
        (Dyadic::of(line[0][axis]) * whole.clone() + extent::<Dyadic>(line, axis) * part.clone())
            .rounded_quotient(&whole)
    })
}
