//! The planar map: nodes, the chains of curves between them, and the order of those chains round each node.
//!
//! A [noder](crate::noding) fills the map, so that chains meet at nodes only, and gives it its [tour]. Windings, faces,
//! loops and the nesting of holes are then read off the order and the tour by counting, with no arithmetic.

mod faces;
mod horns;
mod loops;
mod partners;
mod tour;
mod vertex;
mod winding;

pub(crate) use horns::Scope;
pub(crate) use loops::{Loops, Tracer};
pub(crate) use partners::{PartnerId, Partners};
pub(crate) use tour::Anchor;
pub(crate) use vertex::{Role, Roles, Vertex};
pub use winding::Operation;
pub(crate) use winding::{Membership, WindingCounter};

use crate::brep::Statistics;
use crate::ids::ids;
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::monotone::{DirectedPiece, PieceId};
use crate::workspace::{Scratch, reusable};
use rustc_hash::FxHashSet;
use tour::Visit;

ids! {
    NodeId,
    ChainId,
    /// A chain, taken forwards or backwards. Twins differ in the last bit.
    HalfEdge,
}

impl HalfEdge {
    #[inline]
    pub fn along(chain: ChainId, forward: bool) -> Self {
        Self::new(2 * chain.index() + usize::from(!forward))
    }

    #[inline]
    pub fn chain(self) -> ChainId {
        ChainId::new(self.index() / 2)
    }

    /// The end of its chain that it leaves: 0 if it runs forwards, 1 if backwards.
    #[inline]
    pub fn origin_end(self) -> usize {
        self.index() % 2
    }

    #[inline]
    pub fn is_forward(self) -> bool {
        self.origin_end() == 0
    }

    #[inline]
    #[must_use]
    pub fn twin(self) -> Self {
        Self::new(self.index() ^ 1)
    }
}

/// Consecutive pieces of one contour, from a node to a node, in the direction of the input. The sweep makes chains of
/// one piece; the pairwise noder extends each until another edge meets it.
#[derive(Clone, Copy)]
pub(crate) struct Chain {
    /// The first piece and the last.
    pub pieces: [PieceId; 2],
    /// The parameter of the first piece's support at the start, and of the last one's at the end.
    pub range: [f64; 2],
    /// The other pieces that run along it. Only a chain of one piece has any.
    pub partners: PartnerId,
    /// In the pairwise noder, the sweep must repair it. In a finished map, the curves made from it need certifying.
    pub is_dirty: bool,
    /// Whether there is material on the left of each of its half-edges.
    pub is_filled: [bool; 2],
    operand: u32,
}

/// Where a half-edge is attached.
#[derive(Clone, Copy)]
struct Link {
    origin: NodeId,
    /// The next half-edge clockwise round the origin. A chain that has been removed has none.
    next: HalfEdge,
}

reusable!(Chain, Link, HalfEdge);

pub(crate) struct PlanarMap<'a> {
    pub input: &'a Input<'a>,
    pub tolerance: Tolerance,
    pub nodes: Scratch<Vertex>,
    pub chains: Scratch<Chain>,
    pub partners: Partners,
    /// The chains that the sweep made of several curves, not all straight, in rising order. They may be [horns].
    pub horn_candidates: Vec<ChainId>,
    pub statistics: Statistics,
    /// A bound on the distance between the map and its input.
    pub drift: f64,
    /// The same for its chains alone, without the discs of the nodes.
    pub edge_drift: f64,
    links: Scratch<Link>,
    tour: Scratch<Visit>,
    /// The nodes that lie inside an opened horn.
    dissolved: FxHashSet<NodeId>,
}

impl<'a> PlanarMap<'a> {
    /// An empty map, with room for this many nodes and chains.
    pub fn new(input: &'a Input<'a>, tolerance: Tolerance, nodes: usize, chains: usize) -> Self {
        Self {
            input,
            tolerance,
            nodes: Scratch::with_room(nodes),
            chains: Scratch::with_room(chains),
            partners: Partners::default(),
            horn_candidates: Vec::new(),
            statistics: Statistics { edges: input.pieces.len(), ..Statistics::default() },
            drift: 0.0,
            edge_drift: 0.0,
            links: Scratch::with_room(2 * chains),
            tour: Scratch::new(),
            dissolved: FxHashSet::default(),
        }
    }

