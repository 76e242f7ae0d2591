//! Cuts at places that the curve's own parameter cannot name.
//!
//! Beside an extreme weight, or between knots that all but coincide, one rounding of the parameter is a long way on
//! the curve. The cut is then found again within its span, measured from the nearer end, where digits are plentiful.

use super::segment::Share;
use super::{BezierSegment, Curve};
use crate::math::{Point, distance, lerp};

/// A place within one span of a curve.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub span: usize,
    pub fraction: Share,
}

impl Curve {
    /// The part between the points beside `ends`, whose parameters are `range` to within a few roundings.
    /// Nothing if that part is empty, or if this kind of curve has no use for it.
    pub(crate) fn precise_part(&self, range: [f64; 2], ends: [Point; 2]) -> Option<Self> {
        let blur = |t: f64, scale: f64| [-4.0, 4.0].map(|roundings| t + roundings * f64::EPSILON * scale);
        match self {
            Self::Bezier(bezier) => {
                let [from, to] = [0, 1].map(|i| locate(&bezier.segment(), blur(range[i], 1.0), ends[i]).1);
                from.is_before(to).then(|| bezier.between(from, to, ends))
            }
            Self::Nurbs(nurbs) => {
                let [from, to] = [0, 1].map(|i| {
                    let window = blur(range[i], range[i].abs());
                    let places = nurbs.spans_near(window).map(|span| {
                        let [low, high] = [span, span + 1].map(|knot| nurbs.knots()[knot]);
                        let fractions = window.map(|t| (t - low) / (high - low));
                        let (miss, fraction) = locate(
                            &nurbs.segment(span),
                            [blur(fractions[0], 1.0)[0], blur(fractions[1], 1.0)[1]],
                            ends[i],
                        );
                        (miss, Place { span, fraction })
                    });
                    places.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
                });
                nurbs.between(from?, to?, ends)
            }
            _ => None,
        }
    }
}

/// The place within a window of a segment's parameter that is nearest to `target`, and its distance.
fn locate(segment: &BezierSegment, window: [f64; 2], target: Point) -> (f64, Share) {
    let is_late = window[0] + window[1] > 1.0;
    let [low, high] = window.map(|t| t.clamp(0.0, 1.0)).map(|t| if is_late { 1.0 - t } else { t });
    let fraction = |t: f64| if is_late { Share::of(t).flipped() } else { Share::of(t) };
    let stretch = segment.between(fraction(low), fraction(high));
    let t = stretch.parameter_near(target);
    (distance(stretch.jet(t).point, target), fraction(lerp(low, high, t)))
}
