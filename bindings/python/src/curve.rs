//! The class `Curve`.

use crate::arguments::{self, Pair, matrix, numbers};
use crate::call::{Keywords, Object, OrRaise, limits, run};
use crate::drawing::INK;
use crate::records::{number_array, pair, pickled, point_array, record, sides};
use curvesweep::io::svg::Picture;
use curvesweep::{Curve as Inner, Point};
use pyo3::prelude::*;

/// A directed curve, which never changes. A property that its kind lacks is None.
///
/// The parameter runs from 0 to 1, or on a NURBS over the knots.
#[pyclass(frozen, eq, module = "curvesweep")]
#[derive(PartialEq)]
pub struct Curve(pub Inner);

fn made(curve: curvesweep::Result<Inner>) -> PyResult<Curve> {
    curve.map(Curve).or_raise()
}

#[pymethods]
impl Curve {
    /// The straight segment between two points.
    #[staticmethod]
    fn line(start: Pair, end: Pair) -> PyResult<Self> {
        made(Inner::line(start, end))
    }

    /// The circular arc between two points that turns by `sweep` radians, counter-clockwise if positive.
    #[staticmethod]
    fn arc(start: Pair, end: Pair, sweep: f64) -> PyResult<Self> {
        made(Inner::arc(start, end, sweep))
    }

    /// The circular arc that turns about `center` by `sweep` radians, at most a full turn.
    #[staticmethod]
    fn arc_about(center: Pair, start: Pair, sweep: f64) -> PyResult<Self> {
        made(Inner::arc_about(center, start, sweep))
    }

    /// The points center + (a cos t, b sin t), turned by `rotation`, for t from `start_angle` on by `sweep`.
    #[staticmethod]
    fn elliptical_arc(center: Pair, radii: Pair, rotation: f64, start_angle: f64, sweep: f64) -> PyResult<Self> {
        made(Inner::elliptical_arc(center, radii, rotation, start_angle, sweep))
    }

    /// The Bézier curve with these control points, rational if it has weights.
    #[staticmethod]
    #[pyo3(signature = (points, weights = None))]
    fn bezier(points: &Object, weights: Option<&Object>) -> PyResult<Self> {
        let points = arguments::points(points)?;
        made(match weights {
            Some(weights) => Inner::rational_bezier(points, numbers(weights)?),
            None => Inner::bezier(points),
        })
    }

    /// The B-spline with the full vector of `len(points) + degree + 1` knots, rational if it has weights.
    #[staticmethod]
    #[pyo3(signature = (degree, points, knots, weights = None))]
    fn nurbs(degree: usize, points: &Object, knots: &Object, weights: Option<&Object>) -> PyResult<Self> {
        let (points, knots) = (arguments::points(points)?, numbers(knots)?);
        made(match weights {
            Some(weights) => Inner::nurbs(degree, points, knots, numbers(weights)?),
            None => Inner::b_spline(degree, points, knots),
        })
    }

    /// The arc of an algebraic curve, such as "y^2 = x^3 - x", between two of its points. `via` picks a branch.
    #[staticmethod]
    #[pyo3(signature = (polynomial, start, end, via = None, **options))]
    fn implicit(
        py: Python,
        polynomial: &str,
        start: Pair,
        end: Pair,
        via: Option<&Object>,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        let via: Vec<Point> = via.map(arguments::points).transpose()?.into_iter().flatten().map(Point::from).collect();
        run(py, limits(options)?, |options| Inner::implicit_with(&polynomial.parse()?, start, &via, end, options))
            .map(Self)
    }

