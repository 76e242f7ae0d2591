//! Tags, faces by index, the total tolerance, and the jobs for all of this module.

use crate::support::{assert_sound, disc, line, rectangle};
use approx::assert_abs_diff_eq;
use curvesweep::arrangement::{Arrangement, split};
use curvesweep::io::json;
use curvesweep::nalgebra::{Matrix3, Scale2};
use curvesweep::{Conversion, Corners, Curve, Options, Region, Shape, fillet, minkowski_sum, pocket, round_corners};
use curvesweep::{Join, offset};
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

fn part() -> Region {
    let sides = ["bottom", "right", "top", "left"];
    let plate = rectangle([0.0, 0.0], [8.0, 5.0]).with_tags(|_, curve| [sides[curve]]);
    plate.difference(disc([4.0, 2.5], 1.0).with_tag("bore")).unwrap()
}

/// The length of the edges that have this tag and no other.
fn length_of(region: &Region, tag: &str) -> f64 {
    region.edges().filter(|edge| edge.tags().eq([tag])).map(|edge| edge.curve().length()).sum()
}

fn answer(job: Value) -> Value {
    serde_json::from_str(&json::answer(&job.to_string())).unwrap()
}

fn as_json(region: Region) -> Value {
    serde_json::from_str(&json::write(&region.into())).unwrap()
}

#[test]
fn tags_last_through_every_operation() {
    let options = Options::new();
    let halves = split(&part(), [[line([4.0, -1.0], [4.0, 6.0])]], &options).unwrap();
    let overlay = Arrangement::overlay([&Arrangement::overlay([&part()], &options).unwrap()], &options).unwrap();
    assert_eq!(overlay.edges().filter(|edge| edge.tags().eq(["bore"])).count(), 1);
    for (region, bore, top) in [
        (part().offset(-0.5).unwrap(), 1.5 * TAU, 7.0),
        (offset(part(), 0.5, Join::Miter(4.0), &options).unwrap(), PI, 9.0),
        (part().offset(0.0).unwrap(), TAU, 8.0),
        (pocket(part(), 0.25, 0.25, &options).unwrap().remove(1).region, 1.5 * TAU, 7.0),
        (fillet(part(), 1.0, Corners::Both, &options).unwrap(), TAU, 6.0),
        (round_corners(part(), 0.25, Corners::Inside, &options).unwrap(), TAU, 8.0),
        (part().transformed(Scale2::new(-2.0, 2.0)).unwrap(), 2.0 * TAU, 16.0),
        (part().transformed(Scale2::new(1.0, -1.000_01)).unwrap(), TAU, 8.0),
        (part().converted(Conversion::Cubics, 1e-6).unwrap(), TAU, 8.0),
        (part().face(0).unwrap().to_region(), TAU, 8.0),
        (halves[0].clone(), PI, 4.0),
        (overlay.face_at([1.0, 1.0]).to_region().unwrap(), TAU, 8.0),
        (json::read(&json::write(&part().into())).unwrap().region().unwrap().clone(), TAU, 8.0),
        (json::read(&json::write(&Shape::from(part()).into())).unwrap().to_region(&options).unwrap(), TAU, 8.0),
    ] {
        assert_abs_diff_eq!(length_of(&region, "bore"), bore, epsilon = 1e-4);
        assert_abs_diff_eq!(length_of(&region, "top"), top, epsilon = 1e-4);
    }
}

#[test]
fn an_edge_has_the_tags_of_all_its_sources() {
    let joined = rectangle([0.0, 0.0], [1.0, 1.0]).with_tag("b").union(rectangle([1.0, 0.0], [2.0, 1.0]).with_tag("a"));
    assert_eq!(joined.unwrap().edges().filter(|edge| edge.tags().eq(["a", "b"])).count(), 2);
    let rounded = fillet(part(), 1.0, [[8.0, 5.0]], &Options::new()).unwrap();
    assert_eq!(rounded.edges().filter(|edge| edge.tags().eq(["right", "top"])).count(), 1);
    let swept = minkowski_sum(part(), disc([0.0, 0.0], 0.5).with_tag("tool"), &Options::new()).unwrap();
    assert!(swept.edges().any(|edge| edge.tags().eq(["bore", "tool"])));
    let twice = part().with_tag("part").with_tags(|edge| (edge.index() == 4).then_some("bore"));
    assert!(twice.edge(4).unwrap().tags().eq(["bore", "part"]) && twice == part());
    assert_eq!(twice.as_shape().tags(0, 4).len() + twice.as_shape().tags(9, 0).len(), 0);
}

#[test]
fn tags_do_not_change_the_geometry_or_the_sources_of_an_image() {
    let (plain, shear) =
        (rectangle([0.0, 0.0], [8.0, 5.0]).difference(disc([8.0, 2.5], 1.0)).unwrap(), Scale2::new(-3.0, 1.0));
    let [a, b] = [plain.clone(), plain.with_tag("all")].map(|region| region.transformed(shear).unwrap());
    assert!(a == b && a.edges().zip(b.edges()).all(|(a, b)| a.sources() == b.sources() && b.tags().eq(["all"])));
}

