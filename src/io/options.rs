//! What a caller can choose when reading.

use crate::error::{Error, Result};
use crate::options::Options;

/// The settings for reading files. Of these, JSON uses only the [limits](ReadOptions::limits).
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
    pub(super) gap: Option<f64>,
    pub(super) page_origin: bool,
    /// For the operations that reading takes. Only their limits are set.
    pub(super) geometry: Options,
}

impl ReadOptions {
    /// The defaults: every visible layer, and only gaps of up to a millionth of the drawing's diagonal closed.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a layer to those that are read, visible or not; all others are then passed over. Case does not count.
    /// It is an error if the file has none of them. In SVG a layer is a group, known by its label or its `id`.
    pub fn layer(mut self, name: impl Into<String>) -> Self {
        self.layers.push(name.into());
        self
    }

    /// Joins free ends that are up to this far apart, in the file's own unit, the nearest first.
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
        let folded = |text| str::chars(text).flat_map(char::to_lowercase);
        self.layers.iter().any(|layer| folded(layer).eq(folded(name)))
    }

    pub(super) fn check(&self, layers: &[String]) -> Result<()> {
        if let Some(gap) = self.gap.filter(|gap| !(gap.is_finite() && *gap >= 0.0)) {
            return Err(Error::argument(format!("the gap to close is {gap}, and must be a length")));
        }
        if self.layers.is_empty() || layers.iter().any(|layer| self.names_layer(layer)) {
            return Ok(());
        }
        let list = |names: &[String]| names.iter().take(40).map(|it| format!("{it:?}")).collect::<Vec<_>>().join(", ");
        let known = if layers.is_empty() { "no layers".into() } else { list(layers) };
        Err(Error::argument(format!("nothing is on the layer {}; the file has {known}", list(&self.layers))))
    }
}
