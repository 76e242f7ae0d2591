//! The native half of the Python package. It converts and calls, and holds no geometry. The types of all that it gives
//! are in `python/curvesweep/_native.pyi`.

#![forbid(unsafe_code)]

mod arguments;
mod arrangement;
mod call;
mod curve;
mod cutting;
mod drawing;
mod fitting;
mod modelling;
mod names;
mod operations;
mod planning;
mod predicates;
mod reading;
mod records;
mod region;
mod segments;
mod shape;
mod views;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::arrangement::Arrangement;
    #[pymodule_export]
    use crate::curve::Curve;
    #[pymodule_export]
    use crate::cutting::{clip, contacts, subdivide, subdivide_implicit};
    #[pymodule_export]
    use crate::drawing::{Drawing, answer, unpickled};
    #[pymodule_export]
    use crate::fitting::{simplify, simplify_paths};
    #[pymodule_export]
    use crate::modelling::points_along;
    #[pymodule_export]
    use crate::operations::{boundary, difference, intersection, offset_path, stroke, union, xor};
    #[pymodule_export]
    use crate::planning::ConfigurationSpace;
    #[pymodule_export]
    use crate::predicates::{
        compare_along, compare_crossing_to_point, compare_crossings, compare_heights, crossing_point, crossing_side,
        meet, side,
    };
    #[pymodule_export]
    use crate::region::Region;
    #[pymodule_export]
    use crate::segments::{any_meet, crossings, red_blue_crossings, segment_arrangement};
    #[pymodule_export]
    use crate::shape::Shape;
    #[pymodule_export]
    use crate::views::{ArrangementFace, Cell, HalfEdge, Vertex};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
