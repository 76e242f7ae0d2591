//! The whole subdivision of the plane that curves make: its vertices, edges and faces.
//!
//! ```
//! use curvesweep::arrangement::Arrangement;
//! use curvesweep::{Curve, Options};
//! use std::f64::consts::TAU;
//! let sketch = [Curve::arc_about([0.0, 0.0], [1.0, 0.0], TAU)?, Curve::line([-2.0, 0.0], [2.0, 0.0])?];
//! let arrangement = Arrangement::new(&sketch, &Options::new())?;
//! assert_eq!(arrangement.bounded_faces().len(), 2);
//! assert_eq!(arrangement.loose_ends().count(), 2);
//! let upper_half = arrangement.face_at([0.0, 0.5]).to_region()?;
//! assert!((upper_half.area() - TAU / 4.0).abs() < 1e-12);
//! # Ok::<(), curvesweep::Error>(())
//! ```
//!
//! - An [`Arrangement`] is a doubly connected edge list. It is walked through the views [`Vertex`], [`Edge`],
//!   [`HalfEdge`], [`Cycle`] and [`Face`]; their ids can be stored.
//! - [`Arrangement::overlay`] lays arrangements, regions and shapes over each other.
//! - [`Arrangement::face_at`] locates a point, by the trapezoidal map of [`Cell`]s.
//! - [`Arrangement::closing_gaps`] mends a rough sketch.
//! - [`contacts`] lists where curves meet, [`clip`] cuts paths by a region, and [`split`] a region by paths.

mod boundary;
mod bridges;
mod build;
mod cells;
mod classifier;
mod clip;
mod contacts;
mod feedback;
mod gaps;
mod labels;
mod lists;
mod locator;
mod overlay;
mod region;
mod stretches;
mod subdivision;
mod trapezoids;
mod validate;
mod views;

pub use cells::{Cell, CellId, Wall};
pub use classifier::Classifier;
pub use clip::{Clipped, clip, split};
pub use contacts::{Contact, ContactKind, contacts};
pub use overlay::{Layer, Origin};
pub use validate::Flaw;
pub use views::{Cycle, Edge, EdgeId, Face, FaceId, HalfEdge, HalfEdgeId, Vertex, VertexId};

use crate::brep::{Source, Statistics};
use crate::curve::Curve;
use crate::error::Result;
use crate::math::Point;
use crate::math::tolerance::Tolerance;
use crate::options::Options;
use crate::shape::Shape;
use labels::Labels;
use lists::Lists;
use std::sync::Arc;
use subdivision::MonotoneSubdivision;

/// The subdivision of the plane by a set of curves, under one tolerance.
///
/// Vertices are where curves cross, touch, end or have a joint. Curves that coincide are one edge with several
/// sources, and a curve that fits inside a vertex leaves nothing. As in a [`Region`](crate::Region), a tangency is one
/// vertex, every edge keeps the kind of its source, and pieces of one line, circle or ellipse are joined unless the
/// options [keep their vertices](Options::keep_vertices).
#[derive(Clone)]
pub struct Arrangement {
    vertices: Vec<VertexRecord>,
    edges: Vec<EdgeRecord>,
    /// The edges' curves, as one contour, so that they can be the input of an overlay.
    curves: Shape,
    sources: Lists<Source>,
    /// Edge i has the halves 2i, which runs as its curve does, and 2i + 1.
    halves: Vec<HalfRecord>,
    /// For each face, a half-edge of each cycle around it. A bounded face's outer cycle comes first.
    cycles: Lists<HalfEdgeId>,
    labels: Labels,
    /// What the sources name.
    inputs: Vec<Shape>,
    subdivision: Arc<MonotoneSubdivision>,
    tolerance: Tolerance,
    /// A bound on the distance between the edges and the input.
    drift: f64,
    keep_vertices: bool,
    /// Of the regions that are made from it.
    conversion: Option<crate::Conversion>,
    /// Whether those regions must keep the tolerance.
    strict: bool,
    statistics: Statistics,
}

