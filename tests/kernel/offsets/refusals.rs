//! Bad arguments.

use super::polyline;
use crate::support::{disc, line};
use curvesweep::planning::ConfigurationSpace;
use curvesweep::{Cap, Corners, ErrorKind, Join, Options, Shape};
use curvesweep::{minkowski_difference, minkowski_sum, offset, offset_path, pocket, round_corners, stroke};
use std::time::Duration;

#[test]
fn each_says_what_is_wrong_and_where() {
    let (round, options) = (&disc([0.0, 0.0], 1.0), &Options::new());
    let path = polyline(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]);
    let (open, torn) = (&Shape::new([path.clone()]), vec![path[0].clone(), line([2.0, 0.0], [3.0, 0.0])]);
    let refusals = [
        (round.offset(f64::NAN).err(), "the distance is not a finite number"),
        (round.offset(1e200).err(), "out of range"),
        (offset(round, 1.0, Join::Miter(0.5), options).err(), "the miter limit is 0.5"),
        (offset(round, 1e9, Join::Round, &Options::new().tolerance(1e-9)).err(), "floor"),
        (open.offset(1.0).err(), "shape 0, contour 0, curve 1"),
        (stroke([&path], 0.0, Join::Round, Cap::Butt, options).err(), "the width"),
        (stroke([&path, &torn], 1.0, Join::Round, Cap::Butt, options).err(), "contour 1, curve 0"),
        (offset_path(&path, f64::INFINITY, Join::Round, options).err(), "the distance"),
        (offset_path(&path, 1.0, Join::Miter(f64::NAN), options).err(), "the miter limit"),
        (pocket(round, -1.0, 1.0, options).err(), "the first depth"),
        (pocket(round, 0.0, 0.0, options).err(), "the step"),
        (pocket(round, 0.0, 1e-7, options).err(), "passes"),
        (round_corners(round, -1.0, Corners::Both, options).err(), "the radius"),
        (minkowski_sum(round, open, options).err(), "shape 1, contour 0, curve 1"),
        (minkowski_difference(round, Shape::default(), options).err(), "fits everywhere"),
        (ConfigurationSpace::new(open, round, round, options).err(), "shape 0"),
        (ConfigurationSpace::new(round, open, round, options).err(), "shape 1"),
        (ConfigurationSpace::new(round, round, open, options).err(), "shape 2"),
        (ConfigurationSpace::at_angles(round, round, round, &[f64::NAN], options).err(), "the angle"),
    ];
    for (error, words) in refusals {
        assert!(error.as_ref().is_some_and(|error| error.to_string().contains(words)), "{error:?} lacks `{words}`");
    }
}

#[test]
fn a_time_limit_holds() {
    let (round, options) = (disc([0.0, 0.0], 1.0), Options::new().time_limit(Duration::ZERO));
    for error in [pocket(&round, 0.0, 1e-4, &options).err(), minkowski_sum(&round, &round, &options).err()] {
        assert!(matches!(error.unwrap().kind(), ErrorKind::TimedOut));
    }
}
