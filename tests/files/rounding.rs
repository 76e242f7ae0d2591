//! The gaps and kinks that rounding leaves.

use crate::{dxf, kinds, region, warnings};
use curvesweep::io::{Drawing, Format, ReadOptions, sketch, svg};
use curvesweep::{Curve, Options};

fn in_unit(code: u8, entities: &str, options: &ReadOptions) -> Drawing {
    let text = dxf::file(&[("HEADER", &format!("9 $INSUNITS 70 {code}")), ("ENTITIES", entities)]);
    Format::Dxf.read(text.as_bytes(), options).unwrap()
}

#[test]
fn a_gap_closes_if_digits_or_microns_explain_it() {
    const INCHES: u8 = 1;
    const MILLIMETERS: u8 = 4;
    for (unit, side, gap, closes) in [
        (MILLIMETERS, "40", "0.009", true),
        (MILLIMETERS, "40", "0.02", false),
        (MILLIMETERS, "40.37", "0.02", true),
        (MILLIMETERS, "40.37", "0.05", false),
        (MILLIMETERS, "0.5", "0.009", false),
        (INCHES, "4", "0.0003", true),
        (INCHES, "4", "0.002", false),
        (INCHES, "4.000", "0.002", true),
        (0, "40", "0.002", true),
        (0, "4", "0.002", false),
    ] {
        let square = format!("0 LWPOLYLINE 10 0 20 0 10 {side} 20 0 10 {side} 20 {side} 10 0 20 {side} 10 0 20 {gap}");
        let drawing = in_unit(unit, &square, &ReadOptions::new());
        let said = warnings(&drawing).contains("a gap of rounding");
        assert_eq!([drawing.check_closed().is_ok(), said], [closes; 2], "{square} in {unit}");
        assert!(in_unit(unit, &square, &ReadOptions::new().close_gaps(0.0)).check_closed().is_err());
    }
}

#[test]
fn closing_such_a_gap_adds_no_speck() {
    let lens = "0 ARC 10 0 20 0 40 10 50 0 51 180 0 ARC 10 0.003 20 0 40 10 50 180 51 360";
    let drawing = in_unit(4, lens, &ReadOptions::new());
    assert_eq!(kinds(drawing.curves()), "AA");
    assert!((region(&drawing).area() - 100.0 * std::f64::consts::PI).abs() < 0.1);
}

#[test]
fn a_belt_saved_with_four_decimals_has_three_faces() {
    for (turn, overshoot) in (0..24).flat_map(|turn| [(turn, 0.0), (turn, 0.1)]) {
        let (axis, radii) = (0.37 * f64::from(turn), [11.0 + 0.1237 * f64::from(turn), 7.0]);
        let at = |angle: f64, length: f64| curvesweep::Vector::new(angle.cos(), angle.sin()) * length;
        let centers = [at(1.0, 3.0), at(1.0, 3.0) + at(axis, 50.0)];
        let circle = |i: usize| format!("0 CIRCLE 10 {:.4} 20 {:.4} 40 {:.4} ", centers[i].x, centers[i].y, radii[i]);
        let tangent = |side: f64| {
            let [p, q] = [0, 1].map(|i| centers[i] + at(axis + side * ((radii[0] - radii[1]) / 50.0).acos(), radii[i]));
            let [p, q] = [p.lerp(&q, -overshoot), q.lerp(&p, -overshoot)];
            format!("0 LINE 10 {:.4} 20 {:.4} 11 {:.4} 21 {:.4} ", p.x, p.y, q.x, q.y)
        };
        let belt = dxf::read(&[circle(0), circle(1), tangent(1.0), tangent(-1.0)].concat());
        let (faces, _) = sketch([&belt], None, &Options::new()).unwrap();
        assert_eq!(faces.bounded_faces().len(), 3, "{turn}, {overshoot}");
    }
}

#[test]
fn a_kink_of_rounding_leaves_no_arc() {
    let text = "<svg width='50mm' viewBox='0 0 50 50'><path d='M0 0H30C34.418 .001 38 3.582 38.001 8V20H0Z'/></svg>";
    let part = svg::read(text, &ReadOptions::new()).unwrap();
    let exact = region(&part).offset(0.1).unwrap();
    let kerf = Drawing::from(exact.clone()).derived_from([&part]);
    let shortest = |drawing: &Drawing| drawing.curves().map(Curve::length).fold(f64::INFINITY, f64::min);
    assert!(shortest(&kerf) < 1e-4 && shortest(&kerf.clone().without_kinks(&Options::new().strict(true))) < 1e-4);

    let smooth = kerf.without_kinks(&Options::new());
    let region = smooth.region().unwrap();
    assert!(shortest(&smooth) > 0.1 && region.validate().is_ok() && region.tolerance() < 2.0 * exact.tolerance());
    assert!(smooth.style(region.edges().len() - 1).is_some() && smooth.style(region.edges().len()).is_none());
    for point in smooth.curves().flat_map(|curve| [0.0, 0.001, 0.5, 0.999].map(|t| curve.point_at(t))) {
        let distance = part.curves().map(|curve| curve.nearest(point).distance).fold(f64::INFINITY, f64::min);
        assert!((distance - 0.1).abs() <= region.tolerance(), "{distance}");
    }
}
