//! Where curves are cut, and where they meet.

use crate::call::{give_array, give_array_with, handle, need, text};
use crate::curves::csw_source;
use crate::options::{csw_options, under};
use crate::paths::csw_paths;
use crate::plane::{csw_box, csw_point};
use crate::status::{Outcome, csw_status};
use crate::{csw_region, csw_shape};
use curvesweep::arrangement::{self, Contact, ContactKind};
use curvesweep::{PointKind, Polynomial, SpecialPoint, Subdivision};
use std::ffi::c_char;

/// A point at which a curve is cut, with every kind that it is of.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_special_point {
    point: csw_point,
    /// The input curve, numbered through all paths.
    curve: u32,
    /// A cusp, a corner or a self-crossing.
    is_singular: bool,
    is_inflection: bool,
    /// The tangent is vertical.
    is_x_extreme: bool,
    /// The tangent is horizontal.
    is_y_extreme: bool,
    is_end: bool,
}

/// How two curves meet.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum csw_contact_kind {
    /// Each goes on to the other side of the other.
    CSW_CROSSING,
    /// They part on the sides that they came from, or one of them ends here.
    CSW_TOUCH,
    /// They run together, within the tolerance.
    CSW_OVERLAP,
}

/// A place that two curves have in common. Only an overlap has an end other than its start.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_contact {
    kind: csw_contact_kind,
    /// Numbered through all paths, the lower first.
    curves: [u32; 2],
    start: csw_point,
    end: csw_point,
    start_parameters: [f64; 2],
    end_parameters: [f64; 2],
}

fn special_point(special: &SpecialPoint) -> csw_special_point {
    let is = |kind| special.kinds.contains(&kind);
    csw_special_point {
        point: special.point.into(),
        curve: special.source as u32,
        is_singular: is(PointKind::Singular),
        is_inflection: is(PointKind::Inflection),
        is_x_extreme: is(PointKind::XExtreme),
        is_y_extreme: is(PointKind::YExtreme),
        is_end: is(PointKind::End),
    }
}

/// Writes a new handle, or null, to a place. Does nothing if the place is null: the caller does not want it.
unsafe fn offer(place: *mut *mut csw_paths, paths: Option<csw_paths>) {
    if !place.is_null() {
        unsafe { place.write(paths.map_or(std::ptr::null_mut(), handle)) }
    }
}

unsafe fn give_subdivision(
    edges: *mut *mut csw_paths,
    result: *mut *mut csw_special_point,
    count: *mut usize,
    work: impl FnOnce() -> Outcome<Subdivision>,
) -> csw_status {
    unsafe {
        offer(edges, None);
        give_array(result, count, || {
            let (subdivision, mut list) = (work()?, csw_paths::default());
            for edge in subdivision.edges {
                list.push(
                    edge.curve,
                    vec![csw_source { shape: 0, contour: 0, curve: edge.source as u32, range: edge.range }],
                );
            }
            offer(edges, Some(list));
            Ok(subdivision.points.iter().map(special_point).collect())
        })
    }
}

/// Cuts each curve at its singular points, inflections and extremes. Unless `edges` is null, it gets the monotone
/// pieces, all in its first path.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_subdivide(
    curves: Option<&csw_paths>,
    options: *const csw_options,
    edges: *mut *mut csw_paths,
    result: *mut *mut csw_special_point,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_subdivision(
            edges,
            result,
            count,
            under(options, |options| Ok(curvesweep::subdivide(&need!(curves).loose_curves(), options)?)),
        )
    }
}

/// As `csw_subdivide`, for the whole of an algebraic curve within a box.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_subdivide_implicit(
    polynomial: *const c_char,
    bounds: csw_box,
    edges: *mut *mut csw_paths,
    result: *mut *mut csw_special_point,
    count: *mut usize,
) -> csw_status {
    unsafe { csw_subdivide_implicit_with(polynomial, bounds, std::ptr::null(), edges, result, count) }
}

/// As `csw_subdivide_implicit`, under the limits of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_subdivide_implicit_with(
    polynomial: *const c_char,
    bounds: csw_box,
    options: *const csw_options,
    edges: *mut *mut csw_paths,
    result: *mut *mut csw_special_point,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_subdivision(
            edges,
            result,
            count,
            under(options, |options| {
                Ok(text(polynomial, "polynomial")?.parse::<Polynomial>()?.subdivide_with(bounds.into(), options)?)
            }),
        )
    }
}

/// Cuts paths where they enter or leave a shape, and sorts the parts. Pass null for those that are not wanted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_clip(
    paths: Option<&csw_paths>,
    shape: Option<&csw_shape>,
    options: *const csw_options,
    inside: *mut *mut csw_paths,
    on_boundary: *mut *mut csw_paths,
    outside: *mut *mut csw_paths,
) -> csw_status {
    unsafe {
        let places = [inside, on_boundary, outside];
        places.into_iter().for_each(|place| offer(place, None));
        crate::call::run(under(options, |options| {
            let clipped = arrangement::clip(&need!(paths).paths, need!(shape), options)?;
            for (place, parts) in places.into_iter().zip([clipped.inside, clipped.on_boundary, clipped.outside]) {
                offer(place, Some(csw_paths::of_paths(&parts)));
            }
            Ok(())
        }))
    }
}

/// The faces that paths cut a region into, each as a region. Free each, and then the array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_split(
    region: Option<&csw_region>,
    paths: Option<&csw_paths>,
    options: *const csw_options,
    result: *mut *mut *mut csw_region,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array_with(result, count, options, |options| {
            Ok(arrangement::split(need!(region), &need!(paths).paths, options)?.into_iter().map(handle).collect())
        })
    }
}

fn contact(contact: &Contact) -> csw_contact {
    let (kind, end, end_parameters) = match contact.kind {
        ContactKind::Overlap { end, end_parameters, .. } => (csw_contact_kind::CSW_OVERLAP, end, end_parameters),
        ContactKind::Crossing => (csw_contact_kind::CSW_CROSSING, contact.point, contact.parameters),
        _ => (csw_contact_kind::CSW_TOUCH, contact.point, contact.parameters),
    };
    let curves = contact.curves.map(|curve| curve as u32);
    csw_contact {
        kind,
        curves,
        start: contact.point.into(),
        end: end.into(),
        start_parameters: contact.parameters,
        end_parameters,
    }
}

/// All crossings, touches and overlaps among curves, under the tolerance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_contacts(
    curves: Option<&csw_paths>,
    options: *const csw_options,
    result: *mut *mut csw_contact,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array_with(result, count, options, |options| {
            Ok(arrangement::contacts(&need!(curves).loose_curves(), options)?.iter().map(contact).collect())
        })
    }
}
