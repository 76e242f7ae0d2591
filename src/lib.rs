//! Booleans, offsets, Minkowski sums and arrangements of planar shapes bounded by lines, arcs, ellipses, Béziers, NURBS
//! and algebraic curves. Curves stay curves, and the result is a set of topologically consistent faces, right within
//! one tolerance.
//!
//! ```
//! use curvesweep::Shape;
//! let plate = Shape::rectangle([0.0, 0.0], [8.0, 5.0])?;
//! let bore = Shape::circle([8.0, 2.5], 1.0)?;
//! let part = plate.difference(&bore)?;
//! assert_eq!(part.edges().len(), 6);
//! assert!((part.area() - (40.0 - std::f64::consts::FRAC_PI_2)).abs() < 1e-12);
//! # Ok::<(), curvesweep::Error>(())
//! ```
//!
//! - Input is a [`Shape`]: contours of [`Curve`]s, ready-made, drawn with a [`PathBuilder`], or given by a
//!   [`Polynomial`].
//! - [`boolean`] combines any number of shapes, [`boundary`] turns directed edges in any order into an object,
//!   [`separate`] removes small features, and [`subdivide`] cuts curves into monotone edges. All take [`Options`].
//! - [`offset`], [`stroke`], [`pocket`] and [`minkowski_sum`] grow and shrink; [`planning`] moves a robot.
//! - [`simplify`] and [`simplify_paths`] fit few lines, arcs or cubics to traced or flattened outlines.
//! - The result is a [`Region`] of [`Face`]s, which can be measured, validated and used as a shape again.
//! - [`fillet()`], [`chamfer`] and [`dog_bone`] change corners; [`distance`], [`overlaps`] and [`points_along`] measure.
//!   [Tags](Shape::with_tag) on curves last through all operations.
//! - [`arrangement`] gives the whole subdivision that curves make, and [`segments`] exact answers for line segments.
//!
//! | feature | adds |
//! | --- | --- |
//! | `json`, `svg`, `dxf` | files, in [`io`] |
//! | `mesh` | `triangulate`, by the `spade` crate |
//! | `parallel` | threads for large jobs, with the same results to the bit |
//! | `kurbo`, `geo-types`, `mint`, `glam`, `serde` | conversions to and from those crates' types |
//!
//! The y axis points up, angles are radians, and counter-clockwise is positive. Material lies left of an edge.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod algebraic;
pub mod arrangement;
mod brep;
mod budget;
mod contact;
mod curve;
mod error;
mod exact;
mod extract;
mod fillet;
mod fit;
mod ids;
mod input;
mod interchange;
pub mod io;
pub mod limits;
mod math;
#[cfg(feature = "mesh")]
mod mesh;
mod monotone;
mod noding;
mod offset;
mod ops;
mod options;
mod parallel;
mod planar;
pub mod planning;
pub mod segments;
mod shape;
mod simplify;
mod workspace;

pub use algebraic::Polynomial;
pub use brep::{Defect, DefectKind, Edge, Face, Location, Loop, Path, Region, Source, Statistics, Vertex};
pub use budget::Progress;
pub use curve::{Bezier, CircularArc, Curve, EllipticalArc, Implicit, Line, Nearest, Nurbs};
pub use error::{Error, ErrorKind, Result};
pub use fit::Conversion;
pub use math::{Bounds, Point, Vector};
pub use monotone::subdivision::{MonotoneEdge, PointKind, SpecialPoint, Subdivision};
pub use nalgebra;
pub use offset::{Cap, Join};
pub use ops::{
    Corners, Operation, Pass, boolean, boundary, minkowski_difference, minkowski_sum, offset, offset_path, pocket,
    round_corners, separate, stroke, subdivide,
};
pub use ops::{simplify, simplify_paths};
pub use options::Options;
pub use parallel::with_threads;
pub use shape::{FillRule, PathBuilder, Shape};

pub use brep::SecondMoments;
pub use curve::{PathPoint, points_along};
pub use fillet::Selection;
#[cfg(feature = "mesh")]
pub use mesh::{Mesh, triangulate};
pub use ops::{Distance, chamfer, distance, dog_bone, fillet, overlaps};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/start.md")]
struct GettingStarted;

#[cfg(all(doctest, feature = "mesh"))]
#[doc = include_str!("../docs/modelling.md")]
struct Modelling;
