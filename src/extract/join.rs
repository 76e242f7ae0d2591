//! Joins pieces of one line, circle or ellipse that follow each other in a loop.

use super::drafts::Draft;
use crate::curve::Curve;
use crate::math::tolerance::Tolerance;
use crate::monotone::MAX_SMOOTH_TURN;
use crate::planar::Corner;
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

reusable!((Range<usize>, u32));

/// Below this depth a group is split in its middle, since splitting off one piece at a time takes quadratic time.
const LOPSIDED_DEPTH: u32 = 64;

#[inline]
pub(crate) fn may_join(before: &Curve, after: &Curve, tolerance: &Tolerance) -> bool {
    // Arcs that plainly bend, the same way and on one circle, go straight on.
    let bends = |curve: &Curve| {
        matches!(curve, Curve::Arc(_)) && curve.rough_length() * curve.turn().abs().min(1.0) > 1024.0 * tolerance.band
    };
    let is_straight_on =
        || (bends(before) && bends(after)) || (before.end_tangent(1) - after.end_tangent(0)).norm() < MAX_SMOOTH_TURN;
    before.shares_support(after, tolerance.band) && before.turn() * after.turn() >= 0.0 && is_straight_on()
}

pub(crate) struct Joiner<'a> {
    corners: &'a [Corner],
    /// A joined edge may stray from its pieces by its band.
    tolerance: Tolerance,
    /// How far one has, in the current round.
    deviation: f64,
}

impl<'a> Joiner<'a> {
    pub fn new(corners: &'a [Corner], tolerance: &Tolerance) -> Self {
        Self { corners, tolerance: *tolerance, deviation: 0.0 }
    }

    /// Joins what it can, and tells how far that moved the loop. A loop that others touch is joined anew whenever it
    /// is fed back, so it goes on until an inexact join no longer makes room for another.
    pub fn join(&mut self, drafts: &mut Vec<Draft>, is_touched: bool) -> f64 {
        let mut total = 0.0;
        loop {
            self.deviation = 0.0;
            self.round(drafts);
            total += self.deviation;
            if !is_touched || self.deviation <= self.tolerance.harmless() {
                return total;
            }
        }
    }

    fn round(&mut self, drafts: &mut Vec<Draft>) {
        let count = drafts.len();
        let continues = |i: usize| {
            let (before, after) = (&drafts[i.checked_sub(1).unwrap_or(count - 1)].curve, &drafts[i].curve);
            self.corners[drafts[i].start] != Corner::Junction && may_join(before, after, &self.tolerance)
        };
        let mut breaks: Scratch<u32> = (0..count).filter(|&i| count < 2 || !continues(i)).map(|i| i as u32).collect();
        if breaks.len() == count {
            return;
        }
        let (start, first_vertex) = (breaks.first().copied().unwrap_or(0), drafts[0].start);
        drafts.rotate_left(start as usize);
        if breaks.is_empty() {
            breaks.push(0);
        }
        breaks.push(start + count as u32);
        let groups = breaks.windows(2).rev().map(|pair| ((pair[0] - start) as usize..(pair[1] - start) as usize, 0));
        let mut open: Scratch<(Range<usize>, u32)> = groups.collect();
        let mut kept = 0;
        while let Some((group, depth)) = open.pop() {
            if group.len() > 1
                && let Some(worst) = self.fuse(&mut drafts[group.clone()])
            {
                let split = group.start + if depth < LOPSIDED_DEPTH { worst } else { group.len() / 2 };
                open.extend([(split..group.end, depth + 1), (group.start..split, depth + 1)]);
            } else {
                if kept != group.start {
                    drafts.swap(kept, group.start);
                }
                kept += 1;
            }
        }
        drafts.truncate(kept);
        // The loop keeps its start if that is still a vertex, so that joining again changes nothing.
        let start = drafts.iter().position(|draft| draft.start == first_vertex);
        drafts.rotate_left(start.unwrap_or(0));
    }

    /// Makes the first draft stand for the whole group, or says where the group must be split.
    /// Every piece is measured against the joined edge, so a long gentle bend cannot creep into a line.
    fn fuse(&mut self, group: &mut [Draft]) -> Option<usize> {
        let ends = [group[0].curve.start(), group[group.len() - 1].curve.end()];

        let longest =
            group.iter().map(|draft| &draft.curve).max_by(|a, b| a.rough_length().total_cmp(&b.rough_length()))?;
        let joined =
            longest.extended(ends, group.iter().map(|draft| &draft.curve), self.tolerance.band, self.tolerance.noise());
        let mut deviation = 0.0_f64;
        let mut worst: Option<(f64, usize)> = None;
        for (i, draft) in group.iter().enumerate() {
            let at_start = if i == 0 { 0.0 } else { joined.distance_near(draft.curve.start()) };
            let at_middle = if joined.turn() == 0.0 { 0.0 } else { joined.distance_to_middle_of(&draft.curve) };
            // A joined edge of no length has no distance to anything.
            let miss = if at_start.is_nan() || at_middle.is_nan() { f64::INFINITY } else { at_start.max(at_middle) };
            deviation = deviation.max(miss);
            if i > 0 && worst.is_none_or(|worst| miss > worst.0) {
                worst = Some((miss, i));
            }
        }
        if let Some((_, split)) = worst.filter(|_| deviation > self.tolerance.band) {
            return Some(split);
        }
        self.deviation = self.deviation.max(deviation);
        let (first, rest) = group.split_first_mut()?;
        first.curve = joined;
        first.whole = None;
        first.is_doubtful |= deviation > self.tolerance.harmless() || rest.iter().any(|draft| draft.is_doubtful);
        first.sources.extend(rest.iter().flat_map(|draft| &draft.sources).copied());
        None
    }
}
