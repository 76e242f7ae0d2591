//! The pairs between two sets that are each free of crossings, with predicates of degree 2 alone. The
//! problem and the bounds are those of Boissonnat and Preparata, §6.2; the method is a simpler one.
//!
//! Within a colour the order on the sweep line never changes, so a first sweep of each colour can tell which of its
//! segments pass below, through and above every end of either colour. The second sweep holds both colours in one list,
//! and leaves a crossing pair in its old order until an end comes to lie between the two or on one of them. At the
//! latest that is where one of them stops. No crossing is ever compared with anything.

use super::events::{Events, SegmentId, checked_segments};
use super::signs::{turn, will_cross};
use super::status::{DOWN, Entry, Slot, UP};
use super::sweep_line::SweepLine;
use crate::error::{Error, Result};
use crate::math::Point;
use std::ops::{ControlFlow, Range};

/// Calls `visit(r, b)` once for each red segment `r` and blue segment `b` that share a point, until it breaks.
///
/// It takes O((n + k) log n) time and O(n) memory, and asks only for orientations and the order of coordinates.
///
/// Segments of one colour may touch wherever one of them ends. If two of them cross or overlap, the input is
/// refused as a [`BadArgument`](crate::ErrorKind::BadArgument) that names both, before the first call. In an error,
/// [`shape`](Error::shape) is 0 for red and 1 for blue.
///
/// ```
/// use std::ops::ControlFlow;
/// let roof = [[[0.0, 0.0], [2.0, 2.0]], [[2.0, 2.0], [4.0, 0.0]]];
/// let beams = [[[0.0, 3.0], [4.0, 3.0]], [[2.0, 1.0], [4.0, 1.0]]];
/// let first = curvesweep::segments::for_each_red_blue_crossing(&roof, &beams, |r, b| ControlFlow::Break((r, b)))?;
/// assert_eq!(first, ControlFlow::Break((1, 1)));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn for_each_red_blue_crossing<P: Copy + Into<Point>, B>(
    red: &[[P; 2]],
    blue: &[[P; 2]],
    mut visit: impl FnMut(usize, usize) -> ControlFlow<B>,
) -> Result<ControlFlow<B>> {
    let mut segments = checked_segments(red).map_err(|error| error.in_shape(0))?;
    segments.extend(checked_segments(blue).map_err(|error| error.in_shape(1))?);
    let (reds, all) = (red.len(), segments.len());
    let events = Events::new(segments);
    let red_gaps = gaps(&events, 0..reds).map_err(|error| error.in_shape(0))?;
    let blue_gaps = gaps(&events, reds..all).map_err(|error| error.in_shape(1))?;

    let mut sweep =
        RedBlueSweep { sweep_line: SweepLine::new(all), reds, slots: Vec::new(), parts: [Vec::new(), Vec::new()] };
    let mut report = |a: SegmentId, b: SegmentId| visit(a.min(b).index(), a.max(b).index() - reds);
    Ok(events.points.iter().enumerate().try_for_each(|(event, &point)| {
        for (red, blue) in red_gaps[event].into_iter().zip(blue_gaps[event]) {
            sweep.untangle(red[UP], blue[DOWN], &mut report)?;
            sweep.untangle(blue[UP], red[DOWN], &mut report)?;
        }
        sweep.sweep_line.find_at_end(point, events.ends_at(event).iter().copied(), &events.segments);
        sweep.meetings(&mut report)?;
        sweep.sweep_line.pass(Some(point));
        ControlFlow::Continue(())
    }))
}

/// A gap in the sweep line, as the segments of one colour `DOWN` and `UP` from it.
type Neighbours = [SegmentId; 2];

