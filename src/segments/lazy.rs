//! The lazy sweep, which finds the pairs that meet and never orders two crossings.
//!
//! The only events are the ends. Neighbours that will cross are listed under the first end after their crossing, which
//! takes a predicate of degree 3, and are swapped in any order before the sweep reaches it. Every swap is a pair to
//! report, and when none is left the order is the true one. What happens at an end itself is settled there.

use super::agenda::Agenda;
use super::events::{Events, SegmentId, checked_segments};
use super::front::Front;
use super::signs::{Crossing, crossing_against_point, crossing_x_range, will_cross};
use super::status::{DOWN, Slot, UP};
use crate::error::{ErrorKind, Result};
use crate::limits::MAX_CROSSINGS;
use crate::math::Point;
use std::ops::ControlFlow;

/// Calls `visit(i, j)`, with `i < j`, once for each pair of segments that share a point, until it breaks.
///
/// For n segments and k pairs this takes O((n + k) log n) time and O(n) memory, so k has no limit. The pairs come in no
/// promised order. Bad input is refused before the first call.
///
/// ```
/// use std::ops::ControlFlow;
/// let lines = [[[0.0, 0.0], [2.0, 2.0]], [[0.0, 2.0], [2.0, 0.0]], [[1.0, 1.0], [1.0, 1.0]]];
/// let mut count = 0;
/// let flow = curvesweep::segments::for_each_crossing(&lines, |_, _| {
///     count += 1;
///     ControlFlow::<()>::Continue(())
/// })?;
/// assert!(flow.is_continue() && count == 3);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn for_each_crossing<P: Copy + Into<Point>, B>(
    segments: &[[P; 2]],
    mut visit: impl FnMut(usize, usize) -> ControlFlow<B>,
) -> Result<ControlFlow<B>> {
    let events = Events::new(checked_segments(segments)?);
    let mut sweep =
        Sweep { front: Front::new(segments.len()), agenda: Agenda::new(events.points.len()), events: &events };
    let mut report = |a: SegmentId, b: SegmentId| visit(a.min(b).index(), a.max(b).index());
    Ok((0..events.points.len()).try_for_each(|event| {
        while let Some([a, b]) = sweep.swap_before(event) {
            report(a, b)?;
        }
        sweep.pass(event);
        sweep.front.first_meetings(&mut report)
    }))
}

/// The pairs `[i, j]`, with `i < j`, of segments that share a point, sorted.
///
/// More than [`MAX_CROSSINGS`] are refused. [`for_each_crossing`] has no such limit.
pub fn crossings<P: Copy + Into<Point>>(segments: &[[P; 2]]) -> Result<Vec<[usize; 2]>> {
    let mut packed = Vec::new();
    let flow = for_each_crossing(segments, |i, j| {
        packed.push((i as u64) << 32 | j as u64);
        if packed.len() > MAX_CROSSINGS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    if flow.is_break() {
        return Err(ErrorKind::LimitExceeded { what: "crossings", limit: MAX_CROSSINGS }.into());
    }
    packed.sort_unstable();
    Ok(packed.into_iter().map(|pair| [(pair >> 32) as usize, pair as u32 as usize]).collect())
}

/// Whether any two segments share a point, if only an end. It takes O(n log n) time, however many do.
pub fn any_meet<P: Copy + Into<Point>>(segments: &[[P; 2]]) -> Result<bool> {
    Ok(for_each_crossing(segments, |_, _| ControlFlow::Break(()))?.is_break())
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
            self.agenda.add(lower, next + count_up_to(&self.events.points[next..], [&a.ends, &b.ends]));
        }
    }
}

/// How many of the sorted points do not come after the crossing. The last one does, as both segments end after it.
fn count_up_to(points: &[Point], crossing: Crossing) -> usize {
    let [least, most] = crossing_x_range(crossing);
    let surely = gallop(points, |point| point.x < least);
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
