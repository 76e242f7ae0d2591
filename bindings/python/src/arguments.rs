//! From Python's values to the library's.

use crate::call::{Object, bad_input, exception};
use crate::curve::Curve;
use crate::region::Region;
use crate::shape::Shape;
use curvesweep::Bounds;
use curvesweep::nalgebra::Matrix3;
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

pub type Pair = [f64; 2];

pub fn wrong_type(wanted: &str, object: &Object) -> PyErr {
    PyTypeError::new_err(format!(
        "expected {wanted}, not {}",
        object.get_type().name().map_or(String::new(), |name| name.to_string())
    ))
}

pub fn each<'py, T>(items: &Object<'py>, convert: impl Fn(&Object<'py>) -> PyResult<T>) -> PyResult<Vec<T>> {
    items.try_iter()?.map(|item| convert(&item?)).collect()
}

/// The numbers of an array of native doubles whose rows have this shape. Anything else is read item by item.
fn doubles(array: &Object, row: &[usize]) -> Option<Vec<f64>> {
    let buffer = PyBuffer::<f64>::get(array).ok()?;
    (buffer.format() == c"d" && buffer.shape().get(1..) == Some(row)).then(|| buffer.to_vec(array.py()).ok())?
}

pub fn points(array: &Object) -> PyResult<Vec<Pair>> {
    match doubles(array, &[2]) {
        Some(numbers) => Ok(numbers.as_chunks().0.to_vec()),
        None => each(array, |point| point.extract()),
    }
}

pub fn numbers(array: &Object) -> PyResult<Vec<f64>> {
    doubles(array, &[]).map_or_else(|| each(array, |number| number.extract()), Ok)
}

pub fn segments(array: &Object) -> PyResult<Vec<[Pair; 2]>> {
    match doubles(array, &[2, 2]) {
        Some(numbers) => Ok(numbers.as_chunks().0.as_chunks().0.to_vec()),
        None => each(array, |segment| segment.extract()),
    }
}

pub fn bounds([left, bottom, right, top]: [f64; 4]) -> Bounds {
    Bounds::new([left, bottom], [right, top])
}

pub fn matrix(rows: &Object) -> PyResult<Matrix3<f64>> {
    match each(rows, |row| row.extract::<[f64; 3]>())?[..] {
        [x, y] => Ok(Matrix3::from([x, y, [0.0, 0.0, 1.0]]).transpose()),
        [x, y, w] => Ok(Matrix3::from([x, y, w]).transpose()),
        _ => Err(bad_input("a transform needs two or three rows of three numbers")),
    }
}

/// A curve, or the curve of an edge.
pub fn curve(item: &Object) -> PyResult<curvesweep::Curve> {
    let own = |curve: &Object| curve.cast::<Curve>().ok().map(|curve| curve.get().0.clone());
    own(item).or_else(|| own(&item.getattr("curve").ok()?)).ok_or_else(|| wrong_type("a Curve", item))
}

/// The lines between points. `place` is that of the path among others.
fn polyline(mut corners: Vec<Pair>, closed: bool, place: usize) -> PyResult<Vec<curvesweep::Curve>> {
    // A lone point is a path of no length, which a stroke draws as a dot.
    if corners.len() == 1 || closed && corners.first() != corners.last() {
        corners.push(corners[0]);
    }
    let line = |(index, ends): (usize, &[Pair])| {
        curvesweep::Curve::line(ends[0], ends[1]).map_err(|error| {
            exception(
                "InputError",
                format!("contour {place}, curve {index}: {error}"),
                [None, Some(place), Some(index)],
            )
        })
    };
    corners.windows(2).enumerate().map(line).collect()
}

enum Items<'py> {
    OnePath(Vec<curvesweep::Curve>),
    Other(Vec<Object<'py>>),
}

/// Reads an argument once, as it may be a generator, and tells by its first item whether it is one path.
fn items<'py>(object: &Object<'py>, closed: bool, place: usize) -> PyResult<Items<'py>> {
    if let Some(numbers) = doubles(object, &[2]) {
        return polyline(numbers.as_chunks().0.to_vec(), closed, place).map(Items::OnePath);
    }
    let items = if curve(object).is_ok() { vec![object.clone()] } else { each(object, |item| Ok(item.clone()))? };
    match items.first() {
        Some(first) if curve(first).is_ok() => items.iter().map(curve).collect::<PyResult<_>>().map(Items::OnePath),
        Some(first) if first.extract::<Pair>().is_ok() => {
            polyline(items.iter().map(|point| point.extract()).collect::<PyResult<_>>()?, closed, place)
                .map(Items::OnePath)
        }
        _ => Ok(Items::Other(items)),
    }
}

fn one_path(object: &Object, closed: bool, place: usize) -> PyResult<Vec<curvesweep::Curve>> {
    match items(object, closed, place)? {
        Items::OnePath(path) => Ok(path),
        Items::Other(items) => {
            items.first().map_or(Ok(Vec::new()), |first| Err(wrong_type("a Curve or a point (x, y)", first)))
        }
    }
}

fn some_paths(object: &Object, closed: bool) -> PyResult<Vec<Vec<curvesweep::Curve>>> {
    match items(object, closed, 0)? {
        Items::OnePath(path) => Ok(vec![path]),
        Items::Other(paths) => paths.iter().enumerate().map(|(place, path)| one_path(path, closed, place)).collect(),
    }
}

/// One curve, some curves, or the points of a polyline.
pub fn path(object: &Object) -> PyResult<Vec<curvesweep::Curve>> {
    one_path(object, false, 0)
}

/// One path, or several.
pub fn paths(object: &Object) -> PyResult<Vec<Vec<curvesweep::Curve>>> {
    some_paths(object, false)
}

/// One contour, or several. Polylines are closed.
pub fn contours(object: &Object) -> PyResult<Vec<Vec<curvesweep::Curve>>> {
    some_paths(object, true)
}

/// The curves of one path or several, numbered through them all.
pub fn loose_curves(object: &Object) -> PyResult<Vec<curvesweep::Curve>> {
    Ok(paths(object)?.into_iter().flatten().collect())
}

/// A shape or a region, which other threads may read meanwhile as neither ever changes.
pub enum Operand {
    Shape(Py<Shape>),
    Region(Py<Region>),
}

impl<'py> FromPyObject<'_, 'py> for Operand {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let region = object.extract().map(Self::Region);
        region.or_else(|_| object.extract().map(Self::Shape)).map_err(|_| wrong_type("a Region or a Shape", &object))
    }
}

impl AsRef<curvesweep::Shape> for Operand {
    fn as_ref(&self) -> &curvesweep::Shape {
        match self {
            Self::Shape(shape) => &shape.get().0,
            Self::Region(region) => region.get().inner.as_shape(),
        }
    }
}
