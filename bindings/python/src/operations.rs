//! The operations that do not start from one region.

use crate::arguments::{self, Operand};
use crate::call::{Keywords, Object, run};
use crate::names;
use crate::records::{self, Tuple};
use crate::region::Region;
use curvesweep::Operation;
use pyo3::prelude::*;
use pyo3::types::PyString;

/// An operand may also be a list of them, or any other iterable.
fn combined(operation: Operation, operands: &Tuple, options: Option<&Keywords>) -> PyResult<Region> {
    let mut shapes = Vec::<Operand>::new();
    for item in operands {
        match (item.extract(), item.try_iter()) {
            (Ok(shape), _) => shapes.push(shape),
            (Err(_), Ok(list)) if !item.is_instance_of::<PyString>() => {
                shapes.extend(arguments::each(&list, |item| item.extract::<Operand>())?);
            }
            (Err(error), _) => return Err(error),
        }
    }
    Region::by(operands.py(), options, |options| curvesweep::boolean(operation, &shapes, options))
}

/// The points in any of the operands, in one sweep. Like the other Booleans, it also takes a list of them.
#[pyfunction(signature = (*operands, **options))]
pub fn union(operands: &Tuple, options: Option<&Keywords>) -> PyResult<Region> {
    combined(Operation::Union, operands, options)
}

/// The points in all of the operands.
#[pyfunction(signature = (*operands, **options))]
pub fn intersection(operands: &Tuple, options: Option<&Keywords>) -> PyResult<Region> {
    combined(Operation::Intersection, operands, options)
}

/// The points in the first operand and in no other.
#[pyfunction(signature = (*operands, **options))]
pub fn difference(operands: &Tuple, options: Option<&Keywords>) -> PyResult<Region> {
    combined(Operation::Difference, operands, options)
}

/// The points in an odd number of the operands.
#[pyfunction(signature = (*operands, **options))]
pub fn xor(operands: &Tuple, options: Option<&Keywords>) -> PyResult<Region> {
    combined(Operation::Xor, operands, options)
}

/// The object that directed curves bound, with material on their left. They may come in any order, cross, and have open
/// ends.
#[pyfunction(signature = (curves, **options))]
pub fn boundary(py: Python, curves: &Object, options: Option<&Keywords>) -> PyResult<Region> {
    let curves = arguments::loose_curves(curves)?;
    Region::by(py, options, |options| curvesweep::boundary(&curves, options))
}

/// The region that a pen of this width covers along some paths.
#[pyfunction(signature = (paths, width, *, join = "round", miter_limit = 4.0, cap = "round", **options))]
pub fn stroke(
    paths: &Object,
    width: f64,
    join: &str,
    miter_limit: f64,
    cap: &str,
    options: Option<&Keywords>,
) -> PyResult<Region> {
    let (curves, join, cap) = (arguments::paths(paths)?, names::join(join, miter_limit)?, names::cap(cap)?);
    Region::by(paths.py(), options, |options| curvesweep::stroke(&curves, width, join, cap, options))
}

/// The trimmed paths that run `distance` to the right of a path, or to its left if that is negative.
#[pyfunction(signature = (path, distance, *, join = "round", miter_limit = 4.0, **options))]
pub fn offset_path<'py>(
    path: &Object<'py>,
    distance: f64,
    join: &str,
    miter_limit: f64,
    options: Option<&Keywords>,
) -> PyResult<Tuple<'py>> {
    let (py, curves, join) = (path.py(), arguments::path(path)?, names::join(join, miter_limit)?);
    records::paths(py, &run(py, options, |options| curvesweep::offset_path(&curves, distance, join, options))?)
}
