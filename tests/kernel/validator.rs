//! The validator finds each kind of defect, and says where. Faulty regions can only come from files.

use crate::support::{arcs, bezier, closed, line};
use curvesweep::DefectKind::*;
use curvesweep::io::json;
use curvesweep::{Curve, Defect};

fn polygon(points: &[[f64; 2]]) -> Vec<Curve> {
    closed(vec![line(points[0], points[1])], &points[2..])
}

fn square(x: f64, y: f64, size: f64) -> Vec<Curve> {
    polygon(&[[x, y], [x + size, y], [x + size, y + size], [x, y + size]])
}

fn hole(curves: Vec<Curve>) -> Vec<Curve> {
    curves.iter().rev().map(Curve::reversed).collect()
}

fn circle(x: f64, radius: f64) -> Vec<Curve> {
    let halves = arcs([x, 0.0], radius, 2, 1.0);
    vec![halves[0].clone(), Curve::arc(halves[0].end(), halves[0].start(), std::f64::consts::PI).unwrap()]
}

fn validate(faces: &[&[Vec<Curve>]]) -> Result<(), Defect> {
    let list = |curves: &Vec<Curve>| {
        let text = json::write(&curves.clone().into());
        text[text.find('[').unwrap()..=text.rfind(']').unwrap()].to_owned()
    };
    let face = |loops: &&[Vec<Curve>]| {
        format!(
            r#"{{"outer":{},"holes":[{}]}}"#,
            list(&loops[0]),
            loops[1..].iter().map(list).collect::<Vec<_>>().join(",")
        )
    };
    let text = format!(r#"{{"tolerance":1e-6,"faces":[{}]}}"#, faces.iter().map(face).collect::<Vec<_>>().join(","));
    json::read(&text).unwrap().region().unwrap().validate()
}

#[test]
fn each_defect_is_found() {
    let plate = || square(0.0, 0.0, 4.0);
    let diamond = hole(polygon(&[[0.0, 0.0], [3.0, 1.0], [4.0, 4.0], [1.0, 3.0]]));
    let looped = closed(vec![bezier([[9.0, 0.0], [-4.0, 7.0], [13.0, 7.0], [0.0, 0.0]])], &[]);
    let eight = polygon(&[[0.0, 0.0], [2.0, 1.0], [1.0, 2.0], [0.0, 0.0], [-2.0, -1.0], [-1.0, -2.0]]);
    let cases: [(&[&[Vec<Curve>]], _); 14] = [
        (&[&[plate()[..3].to_vec()]], OpenLoop),
        (&[&[eight]], RepeatedVertex),
        (&[&[hole(plate())]], WrongOrientation),
        (&[&[plate(), square(1.0, 1.0, 1.0)]], WrongOrientation),
        (&[&[plate(), hole(square(5.0, 1.0, 1.0))]], WrongNesting),
        (&[&[plate()], &[square(1.0, 1.0, 1.0)]], WrongNesting),
        (&[&[plate()], &[square(9.0, 0.0, 4.0), hole(square(1.0, 1.0, 1.0))]], WrongNesting),
        (&[&[plate(), diamond]], DisconnectedFace),
        (&[&[plate()], &[square(4.0 + 1e-9, 4.0, 1.0)]], CloseVertices),
        (&[&[plate()], &[polygon(&[[4.0, 2.0], [6.0, 1.0], [6.0, 3.0]])]], VertexOnEdge),
        (&[&[plate()], &[square(3.0, 3.0, 4.0)]], CloseEdges),
        (&[&[plate()], &[square(4.0, 0.0, 4.0)]], CloseEdges),
        (&[&[circle(0.0, 1.0)], &[circle(2.0 + 1e-9, 1.0)]], CloseEdges),
        (&[&[looped]], CloseEdges),
    ];
    for (index, (faces, wanted)) in cases.into_iter().enumerate() {
        assert_eq!(validate(faces).map_err(|defect| defect.kind), Err(wanted), "case {index}");
    }
}

#[test]
fn a_crossing_soon_after_a_shared_vertex_is_no_wedge() {
    let dipping = bezier([[1.0, 0.99], [0.5, -0.005], [0.0, 0.0]]);
    let horn = vec![line([0.0, 0.0], [1.0, 0.0]), line([1.0, 0.0], [1.0, 0.99]), dipping];
    assert_eq!(validate(&[&[horn]]).map_err(|defect| defect.kind), Err(CloseEdges));
}

#[test]
fn close_twins_pass_while_they_keep_the_clearance() {
    assert_eq!(validate(&[&[circle(0.0, 1.0 + 3e-8), hole(circle(0.0, 1.0))]]), Ok(()));
    assert!(validate(&[&[circle(0.0, 1.0 + 3e-8), hole(circle(2.8e-8, 1.0))]]).is_err());
}

#[test]
fn a_defect_names_its_place() {
    let defect =
        validate(&[&[square(9.0, 0.0, 1.0)], &[square(0.0, 0.0, 4.0), hole(square(1.0, 1.0, 1.0))[..3].to_vec()]])
            .unwrap_err();
    assert_eq!(defect.to_string(), "face 1, loop 1, edge 2: the loop is open at (2, 1)");
}
