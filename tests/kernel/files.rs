//! JSON and SVG.

use crate::support::{bezier, closed, disc, run};
use curvesweep::io::{Drawing, json};
use curvesweep::{Curve, FillRule, Operation, Region, Shape};

fn shapes() -> Vec<Shape> {
    let points = [[0.1, 0.0], [1.0, 3.0], [4.0, 2.0], [3.0, -1.0]];
    let spline = Curve::nurbs(2, points, [0.0, 0.1, 0.3, 0.5, 0.8, 0.9, 1.0], [1.0, 2.0, 0.5, 1.0]).unwrap();
    let rational = Curve::rational_bezier(points, [1.0, 0.3, 0.2, 1.0]).unwrap();
    vec![
        disc([1.0 / 3.0, 0.7], 1.1),
        Shape::ellipse([2.0, 0.0], [2.0, 0.3], 0.7).unwrap(),
        Shape::new([spline, rational, bezier(points)].map(|curve| closed(vec![curve], &[])))
            .with_fill(FillRule::EvenOdd),
    ]
}

fn vertices_and_sources(region: &Region) -> Vec<impl PartialEq + std::fmt::Debug> {
    region.edges().map(|edge| (edge.start().index(), edge.start().radius(), edge.sources().to_vec())).collect()
}

#[test]
fn everything_survives_a_round_trip_exactly() {
    let region = run(Operation::Xor, &shapes());
    let edges: Vec<Curve> = Drawing::from(shapes()).curves().cloned().collect();
    for drawing in [Drawing::from(shapes()), edges.into(), region.clone().into()] {
        let text = json::write(&drawing);
        assert!(text.starts_with(r#"{"version":1,"#));
        assert_eq!(json::read(&text), Ok(drawing));
    }
    let read = json::read(&json::write(&region.clone().into())).unwrap();
    assert_eq!(vertices_and_sources(read.region().unwrap()), vertices_and_sources(&region));
    assert_eq!(read.region().unwrap().tolerance(), region.tolerance());
}

#[test]
fn a_result_of_version_1_still_opens_whole() {
    let text = include_str!("../fixtures/result-version-1.json");
    let drawing = json::read(text).unwrap();
    assert_eq!(drawing.region().unwrap().validate(), Ok(()));
    assert_eq!(json::write(&drawing), text);
}

#[test]
fn whole_numbers_may_have_a_point() {
    let file = |degree: &str| {
        json::read(&format!(
            r#"{{"version":1.0,"edges":[{{"type":"nurbs","degree":{degree},"points":[[0,0],[1,0]],"knots":[0,0,1,1]}}]}}"#
        ))
    };
    assert_eq!(file("1.0").unwrap(), file("1").unwrap());
    assert!(file("1.5").unwrap_err().to_string().starts_with("curve 0: expected a whole number"));
    let traced = |index: &str| {
        let source = format!(r#"{{"shape":{index},"contour":{index},"curve":{index},"range":[0,1]}}"#);
        let circle = r#""type":"arc","from":[1,0],"to":[1,0],"center":[0,0],"sweep":6.283185307179586"#;
        json::read(&format!(r#"{{"faces":[{{"outer":[{{{circle},"sources":[{source}]}}]}}]}}"#))
    };
    assert_eq!(traced("2.0").unwrap().region().unwrap().edges().next().unwrap().sources()[0].contour, 2);
    assert!(traced("-1").unwrap_err().to_string().contains("expected a whole number"));
}

#[test]
fn an_arc_is_read_by_the_numbers_that_define_it() {
    let arc = |keys: &str| match json::read(&format!(r#"{{"edges":[{{"type":"arc","from":[1,0],{keys}}}]}}"#))
        .unwrap()
        .edges()
    {
        [Curve::Arc(arc)] => (arc.center().into(), arc.radius(), arc.sweep()),
        other => panic!("{other:?}"),
    };
    assert_eq!(arc(r#""to":[1,0],"center":[0,0],"radius":7,"sweep":6.2832"#), ([0.0, 0.0], 1.0, std::f64::consts::TAU));
    assert_eq!(
        arc(r#""to":[-1,0],"center":[50,50],"sweep":3.141592653589793"#),
        ([0.0, 0.0], 1.0, std::f64::consts::PI)
    );
}

#[test]
fn faults_in_a_job_are_placed() {
    let job = |curve: &str| {
        let line = r#"{"type":"line","from":[0,0],"to":[0,0]}"#;
        json::answer(&format!(
            r#"{{"name":"n","op":"xor","shapes":[{{"contours":[]}},{{"contours":[[],[],[{line},{curve}]]}}]}}"#
        ))
    };
    for (curve, wanted) in [
        (r#"{"type":"line","from":[0,0]}"#, "the key `to` is missing"),
        (r#"{"type":"line","from":[NaN,0],"to":[0,0]}"#, "expected value"),
        (r#"{"type":"line","from":[1e999,0],"to":[0,0]}"#, "number out of range"),
        (r#"{"type":"line","from":[null,0],"to":[0,0]}"#, "invalid type: null"),
        (r#"{"type":"spiral"}"#, "unknown variant `spiral`"),
        (r#"{"type":"line","from":[0,0],"to":[0,0.25]}"#, "ends 0.25 away"),
        (r#"{"type":"arc","from":[0,0],"to":[0,0],"center":[1,0],"sweep":4}"#, "its ends lie 1.819 away"),
        (
            r#"{"type":"ellipse","from":[0,0],"to":[0,0],"center":[5,0],"radii":[2,1],"sweep":6.2831853}"#,
            "its ends lie",
        ),
        (r#"{"type":"nurbs","degree":1,"points":[[0,0],[0,0]],"knots":[0,1]}"#, "bad knots"),
    ] {
        let answer = job(curve);
        assert!(
            answer.starts_with(&format!(r#"{{"name":"n","error":"shape 1, contour 2, curve 1: {wanted}"#)),
            "{answer}"
        );
    }
}

#[test]
fn faults_in_a_file_are_named() {
    let deep = |key: &str| format!("{{\"{key}\":{}", "[{\"shapes\":".repeat(100_000));
    for (text, wanted) in [
        (r#"{"version":2,"faces":{"new":true}}"#, "format version 2 is unknown"),
        (r#"{"version":1}"#, "exactly one of the keys"),
        ("", "expected a JSON object"),
        (r#"{"faces":[{"outer":[]}]}"#, "contour 0: a loop needs at least one curve"),
        (r#"{"contours":[],"fill":"solid"}"#, "unknown variant `solid`"),
        (&deep("shapes"), "recursion limit exceeded"),
        (&deep("note"), "EOF while parsing"),
    ] {
        let message = json::read(text).unwrap_err().to_string();
        assert!(message.contains(wanted), "{message}");
    }
}

#[cfg(feature = "svg")]
#[test]
fn svg_is_the_right_way_up_with_true_arcs() {
    let quarter =
        run(Operation::Intersection, &[disc([0.0, 0.0], 2.0), crate::support::rectangle([0.0, 0.0], [3.0, 3.0])]);
    let text = curvesweep::io::svg::write(&quarter.into());
    assert!(text.contains(r#"viewBox="-0.04 -2.04 2.08 2.08""#) && text.contains("2 0 A 2 2 0 0 0 0 -2 "), "{text}");
}
