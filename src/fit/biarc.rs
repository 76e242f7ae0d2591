//! Two tangent arcs between two stations.

use super::{INTERVALS, Misses, Samples, Station};
use crate::curve::{CircularArc, Curve};
use crate::math::{Point, Vector, cross, distance, left, rotated, turn_between};
use smallvec::{SmallVec, smallvec};
use std::f64::consts::TAU;

/// All biarcs between two stations. Their joints lie on one arc between the two points, the *locus*.
pub(super) struct Family {
    ends: [Point; 2],
    /// The angles from the chord to the two headings.
    leaving: f64,
    arriving: f64,
}

/// Chooses one biarc of a family.
#[derive(Clone, Copy)]
pub(super) enum Joint {
    /// At this fraction of the locus. Half way, the two chords are equal, which is possible for any two directions.
    At(f64),
    /// Where the first arc is a line.
    AfterLine,
    /// Where the second is.
    BeforeLine,
}

impl Family {
    pub fn between(from: Station, to: Station) -> Self {
        let [leaving, arriving] = [from, to].map(|end| turn_between(to.point - from.point, end.heading));
        Self { ends: [from.point, to.point], leaving, arriving }
    }

    /// Half the sweep of the locus.
    fn half_turn(&self) -> f64 {
        (self.arriving - self.leaving) / 2.0
    }

    /// The fraction of the locus at which a joint lies.
    pub fn fraction(&self, joint: Joint) -> f64 {
        match joint {
            Joint::At(fraction) => fraction,
            Joint::AfterLine => 1.0 + self.leaving / self.half_turn(),
            Joint::BeforeLine => self.arriving / self.half_turn(),
        }
    }

    /// The point of a joint, and the sweeps of the two arcs.
    fn shape(&self, joint: Joint) -> (Point, [f64; 2]) {
        let (fraction, half) = (self.fraction(joint), self.half_turn());
        let (lean, scale) =
            (half * (fraction - 1.0), if half == 0.0 { fraction } else { (half * fraction).sin() / half.sin() });
        let first = if let Joint::AfterLine = joint { 0.0 } else { 2.0 * (lean - self.leaving) };
        let second = if let Joint::BeforeLine = joint { 0.0 } else { 2.0 * (self.arriving - half * fraction) };
        (self.ends[0] + rotated(self.ends[1] - self.ends[0], lean) * scale, [first, second])
    }

    /// The two arcs with this joint, and their direction there. Nothing if it is not between the ends.
    pub fn member(&self, joint: Joint) -> Option<([Curve; 2], Vector)> {
        let ((point, sweeps), fraction) = (self.shape(joint), self.fraction(joint));
        let is_proper = fraction > 0.0 && fraction < 1.0 && sweeps.iter().all(|sweep| sweep.abs() < TAU);
        let heading = rotated((point - self.ends[0]).try_normalize(0.0).filter(|_| is_proper)?, sweeps[0] / 2.0);
        let arcs = [([self.ends[0], point], sweeps[0]), ([point, self.ends[1]], sweeps[1])];
        (point != self.ends[1]).then(|| (arcs.map(|(ends, sweep)| CircularArc::between(ends, sweep)), heading))
    }

    /// Roughly the signed distance of a point from the locus.
    pub fn side_of(&self, point: Point) -> f64 {
        let (chord, spoke, (sin, cos)) =
            (self.ends[1] - self.ends[0], point - self.ends[0], self.half_turn().sin_cos());
        (cos * cross(chord, spoke) - sin * spoke.dot(&(spoke - chord))) / chord.norm()
    }

    /// The joint at a point of the locus.
    pub fn near(&self, point: Point) -> Joint {
        let ([first, second], half) = (self.ends.map(|end| distance(end, point)), self.half_turn());
        let by_angle = (first * half.sin()).atan2(second + first * half.cos()) / half;
        Joint::At(if half == 0.0 { first / (first + second) } else { by_angle })
    }
}

/// Fits two arcs with equal chords to the samples, and tells how they miss them. One arc is enough where it meets both
/// directions.
pub(super) fn through(samples: &Samples) -> (SmallVec<[Curve; 2]>, Misses) {
    let (from, to) = (samples[0], samples[INTERVALS]);
    let (family, chord) = (Family::between(from, to), to.point - from.point);
    let (joint, sweeps) = family.shape(Joint::At(0.5));
    let curvatures = sweeps.map(|sweep| 2.0 * (sweep / 2.0).sin() / distance(from.point, joint));
    let misses = samples.map(|sample| {
        let is_late = usize::from((sample.point - joint).dot(&chord) > 0.0);
        let (end, curvature) = ([from, to][is_late], curvatures[is_late]);
        let spoke = sample.point - end.point;
        (
            cross(end.heading, spoke) - curvature * spoke.norm_squared() / 2.0,
            (end.heading + left(spoke) * curvature).normalize(),
        )
    });
    if (family.leaving + family.arriving).abs() <= 1e-12 {
        return (smallvec![CircularArc::between(family.ends, 2.0 * family.half_turn())], misses);
    }
    (
        smallvec![
            CircularArc::between([from.point, joint], sweeps[0]),
            CircularArc::between([joint, to.point], sweeps[1])
        ],
        misses,
    )
}
