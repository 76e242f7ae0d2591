//! The operations. Each feeds curves to the one sweep and chooses the faces to keep.

mod assemble;
mod boolean;
mod boundary;
mod drafts;
mod input;
mod join;
mod options;
mod provenance;
mod separate;
mod settle;
mod spot_check;
mod subdivide;
mod transform;

pub use boolean::{Operation, boolean};
pub use boundary::boundary;
pub use options::Options;
pub use separate::separate;
pub use subdivide::{MonotoneEdge, PointKind, SpecialPoint, Subdivision, subdivide};
