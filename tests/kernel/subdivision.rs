//! Monotone subdivision.

use crate::support::{at_fraction, bezier, line, parameter};
use approx::assert_abs_diff_eq;
use curvesweep::PointKind::{End, Inflection, Singular, XExtreme, YExtreme};
use curvesweep::{Curve, Options, Point, PointKind, subdivide};
use std::f64::consts::TAU;

#[track_caller]
fn assert_cuts(curve: Curve, edges: usize, wanted: &[([f64; 2], &[PointKind])]) {
    let found = subdivide(std::slice::from_ref(&curve), &Options::new()).unwrap();
    let inner: Vec<_> = found.points.iter().filter(|point| point.kinds != [End]).collect();
    assert_eq!(
        inner.iter().map(|point| &point.kinds[..]).collect::<Vec<_>>(),
        wanted.iter().map(|point| point.1).collect::<Vec<_>>()
    );
    inner
        .iter()
        .zip(wanted)
        .for_each(|(point, wanted)| assert_abs_diff_eq!(point.point, Point::from(wanted.0), epsilon = 1e-9));
    assert_eq!(found.edges.len(), edges);
    for edge in &found.edges {
        assert_abs_diff_eq!(
            at_fraction(&edge.curve, 0.5),
            curve.point_at(0.5 * (edge.range[0] + edge.range[1])),
            epsilon = 1e-9
        );
        let chord = edge.curve.end() - edge.curve.start();
        for share in [0.1, 0.5, 0.9] {
            assert!(edge.curve.derivative_at(parameter(&edge.curve, share)).component_mul(&chord).min() >= -1e-12);
        }
    }
}

#[test]
fn a_loop_has_its_crossing_once_and_is_cut_there_twice() {
    // (t² − 1, t³ − t) for t from −2 to 2.
    let curve = bezier([[3.0, -6.0], [-7.0 / 3.0, 26.0 / 3.0], [-7.0 / 3.0, -26.0 / 3.0], [3.0, 6.0]]);
    let (x, y) = (-2.0 / 3.0, 2.0 / 27.0_f64.sqrt());
    assert_cuts(
        curve,
        6,
        &[([0.0, 0.0], &[Singular]), ([x, y], &[YExtreme]), ([-1.0, 0.0], &[XExtreme]), ([x, -y], &[YExtreme])],
    );
}

#[test]
fn a_cusp_is_only_singular() {
    assert_cuts(bezier([[3.0, -1.0], [-1.0, 1.0], [-1.0, -1.0], [3.0, 1.0]]), 2, &[([0.0, 0.0], &[Singular])]);
}

#[test]
fn an_inflection_may_have_a_level_tangent() {
    assert_cuts(bezier([[-3.0, -4.0], [-1.0, 0.0], [1.0, 0.0], [3.0, 4.0]]), 2, &[([0.0, 0.0], &[Inflection])]);
    assert_cuts(
        bezier([[-3.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [3.0, 1.0]]),
        2,
        &[([0.0, 0.0], &[Inflection, YExtreme])],
    );
}

#[test]
fn straight_curves_are_not_cut() {
    assert_cuts(line([0.0, 0.0], [0.0, 1.0]), 1, &[]);
    assert_cuts(bezier([[0.1, 0.3], [0.1, 0.3], [0.5, 1.5], [0.7, 2.1]]), 1, &[]);
}

#[test]
fn an_ellipse_is_cut_at_its_extremes_and_not_at_its_axes() {
    let circle = Curve::arc_about([0.0, 0.0], [2.0, 0.0], TAU).unwrap();
    let quarters: [(_, &[_]); 4] = [
        ([2.0, 0.0], &[XExtreme, End]),
        ([0.0, 2.0], &[YExtreme]),
        ([-2.0, 0.0], &[XExtreme]),
        ([0.0, -2.0], &[YExtreme]),
    ];
    assert_cuts(circle, 4, &quarters);
    let (reach, lean) = (5.0_f64.sqrt(), 4.0 / 5.0_f64.sqrt());
    let arc = Curve::elliptical_arc([0.0, 0.0], [3.0, 1.0], TAU / 8.0, -1.0, 2.0).unwrap();
    assert_cuts(arc, 3, &[([reach, lean], &[XExtreme]), ([lean, reach], &[YExtreme])]);
}

#[test]
fn spans_shorter_than_the_tolerance_keep_their_cuts() {
    let sine = (0..1000).map(|i| f64::from(i) / 100.0).map(|x| [x, x.sin()]);
    let spline = Curve::b_spline(3, sine, (0..1004).map(f64::from)).unwrap();
    let points = subdivide(&[spline], &Options::new().tolerance(0.1)).unwrap().points;
    let kinds: Vec<_> = points.into_iter().flat_map(|point| point.kinds).collect();
    assert_eq!(kinds, [End, YExtreme, Inflection, YExtreme, Inflection, YExtreme, Inflection, End]);
}

#[test]
fn a_very_flat_extreme_is_found() {
    let trough = Curve::bezier((0..=48).map(|i| [f64::from(i), (-1.0_f64).powi(i)])).unwrap();
    let points = subdivide(&[trough], &Options::new()).unwrap().points;
    assert!(matches!(&points[..], [_, low, _] if low.kinds == [YExtreme] && low.point.y.abs() < 1e-14), "{points:?}");
}

#[test]
fn the_size_of_the_knots_changes_nothing() {
    let points = [[0.0, 0.0], [1.0, 2.0], [2.0, -2.0], [3.0, 0.0]];
    let edges = |curve: Curve| subdivide(&[curve], &Options::new()).unwrap().edges;
    for [first, last] in [[0.0, 1e-170], [0.0, 1e170], [1e12, 1e12 + 1.0]] {
        let found = edges(Curve::b_spline(3, points, [[first; 4], [last; 4]].concat()).unwrap());
        assert_eq!(found.len(), 4);
        for (edge, wanted) in found.iter().zip(edges(bezier(points))) {
            let Curve::Nurbs(span) = &edge.curve else { panic!("{edge:?}") };
            assert_abs_diff_eq!(Curve::bezier(span.points().to_vec()).unwrap(), wanted.curve, epsilon = 1e-12);
        }
    }
}

#[test]
fn a_knot_is_a_cut_only_where_something_changes() {
    let points = [[0.0, 0.0], [2.0, 1.0], [3.0, 3.0], [5.0, 4.0], [8.0, 4.5], [9.0, 9.0]];
    let spline = Curve::b_spline(2, points, [0.0, 0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 4.0, 4.0]).unwrap();
    assert_cuts(spline, 3, &[([2.5, 2.0], &[Inflection]), ([6.5, 4.25], &[Inflection])]);
    let kinked =
        Curve::b_spline(1, [[0.0, 0.0], [1.0, 1.0], [2.0, 2.0], [3.0, 2.5]], [0.0, 0.0, 1.0, 2.0, 3.0, 3.0]).unwrap();
    assert_cuts(kinked, 2, &[([2.0, 2.0], &[Singular])]);
}
