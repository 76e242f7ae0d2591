//! Repeated offsets for clearing a pocket.

use super::offset::offset_by;
use crate::brep::{Face, Region};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result, finite, positive};
use crate::limits::MAX_POCKET_PASSES;
use crate::offset::{Join, Offsetter};
use crate::options::Options;
use crate::shape::Shape;

/// One of the offsets of [`pocket`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pass {
    /// How far inside the shape's boundary it runs.
    pub depth: f64,
    /// The points at least that far inside. Its loops are the tool's paths.
    pub region: Region,
    /// For each of its faces, the face of the pass before that it lies in. Empty for the first pass.
    pub parents: Vec<usize>,
}

/// The inward offsets of a shape at `first`, `first + step` and so on, until nothing is left. Each is taken from the
/// shape itself, so errors do not pile up, and each has the shape's curves for its sources.
///
/// ```
/// use curvesweep::{Options, Shape, pocket};
/// let dumbbell = Shape::circle([0.0, 0.0], 3.0)?.union(Shape::circle([5.0, 0.0], 3.0)?)?;
/// let passes = pocket(&dumbbell, 0.5, 1.0, &Options::new())?;
/// assert_eq!(passes.iter().map(|pass| pass.region.faces().len()).collect::<Vec<_>>(), [1, 1, 2]);
/// assert_eq!(passes[2].parents, [0, 0]);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn pocket(shape: impl AsRef<Shape>, first: f64, step: f64, options: &Options) -> Result<Vec<Pass>> {
    let (step, budget) = (positive(step, "the step")?, &mut Budget::new(&options.limits));
    if finite(first, "the first depth")? < 0.0 {
        return Err(Error::argument(format!("the first depth is {first}, and must not be negative")));
    }
    let (offsetter, source) = Offsetter::of_shape(shape.as_ref(), 0.0, Join::Round, options, budget)?;
    if step <= offsetter.tolerance.least_feature() {
        return Err(Error::argument(format!("the step is {step}, and must be more than four times the tolerance")));
    }
    let deepest = source.region.faces().map(|face| (face.area() / std::f64::consts::PI).sqrt()).fold(0.0, f64::max);
    if (deepest - first) / step > MAX_POCKET_PASSES as f64 {
        return Err(ErrorKind::LimitExceeded { what: "passes", limit: MAX_POCKET_PASSES }.into());
    }
    let mut passes: Vec<Pass> = Vec::new();
    loop {
        let depth = first + step * passes.len() as f64;
        let region = offset_by(&offsetter, &source, -depth, budget)?;
        if region.is_empty() {
            return Ok(passes);
        }
        let parents = passes.last().map_or_else(Vec::new, |before| parents(&region, &before.region));
        passes.push(Pass { depth, region, parents });
    }
}

/// For each face of a pass, the face of the pass before that holds it. Any vertex tells, since it is a whole step from
/// that face's boundary.
fn parents(inner: &Region, outer: &Region) -> Vec<usize> {
    let faces: Vec<_> = outer.faces().map(|face| (face, face.bounds())).collect();
    let parent = |child: Face| {
        let point = child.outer().curves()[0].start();
        let mut around = faces.iter().filter(|(_, bounds)| bounds.clamp(point) == point).map(|(face, _)| *face);
        let first = around.next();
        around.find(|face| face.winds_around(point)).or(first).map_or(0, Face::index)
    };
    inner.faces().map(parent).collect()
}
