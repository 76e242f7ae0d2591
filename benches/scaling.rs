//! How time and memory grow with the number of curves. `cargo bench --bench scaling [FAMILY...]`.

mod workloads;

use curvesweep::{Options, Result, boolean};
use peak_alloc::PeakAlloc;
use std::time::Instant;
use workloads::{EVERYDAY, FAMILIES, Job, Random};

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

/// Curves, and runs of which the best counts.
const SIZES: [(usize, usize); 3] = [(10_000, 10), (100_000, 5), (1_000_000, 2)];

/// Milliseconds, and the most megabytes held beyond the input, the result included.
fn measure((operation, shapes): &Job, runs: usize) -> Result<[f64; 2]> {
    let (before, mut best) = (MEMORY.current_usage(), f64::INFINITY);
    MEMORY.reset_peak_usage();
    for _ in 0..runs {
        let start = Instant::now();
        let _region = boolean(*operation, shapes, &Options::new().tolerance(1e-6))?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok([best * 1e3, (MEMORY.peak_usage() - before) as f64 / 1e6])
}

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|word| word == name);
    println!("| family | ms at 4,000 curves | time to 40,000 |");
    for (name, family) in EVERYDAY.into_iter().filter(|(name, _)| is_wanted(name)) {
        let [small, large] = [4000, 40_000].map(|curves| measure(&family(&mut Random(1), curves)?, 10));
        let [small, large] = [small?[0], large?[0]];
        println!("| {name} | {small:.1} | × {:.1} |", large / small);
    }
    println!("\n| family | ms at 1e4 | time to 1e5 | time to 1e6 | MB at 1e6 | memory to 1e5 | memory to 1e6 |");
    for (name, family) in FAMILIES.into_iter().filter(|(name, _)| is_wanted(name)) {
        let [small, medium, large] = SIZES.map(|(curves, runs)| measure(&family(&mut Random(1), curves)?, runs));
        let (small, medium, large) = (small?, medium?, large?);
        let [time, memory] = [0, 1].map(|i| format!("× {:.1} | × {:.1}", medium[i] / small[i], large[i] / medium[i]));
        println!("| {name} | {:.0} | {time} | {:.0} | {memory} |", small[0], large[1]);
    }
    Ok(())
}
