//! The operations. Each feeds curves to the one sweep and chooses the faces to keep.

mod boolean;
mod boundary;
mod corners;
mod distance;
mod minkowski;
mod offset;
mod pocket;
mod rounding;
mod separate;
mod simplify;
mod stroke;
mod subdivide;
mod transform;

pub use crate::fillet::Corners;
pub use crate::planar::Operation;
pub use boolean::boolean;
pub use boundary::boundary;
pub use corners::{chamfer, dog_bone, fillet};
pub use distance::{Distance, distance, overlaps};
pub use minkowski::{minkowski_difference, minkowski_sum};
pub use offset::offset;
pub use pocket::{Pass, pocket};
pub use rounding::round_corners;
pub use separate::separate;
pub use simplify::{simplify, simplify_paths};
#[cfg(feature = "json")]
pub(crate) use stroke::offset_paths;
pub use stroke::{offset_path, stroke};
pub use subdivide::subdivide;
