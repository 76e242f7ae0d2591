//! The raw curves of offsets and Minkowski sums. They cross themselves freely, and wind a positive number of times
//! around exactly the points of the result, so that the sweep can trim them.

mod corner;
mod culling;
pub(crate) mod derived;
mod fold;
mod local_loops;
mod minkowski;
mod offsetter;
mod one_sided;
mod operand;
mod pen;
mod plan;
mod raw_offset;
mod rounding;
mod simplify;
mod stretch;
mod strip;
mod trimming;

pub(crate) use minkowski::Minkowski;
pub(crate) use offsetter::Offsetter;
pub(crate) use operand::without_gaps;
pub(crate) use pen::{Mark, Pen};

use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::fit::Station;
use crate::math::tolerance::Tolerance;
use crate::math::{Vector, cross, distance, lerp, turn_between};
use std::f64::consts::{PI, TAU};

/// What fills the gap that an offset opens at a corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Join {
    /// An arc about the corner, which keeps the distance everywhere.
    #[default]
    Round,
    /// The two tangents, carried on until they meet. A corner whose tip would be further away than this many times the
    /// distance is bevelled instead, as in SVG, whose default is 4.
    Miter(f64),
    /// A straight line. It passes nearer to the corner than the distance, and so does a miter past its limit.
    Bevel,
    /// The two tangents, cut straight across at the distance from the corner. It never comes nearer than that.
    Square,
    /// A miter that is cut straight across at this many times the distance from the corner, as SVG 2's `miter-clip` is.
    /// It never comes nearer than the distance.
    MiterClip(f64),
}

/// How a stroke ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cap {
    /// Straight across, at the end itself.
    Butt,
    /// With a half circle about the end.
    #[default]
    Round,
    /// Straight across, half the width further on.
    Square,
}

impl Join {
    pub(crate) fn checked(self) -> Result<Self> {
        match self {
            Self::Miter(limit) | Self::MiterClip(limit) if limit.is_nan() || limit < 1.0 => {
                Err(Error::argument(format!("the miter limit is {limit}, and must be at least 1")))
            }
            _ => Ok(self),
        }
    }
}

/// How far a fitted raw curve may stray. Two that truly coincide or touch then stay within one band of each other, and
/// the sweep merges them rather than leave a sliver between them.
pub(crate) fn fit_accuracy(tolerance: &Tolerance) -> f64 {
    (0.4 * tolerance.band).max(4.0 * tolerance.rounding)
}

/// One of two stretches that meet, as seen from their joint.
pub(crate) struct Arm<'a> {
    pub curve: &'a Curve,
    /// With the curve's own parameter.
    pub joint: Station,
    /// A parameter up to which the curve leads away from the joint.
    pub far: f64,
}

/// The signed turn at a joint. Where the path all but doubles back, the tangents cannot tell a spike from a crack, so
/// the side on which the stretches part decides. Nothing if they do not part. Stretches that `may_cross` further on are
/// only asked where the tangents are all but opposite.
pub(crate) fn turn_at(before: &Arm, after: &Arm, may_cross: bool) -> Option<f64> {
    let turn = turn_between(before.joint.heading, after.joint.heading);
    if turn.abs() < PI - if may_cross { 1e-5 } else { 1e-2 } {
        return Some(turn);
    }
    let reach =
        |arm: &Arm, fraction: f64| distance(arm.curve.point_at(lerp(arm.joint.t, arm.far, fraction)), arm.joint.point);
    // Half way in its parameter, a curve may have gone nowhere yet, and at its end an arc may be back.
    let radius =
        [before, after].map(|arm| reach(arm, 0.5).max(reach(arm, 1.0) / 2.0)).into_iter().fold(f64::INFINITY, f64::min);
    let spoke = |arm: &Arm| -> Vector {
        let far = if reach(arm, 0.5) >= radius { 0.5 } else { 1.0 };
        let fraction = crate::math::solve::bracketed(|fraction| reach(arm, fraction) - radius, 0.0, far, 0.0);
        arm.curve.point_at(lerp(arm.joint.t, arm.far, fraction)) - arm.joint.point
    };
    let side = cross(spoke(after), spoke(before));
    let rounding = 4.0 * f64::EPSILON * radius * (radius + before.joint.point.coords.amax());
    (side.abs() > rounding).then(|| if side * turn < 0.0 { turn - TAU.copysign(turn) } else { turn })
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/offsets.md")]
struct Manual;
