//! Files, in and out: JSON, SVG and DXF behind the features `json`, `svg` and `dxf`. `docs/formats.md` says how each
//! is read.
//!
//! ```no_run
//! # #[cfg(all(feature = "svg", feature = "dxf"))] {
//! use curvesweep::Options;
//! use curvesweep::io::{self, Drawing, ReadOptions};
//! let plate = io::read("plate.dxf", &ReadOptions::new().layer("outline"))?;
//! plate.warnings().iter().for_each(|warning| eprintln!("{warning}"));
//! let part = Drawing::from(plate.to_region(&Options::new())?).derived_from([&plate]);
//! io::write("plate.svg", &part)?;
//! # }
//! # Ok::<(), curvesweep::Error>(())
//! ```

// What the formats share is not all needed by each.
#![cfg_attr(not(all(feature = "json", feature = "svg", feature = "dxf")), allow(dead_code, unused_imports))]

mod color;
mod derive;
mod drawing;
#[cfg(feature = "dxf")]
pub mod dxf;
#[cfg(any(feature = "json", feature = "svg", feature = "dxf"))]
mod file;
#[cfg(any(feature = "json", feature = "svg", feature = "dxf"))]
mod format;
#[cfg(feature = "json")]
pub mod json;
mod kinks;
mod options;
mod pieces;
#[cfg(any(feature = "svg", feature = "dxf"))]
mod profiles;
mod rounding;
mod sketch;
mod style;
#[cfg(feature = "svg")]
pub mod svg;
#[cfg(any(feature = "json", feature = "svg", feature = "dxf"))]
mod text;
mod unit;
mod warning;

use drawing::Content;
pub use drawing::Drawing;
#[cfg(any(feature = "json", feature = "svg", feature = "dxf"))]
pub use file::{FileError, read, replace_file, write};
#[cfg(any(feature = "json", feature = "svg", feature = "dxf"))]
pub use format::Format;
pub use options::{ReadAs, ReadOptions};
pub use sketch::sketch;
pub use style::Style;
pub use unit::{Unit, unify_units};
pub use warning::{Gap, Remedy, Warning};

use crate::error::{Error, ErrorKind};

fn unsupported(what: impl Into<String>) -> Error {
    ErrorKind::Unsupported { what: what.into() }.into()
}

fn malformed(message: impl Into<String>) -> Error {
    ErrorKind::Format { reason: message.into() }.into()
}

fn too_many(what: &'static str, limit: usize) -> Error {
    ErrorKind::LimitExceeded { what, limit }.into()
}
