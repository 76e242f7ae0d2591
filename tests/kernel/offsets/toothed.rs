//! Minkowski sums and differences of toothed parts, whose convolutions are culled.

use super::minkowski::{eroded, summed};
use super::{assert_area, assert_same, less, sound};
use crate::properties::check_cases;
use crate::support::{bezier, counts, disc, line, motion, polar, rectangle};
use curvesweep::{Curve, Operation, Options, Point, Region, Shape, boolean, minkowski_difference, minkowski_sum};
use proptest::collection::vec;
use proptest::prelude::*;
use std::f64::consts::{FRAC_PI_2, TAU};

fn gear(radius: f64, teeth: u32) -> Shape {
    let tooth = [(0.9, 0.0), (1.0, 0.2), (1.0, 0.45), (0.9, 0.65)];
    let corners =
        |i: u32| tooth.map(|(height, at)| polar(radius * height, TAU * (f64::from(i) + at) / f64::from(teeth)));
    Shape::polygon((0..teeth).flat_map(corners).map(Point::from)).unwrap()
}

/// The sides of a star about the origin. Each tooth is a height, a phase, and how its side bends.
fn star(teeth: &[(f64, f64, f64)], size: f64, kind: u32) -> Vec<Curve> {
    let corner = |i: usize| {
        let (height, phase, _) = teeth[i % teeth.len()];
        let angle = TAU * ((i % teeth.len()) as f64 + phase) / teeth.len() as f64;
        Point::from(polar(size * (if i.is_multiple_of(2) { 0.7 } else { 0.3 } + height), angle))
    };
    let side = |i: usize| {
        let (from, to, bend) = (corner(i), corner(i + 1), teeth[i].2);
        match kind {
            0 => Curve::arc(from, to, bend).unwrap(),
            1 => bezier([from, from.lerp(&to, 0.5) * (1.0 + bend), to].map(<[f64; 2]>::from)),
            _ => line(from, to),
        }
    };
    (0..teeth.len()).map(side).collect()
}

/// The sectors of a star have so few sides that their convolutions are noded whole.
#[test]
fn a_star_gives_what_its_sectors_give() {
    let teeth = || (50..60_usize).prop_flat_map(|count| vec((0.0..0.3, 0.0..0.3, -0.01..0.01), 2 * count));
    let sizes = prop_oneof![Just(1.0), 0.2..1.0];
    check_cases((teeth(), teeth(), sizes, 0..8_u32, 3..9), 16, |(a, b, size, kind, digits)| {
        let (options, fine) = (Options::new().tolerance(0.1_f64.powi(digits)), Options::new().tolerance(1e-8));
        let (part, sides) = (Shape::new([star(&a, 1.0, kind)]), star(&b, size, kind + 1));
        let (other, origin) = (Shape::new([sides.clone()]), Point::origin());
        let sector = |side: &Curve| Shape::new([[line(origin, side.start()), side.clone(), line(side.end(), origin)]]);
        let by_sectors = |operation, each: &dyn Fn(Shape) -> Region| {
            sound(boolean(operation, sides.iter().map(sector).map(each), &fine))
        };
        let union = by_sectors(Operation::Union, &|sector| minkowski_sum(&part, sector, &fine).unwrap());
        assert_same(&sound(minkowski_sum(&part, &other, &options)), &union);

        let sheet = less(rectangle([-2.4; 2], [2.6; 2]), part.clone());
        let common =
            by_sectors(Operation::Intersection, &|sector| minkowski_difference(&sheet, sector, &fine).unwrap());
        assert_same(&sound(minkowski_difference(&sheet, &other, &options)), &common);
    });
}

/// Their whole convolution crosses itself about a million times.
#[test]
fn two_gears_cost_few_crossings() {
    let sum = summed(&gear(50.0, 100), &gear(30.0, 101), &Options::new().tolerance(1e-6));
    assert_eq!(counts(&sum)[..2], [1, 0]);
    assert!(sum.statistics().crossings < sum.edges().len(), "{:?}", sum.statistics());
}

/// The teeth of one comb lie across those of the other, so the sum is a rectangle with two corners cut off.
#[test]
fn crossed_combs() {
    let tooth = |i: u32| [[0.0, 9.0], [1.0, 9.0], [1.0, 1.0], [2.0, 1.0]].map(|[x, y]| [x + 2.0 * f64::from(i), y]);
    let comb = Shape::polygon((0..30).flat_map(tooth).chain([[60.0, 0.0], [0.0, 0.0]])).unwrap();
    let sum = summed(&comb, &comb.transformed(motion(FRAC_PI_2, [0.0; 2])).unwrap(), &Options::new());
    assert_eq!(counts(&sum), [1, 0, 8]);
    assert_area(&sum, 69.0 * 69.0 - 2.0 * 8.0);
}

#[test]
fn a_gear_has_room_in_a_ring_gear_only_if_that_is_larger() {
    let (pinion, ring) = (gear(3.0, 90), |radius| less(disc([0.0; 2], 9.0), gear(radius, 101)));
    for (radius, holes) in [(3.1, 0), (3.5, 1), (7.0, 1)] {
        assert_eq!(counts(&summed(&ring(radius), &pinion, &Options::new()))[..2], [1, holes], "with {radius}");
        assert_eq!(eroded(&gear(radius, 101), &pinion, &Options::new()).faces().len(), holes, "with {radius}");
    }
}

#[cfg(feature = "parallel")]
#[test]
fn the_number_of_threads_changes_no_bit() {
    let [alone, shared] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| minkowski_sum(gear(50.0, 100), gear(30.0, 101), &Options::new()).unwrap())
    });
    assert_eq!(alone, shared);
}
