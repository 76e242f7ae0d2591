//! One cubic between two stations.

use super::{INTERVALS, Misses, Samples};
use crate::curve::{Bezier, Curve};
use crate::math::{Vector, cross, distance};
use smallvec::{SmallVec, smallvec};

const ROUNDS: usize = 7;

/// Its tangents at the ends are the path's. The lengths of its handles are found by Gauss–Newton steps on the distances
/// of the samples, which makes the error fall with the sixth power of the length. It stops early at `enough`.
pub(super) fn through(samples: &Samples, enough: f64) -> (SmallVec<[Curve; 2]>, Misses) {
    let (from, to) = (samples[0], samples[INTERVALS]);
    let unit = distance(from.point, to.point);
    let targets = samples.map(|sample| (sample.point - from.point) / unit);
    let chord = targets[INTERVALS];
    let mut feet = targets.map(|target| target.dot(&chord).clamp(0.0, 1.0));
    // On a conic the best handles are in the ratio of the sides of the triangle of its tangents.
    let (leaving, arriving) = (cross(from.heading, chord), cross(chord, to.heading));
    let lean = Some((arriving - leaving) / (arriving + leaving))
        .filter(|lean| lean.is_finite())
        .unwrap_or(0.0)
        .clamp(-0.5, 0.5);
    let mut handles = Vector::new(1.0 + lean, 1.0 - lean) / (1.5 + 0.75 * (from.heading + to.heading).norm());
    let mut misses: Misses = samples.map(|sample| (0.0, sample.heading));
    let mut best = (f64::INFINITY, handles, misses.map(|miss| (f64::NAN, miss.1)));
    for round in 0..ROUNDS {
        let (first, second) = (from.heading * handles.x, chord - to.heading * handles.y);
        let [a, b, c] = [first * 3.0, (second - first * 2.0) * 3.0, chord + (first - second) * 3.0];
        let motion = |t: f64| (((c * t + b) * t + a) * t, (c * (3.0 * t) + b * 2.0) * t + a);
        let ([mut xx, mut xy, mut yy], mut pull) = ([0.0; 3], Vector::zeros());
        for i in 1..INTERVALS {
            for _ in 0..if round == 0 { 3 } else { 2 } {
                let (point, velocity) = motion(feet[i]);
                feet[i] = (feet[i] + (targets[i] - point).dot(&velocity) / velocity.norm_squared()).clamp(0.0, 1.0);
            }
            let (t, (point, velocity)) = (feet[i], motion(feet[i]));
            let direction = velocity.normalize();
            misses[i] = ((targets[i] - point).norm() * unit, direction);
            let row = Vector::new((1.0 - t) * cross(direction, from.heading), -t * cross(direction, to.heading))
                * (3.0 * t * (1.0 - t));
            (xx, xy, yy) = (xx + row.x * row.x, xy + row.x * row.y, yy + row.y * row.y);
            pull += row * cross(direction, targets[i] - point);
        }
        let mean = misses.iter().map(|miss| miss.0).sum::<f64>() / INTERVALS as f64;
        best = if mean < best.0 { (mean, handles, misses) } else { best };
        // Lengthening one handle and shortening the other changes a flat curve little, and not linearly. Every other
        // step is damped that way, and mends the bulge alone.
        let damping = (xx + yy) * if round % 2 == 0 { 1e-2 } else { 1e-14 };
        let (xx, yy) = (xx + damping, yy + damping);
        let step = Vector::new(yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x) / (xx * yy - xy * xy);
        if mean <= enough || !step.sum().is_finite() {
            break;
        }
        handles = (handles + step * (0.15 / step.amax()).min(1.0)).map(|length| length.clamp(0.01, 1.5));
    }
    let (_, handles, misses) = best;
    let [first, second] = [from.point + from.heading * (handles.x * unit), to.point - to.heading * (handles.y * unit)];
    (smallvec![Bezier::cubic([from.point, first, second, to.point])], misses)
}
