//! A tangency is one vertex at the point of contact, wherever the cuts and joints fall.

use crate::support::{arcs, bezier, closed, counts, disc, motion, polar, rectangle, run};
use curvesweep::Operation::{Difference, Union};
use curvesweep::{Operation, Point, Shape};
use std::f64::consts::FRAC_PI_2;

/// Angles that put the extremes of a circle at, in and beyond the horn of a tangency.
fn angles() -> impl Iterator<Item = f64> {
    let near_axis = (2..14).flat_map(|power| [1.0, -3.0].map(|factor| factor * 0.1_f64.powi(power)));
    near_axis.chain([0.0, 0.6]).flat_map(|angle| [angle, angle + FRAC_PI_2])
}

#[track_caller]
fn assert_touch(operation: Operation, shapes: &[Shape], at: Point, wanted: [usize; 3]) {
    let region = run(operation, shapes);
    assert_eq!(counts(&region), wanted, "touching at {at}");
    let nearby: Vec<f64> =
        region.vertices().map(|vertex| (vertex.point() - at).norm()).filter(|&gap| gap < 0.1).collect();
    assert!(matches!(nearby[..], [gap] if gap <= region.tolerance()), "vertices {nearby:?} from {at}");
}

#[test]
fn discs_that_touch_from_outside_and_inside() {
    for (angle, phase) in angles().flat_map(|angle| [(angle, 0.0), (angle, 1.0)]) {
        let circle = |distance: f64, radius: f64| Shape::new([arcs(polar(distance, angle).into(), radius, 4, phase)]);
        let at = polar(2.0, angle).into();
        assert_touch(Union, &[circle(0.0, 2.0), circle(3.0, 1.0)], at, [2, 0, 2]);
        assert_touch(Difference, &[circle(0.0, 2.0), circle(0.5, 1.5)], at, [1, 1, 2]);
    }
}

#[test]
fn a_disc_or_a_parabola_on_a_line() {
    for angle in angles() {
        let turned = |shape: Shape| shape.transformed(motion(angle, [0.0; 2])).unwrap();
        let floor = turned(rectangle([-3.0, -1.0], [2.0, 0.0]));
        assert_touch(
            Union,
            &[floor.clone(), disc(polar(1.0, angle + FRAC_PI_2).into(), 1.0)],
            Point::origin(),
            [2, 0, 6],
        );
        let cup = Shape::new([closed(vec![bezier([[-1.0, 1.0], [0.5, -2.0], [2.0, 4.0]])], &[])]);
        assert_touch(Union, &[floor, turned(cup)], Point::origin(), [2, 0, 8]);
    }
}

#[test]
fn a_miss_or_an_overlap_within_the_band_is_still_a_touch() {
    for gap in [1e-14, -1e-14, 3e-13, -3e-13, 1e-10, -1e-10] {
        let shapes = [rectangle([-3.0, -1.0], [2.0, 0.0]), disc([0.0, 1.0 + gap], 1.0)];
        for angle in [0.0, 1e-14, FRAC_PI_2 + 1e-14, FRAC_PI_2 - 1e-14, 1e-6, 0.3] {
            let turned = shapes.clone().map(|shape| shape.transformed(motion(angle, [0.0; 2])).unwrap());
            assert_touch(Union, &turned, Point::origin(), [2, 0, 6]);
        }
    }
}

#[test]
fn an_ellipse_in_its_circle_of_curvature() {
    let shapes = [disc([0.0, 4.0], 4.0), Shape::ellipse([0.0, 1.0], [2.0, 1.0], 0.0).unwrap()];
    assert_touch(Difference, &shapes, Point::origin(), [1, 1, 2]);
}

#[test]
fn an_inscribed_disc_leaves_four_corners() {
    assert_eq!(counts(&run(Difference, &[rectangle([0.0, 0.0], [2.0, 2.0]), disc([1.0, 1.0], 1.0)])), [4, 0, 12]);
}

#[test]
fn coincident_copies_touch_as_one_would() {
    for angle in angles() {
        let row = Shape::new([-2.0, 0.0, 2.0].map(|place| arcs(polar(place, angle).into(), 1.0, 1, 1.0)));
        let region = run(Union, &[row.clone(), row]);
        assert_eq!((counts(&region), region.vertices().len()), ([3, 0, 4], 2), "at the angle {angle}");
    }
}
