//! Replaces the edges of a region by chords, and keeps its topology.
//!
//! A *lune* is the area between a chord and its curve. If no lune holds a point of the mesh and no two chords have the
//! same ends, then no chords cross, and every loop keeps to its side of every other. Chords are halved until that holds.

use crate::brep::Region;
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::{ErrorKind, Result};
use crate::fit::{Bend, Station};
use crate::limits::MAX_CURVES;
use crate::math::box_index::BoxIndex;
use crate::math::solve::bracketed;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, cross, distance_to_chord, lerp, turn_between};
use rustc_hash::FxHashMap;

/// The most that a curve turns along one chord, in radians. Past a right angle it might not be a graph over the chord;
/// with much less, a coarse tolerance would give no fewer triangles.
const LARGEST_TURN: f64 = 1.1;
/// The most parts into which a chord is cut at once. More would spend too many on the flat end of an uneven bend.
const MOST_PARTS: f64 = 16.0;

/// A side of the polygon that stands for a loop.
#[derive(Clone, Copy)]
struct Chord<'a> {
    edge: usize,
    /// Among the points of the mesh.
    ends: [usize; 2],
    /// Nothing if the edge is straight here.
    lune: Option<Lune<'a>>,
}

#[derive(Clone, Copy)]
struct Lune<'a> {
    bend: &'a Bend<'a>,
    ends: [Station; 2],
    /// The greatest distance of the curve from the chord.
    height: f64,
}

struct Polygons<'a> {
    points: Vec<Point>,
    /// In the order of the edges, and along each.
    chords: Vec<Chord<'a>>,
    tolerance: f64,
    /// A lune no higher than this is taken for its chord.
    noise: f64,
}

/// The points of the mesh, and those along each edge. The chords are within `tolerance`, and the region is resolved to
/// `detail`.
pub(super) fn of_region(
    region: &Region,
    tolerance: f64,
    detail: &Tolerance,
    budget: &mut Budget,
) -> Result<(Vec<Point>, Vec<Vec<usize>>)> {
    let bends_of = |curve| if let &Curve::Line(_) = curve { Vec::new() } else { Bend::of(curve, detail.speck()) };
    let bends: Vec<Vec<Bend>> = region.as_shape().curves().iter().map(bends_of).collect();
    let points = region.vertices().map(|vertex| vertex.point()).collect();
    let mut polygons = Polygons { points, chords: Vec::new(), tolerance, noise: detail.noise() };
    for (edge, bends) in region.edges().zip(&bends) {
        let (mut from, last) = (edge.start().index(), edge.end().index());
        if bends.is_empty() {
            polygons.chords.push(Chord { edge: edge.index(), ends: [from, last], lune: None });
        }
        for (place, bend) in bends.iter().enumerate() {
            let to = if place + 1 == bends.len() { last } else { polygons.add_point(bend.ends[1].point)? };
            polygons.cover(edge.index(), [from, to], bend, bend.ends, budget)?;
            from = to;
        }
    }
    while polygons.halve_obstructed(budget)? {}
    let path = |chords: &[Chord]| [chords[0].ends[0]].into_iter().chain(chords.iter().map(|it| it.ends[1])).collect();
    let edges = polygons.chords.chunk_by(|a, b| a.edge == b.edge).map(path).collect();
    Ok((polygons.points, edges))
}

impl<'a> Polygons<'a> {
    fn add_point(&mut self, point: Point) -> Result<usize> {
        if self.points.len() >= MAX_CURVES {
            return Err(ErrorKind::LimitExceeded { what: "points", limit: MAX_CURVES }.into());
        }
        self.points.push(point);
        Ok(self.points.len() - 1)
    }

