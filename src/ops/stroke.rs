//! Strokes and one-sided offsets of paths that need not be closed.

use crate::brep::{Path, Region};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::{Result, finite, positive};
use crate::offset::{Cap, Join, Offsetter};
use crate::options::Options;
use crate::shape::Shape;

/// The region that a pen of this `width` covers along some paths. Each path is its curves in order. One that ends
/// within the tolerance of its start is closed, and has a join there in the place of caps.
///
/// A path of no length leaves a dot, unless the cap is [`Cap::Butt`]. In the sources, a contour is a path.
///
/// ```
/// use curvesweep::{Cap, Curve, Join, Options, stroke};
/// let track = [Curve::line([0.0, 0.0], [4.0, 0.0])?, Curve::line([4.0, 0.0], [4.0, 3.0])?];
/// let copper = stroke([track], 1.0, Join::Miter(4.0), Cap::Butt, &Options::new())?;
/// assert_eq!((copper.edges().len(), copper.area()), (6, 7.0));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn stroke(
    paths: impl IntoIterator<Item: AsRef<[Curve]>>,
    width: f64,
    join: Join,
    cap: Cap,
    options: &Options,
) -> Result<Region> {
    let paths = Shape::new(paths.into_iter().map(|path| path.as_ref().to_vec()));
    let radius = positive(width, "the width")? / 2.0;
    Offsetter::of_paths(&paths, radius, join, options)?.stroke(radius, cap, &mut Budget::new(&options.limits))
}

/// The curves that run `distance` to the right of a path, or to its left if that is negative, and the same way.
/// What comes nearer than that to any part of the path is trimmed away, which may leave several paths, or none.
/// Those of a loop that does not meet itself are the boundary of the [`offset`](crate::offset) of its region.
///
/// ```
/// use curvesweep::{Curve, Join, Options, offset_path};
/// let corner = [Curve::line([0.0, 0.0], [4.0, 0.0])?, Curve::line([4.0, 0.0], [4.0, 3.0])?];
/// let inside = offset_path(&corner, -1.0, Join::Round, &Options::new())?;
/// assert_eq!(inside[0].curves(), [Curve::line([0.0, 1.0], [3.0, 1.0])?, Curve::line([3.0, 1.0], [3.0, 3.0])?]);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn offset_path(path: &[Curve], distance: f64, join: Join, options: &Options) -> Result<Vec<Path>> {
    offset_paths(&[path], distance, join, options).map(|(paths, _)| paths)
}

/// The same for each of several paths on its own, under one budget, with the widest bound that was kept. In the
/// sources, a contour is a path.
pub(crate) fn offset_paths(
    paths: &[&[Curve]],
    distance: f64,
    join: Join,
    options: &Options,
) -> Result<(Vec<Path>, f64)> {
    let shape = Shape::new(paths.iter().map(|path| path.to_vec()));
    let radius = positive(finite(distance, "the distance")?.abs(), "the size of the distance")?;
    Offsetter::of_paths(&shape, radius, join, options)?.one_sided(distance, &mut Budget::new(&options.limits))
}
