//! The boundary of a choice of faces, as simple loops. The work depends on those faces alone, so the faces of the
//! arrangement, and not a tour of the whole, tell which loops are holes.

use super::{Arrangement, Cycle, Face, FaceId, HalfEdge, HalfEdgeId, VertexId};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::union_find::UnionFind;
use crate::planar::{self, Role, Tracer};
use rustc_hash::FxHashMap;
use std::ops::Range;

pub(super) struct Boundary<'a> {
    pub halves: Vec<HalfEdge<'a>>,
    /// Each group's outer loop, then its holes.
    pub loops: Vec<BoundaryLoop>,
    /// For each vertex that it passes, whether it passes once or more often.
    pub roles: FxHashMap<VertexId, Role>,
}

pub(super) struct BoundaryLoop {
    /// Chosen faces that hang together along edges are a group, and become one face.
    pub group: usize,
    pub halves: Range<usize>,
    /// The least rank of its edges.
    rank: u32,
}

impl<'a> Boundary<'a> {
    /// `faces` are in rising order.
    pub fn of(arrangement: &'a Arrangement, faces: &[FaceId], budget: &mut Budget) -> Result<Self> {
        let place = |half: HalfEdge| faces.binary_search(&half.face().id()).ok();
        let (mut groups, mut open, mut roles) = (UnionFind::new(faces.len()), Vec::new(), FxHashMap::default());
        for (own, &face) in faces.iter().enumerate() {
            for half in Face::new(arrangement, face).cycles().flat_map(Cycle::half_edges) {
                budget.step()?;
                if let Some(other) = place(half.twin()) {
                    groups.unite(own, other);
                } else {
                    open.push((half.id(), own));
                    roles.entry(half.start().id()).and_modify(|it| *it = Role::Junction).or_insert(Role::Simple);
                }
            }
        }
        open.sort_unstable();
        // The tracer knows a half-edge by its place in that list.
        let half = |step: planar::HalfEdge| HalfEdge::new(arrangement, open[step].0);
        let place_of = |id: HalfEdgeId| open.binary_search_by_key(&id, |entry| entry.0).ok().map(planar::HalfEdge::new);
        // Turning through the chosen faces keeps groups that touch at a point apart.
        let successor = |&step: &planar::HalfEdge| {
            let mut turns = std::iter::successors(Some(half(step).next()), |next| Some(next.twin().next()));
            turns.find_map(|next| place_of(next.id()))
        };
        let junction =
            |step| Some(half(step).start().id()).filter(|id| roles[id] == Role::Junction).map(VertexId::index);
        let (mut halves, mut loops) = (Vec::with_capacity(open.len()), Vec::new());
        let (mut is_taken, mut tracer) = (vec![false; open.len()], Tracer::default());
        for first in planar::HalfEdge::all(open.len()) {
            budget.step()?;
            if is_taken[first] {
                continue;
            }
            let cycle = std::iter::successors(Some(first), successor);
            tracer.split(cycle.take_while(|&step| !std::mem::replace(&mut is_taken[step], true)), junction, |steps| {
                // Vertices are numbered from the start of each contour, so one that nothing touches gets its start back.
                let start = (0..steps.len()).min_by_key(|&i| half(steps[i]).start().id()).unwrap_or(0);
                let rank = steps.iter().map(|&step| arrangement.edges[half(step).edge().id().index()].rank).min();
                let own = halves.len()..halves.len() + steps.len();
                halves.extend(steps[start..].iter().chain(&steps[..start]).map(|&step| half(step)));
                loops.push(BoundaryLoop { group: groups.find(open[first].1), halves: own, rank: rank.unwrap_or(0) });
            });
        }
        loops.sort_unstable_by_key(|ring| (ring.group, ring.rank));
        Ok(Self { halves, loops, roles })
    }
}
