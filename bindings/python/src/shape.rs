//! The class `Shape`.

use crate::arguments::{self, Operand, matrix};
use crate::call::{Keywords, Object, OrRaise};
use crate::curve::Curve;
use crate::drawing::INK;
use crate::names;
use crate::records::{pickled, sides};
use crate::region::Region;
use curvesweep::Operation;
use curvesweep::io::svg::Picture;
use pyo3::prelude::*;

/// An operand as it was drawn: closed contours, which may cross and run either way, and a fill rule.
///
/// A contour is a list of curves, or the points of a polygon. `|`, `&`, `-` and `^` are the Booleans, and give regions.
#[pyclass(frozen, eq, module = "curvesweep")]
#[derive(PartialEq)]
pub struct Shape(pub curvesweep::Shape);

#[pymethods]
impl Shape {
    #[new]
    #[pyo3(signature = (contours, fill = "nonzero"))]
    fn new(contours: &Object, fill: &str) -> PyResult<Self> {
        Ok(Self(curvesweep::Shape::new(arguments::contours(contours)?).with_fill(names::fill(fill)?)))
    }

    #[getter]
    fn contours(&self) -> Vec<Vec<Curve>> {
        self.0.contours().map(|contour| contour.iter().cloned().map(Curve).collect()).collect()
    }

    #[getter]
    fn fill(&self) -> &'static str {
        names::of_fill(self.0.fill())
    }

    /// (xmin, ymin, xmax, ymax), or None if there are no curves.
    #[getter]
    fn bounds(&self) -> Option<(f64, f64, f64, f64)> {
        self.0.bounds().map(sides)
    }

    /// The faces that the contours bound, with all crossings resolved.
    #[pyo3(signature = (**options))]
    fn to_region(&self, py: Python, options: Option<&Keywords>) -> PyResult<Region> {
        Region::of(py, options, || Ok(&self.0))
    }

    /// The image under an invertible affine map: a matrix of 2 or 3 rows that takes the column (x, y, 1).
    fn transformed(&self, transform: &Object) -> PyResult<Self> {
        self.0.transformed(matrix(transform)?).map(Self).or_raise()
    }

    /// Its region grown by `distance`, or shrunk if that is negative.
    #[pyo3(signature = (distance, *, join = "round", miter_limit = 4.0, **options))]
    fn offset(
        &self,
        py: Python,
        distance: f64,
        join: &str,
        miter_limit: f64,
        options: Option<&Keywords>,
    ) -> PyResult<Region> {
        let join = names::join(join, miter_limit)?;
        Region::by(py, options, |options| curvesweep::offset(&self.0, distance, join, options))
    }

    fn __or__(&self, py: Python, other: Operand) -> PyResult<Region> {
        Region::combined(py, Operation::Union, [&self.0, other.as_ref()])
    }

    fn __and__(&self, py: Python, other: Operand) -> PyResult<Region> {
        Region::combined(py, Operation::Intersection, [&self.0, other.as_ref()])
    }

    fn __sub__(&self, py: Python, other: Operand) -> PyResult<Region> {
        Region::combined(py, Operation::Difference, [&self.0, other.as_ref()])
    }

    fn __xor__(&self, py: Python, other: Operand) -> PyResult<Region> {
        Region::combined(py, Operation::Xor, [&self.0, other.as_ref()])
    }

    fn __ror__(&self, py: Python, other: Operand) -> PyResult<Region> {
        Region::combined(py, Operation::Union, [other.as_ref(), &self.0])
    }

    fn __rand__(&self, py: Python, other: Operand) -> PyResult<Region> {
        Region::combined(py, Operation::Intersection, [other.as_ref(), &self.0])
    }

    fn __rsub__(&self, py: Python, other: Operand) -> PyResult<Region> {
        Region::combined(py, Operation::Difference, [other.as_ref(), &self.0])
    }

    fn __rxor__(&self, py: Python, other: Operand) -> PyResult<Region> {
        Region::combined(py, Operation::Xor, [other.as_ref(), &self.0])
    }

    fn __repr__(&self) -> String {
        format!("<Shape contours={} fill='{}'>", self.0.contours().len(), self.fill())
    }

    fn _repr_svg_(&self) -> String {
        Picture::new().region("", INK, &self.0).to_svg()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (String,))> {
        pickled(py, self.0.clone())
    }
}
