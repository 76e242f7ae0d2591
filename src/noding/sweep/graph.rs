//! The vertices and edges that the sweep works on.

use crate::ids::ids;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, distance};
use crate::monotone::{DirectedPiece, MonotoneArc, PieceId, Pieces};

ids! {
    /// Between repairs, vertices are numbered in the order of the sweep.
    VertexId,
    /// Between repairs, edges are numbered by their first vertex.
    EdgeId,
    PartnerId,
}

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

impl Vertex {
    pub fn at(point: Point) -> Self {
        // Adding zero turns −0 into 0, so that equal points have equal bits.
        Self { point: point.map(|c| c + 0.0), radius: 0.0, input_ends: 0, is_contact: false }
    }

    #[inline]
    pub fn is_joint(&self) -> bool {
        self.input_ends > 0
    }

    pub fn absorb(&mut self, other: &Self) {
        self.radius = self.radius.max(distance(self.point, other.point) + other.radius);
        self.input_ends = self.input_ends.saturating_add(other.input_ends);
        self.is_contact |= other.is_contact;
    }
}

/// A range of a piece between two vertices. It always refers to the original curve, so errors do not pile up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub ends: [VertexId; 2],
    /// The support's parameter at each end.
    pub range: [f64; 2],
    /// The piece that gives the edge its shape, as it runs from the first end to the second.
    pub lead: DirectedPiece,
    /// The other pieces that run along the edge.
    pub(super) partners: PartnerId,
    /// Some of them stray from it by more than noise.
    pub is_loose: bool,
}

impl Edge {
    #[must_use]
    pub(super) fn reversed(self) -> Self {
        let ([from, to], [first, last]) = (self.ends, self.range);
        Self { ends: [to, from], range: [last, first], lead: self.lead.reversed(), ..self }
    }

    pub fn is_shared(&self) -> bool {
        self.partners != PartnerId::NONE
    }

    /// The end that is not `vertex`.
    pub fn other_end(&self, vertex: VertexId) -> VertexId {
        self.ends[usize::from(self.ends[0] == vertex)]
    }
}

/// A link of a list that the parts of a cut edge share.
#[derive(Clone, Copy, Debug)]
pub(super) struct Partner {
    pub piece: PieceId,
    /// It runs the same way as the lead.
    pub agrees: bool,
    pub next: PartnerId,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counts {
    pub crossings: usize,
    pub merges: usize,
    pub splittings: usize,
    pub passes: usize,
}

pub(crate) struct Graph<'a> {
    pub pieces: &'a Pieces<'a>,
    pub tolerance: Tolerance,
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    pub counts: Counts,
    /// Once in the normal state: a bound on the distance between the graph and the input that it stands for.
    pub drift: f64,
    /// The same for its edges alone.
    pub bend: f64,
    pub(super) partners: Vec<Partner>,
}

impl<'a> Graph<'a> {
    pub fn new(pieces: &'a Pieces<'a>, tolerance: Tolerance) -> Self {
        let (vertices, edges) = (Vec::with_capacity(pieces.len() + 1), Vec::with_capacity(pieces.len()));
        Self {
            pieces,
            tolerance,
            vertices,
            edges,
            counts: Counts::default(),
            drift: 0.0,
            bend: 0.0,
            partners: Vec::new(),
        }
    }

    pub fn add_vertex(&mut self, vertex: Vertex) -> VertexId {
        self.vertices.push(vertex);
        VertexId::new(self.vertices.len() - 1)
    }

    pub fn add_edge(&mut self, piece: PieceId, ends: [VertexId; 2]) {
        let (lead, range) = (DirectedPiece { piece, forward: true }, self.pieces.range(piece));
        self.edges.push(Edge { ends, range, lead, partners: PartnerId::NONE, is_loose: false });
    }

    #[inline]
    pub fn points(&self, edge: &Edge) -> [Point; 2] {
        edge.ends.map(|end| self.vertices[end].point)
    }

    #[inline]
    pub fn arc(&self, edge: &Edge) -> MonotoneArc<'a> {
        let [from, to] = self.points(edge);
        MonotoneArc::new(from, to, self.pieces.support(edge.lead.piece), edge.range, &self.tolerance)
    }

    /// A radius about a vertex that holds every point merged into it, rounding included.
    #[inline]
    pub fn disc(&self, vertex: VertexId) -> f64 {
        self.vertices[vertex].radius + self.tolerance.rounding
    }

    /// Whether a curve goes on through a vertex from one directed piece to another, or with no goal, ends there.
    #[inline]
    pub fn leads_to(&self, directed: DirectedPiece, goal: Option<DirectedPiece>, vertex: VertexId) -> bool {
        self.pieces.leads_to(directed, goal, (self.vertices[vertex].point, self.disc(vertex)), self.tolerance.speck())
    }

    /// How far the edge strays from its lead's curve.
    pub fn bend(&self, edge: &Edge) -> f64 {
        let [from, to] = self.points(edge);
        MonotoneArc::deviation(from, to, self.pieces.support(edge.lead.piece), edge.range)
    }

    /// Every piece along an edge, the lead first, as each runs from the edge's first end to its second.
    #[inline]
    pub fn directed_pieces(&self, edge: &Edge) -> impl Iterator<Item = DirectedPiece> + use<'_> {
        let lead = edge.lead;
        let partners = std::iter::successors(edge.partners.some(), |&id| self.partners[id].next.some());
        std::iter::once(lead).chain(partners.map(move |id| {
            let Partner { piece, agrees, .. } = self.partners[id];
            DirectedPiece { piece, forward: lead.forward == agrees }
        }))
    }
}
