//! Finds the pairs among 1e5 segments with curvesweep and with the sweep of the `geo` crate.
//!
//! `cargo run --release --bin crossings [WORKLOAD...]`

use cpu_time::ThreadTime;
use curvesweep::segments::for_each_crossing;
use geo::algorithm::sweep::{Cross, Intersections};
use std::f64::consts::TAU;
use std::ops::ControlFlow;

type Segment = [[f64; 2]; 2];
/// Makes the segment with the given index.
type Workload = fn(f64, &mut Random) -> Segment;

const COUNT: u32 = 100_000;
const RUNS: usize = 7;
/// A side that has used this many seconds on a workload starts no further run.
const PATIENCE: f64 = 10.0;

const WORKLOADS: [(&str, Workload); 9] = [
    ("dust", |_, random| stick(random, 0.001)),
    ("short", |_, random| stick(random, 0.005)),
    ("medium", |_, random| stick(random, 0.03)),
    ("parallel", |i, random| {
        [[random.next(), i + 2.0 * random.next()], [1e5 + random.next(), i + 2.0 * random.next()]]
    }),
    ("grid", |i, random| {
        let (across, along) = (random.next(), random.next());
        let ends = [[along, across], [along + 0.04, across]];
        if i % 2.0 == 0.0 { ends } else { ends.map(|[x, y]| [y, x]) }
    }),
    ("lattice", |_, random| {
        let [x, y, dx, dy] = [500.0, 500.0, 9.0, 9.0].map(|size| (random.next() * size).floor());
        [[x, y], [x + dx - 4.0, y + dy - 4.0]]
    }),
    ("bundles", |i, random| [0.0, 0.9].map(|x| [(i / 600.0).floor() + x, random.next()])),
    ("outline", |i, _| {
        [i, i + 1.0].map(|i| {
            let angle = TAU * i / f64::from(COUNT);
            let radius = 1.0 + 0.1 * (200.0 * angle).sin();
            [radius * angle.cos(), radius * angle.sin()]
        })
    }),
    ("graph", |i, _| [i, i + 1.0].map(|x| [x, x.sin()])),
];

struct Random(u64);

impl Random {
    /// From 0 to 1.
    fn next(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }
}

fn stick(random: &mut Random, length: f64) -> Segment {
    let (x, y, angle) = (random.next(), random.next(), TAU * random.next());
    [[x, y], [x + length * angle.cos(), y + length * angle.sin()]]
}

/// The number of pairs, and a checksum that does not depend on their order.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Tally(u64, u64);

impl Tally {
    fn add(&mut self, i: usize, j: usize) {
        let pair = (i.min(j) as u64) << 32 | i.max(j) as u64;
        *self = Self(self.0 + 1, self.1.wrapping_add(pair.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)));
    }
}

#[derive(Clone, Copy, Debug)]
struct Numbered(usize, geo::Line);

impl Cross for Numbered {
    type Scalar = f64;

    fn line(&self) -> geo::Line {
        self.1
    }
}

fn ours(segments: &[Segment]) -> Tally {
    let mut tally = Tally::default();
    let flow = for_each_crossing(segments, |i, j| {
        tally.add(i, j);
        ControlFlow::<()>::Continue(())
    });
    assert!(flow.is_ok());
    tally
}

fn theirs(segments: &[Segment]) -> Tally {
    let mut tally = Tally::default();
    let lines = segments.iter().enumerate().map(|(i, &[a, b])| Numbered(i, geo::Line::new(a, b)));
    Intersections::from_iter(lines).for_each(|(a, b, _)| tally.add(a.0, b.0));
    tally
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    println!("| workload | pairs | curvesweep, ms | geo, ms | geo ÷ curvesweep |\n| --- | --- | --- | --- | --- |");
    for (name, workload) in WORKLOADS {
        if !chosen.is_empty() && !chosen.iter().any(|choice| choice == name) {
            continue;
        }
        let mut random = Random(1);
        let segments: Vec<Segment> = (0..COUNT).map(|i| workload(f64::from(i), &mut random)).collect();
        let expected = ours(&segments);
        let mut times = [Vec::new(), Vec::new()];
        for _ in 0..RUNS {
            for (side, times) in [ours, theirs].into_iter().zip(&mut times) {
                if times.iter().sum::<f64>() < PATIENCE {
                    let start = ThreadTime::now();
                    assert_eq!(side(&segments), expected, "the two disagree on {name}");
                    times.push(start.elapsed().as_secs_f64());
                }
            }
        }
        let [ours, theirs] = times.map(|times| 1e3 * times.into_iter().fold(f64::INFINITY, f64::min));
        println!("| {name} | {} | {ours:.1} | {theirs:.1} | {:.2} |", expected.0, theirs / ours);
    }
}
