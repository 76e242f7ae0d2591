//! The C interface of curvesweep. It converts and calls, and holds no geometry. `include/curvesweep.h` is generated
//! from this crate, and opens with the rules that make every function here safe to call.

// The names are those of the header, whose opening is the one contract for all pointers.
#![allow(non_camel_case_types, clippy::missing_safety_doc)]
#![warn(missing_docs)]

pub mod arrangements;
mod call;
pub mod choices;
pub mod corners;
pub mod curves;
pub mod cutting;
pub mod exact;
pub mod files;
pub mod fitting;
pub mod operations;
pub mod options;
pub mod paths;
pub mod plane;
pub mod planning;
pub mod queries;
pub mod regions;
pub mod segments;
pub mod shapes;
pub mod status;
pub mod tags;

use curvesweep::arrangement::Arrangement as csw_arrangement;
use curvesweep::arrangement::Classifier as csw_classifier;
use curvesweep::io::Drawing as csw_drawing;
use curvesweep::planning::ConfigurationSpace as csw_space;
use curvesweep::segments::Arrangement as csw_exact;
use curvesweep::{Region as csw_region, Shape as csw_shape};

/// The header promises that threads may share a handle.
const _: () = {
    const fn shared<T: Send + Sync>() {}
    shared::<(csw_arrangement, csw_drawing, csw_exact, csw_region, csw_shape, csw_space, paths::csw_paths)>();
    shared::<csw_classifier>();
};
