//! Trims a curve at points that its own parameter is too coarse to name.
//!
//! Beside an extreme weight, or between knots that all but coincide, one rounding of the parameter is a long way on the
//! curve. The cut is then found again within its span, measured from the nearer end, where there are digits to spare.

use super::segment::Barycentric;
use super::{BezierSegment, Curve};
use crate::math::{Point, distance, lerp};

/// A position within one knot span of a spline.
#[derive(Clone, Copy)]
pub(super) struct SpanPosition {
    pub span: usize,
    pub fraction: Barycentric,
}

impl Curve {
    /// The part between the points nearest to `ends`, whose parameters are `range` to within a few roundings. `None` if
    /// that part is empty, or if the curve is neither a Bézier nor a spline.
    pub(crate) fn precise_part(&self, range: [f64; 2], ends: [Point; 2]) -> Option<Self> {
        let around = |t: f64, scale: f64| [-4.0, 4.0].map(|roundings| t + roundings * f64::EPSILON * scale);
        match self {
            Self::Bezier(bezier) => {
                let [from, to] = [0, 1].map(|i| locate(&bezier.segment(), around(range[i], 1.0), ends[i]).1);
                from.is_before(to).then(|| bezier.between(from, to, ends))
            }
            Self::Nurbs(nurbs) => {
                let [from, to] = [0, 1].map(|i| {
                    let window = around(range[i], range[i].abs());
                    let positions = nurbs.spans_near(window).map(|span| {
                        let [low, high] = [span, span + 1].map(|knot| nurbs.knots()[knot]);
                        let [first, last] = window.map(|t| (t - low) / (high - low));
                        let window = [around(first, 1.0)[0], around(last, 1.0)[1]];
                        let (distance, fraction) = locate(&nurbs.segment(span), window, ends[i]);
                        (distance, SpanPosition { span, fraction })
                    });
                    positions.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
                });
                nurbs.between(from?, to?, ends)
            }
            _ => None,
        }
    }
}

/// The distance and the parameter of the point nearest to `target`, within a window of a segment's parameter.
fn locate(segment: &BezierSegment, window: [f64; 2], target: Point) -> (f64, Barycentric) {
    let is_late = window[0] + window[1] > 1.0;
    let [low, high] = window.map(|t| t.clamp(0.0, 1.0)).map(|t| if is_late { 1.0 - t } else { t });
    let fraction = |t: f64| if is_late { Barycentric::of(t).flipped() } else { Barycentric::of(t) };
    let part = segment.between(fraction(low), fraction(high));
    let t = part.parameter_near(target);
    (distance(part.jet(t).point, target), fraction(lerp(low, high, t)))
}
