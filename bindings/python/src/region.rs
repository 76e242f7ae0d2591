//! The class `Region`.

use crate::arguments::{self, Operand, Pair, matrix, numbers};
use crate::call::{Keywords, Object, bad_input, exception, limits, run, warn};
use crate::drawing::{Drawing, INK};
use crate::names;
use crate::reading::Reading;
use crate::records::{self, Cached, Tuple, geo, pair, pickled, point_array, record, sides, tuple};
use curvesweep::arrangement::Classifier;
use curvesweep::io::svg::Picture;
use curvesweep::nalgebra::{Isometry2, Matrix3, Translation2, UnitComplex};
use curvesweep::{Location, Operation, Options, Shape, boolean};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::path::PathBuf;
use std::sync::OnceLock;

/// A set of points, as faces that each have an outer loop and its holes. It never changes.
///
/// `|`, `&`, `-` and `^` are the Booleans. `Region()` is empty.
#[pyclass(frozen, module = "curvesweep")]
pub struct Region {
    pub inner: curvesweep::Region,
    faces: Cached,
    edges: Cached,
    pub classifier: OnceLock<Box<Classifier>>,
}

impl From<curvesweep::Region> for Region {
    fn from(inner: curvesweep::Region) -> Self {
        Self { inner, faces: Cached::new(), edges: Cached::new(), classifier: OnceLock::new() }
    }
}

impl Region {
    pub fn by(
        py: Python,
        options: Option<&Keywords>,
        work: impl FnOnce(&Options) -> curvesweep::Result<curvesweep::Region> + Send,
    ) -> PyResult<Self> {
        run(py, options, work).map(Self::from)
    }

    pub fn of<S: AsRef<Shape>>(
        py: Python,
        options: Option<&Keywords>,
        shape: impl FnOnce() -> curvesweep::Result<S> + Send,
    ) -> PyResult<Self> {
        Self::by(py, options, |options| boolean(Operation::Union, [shape()?], options))
    }

    pub fn combined(py: Python, operation: Operation, operands: [&Shape; 2]) -> PyResult<Self> {
        Self::by(py, None, |options| boolean(operation, operands, options))
    }

    fn mapped(&self, py: Python, map: impl Into<Matrix3<f64>> + Send, options: Option<&Keywords>) -> PyResult<Self> {
        Self::by(py, limits(options)?, |options| self.inner.transformed_with(map, options))
    }
}

#[pymethods]
impl Region {
    #[new]
    fn new() -> Self {
        curvesweep::Region::default().into()
    }

    /// The axis-aligned rectangle with two opposite corners. `radius` rounds them all.
    #[staticmethod]
    #[pyo3(signature = (corner, opposite, radius = 0.0))]
    fn rectangle(py: Python, corner: Pair, opposite: Pair, radius: f64) -> PyResult<Self> {
        Self::of(py, None, || {
            if radius == 0.0 {
                Shape::rectangle(corner, opposite)
            } else {
                Shape::rounded_rectangle(corner, opposite, radius)
            }
        })
    }

    #[staticmethod]
    fn circle(py: Python, center: Pair, radius: f64) -> PyResult<Self> {
        Self::of(py, None, || Shape::circle(center, radius))
    }

    /// An ellipse, whose first radius lies at the angle `rotation`.
    #[staticmethod]
    #[pyo3(signature = (center, radii, rotation = 0.0))]
    fn ellipse(py: Python, center: Pair, radii: Pair, rotation: f64) -> PyResult<Self> {
        Self::of(py, None, || Shape::ellipse(center, radii, rotation))
    }

    /// A closed polygon. With `bulges`, as in DXF, each side is an arc that turns by 4 atan(bulge).
    #[staticmethod]
    #[pyo3(signature = (points, bulges = None, **options))]
    fn polygon(py: Python, points: &Object, bulges: Option<&Object>, options: Option<&Keywords>) -> PyResult<Self> {
        let points = arguments::points(points)?;
        match bulges.map(numbers).transpose()? {
            None => Self::of(py, options, || Shape::polygon(points)),
            Some(bulges) if bulges.len() == points.len() => {
                Self::of(py, options, || Shape::bulge_polyline(points.into_iter().zip(bulges)))
            }
            Some(bulges) => Err(bad_input(format!("there are {} bulges for {} points", bulges.len(), points.len()))),
        }
    }

