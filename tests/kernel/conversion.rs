//! Results made of cubics, arcs or lines.

use crate::implicit::inside;
use crate::simplify::{assert_close, corners, curves_of};
use crate::support::{assert_sound, bezier, closed, counts, disc, rectangle, run, run_with};
use curvesweep::{Conversion, Curve, Operation, Options, Point, Region, Shape, Vector, pocket};
use std::f64::consts::TAU;

const ALL: [Conversion; 3] = [Conversion::Cubics, Conversion::Arcs, Conversion::Lines];

fn shapes() -> Vec<Shape> {
    let points = [[0.1, 0.0], [1.0, 3.0], [4.0, 2.0], [3.0, -1.0], [0.0, -2.0]];
    let spline =
        Curve::nurbs(3, points, [0.0, 0.0, 0.0, 0.0, 0.3, 1.0, 1.0, 1.0, 1.0], [1.0, 9.0, 0.1, 1.0, 1.0]).unwrap();
    let cusped = bezier([[0.0, 0.0], [3.0, 3.0], [0.0, 3.0], [3.0, 0.0]]);
    vec![
        disc([0.3, 0.7], 1.1),
        Shape::ellipse([2.0, 0.0], [2.0, 0.03], 0.7).unwrap(),
        Shape::new(
            [spline, cusped, bezier([[0.0, 1.0], [5.0, 1.0], [1.0, -1.0]])].map(|curve| closed(vec![curve], &[])),
        ),
        inside("(x^2+y^2-1)^3 < x^2y^3", 2.0),
    ]
}

/// The most by which a point of one's edges is away from the other's.
fn stray(from: &Region, to: &Region) -> f64 {
    let points = from
        .edges()
        .flat_map(|edge| (0..7).map(move |i| crate::support::at_fraction(edge.curve(), f64::from(i) / 7.0)));
    points.map(|p| to.edges().map(|edge| edge.curve().nearest(p).distance).fold(f64::MAX, f64::min)).fold(0.0, f64::max)
}

#[test]
fn only_the_asked_kinds_come_out_and_every_promise_holds() {
    for conversion in ALL {
        let region = run_with(Operation::Xor, &shapes(), &Options::new().tolerance(1e-3).convert(conversion));
        assert_eq!(region.tolerance(), 1e-3);
        assert!(region.edges().all(|edge| match edge.curve() {
            Curve::Bezier(cubic) => conversion == Conversion::Cubics && cubic.degree() == 3,
            Curve::Arc(_) => conversion == Conversion::Arcs,
            other => matches!(other, Curve::Line(_)),
        }));
    }
}

#[test]
fn stays_within_the_tolerance_with_few_curves() {
    let ellipse = Shape::ellipse([0.0, 0.0], [3.0, 1.0], 0.4).unwrap().to_region().unwrap();
    for (conversion, tolerance, most) in [(ALL[0], 1e-6, 20), (ALL[1], 1e-4, 100), (ALL[2], 1e-3, 160)] {
        let converted = ellipse.converted(conversion, tolerance).unwrap();
        assert!(converted.edges().len() <= most, "{} edges as {conversion:?}", converted.edges().len());
        assert!(stray(&converted, &ellipse).max(stray(&ellipse, &converted)) <= tolerance);
    }
}

#[test]
fn arcs_are_tangent_where_the_source_is_smooth() {
    let waisted = run(Operation::Union, &[inside("(x^2+y^2)^2 < 2(x^2-y^2) + 0.1", 2.0)]);
    let converted = waisted.converted(Conversion::Arcs, 1e-5).unwrap();
    let curves = converted.faces().next().unwrap().outer().curves();
    for (curve, next) in curves.iter().zip(curves.iter().cycle().skip(1)) {
        assert!((curve.derivative_at(1.0).normalize() - next.derivative_at(0.0).normalize()).norm() < 1e-11);
    }
}

