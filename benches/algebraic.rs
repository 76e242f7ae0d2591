//! From the text of a polynomial to its region, by degree. `docs/implicit.md` holds the figures.

use curvesweep::{Bounds, Result, Shape};
use std::time::{Duration, Instant};

/// Every term up to a degree, with coefficients from −1 to 1 of so many decimals.
fn dense(degree: u32, decimals: usize, seed: u32) -> String {
    let coefficient = |i: u32, j: u32| f64::from(1 + seed * 997 + i * 31 + j * j * 7 + i * j).powf(1.5).sin();
    let terms =
        (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| format!("{:.decimals$}x^{i}y^{j}", coefficient(i, j))));
    terms.collect::<Vec<_>>().join("+")
}

fn best_time(text: &str) -> Result<Duration> {
    (0..3).try_fold(Duration::MAX, |best, _| {
        let start = Instant::now();
        Shape::implicit(&text.parse()?, Bounds::new([-4.0, -4.0], [4.0, 4.0]))?.to_region()?;
        Ok(best.min(start.elapsed()))
    })
}

fn main() -> Result<()> {
    let named = |texts: &[&str]| texts.iter().map(|&text| text.to_owned()).collect();
    let random = |degree, decimals, count| (0..count).map(|seed| dense(degree, decimals, seed)).collect();
    let quartics = [
        "144(x^4+y^4) - 225(x^2+y^2) + 350x^2y^2 + 81",
        "(x^2+y^2)^2 + 18(x^2+y^2) - 8(x^3-3xy^2) - 27",
        "2x^4 - 3x^2y + y^2 - 2y^3 + y^4",
        "(x^2+y^2)^2 - 2(x^2-y^2) - 1e-6",
    ];
    let conics = |seed: u32| (0..4).map(|i| format!("({})", dense(2, 3, 4 * seed + i))).collect::<String>();
    let rows: [(&str, Vec<String>); 7] = [
        ("classic quartics", named(&quartics)),
        ("dense, degree 4, 3 decimals", random(4, 3, 10)),
        ("dense, degree 8, 3 decimals", random(8, 3, 10)),
        ("dense, degree 8, 16 decimals", random(8, 16, 10)),
        ("four conics, 3 decimals", (0..10).map(conics).collect()),
        ("dense, degree 12, 3 decimals", random(12, 3, 3)),
        ("dense, degree 16, 3 decimals", random(16, 3, 1)),
    ];
    println!("| curves | count | median ms | slowest ms |\n| --- | --- | --- | --- |");
    for (name, texts) in rows {
        let mut times = texts.iter().map(|text| best_time(text)).collect::<Result<Vec<_>>>()?;
        times.sort();
        let [median, slowest] = [times.len() / 2, times.len() - 1].map(|i| times[i].as_secs_f64() * 1e3);
        println!("| {name} | {} | {median:.1} | {slowest:.1} |", times.len());
    }
    Ok(())
}
