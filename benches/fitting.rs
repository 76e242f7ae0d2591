//! Fits curves to outlines of two sizes, and converts the passes of a pocket. `docs/fitting.md` holds the figures.

use curvesweep::{Conversion, Curve, Options, Result, Shape, pocket, simplify};
use std::f64::consts::TAU;
use std::time::Instant;

/// From −1 to 1, with no pattern.
fn noise(i: u32) -> f64 {
    (f64::from(i + 1).powf(1.5).sin() * 1e4).fract()
}

/// A lobed outline with steps of about 0.035, and seven lobes to 20,000 points.
fn lobed(count: u32, roughness: f64) -> Result<Shape> {
    let size = f64::from(count) / 20_000.0;
    Shape::polygon((0..count).map(|i| {
        let angle = TAU * f64::from(i) / f64::from(count);
        let radius = 100.0 * size + 10.0 * (7.0 * size * angle).sin() + roughness * noise(i);
        [radius * angle.cos(), radius * angle.sin()]
    }))
}

/// The number of curves that some work gives, and its best time of three in milliseconds.
fn measured(work: impl Fn() -> Result<usize>) -> Result<(usize, f64)> {
    (0..3).try_fold((0, f64::MAX), |(_, best), _| {
        let start = Instant::now();
        Ok((work()?, best.min(start.elapsed().as_secs_f64() * 1e3)))
    })
}

fn main() -> Result<()> {
    println!("| outline, within 0.1 | as | curves from 20,000 points | ms | from 200,000 | ms |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for (name, roughness) in [("smooth", 0.0), ("with noise of 0.03", 0.03)] {
        let shapes = [lobed(20_000, roughness)?, lobed(200_000, roughness)?];
        for curves in [Conversion::Arcs, Conversion::Cubics, Conversion::Lines] {
            let fit = |shape| measured(|| Ok(simplify(shape, curves, 0.1, &Options::new())?.edges().len()));
            let ((few, quick), (many, slow)) = (fit(&shapes[0])?, fit(&shapes[1])?);
            println!("| {name} | {curves:?} | {few} | {quick:.0} | {many} | {slow:.0} |");
        }
    }
    let point = |i: u32| {
        let (angle, radius) = (TAU * f64::from(i % 16) / 16.0, 50.0 + 20.0 * noise(i % 16));
        [radius * angle.cos(), radius * angle.sin()]
    };
    let floor = Shape::new([[Curve::b_spline(3, (0..19).map(point), (0..23).map(f64::from))?]]);
    println!("\n| a spline pocket, within 0.01 | curves | ms |\n| --- | --- | --- |");
    for (name, curves) in
        [("unconverted", None), ("Arcs", Some(Conversion::Arcs)), ("Cubics", Some(Conversion::Cubics))]
    {
        let options = curves.into_iter().fold(Options::new().tolerance(0.01), Options::convert);
        let (count, time) =
            measured(|| Ok(pocket(&floor, 2.0, 2.0, &options)?.iter().map(|pass| pass.region.edges().len()).sum()))?;
        println!("| {name} | {count} | {time:.0} |");
    }
    Ok(())
}
