//! What a reader or a writer could not carry over.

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
