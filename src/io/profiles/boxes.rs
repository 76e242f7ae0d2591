//! An index of boxes.

use crate::math::{Bounds, Point};
use static_aabb2d_index::{Control, StaticAABB2DIndex, StaticAABB2DIndexBuilder};

pub(super) struct Boxes(Option<StaticAABB2DIndex<f64>>);

impl Boxes {
    pub fn new(boxes: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(boxes.len());
        boxes.for_each(|it| _ = builder.add(it.min().x, it.min().y, it.max().x, it.max().y));
        // Building fails only on a wrong count or on numbers that are not finite.
        Self(builder.build().ok())
    }

    /// Those that come within `reach` of `bounds`, in x and in y.
    pub fn near(&self, bounds: Bounds, reach: f64) -> Vec<usize> {
        let (min, max) = (bounds.min(), bounds.max());
        let query =
            |index: &StaticAABB2DIndex<f64>| index.query(min.x - reach, min.y - reach, max.x + reach, max.y + reach);
        self.0.as_ref().map_or_else(Vec::new, query)
    }

    /// The `count` nearest to a point.
    pub fn nearest(&self, point: Point, count: usize) -> Vec<usize> {
        let mut found = Vec::with_capacity(count);
        if let Some(index) = &self.0 {
            let _ = index.visit_neighbors(point.x, point.y, &mut |item, _| {
                found.push(item);
                if found.len() < count { Control::Continue } else { Control::Break(()) }
            });
        }
        found
    }
}
