//! Rounds corners by offsets that cancel.

use crate::brep::Region;
use crate::budget::Budget;
use crate::error::{Result, positive};
use crate::fillet::Corners;
use crate::offset::{Join, Offsetter};
use crate::options::Options;
use crate::shape::Shape;

/// Rounds corners to `radius` by shrinking and growing: the result is what a disc of that radius can reach. Between the
/// new arcs, the curves keep their kinds.
///
/// With the outside corners, parts no wider than twice the radius go; with the inside ones, such gaps close. `Both` takes
/// the outside ones first. To change nothing but the corners, use a [`fillet`](crate::fillet).
///
/// ```
/// use curvesweep::{Corners, Options, Shape, round_corners};
/// let rounded = round_corners(Shape::rectangle([0.0, 0.0], [8.0, 5.0])?, 1.0, Corners::Outside, &Options::new())?;
/// assert!((rounded.area() - (36.0 + std::f64::consts::PI)).abs() < 1e-12);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn round_corners(shape: impl AsRef<Shape>, radius: f64, corners: Corners, options: &Options) -> Result<Region> {
    let (radius, budget) = (positive(radius, "the radius")?, &mut Budget::new(&options.limits));
    let (offsetter, faces) = Offsetter::of_shape(shape.as_ref(), radius, Join::Round, options, budget)?;
    let distances: &[f64] = match corners {
        Corners::Outside => &[-radius, radius],
        Corners::Inside => &[radius, -radius],
        Corners::Both => &[-radius, 2.0 * radius, -radius],
    };
    Ok(offsetter.there_and_back(faces, distances, budget)?.descended_from(&[shape.as_ref()]))
}
