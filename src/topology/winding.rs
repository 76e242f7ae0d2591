//! Winding numbers, read off the order of the sweep with no arithmetic.

use super::{Sides, Topology};
use crate::monotone::PieceId;
use crate::sweep::{Edge, EdgeId};

/// Keeps winding numbers along a walk through the plane, starting outside everything.
pub(crate) trait Tally {
    fn operand(&self, piece: PieceId) -> usize;
    /// The walk crosses a curve of an operand: from its right to its left if `step` is 1, the other way if it is −1.
    fn cross(&mut self, operand: usize, step: i32);
    fn is_filled(&self) -> bool;
}

/// An edge in the tree of edges, with all that a walk needs in one cache line.
#[derive(Clone, Copy)]
struct Node {
    parent: EdgeId,
    first_child: EdgeId,
    sibling: EdgeId,
    operand: u32,
    /// For crossing upwards; zero if the edge has several strands.
    step: i8,
    sides: Sides,
}

impl Topology<'_> {
    /// Each edge stands on the one below its start. One walk over that tree visits all faces with a single tally,
    /// so the cost does not grow with the number of operands.
    pub fn sides_by_winding<T: Tally>(&self, tally: &mut T) -> Vec<Sides> {
        let graph = &self.graph;
        let step = |forward: bool| if forward { 1 } else { -1 };
        let node = |(edge, &parent): (&Edge, &EdgeId)| {
            let (operand, step) =
                (tally.operand(edge.lead.piece) as u32, if edge.is_shared() { 0 } else { step(edge.lead.forward) });
            Node { parent, first_child: EdgeId::NONE, sibling: EdgeId::NONE, operand, step, sides: [false; 2] }
        };
        let mut nodes: Vec<Node> = graph.edges.iter().zip(&self.below).map(node).collect();
        let mut first_root = EdgeId::NONE;
        for edge in EdgeId::all(nodes.len()).rev() {
            let head = self.below[edge].some().map_or(&mut first_root, |parent| &mut nodes[parent].first_child);
            nodes[edge].sibling = std::mem::replace(head, edge);
        }
        let cross = |tally: &mut T, edge: EdgeId, node: &Node, way: i8| {
            if node.step != 0 {
                return tally.cross(node.operand as usize, i32::from(node.step * way));
            }
            for strand in graph.strands(&graph.edges[edge]) {
                tally.cross(tally.operand(strand.piece), i32::from(step(strand.forward) * way));
            }
        };
        let (mut next, mut parent) = (first_root, EdgeId::NONE);
        loop {
            if let Some(edge) = next.some() {
                let node = &mut nodes[edge];
                node.sides[0] = tally.is_filled();
                cross(tally, edge, node, 1);
                node.sides[1] = tally.is_filled();
                (next, parent) = (node.first_child, edge);
            } else if let Some(edge) = parent.some() {
                cross(tally, edge, &nodes[edge], -1);
                (next, parent) = (nodes[edge].sibling, nodes[edge].parent);
            } else {
                return nodes.iter().map(|node| node.sides).collect();
            }
        }
    }

    /// Whether as many curves leave each vertex as arrive. Only then are winding numbers defined.
    pub fn is_balanced(&self) -> bool {
        let mut surplus = vec![0_i32; self.graph.vertices.len()];
        for edge in &self.graph.edges {
            let flow: i32 = self.graph.strands(edge).map(|strand| if strand.forward { 1 } else { -1 }).sum();
            surplus[edge.ends[0]] += flow;
            surplus[edge.ends[1]] -= flow;
        }
        surplus.iter().all(|&count| count == 0)
    }
}
