//! The pairs of segments that meet.

use super::events::{Events, SegmentId, checked_segments};
use super::lazy;
use super::scan::Scan;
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
    let segments = checked_segments(segments)?;
    let mut report = |a: SegmentId, b: SegmentId| visit(a.min(b).index(), a.max(b).index());
    Ok(match Scan::new(&segments) {
        Some(scan) => scan.run(&mut report),
        None => lazy::sweep(&Events::new(segments), &mut report),
    })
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