#[test]
fn a_tangency_stays_one_vertex_and_what_is_of_the_kind_stays_as_it_is() {
    let crescent = run(Operation::Difference, &[disc([0.0, 0.0], 2.0), disc([0.6, 0.8], 1.0)]);
    let cubics = crescent.converted(Conversion::Cubics, 1e-7).unwrap();
    assert_sound(&cubics);
    assert_eq!(counts(&cubics)[..2], [1, 1]);
    let notched = run(Operation::Difference, &[rectangle([0.0, 0.0], [4.0, 2.0]), disc([0.0, 0.0], 1.0)]);
    assert_eq!(notched.converted(Conversion::Arcs, 1e-3), Ok(notched));
}

/// A smooth closed spline about 100 across, with many inflections.
fn lobed() -> Shape {
    let point =
        |i: u32| crate::support::polar(50.0 + 18.0 * f64::from(i % 12).powi(2).sin(), TAU * f64::from(i % 12) / 12.0);
    Shape::new([[Curve::b_spline(3, (0..15).map(point), (0..19).map(f64::from)).unwrap()]])
}

/// The number of arcs in a greedy fit of biarcs with equal chords.
fn greedy_count(curve: &Curve, tolerance: f64) -> usize {
    let at = |i: u32| crate::support::parameter(curve, f64::from(i) / 2400.0);
    let samples: Vec<(Point, Vector)> =
        (0..=2400).map(|i| (curve.point_at(at(i)), curve.derivative_at(at(i)).normalize())).collect();
    let fits = |run: &[(Point, Vector)]| {
        let (ends, chord) = ([run[0], run[run.len() - 1]], run[run.len() - 1].0 - run[0].0);
        let [leaving, arriving] = ends.map(|end| chord.perp(&end.1).atan2(chord.dot(&end.1)));
        let lean = (leaving - arriving) / 4.0;
        let joint = ends[0].0 + curvesweep::nalgebra::Rotation2::new(lean) * chord / (2.0 * lean.cos());
        let arcs = [
            Curve::arc(ends[0].0, joint, 2.0 * (lean - leaving)),
            Curve::arc(joint, ends[1].0, 2.0 * (lean + arriving)),
        ]
        .map(Result::unwrap);
        run.iter()
            .step_by(1 + run.len() / 12)
            .all(|sample| arcs.iter().any(|arc| arc.nearest(sample.0).distance <= tolerance))
    };
    let (mut from, mut count) = (0, 0);
    while from < 2400 {
        from = (from + 1..=2400).take_while(|&to| fits(&samples[from..=to])).last().unwrap();
        count += 2;
    }
    count
}

#[test]
fn arcs_are_no_more_than_a_greedy_fit_takes() {
    let spline = curves_of(lobed());
    for tolerance in [0.1, 0.01, 0.001] {
        let converted = lobed().to_region().unwrap().converted(Conversion::Arcs, tolerance).unwrap();
        assert!(converted.edges().len() <= greedy_count(&spline[0], tolerance));
        assert!(corners(&converted).is_empty());
        assert_close(&spline, &curves_of(&converted), tolerance);
    }
}

#[test]
fn the_passes_of_a_pocket_have_no_stubs_and_no_huge_radii() {
    let passes = |options: Options| pocket(lobed(), 3.0, 6.0, &options).unwrap();
    let exact = passes(Options::new().tolerance(1e-6));
    for (pass, exact) in passes(Options::new().tolerance(0.01).convert(Conversion::Arcs)).iter().zip(&exact) {
        assert_sound(&pass.region);
        assert_eq!(pass.region.tolerance(), 0.01);
        for curve in curves_of(&pass.region) {
            assert!(curve.length() > 0.01 && !matches!(&curve, Curve::Arc(arc) if arc.radius() > 1e4), "{curve:?}");
        }
        assert_close(&curves_of(&exact.region), &curves_of(&pass.region), 0.01);
    }
}
