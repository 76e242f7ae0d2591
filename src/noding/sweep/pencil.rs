//! Takes the sweep through a *pencil*, many edges that cross in one point, in O(m log m).
//!
//! Swapping them pair by pair would take m²/2 steps. Instead all are reported to be cut at the point, and go on from it
//! as they would leave a vertex. The pass then has findings, so its order is never taken for the topology.

use super::graph::{Edge, EdgeId};
use super::order::Active;
use super::pass::Pass;
use super::status::Slot;
use crate::budget::Budget;
use crate::error::Result;
use crate::math::{Point, distance, precedes};
use crate::monotone::{MonotoneArc, Side};
use rustc_hash::FxHashMap;

/// An edge that is swapped this often within one merge radius is in a pencil. With fewer, curves that merely run
/// together would be cut for nothing; with more, each pencil would cost more swaps before it is seen.
const SWAPS_IN_A_PENCIL: u32 = 8;

/// For each edge, where it was last swapped in the band of a third, and how often there.
pub(super) type SwapCounts = FxHashMap<EdgeId, (Point, u32)>;

impl Pass<'_, '_> {
    /// Counts a swap of the edge in `slot` in the band of a third edge, and tells whether that shows a pencil.
    pub(super) fn is_in_pencil(&mut self, slot: Slot) -> bool {
        let (now, Active { id, arc, .. }) = (self.now, &self.status[slot]);
        let is_near = |point: Point| distance(point, now) <= self.graph.tolerance.merge();
        let (place, swaps) = self.swap_counts.entry(*id).or_insert((now, 0));
        (*place, *swaps) = if is_near(*place) { (*place, *swaps + 1) } else { (now, 1) };
        *swaps >= SWAPS_IN_A_PENCIL && !is_near(arc.from) && !is_near(arc.to)
    }

    /// Restarts the edges around `slot` whose bands hold the current point from that point, in their order beyond it.
    #[cold]
    pub(super) fn pass_pencil(&mut self, slot: Slot, budget: &mut Budget) -> Result<()> {
        let (now, graph) = (self.now, self.graph);
        let holds = |slot: &Slot| self.status[*slot].arc.side(now, graph.tolerance.band) == Side::Within;
        let bottom = std::iter::successors(Some(slot), |&slot| self.status.below(slot).filter(holds)).last();
        let run: Vec<Slot> =
            std::iter::successors(bottom, |&slot| self.status.above(Some(slot)).filter(holds)).collect();
        self.orders.findings.third_edges.extend(run.iter().map(|&slot| (now, self.status[slot].id)));
        // Those that end here have no order beyond it, and are put at the bottom.
        let (going_on, mut edges): (Vec<_>, Vec<_>) = run
            .iter()
            .map(|&slot| self.status[slot])
            .partition(|edge| precedes(now, edge.arc.to) && distance(now, edge.arc.to) > graph.tolerance.merge());
        self.fan.clear();
        for Active { id, arc, .. } in going_on {
            let Edge { lead, range, .. } = graph.edges[id];
            let support = graph.pieces.support(lead.piece);
            let arc = MonotoneArc::new(now, arc.to, support, [support.foot(range, now), range[1]], &graph.tolerance);
            self.fan.push(self.orders.restarted(id, arc));
        }
        self.sort_fan(budget)?;
        edges.append(&mut self.fan);
        for (&slot, edge) in run.iter().zip(edges) {
            (self.status[slot], self.slots[edge.id]) = (edge, slot);
        }
        self.examine(self.status.below(run[0]));
        run.into_iter().for_each(|slot| self.examine(Some(slot)));
        Ok(())
    }
}
