//! The ε-band plane sweep of Lee, Lee and Kim, run until it finds nothing.
//!
//! Each [pass] lists where the graph is not in its normal state. Repair is the paper's *multiple intersection
//! [merging]* and *intersection [splitting]*. The pass that finds nothing certifies the normal state, and the order of
//! its status is the topology of the result. Nothing here knows a kind of curve.

mod columns;
mod drift;
mod graph;
mod merging;
mod order;
mod pass;
mod rings;
mod splitting;
mod status;
mod steep;

pub(crate) use graph::{Edge, EdgeId, Graph, Vertex, VertexId};
pub(crate) use merging::gather;
pub(crate) use rings::Rings;

use crate::budget::Budget;
use crate::error::{ErrorKind, Result};
use crate::math::Point;
use pass::Pass;

/// Passes after which what is still found is taken for a cycle of repairs, and broken by merging vertices.
const PLAIN_PASSES: usize = 5;
/// With each later pass, such merging reaches this much further.
const GROWTH: f64 = 1.08;
const MAX_PASSES: usize = 128;

/// What a pass found.
#[derive(Default)]
struct Findings {
    /// Points where two edges cross or touch.
    contacts: Vec<(Point, [EdgeId; 2])>,
    /// Such points that lie on a third edge as well.
    passers: Vec<(Point, EdgeId)>,
    /// Vertices that lie on an edge.
    cuts: Vec<(EdgeId, VertexId)>,
    /// A place where the status was out of order.
    disorder: Option<Point>,
}

impl Findings {
    fn is_empty(&self) -> bool {
        self.contacts.is_empty() && self.cuts.is_empty()
    }
}

/// The planar embedding of a graph in its normal state.
pub(crate) struct Embedding {
    pub rings: Rings,
    /// For each edge, the one just below its start.
    pub below: Vec<EdgeId>,
}

/// Brings the graph into its normal state: vertices apart from each other and from edges, and edges apart save at ends.
pub(crate) fn normalize(graph: &mut Graph, budget: &mut Budget) -> Result<Embedding> {
    let mut findings = Findings::default();
    let mut trouble = Point::origin();
    for round in 0..MAX_PASSES {
        let reach =
            round.checked_sub(PLAIN_PASSES).map(|late| 2.0 * graph.tolerance.merge() * GROWTH.powi(late as i32));
        let is_retry = round > 0 && findings.is_empty();
        merging::multiple_intersection_merging(graph, findings, reach, budget)?;
        splitting::intersection_splitting(graph, is_retry, budget)?;
        let embedding;
        (embedding, findings) = Pass::run(graph, budget)?;
        graph.counts.passes += 1;
        let first = findings.contacts.first().map(|contact| contact.0);
        match first.or(findings.cuts.first().map(|cut| graph.vertices[cut.1].point)).or(findings.disorder) {
            Some(point) => trouble = point,
            None => return drift::measure(graph, budget).map(|()| embedding),
        }
    }
    Err(ErrorKind::Unresolved { x: trouble.x, y: trouble.y }.into())
}
