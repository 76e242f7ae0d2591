//! The step that all the exact sweeps share: moving the sweep line over one point.
//!
//! A `find_` method collects the segments at the point, and `pass` then replaces that one contiguous run of the status
//! by the segments that leave it.

use super::events::{Endpoint, SegmentId};
use super::signs::{Ends, side, turn};
use super::status::{DOWN, Entry, Slot, Status, UP};
use crate::math::Point;
use std::cmp::Ordering;
use std::ops::ControlFlow;

/// The sweep line, and what it holds around the current point. All lists run from the bottom up.
pub(super) struct SweepLine {
    pub status: Status,
    /// Where each segment on the sweep line is.
    pub slots: Vec<Slot>,
    /// The nearest segments that do not touch the point, `DOWN` and `UP`.
    pub around: [Option<Slot>; 2],
    /// The slots between those two.
    pub block: Vec<Slot>,
    /// The segments that come to the point, and end there or pass through.
    pub arriving: Vec<Entry>,
    /// The segments that start at the point, with those of no length, in no order.
    pub starting: Vec<Entry>,
    /// The segments that go on from the point.
    pub leaving: Vec<Entry>,
}

impl SweepLine {
    pub fn new(segments: usize) -> Self {
        Self {
            status: Status::new(),
            slots: vec![Slot::NONE; segments],
            around: [None; 2],
            block: Vec::new(),
            arriving: Vec::new(),
            starting: Vec::new(),
            leaving: Vec::new(),
        }
    }

    #[inline]
    pub fn put(&mut self, slot: Slot, entry: Entry) {
        self.status[slot] = entry;
        self.slots[entry.id] = slot;
    }

    /// Finds the segments at a point where some have `ends`. Each segment on the sweep line must be in its true order
    /// with that point, though not with the other segments.
    #[inline]
    pub fn find_at_end(&mut self, point: Point, ends: impl Iterator<Item = Endpoint>, segments: &[Ends]) {
        let mut stopping = None;
        self.starting.clear();
        for end in ends {
            let id = end.segment();
            if end.is_start() {
                self.starting.push(Entry { ends: segments[id], id });
            } else {
                stopping = Some(self.slots[id]);
            }
        }
        let side = |line: &Ends| side(line, point);
        match stopping.map_or_else(|| self.status.search(side), Ok) {
            Ok(slot) => self.gather(slot, side),
            Err(below) => {
                self.around = [below, self.status.next(below, UP)];
                self.block.clear();
                self.arriving.clear();
            }
        }
    }

    /// Finds the segments through a point on `segment` that is no end, given the point's side of each.
    pub fn find_at_crossing(&mut self, segment: SegmentId, side: impl Fn(&Ends) -> Ordering) {
        self.starting.clear();
        self.gather(self.slots[segment], side);
    }

    /// Collects the run of segments through the point, given one of them.
    #[inline]
    fn gather(&mut self, slot: Slot, side: impl Fn(&Ends) -> Ordering) {
        self.block.clear();
        self.block.push(slot);
        for direction in [DOWN, UP] {
            self.block.reverse();
            let mut next = self.status.next(Some(slot), direction);
            while let Some(through) = next.filter(|&next| side(&self.status[next].ends).is_eq()) {
                self.block.push(through);
                next = self.status.next(next, direction);
            }
            self.around[direction] = next;
        }
        self.arriving.clear();
        self.arriving.extend(self.block.iter().map(|&slot| self.status[slot]));
    }

    /// Replaces the arriving segments by the leaving ones. `end` is the point, unless it is a mere crossing.
    #[inline]
    pub fn pass(&mut self, end: Option<Point>) {
        self.leaving.clear();
        for entries in [&self.arriving, &self.starting] {
            self.leaving.extend(entries.iter().filter(|entry| Some(entry.ends[1]) != end));
        }
        self.leaving.sort_unstable_by(|a, b| turn(&b.ends, &a.ends));
        while self.block.len() > self.leaving.len()
            && let Some(slot) = self.block.pop()
        {
            self.status.remove(slot);
        }
        for index in 0..self.leaving.len() {
            let entry = self.leaving[index];
            if index == self.block.len() {
                self.block.push(self.status.insert(self.block.last().copied().or(self.around[DOWN]), entry));
            }
            self.put(self.block[index], entry);
        }
    }

    /// The lower slots of the pairs that `pass` has made neighbours, and that do not both leave the point.
    #[inline]
    pub fn new_pairs(&self) -> [Option<Slot>; 2] {
        [self.around[DOWN], self.block.last().copied()]
    }

    /// The segment in a slot and the one above it.
    #[inline]
    pub fn pair_at(&self, lower: Slot) -> Option<[&Entry; 2]> {
        self.status.next(Some(lower), UP).map(|upper| [&self.status[lower], &self.status[upper]])
    }

    /// Reports the pairs for which the point is the first that they share.
    #[inline]
    pub fn first_meetings<B>(&self, report: &mut impl FnMut(SegmentId, SegmentId) -> ControlFlow<B>) -> ControlFlow<B> {
        // Segments that arrive along one line are neighbours, and have met before.
        let mut run = 0;
        for (index, entry) in self.arriving.iter().enumerate().skip(1) {
            if turn(&self.arriving[index - 1].ends, &entry.ends).is_ne() {
                run = index;
            }
            self.arriving[..run].iter().try_for_each(|other| report(other.id, entry.id))?;
        }
        for (index, entry) in self.starting.iter().enumerate() {
            self.arriving.iter().chain(&self.starting[..index]).try_for_each(|other| report(other.id, entry.id))?;
        }
        ControlFlow::Continue(())
    }
}
