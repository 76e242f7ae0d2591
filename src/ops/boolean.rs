//! Union, intersection, difference and xor.

use crate::brep::{Region, Source};
use crate::budget::Budget;
use crate::error::Result;
use crate::extract::cascade::Cascade;
use crate::extract::certify::Uncertified;
use crate::extract::convert::finish;
use crate::extract::region::extract;
use crate::fit::Conversion;
use crate::input::Input;
use crate::noding::{self, Stop};
use crate::options::Options;
use crate::planar::{Membership, Operation};
use crate::shape::Shape;
use smallvec::SmallVec;

/// Combines any number of shapes or regions at once. No operands give an empty region.
///
/// ```
/// use curvesweep::{Operation, Options, Shape, boolean};
/// let mut operands = vec![Shape::rectangle([0.0, 0.0], [10.0, 2.0])?];
/// for x in 1..10 {
///     operands.push(Shape::circle([f64::from(x), 1.0], 0.3)?);
/// }
/// let strip = boolean(Operation::Difference, &operands, &Options::new())?;
/// assert_eq!(strip.faces().next().unwrap().holes().len(), 9);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn boolean(
    operation: Operation,
    operands: impl IntoIterator<Item: AsRef<Shape>>,
    options: &Options,
) -> Result<Region> {
    let operands: SmallVec<[_; 2]> = operands.into_iter().collect();
    let shapes: SmallVec<[&Shape; 2]> = operands.iter().map(AsRef::as_ref).collect();
    of_shapes(operation, &shapes, options)
}

pub(crate) fn of_shapes(operation: Operation, shapes: &[&Shape], options: &Options) -> Result<Region> {
    let mut budget = Budget::new(&options.limits);
    let first = uncertified(operation, shapes, options, &mut budget)?;
    let original = |source: &Source| Some(shapes[source.shape].source_curve(source.contour, source.curve));
    Ok(finish(first, &original, options, &mut budget)?.descended_from(shapes))
}

/// Takes the fast path if it can, a cascade if the operands bury each other, and otherwise one sweep.
fn uncertified(operation: Operation, shapes: &[&Shape], options: &Options, budget: &mut Budget) -> Result<Uncertified> {
    let input = Input::of_shapes(shapes, budget)?;
    let (tolerance, keep_vertices) = (input.tolerance(options)?, options.keep_vertices);
    let mut map = match noding::try_pairwise(&input, tolerance, None, budget) {
        Ok(map) => map,
        Err(Stop::Failed(error)) => return Err(error),
        Err(Stop::NeedsSweep) => noding::by_sweep(&input, tolerance, None, budget)?,
        Err(Stop::Crowded) => match (Cascade { operation, shapes, tolerance, keep_vertices }).run(budget)? {
            Some(result) => return Ok(result),
            None => noding::by_sweep(&input, tolerance, None, budget)?,
        },
    };
    map.fill(Membership::new(operation, shapes.iter().map(|shape| shape.fill())));
    extract(map, keep_vertices, budget)
}

macro_rules! binary_operations {
    ($($type:ty),*) => {$(
        impl $type {
            /// The points in either. For more operands, or options, see [`boolean`].
            pub fn union(&self, other: impl AsRef<Shape>) -> Result<Region> {
                of_shapes(Operation::Union, &[self.as_ref(), other.as_ref()], &Options::new())
            }

            /// The points in both.
            pub fn intersection(&self, other: impl AsRef<Shape>) -> Result<Region> {
                of_shapes(Operation::Intersection, &[self.as_ref(), other.as_ref()], &Options::new())
            }

            /// The points in this and not in the other.
            pub fn difference(&self, other: impl AsRef<Shape>) -> Result<Region> {
                of_shapes(Operation::Difference, &[self.as_ref(), other.as_ref()], &Options::new())
            }

            /// The points in just one of the two.
            pub fn xor(&self, other: impl AsRef<Shape>) -> Result<Region> {
                of_shapes(Operation::Xor, &[self.as_ref(), other.as_ref()], &Options::new())
            }
        }
    )*};
}

binary_operations!(Shape, Region);

impl Shape {
    /// The faces that the contours bound under the fill rule, with all crossings resolved.
    pub fn to_region(&self) -> Result<Region> {
        of_shapes(Operation::Union, &[self], &Options::new())
    }
}

impl Region {
    /// The same region within `tolerance`, made of the given curves alone, and still valid. Its sources are this
    /// region's edges. To convert the result of an operation with its sources kept, see [`Options::convert`].
    ///
    /// ```
    /// use curvesweep::{Conversion, Curve, Shape};
    /// let cam = Shape::ellipse([0.0, 0.0], [30.0, 20.0], 0.0)?.to_region()?;
    /// let toolpath = cam.converted(Conversion::Arcs, 0.01)?;
    /// assert!(toolpath.edges().all(|edge| matches!(edge.curve(), Curve::Arc(_))));
    /// assert!((toolpath.area() - cam.area()).abs() < 0.01 * cam.perimeter());
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn converted(&self, conversion: Conversion, tolerance: f64) -> Result<Self> {
        boolean(Operation::Union, [self], &Options::new().tolerance(tolerance).convert(conversion))
    }
}
