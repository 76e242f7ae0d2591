//! Outlines with more detail than the tolerance asks for, and the bound that their offsets report.

use super::{assert_same, grown_with, sound, stroked};
use crate::support::{counts, polar};
use curvesweep::{Conversion, Curve, Join, Options, Point, Shape, offset};
use std::f64::consts::TAU;

fn flattened_ellipse(count: u32) -> Shape {
    let angles = (0..count).map(|i| TAU * f64::from(i) / f64::from(count));
    Shape::polygon(angles.map(|t| [50.0 * t.cos(), 30.0 * t.sin()])).unwrap()
}

#[test]
fn the_work_and_the_bound_follow_the_tolerance() {
    let (shape, options) = (flattened_ellipse(6000), Options::new().tolerance(0.01));
    for distance in [-29.5, -18.0, 0.1] {
        let round = grown_with(&shape, distance, &options);
        let mitered = sound(offset(&shape, distance, Join::Miter(4.0), &options));
        assert_same(&round, &mitered);
        for result in [round, mitered] {
            assert_eq!((result.tolerance(), &counts(&result)[..2]), (0.01, &[1, 0][..]), "at {distance}");
            assert!(result.statistics().edges < 4000, "{:?} at {distance}", result.statistics());
        }
    }
    let path = shape.contours().next().unwrap()[..1500].to_vec();
    assert_eq!(stroked(&[path], 4.0, &options).tolerance(), 0.01);
}

#[test]
fn vertices_that_are_to_be_kept_are() {
    let options = Options::new().tolerance(0.1).keep_vertices(true);
    assert_eq!(counts(&sound(offset(flattened_ellipse(1000), 1.0, Join::Miter(4.0), &options)))[2], 1000);
}

/// The two sides of this sickle are nearer to each other than to their chords, which cross.
#[test]
fn a_sliver_keeps_its_tips() {
    let side = |count: u32, bulge: f64| {
        (0..count).map(move |i| f64::from(i) / f64::from(count)).map(move |t| (t, 10.0 + bulge * t * (1.0 - t)))
    };
    let points = side(900, 1e-4).chain(side(700, 0.0).map(|(t, radius)| (1.0 - t, radius - 1e-5 * t)));
    let sickle = Shape::polygon(points.map(|(t, radius)| Point::from(polar(radius, t)))).unwrap();
    assert_eq!(counts(&grown_with(&sickle, 1.0, &Options::new().tolerance(0.1)))[..2], [1, 0]);
}

/// Rounded to whole numbers as in a font, its joints are slight corners, whose joins the sweep has to repair.
#[test]
fn conversion_leaves_room_for_the_errors_before_it() {
    let point =
        |i: u32| Point::from(polar(300.0 + 60.0 * (f64::from(i % 72) * 0.7).sin(), TAU * f64::from(i % 72) / 72.0));
    let middle = |i: u32| point(i).lerp(&point(i + 1), 0.5).map(f64::round);
    let outline =
        Shape::new([(0..72).map(|i| Curve::bezier([middle(i), point(i + 1).map(f64::round), middle(i + 1)]).unwrap())]);
    for (distance, tolerance) in [(4.0, 1.0), (-8.0, 0.3), (20.0, 1.0), (20.0, 0.1)] {
        for conversion in [Conversion::Arcs, Conversion::Lines] {
            let options = Options::new().tolerance(tolerance).convert(conversion);
            assert_eq!(sound(offset(&outline, distance, Join::Round, &options)).tolerance(), tolerance);
        }
    }
}

#[cfg(feature = "parallel")]
#[test]
fn the_number_of_threads_changes_no_bit() {
    let point = |i: u32| Point::from(polar(100.0 + 0.1 * f64::from(i * i % 7), TAU * f64::from(i) / 3000.0));
    let spline = Curve::b_spline(3, (0..1000).map(|i| point(3 * i)), (0..1004).map(f64::from)).unwrap();
    let oval = |i: u32| Shape::ellipse(point(5 * i), [0.4, 0.2], 1.0).unwrap().contours().next().unwrap().to_vec();
    let shapes = [
        (Shape::polygon((0..3000).map(point)).unwrap(), 5.0),
        (Shape::new([crate::support::closed(vec![spline], &[])]), 0.5),
        (Shape::new((0..600).map(oval)), 0.1),
    ];
    for (shape, distance) in shapes {
        let [alone, shared] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| offset(&shape, distance, Join::Round, &Options::new().tolerance(1e-3))).unwrap()
        });
        assert!(alone == shared && alone.edges().zip(shared.edges()).all(|(a, b)| a.sources() == b.sources()));
    }
}