/// Sweeps one colour, and gives for every event the gaps just below and just above the segments that arrive at it.
/// Refuses a colour that crosses itself: the leftmost crossing is between neighbours, so it is found while the order is
/// still true.
fn gaps(events: &Events, colour: Range<usize>) -> Result<Vec<[Neighbours; 2]>> {
    let refuse = |pair: [&Entry; 2], fault: &str| {
        let [a, b] = pair.map(|entry| entry.id.index() - colour.start);
        Err(Error::argument(format!("{fault} segment {} of the same colour", a.max(b))).in_curve(a.min(b)))
    };
    let mut sweep_line = SweepLine::new(colour.end);
    let mut gaps = Vec::with_capacity(events.points.len());
    for (event, &point) in events.points.iter().enumerate() {
        let ends = events.ends_at(event).iter().filter(|end| colour.contains(&end.segment().index()));
        sweep_line.find_at_end(point, ends.copied(), &events.segments);
        let [below, above] =
            sweep_line.around.map(|slot| slot.map_or(SegmentId::NONE, |slot| sweep_line.status[slot].id));
        let lowest = sweep_line.arriving.first().map_or(above, |entry| entry.id);
        let highest = sweep_line.arriving.last().map_or(below, |entry| entry.id);
        gaps.push([[below, lowest], [highest, above]]);

        // Two that cross at the point may have been kept apart by others that stop there.
        let mut through = sweep_line.arriving.iter().filter(|entry| entry.ends[1] != point);
        if let (Some(a), Some(b)) = (through.next(), through.next()) {
            return refuse([a, b], "crosses");
        }
        sweep_line.pass(Some(point));
        if let Some(pair) = sweep_line.leaving.windows(2).find(|pair| turn(&pair[0].ends, &pair[1].ends).is_eq()) {
            return refuse([&pair[0], &pair[1]], "overlaps");
        }
        let mut pairs = sweep_line.new_pairs().into_iter().filter_map(|slot| sweep_line.pair_at(slot?));
        if let Some(pair) = pairs.find(|[lower, upper]| will_cross(&lower.ends, &upper.ends)) {
            return refuse(pair, "crosses");
        }
    }
    Ok(gaps)
}

struct RedBlueSweep {
    sweep_line: SweepLine,
    /// The red segments are numbered first.
    reds: usize,
    slots: Vec<Slot>,
    parts: [Vec<Entry>; 2],
}

impl RedBlueSweep {
    /// Restores the order across a gap, and reports the pairs that it swaps. `high` is the lowest segment of one colour
    /// above the gap, and `low` the highest of the other below it. If they are listed the wrong way round, all between
    /// them of the one colour must rise and all of the other sink. Each of these crosses `high` or `low`, so the pairs
    /// pay for the time.
    fn untangle<B>(
        &mut self,
        high: SegmentId,
        low: SegmentId,
        report: &mut impl FnMut(SegmentId, SegmentId) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let Self { sweep_line, reds, slots, parts: [sinking, rising] } = self;
        if high.some().is_none()
            || low.some().is_none()
            || !sweep_line.status.is_below(sweep_line.slots[high], sweep_line.slots[low])
        {
            return ControlFlow::Continue(());
        }
        slots.clear();
        sinking.clear();
        rising.clear();
        let mut next = Some(sweep_line.slots[high]);
        while let Some(slot) = next {
            let entry = sweep_line.status[slot];
            slots.push(slot);
            if (entry.id.index() < *reds) == (high.index() < *reds) {
                rising.push(entry);
            } else {
                rising.iter().try_for_each(|other| report(other.id, entry.id))?;
                sinking.push(entry);
            }
            next = sweep_line.status.next(next, UP).filter(|_| entry.id != low);
        }
        slots.iter().zip(sinking.iter().chain(&*rising)).for_each(|(&slot, &entry)| sweep_line.put(slot, entry));
        ControlFlow::Continue(())
    }

    /// Reports the pairs for which the point is the first that they share. Those of one colour, of which there may be
    /// far more, are not even looked at.
    fn meetings<B>(&mut self, report: &mut impl FnMut(SegmentId, SegmentId) -> ControlFlow<B>) -> ControlFlow<B> {
        let Self { sweep_line, reds, parts: [red, blue], .. } = self;
        let is_red = |entry: &&Entry| entry.id.index() < *reds;
        red.clear();
        blue.clear();
        for entry in sweep_line.arriving.iter().chain(&sweep_line.starting) {
            if is_red(&entry) { red.push(*entry) } else { blue.push(*entry) }
        }
        let arriving_red = sweep_line.arriving.iter().filter(is_red).count();
        let arriving_blue = sweep_line.arriving.len() - arriving_red;
        for (i, a) in red.iter().enumerate() {
            for (j, b) in blue.iter().enumerate() {
                if i >= arriving_red || j >= arriving_blue || turn(&a.ends, &b.ends).is_ne() {
                    report(a.id, b.id)?;
                }
            }
        }
        ControlFlow::Continue(())
    }
}
