//! Regions bounded by implicit curves.

use super::{inside, polynomial};
use crate::support::{at_fraction, counts, disc, motion, rectangle, run, run_with};
use approx::assert_abs_diff_eq;
use curvesweep::Operation::{Difference, Intersection, Union, Xor};
use curvesweep::{Bounds, Conversion, Curve, Options, Shape};
use std::f64::consts::PI;

#[test]
fn areas_are_right_to_rounding() {
    let cases = [
        ("(x^2+y^2)^2 < 2(x^2-y^2)", 2.0, [2, 0, 2]),
        ("(x^2+y^2-1)^3 + 27x^2y^2", 3.0 * PI / 8.0, [1, 0, 4]),
        ("(x^2+y^2-x)^2 < x^2+y^2", 1.5 * PI, [1, 0, 1]),
        ("(x^2+y^2-4)((x-0.6)^2+(y-0.8)^2-1)", 3.0 * PI, [1, 1, 2]),
        ("x^2 + y^2 > 9", 36.0 - 9.0 * PI, [4, 0, 12]),
        ("(x^2+y^2-1)^2 (x^2+y^2-4)^3", 4.0 * PI, [1, 0, 1]),
        ("-(x^2+y^2-1)^2", 36.0, [1, 0, 4]),
        ("(x^2 - 9)(y^2 - 9) x y", 18.0, [2, 0, 8]),
        ("xy > 1", 2.0 * (8.0 - 2.0 * 3_f64.ln()), [2, 0, 6]),
        ("x^2 + y^2", 0.0, [0, 0, 0]),
        ("0", 0.0, [0, 0, 0]),
        ("-1", 36.0, [1, 0, 4]),
    ];
    for (text, area, wanted) in cases {
        let region = run(Union, &[inside(text, 3.0)]);
        assert_eq!(counts(&region), wanted, "{text}");
        assert_abs_diff_eq!(region.area(), area, epsilon = 5e-14);
    }
}

#[test]
fn a_singular_point_may_lie_on_the_box() {
    let cusp = Shape::implicit(&polynomial("y^2 < x^3"), Bounds::new([0.0, 0.0], [1.0, 1.0])).unwrap();
    assert_abs_diff_eq!(run(Union, &[cusp]).area(), 0.4, epsilon = 1e-15);
}

#[test]
fn scale_and_place_make_no_difference() {
    for (size, center) in [(1e-40, 0.0), (1e40, 0.0), (1.0, 1e5)] {
        let text = "(x^2+y^2-x)^2 < x^2+y^2"
            .replace('x', &format!("((x-{center})/{size:e})"))
            .replace('y', &format!("(y/{size:e})"));
        let bounds = Bounds::new([center - 3.0 * size, -3.0 * size], [center + 3.0 * size, 3.0 * size]);
        let region = run(Union, &[Shape::implicit(&polynomial(&text), bounds).unwrap()]);
        assert_abs_diff_eq!(region.area() / size / size, 1.5 * PI, epsilon = 1e-14 * (1.0 + center));
    }
}

/// The bends are then far smaller than the tolerance, so the branches meet there.
#[test]
fn a_box_may_dwarf_the_bends() {
    for half in [1e10, 1e12, 1e30, 1e90] {
        for (text, share, faces) in [("xy < 1", 2.0, 2), ("xy > -1", 2.0, 2), ("xy(x^2 - y^2) < x^2 + y^2", 2.0, 4)] {
            let region = inside(text, half).to_region().unwrap();
            assert_eq!((region.validate(), region.faces().len()), (Ok(()), faces), "{text} in {half:e}");
            assert_abs_diff_eq!(region.area() / half / half, share, epsilon = 1e-8);
        }
    }
}

#[test]
fn a_tolerance_may_swallow_the_bends() {
    for (text, tolerance, wanted) in [("y^2 < x^3 - x", 22.0, [1, 0]), ("x^4 - x^2 < y^2", 20.0, [2, 0])] {
        let region = run_with(Union, &[inside(text, 1e4)], &Options::new().tolerance(tolerance));
        assert_eq!(counts(&region)[..2], wanted, "{text}");
    }
}

/// The bend lies between two of the points at which a long cubic is compared with the curve.
#[test]
fn conversion_sees_a_small_bend() {
    let folium = inside("x^3 + y^3 < 3xy", 1e3).to_region().unwrap();
    let cubics = folium.converted(Conversion::Cubics, 0.028).unwrap();
    for edge in cubics.edges() {
        for point in (1..32).map(|i| at_fraction(edge.curve(), f64::from(i) / 32.0)) {
            assert!(folium.edges().any(|own| own.curve().nearest(point).distance <= 0.028), "at {point}");
        }
    }
}

#[test]
fn implicit_edges_cross_touch_and_overlap_other_kinds() {
    let circle = inside("x^2 + y^2 < 1", 2.0);
    assert!(run(Xor, &[circle.clone(), disc([0.0, 0.0], 1.0)]).is_empty());
    assert!(run(Xor, &[circle.clone(), circle.transformed(motion(0.3, [0.0; 2])).unwrap()]).is_empty());
    assert!(
        run(Xor, &[inside("x^2 + 4y^2 < 4", 3.0), Shape::ellipse([0.0, 0.0], [2.0, 1.0], 0.0).unwrap()]).is_empty()
    );
    assert_eq!(counts(&run(Difference, &[inside("x^4 + y^4 < 1", 2.0), disc([0.0, 0.0], 1.0)])), [4, 0, 8]);

    // Whichever half is kept, the start of the oval leaves no trace in it.
    for side in [-2.0, 2.0] {
        let half = run(Intersection, &[circle.clone(), rectangle([0.0, -2.0], [side, 2.0])]);
        assert_eq!(half.edges().filter(|edge| matches!(edge.curve(), Curve::Implicit(_))).count(), 1);
        assert_abs_diff_eq!(half.area(), PI / 2.0, epsilon = 1e-14);
    }
}

#[cfg(feature = "json")]
#[test]
fn jobs_take_inequalities() {
    use curvesweep::io::json::answer;
    let job = |op: &str, text: &str| {
        answer(&format!(r#"{{"op":"{op}","shapes":[{{"inside":"{text}","box":[-2,-2,2,2]}}]}}"#))
    };
    assert!(job("union", "x^2+y^2-1").contains(r#""type":"implicit","polynomial":"x^2 + y^2 - 1""#));
    assert!(job("subdivide", "y^2-x^3").contains(r#"{"at":[0.0,0.0],"kinds":["singular"]}"#));
    assert!(job("union", "x^2+").contains("shape 0: column 5 of the polynomial"));
}

/// The triple point has no exact coordinates, and each of the six branches must leave it in its true direction.
#[test]
fn a_sheared_trifolium_keeps_its_three_leaves() {
    let [x, y] = ["((2 - 15x - 8y)/10)", "((11x + 9y - 4)/10)"];
    let region = inside(&format!("({x}^2 + {y}^2)^2 - {x}^3 + 3{x}{y}^2"), 1e4).to_region().unwrap();
    assert_eq!(region.faces().len(), 3);
    assert!((region.area() - PI / 4.0 * 100.0 / 47.0).abs() < 1e-12);
}
