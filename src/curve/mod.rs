//! The kinds of curve, and what can be asked of each.
//!
//! Numbers are checked on the way in, and a curve's ends keep their very bits. Whatever has no closed form is computed
//! on the curve's [`BezierSegment`]s.

mod arc;
mod bezier;
mod bvh;
mod compare;
mod control;
mod ellipse;
mod implicit;
mod joining;
mod line;
mod measure;
mod nearest;
mod nurbs;
mod placed_trace;
mod precise;
mod proximity;
mod ruler;
mod segment;

pub use arc::CircularArc;
pub use bezier::Bezier;
pub(crate) use bvh::Bvh;
pub use ellipse::EllipticalArc;
pub use implicit::Implicit;
pub use line::Line;
pub use nearest::Nearest;
pub use nurbs::Nurbs;
pub(crate) use placed_trace::PlacedTrace;
pub(crate) use proximity::{Proximity, chord_gap};
pub(crate) use ruler::Ruler;
pub use ruler::{PathPoint, points_along};
pub(crate) use segment::{BezierSegment, ParameterMap};

use crate::error::{Error, Result};
use crate::math::affine::Affine;
use crate::math::tolerance::{FLAT_CUBIC_NOISES, Tolerance};
use crate::math::{Point, Vector, checked, distance_to_chord};
use nalgebra::Matrix3;
use std::ops::RangeInclusive;

/// A directed curve. Its constructors refuse bad numbers, so every value is a valid curve.
///
/// The parameter runs from 0 to 1, evenly in length on a line and in angle on an arc; on a NURBS it runs over the
/// knots. A parameter outside that [domain](Curve::domain) stands for the nearer end.
///
/// ```
/// use curvesweep::Curve;
/// let half_circle = Curve::arc([1.0, 0.0], [-1.0, 0.0], std::f64::consts::PI)?;
/// assert!((half_circle.point_at(0.5).y - 1.0).abs() < 1e-15);
/// assert!((half_circle.length() - std::f64::consts::PI).abs() < 1e-15);
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Curve {
    /// A straight segment.
    Line(Line),
    /// Part of a circle, or all of it.
    Arc(CircularArc),
    /// Part of an ellipse, or all of it.
    Ellipse(EllipticalArc),
    /// A polynomial or rational Bézier curve.
    Bezier(Bezier),
    /// A B-spline, rational or not.
    Nurbs(Nurbs),
    /// Part of an algebraic curve.
    Implicit(Implicit),
}

/// A point of a curve with its first two derivatives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jet {
    pub point: Point,
    pub velocity: Vector,
    pub acceleration: Vector,
}

impl Jet {
    /// Evaluates a polynomial cubic in closed form, relative to the nearer end.
    #[inline]
    fn of_cubic([a, b, c, d]: [Point; 4], t: f64) -> Self {
        let (first, middle, last, s) = (b - a, c - b, d - c, 1.0 - t);
        let travel = |near: Vector, far: Vector, t: f64| {
            (near * (3.0 - t * (3.0 - t)) + (middle * (3.0 - 2.0 * t) + far * t) * t) * t
        };
        let (early, late) = (first * s + middle * t, middle * s + last * t);
        let point = if t < 0.5 { a + travel(first, last, t) } else { d - travel(last, first, s) };
        Self { point, velocity: (early * s + late * t) * 3.0, acceleration: (late - early) * 6.0 }
    }
}

macro_rules! each_kind {
    ($curve:expr, $kind:ident => $body:expr) => {
        match $curve {
            Curve::Line($kind) => $body,
            Curve::Arc($kind) => $body,
            Curve::Ellipse($kind) => $body,
            Curve::Bezier($kind) => $body,
            Curve::Nurbs($kind) => $body,
            Curve::Implicit($kind) => $body,
        }
    };
}

impl Curve {
    /// Where the curve starts.
    #[inline]
    pub fn start(&self) -> Point {
        each_kind!(self, kind => kind.ends()[0])
    }

    /// Where the curve ends.
    #[inline]
    pub fn end(&self) -> Point {
        each_kind!(self, kind => kind.ends()[1])
    }

    /// The range of the parameter.
    pub fn domain(&self) -> RangeInclusive<f64> {
        let [first, last] = self.limits();
        first..=last
    }

    /// The point at parameter `t`.
    pub fn point_at(&self, t: f64) -> Point {
        let [first, last] = self.limits();
        if t <= first {
            self.start()
        } else if t >= last {
            self.end()
        } else {
            self.jet(t).point
        }
    }

    /// The first derivative at `t`. At a corner of a NURBS it is that of the span which follows.
    pub fn derivative_at(&self, t: f64) -> Vector {
        self.jet(t).velocity
    }

