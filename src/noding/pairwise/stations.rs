//! The nodes in their order along each contour. From each station a *chain* leads to the next.
//!
//! A *half* is a way to leave a station: twice its index to go on along the contour, and one more to go back.

use super::edges::{Edges, are_within};
use super::survey::{AT_START, Node};
use super::{Attempt, NONE, require};
use crate::math::Point;
use crate::math::union_find::UnionFind;
use crate::prefetch::{BATCH, prefetch};
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

/// Two edges stay within the band of each other for this many bands over the sine of their angle, curvature allowed for.
const STAY: f64 = 2.5;

/// A place on a contour. Each contour also has one at its start and one at its end.
#[derive(Clone, Copy)]
pub(crate) struct Station {
    pub point: Point,
    /// Of its edge's support; infinite at a vertex.
    pub parameter: f64,
    /// The edge that leaves it and the one that arrives. Each end of a contour lacks one.
    pub edges: [u32; 2],
    pub(super) contour: u32,
    pub(super) node: u32,
    /// For each of its halves, the next one counter-clockwise.
    pub(super) next: [u32; 2],
    /// The chains that run along its own, if any do.
    pub(super) bundle: u32,
    /// An input curve starts at its node.
    pub is_at_joint: bool,
}

reusable!(Station);

pub(crate) struct Stations {
    pub all: Scratch<Station>,
    pub nodes: Scratch<Node>,
    /// For each edge, where the stations on it start; and where the last one's end.
    pub(super) starts: Scratch<u32>,
    /// Chains that coincide, from the bottom up, as the halves that leave their left ends.
    pub(super) bundled: Scratch<u32>,
    pub(super) bundles: Scratch<Range<u32>>,
    /// Once they are set: whether there is material on the right of each chain, and on the left.
    pub(super) sides: Scratch<[bool; 2]>,
    /// The nodes that were found to be one with another.
    pub merges: usize,
}

impl Station {
    #[inline]
    pub fn is_vertex(&self) -> bool {
        self.parameter.is_infinite()
    }
}

impl Stations {
    pub(super) fn new(edges: &mut Edges, nodes: Scratch<Node>) -> Attempt<Self> {
        let mut starts = Scratch::filled(0_u32, edges.all.len() + 2);
        let limits = || edges.contours.iter().map(|contour| [contour.range.start as u32, contour.range.end as u32 - 1]);
        limits().for_each(|ends| ends.into_iter().for_each(|edge| starts[edge as usize + 2] += 1));
        nodes.iter().for_each(|node| node.edges.into_iter().for_each(|edge| starts[edge as usize + 2] += 1));
        (2..starts.len()).for_each(|edge| starts[edge] += starts[edge - 1]);
        // Twice a node's index, and one more on its second edge.
        let mut passages = Scratch::filled(NONE, starts[starts.len() - 1] as usize);
        limits().for_each(|ends| ends.into_iter().for_each(|edge| starts[edge as usize + 1] += 1));
        for (passage, edge) in nodes.iter().flat_map(|node| node.edges).enumerate() {
            passages[starts[edge as usize + 1] as usize] = passage as u32;
            starts[edge as usize + 1] += 1;
        }
        starts.pop();
        let (all, bundled, bundles) = (Scratch::with_room(passages.len()), Scratch::idle(), Scratch::idle());
        let (mut stations, mut same) =
            (Self { all, nodes, starts, bundled, bundles, sides: Scratch::idle(), merges: 0 }, None);
        let mut fetched = if edges.pieces.is_large() { 0 } else { usize::MAX };
        for edge in 0..edges.all.len() {
            let own = stations.starts[edge] as usize..stations.starts[edge + 1] as usize;
            if own.end > fetched {
                fetched = own.start + BATCH;
                let ahead = passages[own.start..]
                    .iter()
                    .take(BATCH)
                    .filter_map(|&passage| stations.nodes.get(passage as usize / 2));
                prefetch(ahead.map(|node| node.point.x + node.sine));
            }
            stations.starts[edge] = stations.all.len() as u32;
            if !own.is_empty() {
                stations.add_edge(edge as u32, &mut passages[own], edges, &mut same)?;
            }
        }
        stations.starts[edges.all.len()] = stations.all.len() as u32;
        stations.link(edges, same).map(|()| stations)
    }

