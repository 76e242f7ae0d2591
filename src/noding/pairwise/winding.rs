//! Which side of each chain is filled. One ray finds the windings beside a contour; from there they are carried along it,
//! and across to each contour that it meets.

use super::boxes::Boxes;
use super::edges::Edges;
use super::stations::{Stations, chain_of};
use super::{Attempt, NONE, Stop, require};
use crate::budget::Budget;
use crate::math::union_find::UnionFind;
use crate::math::{Point, lerp};
use crate::monotone::Side;
use crate::parallel;
use crate::planar::WindingCounter;
use crate::prefetch::prefetch;
use crate::workspace::{Scratch, reusable};
use smallvec::SmallVec;
use std::ops::Range;

/// Places from which a ray is tried, before the contours are left to the sweep.
const TRIES: usize = 12;
/// A ray and its walk are as much work as this many edges.
const EDGES_TO_A_RAY: usize = 8;

/// A walk once round a contour, on its right.
#[derive(Clone, Copy)]
struct Walk {
    first: u32,
    chain: u32,
    /// The half at the end of the chain that has just been passed, once the chain itself has.
    half: u32,
    /// Its chain is still to be crossed by the walk that it began from.
    is_owed: bool,
    /// The sum of its steps over other chains. Closed contours cross each other as often one way as the other.
    balance: i32,
}

reusable!(Walk, bool);

/// The middle of a chain's part of one edge, and edges below it.
pub(super) struct Ray {
    pub chain: usize,
    pub point: Point,
    pub edge: usize,
    pub below: SmallVec<[u32; 32]>,
}

impl Stations {
    /// A ray down from one of these chains, from a point that no other edge is near. Unless it `needs_all`, it leaves out
    /// contours that lie wholly below the point, and so do not wind around it.
    pub(super) fn ray(
        &self,
        edges: &Edges,
        boxes: &Boxes,
        chains: impl Iterator<Item = usize>,
        needs_all: bool,
        looks_left: &mut usize,
    ) -> Attempt<Ray> {
        let on_edges =
            |chain: usize| (self.all[chain].edges[0]..=self.all[chain + 1].edges[1]).map(move |edge| (chain, edge));
        let middle = |(chain, index): (usize, u32)| {
            let edge = &edges.all[index as usize];
            let (range, support) = (edges.pieces.range(edge.piece), edges.support(edge));
            let own = |end: usize| Some(&self.all[chain + end]).filter(|station| station.edges == [index; 2]);
            let [from, to] = [0, 1].map(|end| {
                own(end).map_or((range[end], edge.ends[end].x), |station| (station.parameter, station.point.x))
            });
            let point = support.start + support.evaluate(lerp(from.0, to.0, 0.5)).0;
            let room = (point.x - from.1.min(to.1)).min(from.1.max(to.1) - point.x);
            (room > edges.tolerance.band).then_some((chain, index as usize, point))
        };
        let noise = edges.tolerance.noise();
        'tries: for (chain, edge, point) in chains.flat_map(on_edges).filter_map(middle).take(TRIES) {
            let edge_of = |half: &u32| self.all[chain_of(*half)].edges[0];
            let bundle = self.bundle(chain);
            let mut below: SmallVec<_> =
                bundle.iter().take_while(|&&half| chain_of(half) != chain).map(edge_of).collect();
            let is_other = |&index: &usize| index != edge && bundle.iter().all(|half| edge_of(half) as usize != index);
            for index in boxes.on_ray(point, needs_all, looks_left)?.filter(is_other) {
                let other = &edges.all[index];
                let side = match other.box_holds(point, noise) {
                    true => edges.arc(other).side(point, noise),
                    false if other.ends[0].y < point.y => Side::Above,
                    false => Side::Below,
                };
                match side {
                    Side::Within => continue 'tries,
                    Side::Above if (other.ends[0].x <= point.x) != (other.ends[1].x <= point.x) => {
                        below.push(index as u32)
                    }
                    _ => {}
                }
            }
            return Ok(Ray { chain, point, edge, below });
        }
        Err(Stop::NotPlain)
    }

    /// Leaves the winding counter as it found it.
    pub(super) fn set_sides(
        &mut self,
        edges: &Edges,
        boxes: &Boxes,
        counter: &mut impl WindingCounter,
        budget: &mut Budget,
    ) -> Attempt<()> {
        let (sides, is_seen) =
            (Scratch::filled([false; 2], self.all.len()), Scratch::filled(false, edges.contours.len()));
        let mut walker = Walker { stations: self, edges, counter, sides, is_seen, walks: Scratch::new() };
        let cast = |contour: usize, looks_left: &mut usize| {
            let own = &edges.contours[contour].range;
            self.ray(
                edges,
                boxes,
                self.starts[own.start] as usize..self.starts[own.end] as usize - 1,
                false,
                looks_left,
            )
        };
        let mut looks_left = boxes.ray_budget();
        if parallel::uses_threads(EDGES_TO_A_RAY * edges.contours.len()) {
            // Other threads cast the rays, while this one walks.
            let firsts = self.first_of_each_group(edges);
            let cast_all = |part: Range<usize>| {
                let mut left = boxes.ray_budget();
                let rays = firsts[part].iter().map(|&contour| cast(contour, &mut left)).collect::<Attempt<Vec<Ray>>>();
                rays.map(|rays| (rays, boxes.ray_budget() - left))
            };
            parallel::in_order(firsts.len(), EDGES_TO_A_RAY * firsts.len(), cast_all, |outcome, _| {
                let (rays, looks) = outcome?;
                looks_left = looks_left.checked_sub(looks).ok_or(Stop::NotPlain)?;
                rays.iter().try_for_each(|ray| walker.start(ray, budget))
            })?;
        }
        for contour in 0..edges.contours.len() {
            if !walker.is_seen[contour] {
                walker.start(&cast(contour, &mut looks_left)?, budget)?;
            }
        }
        self.sides = walker.sides;
        self.merge_bundles();
        Ok(())
    }

    /// Of the groups of contours that meet.
    fn first_of_each_group(&self, edges: &Edges) -> Vec<usize> {
        let mut groups = UnionFind::new(edges.contours.len());
        let contour_of: Scratch<u32> = edges.all.iter().map(|edge| edge.contour).collect();
        for node in &self.nodes {
            let [a, b] = node.edges.map(|edge| contour_of[edge as usize] as usize);
            groups.unite(a, b);
        }
        (0..edges.contours.len()).filter(|&contour| groups.find(contour) == contour).collect()
    }

    /// Brings in what meets the contour near a station.
    fn prefetch_around(&self, station: usize) {
        let near = self.all[station.saturating_sub(12)..]
            .iter()
            .take(24)
            .filter(|near| near.contour == self.all[station].contour);
        prefetch(near.filter_map(|near| self.all.get(near.next[0] as usize / 2)).map(|met| f64::from(met.contour)));
    }

    /// There is no room between chains that coincide, so each gets the sides of them all together.
    fn merge_bundles(&mut self) {
        for range in &self.bundles {
            let halves = &self.bundled[range.start as usize..range.end as usize];
            let side =
                |half: u32, is_above: bool| self.sides[chain_of(half)][usize::from(is_above == half.is_multiple_of(2))];
            let [below, above] = [side(halves[0], false), side(halves[halves.len() - 1], true)];
            for &half in halves {
                self.sides[chain_of(half)] = if half.is_multiple_of(2) { [below, above] } else { [above, below] };
            }
        }
    }
}

