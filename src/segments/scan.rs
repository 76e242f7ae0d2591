//! The pairs that meet, for input so thin that a sweep line would hold only a few segments at a time.
//!
//! Testing each segment against those that start within its span of x is then quicker than keeping any order. The
//! number of tests is known beforehand and at most linear, so the bounds of the sweep hold here too.

use super::events::SegmentId;
use super::signs::{Ends, forwards_meet};
use super::strips::{Strips, accumulate};
use crate::math::{greater, lesser};
use std::ops::ControlFlow;

/// The most candidates for each segment, on average. On random segments the sweep catches up a little beyond this, and
/// far sooner where the boxes overlap, as in slanted hatching.
const MAX_CANDIDATES: u64 = 256;

pub(super) struct Scan<'a> {
    segments: &'a [Ends],
    /// The segments in the order of the strips that they start in, each with the place of the first that starts in a
    /// strip beyond its end.
    order: Vec<(SegmentId, u32)>,
}

impl<'a> Scan<'a> {
    /// None if there are too many candidates. The segments must run forwards.
    pub fn new(segments: &'a [Ends]) -> Option<Self> {
        let strips = Strips::over(segments);
        let mut before = vec![0; strips.count() + 1];
        segments.iter().for_each(|[start, _]| before[strips.of(start.x)] += 1);
        accumulate(&mut before);
        let limits: Vec<u32> = segments.iter().map(|[_, stop]| before[strips.of(stop.x) + 1]).collect();
        // The segment in place i has the candidates from i + 1 up to its limit.
        let count = segments.len() as u64;
        let candidates = limits.iter().map(|&limit| u64::from(limit)).sum::<u64>() - count * (count + 1) / 2;
        if candidates > MAX_CANDIDATES * count {
            return None;
        }
        let mut order = vec![(SegmentId::NONE, 0); segments.len()];
        for (id, limit) in SegmentId::all(segments.len()).zip(limits) {
            let place = &mut before[strips.of(segments[id][0].x)];
            order[*place as usize] = (id, limit);
            *place += 1;
        }
        Some(Self { segments, order })
    }

    pub fn run<B>(&self, report: &mut impl FnMut(SegmentId, SegmentId) -> ControlFlow<B>) -> ControlFlow<B> {
        let span = |&[a, b]: &Ends| if a.y < b.y { [a.y, b.y] } else { [b.y, a.y] };
        let spans: Vec<[f64; 2]> = self.order.iter().map(|&(id, _)| span(&self.segments[id])).collect();
        for (place, (&(id, limit), &[bottom, top])) in self.order.iter().zip(&spans).enumerate() {
            let candidates = place + 1..limit as usize;
            for (&[low, high], &(other, _)) in spans[candidates.clone()].iter().zip(&self.order[candidates]) {
                // One branch that is seldom taken is quicker than two that cannot be predicted.
                let overlap = lesser(high, top) - greater(low, bottom);
                if overlap >= 0.0 && forwards_meet(&self.segments[id], &self.segments[other]) {
                    report(id, other)?;
                }
            }
        }
        ControlFlow::Continue(())
    }
}
