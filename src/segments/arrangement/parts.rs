//! What an exact arrangement is made of.

use crate::math::Point;
use crate::segments::events::SegmentId;
use smallvec::SmallVec;
use std::fmt;
use std::num::NonZeroU32;

/// Declares ids that take no more room when they are optional.
macro_rules! part_ids {
    ($($name:ident in $list:literal),*) => {$(
        #[doc = concat!("A place in [`Arrangement::", $list, "`](super::Arrangement::", $list, ").")]
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(NonZeroU32);

        impl $name {
            pub(super) fn new(index: usize) -> Self {
                Self(NonZeroU32::MIN.saturating_add(index as u32))
            }

            /// The place, counted from 0.
            pub fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.index()).finish()
            }
        }
    )*};
}

part_ids!(VertexId in "vertices", EdgeId in "edges", FaceId in "faces", TrapezoidId in "trapezoids");

pub(super) type Segments = SmallVec<[SegmentId; 4]>;

/// What a vertex is, exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// An end of a segment. Its position is exact.
    End,
    /// No end, but the one point that these two segments share, the lower index first. The
    /// [predicates](crate::segments::predicates) take it in this form.
    Crossing([usize; 2]),
}

/// A point where segments end or cross.
#[derive(Clone, Debug)]
pub struct Vertex {
    pub(super) point: Point,
    pub(super) crossing: Option<[SegmentId; 2]>,
    pub(super) segments: Segments,
}

impl Vertex {
    /// The position, with each coordinate rounded to the nearest `f64`. Distinct vertices may round alike.
    pub fn point(&self) -> Point {
        self.point
    }

    /// The exact description.
    pub fn origin(&self) -> Origin {
        self.crossing.map_or(Origin::End, |[a, b]| Origin::Crossing([a.min(b).index(), a.max(b).index()]))
    }

    /// All the segments that hold the point, in ascending order.
    pub fn segments(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.segments.iter().map(|id| id.index())
    }
}

/// The part of a segment between two vertices, with none inside it.
#[derive(Clone, Debug)]
pub struct Edge {
    pub(super) ends: [VertexId; 2],
    pub(super) faces: [FaceId; 2],
    pub(super) segments: Segments,
}

impl Edge {
    /// Its vertices, the earlier first: it runs to the right, or straight up.
    pub fn ends(&self) -> [VertexId; 2] {
        self.ends
    }

    /// The faces on its left and on its right, which may be the same.
    pub fn faces(&self) -> [FaceId; 2] {
        self.faces
    }

    /// All the segments that cover it, in ascending order.
    pub fn segments(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.segments.iter().map(|id| id.index())
    }
}

/// An edge with the direction in which a loop follows it. The loop has its face on the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct HalfEdge {
    /// The edge.
    pub edge: EdgeId,
    /// Whether the loop follows it from its first end to its second.
    pub is_forward: bool,
}

/// A connected part of what the segments leave of the plane. An edge that has it on both sides is in a loop twice.
#[derive(Clone, Debug, Default)]
pub struct Face {
    pub(super) outer: Box<[HalfEdge]>,
    pub(super) holes: Vec<Box<[HalfEdge]>>,
    pub(super) lone_vertices: Vec<VertexId>,
}

impl Face {
    /// The loop around it, counter-clockwise. That of the unbounded face is empty.
    pub fn outer(&self) -> &[HalfEdge] {
        &self.outer
    }

    /// A clockwise loop around each connected group of edges inside it.
    pub fn holes(&self) -> impl ExactSizeIterator<Item = &[HalfEdge]> + Clone {
        self.holes.iter().map(|hole| &**hole)
    }

    /// The vertices inside it that have no edge: segments of no length.
    pub fn lone_vertices(&self) -> &[VertexId] {
        &self.lone_vertices
    }
}

/// A cell of the trapezoidal map, which adds a wall from each vertex up and down to the next edge. A side that is
/// `None` is open to infinity.
///
/// Vertices with the same x each have their own walls, as if the higher were a little to the right. So no cell has more
/// than four neighbours, and some are [flat](Self::is_flat).
#[derive(Clone, Debug)]
pub struct Trapezoid {
    pub(super) walls: [Option<VertexId>; 2],
    pub(super) bottom: Option<EdgeId>,
    pub(super) top: Option<EdgeId>,
    /// Beyond the left wall and the right, each below its vertex and above.
    pub(super) neighbours: [[Option<TrapezoidId>; 2]; 2],
    pub(super) face: FaceId,
    pub(super) is_flat: bool,
}

impl Trapezoid {
    /// The vertex whose wall is its left side.
    pub fn left(&self) -> Option<VertexId> {
        self.walls[0]
    }

    /// The vertex whose wall is its right side.
    pub fn right(&self) -> Option<VertexId> {
        self.walls[1]
    }

    /// The edge below it.
    pub fn bottom(&self) -> Option<EdgeId> {
        self.bottom
    }

    /// The edge above it.
    pub fn top(&self) -> Option<EdgeId> {
        self.top
    }

    /// The cells beyond its left side: through the wall below the vertex, and through the one above.
    pub fn left_neighbours(&self) -> [Option<TrapezoidId>; 2] {
        self.neighbours[0]
    }

    /// The cells beyond its right side: through the wall below the vertex, and through the one above.
    pub fn right_neighbours(&self) -> [Option<TrapezoidId>; 2] {
        self.neighbours[1]
    }

    /// The face that it is part of.
    pub fn face(&self) -> FaceId {
        self.face
    }

    /// Whether its two walls have exactly the same x. The other cells alone tile the plane.
    pub fn is_flat(&self) -> bool {
        self.is_flat
    }
}
