//! The input of an operation: closed contours and a fill rule.

mod implicit;
mod path;
mod primitives;
mod tags;

pub use path::PathBuilder;
pub(crate) use tags::{Lineage, TagSet};

use crate::curve::Curve;
use crate::error::Result;
use crate::math::Bounds;
use crate::math::affine::Affine;
use nalgebra::Matrix3;
use std::ops::Range;

/// Which points a shape holds, by the number of times that its contours wind counter-clockwise around them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// Any number but zero.
    #[default]
    NonZero,
    /// An odd number.
    EvenOdd,
    /// More than zero.
    Positive,
    /// Less than zero.
    Negative,
}

impl FillRule {
    /// Whether a point with this winding number is in the shape.
    #[inline]
    pub(crate) fn holds(self, winding: i32) -> bool {
        match self {
            Self::NonZero => winding != 0,
            Self::EvenOdd => winding % 2 != 0,
            Self::Positive => winding > 0,
            Self::Negative => winding < 0,
        }
    }
}

/// Closed contours, which may cross themselves and each other and run either way, with a [`FillRule`].
///
/// Each curve must end within the tolerance of where the next starts. The operation that takes the shape checks that.
///
/// ```
/// use curvesweep::Shape;
/// let plate = Shape::rounded_rectangle([0.0, 0.0], [8.0, 5.0], 1.0)?;
/// let part = plate.difference(Shape::circle([4.0, 2.5], 1.0)?)?;
/// assert_eq!(part.faces().len(), 1);
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shape {
    curves: Vec<Curve>,
    /// Where each contour ends in `curves`.
    ends: Vec<usize>,
    fill: FillRule,
    pub(crate) lineage: Lineage,
}

impl Shape {
    /// A shape with these contours, filled by [`FillRule::NonZero`].
    pub fn new(contours: impl IntoIterator<Item: IntoIterator<Item = Curve>>) -> Self {
        let mut shape = Self::default();
        contours.into_iter().for_each(|contour| shape.push_contour(contour));
        shape
    }

    /// The same contours under another fill rule.
    #[must_use]
    pub fn with_fill(self, fill: FillRule) -> Self {
        Self { fill, ..self }
    }

    /// The fill rule.
    pub fn fill(&self) -> FillRule {
        self.fill
    }

    /// The contours, each as its curves in order.
    pub fn contours(&self) -> impl ExactSizeIterator<Item = &[Curve]> + DoubleEndedIterator + Clone {
        (0..self.ends.len()).map(|index| self.contour(index))
    }

    pub(crate) fn contour(&self, index: usize) -> &[Curve] {
        &self.curves[self.contour_range(index)]
    }

    /// The smallest axis-aligned box that holds the contours, if there are any.
    pub fn bounds(&self) -> Option<Bounds> {
        self.curves.iter().map(Curve::bounds).reduce(Bounds::union)
    }

    /// The image under an invertible affine map. See [`Curve::transformed`].
    /// A mirror swaps [`FillRule::Positive`] and [`FillRule::Negative`], so the image is filled as the shape was.
    pub fn transformed(&self, transform: impl Into<Matrix3<f64>>) -> Result<Self> {
        self.mapped(&Affine::new(transform.into())?)
    }

    pub(crate) fn mapped(&self, map: &Affine) -> Result<Self> {
        let mut curves = Vec::with_capacity(self.curves.len());
        for (index, contour) in self.contours().enumerate() {
            for (place, curve) in contour.iter().enumerate() {
                curves.push(curve.mapped(map).map_err(|error| error.in_contour(index).in_curve(place))?);
            }
        }
        let fill = match self.fill {
            FillRule::Positive if map.orientation() < 0.0 => FillRule::Negative,
            FillRule::Negative if map.orientation() < 0.0 => FillRule::Positive,
            fill => fill,
        };
        let mut lineage = self.lineage.clone();
        lineage.drift *= map.stretch();
        Ok(Self { curves, ends: self.ends.clone(), fill, lineage })
    }

    pub(crate) fn with_capacity(curves: usize, contours: usize) -> Self {
        Self { curves: Vec::with_capacity(curves), ends: Vec::with_capacity(contours), ..Self::default() }
    }

    /// `ends` holds where each contour ends among the curves.
    pub(crate) fn of_parts(curves: Vec<Curve>, ends: Vec<usize>) -> Self {
        Self { curves, ends, ..Self::default() }
    }

    /// The curve that a source names by its contour and its place there.
    pub(crate) fn source_curve(&self, contour: usize, curve: usize) -> &Curve {
        &self.curves[self.contour_range(contour).start + curve]
    }

    /// The contour of the curve with this index in [`Shape::curves`].
    pub(crate) fn contour_of(&self, curve: usize) -> usize {
        self.ends.partition_point(|&end| end <= curve)
    }

    pub(crate) fn push_contour(&mut self, curves: impl IntoIterator<Item = Curve>) {
        self.curves.extend(curves);
        self.end_contour();
    }

    /// Adds a curve to the contour that the next [`Shape::end_contour`] closes.
    #[inline]
    pub(crate) fn push_curve(&mut self, curve: Curve) {
        self.curves.push(curve);
    }

    /// Takes out curves that are in no contour yet.
    pub(crate) fn drain_from(&mut self, first: usize) -> impl Iterator<Item = Curve> {
        self.curves.drain(first..)
    }

    pub(crate) fn end_contour(&mut self) {
        self.ends.push(self.curves.len());
    }

    /// All curves, contour after contour.
    pub(crate) fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// The indices of a contour's curves in [`Shape::curves`].
    pub(crate) fn contour_range(&self, index: usize) -> Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]
    }
}

impl AsRef<Self> for Shape {
    fn as_ref(&self) -> &Self {
        self
    }
}
