//! The planar graph that the sweep leaves: which side of each edge is filled, and the loops around what is.

mod free_faces;
mod network;
mod outline;
mod tangency;
mod winding;

pub(crate) use network::{Dart, Network};
pub(crate) use outline::{Corner, Cycle, LaneId, Outline, Step};
pub(crate) use winding::WindingCounter;

use crate::budget::Budget;
use crate::error::Result;
use crate::noding::sweep::{EdgeId, Embedding, Graph, Rings, VertexId, normalize};

/// Whether there is material just below an edge, and just above it.
pub(crate) type Sides = [bool; 2];

pub(crate) struct Topology<'a> {
    pub graph: Graph<'a>,
    pub rings: Rings,
    /// For each edge, the one just below its start.
    pub below: Vec<EdgeId>,
}

impl<'a> Topology<'a> {
    pub fn new(mut graph: Graph<'a>, budget: &mut Budget) -> Result<Self> {
        let Embedding { rings, below } = normalize(&mut graph, budget)?;
        Ok(Self { graph, rings, below })
    }

    /// The edges in the order in which they entered the sweep, so each comes after the one below it.
    pub fn edges_upwards(&self) -> impl Iterator<Item = EdgeId> {
        VertexId::all(self.graph.vertices.len()).flat_map(|vertex| self.rings.leaving(vertex)).copied()
    }
}
