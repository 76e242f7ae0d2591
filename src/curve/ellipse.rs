//! Elliptical arcs.

use super::arc::{check_end_error, checked_sweep, checked_sweep_between};
use super::{BezierSegment, Curve, Jet, Line, ParameterMap};
use crate::error::{Result, finite, positive};
use crate::math::affine::{Affine, principal_axes};
use crate::math::{Point, Vector, checked, cross, distance, left, rotated};
use std::f64::consts::{FRAC_PI_2, TAU};

/// Part of an ellipse, or all of it. See [`Curve::elliptical_arc`].
///
/// The curve passes through both of its ends exactly: a miss left by rounding is spread evenly along it.
#[derive(Clone, Debug, PartialEq)]
pub struct EllipticalArc {
    ends: [Point; 2],
    center: Point,
    radii: Vector,
    rotation: f64,
    sweep: f64,
    /// Always derived from the other fields, so that a file need not hold it.
    start_angle: f64,
}

impl Curve {
    /// The points `center + (a cos θ, b sin θ)`, turned about `center` by `rotation`, for θ from `start_angle` to
    /// `start_angle + sweep`. `radii` is `[a, b]`.
    pub fn elliptical_arc(
        center: impl Into<Point>,
        radii: [f64; 2],
        rotation: f64,
        start_angle: f64,
        sweep: f64,
    ) -> Result<Self> {
        let (center, sweep) = (checked(center)?, checked_sweep(sweep)?);
        let radii = checked_axes(radii, rotation)?;
        let at = |angle: f64| center + rotated(Vector::new(radii.x * angle.cos(), radii.y * angle.sin()), rotation);
        let from = at(finite(start_angle, "the start angle")?);
        let to = if sweep.abs() >= TAU { from } else { at(start_angle.sin().atan2(start_angle.cos()) + sweep) };
        EllipticalArc::stated([from, to], center, radii.into(), rotation, sweep)
    }
}

fn checked_axes(radii: [f64; 2], rotation: f64) -> Result<Vector> {
    finite(rotation, "the rotation")?;
    Ok(Vector::new(positive(radii[0], "a radius")?, positive(radii[1], "a radius")?))
}

impl EllipticalArc {
    /// The centre.
    pub fn center(&self) -> Point {
        self.center
    }

    /// The radius along the ellipse's own x axis, and that along its y axis.
    pub fn radii(&self) -> [f64; 2] {
        self.radii.into()
    }

    /// The angle from the x axis to the ellipse's own, in radians.
    pub fn rotation(&self) -> f64 {
        self.rotation
    }

    /// The parameter angle of the start.
    pub fn start_angle(&self) -> f64 {
        self.start_angle
    }

    /// The change in the parameter angle; positive is counter-clockwise.
    pub fn sweep(&self) -> f64 {
        self.sweep
    }

    /// An arc with all its numbers given, as files hold it.
    pub(crate) fn stated(ends: [Point; 2], center: Point, radii: [f64; 2], rotation: f64, sweep: f64) -> Result<Curve> {
        let ends = [checked(ends[0])?, checked(ends[1])?];
        let (radii, sweep) = (checked_axes(radii, rotation)?, checked_sweep_between(ends, sweep)?);
        finite(distance(center, ends[0]), "the center")?;
        checked([radii.max() * sweep.abs().min(1.0), 0.0])?;
        let unfitted = Self { ends, center, radii, rotation, sweep, start_angle: 0.0 };
        Ok(if sweep == 0.0 { Line::between(ends) } else { Curve::Ellipse(unfitted.fitted()) })
    }

    /// An arc of the ellipse `center + axes[0] cos θ + axes[1] sin θ`.
    pub(super) fn on_axes(ends: [Point; 2], center: Point, axes: [Vector; 2], sweep: f64) -> Result<Curve> {
        let (radii, rotation) = principal_axes(axes);
        Self::stated(ends, center, radii.into(), rotation, sweep)
    }

    /// Another arc of the same ellipse.
    pub(crate) fn sibling(&self, ends: [Point; 2], sweep: f64) -> Self {
        Self { ends, sweep: sweep.clamp(-TAU, TAU), ..*self }.fitted()
    }

    /// This arc, or if its ends are more than `slack` off the ellipse, an arc of an ellipse that they are on, since
    /// readers differ in what they make of that. The new ellipse keeps the bulge over the chord, so no point moves more
    /// than √2 times as far as the ends. Past three quarters of a turn that fails, and the arc stays as it is.
    pub(super) fn through_its_ends(self, slack: f64) -> Curve {
        let ([from, to], half) = (self.ends, self.sweep / 2.0);
        let is_closed = from == to && self.sweep.abs() == TAU;
        if self.end_error(self.start_angle) <= slack || (self.sweep.abs() > 0.75 * TAU && !is_closed) {
            return Curve::Ellipse(self);
        }
        let (bulge, half_chord) = (self.spoke(self.start_angle + half), (to - from) / 2.0);
        let across = if is_closed { self.tangent(self.start_angle + half) } else { half_chord / half.sin() };
        let sweep = self.sweep * cross(bulge, across).signum();
        Self::on_axes(self.ends, from + half_chord - bulge * half.cos(), [bulge, across], sweep)
            .unwrap_or(Curve::Ellipse(self))
    }

