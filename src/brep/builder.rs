//! Puts a region together, edge by edge.

use super::{Disc, Link, Region, Source, Statistics};
use crate::curve::Curve;
use crate::math::{Point, bits};
use crate::shape::Shape;
use rustc_hash::FxHashMap;

pub(crate) struct RegionBuilder {
    region: Region,
    loop_start: usize,
    /// The vertices that more than one loop may pass, by their bits.
    shared: FxHashMap<[u64; 2], u32>,
}

impl RegionBuilder {
    pub fn with_capacity(edges: usize, loops: usize) -> Self {
        let region = Region {
            shape: Shape::with_capacity(edges, loops),
            links: Vec::with_capacity(edges),
            sources: Vec::with_capacity(edges),
            vertices: Vec::with_capacity(edges),
            ..Region::default()
        };
        Self { region, loop_start: 0, shared: FxHashMap::default() }
    }

    /// Adds an edge to the current loop. `radius` and `may_be_shared` are about the vertex at its start.
    #[inline(always)]
    pub fn edge(&mut self, curve: Curve, radius: f64, may_be_shared: bool, sources: impl IntoIterator<Item = Source>) {
        let start = self.vertex(curve.start(), radius, may_be_shared);
        let region = &mut self.region;
        let first = region.sources.len() as u32;
        region.sources.extend(sources);
        region.links.push(Link { ends: [start; 2], sources: first..region.sources.len() as u32 });
        region.shape.push_curve(curve);
    }

    pub fn edge_count(&self) -> usize {
        self.region.links.len()
    }

    /// The curves of the current loop.
    #[inline]
    pub fn open_loop(&self) -> &[Curve] {
        &self.region.shape.curves()[self.loop_start..]
    }

    /// Gives up the edges of the current loop, each with the radius at its start. None may start at a shared vertex.
    pub fn take_back(&mut self, mut take: impl FnMut(Curve, f64, &[Source])) {
        let Region { shape, links, sources, vertices, .. } = &mut self.region;
        let Some(first) = links.get(self.loop_start).cloned() else { return };
        for (curve, link) in shape.drain_from(self.loop_start).zip(links.drain(self.loop_start..)) {
            let own = &sources[link.sources.start as usize..link.sources.end as usize];
            take(curve, vertices[link.ends[0] as usize].radius, own);
        }
        sources.truncate(first.sources.start as usize);
        vertices.truncate(first.ends[0] as usize);
    }

    #[inline]
    fn vertex(&mut self, point: Point, radius: f64, may_be_shared: bool) -> u32 {
        if may_be_shared {
            return self.shared_vertex(point, radius);
        }
        self.region.vertices.push(Disc { point, radius });
        self.region.vertices.len() as u32 - 1
    }

    fn shared_vertex(&mut self, point: Point, radius: f64) -> u32 {
        let vertices = &mut self.region.vertices;
        let index = *self.shared.entry(bits(point)).or_insert(vertices.len() as u32);
        match vertices.get_mut(index as usize) {
            Some(known) => known.radius = known.radius.max(radius),
            None => vertices.push(Disc { point, radius }),
        }
        index
    }

    pub fn end_loop(&mut self) {
        let links = &mut self.region.links[self.loop_start..];
        for i in 0..links.len() {
            links[i].ends[1] = links.get(i + 1).unwrap_or(&links[0]).ends[0];
        }
        self.loop_start = self.region.links.len();
        self.region.shape.end_contour();
    }

    /// The first loop since the last face is the outer one.
    pub fn end_face(&mut self) {
        let loops = self.region.shape.contours().len();
        self.region.face_ends.push(loops);
    }

    pub fn finish(self, statistics: Statistics) -> Region {
        Region { statistics, ..self.region }
    }
}
