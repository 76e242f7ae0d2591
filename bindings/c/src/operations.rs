//! Booleans, offsets and sums.

use crate::call::{array, copied, give_array_with, give_with, handle, is_null, need};
use crate::choices::{self, csw_cap, csw_corners, csw_join, csw_operation};
use crate::options::csw_options;
use crate::paths::csw_paths;
use crate::status::{Outcome, csw_status};
use crate::{csw_region, csw_shape};
use std::mem::MaybeUninit;

/// One offset of a pocket.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_pass {
    depth: f64,
    region: *mut csw_region,
    /// For each of its faces, the face of the pass before that it lies in. Null for the first pass.
    parents: *mut usize,
    parent_count: usize,
}

/// Combines any number of shapes in one sweep. The union of one shape is its region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_boolean(
    operation: MaybeUninit<csw_operation>,
    shapes: *const *const csw_shape,
    count: usize,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            let shapes = array(shapes, count, "shapes")?.iter().enumerate();
            let shapes = shapes.map(|(i, shape)| shape.as_ref().ok_or_else(|| is_null(&format!("shapes[{i}]"))));
            Ok(curvesweep::boolean(choices::operation(&operation)?, shapes.collect::<Outcome<Vec<_>>>()?, options)?)
        })
    }
}

/// The object that directed edges bound, with material on their left. They may come in any order, cross, and have open
/// ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_boundary(
    edges: Option<&csw_paths>,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe { give_with(result, options, |options| Ok(curvesweep::boundary(&need!(edges).loose_curves(), options)?)) }
}

/// The region of a shape with nothing in it closer together than `distance`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_separate(
    shape: Option<&csw_shape>,
    distance: f64,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe { give_with(result, options, |options| Ok(curvesweep::separate(need!(shape), distance, options)?)) }
}

/// A shape grown by `distance`, or shrunk if that is negative. Only the miter joins read `miter_limit`; SVG's is 4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_offset(
    shape: Option<&csw_shape>,
    distance: f64,
    join: MaybeUninit<csw_join>,
    miter_limit: f64,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            Ok(curvesweep::offset(need!(shape), distance, choices::join(&join, miter_limit)?, options)?)
        })
    }
}

/// The trimmed curves that run `distance` to the right of one path, or to its left if that is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_offset_path(
    paths: Option<&csw_paths>,
    path: usize,
    distance: f64,
    join: MaybeUninit<csw_join>,
    miter_limit: f64,
    options: *const csw_options,
    result: *mut *mut csw_paths,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            let (path, join) = (need!(paths).path(path)?, choices::join(&join, miter_limit)?);
            Ok(csw_paths::of_paths(&curvesweep::offset_path(path, distance, join, options)?))
        })
    }
}

/// The region that a pen of this width covers along the paths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_stroke(
    paths: Option<&csw_paths>,
    width: f64,
    join: MaybeUninit<csw_join>,
    miter_limit: f64,
    cap: MaybeUninit<csw_cap>,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            let (join, cap) = (choices::join(&join, miter_limit)?, choices::cap(&cap)?);
            Ok(curvesweep::stroke(&need!(paths).paths, width, join, cap, options)?)
        })
    }
}

/// The shape with its corners rounded to this radius, by shrinking and growing it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_round_corners(
    shape: Option<&csw_shape>,
    radius: f64,
    corners: MaybeUninit<csw_corners>,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            Ok(curvesweep::round_corners(need!(shape), radius, choices::corners(&corners)?, options)?)
        })
    }
}

/// The inward offsets at `first`, `first + step` and so on, until nothing is left. Free each, and then the array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_pocket(
    shape: Option<&csw_shape>,
    first: f64,
    step: f64,
    options: *const csw_options,
    result: *mut *mut *mut csw_region,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array_with(result, count, options, |options| {
            let passes = curvesweep::pocket(need!(shape), first, step, options)?;
            Ok(passes.into_iter().map(|pass| handle(pass.region)).collect())
        })
    }
}

/// As `csw_pocket`, with how the passes nest. Free the region and the parents of each, and then the array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_pocket_passes(
    shape: Option<&csw_shape>,
    first: f64,
    step: f64,
    options: *const csw_options,
    result: *mut *mut csw_pass,
    count: *mut usize,
) -> csw_status {
    let record = |curvesweep::Pass { depth, region, parents, .. }| {
        Ok(csw_pass { depth, parents: copied(&parents)?, parent_count: parents.len(), region: handle(region) })
    };
    unsafe {
        give_array_with(result, count, options, |options| {
            curvesweep::pocket(need!(shape), first, step, options)?.into_iter().map(record).collect()
        })
    }
}

/// The points a + b, for a in one shape and b in the other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_minkowski_sum(
    first: Option<&csw_shape>,
    second: Option<&csw_shape>,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| Ok(curvesweep::minkowski_sum(need!(first), need!(second), options)?))
    }
}

/// The translations that put the piece inside the container.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_minkowski_difference(
    container: Option<&csw_shape>,
    piece: Option<&csw_shape>,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            Ok(curvesweep::minkowski_difference(need!(container), need!(piece), options)?)
        })
    }
}
