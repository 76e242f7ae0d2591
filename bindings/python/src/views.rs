//! The parts of an arrangement. Each keeps its arrangement alive.

use crate::call::{Keywords, Object, limits};
use crate::curve::Curve;
use crate::records::{self, Tuple, pair, record, tuple};
use crate::region::Region;
use curvesweep::arrangement::{self as inner, Cycle};
use pyo3::prelude::*;
use std::sync::Arc;

pub type Map = Arc<inner::Arrangement>;

macro_rules! view {
    ($(#[$doc:meta])* $name:ident($view:ident, $id:ident, $find:ident) { $($methods:tt)* }) => {
        $(#[$doc])*
        #[pyclass(frozen, module = "curvesweep")]
        pub struct $name {
            map: Map,
            id: inner::$id,
        }

        impl $name {
            pub fn of(map: &Map, view: inner::$view) -> Self {
                Self { map: map.clone(), id: view.id() }
            }

            fn view(&self) -> inner::$view<'_> {
                self.map.$find(self.id).expect("the id came from this arrangement")
            }
        }

        #[pymethods]
        impl $name {
            /// Its index among the parts of its kind in the arrangement.
            #[getter]
            fn index(&self) -> usize {
                self.id.index()
            }

            fn __eq__(&self, other: &Self) -> bool {
                self.view() == other.view()
            }

            fn __hash__(&self) -> usize {
                self.id.index()
            }

            fn __repr__(&self) -> String {
                format!("<{} {}>", stringify!($name), self.id.index())
            }

            $($methods)*
        }
    };
}

view! {
    /// A point of an arrangement where curves cross, touch, end or have a joint.
    Vertex(Vertex, VertexId, vertex) {
        #[getter]
        fn point(&self) -> (f64, f64) {
            pair(self.view().point())
        }

        /// The radius of the disc that holds every input vertex and crossing merged into this one.
        #[getter]
        fn radius(&self) -> f64 {
            self.view().radius()
        }

        /// The half-edges that leave it, counter-clockwise.
        #[getter]
        fn leaving(&self) -> Vec<HalfEdge> {
            self.view().leaving().map(|it| HalfEdge::of(&self.map, it)).collect()
        }
    }
}

view! {
    /// One side of an edge of an arrangement, with its face on its left.
    HalfEdge(HalfEdge, HalfEdgeId, half_edge) {
        #[getter]
        fn twin(&self) -> Self {
            Self::of(&self.map, self.view().twin())
        }

        #[getter]
        fn next(&self) -> Self {
            Self::of(&self.map, self.view().next())
        }

        #[getter]
        fn previous(&self) -> Self {
            Self::of(&self.map, self.view().previous())
        }

        #[getter]
        fn start(&self) -> Vertex {
            Vertex::of(&self.map, self.view().start())
        }

        #[getter]
        fn end(&self) -> Vertex {
            Vertex::of(&self.map, self.view().end())
        }

        #[getter]
        fn face(&self) -> ArrangementFace {
            ArrangementFace::of(&self.map, self.view().face())
        }

        /// The edge's curve, reversed if need be.
        #[getter]
        fn curve(&self) -> Curve {
            Curve(self.view().curve().into_owned())
        }

        /// The edge that it is half of, which may run the other way.
        #[getter]
        fn edge<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
            records::edge(py, self.view().edge().curve(), self.view().edge().sources(), self.view().edge().tags())
        }

        /// Whether it runs as its edge does.
        #[getter]
        fn is_forward(&self) -> bool {
            self.view().is_forward()
        }
    }
}

impl ArrangementFace {
    pub fn id_in(&self, map: &Map) -> Option<inner::FaceId> {
        Arc::ptr_eq(&self.map, map).then_some(self.id)
    }

    fn walk(&self, cycle: Cycle) -> Vec<HalfEdge> {
        cycle.half_edges().map(|it| HalfEdge::of(&self.map, it)).collect()
    }
}

view! {
    /// A face of an arrangement.
    ArrangementFace(Face, FaceId, face) {
        #[getter]
        fn is_bounded(&self) -> bool {
            self.view().is_bounded()
        }

        #[getter]
        fn area(&self) -> f64 {
            self.view().area()
        }

        /// The counter-clockwise cycle around a bounded face.
        #[getter]
        fn outer(&self) -> Option<Vec<HalfEdge>> {
            self.view().outer().map(|cycle| self.walk(cycle))
        }

        /// A clockwise cycle around each group of edges inside it.
        #[getter]
        fn holes(&self) -> Vec<Vec<HalfEdge>> {
            self.view().holes().map(|cycle| self.walk(cycle)).collect()
        }

        /// For each layer of an overlay that holds this face, the index of the face that does. A shape's is 0.
        #[getter]
        fn origins(&self) -> std::collections::BTreeMap<usize, usize> {
            self.view().origins().iter().map(|origin| (origin.layer, origin.face)).collect()
        }

        /// This face as a region, with its loose edges left out.
        #[pyo3(signature = (**options))]
        fn to_region(&self, py: Python, options: Option<&Keywords>) -> PyResult<Region> {
            Region::by(py, limits(options)?, |options| self.map.region_with([self.id], options))
        }
    }
}

view! {
    /// A cell of the trapezoidal map: vertical sides, and a floor and ceiling that may be curved. Any may be infinite.
    Cell(Cell, CellId, cell) {
        #[getter]
        fn face(&self) -> ArrangementFace {
            ArrangementFace::of(&self.map, self.view().face())
        }

        #[getter]
        fn left(&self) -> f64 {
            self.view().left()
        }

        #[getter]
        fn right(&self) -> f64 {
            self.view().right()
        }

        /// The y of its floor at `x`.
        fn floor(&self, x: f64) -> f64 {
            self.view().floor(x)
        }

        /// The y of its ceiling at `x`.
        fn ceiling(&self, x: f64) -> f64 {
            self.view().ceiling(x)
        }

        /// Where one can pass into its neighbours in the same face.
        #[getter]
        fn walls<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
            let wall = |it: inner::Wall| record(py, "Wall", (Self::of(&self.map, it.neighbour), it.x, it.bottom, it.top));
            tuple(py, self.view().walls().map(wall))
        }
    }
}
