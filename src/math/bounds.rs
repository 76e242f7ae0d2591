//! Axis-aligned boxes.

use super::{Point, greater, lesser};

/// An axis-aligned box.
///
/// ```
/// use curvesweep::{Bounds, Shape};
/// let bounds = Bounds::new([2.0, -1.0], [-2.0, 1.0]);
/// assert_eq!((bounds.min().x, bounds.max().y), (-2.0, 1.0));
/// assert!(Shape::implicit(&"x < y".parse()?, bounds).is_ok());
/// assert!(Shape::implicit(&"x < y".parse()?, Bounds::new([0.0, 0.0], [f64::NAN, 1.0])).is_err());
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    min: Point,
    max: Point,
}

impl Bounds {
    /// The box with these two opposite corners. A number that is not finite stays in it, and operations refuse such
    /// a box.
    #[inline]
    pub fn new(corner: impl Into<Point>, opposite: impl Into<Point>) -> Self {
        let (a, b) = (corner.into(), opposite.into());
        // Beside a NaN, both functions give their second argument. So each corner is second once.
        Self {
            min: Point::new(lesser(b.x, a.x), lesser(b.y, a.y)),
            max: Point::new(greater(a.x, b.x), greater(a.y, b.y)),
        }
    }

    /// The lower left corner.
    pub fn min(&self) -> Point {
        self.min
    }

    /// The upper right corner.
    pub fn max(&self) -> Point {
        self.max
    }

    /// The smallest box that holds both, which must be finite.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        self.including(other.min).including(other.max)
    }

    pub(crate) fn at(point: Point) -> Self {
        Self { min: point, max: point }
    }

    /// The smallest box that holds the points, if there are any.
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

    /// The distance between the two boxes, which is 0 if they meet.
    pub(crate) fn gap_to(&self, other: &Self) -> f64 {
        (self.min - other.max).zip_map(&(other.min - self.max), |a, b| greater(greater(a, b), 0.0)).norm()
    }

    pub(crate) fn distance_to(&self, p: Point) -> f64 {
        (self.clamp(p) - p).norm()
    }
}
