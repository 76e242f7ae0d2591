//! Offsets by exactly the distance at which something shrinks to nothing.

use super::{assert_area, grown, less};
use crate::implicit::inside;
use crate::support::{counts, disc, motion, rectangle};
use curvesweep::{Conversion, Curve, Point, Region, Shape};
use std::f64::consts::{FRAC_1_SQRT_2, PI};

/// As drawn, and turned and moved so that every number is rounded.
fn placings(shape: &Shape, distance: f64) -> impl Iterator<Item = Region> {
    [motion(0.0, [0.0; 2]), motion(0.7, [0.1, 0.3]), motion(-2.0, [-310.3, 77.7])]
        .into_iter()
        .map(move |map| grown(&shape.transformed(map).unwrap(), distance))
}

/// The unit circle as arcs, an ellipse, a spline and an implicit curve.
fn unit_discs() -> [Shape; 4] {
    let points = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]];
    let points = points.map(|point| Point::from(point.map(f64::from)));
    let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0, 4.0, 4.0, 4.0];
    let spline = Curve::nurbs(2, points, knots, (0..9).map(|i| [1.0, FRAC_1_SQRT_2][i % 2])).unwrap();
    let ellipse = Shape::ellipse([0.0, 0.0], [1.0, 1.0 + 1e-15], 0.4).unwrap();
    [disc([0.0, 0.0], 1.0), ellipse, Shape::new([[spline]]), inside("x^2 + y^2 < 1", 2.0)]
}

#[test]
fn a_fillet_becomes_a_corner() {
    for round in unit_discs() {
        let corner =
            round.union(super::polygon([[-1.0, 0.0], [0.0, 0.0], [0.0, -1.0], [5.0, -1.0], [5.0, 4.0], [-1.0, 4.0]]));
        for result in placings(corner.unwrap().as_shape(), -1.0) {
            assert_eq!(counts(&result), [1, 0, 4]);
            assert_area(&result, 12.0);
        }
    }
}

#[test]
fn a_disc_or_a_hole_leaves_nothing() {
    for round in unit_discs() {
        assert!(placings(&round, -1.0).all(|result| result.is_empty()));
        let plate = less(rectangle([-3.0, -3.0], [3.0, 3.0]), round);
        assert!(placings(&plate, 1.0).all(|result| counts(&result) == [1, 0, 8]));
    }
}

#[test]
fn a_slot_leaves_no_seam() {
    let slot = Shape::rounded_rectangle([-4.0, -1.0], [4.0, 1.0], 1.0).unwrap();
    assert!(placings(&slot, -1.0).all(|result| result.is_empty()));
    assert!(placings(&less(rectangle([-6.0, -3.0], [6.0, 3.0]), slot.clone()), 1.0).all(|r| counts(&r) == [1, 0, 8]));
    for result in placings(&less(rectangle([0.0, -3.0], [6.0, 3.0]), slot), 1.0) {
        assert_eq!(counts(&result), [1, 0, 11]);
        assert_area(&result, 58.0 + 1.5 * PI);
    }
}

#[test]
fn a_curved_wall_of_even_width_leaves_nothing() {
    for middle in [Shape::ellipse([0.0, 0.0], [4.0, 3.0], 0.0).unwrap(), inside("x^4 + y^4 < 81", 4.0)] {
        let wall = middle.offset(0.5).unwrap().difference(middle.offset(-0.5).unwrap()).unwrap();
        assert!(placings(wall.as_shape(), -0.5).all(|result| result.is_empty()));
    }
    let ring = less(disc([0.0, 0.0], 3.0), inside("x^2 + y^2 < 1", 2.0));
    assert!(placings(&ring, -1.0).all(|result| result.is_empty()));
}

#[test]
fn a_neck_pinches_to_one_vertex() {
    let waisted = less(less(rectangle([-5.0, -3.0], [5.0, 3.0]), disc([0.0, 3.0], 2.0)), disc([0.0, -3.0], 2.0));
    let hyperbola = inside("y^2 < 1 + x^2", 4.0);
    let cubics = hyperbola.to_region().unwrap().converted(Conversion::Cubics, 1e-11).unwrap().as_shape().clone();
    for shape in [waisted, hyperbola, cubics] {
        for result in placings(&shape, -1.0) {
            assert_eq!((counts(&result)[0], result.vertices().len() + 1), (2, result.edges().len()));
        }
        assert_eq!([-0.999_999, -1.000_001].map(|distance| counts(&grown(&shape, distance))[0]), [1, 2]);
    }
}

#[test]
fn an_ellipse_at_its_least_radius_of_curvature_and_at_its_half_width() {
    for ellipse in [Shape::ellipse([0.0, 0.0], [2.0, 1.0], 0.0).unwrap(), inside("x^2/4 + y^2 < 1", 3.0)] {
        let own = ellipse.to_region().unwrap();
        for result in placings(&ellipse, -0.5) {
            assert_eq!(counts(&result)[..2], [1, 0]);
            assert_area(&result, own.area() - own.perimeter() / 2.0 + PI / 4.0);
        }
        assert!(placings(&ellipse, -0.9).all(|result| counts(&result)[..2] == [1, 0]));
        assert!(placings(&ellipse, -1.0).all(|result| result.is_empty()));
    }
}
