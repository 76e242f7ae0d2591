//! Miters, clipped or not, square joins and bevels.

use super::{assert_area, assert_same, distance_to, less, polygon, polyline, sound};
use crate::support::{bezier, closed, counts, disc, motion, rectangle};
use curvesweep::{Cap, Join, Options, Region, Shape, offset, offset_path, stroke};
use std::f64::consts::{PI, SQRT_2};

#[track_caller]
fn joined(shape: &Shape, distance: f64, join: Join) -> Region {
    sound(offset(shape, distance, join, &Options::new()))
}

fn ell() -> Shape {
    polygon([[0.0, 0.0], [6.0, 0.0], [6.0, 3.0], [3.0, 3.0], [3.0, 6.0], [0.0, 6.0]])
}

#[test]
fn areas_and_counts_of_edges() {
    for (distance, join, edges, area) in [
        (1.0, Join::Miter(4.0), 6, 55.0),
        (1.0, Join::Bevel, 11, 52.5),
        (-1.0, Join::Miter(4.0), 6, 7.0),
        (-1.0, Join::Bevel, 7, 7.5),
        (-1.5, Join::Miter(4.0), 0, 0.0),
        (-1.5, Join::Bevel, 3, 1.125),
        (50.0, Join::Miter(4.0), 6, 106.0 * 106.0 - 9.0),
    ] {
        for turn in [0.0, 0.9] {
            let result = joined(&ell().transformed(motion(turn, [0.0; 2])).unwrap(), distance, join);
            assert_eq!(counts(&result)[2], edges, "{join:?} at {distance}");
            assert_area(&result, area);
        }
    }
}

#[test]
fn the_limit_is_the_length_of_the_tip_over_the_distance() {
    let square = rectangle([0.0, 0.0], [2.0, 2.0]);
    for (limit, edges) in [(1.0, 8), (SQRT_2 - 1e-9, 8), (SQRT_2 + 1e-9, 4), (f64::INFINITY, 4)] {
        assert_eq!(counts(&joined(&square, 1.0, Join::Miter(limit)))[2], edges, "{limit}");
    }
    // A triangle's miter is the same triangle, scaled about the centre of its incircle.
    for height in [1.0_f64, 1e-3, 1e-6] {
        let inradius = height / (1.0 + height + height.hypot(1.0));
        let result = joined(&polygon([[0.0, 0.0], [1.0, 0.0], [0.0, height]]), 1.0, Join::Miter(f64::INFINITY));
        approx::assert_relative_eq!(result.area(), height / 2.0 * (1.0 + 1.0 / inradius).powi(2), max_relative = 1e-8);
    }
}

#[test]
fn curves_are_carried_on_along_their_tangents() {
    let half = disc([0.0, 0.0], 2.0).intersection(rectangle([-3.0, 0.0], [3.0, 3.0])).unwrap();
    assert_area(&joined(half.as_shape(), 1.0, Join::Miter(2.0)), 4.5 * PI + 6.0);
    assert_area(&joined(half.as_shape(), 1.0, Join::Bevel), 4.5 * PI + 5.0);
    // The corners of this arch turn by three eighths, and the arch itself by a quarter.
    let arch = Shape::new([closed(vec![bezier([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]])], &[])]);
    let strips = 2.0 / 3.0 + arch.to_region().unwrap().perimeter() + PI / 4.0;
    assert_area(&joined(&arch, 1.0, Join::Miter(4.0)), strips + 2.0 * (1.0 + SQRT_2));
    assert_area(&joined(&arch, 1.0, Join::Bevel), strips + SQRT_2 / 2.0);
}

#[test]
fn a_smooth_outline_has_no_joins() {
    let shape = less(Shape::ellipse([0.0, 0.0], [5.0, 3.0], 0.1).unwrap(), disc([1.0, 0.0], 1.0));
    for (distance, join) in [(1.0, Join::Bevel), (-0.5, Join::Miter(4.0)), (9.0, Join::Miter(1.0))] {
        assert_same(&joined(&shape, distance, join), &shape.offset(distance).unwrap());
    }
}

