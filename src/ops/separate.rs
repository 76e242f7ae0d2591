//! Restores a minimum feature separation: the post-processor of Hoffmann, Hopcroft and Karasick.

use super::Operation;
use super::boolean::of_shapes;
use crate::brep::Region;
use crate::error::{Result, positive};
use crate::options::Options;
use crate::shape::Shape;

/// The region of a shape with nothing in it closer together than `distance`: no two vertices, no vertex and an edge
/// that does not end on it, and no two edges outside the wedge at a vertex that they share.
///
/// Smaller edges, holes and islands go, narrow gaps close, and thin walls open. Features of up to three times
/// `distance` may go too; contours with none keep their curves. [`Region::tolerance`] bounds how far the boundary has
/// moved, and the tolerance of the options plays no part.
///
/// ```
/// use curvesweep::{Options, Shape, separate};
/// let plate = Shape::rectangle([0.0, 0.0], [8.0, 5.0])?.difference(Shape::circle([4.0, 2.0], 0.001)?)?;
/// let clean = separate(&plate, 0.01, &Options::new())?;
/// assert_eq!((clean.edges().len(), clean.area()), (4, 40.0));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn separate(shape: impl AsRef<Shape>, distance: f64, options: &Options) -> Result<Region> {
    let distance = positive(distance, "the distance")?;
    let options = Options { separation: Some(distance), ..options.clone() };
    of_shapes(Operation::Union, &[shape.as_ref()], &options)
}
