//! Closed forms for pairs of lines and circles.

use crate::math::solve::quadratic;
use crate::math::{Point, cross, greater, left};
use crate::monotone::{Circle, MonotoneArc};

/// The equation of the flatter of two circles, evaluated along the rounder:
/// `constant + (linear·t + square·t²) / (1 + turn²·t²)`. That way round, no large terms cancel.
pub(crate) struct CirclePair {
    pub first_is_flatter: bool,
    start: Point,
    rounder: Circle,
    constant: f64,
    linear: f64,
    square: f64,
}

impl CirclePair {
    /// Nothing unless both arcs lie on lines or circles.
    #[inline]
    pub(super) fn new(a: &MonotoneArc, b: &MonotoneArc) -> Option<Self> {
        Some(Self::of(a.circle()?, b.circle()?))
    }

    /// From two circles, each with the point where it starts.
    #[inline]
    pub fn of(a: (Point, Circle), b: (Point, Circle)) -> Self {
        let size = |circle: Circle| greater(circle.velocity.x.abs(), circle.velocity.y.abs());
        let first_is_flatter = a.1.turn.abs() * size(b.1) < b.1.turn.abs() * size(a.1);
        let ((origin, flatter), (start, rounder)) = if first_is_flatter { (a, b) } else { (b, a) };
        let offset = start - origin;
        let gradient = left(flatter.velocity) - offset * (2.0 * flatter.turn);
        Self {
            first_is_flatter,
            start,
            rounder,
            constant: cross(flatter.velocity, offset) - flatter.turn * offset.norm_squared(),
            linear: gradient.dot(&rounder.velocity),
            square: rounder.turn * gradient.dot(&left(rounder.velocity))
                - flatter.turn * rounder.velocity.norm_squared(),
        }
    }

    /// Both crossings; one that does not exist is not finite.
    #[inline]
    pub(super) fn crossings(&self) -> [Point; 2] {
        let [square, linear, constant] = self.equation();
        quadratic(square, linear, constant).map(|t| self.at(t))
    }

    /// The coefficients, highest first, of a quadratic in the rounder's parameter that is zero at the crossings. Its
    /// discriminant is the square of the product of both speeds at their starts and the sine of the angle there.
    #[inline]
    pub fn equation(&self) -> [f64; 3] {
        [self.square + self.constant * self.rounder.turn * self.rounder.turn, self.linear, self.constant]
    }

    /// The one crossing of two lines.
    #[inline]
    pub(super) fn line_crossing(&self) -> Point {
        self.start + self.rounder.velocity * (-self.constant / self.linear)
    }

    /// The point of the rounder circle, on the line through both centres, that is nearer to its arc.
    pub(super) fn turning_point(&self) -> Point {
        let turn = self.rounder.turn;
        let [near, far] = quadratic(-self.linear * turn * turn, 2.0 * self.square, self.linear);
        self.at(if (far - 0.5).abs() < (near - 0.5).abs() { far } else { near })
    }

    #[inline]
    fn at(&self, t: f64) -> Point {
        self.start + self.rounder.offset_at(t)
    }
}
