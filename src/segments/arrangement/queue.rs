//! The points that the arrangement's sweep stops at, in their exact order.

use crate::math::Point;
use crate::segments::events::{Events, SegmentId};
use crate::segments::signs::{Crossing, Ends, X, Y, compare, crossing_against_crossing, rounded_crossing};
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

/// An end or a crossing.
#[derive(Clone, Copy)]
pub(super) struct EventPoint<'a> {
    /// For x and y, the nearest `f64` and how the true value compares with it.
    rounded: [(f64, Ordering); 2],
    pub crossing: Option<([SegmentId; 2], Crossing<'a>)>,
}

impl EventPoint<'_> {
    pub fn position(&self) -> Point {
        self.rounded.map(|(value, _)| value).into()
    }

    /// Compares one coordinate exactly. Rounding keeps order, so only two values that are rounded the same way to the
    /// same `f64` need the predicate.
    pub fn compare(&self, other: &Self, axis: usize) -> Ordering {
        let ((a, a_rest), (b, b_rest)) = (self.rounded[axis], other.rounded[axis]);
        compare(a, b).then(a_rest.cmp(&b_rest)).then_with(|| match (self.crossing, other.crossing) {
            (Some((i, a)), Some((j, b))) if a_rest.is_ne() && i != j => crossing_against_crossing(a, b, axis),
            _ => Ordering::Equal,
        })
    }
}

impl Ord for EventPoint<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare(other, X).then_with(|| self.compare(other, Y))
    }
}

impl PartialOrd for EventPoint<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for EventPoint<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for EventPoint<'_> {}

pub(super) struct Queue<'a> {
    events: &'a Events,
    next_event: usize,
    crossings: BinaryHeap<Reverse<EventPoint<'a>>>,
}

impl<'a> Queue<'a> {
    pub fn new(events: &'a Events) -> Self {
        Self { events, next_event: 0, crossings: BinaryHeap::new() }
    }

    /// Adds the crossing of two segments. It may be there already.
    pub fn push(&mut self, pair: [SegmentId; 2]) {
        let lines: [&Ends; 2] = pair.map(|id| &self.events.segments[id]);
        self.crossings.push(Reverse(EventPoint { rounded: rounded_crossing(lines), crossing: Some((pair, lines)) }));
    }

    /// The next point, once, and the index of the first event that is not before it. A crossing at an end counts as the
    /// end. The last point is always an end.
    pub fn pop(&mut self) -> Option<(EventPoint<'a>, usize)> {
        let (event, point) = (self.next_event, self.events.points.get(self.next_event)?);
        let end = EventPoint { rounded: [(point.x, Ordering::Equal), (point.y, Ordering::Equal)], crossing: None };
        let stop = match self.crossings.peek() {
            Some(&Reverse(crossing)) if crossing < end => {
                self.crossings.pop();
                crossing
            }
            _ => {
                self.next_event += 1;
                end
            }
        };
        while self.crossings.peek().is_some_and(|next| next.0 == stop) {
            self.crossings.pop();
        }
        Some((stop, event))
    }
}
