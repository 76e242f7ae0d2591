//! Ids to store, and borrowed views to walk with.

use super::{Arrangement, HalfRecord};
use crate::brep::Source;
use crate::curve::Curve;
use crate::math::Point;
use std::borrow::Cow;

macro_rules! view {
    ($(#[$doc:meta])* $name:ident, $id:ident) => {
        #[doc = concat!("Names a [`", stringify!($name), "`] of one arrangement without borrowing it.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(u32);

        impl $id {
            /// The id with this [index](Self::index).
            pub fn from_index(index: usize) -> Self {
                Self(u32::try_from(index).unwrap_or(u32::MAX))
            }

            /// Its place among its kind, from 0 and without gaps, for tables of your own.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<'a> {
            pub(super) arrangement: &'a Arrangement,
            id: $id,
        }

        impl<'a> $name<'a> {
            pub(super) fn new(arrangement: &'a Arrangement, id: $id) -> Self {
                Self { arrangement, id }
            }

            /// Its id.
            pub fn id(self) -> $id {
                self.id
            }
        }

        impl From<$name<'_>> for $id {
            fn from(view: $name<'_>) -> Self {
                view.id
            }
        }

        impl std::fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.id.0).finish()
            }
        }

        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self.arrangement, other.arrangement) && self.id == other.id
            }
        }

        impl Eq for $name<'_> {}
    };
}

pub(super) use view;

view!(
    /// A point where edges end.
    Vertex, VertexId
);
view!(
    /// A curve between two vertices, or from a vertex back to it, that meets no other edge on its way.
    Edge, EdgeId
);
view!(
    /// An edge taken in one direction. Its face is on its left.
    HalfEdge, HalfEdgeId
);
view!(
    /// A connected part of what the edges leave of the plane.
    Face, FaceId
);

/// A closed walk along the rim of a face, which is on its left. It goes along both sides of a loose edge, and so may
/// pass a vertex more than once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cycle<'a> {
    first: HalfEdge<'a>,
}

impl HalfEdgeId {
    pub(super) const NONE: Self = Self(u32::MAX);

    pub(super) fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl FaceId {
    pub(super) const NONE: Self = Self(u32::MAX);
    pub(super) const UNBOUNDED: Self = Self(0);
}

impl<'a> Vertex<'a> {
    /// The position.
    pub fn point(self) -> Point {
        self.arrangement.vertices[self.id.index()].point
    }

    /// The radius of the disc that holds every input vertex and crossing merged into this one.
    pub fn radius(self) -> f64 {
        self.arrangement.vertices[self.id.index()].radius
    }

    /// How many half-edges leave it: one at least.
    pub fn degree(self) -> usize {
        self.arrangement.vertices[self.id.index()].degree as usize
    }

    /// The half-edges that leave it, counter-clockwise.
    pub fn leaving(self) -> impl Iterator<Item = HalfEdge<'a>> + Clone {
        let first = HalfEdge::new(self.arrangement, self.arrangement.vertices[self.id.index()].leaving);
        std::iter::successors(Some(first), |half| Some(half.previous().twin())).take(self.degree())
    }
}

impl<'a> Edge<'a> {
    /// The geometry, of the same kind as its source unless the edge is shorter than the tolerance. It starts and ends
    /// on the very bits of its vertices.
    pub fn curve(self) -> &'a Curve {
        &self.arrangement.curves.curves()[self.id.index()]
    }

    /// The input curves that it comes from: several where they coincide or were joined.
    /// In an overlay, [`Source::shape`] is the layer.
    pub fn sources(self) -> &'a [Source] {
        self.arrangement.sources.get(self.id.index())
    }

    /// The [tags](crate::Shape::with_tag) of all its sources, sorted and each once.
    pub fn tags(self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.arrangement.curves.lineage.tags(self.id.index()).iter()
    }

    /// The half-edge that runs as the curve does, then its twin.
    pub fn half_edges(self) -> [HalfEdge<'a>; 2] {
        [0, 1].map(|half| HalfEdge::new(self.arrangement, HalfEdgeId(2 * self.id.0 + half)))
    }

    /// Whether it has the same face on both sides, and so bounds nothing.
    pub fn is_loose(self) -> bool {
        let [left, right] = self.half_edges().map(HalfEdge::face);
        left == right
    }
}

