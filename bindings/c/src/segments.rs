//! Exact answers about line segments.

use crate::call::{array, give_array, give_value};
use crate::plane::csw_point;
use crate::status::{Failure, Outcome, csw_status};
use curvesweep::limits::MAX_CROSSINGS;
use curvesweep::segments::{self, predicates};
use std::ops::ControlFlow;

/// A straight segment.
#[repr(C)]
pub struct csw_segment {
    from: csw_point,
    to: csw_point,
}

/// The indices of two segments: the lower first, or the red one first.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_pair {
    first: usize,
    second: usize,
}

/// The point where the lines through two segments meet. It is refused if there is no single such point.
#[repr(C)]
pub struct csw_crossing {
    first: csw_segment,
    second: csw_segment,
}

impl csw_segment {
    fn ends(&self) -> [csw_point; 2] {
        [self.from, self.to]
    }
}

impl csw_crossing {
    fn lines(&self) -> [[csw_point; 2]; 2] {
        [self.first.ends(), self.second.ends()]
    }
}

pub(crate) unsafe fn segment_list(first: *const csw_segment, count: usize, name: &str) -> Outcome<Vec<[csw_point; 2]>> {
    Ok(unsafe { array(first, count, name) }?.iter().map(csw_segment::ends).collect())
}

fn pairs(list: Vec<[usize; 2]>) -> Vec<csw_pair> {
    list.into_iter().map(|[first, second]| csw_pair { first, second }).collect()
}

/// The pairs of segments that share a point, sorted. It is exact, and has no tolerance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_segment_crossings(
    segments: *const csw_segment,
    segment_count: usize,
    result: *mut *mut csw_pair,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array(result, count, || {
            Ok(pairs(segments::crossings(&segment_list(segments, segment_count, "segments")?)?))
        })
    }
}

/// Whether any two segments share a point, in O(n log n) time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_any_segments_meet(
    segments: *const csw_segment,
    count: usize,
    result: *mut bool,
) -> csw_status {
    unsafe { give_value(result, || Ok(segments::any_meet(&segment_list(segments, count, "segments")?)?)) }
}

/// The pairs of a red and a blue segment that share a point, sorted. Segments of one colour must not cross.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_red_blue_crossings(
    red: *const csw_segment,
    red_count: usize,
    blue: *const csw_segment,
    blue_count: usize,
    result: *mut *mut csw_pair,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array(result, count, || {
            let (red, blue) = (segment_list(red, red_count, "red")?, segment_list(blue, blue_count, "blue")?);
            let mut found = Vec::new();
            let visit = |r, b| {
                found.push([r, b]);
                if found.len() > MAX_CROSSINGS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            if segments::for_each_red_blue_crossing(&red, &blue, visit)?.is_break() {
                return Err(Failure::new(
                    csw_status::CSW_LIMIT_EXCEEDED,
                    format!("more than {MAX_CROSSINGS} crossings"),
                ));
            }
            found.sort_unstable();
            Ok(pairs(found))
        })
    }
}

/// Whether two segments share a point, exactly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_segments_meet(a: csw_segment, b: csw_segment, result: *mut bool) -> csw_status {
    unsafe { give_value(result, || Ok(predicates::meet(a.ends(), b.ends())?)) }
}

/// 1 if the point is left of the line through a segment, -1 if it is right of it, and 0 if it is exactly on it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_side(line: csw_segment, point: csw_point, result: *mut i32) -> csw_status {
    unsafe { give_value(result, || Ok(predicates::side(line.ends(), point)? as i32)) }
}

/// As `csw_side`, for a crossing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_crossing_side(line: csw_segment, crossing: csw_crossing, result: *mut i32) -> csw_status {
    unsafe { give_value(result, || Ok(predicates::crossing_side(line.ends(), crossing.lines())? as i32)) }
}

/// -1, 0 or 1 as a crossing is exactly before, at or after a point, by x and then by y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_compare_crossing_to_point(
    crossing: csw_crossing,
    point: csw_point,
    result: *mut i32,
) -> csw_status {
    unsafe { give_value(result, || Ok(predicates::compare_crossing_to_point(crossing.lines(), point)? as i32)) }
}

/// -1, 0 or 1 as one crossing is exactly before, at or after another, by x and then by y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_compare_crossings(a: csw_crossing, b: csw_crossing, result: *mut i32) -> csw_status {
    unsafe { give_value(result, || Ok(predicates::compare_crossings(a.lines(), b.lines())? as i32)) }
}

/// -1, 0 or 1 as the line through `a` is below, at or above that through `b` at `x`. A vertical one is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_compare_heights(x: f64, a: csw_segment, b: csw_segment, result: *mut i32) -> csw_status {
    unsafe { give_value(result, || Ok(predicates::compare_heights(x, a.ends(), b.ends())? as i32)) }
}

/// -1, 0 or 1 as `line` crosses `a` before, where or after it crosses `b`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_compare_along(
    line: csw_segment,
    a: csw_segment,
    b: csw_segment,
    result: *mut i32,
) -> csw_status {
    unsafe { give_value(result, || Ok(predicates::compare_along(line.ends(), a.ends(), b.ends())? as i32)) }
}

/// A crossing, with each coordinate rounded to the nearest double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_crossing_point(crossing: csw_crossing, result: *mut csw_point) -> csw_status {
    unsafe { give_value(result, || Ok(predicates::crossing_point(crossing.lines())?.into())) }
}
