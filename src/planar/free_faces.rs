//! The paper's rule for a heap of edges with open ends: a face is empty only if every edge around it faces it.

use super::{Sides, Topology};
use crate::math::union_find::UnionFind;
use crate::noding::sweep::{EdgeId, VertexId};

impl Topology<'_> {
    /// Fills each bounded face that some curve has its left side on.
    pub fn sides_by_facing(&self) -> Vec<Sides> {
        let (graph, count) = (&self.graph, self.graph.edges.len());
        let side = |edge: EdgeId, above: bool| 2 * edge.index() + usize::from(above);
        let unbounded = 2 * count;
        let mut faces = UnionFind::new(unbounded + 1);
        for edge in EdgeId::all(count) {
            faces.unite(side(edge, false), self.below[edge].some().map_or(unbounded, |lower| side(lower, true)));
        }
        for vertex in VertexId::all(graph.vertices.len()) {
            let ring = self.rings.around(vertex);
            let leaves = |edge: EdgeId| graph.edges[edge].ends[0] == vertex;
            for (&edge, &next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                faces.unite(side(edge, leaves(edge)), side(next, !leaves(next)));
            }
        }
        let mut is_filled = vec![false; unbounded + 1];
        for edge in EdgeId::all(count) {
            graph
                .directed_pieces(&graph.edges[edge])
                .for_each(|directed| is_filled[faces.find(side(edge, directed.forward))] = true);
        }
        is_filled[faces.find(unbounded)] = false;
        EdgeId::all(count).map(|edge| [false, true].map(|above| is_filled[faces.find(side(edge, above))])).collect()
    }
}
