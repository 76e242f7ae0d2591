//! The ends of the segments, in the order of the sweep.
//!
//! That order is by x and then by y, as if the sweep line leant a little. So a vertical segment is one like any other,
//! which starts at its lower end and is steeper than all.

use super::signs::{Ends, forwards};
use crate::error::{ErrorKind, Result};
use crate::ids::ids;
use crate::limits::MAX_CURVES;
use crate::math::{Point, checked};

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
pub(super) struct End(u32);

impl End {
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
    ends: Vec<End>,
    /// Where each point's run in `ends` begins, and where the last stops.
    firsts: Vec<u32>,
}

impl Events {
    pub fn new(segments: Vec<Ends>) -> Self {
        let mut keyed = Vec::with_capacity(2 * segments.len());
        for (index, &[start, stop]) in (0..).zip(&segments) {
            keyed.push((key(start.x), key(start.y), End(2 * index)));
            if stop != start {
                keyed.push((key(stop.x), key(stop.y), End(2 * index + 1)));
            }
        }
        keyed.sort_unstable_by_key(|&(x, y, _)| u128::from(x) << 64 | u128::from(y));
        let (mut points, mut firsts) = (Vec::with_capacity(keyed.len()), Vec::with_capacity(keyed.len() + 1));
        for (index, &(x, y, _)) in (0..).zip(&keyed) {
            let point = Point::new(coordinate(x), coordinate(y));
            if points.last() != Some(&point) {
                points.push(point);
                firsts.push(index);
            }
        }
        firsts.push(keyed.len() as u32);
        Self { segments, points, firsts, ends: keyed.iter().map(|&(_, _, end)| end).collect() }
    }

    #[inline]
    pub fn ends_at(&self, event: usize) -> &[End] {
        &self.ends[self.firsts[event] as usize..self.firsts[event + 1] as usize]
    }
}

const SIGN: u64 = 1 << 63;

/// An integer that sorts as the coordinate does.
#[inline]
fn key(coordinate: f64) -> u64 {
    let bits = coordinate.to_bits();
    if bits & SIGN == 0 { bits | SIGN } else { !bits }
}

#[inline]
fn coordinate(key: u64) -> f64 {
    f64::from_bits(if key & SIGN == 0 { !key } else { key ^ SIGN })
}
