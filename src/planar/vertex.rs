//! Vertices as discs, and what a result does at each.

use super::{HalfEdge, NodeId, PlanarMap};
use crate::math::tolerance::Tolerance;
use crate::math::{Point, distance};
use crate::monotone::{DirectedPiece, Pieces};
use crate::workspace::{Scratch, reusable};

/// A disc that stands for every point merged into it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    pub point: Point,
    pub radius: f64,
    /// How many ends of input curves are here.
    pub input_ends: u8,
    /// Curves were found to cross or touch here.
    pub is_contact: bool,
}

reusable!(Vertex, u8);

impl Vertex {
    #[inline]
    pub fn at(point: Point) -> Self {
        // Adding zero turns −0 into 0, so that equal points have equal bits.
        Self { point: Point::new(point.x + 0.0, point.y + 0.0), radius: 0.0, input_ends: 0, is_contact: false }
    }

    /// Whether an input curve ends here.
    #[inline]
    pub fn is_joint(&self) -> bool {
        self.input_ends > 0
    }

    /// Of vertices that merge, the one with the least rank keeps its place: a joint, then a cut, then a computed contact.
    #[inline]
    pub fn rank(&self) -> [bool; 2] {
        [!self.is_joint(), self.is_contact]
    }

    /// Grows to hold another vertex.
    pub fn absorb(&mut self, other: &Self) {
        self.radius = self.radius.max(distance(self.point, other.point) + other.radius);
        self.input_ends = self.input_ends.saturating_add(other.input_ends);
        self.is_contact |= other.is_contact;
    }

    /// Whether the curves that end here may be moved by enough to need certifying.
    #[inline]
    pub fn is_moved(&self, tolerance: &Tolerance) -> bool {
        self.radius + if self.is_contact { tolerance.rounding } else { 0.0 } > tolerance.harmless()
    }

    /// Whether a curve gets from one piece to another inside the disc, or with no goal, ends there.
    #[inline]
    pub fn passes(
        &self,
        piece: DirectedPiece,
        goal: Option<DirectedPiece>,
        pieces: &Pieces,
        tolerance: &Tolerance,
    ) -> bool {
        pieces.leads_to(piece, goal, (self.point, self.radius + tolerance.rounding), tolerance.speck())
    }
}

/// What a result does at a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It passes once.
    Simple,
    /// It branches or ends here, so the vertex must stay.
    Junction,
    /// The vertex lies in an opened horn, and must go.
    Dissolved,
}

/// The role at each node. It holds their degrees, of which any over two count as three.
pub(crate) struct Roles(Scratch<u8>);

const DISSOLVED: u8 = u8::MAX;

impl Roles {
    #[inline]
    pub fn at(&self, node: NodeId) -> Role {
        match self.0[node] {
            2 => Role::Simple,
            DISSOLVED => Role::Dissolved,
            _ => Role::Junction,
        }
    }
}

impl PlanarMap<'_> {
    /// The roles of a result that consists of these half-edges, each of another chain.
    pub fn roles(&self, halves: impl Iterator<Item = HalfEdge>) -> Roles {
        let mut degrees = Scratch::filled(0_u8, self.nodes.len());
        for half in halves {
            for node in [self.origin(half), self.origin(half.twin())] {
                degrees[node] = (degrees[node] + 1).min(3);
            }
        }
        self.dissolved.iter().for_each(|&node| degrees[node] = DISSOLVED);
        Roles(degrees)
    }

    /// Fills `path` with the half-edges from the junction before `half` to the one after it, where `roles` are those of
    /// the whole map. If there is no junction, it goes once round, and tells that the path is closed.
    pub fn path_through(&self, half: HalfEdge, roles: &Roles, path: &mut Vec<HalfEdge>) -> bool {
        let onward = |half: &HalfEdge| {
            (roles.at(self.origin(half.twin())) != Role::Junction).then(|| self.next_clockwise(half.twin()))
        };
        let from =
            |first: HalfEdge| std::iter::successors(onward(&first), onward).take_while(move |&next| next != first);
        path.clear();
        path.push(half);
        path.extend(from(half));
        let (ahead, is_closed) = (path.len(), onward(&path[path.len() - 1]).is_some());
        if !is_closed {
            path.extend(from(half.twin()).map(HalfEdge::twin));
            path[ahead..].reverse();
            path.rotate_left(ahead);
        }
        is_closed
    }
}
