//! One cubic between two stations.

use super::{INTERVALS, Misses, Samples};
use crate::curve::{Bezier, Curve};
use crate::math::{Vector, cross, distance, left};
use smallvec::{SmallVec, smallvec};

const ROUNDS: usize = 5;

/// Its tangents at the ends are the path's. The lengths of its handles are found by Gauss–Newton steps on the distances
/// of the samples, which makes the error fall with the sixth power of the length.
pub(super) fn through(samples: &Samples) -> (SmallVec<[Curve; 2]>, Misses) {
    let (from, to) = (samples[0], samples[INTERVALS]);
    let unit = distance(from.point, to.point);
    let targets = samples.map(|sample| (sample.point - from.point) / unit);
    let chord = targets[INTERVALS];
    let mut feet = targets.map(|target| target.dot(&chord).clamp(0.0, 1.0));
    let mut handles =
        Vector::repeat(2.0 / (3.0 * (1.0 + ((1.0 + from.heading.dot(&to.heading)) / 2.0).max(0.0).sqrt())));
    let mut misses: Misses = samples.map(|sample| (0.0, sample.heading));
    for round in 0..=ROUNDS {
        let (first, second) = (from.heading * handles.x, chord - to.heading * handles.y);
        let [a, b, c] = [first * 3.0, (second - first * 2.0) * 3.0, chord + (first - second) * 3.0];
        let motion = |t: f64| (((c * t + b) * t + a) * t, (c * (3.0 * t) + b * 2.0) * t + a);
        let ([mut xx, mut xy, mut yy], mut pull) = ([0.0; 3], Vector::zeros());
        for i in 1..INTERVALS {
            for _ in 0..2 {
                let (point, velocity) = motion(feet[i]);
                feet[i] = (feet[i] + (targets[i] - point).dot(&velocity) / velocity.norm_squared()).clamp(0.0, 1.0);
            }
            let (t, (point, velocity)) = (feet[i], motion(feet[i]));
            let direction = velocity.normalize();
            misses[i] = ((targets[i] - point).norm() * unit, direction);
            let row = Vector::new((1.0 - t) * cross(direction, from.heading), -t * cross(direction, to.heading))
                * (3.0 * t * (1.0 - t));
            (xx, xy, yy) = (xx + row.x * row.x, xy + row.x * row.y, yy + row.y * row.y);
            pull += row * left(direction).dot(&(targets[i] - point));
        }
        // Lengthening one handle and shortening the other hardly changes a flat curve, so that way is damped.
        let damping = (xx + yy) * 0.03_f64.powi(round as i32 + 1);
        let (xx, yy) = (xx + damping, yy + damping);
        let step = Vector::new(yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x) / (xx * yy - xy * xy);
        if round == ROUNDS || !step.amax().is_finite() {
            break;
        }
        handles = (handles + step * (0.15 / step.amax()).min(1.0)).map(|length| length.clamp(0.01, 1.5));
    }
    let [first, second] = [from.point + from.heading * (handles.x * unit), to.point - to.heading * (handles.y * unit)];
    (smallvec![Bezier::cubic([from.point, first, second, to.point])], misses)
}