    /// The points of (xmin, ymin, xmax, ymax) where a polynomial is negative, or an inequality like "x^4 + y^4 < 1"
    /// holds.
    #[staticmethod]
    #[pyo3(signature = (polynomial, bounds, **options))]
    fn implicit(py: Python, polynomial: &str, bounds: [f64; 4], options: Option<&Keywords>) -> PyResult<Self> {
        let bounds = arguments::bounds(bounds);
        Self::by(py, options, |options| {
            boolean(Operation::Union, [Shape::implicit_with(&polynomial.parse()?, bounds, options)?], options)
        })
    }

    /// All the shapes of a JSON, SVG or DXF file. A broken outline is refused. See `Drawing.read`.
    #[staticmethod]
    #[pyo3(signature = (path, *, layers = None, gap = None, unit = None, page_origin = false, **options))]
    fn read(
        py: Python,
        path: PathBuf,
        layers: Option<Vec<String>>,
        gap: Option<f64>,
        unit: Option<String>,
        page_origin: bool,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        let reading = Reading::new(layers, gap, unit, page_origin, options)?;
        let (region, drawing) = Drawing::of_path(py, &path, reading, options, |drawing, options| {
            Ok((drawing.inner.to_region(options)?.into(), drawing))
        })?;
        warn(py, drawing.inner.warnings()).map(|()| region)
    }

    /// The polygons of a Shapely geometry, or of anything else with `__geo_interface__`, or of such a mapping.
    #[staticmethod]
    #[pyo3(signature = (geometry, **options))]
    fn from_geo(py: Python, geometry: &Object, options: Option<&Keywords>) -> PyResult<Self> {
        let shapes: Vec<Operand> = geo(py, "shapes", (geometry,))?.extract()?;
        Self::by(py, options, |options| boolean(Operation::Union, &shapes, options))
    }

    /// Writes the format that the extension names, with the coordinates declared to be in `unit`.
    #[pyo3(signature = (path, *, unit = None))]
    fn write(&self, py: Python, path: PathBuf, unit: Option<&str>) -> PyResult<()> {
        Drawing::declared(self.inner.clone().into(), unit)?.write(py, path)
    }

