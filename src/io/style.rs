//! The layer, colours and line type of a curve: what tells a machine how to treat it.

use super::color::Color;
use std::sync::Arc;

/// A layer, a line type or an `id`; empty where there is none.
pub(super) type Name = Arc<str>;

pub(super) const CONTINUOUS: &str = "CONTINUOUS";

/// How a curve is drawn in an SVG or DXF file.
///
/// ```
/// # #[cfg(feature = "svg")] {
/// use curvesweep::io::{ReadOptions, svg};
/// let text = r#"<svg><g id="cut" fill="none" stroke="red"><circle r="5"/></g></svg>"#;
/// let drawing = svg::read(text, &ReadOptions::new())?;
/// let style = drawing.style(0).unwrap();
/// assert_eq!((style.layer(), style.stroke(), style.fill()), (Some("cut"), Some([255, 0, 0]), None));
/// # }
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Style {
    pub(super) layer: Name,
    pub(super) stroke: Option<Color>,
    pub(super) fill: Option<Color>,
    /// The width of the stroke, in the drawing's unit.
    pub(super) width: Option<f64>,
    /// None for a continuous line.
    pub(super) line_type: Option<LineType>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct LineType {
    pub name: Name,
    /// The lengths of dashes and gaps in turn, in the drawing's unit. A dot has none.
    pub dashes: Vec<f64>,
}

/// All that tells two styles apart, in a form that can be hashed.
pub(super) type StyleKey = (Name, [Option<Color>; 2], Option<u64>, Option<(Name, Vec<u64>)>);

impl Style {
    /// Its layer. In SVG that is an Inkscape layer, or in a file without those an outermost group with a name.
    pub fn layer(&self) -> Option<&str> {
        Some(&*self.layer).filter(|layer| !layer.is_empty())
    }

    /// The red, green and blue of its line, if that is drawn. DXF's colour 7 is black.
    pub fn stroke(&self) -> Option<[u8; 3]> {
        self.stroke.map(|color| color.rgb)
    }

    /// The red, green and blue of the area that it bounds, if that is filled.
    pub fn fill(&self) -> Option<[u8; 3]> {
        self.fill.map(|color| color.rgb)
    }

    /// The name of its line type: `CONTINUOUS`, that in a DXF file, or `DASHED` or `DASHDOT` for SVG's dashes.
    pub fn line_type(&self) -> &str {
        self.line_type.as_ref().map_or(CONTINUOUS, |line_type| &line_type.name)
    }

    /// The colour of its line, or else of its fill.
    pub(super) fn color(&self) -> Option<Color> {
        self.stroke.or(self.fill)
    }

    /// The style of the outline alone.
    pub(super) fn unfilled(&self) -> Self {
        Self { stroke: self.color(), fill: None, ..self.clone() }
    }

    pub(super) fn unstroked(&self) -> Self {
        Self { layer: self.layer.clone(), fill: self.fill, ..Self::default() }
    }

    pub(super) fn on_layer(&self, layer: &Name) -> Self {
        Self { layer: layer.clone(), ..self.clone() }
    }

    pub(super) fn scaled(&self, factor: f64) -> Self {
        let mut style = self.clone();
        let dashes = style.line_type.iter_mut().flat_map(|line_type| &mut line_type.dashes);
        dashes.chain(&mut style.width).for_each(|length| *length *= factor);
        style
    }

    pub(super) fn key(&self) -> StyleKey {
        let dashes = |it: &LineType| (it.name.clone(), it.dashes.iter().map(|length| length.to_bits()).collect());
        let width = self.width.map(f64::to_bits);
        (self.layer.clone(), [self.stroke, self.fill], width, self.line_type.as_ref().map(dashes))
    }
}

impl LineType {
    /// More dashes and gaps than this are cut off. DXF allows no more.
    pub const LONGEST: usize = 12;

    /// The line type with these dashes and gaps, unless they draw a continuous line or none.
    pub fn new(name: Name, mut dashes: Vec<f64>) -> Option<Self> {
        dashes.truncate(Self::LONGEST);
        let has_gap = dashes.iter().skip(1).step_by(2).any(|&gap| gap > 0.0);
        let is_sound = dashes.iter().all(|&length| length >= 0.0) && dashes.iter().sum::<f64>().is_normal();
        (has_gap && is_sound).then_some(Self { name, dashes })
    }
}

/// Replaces each style by `change` of it. Neighbours that shared one still do.
pub(super) fn restyle(styles: &mut [Arc<Style>], change: impl Fn(&Style) -> Style) {
    for run in styles.chunk_by_mut(Arc::ptr_eq) {
        run.fill(change(&run[0]).into());
    }
}
