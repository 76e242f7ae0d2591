//! The way that each input curve takes through the sweep's graph.

use crate::budget::Budget;
use crate::error::Result;
use crate::extract::drafts::parameter;
use crate::monotone::{CurveId, DirectedPiece};
use crate::noding::sweep::{EdgeId, VertexId};
use crate::planar::{Dart, Network, Topology};

/// A curve's run along one lane.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub curve: CurveId,
    /// In the curve's direction, as are the rest.
    pub dart: Dart,
    pub ends: [VertexId; 2],
    pub range: [f64; 2],
}

impl Stretch {
    pub fn leads_to(&self, next: &Self) -> bool {
        self.curve == next.curve && self.ends[1] == next.ends[0]
    }
}

/// The graph with each tangency as one vertex, and all stretches: curve by curve, and in order along each.
pub(super) fn stretches(topology: &Topology, budget: &mut Budget) -> Result<(Network, Vec<Stretch>)> {
    let graph = &topology.graph;
    let network = topology.network(&|_| true);
    let mut found = Vec::with_capacity(graph.edges.len());
    for edge in EdgeId::all(graph.edges.len()) {
        for directed in graph.directed_pieces(&graph.edges[edge]) {
            budget.step()?;
            let dart = Dart::along(network.lane_of(graph, edge, directed), directed.forward);
            let (step, curve) = (network.step(dart), graph.pieces.curve_id(directed.piece));
            let range = [0, 1].map(|end| parameter(graph, &step, DirectedPiece { forward: true, ..directed }, end));
            found.push((directed.piece, Stretch { curve, dart, ends: step.ends, range }));
        }
    }
    let middle = |stretch: &Stretch| stretch.range[0] + stretch.range[1];
    found.sort_by(|a, b| a.0.cmp(&b.0).then(middle(&a.1).total_cmp(&middle(&b.1))));
    Ok((network, found.into_iter().map(|(_, stretch)| stretch).collect()))
}
