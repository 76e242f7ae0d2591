//! The ε-band plane sweep of Lee, Lee and Kim, run until it finds nothing.
//!
//! It takes a [`Graph`] of monotone edges in any state, and gives one in the *normal state*: vertices are apart from each
//! other and from edges, and edges are apart save at their ends. Each [pass] lists where that does not hold. Repair is
//! the paper's *multiple intersection [merging]* and *intersection [splitting]*. The pass that finds nothing certifies
//! the normal state, and the order of its status is the topology of the result.

mod census;
mod columns;
mod drift;
mod graph;
mod load;
mod merging;
mod order;
mod pass;
mod pencil;
mod snap;
mod splitting;
mod stars;
mod status;
mod steep;
mod store;

pub(crate) use graph::{Edge, EdgeId, Graph, VertexId};
pub(crate) use snap::Snap;
pub(crate) use stars::Stars;

use crate::budget::Budget;
use crate::error::Result;
use crate::input::Input;
use crate::math::Point;
use crate::math::tolerance::Tolerance;
use pass::Pass;

/// What a pass found.
#[derive(Default)]
struct Findings {
    /// Points where two edges cross or touch.
    contacts: Vec<(Point, [EdgeId; 2])>,
    /// Such points that lie on a third edge as well.
    third_edges: Vec<(Point, EdgeId)>,
    /// Vertices that lie on an edge.
    cuts: Vec<(EdgeId, VertexId)>,
    /// Edges with the same ends that never part.
    overlaps: Vec<[EdgeId; 2]>,
    /// A place where the status was out of order.
    disorder: Option<Point>,
}

impl Findings {
    /// Whether no edge is to be cut.
    fn is_empty(&self) -> bool {
        self.contacts.is_empty() && self.cuts.is_empty()
    }

    fn places(&self, graph: &Graph) -> Vec<Point> {
        let cuts = self.cuts.iter().map(|&(_, vertex)| graph.vertices[vertex].point);
        self.contacts.iter().map(|contact| contact.0).chain(cuts).chain(self.disorder).collect()
    }
}

/// A graph in its normal state, with the order in which the last pass met its edges.
pub(crate) struct Embedding<'a> {
    pub graph: Graph<'a>,
    pub stars: Stars,
    /// For each edge, the one just below its start.
    pub below: Vec<EdgeId>,
}

impl<'a> Embedding<'a> {
    /// Sweeps all the input.
    pub fn of(input: &'a Input, tolerance: Tolerance, snap: Option<&Snap>, budget: &mut Budget) -> Result<Self> {
        let mut graph = Graph::of(input, tolerance)?;
        if let Some(snap) = snap {
            snap.apply(&mut graph.vertices);
        }
        Self::new(graph, budget)
    }

    /// Repairs the graph until a pass finds nothing. The [`Snap`]s of the late passes make sure that one does.
    pub fn new(mut graph: Graph<'a>, budget: &mut Budget) -> Result<Self> {
        let (mut findings, mut done) = (Findings::default(), 0);
        loop {
            let snap = Snap::after(done, &graph.tolerance, || findings.places(&graph));
            if findings.is_empty() {
                splitting::merge_overlaps(&mut graph, &findings.overlaps);
            }
            merging::multiple_intersection_merging(&mut graph, findings, snap, budget)?;
            splitting::intersection_splitting(&mut graph, budget)?;
            let (stars, below);
            (stars, below, findings) = Pass::run(&graph, budget)?;
            done += 1;
            if findings.is_empty() && findings.disorder.is_none() {
                graph.statistics.passes += done;
                drift::measure(&mut graph, budget)?;
                return Ok(Self { graph, stars, below });
            }
        }
    }

    /// The edges in the order in which they entered the sweep, so each comes after the one below it.
    pub fn edges_upwards(&self) -> impl Iterator<Item = EdgeId> {
        VertexId::all(self.graph.vertices.len()).flat_map(|vertex| self.stars.leaving(vertex)).copied()
    }
}