    /// Refuses an arc whose ends are not on its ellipse.
    #[cfg_attr(not(feature = "json"), expect(dead_code))]
    pub(crate) fn check_ends(&self) -> Result<()> {
        check_end_error(self.end_error(self.start_angle), self.radii.max())
    }

    /// Finds the start angle that fits the ends best. On a thin ellipse the short axis says little about the angle, so
    /// each way of reading it from an end is tried.
    fn fitted(mut self) -> Self {
        let readings = |end: Point| {
            let unit = rotated(end - self.center, -self.rotation).component_div(&self.radii);
            let other = |known: f64| (1.0 - known * known).max(0.0).sqrt();
            let (x, y) = (other(unit.y), other(unit.x));
            [unit.y.atan2(unit.x), y.atan2(unit.x), (-y).atan2(unit.x), unit.y.atan2(x), unit.y.atan2(-x)]
        };
        let angles = readings(self.ends[0]).into_iter().chain(readings(self.ends[1]).map(|angle| angle - self.sweep));
        let mut best = (f64::INFINITY, 0.0);
        for angle in angles {
            let error = self.end_error(angle);
            if error < best.0 {
                best = (error, angle);
            }
            if error <= 8.0 * f64::EPSILON * self.radii.min() {
                break;
            }
        }
        self.start_angle = best.1;
        self
    }

    /// The sum of the distances from the two ends to where this start angle would put them.
    fn end_error(&self, start_angle: f64) -> f64 {
        let at = |angle: f64| self.center + self.spoke(angle);
        distance(at(start_angle), self.ends[0]) + distance(at(start_angle + self.sweep), self.ends[1])
    }

    /// The vector from the centre to the point at a parameter angle.
    fn spoke(&self, angle: f64) -> Vector {
        let (sin, cos) = angle.sin_cos();
        rotated(Vector::new(self.radii.x * cos, self.radii.y * sin), self.rotation)
    }

    fn tangent(&self, angle: f64) -> Vector {
        let (sin, cos) = angle.sin_cos();
        rotated(Vector::new(-self.radii.x * sin, self.radii.y * cos), self.rotation)
    }

    /// The vector from the start to the point `turn` further on. It avoids the centre, which may be very far away.
    fn chord(&self, turn: f64) -> Vector {
        self.tangent(self.start_angle + turn / 2.0) * (2.0 * (turn / 2.0).sin())
    }

    pub(super) fn ends(&self) -> [Point; 2] {
        self.ends
    }

    pub(crate) fn jet(&self, t: f64) -> Jet {
        let miss = self.ends[1] - self.ends[0] - self.chord(self.sweep);
        let angle = self.start_angle + self.sweep * t;
        Jet {
            point: self.ends[0] + (self.chord(self.sweep * t) + miss * t),
            velocity: self.tangent(angle) * self.sweep + miss,
            acceleration: self.spoke(angle) * -(self.sweep * self.sweep),
        }
    }

    pub(super) fn reversed(&self) -> Curve {
        Curve::Ellipse(self.sibling([self.ends[1], self.ends[0]], -self.sweep))
    }

    pub(super) fn mapped(&self, map: &Affine, ends: [Point; 2]) -> Result<Curve> {
        let (center, sweep) = (map.point(self.center), self.sweep * map.orientation());
        let along = rotated(Vector::x(), self.rotation);
        if map.is_similarity() {
            let along = map.vector(along);
            return Self::stated(ends, center, (self.radii * map.stretch()).into(), along.y.atan2(along.x), sweep);
        }
        Self::on_axes(ends, center, [map.vector(along * self.radii.x), map.vector(left(along) * self.radii.y)], sweep)
    }

    pub(super) fn part(&self, from: f64, to: f64, ends: [Point; 2]) -> Curve {
        Curve::Ellipse(self.sibling(ends, self.sweep * (to - from)))
    }

    /// Visits its conic segments. They end on the ellipse's own axes, so that all arcs of one ellipse break alike.
    pub(super) fn segments(&self, visit: &mut impl FnMut(BezierSegment)) {
        let quarters = self.start_angle / FRAC_PI_2 * self.sweep.signum();
        let axes = (1..=4).map(|i| (quarters.floor() + f64::from(i) - quarters) * FRAC_PI_2 / self.sweep.abs());
        let (mut first, mut from) = (0.0, self.ends[0]);
        for last in axes.filter(|t| (1e-12..1.0 - 1e-12).contains(t)).chain([1.0]) {
            let to = if last == 1.0 { self.ends[1] } else { self.jet(last).point };
            let sweep = self.sweep * (last - first);
            let bulge = self.spoke(self.start_angle + self.sweep * 0.5 * (first + last));
            let corner = from + ((to - from) / 2.0 + bulge * ((sweep / 2.0).sin() * (sweep / 2.0).tan()));
            visit(BezierSegment::conic([from, corner, to], sweep, ParameterMap::angular(first, last, sweep)));
            (first, from) = (last, to);
        }
    }
}