#[test]
fn a_face_is_fetched_by_its_index_and_becomes_a_region() {
    let region = part().union(disc([20.0, 0.0], 1.0)).unwrap();
    assert!(region.face(2).is_none() && region.edge(6).is_none() && region.vertex(6).is_none());
    assert!(
        region
            .edges()
            .all(|it| region.edge(it.index()) == Some(it) && region.vertex(it.end().index()) == Some(it.end()))
    );
    for face in region.faces() {
        let own = region.face(face.index()).unwrap().to_region();
        assert_sound(&own);
        assert_eq!((own.area(), own.total_tolerance()), (face.area(), region.total_tolerance()));
        assert_eq!(own.edge(0).unwrap().sources(), face.outer().edges().next().unwrap().sources());
    }
}

#[test]
fn the_total_tolerance_adds_up_a_chain_and_bounds_its_error() {
    let mut region = disc([0.0, 0.0], 10.0).to_region().unwrap();
    assert_eq!(region.total_tolerance(), region.tolerance());
    for (conversion, tolerance) in [(Conversion::Lines, 0.02), (Conversion::Cubics, 0.01)] {
        region = region.converted(conversion, tolerance).unwrap().offset(1.0).unwrap();
    }
    assert_abs_diff_eq!(region.total_tolerance(), 0.03, epsilon = 1e-6);
    let error = region.edges().map(|edge| 12.0 - edge.curve().nearest([0.0, 0.0]).distance).fold(0.0, f64::max);
    assert!(region.tolerance() < error && error <= region.total_tolerance());
    assert_abs_diff_eq!(region.transformed(Matrix3::new_scaling(3.0)).unwrap().total_tolerance(), 0.09, epsilon = 1e-5);
    let small = disc([0.0, 0.0], 1.0).to_region().unwrap().converted(Conversion::Lines, 0.1).unwrap();
    assert_abs_diff_eq!(small.union(&region).unwrap().total_tolerance(), 0.1, epsilon = 1e-5);
    assert_abs_diff_eq!(minkowski_sum(&small, &small, &Options::new()).unwrap().total_tolerance(), 0.2, epsilon = 1e-5);
    let read = json::read(&json::write(&region.clone().into())).unwrap();
    assert_eq!(read.region().unwrap().total_tolerance(), region.total_tolerance());
}

#[test]
fn jobs_fillet_chamfer_relieve_and_measure() {
    let area = |answer: Value| json::read(&answer.to_string()).unwrap().region().unwrap().area();
    let shapes = [as_json(part())];
    assert_abs_diff_eq!(area(answer(json!({"op": "fillet", "shapes": shapes, "radius": 1}))), 36.0, epsilon = 1e-12);
    let eased = answer(json!({"op": "chamfer", "shapes": shapes, "distance": 1, "corners": [[9, 9]]}));
    assert_eq!(eased["faces"][0]["holes"][0][0]["tags"], json!(["bore"]));
    assert_abs_diff_eq!(area(eased), 39.5 - PI, epsilon = 1e-12);
    let notched = [as_json(part().difference(rectangle([7.0, 4.0], [9.0, 9.0])).unwrap())];
    let relieved = answer(json!({"op": "dog-bone", "shapes": notched, "radius": 0.5, "corners": "inside"}));
    assert_abs_diff_eq!(area(relieved), 39.25 - 1.125 * PI, epsilon = 1e-12);
    let refused = answer(json!({"op": "fillet", "shapes": shapes, "radius": 1, "corners": [1, 2]}));
    assert!(refused["error"].as_str().unwrap().contains("`corners` must be"));

    let block = as_json(rectangle([11.0, 9.0], [12.0, 12.0]).to_region().unwrap());
    let gap = answer(json!({"name": "gap", "op": "distance", "shapes": [shapes[0], block]}));
    assert_eq!(
        [&gap["name"], &gap["distance"], &gap["points"]],
        [&json!("gap"), &json!(5.0), &json!([[8.0, 5.0], [11.0, 9.0]])]
    );
}

#[test]
fn jobs_carry_the_tags_of_loose_curves_and_ignore_foreign_values() {
    let track = json!({"type": "line", "from": [0, 0], "to": [4, 0], "tags": "track"});
    let stroked = answer(json!({"op": "stroke", "paths": [[track]], "width": 1}));
    assert!(stroked["faces"][0]["outer"].as_array().unwrap().iter().all(|edge| edge["tags"] == json!(["track"])));
    assert_eq!(
        answer(json!({"op": "offset-path", "paths": [[track]], "distance": 1}))["paths"][0][0]["tags"],
        json!(["track"])
    );
    let bow = json!({"type": "arc", "from": [4, 0], "to": [0, 0], "sweep": 2, "tags": {"colour": 3}});
    for op in ["boundary", "faces"] {
        let region = json::read(&answer(json!({"op": op, "edges": [track, bow]})).to_string()).unwrap();
        assert!(
            region
                .region()
                .unwrap()
                .edges()
                .all(|it| it.tags().len() == usize::from(matches!(it.curve(), Curve::Line(_))))
        );
    }
    let file =
        json!({"contours": [[track, bow]], "tags": ["part", 7], "radius": "big", "corners": 4, "total_tolerance": {}});
    assert!(json::read(&file.to_string()).unwrap().shapes()[0].tags(0, 0).eq(["part", "track"]));
}

#[test]
fn tags_and_the_total_last_through_simplify() {
    let flattened = part().converted(Conversion::Lines, 1e-3).unwrap();
    let restored = curvesweep::simplify(&flattened, Conversion::Arcs, 0.01, &Options::new()).unwrap();
    assert_abs_diff_eq!(length_of(&restored, "bore"), TAU, epsilon = 0.01);
    assert_abs_diff_eq!(restored.total_tolerance(), 0.011, epsilon = 1e-6);
}
