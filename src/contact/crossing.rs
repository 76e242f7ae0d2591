//! The position of a crossing that is known to exist: in closed form for lines and circles, and otherwise by Newton's
//! method in a bracket. The point always lies in the boxes of both arcs.

use super::circles::CirclePair;
use super::gap::{Gap, Sample};
use crate::math::solve::newton;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, fraction, lerp};
use crate::monotone::MonotoneArc;

/// The crossing of a rising arc and a falling one.
pub(super) fn of_transversal(a: &MonotoneArc, b: &MonotoneArc, tolerance: &Tolerance) -> Point {
    let (a, b) = if a.rise > 0.0 { (a, b) } else { (b, a) };
    let in_both = |p: Point| a.bounds().distance_to(p).max(b.bounds().distance_to(p)) <= tolerance.rounding;
    let point = closed_form(a, b, in_both).unwrap_or_else(|| {
        // The frame of `b` is that of `a` turned a quarter, so the height over `b` only grows along `a`.
        let (along_b, across_b) = b.frame(a.from);
        let height = |along: f64| {
            let mine = a.probe(along);
            let theirs = b.probe(along_b - mine.across);
            (theirs.across - (across_b - along), 1.0 - theirs.slope * mine.slope)
        };
        let chords = -across_b + chord_slope(b) * along_b;
        let guess = (-chords / (1.0 - chord_slope(a) * chord_slope(b))).max(0.0).min(a.length());
        let along = newton(height, 0.0, a.length(), guess, tolerance.rounding);
        a.point(along, a.probe(along).across)
    });
    in_boxes(a, b, point)
}

fn chord_slope(arc: &MonotoneArc) -> f64 {
    let (along, across) = arc.frame(arc.to);
    across / along
}

/// The crossing between two samples of opposite sign, between which the gap is monotone.
pub(super) fn in_bracket(gap: &Gap, first: &Sample, last: &Sample) -> Point {
    let [a, b] = gap.arcs;
    let in_bracket = |p: Point| {
        (first.along..=last.along).contains(&a.frame(p).0)
            && a.bounds().distance_to(p).max(b.bounds().distance_to(p)) <= gap.tolerance.rounding
    };
    let point = closed_form(a, b, in_bracket).unwrap_or_else(|| {
        let (below, above) = if first.gap() < last.gap() { (first, last) } else { (last, first) };
        let guess = lerp(below.along, above.along, fraction(below.gap(), below.gap() - above.gap()));
        let value_and_slope = |along: f64| {
            let sample = gap.sample(along);
            (sample.gap(), sample.slope())
        };
        gap.point(&gap.sample(newton(value_and_slope, below.along, above.along, guess, gap.tolerance.rounding)))
    });
    in_boxes(a, b, point)
}

/// The crossing of two lines or circles that `fits`. Nothing for other arcs, or where they are so nearly parallel that
/// rounding moves the root out of its bracket.
#[inline]
fn closed_form(a: &MonotoneArc, b: &MonotoneArc, fits: impl Fn(Point) -> bool) -> Option<Point> {
    let circles = CirclePair::new(a, b)?;
    let fits = |p: &Point| p.x.is_finite() && p.y.is_finite() && fits(*p);
    if a.is_straight() && b.is_straight() {
        Some(circles.line_crossing()).filter(fits)
    } else {
        circles.crossings().into_iter().find(fits)
    }
}

/// Clamps a point to the boxes of both arcs, a straight one last. A crossing with a horizontal or vertical line then
/// lies on it exactly.
#[inline]
fn in_boxes(a: &MonotoneArc, b: &MonotoneArc, point: Point) -> Point {
    let (loose, firm) = if a.is_straight() { (b, a) } else { (a, b) };
    firm.bounds().clamp(loose.bounds().clamp(point))
}
