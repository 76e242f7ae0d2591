//! Approximate equality, for the `approx` macros.

use super::Curve;
use crate::math::{Bounds, Point};
use approx::{AbsDiffEq, RelativeEq};

impl Curve {
    /// The numbers that define a curve of a given kind.
    fn numbers(&self) -> Vec<f64> {
        let flat =
            |points: &[Point], rest: &[&[f64]]| points.iter().flat_map(|p| [p.x, p.y]).chain(rest.concat()).collect();
        match self {
            Self::Line(line) => flat(&line.ends(), &[]),
            Self::Arc(arc) => flat(&[self.start(), self.point_at(0.5), self.end()], &[&[arc.sweep()]]),
            // Radii and rotation name one ellipse in several ways; five points name it in one.
            Self::Ellipse(arc) => flat(&[0.0, 0.2, 0.5, 0.8, 1.0].map(|t| self.point_at(t)), &[&[arc.sweep()]]),
            Self::Bezier(bezier) => flat(bezier.points(), &[bezier.weights().unwrap_or_default()]),
            Self::Nurbs(nurbs) => flat(nurbs.points(), &[nurbs.knots(), nurbs.weights().unwrap_or_default()]),
            Self::Implicit(_) => flat(&(0..=16).map(|i| self.point_at(f64::from(i) / 16.0)).collect::<Vec<_>>(), &[]),
        }
    }

    fn matches(&self, other: &Self, close: impl Fn(&f64, &f64) -> bool) -> bool {
        let (mine, theirs) = (self.numbers(), other.numbers());
        std::mem::discriminant(self) == std::mem::discriminant(other)
            && mine.len() == theirs.len()
            && mine.iter().zip(&theirs).all(|(a, b)| close(a, b))
    }
}

impl Bounds {
    fn matches(&self, other: &Self, close: impl Fn(&f64, &f64) -> bool) -> bool {
        let numbers = |b: &Self| [b.min().x, b.min().y, b.max().x, b.max().y];
        numbers(self).iter().zip(&numbers(other)).all(|(a, b)| close(a, b))
    }
}

macro_rules! approximate {
    ($($type:ty),*) => {$(
        impl AbsDiffEq for $type {
            type Epsilon = f64;

            fn default_epsilon() -> f64 {
                f64::EPSILON
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
                self.matches(other, |a, b| a.abs_diff_eq(b, epsilon))
            }
        }

        impl RelativeEq for $type {
            fn default_max_relative() -> f64 {
                f64::EPSILON
            }

            fn relative_eq(&self, other: &Self, epsilon: f64, max_relative: f64) -> bool {
                self.matches(other, |a, b| a.relative_eq(b, epsilon, max_relative))
            }
        }
    )*};
}

approximate!(Curve, Bounds);
