//! The class `Drawing`, jobs and pickles.

use crate::arguments::{Operand, each, loose_curves};
use crate::arrangement::Arrangement;
use crate::call::{Keywords, Object, OrRaise, bad_input, limits, os_error, refusal, run, warn};
use crate::curve::Curve;
use crate::names;
use crate::reading::{Reading, advised};
use crate::records::record;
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
/// With `like`, it gets the unit and page of another drawing, and each
/// contour the layer, colour and line type of the curves that it comes from. `carry` then adds what an operation on that
/// drawing's shapes leaves alone, and `smooth` removes the tiny arcs that an offset makes at kinks of rounding.
#[pyclass(frozen, module = "curvesweep")]
pub struct Drawing {
    pub inner: io::Drawing,
    recipe: Recipe,
}

/// What it was made from. No file format holds all of a drawing, so a pickle makes it again.
enum Recipe {
    File(Vec<u8>, Reading),
    Made(Box<io::Drawing>, Making),
}

/// The keywords of the constructor.
#[derive(Default, IntoPyObjectRef)]
struct Making {
    unit: Option<String>,
    names: Option<Vec<String>>,
    like: Option<Py<Drawing>>,
    carry: bool,
    smooth: bool,
}

impl Drawing {
    pub fn declared(drawing: io::Drawing, unit: Option<&str>) -> PyResult<Self> {
        Self::made(drawing, Making { unit: unit.map(String::from), ..Making::default() })
    }

    fn made(content: io::Drawing, making: Making) -> PyResult<Self> {
        if making.like.is_none() && (making.carry || making.smooth) {
            return Err(bad_input("carry and smooth need the drawing that was read, as like"));
        }
        let like = making.like.as_ref().map(|like| &like.get().inner);
        let drawing = making.names.iter().fold(content.clone().derived_from(like), io::Drawing::with_names);
        let drawing = if making.smooth { drawing.without_kinks(&Options::new()) } else { drawing };
        let unit = making.unit.as_deref().map(str::parse::<io::Unit>).transpose().or_raise()?;
        let inner = unit.into_iter().fold(drawing.carrying(like.filter(|_| making.carry)), io::Drawing::with_unit);
        Ok(Self { inner, recipe: Recipe::Made(content.into(), making) })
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
        let settings = reading.options()?;
        // Only a fault in the file is reported with its name.
        let outcome = run(py, options, |options| {
            match Self::of_file(bytes, Format::of_path(path), reading, settings.limits(options)) {
                Ok(drawing) => then(drawing, options).map(Ok),
                Err(error) => Ok(Err(error)),
            }
        })?;
        outcome.map_err(|error| refusal(&error, format!("{}: {error}", path.display())))
    }

    fn of_file(
        bytes: Vec<u8>,
        format: Option<Format>,
        reading: Reading,
        options: ReadOptions,
    ) -> curvesweep::Result<Self> {
        let drawing = format.map_or_else(|| Format::of_bytes(&bytes), Ok)?.read(&bytes, &options)?;
        let inner = reading.unit.iter().try_fold(drawing, |drawing, unit| drawing.converted(unit.parse()?))?;
        Ok(Self { inner, recipe: Recipe::File(bytes, reading) })
    }
}

#[pymethods]
impl Drawing {
    #[new]
    #[pyo3(signature = (content, *, unit = None, names = None, like = None, carry = false, smooth = false))]
    fn new(
        content: &Object,
        unit: Option<String>,
        names: Option<Vec<String>>,
        like: Option<Py<Self>>,
        carry: bool,
        smooth: bool,
    ) -> PyResult<Self> {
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
        Self::made(drawing, Making { unit, names, like, carry, smooth })
    }

    /// Loose curves on layers, such as the passes of a pocket: a dict from each name to paths, a region or a shape.
    #[staticmethod]
    #[pyo3(signature = (layers, *, unit = None, like = None, carry = false, smooth = false))]
    fn from_layers(
        layers: &Bound<PyDict>,
        unit: Option<String>,
        like: Option<Py<Self>>,
        carry: bool,
        smooth: bool,
    ) -> PyResult<Self> {
        let layer = |(name, paths): (Object, Object)| Ok((name.extract::<String>()?, layer_curves(&paths)?));
        let drawing = io::Drawing::from_layers(layers.iter().map(layer).collect::<PyResult<Vec<_>>>()?);
        Self::made(drawing, Making { unit, names: None, like, carry, smooth })
    }

    /// Reads JSON, SVG or DXF: these `layers`, or every visible one. Free ends up to `gap` apart are joined, in the
    /// file's own unit. With `unit`, such as "mm", the coordinates are converted to it. `page_origin` puts the origin
    /// of an SVG file at the lower left corner of its page.
    ///
    /// `colors` and `line_types` choose as `layers` does. `read_as` is "outlines" or "fills". `skip_stock` takes the
    /// outermost outline for the stock, and `keep_parts` makes a shape of each part where they share a cut line. `dpi`
    /// sets the pixels to the inch of an SVG file, and `input_unit` overrules a file's unit.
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
        let reading = Reading::new(layers, gap, unit, page_origin, options)?;
        Self::of_path(py, &path, reading, limits(options)?, |drawing, _| Ok(drawing))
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
        let reading = Reading::new(layers, gap, unit, page_origin, options)?;
        let settings = reading.options()?;
        run(py, limits(options)?, |options| Self::of_file(bytes, None, reading, settings.limits(options)))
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

