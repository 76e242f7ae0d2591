//! Input on which rounding gives wrong answers.

use super::Segment;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn segment<S: Strategy<Value = f64> + Clone>(x: S, y: S) -> impl Strategy<Value = Segment> {
    [[x.clone(), y.clone()], [x, y]]
}

fn whole(size: i32) -> impl Strategy<Value = f64> + Clone {
    (-size..=size).prop_map(f64::from)
}

fn nudged(value: f64, ulps: i32) -> f64 {
    [value.next_down(), value, value.next_up()][(ulps + 1) as usize]
}

fn families() -> [BoxedStrategy<Segment>; 8] {
    let tenths = whole(3).prop_map(|value| value * 0.1);
    let one_ulp = (1..4, -1..=1).prop_map(|(value, ulps)| nudged(f64::from(value), ulps));
    let near_concurrent = (0.0..3.2_f64, 0.5..2.0, -2.0..0.1)
        .prop_map(|(angle, a, b)| [a, b].map(|radius: f64| [0.3 + radius * angle.cos(), 0.7 + radius * angle.sin()]));
    let near_collinear = [0.0..1.0, 0.0..1.0].prop_map(|ends| ends.map(|x: f64| [x, 0.1 + x / 3.0]));
    let sizes = select(&[0.0, 5e-324, 1.5e-323, 1e-308, 1e-200, 1e-162, 1e-80, 1.0, 3.0, 1e62, 5e99, 1e100][..]);
    let extreme = (sizes, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size });
    let subnormal = whole(6).prop_map(|value| value * 5e-324);
    [
        segment(whole(1), whole(2)).boxed(),
        segment(whole(4), whole(4)).boxed(),
        segment(tenths.clone(), tenths).boxed(),
        segment(one_ulp.clone(), one_ulp).boxed(),
        near_concurrent.boxed(),
        near_collinear.boxed(),
        segment(extreme.clone(), extreme).boxed(),
        segment(subnormal.clone(), subnormal).boxed(),
    ]
}

/// Checks `cases` lists of segments from each family. `PROPTEST_CASES` multiplies their number.
pub fn for_all(cases: u32, count: std::ops::Range<usize>, check: impl Fn(&[Segment])) {
    let cases = cases * std::env::var("PROPTEST_CASES").map_or(1, |factor| factor.parse().unwrap());
    // At these scales the products of each degree begin to underflow or overflow.
    let powers = prop_oneof![Just(0), select(&[-530, -511, -350, -262, -210, 204, 255, 325][..])];
    for family in families() {
        let config = Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
        let strategy = (prop::collection::vec(family, count.clone()), powers.clone()).prop_map(|(segments, power)| {
            let scale = |value: f64| (value * 2_f64.powi(power)).clamp(-1e100, 1e100);
            segments.iter().map(|segment| segment.map(|end| end.map(scale))).collect::<Vec<Segment>>()
        });
        let outcome = TestRunner::new(config).run(&strategy, |segments| {
            check(&segments);
            Ok(())
        });
        outcome.unwrap();
    }
}

/// The lines of an n × n lattice of cells and both diagonals of every cell, each as one long segment.
pub fn braced_lattice(n: u32) -> Vec<Segment> {
    let size = f64::from(n);
    let lines = (0..=n).map(f64::from).flat_map(|i| [[[i, 0.0], [i, size]], [[0.0, i], [size, i]]]);
    let rising = (1..2 * n).map(|i| f64::from(i) - size).map(|shift| {
        let (x, y) = (shift.max(0.0), (-shift).max(0.0));
        [[x, y], [size - y, size - x]]
    });
    lines.chain(rising.flat_map(|ends| [ends, ends.map(|[x, y]| [size - x, y])])).collect()
}

/// Segments through (1/3, 1/3), which is no `f64`.
pub fn pencil(n: u32) -> Vec<Segment> {
    (0..n).map(f64::from).map(|i| [[1.0, 2.0 * i + 1.0], [0.0, -i]]).collect()
}
