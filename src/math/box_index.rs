//! A static R-tree of boxes, each named by its place in the list that built it.

use super::Bounds;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

pub(crate) struct BoxIndex(Option<StaticAABB2DIndex<f64>>);

impl BoxIndex {
    pub fn new(boxes: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(boxes.len());
        boxes.for_each(|it| _ = builder.add(it.min().x, it.min().y, it.max().x, it.max().y));
        // Building fails only on a wrong count or on numbers that are not finite.
        Self(builder.build().ok())
    }

    /// The boxes that come within `margin` of `bounds`, in x and in y, in no order.
    pub fn near(&self, bounds: Bounds, margin: f64) -> Vec<usize> {
        let (min, max) = (bounds.min(), bounds.max());
        let query = |index: &StaticAABB2DIndex<f64>| {
            index.query(min.x - margin, min.y - margin, max.x + margin, max.y + margin)
        };
        self.0.as_ref().map_or_else(Vec::new, query)
    }

    /// The `count` boxes nearest to a point, the nearest first.
    pub fn nearest(&self, point: super::Point, count: usize) -> Vec<usize> {
        let mut found = Vec::with_capacity(count);
        if let Some(index) = &self.0 {
            use static_aabb2d_index::Control;
            let _ = index.visit_neighbors(point.x, point.y, &mut |item, _| {
                found.push(item);
                if found.len() < count { Control::Continue } else { Control::Break(()) }
            });
        }
        found
    }
}
