//! Traces the edges that have material on one side into simple loops, and gives each hole to its face.
//! Only the order of the sweep is used.

use super::tangency::Horns;
use super::{Sides, Topology};
use crate::error::{ErrorKind, Result};
use crate::ids::ids;
use crate::monotone::DirectedPiece;
use crate::noding::sweep::{EdgeId, VertexId};
use std::ops::Range;

ids! {
    /// An edge of the outline, or one of those into which a horn was opened. Numbered as they entered the sweep.
    LaneId,
}

/// What the outline does at a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Corner {
    /// It passes once.
    Plain,
    /// Loops meet here, so the vertex must stay.
    Junction,
    /// The vertex lies in a horn, and must go.
    Dissolved,
}

/// One edge of a loop, with material on its left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub edge: EdgeId,
    /// The step runs the way of the sweep.
    pub forward: bool,
    pub ends: [VertexId; 2],
    /// The one directed piece of a lane of a horn, as it runs along the edge.
    pub only: Option<DirectedPiece>,
}

pub(crate) struct Cycle {
    pub steps: Range<usize>,
    /// The index of its face's outer loop: its own, unless it is a hole.
    pub outer: usize,
}

pub(crate) struct Outline {
    pub steps: Vec<Step>,
    pub cycles: Vec<Cycle>,
    pub corners: Vec<Corner>,
}

pub(super) struct Lanes {
    pub steps: Vec<Step>,
    /// For each lane, the nearest one below its start.
    pub under: Vec<LaneId>,
    /// For each edge, its lanes from the bottom up.
    pub of_edge: Vec<Range<u32>>,
}