    /// The second derivative at `t`.
    pub fn second_derivative_at(&self, t: f64) -> Vector {
        self.jet(t).acceleration
    }

    /// The parts before and after `t`, which must be strictly inside the domain. They meet on the same bits.
    pub fn split(&self, t: f64) -> Result<(Self, Self)> {
        let [first, last] = self.limits();
        Ok((self.trimmed(first, t)?, self.trimmed(t, last)?))
    }

    /// The part from parameter `from` to parameter `to`, as a curve of the same kind; reversed if `from > to`.
    pub fn trimmed(&self, from: f64, to: f64) -> Result<Self> {
        let domain = self.domain();
        if !domain.contains(&from) || !domain.contains(&to) || from == to {
            return Err(Error::argument(format!("{from} to {to} is no part of the curve's domain {domain:?}")));
        }
        Ok(self.part([from, to], [self.point_at(from), self.point_at(to)]))
    }

    /// The same points, the other way round. A NURBS gets its knots negated, which is exact.
    #[must_use]
    pub fn reversed(&self) -> Self {
        each_kind!(self, kind => kind.reversed())
    }

    /// The image under an invertible affine map: any of nalgebra's plane transforms, or a 3 × 3 matrix.
    /// A circular arc becomes an elliptical one unless the map keeps angles.
    pub fn transformed(&self, transform: impl Into<Matrix3<f64>>) -> Result<Self> {
        self.mapped(&Affine::new(transform.into())?)
    }

    pub(crate) fn mapped(&self, map: &Affine) -> Result<Self> {
        let ends = [checked(map.point(self.start()))?, checked(map.point(self.end()))?];
        each_kind!(self, kind => kind.mapped(map, ends))
    }

    /// The first and the last parameter.
    #[inline]
    pub(crate) fn limits(&self) -> [f64; 2] {
        if let Self::Nurbs(nurbs) = self { nurbs.limits() } else { [0.0, 1.0] }
    }

    /// Whether it is a spline, or a Bézier with weights or above degree 3. Such a curve has no closed forms, and its
    /// speed can vary so much that a rounding of its parameter shows.
    pub(crate) fn is_general_spline(&self) -> bool {
        match self {
            Self::Bezier(bezier) => bezier.weights().is_some() || bezier.degree() > 3,
            other => matches!(other, Self::Nurbs(_)),
        }
    }

    /// Whether this part of a longer curve may get its monotone cuts elsewhere than that curve did.
    pub(crate) fn has_unstable_cuts(&self, noise: f64) -> bool {
        let bound = FLAT_CUBIC_NOISES * noise;
        let is_flat =
            |points: &[Point]| points[1..3].iter().all(|&p| distance_to_chord(p, points[0], points[3]) < bound);
        self.is_general_spline()
            || matches!(self, Self::Bezier(bezier) if bezier.degree() == 3 && is_flat(bezier.points()))
    }

    pub(crate) fn jet(&self, t: f64) -> Jet {
        let [first, last] = self.limits();
        each_kind!(self, kind => kind.jet(t.max(first).min(last)))
    }

    /// The part between two distinct parameters, with its ends set to `ends`.
    pub(crate) fn part(&self, range: [f64; 2], ends: [Point; 2]) -> Self {
        self.tidy_part(range, ends, None)
    }

    /// Like [`part`](Self::part). Given a tolerance, a spline keeps no sliver of a knot span, and an ellipse is fitted
    /// to its ends.
    pub(crate) fn tidy_part(&self, [from, to]: [f64; 2], ends: [Point; 2], tolerance: Option<&Tolerance>) -> Self {
        if from > to {
            return self.tidy_part([to, from], [ends[1], ends[0]], tolerance).reversed();
        }
        let unchanged = [from, to] == self.limits() && ends == [self.start(), self.end()];
        match (self, tolerance) {
            // An unclamped spline's ends are computed, so another reader would not find the same bits.
            (Self::Nurbs(nurbs), None) if !nurbs.is_clamped() => nurbs.part(from, to, ends),
            (Self::Nurbs(nurbs), Some(tolerance)) if !unchanged || !nurbs.is_clamped() => {
                nurbs.tidy_part(from, to, ends, tolerance.speck())
            }
            _ if unchanged => self.clone(),
            (Self::Ellipse(arc), Some(tolerance)) => {
                arc.sibling(ends, arc.sweep() * (to - from)).through_its_ends(tolerance.noise())
            }
            _ => each_kind!(self, kind => kind.part(from, to, ends)),
        }
    }

    /// Visits the curve as rational Bézier segments with mild weights, in order.
    pub(crate) fn segments(&self, visit: &mut impl FnMut(&BezierSegment)) {
        each_kind!(self, kind => kind.segments(&mut |segment: BezierSegment| segment.with_mild_weights(visit)));
    }
}
