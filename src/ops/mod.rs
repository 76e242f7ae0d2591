//! The operations. Each feeds curves to the one sweep and chooses the faces to keep.

pub(crate) mod assemble;
mod boolean;
mod boundary;
pub(crate) mod convert;
pub(crate) mod drafts;
pub(crate) mod input;
pub(crate) mod join;
mod options;
pub(crate) mod provenance;
mod separate;
pub(crate) mod settle;
mod spot_check;
mod subdivide;
mod subdivide_implicit;
mod transform;

pub use boolean::{Operation, boolean};
pub use boundary::boundary;
pub use options::Options;
pub use separate::separate;
pub use subdivide::{MonotoneEdge, PointKind, SpecialPoint, Subdivision, subdivide};
