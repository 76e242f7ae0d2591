//! The operations. Each feeds curves to the one sweep and chooses the faces to keep.

pub(crate) mod assemble;
mod boolean;
mod boundary;
mod collector;
pub(crate) mod convert;
mod derived;
pub(crate) mod drafts;
pub(crate) mod input;
pub(crate) mod join;
mod minkowski;
mod offset;
mod options;
mod patch;
mod plain_region;
mod pocket;
pub(crate) mod provenance;
mod resolve;
mod rounding;
mod separate;
pub(crate) mod settle;
mod spot_check;
mod stroke;
mod subdivide;
mod subdivide_implicit;
mod transform;
mod trimming;

pub use boolean::{Operation, boolean};
pub use boundary::boundary;
pub use minkowski::{minkowski_difference, minkowski_sum};
pub use offset::offset;
pub use options::Options;
pub use pocket::{Pass, pocket};
pub use rounding::{Corners, round_corners};
pub use separate::separate;
pub use stroke::{offset_path, stroke};
pub use subdivide::{MonotoneEdge, PointKind, SpecialPoint, Subdivision, subdivide};
