//! Checks that vertices and edges keep the clearance.
//!
//! Two edges may be closer in a *wedge*: where they stay close all the way to a vertex that they share.

use super::scene::Scene;
use super::separation::{are_parted_by_a_quartic, chord_gap};
use super::{DefectKind, Fault};
use crate::math::{Bounds, Point, distance};

/// Edges run together while they are within this many clearances of each other. At 1 the mouth of a sound wedge would
/// fail by rounding; with much more, a crossing near a vertex could pass for a wedge.
const WEDGE_WIDTH: f64 = 2.0;
/// Within this many clearances of a vertex its edges are not compared, as they have no room to run together.
const VERTEX_RADIUS: f64 = 4.0;
/// The points tried on each part of a wedge. Fewer could miss where the edges separate; more cost time.
const WEDGE_SAMPLES: u32 = 8;

/// A point of an edge: a part, and the parameter within it.
#[derive(Clone, Copy)]
struct Position {
    part: usize,
    t: f64,
}

impl Scene<'_> {
    pub(super) fn check_vertices(&self) -> Result<(), Fault> {
        for vertex in self.region.vertices() {
            let point = vertex.point();
            for part in self.near(Bounds::at(point), self.clearance).into_iter().map(|index| &self.parts[index]) {
                let ends = [part.edge.start(), part.edge.end()];
                if ends.iter().any(|&end| end != vertex && distance(end.point(), point) < self.clearance) {
                    return Err((DefectKind::CloseVertices, part.edge.index(), point));
                }
                if !ends.contains(&vertex) && part.segment.is_within(point, self.clearance) {
                    return Err((DefectKind::VertexOnEdge, part.edge.index(), point));
                }
            }
        }
        Ok(())
    }

    pub(super) fn check_edges(&self) -> Result<(), Fault> {
        for (first, part) in self.parts.iter().enumerate() {
            let near = self.near(part.segment.loose_bounds(), self.clearance);
            for second in near.into_iter().filter(|&second| second > first) {
                self.check_pair([first, second])?;
            }
        }
        Ok(())
    }

    /// Halves both parts until each pair of halves is clear, or flat enough to call close, which only a wedge may be.
    fn check_pair(&self, pair: [usize; 2]) -> Result<(), Fault> {
        let origin = self.parts[pair[0]].segment.start();
        let whole = pair.map(|part| (self.parts[part].segment.seen_from(origin), [0.0, 1.0]));
        // The ranges of the first part that are known to lie in a wedge with the second.
        let mut wedges: Vec<[f64; 2]> = Vec::new();
        let mut open = vec![whole];
        while let Some(parts) = open.pop() {
            let [(a, a_range), (b, b_range)] = &parts;
            if wedges.iter().any(|wedge| wedge[0] <= a_range[0] && a_range[1] <= wedge[1]) {
                continue;
            }
            let ((gap, place), flatness) = (chord_gap(a, b), [a.flatness(), b.flatness()]);
            // Each half is within its flatness of its chord, so the true gap is within `doubt` of the chords' gap.
            let doubt = flatness[0] + flatness[1];
            let is_clear = gap - flatness[0] - flatness[1] >= self.clearance;
            let is_slender = (self.clearance..distance(a.start(), a.end()) / 64.0).contains(&doubt);
            if is_clear || (is_slender && are_parted_by_a_quartic(a, b, self.clearance)) {
                continue;
            }
            if doubt > self.clearance / 4.0 {
                let rounder = usize::from(flatness[1] > flatness[0]);
                let ((early, late), [from, to]) = (parts[rounder].0.split(0.5), parts[rounder].1);
                for half in [(early, [from, 0.5 * (from + to)]), (late, [0.5 * (from + to), to])] {
                    let mut next = parts.clone();
                    next[rounder] = half;
                    open.push(next);
                }
            } else if gap + flatness[0] + flatness[1] < self.clearance {
                let position = |i: usize, range: &[f64; 2]| Position {
                    part: pair[i],
                    t: range[0] + (range[1] - range[0]) * parts[i].0.parameter_near(place),
                };
                let positions = [position(0, a_range), position(1, b_range)];
                let fault = (DefectKind::CloseEdges, self.parts[pair[0]].edge.index(), self.point(positions[0]));
                let is_tip_behind = self.wedge(positions).ok_or(fault)?;
                let end = self.wedge_end(positions, if is_tip_behind { 1.0 } else { 0.0 });
                wedges.push(if is_tip_behind { [0.0, end] } else { [end, 1.0] });
            }
        }
        Ok(())
    }

    /// A parameter towards `goal` up to which the part of `a` stays beside the part of `b`. It lets the rest of a long
    /// wedge be skipped.
    fn wedge_end(&self, [a, b]: [Position; 2], goal: f64) -> f64 {
        let steps = (0..40).map(|halvings| Position { t: a.t + (goal - a.t) * 0.5_f64.powi(halvings), ..a });
        let start = self.point(a);
        let mut steps = steps.take_while(|far| distance(self.point(*far), start) > 1e3 * self.clearance);
        let other = &self.parts[b.part].segment;
        let is_beside = |fraction: f64, far: &Position| {
            let t = a.t + (far.t - a.t) * fraction;
            other.is_within(self.point(Position { t, ..a }), WEDGE_WIDTH * self.clearance)
        };
        steps
            .find(|far| [1.0, 0.75, 0.5, 0.25].into_iter().all(|fraction| is_beside(fraction, far)))
            .map_or(a.t, |far| far.t)
    }

    fn point(&self, position: Position) -> Point {
        self.parts[position.part].segment.jet(position.t).point
    }

    /// Whether two close positions lie in a wedge: they stay close all the way to a vertex of both edges, or to a fold
    /// of one edge. If so, returns whether the wedge's tip is behind the first position.
    fn wedge(&self, [a, b]: [Position; 2]) -> Option<bool> {
        let edges = [a, b].map(|position| self.parts[position.part].edge);
        let terminal = |i: usize, at_end: bool| match at_end {
            true => (Position { part: self.parts_of(edges[i]).end - 1, t: 1.0 }, edges[i].end()),
            false => (Position { part: self.parts_of(edges[i]).start, t: 0.0 }, edges[i].start()),
        };
        for (a_end, b_end) in [(false, false), (false, true), (true, false), (true, true)] {
            let ((a_tip, a_vertex), (b_tip, b_vertex)) = (terminal(0, a_end), terminal(1, b_end));
            let is_other_way = edges[0] != edges[1] || (!a_end && b_end);
            if a_vertex == b_vertex && is_other_way && self.run_together([a, a_tip], [b, b_tip]) {
                return Some(!a_end);
            }
        }
        let tips = (a.part..b.part).map(|part| Position { part, t: 1.0 });
        let remoteness = |position: &Position| distance(self.point(*position), self.point(a));
        let tip = tips.filter(|_| edges[0] == edges[1]).max_by(|p, q| remoteness(p).total_cmp(&remoteness(q)))?;
        self.run_together([a, tip], [b, tip]).then_some(false)
    }

    /// Whether each of two ranges that end at one tip stays within a wedge's width of the other.
    fn run_together(&self, first: [Position; 2], second: [Position; 2]) -> bool {
        let parts = |[a, b]: [Position; 2]| {
            let [low, high] = if (a.part, a.t) <= (b.part, b.t) { [a, b] } else { [b, a] };
            (low.part..=high.part).map(move |part| {
                let (from, to) =
                    (if part == low.part { low.t } else { 0.0 }, if part == high.part { high.t } else { 1.0 });
                self.parts[part].segment.trimmed(from, to)
            })
        };
        let tip = self.point(first[1]);
        let follows = |mine: [Position; 2], theirs: [Position; 2]| {
            parts(mine).all(|part| {
                let mut samples = (1..=WEDGE_SAMPLES).map(|i| part.jet(f64::from(i) / f64::from(WEDGE_SAMPLES)).point);
                samples.all(|p| {
                    distance(p, tip) <= VERTEX_RADIUS * self.clearance
                        || parts(theirs).any(|other| other.is_within(p, WEDGE_WIDTH * self.clearance))
                })
            })
        };
        follows(first, second) && follows(second, first)
    }
}
