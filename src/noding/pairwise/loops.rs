//! Links the chains that have material on one side into simple loops.

use super::edges::Edges;
use super::stations::{Stations, chain_of, opposite};
use super::{Attempt, NONE, Stop, require};
use crate::contact::{contact, plainly_apart};
use crate::math::{Bounds, Point, precedes};
use crate::monotone::{MonotoneArc, Side};
use crate::parallel;
use crate::workspace::{Scratch, reusable};
use rustc_hash::FxHashMap;
use std::ops::Range;

const LOOPS_IN_A_PART: usize = 128;

/// Chains that follow each other along a contour or against it, with no vertex of the result at the nodes between.
#[derive(Clone, Copy)]
pub(crate) struct Leg {
    /// Stations.
    pub from: u32,
    pub to: u32,
    /// Two loops meet at its start.
    pub is_at_junction: bool,
}

#[derive(Clone)]
pub(crate) struct Loop {
    pub legs: Range<usize>,
    /// How many its legs are cut from.
    pub curves: usize,
    pub is_outer: bool,
    pub(super) bounds: Bounds,
    /// Its first chain, in the order of the input.
    pub(super) rank: u32,
    /// That of its face's outer loop.
    pub(super) face: u32,
}

reusable!(Leg, Loop);

pub(crate) struct Loops {
    pub legs: Scratch<Leg>,
    /// Once they are nested: each outer loop and then its holes, in the order of the input.
    pub all: Scratch<Loop>,
}

impl Leg {
    #[inline]
    pub fn is_forward(&self) -> bool {
        self.from < self.to
    }

    #[inline]
    pub fn chains(&self) -> Range<usize> {
        self.from.min(self.to) as usize..self.from.max(self.to) as usize
    }

    #[inline]
    pub fn edges(&self, stations: &Stations) -> Range<usize> {
        stations.all[self.chains().start].edges[0] as usize..stations.all[self.chains().end].edges[1] as usize + 1
    }

    /// How many it is cut from.
    #[inline]
    pub fn curves(&self, edges: &Edges, stations: &Stations) -> usize {
        let own = self.edges(stations);
        (edges.all[own.end - 1].rank - edges.all[own.start].rank) as usize + 1
    }

    /// The half by which it leaves its start, and the one that looks back from its end.
    #[inline]
    fn halves(&self) -> [u32; 2] {
        [2 * self.from + u32::from(!self.is_forward()), 2 * self.to + u32::from(self.is_forward())]
    }
}

impl Stations {
    /// Whether the outline leaves by a half.
    #[inline]
    fn leads_out(&self, half: u32) -> bool {
        self.sides[chain_of(half)] == [!half.is_multiple_of(2), half.is_multiple_of(2)]
    }

    /// One chain for all those that coincide.
    #[inline]
    fn deputy(&self, half: u32) -> usize {
        chain_of(self.bundle(chain_of(half)).first().copied().unwrap_or(half))
    }

    /// The half that the outline takes after one, and whether it had a choice. It is the one furthest to the left,
    /// which bounds the same wedge of material. Of several that coincide, it is its own contour's if it can be.
    #[inline]
    fn after(&self, taken: u32) -> Attempt<(u32, bool)> {
        let back = opposite(taken);
        let (mut half, mut chosen, mut is_junction) = (self.next(back), NONE, false);
        while half != back {
            if self.leads_out(half) {
                let is_same = chosen != NONE && self.deputy(chosen) == self.deputy(half);
                is_junction |= chosen != NONE && !is_same;
                if !is_same || half == back ^ 1 || (chosen != back ^ 1 && half < chosen) {
                    chosen = half;
                }
            }
            half = self.next(half);
        }
        require(chosen != NONE).map(|()| (chosen, is_junction))
    }
}

impl Loops {
    pub(super) fn trace(edges: &Edges, stations: &Stations) -> Attempt<Self> {
        let mut loops = Self { legs: Scratch::with_capacity(stations.all.len() / 2), all: Scratch::new() };
        let (mut is_used, mut walk) = (Scratch::filled(false, stations.all.len()), Scratch::<Leg>::new());
        let mut passed_at = FxHashMap::<u32, usize>::default();
        for (chain, sides) in (0..).zip(&stations.sides) {
            let first = if sides[1] { 2 * chain } else { 2 * chain + 3 };
            if sides[0] == sides[1] || is_used[stations.deputy(first)] {
                continue;
            }
            let (mut half, mut is_at_junction) = (first, false);
            loop {
                let leg = Leg { from: half / 2, to: opposite(half) / 2, is_at_junction };
                require(!std::mem::replace(&mut is_used[stations.deputy(half)], true))?;
                let breaks = is_at_junction || (edges.keep_vertices && stations.all[leg.from as usize].is_at_joint);
                match walk.last_mut().filter(|last| last.to == leg.from && !breaks) {
                    Some(last) => last.to = leg.to,
                    None => walk.push(leg),
                }
                (half, is_at_junction) = stations.after(half)?;
                if stations.deputy(half) == stations.deputy(first) {
                    break;
                }
                if is_at_junction {
                    // A loop is closed whenever the walk comes back to a junction that it has passed.
                    let node = |station: u32| stations.all[station as usize].node;
                    let is_open = |&place: &usize| walk.get(place).is_some_and(|old| node(old.from) == node(half / 2));
                    if let Some(start) =
                        passed_at.get(&node(half / 2)).copied().filter(is_open).or(Some(0).filter(is_open))
                    {
                        walk[start].is_at_junction = true;
                        loops.close(&mut walk[start..], edges, stations);
                        walk.truncate(start);
                    }
                    passed_at.insert(node(half / 2), walk.len());
                }
            }
            walk[0].is_at_junction |= is_at_junction;
            loops.close(&mut walk, edges, stations);
            walk.clear();
        }
        let Self { legs, all } = &mut loops;
        legs.trim();
        parallel::try_for_each(edges.all.len(), all.chunks_mut(LOOPS_IN_A_PART), |part| {
            part.iter_mut().try_for_each(|ring| ring.measure(&legs[ring.legs.clone()], edges, stations))
        })?;
        Ok(loops)
    }

