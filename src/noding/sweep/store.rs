//! Writes a graph in its normal state into the planar map: a node for each vertex, and a chain for each edge.

use super::{EdgeId, Embedding, VertexId};
use crate::error::{ErrorKind, Result};
use crate::input::Input;
use crate::math::union_find::UnionFind;
use crate::planar::{Anchor, HalfEdge, PlanarMap};

impl Embedding<'_> {
    /// The map of a sweep of all the input, and for each edge the half-edge that runs along it from left to right.
    pub fn to_map<'a>(&self, input: &'a Input) -> Result<(PlanarMap<'a>, Vec<HalfEdge>)> {
        let graph = &self.graph;
        let mut map = PlanarMap::new(input, graph.tolerance, graph.vertices.len(), graph.edges.len());
        let rightwards = self.store(&mut map);
        map.statistics.swept_edges = input.pieces.len();
        let (mut components, mut is_met) = (UnionFind::new(graph.vertices.len()), vec![false; graph.vertices.len()]);
        for edge in &graph.edges {
            components.unite(edge.ends[0].index(), edge.ends[1].index());
        }
        // The face below the first vertex of a component lies around the component.
        let anchor = |vertex: VertexId| {
            let is_first = !std::mem::replace(&mut is_met[components.find(vertex.index())], true);
            let &lowest = self.stars.leaving(vertex).first().filter(|_| is_first)?;
            let from = self.below[lowest].some().map_or(HalfEdge::NONE, |edge| rightwards[edge]);
            Some(Anchor { from, to: rightwards[lowest].twin() })
        };
        let mut anchors: Vec<Anchor> = VertexId::all(graph.vertices.len()).filter_map(anchor).collect();
        // The order of a status is planar whatever the arithmetic said, so only a bug could fail here.
        if !map.find_tour(&mut anchors) {
            return Err(ErrorKind::Unresolved { x: graph.vertices[0].point.x, y: graph.vertices[0].point.y }.into());
        }
        Ok((map, rightwards))
    }

    /// Adds the graph to a map, and gives for each edge the half-edge that runs along it from left to right.
    pub fn store(&self, map: &mut PlanarMap) -> Vec<HalfEdge> {
        let (graph, pieces) = (&self.graph, self.graph.pieces);
        map.reserve(graph.vertices.len(), graph.edges.len());
        let mut rightwards = Vec::with_capacity(graph.edges.len());
        for edge in &graph.edges {
            let ([first, last], lead) = (edge.range, edge.lead);
            let id = map.add_chain(lead.piece, if lead.forward { [first, last] } else { [last, first] });
            let chain = &mut map.chains[id];
            (chain.partners, chain.is_dirty) = (edge.partners, edge.is_loose || pieces.ends_at_cusp(lead.piece));
            if edge.is_shared() && graph.pieces_along(edge).any(|along| !pieces.support(along.piece).is_line()) {
                map.horn_candidates.push(id);
            }
            rightwards.push(HalfEdge::along(id, lead.forward));
        }
        let mut star = Vec::new();
        for vertex in VertexId::all(graph.vertices.len()) {
            let node = map.add_node(graph.vertices[vertex]);
            star.clear();
            star.extend(self.star(vertex, &rightwards));
            map.set_star(node, &star);
        }
        (map.partners, map.statistics) = (graph.partners.clone(), graph.statistics);
        (map.drift, map.edge_drift) = (map.drift.max(graph.drift), graph.edge_drift);
        rightwards
    }

    /// The half-edges that leave a vertex, clockwise. The last is the lowest of those that lead to the right.
    pub fn star(&self, vertex: VertexId, rightwards: &[HalfEdge]) -> impl DoubleEndedIterator<Item = HalfEdge> {
        let leading_right = self.stars.leaving(vertex).len();
        let half = move |(place, &edge): (usize, &EdgeId)| {
            if place < leading_right { rightwards[edge] } else { rightwards[edge].twin() }
        };
        self.stars.around(vertex).iter().enumerate().rev().map(half)
    }
}
