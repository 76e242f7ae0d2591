//! Times curvesweep beside linesweeper, iOverlay and CavalierContours on one thread, and then on two threads alone.
//!
//! `cargo run --release --bin race [PLOT.svg]`

mod peers;
mod plot;
#[path = "../../../../workloads/mod.rs"]
mod workloads;

use curvesweep::{Join, Operation, Options, Shape, boolean, minkowski_sum, offset};
use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use workloads::{EVERYDAY, FAMILIES, Job, Random, gear};

const TOLERANCE: f64 = 1e-6;
/// Each time is measured this often, some way apart.
const TURNS: usize = 5;
const POCKET_DEPTH: f64 = 1.1;
const PEERS: [&str; 3] = ["linesweeper", "iOverlay", "CavalierContours"];

/// Our seconds, and each peer's if it takes the job.
pub struct Row {
    name: String,
    ours: f64,
    peers: [Option<f64>; 3],
}

impl Row {
    fn improve(&mut self, other: &Self) {
        self.ours = self.ours.min(other.ours);
        self.peers = [0, 1, 2].map(|i| self.peers[i].zip(other.peers[i]).map(|(a, b)| a.min(b)));
    }
}

/// The best of as many runs as begin within half a second. Quick work is timed in batches.
fn seconds<T>(work: impl Fn() -> T) -> f64 {
    let (start, mut best, mut batch) = (Instant::now(), f64::INFINITY, 1);
    while start.elapsed().as_secs_f64() < 0.5 {
        let begun = Instant::now();
        (0..batch).for_each(|_| drop(black_box(work())));
        best = best.min(begun.elapsed().as_secs_f64() / f64::from(batch));
        batch = (2e-4 / best).ceil() as u32;
    }
    best
}

fn ours((operation, shapes): &Job) -> f64 {
    let options = Options::new().tolerance(TOLERANCE);
    seconds(|| boolean(*operation, shapes, &options).expect("a valid job"))
}

fn boolean_row(name: String, job: &Job) -> Row {
    Row { name, ours: ours(job), peers: [peers::linesweeper(job), peers::i_overlay(job), peers::cavalier(job)] }
}

fn rows() -> curvesweep::Result<Vec<Row>> {
    let circles = vec![Shape::circle([0.0, 0.0], 1.0)?, Shape::circle([0.5, 0.7], 1.1)?];
    let boxes = vec![Shape::rectangle([0.0, 0.0], [2.0, 2.0])?, Shape::rectangle([0.5, 1.0], [3.0, 3.0])?];
    let mut rows = vec![boolean_row("two circles".into(), &(Operation::Union, circles))];
    rows.push(boolean_row("two boxes".into(), &(Operation::Union, boxes)));
    for (name, family) in FAMILIES {
        rows.push(boolean_row(name.into(), &family(&mut Random(1), 10_000)?));
    }
    for (name, family) in EVERYDAY {
        // linesweeper takes minutes for these.
        let job = family(&mut Random(1), 4000)?;
        rows.push(Row { name: name.into(), ours: ours(&job), peers: [None, peers::i_overlay(&job), None] });
    }
    let (outline, options) = (gear(&mut Random(1), 10_000, 0.0)?, Options::new().tolerance(TOLERANCE));
    let ours = seconds(|| offset(&outline, -POCKET_DEPTH, Join::Round, &options).expect("a valid job"));
    rows.push(Row {
        name: "pocket".into(),
        ours,
        peers: [None, None, Some(peers::cavalier_offset(&outline, POCKET_DEPTH))],
    });
    Ok(rows)
}

fn main() -> Result<(), Box<dyn Error>> {
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let (one, two) = (pool(1)?, pool(2)?);
    let mut best = one.install(rows)?;
    for _ in 1..TURNS {
        best.iter_mut().zip(one.install(rows)?).for_each(|(best, row)| best.improve(&row));
    }
    println!("| job | curvesweep | {} |\n| --- | --- | --- | --- | --- |", PEERS.join(" | "));
    for row in &best {
        let time =
            if row.ours < 1e-4 { format!("{:.1} µs", row.ours * 1e6) } else { format!("{:.1} ms", row.ours * 1e3) };
        let ratios = row.peers.map(|peer| peer.map_or(String::new(), |peer| format!("× {:.1}", peer / row.ours)));
        println!("| {} | {time} | {} |", row.name, ratios.join(" | "));
    }
    if let Some(path) = std::env::args().nth(1) {
        std::fs::write(path, plot::bars(&best))?;
    }
    println!("\n| job of 1e5 curves | ms on one thread | gain on two |\n| --- | --- | --- |");
    let compare = |name: &str, time: &(dyn Fn() -> f64 + Sync)| {
        // In turns, so that both see the machine's quiet moments.
        let turns = (0..TURNS).map(|_| [&one, &two].map(|pool| pool.install(time)));
        let [alone, shared] = turns.fold([f64::INFINITY; 2], |best, turn| [0, 1].map(|i| best[i].min(turn[i])));
        println!("| {name} | {:.0} | × {:.2} |", alone * 1e3, alone / shared);
    };
    for (name, family) in FAMILIES.into_iter().chain(EVERYDAY) {
        let job = family(&mut Random(1), 100_000)?;
        compare(name, &|| ours(&job));
    }
    let (outline, options) = (gear(&mut Random(1), 100_000, 0.0)?, Options::new().tolerance(TOLERANCE));
    let triangle = Shape::polygon([[0.0, 0.0], [0.3, 0.1], [0.1, 0.3]])?;
    compare("pocket", &|| seconds(|| offset(&outline, -POCKET_DEPTH, Join::Round, &options).expect("a valid job")));
    compare("sum", &|| seconds(|| minkowski_sum(&outline, &triangle, &options).expect("a valid job")));
    Ok(())
}
