//! Round offsets of regions.

use super::{assert_area, assert_same, grown, grown_with, less, polygon, sound};
use crate::implicit::inside;
use crate::support::{bezier, closed, counts, disc, motion, rectangle};
use curvesweep::nalgebra::Matrix3;
use curvesweep::{Conversion, Curve, FillRule, Join, Options, Point, Shape, offset};
use std::f64::consts::PI;

#[test]
fn a_convex_shape_grows_by_steiners_formula() {
    let shapes = [
        polygon([[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]]),
        disc([1.0, 2.0], 3.0),
        Shape::ellipse([1.0, 0.0], [3.0, 0.5], 0.3).unwrap(),
        Shape::new([closed(vec![bezier([[0.0, 0.0], [2.0, -4.0], [3.0, 0.0]])], &[])]),
        inside("x^4 + y^4 < 1", 2.0),
    ];
    for (shape, distance) in shapes.iter().flat_map(|shape| [1e-6, 0.5, 1e3].map(|distance| (shape, distance))) {
        let own = shape.to_region().unwrap();
        assert_area(&grown(shape, distance), own.area() + own.perimeter() * distance + PI * distance * distance);
    }
}

#[test]
fn lines_and_arcs_stay_exact() {
    let result = grown(&Shape::rounded_rectangle([0.0, 0.0], [8.0, 5.0], 1.0).unwrap(), 0.5);
    assert_eq!(counts(&result), [1, 0, 8]);
    let arcs = result.edges().filter_map(|edge| if let Curve::Arc(arc) = edge.curve() { Some(arc) } else { None });
    let circles: Vec<_> = arcs.map(|arc| (arc.center(), arc.radius())).collect();
    for center in [[1.0, 1.0], [7.0, 1.0], [7.0, 4.0], [1.0, 4.0]].map(Point::from) {
        assert!(
            circles.iter().any(|circle| (circle.0 - center).norm() + (circle.1 - 1.5).abs() < 4e-15),
            "{circles:?}"
        );
    }
}

#[test]
fn holes_and_islands_go_their_own_ways() {
    let rings = [10.0, 8.0, 4.0, 1.0].map(|radius| crate::support::arcs([0.0; 2], radius, 3, radius));
    let target = Shape::new(rings).with_fill(FillRule::EvenOdd);
    for (distance, wanted, area) in [
        (0.5, [2, 2, 4], 110.25 - 56.25 + 20.25 - 0.25),
        (1.5, [2, 1, 3], 132.25 - 42.25 + 30.25),
        (3.0, [1, 0, 1], 169.0),
        (-1.25, [1, 1, 2], 7.5625 - 5.0625),
    ] {
        let result = grown(&target, distance);
        assert_eq!(counts(&result), wanted, "at {distance}");
        assert_area(&result, PI * area);
    }
}

