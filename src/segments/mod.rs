//! Exact algorithms on line segments, with no tolerance.
//!
//! ```
//! use curvesweep::segments;
//! let lines = [[[0.0, 0.0], [4.0, 4.0]], [[0.0, 4.0], [4.0, 0.0]], [[4.0, 4.0], [4.0, 0.0]], [[5.0, 0.0], [6.0, 0.0]]];
//! assert_eq!(segments::crossings(&lines)?, [[0, 1], [0, 2], [1, 2]]);
//! assert!(!segments::any_meet(&lines[2..])?);
//! assert_eq!(segments::Arrangement::new(&lines)?.faces().len(), 2);
//! # Ok::<(), curvesweep::Error>(())
//! ```
//!
//! - [`for_each_crossing`] streams the pairs that share a point, [`crossings`] lists them, and [`any_meet`] stops at
//!   the first.
//! - [`for_each_red_blue_crossing`] streams the pairs between two sets that are each free of crossings.
//! - [`Arrangement`] holds the vertices, edges, faces and trapezoids, and the order of vertices along each segment.
//! - [`predicates`] are the exact tests behind them all.
//!
//! A segment is its two ends, as [`Point`](crate::Point)s or as `[x, y]`, and is named by its index. It includes its
//! ends, which may coincide. Every finite coordinate up to [`MAX_COORDINATE`](crate::limits::MAX_COORDINATE) is taken
//! at its exact value, however small. Any other is refused, and [`Error::curve`](crate::Error::curve) names the segment.
//!
//! The predicates and the lazy sweep follow J.-D. Boissonnat and F. P. Preparata, *Robust plane sweep for intersecting
//! segments*, INRIA report 3270, 1997.

mod arrangement;
mod events;
mod filter;
mod lazy;
mod pairs;
pub mod predicates;
mod prefetch;
mod red_blue;
mod scan;
mod signs;
mod slabs;
mod status;
mod strips;
mod sweep_line;

pub use arrangement::{
    Arrangement, Edge, EdgeId, Face, FaceId, HalfEdge, Origin, Trapezoid, TrapezoidId, Vertex, VertexId,
};
pub use pairs::{any_meet, crossings, for_each_crossing};
pub use red_blue::for_each_red_blue_crossing;

#[cfg(doctest)]
#[doc = include_str!("../../docs/segments.md")]
struct Manual;
