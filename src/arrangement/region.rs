//! A region from a choice of faces. The work depends on those faces alone, not on the size of the arrangement.

use super::rejoin::Rejoiner;
use super::{Arrangement, Cycle, Face, FaceId, HalfEdge, VertexId};
use crate::brep::{Region, RegionBuilder, Source, Statistics};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::extract::assemble::Assembly;
use crate::extract::convert::finish;
use crate::extract::drafts::Draft;
use crate::math::union_find::UnionFind;
use crate::noding::sweep::{self};
use crate::options::Options;
use crate::planar::Corner;
use rustc_hash::FxHashMap;
use std::ops::Range;

impl Face<'_> {
    /// This face as a region of one face, with its loose edges left out. See [`Arrangement::region`].
    pub fn to_region(self) -> Result<Region> {
        self.arrangement.region([self])
    }
}

impl Arrangement {
    /// The region that some faces, or their ids, cover. Edges between them and loose edges are left out, and the
    /// curves that those had cut are whole again. It keeps every promise of a Boolean result, and its sources name
    /// the arrangement's input. It is [converted](Options::convert) if the arrangement's options ask for that. The
    /// unbounded face is refused.
    pub fn region(&self, faces: impl IntoIterator<Item: Into<FaceId>>) -> Result<Region> {
        self.region_with(faces, &Options::new())
    }

    /// As [`Arrangement::region`], under the limits, the observer and the strictness of `options`. The tolerance, the
    /// conversion and the choice of vertices are those that the arrangement was made with.
    pub fn region_with(&self, faces: impl IntoIterator<Item: Into<FaceId>>, options: &Options) -> Result<Region> {
        options
            .accept(self.region_within(faces.into_iter().map(Into::into).collect(), &mut Budget::new(&options.limits))?)
    }

    pub(super) fn region_within(&self, mut faces: Vec<FaceId>, budget: &mut Budget) -> Result<Region> {
        faces.sort_unstable();
        faces.dedup();
        if faces.first() == Some(&FaceId::UNBOUNDED) {
            return Err(Error::argument("the unbounded face cannot be part of a region"));
        }
        if let Some(id) = faces.last().filter(|&&id| self.face(id).is_none()) {
            let (index, count) = (id.index(), self.faces().len());
            return Err(Error::argument(format!("there is no face {index}: the arrangement has {count}")));
        }
        let (rim, originals) = (Rim::around(self, &faces, budget)?, |source: &Source| Some(self.input(source)));
        let options = Options {
            keep_vertices: self.keep_vertices,
            conversion: self.conversion,
            strict: self.strict,
            ..Options::new()
        };
        let region = finish(self.assemble(&rim, true, budget)?, &originals, &options, budget)?;
        if faces.len() != 1 || region.faces().len() == 1 {
            return Ok(region);
        }
        // Joining moves edges, which has shut a face no wider than the tolerance. It keeps them as they were certified.
        finish(self.assemble(&rim, false, budget)?, &originals, &options.keep_vertices(true), budget)
    }

    fn assemble(&self, rim: &Rim, rejoins: bool, budget: &mut Budget) -> Result<Assembly> {
        let mut builder = RegionBuilder::with_capacity(rim.halves.len(), rim.loops.len());
        let (mut rejoiner, mut drafts, mut doubtful) = (Rejoiner::new(self, rim), Vec::new(), Vec::new());
        for (place, ring) in rim.loops.iter().enumerate() {
            let halves = &rim.halves[ring.halves.clone()];
            if rejoins {
                rejoiner.draft(halves, &mut drafts)
            } else {
                rejoiner.copy(halves, &mut drafts)
            }
            for Draft { curve, start, sources, is_doubtful, .. } in drafts.drain(..) {
                budget.step()?;
                doubtful.extend(is_doubtful.then_some(builder.edge_count()));
                let radius = self.vertices[rim.vertices[start].index()].radius;
                builder.edge(curve, radius, rim.corners[start] == Corner::Junction, sources);
            }
            builder.end_loop();
            if rim.loops.get(place + 1).is_none_or(|next| next.group != ring.group) {
                builder.end_face();
            }
        }
        let drift = self.drift + rejoiner.deviation;
        let statistics = Statistics { tolerance: self.statistics.tolerance.max(drift), ..self.statistics };
        Ok(Assembly {
            region: builder.finish(statistics),
            tolerance: self.tolerance,
            drift,
            bend: self.drift,
            doubtful,
        })
    }
}