#[test]
fn cusps_spikes_and_loops_that_touch() {
    let shapes = [
        inside("(x^2+y^2-1)^3 + 27x^2y^2", 2.0),
        inside("(x^2+y^2-x)^2 < x^2+y^2", 3.0),
        inside("(x^2+y^2)^2 < 2(x^2-y^2)", 2.0),
        less(disc([0.0, 0.0], 2.0), disc([0.6, 0.8], 1.0)),
        less(rectangle([-1.0, -1.0], [1.0, 1.0]), disc([0.0, 0.0], 1.0)),
        polygon([[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]]),
        polygon([[0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [9.0, 1.0], [2.0, 1.000_001], [2.0, 2.0], [0.0, 2.0]]),
        Shape::new([closed(vec![bezier([[0.0, 0.0], [3.0, 3.0], [0.0, 3.0], [3.0, 0.0]])], &[])]),
    ];
    for shape in &shapes {
        assert!([0.1, -0.05, 2.0].into_iter().all(|distance| !grown(shape, distance).is_empty()));
    }
}

#[test]
fn a_cusp_that_is_a_hair_open_or_a_minute_loop() {
    let tool = polygon([[0.3, 0.1], [-0.2, 0.5], [-0.1, -0.4]]);
    for (power, sign) in [7, 9, 10, 12, 16].into_iter().flat_map(|power| [(power, 1.0), (power, -1.0)]) {
        let y = 1.0 + sign * 3.0 * 0.1_f64.powi(power);
        let horn = Shape::new([closed(vec![bezier([[3.0, -1.0], [-1.0, y], [-1.0, -y], [3.0, 1.0]])], &[])]);
        for horn in [0.0, 2.0].map(|turn| horn.transformed(motion(turn, [0.0; 2])).unwrap()) {
            grown(&horn, 0.5);
            super::stroked(&[horn.contours().flatten().cloned().collect()], 3.5, &Options::new());
            super::minkowski::summed(&horn, &tool, &Options::new());
        }
    }
}

#[test]
fn a_hair_whose_sides_cross_within_the_band() {
    let root = [-1.544_797_832_287_398, -1.616_663_124_265_583_1];
    let points = [root, root.map(|c| 2.0 * c), [0.0; 2], root, [-3.456_047_464_614_824, -1.027_490_108_141_898_1]];
    let weights = [1.410_425_588_683_116e-6, 1.0, 1.0, 367_532.559_805_958_65, 7.982_102_246_966_262e-6];
    let hair = Shape::new([closed(vec![Curve::rational_bezier(points, weights).unwrap()], &[])]);
    assert!(disc(root, 7.999).difference(sound(hair.offset(8.0))).unwrap().is_empty());
}

#[test]
fn a_hair_ends_where_it_does_in_the_cleaned_shape() {
    let (root, tip) =
        ([-1.544_797_832_287_398, -1.616_663_124_265_583_1], [-3.456_047_464_614_824, -1.027_490_108_141_898_1]);
    let weights = [1.410_425_588_683_116e-6, 1.0, 1.0, 367_532.559_805_958_65, 7.982_102_246_966_262e-6];
    let curve = Curve::rational_bezier([root, root.map(|c| 2.0 * c), [0.0, 0.0], root, tip], weights).unwrap();
    let hair = Shape::new([closed(vec![curve], &[])]).with_fill(FillRule::EvenOdd);
    grown_with(&hair, 8.0, &Options::new().tolerance(2e-8));
}

#[test]
fn what_is_thinner_than_the_tolerance_still_has_an_offset() {
    let coarse = Options::new().tolerance(0.01);
    assert_area(&grown_with(&rectangle([0.0, 0.0], [10.0, 1e-4]), 1.0, &coarse), 20.0 + PI);
    let pierced = less(rectangle([-5.0, -5.0], [5.0, 5.0]), disc([0.0, 0.0], 1e-5));
    assert_area(&grown_with(&pierced, -1.0, &coarse), 64.0 - PI);
    assert_area(&sound(rectangle([0.0, 0.0], [1.0, 1.0]).offset(1e12)), PI * 1e24);
}

#[test]
fn scale_and_place_make_no_difference() {
    let shape = less(Shape::ellipse([0.0, 0.0], [3.0, 2.0], 0.2).unwrap(), rectangle([0.0, 0.0], [4.0, 1.0]));
    for distance in [0.3, -0.7] {
        let area = grown(&shape, distance).area();
        for scale in [1e-80, 1e-9, 1e9, 1e80] {
            let scaled = shape.transformed(Matrix3::new_scaling(scale)).unwrap();
            assert_area(&sound(scaled.offset(distance * scale)), area * scale * scale);
        }
        assert_area(&grown(&shape.transformed(motion(1.0, [1e8, -1e8])).unwrap(), distance), area);
    }
}

#[test]
fn no_distance_changes_nothing() {
    let shape = less(Shape::ellipse([0.0, 0.0], [3.0, 2.0], 0.2).unwrap(), rectangle([0.0, 0.0], [4.0, 1.0]));
    let own = shape.to_region().unwrap();
    assert!(sound(shape.offset(0.0)) == own, "the curves are kept");
    for distance in [1e-300, -1e-13, 3e-9, -2e-8] {
        assert_area(&sound(shape.offset(distance)), own.area() + distance * own.perimeter());
    }
    assert!(grown(&shape, -1e30).is_empty() && grown(&Shape::default(), 1.0).is_empty());
}

#[test]
fn arcs_on_request() {
    let (cam, options) = (Shape::ellipse([0.0, 0.0], [30.0, 10.0], 0.0).unwrap(), Options::new().tolerance(1e-3));
    let path = grown_with(&cam, -5.0, &options.clone().convert(Conversion::Arcs));
    assert!(path.edges().all(|edge| matches!(edge.curve(), Curve::Arc(_))));
    assert_same(&path, &offset(&cam, -5.0, Join::Round, &options).unwrap());
}

/// The spline runs three times along the last side of the triangle, and once along the side before.
#[test]
fn a_spline_that_doubles_part_of_an_edge_is_no_source_of_the_rest() {
    let points = [[2.0, 0.0], [4.0, 1.0], [0.0, 0.0], [4.0, 1.0], [0.0, 0.0]];
    let spline = Curve::b_spline(1, points, [0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 4.0]).unwrap();
    let shape = Shape::new([closed(vec![spline], &[])]).with_fill(FillRule::EvenOdd);
    let region = sound(shape.offset(0.25));
    assert_eq!(counts(&region), [1, 0, 6]);
    super::assert_beside_sources(&region, &shape, 0.25);
}

/// The first has a hair at a corner. The second stands still at one, after a span of uneven pace.
#[test]
fn a_source_stops_at_the_corner_of_its_spline() {
    let knots = [0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 5.0];
    for (points, first_weight, distance) in [
        ([[0.0, 3.0], [0.0, 2.0], [1.0, 1.0], [0.0, 1.0], [1.0, 1.0], [0.0, 3.0]], 0.3, 0.25),
        ([[2.0, 3.0], [0.0, 0.0], [0.0, 0.0], [0.0, 0.0], [0.0, 1.0], [1.0, 0.0]], 1.3, 0.5),
    ] {
        let spline = Curve::nurbs(1, points, knots, [first_weight, 0.3, 0.3, 0.3, 0.3, 0.3]).unwrap();
        let shape = Shape::new([closed(vec![spline], &[])]).with_fill(FillRule::EvenOdd);
        super::assert_beside_sources(&sound(shape.offset(distance)), &shape, distance);
    }
}

#[test]
fn a_source_that_starts_from_rest_is_cut_where_its_offset_is() {
    let curves = vec![bezier([[3.0, 2.0], [0.0, 0.0], [3.0, 1.0]]), bezier([[3.0, 1.0], [3.0, 1.0], [3.0, 2.0]])];
    let shape = Shape::new([curves]);
    super::assert_beside_sources(&sound(shape.offset(-0.125)), &shape, 0.125);
}

#[test]
fn a_sliver_has_its_whole_offset() {
    for (width, turn) in [(1e-9, 0.0), (1e-11, 0.0), (1e-11, 0.7)] {
        let sliver = rectangle([0.0, 0.0], [10.0, width]).transformed(motion(turn, [0.0; 2])).unwrap();
        assert_area(&sound(sliver.offset(1.0)), 20.0 + PI);
    }
    // A gap in one contour costs another none of its detail.
    let ajar = super::polyline(&[[0.0, 5.0], [1.0, 5.0], [1.0, 6.0], [0.0, 6.0], [0.0, 5.000_5]]);
    let spike = polygon([[0.0, 0.0], [1.0, 0.0], [9.0, 0.0], [9.0, 1e-6], [1.0, 1e-6], [1.0, 1.0], [0.0, 1.0]]);
    let shape = Shape::new([ajar, spike.contours().flatten().cloned().collect()]);
    let result = sound(curvesweep::offset(&shape, 1.0, curvesweep::Join::Miter(4.0), &Options::new().tolerance(1e-3)));
    assert_area(&result, 9.0 + 9.0 + 16.0);
}

/// The offset folds at both ends of this curve, and between them its speed is the same to nine digits.
#[test]
fn a_straight_run_between_two_folds_keeps_its_offset() {
    for sign in [1.0, -1.0] {
        let bottom = bezier([[0.0, 0.0], [1e-9, sign * 1e-10], [3.0 - 1e-9, sign * 1e-10], [3.0, 0.0]]);
        let shape = Shape::new([closed(vec![bottom], &[[3.0, 3.0], [0.0, 3.0]])]);
        assert_area(&super::grown_with(&shape, -0.25, &Options::new().tolerance(1e-5)), 6.25);
    }
}
