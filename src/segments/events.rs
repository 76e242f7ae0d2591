//! The event queue: the distinct ends of the segments, in the order of the sweep.
//!
//! That order is by x and then by y, as if the sweep line leant a little (Boissonnat and Preparata, §5, Remark 3). So a
//! vertical segment is one like any other, which starts at its lower end and is steeper than all.

use super::prefetch::{BATCH, prefetch};
use super::signs::{Ends, forwards};
use super::strips::{Strips, accumulate};
use crate::error::{ErrorKind, Result};
use crate::ids::ids;
use crate::limits::MAX_CURVES;
use crate::math::{Point, checked, precedes};

ids! {
    /// A segment, by its place in the input.
    SegmentId,
}

pub(super) fn checked_ends([a, b]: [impl Into<Point>; 2]) -> Result<Ends> {
    Ok([checked(a)?, checked(b)?])
}

/// The segments, each turned to run forwards.
pub(super) fn checked_segments<P: Copy + Into<Point>>(segments: &[[P; 2]]) -> Result<Vec<Ends>> {
    if segments.len() > MAX_CURVES {
        return Err(ErrorKind::LimitExceeded { what: "segments", limit: MAX_CURVES }.into());
    }
    let mut checked = Vec::with_capacity(segments.len());
    for (index, &ends) in segments.iter().enumerate() {
        checked.push(forwards(checked_ends(ends).map_err(|error| error.in_curve(index))?));
    }
    Ok(checked)
}

/// One end of one segment. A segment of no length has only a start.
#[derive(Clone, Copy)]
pub(super) struct Endpoint(u32);

impl Endpoint {
    #[inline]
    pub fn segment(self) -> SegmentId {
        SegmentId::new(self.0 as usize / 2)
    }

    #[inline]
    pub fn is_start(self) -> bool {
        self.0.is_multiple_of(2)
    }
}

pub(super) struct Events {
    pub segments: Vec<Ends>,
    /// The distinct ends, in order.
    pub points: Vec<Point>,
    ends: Vec<Endpoint>,
    /// Where each point's run in `ends` begins, and where the last stops.
    firsts: Vec<u32>,
    strips: Strips,
    /// For each strip, how many points lie in earlier ones.
    before: Vec<u32>,
}

impl Events {
    /// Sorts the ends into strips, then within each. That is linear if they are spread out, and O(n log n) if not.
    pub fn new(segments: Vec<Ends>) -> Self {
        let strips = Strips::over(&segments);
        let mut before = vec![0_u32; strips.count()];
        for_each_end(&segments, |_, point| before[strips.of(point.x)] += 1);
        let total = accumulate(&mut before);
        let mut ends = vec![Endpoint(0); total as usize];
        for_each_end(&segments, |end, point| {
            let place = &mut before[strips.of(point.x)];
            ends[*place as usize] = end;
            *place += 1;
        });

        // Fetched in a loop of their own, so that the waits for memory overlap.
        let mut points: Vec<Point> = ends.iter().map(|end| segments[end.segment()][end.0 as usize % 2]).collect();
        let (mut firsts, mut strip, mut start) = (Vec::with_capacity(ends.len() + 1), Vec::new(), 0);
        for count in &mut before {
            let stop = std::mem::replace(count, firsts.len() as u32) as usize;
            sort_together(&mut points[start..stop], &mut ends[start..stop], &mut strip);
            for index in std::mem::replace(&mut start, stop)..stop {
                if firsts.is_empty() || points[index] != points[firsts.len() - 1] {
                    points[firsts.len()] = points[index];
                    firsts.push(index as u32);
                }
            }
        }
        points.truncate(firsts.len());
        firsts.push(total);
        debug_assert!(points.is_sorted_by(|&a, &b| precedes(a, b)));
        Self { segments, points, ends, firsts, strips, before }
    }

    #[inline]
    pub fn ends_at(&self, event: usize) -> &[Endpoint] {
        &self.ends[self.firsts[event] as usize..self.firsts[event + 1] as usize]
    }

    /// A lower bound on the number of points left of `x`, in constant time. As a rule it is close.
    #[inline]
    pub fn some_left_of(&self, x: f64) -> usize {
        self.before[self.strips.of(x)] as usize
    }

    /// Once in a batch of events, brings the segments of the coming ones into the cache.
    #[inline]
    pub fn prefetch_from(&self, event: usize) {
        if event.is_multiple_of(BATCH) {
            let ends = self.ends[self.firsts[event] as usize..].iter().take(BATCH);
            prefetch(ends.map(|end| &self.segments[end.segment()]).map(|[start, stop]| start.x + stop.y));
        }
    }
}

#[inline]
fn for_each_end(segments: &[Ends], mut visit: impl FnMut(Endpoint, Point)) {
    for (index, &[start, stop]) in (0..).zip(segments) {
        visit(Endpoint(2 * index), start);
        if precedes(start, stop) {
            visit(Endpoint(2 * index + 1), stop);
        }
    }
}

/// Sorts the points, and the ends with them.
#[inline]
fn sort_together(points: &mut [Point], ends: &mut [Endpoint], scratch: &mut Vec<(u128, Endpoint, Point)>) {
    if points.is_sorted_by(|&a, &b| !precedes(b, a)) {
        return;
    }
    let key = |coordinate: f64| {
        let bits = coordinate.to_bits();
        u128::from(if coordinate < 0.0 { !bits } else { bits | 1 << 63 })
    };
    scratch.clear();
    scratch.extend(points.iter().zip(&*ends).map(|(&point, &end)| (key(point.x) << 64 | key(point.y), end, point)));
    scratch.sort_unstable_by_key(|&(key, ..)| key);
    for ((point, end), sorted) in points.iter_mut().zip(ends).zip(scratch) {
        (_, *end, *point) = *sorted;
    }
}