impl Topology<'_> {
    /// Only vertices that `may_dissolve` are taken into a tangency.
    pub fn outline(&self, sides: &[Sides], may_dissolve: &dyn Fn(VertexId) -> bool) -> Result<Outline> {
        let horns = self.open_horns(sides, may_dissolve);
        let lanes = self.lanes(sides, &horns);
        let (next, corners) = self.link(&lanes, &horns)?;
        let (order, ranges) = trace(&lanes, next, &corners);
        // The first lane of a loop is its lowest at its leftmost vertex, with the outside of the loop below it.
        let mut cycle_of = vec![0; order.len()];
        for (index, range) in ranges.iter().enumerate() {
            order[range.clone()].iter().for_each(|&lane| cycle_of[lane] = index);
        }
        let mut outers = vec![usize::MAX; ranges.len()];
        for lane in LaneId::all(order.len()) {
            let (cycle, step) = (cycle_of[lane], &lanes.steps[lane]);
            if outers[cycle] == usize::MAX {
                let around = lanes.under[lane].some().map(|under| outers[cycle_of[under]]);
                outers[cycle] =
                    if step.forward { cycle } else { around.ok_or_else(|| self.unresolved(step.ends[0]))? };
            }
        }
        let cycles = ranges.into_iter().zip(outers).map(|(steps, outer)| Cycle { steps, outer }).collect();
        Ok(Outline { steps: order.iter().map(|&lane| lanes.steps[lane]).collect(), cycles, corners })
    }

    fn unresolved(&self, vertex: VertexId) -> ErrorKind {
        let point = self.graph.vertices[vertex].point;
        ErrorKind::Unresolved { x: point.x, y: point.y }
    }

    pub(super) fn lanes(&self, sides: &[Sides], horns: &Horns) -> Lanes {
        let count = self.graph.edges.len();
        let expected = sides.iter().filter(|sides| sides[0] != sides[1]).count();
        let (steps, under) = (Vec::with_capacity(expected), Vec::with_capacity(expected));
        let mut lanes = Lanes { steps, under, of_edge: vec![0..0; count] };
        // For each edge, its own top lane, or else the nearest below it.
        let mut top = vec![LaneId::NONE; count];
        for edge in self.edges_upwards() {
            let (first, [from, to]) = (lanes.steps.len(), self.graph.edges[edge].ends);
            top[edge] = self.below[edge].some().map_or(LaneId::NONE, |lower| top[lower]);
            let mut add = |forward: bool, only: Option<DirectedPiece>| {
                lanes.under.push(std::mem::replace(&mut top[edge], LaneId::new(lanes.steps.len())));
                lanes.steps.push(Step { edge, forward, ends: if forward { [from, to] } else { [to, from] }, only });
            };
            if let Some(horn) = horns.edges.get(&edge) {
                horn.iter().for_each(|&(directed, material_above)| add(material_above, Some(directed)));
            } else if sides[edge][0] != sides[edge][1] {
                add(sides[edge][1], None);
            }
            lanes.of_edge[edge] = first as u32..lanes.steps.len() as u32;
        }
        lanes
    }

    /// Fills `ring` with the lanes at a vertex, counter-clockwise, and tells whether the vertex is dissolved. If so, the
    /// first lane goes on as the last, the second as the last but one, and so forth.
    #[inline]
    pub(super) fn lanes_around(&self, vertex: VertexId, lanes: &Lanes, horns: &Horns, ring: &mut Vec<LaneId>) -> bool {
        let (around, leaving) = (self.rings.around(vertex), self.rings.leaving(vertex).len());
        let of = |edge: &EdgeId| lanes.of_edge[*edge].clone().map(|lane| LaneId::new(lane as usize));
        ring.clear();
        ring.extend(around[..leaving].iter().flat_map(of));
        ring.extend(around[leaving..].iter().flat_map(|edge| of(edge).rev()));
        let Some(&horn) = horns.dissolved.get(&vertex) else { return false };
        let start = ring.iter().position(|&lane| lanes.steps[lane].edge == horn).unwrap_or(0);
        ring.rotate_left(start);
        true
    }

    /// Gives each lane the one that follows it. A lane that arrives turns into the one that bounds the same wedge of
    /// material, which keeps faces that touch at a point apart.
    fn link(&self, lanes: &Lanes, horns: &Horns) -> Result<(Vec<LaneId>, Vec<Corner>)> {
        let mut next = vec![LaneId::NONE; lanes.steps.len()];
        let mut corners = vec![Corner::Plain; self.graph.vertices.len()];
        let mut ring: Vec<LaneId> = Vec::new();
        for vertex in VertexId::all(corners.len()) {
            let is_dissolved = self.lanes_around(vertex, lanes, horns, &mut ring);
            if is_dissolved {
                corners[vertex] = Corner::Dissolved;
            } else if ring.len() > 2 {
                corners[vertex] = Corner::Junction;
            }
            let arrives = |lane: LaneId| lanes.steps[lane].ends[1] == vertex;
            for (i, &lane) in ring.iter().enumerate() {
                let before = ring[i.checked_sub(1).unwrap_or(ring.len() - 1)];
                let partner = if is_dissolved { ring[ring.len() - 1 - i] } else { before };
                if arrives(lane) == arrives(partner) {
                    return Err(self.unresolved(vertex).into());
                }
                if arrives(lane) {
                    next[lane] = partner;
                }
            }
        }
        Ok((next, corners))
    }
}

/// Follows the links, and closes a loop whenever the walk comes back to a junction that it has passed.
fn trace(lanes: &Lanes, mut next: Vec<LaneId>, corners: &[Corner]) -> (Vec<LaneId>, Vec<Range<usize>>) {
    let (mut order, mut ranges) = (Vec::with_capacity(next.len()), Vec::new());
    let mut walk: Vec<LaneId> = Vec::new();
    let mut passed_at = rustc_hash::FxHashMap::<VertexId, usize>::default();
    let mut close = |walk: &mut Vec<LaneId>, start: usize| {
        ranges.push(order.len()..order.len() + walk.len() - start);
        order.extend(walk.drain(start..));
    };
    for first in LaneId::all(next.len()) {
        let mut lane = first;
        while let Some(following) = std::mem::replace(&mut next[lane], LaneId::NONE).some() {
            let vertex = lanes.steps[lane].ends[0];
            if corners[vertex] == Corner::Junction {
                let is_open = |&place: &usize| walk.get(place).is_some_and(|&lane| lanes.steps[lane].ends[0] == vertex);
                if let Some(start) = passed_at.get(&vertex).copied().filter(is_open) {
                    close(&mut walk, start);
                }
                passed_at.insert(vertex, walk.len());
            }
            walk.push(lane);
            lane = following;
        }
        if !walk.is_empty() {
            close(&mut walk, 0);
        }
    }
    (order, ranges)
}
