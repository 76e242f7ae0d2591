//! Where curves are cut, and where they meet.

use crate::arguments::{self, Operand, heap};
use crate::call::{Keywords, Object, run};
use crate::curve::Curve;
use crate::names;
use crate::records::{self, Tuple, index_array, pair, record, tuple};
use curvesweep::arrangement::{Contact, ContactKind};
use curvesweep::{MonotoneEdge, Polynomial, SpecialPoint, Subdivision, segments};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::ops::ControlFlow;

fn subdivision(py: Python<'_>, Subdivision { points, edges, .. }: Subdivision) -> PyResult<Object<'_>> {
    let point = |it: SpecialPoint| {
        record(
            py,
            "SpecialPoint",
            (pair(it.point), PyTuple::new(py, it.kinds.iter().map(names::of_point_kind))?, it.source),
        )
    };
    let edge = |it: MonotoneEdge| record(py, "MonotoneEdge", (Curve(it.curve), it.source, (it.range[0], it.range[1])));
    record(py, "Subdivision", (tuple(py, points.into_iter().map(point))?, tuple(py, edges.into_iter().map(edge))?))
}

/// Cuts each curve at its singular points, inflections and extremes in x and y.
#[pyfunction(signature = (curves, **options))]
pub fn subdivide<'py>(py: Python<'py>, curves: &Object, options: Option<&Keywords>) -> PyResult<Object<'py>> {
    let curves = heap(curves)?;
    subdivision(py, run(py, options, |options| curvesweep::subdivide(&curves, options))?)
}

/// The same for the whole of an algebraic curve within (xmin, ymin, xmax, ymax).
#[pyfunction]
pub fn subdivide_implicit<'py>(py: Python<'py>, polynomial: &str, bounds: [f64; 4]) -> PyResult<Object<'py>> {
    let bounds = arguments::bounds(bounds)?;
    subdivision(py, run(py, None, |_| polynomial.parse::<Polynomial>()?.subdivide(bounds))?)
}

/// Cuts paths where they enter or leave a shape or a region, and sorts the parts.
#[pyfunction(signature = (paths, shape, **options))]
pub fn clip<'py>(py: Python<'py>, paths: &Object, shape: Operand, options: Option<&Keywords>) -> PyResult<Object<'py>> {
    let paths = arguments::paths(paths)?;
    let parts = run(py, options, |options| curvesweep::arrangement::clip(&paths, &shape, options))?;
    let [inside, on_boundary, outside] =
        [parts.inside, parts.on_boundary, parts.outside].map(|paths| records::paths(py, &paths));
    record(py, "Clipped", (inside?, on_boundary?, outside?))
}

/// All crossings, touches and overlaps among curves, under the tolerance.
#[pyfunction(signature = (curves, **options))]
pub fn contacts<'py>(py: Python<'py>, curves: &Object, options: Option<&Keywords>) -> PyResult<Tuple<'py>> {
    let curves = heap(curves)?;
    let contact = |it: Contact| {
        let (kind, end, [s, t]) = match it.kind {
            ContactKind::Overlap { end, end_parameters, .. } => ("overlap", end, end_parameters),
            ContactKind::Crossing => ("crossing", it.point, it.parameters),
            _ => ("touch", it.point, it.parameters),
        };
        let (curves, parameters) = (<(_, _)>::from(it.curves), <(_, _)>::from(it.parameters));
        record(py, "Contact", (kind, curves, pair(it.point), parameters, pair(end), (s, t)))
    };
    tuple(py, run(py, options, |options| curvesweep::arrangement::contacts(&curves, options))?.into_iter().map(contact))
}

fn pair_array(py: Python<'_>, pairs: Vec<[usize; 2]>) -> PyResult<Object<'_>> {
    index_array(py, pairs.into_flattened())?.call_method1("reshape", (-1, 2))
}

/// The sorted pairs (i, j), with i < j, of segments that share a point, exactly. Segments have the shape (n, 2, 2).
#[pyfunction]
pub fn crossings<'py>(py: Python<'py>, segments: &Object) -> PyResult<Object<'py>> {
    let ends = arguments::segments(segments)?;
    pair_array(py, run(py, None, |_| segments::crossings(&ends))?)
}

/// Whether any two segments share a point, in O(n log n) time.
#[pyfunction]
pub fn any_meet(py: Python, segments: &Object) -> PyResult<bool> {
    let ends = arguments::segments(segments)?;
    run(py, None, |_| segments::any_meet(&ends))
}

/// The sorted pairs of a red and a blue segment that share a point. Segments of one colour must not cross.
#[pyfunction]
pub fn red_blue_crossings<'py>(py: Python<'py>, red: &Object, blue: &Object) -> PyResult<Object<'py>> {
    let (red, blue, mut pairs) = (arguments::segments(red)?, arguments::segments(blue)?, Vec::new());
    let limit = curvesweep::limits::MAX_CROSSINGS;
    let visit = |r, b| {
        pairs.push([r, b]);
        if pairs.len() > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    if run(py, None, |_| segments::for_each_red_blue_crossing(&red, &blue, visit))?.is_break() {
        return Err(crate::call::exception("LimitError", format!("more than {limit} crossings"), [None; 3]));
    }
    pairs.sort_unstable();
    pair_array(py, pairs)
}
