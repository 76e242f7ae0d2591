//! Vertices and edges keep their distance.

use super::scene::Scene;
use super::separation::{are_parted_by_a_quartic, chord_gap};
use super::{DefectKind, Fault};
use crate::math::{Bounds, Point, distance};

/// Edges run together while they are within this many clearances of each other.
const WEDGE_WIDTH: f64 = 2.0;
/// Within this many clearances of a vertex, its edges may do anything.
const VERTEX_REACH: f64 = 4.0;
const WEDGE_SAMPLES: u32 = 8;

/// A place on an edge: a part, and the parameter within it.
#[derive(Clone, Copy)]
struct Spot {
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
            for second in
                self.near(part.segment.loose_bounds(), self.clearance).into_iter().filter(|&second| second > first)
            {
                self.check_pair([first, second])?;
            }
        }
        Ok(())
    }

    /// Halves both parts until each pair of bits is clear, or flat enough to call close.
    fn check_pair(&self, pair: [usize; 2]) -> Result<(), Fault> {
        let origin = self.parts[pair[0]].segment.start();
        let whole = pair.map(|part| (self.parts[part].segment.seen_from(origin), [0.0, 1.0]));
        // The range of the first part that is known to lie in a wedge with the second.
        let mut wedges: Vec<[f64; 2]> = Vec::new();
        let mut open = vec![whole];
        while let Some(bits) = open.pop() {
            let [(a, a_range), (b, b_range)] = &bits;
            if wedges.iter().any(|wedge| wedge[0] <= a_range[0] && a_range[1] <= wedge[1]) {
                continue;
            }
            let ((gap, place), bows) = (chord_gap(a, b), [a.flatness(), b.flatness()]);
            let is_slender = (self.clearance..distance(a.start(), a.end()) / 64.0).contains(&(bows[0] + bows[1]));
            if gap - bows[0] - bows[1] >= self.clearance
                || (is_slender && are_parted_by_a_quartic(a, b, self.clearance))
            {
                continue;
            }
            if bows[0] + bows[1] > self.clearance / 4.0 {
                let bent = usize::from(bows[1] > bows[0]);
                let ((early, late), [from, to]) = (bits[bent].0.split(0.5), bits[bent].1);
                for half in [(early, [from, 0.5 * (from + to)]), (late, [0.5 * (from + to), to])] {
                    let mut next = bits.clone();
                    next[bent] = half;
                    open.push(next);
                }
            } else if gap + bows[0] + bows[1] < self.clearance {
                let spot = |i: usize, range: &[f64; 2]| Spot {
                    part: pair[i],
                    t: range[0] + (range[1] - range[0]) * bits[i].0.parameter_near(place),
                };
                let spots = [spot(0, a_range), spot(1, b_range)];
                let fault = (DefectKind::CloseEdges, self.parts[pair[0]].edge.index(), self.point(spots[0]));
                wedges.push(if self.wedge(spots).ok_or(fault)? {
                    [0.0, self.mouth(spots, 1.0)]
                } else {
                    [self.mouth(spots, 0.0), 1.0]
                });
            }
        }
        Ok(())
    }

    /// About how far towards the parameter `goal` the first of two close spots can go with the second still beside it.
    fn mouth(&self, [a, b]: [Spot; 2], goal: f64) -> f64 {
        let steps = (0..40).map(|halvings| Spot { t: a.t + (goal - a.t) * 0.5_f64.powi(halvings), ..a });
        let start = self.point(a);
        let mut steps = steps.take_while(|far| distance(self.point(*far), start) > 1e3 * self.clearance);
        let other = &self.parts[b.part].segment;
        let is_beside = |fraction: f64, far: &Spot| {
            other.is_within(self.point(Spot { t: a.t + (far.t - a.t) * fraction, ..a }), WEDGE_WIDTH * self.clearance)
        };
        steps
            .find(|far| [1.0, 0.75, 0.5, 0.25].into_iter().all(|fraction| is_beside(fraction, far)))
            .map_or(a.t, |far| far.t)
    }

    fn point(&self, spot: Spot) -> Point {
        self.parts[spot.part].segment.jet(spot.t).point
    }

    /// If two close spots stay close all the way to a vertex of both edges, or to a fold of one edge: whether that
    /// way is backwards from the first spot.
    fn wedge(&self, [a, b]: [Spot; 2]) -> Option<bool> {
        let edges = [a, b].map(|spot| self.parts[spot.part].edge);
        let terminal = |i: usize, at_end: bool| {
            let parts = self.parts_of(edges[i]);
            let spot = if at_end { Spot { part: parts.end - 1, t: 1.0 } } else { Spot { part: parts.start, t: 0.0 } };
            (spot, if at_end { edges[i].end() } else { edges[i].start() })
        };
        for (a_end, b_end) in [(false, false), (false, true), (true, false), (true, true)] {
            let ((a_tip, a_vertex), (b_tip, b_vertex)) = (terminal(0, a_end), terminal(1, b_end));
            let is_other_way = edges[0] != edges[1] || (!a_end && b_end);
            if a_vertex == b_vertex && is_other_way && self.run_together([a, a_tip], [b, b_tip]) {
                return Some(!a_end);
            }
        }
        let tips = (a.part..b.part).map(|part| Spot { part, t: 1.0 });
        let reach = |spot: &Spot| distance(self.point(*spot), self.point(a));
        let tip = tips.filter(|_| edges[0] == edges[1]).max_by(|p, q| reach(p).total_cmp(&reach(q)))?;
        self.run_together([a, tip], [b, tip]).then_some(false)
    }

    /// Whether each of two stretches that end at one tip stays within a wedge's width of the other.
    fn run_together(&self, first: [Spot; 2], second: [Spot; 2]) -> bool {
        let bits = |[a, b]: [Spot; 2]| {
            let [low, high] = if (a.part, a.t) <= (b.part, b.t) { [a, b] } else { [b, a] };
            (low.part..=high.part).map(move |part| {
                let (from, to) =
                    (if part == low.part { low.t } else { 0.0 }, if part == high.part { high.t } else { 1.0 });
                self.parts[part].segment.trimmed(from, to)
            })
        };
        let tip = self.point(first[1]);
        let follows = |mine: [Spot; 2], theirs: [Spot; 2]| {
            bits(mine).all(|bit| {
                let mut samples = (1..=WEDGE_SAMPLES).map(|i| bit.jet(f64::from(i) / f64::from(WEDGE_SAMPLES)).point);
                samples.all(|p| {
                    distance(p, tip) <= VERTEX_REACH * self.clearance
                        || bits(theirs).any(|other| other.is_within(p, WEDGE_WIDTH * self.clearance))
                })
            })
        };
        follows(first, second) && follows(second, first)
    }
}