#[derive(Clone, Copy)]
struct VertexRecord {
    point: Point,
    radius: f64,
    leaving: HalfEdgeId,
    degree: u32,
    /// An input curve ends here.
    is_joint: bool,
}

#[derive(Clone, Copy)]
struct EdgeRecord {
    /// When the sweep first met its path between junctions. Of the edges around a set of faces, the first is outermost.
    rank: u32,
    /// Its curve may differ by more than noise from what the sweep certified.
    is_dirty: bool,
}

#[derive(Clone, Copy)]
struct HalfRecord {
    start: VertexId,
    next: HalfEdgeId,
    previous: HalfEdgeId,
    face: FaceId,
}

impl Arrangement {
    /// The arrangement of curves in any order, which may cross, overlap and have open ends. A loose end meets any
    /// other end within the tolerance. Directions play no part, but are kept in the [sources](Edge::sources).
    pub fn new(curves: &[Curve], options: &Options) -> Result<Self> {
        Self::overlay([curves], options)
    }

    /// The vertices.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + DoubleEndedIterator + Clone {
        (0..self.vertices.len()).map(|index| Vertex::new(self, VertexId::from_index(index)))
    }

    /// The edges.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_>> + DoubleEndedIterator + Clone {
        (0..self.edges.len()).map(|index| Edge::new(self, EdgeId::from_index(index)))
    }

    /// The half-edges, two to an edge.
    pub fn half_edges(&self) -> impl ExactSizeIterator<Item = HalfEdge<'_>> + DoubleEndedIterator + Clone {
        (0..self.halves.len()).map(|index| HalfEdge::new(self, HalfEdgeId::from_index(index)))
    }

    /// The faces, the unbounded one first.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face<'_>> + DoubleEndedIterator + Clone {
        (0..self.cycles.len()).map(|index| Face::new(self, FaceId::from_index(index)))
    }

    /// All faces but the unbounded one.
    pub fn bounded_faces(&self) -> impl ExactSizeIterator<Item = Face<'_>> + DoubleEndedIterator + Clone {
        (1..self.cycles.len()).map(|index| Face::new(self, FaceId::from_index(index)))
    }

    /// The face that lies around everything.
    pub fn unbounded_face(&self) -> Face<'_> {
        Face::new(self, FaceId::UNBOUNDED)
    }

    /// The vertices with a single edge: ends of curves that meet nothing.
    pub fn loose_ends(&self) -> impl Iterator<Item = Vertex<'_>> + Clone {
        self.vertices().filter(|vertex| vertex.degree() == 1)
    }

    /// The vertex with this id, if there is one.
    pub fn vertex(&self, id: VertexId) -> Option<Vertex<'_>> {
        (id.index() < self.vertices.len()).then(|| Vertex::new(self, id))
    }

    /// The edge with this id, if there is one.
    pub fn edge(&self, id: EdgeId) -> Option<Edge<'_>> {
        (id.index() < self.edges.len()).then(|| Edge::new(self, id))
    }

    /// The half-edge with this id, if there is one.
    pub fn half_edge(&self, id: HalfEdgeId) -> Option<HalfEdge<'_>> {
        (id.index() < self.halves.len()).then(|| HalfEdge::new(self, id))
    }

    /// The face with this id, if there is one.
    pub fn face(&self, id: FaceId) -> Option<Face<'_>> {
        (id.index() < self.cycles.len()).then(|| Face::new(self, id))
    }

    /// The bound kept: every edge lies within it of the input, and points further than this from the input are
    /// located exactly. It is the tolerance asked for, unless crowding forced more.
    pub fn tolerance(&self) -> f64 {
        self.statistics.tolerance
    }

    /// What the sweep did.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// The input curve that a source names.
    fn input(&self, source: &Source) -> &Curve {
        self.inputs[source.shape].source_curve(source.contour, source.curve)
    }
}

impl std::fmt::Debug for Arrangement {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Arrangement")
            .field("vertices", &self.vertices.len())
            .field("edges", &self.edges.len())
            .field("faces", &self.cycles.len())
            .finish_non_exhaustive()
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/arrangements.md")]
struct Manual;
