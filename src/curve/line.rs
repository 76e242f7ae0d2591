//! Line segments.

use super::control::Weighted;
use super::{BezierSegment, Curve, Jet, ParameterMap};
use crate::error::Result;
use crate::math::affine::Affine;
use crate::math::{Point, Vector, checked, lerp};

/// A straight segment. See [`Curve::line`].
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    ends: [Point; 2],
}

impl Curve {
    /// The straight segment between two points, which may coincide.
    pub fn line(from: impl Into<Point>, to: impl Into<Point>) -> Result<Self> {
        Ok(Line::between([checked(from)?, checked(to)?]))
    }
}

impl Line {
    pub(crate) fn between(ends: [Point; 2]) -> Curve {
        Curve::Line(Self { ends })
    }

    pub(super) fn ends(&self) -> [Point; 2] {
        self.ends
    }

    pub(super) fn jet(&self, t: f64) -> Jet {
        let [from, to] = self.ends;
        let point = Point::new(lerp(from.x, to.x, t), lerp(from.y, to.y, t));
        Jet { point, velocity: to - from, acceleration: Vector::zeros() }
    }

    pub(super) fn reversed(&self) -> Curve {
        Self::between([self.ends[1], self.ends[0]])
    }

    pub(super) fn mapped(&self, _: &Affine, ends: [Point; 2]) -> Result<Curve> {
        Ok(Self::between(ends))
    }

    pub(super) fn part(&self, _: f64, _: f64, ends: [Point; 2]) -> Curve {
        Self::between(ends)
    }

    pub(super) fn segments(&self, visit: &mut impl FnMut(BezierSegment)) {
        visit(BezierSegment::new(
            self.ends.into_iter().map(Weighted::unweighted).collect(),
            ParameterMap::even(0.0, 1.0),
        ));
    }
}
