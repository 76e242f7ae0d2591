//! Vertices and edges keep their distance.

use super::scene::Scene;
use super::{DefectKind, Fault};
use crate::curve::Segment;
use crate::math::{Bounds, Point, cross, distance, distance_to_chord};

/// A wedge may be this many clearances wide. That is the tolerance: a vertex's own disc can be as large.
const WEDGE_WIDTH: f64 = 100.0;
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
            for second in self.near(part.segment.hull(), self.clearance).into_iter().filter(|&second| second > first) {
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
            let (gap, shares) = chord_gap(a, b);
            let bows = [a.bow(), b.bow()];
            let is_excused = wedges.iter().any(|wedge| wedge[0] <= a_range[0] && a_range[1] <= wedge[1]);
            if is_excused || gap - bows[0] - bows[1] >= self.clearance {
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
                let spot = |i: usize, range: &[f64; 2]| {
                    let on_chord = bits[i].0.start() + (bits[i].0.end() - bits[i].0.start()) * shares[i];
                    Spot { part: pair[i], t: range[0] + (range[1] - range[0]) * bits[i].0.parameter_near(on_chord) }
                };
                let spots = [spot(0, a_range), spot(1, b_range)];
                match self.wedge(spots) {
                    Some(true) => wedges.push([0.0, spots[0].t]),
                    Some(false) => wedges.push([spots[0].t, 1.0]),
                    None => {
                        return Err((DefectKind::CloseEdges, self.parts[pair[0]].edge.index(), self.point(spots[0])));
                    }
                }
            }
        }
        Ok(())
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

    /// Whether each of two stretches stays within a wedge's width of the other.
    fn run_together(&self, first: [Spot; 2], second: [Spot; 2]) -> bool {
        let bits = |[a, b]: [Spot; 2]| {
            let [low, high] = if (a.part, a.t) <= (b.part, b.t) { [a, b] } else { [b, a] };
            (low.part..=high.part).map(move |part| {
                let (from, to) =
                    (if part == low.part { low.t } else { 0.0 }, if part == high.part { high.t } else { 1.0 });
                self.parts[part].segment.trimmed(from, to)
            })
        };
        let follows = |mine: [Spot; 2], theirs: [Spot; 2]| {
            bits(mine).all(|bit| {
                let mut samples = (1..=WEDGE_SAMPLES).map(|i| bit.jet(f64::from(i) / f64::from(WEDGE_SAMPLES)).point);
                samples.all(|p| bits(theirs).any(|other| other.is_within(p, WEDGE_WIDTH * self.clearance)))
            })
        };
        follows(first, second) && follows(second, first)
    }
}

/// The distance between the chords of two segments, and how far along each it is found.
fn chord_gap(first: &Segment, second: &Segment) -> (f64, [f64; 2]) {
    let ([a, b], [c, d]) = ([first.start(), first.end()], [second.start(), second.end()]);
    let sides = [cross(d - c, a - c), cross(d - c, b - c), cross(b - a, c - a), cross(b - a, d - a)];
    let share = |p: Point, from: Point, to: Point| {
        ((p - from).dot(&(to - from)) / (to - from).norm_squared()).max(0.0).min(1.0)
    };
    let opposite = |p: f64, q: f64| (p < 0.0 && q > 0.0) || (p > 0.0 && q < 0.0);
    let mut candidates = [(a, [0.0, share(a, c, d)]), (b, [1.0, share(b, c, d)])]
        .map(|(p, shares)| (distance_to_chord(p, c, d), shares))
        .to_vec();
    candidates.extend(
        [(c, [share(c, a, b), 0.0]), (d, [share(d, a, b), 1.0])]
            .map(|(p, shares)| (distance_to_chord(p, a, b), shares)),
    );
    if opposite(sides[0], sides[1]) && opposite(sides[2], sides[3]) {
        // On almost collinear chords the signs are rounding, so the crossing is measured, not assumed.
        let along = sides[0] / (sides[0] - sides[1]);
        let p = a + (b - a) * along;
        candidates.push((distance_to_chord(p, c, d), [along, share(p, c, d)]));
    }
    candidates.into_iter().fold((f64::INFINITY, [0.0; 2]), |best, next| if next.0 < best.0 { next } else { best })
}
