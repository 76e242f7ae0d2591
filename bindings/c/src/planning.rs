//! The configuration space of a robot that slides.

use crate::call::{give_array, give_value, give_with, need, no_such, release};
use crate::options::csw_options;
use crate::plane::csw_point;
use crate::status::csw_status;
use crate::{csw_region, csw_shape, csw_space};

/// The placements of a robot, turned about its origin by `angle`, among obstacles in a workspace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_space_new(
    robot: Option<&csw_shape>,
    obstacles: Option<&csw_shape>,
    workspace: Option<&csw_shape>,
    angle: f64,
    options: *const csw_options,
    result: *mut *mut csw_space,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            let mut spaces = csw_space::at_angles(need!(robot), need!(obstacles), need!(workspace), &[angle], options)?;
            spaces.pop().ok_or_else(|| no_such("angle", 0))
        })
    }
}

/// Lends the placements at which the robot is in the workspace and overlaps no obstacle. Null gives null.
#[unsafe(no_mangle)]
pub extern "C" fn csw_space_free_region(space: Option<&csw_space>) -> Option<&csw_region> {
    space.map(csw_space::free)
}

/// Lends the placements at which it overlaps an obstacle. Null gives null.
#[unsafe(no_mangle)]
pub extern "C" fn csw_space_no_fit_region(space: Option<&csw_space>) -> Option<&csw_region> {
    space.map(csw_space::no_fit)
}

/// Lends the placements at which it is in the workspace, whatever the obstacles. Null gives null.
#[unsafe(no_mangle)]
pub extern "C" fn csw_space_inner_fit_region(space: Option<&csw_space>) -> Option<&csw_region> {
    space.map(csw_space::inner_fit)
}

/// Whether both placements are free and the robot can slide between them, in O(log n) time. Pass one twice to test it
/// alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_space_connects(
    space: Option<&csw_space>,
    from: csw_point,
    to: csw_point,
    result: *mut bool,
) -> csw_status {
    unsafe { give_value(result, || Ok(need!(space).connects(from, to))) }
}

/// The corners of a polyline of free placements from one to another: none if there is no path.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_space_path(
    space: Option<&csw_space>,
    from: csw_point,
    to: csw_point,
    result: *mut *mut csw_point,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array(result, count, || Ok(need!(space).path(from, to).into_iter().flatten().map(Into::into).collect()))
    }
}

/// Frees a configuration space, and the regions that it has lent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_space_free(space: *mut csw_space) {
    unsafe { release(space) }
}
