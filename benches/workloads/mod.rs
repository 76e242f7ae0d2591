//! The families of large jobs that the benchmarks share. `docs/performance.md` describes them.

mod everyday;

pub use everyday::EVERYDAY;

use curvesweep::nalgebra::Isometry2;
use curvesweep::{Curve, FillRule, Operation, Point, Result, Shape, Vector};
use std::f64::consts::{PI, TAU};

pub type Job = (Operation, Vec<Shape>);
pub type Family = fn(&mut Random, usize) -> Result<Job>;

pub struct Random(pub u64);

impl Random {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        low + (high - low) * (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }

    fn star(&mut self, center: Point, corners: u32) -> Vec<Point> {
        let corner = |i: u32| {
            center + polar(self.between(0.7, 1.2), TAU * (f64::from(i) + self.between(0.0, 0.3)) / f64::from(corners))
        };
        (0..corners).map(corner).collect()
    }

    /// The union of `count` contours at a density of one to four units of area.
    fn scattered(
        &mut self,
        count: usize,
        mut contour: impl FnMut(&mut Self, Point) -> Result<Vec<Curve>>,
    ) -> Result<Job> {
        let side = 2.0 * (count as f64).sqrt();
        let contours = (0..count).map(|_| {
            let center = Point::new(self.between(0.0, side), self.between(0.0, side));
            contour(self, center)
        });
        Ok((Operation::Union, vec![Shape::new(contours.collect::<Result<Vec<_>>>()?)]))
    }
}

fn polar(radius: f64, angle: f64) -> Vector {
    Vector::new(angle.cos(), angle.sin()) * radius
}

fn curves(shape: &Shape) -> Vec<Curve> {
    shape.contours().flatten().cloned().collect()
}

fn circle(center: Point, radius: f64) -> Result<Vec<Curve>> {
    [radius, -radius].into_iter().map(|reach| Curve::arc_about(center, center + Vector::x() * reach, PI)).collect()
}

/// A closed Catmull–Rom spline.
fn smooth(points: &[Point]) -> Result<Vec<Curve>> {
    let at = |i: usize| points[i % points.len()];
    let cubic = |i| {
        Curve::bezier([
            at(i + 1),
            at(i + 1) + (at(i + 2) - at(i)) / 6.0,
            at(i + 2) - (at(i + 3) - at(i + 1)) / 6.0,
            at(i + 2),
        ])
    };
    (0..points.len()).map(cubic).collect()
}

fn wavy_ring(count: usize, phase: f64) -> Vec<Point> {
    let n = count as f64;
    (0..count)
        .map(|i| i as f64)
        .map(|i| polar(n / 6.0 + 1.5 * (1.3 * i + phase).sin(), TAU * (i + phase) / n).into())
        .collect()
}

fn track(random: &mut Random, at: Point) -> Result<Vec<Curve>> {
    let eighth = random.between(-1.0, 3.0).floor();
    let length = random.between(1.0, 4.0).floor() * if eighth % 2.0 == 0.0 { 1.0 } else { 2.0_f64.sqrt() };
    let place = Isometry2::new(at.coords.map(|c| (0.7 * c).round()), eighth * PI / 4.0);
    Ok(curves(&Shape::rounded_rectangle([-0.25, -0.25], [length + 0.25, 0.25], 0.25)?.transformed(place)?))
}

/// A long, wavy outline of arcs.
pub fn gear(random: &mut Random, n: usize, phase: f64) -> Result<Shape> {
    Shape::bulge_polyline(wavy_ring(n, phase).into_iter().map(|p| (p, random.between(-0.15, 0.15))))
}

fn gears(random: &mut Random, n: usize) -> Result<Job> {
    Ok((Operation::Intersection, vec![gear(random, n / 2, 0.0)?, gear(random, n / 2, 0.4)?]))
}

fn waves(_: &mut Random, n: usize) -> Result<Job> {
    let outline = |phase| smooth(&wavy_ring(n / 2, phase)).map(|contour| Shape::new([contour]));
    Ok((Operation::Difference, [0.0, 0.4].map(outline).into_iter().collect::<Result<_>>()?))
}

fn rings(_: &mut Random, n: usize) -> Result<Job> {
    let circles = (0..n / 2).map(|i| circle(Point::origin(), 100.0 + 50.0 * i as f64 / n as f64));
    Ok((Operation::Union, vec![Shape::new(circles.collect::<Result<Vec<_>>>()?).with_fill(FillRule::EvenOdd)]))
}

fn hatch(_: &mut Random, n: usize) -> Result<Job> {
    let pitch = 400.0 / n as f64;
    let strip = |y: f64| Shape::rectangle([-100.0, y], [100.0, y + pitch / 2.0]).map(|strip| curves(&strip));
    let strips = Shape::new((0..n / 4).map(|i| strip(pitch * i as f64 - 50.0)).collect::<Result<Vec<_>>>()?);
    Ok((Operation::Intersection, vec![strips.transformed(Isometry2::rotation(0.8))?, Shape::circle([0.0, 0.0], 80.0)?]))
}

pub const FAMILIES: [(&str, Family); 8] = [
    ("discs", |random, n| random.scattered(n / 2, |random, at| circle(at, random.between(0.5, 1.2)))),
    ("blobs", |random, n| random.scattered(n / 5, |random, at| smooth(&random.star(at, 5)))),
    ("polygons", |random, n| random.scattered(n / 8, |random, at| Ok(curves(&Shape::polygon(random.star(at, 8))?)))),
    ("board", |random, n| random.scattered(n / 6, track)),
    ("gears", gears),
    ("waves", waves),
    ("rings", rings),
    ("hatch", hatch),
];
