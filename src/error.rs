//! What went wrong, and where.

use crate::limits::{MAX_COORDINATE, MAX_DEGREE, MIN_SCALE};
use std::fmt;

/// The result of anything that can refuse its input.
pub type Result<T> = std::result::Result<T, Error>;

/// A refusal: its [kind](Error::kind), and the shape, contour and curve that it is about, counted from 0.
///
/// ```
/// use curvesweep::{Curve, ErrorKind, Shape};
/// let hook = Shape::new([[Curve::line([0.0, 0.0], [4.0, 0.0])?, Curve::line([4.0, 0.0], [0.0, 3.0])?]]);
/// let error = Shape::circle([0.0, 0.0], 1.0)?.union(&hook).unwrap_err();
/// assert!(matches!(error.kind(), ErrorKind::OpenContour { gap: 3.0, .. }));
/// assert_eq!((error.shape(), error.contour(), error.curve()), (Some(1), Some(0), Some(1)));
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}{}", .0.place, .0.kind)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    kind: ErrorKind,
    place: Place,
}

/// What went wrong.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A number is NaN or infinite.
    #[error("{what} is not a finite number")]
    #[non_exhaustive]
    NotFinite {
        /// Which number.
        what: &'static str,
    },
    /// A coordinate is too large, or a whole drawing too small.
    #[error(
        "the coordinate {value:e} is out of range: a drawing's largest must be from {MIN_SCALE:e} to {MAX_COORDINATE:e}"
    )]
    #[non_exhaustive]
    OutOfRange {
        /// The coordinate.
        value: f64,
    },
    /// A curve ends farther than the tolerance from where the next one starts.
    #[error("ends {} away from the next curve's start, more than the tolerance {}", Short(*gap), Short(*tolerance))]
    #[non_exhaustive]
    OpenContour {
        /// The size of the gap.
        gap: f64,
        /// The largest gap that would have been closed.
        tolerance: f64,
    },
    /// The knots do not make a continuous curve with the control points.
    #[error("bad knots: {reason}")]
    #[non_exhaustive]
    BadKnots {
        /// What is wrong, in words.
        reason: String,
    },
    /// The weights are not one positive number for each control point.
    #[error("bad weights: {reason}")]
    #[non_exhaustive]
    BadWeights {
        /// What is wrong, in words.
        reason: String,
    },
    /// The degree is zero or above the limit.
    #[error("the degree is {degree}, and must be from 1 to {MAX_DEGREE}")]
    #[non_exhaustive]
    BadDegree {
        /// The degree given.
        degree: usize,
    },
    /// Some other argument describes no geometry.
    #[error("{reason}")]
    #[non_exhaustive]
    BadArgument {
        /// What is wrong, in words.
        reason: String,
    },
    /// The tolerance is finer than `f64` can hold at these coordinates.
    #[error("the tolerance {asked:?} is below the floor of {floor:e} that these coordinates allow")]
    #[non_exhaustive]
    ToleranceBelowFloor {
        /// The tolerance asked for.
        asked: f64,
        /// The smallest that would be accepted.
        floor: f64,
    },
    /// The work exceeds a [limit](crate::limits) or the caller's budget.
    #[error("more than {limit} {what}")]
    #[non_exhaustive]
    LimitExceeded {
        /// What was counted.
        what: &'static str,
        /// How many are allowed.
        limit: usize,
    },
    /// The caller's time limit ran out.
    #[error("the time limit ran out")]
    TimedOut,
    /// The caller cancelled the operation.
    #[error("cancelled")]
    Cancelled,
    /// A check of the library's own invariants failed. No result is given rather than one that may be wrong.
    #[error("the curves near ({x}, {y}) could not be brought into a consistent state; this is a bug in curvesweep")]
    #[non_exhaustive]
    Unresolved {
        /// Where.
        x: f64,
        /// Where.
        y: f64,
    },
    /// A file or a job asks for something that this release cannot do.
    #[error("unsupported: {what}")]
    #[non_exhaustive]
    Unsupported {
        /// What it asks for.
        what: String,
    },
    /// A file's text does not follow its format.
    #[error("{reason}")]
    #[non_exhaustive]
    Format {
        /// What is wrong, in words.
        reason: String,
    },
    /// The text of a polynomial cannot be read.
    #[error("column {column} of the polynomial: {reason}")]
    #[non_exhaustive]
    Syntax {
        /// Where, in characters from 1.
        column: usize,
        /// What is wrong, in words.
        reason: String,
    },
    /// The result would not be certain to lie within the tolerance, and the options are [strict](crate::Options::strict).
    #[error("the result is certain only within {}, which is more than the tolerance {}", Short(*bound), Short(*asked))]
    #[non_exhaustive]
    ToleranceExceeded {
        /// The tolerance asked for, or the default one.
        asked: f64,
        /// The bound that the result would have reported.
        bound: f64,
    },
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The operand at fault.
    pub fn shape(&self) -> Option<usize> {
        self.0.place.shape
    }

    /// The contour at fault, within its shape.
    pub fn contour(&self) -> Option<usize> {
        self.0.place.contour
    }

    /// The curve at fault, within its contour or its list of edges.
    pub fn curve(&self) -> Option<usize> {
        self.0.place.curve
    }

    pub(crate) fn argument(message: impl Into<String>) -> Self {
        ErrorKind::BadArgument { reason: message.into() }.into()
    }

    pub(crate) fn in_shape(mut self, index: usize) -> Self {
        self.0.place.shape = Some(index);
        self
    }

    pub(crate) fn in_contour(mut self, index: usize) -> Self {
        self.0.place.contour = Some(index);
        self
    }

    pub(crate) fn in_curve(mut self, index: usize) -> Self {
        self.0.place.curve = Some(index);
        self
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        Self(Box::new(Details { kind, place: Place::default() }))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Place {
    shape: Option<usize>,
    contour: Option<usize>,
    curve: Option<usize>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let parts = [("shape", self.shape), ("contour", self.contour), ("curve", self.curve)];
        let known: Vec<_> = parts.iter().filter_map(|(name, index)| index.map(|i| format!("{name} {i}"))).collect();
        if known.is_empty() { Ok(()) } else { write!(f, "{}: ", known.join(", ")) }
    }
}

/// A length to four digits, for messages.
pub(crate) struct Short(pub f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rounded: f64 = format!("{:.3e}", self.0).parse().unwrap_or(self.0);
        if rounded == 0.0 || (1e-3..1e6).contains(&rounded.abs()) {
            write!(f, "{rounded}")
        } else {
            write!(f, "{rounded:e}")
        }
    }
}

pub(crate) fn finite(value: f64, what: &'static str) -> Result<f64> {
    if value.is_finite() { Ok(value) } else { Err(ErrorKind::NotFinite { what }.into()) }
}

pub(crate) fn positive(value: f64, what: &'static str) -> Result<f64> {
    if finite(value, what)? > 0.0 {
        Ok(value)
    } else {
        Err(Error::argument(format!("{what} is {value}, and must be positive")))
    }
}
