//! What lasts through a chain of operations: tags, faces on their own, and the total tolerance.

use crate::call::{array, give, give_text, need, no_such, text};
use crate::status::{Outcome, csw_status};
use crate::{csw_region, csw_shape};
use std::ffi::c_char;

/// For each of `total` curves, whether the caller has listed it. A null list stands for all.
unsafe fn listed(indices: *const usize, count: usize, total: usize, what: &str) -> Outcome<Vec<bool>> {
    let mut is_listed = vec![indices.is_null(); total];
    for &index in unsafe { array(indices, count, "indices") }? {
        *is_listed.get_mut(index).ok_or_else(|| no_such(what, index))? = true;
    }
    Ok(is_listed)
}

/// A copy of a shape with a tag added to the curves with these `indices`, which count through all contours, or if that
/// is null, to all. An edge of a result has the tags of all its sources.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_with_tag(
    shape: Option<&csw_shape>,
    tag: *const c_char,
    indices: *const usize,
    count: usize,
    result: *mut *mut csw_shape,
) -> csw_status {
    unsafe {
        give(result, || {
            let (shape, tag) = (need!(shape), text(tag, "tag")?);
            let mut is_listed = listed(indices, count, shape.contours().map(<[_]>::len).sum(), "curve")?.into_iter();
            Ok(shape.clone().with_tags(|_, _| (is_listed.next() == Some(true)).then_some(tag)))
        })
    }
}

/// As `csw_shape_with_tag`, for the edges of a region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_with_tag(
    region: Option<&csw_region>,
    tag: *const c_char,
    indices: *const usize,
    count: usize,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give(result, || {
            let (region, tag) = (need!(region), text(tag, "tag")?);
            let is_listed = listed(indices, count, region.edges().len(), "edge")?;
            Ok(region.clone().with_tags(|edge| is_listed[edge.index()].then_some(tag)))
        })
    }
}

/// The number of tags on a curve. It is 0 for null, or if there is no such curve. For a region, pass
/// `csw_region_shape`, whose contours are those of `csw_region_loops`.
#[unsafe(no_mangle)]
pub extern "C" fn csw_shape_tag_count(shape: Option<&csw_shape>, contour: usize, curve: usize) -> usize {
    shape.map_or(0, |shape| shape.tags(contour, curve).len())
}

/// One of the tags on a curve, which are sorted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_shape_tag(
    shape: Option<&csw_shape>,
    contour: usize,
    curve: usize,
    index: usize,
    result: *mut *mut c_char,
) -> csw_status {
    unsafe {
        give_text(result, || {
            Ok(need!(shape).tags(contour, curve).nth(index).ok_or_else(|| no_such("tag", index))?.into())
        })
    }
}

/// One face as a region of its own, with its sources and tags.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_of_face(
    region: Option<&csw_region>,
    face: usize,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe { give(result, || Ok(need!(region).face(face).ok_or_else(|| no_such("face", face))?.to_region())) }
}

/// The sum of the bounds of the chain of operations that led to a region. It is 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn csw_region_total_tolerance(region: Option<&csw_region>) -> f64 {
    region.map_or(0.0, csw_region::total_tolerance)
}
