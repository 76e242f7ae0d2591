//! Union, intersection, difference and xor.

use crate::brep::{Region, Source};
use crate::budget::Budget;
use crate::error::Result;
use crate::extract::assemble::Assembly;
use crate::extract::convert::finish;
use crate::extract::resolve::resolve;
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::monotone::PieceId;
use crate::noding::pairwise::Settings;
use crate::options::Options;
use crate::planar::WindingCounter;
use crate::shape::{FillRule, Shape};
use smallvec::SmallVec;

/// Which points a Boolean operation keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Those in any operand.
    Union,
    /// Those in all operands.
    Intersection,
    /// Those in the first operand and in no other.
    Difference,
    /// Those in an odd number of operands.
    Xor,
}

/// Combines any number of shapes or regions in one sweep. No operands give an empty region.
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
    let fills = shapes.iter().map(|shape| shape.fill());
    let first = {
        let input = Input::of_shapes(shapes, &mut budget)?;
        once(operation, &input, fills, input.tolerance(options)?, options.keep_vertices, &mut budget)?
    };
    let original = |source: &Source| Some(shapes[source.shape].source_curve(source.contour, source.curve));
    finish(first, &original, options, &mut budget)
}

/// One way from curves to faces, with no check of the curves that come out.
pub(crate) fn once(
    operation: Operation,
    input: &Input,
    fills: impl Iterator<Item = FillRule> + Clone,
    tolerance: Tolerance,
    keep_vertices: bool,
    budget: &mut Budget,
) -> Result<Assembly> {
    resolve(input, || Membership::new(operation, input, fills.clone()), Settings::new(tolerance, keep_vertices), budget)
}

/// The operands that hold the current point of a walk.
pub(crate) struct Membership<'a> {
    operation: Operation,
    input: &'a Input<'a>,
    windings: SmallVec<[(i32, FillRule); 4]>,
    holders: usize,
}

impl<'a> Membership<'a> {
    pub fn new(operation: Operation, input: &'a Input, fills: impl Iterator<Item = FillRule>) -> Self {
        Self { operation, input, windings: fills.map(|fill| (0, fill)).collect(), holders: 0 }
    }
}

impl WindingCounter for Membership<'_> {
    #[inline]
    fn operand(&self, piece: PieceId) -> usize {
        self.input.shape_of(piece)
    }

    #[inline]
    fn cross(&mut self, shape: usize, step: i32) {
        let (winding, fill) = &mut self.windings[shape];
        self.holders -= usize::from(fill.holds(*winding));
        *winding += step;
        self.holders += usize::from(fill.holds(*winding));
    }

    #[inline]
    fn is_filled(&self) -> bool {
        match self.operation {
            Operation::Union => self.holders > 0,
            Operation::Intersection => self.holders == self.windings.len(),
            Operation::Difference => self.holders == 1 && self.windings[0].1.holds(self.windings[0].0),
            Operation::Xor => self.holders % 2 == 1,
        }
    }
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
