//! The keywords that say how a file is read, and the warnings that name them.

use crate::call::{Keywords, OrRaise, bad_input};
use curvesweep::io::{ReadAs, ReadOptions, Remedy, Unit, Warning};
use pyo3::prelude::*;

/// The keywords of `read` and `parse`. A pickle passes them again.
#[derive(IntoPyObjectRef)]
pub struct Reading {
    layers: Option<Vec<String>>,
    gap: Option<f64>,
    pub unit: Option<String>,
    page_origin: bool,
    colors: Option<Vec<String>>,
    line_types: Option<Vec<String>>,
    read_as: Option<String>,
    skip_stock: bool,
    keep_parts: bool,
    dpi: Option<f64>,
    input_unit: Option<String>,
}

impl Reading {
    /// Takes those that a signature does not list out of its `**options`.
    pub fn new(
        layers: Option<Vec<String>>,
        gap: Option<f64>,
        unit: Option<String>,
        page_origin: bool,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        Ok(Self {
            layers,
            gap,
            unit,
            page_origin,
            colors: take(options, "colors")?,
            line_types: take(options, "line_types")?,
            read_as: take(options, "read_as")?,
            skip_stock: take(options, "skip_stock")?.unwrap_or(false),
            keep_parts: take(options, "keep_parts")?.unwrap_or(false),
            dpi: take(options, "dpi")?,
            input_unit: take(options, "input_unit")?,
        })
    }

    pub fn options(&self) -> PyResult<ReadOptions> {
        let options = ReadOptions::new().page_origin(self.page_origin).skip_stock(self.skip_stock);
        let options = self.layers.iter().flatten().fold(options.keep_parts(self.keep_parts), ReadOptions::layer);
        let options = self.colors.iter().flatten().fold(options, ReadOptions::color);
        let options = self.line_types.iter().flatten().fold(options, ReadOptions::line_type);
        let options = self.gap.into_iter().fold(options, ReadOptions::close_gaps);
        let options = self.dpi.into_iter().fold(options, ReadOptions::dpi);
        let unit = self.input_unit.as_deref().map(str::parse::<Unit>).transpose().or_raise()?;
        let options = unit.into_iter().fold(options, ReadOptions::input_unit);
        match self.read_as.as_deref() {
            None => Ok(options),
            Some("outlines") => Ok(options.read_as(ReadAs::Outlines)),
            Some("fills") => Ok(options.read_as(ReadAs::Fills)),
            Some(other) => Err(bad_input(format!("read_as is '{other}', and must be one of 'outlines', 'fills'"))),
        }
    }
}

fn take<'py, T: FromPyObjectOwned<'py>>(options: Option<&Keywords<'py>>, key: &str) -> PyResult<Option<T>> {
    let Some(options) = options else { return Ok(None) };
    let value = options.call_method1("pop", (key, options.py().None()))?;
    if value.is_none() { Ok(None) } else { value.extract::<T>().map(Some).map_err(Into::into) }
}

/// A warning, with the keywords that answer it.
pub fn advised(warning: &Warning) -> String {
    let advice = warning.remedies().iter().filter_map(|remedy| Some(format!("; {} {remedy}", keyword(remedy)?)));
    warning.to_string() + &advice.collect::<String>()
}

fn keyword(remedy: &Remedy) -> Option<String> {
    Some(match remedy {
        Remedy::Layer(name) => format!("layers=[{name:?}]"),
        Remedy::Color(color) => format!("colors=[{color:?}]"),
        Remedy::LineType(name) => format!("line_types=[\"continuous\", {name:?}]"),
        Remedy::ReadAs(ReadAs::Outlines) => "read_as=\"outlines\"".into(),
        Remedy::ReadAs(ReadAs::Fills) => "read_as=\"fills\"".into(),
        Remedy::SkipStock => "skip_stock=True".into(),
        Remedy::KeepParts => "keep_parts=True".into(),
        Remedy::CloseGaps => "gap".into(),
        Remedy::Dpi => "dpi".into(),
        Remedy::InputUnit => "input_unit".into(),
        Remedy::Carry => "Drawing(result, like=drawing, carry=True)".into(),
        _ => return None,
    })
}
