//! The point of a curve nearest to a given one.

use super::{Curve, Pace, Segment};
use crate::math::{Point, distance};

/// The answer of [`Curve::nearest`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    /// The curve's parameter there.
    pub parameter: f64,
    /// The point of the curve.
    pub point: Point,
    /// Its distance from the point asked about.
    pub distance: f64,
}

impl Curve {
    /// The point of the curve nearest to `target`; one of them, if several are as near.
    /// The distance is not finite if the target is not.
    pub fn nearest(&self, target: impl Into<Point>) -> Nearest {
        let target = target.into();
        let start = self.start();
        let mut best = Nearest { parameter: self.limits()[0], point: start, distance: distance(start, target) };
        if best.distance.is_finite() {
            self.segments(&mut |segment| segment.improve(target, &mut best));
        }
        best
    }
}

impl Segment {
    pub(crate) fn is_within(&self, target: Point, radius: f64) -> bool {
        let mut best = Nearest { parameter: 0.0, point: target, distance: radius.next_up() };
        self.improve(target, &mut best);
        best.distance.min(distance(self.start(), target)) <= radius
    }

    /// The segment's own parameter of its point nearest to `target`.
    pub(crate) fn parameter_near(&self, target: Point) -> f64 {
        let mut own = self.clone();
        own.pace = Pace::even(0.0, 1.0);
        let mut best = Nearest { parameter: 0.0, point: self.start(), distance: distance(self.start(), target) };
        own.improve(target, &mut best);
        best.parameter
    }

    fn improve(&self, target: Point, best: &mut Nearest) {
        let hull = self.hull();
        if hull.distance_to(target) >= best.distance {
            return;
        }
        let mut consider = |t: f64| {
            let point = self.jet(t).point;
            if distance(point, target) < best.distance {
                *best = Nearest { parameter: self.pace.at(t), point, distance: distance(point, target) };
            }
        };
        consider(1.0);
        let [x, y, _] = self.homogeneous(target, hull.including(target).diagonal());
        let [dx, dy] = self.heading();
        (&x * &dx + &y * &dy).sign_changes(0.0, &mut |t| {
            consider(t);
            // Near a cusp the root is poorly conditioned, and a step along the curve itself does better.
            let jet = self.jet(t);
            let step = (target - jet.point).dot(&jet.velocity) / jet.velocity.norm_squared();
            if (0.0..=1.0).contains(&(t + step)) {
                consider(t + step);
            }
        });
    }
}
