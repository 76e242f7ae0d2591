//! The methods of `Region` for corners, queries, triangles and tags, and their like on `Shape` and `Curve`.

use crate::arguments::{self, Pair, numbers};
use crate::call::{Keywords, Object, OrRaise, limits, run};
use crate::curve::Curve;
use crate::names;
use crate::records::{Tuple, index_array, pair, point_array, record, tuple};
use crate::region::Region;
use crate::shape::Shape;
use curvesweep::arrangement::Classifier;
use curvesweep::{Corners, Location, Selection};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::collections::HashSet;

/// The name of a kind of corners, one point, or several. Nothing stands for all corners.
fn selection(corners: Option<&Object>) -> PyResult<Selection> {
    let Some(corners) = corners else { return Ok(Corners::Both.into()) };
    match (corners.extract::<&str>(), corners.extract::<Pair>()) {
        (Ok(name), _) => names::corners(name).map(Selection::from),
        (_, Ok(point)) => Ok([point].into()),
        _ => arguments::points(corners).map(Selection::from),
    }
}

/// An index that may count from the end, as Python's do.
fn within(index: isize, count: usize, what: &str) -> PyResult<usize> {
    let own = if index < 0 { count.checked_add_signed(index) } else { Some(index.unsigned_abs()) };
    own.filter(|&own| own < count).ok_or_else(|| PyIndexError::new_err(format!("there is no {what} {index}")))
}

#[pymethods]
impl Region {
    /// The region with corners replaced by tangent arcs, and nothing else changed. `corners` is "outside", "inside" or
    /// points, each of which picks the nearest corner; by default it is all. One that does not fit is an InputError.
    #[pyo3(signature = (radius, corners = None, **options))]
    fn fillet(&self, py: Python, radius: f64, corners: Option<&Object>, options: Option<&Keywords>) -> PyResult<Self> {
        let corners = selection(corners)?;
        Self::by(py, options, |options| curvesweep::fillet(&self.inner, radius, corners, options))
    }

    /// As `fillet`, with lines that start and end `distance` from the corner, measured along each side.
    #[pyo3(signature = (distance, corners = None, **options))]
    fn chamfer(
        &self,
        py: Python,
        distance: f64,
        corners: Option<&Object>,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        let corners = selection(corners)?;
        Self::by(py, options, |options| curvesweep::chamfer(&self.inner, distance, corners, options))
    }

    /// The region with inside corners relieved for a round cutter of this radius: those nearest to some points, or all.
    #[pyo3(signature = (radius, corners = None, **options))]
    fn dog_bone(
        &self,
        py: Python,
        radius: f64,
        corners: Option<&Object>,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        let corners = selection(corners)?;
        Self::by(py, options, |options| curvesweep::dog_bone(&self.inner, radius, corners, options))
    }

