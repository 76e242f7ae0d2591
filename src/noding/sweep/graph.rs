//! The vertices and edges that the sweep works on.

use crate::brep::Statistics;
use crate::ids::ids;
use crate::math::Point;
use crate::math::tolerance::Tolerance;
use crate::monotone::{DirectedPiece, MonotoneArc, PieceId, Pieces};
use crate::planar::{PartnerId, Partners, Vertex};

ids! {
    /// Between repairs, vertices are numbered in the order of the sweep: from left to right, and upwards at equal x.
    VertexId,
    /// Between repairs, edges run from their earlier vertex to their later one, and are numbered by the earlier.
    EdgeId,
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
    pub partners: PartnerId,
    /// Some of them stray from it by more than noise.
    pub is_loose: bool,
}

impl Edge {
    /// A range of one piece, in its own direction.
    pub fn new(piece: PieceId, range: [f64; 2], ends: [VertexId; 2]) -> Self {
        Self { ends, range, lead: DirectedPiece { piece, forward: true }, partners: PartnerId::NONE, is_loose: false }
    }

    #[must_use]
    pub(super) fn reversed(self) -> Self {
        let ([from, to], [first, last]) = (self.ends, self.range);
        Self { ends: [to, from], range: [last, first], lead: self.lead.reversed(), ..self }
    }

    /// Whether several pieces run along it.
    pub fn is_shared(&self) -> bool {
        self.partners != PartnerId::NONE
    }

    /// The end that is not `vertex`.
    pub fn other_end(&self, vertex: VertexId) -> VertexId {
        self.ends[usize::from(self.ends[0] == vertex)]
    }
}

pub(crate) struct Graph<'a> {
    pub pieces: &'a Pieces<'a>,
    pub tolerance: Tolerance,
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    pub partners: Partners,
    pub statistics: Statistics,
    /// Once in the normal state: a bound on the distance between the graph and the input that it stands for.
    pub drift: f64,
    /// The same for its edges alone, without the radii of the vertices.
    pub edge_drift: f64,
}

impl<'a> Graph<'a> {
    /// An empty graph with room for this many edges.
    pub fn new(pieces: &'a Pieces<'a>, tolerance: Tolerance, edges: usize) -> Self {
        let (vertices, edges) = (Vec::with_capacity(edges + 1), Vec::with_capacity(edges));
        let statistics = Statistics { edges: pieces.len(), ..Statistics::default() };
        Self {
            pieces,
            tolerance,
            vertices,
            edges,
            partners: Partners::default(),
            statistics,
            drift: 0.0,
            edge_drift: 0.0,
        }
    }

    pub fn add_vertex(&mut self, vertex: Vertex) -> VertexId {
        self.vertices.push(vertex);
        VertexId::new(self.vertices.len() - 1)
    }

    #[inline]
    pub fn points(&self, edge: &Edge) -> [Point; 2] {
        edge.ends.map(|end| self.vertices[end].point)
    }

    /// The geometry of an edge: its lead's range, stretched onto its vertices.
    #[inline]
    pub fn arc(&self, edge: &Edge) -> MonotoneArc<'a> {
        let [from, to] = self.points(edge);
        MonotoneArc::new(from, to, self.pieces.support(edge.lead.piece), edge.range, &self.tolerance)
    }

    /// How far the edge strays from its lead's curve.
    pub fn deviation(&self, edge: &Edge) -> f64 {
        let [from, to] = self.points(edge);
        MonotoneArc::deviation(from, to, self.pieces.support(edge.lead.piece), edge.range)
    }

    /// Every piece along an edge, the lead first, as each runs from the edge's first end to its second.
    #[inline]
    pub fn pieces_along(&self, edge: &Edge) -> impl Iterator<Item = DirectedPiece> + use<'_> {
        self.partners.with_lead(edge.lead, edge.partners)
    }
}
