//! Hands the dirty chains to the sweep, and puts what comes back in their place.
//!
//! A node at which dirty chains meet clean ones is on the *rim*. Nothing comes near a clean chain but what truly meets it,
//! so the order round such a node is known already. The sweep must leave it where it is, with the same pieces leaving it.

use super::chains::Chains;
use super::{Attempt, Stop, require};
use crate::budget::Budget;
use crate::math::precedes;
use crate::noding::sweep::{Edge, Embedding, Graph, VertexId};
use crate::planar::{ChainId, HalfEdge, NodeId};
use rustc_hash::FxHashMap;

impl Chains<'_> {
    pub fn repair(&mut self, budget: &mut Budget) -> Attempt<()> {
        let map = &mut self.map;
        let dirty: Vec<ChainId> = map.chain_ids().filter(|&chain| map.chains[chain].is_dirty).collect();
        if dirty.is_empty() {
            return Ok(());
        }
        let mut graph = Graph::new(&map.input.pieces, map.tolerance, dirty.len());
        (graph.partners, graph.statistics) = (std::mem::take(&mut map.partners), map.statistics);
        let (mut vertex_of, mut rim) = (FxHashMap::<NodeId, VertexId>::default(), Vec::new());
        for &id in &dirty {
            let ends = [true, false].map(|forward| HalfEdge::along(id, forward)).map(|half| {
                *vertex_of.entry(map.origin(half)).or_insert_with(|| {
                    let is_on_rim = map.star(half).any(|other| !map.chains[other.chain()].is_dirty);
                    rim.extend(is_on_rim.then_some(half));
                    graph.add_vertex(map.nodes[map.origin(half)])
                })
            });
            let chain = &map.chains[id];
            debug_assert_eq!(chain.pieces[0], chain.pieces[1], "a dirty edge has a node at each end");
            graph.edges.push(Edge { partners: chain.partners, ..Edge::new(chain.pieces[0], chain.range, ends) });
        }
        let mut swept_edges: Vec<_> = dirty.iter().map(|&chain| map.chains[chain].pieces[0]).collect();
        swept_edges.dedup();
        graph.statistics.swept_edges = swept_edges.len();

        let embedding = Embedding::new(graph, budget)?;
        let (vertices, rightwards) = (&embedding.graph.vertices, embedding.store(map));
        for half in rim {
            let (node, mut star) = (map.origin(half), map.star(half).collect::<Vec<_>>());
            let place = vertices.partition_point(|vertex| precedes(vertex.point, map.nodes[node].point));
            require(vertices.get(place).is_some_and(|vertex| vertex.point == map.nodes[node].point))?;
            let mut repaired: Vec<HalfEdge> = embedding.star(VertexId::new(place), &rightwards).collect();
            for old in star.iter_mut().filter(|old| map.chains[old.chain()].is_dirty) {
                let new = repaired.iter().position(|&new| map.lead(new) == map.lead(*old));
                *old = repaired.swap_remove(new.ok_or(Stop::NeedsSweep)?);
            }
            require(repaired.is_empty())?;
            map.set_star(node, &star);
            map.nodes[node] = vertices[place];
        }
        dirty.into_iter().for_each(|chain| map.remove_chain(chain));
        self.swept = rightwards.iter().map(|&half| (map.lead(half).piece, half.chain())).collect();
        self.swept.sort_unstable();
        Ok(())
    }
}
