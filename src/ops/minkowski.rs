//! Minkowski sums and differences.

use crate::brep::Region;
use crate::error::Result;
use crate::offset::Minkowski;
use crate::options::Options;
use crate::shape::Shape;

/// The points a + b, for a in one shape and b in the other. Neither need be convex or in one piece.
///
/// Lines and arcs give exact lines and arcs, and a curve that a corner of the other shape carries keeps its kind. The
/// rest are cubics within the tolerance. Each edge has a source in both shapes, one of no length where it is a corner.
///
/// ```
/// use curvesweep::{Options, Shape, minkowski_sum};
/// let (plate, tool) = (Shape::rectangle([0.0, 0.0], [8.0, 5.0])?, Shape::polygon([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])?);
/// let swept = minkowski_sum(&plate, &tool, &Options::new())?;
/// assert_eq!((swept.edges().len(), swept.area()), (5, 53.5));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn minkowski_sum(first: impl AsRef<Shape>, second: impl AsRef<Shape>, options: &Options) -> Result<Region> {
    combined(Minkowski::Sum, [first.as_ref(), second.as_ref()], options)
}

/// The points p for which p + b is in `container` for every b of `piece`: all the places where the piece fits, or the
/// inner-fit region. A fit with no play has no area, and is not part of it. An empty piece is an error.
///
/// ```
/// use curvesweep::{Options, Shape, minkowski_difference};
/// let (sheet, part) = (Shape::rectangle([0.0, 0.0], [8.0, 5.0])?, Shape::rectangle([0.0, 0.0], [2.0, 1.0])?);
/// let places = minkowski_difference(&sheet, &part, &Options::new())?;
/// assert_eq!(places.bounds().unwrap().max(), [6.0, 4.0].into());
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn minkowski_difference(
    container: impl AsRef<Shape>,
    piece: impl AsRef<Shape>,
    options: &Options,
) -> Result<Region> {
    combined(Minkowski::Difference, [container.as_ref(), piece.as_ref()], options)
}

/// An edge is a sum of points of both shapes, so their drifts add up.
fn combined(operation: Minkowski, shapes: [&Shape; 2], options: &Options) -> Result<Region> {
    let drift = shapes[0].lineage.drift + shapes[1].lineage.drift;
    Ok(operation.of(shapes, options)?.descended_from(&shapes).after_drift(drift))
}
