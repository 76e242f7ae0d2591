//! The class `Drawing`, jobs and pickles.

use crate::arguments::{Operand, each, heap};
use crate::call::{Keywords, Object, OrRaise, bad_input, warn};
use crate::curve::Curve;
use crate::names;
use crate::region::Region;
use crate::shape::Shape;
use curvesweep::io::{self, Format, ReadOptions};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use std::path::PathBuf;

/// The colour of what a notebook shows.
pub const INK: &str = "steelblue";

/// What a file holds: a region, or shapes, or loose curves, and their unit.
///
/// With `like`, it gets the unit, page, paint and layer of another drawing.
#[pyclass(frozen, module = "curvesweep")]
pub struct Drawing(pub io::Drawing);

fn read_options(layers: Option<Vec<String>>, gap: Option<f64>) -> ReadOptions {
    let options = layers.into_iter().flatten().fold(ReadOptions::new(), ReadOptions::layer);
    gap.into_iter().fold(options, ReadOptions::close_gaps)
}

impl Drawing {
    pub fn declared(self, unit: Option<&str>) -> PyResult<Self> {
        let Some(unit) = unit else { return Ok(self) };
        Ok(Self(self.0.with_unit(unit.parse::<io::Unit>().or_raise()?)))
    }

    fn converted(drawing: io::Drawing, unit: Option<&str>) -> PyResult<Self> {
        let Some(unit) = unit else { return Ok(Self(drawing)) };
        unit.parse().and_then(|unit| drawing.converted(unit)).map(Self).or_raise()
    }
}

#[pymethods]
impl Drawing {
    #[new]
    #[pyo3(signature = (content, *, unit = None, names = None, like = None))]
    fn new(content: &Object, unit: Option<&str>, names: Option<Vec<String>>, like: Option<&Self>) -> PyResult<Self> {
        let drawing: io::Drawing = match content.extract() {
            Ok(Operand::Region(region)) => region.get().inner.clone().into(),
            Ok(shape) => shape.as_ref().clone().into(),
            Err(_) => {
                let items = each(content, |item| Ok(item.clone()))?;
                if items.first().is_some_and(|first| first.extract::<Operand>().is_err()) {
                    heap(&items.into_bound_py_any(content.py())?)?.into()
                } else {
                    let shapes = items.iter().map(|item| Ok(item.extract::<Operand>()?.as_ref().clone()));
                    shapes.collect::<PyResult<Vec<curvesweep::Shape>>>()?.into()
                }
            }
        };
        let drawing = drawing.derived_from(like.map(|like| &like.0));
        Self(names.into_iter().fold(drawing, io::Drawing::with_names)).declared(unit)
    }

    /// Reads JSON, SVG or DXF: these `layers`, or every visible one. Free ends up to `gap` apart are joined, in the
    /// file's own unit. With `unit`, such as "mm", the coordinates are converted to it.
    #[staticmethod]
    #[pyo3(signature = (path, *, layers = None, gap = None, unit = None))]
    pub fn read(
        py: Python,
        path: PathBuf,
        layers: Option<Vec<String>>,
        gap: Option<f64>,
        unit: Option<&str>,
    ) -> PyResult<Self> {
        Self::converted(py.detach(|| io::read(path, &read_options(layers, gap))).or_raise()?, unit)
    }

    /// The same for a file's text or bytes.
    #[staticmethod]
    #[pyo3(signature = (data, *, layers = None, gap = None, unit = None))]
    fn parse(
        py: Python,
        data: &Object,
        layers: Option<Vec<String>>,
        gap: Option<f64>,
        unit: Option<&str>,
    ) -> PyResult<Self> {
        // The mark overrules any encoding that the text itself declares.
        let bytes = match data.extract::<&str>() {
            Ok(text) => format!("\u{feff}{}", text.trim_start_matches('\u{feff}')).into_bytes(),
            Err(_) => data.extract::<std::borrow::Cow<[u8]>>()?.into_owned(),
        };
        Self::converted(
            py.detach(|| Format::of_bytes(&bytes)?.read(&bytes, &read_options(layers, gap))).or_raise()?,
            unit,
        )
    }

    /// Writes the format that the extension names, and warns of what that cannot hold. A failure leaves an old file
    /// whole.
    pub fn write(&self, py: Python, path: PathBuf) -> PyResult<()> {
        warn(py, &py.detach(|| io::write(path, &self.0)).or_raise()?)
    }

    /// The text of a "json", "svg" or "dxf" file.
    fn to_text(&self, py: Python, format: &str) -> PyResult<String> {
        let format = names::format(format)?;
        let text = py.detach(|| format.write(&self.0)).or_raise()?;
        warn(py, &format.losses(&self.0)).map(|()| text)
    }

    /// All its shapes as one region. A drawing with a broken outline is refused.
    #[pyo3(signature = (**options))]
    pub fn to_region(&self, py: Python, options: Option<&Keywords>) -> PyResult<Region> {
        Region::by(py, options, |options| self.0.to_region(options))
    }

    /// The closed shapes. A broken outline is not among them, but in `edges`.
    #[getter]
    fn shapes(&self) -> Vec<Shape> {
        self.0.shapes().iter().cloned().map(Shape).collect()
    }

    /// For each shape, its layer in DXF or its id in SVG.
    #[getter]
    fn names(&self) -> Vec<Option<&str>> {
        (0..self.0.shapes().len()).map(|shape| self.0.name(shape)).collect()
    }

    /// The result that it holds, as the file has it, with its sources and tolerance.
    #[getter]
    fn region(&self) -> Option<Region> {
        self.0.region().cloned().map(Region::from)
    }

    /// The curves that are in no shape.
    #[getter]
    fn edges(&self) -> Vec<Curve> {
        self.0.edges().iter().cloned().map(Curve).collect()
    }

    /// Every curve, whether in a shape or loose.
    #[getter]
    fn curves(&self) -> Vec<Curve> {
        self.0.curves().cloned().map(Curve).collect()
    }

    #[getter]
    fn unit(&self) -> Option<String> {
        self.0.unit().map(|unit| unit.to_string())
    }

    /// The file's layers that hold anything, whether they were read or not.
    #[getter]
    fn layers(&self) -> Vec<String> {
        self.0.layers().to_vec()
    }

    /// What the reader left out, changed or could not close.
    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().iter().map(ToString::to_string).collect()
    }

    fn _repr_svg_(&self) -> String {
        let picture =
            self.0.shapes().iter().fold(io::svg::Picture::new(), |picture, shape| picture.region("", INK, shape));
        picture.curves("", "firebrick", self.0.edges()).to_svg()
    }
}

/// Runs one job of the JSON batch format and gives its answer, which has an `error` if the job failed.
#[pyfunction]
pub fn answer(py: Python, job: &str) -> String {
    py.detach(|| io::json::answer(job))
}

/// Pickles name this function, so it must stay where it is.
#[pyfunction(name = "_unpickled")]
pub fn unpickled<'py>(py: Python<'py>, text: &str) -> PyResult<Object<'py>> {
    let drawing = io::json::read(text).or_raise()?;
    match (drawing.region(), drawing.shapes(), drawing.edges()) {
        (Some(region), ..) => Region::from(region.clone()).into_bound_py_any(py),
        (_, [shape], _) => Shape(shape.clone()).into_bound_py_any(py),
        (.., [curve]) => Curve(curve.clone()).into_bound_py_any(py),
        _ => Err(bad_input("the pickle holds no region, shape or curve")),
    }
}