struct Walker<'w, 'a, T> {
    stations: &'w Stations,
    edges: &'w Edges<'a>,
    counter: &'w mut T,
    sides: Scratch<[bool; 2]>,
    is_seen: Scratch<bool>,
    walks: Scratch<Walk>,
}

impl<T: WindingCounter> Walker<'_, '_, T> {
    /// Sets the sides along the contour that a ray starts on, and along all that it leads to.
    fn start(&mut self, ray: &Ray, budget: &mut Budget) -> Attempt<()> {
        budget.step()?;
        let edges = self.edges;
        // The right of an edge that runs leftwards is above it.
        let own = Some(ray.edge as u32).filter(|_| !edges.all[ray.edge].is_forward());
        let climb = |counter: &mut T, way: i32| {
            for edge in ray.below.iter().copied().chain(own).map(|edge| &edges.all[edge as usize]) {
                counter
                    .cross(edges.contours[edge.contour as usize].operand, if edge.is_forward() { way } else { -way });
            }
        };
        climb(self.counter, 1);
        self.is_seen[edges.all[ray.edge].contour as usize] = true;
        self.walks.push(Walk {
            first: ray.chain as u32,
            chain: ray.chain as u32,
            half: NONE,
            is_owed: false,
            balance: 0,
        });
        self.walk()?;
        climb(self.counter, -1);
        Ok(())
    }

    /// Each closed walk ends with the windings that it began with, so one winding counter serves however many operands there are.
    fn walk(&mut self) -> Attempt<()> {
        let Self { stations, edges, counter, sides, is_seen, walks } = self;
        while let Some(walk) = walks.last_mut() {
            let (chain, contour) =
                (walk.chain as usize, &edges.contours[stations.all[walk.chain as usize].contour as usize]);
            if walk.half == NONE {
                let right = counter.is_filled();
                counter.cross(contour.operand, 1);
                sides[chain] = [right, counter.is_filled()];
                counter.cross(contour.operand, -1);
                walk.half = 2 * walk.chain + 3;
            }
            let onwards = if stations.all[chain + 1].edges[0] == NONE {
                stations.starts[contour.range.start]
            } else {
                walk.chain + 1
            };
            let half = stations.next(walk.half);
            if half == 2 * onwards {
                (walk.chain, walk.half) = (onwards, NONE);
                if onwards == walk.first {
                    require(walk.balance == 0)?;
                    if walk.is_owed {
                        counter.cross(contour.operand, 1);
                    }
                    walks.pop();
                }
                continue;
            }
            walk.half = half;
            let (other, leaves) = (stations.all[half as usize / 2].contour as usize, half.is_multiple_of(2));
            walk.balance += if leaves { 1 } else { -1 };
            let is_new = !std::mem::replace(&mut is_seen[other], true);
            // The right of a chain comes before a half that leaves along it, and after one that goes back.
            if !(is_new && leaves) {
                counter.cross(edges.contours[other].operand, if leaves { 1 } else { -1 });
            }
            if is_new {
                if edges.pieces.is_large() {
                    stations.prefetch_around(half as usize / 2);
                }
                let chain = chain_of(half) as u32;
                walks.push(Walk { first: chain, chain, half: NONE, is_owed: leaves, balance: 0 });
            }
        }
        Ok(())
    }
}