    /// Makes room for just this many more. Growing as they come would double the memory of a large map.
    pub fn reserve(&mut self, nodes: usize, chains: usize) {
        self.nodes.reserve_exact(nodes);
        self.chains.reserve_exact(chains);
        self.links.reserve_exact(2 * chains);
    }

    #[inline]
    pub fn add_node(&mut self, vertex: Vertex) -> NodeId {
        self.nodes.push(vertex);
        NodeId::new(self.nodes.len() - 1)
    }

    /// Adds a chain of one piece. It is part of the map once [`Self::set_star`] has attached both its half-edges.
    #[inline]
    pub fn add_chain(&mut self, piece: PieceId, range: [f64; 2]) -> ChainId {
        let (operand, partners) = (self.input.operand_of(piece) as u32, PartnerId::NONE);
        self.chains.push(Chain {
            pieces: [piece; 2],
            range,
            partners,
            is_dirty: false,
            is_filled: [false; 2],
            operand,
        });
        self.links.extend_from_slice(&[Link { origin: NodeId::NONE, next: HalfEdge::NONE }; 2]);
        ChainId::new(self.chains.len() - 1)
    }

    /// Detaches a chain. The stars at its ends must be set anew.
    pub fn remove_chain(&mut self, chain: ChainId) {
        [true, false].into_iter().for_each(|forward| self.links[HalfEdge::along(chain, forward)].next = HalfEdge::NONE);
    }

    #[inline]
    pub fn has_chain(&self, chain: ChainId) -> bool {
        self.next_clockwise(HalfEdge::along(chain, true)) != HalfEdge::NONE
    }

    /// The chains that have not been removed.
    #[inline]
    pub fn chain_ids(&self) -> impl Iterator<Item = ChainId> + Clone {
        ChainId::all(self.chains.len()).filter(|&chain| self.has_chain(chain))
    }

    /// Makes these half-edges leave a node, in this order clockwise.
    #[inline]
    pub fn set_star(&mut self, origin: NodeId, halves: &[HalfEdge]) {
        let Some(mut next) = halves.first().copied() else { return };
        for &half in halves.iter().rev() {
            self.links[half] = Link { origin, next: std::mem::replace(&mut next, half) };
        }
    }

    /// The half-edges that leave the origin of `first`, clockwise from it.
    #[inline]
    pub fn star(&self, first: HalfEdge) -> impl Iterator<Item = HalfEdge> + Clone {
        std::iter::successors(Some(first), move |&half| Some(self.next_clockwise(half)).filter(|&next| next != first))
    }

    #[inline]
    pub fn origin(&self, half: HalfEdge) -> NodeId {
        self.links[half].origin
    }

    /// The next half-edge clockwise round the origin. The next one along a face is that of the twin.
    #[inline]
    pub fn next_clockwise(&self, half: HalfEdge) -> HalfEdge {
        self.links[half].next
    }

    /// Whether there is material on the left of a half-edge.
    #[inline]
    pub fn is_filled(&self, half: HalfEdge) -> bool {
        self.chains[half.chain()].is_filled[half.origin_end()]
    }

    /// The piece of its own chain by which a half-edge leaves its origin.
    #[inline]
    pub fn lead(&self, half: HalfEdge) -> DirectedPiece {
        DirectedPiece { piece: self.chains[half.chain()].pieces[half.origin_end()], forward: half.is_forward() }
    }

    /// All the pieces by which a half-edge leaves its origin, the lead first.
    #[inline]
    pub fn pieces(&self, half: HalfEdge) -> impl Iterator<Item = DirectedPiece> + Clone {
        self.partners.with_lead(self.lead(half), self.chains[half.chain()].partners)
    }

    /// Whether a curve goes on through a node from one piece to another, or with no goal, ends there.
    #[inline]
    pub fn leads_to(&self, piece: DirectedPiece, goal: Option<DirectedPiece>, node: NodeId) -> bool {
        self.nodes[node].passes(piece, goal, &self.input.pieces, &self.tolerance)
    }

    /// The statistics of a result that is made from this map and lies within `drift` of the input.
    pub fn statistics_with(&self, drift: f64) -> Statistics {
        let asked_tolerance = self.tolerance.asked;
        Statistics { asked_tolerance, tolerance: asked_tolerance.max(drift), ..self.statistics }
    }
}
