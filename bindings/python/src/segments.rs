//! Exact answers about line segments: which meet, and their arrangement.

use crate::arguments;
use crate::call::{Object, exception, run};
use crate::records::{Tuple, index_array, pair, record, tuple};
use curvesweep::limits::MAX_CROSSINGS;
use curvesweep::segments::{self, Edge, EdgeId, Face, HalfEdge, Origin, Trapezoid, TrapezoidId, Vertex, VertexId};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::ops::ControlFlow;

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
    let visit = |r, b| {
        pairs.push([r, b]);
        if pairs.len() > MAX_CROSSINGS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    if run(py, None, |_| segments::for_each_red_blue_crossing(&red, &blue, visit))?.is_break() {
        return Err(exception("LimitError", format!("more than {MAX_CROSSINGS} crossings"), [None; 3]));
    }
    pairs.sort_unstable();
    pair_array(py, pairs)
}

/// The vertices, edges, faces and trapezoids into which segments cut the plane, exactly. `max_cuts` bounds how often
/// segments pass through vertices; by default it is 10 million.
#[pyfunction(signature = (segments, *, max_cuts = None))]
pub fn segment_arrangement<'py>(py: Python<'py>, segments: &Object, max_cuts: Option<usize>) -> PyResult<Object<'py>> {
    let ends = arguments::segments(segments)?;
    let exact = run(py, None, |_| segments::Arrangement::with_max_cuts(&ends, max_cuts.unwrap_or(MAX_CROSSINGS)))?;
    let tables = (
        tuple(py, exact.vertices().iter().map(|it| vertex(py, it)))?,
        tuple(py, exact.edges().iter().map(|it| edge(py, it)))?,
        tuple(py, exact.faces().iter().map(|it| face(py, it)))?,
        tuple(py, exact.trapezoids().iter().map(|it| trapezoid(py, it)))?,
        tuple(py, (0..ends.len()).map(|segment| PyTuple::new(py, exact.along(segment).map(VertexId::index))))?,
    );
    record(py, "SegmentArrangement", tables)
}

fn vertex<'py>(py: Python<'py>, it: &Vertex) -> PyResult<Object<'py>> {
    let crossing = if let Origin::Crossing([a, b]) = it.origin() { Some((a, b)) } else { None };
    record(py, "SegmentVertex", (pair(it.point()), crossing, PyTuple::new(py, it.segments())?))
}

fn edge<'py>(py: Python<'py>, it: &Edge) -> PyResult<Object<'py>> {
    let ([start, end], [left, right]) = (it.ends().map(VertexId::index), it.faces().map(|face| face.index()));
    record(py, "SegmentEdge", ((start, end), (left, right), PyTuple::new(py, it.segments())?))
}

fn steps<'py>(py: Python<'py>, steps: &[HalfEdge]) -> PyResult<Tuple<'py>> {
    PyTuple::new(py, steps.iter().map(|step| (step.edge.index(), step.is_forward)))
}

fn face<'py>(py: Python<'py>, it: &Face) -> PyResult<Object<'py>> {
    let lone = PyTuple::new(py, it.lone_vertices().iter().map(|vertex| vertex.index()))?;
    record(py, "SegmentFace", (steps(py, it.outer())?, tuple(py, it.holes().map(|hole| steps(py, hole)))?, lone))
}

fn trapezoid<'py>(py: Python<'py>, it: &Trapezoid) -> PyResult<Object<'py>> {
    let [left, right] = [it.left(), it.right()].map(|vertex| vertex.map(VertexId::index));
    let [bottom, top] = [it.bottom(), it.top()].map(|edge| edge.map(EdgeId::index));
    let [before, after] = [it.left_neighbours(), it.right_neighbours()]
        .map(|[low, high]| (low.map(TrapezoidId::index), high.map(TrapezoidId::index)));
    record(py, "Trapezoid", (left, right, bottom, top, before, after, it.face().index(), it.is_flat()))
}
