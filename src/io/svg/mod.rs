//! SVG, in and out, and pictures for people. `docs/formats.md` says how a file is read.
//!
//! ```
//! use curvesweep::Options;
//! use curvesweep::io::{ReadOptions, Unit, svg};
//! let text = r#"<svg width="40mm" height="20mm" viewBox="0 0 4 2"><rect width="2" height="1"/></svg>"#;
//! let drawing = svg::read(text, &ReadOptions::new())?;
//! assert_eq!((drawing.to_region(&Options::new())?.area(), drawing.unit()), (200.0, Some(Unit::Millimeter)));
//! assert!(svg::write(&drawing).contains(r#"width="40mm""#));
//! # Ok::<(), curvesweep::Error>(())
//! ```

mod cascade;
mod clip;
mod css;
mod frame;
mod origin;
mod outline;
mod path;
mod path_writer;
mod picture;
mod reader;
mod style;
mod transform;
mod writer;
mod xml;

pub use picture::Picture;
pub use reader::read;
pub(super) use writer::losses;
pub use writer::write;

use super::color::Color;

const NAMESPACE: &str = "http://www.w3.org/2000/svg";
/// On the root of a drawing that has no unit: its `width` and `height` are only a size to show it at.
const UNITLESS: &str = "data-unitless";
/// On the root of a file whose shapes are all material, just as they are drawn.
const SETTLED: &str = "data-as-drawn";
/// On a dashed path: the name of its line type.
const LINE_TYPE: &str = "data-line-type";
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
/// The paint of a drawing that has no style.
const PLAIN_FILL: Color = Color::of_rgb([0xcf, 0xe0, 0xf3]);
const PLAIN_STROKE: Color = Color::of_rgb([0x1b, 0x3a, 0x5c]);
