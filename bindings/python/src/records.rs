//! From the library's values to Python's: tuples, arrays, and the records of `_records.py`.

use crate::call::{Object, python};
use crate::curve::Curve;
use curvesweep::{Bounds, Point, Source, Statistics};
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyByteArray, PyTuple};

pub type Tuple<'py> = Bound<'py, PyTuple>;

pub fn pair(point: Point) -> (f64, f64) {
    (point.x, point.y)
}

pub fn sides(bounds: Bounds) -> (f64, f64, f64, f64) {
    (bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y)
}

fn array<'py>(py: Python<'py>, bytes: &[u8], dtype: &str) -> PyResult<Object<'py>> {
    py.import("numpy")?.call_method1("frombuffer", (PyByteArray::new(py, bytes), dtype))
}

pub fn number_array(py: Python<'_>, numbers: impl IntoIterator<Item = f64>) -> PyResult<Object<'_>> {
    array(py, &numbers.into_iter().flat_map(f64::to_ne_bytes).collect::<Vec<_>>(), "float64")
}

pub fn index_array(py: Python<'_>, indices: impl IntoIterator<Item = usize>) -> PyResult<Object<'_>> {
    array(py, &indices.into_iter().flat_map(|index| (index as i64).to_ne_bytes()).collect::<Vec<_>>(), "int64")
}

pub fn point_array(py: Python<'_>, points: impl IntoIterator<Item = Point>) -> PyResult<Object<'_>> {
    number_array(py, points.into_iter().flat_map(|point| [point.x, point.y]))?.call_method1("reshape", (-1, 2))
}

pub fn record<'py>(py: Python<'py>, class: &str, fields: impl PyCallArgs<'py>) -> PyResult<Object<'py>> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module = MODULE.get_or_try_init(py, || py.import("curvesweep._records").map(Bound::unbind))?;
    module.bind(py).call_method1(class, fields)
}

pub fn tuple<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl IntoIterator<Item = PyResult<T>>,
) -> PyResult<Tuple<'py>> {
    PyTuple::new(py, items.into_iter().collect::<PyResult<Vec<_>>>()?)
}

/// A tuple that is built on first use, so that indexing a property in a loop is cheap.
pub struct Cached(PyOnceLock<Py<PyTuple>>);

impl Cached {
    pub fn new() -> Self {
        Self(PyOnceLock::new())
    }

    pub fn get<'py>(&self, py: Python<'py>, build: impl FnOnce() -> PyResult<Tuple<'py>>) -> PyResult<Tuple<'py>> {
        Ok(self.0.get_or_try_init(py, || build().map(Bound::unbind))?.bind(py).clone())
    }
}

pub fn of_edge<'py>(py: Python<'py>, it: curvesweep::Edge) -> PyResult<Object<'py>> {
    edge(py, it.curve(), it.sources(), it.tags())
}

pub fn edge<'a, 'py>(
    py: Python<'py>,
    curve: &curvesweep::Curve,
    sources: &[Source],
    tags: impl ExactSizeIterator<Item = &'a str>,
) -> PyResult<Object<'py>> {
    let source = |it: &Source| record(py, "Source", (it.shape, it.contour, it.curve, (it.range[0], it.range[1])));
    record(py, "Edge", (Curve(curve.clone()), tuple(py, sources.iter().map(source))?, PyTuple::new(py, tags)?))
}

pub fn paths<'py>(py: Python<'py>, paths: &[curvesweep::Path]) -> PyResult<Tuple<'py>> {
    let path = |path: &curvesweep::Path| {
        let edges = tuple(py, path.edges().map(|(curve, sources)| edge(py, curve, sources, std::iter::empty())))?;
        record(py, "Path", (edges, path.is_closed(), path.length()))
    };
    tuple(py, paths.iter().map(path))
}

pub fn face<'py>(py: Python<'py>, face: curvesweep::Face) -> PyResult<Object<'py>> {
    let path = |contour: curvesweep::Loop| {
        let edges = tuple(py, contour.edges().map(|it| of_edge(py, it)))?;
        record(py, "Path", (edges, true, contour.length()))
    };
    let (outer, holes) = (path(face.outer())?, tuple(py, face.holes().map(path))?);
    record(py, "Face", (outer, holes, face.area(), face.perimeter(), pair(face.centroid()), sides(face.bounds())))
}

pub fn statistics(py: Python<'_>, it: Statistics) -> PyResult<Object<'_>> {
    record(py, "Statistics", (it.edges, it.crossings, it.merges, it.splittings, it.passes, it.asked_tolerance))
}

/// What `__reduce__` gives: a value is pickled as the text of a JSON file, in which every number survives.
pub fn pickled<'py>(
    py: Python<'py>,
    drawing: impl Into<curvesweep::io::Drawing>,
) -> PyResult<(Object<'py>, (String,))> {
    Ok((py.import("curvesweep._native")?.getattr("_unpickled")?, (curvesweep::io::json::write(&drawing.into()),)))
}

pub fn geo<'py>(py: Python<'py>, function: &str, arguments: impl PyCallArgs<'py>) -> PyResult<Object<'py>> {
    python(py, "_geo", function, arguments)
}
