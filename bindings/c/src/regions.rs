//! Reading a result.

use crate::call::{give, give_array, give_value, give_with, need, release, run};
use crate::options::csw_options;
use crate::paths::csw_paths;
use crate::plane::{csw_box, csw_point, csw_transform};
use crate::status::{Failure, csw_status};
use crate::{csw_region, csw_shape};
use curvesweep::{Face, Location, Statistics};

/// The measures of a region or a face. All are zero for an empty region.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_measures {
    area: f64,
    perimeter: f64,
    centroid: csw_point,
    bounds: csw_box,
}

/// A face of a region.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_face {
    /// The place of its outer loop in `csw_region_loops`. Its holes follow that.
    outer: usize,
    hole_count: usize,
    measures: csw_measures,
}

/// Where a point is, seen from a region.
#[repr(C)]
pub enum csw_location {
    /// Neither of the others.
    CSW_OUTSIDE,
    /// Within the region's tolerance of an edge.
    CSW_ON_BOUNDARY,
    /// In a face, and further than that from every edge.
    CSW_INSIDE,
}

impl From<Location> for csw_location {
    fn from(location: Location) -> Self {
        match location {
            Location::Inside => Self::CSW_INSIDE,
            Location::Boundary => Self::CSW_ON_BOUNDARY,
            Location::Outside => Self::CSW_OUTSIDE,
        }
    }
}

/// What an operation did. The counts are zero for a region that was read from a file.
#[repr(C)]
pub struct csw_statistics {
    /// The monotone edges that the input was cut into.
    edges: usize,
    /// The points found where two edges cross or touch.
    crossings: usize,
    /// The points merged into another vertex.
    merges: usize,
    /// The edges merged into another edge.
    splittings: usize,
    /// The passes of the sweep.
    passes: usize,
    /// The tolerance asked for, or the default one.
    asked_tolerance: f64,
}

impl From<Statistics> for csw_statistics {
    fn from(Statistics { edges, crossings, merges, splittings, passes, asked_tolerance, .. }: Statistics) -> Self {
        Self { edges, crossings, merges, splittings, passes, asked_tolerance }
    }
}

/// Lends a region as an operand, for as long as it lives. Null gives null.
#[unsafe(no_mangle)]
pub extern "C" fn csw_region_shape(region: Option<&csw_region>) -> Option<&csw_shape> {
    region.map(csw_region::as_shape)
}

/// The bound kept: every edge lies within it of the true curves. It is 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn csw_region_tolerance(region: Option<&csw_region>) -> f64 {
    region.map_or(0.0, csw_region::tolerance)
}

/// What the operation that made it did.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_statistics(region: Option<&csw_region>, result: *mut csw_statistics) -> csw_status {
    unsafe { give_value(result, || Ok(need!(region).statistics().into())) }
}

/// The area, perimeter, centroid and bounds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_measure(region: Option<&csw_region>, result: *mut csw_measures) -> csw_status {
    let measures = |region: &csw_region| csw_measures {
        area: region.area(),
        perimeter: region.perimeter(),
        centroid: region.centroid().map(Into::into).unwrap_or_default(),
        bounds: region.bounds().map(Into::into).unwrap_or_default(),
    };
    unsafe { give_value(result, || Ok(measures(need!(region)))) }
}

/// The faces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_faces(
    region: Option<&csw_region>,
    result: *mut *mut csw_face,
    count: *mut usize,
) -> csw_status {
    let record = |face: Face| csw_face {
        outer: face.outer().index(),
        hole_count: face.holes().len(),
        measures: csw_measures {
            area: face.area(),
            perimeter: face.perimeter(),
            centroid: face.centroid().into(),
            bounds: face.bounds().into(),
        },
    };
    unsafe { give_array(result, count, || Ok(need!(region).faces().map(record).collect())) }
}

/// The loops, with their sources: each face's counter-clockwise outer loop, then its clockwise holes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_loops(region: Option<&csw_region>, result: *mut *mut csw_paths) -> csw_status {
    unsafe {
        give(result, || {
            let loops = need!(region).faces().flat_map(Face::loops);
            Ok(csw_paths::of(loops.map(|contour| contour.edges().map(|edge| (edge.curve(), edge.sources())))))
        })
    }
}

/// Where a point is. It looks at every edge: for many points, see `csw_classifier_new`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_classify(
    region: Option<&csw_region>,
    point: csw_point,
    result: *mut csw_location,
) -> csw_status {
    unsafe { give_value(result, || Ok(need!(region).classify(point).into())) }
}

/// The image under an invertible map, with the same sources.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_transformed(
    region: Option<&csw_region>,
    transform: csw_transform,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe { csw_region_transformed_with(region, transform, std::ptr::null(), result) }
}

/// As `csw_region_transformed`, under the limits of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_transformed_with(
    region: Option<&csw_region>,
    transform: csw_transform,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe { give_with(result, options, |options| Ok(need!(region).transformed_with(transform, options)?)) }
}

/// Checks the promises of a result, and gives `CSW_INVALID_REGION` for the first that is broken. It is slow.
#[unsafe(no_mangle)]
pub extern "C" fn csw_region_validate(region: Option<&csw_region>) -> csw_status {
    run(|| need!(region).validate().map_err(|defect| Failure::new(csw_status::CSW_INVALID_REGION, defect)))
}

/// Frees a region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_free(region: *mut csw_region) {
    unsafe { release(region) }
}
