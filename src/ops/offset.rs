//! Offsets of regions.

use super::{Operation, boolean};
use crate::brep::Region;
use crate::budget::Budget;
use crate::error::{Result, finite};
use crate::offset::derived::Stage;
use crate::offset::{Join, Offsetter};
use crate::options::Options;
use crate::shape::Shape;

/// Grows a shape by `distance`, or shrinks it if that is negative. With round joins, growing gives the points within
/// that distance of the shape, and shrinking keeps those that are at least as far inside it. Other joins differ at corners.
///
/// Lines and arcs give exact lines and arcs; other curves give cubics within the tolerance. The sources of an edge are
/// the curves that it runs beside, and the source of a join is the end of the curve before it.
///
/// ```
/// use curvesweep::{Join, Options, Shape, offset};
/// let plate = Shape::rounded_rectangle([0.0, 0.0], [8.0, 5.0], 1.0)?;
/// let inner = offset(&plate, -1.0, Join::Round, &Options::new())?;
/// assert_eq!((inner.edges().len(), inner.area()), (4, 18.0));
/// assert_eq!(offset(&inner, 2.0, Join::Miter(4.0), &Options::new())?.area(), 70.0);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn offset(shape: impl AsRef<Shape>, distance: f64, join: Join, options: &Options) -> Result<Region> {
    let (distance, budget) = (finite(distance, "the distance")?, &mut Budget::new(&options.limits));
    let (offsetter, source) = Offsetter::of_shape(shape.as_ref(), distance.max(0.0), join, options, budget)?;
    offset_by(&offsetter, &source, distance, budget)
}

/// The offset of a shape's faces. By zero, it is the shape's own region.
pub(super) fn offset_by(offsetter: &Offsetter, faces: &Stage, distance: f64, budget: &mut Budget) -> Result<Region> {
    let Offsetter { shape, options, tolerance, .. } = *offsetter;
    if distance == 0.0 {
        return boolean(Operation::Union, [shape], &options.clone().tolerance(tolerance.asked));
    }
    Ok(offsetter.offset(faces, distance, budget)?.descended_from(&[shape]))
}

macro_rules! offsets {
    ($($type:ty),*) => {$(
        impl $type {
            /// Grown by `distance`, or shrunk if that is negative, with round joins. See [`offset`].
            pub fn offset(&self, distance: f64) -> Result<Region> {
                offset(self, distance, Join::Round, &Options::new())
            }
        }
    )*};
}

offsets!(Shape, Region);
