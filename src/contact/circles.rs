//! Closed forms for pairs of lines and circles.

use crate::math::solve::quadratic;
use crate::math::{Point, cross, left};
use crate::monotone::{Circle, Span};

/// The equation of the flatter of two circles, evaluated along the rounder:
/// `constant + (linear·t + square·t²) / (1 + turn²·t²)`. That way round, no large terms cancel.
pub(super) struct CirclePair {
    start: Point,
    rounder: Circle,
    constant: f64,
    linear: f64,
    square: f64,
}

impl CirclePair {
    #[inline]
    pub fn new(a: &Span, b: &Span) -> Option<Self> {
        let (a, b) = (a.circle()?, b.circle()?);
        let a_is_flatter = a.1.turn.abs() * b.1.velocity.amax() < b.1.turn.abs() * a.1.velocity.amax();
        let ((origin, flatter), (start, rounder)) = if a_is_flatter { (a, b) } else { (b, a) };
        let offset = start - origin;
        let gradient = left(flatter.velocity) - offset * (2.0 * flatter.turn);
        Some(Self {
            start,
            rounder,
            constant: cross(flatter.velocity, offset) - flatter.turn * offset.norm_squared(),
            linear: gradient.dot(&rounder.velocity),
            square: rounder.turn * gradient.dot(&left(rounder.velocity))
                - flatter.turn * rounder.velocity.norm_squared(),
        })
    }

    /// Both crossings; one that does not exist is not finite.
    #[inline]
    pub fn crossings(&self) -> [Point; 2] {
        let square = self.square + self.constant * self.rounder.turn * self.rounder.turn;
        quadratic(square, self.linear, self.constant).map(|t| self.at(t))
    }

    /// The one crossing of two lines.
    #[inline]
    pub fn line_crossing(&self) -> Point {
        self.start + self.rounder.velocity * (-self.constant / self.linear)
    }

    /// The point of the rounder circle, on the line through both centres, that is nearer to its arc.
    pub fn turning_point(&self) -> Point {
        let turn = self.rounder.turn;
        let [near, far] = quadratic(-self.linear * turn * turn, 2.0 * self.square, self.linear);
        self.at(if (far - 0.5).abs() < (near - 0.5).abs() { far } else { near })
    }

    #[inline]
    fn at(&self, t: f64) -> Point {
        self.start + self.rounder.offset_at(t)
    }
}
