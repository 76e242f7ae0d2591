//! Every long operation can be stopped at any stage of its work.

use crate::support::line;
use curvesweep::arrangement::Arrangement;
use curvesweep::{ErrorKind, Options, Result};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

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
    let late = work(&Options::new().time_limit(Duration::ZERO)).err();
    assert_eq!(late.as_ref().map(|error| error.kind()), Some(&ErrorKind::TimedOut));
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
