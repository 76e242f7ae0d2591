//! What a caller can choose when reading.

use super::Unit;
use super::color::ColorName;
use super::style::{CONTINUOUS, Style};
use crate::error::{Error, Result, positive};
use crate::options::Options;

/// The settings for reading files. Of these, JSON uses only the [limits](ReadOptions::limits) and the
/// [unit](ReadOptions::input_unit).
///
/// ```
/// # #[cfg(feature = "svg")] {
/// use curvesweep::io::{ReadOptions, svg};
/// let text = r#"<svg viewBox="0 0 9 9"><g id="cut"><rect width="2" height="1"/></g><circle r="5"/></svg>"#;
/// let drawing = svg::read(text, &ReadOptions::new().layer("cut").page_origin(true))?;
/// assert_eq!(drawing.bounds(), Some(curvesweep::Bounds::new([0.0, 8.0], [2.0, 9.0])));
/// # }
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(super) layers: Vec<String>,
    pub(super) colors: Vec<String>,
    pub(super) line_types: Vec<String>,
    pub(super) read_as: Option<ReadAs>,
    pub(super) skip_stock: bool,
    pub(super) keep_parts: bool,
    pub(super) dpi: Option<f64>,
    pub(super) input_unit: Option<Unit>,
    pub(super) gap: Option<f64>,
    pub(super) page_origin: bool,
    /// For the operations that reading takes. Only their limits are set.
    pub(super) geometry: Options,
}

// The observer of the limits hides these, and a panic cannot leave settings that are only read in a bad state.
impl std::panic::UnwindSafe for ReadOptions {}
impl std::panic::RefUnwindSafe for ReadOptions {}

/// What marks the material in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadAs {
    /// Every outline is a cut, filled or not, and one inside another is a hole.
    Outlines,
    /// Every fill is material, whatever its colour, and unfilled outlines are set aside. In a file with no fills, each
    /// closed outline counts as filled.
    Fills,
}

impl ReadOptions {
    /// The defaults: all that is visible, read as a person would, and only the gaps of rounding closed.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a layer to those that are read, visible or not; all others are then passed over. Case does not count.
    /// It is an error if the file has none of them. In SVG a layer is a group, known by its label or its `id`.
    pub fn layer(mut self, name: impl Into<String>) -> Self {
        self.layers.push(name.into());
        self
    }

    /// Adds a colour to those that are read, as a stroke or as a fill; all others are then passed over. It is a name
    /// such as `red`, digits such as `#ff0000`, or an index of DXF. It is an error if the file has none of them.
    pub fn color(mut self, color: impl Into<String>) -> Self {
        self.colors.push(color.into());
        self
    }

    /// Adds a [line type](Style::line_type) to those that are read, each as a cut; all others are then passed over.
    /// Case does not count. It is an error if the file has none of them.
    pub fn line_type(mut self, name: impl Into<String>) -> Self {
        self.line_types.push(name.into());
        self
    }

    /// Says what marks the material, where the reader would otherwise judge by the drawing's look.
    pub fn read_as(self, way: ReadAs) -> Self {
        Self { read_as: Some(way), ..self }
    }

    /// Takes each outermost outline that holds others for the edge of the stock, and sets it aside.
    pub fn skip_stock(self, skip_stock: bool) -> Self {
        Self { skip_stock, ..self }
    }

    /// Takes lines that divide a profile for cuts that parts share, so that each part is a shape.
    pub fn keep_parts(self, keep_parts: bool) -> Self {
        Self { keep_parts, ..self }
    }

    /// Sets the pixels to the inch in an SVG file. One that is in pixels is then read in millimetres. Without this,
    /// there are 72 in a file from Illustrator, 90 in one from Inkscape before 0.92, and otherwise 96.
    pub fn dpi(self, dpi: f64) -> Self {
        Self { dpi: Some(dpi), ..self }
    }

    /// Takes the file's numbers to be in this unit, whatever it says and whichever program wrote it.
    pub fn input_unit(self, unit: Unit) -> Self {
        Self { input_unit: Some(unit), ..self }
    }

    /// Joins free ends that are up to this far apart, in the file's own unit, the nearest first. Without this, ends are
    /// joined within three of the file's last digits or 0.01 mm.
    pub fn close_gaps(self, length: f64) -> Self {
        Self { gap: Some(length), ..self }
    }

    /// Puts the origin at the lower left corner of an SVG file's page, where programs that export DXF have it. Without
    /// this, or without a page, the point (x, y) of the file is (x, −y).
    pub fn page_origin(self, page_origin: bool) -> Self {
        Self { page_origin, ..self }
    }

    /// Takes the limits and the observer of `options` for the geometry that a file can ask for: implicit curves,
    /// clipping, and the chaining and nesting of profiles. A time limit runs from this call.
    pub fn limits(self, options: &Options) -> Self {
        Self { geometry: Options { limits: options.limits.started(), ..Options::new() }, ..self }
    }

    pub(super) fn names_layer(&self, name: &str) -> bool {
        self.layers.iter().any(|layer| is_same_name(layer, name))
    }

    pub(super) fn names_line_type(&self, style: &Style) -> bool {
        let is_solid = |name: &str| style.line_type() == CONTINUOUS && is_same_name(name, "solid");
        self.line_types.iter().any(|name| is_same_name(name, style.line_type()) || is_solid(name))
    }

    /// Refuses bad values, and gives the colours.
    pub(super) fn checked_colors(&self) -> Result<Vec<ColorName>> {
        if let Some(gap) = self.gap.filter(|gap| !(gap.is_finite() && *gap >= 0.0)) {
            return Err(Error::argument(format!("the gap to close is {gap}, and must be a length")));
        }
        self.dpi.map(|dpi| positive(dpi, "the number of pixels to the inch")).transpose()?;
        self.colors.iter().map(|text| ColorName::parse(text)).collect()
    }

    /// Refuses a choice of layers, colours or line types of which the file has none.
    pub(super) fn check_choice(&self, layers: &[String], inventory: &[(Style, usize)]) -> Result<()> {
        let styles = || inventory.iter().map(|(style, _)| style);
        let colors = || styles().flat_map(|style| [style.stroke, style.fill]).flatten();
        if !self.layers.is_empty() && !layers.iter().any(|layer| self.names_layer(layer)) {
            return Err(absent("is on the layer", &self.layers, layers.iter().cloned(), "no layers"));
        }
        let names = self.checked_colors()?;
        if !names.is_empty() && !colors().any(|color| names.iter().any(|name| name.names(color))) {
            return Err(absent("has the colour", &self.colors, colors().map(|it| it.to_string()), "no colours"));
        }
        if !self.line_types.is_empty() && !styles().any(|style| self.names_line_type(style)) {
            return Err(absent(
                "has the line type",
                &self.line_types,
                styles().map(|it| it.line_type().into()),
                "no lines",
            ));
        }
        Ok(())
    }
}

fn is_same_name(a: &str, b: &str) -> bool {
    let folded = |text| str::chars(text).flat_map(char::to_lowercase);
    folded(a).eq(folded(b))
}

fn absent(predicate: &str, asked: &[String], present: impl Iterator<Item = String>, nothing: &str) -> Error {
    let list = |names: &[String]| names.iter().take(40).map(|it| format!("{it:?}")).collect::<Vec<_>>().join(", ");
    let mut seen = rustc_hash::FxHashSet::default();
    let present: Vec<String> = present.filter(|name| seen.insert(name.clone())).collect();
    let known = if present.is_empty() { nothing.into() } else { list(&present) };
    Error::argument(format!("nothing {predicate} {}; the file has {known}", list(asked)))
}
