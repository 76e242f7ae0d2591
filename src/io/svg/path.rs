//! Reads path data into curves. Arcs stay arcs, and a subpath that closes to within rounding closes exactly.

use crate::curve::{CircularArc, Curve, EllipticalArc};
use crate::error::Result;
use crate::io::malformed;
use crate::io::profiles::direction;
use crate::math::{Point, Vector, distance, left};
use std::f64::consts::{PI, TAU};
use svgtypes::{PathParser, PathSegment};

/// What sums of relative coordinates can be out by, as a fraction of the largest. With less, a closed subpath would
/// keep a tiny gap or line; with more, a short line that was meant would be lost.
const ROUNDING: f64 = 1e-12;
/// In radians. Two sweeps that differ by less were meant to be equal.
const SAME_SWEEP: f64 = 1e-9;

/// Subpaths, drawn with a pen that leaves out curves of no size.
#[derive(Default)]
pub(super) struct Subpaths {
    done: Vec<Vec<Curve>>,
    current: Vec<Curve>,
    start: Point,
    pen: Point,
    largest: f64,
    /// The sweep of each part of the last curve, if that is an arc.
    part_sweep: f64,
}

impl Subpaths {
    /// Draws path data, up to its first fault.
    pub fn draw(&mut self, data: &str) -> Result<()> {
        let (path, mut cubic_handle, mut quadratic_handle) = (self, None, None);
        for segment in PathParser::from(data) {
            let segment = segment.map_err(|error| malformed(format!("bad path data: {error}")))?;
            let pen = path.pen;
            let at = |x, y| if segment.is_abs() { Point::new(x, y) } else { pen + Vector::new(x, y) };
            let [cubic, quadratic] = [cubic_handle.take(), quadratic_handle.take()]
                .map(|handle: Option<Point>| handle.map_or(pen, |handle| pen + (pen - handle)));
            match segment {
                PathSegment::MoveTo { x, y, .. } => path.move_to(at(x, y)),
                PathSegment::LineTo { x, y, .. } => path.line_to(at(x, y))?,
                PathSegment::HorizontalLineTo { x, .. } => path.line_to(Point::new(at(x, 0.0).x, pen.y))?,
                PathSegment::VerticalLineTo { y, .. } => path.line_to(Point::new(pen.x, at(0.0, y).y))?,
                PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                    path.bezier(&[pen, at(x1, y1), *cubic_handle.insert(at(x2, y2)), at(x, y)])?;
                }
                PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                    path.bezier(&[pen, cubic, *cubic_handle.insert(at(x2, y2)), at(x, y)])?;
                }
                PathSegment::Quadratic { x1, y1, x, y, .. } => {
                    path.bezier(&[pen, *quadratic_handle.insert(at(x1, y1)), at(x, y)])?;
                }
                PathSegment::SmoothQuadratic { x, y, .. } => {
                    path.bezier(&[pen, *quadratic_handle.insert(quadratic), at(x, y)])?;
                }
                PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                    path.arc_to(at(x, y), Vector::new(rx, ry).abs(), x_axis_rotation, large_arc, sweep)?;
                    path.rejoin_arc()?;
                }
                PathSegment::ClosePath { .. } => path.close()?,
            }
        }
        Ok(())
    }

    pub fn move_to(&mut self, point: Point) {
        if let Some(last) = self.current.last_mut()
            && self.pen != self.start
            && distance(self.pen, self.start) <= ROUNDING * self.largest
        {
            *last = last.part(last.limits(), [last.start(), self.start]);
        }
        self.done.extend(Some(std::mem::take(&mut self.current)).filter(|curves| !curves.is_empty()));
        (self.start, self.pen) = (point, point);
    }

    pub fn line_to(&mut self, to: Point) -> Result<()> {
        if to != self.pen {
            self.push(Curve::line(self.pen, to)?);
        }
        Ok(())
    }

    pub fn close(&mut self) -> Result<()> {
        if distance(self.pen, self.start) > ROUNDING * self.largest {
            self.line_to(self.start)?;
        }
        self.move_to(self.start);
        Ok(())
    }

    pub fn push(&mut self, curve: Curve) {
        self.pen = curve.end();
        self.largest = self.largest.max(self.pen.coords.amax());
        self.current.push(curve);
    }

    pub fn finish(mut self) -> Vec<Vec<Curve>> {
        self.move_to(self.pen);
        self.done
    }

    fn bezier(&mut self, points: &[Point]) -> Result<()> {
        if points.iter().any(|&point| point != self.pen) {
            self.push(Curve::bezier(points.iter().copied())?);
        }
        Ok(())
    }

    /// Joins the last two arcs if they are equal parts of one. One command cannot draw a full turn, and draws a long
    /// arc poorly, so files hold those in parts.
    fn rejoin_arc(&mut self) -> Result<()> {
        let Some(last) = self.current.last() else { return Ok(()) };
        let part_sweep = std::mem::replace(&mut self.part_sweep, last.turn());
        let [.., early, late] = &self.current[..] else { return Ok(()) };
        let (ends, sweep) = ([early.start(), late.end()], early.turn() + late.turn());
        if (late.turn() - part_sweep).abs() > SAME_SWEEP || sweep.abs() > TAU + SAME_SWEEP {
            return Ok(());
        }
        let is_same = |a: Point, b: Point| distance(a, b) <= ROUNDING * self.largest;
        let whole = match (early, late) {
            (Curve::Arc(a), Curve::Arc(b)) if a.radius() == b.radius() && is_same(a.center(), b.center()) => {
                CircularArc::stated(ends, sweep, a.center(), Some(a.radius()))?
            }
            (Curve::Ellipse(a), Curve::Ellipse(b))
                if (a.radii(), a.rotation()) == (b.radii(), b.rotation()) && is_same(a.center(), b.center()) =>
            {
                EllipticalArc::stated(ends, a.center(), a.radii(), a.rotation(), sweep)?
            }
            _ => return Ok(()),
        };
        self.current.truncate(self.current.len() - 2);
        self.current.push(whole);
        Ok(())
    }

    /// Draws an arc as SVG's implementation notes say: radii too small for the chord grow, and zero gives a line.
    pub fn arc_to(&mut self, to: Point, radii: Vector, degrees: f64, is_large: bool, is_positive: bool) -> Result<()> {
        if to == self.pen || radii.min() == 0.0 {
            return self.line_to(to);
        }
        let (ends, is_circle) = ([self.pen, to], radii.x == radii.y);
        let (axis, half) = (direction(if is_circle { 0.0 } else { degrees }), (to - self.pen) / 2.0);
        // Half the chord, on the unit circle that the ellipse is an image of.
        let chord = Vector::new(half.dot(&axis), half.dot(&left(axis))).component_div(&radii);
        let sine = chord.x.hypot(chord.y);
        // Beside a half turn, rounding in the ends would move the centre by its square root.
        let rounding = 4.0 * f64::EPSILON * (1.0 + to.coords.amax() / radii.min());
        let (radii, angle, rise) = if sine >= 1.0 - rounding.min(1e-9) {
            (if sine > 1.0 + rounding { radii * sine } else { radii }, PI, 0.0)
        } else {
            let (minor, cosine) = (2.0 * sine.asin(), ((1.0 - sine) * (1.0 + sine)).sqrt());
            (radii, if is_large { TAU - minor } else { minor }, if is_large == is_positive { -cosine } else { cosine })
        };
        let offset = (left(chord) / sine * rise).component_mul(&radii);
        let center = self.pen + half + axis * offset.x + left(axis) * offset.y;
        let sweep = if is_positive { angle } else { -angle };
        self.push(if is_circle {
            CircularArc::stated(ends, sweep, center, Some(radii.x))?
        } else {
            EllipticalArc::stated(ends, center, radii.into(), degrees.to_radians(), sweep)?
        });
        Ok(())
    }
}
