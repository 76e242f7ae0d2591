//! Area, perimeter, centroid, bounds and point classification.

use super::{Face, Loop, Region};
use crate::curve::Curve;
use crate::math::{Bounds, Point, Vector};
use nalgebra::Vector3;

/// Where a point is, seen from a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// In a face, and further than the region's tolerance from every edge.
    Inside,
    /// Within the region's tolerance of an edge.
    Boundary,
    /// Anywhere else.
    Outside,
}

impl Region {
    /// The area.
    pub fn area(&self) -> f64 {
        self.faces().fold(0.0, |sum, face| sum + face.area())
    }

    /// The length of all loops, holes included.
    pub fn perimeter(&self) -> f64 {
        self.faces().fold(0.0, |sum, face| sum + face.perimeter())
    }

    /// The centre of area, unless the region is empty.
    pub fn centroid(&self) -> Option<Point> {
        centroid(self.faces().flat_map(Face::loops))
    }

    /// The smallest axis-aligned box that holds the region, unless it is empty.
    pub fn bounds(&self) -> Option<Bounds> {
        self.faces().map(Face::bounds).reduce(Bounds::union)
    }

    /// Whether a point is inside, outside or on the boundary. A point that is not finite is outside.
    /// It looks at every edge: for many points, use a [`Classifier`](crate::arrangement::Classifier).
    ///
    /// ```
    /// use curvesweep::{Location, Shape};
    /// let disc = Shape::circle([0.0, 0.0], 5.0)?.to_region()?;
    /// assert_eq!(disc.classify([3.0, 4.0]), Location::Boundary);
    /// assert_eq!(disc.classify([3.0, 3.9]), Location::Inside);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn classify(&self, point: impl Into<Point>) -> Location {
        let point = point.into();
        if !(point.x.is_finite() && point.y.is_finite()) {
            return Location::Outside;
        }
        let (mut winding, mut is_near) = (0, false);
        for curve in self.shape.curves() {
            curve.segments(&mut |segment| {
                winding += segment.ray_crossings(point);
                is_near = is_near || segment.is_within(point, self.tolerance());
            });
        }
        match (is_near, winding) {
            (true, _) => Location::Boundary,
            (false, 0) => Location::Outside,
            (false, _) => Location::Inside,
        }
    }
}

impl Face<'_> {
    /// The area, less that of the holes.
    pub fn area(self) -> f64 {
        self.loops().map(Loop::signed_area).sum()
    }

    /// Whether the face holds a point that is clear of its edges.
    pub(crate) fn winds_around(self, point: Point) -> bool {
        self.loops().flat_map(Loop::curves).map(|curve| curve.ray_crossings(point)).sum::<i32>() != 0
    }

    /// The length of all its loops.
    pub fn perimeter(self) -> f64 {
        self.loops().map(Loop::length).sum()
    }

    /// The centre of area.
    pub fn centroid(self) -> Point {
        centroid(self.loops()).unwrap_or_else(|| self.outer().origin())
    }

    /// The smallest axis-aligned box that holds the face.
    pub fn bounds(self) -> Bounds {
        self.outer().curves().iter().map(Curve::bounds).fold(Bounds::at(self.outer().origin()), Bounds::union)
    }
}

impl Loop<'_> {
    /// The area enclosed: positive for an outer loop, negative for a hole.
    pub fn signed_area(self) -> f64 {
        self.moments().x
    }

    /// The length.
    pub fn length(self) -> f64 {
        self.curves().iter().map(Curve::length).sum()
    }

    pub(super) fn origin(self) -> Point {
        self.curves()[0].start()
    }

    /// The area and its first moments about the loop's own start, so that a loop far from the origin keeps its digits.
    pub(super) fn moments(self) -> Vector3<f64> {
        self.curves().iter().map(|curve| curve.swept_moments(self.origin())).sum()
    }
}

fn centroid<'a>(loops: impl Iterator<Item = Loop<'a>>) -> Option<Point> {
    let (mut origin, mut area, mut moment) = (None, 0.0, Vector::zeros());
    for ring in loops {
        let own = ring.moments();
        area += own.x;
        moment += own.yz() + (ring.origin() - *origin.get_or_insert(ring.origin())) * own.x;
    }
    origin.filter(|_| area > 0.0).map(|origin| origin + moment / area)
}
