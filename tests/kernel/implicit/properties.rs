//! Random polynomials, products of conics, and affine images of singular curves.

use super::{inside, polynomial, square};
use crate::properties::check_cases;
use crate::support::{assert_sound, counts, motion};
use curvesweep::{Location, Point, PointKind, Region, Vector};
use proptest::prelude::*;

type Terms = Vec<(i32, i32, i32)>;

/// With the area of f < 0 and the number of singular points, which an affine map scales and keeps.
const SINGULAR: [(&str, f64, usize); 6] = [
    ("(x^2+y^2)^2 - 2(x^2-y^2)", 2.0, 1),
    ("(x^2+y^2-x)^2 - (x^2+y^2)", 1.5 * std::f64::consts::PI, 1),
    ("(x^2+y^2-1)^3 + 27x^2y^2", 0.375 * std::f64::consts::PI, 4),
    ("(x^2+y^2)^2 - (x^3-3xy^2)", 0.25 * std::f64::consts::PI, 1),
    ("y^2 - x^4 + x^6", 0.25 * std::f64::consts::PI, 1),
    ("y^2 - x^3 + x^4", 0.125 * std::f64::consts::PI, 1),
];

fn terms(degree: i32, size: i32) -> impl Strategy<Value = Terms> {
    let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
    powers.map(|(i, j)| prop_oneof![1 => Just(0), 3 => -size..=size].prop_map(move |c| (c, i, j))).collect::<Vec<_>>()
}

fn text(terms: &Terms) -> String {
    format!("({})", terms.iter().map(|(c, i, j)| format!("{c}x^{i}y^{j}")).collect::<Vec<_>>().join("+"))
}

/// The value, the size of the gradient, and the sum of the sizes of the terms.
fn evaluate(terms: &Terms, p: Point) -> [f64; 3] {
    let term = |c: i32, i: i32, j: i32| if c == 0 { 0.0 } else { f64::from(c) * p.x.powi(i) * p.y.powi(j) };
    let gradient: Vector =
        terms.iter().map(|&(c, i, j)| Vector::new(term(c * i, i - 1, j), term(c * j, i, j - 1))).sum();
    let values = || terms.iter().map(|&(c, i, j)| term(c, i, j));
    [values().sum(), gradient.norm(), values().map(f64::abs).sum()]
}

fn assert_survives_a_file(region: &Region) {
    #[cfg(feature = "json")]
    {
        use curvesweep::io::json;
        let drawing = json::read(&json::write(&region.clone().into())).unwrap();
        assert_eq!(drawing.region(), Some(region));
        for (read, edge) in drawing.curves().zip(region.edges()) {
            approx::assert_abs_diff_eq!(read, edge.curve(), epsilon = 1e-12);
        }
    }
    assert_eq!(region.validate(), Ok(()));
}

/// The region holds just the points where the product is negative, and the edges are monotone and on the curve.
fn check_product(factors: &[Terms]) {
    let product = factors.iter().map(text).collect::<Vec<_>>().join("*");
    let region = inside(&product, 2.0).to_region().unwrap();
    assert_sound(&region);
    assert_survives_a_file(&region);
    for i in 0..60 {
        let point =
            Point::from([0.754_877_666, 0.569_840_291].map(|step| (f64::from(i + 1) * step).fract() * 4.0 - 2.0));
        let value: f64 = factors.iter().map(|terms| evaluate(terms, point)[0]).product();
        assert_eq!(region.classify(point) == Location::Inside, value < 0.0, "{product} at {point}");
    }
    for edge in polynomial(&product).subdivide(square(2.0)).iter().flat_map(|parts| &parts.edges) {
        let points = (0..=8).map(|i| edge.curve.point_at(f64::from(i) / 8.0)).collect::<Vec<_>>();
        let is_on = |[value, slope, size]: [f64; 3]| value.abs() <= 1e-14 * (slope + size);
        assert!(points.iter().all(|&p| factors.iter().any(|terms| is_on(evaluate(terms, p)))), "{product} strays");
        let (chord, steps) =
            (points[8] - points[0], points.windows(2).map(|pair| pair[1] - pair[0]).collect::<Vec<_>>());
        assert!(steps.iter().all(|step| step.component_mul(&chord).min() >= -1e-14), "{product} turns back");
        let turns = || steps.windows(2).map(|pair| pair[0].perp(&pair[1]));
        assert!(turns().all(|turn| turn > -1e-14) || turns().all(|turn| turn < 1e-14), "{product} bends both ways");
    }
}

#[test]
fn random_polynomials() {
    check_cases((2..=8).prop_flat_map(|degree| terms(degree, 9)), 2, |terms| check_product(&[terms]));
}

#[test]
fn products_of_conics() {
    check_cases(prop::collection::vec(terms(2, 2), 2..=4), 3, |factors| check_product(&factors));
}

#[test]
fn affine_images_of_singular_curves() {
    let maps = prop::array::uniform6(-20..=20).prop_filter("no inverse", |m: &[i32; 6]| m[0] * m[4] != m[1] * m[3]);
    check_cases((prop::sample::select(&SINGULAR[..]), maps), 2, |((curve, area, singular), m)| {
        let row = |m: &[i32]| format!("(({}X + {}Y + {})/10)", m[0], m[1], m[2]);
        let (image, scale) =
            (curve.replace('x', &row(&m[..3])).replace('y', &row(&m[3..])), f64::from(m[0] * m[4] - m[1] * m[3]));
        let points = polynomial(&image).subdivide(square(1e4)).unwrap().points;
        assert_eq!(points.iter().filter(|point| point.kinds == [PointKind::Singular]).count(), singular, "{image}");
        let region = inside(&image, 1e4).to_region().unwrap();
        assert_sound(&region);
        approx::assert_relative_eq!(region.area(), area * 100.0 / scale.abs(), max_relative = 1e-10);
        let turned = region.transformed(motion(f64::from(m[2]), [1.0, 2.0])).unwrap();
        assert_survives_a_file(&turned);
        assert_eq!(counts(&turned.union(&turned).unwrap())[..2], counts(&region)[..2], "{image}");
    });
}
