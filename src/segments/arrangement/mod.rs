//! The exact subdivision of the plane by segments, and its trapezoidal map: problems Pb2 and Pb3 of Boissonnat and
//! Preparata, §2. `sweep` makes the vertices, edges and trapezoids, and `faces` groups them.

mod faces;
mod parts;
mod queue;
mod sweep;

pub use parts::{Edge, EdgeId, Face, FaceId, HalfEdge, Origin, Trapezoid, TrapezoidId, Vertex, VertexId};

use super::events::{Events, checked_segments};
use crate::error::Result;
use crate::limits::MAX_CROSSINGS;
use crate::math::{Point, precedes};

/// The vertices, edges and faces into which segments cut the plane, and its trapezoidal map, all exact.
///
/// Segments through one point give one vertex, and segments that overlap share their edges. Only the
/// [positions](Vertex::point) of crossings are rounded, and nothing is derived from them. Index the arrangement with
/// an id to get the part.
///
/// ```
/// use curvesweep::segments::Arrangement;
/// let lines = [[[4.0, 0.0], [0.0, 0.0]], [[0.0, -1.0], [3.0, 5.0]], [[4.0, -1.0], [1.0, 5.0]]];
/// let arrangement = Arrangement::new(&lines)?;
/// let stops: Vec<f64> = arrangement.along(0).map(|vertex| arrangement[vertex].point().x).collect();
/// assert_eq!(stops, [4.0, 3.5, 0.5, 0.0]);
/// let [outside, triangle] = arrangement.faces() else { unreachable!() };
/// assert_eq!((outside.holes().len(), triangle.outer().len()), (1, 3));
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Arrangement {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    faces: Vec<Face>,
    trapezoids: Vec<Trapezoid>,
    along: Vec<Vec<VertexId>>,
}

impl Arrangement {
    /// Builds the arrangement in O((n + c) log n) time, where c counts the *cuts*: the times that a segment passes
    /// through a vertex. More than [`MAX_CROSSINGS`] cuts are refused.
    pub fn new<P: Copy + Into<Point>>(segments: &[[P; 2]]) -> Result<Self> {
        Self::with_max_cuts(segments, MAX_CROSSINGS)
    }

    /// Like [`new`](Self::new), with another limit on the cuts, and so on time and memory. One above 10⁹ counts as 10⁹.
    pub fn with_max_cuts<P: Copy + Into<Point>>(segments: &[[P; 2]], limit: usize) -> Result<Self> {
        /// Keeps every id within 32 bits.
        const MOST_CUTS: usize = 1_000_000_000;
        let mut arrangement = sweep::sweep(&Events::new(checked_segments(segments)?), limit.min(MOST_CUTS))?;
        for (along, &[first, second]) in arrangement.along.iter_mut().zip(segments) {
            if precedes(second.into(), first.into()) {
                along.reverse();
            }
        }
        Ok(arrangement)
    }

    /// The vertices, sorted by their true x and then y.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The faces. The first is the unbounded one.
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// The cells of the trapezoidal map: one more than there are vertices and edges together.
    pub fn trapezoids(&self) -> &[Trapezoid] {
        &self.trapezoids
    }

    /// The vertices on a segment in their exact order, from its first end to its second. None if there is no such
    /// segment.
    pub fn along(&self, segment: usize) -> impl DoubleEndedIterator<Item = VertexId> + ExactSizeIterator + Clone {
        self.along.get(segment).map_or(&[][..], Vec::as_slice).iter().copied()
    }
}

macro_rules! index {
    ($($id:ty => $list:ident: $part:ty),*) => {$(
        impl std::ops::Index<$id> for Arrangement {
            type Output = $part;

            /// The id must be from this arrangement.
            fn index(&self, id: $id) -> &$part {
                &self.$list[id.index()]
            }
        }
    )*};
}

index!(VertexId => vertices: Vertex, EdgeId => edges: Edge, FaceId => faces: Face, TrapezoidId => trapezoids: Trapezoid);
