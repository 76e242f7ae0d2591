//! The choice among the formats.

use super::{Drawing, ReadOptions, Warning, text, unsupported};
use crate::error::Result;
use std::fmt;
use std::path::Path;

/// A file format. One whose feature is off is [`Unsupported`](crate::ErrorKind::Unsupported).
///
/// ```
/// # #[cfg(all(feature = "svg", feature = "dxf"))] {
/// use curvesweep::io::{Format, ReadOptions};
/// let bytes = br#"<svg><circle r="5"/></svg>"#;
/// let drawing = Format::of_bytes(bytes)?.read(bytes, &ReadOptions::new())?;
/// assert!(Format::Dxf.write(&drawing)?.contains("CIRCLE"));
/// # }
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The project's own.
    Json,
    /// Scalable Vector Graphics.
    Svg,
    /// AutoCAD's Drawing Exchange Format.
    Dxf,
}

impl Format {
    /// The format that a file's extension names, in either case.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?;
        [Self::Json, Self::Svg, Self::Dxf].into_iter().find(|it| extension.eq_ignore_ascii_case(it.to_string()))
    }

    /// The format that a file's first bytes show.
    pub fn of_bytes(bytes: &[u8]) -> Result<Self> {
        let start = text::decode(&bytes[..bytes.len().min(4096)], None);
        match start.trim_start().as_bytes() {
            [b'{' | b'[', ..] => Ok(Self::Json),
            [b'<', ..] => Ok(Self::Svg),
            [b'0'..=b'9', ..] => Ok(Self::Dxf),
            start if start.starts_with(b"AutoCAD Binary DXF") => Ok(Self::Dxf),
            [] => Err(empty()),
            _ => refuse_foreign(bytes).and(Err(unsupported("a file that is not JSON, SVG or DXF"))),
        }
    }

    /// Reads a whole file, in whatever encoding it has.
    pub fn read(self, bytes: &[u8], options: &ReadOptions) -> Result<Drawing> {
        refuse_foreign(bytes)?;
        if bytes.is_empty() {
            return Err(empty());
        }
        match self {
            #[cfg(feature = "json")]
            Self::Json => super::json::read_with(&text::decode(bytes, None), &options.geometry)
                .map(|drawing| options.input_unit.into_iter().fold(drawing, Drawing::with_unit)),
            #[cfg(feature = "svg")]
            Self::Svg => super::svg::read(bytes, options),
            #[cfg(feature = "dxf")]
            Self::Dxf => super::dxf::read(bytes, options),
            #[allow(unreachable_patterns)]
            _ => Err(self.missing()),
        }
    }

    /// The text of a file.
    pub fn write(self, drawing: &Drawing) -> Result<String> {
        match self {
            #[cfg(feature = "json")]
            Self::Json => Ok(super::json::write(drawing)),
            #[cfg(feature = "svg")]
            Self::Svg => Ok(super::svg::write(drawing)),
            #[cfg(feature = "dxf")]
            Self::Dxf => Ok(super::dxf::write(drawing)),
            #[allow(unreachable_patterns)]
            _ => Err(self.missing()),
        }
    }

    /// What a file of this format cannot hold of the drawing.
    pub fn losses(self, drawing: &Drawing) -> Vec<Warning> {
        match self {
            Self::Json => [
                ("open curve, as a JSON file holds either shapes or edges", drawing.metadata.loose.len()),
                ("curve that is not material, as only SVG and DXF files hold those", drawing.aside().count()),
            ]
            .into_iter()
            .filter(|&(_, count)| count > 0)
            .map(|(what, count)| Warning::Skipped { what: what.into(), count })
            .collect(),
            #[cfg(feature = "svg")]
            Self::Svg => super::svg::losses(drawing),
            #[cfg(feature = "dxf")]
            Self::Dxf => super::dxf::losses(drawing),
            #[allow(unreachable_patterns)]
            _ => Vec::new(),
        }
    }

    fn missing(self) -> crate::Error {
        unsupported(format!("{self}, in a build without the feature `{}`", self.to_string().to_lowercase()))
    }
}

fn empty() -> crate::Error {
    super::malformed("the file is empty")
}

/// Names the formats that are often taken for ours.
fn refuse_foreign(bytes: &[u8]) -> Result<()> {
    match bytes {
        [b'A', b'C', b'1', b'0', ..] => Err(unsupported("a DWG file; save it as DXF")),
        [0x1f, 0x8b, ..] => Err(unsupported("a compressed file; unpack it with gzip")),
        _ => Ok(()),
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Json => "JSON",
            Self::Svg => "SVG",
            Self::Dxf => "DXF",
        })
    }
}
