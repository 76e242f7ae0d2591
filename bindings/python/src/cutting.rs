//! Where curves are cut, and where they meet.

use crate::arguments::{self, Operand, loose_curves};
use crate::call::{Keywords, Object, limits, run};
use crate::curve::Curve;
use crate::names;
use crate::records::{self, Tuple, pair, record, tuple};
use curvesweep::arrangement::{Contact, ContactKind};
use curvesweep::{MonotoneEdge, Polynomial, SpecialPoint, Subdivision};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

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
    let curves = loose_curves(curves)?;
    subdivision(py, run(py, options, |options| curvesweep::subdivide(&curves, options))?)
}

/// As `subdivide`, for the whole of an algebraic curve within (xmin, ymin, xmax, ymax).
#[pyfunction(signature = (polynomial, bounds, **options))]
pub fn subdivide_implicit<'py>(
    py: Python<'py>,
    polynomial: &str,
    bounds: [f64; 4],
    options: Option<&Keywords>,
) -> PyResult<Object<'py>> {
    let bounds = arguments::bounds(bounds);
    subdivision(
        py,
        run(py, limits(options)?, |options| polynomial.parse::<Polynomial>()?.subdivide_with(bounds, options))?,
    )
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
    let curves = loose_curves(curves)?;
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
