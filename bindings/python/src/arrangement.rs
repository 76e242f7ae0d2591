//! The class `Arrangement`.

use crate::arguments::{self, Operand, Pair, each, loose_curves};
use crate::call::{Keywords, Object, bad_input, limits, run};
use crate::drawing::INK;
use crate::records::{self, Cached, Tuple, index_array, tuple};
use crate::region::Region;
use crate::views::{ArrangementFace, Cell, HalfEdge, Map, Vertex};
use curvesweep::arrangement::{Arrangement as Inner, Layer};
use curvesweep::io::svg::Picture;
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The vertices, edges and faces into which curves cut the plane. It never changes.
///
/// The curves may come in any order, cross, overlap and have open ends. Gaps of up to `gap` are closed by straight
/// bridges.
#[pyclass(frozen, module = "curvesweep")]
pub struct Arrangement {
    map: Map,
    vertices: Cached,
    edges: Cached,
    half_edges: Cached,
    faces: Cached,
    cells: Cached,
    /// Whether the trapezoidal map is known to be built, so that a query need not release the GIL for it.
    has_cells: AtomicBool,
}

impl From<Inner> for Arrangement {
    fn from(inner: Inner) -> Self {
        let [vertices, edges, half_edges, faces, cells] = std::array::from_fn(|_| Cached::new());
        Self { map: inner.into(), vertices, edges, half_edges, faces, cells, has_cells: false.into() }
    }
}

enum Input {
    Map(Map),
    Operand(Operand),
    Curves(Vec<curvesweep::Curve>),
}

impl Input {
    fn of(object: &Object) -> PyResult<Self> {
        match object.cast::<Arrangement>() {
            Ok(arrangement) => Ok(Self::Map(arrangement.get().map.clone())),
            Err(_) => object.extract().map(Self::Operand).or_else(|_| loose_curves(object).map(Self::Curves)),
        }
    }

    fn layer(&self) -> Layer<'_> {
        match self {
            Self::Map(map) => Layer::from(&**map),
            Self::Operand(Operand::Region(region)) => Layer::from(&region.get().inner),
            Self::Operand(shape) => Layer::from(shape.as_ref()),
            Self::Curves(curves) => Layer::from(curves.as_slice()),
        }
    }
}

#[pymethods]
impl Arrangement {
    #[new]
    #[pyo3(signature = (curves, *, gap = 0.0, **options))]
    fn new(py: Python, curves: &Object, gap: f64, options: Option<&Keywords>) -> PyResult<Self> {
        let curves = loose_curves(curves)?;
        run(py, options, |options| Inner::closing_gaps(&curves, gap, options)).map(Self::from)
    }

    /// The arrangement of any number of arrangements, regions, shapes and lists of curves. Its faces know their
    /// `origins`.
    #[staticmethod]
    #[pyo3(signature = (*layers, **options))]
    fn overlay(py: Python, layers: &Tuple, options: Option<&Keywords>) -> PyResult<Self> {
        let inputs = each(layers, Input::of)?;
        run(py, options, |options| Inner::overlay(inputs.iter().map(Input::layer), options)).map(Self::from)
    }

    #[getter]
    fn vertices<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        self.vertices.get(py, || tuple(py, self.map.vertices().map(|it| Ok(Vertex::of(&self.map, it)))))
    }

    #[getter]
    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        self.edges
            .get(py, || tuple(py, self.map.edges().map(|it| records::edge(py, it.curve(), it.sources(), it.tags()))))
    }

    /// The half-edges, two for each edge.
    #[getter]
    fn half_edges<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        self.half_edges.get(py, || tuple(py, self.map.half_edges().map(|it| Ok(HalfEdge::of(&self.map, it)))))
    }

    /// The faces, the unbounded one first.
    #[getter]
    fn faces<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        self.faces.get(py, || tuple(py, self.map.faces().map(|it| Ok(ArrangementFace::of(&self.map, it)))))
    }

    #[getter]
    fn bounded_faces<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        self.faces(py).map(|faces| faces.get_slice(1, faces.len()))
    }

    /// The cells of the trapezoidal map, which cover the plane.
    #[getter]
    fn cells<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        self.build_cells(py, None)?;
        self.cells.get(py, || tuple(py, self.map.cells().map(|it| Ok(Cell::of(&self.map, it)))))
    }

    /// The ends of curves that meet nothing.
    #[getter]
    fn loose_ends(&self) -> Vec<Vertex> {
        self.map.loose_ends().map(|it| Vertex::of(&self.map, it)).collect()
    }

    /// The bound kept: every edge lies within it of the input.
    #[getter]
    fn tolerance(&self) -> f64 {
        self.map.tolerance()
    }

    #[getter]
    fn statistics<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        records::statistics(py, self.map.statistics())
    }

    /// Builds the trapezoidal map now, under limits. Otherwise the first query that needs it does.
    #[pyo3(signature = (**options))]
    fn build_cells(&self, py: Python, options: Option<&Keywords>) -> PyResult<()> {
        if options.is_some() || !self.has_cells.load(Relaxed) {
            run(py, limits(options)?, |options| self.map.build_cells(options))?;
            self.has_cells.store(true, Relaxed);
        }
        Ok(())
    }

    /// The face under a point, in O(log n) time.
    fn face_at(&self, py: Python, point: Pair) -> PyResult<ArrangementFace> {
        self.build_cells(py, None)?;
        Ok(ArrangementFace::of(&self.map, self.map.face_at(point)))
    }

    /// The cell that holds a point, unless that is not finite.
    fn cell_at(&self, py: Python, point: Pair) -> PyResult<Option<Cell>> {
        self.build_cells(py, None)?;
        Ok(self.map.cell_at(point).map(|it| Cell::of(&self.map, it)))
    }

    /// The index of the face under each of many points, as an array.
    fn locate<'py>(&self, py: Python<'py>, points: &Object) -> PyResult<Object<'py>> {
        let points = arguments::points(points)?;
        self.build_cells(py, None)?;
        index_array(
            py,
            py.detach(|| points.iter().map(|&point| self.map.face_at(point).id().index()).collect::<Vec<_>>()),
        )
    }

    /// The region that some of its bounded faces cover.
    #[pyo3(signature = (faces, **options))]
    fn region(&self, py: Python, faces: &Object, options: Option<&Keywords>) -> PyResult<Region> {
        let ids = each(faces, |face| {
            face.cast::<ArrangementFace>()?
                .get()
                .id_in(&self.map)
                .ok_or_else(|| bad_input("the face is of another arrangement"))
        })?;
        Region::by(py, limits(options)?, |options| self.map.region_with(ids, options))
    }

    fn __repr__(&self) -> String {
        let map = &self.map;
        format!(
            "<Arrangement vertices={} edges={} faces={}>",
            map.vertices().len(),
            map.edges().len(),
            map.faces().len()
        )
    }

    fn _repr_svg_(&self) -> String {
        let picture = Picture::new().curves("", INK, self.map.edges().map(|edge| edge.curve()));
        picture.marks("", "firebrick", self.map.vertices().map(|vertex| vertex.point())).to_svg()
    }
}
