//! Winding numbers, read off the order of the sweep with no arithmetic.

use super::{Arrangement, Sides};
use crate::monotone::CurveId;
use crate::sweep::EdgeId;

/// Keeps winding numbers along a walk through the plane, starting outside everything.
pub(crate) trait Tally {
    /// The walk crosses a curve: from its right to its left if `step` is 1, the other way if it is −1.
    fn cross(&mut self, curve: CurveId, step: i32);
    fn is_filled(&self) -> bool;
}

impl Arrangement<'_> {
    /// Each edge stands on the one below its start. One walk over that tree visits all faces with a single tally,
    /// so the cost does not grow with the number of operands.
    pub fn sides_by_winding(&self, tally: &mut impl Tally) -> Vec<Sides> {
        let count = self.graph.edges.len();
        let (mut first_child, mut sibling) = (vec![EdgeId::NONE; count], vec![EdgeId::NONE; count]);
        let mut first_root = EdgeId::NONE;
        for edge in EdgeId::all(count).rev() {
            let head = self.below[edge].some().map_or(&mut first_root, |parent| &mut first_child[parent]);
            sibling[edge] = std::mem::replace(head, edge);
        }
        let cross = |tally: &mut dyn Tally, edge: EdgeId, upwards: bool| {
            for strand in self.graph.strands(&self.graph.edges[edge]) {
                tally.cross(self.graph.pieces.curve_id(strand.piece), if strand.forward == upwards { 1 } else { -1 });
            }
        };
        let mut sides = vec![[false; 2]; count];
        let (mut next, mut parent) = (first_root, EdgeId::NONE);
        loop {
            if let Some(edge) = next.some() {
                sides[edge][0] = tally.is_filled();
                cross(tally, edge, true);
                sides[edge][1] = tally.is_filled();
                (next, parent) = (first_child[edge], edge);
            } else if let Some(edge) = parent.some() {
                cross(tally, edge, false);
                (next, parent) = (sibling[edge], self.below[edge]);
            } else {
                return sides;
            }
        }
    }

    /// Whether as many curves leave each vertex as arrive. Only then are winding numbers defined.
    pub fn is_balanced(&self) -> bool {
        let mut surplus = vec![0_i32; self.graph.vertices.len()];
        for edge in &self.graph.edges {
            let flow: i32 = self.graph.strands(edge).map(|strand| if strand.forward { 1 } else { -1 }).sum();
            surplus[edge.ends[0]] += flow;
            surplus[edge.ends[1]] -= flow;
        }
        surplus.iter().all(|&count| count == 0)
    }
}
