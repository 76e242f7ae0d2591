//! Minkowski sums and differences.

use super::{assert_area, assert_same, beside, curve_of, grown, less, polygon, scattered, some, sound};
use crate::implicit::inside;
use crate::support::{bezier, closed, counts, disc, line, motion, rectangle};
use curvesweep::nalgebra::Matrix3;
use curvesweep::{Curve, Location, Options, Point, Region, Shape, Vector, minkowski_difference, minkowski_sum};
use curvesweep::{Operation, boolean};
use std::f64::consts::PI;

/// Points beside the result's edges and all over a box, unless they are within `gap` of those edges.
fn probes(result: &Region, [min, max]: [Point; 2], gap: f64) -> Vec<Point> {
    let near = some(result.edges(), 8)
        .flat_map(|(i, edge)| [2.0, -2.0].map(|side| beside(edge.curve(), scattered(i), side * gap)));
    // A fit with no play is in no region, so the points keep off the round numbers at which there may be one.
    let (min, max) = (min - Vector::new(0.013, 0.007), max + Vector::new(0.003, 0.019));
    let far = (0..12).map(|i| min + (max - min).component_mul(&Vector::new(scattered(i), (i as f64 + 0.4) / 12.0)));
    let edges = || result.edges().map(|edge| edge.curve());
    near.chain(far).filter(|&point| super::distance_to(edges(), point) > gap).collect()
}

/// A point is in the sum if one shape, turned half way round and moved there, overlaps the other.
#[track_caller]
pub fn summed(a: &Shape, b: &Shape, options: &Options) -> Region {
    let result = sound(minkowski_sum(a, b, options));
    let (Some(one), Some(other)) = (a.bounds(), b.bounds()) else { return result };
    let reach = [one.min() + other.min().coords, one.max() + other.max().coords];
    // The tip of a hair overlaps by less than the default tolerance.
    let (a, b, finest) = (a.to_region().unwrap(), b.to_region().unwrap(), Options::new().tolerance(1e-11));
    for point in probes(&result, reach, 1e-3_f64.max(result.tolerance())) {
        let moved = b.as_shape().transformed(motion(PI, point.into())).unwrap();
        let overlap = boolean(Operation::Intersection, [a.as_shape(), &moved], &finest).unwrap();
        assert_eq!(result.classify(point) == Location::Inside, !overlap.is_empty(), "at {point}");
    }
    result
}

/// A point is in the difference if nothing of the piece sticks out when it is moved there.
#[track_caller]
pub fn eroded(container: &Shape, piece: &Shape, options: &Options) -> Region {
    let result = sound(minkowski_difference(container, piece, options));
    let (Some(one), Some(other)) = (container.bounds(), piece.bounds()) else { return result };
    let reach = [one.min() - other.min().coords, one.max() - other.max().coords];
    for point in probes(&result, reach, 1e-3_f64.max(result.tolerance())) {
        // A hair of the piece may stick out, and be thinner than the default tolerance.
        let moved = piece.transformed(motion(0.0, point.into())).unwrap();
        let excess = boolean(Operation::Difference, [&moved, container], &Options::new().tolerance(1e-11)).unwrap();
        assert!(
            (result.classify(point) == Location::Inside) == excess.is_empty()
                || excess.area() < 1e-12 && !excess.is_empty(),
            "at {point}"
        );
    }
    result
}

fn frame(half: f64, wall: f64) -> Shape {
    less(rectangle([-half; 2], [half; 2]), rectangle([wall - half; 2], [half - wall; 2]))
}

fn both(one: Shape, other: Shape) -> Shape {
    one.union(other).unwrap().as_shape().clone()
}

