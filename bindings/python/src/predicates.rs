//! The functions of `curvesweep.predicates`.

use crate::arguments::Pair;
use crate::call::OrRaise;
use crate::records::pair;
use curvesweep::segments::predicates;
use pyo3::prelude::*;

type Segment = [Pair; 2];
type Crossing = [Segment; 2];

/// Whether two segments share a point.
#[pyfunction]
pub fn meet(a: Segment, b: Segment) -> PyResult<bool> {
    predicates::meet(a, b).or_raise()
}

/// 1 if the point is left of the line through a segment, -1 if it is right of it, and 0 if it is on it.
#[pyfunction]
pub fn side(line: Segment, point: Pair) -> PyResult<i8> {
    predicates::side(line, point).map(|order| order as i8).or_raise()
}

/// Like `side`, for a crossing.
#[pyfunction]
pub fn crossing_side(line: Segment, crossing: Crossing) -> PyResult<i8> {
    predicates::crossing_side(line, crossing).map(|order| order as i8).or_raise()
}

/// -1, 0 or 1 as a crossing is before, at or after a point, by x and then by y.
#[pyfunction]
pub fn compare_crossing_to_point(crossing: Crossing, point: Pair) -> PyResult<i8> {
    predicates::compare_crossing_to_point(crossing, point).map(|order| order as i8).or_raise()
}

/// -1, 0 or 1 as one crossing is before, at or after another, by x and then by y.
#[pyfunction]
pub fn compare_crossings(a: Crossing, b: Crossing) -> PyResult<i8> {
    predicates::compare_crossings(a, b).map(|order| order as i8).or_raise()
}

/// -1, 0 or 1 as the line through `a` is below, at or above that through `b` at `x`. A vertical one is refused.
#[pyfunction]
pub fn compare_heights(x: f64, a: Segment, b: Segment) -> PyResult<i8> {
    predicates::compare_heights(x, a, b).map(|order| order as i8).or_raise()
}

/// -1, 0 or 1 as `line` crosses `a` before, where or after it crosses `b`.
#[pyfunction]
pub fn compare_along(line: Segment, a: Segment, b: Segment) -> PyResult<i8> {
    predicates::compare_along(line, a, b).map(|order| order as i8).or_raise()
}

/// A crossing, with each coordinate rounded to the nearest float.
#[pyfunction]
pub fn crossing_point(crossing: Crossing) -> PyResult<(f64, f64)> {
    predicates::crossing_point(crossing).map(pair).or_raise()
}