#[test]
fn a_hole_that_has_closed_does_not_come_through_a_bevel() {
    let plate = less(rectangle([-2.0, -2.0], [2.0, 2.0]), polygon([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]]));
    let slit = less(rectangle([-2.0, -2.0], [2.0, 2.0]), polygon([[1.0, 0.0], [0.6, 0.6], [0.0, 1.0], [0.0, 0.0]]));
    for (plate, turn) in [(&plate, 0.0), (&plate, 0.3), (&slit, 0.0)] {
        let result = joined(&plate.transformed(motion(turn, [0.0; 2])).unwrap(), 30.0, Join::Bevel);
        assert_eq!(counts(&result), [1, 0, 8]);
        assert_area(&result, 64.0 * 64.0 - 1800.0);
    }
}

/// Under the notch, neither the strips of the top nor the bevel reach down to the strip of the bottom.
#[test]
fn what_a_bevel_leaves_does_not_depend_on_the_axes() {
    let bar = polygon([[0.0, 0.0], [10.0, 0.0], [10.0, 1.9], [5.1, 1.9], [5.0, 1.7], [4.9, 1.9], [0.0, 1.9]]);
    for turn in [0.0, 0.3] {
        let result = joined(&bar.transformed(motion(turn, [0.0; 2])).unwrap(), -1.0, Join::Bevel);
        assert_area(&result, 0.2 * (0.7 - 0.2_f64.sqrt()));
    }
}

#[test]
fn a_clipped_miter_loses_a_right_triangle_at_a_right_angle() {
    for (join, limit) in
        [(Join::Square, 1.0), (Join::MiterClip(1.0), 1.0), (Join::MiterClip(1.3), 1.3), (Join::MiterClip(4.0), SQRT_2)]
    {
        let tip = (SQRT_2 - limit).powi(2);
        let turned = ell().transformed(motion(0.9, [0.0; 2])).unwrap();
        assert_area(&joined(&turned, 1.0, join), 55.0 - 5.0 * tip);
        assert_area(&joined(&turned, -1.0, join), 7.0 + tip);
        let corner = polyline(&[[0.0, 0.0], [4.0, 0.0], [4.0, 3.0]]);
        assert_area(&sound(stroke([&corner], 2.0, join, Cap::Butt, &Options::new())), 14.0 - tip);
        let outside = offset_path(&corner, 1.0, join, &Options::new()).unwrap();
        approx::assert_abs_diff_eq!(outside[0].length(), 9.0 - 2.0 * (SQRT_2 - 1.0) * tip.sqrt(), epsilon = 1e-12);
    }
    assert!(offset(ell(), 1.0, Join::MiterClip(0.5), &Options::new()).is_err());
}

#[test]
fn square_and_clipped_joins_keep_their_distance_from_a_sharp_tip() {
    for (join, reach) in [(Join::Square, 3.0), (Join::MiterClip(2.0), 6.0), (Join::MiterClip(4.0), 12.0)] {
        for width in [2.0, 1e-3, 1e-7] {
            let spike = polygon([[0.0, 0.0], [-10.0, width], [-10.0, -width]]);
            let result = joined(&spike, 3.0, join);
            approx::assert_abs_diff_eq!(result.bounds().unwrap().max().x, reach, epsilon = 1e-7);
            for vertex in spike.contours().flatten().map(|curve| curve.start()) {
                assert!(distance_to(result.edges().map(|edge| edge.curve()), vertex) >= 3.0 - 1e-7);
            }
        }
        let there_and_back = polyline(&[[-5.0, 0.0], [0.0, 0.0], [-5.0, 0.0]]);
        let covered = sound(stroke([there_and_back], 6.0, join, Cap::Butt, &Options::new()));
        assert_area(&covered, 6.0 * (5.0 + 2.0 * reach));
    }
}
