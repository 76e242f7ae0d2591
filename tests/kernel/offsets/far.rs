//! Offsets of many curves, by far more than their size.

use super::paths::beside_path;
use super::properties::{strip, wedge};
use super::{assert_area, assert_same, distance_to, grown_with, less, sound, stroked};
use crate::support::{at_fraction, closed, counts, disc, line, polar, rectangle};
use curvesweep::{Cap, Curve, Join, Operation, Options, Point, Shape, boolean, offset, offset_path, stroke};
use std::f64::consts::{PI, TAU};

fn spot(i: u32) -> Point {
    Point::from(polar(5.0 + 0.05 * f64::from(i * i % 7), TAU * f64::from(i) / 300.0))
}

fn rough_polygon() -> Shape {
    Shape::polygon((0..300).map(spot)).unwrap()
}

fn rough_shapes() -> [Shape; 3] {
    [
        rough_polygon(),
        Shape::bulge_polyline((0..300).map(|i| (spot(i), f64::from(i % 5) / 5.0 - 0.4))).unwrap(),
        Shape::new([closed(vec![Curve::b_spline(3, (0..300).map(spot), (0..304).map(f64::from)).unwrap()], &[])]),
    ]
}

fn curves(shape: &Shape) -> Vec<Curve> {
    shape.contours().flatten().cloned().collect()
}

/// The longest distance is so far beyond the size of the curves that it is taken in steps.
#[test]
fn round_offsets_keep_their_distance() {
    for shape in rough_shapes() {
        for (distance, tolerance) in [(20.0, 1e-5), (-4.0, 1e-5), (20.0, 1e-2), (1e6, 1e-2)] {
            assert_eq!(counts(&grown_with(&shape, distance, &Options::new().tolerance(tolerance)))[..2], [1, 0]);
        }
    }
}

#[test]
fn round_strokes_and_their_sides_keep_their_distance() {
    for shape in &rough_shapes()[..2] {
        let (path, options) = (curves(shape)[..280].to_vec(), Options::new());
        assert_eq!(counts(&stroked(std::slice::from_ref(&path), 6.0, &options))[..2], [1, 1]);
        for side in [3.0, -3.0] {
            assert_eq!(beside_path(&path, side, &options, 1e-7).len(), 1);
        }
    }
}

/// The gaps between the strips that remain are no holes, and the holes that remain are no gaps.
#[test]
fn holes_among_many_islands() {
    let at = |i: u32| [f64::from(i % 8) * 10.0, f64::from(i / 8) * 10.0];
    let dots = Shape::new((0..64).map(|i| curves(&disc(at(i), 0.25))));
    for (distance, wanted) in [(4.75, [64, 0]), (6.0, [1, 49]), (50_f64.sqrt() - 0.25, [1, 0]), (30.0, [1, 0])] {
        assert_eq!(counts(&grown_with(&dots, distance, &Options::new()))[..2], wanted, "at {distance}");
    }
    let plate = less(rectangle([-5.0, -5.0], [75.0, 75.0]), dots);
    let lens = 72.0 * (5.0_f64 / 6.0).acos() - 10.0 * 11_f64.sqrt();
    assert_area(&grown_with(&plate, -5.75, &Options::new()), 49.0 * (100.0 - 36.0 * PI + 2.0 * lens));
}

#[test]
fn a_mitered_stroke_is_the_union_of_its_strips_joins_and_caps() {
    let (reach, options) = (3.0, Options::new());
    for (shape, join) in rough_shapes().iter().zip([Join::Miter(4.0), Join::Bevel]) {
        let path = &curves(shape)[..90];
        let mut parts: Vec<Shape> = path.iter().map(|curve| strip(curve, reach)).collect();
        parts.extend(path.windows(2).map(|pair| wedge(&pair[0], &pair[1], reach, join)));
        let wanted = |parts: &[Shape]| boolean(Operation::Union, parts, &options).unwrap();
        assert_same(&sound(stroke([path], 2.0 * reach, join, Cap::Butt, &options)), &wanted(&parts));
        parts.extend(
            [path[89].clone(), path[0].reversed()]
                .map(|last| strip(&line(last.end(), last.end() + last.derivative_at(1.0).normalize() * reach), reach)),
        );
        assert_same(&sound(stroke([path], 2.0 * reach, join, Cap::Square, &options)), &wanted(&parts));
    }
}

/// A saw of right angles grows into the same saw, √2 times the distance further on.
#[test]
fn miters_move_a_saw() {
    let tooth = |i: u32| [f64::from(i), f64::from(i % 2)];
    let (saw, options) =
        (Shape::polygon((1..200).rev().map(tooth).chain([[1.0, -90.0], [199.0, -90.0]])).unwrap(), Options::new());
    for distance in [20.0_f64, -20.0] {
        let result = sound(offset(&saw, distance, Join::Miter(4.0), &options));
        let window = result.intersection(rectangle([60.0, -50.0], [140.0, 50.0])).unwrap();
        assert_eq!(counts(&window), [1, 0, 83]);
        assert_area(&window, 80.0 * (50.5 + distance * 2_f64.sqrt()));
    }
    let path: Vec<Curve> = (0..200).map(|i| line(tooth(i), tooth(i + 1))).collect();
    let found = offset_path(&path, -20.0, Join::Miter(4.0), &options).unwrap();
    let moved: Vec<Curve> =
        path.iter().map(|side| side.transformed(crate::support::motion(0.0, [0.0, 800_f64.sqrt()])).unwrap()).collect();
    let middle: Vec<Point> = found
        .iter()
        .flat_map(|own| own.curves())
        .map(|curve| at_fraction(curve, 0.5))
        .filter(|p| (60.0..140.0).contains(&p.x))
        .collect();
    assert_eq!(middle.len(), 80);
    assert!(middle.into_iter().all(|point| distance_to(&moved, point) < 1e-9));
}
