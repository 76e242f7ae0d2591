//! Fillets, queries, triangles and tags.

mod corners;
mod distances;
mod measures;
mod meshes;
mod reliefs;
mod tags;

use crate::support::{bezier, closed, disc, line, rectangle};
use curvesweep::{Bounds, Curve, Point, Region, Shape};

/// A seeded stream of numbers from 0 to 1.
fn numbers(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// One shape for each kind of curve. Each is about four wide, lies around the origin, and has sides of that kind.
fn every_kind() -> Vec<Shape> {
    let points = [[2.0, -1.0], [2.5, 1.0], [1.0, 2.5], [0.0, 1.0], [-1.5, 2.5], [-2.5, 1.0], [-2.0, -1.0]];
    let knots = [0.0, 0.0, 0.0, 0.0, 1.0, 2.5, 3.0, 5.0, 5.0, 5.0, 5.0];
    let spline = Curve::nurbs(3, points, knots, [1.0, 2.0, 1.0, 0.7, 1.0, 1.5, 1.0]).unwrap();
    let arch = bezier([[2.0, -1.0], [2.0, -1.0], [0.0, 5.0], [-2.0, -1.0]]);
    let quartic = "x^4 + 2y^4 + xy < 12".parse().unwrap();
    vec![
        rectangle([-2.0, -1.5], [2.0, 1.5]),
        disc([0.0, 0.0], 2.0),
        Shape::ellipse([0.0, 0.0], [2.5, 1.5], 0.4).unwrap(),
        Shape::new([[arch, line([-2.0, -1.0], [2.0, -1.0])]]),
        Shape::new([closed(vec![spline], &[[0.0, -2.0]])]),
        Shape::implicit(&quartic, Bounds::new([-3.0, -3.0], [3.0, 3.0])).unwrap(),
    ]
}

/// The distance from a point to the boundary, by a look at every edge.
fn to_boundary(region: &Region, point: Point) -> f64 {
    region.edges().map(|edge| edge.curve().nearest(point).distance).fold(f64::MAX, f64::min)
}
