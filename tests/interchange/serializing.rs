use curvesweep::io::{Unit, json};
use curvesweep::{Bounds, Conversion, Curve, FillRule, Join, Point, PointKind, Polynomial, Region, Shape};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fmt::Debug;

/// Passes a value through a format that describes itself and one that does not, and gives its JSON.
fn survives<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) -> String {
    let text = serde_json::to_string(value).unwrap();
    assert_eq!(&serde_json::from_str::<T>(&text).unwrap(), value);
    assert_eq!(&postcard::from_bytes::<T>(&postcard::to_allocvec(value).unwrap()).unwrap(), value);
    text
}

fn every_kind() -> Region {
    let oval = Shape::implicit(&"x^4 + y^4 - 1".parse().unwrap(), Bounds::new([-2.0, -2.0], [2.0, 2.0])).unwrap();
    let wave = [[0.0, 0.0], [1.0, -3.0], [2.0, -1.0], [3.0, 0.0]];
    let leaf = Shape::new([[
        Curve::nurbs(2, wave, [0.0, 0.0, 0.0, 0.5, 1.0, 1.0, 1.0], [1.0, 2.0, 1.0, 1.0]).unwrap(),
        Curve::line([3.0, 0.0], [3.0, 1.0]).unwrap(),
        Curve::bezier([[3.0, 1.0], [2.0, 2.0], [0.0, 0.0]]).unwrap(),
    ]]);
    let holed = oval.union(leaf).unwrap().difference(Shape::circle([-1.0, 0.0], 0.3).unwrap()).unwrap();
    holed.difference(Shape::ellipse([2.0, 0.0], [0.3, 0.1], 0.2).unwrap()).unwrap()
}

#[test]
fn geometry_survives_exactly_as_the_file_format() {
    let region = every_kind();
    let text = survives(&region);
    assert_eq!(text + "\n", json::write(&region.clone().into()));
    let back: Region = postcard::from_bytes(&postcard::to_allocvec(&region).unwrap()).unwrap();
    assert_eq!(back.tolerance(), region.tolerance());
    assert!(back.edges().map(|edge| edge.sources()).eq(region.edges().map(|edge| edge.sources())));

    let shape = Shape::from(region.clone()).with_fill(FillRule::EvenOdd);
    assert_eq!(json::read(&survives(&shape)).unwrap().shapes(), [shape]);
    for edge in region.edges() {
        survives(edge.curve());
        survives(&edge.sources().to_vec());
    }
    survives(&Region::default());
}

#[test]
fn the_curve_of_a_coarse_result_survives_on_its_own() {
    let loose = r#"{"type":"ellipse","from":[2.2,0],"to":[0,1],"center":[0,0],"radii":[2,1],"sweep":1.57"#;
    assert!(serde_json::from_str::<Curve>(&format!("{loose}}}")).is_err());
    let curve: Curve = serde_json::from_str(&format!(r#"{loose},"sources":[]}}"#)).unwrap();
    survives(&curve);
    assert_eq!(json::read(&json::write(&vec![curve.clone()].into())).unwrap().edges(), [curve]);
}

#[test]
fn small_values_have_the_names_of_the_file_format() {
    assert_eq!(
        survives(&(FillRule::EvenOdd, Conversion::Arcs, PointKind::XExtreme)),
        r#"["evenodd","arc","x-extreme"]"#
    );
    assert_eq!(survives(&[Join::Round, Join::Miter(2.0)]), r#"["round",{"miter":2.0}]"#);
    assert_eq!(survives(&(Unit::Inch, Point::new(1.0, 2.0))), r#"["in",[1.0,2.0]]"#);
    assert_eq!(survives(&Bounds::new([3.0, 2.0], [1.0, 4.0])), "[1.0,2.0,3.0,4.0]");
    survives(&"y^2 = x^3 - 0.1x".parse::<Polynomial>().unwrap());
}

#[test]
fn bad_data_is_refused_with_the_reason() {
    let refusal = |text| serde_json::from_str::<Region>(text).unwrap_err().to_string();
    assert!(refusal(r#"{"contours":[]}"#).contains("`faces`"));
    assert!(refusal(r#"{"version":9,"faces":[]}"#).contains("version 9"));
    assert!(refusal(r#"{"faces":[{"outer":[{"type":"line"}]}]}"#).contains("contour 0, curve 0"));
}

#[test]
fn a_box_that_is_not_finite_is_refused() {
    let polynomial: Polynomial = "x^2 + y^2 < 1".parse().unwrap();
    for (place, bad) in (0..4).flat_map(|place| [f64::NAN, f64::INFINITY].map(|bad| (place, bad))) {
        let mut sides = [-2.0, -2.0, 2.0, 2.0];
        sides[place] = bad;
        let bounds = Bounds::new([sides[0], sides[1]], [sides[2], sides[3]]);
        assert!(polynomial.subdivide(bounds).is_err() && Shape::implicit(&polynomial, bounds).is_err());
        assert!(postcard::from_bytes::<Bounds>(&postcard::to_allocvec(&sides).unwrap()).is_err());
    }
}
