//! Bad input and spent budgets give errors that say what and where.

use crate::support::{closed, disc, line, polar, rectangle, run_with};
use curvesweep::nalgebra::Scale2;
use curvesweep::{Curve, ErrorKind, Operation, Options, PathBuilder, Result, Shape, boolean, limits};
use std::ops::ControlFlow;
use std::sync::mpsc;
use std::time::Duration;

#[track_caller]
fn assert_says<T: std::fmt::Debug>(outcome: Result<T>, wanted: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(wanted), "{message:?} does not say {wanted:?}");
}

#[test]
fn bad_curves() {
    let points = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]];
    assert_says(Curve::line([0.0, f64::NAN], [1.0, 1.0]), "a coordinate is not a finite number");
    assert_says(Curve::line([0.0, -1e101], [1.0, 1.0]), "-1e101 is out of range");
    assert_says(Curve::arc([0.0, 0.0], [1.0, 0.0], 90.0), "more than a full turn");
    assert_says(Curve::arc([0.0, 0.0], [0.0, 0.0], std::f64::consts::TAU), "needs its center");
    assert_says(Curve::elliptical_arc([0.0, 0.0], [1.0, 0.0], 0.0, 0.0, 1.0), "a radius is 0");
    assert_says(Curve::bezier([[0.0, 0.0]]), "the degree is 0");
    assert_says(Curve::bezier(vec![[0.0, 0.0]; limits::MAX_DEGREE + 2]), "the degree is 65, and must be from 1 to 64");
    assert_says(Curve::rational_bezier(points, [1.0, 1.0]), "bad weights: there are 2 for 3 points");
    assert_says(Curve::rational_bezier(points, [1.0, -1.0, 1.0]), "weight 1 is -1e0");
    assert_says(Curve::rational_bezier(points, [1.0, 1e13, 1.0]), "more than 1e12 times");
    assert_says(Curve::b_spline(2, points, [0.0, 1.0]), "bad knots: 3 points of degree 2 need 6, not 2");
    assert_says(Curve::b_spline(2, points, [0.0, 0.0, 1.0, 0.5, 2.0, 2.0]), "knot 3 is less");
    assert_says(Curve::b_spline(2, points, [1.0; 6]), "no span");
    assert_says(
        Curve::b_spline(1, [points, points].concat(), [0.0, 0.0, 1.0, 1.0, 2.0, 3.0, 4.0, 4.0]),
        "breaks the curve",
    );
    assert_says(disc([0.0, 0.0], 1.0).transformed(Scale2::new(1.0, 0.0)), "no inverse");
    assert_says(Shape::rounded_rectangle([0.0, 0.0], [1.0, 2.0], 0.6), "must be from 0 to 0.5");
}

#[test]
fn a_path_names_its_first_fault() {
    let mut path = PathBuilder::new();
    path.move_to([0.0, 0.0]).line_to([1.0, 0.0]).close();
    path.move_to([0.0, 0.0]).line_to([1.0, 0.0]).line_to([f64::INFINITY, 0.0]).arc_to([0.0, 0.0], 99.0);
    assert_says(path.build(), "contour 1, curve 1: a coordinate is not a finite number");
    assert_says(PathBuilder::new().line_to([1.0, 0.0]).build(), "must begin with move_to");
}

#[test]
fn an_open_contour_names_its_gap_and_a_gap_within_the_tolerance_closes() {
    let whole = closed(vec![line([0.0, 0.0], [1.0, 0.0])], &[[1.0, 1.0]]);
    let gapped = vec![line([5.0, 0.0], [6.0, 0.0]), line([6.0, 0.0], [6.0, 0.7]), line([6.0, 1.0], [5.0, 0.0])];
    let shapes = [disc([0.0, 0.0], 1.0), Shape::new([whole, vec![], gapped])];
    let error = boolean(Operation::Union, &shapes, &Options::new()).unwrap_err();
    assert_eq!((error.shape(), error.contour(), error.curve()), (Some(1), Some(2), Some(1)));
    assert!(matches!(error.kind(), ErrorKind::OpenContour { gap, .. } if (gap - 0.3).abs() < 1e-15));
    assert!(error.to_string().starts_with("shape 1, contour 2, curve 1: ends 0.3 away from the next curve's start"));
    assert_eq!(run_with(Operation::Union, &shapes, &Options::new().tolerance(0.31)).faces().len(), 2);
}