    /// The distance to another region, which is 0 if they meet, and the nearest point of each.
    #[pyo3(signature = (other, **options))]
    fn distance<'py>(&self, py: Python<'py>, other: &Self, options: Option<&Keywords>) -> PyResult<Object<'py>> {
        let found = run(py, options, |options| curvesweep::distance(&self.inner, &other.inner, options))?;
        record(py, "Distance", (found.distance, (pair(found.points[0]), pair(found.points[1]))))
    }

    /// Whether it has area in common with another region. Regions that only touch do not.
    #[pyo3(signature = (other, **options))]
    fn overlaps(&self, py: Python, other: &Self, options: Option<&Keywords>) -> PyResult<bool> {
        run(py, options, |options| curvesweep::overlaps(&self.inner, &other.inner, options))
    }

    /// The second moments of area about the centroid.
    #[getter]
    fn second_moments<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let moments = self.inner.second_moments();
        record(py, "SecondMoments", (moments.ixx, moments.iyy, moments.ixy))
    }

    /// For each point, 1 if it is inside, 0 on the boundary and -1 outside. The first call prepares the region, and
    /// each point then takes O(log n) time.
    #[pyo3(signature = (points, **options))]
    fn classify_points<'py>(&self, points: &Object<'py>, options: Option<&Keywords>) -> PyResult<Object<'py>> {
        let (py, points) = (points.py(), arguments::points(points)?);
        let classifier = run(py, limits(options)?, |options| match self.classifier.get() {
            Some(known) => Ok(known),
            None => Classifier::new(&self.inner, options).map(|new| self.classifier.get_or_init(|| Box::new(new))),
        })?;
        let rank = |&point: &Pair| match classifier.classify(point) {
            Location::Outside => 0,
            Location::Boundary => 1,
            Location::Inside => 2,
        };
        index_array(py, py.detach(|| points.iter().map(rank).collect::<Vec<_>>()))?.sub(1)
    }

    /// The constrained Delaunay triangulation, with curves as chords within `tolerance`. Every vertex is kept.
    #[pyo3(signature = (tolerance, **options))]
    fn triangulate<'py>(&self, py: Python<'py>, tolerance: f64, options: Option<&Keywords>) -> PyResult<Object<'py>> {
        let mesh = run(py, limits(options)?, |options| curvesweep::triangulate(&self.inner, tolerance, options))?;
        let triangles = index_array(py, mesh.triangles.into_flattened())?.call_method1("reshape", (-1, 3))?;
        let edges = tuple(py, mesh.edges.into_iter().map(|edge| index_array(py, edge)))?;
        record(py, "Mesh", (point_array(py, mesh.points)?, triangles, edges))
    }

    /// The region with a tag added to the edges with these indices, or to all. An edge of a result has the tags of all
    /// its sources.
    #[pyo3(signature = (tag, edges = None))]
    fn with_tag(&self, tag: &str, edges: Option<&Object>) -> PyResult<Self> {
        let Some(edges) = edges else { return Ok(self.inner.clone().with_tag(tag).into()) };
        let listed = arguments::each(edges, |edge| within(edge.extract()?, self.inner.edges().len(), "edge"))?;
        let listed = HashSet::<usize>::from_iter(listed);
        Ok(self.inner.clone().with_tags(|edge| listed.contains(&edge.index()).then_some(tag)).into())
    }

    /// The face with this index as a region of its own, with its sources, tags and tolerances.
    fn face_region(&self, index: isize) -> PyResult<Self> {
        let face = self.inner.face(within(index, self.inner.faces().len(), "face")?);
        Ok(face.map(curvesweep::Face::to_region).unwrap_or_default().into())
    }

    /// The sum of the bounds of the chain of operations that led to it.
    #[getter]
    fn total_tolerance(&self) -> f64 {
        self.inner.total_tolerance()
    }
}

#[pymethods]
impl Shape {
    /// The shape with a tag added to some curves, each given as (contour, curve), or to all.
    #[pyo3(signature = (tag, curves = None))]
    fn with_tag(&self, tag: &str, curves: Option<&Object>) -> PyResult<Self> {
        let Some(curves) = curves else { return Ok(Self(self.0.clone().with_tag(tag))) };
        let sizes: Vec<usize> = self.0.contours().map(<[_]>::len).collect();
        let listed = HashSet::<_>::from_iter(arguments::each(curves, |place| {
            let [contour, curve] = place.extract::<[isize; 2]>()?;
            let contour = within(contour, sizes.len(), "contour")?;
            Ok((contour, within(curve, sizes[contour], "curve")?))
        })?);
        Ok(Self(self.0.clone().with_tags(|contour, curve| listed.contains(&(contour, curve)).then_some(tag))))
    }

    /// The tags of each curve, contour by contour.
    #[getter]
    fn tags<'py>(&self, py: Python<'py>) -> PyResult<Vec<Vec<Tuple<'py>>>> {
        let of_contour = |(contour, curves): (usize, &[_])| {
            (0..curves.len()).map(|curve| PyTuple::new(py, self.0.tags(contour, curve))).collect()
        };
        self.0.contours().enumerate().map(of_contour).collect()
    }
}

#[pymethods]
impl Curve {
    /// The curvature at a parameter: positive where the curve turns left, and NaN where it stands still.
    fn curvature_at(&self, t: f64) -> f64 {
        self.0.curvature_at(t)
    }
}

/// The points at some lengths from the start of a path. A length beyond an end stands for that end.
#[pyfunction]
pub fn points_along<'py>(path: &Object<'py>, lengths: &Object) -> PyResult<Tuple<'py>> {
    let (py, path, lengths) = (path.py(), arguments::path(path)?, numbers(lengths)?);
    let points = py.detach(|| curvesweep::points_along(&path, lengths)).or_raise()?;
    let fields = |it: curvesweep::PathPoint| (it.curve, it.parameter, pair(it.point), pair(it.tangent.into()));
    tuple(py, points.into_iter().map(|point| record(py, "PathPoint", fields(point))))
}
