//! The colour, line type and line weight of an entity or a layer.

use super::APPLICATION;
use super::groups::Record;
use super::names::CodePage;
use crate::io::color::Color;
use crate::io::style::{LineType, Name};

/// A property that an entity may leave to its layer, or to the insert that brings it.
#[derive(Clone, Default)]
pub(super) enum Setting<T> {
    #[default]
    ByLayer,
    ByBlock,
    Own(T),
}

impl<T: Clone> Setting<T> {
    fn own(&self) -> Option<T> {
        if let Self::Own(value) = self { Some(value.clone()) } else { None }
    }

    fn within(&self, layer: &Self, block: &Self) -> Self {
        match self {
            Self::ByLayer => layer,
            Self::ByBlock => block,
            Self::Own(_) => self,
        }
        .clone()
    }
}

/// A bad value here changes no geometry, and counts as not set.
#[derive(Clone, Default)]
pub(super) struct Pen {
    color: Setting<Color>,
    /// Its name, in upper case.
    line_type: Setting<Name>,
    /// In hundredths of a millimetre.
    weight: Setting<i64>,
    /// That of its dashes.
    pub scale: Option<f64>,
}

impl Pen {
    pub fn new(record: Record, code_page: CodePage) -> Self {
        let record = record.until(&[101, 1001]);
        let whole = |code| record.find(code)?.number().ok().map(|number| number as i64);
        // A layer that is off has its colour negated.
        let color = match (whole(420), whole(62).map(i64::saturating_abs)) {
            (Some(rgb), _) => Setting::Own(true_color(rgb)),
            (_, Some(0)) => Setting::ByBlock,
            (_, index) => {
                index.and_then(|it| it.try_into().ok()).map_or(Setting::ByLayer, |it| Setting::Own(Color::of_index(it)))
            }
        };
        let line_type = match &*code_page.decode(record.text(6)).to_uppercase() {
            "" | "BYLAYER" => Setting::ByLayer,
            "BYBLOCK" => Setting::ByBlock,
            name => Setting::Own(name.into()),
        };
        let weight = match whole(370) {
            None | Some(-1) => Setting::ByLayer,
            Some(-2) => Setting::ByBlock,
            Some(weight) => Setting::Own(weight),
        };
        let scale = record.find(48).and_then(|group| group.number().ok()).filter(|&scale| scale > 0.0);
        Self { color, line_type, weight, scale }
    }

    /// The pen with all that it leaves to a layer or an insert filled in.
    pub fn within(&self, layer: &Self, block: &Self) -> Self {
        Self {
            color: self.color.within(&layer.color, &block.color),
            line_type: self.line_type.within(&layer.line_type, &block.line_type),
            weight: self.weight.within(&layer.weight, &block.weight),
            scale: self.scale,
        }
    }

    pub fn color(&self) -> Color {
        self.color.own().unwrap_or(Color::of_index(crate::io::color::FOREGROUND))
    }

    pub fn line_type(&self) -> Option<Name> {
        self.line_type.own()
    }

    /// In millimetres, unless it is the default or the thinnest.
    pub fn width(&self) -> Option<f64> {
        self.weight.own().filter(|&weight| weight > 0).map(|weight| weight as f64 / 100.0)
    }
}

fn true_color(number: i64) -> Color {
    let [.., red, green, blue] = number.to_be_bytes();
    Color::of_rgb([red, green, blue])
}

/// What the writer has noted in an entity's extended data. A filled shape is written both as outlines and as a hatch.
#[derive(Clone, Copy)]
pub(super) enum Note {
    /// A hatch that only shows the fill of outlines.
    Fill,
    /// An outline of a shape with this fill.
    Border { fill: Color, is_stroked: bool },
}

impl Note {
    pub fn of(record: Record) -> Option<Self> {
        let data = record.parts(1001).find(|data| data.head().is(1001, APPLICATION))?;
        let Some(fill) = data.find(1071) else { return Some(Self::Fill) };
        Some(Self::Border { fill: true_color(fill.number().ok()? as i64), is_stroked: data.whole(1070, 1).ok()? != 0 })
    }
}

/// The dashes and gaps of an LTYPE, which lists the gaps as negative lengths.
pub(super) fn dashes(record: Record) -> Vec<f64> {
    let mut dashes = Vec::new();
    for length in record.numbers(49).unwrap_or_default() {
        if (dashes.len() % 2 == 1) != (length < 0.0) {
            dashes.push(0.0);
        }
        dashes.push(length.abs());
    }
    dashes.resize(dashes.len().next_multiple_of(2).min(LineType::LONGEST), 0.0);
    dashes
}

/// Dashes and gaps in millimetres for a line type that a file names but does not define, if it is a usual one.
pub(super) fn usual_dashes(name: &str) -> &'static [f64] {
    let has_any = |words: &[&str]| words.iter().any(|word| name.contains(word));
    if has_any(&["CENTER", "CENTRE", "PHANTOM", "DASHDOT", "DIVIDE", "BORDER"]) {
        &[12.0, 2.0, 2.0, 2.0]
    } else if has_any(&["DASH", "HIDDEN", "DOT", "CONSTRUCTION", "ACAD_ISO"]) {
        &[4.0, 2.0]
    } else {
        &[]
    }
}
