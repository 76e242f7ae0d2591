//! The properties that an element inherits: how it is painted, and whether it shows.

use super::cascade::Properties;
use super::frame::Frame;
use super::xml::{self, Ids};
use crate::io::color::Color;
use crate::io::style::{LineType, Name, Style};
use crate::shape::FillRule;
use std::rc::Rc;
use svgtypes::{Length, LengthListParser};

/// Ways to write a colour that are valid but not worked out. They paint something, which is taken to be black.
const OTHER_COLORS: [&str; 11] = [
    "var(",
    "lab(",
    "lch(",
    "oklab(",
    "oklch(",
    "hwb(",
    "color(",
    "color-mix(",
    "light-dark(",
    "device-cmyk(",
    "context-",
];

#[derive(Clone, Copy)]
enum Paint {
    None,
    Current,
    /// With its opacity.
    Color([u8; 3], f64),
}

const BLACK: Paint = Paint::Color([0; 3], 1.0);

impl Paint {
    /// A gradient or a pattern counts as black. A link to neither gives way to the colour after it, or to none.
    fn parse(text: &str, ids: &Ids) -> Option<Self> {
        let Some((target, fallback)) = xml::url(text) else { return Self::plain(text) };
        let kind = ids.target(target).and_then(xml::name);
        match kind.is_some_and(|kind| kind.ends_with("Gradient") || matches!(kind, "pattern" | "hatch" | "solidColor"))
        {
            true => Some(BLACK),
            false if fallback.is_empty() => Some(Self::None),
            false => Self::plain(fallback),
        }
    }

    fn plain(text: &str) -> Option<Self> {
        let text = text.to_ascii_lowercase();
        // A colour for print may follow that for the screen.
        let screen = ["icc-", " device-"].iter().fold(&*text, |it, mark| it.split(mark).next().unwrap_or(it)).trim();
        match (screen, screen.parse::<svgtypes::Color>()) {
            ("none", _) => Some(Self::None),
            ("currentcolor", _) => Some(Self::Current),
            (_, Ok(it)) => Some(Self::Color([it.red, it.green, it.blue], f64::from(it.alpha) / 255.0)),
            _ => {
                let has_alpha = (screen.starts_with("rgb") || screen.starts_with("hsl")) && screen.contains('/');
                let (color, alpha) = screen.strip_suffix(')').and_then(|it| it.split_once('/')).unzip();
                match color.filter(|_| has_alpha).and_then(|it| Self::plain(&format!("{})", it.trim_end()))) {
                    Some(Self::Color(rgb, _)) => Some(Self::Color(rgb, opacity(alpha?.trim())?)),
                    _ => OTHER_COLORS.iter().any(|start| screen.starts_with(start)).then_some(BLACK),
                }
            }
        }
    }
}

pub(super) fn opacity(text: &str) -> Option<f64> {
    let number = text.strip_suffix('%').map_or(text.parse(), |it| it.parse().map(|percent: f64| percent / 100.0));
    number.ok().filter(|number| !number.is_nan()).map(|number| number.clamp(0.0, 1.0))
}

#[derive(Clone)]
pub(super) struct Inherited {
    fill: Paint,
    stroke: Paint,
    color: Paint,
    fill_opacity: f64,
    stroke_opacity: f64,
    /// The product of the opacities of the element and its ancestors.
    opacity: f64,
    /// In user units, as are the dashes.
    stroke_width: f64,
    dashes: Rc<[f64]>,
    pub fill_rule: FillRule,
    pub clip_rule: FillRule,
    pub is_visible: bool,
    pub has_markers: bool,
}

impl Inherited {
    pub fn initial() -> Self {
        Self {
            fill: BLACK,
            stroke: Paint::None,
            color: BLACK,
            fill_opacity: 1.0,
            stroke_opacity: 1.0,
            opacity: 1.0,
            stroke_width: 1.0,
            dashes: Rc::default(),
            fill_rule: FillRule::NonZero,
            clip_rule: FillRule::NonZero,
            is_visible: true,
            has_markers: false,
        }
    }

