//! The lazy sweep, which finds the pairs that meet and never orders two crossings (Boissonnat and Preparata, §6.1 and
//! Theorem 9). Events go in, and each pair is reported once.
//!
//! The only events are the ends. Neighbours that will cross are listed under the first end after their crossing, which
//! takes a predicate of degree 3, and are swapped in any order before the sweep reaches it. Every swap is a pair to
//! report, and when none is left the order is the true one. Pairs that meet at an end are reported there.

use super::events::{Events, SegmentId};
use super::signs::{Crossing, crossing_against_point, crossing_x_range, will_cross};
use super::slabs::Slabs;
use super::status::{DOWN, Slot, UP};
use super::sweep_line::SweepLine;
use crate::math::Point;
use std::ops::ControlFlow;

pub(super) fn sweep<B>(
    events: &Events,
    report: &mut impl FnMut(SegmentId, SegmentId) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let mut sweep =
        LazySweep { events, sweep_line: SweepLine::new(events.segments.len()), slabs: Slabs::new(events.points.len()) };
    (0..events.points.len()).try_for_each(|event| {
        events.prefetch_from(event);
        while let Some([a, b]) = sweep.swap_before(event) {
            report(a, b)?;
        }
        sweep.pass(event);
        sweep.sweep_line.first_meetings(report)
    })
}

struct LazySweep<'a> {
    events: &'a Events,
    sweep_line: SweepLine,
    slabs: Slabs,
}

impl LazySweep<'_> {
    /// Swaps one pair of neighbours that cross before the event, and returns it, if any is left.
    fn swap_before(&mut self, event: usize) -> Option<[SegmentId; 2]> {
        let lower = self.slabs.first(event)?;
        let upper = self.sweep_line.status.next(Some(lower), UP)?;
        let (rising, falling) = (self.sweep_line.status[lower], self.sweep_line.status[upper]);
        self.sweep_line.put(lower, falling);
        self.sweep_line.put(upper, rising);
        self.slabs.cancel(lower);
        self.schedule(upper, event);
        if let Some(below) = self.sweep_line.status.next(Some(lower), DOWN) {
            self.schedule(below, event);
        }
        Some([rising.id, falling.id])
    }

    /// Moves the sweep line over an event, and schedules the pairs that become neighbours.
    fn pass(&mut self, event: usize) {
        let point = self.events.points[event];
        self.sweep_line.find_at_end(point, self.events.ends_at(event).iter().copied(), &self.events.segments);
        self.sweep_line.block.iter().for_each(|&slot| self.slabs.cancel(slot));
        self.sweep_line.pass(Some(point));
        for slot in self.sweep_line.new_pairs().into_iter().flatten() {
            self.schedule(slot, event + 1);
        }
    }

    /// Lists the pair at a slot anew, if it will cross. `next` is the first event that is not yet passed.
    #[inline]
    fn schedule(&mut self, lower: Slot, next: usize) {
        self.slabs.cancel(lower);
        if let Some([a, b]) = self.sweep_line.pair_at(lower)
            && will_cross(&a.ends, &b.ends)
        {
            self.slabs.add(lower, first_event_after(self.events, next, [&a.ends, &b.ends]));
        }
    }
}

/// The first event from `next` on that comes after the crossing. There is one, as both segments end after it.
fn first_event_after(events: &Events, next: usize, crossing: Crossing) -> usize {
    let [least, most] = crossing_x_range(crossing);
    let (points, start) = (&events.points, next.max(events.some_left_of(least)));
    let surely = start + gallop(&points[start..], |point| point.x < least);
    let is_beyond = |point: &Point| point.x > most || crossing_against_point(crossing, *point).is_lt();
    surely + gallop(&points[surely..], |point| !is_beyond(point))
}

/// The length of the leading run that passes a test, in time logarithmic in that length.
#[inline]
fn gallop(points: &[Point], passes: impl Fn(&Point) -> bool) -> usize {
    let (mut start, mut stride) = (0, 1);
    while points.get(start + stride - 1).is_some_and(&passes) {
        start += stride;
        stride *= 4;
    }
    start + points[start..points.len().min(start + stride - 1)].partition_point(passes)
}