    /// The stretch in which an edge stays near another must hold no vertex and no other such stretch: then no third
    /// edge is near a node, and the order is beyond doubt. Nodes in the very same place are made one in `same`.
    #[inline]
    fn add_edge(
        &mut self,
        index: u32,
        passages: &mut [u32],
        edges: &mut Edges,
        same: &mut Option<UnionFind>,
    ) -> Attempt<()> {
        let (edge, nodes) = (edges.all[index as usize], &self.nodes);
        let contour = &edges.contours[edge.contour as usize].range;
        let (is_first, is_last) = (index as usize == contour.start, index as usize + 1 == contour.end);
        let passages = &mut passages[usize::from(is_first) + usize::from(is_last)..];
        let parameter = |passage: u32| nodes[passage as usize / 2].parameters[passage as usize % 2];
        if passages.len() > 1 {
            passages.sort_unstable_by(|&a, &b| parameter(a).total_cmp(&parameter(b)));
        }
        let start = Station {
            point: edge.ends[0],
            parameter: AT_START,
            edges: [index, if is_first { NONE } else { index - 1 }],
            contour: edge.contour,
            node: NONE,
            next: [NONE; 2],
            bundle: NONE,
            is_at_joint: false,
        };
        let first = self.all.len();
        if is_first {
            self.all.push(start);
        }
        let (mut last, mut stay, mut room) = (edge.ends[0], 0.0_f64, f64::INFINITY);
        for &passage in &*passages {
            let (number, node, parameter) = (passage / 2, &nodes[passage as usize / 2], parameter(passage));
            let own = STAY / node.sine.abs().min(1.0);
            if !node.is_crossing() {
                same.get_or_insert_with(|| UnionFind::new(nodes.len()));
            }
            let is_here = |station: &&mut Station| {
                station.is_vertex() == (parameter == AT_START) && are_within(station.point, node.point, edges.same)
            };
            match self.all[first..].last_mut().filter(is_here) {
                Some(station) if station.node == NONE => station.node = number,
                Some(station) => {
                    self.merges += usize::from(
                        same.get_or_insert_with(|| UnionFind::new(nodes.len()))
                            .unite(station.node as usize, number as usize),
                    )
                }
                None if parameter == AT_START => self.all.push(Station { node: number, ..start }),
                None => {
                    room = room.min((node.point - last).amax() / (stay + own));
                    (last, stay) = (node.point, 0.0);
                    self.all.push(Station { point: node.point, parameter, edges: [index; 2], node: number, ..start });
                }
            }
            stay = stay.max(own);
        }
        if is_last {
            let node = self.all[self.starts[contour.start] as usize].node;
            self.all.push(Station {
                point: edge.ends[1],
                parameter: f64::INFINITY,
                edges: [NONE, index],
                node,
                ..start
            });
        }
        room = room.min((edge.ends[1] - last).amax() / stay);
        if room <= edges.tolerance.band {
            require(edges.narrow.is_some_and(|narrow| room > narrow.band))?;
            edges.note_close_calls([index])?;
        }
        Ok(())
    }

