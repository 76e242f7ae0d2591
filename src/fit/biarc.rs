//! Two tangent arcs between two stations.

use super::{INTERVALS, Misses, Samples};
use crate::curve::{CircularArc, Curve};
use crate::math::{cross, left, rotated, turn_between};
use smallvec::{SmallVec, smallvec};

/// Fits two arcs to the samples, and tells how they miss them.
/// Their chords are equal, which is possible for any two directions. One arc is enough where it meets both.
pub(super) fn through(samples: &Samples) -> (SmallVec<[Curve; 2]>, Misses) {
    let (from, to) = (samples[0], samples[INTERVALS]);
    let chord = to.point - from.point;
    let [leaving, arriving] = [from, to].map(|end| turn_between(chord, end.heading));
    let lean = (leaving - arriving) / 4.0;
    let (half, sweeps) = (rotated(chord, lean) / (2.0 * lean.cos()), [2.0 * (lean - leaving), 2.0 * (lean + arriving)]);
    let joint = from.point + half;
    let misses = samples.map(|sample| {
        let is_late = (sample.point - joint).dot(&chord) > 0.0;
        let (end, curvature) =
            ([from, to][usize::from(is_late)], 2.0 * (sweeps[usize::from(is_late)] / 2.0).sin() / half.norm());
        let spoke = sample.point - end.point;
        (
            cross(end.heading, spoke) - curvature * spoke.norm_squared() / 2.0,
            (end.heading + left(spoke) * curvature).normalize(),
        )
    });
    if (leaving + arriving).abs() <= 1e-12 {
        return (smallvec![CircularArc::between([from.point, to.point], arriving - leaving)], misses);
    }
    (
        smallvec![
            CircularArc::between([from.point, joint], sweeps[0]),
            CircularArc::between([joint, to.point], sweeps[1])
        ],
        misses,
    )
}
