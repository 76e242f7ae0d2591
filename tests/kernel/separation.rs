//! Restoring a minimum feature separation.

use crate::support::{assert_separated, counts, disc, rectangle, run};
use approx::assert_abs_diff_eq;
use curvesweep::Operation::{Union, Xor};
use curvesweep::{Options, Region, Shape, separate};

#[track_caller]
fn separated(region: &Region, distance: f64) -> Region {
    let clean = separate(region, distance, &Options::new()).unwrap();
    assert_separated(&clean, distance);
    clean
}

#[test]
fn small_holes_islands_and_edges_go_and_the_rest_stays() {
    let chamfered = Shape::polygon([[0.0, 0.0], [9.0, 0.0], [9.0, 4.995], [8.995, 5.0], [0.0, 5.0]]).unwrap();
    let (pinhole, slit, bore) = (disc([1.0, 1.0], 0.004), rectangle([2.0, 1.0], [4.0, 1.009]), disc([6.0, 3.0], 0.02));
    let region = run(Xor, &[chamfered, pinhole, slit, bore.clone(), disc([11.0, 1.0], 0.004)]);
    assert_eq!(counts(&region), [2, 3, 12]);
    let clean = separated(&region, 0.01);
    assert_eq!(counts(&clean), [1, 1, 5]);
    assert_eq!(clean.edges().last().unwrap().curve().reversed(), bore.contours().next().unwrap()[0]);
    assert_abs_diff_eq!(clean.area(), 45.0, epsilon = 0.03);
    assert!(clean.tolerance() < 0.02);
}

#[test]
fn a_narrow_gap_closes_and_a_wide_one_stays() {
    let pair = |gap: f64| run(Union, &[rectangle([0.0, 0.0], [1.0, 1.0]), rectangle([1.0 + gap, 0.3], [2.0, 0.7])]);
    assert_eq!(counts(&separated(&pair(0.009), 0.01)), [1, 0, 8]);
    assert_eq!(separated(&pair(0.02), 0.01), pair(0.02));
}

#[test]
fn the_distance_must_be_positive() {
    for distance in [0.0, -1.0, f64::NAN, 1e-20] {
        assert!(separate(disc([0.0, 0.0], 1.0), distance, &Options::new()).is_err());
    }
}
