//! Fillets, chamfers and dog-bone reliefs.

use crate::brep::Region;
use crate::error::Result;
use crate::fillet::{Selection, Treatment};
use crate::options::Options;
use crate::shape::Shape;

/// Replaces corners by arcs of this `radius` that are tangent to both sides, whatever their kinds of curve. Nothing
/// else changes, unlike in [`round_corners`](crate::round_corners).
///
/// A side runs on past smooth joints, up to the next corner. Fillets may meet each other or use a side up. One that
/// needs more, or runs into another part of the boundary, is an error that names the corner and the curve that ends
/// there. The sources of a fillet are the ends of the two curves at its corner, so it has the tags of both.
///
/// ```
/// use curvesweep::{Corners, Options, Shape, fillet};
/// let plate = Shape::rectangle([0.0, 0.0], [8.0, 5.0])?;
/// assert_eq!(fillet(&plate, 1.0, [[8.0, 5.0]], &Options::new())?.edges().len(), 5);
/// assert_eq!(fillet(&plate, 2.5, Corners::Both, &Options::new())?.edges().len(), 4);
/// assert!(fillet(&plate, 2.6, Corners::Both, &Options::new()).is_err());
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn fillet(
    shape: impl AsRef<Shape>,
    radius: f64,
    corners: impl Into<Selection>,
    options: &Options,
) -> Result<Region> {
    treated(Treatment::Fillet, shape.as_ref(), radius, &corners.into(), options)
}

/// Replaces corners by straight lines that start and end this `distance` from the corner, measured along each side.
/// The rest is as for a [`fillet`].
///
/// ```
/// use curvesweep::{Corners, Options, Shape, chamfer};
/// let octagon = chamfer(Shape::rectangle([0.0, 0.0], [8.0, 5.0])?, 1.0, Corners::Outside, &Options::new())?;
/// assert_eq!((octagon.edges().len(), octagon.area()), (8, 38.0));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn chamfer(
    shape: impl AsRef<Shape>,
    distance: f64,
    corners: impl Into<Selection>,
    options: &Options,
) -> Result<Region> {
    treated(Treatment::Chamfer, shape.as_ref(), distance, &corners.into(), options)
}

/// Relieves inside corners, so that a round cutter of this `radius` leaves room for a sharp mating part. The cutter
/// runs along the bisector until its rim reaches the corner. Outside corners are never selected.
///
/// The reliefs at the two ends of a side may merge. One that cuts any other part of the boundary is an error, as for a
/// [`fillet`].
///
/// ```
/// use curvesweep::{Corners, Options, Shape, dog_bone};
/// let plate = Shape::rectangle([0.0, 0.0], [30.0, 20.0])?.difference(Shape::rectangle([5.0, 5.0], [25.0, 15.0])?)?;
/// let mortised = dog_bone(&plate, 1.0, Corners::Inside, &Options::new())?;
/// assert!((plate.area() - mortised.area() - 4.0 * (std::f64::consts::FRAC_PI_2 - 1.0)).abs() < 1e-12);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn dog_bone(
    shape: impl AsRef<Shape>,
    radius: f64,
    corners: impl Into<Selection>,
    options: &Options,
) -> Result<Region> {
    treated(Treatment::DogBone, shape.as_ref(), radius, &corners.into(), options)
}

fn treated(treatment: Treatment, shape: &Shape, size: f64, corners: &Selection, options: &Options) -> Result<Region> {
    Ok(treatment.of(shape, size, corners, options)?.descended_from(&[shape]))
}
