//! Lengths along a chain of curves, and the points that lie at them.

use super::{BezierSegment, Curve};
use crate::error::{Error, Result, finite};
use crate::math::solve::{bracketed, newton};
use crate::math::{Point, Vector, cross, fraction};

/// Where a curve stands still, its direction is that of a chord over this fraction of its domain. A longer chord would
/// lean with the bend, and a shorter one would be lost in rounding.
const STALL_CHORD: f64 = 1e-4;

/// A point of a path. See [`points_along`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PathPoint {
    /// The curve that it lies on, from 0. At a joint, that is the one which starts there.
    pub curve: usize,
    /// That curve's parameter.
    pub parameter: f64,
    /// The position.
    pub point: Point,
    /// The direction of travel, of length 1. It is zero on a curve of no length.
    pub tangent: Vector,
}

/// The points at some `lengths` from the start of a path, in O(log n) time each. A length beyond an end stands for that
/// end, and a gap between two curves has no length. A path without curves is an error.
///
/// ```
/// use curvesweep::{Curve, points_along};
/// let track = [Curve::line([0.0, 0.0], [4.0, 0.0])?, Curve::line([4.0, 0.0], [4.0, 4.0])?];
/// let holes = points_along(&track, [1.0, 5.0])?;
/// assert_eq!((holes[1].curve, holes[1].point, holes[1].tangent), (1, [4.0, 1.0].into(), [0.0, 1.0].into()));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn points_along(path: &[Curve], lengths: impl IntoIterator<Item = f64>) -> Result<Vec<PathPoint>> {
    if path.is_empty() {
        return Err(Error::argument("the path has no curves"));
    }
    let ruler = Ruler::new(path);
    let locate = |length| {
        let (curve, parameter) = ruler.locate(finite(length, "a length")?);
        let (point, tangent) = (path[curve].point_at(parameter), path[curve].tangent_at(parameter));
        Ok(PathPoint { curve, parameter, point, tangent })
    };
    lengths.into_iter().map(locate).collect()
}

impl Curve {
    /// The curvature at `t`: one over the radius of the osculating circle, positive where the curve turns left.
    /// It is NaN where the curve stands still, as at a cusp.
    ///
    /// ```
    /// let parabola = curvesweep::Curve::bezier([[-1.0, 1.0], [0.0, -1.0], [1.0, 1.0]])?;
    /// assert_eq!((parabola.curvature_at(0.5), parabola.reversed().curvature_at(0.5)), (2.0, -2.0));
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn curvature_at(&self, t: f64) -> f64 {
        let jet = self.jet(t);
        let speed = jet.velocity.norm();
        cross(jet.velocity / speed, jet.acceleration / speed) / speed
    }

    /// The unit tangent. Where the curve stands still it is the direction in which it leaves, or at its end, arrives.
    fn tangent_at(&self, t: f64) -> Vector {
        let (jet, [first, last]) = (self.jet(t), self.limits());
        let (onwards, step) = (if t < last { 1.0 } else { -1.0 }, STALL_CHORD * (last - first));
        let chord =
            || (self.point_at(t + step) - self.point_at(if t < last { t } else { t - step })).try_normalize(0.0);
        let by_derivatives = jet.velocity.try_normalize(0.0).or((jet.acceleration * onwards).try_normalize(0.0));
        by_derivatives.or_else(chord).unwrap_or_default()
    }
}

/// A table of the lengths along a chain of one or more curves.
pub(crate) struct Ruler {
    spans: Vec<Span>,
}

/// A line, an arc, or one segment of another curve.
struct Span {
    curve: usize,
    /// The length of the chain before it.
    start: f64,
    length: f64,
    /// Nothing for a line or an arc, whose parameter runs evenly in length.
    segment: Option<Box<BezierSegment>>,
}

impl Ruler {
    pub fn new(curves: &[Curve]) -> Self {
        let (mut spans, mut start) = (Vec::with_capacity(curves.len()), 0.0);
        for (index, curve) in curves.iter().enumerate() {
            let mut add = |length: f64, segment| {
                spans.push(Span { curve: index, start, length, segment });
                start += length;
            };
            match curve {
                Curve::Line(_) | Curve::Arc(_) => add(curve.length(), None),
                _ => curve.segments(&mut |segment| add(segment.length(), Some(Box::new(segment.clone())))),
            }
        }
        Self { spans }
    }

    pub fn total(&self) -> f64 {
        self.spans.last().map_or(0.0, |last| last.start + last.length)
    }

    /// The curve and its parameter at a length from the start, or at the nearer end.
    pub fn locate(&self, length: f64) -> (usize, f64) {
        let span = &self.spans[self.spans.partition_point(|span| span.start <= length).saturating_sub(1)];
        let rest = length - span.start;
        let even = if length >= span.start + span.length { 1.0 } else { fraction(rest, span.length) };
        let Some(segment) = &span.segment else { return (span.curve, even) };
        if even == 0.0 || even == 1.0 {
            return (span.curve, segment.curve_parameter(even));
        }
        let local = segment.seen_from(segment.start());
        let excess = |t: f64| (local.trimmed(0.0, t).length() - rest, local.jet(t).velocity.norm());
        (span.curve, segment.curve_parameter(newton(excess, 0.0, 1.0, even, 16.0 * f64::EPSILON * span.length)))
    }

    /// The length from the start to a parameter of one of the curves.
    pub fn length_to(&self, curve: usize, t: f64) -> f64 {
        let first = |span: &Span| span.segment.as_ref().map_or(0.0, |segment| segment.curve_parameter(0.0));
        let after = self.spans.partition_point(|span| (span.curve, first(span)) <= (curve, t));
        let span = &self.spans[after.saturating_sub(1)];
        let Some(segment) = &span.segment else { return span.start + t * span.length };
        let own = bracketed(|own| segment.curve_parameter(own) - t, 0.0, 1.0, 0.0);
        span.start + segment.seen_from(segment.start()).trimmed(0.0, own).length()
    }
}
