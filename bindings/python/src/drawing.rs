//! The class `Drawing`, jobs and pickles.

use crate::arguments::{Operand, each, loose_curves};
use crate::call::{Keywords, Object, OrRaise, bad_input, limits, os_error, refusal, run, warn};
use crate::curve::Curve;
use crate::names;
use crate::region::Region;
use crate::shape::Shape;
use curvesweep::Options;
use curvesweep::io::{self, Format, ReadOptions};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::path::{Path, PathBuf};

/// The colour of what a notebook shows.
pub const INK: &str = "steelblue";

/// What a file holds: a region, or shapes, or loose curves, and their unit.
///
/// With `like`, it gets the unit, page, paint and layer of another drawing.
#[pyclass(frozen, module = "curvesweep")]
pub struct Drawing {
    pub inner: io::Drawing,
    recipe: Recipe,
}

/// What it was made from. No file format holds all of a drawing, so a pickle makes it again.
enum Recipe {
    File(Vec<u8>, Reading),
    Like(Option<Py<Drawing>>),
}

/// The keywords of `read` and `parse`.
#[derive(IntoPyObjectRef)]
pub struct Reading {
    pub layers: Option<Vec<String>>,
    pub gap: Option<f64>,
    pub unit: Option<String>,
    pub page_origin: bool,
}

impl Drawing {
    pub fn declared(drawing: io::Drawing, unit: Option<&str>) -> PyResult<Self> {
        let unit = unit.map(str::parse::<io::Unit>).transpose().or_raise()?;
        Ok(Self { inner: unit.into_iter().fold(drawing, io::Drawing::with_unit), recipe: Recipe::Like(None) })
    }

    /// Reads a file and goes on with `then`, all under one set of options.
    pub fn of_path<T: Send>(
        py: Python,
        path: &Path,
        reading: Reading,
        options: Option<&Keywords>,
        then: impl FnOnce(Self, &Options) -> curvesweep::Result<T> + Send,
    ) -> PyResult<T> {
        let bytes = py.detach(|| std::fs::read(path)).map_err(|error| os_error(path, &error))?;
        // Only a fault in the file is reported with its name.
        let outcome =
            run(py, options, |options| match Self::of_file(bytes, Format::of_path(path), reading, options) {
                Ok(drawing) => then(drawing, options).map(Ok),
                Err(error) => Ok(Err(error)),
            })?;
        outcome.map_err(|error| refusal(&error, format!("{}: {error}", path.display())))
    }

    fn of_file(bytes: Vec<u8>, format: Option<Format>, reading: Reading, limits: &Options) -> curvesweep::Result<Self> {
        let options = reading.layers.iter().flatten().fold(ReadOptions::new().limits(limits), ReadOptions::layer);
        let options = reading.gap.into_iter().fold(options, ReadOptions::close_gaps).page_origin(reading.page_origin);
        let drawing = format.map_or_else(|| Format::of_bytes(&bytes), Ok)?.read(&bytes, &options)?;
        let inner = reading.unit.iter().try_fold(drawing, |drawing, unit| drawing.converted(unit.parse()?))?;
        Ok(Self { inner, recipe: Recipe::File(bytes, reading) })
    }
}

#[pymethods]
impl Drawing {
    #[new]
    #[pyo3(signature = (content, *, unit = None, names = None, like = None))]
    fn new(content: &Object, unit: Option<&str>, names: Option<Vec<String>>, like: Option<Py<Self>>) -> PyResult<Self> {
        let drawing: io::Drawing = match content.extract() {
            Ok(Operand::Region(region)) => region.get().inner.clone().into(),
            Ok(shape) => shape.as_ref().clone().into(),
            Err(_) => {
                let items = each(content, |item| Ok(item.clone()))?;
                if items.first().is_some_and(|first| first.extract::<Operand>().is_err()) {
                    loose_curves(&items.into_bound_py_any(content.py())?)?.into()
                } else {
                    let shapes = items.iter().map(|item| Ok(item.extract::<Operand>()?.as_ref().clone()));
                    shapes.collect::<PyResult<Vec<curvesweep::Shape>>>()?.into()
                }
            }
        };
        let drawing = drawing.derived_from(like.as_ref().map(|like| &like.get().inner));
        let drawing = names.into_iter().fold(drawing, io::Drawing::with_names);
        Ok(Self { recipe: Recipe::Like(like), ..Self::declared(drawing, unit)? })
    }

