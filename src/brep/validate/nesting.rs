//! Checks that each edge has its own face on its left and nothing on its right.

use super::scene::{Part, Scene};
use super::{DefectKind, Fault};
use crate::math::{Bounds, Point, distance, left};
use smallvec::SmallVec;

/// The parameters at which a part is tried for room to probe, the most likely first.
const SAMPLES: [f64; 9] = [0.5, 0.25, 0.75, 0.1, 0.9, 0.01, 0.99, 1e-4, 1.0 - 1e-4];

impl Scene<'_> {
    /// Finds the winding numbers just left and right of each edge. Edges do not cross, so one pair of probes speaks for
    /// a whole edge. An edge with no room for them runs along another.
    pub(super) fn check_nesting(&self) -> Result<(), Fault> {
        for edge in self.region.edges() {
            let parts = &self.parts[self.parts_of(edge)];
            let samples = SAMPLES.iter().flat_map(|&t| parts.iter().map(move |part| (part, t)));
            let mut probes = samples.filter_map(|(part, t)| Some((part.face, self.probes(part, t)?))).peekable();
            let Some(&(_, [first, _])) = probes.peek() else {
                return Err((DefectKind::CloseEdges, edge.index(), edge.curve().point_at(0.5)));
            };
            // One place that is right is enough: another may be in a curl within the disc of a vertex.
            if !probes.any(|(face, [inner, outer])| {
                self.windings(inner).as_slice() == [(face, 1)] && self.windings(outer).is_empty()
            }) {
                return Err((DefectKind::WrongNesting, edge.index(), first));
            }
        }
        Ok(())
    }

    /// Points just left and right of a part, if nothing else is near.
    fn probes(&self, part: &Part, t: f64) -> Option<[Point; 2]> {
        let jet = part.segment.jet(t);
        let step = left(jet.velocity).try_normalize(0.0)? * (self.clearance * 0.75);
        let mut others = self.near(Bounds::at(jet.point), self.clearance).into_iter().map(|index| &self.parts[index]);
        let is_crowded =
            others.any(|other| !std::ptr::eq(other, part) && other.segment.is_within(jet.point, self.clearance));
        let is_at_tip =
            distance(jet.point, part.segment.start()).min(distance(jet.point, part.segment.end())) < self.clearance;
        (!is_crowded && !is_at_tip).then(|| [jet.point + step, jet.point - step])
    }

    /// The faces whose loops wind around a point, and how often.
    fn windings(&self, point: Point) -> SmallVec<[(usize, i32); 2]> {
        let mut crossings: Vec<(usize, i32)> =
            self.right_of(point).map(|part| (part.face, part.segment.ray_crossings(point))).collect();
        crossings.sort_unstable();
        let sums = crossings.chunk_by(|a, b| a.0 == b.0).map(|face| (face[0].0, face.iter().map(|c| c.1).sum()));
        sums.filter(|&(_, winding)| winding != 0).collect()
    }
}
