//! Finds the parameters of a source at which an edge that was derived from it starts and ends.

use crate::brep::Source;
use crate::curve::{Curve, Jet};
use crate::math::{Point, Vector, cross, lerp};

/// A fraction of a range that is more than its rounding, and too little to matter.
const INSIDE: f64 = 1e-12;

/// Moves the ends of a source's range to where `excess` is zero, which is near them. `excess` gets the curve's jet and
/// the end, and gives a value and its slope. Lines and arcs keep an even pace with what is made from them.
pub(crate) fn polish(source: &mut Source, curve: &Curve, excess: impl Fn(Jet, usize) -> (f64, f64)) {
    let ([first, last], reach) = (curve.limits(), (source.range[1] - source.range[0]).abs());
    if matches!(curve, Curve::Line(_) | Curve::Arc(_)) || reach == 0.0 {
        return;
    }
    let middle = lerp(source.range[0], source.range[1], 0.5);
    for (end, own) in source.range.iter_mut().enumerate().filter(|(_, t)| first < **t && **t < last) {
        // At a corner, the side that the range is on counts.
        let mut t = lerp(*own, middle, INSIDE);
        let (mut value, mut slope) = excess(curve.jet(t), end);
        let mut step = -value / slope;
        // Newton's method. Where the curve's pace is uneven a step overshoots, and is halved.
        for _ in 0..32 {
            if !step.is_finite() || step.abs() <= 4.0 * f64::EPSILON * t.abs() {
                break;
            }
            let next = short_of_knots(curve, t, t + step).clamp(first, last);
            let there = excess(curve.jet(next), end);
            if there.0.abs() < value.abs() {
                (t, (value, slope)) = (next, there);
                step = -value / slope;
            } else {
                step = if step.abs() > 1e-9 * reach { (next - t) / 2.0 } else { 0.0 };
            }
        }
        *own = if (t - *own).abs() > INSIDE * reach { t } else { *own };
    }
}

/// Beyond a knot a spline may turn away or stand still, so a step stops there first.
fn short_of_knots(curve: &Curve, from: f64, to: f64) -> f64 {
    let Curve::Nurbs(spline) = curve else { return to };
    let knots = spline.knots();
    let below = knots[..knots.partition_point(|&knot| knot < from.next_down())].last();
    let above = knots.get(knots.partition_point(|&knot| knot <= from.next_up()));
    to.max(below.map_or(to, |knot| knot.next_up())).min(above.map_or(f64::INFINITY, |knot| knot.next_down()))
}

/// For [`polish`]: zero where the curve passes `point` at right angles.
pub(crate) fn foot_of(point: Point, jet: Jet) -> (f64, f64) {
    let (spoke, speed): (Vector, _) = (jet.point - point, jet.velocity.norm());
    // Measured along the tangent, so that a point where the curve stops is no zero.
    let heading = jet.velocity / speed;
    (spoke.dot(&heading), speed + cross(heading, spoke) * cross(heading, jet.acceleration) / speed)
}
