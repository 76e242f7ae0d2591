//! The project's own format, in which every `f64` survives exactly. `docs/json.md` defines it.
//!
//! ```
//! use curvesweep::Shape;
//! use curvesweep::io::json;
//! let disc = Shape::circle([0.0, 0.0], 1.0)?.to_region()?;
//! let text = json::write(&disc.clone().into());
//! assert_eq!(json::read(&text)?.region(), Some(&disc));
//! # Ok::<(), curvesweep::Error>(())
//! ```

mod corners;
mod curve;
mod job;
mod lineage;
mod reader;
#[cfg(feature = "serde")]
mod values;
mod writer;

pub use job::answer;

use super::{Content, Drawing, Warning, malformed, unsupported};
use crate::error::Result;
use crate::options::Options;

/// The newest version of the format: the one written, and the highest that can be read.
pub const VERSION: u32 = 1;

/// Reads a file's text.
pub fn read(text: &str) -> Result<Drawing> {
    read_with(text, &Options::new())
}

/// Reads a file's text, and makes its implicit curves under the limits of `options`.
pub(super) fn read_with(text: &str, options: &Options) -> Result<Drawing> {
    let mut record = reader::parse(text)?;
    let stated = record.unit.take();
    let mut drawing = record.into_drawing(options)?;
    // Any value passes, as a file may use the key for purposes of its own.
    drawing.metadata.unit = stated.as_ref().and_then(|value| value.as_str()?.parse().ok());
    if stated.is_some() && drawing.unit().is_none() {
        drawing.metadata.warnings.push(Warning::Skipped { what: "`unit` that names no known unit".into(), count: 1 });
    }
    Ok(drawing)
}

/// The text of a file. It holds shapes or loose edges: of a drawing with both, the shapes.
pub fn write(drawing: &Drawing) -> String {
    let unit = drawing.unit().map(|unit| unit.to_string());
    let mut record = writer::Record { version: Some(VERSION), unit, ..Default::default() };
    match &drawing.content {
        Content::Shapes(shapes) => record.shapes = Some(shapes.iter().map(writer::ShapeRecord::from).collect()),
        Content::Region(region) => record.set_regions(std::slice::from_ref(region)),
        Content::Edges(edges) => record.edges = Some(edges.iter().map(curve::CurveRecord::standalone).collect()),
    }
    record.to_text() + "\n"
}

fn need<T>(value: Option<T>, key: &str) -> Result<T> {
    value.ok_or_else(|| malformed(format!("the key `{key}` is missing")))
}
