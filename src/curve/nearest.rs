//! The point of a curve nearest to a given one.

use super::{BezierSegment, Curve};
use crate::math::{Point, distance, lerp};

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
    ///
    /// ```
    /// let nearest = curvesweep::Curve::line([0.0, 0.0], [4.0, 0.0])?.nearest([1.0, 2.0]);
    /// assert_eq!((nearest.parameter, nearest.distance), (0.25, 2.0));
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn nearest(&self, target: impl Into<Point>) -> Nearest {
        let target = target.into();
        let start = self.start();
        let mut best = Nearest { parameter: self.limits()[0], point: start, distance: distance(start, target) };
        if best.distance.is_finite() {
            self.segments(&mut |segment| {
                if segment.loose_bounds().distance_to(target) < best.distance {
                    let (t, distance) = segment.closest(target, 0);
                    if distance < best.distance {
                        best = Nearest { parameter: segment.curve_parameter(t), point: segment.jet(t).point, distance };
                    }
                }
            });
        }
        best
    }
}

impl BezierSegment {
    /// Whether any point of the segment is within `radius` of `target`.
    pub(crate) fn is_within(&self, target: Point, radius: f64) -> bool {
        self.loose_bounds().distance_to(target) <= radius && self.closest(target, 0).1 <= radius
    }

    /// The segment's own parameter of its point nearest to `target`.
    pub(crate) fn parameter_near(&self, target: Point) -> f64 {
        self.closest(target, 0).0
    }

    /// The parameter and the distance of the nearest point: an end, or a root of (point − target) · velocity. Where the
    /// segment is slow, rounding blurs that root, so the search is repeated on a small part around it.
    fn closest(&self, target: Point, depth: u32) -> (f64, f64) {
        /// Half that part's width, in parameter. A narrower one could miss the root; a wider one gains fewer digits.
        const CUSP_WINDOW: f64 = 1e-3;
        let local = self.seen_from(target);
        let mut best = (0.0, local.start().coords.norm());
        let mut consider = |t: f64, gap: f64| best = if gap < best.1 { (t, gap) } else { best };
        consider(1.0, local.end().coords.norm());
        let size = local.loose_bounds().diagonal();
        let [x, y, _] = local.homogeneous(Point::origin(), (size + local.start().coords.norm()).max(f64::MIN_POSITIVE));
        let [dx, dy] = local.hodograph();
        (&x * &dx + &y * &dy).sign_changes(0.0, &mut |t| {
            let jet = local.jet(t);
            consider(t, jet.point.coords.norm());
            if depth < 2 && jet.velocity.norm() < size / 16.0 {
                let (low, high) = ((t - CUSP_WINDOW).max(0.0), (t + CUSP_WINDOW).min(1.0));
                let (fraction, gap) = local.trimmed(low, high).closest(Point::origin(), depth + 1);
                consider(lerp(low, high, fraction), gap);
            }
        });
        best
    }
}
