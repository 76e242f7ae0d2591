//! Minkowski sums of detailed parts, at two sizes. `docs/planning.md` holds the figures.

use curvesweep::{Curve, Options, Point, Result, Shape, minkowski_sum};
use std::f64::consts::TAU;
use std::time::Instant;

/// From −1 to 1, with no pattern.
fn noise(i: u32) -> f64 {
    (f64::from(i + 1).powf(1.5).sin() * 1e4).fract()
}

/// Points all round the origin. `radius` gets the index and the angle of each.
fn around(count: u32, radius: impl Fn(u32, f64) -> f64) -> Vec<Point> {
    let angles = (0..count).map(|i| (i, TAU * f64::from(i) / f64::from(count)));
    angles.map(|(i, angle)| Point::new(angle.cos(), angle.sin()) * radius(i, angle)).collect()
}

fn lobes(size: f64, angle: f64) -> f64 {
    size * (1.0 + 0.2 * (2.0 * angle + size).sin() + 0.15 * (3.0 * angle).sin() + 0.07 * (7.0 * angle - size).sin())
}

fn oval(count: u32, size: f64) -> Result<Shape> {
    Shape::polygon(around(count, |_, angle| size / (angle + size).cos().hypot(1.5 * (angle + size).sin())))
}

fn lobed(count: u32, size: f64) -> Result<Shape> {
    Shape::polygon(around(count, |_, angle| lobes(size, angle)))
}

fn traced(count: u32, size: f64) -> Result<Shape> {
    Shape::polygon(around(count, |i, angle| lobes(size, angle) + 2.0 * size / f64::from(count) * noise(i)))
}

fn gear(count: u32, size: f64) -> Result<Shape> {
    Shape::polygon(around(count, |i, _| if i % 4 < 2 { size } else { 0.9 * size }))
}

fn jagged(count: u32, size: f64) -> Result<Shape> {
    Shape::polygon(around(count, |i, _| size * (0.75 + 0.25 * noise(i + count))))
}

/// A smooth outline with a tenth as many cubics.
fn wavy(count: u32, size: f64) -> Result<Shape> {
    let points = around(count / 10, |i, _| size * (1.0 + 30.0 / f64::from(count) * noise(i + count)));
    let at = |i: usize| points[i % points.len()];
    let cubic = |i| {
        Curve::bezier([at(i), at(i) + (at(i + 1) - at(i - 1)) / 6.0, at(i + 1) - (at(i + 2) - at(i)) / 6.0, at(i + 1)])
    };
    Ok(Shape::new([(1..=points.len()).map(cubic).collect::<Result<Vec<_>>>()?]))
}

type Part = fn(u32, f64) -> Result<Shape>;

fn main() -> Result<()> {
    let rows: [(&str, Part); 6] = [
        ("convex polygons", oval),
        ("lobed polygons", lobed),
        ("traced outlines", traced),
        ("gears", gear),
        ("jagged polygons", jagged),
        ("wavy splines, a tenth as many", wavy),
    ];
    println!(
        "| two parts of n edges | ms at 400 | edges out | ms at 4,000 | edges out |\n| --- | --- | --- | --- | --- |"
    );
    for (name, part) in rows {
        print!("| {name} |");
        for count in [400, 4000] {
            let (a, b, mut best, mut edges) = (part(count, 50.0)?, part(count + 4, 30.0)?, f64::MAX, 0);
            for _ in 0..3 {
                let start = Instant::now();
                edges = minkowski_sum(&a, &b, &Options::new().tolerance(1e-6))?.edges().len();
                best = best.min(start.elapsed().as_secs_f64() * 1e3);
            }
            print!(" {best:.1} | {edges} |");
        }
        println!();
    }
    Ok(())
}
