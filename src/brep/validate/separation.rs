//! Two proofs that a pair of segments is apart: by their chords, and by a curve that runs between them.

use crate::curve::Segment;
use crate::math::bernstein::Bernstein;
use crate::math::{Point, cross, distance_to_chord};

/// The distance between the chords of two segments, and a point of one of them where it is found.
pub(super) fn chord_gap(first: &Segment, second: &Segment) -> (f64, Point) {
    let ([a, b], [c, d]) = ([first.start(), first.end()], [second.start(), second.end()]);
    // On almost collinear chords the sides are rounding, so a crossing is measured like any other point.
    let sides = [cross(d - c, a - c), cross(d - c, b - c)];
    let crossing = a + (b - a) * (sides[0] / (sides[0] - sides[1])).max(0.0).min(1.0);
    let of_first = [a, b, crossing].map(|p| (distance_to_chord(p, c, d), p));
    let of_second = [c, d].map(|p| (distance_to_chord(p, a, b), p));
    of_first
        .into_iter()
        .chain(of_second)
        .fold((f64::INFINITY, a), |best, next| if next.0 < best.0 { next } else { best })
}

/// Whether the heights of the two segments over a quartic through the first differ everywhere by more than
/// `clearance`. Chords need the square root of size over gap in pieces to part near twins; this needs the fifth root.
pub(super) fn are_parted_by_a_quartic(first: &Segment, second: &Segment, clearance: f64) -> bool {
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
    let heights = |segment: &Segment| {
        let weight = |i: usize| segment.polygon()[i].weight / segment.polygon()[0].weight;
        let weighted =
            |axis: usize| (0..=segment.degree()).map(|i| frame(segment.polygon()[i].point)[axis] * weight(i)).collect();
        let (x, y, w): (Bernstein, Bernstein, Bernstein) =
            (weighted(0), weighted(1), (0..=segment.degree()).map(weight).collect());
        // Horner's scheme on Newton's form, with every term brought over the denominator w⁴.
        let (mut quartic, mut power) = (Bernstein::from_iter([differences[4]]), Bernstein::from_iter([1.0]));
        let mut own = y;
        for i in (0..4).rev() {
            power = &power * &w;
            quartic = &quartic * &(x.clone() - w.scaled(nodes[i])) + power.scaled(differences[i]);
            own = if i > 0 { &own * &w } else { own };
        }
        (own - quartic).range_over(&power)
    };
    let steepness: f64 = (1..5).map(|i| i as f64 * differences[i].abs()).sum();
    let margin = clearance / length * steepness.hypot(1.0);
    let (mine, theirs) = (heights(first), heights(second));
    steepness < 1.0 && (theirs[0] - mine[1] > margin || mine[0] - theirs[1] > margin)
}
