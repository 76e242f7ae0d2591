//! Joins pieces of one line, circle or ellipse that follow each other in a loop.

use super::OutputEdge;
use crate::brep::Source;
use crate::curve::Curve;
use crate::math::tolerance::Tolerance;
use crate::monotone::MAX_SMOOTH_TURN;
use crate::planar::Role;
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

reusable!((Range<usize>, u32));

/// Below this depth a group is split in its middle, since splitting off one piece at a time takes quadratic time.
const LOPSIDED_DEPTH: u32 = 64;

/// Whether one curve goes straight on from another, along the same line, circle or ellipse.
#[inline]
pub(crate) fn may_join(before: &Curve, after: &Curve, tolerance: &Tolerance) -> bool {
    // Arcs that plainly bend, the same way and on one circle, go straight on.
    let bends = |curve: &Curve| {
        matches!(curve, Curve::Arc(_)) && curve.rough_length() * curve.turn().abs().min(1.0) > tolerance.plain_bend()
    };
    let is_straight_on =
        || (bends(before) && bends(after)) || (before.end_tangent(1) - after.end_tangent(0)).norm() < MAX_SMOOTH_TURN;
    before.shares_support(after, tolerance.band) && before.turn() * after.turn() >= 0.0 && is_straight_on()
}

/// Joins what can be joined in a loop, or in a path from a junction, and tells how far that moved it.
///
/// A loop that others touch is joined anew whenever it is fed back, so there this goes on until an inexact join no longer
/// makes room for another. Each such round leaves fewer edges.
pub(crate) fn join(edges: &mut Vec<OutputEdge>, tolerance: &Tolerance) -> f64 {
    let (is_touched, mut total) = (edges.iter().any(|edge| edge.flags.role != Role::Simple), 0.0);
    loop {
        let mut joiner = Joiner { tolerance, deviation: 0.0 };
        joiner.round(edges);
        total += joiner.deviation;
        if !is_touched || joiner.deviation <= tolerance.harmless() {
            return total;
        }
    }
}

struct Joiner<'a> {
    /// A joined edge may stray from its pieces by the band.
    tolerance: &'a Tolerance,
    /// How far one has.
    deviation: f64,
}

impl Joiner<'_> {
    /// Joins each group of edges that continue each other, after splitting those that stray too far as a whole.
    fn round(&mut self, edges: &mut Vec<OutputEdge>) {
        let count = edges.len();
        let continues = |i: usize| {
            let (before, after) = (&edges[i.checked_sub(1).unwrap_or(count - 1)].curve, &edges[i].curve);
            edges[i].flags.role != Role::Junction && may_join(before, after, self.tolerance)
        };
        let mut breaks: Scratch<u32> = (0..count).filter(|&i| count < 2 || !continues(i)).map(|i| i as u32).collect();
        if breaks.len() == count {
            return;
        }
        let (start, first_vertex) = (breaks.first().copied().unwrap_or(0), edges[0].curve.start());
        edges.rotate_left(start as usize);
        if breaks.is_empty() {
            breaks.push(0);
        }
        breaks.push(start + count as u32);
        let groups = breaks.windows(2).rev().map(|pair| ((pair[0] - start) as usize..(pair[1] - start) as usize, 0));
        let mut open: Scratch<(Range<usize>, u32)> = groups.collect();
        let mut kept = 0;
        while let Some((group, depth)) = open.pop() {
            if group.len() > 1
                && let Some(worst) = self.fuse(&mut edges[group.clone()])
            {
                let split = group.start + if depth < LOPSIDED_DEPTH { worst } else { group.len() / 2 };
                open.extend([(split..group.end, depth + 1), (group.start..split, depth + 1)]);
            } else {
                if kept != group.start {
                    edges.swap(kept, group.start);
                }
                kept += 1;
            }
        }
        edges.truncate(kept);
        // The loop keeps its start if that is still a vertex, so that joining again changes nothing.
        let start = edges.iter().position(|edge| edge.curve.start() == first_vertex);
        edges.rotate_left(start.unwrap_or(0));
    }

    /// Makes the first edge stand for the whole group, or says where the group must be split.
    /// Every piece is measured against the joined edge, so a long gentle bend cannot creep into a line.
    fn fuse(&mut self, group: &mut [OutputEdge]) -> Option<usize> {
        let ends = [group[0].curve.start(), group[group.len() - 1].curve.end()];

        let longest =
            group.iter().map(|edge| &edge.curve).max_by(|a, b| a.rough_length().total_cmp(&b.rough_length()))?;
        let joined =
            longest.extended(ends, group.iter().map(|edge| &edge.curve), self.tolerance.band, self.tolerance.noise());
        let mut deviation = 0.0_f64;
        let mut worst: Option<(f64, usize)> = None;
        for (i, edge) in group.iter().enumerate() {
            let at_start = if i == 0 { 0.0 } else { joined.distance_near(edge.curve.start()) };
            let at_middle = if joined.turn() == 0.0 { 0.0 } else { joined.distance_near(edge.curve.middle()) };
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
        first.flags.is_dirty |= deviation > self.tolerance.harmless() || rest.iter().any(|edge| edge.flags.is_dirty);
        first.sources.extend(rest.iter().flat_map(|edge| &edge.sources).copied());
        let count = Source::coalesce(&mut first.sources);
        first.sources.truncate(count);
        None
    }
}
