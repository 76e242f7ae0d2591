//! Circular arcs, kept as ends and sweep so that any radius is exact.

use super::{BezierSegment, Curve, EllipticalArc, Jet, Line, ParameterMap};
use crate::error::{Error, Result, Short, finite, positive};
use crate::math::affine::Affine;
use crate::math::{Point, Vector, checked, cross, distance, left, lerp, rotated};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// In radians. An arc that turns less is a line to the last bit, and its centre could overflow.
const LEAST_SWEEP: f64 = 1e-40;
/// In radians: how far past a full turn rounding to seven digits can put a sweep. More than that is refused.
const SEVEN_DIGITS: f64 = 1e-6;
/// How far an end may lie off its circle or ellipse, as a fraction of the radius. With less, files written with few
/// digits would be refused; with more, a wrong centre or sweep would pass for rounding.
const MAX_END_ERROR: f64 = 1e-2;

/// Part of a circle, or all of it. See [`Curve::arc`].
///
/// Up to a half turn the ends and the sweep define the arc. Past it the start, the centre and the sweep do, and the
/// last quarter of the sweep leads to the end.
#[derive(Clone, Debug, PartialEq)]
pub struct CircularArc {
    ends: [Point; 2],
    sweep: f64,
    center: Point,
    radius: f64,
}

impl Curve {
    /// The arc between two points that turns by `sweep` radians, counter-clockwise if positive.
    /// With a sweep of zero it is a line. A full circle needs [`Curve::arc_about`].
    pub fn arc(from: impl Into<Point>, to: impl Into<Point>, sweep: f64) -> Result<Self> {
        let ends = [checked(from)?, checked(to)?];
        if checked_sweep(sweep)?.abs() > PI && (ends[0] == ends[1] || sweep.abs() >= TAU) {
            return Err(Error::argument("a full circle needs its center"));
        }
        let curve = CircularArc::between(ends, sweep);
        curve.check_range()?;
        Ok(curve)
    }

    /// The arc that starts at `from` and turns about `center` by `sweep` radians, at most a full turn.
    pub fn arc_about(center: impl Into<Point>, from: impl Into<Point>, sweep: f64) -> Result<Self> {
        let (center, from, sweep) = (checked(center)?, checked(from)?, checked_sweep(sweep)?);
        let chord = rotated(left(from - center), sweep / 2.0) * (2.0 * (sweep / 2.0).sin());
        let to = if sweep.abs() >= TAU { from } else { from + chord };
        CircularArc::stated([from, to], sweep, center, None)
    }

    /// Refuses an arc that leaves the range of coordinates. Only past a half turn can it go far from its ends.
    fn check_range(&self) -> Result<()> {
        if let Self::Arc(arc) = self
            && arc.is_major()
        {
            checked(arc.center.map(|c| c.abs() + arc.radius))?;
        }
        Ok(())
    }
}

pub(super) fn checked_sweep(sweep: f64) -> Result<f64> {
    if finite(sweep, "the sweep")?.abs() > TAU + SEVEN_DIGITS {
        return Err(Error::argument(format!("the sweep is {sweep}, more than a full turn of 2π radians")));
    }
    Ok(sweep.clamp(-TAU, TAU))
}

/// Like `checked_sweep`, but a closed arc turns fully, however few digits its sweep was written with.
pub(super) fn checked_sweep_between(ends: [Point; 2], sweep: f64) -> Result<f64> {
    let is_full = ends[0] == ends[1] && (sweep.abs() - TAU).abs() <= MAX_END_ERROR / 2.0;
    checked_sweep(if is_full { TAU.copysign(sweep) } else { sweep })
}

pub(super) fn check_end_error(error: f64, radius: f64) -> Result<()> {
    if error <= MAX_END_ERROR * radius {
        return Ok(());
    }
    Err(Error::argument(format!("its ends lie {} away from where its center and sweep put them", Short(error))))
}

impl CircularArc {
    /// The centre. An arc cut from another has that arc's.
    pub fn center(&self) -> Point {
        self.center
    }

    /// The radius. An arc cut from another has that arc's.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// The angle turned, in radians; positive is counter-clockwise.
    pub fn sweep(&self) -> f64 {
        self.sweep
    }

