//! Unions as real work brings them: deep overlaps, rounded coordinates and curves through one point.

use super::{Family, Job, Random, circle, curves, polar, track};
use curvesweep::nalgebra::Rotation2;
use curvesweep::{Curve, Operation, Point, Result, Shape};
use std::f64::consts::{PI, TAU};

fn union(contours: impl Iterator<Item = Result<Vec<Curve>>>) -> Result<Job> {
    Ok((Operation::Union, vec![Shape::new(contours.collect::<Result<Vec<_>>>()?)]))
}

fn polygon(corners: impl IntoIterator<Item: Into<Point>>) -> Result<Vec<Curve>> {
    Shape::polygon(corners).map(|shape| curves(&shape))
}

/// A round cutter along a spiral, in steps of a fiftieth of its radius.
fn cutter(_: &mut Random, n: usize) -> Result<Job> {
    let turns = (0..n / 2).map(|i| (100.0 + i as f64 / 5.0).sqrt() - 10.0);
    union(turns.map(|turn| circle(polar(2.0 + 0.2 * turn, turn).into(), 1.0)))
}

/// A box in many places along one line.
fn slide(_: &mut Random, n: usize) -> Result<Job> {
    let places = (0..n / 4).map(|i| 40.0 * i as f64 / n as f64);
    union(places.map(|x| polygon([[x, 0.0], [x + 10.0, 0.0], [x + 10.0, 1.0], [x, 1.0]])))
}

/// Plots whose shared corners disagree by a twentieth of the tolerance. One in five is missing.
fn parcels(random: &mut Random, n: usize) -> Result<Job> {
    let side = (n / 4).isqrt();
    let plot = |i: usize| {
        let corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[right, up]| {
            let [x, y] = [i % side + right, i / side + up].map(|c| c as f64);
            let error = polar(random.between(0.0, 5e-8), random.between(0.0, TAU));
            Point::new(x, y) + polar(0.3, 7.0 * x + x * y) + error
        });
        (random.between(0.0, 1.0) < 0.8).then(|| polygon(corners))
    };
    union((0..side * side).filter_map(plot))
}

/// The tracks of `board`, turned and saved with six decimals, so that tangencies and overlaps become near misses.
fn copper(random: &mut Random, n: usize) -> Result<Job> {
    let saved = |curve: &Curve| {
        let turned = [curve.start(), curve.end()].map(|end| Rotation2::new(0.5) * end);
        let [from, to] = turned.map(|end| end.map(|c| (c * 1e6).round() / 1e6));
        Curve::arc(from, to, if let Curve::Arc(arc) = curve { arc.sweep() } else { 0.0 })
    };
    random.scattered(n / 6, |random, at| track(random, at)?.iter().map(saved).collect())
}

/// Bow ties whose sides all cross in one point.
fn pencil(_: &mut Random, n: usize) -> Result<Job> {
    let step = 2.0 * PI / n as f64;
    let sides = (0..n / 4).map(|i| [2 * i, 2 * i + 1].map(|place| polar(10.0, step * place as f64)));
    union(sides.map(|[first, second]| polygon([first, -first, -second, second])))
}

pub const EVERYDAY: [(&str, Family); 5] =
    [("cutter", cutter), ("slide", slide), ("parcels", parcels), ("copper", copper), ("pencil", pencil)];
