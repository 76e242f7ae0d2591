//! The result of an operation, as a boundary representation: faces, loops, edges and shared vertices.
//!
//! A [`RegionBuilder`] takes edges in the order of their loops, and borrowed views walk the [`Region`] that it makes.
//! Nothing here establishes the promises: operations do, and [`Region::validate`] checks them.

mod builder;
mod inertia;
mod lineage;
mod measure;
mod path;
mod validate;
mod views;

pub(crate) use builder::RegionBuilder;
pub use inertia::SecondMoments;
pub use measure::Location;
pub use path::Path;
pub use validate::{Defect, DefectKind};
pub use views::{Edge, Face, Loop, Vertex};

use crate::curve::Curve;
use crate::math::Point;
use crate::shape::Shape;
use std::ops::Range;

/// A set of points, as faces that each have one counter-clockwise outer loop and its clockwise holes.
///
/// A region serves wherever a [`Shape`] does. Its contours are its loops: each face's outer loop, then its holes.
///
/// ```
/// use curvesweep::{Curve, Shape};
/// let ring = Shape::circle([0.0, 0.0], 2.0)?.difference(Shape::circle([0.0, 0.0], 1.0)?)?;
/// for face in ring.faces() {
///     for edge in face.holes().flat_map(|hole| hole.edges()) {
///         assert!(matches!(edge.curve(), Curve::Arc(arc) if arc.radius() == 1.0));
///         assert_eq!(edge.sources()[0].shape, 1);
///     }
/// }
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Region {
    shape: Shape,
    /// One for each curve of the shape.
    links: Vec<Link>,
    sources: Vec<Source>,
    vertices: Vec<Disc>,
    /// Where each face ends among the shape's contours.
    face_ends: Vec<usize>,
    statistics: Statistics,
}

/// An edge's vertices and its range of sources.
#[derive(Clone, Debug)]
struct Link {
    ends: [u32; 2],
    sources: Range<u32>,
}

/// A vertex: see [`Vertex::radius`].
#[derive(Clone, Copy, Debug)]
struct Disc {
    point: Point,
    radius: f64,
}

/// A part of an input curve that an edge comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Source {
    /// The operand, from 0. It is 0 for [`boundary`](crate::boundary).
    pub shape: usize,
    /// The contour within the operand. It is 0 for [`boundary`](crate::boundary).
    pub contour: usize,
    /// The curve within the contour, or within the list of edges.
    pub curve: usize,
    /// That curve's parameters where the part starts and ends, in the edge's direction: they fall if the edge runs
    /// against the curve.
    pub range: [f64; 2],
}

impl Source {
    pub(crate) fn reversed(&self) -> Self {
        Self { range: [self.range[1], self.range[0]], ..*self }
    }

    /// Whether it runs over all of `curve`, in either direction.
    pub(crate) fn is_all_of(&self, curve: &Curve) -> bool {
        self.range == curve.limits() || self.reversed().range == curve.limits()
    }

    /// The shape, contour and curve that it names.
    pub(crate) fn key(&self) -> [usize; 3] {
        [self.shape, self.contour, self.curve]
    }

    /// Makes one source of those in a list that continue each other, in the place of the first. Gives how many are left
    /// at the front of the list.
    pub(crate) fn coalesce(all: &mut [Self]) -> usize {
        let is_grouped =
            all.len() <= 2 || all.is_sorted_by_key(Self::key) || all.iter().rev().is_sorted_by_key(Self::key);
        let (mut latest, mut kept) = (rustc_hash::FxHashMap::default(), 0_usize);
        for index in 0..all.len() {
            let next = all[index];
            let earlier = if is_grouped { kept.checked_sub(1) } else { latest.get(&next.key()).copied() };
            if !earlier.is_some_and(|earlier| all[earlier].take_in(&next)) {
                latest.extend((!is_grouped).then_some((next.key(), kept)));
                (all[kept], kept) = (next, kept + 1);
            }
        }
        kept
    }

    /// Extends the range over the next source's, if that is the same curve going on. Returns whether it did.
    pub(crate) fn take_in(&mut self, next: &Self) -> bool {
        let steps =
            [self.range, next.range].map(|[from, to]| (to - from).partial_cmp(&0.0).map_or(0, |order| order as i8));
        let goes_on =
            Self { range: next.range, ..*self } == *next && self.range[1] == next.range[0] && steps[0] * steps[1] >= 0;
        self.range[1] = if goes_on { next.range[1] } else { self.range[1] };
        goes_on
    }
}

