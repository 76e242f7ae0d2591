//! Colours, and their numbers in the AutoCAD Color Index (ACI).

use crate::error::{Error, Result};
use std::fmt;

/// The index that is black on paper and white on a dark screen.
pub(super) const FOREGROUND: u8 = 7;
/// The names of the indices from 1 on.
const NAMES: [&str; 7] = ["red", "yellow", "green", "cyan", "blue", "magenta", "white"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Color {
    pub rgb: [u8; 3],
    /// The index that a DXF file gave it. Machines go by that, and some colours have two.
    index: Option<u8>,
}

impl Color {
    pub const fn of_rgb(rgb: [u8; 3]) -> Self {
        Self { rgb, index: None }
    }

    pub fn of_index(index: u8) -> Self {
        Self { rgb: palette(index), index: Some(index) }
    }

    /// Its own index, or else that of the nearest colour.
    pub fn index(self) -> u8 {
        let error = |&index: &u8| -> u32 {
            palette(index).into_iter().zip(self.rgb).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        self.index.or_else(|| (1..=u8::MAX).min_by_key(error)).unwrap_or(FOREGROUND)
    }

    /// How far its darkest channel is from white, from 0 to 1.
    pub fn depth(self) -> f64 {
        1.0 - f64::from(self.rgb.into_iter().min().unwrap_or_default()) / 255.0
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [red, green, blue] = self.rgb;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// The colour of an index. From 10 to 249 there are 24 hues, each in five shades, full and pale.
fn palette(index: u8) -> [u8; 3] {
    match index {
        0 | FOREGROUND => [0; 3],
        1..=6 => palette(10 + 40 * (index - 1)),
        8 => [128; 3],
        9 => [192; 3],
        10..250 => {
            let (hue, shade) = (i32::from(index / 10 - 1), [255, 165, 127, 76, 38][usize::from(index % 10 / 2)]);
            [0, 8, 16].map(|primary: i32| {
                let away = (hue - primary).rem_euclid(24).min((primary - hue).rem_euclid(24));
                let quarters = (8 - away).clamp(0, 4);
                let eighths = if index.is_multiple_of(2) { 2 * quarters } else { 4 + quarters };
                (shade * eighths / 8) as u8
            })
        }
        250.. => [[51, 91, 132, 173, 214, 255][usize::from(index - 250)]; 3],
    }
}

/// A colour as a user names it. A word may stand for two: `green` is darker in CSS than in DXF.
pub(super) struct ColorName {
    rgb: Option<[u8; 3]>,
    index: Option<u8>,
}

impl ColorName {
    pub fn parse(text: &str) -> Result<Self> {
        let word = text.trim().to_ascii_lowercase();
        let named = (1..).zip(NAMES).find(|&(_, name)| name == word).map(|(index, _)| index);
        let index = named.or(word.parse().ok().filter(|&index| index > 0 && word.len() <= 3));
        let name = Self { rgb: rgb(&word), index };
        match name {
            Self { rgb: None, index: None } => Err(Error::argument(format!(
                "{text:?} is no colour; give a name such as red, digits such as #ff0000, or a DXF index from 1 to 255"
            ))),
            name => Ok(name),
        }
    }

    pub fn names(&self, color: Color) -> bool {
        let by_index = |index: u8| match color.index {
            Some(own) => own == index,
            // Outside DXF, `white` must not find black.
            None => palette(index) == color.rgb && !(index == FOREGROUND && self.rgb.is_some()),
        };
        self.rgb == Some(color.rgb) || self.index.is_some_and(by_index)
    }
}

fn rgb(word: &str) -> Option<[u8; 3]> {
    // A shell takes `#` for the start of a comment, so it may be left out.
    let digits = word.strip_prefix('#').unwrap_or(word);
    if let (6, Ok(number)) = (digits.len(), u32::from_str_radix(digits, 16)) {
        let [_, red, green, blue] = number.to_be_bytes();
        return Some([red, green, blue]);
    }
    #[cfg(feature = "svg")]
    if let Ok(color) = word.parse::<svgtypes::Color>() {
        return Some([color.red, color.green, color.blue]);
    }
    (word == "black").then_some([0; 3])
}
