//! Special points, against closed forms.

use super::{polynomial, square};
use curvesweep::PointKind::{self, Inflection, Singular, XExtreme, YExtreme};
use curvesweep::{Curve, Options, subdivide};

/// All points of a kind in the box from −3 to 3, by x and then y.
#[track_caller]
fn assert_points(text: &str, kind: PointKind, wanted: &[[f64; 2]]) {
    let parts = polynomial(text).subdivide(square(3.0)).unwrap();
    let found: Vec<_> = parts.points.iter().filter(|point| point.kinds.contains(&kind)).map(|p| p.point).collect();
    let is_near = |(found, wanted): (&curvesweep::Point, &[f64; 2])| {
        (0..2).all(|i| (found[i] - wanted[i]).abs() <= 4e-16 * wanted[i].abs())
    };
    assert!(found.len() == wanted.len() && found.iter().zip(wanted).all(is_near), "{text}: {kind:?} at {found:?}");
}

#[test]
fn every_kind_of_singular_point() {
    let at_origin = [
        "y^2 = x^2(x+1)",
        "y^2 = x^3",
        "x^2 = y^3",
        "y^2 = x^4",
        "(y - x^2)^2 = x^5",
        "(x^2+y^2)^2 = x^3 - 3xy^2",
        "x^2 + y^2",
        "x^4 + y^6",
        "y^3 = x^4",
        "x(x^2+y^2) = x^4 + x^2y^2 + y^4",
        "y(x^2+y^2)",
    ];
    for text in at_origin {
        assert_points(text, Singular, &[[0.0, 0.0]]);
        assert_points(&text.replace('x', "(x-0.1)").replace('y', "(y+1/3)"), Singular, &[[0.1, -1.0 / 3.0]]);
    }
    let root = 2_f64.sqrt();
    assert_points("(x^2-2)^2 + (y^2-2)^2", Singular, &[[-root, -root], [-root, root], [root, -root], [root, root]]);
    assert_points("(x^2-2)^2 + (y-x)^2", Singular, &[[-root, -root], [root, root]]);
}

#[test]
fn a_hair_from_singular_is_not_singular() {
    assert_points("y^2 = x^2(x+1) + 1e-80", Singular, &[]);
    assert_points("x^2 + y^2 + 1e-80", Singular, &[]);
    assert_points("(x^2 + y^2 + 1e-80)(x^2 + (y-1)^2)((x-1)^2 + y^2)", Singular, &[[0.0, 1.0], [1.0, 0.0]]);
    assert_points("x^2 + y^2 = 1e-80", XExtreme, &[[-1e-40, 0.0], [1e-40, 0.0]]);
}

#[test]
fn no_oval_is_too_small_to_be_found() {
    let text = "(y - x^3 - 2)((x-0.7)^2 + (y-0.3)^2 - 1e-24)";
    assert_points(text, XExtreme, &[[0.7 - 1e-12, 0.3], [0.7 + 1e-12, 0.3]]);
}

#[test]
fn extremes_and_inflections() {
    assert_points("y = x^3 - 3x", YExtreme, &[[-1.0, 2.0], [1.0, -2.0]]);
    assert_points("y = x^3 - 3x", Inflection, &[[0.0, 0.0]]);
    assert_points("x^4 + y^4 = 1", Inflection, &[]);
    assert_points("x = y^3", Inflection, &[[0.0, 0.0]]);
    assert_points("x = y^3", XExtreme, &[[0.0, 0.0]]);
    let third = 3_f64.sqrt().recip();
    assert_points("y(1 + x^2) = 1", Inflection, &[[-third, 0.75], [third, 0.75]]);
}

#[test]
fn lines_repeated_factors_and_asymptotes() {
    assert_points("(x - 0.6)(x^2 + y^2 - 1)^2", Singular, &[[0.6, -0.8], [0.6, 0.8]]);
    assert_points("x^3 y^2 (x^2 - 2y^2)", Singular, &[[0.0, 0.0]]);
    assert_points("(x - 1)(x^2 + y^2 - 1)", Singular, &[[1.0, 0.0]]);
    assert_points("x(xy - 1)", Singular, &[]);
    let edges = |text: &str| polynomial(text).subdivide(square(3.0)).unwrap().edges;
    assert_eq!(["x(xy - 1)", "x^2 + y^2 + 1", "5", "(x^2 - 1)(y^2 - 1)"].map(|text| edges(text).len()), [3, 0, 0, 12]);
    assert!(edges("x^2 - 2y^2").iter().all(|edge| matches!(edge.curve, Curve::Line(_))));
    assert!(polynomial("x - x").subdivide(square(1.0)).is_err());
}

#[test]
fn a_turned_arc_is_cut_at_its_new_extremes() {
    let cubic = Curve::implicit(&polynomial("y = x^3"), [-1.0, -1.0], &[], [1.0, 1.0]).unwrap();
    let sheared = cubic.transformed(curvesweep::nalgebra::Matrix3::new(1.0, 0.0, 0.0, -0.75, 1.0, 0.0, 0.0, 0.0, 1.0));
    let parts = subdivide(&[sheared.unwrap()], &Options::new()).unwrap();
    let inner: Vec<_> =
        parts.points[1..4].iter().map(|point| (point.kinds[0], (point.point.x * 1e12).round())).collect();
    assert_eq!((parts.points.len(), inner), (5, vec![(YExtreme, -5e11), (Inflection, 0.0), (YExtreme, 5e11)]));
}
