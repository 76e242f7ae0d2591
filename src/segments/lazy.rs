//! The lazy sweep, which finds the pairs that meet and never orders two crossings.
//!
//! The only events are the ends. Neighbours that will cross are listed under the first end after their crossing, which
//! takes a predicate of degree 3, and are swapped in any order before the sweep reaches it. Every swap is a pair to
//! report, and when none is left the order is the true one. What happens at an end itself is settled there.

use super::agenda::Agenda;
use super::events::{Events, SegmentId};
use super::front::Front;
use super::signs::{Crossing, crossing_against_point, crossing_x_range, will_cross};
use super::status::{DOWN, Slot, UP};
use crate::math::Point;
use std::ops::ControlFlow;

pub(super) fn sweep<B>(
    events: &Events,
    report: &mut impl FnMut(SegmentId, SegmentId) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let mut sweep =
        Sweep { events, front: Front::new(events.segments.len()), agenda: Agenda::new(events.points.len()) };
    (0..events.points.len()).try_for_each(|event| {
        while let Some([a, b]) = sweep.swap_before(event) {
            report(a, b)?;
        }
        sweep.pass(event);
        sweep.front.first_meetings(report)
    })
}

struct Sweep<'a> {
    events: &'a Events,
    front: Front,
    agenda: Agenda,
}

impl Sweep<'_> {
    /// Swaps any two neighbours that cross before the event.
    fn swap_before(&mut self, event: usize) -> Option<[SegmentId; 2]> {
        let lower = self.agenda.first(event)?;
        let upper = self.front.status.next(Some(lower), UP)?;
        let (rising, falling) = (self.front.status[lower], self.front.status[upper]);
        self.front.put(lower, falling);
        self.front.put(upper, rising);
        self.agenda.cancel(lower);
        self.plan(upper, event);
        if let Some(below) = self.front.status.next(Some(lower), DOWN) {
            self.plan(below, event);
        }
        Some([rising.id, falling.id])
    }

    fn pass(&mut self, event: usize) {
        let point = self.events.points[event];
        self.events.look_ahead(event);
        self.front.reach_end(point, self.events.ends_at(event).iter().copied(), &self.events.segments);
        self.front.block.iter().for_each(|&slot| self.agenda.cancel(slot));
        self.front.pass(Some(point));
        for slot in self.front.seams().into_iter().flatten() {
            self.plan(slot, event + 1);
        }
    }

    /// Lists the pair at a slot anew, if it will cross. `next` is the first event that is not yet passed.
    #[inline]
    fn plan(&mut self, lower: Slot, next: usize) {
        self.agenda.cancel(lower);
        if let Some([a, b]) = self.front.pair_at(lower)
            && will_cross(&a.ends, &b.ends)
        {
            self.agenda.add(lower, first_event_after(self.events, next, [&a.ends, &b.ends]));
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