    /// Reads JSON, SVG or DXF: these `layers`, or every visible one. Free ends up to `gap` apart are joined, in the
    /// file's own unit. With `unit`, such as "mm", the coordinates are converted to it. `page_origin` puts the origin
    /// of an SVG file at the lower left corner of its page.
    #[staticmethod]
    #[pyo3(signature = (path, *, layers = None, gap = None, unit = None, page_origin = false, **options))]
    fn read(
        py: Python,
        path: PathBuf,
        layers: Option<Vec<String>>,
        gap: Option<f64>,
        unit: Option<String>,
        page_origin: bool,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        Self::of_path(py, &path, Reading { layers, gap, unit, page_origin }, limits(options)?, |drawing, _| Ok(drawing))
    }

    /// As `read`, for a file's text or bytes.
    #[staticmethod]
    #[pyo3(signature = (data, *, layers = None, gap = None, unit = None, page_origin = false, **options))]
    fn parse(
        py: Python,
        data: &Object,
        layers: Option<Vec<String>>,
        gap: Option<f64>,
        unit: Option<String>,
        page_origin: bool,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        // A byte order mark overrules any encoding that the text itself declares.
        let bytes = match data.extract::<&str>() {
            Ok(text) => format!("\u{feff}{}", text.trim_start_matches('\u{feff}')).into_bytes(),
            Err(_) => data.extract::<std::borrow::Cow<[u8]>>()?.into_owned(),
        };
        let reading = Reading { layers, gap, unit, page_origin };
        run(py, limits(options)?, |options| Self::of_file(bytes, None, reading, options))
    }

    /// Writes the format that the extension names, and warns of what that cannot hold. A failure leaves an old file
    /// whole.
    pub fn write(&self, py: Python, path: PathBuf) -> PyResult<()> {
        warn(py, &py.detach(|| io::write(path, &self.inner)).or_raise()?)
    }

    /// The text of a "json", "svg" or "dxf" file.
    fn to_text(&self, py: Python, format: &str) -> PyResult<String> {
        let format = names::format(format)?;
        let text = py.detach(|| format.write(&self.inner)).or_raise()?;
        warn(py, &format.losses(&self.inner)).map(|()| text)
    }

    /// All its shapes as one region. A drawing with a broken outline is refused.
    #[pyo3(signature = (**options))]
    fn to_region(&self, py: Python, options: Option<&Keywords>) -> PyResult<Region> {
        Region::by(py, options, |options| self.inner.to_region(options))
    }

    /// The closed shapes. A broken outline is not among them, but in `edges`.
    #[getter]
    fn shapes(&self) -> Vec<Shape> {
        self.inner.shapes().iter().cloned().map(Shape).collect()
    }

    /// For each shape, its layer in DXF or its id in SVG.
    #[getter]
    fn names(&self) -> Vec<Option<&str>> {
        (0..self.inner.shapes().len()).map(|shape| self.inner.name(shape)).collect()
    }

    /// The result that it holds, as the file has it, with its sources and tolerance.
    #[getter]
    fn region(&self) -> Option<Region> {
        self.inner.region().cloned().map(Region::from)
    }

    /// The curves that are in no shape.
    #[getter]
    fn edges(&self) -> Vec<Curve> {
        self.inner.edges().iter().cloned().map(Curve).collect()
    }

    /// Every curve, whether in a shape or loose.
    #[getter]
    fn curves(&self) -> Vec<Curve> {
        self.inner.curves().cloned().map(Curve).collect()
    }

    #[getter]
    fn unit(&self) -> Option<String> {
        self.inner.unit().map(|unit| unit.to_string())
    }

    /// The file's layers that hold anything, whether they were read or not.
    #[getter]
    fn layers(&self) -> Vec<String> {
        self.inner.layers().to_vec()
    }

    /// What the reader left out, changed or could not close.
    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.inner.warnings().iter().map(ToString::to_string).collect()
    }

    fn _repr_svg_(&self) -> String {
        let picture =
            self.inner.shapes().iter().fold(io::svg::Picture::new(), |picture, shape| picture.region("", INK, shape));
        picture.curves("", "firebrick", self.inner.edges()).to_svg()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (Object<'py>,))> {
        let class = py.get_type::<Self>().into_any();
        let (maker, content, keywords) = match &self.recipe {
            Recipe::File(bytes, reading) => {
                (class.getattr("parse")?, bytes.into_bound_py_any(py), reading.into_pyobject(py)?)
            }
            Recipe::Like(like) => {
                let keywords = PyDict::new(py);
                keywords.set_item("unit", self.unit())?;
                keywords
                    .set_item("names", self.names().into_iter().map(Option::unwrap_or_default).collect::<Vec<_>>())?;
                keywords.set_item("like", like)?;
                let content = match self.region() {
                    Some(region) => region.into_bound_py_any(py),
                    None if self.inner.edges().is_empty() => self.shapes().into_bound_py_any(py),
                    None => self.edges().into_bound_py_any(py),
                };
                (class, content, keywords)
            }
        };
        Ok((py.import("functools")?.call_method("partial", (maker,), Some(&keywords))?, (content?,)))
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