    /// The arrangement of all its curves, those set aside too. Gaps of up to `gap` are bridged. By default those of
    /// rounding are closed, with a warning.
    #[pyo3(signature = (*, gap = None, **options))]
    fn to_arrangement(&self, py: Python, gap: Option<f64>, options: Option<&Keywords>) -> PyResult<Arrangement> {
        let sketch = |options: &Options| io::sketch([&self.inner.clone().with_all_curves()], gap, options);
        let (arrangement, warnings) = run(py, options, sketch)?;
        warn(py, &warnings).map(|()| arrangement.into())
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

    /// The curves that are neither material nor loose, such as engraving, or that it carries. They are written too.
    #[getter]
    fn aside(&self) -> Vec<Curve> {
        self.inner.aside().cloned().map(Curve).collect()
    }

    /// The style of each of `curves`, if it has one.
    #[getter]
    fn curve_styles<'py>(&self, py: Python<'py>) -> PyResult<Vec<Option<Object<'py>>>> {
        (0..self.inner.curves().count()).map(|it| self.inner.style(it).map(|it| style(py, it)).transpose()).collect()
    }

    /// The styles of all that is visible in the file, whether it was read or not, and how many curves have each.
    #[getter]
    fn styles<'py>(&self, py: Python<'py>) -> PyResult<Keywords<'py>> {
        let counts = PyDict::new(py);
        for (own, count) in self.inner.styles() {
            let key = style(py, own)?;
            counts.set_item(&key, count + counts.get_item(&key)?.map_or(Ok(0), |it| it.extract())?)?;
        }
        Ok(counts)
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
        self.inner.warnings().iter().map(advised).collect()
    }

    fn _repr_svg_(&self) -> String {
        let picture =
            self.inner.shapes().iter().fold(io::svg::Picture::new(), |picture, shape| picture.region("", INK, shape));
        picture.curves("", "firebrick", self.inner.edges()).curves("", "gray", self.inner.aside()).to_svg()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (Object<'py>,))> {
        let class = py.get_type::<Self>().into_any();
        let (maker, content, keywords) = match &self.recipe {
            Recipe::File(bytes, reading) => {
                (class.getattr("parse")?, bytes.into_bound_py_any(py), reading.into_pyobject(py)?)
            }
            Recipe::Made(content, making) if content.layers().is_empty() => {
                (class, content_of(py, content), making.into_pyobject(py)?)
            }
            Recipe::Made(content, making) => {
                let keywords = making.into_pyobject(py)?;
                keywords.del_item("names")?;
                (class.getattr("from_layers")?, content_of(py, content), keywords)
            }
        };
        Ok((py.import("functools")?.call_method("partial", (maker,), Some(&keywords))?, (content?,)))
    }
}

/// The curves of paths, or of the loops of a region or a shape.
fn layer_curves(object: &Object) -> PyResult<Vec<curvesweep::Curve>> {
    match object.extract::<Operand>() {
        Ok(operand) => Ok(operand.as_ref().contours().flatten().cloned().collect()),
        Err(_) => loose_curves(object),
    }
}

/// What the constructor or `from_layers` takes to make this content again.
fn content_of<'py>(py: Python<'py>, content: &io::Drawing) -> PyResult<Object<'py>> {
    let curves = content.edges().iter().cloned().map(Curve);
    if let Some(region) = content.region() {
        Region::from(region.clone()).into_bound_py_any(py)
    } else if !content.layers().is_empty() {
        let mut curves = curves.enumerate().peekable();
        let layers = PyDict::new(py);
        for name in content.layers() {
            let is_on_it = |(index, _): &(usize, Curve)| {
                content.style(*index).and_then(io::Style::layer).unwrap_or_default() == name
            };
            layers.set_item(
                name,
                Vec::from_iter(std::iter::from_fn(|| curves.next_if(is_on_it).map(|(_, curve)| curve))),
            )?;
        }
        Ok(layers.into_any())
    } else if content.edges().is_empty() {
        Vec::from_iter(content.shapes().iter().cloned().map(Shape)).into_bound_py_any(py)
    } else {
        Vec::from_iter(curves).into_bound_py_any(py)
    }
}

fn style<'py>(py: Python<'py>, style: &io::Style) -> PyResult<Object<'py>> {
    let hex = |[red, green, blue]: [u8; 3]| format!("#{red:02x}{green:02x}{blue:02x}");
    record(py, "Style", (style.layer(), style.stroke().map(hex), style.fill().map(hex), style.line_type()))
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
