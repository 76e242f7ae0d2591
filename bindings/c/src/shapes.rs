//! The operands of an operation.

use crate::call::{array, give, give_with, need, release, text};
use crate::choices::{self, csw_fill};
use crate::csw_shape;
use crate::options::csw_options;
use crate::paths::csw_paths;
use crate::plane::{csw_box, csw_point, csw_transform, point_list};
use crate::status::csw_status;
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// The shape with these contours, which may cross and run either way. The operation that takes it checks that they
/// close.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_new(
    contours: Option<&csw_paths>,
    fill: MaybeUninit<csw_fill>,
    result: *mut *mut csw_shape,
) -> csw_status {
    unsafe { give(result, || Ok(csw_shape::new(need!(contours).paths.clone()).with_fill(choices::fill(&fill)?))) }
}

/// A rectangle. `radius` rounds its corners: it is from 0 to half the shorter side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_rectangle(bounds: csw_box, radius: f64, result: *mut *mut csw_shape) -> csw_status {
    let [min, max] = bounds.corners();
    let shape =
        || if radius == 0.0 { csw_shape::rectangle(min, max) } else { csw_shape::rounded_rectangle(min, max, radius) };
    unsafe { give(result, || Ok(shape()?)) }
}

/// A disc.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_circle(center: csw_point, radius: f64, result: *mut *mut csw_shape) -> csw_status {
    unsafe { give(result, || Ok(csw_shape::circle(center, radius)?)) }
}

/// An ellipse, whose first radius lies at the angle `rotation`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_ellipse(
    center: csw_point,
    radii: csw_point,
    rotation: f64,
    result: *mut *mut csw_shape,
) -> csw_status {
    unsafe { give(result, || Ok(csw_shape::ellipse(center, radii.pair(), rotation)?)) }
}

/// A closed polygon. `bulges` is null, or for each point the bulge of the curve that starts there, as in DXF: the
/// tangent of a quarter of its sweep.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_polygon(
    points: *const csw_point,
    bulges: *const f64,
    count: usize,
    result: *mut *mut csw_shape,
) -> csw_status {
    unsafe {
        give(result, || {
            let points = point_list(points, count)?;
            Ok(match bulges.is_null() {
                true => csw_shape::polygon(points)?,
                false => csw_shape::bulge_polyline(points.into_iter().zip(array(bulges, count, "bulges")?.to_vec()))?,
            })
        })
    }
}

/// The points of a box where a polynomial, such as "x^4 + y^4 - 1", is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_implicit(
    polynomial: *const c_char,
    bounds: csw_box,
    result: *mut *mut csw_shape,
) -> csw_status {
    unsafe { csw_shape_implicit_with(polynomial, bounds, std::ptr::null(), result) }
}

/// As `csw_shape_implicit`, under the limits of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_implicit_with(
    polynomial: *const c_char,
    bounds: csw_box,
    options: *const csw_options,
    result: *mut *mut csw_shape,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            Ok(csw_shape::implicit_with(&text(polynomial, "polynomial")?.parse()?, bounds.into(), options)?)
        })
    }
}

/// The image under an invertible map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_transformed(
    shape: Option<&csw_shape>,
    transform: csw_transform,
    result: *mut *mut csw_shape,
) -> csw_status {
    unsafe { give(result, || Ok(need!(shape).transformed(transform)?)) }
}

/// The contours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_contours(shape: Option<&csw_shape>, result: *mut *mut csw_paths) -> csw_status {
    unsafe { give(result, || Ok(csw_paths::of_curves(need!(shape).contours()))) }
}

/// Frees a shape, though not one that `csw_region_shape` has lent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_free(shape: *mut csw_shape) {
    unsafe { release(shape) }
}
