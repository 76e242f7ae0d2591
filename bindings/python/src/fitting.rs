//! Curves from points.

use crate::arguments::{self, Operand};
use crate::call::{Keywords, Object, limits, run};
use crate::names;
use crate::records::{self, Tuple};
use crate::region::Region;
use pyo3::prelude::*;

/// The region of a traced or flattened shape within `tolerance`, in few "arc", "cubic" or "line" curves, with its
/// corners and its topology kept.
#[pyfunction(signature = (shape, curves, tolerance, **options))]
pub fn simplify(
    py: Python,
    shape: Operand,
    curves: &str,
    tolerance: f64,
    options: Option<&Keywords>,
) -> PyResult<Region> {
    let curves = names::conversion(curves)?;
    Region::by(py, limits(options)?, |options| curvesweep::simplify(&shape, curves, tolerance, options))
}

/// The same for paths, open or closed: one for each. They cross and touch where they did, and nowhere else.
#[pyfunction(signature = (paths, curves, tolerance, **options))]
pub fn simplify_paths<'py>(
    paths: &Object<'py>,
    curves: &str,
    tolerance: f64,
    options: Option<&Keywords>,
) -> PyResult<Tuple<'py>> {
    let (py, paths, curves) = (paths.py(), arguments::paths(paths)?, names::conversion(curves)?);
    records::paths(
        py,
        &run(py, limits(options)?, |options| curvesweep::simplify_paths(&paths, curves, tolerance, options))?,
    )
}