#[test]
fn a_hole_survives_only_where_the_other_shape_fits_in_it() {
    for (half, wanted, area) in
        [(1.0, [1, 1, 8], 108.0), (4.0, [1, 0, 4], 324.0), (4.5, [1, 0, 4], 361.0), (8.0, [1, 1, 8], 651.0)]
    {
        let (a, b) = (frame(5.0, 1.0), frame(half, 0.5));
        for result in [summed(&a, &b, &Options::new()), summed(&b, &a, &Options::new())] {
            assert_eq!(counts(&result), wanted, "with {half}");
            assert_area(&result, area);
        }
    }
    let ring = |outer, inner| less(disc([0.0, 0.0], outer), disc([0.0, 0.0], inner));
    assert_area(&summed(&ring(5.0, 4.0), &ring(2.0, 1.0), &Options::new()), 45.0 * PI);
    // Its box would fit in the hole's, but it does not.
    assert_eq!(counts(&summed(&ring(5.0, 4.0), &frame(3.5, 0.5), &Options::new()))[..2], [1, 0]);
}

#[test]
fn a_void_is_sealed_and_pieces_pair_off() {
    let bottle = less(frame(5.0, 1.0), rectangle([-0.5, 0.0], [0.5, 9.0]));
    assert_eq!(counts(&summed(&bottle, &rectangle([0.0, 0.0], [2.0, 2.0]), &Options::new())), [1, 1, 8]);
    assert_eq!(counts(&summed(&bottle, &rectangle([0.0, 0.0], [1.0, 1.0]), &Options::new())), [1, 1, 8]);
    let pair = |far: [f64; 2]| both(disc([0.0, 0.0], 1.0), disc(far, 0.5));
    let result = summed(&pair([9.0, 0.0]), &pair([0.0, 9.0]), &Options::new());
    assert_eq!(counts(&result), [4, 0, 4]);
    assert_area(&result, 9.5 * PI);
}

#[test]
fn with_a_disc_it_is_an_offset() {
    let wave = closed(vec![bezier([[0.0, 0.0], [9.0, 9.0], [-3.0, -6.0], [6.0, 3.0]])], &[[6.0, 6.0], [0.0, 6.0]]);
    let shapes = [Shape::new([wave]), frame(3.0, 1.5), inside("(x^2+y^2-x)^2 < x^2+y^2", 3.0)];
    for (shape, round) in
        shapes.iter().flat_map(|shape| [(shape, disc([0.0; 2], 0.5)), (shape, inside("x^2+y^2 < 1/4", 1.0))])
    {
        assert_same(&summed(shape, &round, &Options::new()), &grown(shape, 0.5));
        assert_same(&eroded(shape, &round, &Options::new()), &grown(shape, -0.5));
    }
}

#[test]
fn a_convex_shape_and_its_own_image() {
    let ellipse = Shape::ellipse([0.0, 0.0], [3.0, 1.0], 0.4).unwrap();
    let half = ellipse.transformed(Matrix3::new_scaling(0.5)).unwrap();
    assert_area(&summed(&ellipse, &half, &Options::new()), 6.75 * PI);
    assert_area(&eroded(&ellipse, &half, &Options::new()), 0.75 * PI);
    assert!(eroded(&ellipse, &ellipse, &Options::new()).is_empty());
    let swept = summed(&ellipse, &polygon([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]), &Options::new());
    assert_eq!(swept.edges().filter(|edge| matches!(edge.curve(), Curve::Ellipse(_))).count(), 3);
}

