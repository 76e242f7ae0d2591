//! Intersection splitting: edges that stay in one band between two vertices become one edge that carries them all.
//! The vertices are the paper's two splitting intersections, and the edge its splitting edge.

use super::graph::{Edge, EdgeId, Graph};
use crate::budget::Budget;
use crate::contact::overlap;
use crate::error::Result;
use crate::monotone::MonotoneArc;
use crate::planar::PartnerId;

/// Merges the pairs of edges that a pass found never to part. Splitting asks about other pairs, or in the other order,
/// and may round the other way, so the pass has the last word. The second edge of a pair is left with no length.
pub(super) fn merge_overlaps(graph: &mut Graph, pairs: &[[EdgeId; 2]]) {
    for &[a, b] in pairs {
        if graph.edges[a].ends == graph.edges[b].ends && graph.edges[a].ends[0] != graph.edges[a].ends[1] {
            let [first, second] = [a, b].map(|id| Candidate::new(graph, &graph.edges[id]));
            graph.edges[a] = combine(graph, first, second, graph.tolerance.band).edge;
            graph.edges[b].ends = [second.edge.ends[0]; 2];
        }
    }
}

/// Sorts the edges by their ends, and merges those with the same ends that stay within the band of each other.
pub(super) fn intersection_splitting(graph: &mut Graph, budget: &mut Budget) -> Result<()> {
    let mut edges = by_first_end(std::mem::take(&mut graph.edges), graph.vertices.len());
    let (mut bundle, mut kept, mut next) = (Vec::new(), 0, 0);
    while next < edges.len() {
        let size = edges[next..].iter().take_while(|edge| edge.ends == edges[next].ends).count();
        if size == 1 {
            edges[kept] = edges[next];
            kept += 1;
        } else {
            bundle.clear();
            bundle.extend(edges[next..next + size].iter().map(|edge| Candidate::new(graph, edge)));
            merge_bundle(graph, &mut bundle, budget)?;
            for candidate in &bundle {
                edges[kept] = candidate.edge;
                kept += 1;
            }
        }
        next += size;
    }
    edges.truncate(kept);
    graph.edges = edges;
    Ok(())
}

/// A counting sort on the first end, then the second.
fn by_first_end(edges: Vec<Edge>, vertices: usize) -> Vec<Edge> {
    let mut places = vec![0_u32; vertices + 1];
    edges.iter().for_each(|edge| places[edge.ends[0].index() + 1] += 1);
    (0..vertices).for_each(|i| places[i + 1] += places[i]);
    let mut sorted = edges.clone();
    for edge in edges {
        sorted[places[edge.ends[0]] as usize] = edge;
        places[edge.ends[0]] += 1;
    }
    for fan in sorted.chunk_by_mut(|a, b| a.ends[0] == b.ends[0]) {
        fan.sort_by_key(|edge| edge.ends[1]);
    }
    sorted
}

#[derive(Clone, Copy)]
struct Candidate<'a> {
    edge: Edge,
    arc: MonotoneArc<'a>,
    /// Where its middle lies across the frame that the bundle shares.
    middle: f64,
}

impl<'a> Candidate<'a> {
    fn new(graph: &Graph<'a>, edge: &Edge) -> Self {
        let arc = graph.arc(edge);
        Self { edge: *edge, arc, middle: arc.probe(arc.length() / 2.0).across }
    }
}

/// Merges neighbours among edges with the same two ends.
fn merge_bundle<'a>(graph: &mut Graph<'a>, bundle: &mut Vec<Candidate<'a>>, budget: &mut Budget) -> Result<()> {
    bundle.sort_by(|a, b| a.middle.total_cmp(&b.middle));
    // The first edge of a group stays its yardstick, or a fan of close edges would creep into one.
    let (mut group, mut yardstick) = (0, bundle[0].arc);
    for i in 1..bundle.len() {
        budget.step()?;
        let candidate = bundle[i];
        if let Some(gap) = overlap(&yardstick, &candidate.arc, &graph.tolerance) {
            bundle[group] = combine(graph, bundle[group], candidate, gap);
        } else {
            group += 1;
            (bundle[group], yardstick) = (candidate, candidate.arc);
        }
    }
    bundle.truncate(group + 1);
    Ok(())
}

/// One edge for two that are about `gap` apart. The lead is the one that is bent less; between equals, the simpler
/// curve, and then the earlier.
fn combine<'a>(graph: &mut Graph<'a>, a: Candidate<'a>, b: Candidate<'a>, gap: f64) -> Candidate<'a> {
    let deviations = [graph.deviation(&a.edge), graph.deviation(&b.edge)];
    let rank = |edge: &Edge| (graph.pieces.support(edge.lead.piece).cost(), edge.lead.piece);
    let is_tie = (deviations[0] - deviations[1]).abs() <= graph.tolerance.noise();
    let second_leads = if is_tie { rank(&b.edge) < rank(&a.edge) } else { deviations[1] < deviations[0] };
    let (mut lead, other) = if second_leads { (b, a.edge) } else { (a, b.edge) };
    lead.edge.is_loose |= other.is_loose || deviations[0] + gap + deviations[1] > graph.tolerance.noise();
    // The second's pieces are linked onto the first's list, which may be long and is never copied.
    let flip = a.edge.lead.forward != lead.edge.lead.forward;
    let reuses_list = !flip || !a.edge.is_shared();
    let mut head = if reuses_list { a.edge.partners } else { PartnerId::NONE };
    let copied = if reuses_list { 1 } else { usize::MAX };
    let pieces = graph.pieces_along(&a.edge).take(copied).skip(usize::from(!second_leads));
    let pieces: smallvec::SmallVec<[_; 4]> =
        pieces.chain(graph.pieces_along(&b.edge).skip(usize::from(second_leads))).collect();
    for directed in pieces {
        head = graph.partners.prepend(directed, lead.edge.lead, head);
    }
    lead.edge.partners = head;
    graph.statistics.splittings += 1;
    lead
}