    /// Puts the halves around each node in order. For a lone crossing its sense tells that; any other is a knot.
    fn link(&mut self, edges: &mut Edges, mut same: Option<UnionFind>) -> Attempt<()> {
        let (mut is_knot, mut knotted) = (Scratch::idle(), Scratch::idle());
        if let Some(same) = &mut same {
            (is_knot, knotted, self.bundled, self.bundles) = Default::default();
            is_knot.extend(self.nodes.iter().map(|node| !node.is_crossing()));
            for node in 0..self.nodes.len() {
                let root = same.find(node);
                if root != node {
                    (is_knot[node], is_knot[root]) = (true, true);
                    self.nodes[root].radius = self.nodes[root].radius.max(self.nodes[node].radius);
                }
            }
        }
        let (mut firsts, mut start, mut lone) = (Scratch::filled(NONE, self.nodes.len()), 0, 0);
        for index in 0..self.all.len() as u32 {
            let Station { node, edges: [leaving, arriving], .. } = self.all[index as usize];
            if node == NONE && arriving == NONE {
                start = index;
            } else if node == NONE {
                self.close_ring(&[2 * start, 2 * index + 1]);
            } else if let Some(same) = same.as_mut().filter(|_| is_knot[node as usize]) {
                knotted.push((same.find(node as usize) as u64) << 32 | u64::from(index));
            } else if firsts[node as usize] == NONE {
                firsts[node as usize] = index;
                lone += 1;
            } else {
                lone -= 1;
                let (other, node) = (firsts[node as usize], &self.nodes[node as usize]);
                let side = u32::from((node.sine > 0.0) != (node.edges[0] == leaving));
                self.close_ring(&[2 * index, 2 * other + side, 2 * index + 1, 2 * other + 1 - side]);
            }
        }
        // The walks that follow end because every half is in a ring.
        require(lone == 0)?;
        self.tie_knots(edges, &mut knotted)
    }

    #[inline]
    fn close_ring(&mut self, halves: &[u32]) {
        let mut next = halves[0];
        for &half in halves.iter().rev() {
            self.all[half as usize / 2].next[half as usize % 2] = std::mem::replace(&mut next, half);
        }
    }

    #[inline]
    pub(super) fn next(&self, half: u32) -> u32 {
        self.all[half as usize / 2].next[half as usize % 2]
    }

    /// How far a station's point is from the curves through it.
    #[inline]
    pub fn radius(&self, station: &Station) -> f64 {
        self.nodes.get(station.node as usize).map_or(0.0, |node| node.radius)
    }

    /// The halves along all chains that coincide with this one, itself included. None if it is alone.
    #[inline]
    pub fn bundle(&self, chain: usize) -> &[u32] {
        self.bundles
            .get(self.all[chain].bundle as usize)
            .map_or(&[], |range| &self.bundled[range.start as usize..range.end as usize])
    }

    /// The other chains that coincide with one, and whether each runs its way.
    pub fn partners(&self, chain: usize) -> impl Iterator<Item = (usize, bool)> {
        let halves = self.bundle(chain);
        let own = halves.iter().find(|&&half| chain_of(half) == chain).map(|half| half % 2);
        halves
            .iter()
            .filter(move |&&half| chain_of(half) != chain)
            .map(move |&half| (chain_of(half), Some(half % 2) == own))
    }

    /// Those of some chains that start on these edges.
    #[inline]
    pub fn chains_over(&self, edges: Range<usize>, chains: Range<usize>) -> Range<usize> {
        chains.start.max(self.starts[edges.start] as usize)..chains.end.min(self.starts[edges.end] as usize)
    }

    /// The nodes that are not at a vertex.
    pub fn crossings(&self) -> usize {
        self.nodes.iter().filter(|node| node.parameters[0] != AT_START).count()
    }

    /// The chains that were merged into another.
    pub fn splittings(&self) -> usize {
        self.bundled.len() - self.bundles.len()
    }

    /// The chains on an edge, each with its ends there.
    #[inline]
    pub(super) fn chains_on(&self, edges: &Edges, edge: usize) -> impl Iterator<Item = (usize, [Point; 2])> {
        let (first, end, [from, to]) =
            (self.starts[edge] as usize, self.starts[edge + 1] as usize, edges.all[edge].ends);
        let point = move |station: usize, otherwise: Point| {
            if (first..end).contains(&station) { self.all[station].point } else { otherwise }
        };
        (first.saturating_sub(1)..end).map(move |chain| (chain, [point(chain, from), point(chain + 1, to)]))
    }
}

/// The chain that a half leads along.
#[inline]
pub(super) fn chain_of(half: u32) -> usize {
    (half / 2 - half % 2) as usize
}

/// The half that leads back along the same chain.
#[inline]
pub(super) fn opposite(half: u32) -> u32 {
    if half.is_multiple_of(2) { half + 3 } else { half - 3 }
}