#[test]
fn a_tolerance_below_the_floor_names_the_floor() {
    let union = |tolerance: f64| {
        boolean(Operation::Union, [rectangle([0.0, 0.0], [1e6, 1.0])], &Options::new().tolerance(tolerance))
    };
    for tolerance in [1e-9, 0.0, -1.0] {
        assert_says(union(tolerance), "below the floor of 8e-8");
    }
    assert_says(union(f64::NAN), "the tolerance is not a finite number");
    assert!(union(8e-8).is_ok() && union(f64::MAX).unwrap().is_empty());
    assert_says(disc([0.0, 0.0], 1e-95).to_region(), "out of range");
}

/// 40,000 crossings.
fn grating() -> Vec<Shape> {
    (0..100)
        .map(f64::from)
        .flat_map(|i| [rectangle([i, -1.0], [i + 0.5, 101.0]), rectangle([-1.0, i], [101.0, i + 0.5])])
        .collect()
}

#[test]
fn budgets_stop_the_work() {
    let union = |options: Options| boolean(Operation::Union, grating(), &options);
    assert_says(union(Options::new().max_crossings(39_999)), "more than 39999 crossings");
    assert_eq!(union(Options::new().max_crossings(40_000)).unwrap().statistics().crossings, 40_000);
    assert_eq!(union(Options::new().time_limit(Duration::ZERO)).unwrap_err().kind(), &ErrorKind::TimedOut);
    assert!(union(Options::new().time_limit(Duration::MAX)).is_ok());
}

/// The circles cross two million times. The sweep reports its progress every thousand crossings or so.
#[test]
fn crossings_far_past_the_limit_are_refused_before_the_sweep_has_found_that_many() {
    let circles = (0..1500).map(f64::from).map(|i| disc(polar(i / 3000.0, 2.4 * i).into(), 1.0));
    let (report, reports) = mpsc::channel();
    let options = Options::new()
        .fast_path(false)
        .max_crossings(1_000_000)
        .progress(move |progress| report.send(progress.fraction).map_or(ControlFlow::Break(()), ControlFlow::Continue));
    assert_says(boolean(Operation::Xor, circles, &options), "more than 1000000 crossings");
    let mut places: Vec<f64> = reports.try_iter().collect();
    places.dedup();
    assert!(places.len() < 500, "the sweep went on to {} places", places.len());
}

#[test]
fn another_thread_follows_progress_and_cancels() {
    let (report, reports) = mpsc::sync_channel(0);
    // The observer breaks once no one is listening.
    let options = Options::new()
        .progress(move |progress| report.send(progress).map_or(ControlFlow::Break(()), ControlFlow::Continue));
    let worker = std::thread::spawn(move || boolean(Operation::Union, grating(), &options));
    let seen: Vec<_> =
        reports.into_iter().map(|progress| (progress.pass, progress.fraction)).take_while(|seen| seen.0 < 2).collect();
    assert!(seen.len() > 10 && seen.is_sorted() && seen.last().unwrap().1 > 0.9);
    assert_eq!(worker.join().unwrap().unwrap_err().kind(), &ErrorKind::Cancelled);
}

#[test]
fn too_many_curves_are_refused_before_any_work() {
    let thousand = Shape::polygon((0..1000).map(|i| [f64::from(i), f64::from(i % 2)])).unwrap();
    let operands = std::iter::repeat_n(&thousand, limits::MAX_CURVES / 1000 + 1);
    assert_says(boolean(Operation::Union, operands, &Options::new()), "more than 10000000 curves");
}
