//! The way that each input curve takes through the planar map.

use crate::budget::Budget;
use crate::error::Result;
use crate::extract::cut::parameter;
use crate::monotone::{CurveId, DirectedPiece};
use crate::planar::{HalfEdge, NodeId, PlanarMap, Scope};

/// A curve's way along one chain.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub curve: CurveId,
    /// In the curve's direction, as are the rest.
    pub half: HalfEdge,
    pub ends: [NodeId; 2],
    pub range: [f64; 2],
}

impl Stretch {
    pub fn leads_to(&self, next: &Self) -> bool {
        self.curve == next.curve && self.ends[1] == next.ends[0]
    }
}

/// Makes each tangency of a swept map one node, and gives all stretches: curve by curve, and in order along each.
pub(super) fn stretches(map: &mut PlanarMap, budget: &mut Budget) -> Result<Vec<Stretch>> {
    map.open_horns(Scope::All, |_, _| true);
    let mut found = Vec::with_capacity(map.chains.len());
    for chain in map.chain_ids() {
        for DirectedPiece { piece, forward } in map.pieces(HalfEdge::along(chain, true)) {
            budget.step()?;
            let (half, curve) = (HalfEdge::along(chain, forward), map.input.pieces.curve_id(piece));
            let range = [(half, true), (half.twin(), false)]
                .map(|(half, forward)| parameter(map, half, DirectedPiece { piece, forward }));
            found.push((piece, Stretch { curve, half, ends: [map.origin(half), map.origin(half.twin())], range }));
        }
    }
    let middle = |stretch: &Stretch| stretch.range[0] + stretch.range[1];
    found.sort_by(|a, b| a.0.cmp(&b.0).then(middle(&a.1).total_cmp(&middle(&b.1))));
    Ok(found.into_iter().map(|(_, stretch)| stretch).collect())
}
