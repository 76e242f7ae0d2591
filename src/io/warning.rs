//! What a reader or a writer could not carry over.

use super::ReadAs;
use crate::error::Short;
use crate::math::{Point, distance};
use std::fmt;

/// Something in a file that did not become part of a shape just as it stood.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// Things that were left out, such as text, images and dimensions.
    #[non_exhaustive]
    Skipped {
        /// Their kind, in words.
        what: String,
        /// How many.
        count: usize,
    },
    /// Things that were taken in a simpler form.
    #[non_exhaustive]
    Simplified {
        /// Their kind and what became of them, in words.
        what: String,
        /// How many.
        count: usize,
    },
    /// Curves that are in no closed profile. They are the drawing's loose edges.
    #[non_exhaustive]
    Open {
        /// How many.
        count: usize,
        /// Where the first starts.
        at: Point,
        /// The narrowest gap between two of their free ends.
        gap: Option<Gap>,
    },
    /// Profiles that all but close: their gaps are small beside their size.
    #[non_exhaustive]
    Unclosed {
        /// How many.
        count: usize,
        /// The widest gap in them. [`close_gaps`](super::ReadOptions::close_gaps) of its size closes them.
        gap: Gap,
    },
    /// A choice that the reader or the writer had to make: what is material, how large it is, or what was meant to meet.
    #[non_exhaustive]
    Assumed {
        /// What it has decided, in words.
        what: String,
        /// In how many places.
        count: usize,
        /// The first of them, unless it is about the whole file.
        at: Option<Point>,
        /// The settings that decide it instead.
        remedies: Vec<Remedy>,
    },
    /// A bad value or element, which was passed over.
    #[non_exhaustive]
    Invalid {
        /// Where it is in the file, what is wrong with it, and what that has cost.
        what: String,
    },
}

/// A setting that answers a [warning](Warning::Assumed). It prints as what the setting does.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Remedy {
    /// [`ReadOptions::layer`](super::ReadOptions::layer), with this name.
    Layer(String),
    /// [`ReadOptions::color`](super::ReadOptions::color), with this colour.
    Color(String),
    /// [`ReadOptions::line_type`](super::ReadOptions::line_type), with this name.
    LineType(String),
    /// [`ReadOptions::read_as`](super::ReadOptions::read_as), with this way.
    ReadAs(ReadAs),
    /// [`ReadOptions::skip_stock`](super::ReadOptions::skip_stock).
    SkipStock,
    /// [`ReadOptions::keep_parts`](super::ReadOptions::keep_parts).
    KeepParts,
    /// [`ReadOptions::close_gaps`](super::ReadOptions::close_gaps).
    CloseGaps,
    /// [`ReadOptions::dpi`](super::ReadOptions::dpi).
    Dpi,
    /// [`ReadOptions::input_unit`](super::ReadOptions::input_unit).
    InputUnit,
    /// [`Drawing::carrying`](super::Drawing::carrying).
    Carry,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Layer(_) => "reads just that layer",
            Self::Color(_) => "reads just that colour",
            Self::LineType(_) => "takes that line type for a cut too",
            Self::ReadAs(ReadAs::Outlines) => "takes every outline for a cut",
            Self::ReadAs(ReadAs::Fills) => "takes just the fills for material",
            Self::SkipStock => "takes the outermost outline for the stock",
            Self::KeepParts => "takes each side for a part",
            Self::CloseGaps => "sets the widest gap to close",
            Self::Dpi => "sets the pixels to the inch",
            Self::InputUnit => "states the unit",
            Self::Carry => "copies such curves into the output",
        })
    }
}

/// Two free ends that do not meet.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gap {
    /// Where they are.
    pub ends: [Point; 2],
}

impl Gap {
    /// The distance between the ends.
    pub fn size(&self) -> f64 {
        distance(self.ends[0], self.ends[1])
    }
}

impl Warning {
    /// The gap that it is about, if any.
    pub fn gap(&self) -> Option<Gap> {
        match *self {
            Self::Open { gap, .. } => gap,
            Self::Unclosed { gap, .. } => Some(gap),
            _ => None,
        }
    }

    /// The settings that would answer it.
    pub fn remedies(&self) -> &[Remedy] {
        if let Self::Assumed { remedies, .. } = self { remedies } else { &[] }
    }

    /// Whether it is about which of the curves bound material. That is of no account to work that takes them all.
    pub fn is_about_material(&self) -> bool {
        self.remedies().iter().any(|remedy| !matches!(remedy, Remedy::CloseGaps | Remedy::Dpi | Remedy::InputUnit))
    }

    pub(super) fn of_size(what: impl Into<String>, remedy: Remedy) -> Self {
        Self::Assumed { what: what.into(), count: 1, at: None, remedies: vec![remedy] }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Skipped { what, count } => write!(f, "left out: {count} × {what}"),
            Self::Simplified { what, count } => write!(f, "{count} × {what}"),
            Self::Open { count, at, gap } => {
                match count {
                    1 => write!(f, "the curve at {} is in no closed profile", ShortPoint(*at))?,
                    _ => write!(f, "{count} curves are in no closed profile, the first at {}", ShortPoint(*at))?,
                }
                gap.map_or(Ok(()), |gap| write!(f, "; the nearest free ends leave {gap}"))
            }
            Self::Unclosed { count: 1, gap } => write!(f, "a profile does not close: it has {gap}"),
            Self::Unclosed { count, gap } => write!(f, "{count} profiles do not close: the widest has {gap}"),
            Self::Assumed { what, at: None, .. } | Self::Invalid { what } => f.write_str(what),
            Self::Assumed { what, count: 1, at: Some(at), .. } => write!(f, "at {}, {what}", ShortPoint(*at)),
            Self::Assumed { what, count, at: Some(at), .. } => {
                write!(f, "at {} and {} more, {what}", ShortPoint(*at), count - 1)
            }
        }
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "a gap of {} between {} and {}",
            Short(self.size()),
            ShortPoint(self.ends[0]),
            ShortPoint(self.ends[1])
        )
    }
}

/// A point to nine digits of its larger coordinate.
struct ShortPoint(Point);

impl fmt::Display for ShortPoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let decimals = (8.0 - self.0.coords.amax().log10().floor()).clamp(0.0, 100.0) as usize;
        let [x, y] = [self.0.x, self.0.y].map(|c| format!("{c:.decimals$}").parse().unwrap_or(c) + 0.0);
        write!(f, "({x}, {y})")
    }
}
