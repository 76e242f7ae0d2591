//! A test of whether a box comes near any of many others.

use super::Bounds;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

/// Some boxes, grown by a margin.
pub(crate) struct Vicinity(Option<StaticAABB2DIndex<f64>>);

impl Vicinity {
    pub fn new(boxes: impl ExactSizeIterator<Item = Bounds>, margin: f64) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(boxes.len());
        for bounds in boxes.map(|bounds| bounds.grown(margin)) {
            builder.add(bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y);
        }
        Self(builder.build().ok())
    }

    /// A function that tells whether a box meets one of them. It keeps its working memory between calls.
    pub fn tester(&self) -> impl FnMut(Bounds) -> bool {
        let mut stack = Vec::new();
        move |bounds| {
            let (min, max) = (bounds.min(), bounds.max());
            let meets = |index: &StaticAABB2DIndex<f64>| {
                index.query_iter_with_stack(min.x, min.y, max.x, max.y, &mut stack).next().is_some()
            };
            self.0.as_ref().is_none_or(meets)
        }
    }
}
