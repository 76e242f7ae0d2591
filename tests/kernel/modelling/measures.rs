//! Second moments, curvature, and points at a length.

use super::every_kind;
use crate::support::{bezier, disc, line, motion, parameter, rectangle};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use curvesweep::{Bounds, Curve, Point, Region, Shape, Vector, points_along};
use std::f64::consts::PI;

#[test]
fn second_moments_match_closed_forms_far_from_the_origin() {
    let (along, across, angle) = (PI * 27.0 * 2.0 / 4.0, PI * 3.0 * 8.0 / 4.0, 0.5_f64);
    let moments = Shape::ellipse([1e6, -2e6], [3.0, 2.0], angle).unwrap().to_region().unwrap().second_moments();
    let (sin, cos) = angle.sin_cos();
    assert_relative_eq!(moments.iyy, along * cos * cos + across * sin * sin, max_relative = 1e-9);
    assert_relative_eq!(moments.ixx, along * sin * sin + across * cos * cos, max_relative = 1e-9);
    assert_relative_eq!(moments.ixy, (along - across) * sin * cos, max_relative = 1e-9);

    let tube = disc([0.0, 0.0], 2.0).difference(disc([0.0, 0.0], 1.0)).unwrap();
    let pair = tube.union(tube.transformed(motion(0.0, [10.0, 0.0])).unwrap()).unwrap();
    assert_relative_eq!(pair.face(1).unwrap().second_moments().iyy, 15.0 * PI / 4.0, max_relative = 1e-12);
    assert_relative_eq!(pair.second_moments().iyy, 2.0 * (15.0 * PI / 4.0 + 75.0 * PI), max_relative = 1e-12);
    assert_eq!(Region::default().second_moments(), Default::default());
    assert_abs_diff_eq!(
        rectangle([0.0, 0.0], [2.0, 6.0]).to_region().unwrap().second_moments().ixx,
        36.0,
        epsilon = 1e-12
    );
}

#[test]
fn curvature_matches_closed_forms() {
    assert_eq!(line([0.0, 0.0], [1.0, 2.0]).curvature_at(0.3), 0.0);
    assert_abs_diff_eq!(Curve::arc([0.0, 0.0], [4.0, 0.0], -PI).unwrap().curvature_at(0.3), -0.5, epsilon = 1e-15);
    let ellipse = Curve::elliptical_arc([1.0, 1.0], [3.0, 2.0], 0.7, 0.0, PI).unwrap();
    assert_abs_diff_eq!(ellipse.curvature_at(0.0), 3.0 / 4.0, epsilon = 1e-13);
    assert_abs_diff_eq!(ellipse.curvature_at(0.5), 2.0 / 9.0, epsilon = 1e-13);
    let circle = Shape::implicit(&"x^2 + y^2 < 4".parse().unwrap(), Bounds::new([-3.0, -3.0], [3.0, 3.0])).unwrap();
    for curve in circle.contours().flatten() {
        [0.0, 0.31, 0.5, 1.0].into_iter().for_each(|t| assert_abs_diff_eq!(curve.curvature_at(t), 0.5, epsilon = 1e-7));
    }
    assert!(bezier([[0.0, 0.0], [6.0, 6.0], [0.0, 6.0], [6.0, 0.0]]).curvature_at(0.5).is_nan());
}

#[test]
fn the_path_up_to_a_point_has_the_length_that_was_asked_for() {
    for shape in every_kind() {
        let path = shape.contours().next().unwrap();
        let total: f64 = path.iter().map(Curve::length).sum();
        let lengths: Vec<f64> = (1..23).map(|i| total * f64::from(i) / 23.0).collect();
        for (found, length) in points_along(path, lengths.clone()).unwrap().into_iter().zip(lengths) {
            let curve = &path[found.curve];
            let own = curve.trimmed(parameter(curve, 0.0), found.parameter).unwrap().length();
            assert_abs_diff_eq!(
                path[..found.curve].iter().map(Curve::length).sum::<f64>() + own,
                length,
                epsilon = 1e-10
            );
            assert_abs_diff_eq!(found.tangent, curve.derivative_at(found.parameter).normalize(), epsilon = 1e-12);
        }
        let ends = points_along(path, [-1.0, 2.0 * total]).unwrap();
        assert!(ends.iter().all(|end| end.point == path[0].start() && (end.tangent.norm() - 1.0).abs() < 1e-12));
    }
}

#[test]
fn a_curve_that_starts_and_ends_at_rest_has_tangents_there() {
    let slow = [bezier([[0.0, 0.0], [0.0, 0.0], [3.0, 0.0], [3.0, 0.0]])];
    let found = points_along(&slow, [0.0, 1.0, 3.0]).unwrap();
    assert!(found.iter().all(|point| point.tangent == Vector::x()));
    assert_abs_diff_eq!(found[1].point, Point::new(1.0, 0.0), epsilon = 1e-13);
    assert!(points_along(&slow, [f64::NAN]).is_err() && points_along(&[], [0.0]).is_err());
}
