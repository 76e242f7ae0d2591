//! Results made of cubics, arcs or lines.

use crate::implicit::inside;
use crate::support::{assert_sound, bezier, closed, counts, disc, rectangle, run, run_with};
use curvesweep::{Conversion, Curve, Operation, Options, Region, Shape};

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
