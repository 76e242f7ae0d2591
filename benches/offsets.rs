//! Offsets of one long outline by far more than the size of its curves, and everyday offsets at two sizes.
//! `docs/offsets.md` holds the figures.

use curvesweep::{Curve, Join, Options, Point, Result, Shape, Vector, offset, pocket};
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

/// A finely flattened ellipse.
fn dense(count: u32) -> Result<Shape> {
    Shape::polygon((0..count).map(|i| TAU * f64::from(i) / f64::from(count)).map(|t| [50.0 * t.cos(), 30.0 * t.sin()]))
}

/// A lobed outline as it is traced or surveyed, with steps of about 0.1.
fn traced(count: u32) -> Result<Shape> {
    Shape::polygon((0..count).map(|i| {
        let angle = TAU * f64::from(i) / f64::from(count);
        let radius = f64::from(count) / 60.0 * (1.0 + 0.15 * (3.0 * angle).sin());
        [radius * angle.cos() + 0.03 * noise(i, 0), radius * angle.sin() + 0.03 * noise(i, 1)]
    }))
}

/// A sheet of small parts, each a closed spline of five spans.
fn splines(count: u32) -> Result<Shape> {
    let part = |i: u32| {
        let point = |j: u32| {
            let (angle, radius) = (TAU * f64::from(j % 5) / 5.0, 1.0 + 0.7 * noise(5 * i + j % 5, 0));
            [3.0 * f64::from(i % 100) + radius * angle.cos(), 3.0 * f64::from(i / 100) + radius * angle.sin()]
        };
        Curve::b_spline(3, (0..8).map(point), (0..12).map(f64::from)).map(|spline| [spline])
    };
    Ok(Shape::new((0..count / 5).map(part).collect::<Result<Vec<_>>>()?))
}

/// The best of three runs.
fn milliseconds<T>(work: impl Fn() -> Result<T>) -> Result<f64> {
    (0..3).try_fold(f64::MAX, |best, _| {
        let start = Instant::now();
        work()?;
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
        let time = |distance| milliseconds(|| offset(&shape, distance, join, &Options::new().tolerance(1e-6)));
        let (outwards, inwards) = (time(DISTANCE)?, time(-DISTANCE)?);
        println!("| {name} | {outwards:.0} | {inwards:.0} |");
    }
    everyday()
}

fn everyday() -> Result<()> {
    let row = |name: &str, make: fn(u32) -> Result<Shape>, work: &dyn Fn(&Shape) -> Result<()>| {
        let time = |count| make(count).and_then(|shape| milliseconds(|| work(&shape)));
        println!("| {name} | {:.1} | {:.1} |", time(4000)?, time(40_000)?);
        Ok::<(), curvesweep::Error>(())
    };
    let round = |distance, tolerance| {
        move |shape: &Shape| offset(shape, distance, Join::Round, &Options::new().tolerance(tolerance)).map(drop)
    };
    println!("\n| work | ms at 4,000 curves | ms at 40,000 |\n| --- | --- | --- |");
    row("a flattened ellipse shrunk almost away, at 0.01", dense, &round(-29.5, 0.01))?;
    row("the same at 1e-6", dense, &round(-29.5, 1e-6))?;
    row("its 30 pocket passes, at 0.01", dense, &|shape| {
        pocket(shape, 0.5, 1.0, &Options::new().tolerance(0.01)).map(drop)
    })?;
    row("a traced outline shrunk by 20 steps, at 0.001", traced, &round(-2.0, 1e-3))?;
    row("small spline parts grown, at 0.001", splines, &round(0.1, 1e-3))?;
    Ok(())
}
