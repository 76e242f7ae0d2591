//! Clip paths and the edges of viewports.

use crate::curve::Curve;
use crate::error::Result;
use crate::math::Bounds;
use crate::ops::{Operation, Options, boolean};
use crate::shape::Shape;

/// The area that shows through one clip.
pub(super) struct Clip {
    pub shape: Shape,
    /// Most clips are upright rectangles that cut nothing.
    rectangle: Option<Bounds>,
}

impl Clip {
    pub fn new(shapes: &[Shape]) -> Result<Self> {
        let region = boolean(Operation::Union, shapes, &Options::new())?;
        let is_upright = |curve: &Curve| matches!(curve, Curve::Line(_)) && (curve.end() - curve.start()).amin() == 0.0;
        let is_rectangle = region.edges().len() == 4 && region.edges().all(|edge| is_upright(edge.curve()));
        Ok(Self { rectangle: region.bounds().filter(|_| is_rectangle), shape: region.into() })
    }

    /// Whether it plainly leaves all within these bounds alone.
    pub fn spares(&self, bounds: Bounds) -> bool {
        let slack = 1e-12 * bounds.largest_coordinate();
        self.rectangle.is_some_and(|it| it.distance_to(bounds.min()).max(it.distance_to(bounds.max())) <= slack)
    }
}
