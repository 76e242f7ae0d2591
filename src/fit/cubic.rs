//! One cubic between two stations.

use super::{INTERVALS, Misses, Samples};
use crate::curve::{Bezier, Curve};
use crate::math::{Vector, cross, distance};
use smallvec::{SmallVec, smallvec};

/// The most steps of Gauss and Newton. More hardly ever save a curve.
const ROUNDS: usize = 7;
/// The samples between the two ends.
const INNER: usize = INTERVALS - 1;

/// Fits a cubic to the samples, and tells how it misses them. Its tangents at the ends are the path's. The lengths of
/// its handles are found by Gauss–Newton steps on the distances of the samples, which makes the error fall with the
/// sixth power of the length. It stops early at a mean distance of `enough`.
pub(super) fn through(samples: &Samples, enough: f64) -> (SmallVec<[Curve; 2]>, Misses) {
    let (from, to) = (samples[0], samples[INTERVALS]);
    let unit = distance(from.point, to.point);
    let chord = (to.point - from.point) / unit;
    let targets: [Vector; INNER] = std::array::from_fn(|i| (samples[i + 1].point - from.point) / unit);
    let mut feet = targets.map(|target| target.dot(&chord).clamp(0.0, 1.0));
    // On a conic the best handles are in the ratio of the sides of the triangle of its tangents.
    let (leaving, arriving) = (cross(from.heading, chord), cross(chord, to.heading));
    let lean = (arriving - leaving) / (arriving + leaving);
    let lean = if lean.is_finite() { lean.clamp(-0.5, 0.5) } else { 0.0 };
    let mut handles = Vector::new(1.0 + lean, 1.0 - lean) / (1.5 + 0.75 * (from.heading + to.heading).norm());
    let mut best = (f64::INFINITY, handles, [(Vector::repeat(f64::NAN), chord); INNER]);
    for round in 0..ROUNDS {
        let (first, second) = (from.heading * handles.x, chord - to.heading * handles.y);
        let [a, b, c] = [first * 3.0, (second - first * 2.0) * 3.0, chord + (first - second) * 3.0];
        let mut gaps = best.2;
        // The samples take each step side by side, so that none waits for the division of another.
        for steps_left in (0..=if round == 0 { 2 } else { 1 }).rev() {
            for ((t, target), (gap, velocity)) in feet.iter_mut().zip(&targets).zip(&mut gaps) {
                *gap = target - ((c * *t + b) * *t + a) * *t;
                *velocity = (c * (3.0 * *t) + b * 2.0) * *t + a;
                if steps_left > 0 {
                    *t = (*t + gap.dot(velocity) / velocity.norm_squared()).clamp(0.0, 1.0);
                }
            }
        }
        let ([mut xx, mut xy, mut yy, mut squares], mut pull) = ([0.0; 4], Vector::zeros());
        for (&t, &(gap, velocity)) in feet.iter().zip(&gaps) {
            let row = Vector::new((1.0 - t) * cross(velocity, from.heading), -t * cross(velocity, to.heading))
                * (3.0 * t * (1.0 - t));
            let weighted = row * velocity.norm_squared().recip();
            (xx, xy, yy) = (xx + weighted.x * row.x, xy + weighted.x * row.y, yy + weighted.y * row.y);
            (pull, squares) = (pull + weighted * cross(velocity, gap), squares + gap.norm_squared());
        }
        let mean = (squares / INTERVALS as f64).sqrt() * unit;
        best = if mean < best.0 { (mean, handles, gaps) } else { best };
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
    let (_, handles, gaps) = best;
    let miss = |i: usize| match gaps.get(i.wrapping_sub(1)) {
        Some((gap, velocity)) => (gap.norm() * unit, velocity.normalize()),
        None => (0.0, samples[i].heading),
    };
    let [first, second] = [from.point + from.heading * (handles.x * unit), to.point - to.heading * (handles.y * unit)];
    (smallvec![Bezier::cubic([from.point, first, second, to.point])], std::array::from_fn(miss))
}
