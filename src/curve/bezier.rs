//! Bézier curves of any degree.

use super::control::{Control, Weighted, check_degree};
use super::segment::Barycentric;
use super::{BezierSegment, Curve, Jet, ParameterMap};
use crate::error::Result;
use crate::math::Point;
use crate::math::affine::Affine;

/// A polynomial or rational Bézier curve. See [`Curve::bezier`].
#[derive(Clone, Debug, PartialEq)]
pub struct Bezier {
    control: Control,
}

impl Curve {
    /// The Bézier curve with these control points: two or more.
    pub fn bezier(points: impl IntoIterator<Item: Into<Point>>) -> Result<Self> {
        Bezier::checked(Control::new(points, None)?)
    }

    /// The rational Bézier curve with one positive weight for each control point.
    pub fn rational_bezier(
        points: impl IntoIterator<Item: Into<Point>>,
        weights: impl IntoIterator<Item = f64>,
    ) -> Result<Self> {
        Bezier::checked(Control::new(points, Some(weights.into_iter().collect()))?)
    }
}

impl Bezier {
    /// The control points.
    pub fn points(&self) -> &[Point] {
        &self.control.points
    }

    /// The weights of a rational curve.
    pub fn weights(&self) -> Option<&[f64]> {
        self.control.weights.as_deref()
    }

    /// One less than the number of control points.
    pub fn degree(&self) -> usize {
        self.points().len() - 1
    }

    pub(crate) fn cubic(points: [Point; 4]) -> Curve {
        Curve::Bezier(Self { control: Control { points: points.into(), weights: None } })
    }

    fn checked(control: Control) -> Result<Curve> {
        check_degree(control.points.len().saturating_sub(1))?;
        Ok(Curve::Bezier(Self { control }))
    }

    pub(super) fn segment(&self) -> BezierSegment {
        BezierSegment::new(self.control.polygon(0..self.points().len()), ParameterMap::even(0.0, 1.0))
    }

    #[inline]
    pub(super) fn ends(&self) -> [Point; 2] {
        [self.points()[0], self.points()[self.degree()]]
    }

    pub(super) fn jet(&self, t: f64) -> Jet {
        match (self.points(), self.weights()) {
            (&[a, b, c, d], None) => Jet::of_cubic([a, b, c, d], t),
            _ => self.segment().jet(t),
        }
    }

    pub(super) fn reversed(&self) -> Curve {
        Curve::Bezier(Self { control: self.control.reversed() })
    }

    pub(super) fn mapped(&self, map: &Affine, _: [Point; 2]) -> Result<Curve> {
        Ok(Curve::Bezier(Self { control: self.control.mapped(map)? }))
    }

    pub(super) fn part(&self, from: f64, to: f64, ends: [Point; 2]) -> Curve {
        // Polynomial quadratics and cubics are by far the commonest, so their blossoms are written out.
        let mix = |a: Point, b: Point, t: f64| if t < 0.5 { a + (b - a) * t } else { b - (b - a) * (1.0 - t) };
        let control = match (self.points(), self.weights()) {
            (&[a, b, c], None) => {
                let blossom = |s: f64, t: f64| Weighted::unweighted(mix(mix(a, b, s), mix(b, c, s), t));
                self.control.derived(&[blossom(from, from), blossom(to, from), blossom(to, to)], ends)
            }
            (&[a, b, c, d], None) => {
                let level = |t: f64| [mix(a, b, t), mix(b, c, t), mix(c, d, t)];
                let [early, late] =
                    [from, to].map(|t| (level(t), t)).map(|([a, b, c], t)| [mix(a, b, t), mix(b, c, t)]);
                let polygon = [(early, from), (early, to), (late, from), (late, to)]
                    .map(|([a, b], t)| Weighted::unweighted(mix(a, b, t)));
                self.control.derived(&polygon, ends)
            }
            _ => return self.between(Barycentric::of(from), Barycentric::of(to), ends),
        };
        Curve::Bezier(Self { control })
    }

    pub(super) fn between(&self, from: Barycentric, to: Barycentric, ends: [Point; 2]) -> Curve {
        Curve::Bezier(Self { control: self.control.derived(self.segment().between(from, to).polygon(), ends) })
    }

    pub(super) fn segments(&self, visit: &mut impl FnMut(BezierSegment)) {
        visit(self.segment());
    }
}