    fn close(&mut self, mut legs: &mut [Leg], edges: &Edges, stations: &Stations) {
        if let [first, .., last] = legs
            && last.to == first.from
            && !first.is_at_junction
            && !(edges.keep_vertices && stations.all[first.from as usize].is_at_joint)
        {
            (first.from, first.is_at_junction) = (last.from, last.is_at_junction);
            legs = legs.split_last_mut().map_or(&mut [], |(_, rest)| rest);
        }
        let earliest = (0..legs.len()).min_by_key(|&place| legs[place].chains().start).unwrap_or(0);
        let (rank, own) = (legs[earliest].chains().start as u32, self.legs.len()..self.legs.len() + legs.len());
        // A contour that comes through whole keeps its start.
        let (last, first) = legs.split_at((earliest + usize::from(!legs[earliest].is_forward())) % legs.len());
        self.legs.extend(first.iter().chain(last));
        self.all.push(Loop { legs: own, curves: 0, is_outer: false, bounds: edges.bounds, rank, face: rank });
    }
}

impl Loop {
    /// Counts its curves, and finds its box and which way it runs.
    fn measure(&mut self, legs: &[Leg], edges: &Edges, stations: &Stations) -> Attempt<()> {
        let start = stations.all[legs[0].from as usize].point;
        let (mut bounds, mut leftmost) = (Bounds::at(start), (start, Turn::Station(0)));
        for (place, leg) in legs.iter().enumerate() {
            let mut visit = |point: Point, turn: Turn| {
                bounds = bounds.including(point);
                leftmost = if precedes(point, leftmost.0) { (point, turn) } else { leftmost };
            };
            visit(stations.all[leg.from as usize].point, Turn::Station(place));
            let own = leg.edges(stations);
            (own.start..own.end - 1)
                .for_each(|edge| visit(edges.all[edge].ends[1], Turn::Vertex(edge, leg.is_forward())));
            self.curves += leg.curves(edges, stations);
        }
        (self.bounds, self.is_outer) = (bounds, leftmost.1.is_left(legs, edges, stations)?);
        Ok(())
    }
}

/// A vertex of a loop. The way that it turns at its leftmost one is the way that it runs round.
#[derive(Clone, Copy)]
enum Turn {
    /// At the start of this leg.
    Station(usize),
    /// At the end of this edge, which the loop passes forwards or not.
    Vertex(usize, bool),
}

impl Turn {
    fn is_left(self, legs: &[Leg], edges: &Edges, stations: &Stations) -> Attempt<bool> {
        match self {
            Self::Station(place) => {
                let halves = [legs[(place + legs.len() - 1) % legs.len()].halves()[1], legs[place].halves()[0]];
                let (point, ends) =
                    (stations.all[halves[1] as usize / 2].point, halves.map(|half| stations.reach(edges, half).0));
                is_above(point, ends, || Ok([stations.arc(edges, halves[0])?, stations.arc(edges, halves[1])?]), edges)
            }
            Self::Vertex(edge, is_forward) => {
                let [arriving, leaving] = [&edges.all[edge], &edges.all[edge + 1]];
                let arcs = || Ok([arriving, leaving].map(|edge| edges.arc(edge)));
                Ok(is_above(arriving.ends[1], [arriving.ends[0], leaving.ends[1]], arcs, edges)? == is_forward)
            }
        }
    }
}

/// Whether the first of two arcs that leave a point for these ends is above the second.
#[inline]
fn is_above<'a>(
    point: Point,
    ends: [Point; 2],
    arcs: impl FnOnce() -> Attempt<[MonotoneArc<'a>; 2]>,
    edges: &Edges,
) -> Attempt<bool> {
    let [first, second] = ends.map(|end| end.y - point.y);
    if first.min(second) <= 0.0 && first.max(second) >= 0.0 && first != second {
        return Ok(first > second);
    }
    let ([first, second], tolerance) = (arcs()?, &edges.tolerance);
    match plainly_apart(&first, &second, tolerance.band).unwrap_or_else(|| contact(&first, &second, tolerance).side) {
        Side::Within => Err(Stop::NotPlain),
        side => Ok(side == Side::Above),
    }
}