    /// "line", "arc", "ellipse", "bezier", "nurbs" or "implicit".
    #[getter]
    fn kind(&self) -> &'static str {
        match self.0 {
            Inner::Line(_) => "line",
            Inner::Arc(_) => "arc",
            Inner::Ellipse(_) => "ellipse",
            Inner::Bezier(_) => "bezier",
            Inner::Nurbs(_) => "nurbs",
            Inner::Implicit(_) => "implicit",
            _ => "unknown",
        }
    }

    #[getter]
    fn start(&self) -> (f64, f64) {
        pair(self.0.start())
    }

    #[getter]
    fn end(&self) -> (f64, f64) {
        pair(self.0.end())
    }

    /// The range of the parameter.
    #[getter]
    fn domain(&self) -> (f64, f64) {
        self.0.domain().into_inner()
    }

    #[getter]
    fn length(&self) -> f64 {
        self.0.length()
    }

    /// (xmin, ymin, xmax, ymax).
    #[getter]
    fn bounds(&self) -> (f64, f64, f64, f64) {
        sides(self.0.bounds())
    }

    #[getter]
    fn center(&self) -> Option<(f64, f64)> {
        match &self.0 {
            Inner::Arc(arc) => Some(pair(arc.center())),
            Inner::Ellipse(arc) => Some(pair(arc.center())),
            _ => None,
        }
    }

    #[getter]
    fn sweep(&self) -> Option<f64> {
        match &self.0 {
            Inner::Arc(arc) => Some(arc.sweep()),
            Inner::Ellipse(arc) => Some(arc.sweep()),
            _ => None,
        }
    }

    #[getter]
    fn radius(&self) -> Option<f64> {
        if let Inner::Arc(arc) = &self.0 { Some(arc.radius()) } else { None }
    }

    #[getter]
    fn radii(&self) -> Option<(f64, f64)> {
        if let Inner::Ellipse(arc) = &self.0 { Some(arc.radii().into()) } else { None }
    }

    #[getter]
    fn rotation(&self) -> Option<f64> {
        if let Inner::Ellipse(arc) = &self.0 { Some(arc.rotation()) } else { None }
    }

    #[getter]
    fn start_angle(&self) -> Option<f64> {
        if let Inner::Ellipse(arc) = &self.0 { Some(arc.start_angle()) } else { None }
    }

    #[getter]
    fn degree(&self) -> Option<usize> {
        match &self.0 {
            Inner::Bezier(curve) => Some(curve.degree()),
            Inner::Nurbs(curve) => Some(curve.degree()),
            Inner::Implicit(curve) => Some(curve.polynomial().degree()),
            _ => None,
        }
    }

    /// The control points.
    #[getter]
    fn points<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let points = match &self.0 {
            Inner::Bezier(curve) => curve.points(),
            Inner::Nurbs(curve) => curve.points(),
            _ => return Ok(None),
        };
        point_array(py, points.iter().copied()).map(Some)
    }

    #[getter]
    fn weights<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let weights = match &self.0 {
            Inner::Bezier(curve) => curve.weights(),
            Inner::Nurbs(curve) => curve.weights(),
            _ => None,
        };
        weights.map(|weights| number_array(py, weights.iter().copied())).transpose()
    }

    #[getter]
    fn knots<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        if let Inner::Nurbs(curve) = &self.0 {
            number_array(py, curve.knots().iter().copied()).map(Some)
        } else {
            Ok(None)
        }
    }

    /// The polynomial of an implicit curve, in the coordinates that it had before any transform.
    #[getter]
    fn polynomial(&self) -> Option<String> {
        if let Inner::Implicit(curve) = &self.0 { Some(curve.polynomial().to_string()) } else { None }
    }

    /// The point at a parameter. One outside the domain stands for the nearer end.
    fn point_at(&self, t: f64) -> (f64, f64) {
        pair(self.0.point_at(t))
    }

    /// The points at many parameters, as an array of shape (n, 2).
    fn points_at<'py>(&self, parameters: &Object<'py>) -> PyResult<Object<'py>> {
        let (py, parameters) = (parameters.py(), numbers(parameters)?);
        point_array(py, py.detach(|| parameters.iter().map(|&t| self.0.point_at(t)).collect::<Vec<_>>()))
    }

    fn derivative_at(&self, t: f64) -> (f64, f64) {
        pair(self.0.derivative_at(t).into())
    }

    fn second_derivative_at(&self, t: f64) -> (f64, f64) {
        pair(self.0.second_derivative_at(t).into())
    }

    /// Where the curve is nearest to a point.
    fn nearest<'py>(&self, py: Python<'py>, point: Pair) -> PyResult<Object<'py>> {
        let nearest = self.0.nearest(point);
        record(py, "Nearest", (nearest.parameter, pair(nearest.point), nearest.distance))
    }

    /// The parts before and after a parameter.
    fn split(&self, t: f64) -> PyResult<(Self, Self)> {
        self.0.split(t).map(|(before, after)| (Self(before), Self(after))).or_raise()
    }

    /// The part between two parameters, reversed if they fall.
    fn trimmed(&self, start: f64, end: f64) -> PyResult<Self> {
        made(self.0.trimmed(start, end))
    }

    fn reversed(&self) -> Self {
        Self(self.0.reversed())
    }

    /// The image under an invertible affine map: a matrix of 2 or 3 rows that takes the column (x, y, 1).
    fn transformed(&self, transform: &Object) -> PyResult<Self> {
        made(self.0.transformed(matrix(transform)?))
    }

    fn __repr__(&self) -> String {
        format!("<Curve {} from {:?} to {:?}>", self.kind(), self.start(), self.end())
    }

    fn _repr_svg_(&self) -> String {
        Picture::new().curves("", INK, [&self.0]).to_svg()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (String,))> {
        pickled(py, vec![self.0.clone()])
    }
}
