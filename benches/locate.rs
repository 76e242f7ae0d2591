//! Point location among 1e5 edges, and the time to build it. `cargo bench --bench locate`.

use curvesweep::arrangement::Arrangement;
use curvesweep::{Curve, Options, Point, Result, Vector};
use peak_alloc::PeakAlloc;
use std::f64::consts::TAU;
use std::hint::black_box;
use std::time::Instant;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

const QUERIES: usize = 1_000_000;
/// Points timed together. No point is asked twice, and the median batch counts, which other processes hardly disturb.
const BATCH: usize = 500;

/// A number from 0 to 1.
type Random<'a> = &'a mut dyn FnMut() -> f64;
/// The i-th curve of a drawing that fills the unit square.
type Family = fn(Random, f64) -> Result<Curve>;

const FAMILIES: [(&str, u32, Family); 6] = [
    ("short lines", 20_000, |random, _| {
        let from = spot(random);
        Curve::line(from, from + heading(random) * 0.018)
    }),
    ("long lines", 370, |random, _| {
        let (middle, along) = (spot(random), heading(random));
        Curve::line(middle - along, middle + along)
    }),
    ("hatch", 100_000, |_, i| Curve::line([0.0, i * 1e-5], [1.0, i * 1e-5 + 0.01])),
    ("circles", 9_100, |random, _| circle(spot(random), 0.005 + 0.004 * random())),
    ("rings", 100_000, |_, i| circle(Point::new(0.5, 0.5), (i + 1.0) * 5e-6)),
    ("cubics", 17_000, |random, _| {
        let from = spot(random);
        Curve::bezier([(); 4].map(|()| from + heading(random) * 0.01))
    }),
];

fn spot(random: Random) -> Point {
    Point::new(random(), random())
}

fn heading(random: Random) -> Vector {
    let (sin, cos) = (TAU * random()).sin_cos();
    Vector::new(cos, sin)
}

fn circle(center: Point, radius: f64) -> Result<Curve> {
    Curve::arc_about(center, center + Vector::x() * radius, TAU)
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (black_box(work()), start.elapsed().as_secs_f64())
}

fn main() -> Result<()> {
    println!("| family | edges | faces | arrange, ms | map, ms | map, MB | locate, µs | all faces as regions, ms |");
    println!("| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (name, count, family) in FAMILIES {
        let mut state = 1_u64;
        let mut random = || {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            (state >> 11) as f64 / (1_u64 << 53) as f64
        };
        let curves = (0..count).map(|i| family(&mut random, f64::from(i))).collect::<Result<Vec<_>>>()?;
        let points: Vec<Point> = (0..QUERIES).map(|_| spot(&mut random)).collect();
        let (arrangement, arranging) = timed(|| Arrangement::new(&curves, &Options::new()));
        let (arrangement, before) = (arrangement?, MEMORY.current_usage());
        let (_, mapping) = timed(|| arrangement.cells().len());
        let megabytes = (MEMORY.current_usage() - before) as f64 / 1e6;
        let locate =
            |batch: &[Point]| batch.iter().map(|&point| arrangement.face_at(point).id().index()).sum::<usize>();
        let mut times: Vec<f64> = points.chunks(BATCH).map(|batch| timed(|| locate(batch)).1).collect();
        times.sort_by(f64::total_cmp);
        let (outcome, regions) = timed(|| arrangement.bounded_faces().try_for_each(|face| face.to_region().map(drop)));
        outcome?;
        println!(
            "| {name} | {} | {} | {:.0} | {:.0} | {megabytes:.0} | {:.2} | {:.0} |",
            arrangement.edges().len(),
            arrangement.faces().len(),
            1e3 * arranging,
            1e3 * mapping,
            1e6 * times[times.len() / 2] / BATCH as f64,
            1e3 * regions,
        );
    }
    Ok(())
}