    pub(crate) fn between(ends: [Point; 2], sweep: f64) -> Curve {
        if sweep.abs() < LEAST_SWEEP { Line::between(ends) } else { Curve::Arc(Self::by_ends(ends, sweep)) }
    }

    /// An arc of a known circle, on which its ends lie to within the tolerance.
    pub(crate) fn about(center: Point, radius: f64, ends: [Point; 2], sweep: f64) -> Curve {
        if sweep.abs() < LEAST_SWEEP { Line::between(ends) } else { Curve::Arc(Self { ends, sweep, center, radius }) }
    }

    /// Its centre and radius as stated, unless those miss the arc by more than `slack`.
    pub(crate) fn circle(&self, slack: f64) -> (Point, f64) {
        let actual = self.actual();
        let is_true = distance(self.center, actual.center) + (self.radius - actual.radius).abs() <= slack;
        if is_true { (self.center, self.radius) } else { (actual.center, actual.radius) }
    }

    /// The unit tangents at its ends, and the radius that its defining numbers give.
    pub(crate) fn tangents_and_radius(&self) -> ([Vector; 2], f64) {
        if self.is_major() {
            let tangents = self.ends.map(|end| left(end - self.center).normalize() * self.sweep.signum());
            return (tangents, distance(self.ends[0], self.center));
        }
        let (chord, (sin, cos)) = (self.ends[1] - self.ends[0], (self.sweep / 2.0).sin_cos());
        let (along, across) = (chord * (cos / chord.norm()), left(chord) * (sin / chord.norm()));
        ([along - across, along + across], chord.norm() / (2.0 * sin.abs()))
    }

    fn by_ends(ends: [Point; 2], sweep: f64) -> Self {
        let half = (ends[1] - ends[0]) / 2.0;
        let (sin, cos) = (sweep / 2.0).sin_cos();
        let rise = if sweep.abs() == PI { 0.0 } else { cos / sin };
        Self { ends, sweep, center: ends[0] + half + left(half) * rise, radius: half.norm() / sin.abs() }
    }

    /// An arc with all its numbers given, as files hold it.
    pub(crate) fn stated(ends: [Point; 2], sweep: f64, center: Point, radius: Option<f64>) -> Result<Curve> {
        let (ends, sweep) = ([checked(ends[0])?, checked(ends[1])?], checked_sweep_between(ends, sweep)?);
        let to_start = finite(distance(ends[0], center), "the center")?;
        let radius = radius.filter(|&r| r != 0.0).map_or(Ok(to_start), |r| positive(r, "the radius"))?;
        if sweep.abs() < LEAST_SWEEP {
            return Ok(Line::between(ends));
        }
        let curve = Curve::Arc(Self { ends, sweep, center, radius });
        curve.check_range()?;
        Ok(curve)
    }

    /// Refuses an arc whose centre defines it and contradicts its end, and corrects a centre or radius that only
    /// describes it and is far out.
    #[cfg(feature = "json")]
    pub(crate) fn reconciled(self) -> Result<Self> {
        let actual = self.actual();
        if self.is_major() {
            check_end_error(distance(self.around(self.sweep), self.ends[1]), actual.radius)?;
        }
        let error = distance(self.center, actual.center).max((self.radius - actual.radius).abs());
        Ok(if error > MAX_END_ERROR * actual.radius { actual } else { self })
    }

    /// Another arc of the same circle.
    pub(super) fn sibling(&self, ends: [Point; 2], sweep: f64) -> Self {
        Self { ends, sweep: sweep.clamp(-TAU, TAU), ..*self }
    }

    /// The same arc, with the centre and radius that its defining numbers give.
    pub(crate) fn actual(&self) -> Self {
        if self.is_major() {
            Self { radius: distance(self.ends[0], self.center), ..*self }
        } else {
            Self::by_ends(self.ends, self.sweep)
        }
    }

    /// Whether the arc lies within `slack` of the circle that `other` names, as far as that circle's numbers can tell.
    pub(super) fn lies_on(&self, other: &Self, slack: f64) -> bool {
        let slack = slack + 8.0 * f64::EPSILON * other.radius;
        let on_circle = |p: Point| (distance(p, other.center) - other.radius).abs() <= slack;
        self.ends.into_iter().all(on_circle) && on_circle(self.middle())
    }

