//! Two proofs that a pair of segments is apart: by their chords, and by a curve that runs between them.

use crate::curve::BezierSegment;
use crate::math::{Point, cross};
use smallvec::{SmallVec, smallvec};

/// The distance between the chords of two segments, and the point of the first where it is found.
pub(super) fn chord_gap(first: &BezierSegment, second: &BezierSegment) -> (f64, Point) {
    let (gap, [fraction, _]) = crate::curve::chord_gap(first, second);
    (gap, first.start() + (first.end() - first.start()) * fraction)
}

/// Whether the heights of the two segments over a quartic through the first differ everywhere by more than `clearance`.
/// To separate two curves that run a gap apart, chords need √(size / gap) parts, and this the fifth root.
pub(super) fn are_parted_by_a_quartic(first: &BezierSegment, second: &BezierSegment, clearance: f64) -> bool {
    let (origin, chord) = (first.start(), first.end() - first.start());
    let length = chord.norm();
    let axis = chord / length;
    let frame = |p: Point| [(p - origin).dot(&axis) / length, cross(axis, p - origin) / length];
    if !first.polygon().iter().all(|control| (frame(control.point)[0] - 0.5).abs() <= 0.501) {
        return false;
    }
    let samples = [0.0, 0.15, 0.5, 0.85, 1.0].map(|t| frame(first.jet(t).point));
    let (nodes, mut differences) = (samples.map(|sample| sample[0]), samples.map(|sample| sample[1]));
    for level in 1..5 {
        for i in (level..5).rev() {
            differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - level]);
        }
    }
    let heights = |segment: &BezierSegment| heights_over(segment, frame, nodes, differences);
    let steepness: f64 = (1..5).map(|i| i as f64 * differences[i].abs()).sum();
    let margin = clearance / length * steepness.hypot(1.0);
    let (mine, theirs) = (heights(first), heights(second));
    steepness < 1.0 && (theirs[0] - mine[1] > margin || mine[0] - theirs[1] > margin)
}

/// Bounds on the height of a segment over a quartic in Newton's form.
fn heights_over(
    segment: &BezierSegment,
    frame: impl Fn(Point) -> [f64; 2],
    nodes: [f64; 5],
    differences: [f64; 5],
) -> [f64; 2] {
    // Bernstein coefficients with their binomials multiplied in, so that a product is just a convolution.
    let (degree, mut binomial) = (segment.degree(), 1.0 / segment.polygon()[0].weight);
    let mut terms = SmallVec::<[[f64; 3]; 4]>::new();
    for (i, control) in segment.polygon().iter().enumerate() {
        let ([x, y], w) = (frame(control.point), control.weight * binomial);
        terms.push([x * w, y * w, w]);
        binomial *= (degree - i) as f64 / (i + 1) as f64;
    }
    // Horner's scheme, with every term brought over the denominator w⁴: the quartic, y·w³ and w⁴.
    let mut sums: SmallVec<[[f64; 3]; 13]> = smallvec![[0.0; 3]; 4 * degree + 1];
    let (sums, terms) = (&mut sums[..], &terms[..]);
    sums[0] = [differences[4], 1.0, 1.0];
    for step in (0..4).rev() {
        for k in (0..=(4 - step) * degree).rev() {
            let mut next = [0.0; 3];
            for (&[x, y, w], old) in terms.iter().zip(sums[..=k].iter().rev()) {
                next[0] += old[0] * (x - nodes[step] * w);
                next[1] += old[1] * if step == 0 { y } else { w };
                next[2] += old[2] * w;
            }
            sums[k] = [next[0] + differences[step] * next[2], next[1], next[2]];
        }
    }
    let heights = sums.iter().map(|[quartic, y, w]| (y - quartic) / w);
    heights.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], height| [least.min(height), most.max(height)])
}
