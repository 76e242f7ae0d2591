//! Curves from points: regions and paths in as few curves as a tolerance allows.

use crate::brep::{Path, Region};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::{Result, positive};
use crate::fit::Conversion;
use crate::options::Options;
use crate::shape::Shape;
use crate::simplify::{of_paths, of_shape};

/// The region of a shape within `tolerance`, in few curves of the given kind. It is for outlines that were traced or
/// flattened. Corners stay, the curves are tangent where the outline is smooth, and straight sides are lines.
///
/// The topology stays too: no face or hole is lost or merged, however small or close it is. The `tolerance` takes the
/// place of that in the options.
///
/// ```
/// use curvesweep::{Conversion, Options, Shape, simplify};
/// let plate = Shape::rounded_rectangle([0.0, 0.0], [80.0, 50.0], 10.0)?.to_region()?;
/// let flattened = plate.converted(Conversion::Lines, 0.001)?;
/// let restored = simplify(&flattened, Conversion::Arcs, 0.01, &Options::new())?;
/// assert_eq!(restored.edges().len(), 8);
/// assert!((restored.area() - plate.area()).abs() < 1e-6);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn simplify(shape: impl AsRef<Shape>, curves: Conversion, tolerance: f64, options: &Options) -> Result<Region> {
    let options = options.clone().tolerance(positive(tolerance, "the tolerance")?);
    let region = of_shape(shape.as_ref(), curves, &options, &mut Budget::new(&options.limits))?;
    Ok(region.descended_from(&[shape.as_ref()]))
}

/// The same for paths, open or closed: one for each, in their order. An open path keeps its ends. The paths cross and
/// touch each other and themselves where they did, and nowhere else. In the sources, a contour is a path.
///
/// ```
/// use curvesweep::{Conversion, Curve, Options, simplify_paths};
/// let point = |degrees: i32| [f64::from(degrees).to_radians().cos(), f64::from(degrees).to_radians().sin()];
/// let chords = (0..90).map(|i| Curve::line(point(i), point(i + 1))).collect::<Result<Vec<_>, _>>()?;
/// let paths = simplify_paths([chords], Conversion::Arcs, 0.001, &Options::new())?;
/// assert!(matches!(paths[0].curves(), [Curve::Arc(arc)] if (arc.radius() - 1.0).abs() < 1e-12));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn simplify_paths(
    paths: impl IntoIterator<Item: AsRef<[Curve]>>,
    curves: Conversion,
    tolerance: f64,
    options: &Options,
) -> Result<Vec<Path>> {
    let paths = Shape::new(paths.into_iter().map(|path| path.as_ref().to_vec()));
    let options = options.clone().tolerance(positive(tolerance, "the tolerance")?);
    of_paths(&paths, curves, &options).map(|(paths, _)| paths)
}
