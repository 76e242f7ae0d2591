//! Shapes drawn with a pen.

use super::Shape;
use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::math::{Point, checked};

/// Draws contours curve by curve. The first fault is kept until [`build`](PathBuilder::build), which names its place.
///
/// ```
/// use curvesweep::PathBuilder;
/// use std::f64::consts::PI;
/// let slot = PathBuilder::new()
///     .move_to([0.0, 0.0])
///     .line_to([4.0, 0.0])
///     .arc_to([4.0, 2.0], PI)
///     .line_to([0.0, 2.0])
///     .arc_to([0.0, 0.0], PI)
///     .build()?;
/// assert!((slot.to_region()?.area() - (8.0 + PI)).abs() < 1e-12);
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PathBuilder {
    contours: Vec<Vec<Curve>>,
    current: Vec<Curve>,
    pen: Option<Point>,
    fault: Option<Error>,
}

impl PathBuilder {
    /// An empty path.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts a contour. It does not close the one before.
    pub fn move_to(&mut self, point: impl Into<Point>) -> &mut Self {
        self.end_contour();
        match checked(point) {
            Ok(point) => self.pen = Some(point),
            Err(error) => self.fail(error),
        }
        self
    }

    /// Adds a line.
    pub fn line_to(&mut self, to: impl Into<Point>) -> &mut Self {
        self.draw(|from| Curve::line(from, to))
    }

    /// Adds a circular arc that turns by `sweep` radians, counter-clockwise if positive.
    pub fn arc_to(&mut self, to: impl Into<Point>, sweep: f64) -> &mut Self {
        self.draw(|from| Curve::arc(from, to, sweep))
    }

    /// Adds a quadratic Bézier curve.
    pub fn quadratic_to(&mut self, control: impl Into<Point>, to: impl Into<Point>) -> &mut Self {
        self.draw(|from| Curve::bezier([from, control.into(), to.into()]))
    }

    /// Adds a cubic Bézier curve.
    pub fn cubic_to(&mut self, first: impl Into<Point>, second: impl Into<Point>, to: impl Into<Point>) -> &mut Self {
        self.draw(|from| Curve::bezier([from, first.into(), second.into(), to.into()]))
    }

    /// Adds any curve as it is. It should start where the last one ended.
    pub fn curve(&mut self, curve: Curve) -> &mut Self {
        self.pen = Some(curve.end());
        self.current.push(curve);
        self
    }

    /// Ends the contour, with a line back to its start unless the pen is there already.
    pub fn close(&mut self) -> &mut Self {
        if let Some(start) = self.current.first().map(Curve::start).filter(|&start| self.pen != Some(start)) {
            self.line_to(start);
        }
        self.end_contour();
        self
    }

    /// The shape drawn so far.
    pub fn build(&self) -> Result<Shape> {
        let contours = self.contours.iter().chain(Some(&self.current).filter(|contour| !contour.is_empty()));
        self.fault.clone().map_or_else(|| Ok(Shape::new(contours.cloned())), Err)
    }

    fn draw(&mut self, from_pen: impl FnOnce(Point) -> Result<Curve>) -> &mut Self {
        match self.pen.ok_or_else(|| Error::argument("a path must begin with move_to")).and_then(from_pen) {
            Ok(curve) => _ = self.curve(curve),
            Err(error) => self.fail(error),
        }
        self
    }

    fn fail(&mut self, error: Error) {
        self.fault.get_or_insert(error.in_contour(self.contours.len()).in_curve(self.current.len()));
    }

    fn end_contour(&mut self) {
        if !self.current.is_empty() {
            self.contours.push(std::mem::take(&mut self.current));
        }
    }
}
