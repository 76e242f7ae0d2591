//! Winding numbers, read off the order of the sweep with no arithmetic.

use super::{Sides, Topology};
use crate::monotone::PieceId;
use crate::noding::sweep::{Edge, EdgeId};

/// Keeps winding numbers along a walk through the plane, starting outside everything.
pub(crate) trait WindingCounter {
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
    /// For crossing upwards; zero if the edge has several directed pieces.
    step: i8,
    sides: Sides,
}

impl Topology<'_> {
    /// Each edge stands on the one below its start. One walk over that tree visits all faces with a single winding counter,
    /// so the cost does not grow with the number of operands.
    pub fn sides_by_winding<T: WindingCounter>(&self, counter: &mut T) -> Vec<Sides> {
        let graph = &self.graph;
        let step = |forward: bool| if forward { 1 } else { -1 };
        let node = |(edge, &parent): (&Edge, &EdgeId)| {
            let (operand, step) =
                (counter.operand(edge.lead.piece) as u32, if edge.is_shared() { 0 } else { step(edge.lead.forward) });
            Node { parent, first_child: EdgeId::NONE, sibling: EdgeId::NONE, operand, step, sides: [false; 2] }
        };
        let mut nodes: Vec<Node> = graph.edges.iter().zip(&self.below).map(node).collect();
        let mut first_root = EdgeId::NONE;
        for edge in EdgeId::all(nodes.len()).rev() {
            let head = self.below[edge].some().map_or(&mut first_root, |parent| &mut nodes[parent].first_child);
            nodes[edge].sibling = std::mem::replace(head, edge);
        }
        let cross = |counter: &mut T, edge: EdgeId, node: &Node, way: i8| {
            if node.step != 0 {
                return counter.cross(node.operand as usize, i32::from(node.step * way));
            }
            for directed in graph.directed_pieces(&graph.edges[edge]) {
                counter.cross(counter.operand(directed.piece), i32::from(step(directed.forward) * way));
            }
        };
        let (mut next, mut parent) = (first_root, EdgeId::NONE);
        loop {
            if let Some(edge) = next.some() {
                let node = &mut nodes[edge];
                node.sides[0] = counter.is_filled();
                cross(counter, edge, node, 1);
                node.sides[1] = counter.is_filled();
                (next, parent) = (node.first_child, edge);
            } else if let Some(edge) = parent.some() {
                cross(counter, edge, &nodes[edge], -1);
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
            let flow: i32 =
                self.graph.directed_pieces(edge).map(|directed| if directed.forward { 1 } else { -1 }).sum();
            surplus[edge.ends[0]] += flow;
            surplus[edge.ends[1]] -= flow;
        }
        surplus.iter().all(|&count| count == 0)
    }
}
