//! Implicit algebraic curves.

mod arcs;
mod points;
mod properties;
mod regions;
mod text;

use curvesweep::{Bounds, Polynomial, Shape};

fn polynomial(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn square(half: f64) -> Bounds {
    Bounds::new([-half, -half], [half, half])
}

pub fn inside(text: &str, half: f64) -> Shape {
    Shape::implicit(&polynomial(text), square(half)).unwrap()
}