    pub(super) fn middle(&self) -> Point {
        let half = (self.ends[1] - self.ends[0]) / 2.0;
        if self.is_major() {
            self.around(self.sweep / 2.0)
        } else {
            self.ends[0] + (half - left(half) * (self.sweep / 4.0).tan())
        }
    }

    /// The distance from the arc's circle of a point close to it.
    pub(super) fn distance_near(&self, p: Point) -> f64 {
        if self.is_major() {
            let radial = (distance(p, self.center) - distance(self.ends[0], self.center)).abs();
            return radial.max(distance(self.around(self.sweep), self.ends[1]));
        }
        let (chord, spoke, (sin, cos)) = (self.ends[1] - self.ends[0], p - self.ends[0], (self.sweep / 2.0).sin_cos());
        (cross(chord * cos - left(chord) * sin, spoke) - sin * spoke.norm_squared()).abs() / chord.norm()
    }

    /// Whether it turns by more than a half turn, so that its centre defines it.
    #[inline]
    pub(crate) fn is_major(&self) -> bool {
        self.sweep.abs() > PI
    }

    /// The start, turned about the centre by `angle`.
    pub(crate) fn around(&self, angle: f64) -> Point {
        self.center + rotated(self.ends[0] - self.center, angle)
    }

    /// The last quarter of a major arc, which takes up any disagreement between centre and end.
    pub(crate) fn tail(&self) -> Self {
        Self::by_ends([self.around(0.75 * self.sweep), self.ends[1]], self.sweep / 4.0)
    }

    #[inline]
    pub(crate) fn ends(&self) -> [Point; 2] {
        self.ends
    }

    pub(crate) fn jet(&self, t: f64) -> Jet {
        let (point, velocity) = if !self.is_major() {
            let (chord, half) = (self.ends[1] - self.ends[0], self.sweep / 2.0);
            let point = self.ends[0] + rotated(chord, half * (t - 1.0)) * ((half * t).sin() / half.sin());
            (point, rotated(chord, half * (2.0 * t - 1.0)) * (half / half.sin()))
        } else if t <= 0.75 {
            let spoke = rotated(self.ends[0] - self.center, self.sweep * t);
            (self.center + spoke, left(spoke) * self.sweep)
        } else {
            let jet = self.tail().jet(4.0 * t - 3.0);
            (jet.point, jet.velocity * 4.0)
        };
        Jet { point, velocity, acceleration: left(velocity) * self.sweep }
    }

    pub(super) fn reversed(&self) -> Curve {
        Curve::Arc(Self { ends: [self.ends[1], self.ends[0]], sweep: -self.sweep, ..*self })
    }

    pub(super) fn mapped(&self, map: &Affine, ends: [Point; 2]) -> Result<Curve> {
        let sweep = self.sweep * map.orientation();
        if map.is_similarity() {
            return Self::stated(ends, sweep, map.point(self.center), Some(self.radius * map.stretch()));
        }
        let Self { center, radius, .. } = self.actual();
        if radius == 0.0 {
            return Ok(Line::between(ends));
        }
        let axes = [Vector::new(radius, 0.0), Vector::new(0.0, radius)];
        EllipticalArc::on_axes(ends, map.point(center), axes.map(|axis| map.vector(axis)), sweep)
    }

    pub(super) fn part(&self, from: f64, to: f64, ends: [Point; 2]) -> Curve {
        let sweep = self.sweep * (to - from);
        if sweep.abs() < LEAST_SWEEP { Line::between(ends) } else { Curve::Arc(Self { ends, sweep, ..*self }) }
    }

    pub(super) fn segments(&self, visit: &mut impl FnMut(BezierSegment)) {
        let count = if self.is_major() { 4 } else { 1 + usize::from(self.sweep.abs() > FRAC_PI_2) };
        let sweep = self.sweep / count as f64;
        let mut from = self.ends[0];
        for i in 0..count {
            let [first, last] = [i, i + 1].map(|stop| lerp(0.0, 1.0, stop as f64 / count as f64));
            let to = if i + 1 == count { self.ends[1] } else { self.jet(last).point };
            let half = (to - from) / 2.0;
            let corner = from + half - left(half) * (sweep / 2.0).tan();
            visit(BezierSegment::conic([from, corner, to], sweep, ParameterMap::angular(first, last, sweep)));
            from = to;
        }
    }
}
