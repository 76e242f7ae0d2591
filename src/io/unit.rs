//! Units of length.

use super::Drawing;
use crate::error::{Error, Result};
use std::fmt;
use std::str::FromStr;

/// A unit of length. It parses from its symbol or its name, and prints as its symbol.
///
/// ```
/// use curvesweep::io::Unit;
/// assert_eq!("in".parse::<Unit>()?.in_units_of(Unit::Millimeter), 25.4);
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// `um`
    Micrometer,
    /// `mm`
    Millimeter,
    /// `cm`
    Centimeter,
    /// `m`
    Meter,
    /// `km`
    Kilometer,
    /// `mil`, a thousandth of an inch.
    Mil,
    /// `in`
    Inch,
    /// `ft`
    Foot,
    /// `px`, the pixel of CSS and SVG: 1/96 of an inch.
    Pixel,
    /// `pt`, the point of PostScript and PDF: 1/72 of an inch.
    Point,
}

/// Symbol, names, and size in ninths of a nanometre, in which every unit is a whole number.
const UNITS: [(Unit, [&str; 3], f64); 10] = [
    (Unit::Micrometer, ["um", "micrometer", "micrometre"], 9e3),
    (Unit::Millimeter, ["mm", "millimeter", "millimetre"], 9e6),
    (Unit::Centimeter, ["cm", "centimeter", "centimetre"], 9e7),
    (Unit::Meter, ["m", "meter", "metre"], 9e9),
    (Unit::Kilometer, ["km", "kilometer", "kilometre"], 9e12),
    (Unit::Mil, ["mil", "thou", "mils"], 228_600.0),
    (Unit::Inch, ["in", "inch", "inches"], 228_600_000.0),
    (Unit::Foot, ["ft", "foot", "feet"], 2_743_200_000.0),
    (Unit::Pixel, ["px", "pixel", "pixels"], 2_381_250.0),
    (Unit::Point, ["pt", "point", "points"], 3_175_000.0),
];

impl Unit {
    /// How many of `other` make one of this.
    pub fn in_units_of(self, other: Self) -> f64 {
        UNITS[self as usize].2 / UNITS[other as usize].2
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(UNITS[*self as usize].1[0])
    }
}

impl FromStr for Unit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let word = text.trim().to_ascii_lowercase();
        let is_named = |names: &[&str; 3]| names.contains(&&*word) || names[1..].contains(&word.trim_end_matches('s'));
        UNITS.iter().find(|(_, names, _)| is_named(names)).map(|row| row.0).ok_or_else(|| {
            let symbols = UNITS.map(|(_, names, _)| names[0]).join(", ");
            Error::argument(format!("{text:?} is no unit of length; there are {symbols}"))
        })
    }
}

/// Brings drawings to one unit: the one given, or else the first among theirs, with pixels as the last choice.
/// A drawing with no unit is taken to be in it.
pub fn unify_units(drawings: Vec<Drawing>, unit: Option<Unit>) -> Result<Vec<Drawing>> {
    match unit.or_else(|| drawings.iter().filter_map(Drawing::unit).min_by_key(|&unit| unit == Unit::Pixel)) {
        Some(unit) => drawings.into_iter().map(|drawing| drawing.converted(unit)).collect(),
        None => Ok(drawings),
    }
}