    /// Adds chords within the tolerance along a part of a bend. It ends because a lune gets lower with its chord.
    fn cover(
        &mut self,
        edge: usize,
        ends: [usize; 2],
        bend: &'a Bend<'a>,
        [from, to]: [Station; 2],
        budget: &mut Budget,
    ) -> Result<()> {
        budget.step()?;
        let apex = bend.pointing(to.point - from.point, [from.t, to.t]).point;
        let lune = Lune { bend, ends: [from, to], height: distance_to_chord(apex, from.point, to.point) };
        let turn = turn_between(from.heading, to.heading).abs();
        let parts = (lune.height / self.tolerance).sqrt().max(turn / LARGEST_TURN).ceil();
        let middle = lerp(from.t, to.t, 0.5);
        let is_curved = lune.height > self.noise && from.t < middle && middle < to.t;
        if is_curved && parts > 1.0 {
            // Equal shares at each level leave the chords of an arc about equally long.
            let levels = parts.log(MOST_PARTS).ceil();
            return self.divide(edge, ends, lune, parts.powf(1.0 / levels).ceil() as usize, budget);
        }
        self.chords.push(Chord { edge, ends, lune: is_curved.then_some(lune) });
        Ok(())
    }

    /// Covers a lune's curve in this many `parts`, or more.
    fn divide(
        &mut self,
        edge: usize,
        ends: [usize; 2],
        lune: Lune<'a>,
        parts: usize,
        budget: &mut Budget,
    ) -> Result<()> {
        let ([first, last], bend) = (lune.ends, lune.bend);
        let mut from = (ends[0], first);
        for part in 1..parts {
            let station = bend.station(lerp(first.t, last.t, part as f64 / parts as f64));
            let to = (self.add_point(station.point)?, station);
            self.cover(edge, [from.0, to.0], bend, [from.1, to.1], budget)?;
            from = to;
        }
        self.cover(edge, [from.0, ends[1]], bend, [from.1, last], budget)
    }

    /// Halves each chord that has a point in its lune or shares both ends with another. Returns whether there was one.
    fn halve_obstructed(&mut self, budget: &mut Budget) -> Result<bool> {
        if self.chords.iter().all(|chord| chord.lune.is_none()) {
            return Ok(false);
        }
        let index = BoxIndex::new(self.points.iter().copied().map(Bounds::at));
        let key = |&Chord { ends: [a, b], .. }: &Chord| [a.min(b), a.max(b)];
        let mut uses = FxHashMap::<_, u32>::default();
        self.chords.iter().for_each(|chord| *uses.entry(key(chord)).or_default() += 1);
        let count = self.chords.len();
        for chord in std::mem::take(&mut self.chords) {
            budget.step()?;
            let is_obstructed = |lune: &Lune| {
                let near = index.near(Bounds::new(lune.ends[0].point, lune.ends[1].point), lune.height + self.noise);
                let mut others = near.into_iter().filter(|point| !chord.ends.contains(point));
                uses[&key(&chord)] > 1 || others.any(|point| lune.holds(self.points[point], self.noise))
            };
            match chord.lune.filter(is_obstructed) {
                Some(lune) => self.divide(chord.edge, chord.ends, lune, 2, budget)?,
                None => self.chords.push(chord),
            }
        }
        Ok(self.chords.len() > count)
    }
}

impl Lune<'_> {
    /// Whether a point lies between the chord and the curve, or within `noise` of the chord.
    fn holds(&self, point: Point, noise: f64) -> bool {
        let [from, to] = self.ends;
        let axis = (to.point - from.point).normalize();
        // A curve that turns left runs to the right of its chord.
        let rise = |p: Point| cross(p - from.point, axis) * self.bend.turn.signum();
        let is_beside = (point - from.point).dot(&axis) > 0.0 && (point - to.point).dot(&axis) < 0.0;
        if !is_beside || rise(point) < -noise || rise(point) > self.height + noise {
            return false;
        }
        let t = bracketed(|t| (self.bend.station(t).point - point).dot(&axis), from.t, to.t, 0.0);
        rise(point) <= rise(self.bend.station(t).point)
    }
}
