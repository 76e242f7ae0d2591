//! Distances, overlaps and the classification of many points.

use super::{every_kind, numbers, to_boundary};
use crate::support::{at_fraction, disc, motion, polar, rectangle};
use approx::assert_abs_diff_eq;
use curvesweep::arrangement::Classifier;
use curvesweep::{Location, Options, Point, Region, Shape, distance, overlaps};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

fn region(shape: Shape) -> Region {
    shape.to_region().unwrap()
}

#[test]
fn no_sample_of_any_kind_of_curve_is_nearer_than_the_nearest_points() {
    let (kinds, mut next): (Vec<_>, _) = (every_kind().into_iter().map(region).collect(), numbers(2));
    for (a, b) in kinds.iter().flat_map(|a| kinds.iter().map(move |b| (a, b))) {
        for reach in [3.6, 4.4, 9.0] {
            let b = b.transformed(motion(6.0 * next(), polar(reach, 6.0 * next()).into())).unwrap();
            let found = distance(a, &b, &Options::new()).unwrap();
            let is_common = !a.intersection(&b).unwrap().is_empty();
            assert_eq!((found.distance == 0.0, overlaps(a, &b, &Options::new()).unwrap()), (is_common, is_common));
            assert_abs_diff_eq!((found.points[0] - found.points[1]).norm(), found.distance, epsilon = 1e-12);
            assert!(
                a.classify(found.points[0]) != Location::Outside && b.classify(found.points[1]) != Location::Outside
            );
            let samples =
                a.edges().flat_map(|edge| (0..40).map(move |i| at_fraction(edge.curve(), f64::from(i) / 40.0)));
            assert!(samples.chain([found.points[0]]).all(|point| to_boundary(&b, point) >= found.distance - 1e-9));
            assert!(to_boundary(a, found.points[1]) >= found.distance - 1e-9);
        }
    }
}

#[test]
fn discs_are_nearest_on_the_line_of_their_centres() {
    let (a, b) = (region(disc([1.0, 1.0], 2.0)), region(disc([7.0, 9.0], 3.0)));
    let found = distance(&a, &b, &Options::new()).unwrap();
    assert_abs_diff_eq!(found.distance, 5.0, epsilon = 1e-13);
    assert_abs_diff_eq!(found.points[0], Point::new(2.2, 2.6), epsilon = 1e-12);
    assert_abs_diff_eq!(found.points[1], Point::new(5.2, 6.6), epsilon = 1e-12);
    assert_eq!(distance(&a, &Region::default(), &Options::new()).unwrap_err().shape(), Some(1));
    assert_eq!(overlaps(&a, &Region::default(), &Options::new()), Ok(false));
}

#[test]
fn a_gap_of_one_width_all_round_takes_few_steps() {
    let ellipse = Shape::ellipse([0.0, 0.0], [3.0, 2.0], 0.3).unwrap();
    for (shaft, most_looks) in [(disc([0.0, 0.0], 2.0), 2), (ellipse, 200)] {
        let housing = rectangle([-9.0, -9.0], [9.0, 9.0]).difference(shaft.offset(0.25).unwrap()).unwrap();
        let looks = Arc::new(AtomicUsize::new(0));
        let counter = looks.clone();
        let options = Options::new().progress(move |_| ControlFlow::Continue(_ = counter.fetch_add(1, Relaxed)));
        assert_abs_diff_eq!(distance(&housing, &region(shaft), &options).unwrap().distance, 0.25, epsilon = 5e-8);
        assert!(looks.load(Relaxed) <= most_looks, "{looks:?}");
    }
}

#[test]
fn regions_that_touch_meet_but_do_not_overlap() {
    let plate = rectangle([0.0, 0.0], [8.0, 5.0]).difference(disc([4.0, 2.5], 1.0)).unwrap();
    let touching =
        [disc([4.0, 2.5], 1.0), disc([3.0, 6.0], 1.0), rectangle([8.0, 1.0], [9.0, 9.0]), disc([4.3, 2.9], 0.5)];
    let overlapping =
        [disc([1.0, 1.0], 0.5), disc([4.0, 2.5], 50.0), plate.as_shape().clone(), disc([3.0, 5.999], 1.0)];
    for (shapes, is_overlap) in [(touching, false), (overlapping, true)] {
        for other in shapes.map(region) {
            for [a, b] in [[&plate, &other], [&other, &plate]] {
                assert_eq!(distance(a, b, &Options::new()).unwrap().distance, 0.0);
                assert_eq!(overlaps(a, b, &Options::new()), Ok(is_overlap));
            }
        }
    }
}

#[test]
fn a_classifier_agrees_with_a_look_at_every_edge() {
    let mut next = numbers(3);
    for (shape, tolerance) in every_kind().iter().flat_map(|shape| [(shape, 1e-8), (shape, 0.02)]) {
        let operands = [shape, &rectangle([-0.5, -0.5], [0.5, 3.0])];
        let part =
            curvesweep::boolean(curvesweep::Operation::Xor, operands, &Options::new().tolerance(tolerance)).unwrap();
        let classifier = Classifier::new(&part, &Options::new()).unwrap();
        for edge in part.edges() {
            for (place, reach) in (0..12).flat_map(|place| [0.0, 0.9, 3.0, 1.0 / tolerance].map(|it| (place, it))) {
                let point = at_fraction(edge.curve(), f64::from(place) / 12.0) + polar(reach * tolerance, 7.0 * next());
                assert_eq!(classifier.classify(point), part.classify(point), "{point}");
            }
        }
        assert_eq!(classifier.classify([f64::NAN, 0.0]), Location::Outside);
    }
    assert_eq!(Classifier::new(&Region::default(), &Options::new()).unwrap().classify([0.0, 0.0]), Location::Outside);
}