impl<'a> HalfEdge<'a> {
    fn record(self) -> &'a HalfRecord {
        &self.arrangement.halves[self.id.index()]
    }

    /// The same edge the other way round.
    #[must_use]
    pub fn twin(self) -> Self {
        Self { id: self.id.twin(), ..self }
    }

    /// The half-edge after it along the same face.
    #[must_use]
    pub fn next(self) -> Self {
        Self { id: self.record().next, ..self }
    }

    /// The half-edge before it along the same face.
    #[must_use]
    pub fn previous(self) -> Self {
        Self { id: self.record().previous, ..self }
    }

    /// The vertex that it leaves.
    pub fn start(self) -> Vertex<'a> {
        Vertex::new(self.arrangement, self.record().start)
    }

    /// The vertex that it reaches.
    pub fn end(self) -> Vertex<'a> {
        self.twin().start()
    }

    /// The face on its left.
    pub fn face(self) -> Face<'a> {
        Face::new(self.arrangement, self.record().face)
    }

    /// The edge that it is half of.
    pub fn edge(self) -> Edge<'a> {
        Edge::new(self.arrangement, EdgeId(self.id.0 / 2))
    }

    /// Whether it runs as its edge's curve does.
    pub fn is_forward(self) -> bool {
        self.id.0.is_multiple_of(2)
    }

    /// The edge's curve, reversed if need be.
    pub fn curve(self) -> Cow<'a, Curve> {
        let curve = self.edge().curve();
        if self.is_forward() { Cow::Borrowed(curve) } else { Cow::Owned(curve.reversed()) }
    }
}

impl<'a> Face<'a> {
    /// False for the one face that lies around everything.
    pub fn is_bounded(self) -> bool {
        self.id != FaceId::UNBOUNDED
    }

    /// The counter-clockwise cycle around a bounded face.
    pub fn outer(self) -> Option<Cycle<'a>> {
        self.cycles().next().filter(|_| self.is_bounded())
    }

    /// A clockwise cycle around each connected group of edges that lies inside it and does not touch the outer cycle.
    pub fn holes(self) -> impl ExactSizeIterator<Item = Cycle<'a>> + DoubleEndedIterator + Clone {
        self.cycles().skip(usize::from(self.is_bounded()))
    }

    /// The outer cycle, if there is one, then the holes.
    pub fn cycles(self) -> impl ExactSizeIterator<Item = Cycle<'a>> + DoubleEndedIterator + Clone {
        let firsts = self.arrangement.cycles.get(self.id.index());
        firsts.iter().map(move |&first| Cycle { first: HalfEdge::new(self.arrangement, first) })
    }

    /// The edges that have this face on both sides.
    pub fn loose_edges(self) -> impl Iterator<Item = Edge<'a>> + Clone {
        let halves = self.cycles().flat_map(Cycle::half_edges);
        halves.filter(|half| half.is_forward()).map(HalfEdge::edge).filter(|edge| edge.is_loose())
    }

    /// The area, less that of the holes. The unbounded face's is infinite.
    pub fn area(self) -> f64 {
        if self.is_bounded() { self.cycles().map(Cycle::signed_area).sum() } else { f64::INFINITY }
    }
}

impl<'a> Cycle<'a> {
    /// The half-edges, in order.
    pub fn half_edges(self) -> impl Iterator<Item = HalfEdge<'a>> + Clone {
        std::iter::successors(Some(self.first), move |half| Some(half.next()).filter(|&next| next != self.first))
    }

    /// The area enclosed: positive for an outer cycle, negative for a hole, and zero if all its edges are loose.
    pub fn signed_area(self) -> f64 {
        // About its own start, so that a cycle far from the origin keeps its digits.
        let origin = self.first.start().point();
        self.half_edges().filter(|half| !half.edge().is_loose()).fold(0.0, |sum, half| {
            let swept = half.edge().curve().swept_moments(origin).x;
            if half.is_forward() { sum + swept } else { sum - swept }
        })
    }
}