/// What an operation did. The counts are zero for a region that was read from a file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Statistics {
    /// The monotone edges that the input was cut into.
    pub edges: usize,
    /// How many of them the sweep took. It is 0 if the fast path needed no repair, and all of them if that was not used.
    pub swept_edges: usize,
    /// The points found where two edges cross or touch.
    pub crossings: usize,
    /// The points merged into another vertex: multiple intersection merging.
    pub merges: usize,
    /// The edges merged into another edge: intersection splitting.
    pub splittings: usize,
    /// The passes of the sweep. The fast path, for input that needs no repair, counts as one.
    pub passes: usize,
    /// The tolerance asked for, or the default one.
    pub asked_tolerance: f64,
    /// The bound kept. See [`Region::tolerance`].
    pub tolerance: f64,
}

impl Statistics {
    /// Adds the crossings, merges and splittings of another step of the same operation.
    pub(crate) fn add_repairs(&mut self, step: &Self) {
        self.crossings += step.crossings;
        self.merges += step.merges;
        self.splittings += step.splittings;
    }
}

impl Region {
    /// The faces.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face<'_>> + DoubleEndedIterator + Clone {
        (0..self.face_ends.len()).map(|index| Face::new(self, index))
    }

    /// The edges of all loops.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_>> + DoubleEndedIterator + Clone {
        (0..self.links.len()).map(|index| Edge::new(self, index))
    }

    /// The vertices, each once however many loops share it.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + DoubleEndedIterator + Clone {
        (0..self.vertices.len()).map(|index| Vertex::new(self, index))
    }

    /// The face with this [index](Face::index), if there is one.
    pub fn face(&self, index: usize) -> Option<Face<'_>> {
        (index < self.face_ends.len()).then(|| Face::new(self, index))
    }

    /// The edge with this [index](Edge::index), if there is one.
    pub fn edge(&self, index: usize) -> Option<Edge<'_>> {
        (index < self.links.len()).then(|| Edge::new(self, index))
    }

    /// The vertex with this [index](Vertex::index), if there is one.
    pub fn vertex(&self, index: usize) -> Option<Vertex<'_>> {
        (index < self.vertices.len()).then(|| Vertex::new(self, index))
    }

    /// Whether there are no faces.
    pub fn is_empty(&self) -> bool {
        self.face_ends.is_empty()
    }

    /// The bound kept: points further than this from the input curves are classified exactly, and every edge lies
    /// within it of them. It is the tolerance asked for, unless crowding forced more.
    pub fn tolerance(&self) -> f64 {
        self.statistics.tolerance
    }

    /// What the operation did.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// The loops as an operand, for a list that also holds shapes.
    pub fn as_shape(&self) -> &Shape {
        &self.shape
    }

    /// The edge with an index that is known to be in range.
    pub(crate) fn edge_at(&self, index: usize) -> Edge<'_> {
        Edge::new(self, index)
    }

    /// A region with the same faces and statistics, whose edges `fill` adds loop by loop.
    pub(crate) fn rebuilt(&self, mut fill: impl FnMut(&mut RegionBuilder, Loop)) -> Self {
        let mut builder = RegionBuilder::with_capacity(self.links.len(), self.shape.contours().len());
        for face in self.faces() {
            for ring in face.loops() {
                fill(&mut builder, ring);
                builder.end_loop();
            }
            builder.end_face();
        }
        builder.finish(self.statistics)
    }

    /// Lets `change` add the new sources of each edge, given its old ones.
    pub(crate) fn replace_sources(&mut self, mut change: impl FnMut(&[Source], &mut Vec<Source>)) {
        let mut sources = Vec::with_capacity(self.sources.len());
        for link in &mut self.links {
            let first = sources.len() as u32;
            change(&self.sources[link.sources.start as usize..link.sources.end as usize], &mut sources);
            link.sources = first..sources.len() as u32;
        }
        self.sources = sources;
    }

    pub(crate) fn statistics_mut(&mut self) -> &mut Statistics {
        &mut self.statistics
    }
}

/// Regions are equal if their faces have the same curves in the same order. Sources, tags and statistics do not count.
impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.face_ends == other.face_ends
    }
}

impl AsRef<Shape> for Region {
    fn as_ref(&self) -> &Shape {
        &self.shape
    }
}

impl From<Region> for Shape {
    fn from(region: Region) -> Self {
        region.shape
    }
}
