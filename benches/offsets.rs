//! Offsets of one long outline, by far more than the size of its curves. `docs/offsets.md` holds the figures.

use curvesweep::{Curve, Join, Options, Point, Result, Shape, Vector, offset};
use std::f64::consts::TAU;
use std::time::Instant;

const COUNT: u32 = 10_000;
const DISTANCE: f64 = 30.0;

/// From −1 to 1, with no pattern.
fn noise(i: u32, channel: u32) -> f64 {
    (f64::from(4 * i + channel + 1).powf(1.5).sin() * 1e4).fract()
}

/// Points some 0.07 apart on a wave around a circle of radius 100.
fn wave(roughness: f64) -> impl Fn(u32) -> Point {
    move |i| {
        let angle = TAU * f64::from(i % COUNT) / f64::from(COUNT);
        Point::new(angle.cos(), angle.sin()) * (100.0 + 10.0 * (7.0 * angle).sin() + roughness * noise(i % COUNT, 0))
    }
}

fn outline(at: impl Fn(u32) -> Point, curve: impl Fn(u32, Point, Point) -> Result<Curve>) -> Result<Shape> {
    Ok(Shape::new([(0..COUNT).map(|i| curve(i, at(i), at(i + 1))).collect::<Result<Vec<_>>>()?]))
}

fn cubic(i: u32, from: Point, to: Point) -> Result<Curve> {
    let (chord, across) = (to - from, Vector::new(from.y - to.y, to.x - from.x));
    let handle = |third: u32| from + chord * f64::from(third) / 3.0 + across * 0.3 * noise(i, third);
    Curve::bezier([from, handle(1), handle(2), to])
}

fn milliseconds(shape: &Shape, distance: f64, join: Join) -> Result<f64> {
    (0..3).try_fold(f64::MAX, |best, _| {
        let start = Instant::now();
        offset(shape, distance, join, &Options::new().tolerance(1e-6))?;
        Ok(best.min(start.elapsed().as_secs_f64() * 1e3))
    })
}

fn main() -> Result<()> {
    let ellipse = (0..COUNT).map(|i| TAU * f64::from(i) / f64::from(COUNT)).map(|t| [100.0 * t.cos(), 40.0 * t.sin()]);
    let (smooth, noisy) = (Shape::polygon((0..COUNT).map(wave(0.0)))?, Shape::polygon((0..COUNT).map(wave(0.1)))?);
    let cubics = outline(wave(0.02), cubic)?;
    let rows = [
        ("smooth polygon", smooth.clone(), Join::Round),
        ("polygon on an ellipse", Shape::polygon(ellipse)?, Join::Round),
        ("noisy polygon", noisy.clone(), Join::Round),
        ("wiggly arcs", outline(wave(0.02), |i, from, to| Curve::arc(from, to, 1.5 * noise(i, 1)))?, Join::Round),
        ("wiggly cubics", cubics.clone(), Join::Round),
        ("smooth polygon, mitered", smooth, Join::Miter(4.0)),
        ("noisy polygon, mitered", noisy, Join::Miter(4.0)),
        ("wiggly cubics, mitered", cubics, Join::Miter(4.0)),
    ];
    println!("| outline | ms outwards | ms inwards |\n| --- | --- | --- |");
    for (name, shape, join) in rows {
        let (outwards, inwards) = (milliseconds(&shape, DISTANCE, join)?, milliseconds(&shape, -DISTANCE, join)?);
        println!("| {name} | {outwards:.0} | {inwards:.0} |");
    }
    Ok(())
}
