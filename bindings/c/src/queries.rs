//! Distances, moments, lengths along a path, many points at once, and triangles.

use crate::call::{array, copied, give_array, give_value, give_with, need, release};
use crate::options::{csw_options, under};
use crate::paths::csw_paths;
use crate::plane::csw_point;
use crate::regions::csw_location;
use crate::status::csw_status;
use crate::{csw_classifier, csw_region};
use curvesweep::{PathPoint, SecondMoments};

/// How far apart two regions are.
#[repr(C)]
pub struct csw_distance {
    /// It is 0 if they meet.
    distance: f64,
    /// A point of each that are so far apart.
    points: [csw_point; 2],
}

/// The second moments of area, with x and y measured from the centroid.
#[repr(C)]
pub struct csw_moments {
    /// The integral of y squared.
    ixx: f64,
    /// The integral of x squared.
    iyy: f64,
    /// The integral of x times y.
    ixy: f64,
}

/// A point of a path.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_path_point {
    /// The curve of the path that it lies on.
    curve: usize,
    /// That curve's parameter.
    parameter: f64,
    point: csw_point,
    /// The direction of travel, of length 1.
    tangent: csw_point,
}

/// Triangles that cover a region. Free each of its four arrays with `csw_free`.
#[repr(C)]
pub struct csw_mesh {
    /// The region's vertices, and then points along its curved edges.
    points: *mut csw_point,
    point_count: usize,
    /// Three indices of points for each triangle, counter-clockwise.
    triangles: *mut usize,
    triangle_count: usize,
    /// The indices of the points along each edge, from its start to its end. Edges are numbered through all loops.
    edge_points: *mut usize,
    /// Where each edge starts in `edge_points`, and then where the last one ends.
    edge_starts: *mut usize,
    edge_count: usize,
}

/// The distance between two regions, and their nearest points. An empty region is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_distance(
    first: Option<&csw_region>,
    second: Option<&csw_region>,
    options: *const csw_options,
    result: *mut csw_distance,
) -> csw_status {
    let measure = |options: &_| {
        let found = curvesweep::distance(need!(first), need!(second), options)?;
        Ok(csw_distance { distance: found.distance, points: found.points.map(Into::into) })
    };
    unsafe { give_value(result, under(options, measure)) }
}

/// Whether two regions have area in common. Regions that only touch do not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_overlaps(
    first: Option<&csw_region>,
    second: Option<&csw_region>,
    options: *const csw_options,
    result: *mut bool,
) -> csw_status {
    unsafe { give_value(result, under(options, |it| Ok(curvesweep::overlaps(need!(first), need!(second), it)?))) }
}

/// The second moments of area about the centroid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_moments(region: Option<&csw_region>, result: *mut csw_moments) -> csw_status {
    let record = |SecondMoments { ixx, iyy, ixy, .. }| csw_moments { ixx, iyy, ixy };
    unsafe { give_value(result, || Ok(record(need!(region).second_moments()))) }
}

/// The curvature of a curve at a parameter: positive where it turns left, and NaN where it stands still.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_curvature(
    paths: Option<&csw_paths>,
    path: usize,
    index: usize,
    parameter: f64,
    result: *mut f64,
) -> csw_status {
    unsafe { give_value(result, || Ok(need!(paths).get(path, index)?.0.curvature_at(parameter))) }
}

/// The points at some lengths from the start of one path. A length beyond an end stands for that end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_points_along(
    paths: Option<&csw_paths>,
    path: usize,
    lengths: *const f64,
    length_count: usize,
    result: *mut *mut csw_path_point,
    count: *mut usize,
) -> csw_status {
    let record = |PathPoint { curve, parameter, point, tangent, .. }| csw_path_point {
        curve,
        parameter,
        point: point.into(),
        tangent: csw_point::of(tangent.into()),
    };
    unsafe {
        give_array(result, count, || {
            let lengths = array(lengths, length_count, "lengths")?.iter().copied();
            Ok(curvesweep::points_along(need!(paths).path(path)?, lengths)?.into_iter().map(record).collect())
        })
    }
}

/// Prepares a region, under the limits of `options`, for classifying many points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_classifier_new(
    region: Option<&csw_region>,
    options: *const csw_options,
    result: *mut *mut csw_classifier,
) -> csw_status {
    unsafe { give_with(result, options, |options| Ok(csw_classifier::new(need!(region), options)?)) }
}

/// As `csw_region_classify`, in O(log n) time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_classifier_classify(
    classifier: Option<&csw_classifier>,
    point: csw_point,
    result: *mut csw_location,
) -> csw_status {
    unsafe { give_value(result, || Ok(need!(classifier).classify(point).into())) }
}

/// Frees a classifier.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_classifier_free(classifier: *mut csw_classifier) {
    unsafe { release(classifier) }
}

/// The constrained Delaunay triangulation of a region, with its curves as chords within `tolerance`, under the limits
/// of `options`. Every vertex of the region is kept.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_region_triangulate(
    region: Option<&csw_region>,
    tolerance: f64,
    options: *const csw_options,
    result: *mut csw_mesh,
) -> csw_status {
    let triangulate = |options: &_| {
        let mesh = curvesweep::triangulate(need!(region), tolerance, options)?;
        let mut starts = vec![0];
        mesh.edges.iter().for_each(|edge| starts.push(starts[starts.len() - 1] + edge.len()));
        Ok(csw_mesh {
            points: copied(&mesh.points.iter().map(|&point| point.into()).collect::<Vec<csw_point>>())?,
            point_count: mesh.points.len(),
            triangles: copied(mesh.triangles.as_flattened())?,
            triangle_count: mesh.triangles.len(),
            edge_points: copied(&mesh.edges.concat())?,
            edge_starts: copied(&starts)?,
            edge_count: mesh.edges.len(),
        })
    };
    unsafe { give_value(result, under(options, triangulate)) }
}