    /// What a child with these properties has.
    pub fn under(&self, properties: &Properties, frame: &Frame, ids: &Ids) -> Self {
        let paint = |text: &str| Paint::parse(text, ids);
        let color = |text: &str| match Paint::plain(text)? {
            Paint::None => None,
            Paint::Current => Some(self.color),
            color => Some(color),
        };
        let rule = |text: &str| keyword(text, [("nonzero", FillRule::NonZero), ("evenodd", FillRule::EvenOdd)]);
        let visibility = |text: &str| keyword(text, [("visible", true), ("hidden", false), ("collapse", false)]);
        let length = |it: Length| Some(frame.resolve(it, frame.diagonal())).filter(|it| *it >= 0.0 && it.is_finite());
        let dashes = |text: &str| match text.eq_ignore_ascii_case("none") {
            true => Some(Rc::default()),
            false => LengthListParser::from(text).map(|dash| length(dash.ok()?)).collect(),
        };
        let markers = ["marker", "marker-start", "marker-mid", "marker-end"];
        Self {
            fill: properties.inherited("fill", self.fill, BLACK, paint),
            stroke: properties.inherited("stroke", self.stroke, Paint::None, paint),
            color: properties.inherited("color", self.color, BLACK, color),
            fill_opacity: properties.inherited("fill-opacity", self.fill_opacity, 1.0, opacity),
            stroke_opacity: properties.inherited("stroke-opacity", self.stroke_opacity, 1.0, opacity),
            opacity: self.opacity * properties.inherited("opacity", 1.0, 1.0, opacity),
            stroke_width: properties.inherited("stroke-width", self.stroke_width, 1.0, |it| length(it.parse().ok()?)),
            dashes: properties.inherited("stroke-dasharray", self.dashes.clone(), Rc::default(), dashes),
            fill_rule: properties.inherited("fill-rule", self.fill_rule, FillRule::NonZero, rule),
            clip_rule: properties.inherited("clip-rule", self.clip_rule, FillRule::NonZero, rule),
            is_visible: properties.inherited("visibility", self.is_visible, true, visibility),
            has_markers: self.has_markers || markers.iter().any(|name| properties.effect(name).is_some()),
        }
    }

    /// The colour and the opacity of a paint that is not wholly clear.
    fn shown(&self, paint: Paint, opacity: f64) -> Option<(Color, f64)> {
        match if let Paint::Current = paint { self.color } else { paint } {
            Paint::Color(rgb, alpha) if alpha * opacity > 0.0 => {
                Some((Color::of_rgb(rgb), alpha * opacity * self.opacity))
            }
            _ => None,
        }
    }

    pub fn fill_opacity(&self) -> f64 {
        self.shown(self.fill, self.fill_opacity).map_or(0.0, |(_, opacity)| opacity)
    }

    /// The width of a stroke that shows, in user units.
    pub fn stroke_width(&self) -> f64 {
        self.shown(self.stroke, self.stroke_opacity).map_or(0.0, |_| self.stroke_width)
    }

    /// The style of an element whose stroke is enlarged by `scale`. Its dashes may have a name already.
    pub fn to_style(&self, layer: &Name, scale: f64, line_type: Option<&str>) -> Style {
        let [fill, stroke] = [(self.fill, self.fill_opacity), (self.stroke, self.stroke_opacity)]
            .map(|(paint, opacity)| self.shown(paint, opacity).map(|(color, _)| color));
        // An odd number of lengths is repeated.
        let dashes =
            self.dashes.iter().cycle().take((self.dashes.len() * (1 + self.dashes.len() % 2)).min(LineType::LONGEST));
        let is_even = || dashes.clone().step_by(2).all(|&dash| dash == self.dashes[0]);
        let name = line_type.unwrap_or_else(|| if is_even() { "DASHED" } else { "DASHDOT" });
        let line_type = stroke
            .filter(|_| !self.dashes.is_empty())
            .and_then(|_| LineType::new(name.into(), dashes.map(|it| it * scale).collect()));
        let width = stroke.map(|_| self.stroke_width * scale).filter(|width| width.is_finite());
        Style { layer: layer.clone(), stroke, fill, width, line_type }
    }
}

fn keyword<T, const N: usize>(text: &str, choices: [(&str, T); N]) -> Option<T> {
    choices.into_iter().find(|(word, _)| text.eq_ignore_ascii_case(word)).map(|(_, value)| value)
}
