//! Many operands that bury each other are combined in groups, which must not show in the result.

use crate::support::{OPERATIONS, counts, disc, polar, rectangle, run, run_with};
use approx::assert_abs_diff_eq;
use curvesweep::Operation::{Difference, Union};
use curvesweep::{Curve, ErrorKind, FillRule, Options, Shape, boolean};

/// The places of a round cutter along a third of a circle.
fn cutter(count: u32) -> Vec<Shape> {
    (0..count).map(|i| disc(polar(1.5, 2.0 * f64::from(i) / f64::from(count)).into(), 2.0)).collect()
}

fn contours(shapes: &[Shape]) -> Vec<Vec<Curve>> {
    shapes.iter().flat_map(Shape::contours).map(<[_]>::to_vec).collect()
}

fn reversed(contour: &[Curve]) -> Vec<Curve> {
    contour.iter().rev().map(Curve::reversed).collect()
}

/// Gives the crossings that were computed, as a fraction of those that one sweep computes.
#[track_caller]
fn compare_with_one_sweep(operation: curvesweep::Operation, shapes: &[Shape]) -> f64 {
    let (quick, swept) =
        (run(operation, shapes), boolean(operation, shapes, &Options::new().fast_path(false)).unwrap());
    assert_eq!((counts(&quick), quick.tolerance()), (counts(&swept), swept.tolerance()));
    assert_abs_diff_eq!(quick.area(), swept.area(), epsilon = 1e-9);
    quick.statistics().crossings as f64 / swept.statistics().crossings as f64
}

#[test]
fn buried_crossings_are_not_computed() {
    let mut shapes = cutter(150);
    shapes.insert(0, rectangle([-4.0, -3.0], [1.0, 5.0]));
    for operation in &OPERATIONS[..3] {
        assert!(compare_with_one_sweep(*operation, &shapes) < 0.2, "{operation:?}");
    }
}

#[test]
fn the_contours_of_one_shape_are_grouped_too() {
    let forwards = contours(&cutter(150));
    let backwards = forwards.iter().map(|contour| reversed(contour));
    assert!(compare_with_one_sweep(Union, &[Shape::new(backwards)]) < 0.2);
    assert!(compare_with_one_sweep(Difference, &[disc([0.0; 2], 3.0), Shape::new(forwards)]) < 0.2);
}

/// The last contour takes one turn away from all the others, and is no hole of the one before it.
#[test]
fn contours_that_wind_against_each_other_stay_together() {
    let mut all = contours(&cutter(150));
    all.push(reversed(&contours(&[rectangle([2.0, -3.0], [5.0, 0.0])])[0]));
    for fill in [FillRule::NonZero, FillRule::Positive] {
        compare_with_one_sweep(Union, &[Shape::new(all.clone()).with_fill(fill)]);
    }
}

#[test]
fn staggered_overlaps_keep_all_their_sources() {
    let boxes: Vec<Shape> =
        (0..300).map(|i| f64::from(i) / 30.0).map(|x| rectangle([x, 0.0], [x + 10.0, 1.0])).collect();
    let bar = run_with(Union, &boxes, &Options::new());
    let mut sources: Vec<usize> = bar.edges().map(|edge| edge.sources().len()).collect();
    sources.sort_unstable();
    assert_eq!(sources, [1, 1, 300, 300]);
    assert!(bar.statistics().splittings < 20 * boxes.len());
}

#[cfg(feature = "parallel")]
#[test]
fn threads_share_the_groups_and_change_no_bit() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let union = |threads| curvesweep::with_threads(threads, || boolean(Union, cutter(2500), &Options::new()).unwrap());
    let [alone, shared] = pool.install(|| [1, 3].map(union));
    assert!(alone == shared && alone.edges().zip(shared.edges()).all(|(a, b)| a.sources() == b.sources()));
    assert_eq!(alone.statistics(), shared.statistics());
}

#[test]
fn an_error_names_the_callers_own_operand() {
    let mut shapes = cutter(150);
    shapes[77] = Shape::new([&contours(&[rectangle([0.0, 0.0], [1.0, 1.0])])[0][..3]].map(<[_]>::to_vec));
    let error = boolean(Union, &shapes, &Options::new()).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::OpenContour { .. }) && error.shape() == Some(77));
}