/// Each has a convex and a concave stretch that match, and whose convolution is a single point. The areas are those of
/// fine flattenings, extrapolated.
#[test]
fn a_part_with_an_inflection_and_its_like() {
    let wave = |y: f64| bezier([[-15.0, y], [-3.0, y], [5.0, y + 4.0], [15.0, y + 4.0]]);
    let tile = Shape::new([closed(vec![wave(0.0)], &[[15.0, 10.0], [-15.0, 10.0]])]);
    let back = wave(-6.0).transformed(motion(PI, [0.0; 2])).unwrap();
    let blade = Shape::new([[wave(-6.0), line([15.0, -2.0], [15.0, 6.0]), back, line([-15.0, 2.0], [-15.0, -6.0])]]);
    for (part, angle, area) in [(&tile, 0.0, 983.711_601), (&blade, PI, 1_007.423_203)] {
        for (turn, scale) in [(0.0, 1.0), (1e-13, 1.0), (1e-9, 1.0), (0.0, 1.0 + 1e-14), (0.0, 1.0 - 1e-9)] {
            let like = part.transformed(motion(angle + turn, [0.0; 2]) * Matrix3::new_scaling(scale)).unwrap();
            let sum = summed(part, &like, &Options::new());
            approx::assert_abs_diff_eq!(sum.area(), area, epsilon = 2e-4);
            assert!(sum.edges().len() < 40, "{} edges", sum.edges().len());
        }
    }
    assert!(eroded(&tile, &tile, &Options::new()).is_empty());
    assert!(eroded(&blade, &blade, &Options::new()).is_empty());
}

#[test]
fn a_piece_fits_around_islands_and_in_parts() {
    let sheet = less(rectangle([-9.0, -9.0], [9.0, 9.0]), rectangle([-1.0, -1.0], [1.0, 1.0]));
    let around = eroded(&sheet, &frame(3.0, 1.0), &Options::new());
    assert_eq!(counts(&around), [2, 1, 12]);
    assert_area(&around, 144.0 - 64.0 + 4.0);
    let feet = both(rectangle([0.0, 0.0], [1.0, 1.0]), rectangle([10.0, 0.0], [11.0, 1.0]));
    let stones = both(rectangle([0.0, 0.0], [3.0, 3.0]), rectangle([11.0, 1.0], [15.0, 5.0]));
    assert_area(&eroded(&stones, &feet, &Options::new()), 1.0);
    assert!(eroded(&rectangle([0.0, 0.0], [9.0, 1.0]), &rectangle([0.0, 0.0], [1.0, 1.0]), &Options::new()).is_empty());
}

#[test]
fn operands_of_very_different_sizes() {
    let (plate, hair) = (rectangle([0.0, 0.0], [1.0, 1.0]), rectangle([0.0, 0.0], [5.0, 1e-5]));
    assert_area(&sound(minkowski_sum(&plate, &hair, &Options::new().tolerance(1e-2))), 6.0);
    assert_area(&sound(minkowski_sum(&plate, disc([0.0, 0.0], 1e-12), &Options::new())), 1.0);
    assert_area(&sound(minkowski_difference(&plate, disc([0.0, 0.0], 1e-12), &Options::new())), 1.0);
    assert!(sound(minkowski_sum(&plate, Shape::default(), &Options::new())).is_empty());
}

#[test]
fn an_edge_is_the_sum_of_its_sources() {
    let a = less(Shape::ellipse([0.0, 0.0], [5.0, 3.0], 0.4).unwrap(), polygon([[-2.0, -2.0], [9.0, 0.0], [0.0, 2.0]]));
    let b = Shape::new([closed(vec![bezier([[0.0, 0.0], [0.5, 0.9], [0.7, 0.1]])], &[])]);
    for (sign, result) in [(1.0, summed(&a, &b, &Options::new())), (-1.0, eroded(&a, &b, &Options::new()))] {
        assert!(!result.is_empty());
        for edge in result.edges() {
            let [first, second] = edge.sources() else { panic!("{:?}", edge.sources()) };
            assert_eq!([first.shape, second.shape], [0, 1]);
            for (end, point) in [edge.curve().start(), edge.curve().end()].into_iter().enumerate() {
                let [p, q] = [(&a, first), (&b, second)]
                    .map(|(shape, source)| curve_of(shape, source).point_at(source.range[end]));
                approx::assert_abs_diff_eq!(p + q.coords * sign, point, epsilon = 1e-6);
            }
        }
    }
}