/// The half-edges between chosen faces and others, in simple loops.
pub(super) struct Rim<'a> {
    halves: Vec<HalfEdge<'a>>,
    /// Each group's outer loop, then its holes.
    loops: Vec<RimLoop>,
    /// The vertices that it passes, under numbers of their own, and what it does at each.
    pub vertices: Vec<VertexId>,
    pub corners: Vec<Corner>,
    numbers: FxHashMap<VertexId, sweep::VertexId>,
}

struct RimLoop {
    /// Chosen faces that hang together along edges are a group, and become one face.
    group: usize,
    rank: u32,
    halves: Range<usize>,
}

impl<'a> Rim<'a> {
    /// `faces` are in order.
    fn around(arrangement: &'a Arrangement, faces: &[FaceId], budget: &mut Budget) -> Result<Self> {
        let place = |half: HalfEdge| faces.binary_search(&half.face().id()).ok();
        let (mut groups, mut open) = (UnionFind::new(faces.len()), Vec::new());
        for (own, &face) in faces.iter().enumerate() {
            for half in Face::new(arrangement, face).cycles().flat_map(Cycle::half_edges) {
                budget.step()?;
                match place(half.twin()) {
                    Some(other) => _ = groups.unite(own, other),
                    None => open.push((half, own)),
                }
            }
        }
        open.sort_unstable_by_key(|(half, _)| half.id());
        let (halves, vertices, corners) = (Vec::with_capacity(open.len()), Vec::new(), Vec::new());
        let mut rim = Self { halves, loops: Vec::new(), vertices, corners, numbers: FxHashMap::default() };
        open.iter().for_each(|(half, _)| rim.pass(half.start().id()));
        let (mut is_taken, mut passed_at) = (vec![false; open.len()], vec![usize::MAX; rim.vertices.len()]);
        let mut walk: Vec<HalfEdge> = Vec::new();
        for first in 0..open.len() {
            let (mut here, group) = (first, groups.find(open[first].1));
            while !std::mem::replace(&mut is_taken[here], true) {
                budget.step()?;
                let half = open[here].0;
                passed_at[rim.number(half)] = walk.len();
                walk.push(half);
                let start = passed_at[rim.number(half.twin())];
                if walk.get(start).is_some_and(|earlier| earlier.start() == half.end()) {
                    rim.close(group, walk.drain(start..));
                }
                // Turning through the chosen faces keeps groups that touch at a point apart.
                let mut turns = std::iter::successors(Some(half.next()), |next| Some(next.twin().next()));
                let found = turns.find_map(|next| open.binary_search_by_key(&next.id(), |(half, _)| half.id()).ok());
                here = found.unwrap_or(first);
            }
        }
        rim.loops.sort_unstable_by_key(|ring| (ring.group, ring.rank));
        Ok(rim)
    }

    fn pass(&mut self, vertex: VertexId) {
        let fresh = sweep::VertexId::new(self.vertices.len());
        let number = *self.numbers.entry(vertex).or_insert(fresh);
        if number == fresh {
            self.vertices.push(vertex);
            self.corners.push(Corner::Plain);
        } else {
            self.corners[number] = Corner::Junction;
        }
    }

    fn close(&mut self, group: usize, halves: impl Iterator<Item = HalfEdge<'a>>) {
        let first = self.halves.len();
        self.halves.extend(halves);
        let ring = &mut self.halves[first..];
        // Vertices are numbered from the start of each contour, so one that nothing touches gets its start back.
        let start = (0..ring.len()).min_by_key(|&i| ring[i].start().id());
        ring.rotate_left(start.unwrap_or(0));
        let rank = ring.iter().map(|half| half.arrangement.edges[half.edge().id().index()].rank).min();
        self.loops.push(RimLoop { group, rank: rank.unwrap_or(0), halves: first..self.halves.len() });
    }

    /// The number of the vertex that a half-edge leaves.
    pub fn number(&self, half: HalfEdge) -> sweep::VertexId {
        self.numbers[&half.start().id()]
    }
}
