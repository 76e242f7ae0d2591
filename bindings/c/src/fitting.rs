//! Curves from points.

use crate::call::{give_with, need};
use crate::choices::{self, csw_conversion};
use crate::options::csw_options;
use crate::paths::csw_paths;
use crate::status::{Failure, Outcome, csw_status};
use crate::{csw_region, csw_shape};
use curvesweep::Conversion;
use std::mem::MaybeUninit;

unsafe fn kind(curves: &MaybeUninit<csw_conversion>) -> Outcome<Conversion> {
    unsafe { choices::conversion(curves) }?
        .ok_or_else(|| Failure::argument("a fit needs a kind of curve, not CSW_KEEP_CURVES"))
}

/// The region of a traced or flattened shape in few curves of one kind, within `tolerance`, with its corners and its
/// topology kept. The tolerance and the conversion in the options are not read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_simplify(
    shape: Option<&csw_shape>,
    curves: MaybeUninit<csw_conversion>,
    tolerance: f64,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            Ok(curvesweep::simplify(need!(shape), kind(&curves)?, tolerance, options)?)
        })
    }
}

/// The same for paths, open or closed: one for each. They cross and touch where they did, and nowhere else.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_simplify_paths(
    paths: Option<&csw_paths>,
    curves: MaybeUninit<csw_conversion>,
    tolerance: f64,
    options: *const csw_options,
    result: *mut *mut csw_paths,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            Ok(csw_paths::of_paths(&curvesweep::simplify_paths(
                &need!(paths).paths,
                kind(&curves)?,
                tolerance,
                options,
            )?))
        })
    }
}
