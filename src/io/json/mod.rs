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

mod curve;
mod job;
mod reader;
mod writer;

pub use job::answer;

use super::{Content, Drawing};
use crate::error::{Error, ErrorKind, Result};

/// The newest version of the format: the one written, and the highest that can be read.
pub const VERSION: u32 = 1;

/// Reads a file's text.
pub fn read(text: &str) -> Result<Drawing> {
    reader::parse(text)?.into_drawing()
}

/// The text of a file.
pub fn write(drawing: &Drawing) -> String {
    let mut record = writer::Record { version: Some(VERSION), ..Default::default() };
    match &drawing.0 {
        Content::Shapes(shapes) => record.shapes = Some(shapes.iter().map(writer::ShapeRecord::from).collect()),
        Content::Region(region) => record.set_regions(std::slice::from_ref(region)),
        Content::Edges(edges) => record.edges = Some(edges.iter().map(curve::CurveRecord::from).collect()),
    }
    record.to_text() + "\n"
}

fn unsupported(what: impl Into<String>) -> Error {
    ErrorKind::Unsupported { what: what.into() }.into()
}

fn need<T>(value: Option<T>, key: &str) -> Result<T> {
    value.ok_or_else(|| malformed(format!("the key `{key}` is missing")))
}

fn malformed(message: impl Into<String>) -> Error {
    ErrorKind::Format { reason: message.into() }.into()
}
