//! Second moments of area.

use super::{Face, Loop, Region};
use crate::math::Point;
use nalgebra::Vector3;

/// The second moments of area about the centroid, with x and y measured from there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SecondMoments {
    /// ∫ y² dA, which resists bending about the x axis.
    pub ixx: f64,
    /// ∫ x² dA, which resists bending about the y axis.
    pub iyy: f64,
    /// ∫ xy dA, the product of area.
    pub ixy: f64,
}

impl Region {
    /// The second moments of area about the centroid. They are zero for an empty region.
    ///
    /// ```
    /// let beam = curvesweep::Shape::rectangle([0.0, 0.0], [2.0, 6.0])?.to_region()?.second_moments();
    /// assert!((beam.ixx - 36.0).abs() + (beam.iyy - 4.0).abs() + beam.ixy.abs() < 1e-12);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn second_moments(&self) -> SecondMoments {
        self.centroid().map_or_else(SecondMoments::default, |it| about(it, self.faces().flat_map(Face::loops)))
    }
}

impl Face<'_> {
    /// The second moments of area about its own centroid.
    pub fn second_moments(self) -> SecondMoments {
        about(self.centroid(), self.loops())
    }
}

/// Integrates each loop about its own start, where it keeps its digits, and moves the axes to `center`.
fn about<'a>(center: Point, loops: impl Iterator<Item = Loop<'a>>) -> SecondMoments {
    let of_loop = |ring: Loop| {
        let own: Vector3<f64> = ring.curves().iter().map(|curve| curve.swept_second_moments(ring.origin())).sum();
        let ([area, x, y], shift) = (ring.moments().into(), ring.origin() - center);
        own + Vector3::new(
            shift.x * (2.0 * x + shift.x * area),
            shift.y * (2.0 * y + shift.y * area),
            shift.x * y + shift.y * (x + shift.x * area),
        )
    };
    let [iyy, ixx, ixy] = loops.map(of_loop).sum::<Vector3<f64>>().into();
    SecondMoments { ixx, iyy, ixy }
}
