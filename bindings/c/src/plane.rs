//! Points, boxes and maps.

use crate::call::array;
use crate::status::Outcome;
use curvesweep::nalgebra::Matrix3;
use curvesweep::{Bounds, Point};

/// A point, or a vector. The y axis points up.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct csw_point {
    x: f64,
    y: f64,
}

/// An axis-aligned box.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct csw_box {
    min: csw_point,
    max: csw_point,
}

/// The affine map from (x, y) to (a x + c y + e, b x + d y + f), as in SVG.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_transform {
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    e: f64,
    f: f64,
}

impl From<csw_point> for Point {
    fn from(point: csw_point) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<Point> for csw_point {
    fn from(point: Point) -> Self {
        Self { x: point.x, y: point.y }
    }
}

impl From<Bounds> for csw_box {
    fn from(bounds: Bounds) -> Self {
        Self { min: bounds.min().into(), max: bounds.max().into() }
    }
}

impl From<csw_box> for Bounds {
    fn from(bounds: csw_box) -> Self {
        Self::new(bounds.min, bounds.max)
    }
}

impl csw_box {
    pub(crate) fn corners(self) -> [csw_point; 2] {
        [self.min, self.max]
    }
}

impl From<csw_transform> for Matrix3<f64> {
    fn from(csw_transform { a, b, c, d, e, f }: csw_transform) -> Self {
        Self::new(a, c, e, b, d, f, 0.0, 0.0, 1.0)
    }
}

pub(crate) unsafe fn point_list(points: *const csw_point, count: usize) -> Outcome<Vec<Point>> {
    Ok(unsafe { array(points, count, "points") }?.iter().map(|&point| point.into()).collect())
}

impl csw_point {
    pub(crate) fn pair(self) -> [f64; 2] {
        [self.x, self.y]
    }

    pub(crate) fn of([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}
