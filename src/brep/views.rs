//! Borrowed views for walking a region.

use super::{Region, RegionBuilder, Source};
use crate::curve::Curve;
use crate::math::Point;
use crate::shape::TagSet;
use std::fmt;

macro_rules! view {
    ($(#[$doc:meta])* $name:ident, $place:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<'a> {
            region: &'a Region,
            index: usize,
        }

        impl<'a> $name<'a> {
            pub(super) fn new(region: &'a Region, index: usize) -> Self {
                Self { region, index }
            }

            #[doc = concat!("Its place among the region's ", $place, ", from 0.")]
            pub fn index(self) -> usize {
                self.index
            }
        }

        impl fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.index).finish()
            }
        }

        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self.region, other.region) && self.index == other.index
            }
        }

        impl Eq for $name<'_> {}
    };
}

view!(
    /// A connected part of a region.
    Face, "faces"
);
view!(
    /// A closed chain of edges that passes no vertex twice, with material on its left.
    Loop, "contours"
);
view!(
    /// One curve of a loop.
    Edge, "edges"
);
view!(
    /// A point where edges end. Loops that touch share one.
    Vertex, "vertices"
);

impl<'a> Face<'a> {
    /// The counter-clockwise loop around the face.
    pub fn outer(self) -> Loop<'a> {
        Loop::new(self.region, self.index.checked_sub(1).map_or(0, |before| self.region.face_ends[before]))
    }

    /// The clockwise loops inside it.
    pub fn holes(self) -> impl ExactSizeIterator<Item = Loop<'a>> + DoubleEndedIterator + Clone {
        self.loops_from(1)
    }

    /// The outer loop, then the holes.
    pub fn loops(self) -> impl ExactSizeIterator<Item = Loop<'a>> + DoubleEndedIterator + Clone {
        self.loops_from(0)
    }

    /// This face as a region of its own. Its edges are as they were, with their sources and tags, and so are the bounds.
    pub fn to_region(self) -> Region {
        let mut builder = RegionBuilder::with_capacity(self.outer().curves().len(), self.loops().len());
        for ring in self.loops() {
            for edge in ring.edges() {
                builder.edge(edge.curve().clone(), edge.start().radius(), true, edge.sources().iter().copied());
            }
            builder.end_loop();
        }
        builder.end_face();
        let mut region = builder.finish(self.region.statistics);
        region.shape.lineage.set_tags(self.loops().flat_map(Loop::edges).map(|edge| edge.tag_set().clone()).collect());
        region.shape.lineage.drift = self.region.total_tolerance();
        region
    }

    fn loops_from(self, skipped: usize) -> impl ExactSizeIterator<Item = Loop<'a>> + DoubleEndedIterator + Clone {
        (self.outer().index + skipped..self.region.face_ends[self.index])
            .map(move |index| Loop::new(self.region, index))
    }
}

impl<'a> Loop<'a> {
    /// The edges, in order.
    pub fn edges(self) -> impl ExactSizeIterator<Item = Edge<'a>> + DoubleEndedIterator + Clone {
        self.region.shape.contour_range(self.index).map(move |index| Edge::new(self.region, index))
    }

    /// Their curves. Each starts on the very bits where the last ended.
    pub fn curves(self) -> &'a [Curve] {
        &self.region.shape.curves()[self.region.shape.contour_range(self.index)]
    }
}

impl<'a> Edge<'a> {
    /// The geometry, of the same kind as its source unless the edge is shorter than the tolerance.
    pub fn curve(self) -> &'a Curve {
        &self.region.shape.curves()[self.index]
    }

    /// The vertex that it leaves.
    pub fn start(self) -> Vertex<'a> {
        Vertex::new(self.region, self.region.links[self.index].ends[0] as usize)
    }

    /// The vertex that it reaches.
    pub fn end(self) -> Vertex<'a> {
        Vertex::new(self.region, self.region.links[self.index].ends[1] as usize)
    }

    /// The input curves that it comes from: several where they coincide or were joined.
    pub fn sources(self) -> &'a [Source] {
        let range = &self.region.links[self.index].sources;
        &self.region.sources[range.start as usize..range.end as usize]
    }

    /// The [tags](crate::Shape::with_tag) of all its sources, and those given to the edge itself, sorted and each once.
    pub fn tags(self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.tag_set().iter()
    }

    pub(crate) fn tag_set(self) -> &'a TagSet {
        self.region.shape.lineage.tags(self.index)
    }
}

impl Vertex<'_> {
    /// The position.
    pub fn point(self) -> Point {
        self.region.vertices[self.index].point
    }

    /// The radius of the disc that holds every input vertex and crossing merged into this one.
    pub fn radius(self) -> f64 {
        self.region.vertices[self.index].radius
    }
}
