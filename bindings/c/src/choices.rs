//! The enums that a caller passes in. C lets any number stand for one, so they arrive as `MaybeUninit`, which the
//! header does not show, and are read as numbers.

use crate::status::{Failure, Outcome};
use curvesweep::io::Format;
use curvesweep::{Cap, Conversion, Corners, FillRule, Join, Operation};
use std::mem::MaybeUninit;

/// Which points a Boolean operation keeps.
#[repr(C)]
pub enum csw_operation {
    /// Those in any operand.
    CSW_UNION,
    /// Those in all operands.
    CSW_INTERSECTION,
    /// Those in the first operand and in no other.
    CSW_DIFFERENCE,
    /// Those in an odd number of operands.
    CSW_XOR,
}

/// Which points a shape holds, by the number of times that its contours wind counter-clockwise around them.
#[repr(C)]
pub enum csw_fill {
    /// Any number but zero.
    CSW_FILL_NONZERO,
    /// An odd number.
    CSW_FILL_EVENODD,
    /// More than zero.
    CSW_FILL_POSITIVE,
    /// Less than zero.
    CSW_FILL_NEGATIVE,
}

/// What fills the gap that an offset opens at a corner.
#[repr(C)]
pub enum csw_join {
    /// An arc about the corner.
    CSW_JOIN_ROUND,
    /// The two tangents, or a bevel if their tip is more than `miter_limit` times the distance away.
    CSW_JOIN_MITER,
    /// A straight line.
    CSW_JOIN_BEVEL,
    /// The two tangents, cut straight across at the distance from the corner.
    CSW_JOIN_SQUARE,
    /// The two tangents, cut straight across at `miter_limit` times the distance from the corner.
    CSW_JOIN_MITER_CLIP,
}

/// How a stroke ends.
#[repr(C)]
pub enum csw_cap {
    /// With a half circle.
    CSW_CAP_ROUND,
    /// Straight across, at the end itself.
    CSW_CAP_BUTT,
    /// Straight across, half the width further on.
    CSW_CAP_SQUARE,
}

/// Which corners are rounded.
#[repr(C)]
pub enum csw_corners {
    /// Those that point out of the material.
    CSW_CORNERS_OUTSIDE,
    /// Those that point into it.
    CSW_CORNERS_INSIDE,
    /// The outside ones, and then the inside ones.
    CSW_CORNERS_BOTH,
}

/// The curves that a resulting region is made of.
#[repr(C)]
pub enum csw_conversion {
    /// Those of the input.
    CSW_KEEP_CURVES,
    /// Lines and cubic Beziers.
    CSW_TO_CUBICS,
    /// Lines and circular arcs.
    CSW_TO_ARCS,
    /// Lines alone.
    CSW_TO_LINES,
}

/// A file format.
#[repr(C)]
pub enum csw_format {
    /// The project's own, in which every double survives.
    CSW_FORMAT_JSON,
    /// Scalable Vector Graphics.
    CSW_FORMAT_SVG,
    /// The Drawing Exchange Format.
    CSW_FORMAT_DXF,
}

/// Picks the value whose index is the caller's number, and refuses a number that is out of range.
unsafe fn pick<E, T: Copy>(choice: &MaybeUninit<E>, values: &[T], what: &str) -> Outcome<T> {
    const { assert!(size_of::<E>() == size_of::<u32>()) };
    let number = unsafe { choice.as_ptr().cast::<u32>().read() };
    values.get(number as usize).copied().ok_or_else(|| Failure::argument(format!("{number} is not a {what}")))
}

pub(crate) unsafe fn operation(choice: &MaybeUninit<csw_operation>) -> Outcome<Operation> {
    let values = [Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor];
    unsafe { pick(choice, &values, "csw_operation") }
}

pub(crate) unsafe fn fill(choice: &MaybeUninit<csw_fill>) -> Outcome<FillRule> {
    unsafe { pick(choice, &[FillRule::NonZero, FillRule::EvenOdd, FillRule::Positive, FillRule::Negative], "csw_fill") }
}

pub(crate) unsafe fn join(choice: &MaybeUninit<csw_join>, miter_limit: f64) -> Outcome<Join> {
    let values = [Join::Round, Join::Miter(miter_limit), Join::Bevel, Join::Square, Join::MiterClip(miter_limit)];
    unsafe { pick(choice, &values, "csw_join") }
}

pub(crate) unsafe fn cap(choice: &MaybeUninit<csw_cap>) -> Outcome<Cap> {
    unsafe { pick(choice, &[Cap::Round, Cap::Butt, Cap::Square], "csw_cap") }
}

pub(crate) unsafe fn corners(choice: &MaybeUninit<csw_corners>) -> Outcome<Corners> {
    unsafe { pick(choice, &[Corners::Outside, Corners::Inside, Corners::Both], "csw_corners") }
}

pub(crate) unsafe fn conversion(choice: &MaybeUninit<csw_conversion>) -> Outcome<Option<Conversion>> {
    let values = [None, Some(Conversion::Cubics), Some(Conversion::Arcs), Some(Conversion::Lines)];
    unsafe { pick(choice, &values, "csw_conversion") }
}

pub(crate) unsafe fn format(choice: &MaybeUninit<csw_format>) -> Outcome<Format> {
    unsafe { pick(choice, &[Format::Json, Format::Svg, Format::Dxf], "csw_format") }
}
