//! The paths and shapes of kurbo. Coordinates pass as they are, whichever way their y axis points.

use crate::{Conversion, Curve, Error, PathBuilder, Point, Region, Result, Shape};
use kurbo::{BezPath, PathEl, PathSeg};

fn ours(point: kurbo::Point) -> Point {
    Point::new(point.x, point.y)
}

fn theirs(point: Point) -> kurbo::Point {
    kurbo::Point::new(point.x, point.y)
}

/// The subpaths as contours, which stay open unless `close_all` or the path closes them.
fn drawn(path: &BezPath, close_all: bool) -> Result<Shape> {
    let mut pen = PathBuilder::new();
    for element in path.iter() {
        match element {
            PathEl::MoveTo(to) => {
                if close_all {
                    pen.close();
                }
                pen.move_to(ours(to))
            }
            PathEl::LineTo(to) => pen.line_to(ours(to)),
            PathEl::QuadTo(control, to) => pen.quadratic_to(ours(control), ours(to)),
            PathEl::CurveTo(first, second, to) => pen.cubic_to(ours(first), ours(second), ours(to)),
            PathEl::ClosePath => pen.close(),
        };
    }
    if close_all {
        pen.close();
    }
    pen.build()
}

/// Each subpath is closed by a line if need be, as when it is filled. The fill rule is non-zero.
impl TryFrom<&BezPath> for Shape {
    type Error = Error;

    fn try_from(path: &BezPath) -> Result<Self> {
        drawn(path, true)
    }
}

impl TryFrom<kurbo::Rect> for Shape {
    type Error = Error;

    fn try_from(rect: kurbo::Rect) -> Result<Self> {
        Self::rectangle([rect.x0, rect.y0], [rect.x1, rect.y1])
    }
}

impl TryFrom<kurbo::Circle> for Shape {
    type Error = Error;

    fn try_from(circle: kurbo::Circle) -> Result<Self> {
        Self::circle(ours(circle.center), circle.radius.abs())
    }
}

impl TryFrom<kurbo::Ellipse> for Shape {
    type Error = Error;

    fn try_from(ellipse: kurbo::Ellipse) -> Result<Self> {
        let (radii, rotation) = ellipse.radii_and_rotation();
        Self::ellipse(ours(ellipse.center()), [radii.x, radii.y], rotation)
    }
}

impl TryFrom<PathSeg> for Curve {
    type Error = Error;

    fn try_from(segment: PathSeg) -> Result<Self> {
        match segment {
            PathSeg::Line(line) => Self::line(ours(line.p0), ours(line.p1)),
            PathSeg::Quad(quad) => Self::bezier([quad.p0, quad.p1, quad.p2].map(ours)),
            PathSeg::Cubic(cubic) => Self::bezier([cubic.p0, cubic.p1, cubic.p2, cubic.p3].map(ours)),
        }
    }
}

impl TryFrom<kurbo::Arc> for Curve {
    type Error = Error;

    fn try_from(arc: kurbo::Arc) -> Result<Self> {
        let radii = [arc.radii.x, arc.radii.y];
        Self::elliptical_arc(ours(arc.center), radii, arc.x_rotation, arc.start_angle, arc.sweep_angle)
    }
}

impl Curve {
    /// The curves of each subpath of a kurbo path, open or closed as it is drawn: the input of
    /// [`stroke`](crate::stroke) and [`clip`](crate::arrangement::clip).
    pub fn from_bez_path(path: &BezPath) -> Result<Vec<Vec<Self>>> {
        Ok(drawn(path, false)?.contours().map(<[Self]>::to_vec).collect())
    }
}

impl Region {
    /// A kurbo path with a closed subpath for each loop, which fills the same under either rule. What is not a line or
    /// a Bézier curve that kurbo has is [converted](Self::converted) to cubics within `tolerance`.
    ///
    /// ```
    /// use curvesweep::Shape;
    /// use kurbo::{BezPath, Circle, Shape as _};
    /// let outline = BezPath::from_svg("M0 0 H8 V5 H0 Z").unwrap();
    /// let part = Shape::try_from(&outline)?.difference(Shape::try_from(Circle::new((4.0, 2.5), 1.0))?)?;
    /// assert!((part.to_bez_path(1e-6)?.area() - part.area()).abs() < 1e-5);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn to_bez_path(&self, tolerance: f64) -> Result<BezPath> {
        crate::error::positive(tolerance, "the tolerance")?;
        match self.exact_bez_path() {
            Some(path) => Ok(path),
            None => self
                .converted(Conversion::Cubics, tolerance)?
                .exact_bez_path()
                .ok_or_else(|| Error::argument("a curve could not be converted to cubics")),
        }
    }

    fn exact_bez_path(&self) -> Option<BezPath> {
        let mut path = BezPath::new();
        for contour in self.as_shape().contours() {
            path.move_to(theirs(contour.first()?.start()));
            for curve in contour {
                path.push(element(curve)?);
            }
            path.close_path();
        }
        Some(path)
    }
}

fn element(curve: &Curve) -> Option<PathEl> {
    match curve {
        Curve::Line(_) => Some(PathEl::LineTo(theirs(curve.end()))),
        Curve::Bezier(bezier) if bezier.weights().is_none() => match *bezier.points() {
            [_, to] => Some(PathEl::LineTo(theirs(to))),
            [_, control, to] => Some(PathEl::QuadTo(theirs(control), theirs(to))),
            [_, first, second, to] => Some(PathEl::CurveTo(theirs(first), theirs(second), theirs(to))),
            _ => None,
        },
        _ => None,
    }
}
