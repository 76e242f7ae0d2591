//! The raw curves of offsets and Minkowski sums. They cross themselves freely, and wind a positive number of times
//! around exactly the points of the result, so that the sweep can trim them.

mod corner;
mod cycle;
mod fold;
mod pen;
mod side;
mod stretch;
mod sum;

pub(crate) use cycle::Cycle;
pub(crate) use pen::{Mark, Pen};
pub(crate) use side::Side;
pub(crate) use sum::convolve;

use crate::error::{Error, Result};
use crate::fit::Station;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, Vector, cross, distance, lerp, turn_between};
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
    /// A straight line.
    Bevel,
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
            Self::Miter(limit) if limit.is_nan() || limit < 1.0 => {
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
struct Arm<'a> {
    joint: Station,
    /// The parameter of its other end.
    far: f64,
    point_at: &'a dyn Fn(f64) -> Point,
}

/// The signed turn at a joint. Where the path all but doubles back, the tangents cannot tell a spike from a crack, so
/// the side on which the stretches part decides. Nothing if they do not part.
fn turn_at(before: &Arm, after: &Arm) -> Option<f64> {
    let turn = turn_between(before.joint.heading, after.joint.heading);
    if turn.abs() < PI - 1e-5 {
        return Some(turn);
    }
    let reach = |arm: &Arm, share: f64| distance((arm.point_at)(lerp(arm.joint.t, arm.far, share)), arm.joint.point);
    let radius = [before, after].map(|arm| reach(arm, 0.5)).into_iter().fold(f64::INFINITY, f64::min);
    let spoke = |arm: &Arm| -> Vector {
        let share = crate::math::solve::bracketed(|share| reach(arm, share) - radius, 0.0, 0.5, 0.0);
        (arm.point_at)(lerp(arm.joint.t, arm.far, share)) - arm.joint.point
    };
    let side = cross(spoke(after), spoke(before));
    let rounding = 4.0 * f64::EPSILON * radius * (radius + before.joint.point.coords.amax());
    (side.abs() > rounding).then(|| if side * turn < 0.0 { turn - TAU.copysign(turn) } else { turn })
}
