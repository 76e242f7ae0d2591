//! Links the arcs that have material on one side into simple loops.

use super::edges::Edges;
use super::stations::Stations;
use super::{Attempt, Stop};
use crate::contact::{contact, plainly_apart};
use crate::math::{Bounds, Point, precedes};
use crate::monotone::Side;
use crate::workspace::{Scratch, reusable};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Arcs that follow each other along a contour or against it, with no vertex of the result at the crossings between.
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
    pub is_outer: bool,
    pub(super) bounds: Bounds,
    /// Its first arc, in the order of the input.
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

    pub(super) fn arcs(&self) -> Range<usize> {
        self.from.min(self.to) as usize..self.from.max(self.to) as usize
    }
}

impl Stations {
    /// The station to which the outline leads from this one, forwards or back, if it does.
    #[inline]
    fn exit(&self, station: u32, is_forward: bool) -> Option<u32> {
        let arc = if is_forward { station } else { station.checked_sub(1)? };
        (self.all[arc as usize].flow == if is_forward { 1 } else { -1 })
            .then(|| if is_forward { station + 1 } else { arc })
    }

    /// The arc after one. At a crossing it is the one furthest to the left, which bounds the same wedge of material.
    #[inline]
    fn after(&self, leg: Leg) -> Attempt<Leg> {
        let (station, is_forward) = (&self.all[leg.to as usize], leg.is_forward());
        let way =
            |from: u32, is_forward: bool| self.exit(from, is_forward).map(|to| Leg { from, to, is_at_junction: false });
        if !station.is_crossing() {
            return way(station.twin, is_forward).ok_or(Stop::NotPlain);
        }
        let to_left = is_forward == station.is_crossed_leftwards;
        match (way(station.twin, to_left), way(station.twin, !to_left)) {
            (Some(left), right) => Ok(Leg { is_at_junction: right.is_some(), ..left }),
            (None, right) => way(leg.to, is_forward).or(right).ok_or(Stop::NotPlain),
        }
    }
}

impl Loops {
    pub(super) fn trace(edges: &Edges, stations: &Stations) -> Attempt<Self> {
        let mut loops = Self { legs: Scratch::with_capacity(stations.all.len() / 2), all: Scratch::new() };
        let (mut is_used, mut walk) = (Scratch::filled(false, stations.all.len()), Scratch::<Leg>::new());
        let mut passed_at = FxHashMap::<u32, usize>::default();
        for (first, station) in (0..).zip(&stations.all) {
            if station.flow == 0 || is_used[first as usize] {
                continue;
            }
            let [from, to] = if station.flow > 0 { [first, first + 1] } else { [first + 1, first] };
            let mut leg = Leg { from, to, is_at_junction: false };
            loop {
                leg = stations.after(leg)?;
                if std::mem::replace(&mut is_used[leg.arcs().start], true) {
                    return Err(Stop::NotPlain);
                }
                if leg.is_at_junction {
                    // A loop is closed whenever the walk comes back to a junction that it has passed.
                    let vertex = |leg: &Leg| leg.from.min(stations.all[leg.from as usize].twin);
                    let is_open = |&place: &usize| walk.get(place).is_some_and(|old| vertex(old) == vertex(&leg));
                    if let Some(start) = passed_at.get(&vertex(&leg)).copied().filter(is_open) {
                        loops.close(&mut walk[start..], edges, stations)?;
                        walk.truncate(start);
                    }
                    passed_at.insert(vertex(&leg), walk.len());
                }
                match walk.last_mut().filter(|last| last.to == leg.from) {
                    Some(last) => last.to = leg.to,
                    None => walk.push(leg),
                }
                if leg.from == from && leg.to == to {
                    break;
                }
            }
            loops.close(&mut walk, edges, stations)?;
            walk.clear();
        }
        Ok(loops)
    }

    fn close(&mut self, mut legs: &mut [Leg], edges: &Edges, stations: &Stations) -> Attempt<()> {
        if let [first, .., last] = legs
            && last.to == first.from
        {
            (first.from, first.is_at_junction) = (last.from, last.is_at_junction);
            legs = legs.split_last_mut().map_or(&mut [], |(_, rest)| rest);
        }
        let start = stations.all[legs[0].from as usize].point;
        let (mut bounds, mut leftmost, mut rank) =
            (Bounds::at(start), (Point::new(f64::INFINITY, 0.0), None), u32::MAX);
        let mut before = legs[legs.len() - 1];
        for &leg in &*legs {
            let (arcs, station) = (leg.arcs(), &stations.all[leg.from as usize]);
            let joint = |edge: usize| (edges.all[edge].ends[1], Some(Turn::Joint(edge, leg.is_forward())));
            let first = match station.is_crossing() {
                true => (
                    station.point,
                    Some(Turn::Known((before.is_forward() == leg.is_forward()) != station.is_crossed_leftwards)),
                ),
                false => joint(station.edge.max(stations.all[station.twin as usize].edge) as usize),
            };
            let mut visit = |vertex: (Point, Option<Turn>)| {
                bounds = bounds.including(vertex.0);
                leftmost = if precedes(vertex.0, leftmost.0) { vertex } else { leftmost };
            };
            visit(first);
            (stations.all[arcs.start].edge..stations.all[arcs.end].edge).for_each(|edge| visit(joint(edge as usize)));
            (before, rank) = (leg, rank.min(arcs.start as u32));
        }
        let is_outer = leftmost.1.ok_or(Stop::NotPlain)?.is_left(edges)?;
        self.all.push(Loop { legs: self.legs.len()..self.legs.len() + legs.len(), is_outer, bounds, rank, face: rank });
        self.legs.extend_from_slice(legs);
        Ok(())
    }
}

/// The way that a loop turns at a vertex. At its leftmost one, that is the way it runs round.
#[derive(Clone, Copy)]
enum Turn {
    Known(bool),
    /// At the end of this edge, which the loop passes forwards or not.
    Joint(usize, bool),
}

impl Turn {
    fn is_left(self, edges: &Edges) -> Attempt<bool> {
        let (edge, is_forward) = match self {
            Self::Known(is_left) => return Ok(is_left),
            Self::Joint(edge, is_forward) => (&edges.all[edge], is_forward),
        };
        let next = &edges.all[edge.next as usize];
        let heights = [edge.ends[0].y - edge.ends[1].y, next.ends[1].y - edge.ends[1].y];
        if heights[0].min(heights[1]) <= 0.0 && heights[0].max(heights[1]) >= 0.0 && heights[0] != heights[1] {
            return Ok((heights[0] > heights[1]) == is_forward);
        }
        let ([arriving, leaving], tolerance) = ([edge, next].map(|edge| edges.span(edge)), &edges.tolerance);
        match plainly_apart(&arriving, &leaving, tolerance.band)
            .unwrap_or_else(|| contact(&arriving, &leaving, tolerance).side)
        {
            Side::Within => Err(Stop::NotPlain),
            side => Ok((side == Side::Above) == is_forward),
        }
    }
}