    #[getter]
    fn faces<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        self.faces.get(py, || tuple(py, self.inner.faces().map(|face| records::face(py, face))))
    }

    /// The edges of all loops.
    #[getter]
    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        self.edges.get(py, || tuple(py, self.inner.edges().map(|edge| records::of_edge(py, edge))))
    }

    /// The vertices, as an array of shape (n, 2).
    #[getter]
    fn vertices<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        point_array(py, self.inner.vertices().map(|vertex| vertex.point()))
    }

    #[getter]
    fn area(&self) -> f64 {
        self.inner.area()
    }

    #[getter]
    fn perimeter(&self) -> f64 {
        self.inner.perimeter()
    }

    #[getter]
    fn centroid(&self) -> Option<(f64, f64)> {
        self.inner.centroid().map(pair)
    }

    /// (xmin, ymin, xmax, ymax), or None if it is empty.
    #[getter]
    fn bounds(&self) -> Option<(f64, f64, f64, f64)> {
        self.inner.bounds().map(sides)
    }

    /// The bound kept: every edge lies within it of the true curves.
    #[getter]
    fn tolerance(&self) -> f64 {
        self.inner.tolerance()
    }

    #[getter]
    fn statistics<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        records::statistics(py, self.inner.statistics())
    }

    /// "inside", "outside", or within the tolerance of an edge "boundary". For many points, see `classify_points`.
    fn classify(&self, point: Pair) -> &'static str {
        match self.inner.classify(point) {
            Location::Inside => "inside",
            Location::Boundary => "boundary",
            Location::Outside => "outside",
        }
    }

    /// Checks the promises of a result, and raises InvalidRegionError for the first that is broken. It is slow.
    fn validate(&self, py: Python) -> PyResult<()> {
        py.detach(|| self.inner.validate())
            .map_err(|defect| exception("InvalidRegionError", defect.to_string(), [None; 3]))
    }

    /// Grown by `distance`, or shrunk if that is negative.
    #[pyo3(signature = (distance, *, join = "round", miter_limit = 4.0, **options))]
    fn offset(
        &self,
        py: Python,
        distance: f64,
        join: &str,
        miter_limit: f64,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        let join = names::join(join, miter_limit)?;
        Self::by(py, options, |options| curvesweep::offset(&self.inner, distance, join, options))
    }

    /// The region with its corners rounded to this radius, by shrinking and growing it.
    #[pyo3(signature = (radius, corners = "both", **options))]
    fn round_corners(&self, py: Python, radius: f64, corners: &str, options: Option<&Keywords>) -> PyResult<Self> {
        let corners = names::corners(corners)?;
        Self::by(py, options, |options| curvesweep::round_corners(&self.inner, radius, corners, options))
    }

    /// The inward offsets at `first`, `first + step` and so on, until nothing is left.
    #[pyo3(signature = (first, step, **options))]
    fn pocket<'py>(&self, py: Python<'py>, first: f64, step: f64, options: Option<&Keywords>) -> PyResult<Tuple<'py>> {
        let passes = run(py, options, |options| curvesweep::pocket(&self.inner, first, step, options))?;
        let pass = |pass: curvesweep::Pass| {
            record(py, "Pass", (pass.depth, Self::from(pass.region), PyTuple::new(py, pass.parents)?))
        };
        tuple(py, passes.into_iter().map(pass))
    }

    /// The Minkowski sum: the points a + b, for a in this and b in the other.
    #[pyo3(signature = (other, **options))]
    fn minkowski(&self, py: Python, other: Operand, options: Option<&Keywords>) -> PyResult<Self> {
        Self::by(py, options, |options| curvesweep::minkowski_sum(&self.inner, &other, options))
    }

    /// The translations that put the piece inside this.
    #[pyo3(signature = (piece, **options))]
    fn minkowski_difference(&self, py: Python, piece: Operand, options: Option<&Keywords>) -> PyResult<Self> {
        Self::by(py, options, |options| curvesweep::minkowski_difference(&self.inner, &piece, options))
    }

    /// The region with nothing in it closer together than `distance`.
    #[pyo3(signature = (distance, **options))]
    fn separate(&self, py: Python, distance: f64, options: Option<&Keywords>) -> PyResult<Self> {
        Self::by(py, options, |options| curvesweep::separate(&self.inner, distance, options))
    }

    /// The faces that paths cut it into, each as a region.
    #[pyo3(signature = (paths, **options))]
    fn split<'py>(&self, py: Python<'py>, paths: &Object, options: Option<&Keywords>) -> PyResult<Tuple<'py>> {
        let paths = arguments::paths(paths)?;
        let pieces = run(py, options, |options| curvesweep::arrangement::split(&self.inner, &paths, options))?;
        tuple(py, pieces.into_iter().map(|piece| Ok(Self::from(piece))))
    }

    /// The region within `tolerance`, made of lines and of "cubic" or "arc" curves, or of "line" alone.
    #[pyo3(signature = (curves, tolerance, **options))]
    fn converted(&self, py: Python, curves: &str, tolerance: f64, options: Option<&Keywords>) -> PyResult<Self> {
        let conversion = names::conversion(curves)?;
        Self::by(py, limits(options)?, |options| {
            boolean(Operation::Union, [&self.inner], &options.clone().tolerance(tolerance).convert(conversion))
        })
    }

    /// For each face, the corners of its outer loop and of its holes as arrays, with curves as lines within
    /// `tolerance`.
    #[pyo3(signature = (tolerance, **options))]
    fn to_polygons<'py>(
        &self,
        py: Python<'py>,
        tolerance: f64,
        options: Option<&Keywords>,
    ) -> PyResult<Vec<Vec<Object<'py>>>> {
        let options = limits(options)?;
        let is_curved = self.inner.edges().any(|edge| !matches!(edge.curve(), curvesweep::Curve::Line(_)));
        let flat = is_curved.then(|| self.converted(py, "line", tolerance, options)).transpose()?;
        let corners =
            |contour: curvesweep::Loop| point_array(py, contour.curves().iter().map(curvesweep::Curve::start));
        flat.as_ref().unwrap_or(self).inner.faces().map(|face| face.loops().map(corners).collect()).collect()
    }

    /// The image under an invertible affine map: a matrix of 2 or 3 rows that takes the column (x, y, 1).
    #[pyo3(signature = (transform, **options))]
    fn transformed(&self, transform: &Object, options: Option<&Keywords>) -> PyResult<Self> {
        self.mapped(transform.py(), matrix(transform)?, options)
    }

    /// Moved by a vector.
    #[pyo3(signature = (shift, **options))]
    fn translated(&self, py: Python, shift: Pair, options: Option<&Keywords>) -> PyResult<Self> {
        self.mapped(py, Translation2::from(shift), options)
    }

    /// Turned counter-clockwise by `angle` radians, about the origin unless told otherwise.
    #[pyo3(signature = (angle, about = None, **options))]
    fn rotated(&self, py: Python, angle: f64, about: Option<Pair>, options: Option<&Keywords>) -> PyResult<Self> {
        let rotation = Isometry2::rotation_wrt_point(UnitComplex::new(angle), about.unwrap_or_default().into());
        self.mapped(py, rotation, options)
    }

    /// Scaled about the origin.
    #[pyo3(signature = (factor, **options))]
    fn scaled(&self, py: Python, factor: f64, options: Option<&Keywords>) -> PyResult<Self> {
        self.mapped(py, Matrix3::new_scaling(factor), options)
    }

    fn __or__(&self, py: Python, other: Operand) -> PyResult<Self> {
        Self::combined(py, Operation::Union, [self.inner.as_shape(), other.as_ref()])
    }

    fn __and__(&self, py: Python, other: Operand) -> PyResult<Self> {
        Self::combined(py, Operation::Intersection, [self.inner.as_shape(), other.as_ref()])
    }

    fn __sub__(&self, py: Python, other: Operand) -> PyResult<Self> {
        Self::combined(py, Operation::Difference, [self.inner.as_shape(), other.as_ref()])
    }

    fn __xor__(&self, py: Python, other: Operand) -> PyResult<Self> {
        Self::combined(py, Operation::Xor, [self.inner.as_shape(), other.as_ref()])
    }

    fn __ror__(&self, py: Python, other: Operand) -> PyResult<Self> {
        Self::combined(py, Operation::Union, [other.as_ref(), self.inner.as_shape()])
    }

    fn __rand__(&self, py: Python, other: Operand) -> PyResult<Self> {
        Self::combined(py, Operation::Intersection, [other.as_ref(), self.inner.as_shape()])
    }

    fn __rsub__(&self, py: Python, other: Operand) -> PyResult<Self> {
        Self::combined(py, Operation::Difference, [other.as_ref(), self.inner.as_shape()])
    }

    fn __rxor__(&self, py: Python, other: Operand) -> PyResult<Self> {
        Self::combined(py, Operation::Xor, [other.as_ref(), self.inner.as_shape()])
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn __bool__(&self) -> bool {
        !self.inner.is_empty()
    }

    fn __contains__(&self, point: Pair) -> bool {
        self.inner.classify(point) != Location::Outside
    }

    fn __repr__(&self) -> String {
        format!("<Region faces={} edges={} area={:?}>", self.inner.faces().len(), self.inner.edges().len(), self.area())
    }

    fn _repr_svg_(&self) -> String {
        Picture::new().region("", INK, &self.inner).to_svg()
    }

    /// A GeoJSON polygon or multipolygon, with curves as lines within 1e-5 of the diagonal of the bounds.
    #[getter]
    fn __geo_interface__<'py>(this: Bound<'py, Self>) -> PyResult<Object<'py>> {
        geo(this.py(), "mapping", (&this,))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (String,))> {
        pickled(py, self.inner.clone())
    }
}
