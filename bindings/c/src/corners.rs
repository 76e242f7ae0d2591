//! Fillets, chamfers and dog-bone reliefs.

use crate::call::{give_with, need};
use crate::choices::{self, csw_corners};
use crate::options::csw_options;
use crate::plane::{csw_point, point_list};
use crate::status::{Outcome, csw_status};
use crate::{csw_region, csw_shape};
use curvesweep::{Corners, Selection};
use std::mem::MaybeUninit;

unsafe fn selection(kind: Corners, points: *const csw_point, count: usize) -> Outcome<Selection> {
    Ok(if points.is_null() && count == 0 { kind.into() } else { unsafe { point_list(points, count) }?.into() })
}

/// Replaces corners by tangent arcs, and changes nothing else. It takes the corner nearest to each of `points`, or if
/// that is null, all of the kind `corners`. A fillet that does not fit is an error that names its corner.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_fillet(
    shape: Option<&csw_shape>,
    radius: f64,
    corners: MaybeUninit<csw_corners>,
    points: *const csw_point,
    count: usize,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            let chosen = selection(choices::corners(&corners)?, points, count)?;
            Ok(curvesweep::fillet(need!(shape), radius, chosen, options)?)
        })
    }
}

/// As `csw_fillet`, with lines that start and end `distance` from the corner, measured along each side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_chamfer(
    shape: Option<&csw_shape>,
    distance: f64,
    corners: MaybeUninit<csw_corners>,
    points: *const csw_point,
    count: usize,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            let chosen = selection(choices::corners(&corners)?, points, count)?;
            Ok(curvesweep::chamfer(need!(shape), distance, chosen, options)?)
        })
    }
}

/// Relieves inside corners for a round cutter of this radius: the one nearest to each of `points`, or if that is null,
/// all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_dog_bone(
    shape: Option<&csw_shape>,
    radius: f64,
    points: *const csw_point,
    count: usize,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            Ok(curvesweep::dog_bone(need!(shape), radius, selection(Corners::Inside, points, count)?, options)?)
        })
    }
}
