//! Splines, from control points or through fit points.

use super::groups::Record;
use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::math::{Point, Vector, distance};

/// The Gauss–Seidel rounds for the slopes at fit points. Each at least halves the error, so 60 reach the last bit.
const ROUNDS: usize = 60;

/// Reads a SPLINE or a hatch's spline edge, which differ in the group codes of degree and weights.
pub(super) fn read(record: Record, [degree, weights]: [i32; 2], is_closed: bool) -> Result<Curve> {
    let (mut points, mut knots, mut weights) = (record.points(10)?, record.numbers(40)?, record.numbers(weights)?);
    if points.is_empty() {
        let tangent = |code| Ok::<_, Error>(record.vector(code)?.xy().try_normalize(0.0));
        return through(record.points(11)?, [tangent(12)?, tangent(13)?], is_closed);
    }
    let (degree, count) = (record.whole(degree, 3)?.max(0) as usize, points.len());
    if knots.is_empty() && degree < count {
        let clamped = (0..=count + degree).map(|i| i.clamp(degree, count) as f64);
        knots = if is_closed { (0..=count).map(|i| i as f64).collect() } else { clamped.collect() };
    }
    // A periodic spline may state one period only.
    if is_closed && knots.len() == count + 1 && degree <= count {
        let period = knots[count] - knots[0];
        let before = knots[count - degree..count].iter().map(|knot| knot - period);
        knots = before.chain(knots.iter().copied()).chain(knots[1..=degree].iter().map(|knot| knot + period)).collect();
        points.extend_from_within(..degree);
        weights.extend_from_within(..degree.min(weights.len()));
    }
    let is_bezier = count == degree + 1 && knots == bezier_knots(count);
    match (is_bezier, weights.iter().all(|&weight| weight == 1.0)) {
        (true, true) => Curve::bezier(points),
        (true, false) => Curve::rational_bezier(points, weights),
        (false, true) => Curve::b_spline(degree, points, knots),
        (false, false) => Curve::nurbs(degree, points, knots, weights),
    }
}

pub(super) fn bezier_knots(points: usize) -> Vec<f64> {
    [vec![0.0; points], vec![1.0; points]].concat()
}

/// The cubic spline that AutoCAD draws through fit points: its parameter is the length along the chords, and where no
/// tangent is given an end has no curvature.
fn through(mut points: Vec<Point>, tangents: [Option<Vector>; 2], is_closed: bool) -> Result<Curve> {
    points.extend(points.first().copied().filter(|_| is_closed));
    points.dedup();
    if points.len() < 2 {
        return Err(Error::argument("it has no control points, and fewer than two fit points"));
    }
    let last = points.len() - 1;
    let steps: Vec<f64> = points.windows(2).map(|pair| distance(pair[0], pair[1])).collect();
    let chords: Vec<Vector> = (0..last).map(|i| (points[i + 1] - points[i]) / steps[i]).collect();
    let mut slopes = vec![Vector::zeros(); last + 1];
    for i in (0..ROUNDS).flat_map(|_| 0..=last) {
        // The slope that would leave no curvature here, for the span before and for the span after.
        let (before, after) = ((i + last - 1) % last, i % last);
        let free = [chords[before] * 1.5 - slopes[before] * 0.5, chords[after] * 1.5 - slopes[after + 1] * 0.5];
        let smooth = free[0].lerp(&free[1], steps[before] / (steps[before] + steps[after]));
        slopes[i] = match i {
            0 => tangents[0].unwrap_or(if is_closed { smooth } else { free[1] }),
            _ if i == last => tangents[1].unwrap_or(if is_closed { smooth } else { free[0] }),
            _ => smooth,
        };
    }
    let mut control = vec![points[0], points[0] + slopes[0] * (steps[0] / 3.0)];
    for i in 1..last {
        let bend = (chords[i] * 3.0 - slopes[i] * 2.0 - slopes[i + 1]) * (steps[i - 1] / 3.0);
        control.push(points[i] + slopes[i] * ((steps[i] - steps[i - 1]) / 3.0) - bend);
    }
    control.extend([points[last] - slopes[last] * (steps[last - 1] / 3.0), points[last]]);
    let mut knots = vec![0.0; 4];
    steps.iter().for_each(|step| knots.push(knots[knots.len() - 1] + step));
    knots.extend([knots[knots.len() - 1]; 3]);
    Curve::b_spline(3, control, knots)
}
