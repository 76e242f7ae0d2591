//! Every long operation can be stopped at any stage of its work.

use crate::support::{disc, line};
use curvesweep::arrangement::Arrangement;
use curvesweep::nalgebra::Scale2;
use curvesweep::planning::ConfigurationSpace;
use curvesweep::{Bounds, Curve, ErrorKind, Operation, Options, Polynomial, Result, Shape, boolean};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Runs `work` with an observer that breaks at its call number `last`. Gives the number of calls, and any error.
fn observed<T>(last: usize, work: impl Fn(&Options) -> Result<T>) -> (usize, Option<ErrorKind>) {
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = calls.clone();
    let observer = move |_| match counter.fetch_add(1, Relaxed) + 1 < last {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    };
    let error = work(&Options::new().progress(observer)).err();
    (calls.load(Relaxed), error.map(|error| error.kind().clone()))
}

/// The work calls the observer at least `least` times, and stops at once if the first, a middle or the last call breaks.
#[track_caller]
fn assert_stops<T>(least: usize, work: impl Fn(&Options) -> Result<T>) {
    let (calls, error) = observed(usize::MAX, &work);
    assert!(error.is_none() && calls >= least, "{calls} calls, {error:?}");
    for last in [1, calls.div_ceil(2), calls] {
        assert_eq!(observed(last, &work), (last, Some(ErrorKind::Cancelled)));
    }
    for spent in [Options::new().time_limit(Duration::ZERO), Options::new().deadline(Instant::now())] {
        assert_eq!(work(&spent).err().as_ref().map(|error| error.kind()), Some(&ErrorKind::TimedOut));
    }
}

/// 1,600 square faces.
fn grid() -> Arrangement {
    let lines = (0..=40).map(f64::from).flat_map(|i| [line([i, 0.0], [i, 40.0]), line([0.0, i], [40.0, i])]);
    Arrangement::new(&lines.collect::<Vec<_>>(), &Options::new()).unwrap()
}

#[test]
fn regions_of_an_arrangement() {
    let grid = grid();
    assert_stops(5, |options| grid.region_with(grid.bounded_faces(), options));
}

#[test]
fn the_trapezoidal_map() {
    assert_stops(4, |options| grid().build_cells(options));
    let grid = grid();
    assert_eq!(observed(3, |options| grid.build_cells(options)).1, Some(ErrorKind::Cancelled));
    assert_eq!(grid.face_at([0.5, 0.5]).area(), 1.0);
    assert_eq!(observed(1, |options| grid.build_cells(options)), (0, None));
}

const SEPTIC: &str = "(x^2 + y^2)^3 (1 + x/7) + xy/11 < 4x^2y^2 + 0.013";

/// Parsed anew for each use, since a polynomial keeps its analysis.
fn septic() -> Polynomial {
    SEPTIC.parse().unwrap()
}

fn square() -> Bounds {
    Bounds::new([-2.0, -2.0], [2.0, 2.0])
}

#[test]
fn implicit_curves_and_shapes() {
    assert_stops(10, |options| Shape::implicit_with(&septic(), square(), options));
    assert_stops(10, |options| septic().subdivide_with(square(), options));
    let edge = septic().subdivide(square()).unwrap().edges.remove(0).curve;
    let via = [edge.point_at(0.5)];
    assert_stops(10, |options| Curve::implicit_with(&septic(), edge.start(), &via, edge.end(), options));
}

#[test]
fn a_polynomial_forgets_that_its_analysis_was_cancelled() {
    let shared = septic();
    assert_eq!(observed(3, |options| Shape::implicit_with(&shared, square(), options)).1, Some(ErrorKind::Cancelled));
    assert_eq!(Shape::implicit(&shared, square()).unwrap(), Shape::implicit(&septic(), square()).unwrap());
}

#[test]
fn transforms() {
    let discs = (0..900).map(|i| disc([f64::from(i % 30), f64::from(i / 30)], 0.4));
    let region = boolean(Operation::Union, discs, &Options::new()).unwrap();
    assert_stops(3, |options| region.transformed_with(Scale2::new(1.0, 3.0), options));
}

#[test]
fn configuration_spaces() {
    let [robot, pillar, room] = [1.0, 2.0, 9.0].map(|radius| disc([0.0, 0.0], radius));
    assert_stops(5, |options| ConfigurationSpace::at_angles(&robot, &pillar, &room, &[0.0, 1.0], options));
}

#[cfg(feature = "json")]
#[test]
fn implicit_shapes_in_files_and_jobs() {
    use curvesweep::io::{Format, ReadOptions, json};
    let shape = format!(r#"{{"inside": "{SEPTIC}", "box": [-2, -2, 2, 2]}}"#);
    assert_stops(10, |options| Format::Json.read(shape.as_bytes(), &ReadOptions::new().limits(options)));
    for op in ["union", "subdivide"] {
        let answer =
            |limit: &str| json::answer(&format!(r#"{{"op": "{op}", "shapes": [{shape}], "time_limit": {limit}}}"#));
        assert!(answer("1e-12").contains("the time limit ran out") && !answer("1e300").contains("error"));
        assert!(answer("-1").contains("the time limit is -1, and must be positive"));
    }
}

#[cfg(feature = "svg")]
#[test]
fn clipping_and_nesting_in_files() {
    use curvesweep::io::{ReadOptions, svg};
    let clipped = r##"<clipPath id="c"><circle r="1"/></clipPath><rect width="2" height="2" clip-path="url(#c)"/>"##;
    let nested = r#"<g fill="none" stroke="red"><circle r="2"/><circle r="1"/></g>"#;
    for body in [clipped, nested] {
        assert_stops(1, |options| svg::read(format!("<svg>{body}</svg>"), &ReadOptions::new().limits(options)));
    }
}
