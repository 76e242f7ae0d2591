//! Each kind of curve: evaluation, cutting, mapping and measures.

use crate::support::{at_fraction, bezier, line, motion, parameter};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use curvesweep::nalgebra::{Matrix3, Rotation2};
use curvesweep::{Bounds, Curve, Point};
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, PI, TAU};

const FRACTIONS: [f64; 6] = [0.0, 0.11, 0.37, 0.52, 0.83, 1.0];

fn every_kind() -> Vec<Curve> {
    let points = [[0.0, 0.0], [1.0, 3.0], [4.0, 2.0], [2.0, -1.0], [5.0, 0.5], [6.0, 3.0]];
    vec![
        line([1.0, 2.0], [4.0, -2.0]),
        Curve::arc([1.0, 2.0], [4.0, -2.0], -2.0).unwrap(),
        Curve::arc([1.0, 2.0], [4.0, -2.0], 5.0).unwrap(),
        Curve::arc([1.0, 2.0], [4.0, -2.0], 1e-15).unwrap(),
        Curve::arc_about([1.0, 1.0], [3.0, 2.0], TAU).unwrap(),
        Curve::elliptical_arc([1.0, -1.0], [3.0, 1.0], 0.4, 1.0, -4.5).unwrap(),
        bezier(points),
        Curve::rational_bezier(points, [1.0, 30.0, 0.2, 1.0, 2.0, 0.7]).unwrap(),
        Curve::b_spline(3, points, (0..10).map(f64::from)).unwrap(),
        Curve::nurbs(2, points, [2.0, 2.0, 2.0, 2.5, 3.0, 3.0, 7.0, 7.0, 7.0], [1.0, 2.0, 0.5, 1.0, 3.0, 1.0]).unwrap(),
    ]
}

fn samples(curve: &Curve) -> impl Iterator<Item = Point> {
    (0..=20_000).map(|i| at_fraction(curve, f64::from(i) / 20_000.0))
}

#[test]
fn derivatives_match_differences() {
    for curve in every_kind() {
        for t in FRACTIONS[1..5].iter().map(|&fraction| parameter(&curve, fraction)) {
            let (h, velocity) = (1e-6, curve.derivative_at(t));
            assert_abs_diff_eq!(velocity, (curve.point_at(t + h) - curve.point_at(t - h)) / (2.0 * h), epsilon = 1e-7);
            let change = (curve.derivative_at(t + h) - curve.derivative_at(t - h)) / (2.0 * h);
            assert_abs_diff_eq!(curve.second_derivative_at(t), change, epsilon = 1e-6);
        }
    }
}

#[test]
fn parts_and_reversals_keep_kind_and_points() {
    for curve in every_kind() {
        let (early, late) = curve.split(parameter(&curve, 0.3)).unwrap();
        assert_eq!([early.start(), early.end(), late.end()], [curve.start(), late.start(), curve.end()]);
        assert_eq!(std::mem::discriminant(&early), std::mem::discriminant(&curve));
        for fraction in FRACTIONS {
            assert_abs_diff_eq!(at_fraction(&early, fraction), at_fraction(&curve, 0.3 * fraction), epsilon = 1e-13);
            assert_abs_diff_eq!(
                at_fraction(&late, fraction),
                at_fraction(&curve, 0.3 + 0.7 * fraction),
                epsilon = 1e-13
            );
            assert_abs_diff_eq!(
                at_fraction(&curve.reversed(), fraction),
                at_fraction(&curve, 1.0 - fraction),
                epsilon = 1e-13
            );
        }
        assert_abs_diff_eq!(curve.reversed().reversed(), curve, epsilon = 1e-13);
        assert!(curve.split(*curve.domain().end()).is_err() && curve.split(f64::NAN).is_err());
    }
}

#[test]
fn transforms_move_every_point() {
    let shear = Matrix3::new(2.0, 0.7, 1.0, -0.3, 0.5, -2.0, 0.0, 0.0, 1.0);
    let mirror = Matrix3::new(0.0, 3.0, 0.0, 3.0, 0.0, 1.0, 0.0, 0.0, 1.0);
    for map in [motion(0.9, [5.0, -1.0]), shear, mirror, mirror * shear] {
        for curve in every_kind() {
            let image = curve.transformed(map).unwrap();
            for fraction in FRACTIONS {
                assert_abs_diff_eq!(
                    at_fraction(&image, fraction),
                    map.transform_point(&at_fraction(&curve, fraction)),
                    epsilon = 1e-12
                );
            }
        }
    }
    let arc = &every_kind()[1];
    assert!(matches!(arc.transformed(Rotation2::new(1.0)), Ok(Curve::Arc(_))));
    assert!(matches!(arc.transformed(shear), Ok(Curve::Ellipse(_))));
}

#[test]
fn bounds_length_and_nearest_match_dense_samples() {
    for curve in every_kind() {
        let sampled = samples(&curve).map(|p| Bounds::new(p, p)).reduce(Bounds::union).unwrap();
        assert_abs_diff_eq!(curve.bounds(), sampled, epsilon = 1e-6);
        let polyline: f64 = samples(&curve).zip(samples(&curve).skip(1)).map(|(a, b)| (b - a).norm()).sum();
        assert_relative_eq!(curve.length(), polyline, max_relative = 1e-5);
        for target in [[2.0, 1.5], [-3.0, 0.0], [4.5, 0.2]].map(Point::from) {
            let (nearest, sampled) =
                (curve.nearest(target), samples(&curve).map(|p| (p - target).norm()).fold(f64::MAX, f64::min));
            assert!(nearest.distance <= sampled + 1e-13 && nearest.distance > sampled - 1e-5);
            assert_abs_diff_eq!(curve.point_at(nearest.parameter), nearest.point, epsilon = 1e-12);
        }
    }
}

#[test]
fn lengths_match_closed_forms() {
    let quarter = Curve::rational_bezier([[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]], [1.0, FRAC_1_SQRT_2, 1.0]).unwrap();
    assert_relative_eq!(quarter.length(), FRAC_PI_2, max_relative = 1e-14);
    // The semicubical parabola (t², t³) for t from −1 to 1.
    let cusped = bezier([[1.0, -1.0], [-1.0 / 3.0, 1.0], [-1.0 / 3.0, -1.0], [1.0, 1.0]]);
    assert_relative_eq!(cusped.length(), 2.0 * (13.0_f64.powf(1.5) - 8.0) / 27.0, max_relative = 1e-13);
}

#[test]
fn an_arc_of_huge_radius_keeps_its_bulge() {
    let arc = Curve::arc([0.0, 0.0], [2.0, 0.0], -2e-16).unwrap();
    assert!(matches!(&arc, Curve::Arc(arc) if (arc.radius() / 1e16 - 1.0).abs() < 1e-15));
    assert_relative_eq!(arc.point_at(0.5).y / 5e-17, 1.0, max_relative = 1e-14);
    assert_relative_eq!(arc.bounds().max().y / 5e-17, 1.0, max_relative = 1e-14);
}

#[test]
fn a_thin_ellipse_keeps_its_tips() {
    let needle = Curve::elliptical_arc([1.0, 1.0], [1.0, 1e-12], 0.3, 1.0, PI).unwrap();
    let tip = Point::new(1.0 - 0.3_f64.cos(), 1.0 - 0.3_f64.sin());
    assert!(needle.nearest(tip).distance < 1e-14);
}
