//! Axis-aligned boxes.

use super::{Point, greater, lesser};

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    min: Point,
    max: Point,
}

impl Bounds {
    /// The box with these two opposite corners.
    #[inline]
    pub fn new(corner: impl Into<Point>, opposite: impl Into<Point>) -> Self {
        Self::at(corner.into()).including(opposite.into())
    }

    /// The lower left corner.
    pub fn min(&self) -> Point {
        self.min
    }

    /// The upper right corner.
    pub fn max(&self) -> Point {
        self.max
    }

    /// The smallest box that holds both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        self.including(other.min).including(other.max)
    }

    pub(crate) fn at(point: Point) -> Self {
        Self { min: point, max: point }
    }

    pub(crate) fn of(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let mut points = points.into_iter();
        points.next().map(|first| points.fold(Self::at(first), Self::including))
    }

    #[inline]
    pub(crate) fn including(self, p: Point) -> Self {
        Self {
            min: Point::new(lesser(p.x, self.min.x), lesser(p.y, self.min.y)),
            max: Point::new(greater(p.x, self.max.x), greater(p.y, self.max.y)),
        }
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        Self { min: self.min.map(|c| c - margin), max: self.max.map(|c| c + margin) }
    }

    pub(crate) fn diagonal(&self) -> f64 {
        (self.max - self.min).norm()
    }

    pub(crate) fn largest_coordinate(&self) -> f64 {
        self.min.coords.amax().max(self.max.coords.amax())
    }

    /// The point of the box nearest to `p`.
    #[inline]
    pub(crate) fn clamp(&self, p: Point) -> Point {
        Point::new(lesser(greater(p.x, self.min.x), self.max.x), lesser(greater(p.y, self.min.y), self.max.y))
    }

    pub(crate) fn distance_to(&self, p: Point) -> f64 {
        (self.clamp(p) - p).norm()
    }
}
