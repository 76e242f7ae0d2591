//! Corners at which the offsets of two stretches overlap.
//!
//! Each stretch sweeps a strip out to its offset, and the raw curve is the outline of all the strips. Going back to the
//! corner between two strips is always right, but leaves the sweep much to trim. What lies beyond their bisector is
//! nearer to the other stretch, so a strip may be cut there first.

use super::stretch::{Form, Stretch};
use crate::math::{Point, Vector, cross, distance, left};

/// Where the offsets of a corner meet, and the length of each stretch from the corner to beside that point.
#[derive(Clone, Copy)]
pub(super) struct Overlap {
    pub point: Point,
    pub lengths: [f64; 2],
}

impl Overlap {
    /// Known in closed form between lines and arcs whose offsets, `offset` to the right, do not fold.
    pub fn of(before: &Stretch, after: &Stretch, offset: f64) -> Option<Self> {
        let is_simple = |stretch: &Stretch| {
            matches!(stretch.form, Form::Line | Form::Arc(_)) && 1.0 + stretch.curvature * offset > 0.0
        };
        if !is_simple(before) || !is_simple(after) {
            return None;
        }
        let (headings, bends) = ([before.ends[1].heading, after.ends[0].heading], [before.curvature, after.curvature]);
        let (normals, sum) = (headings.map(|heading| -left(heading)), headings[0] + headings[1]);
        // A point q is `offset` from a stretch where normal·q = offset − bend·m, with m = (|q|² − reach²) / 2.
        let miter = -left(sum) * (2.0 * offset / sum.norm_squared());
        let lead = offset.abs() * (headings[0] - headings[1]).norm() / sum.norm();
        let mut spoke = miter;
        if bends != [0.0; 2] {
            let drift: Vector = (headings[1] * bends[0] - headings[0] * bends[1]) / cross(headings[0], headings[1]);
            let half = 1.0 - miter.dot(&drift);
            let m = lead * lead / (half + (half * half - drift.norm_squared() * lead * lead).sqrt());
            spoke += drift * if m >= 0.0 { m } else { f64::NAN };
        }
        let length = |i: usize| {
            let (along, across) = (spoke.dot(&headings[i]) * [-1.0, 1.0][i], spoke.dot(&normals[i]));
            if bends[i] == 0.0 { along } else { (bends[i] * along).atan2(1.0 + bends[i] * across) / bends[i] }
        };
        let lengths = if bends == [0.0; 2] { [lead; 2] } else { [length(0), length(1)] };
        lengths
            .iter()
            .all(|&length| length >= 0.0 && length.is_finite())
            .then(|| Self { point: before.ends[1].point + spoke, lengths })
    }

    /// Whether what is cut from each strip lies in the other. Otherwise only a round join or cap is sure to cover it.
    pub fn is_covered(&self, pair: [&Stretch; 2]) -> bool {
        let room = |i: usize| {
            // Towards its centre the strip of an arc narrows, and the same width takes more of its length.
            let bend = pair[i].curvature.abs() * distance(pair[0].ends[1].point, self.point);
            pair[i].length * (1.0 - 2.0 * bend)
        };
        2.0 * self.lengths[0].max(self.lengths[1]) <= room(0).min(room(1))
    }

    /// Cuts both strips as far as each stretch has room: `room` has its length that the other end does not claim.
    /// Gives the two points through which the raw curve goes from one offset to the other, unless those now meet.
    pub fn cut(&self, pair: [&mut Stretch; 2], room: [f64; 2]) -> Option<[Point; 2]> {
        let [before, after] = pair;
        let corner = before.ends[1].point;
        if self.lengths[0] <= room[0] && self.lengths[1] <= room[1] {
            (before.cuts[1], after.cuts[0]) = (self.lengths[0], self.lengths[1]);
            (before.stops[1], after.stops[0]) = (self.point, self.point);
            return None;
        }
        if before.curvature != 0.0 || after.curvature != 0.0 {
            return Some([corner; 2]);
        }
        // Between lines the bisector is straight, and holds as far as the other line reaches.
        (before.cuts[1], after.cuts[0]) = (room[0].min(after.length), room[1].min(before.length));
        before.stops[1] -= before.ends[1].heading * before.cuts[1];
        after.stops[0] += after.ends[0].heading * after.cuts[0];
        Some([before.cuts[1], after.cuts[0]].map(|cut| corner + (self.point - corner) * (cut / self.lengths[0])))
    }
}
