//! Gives each hole to the face that it is in.

use super::boxes::Boxes;
use super::edges::Edges;
use super::loops::{Leg, Loop, Loops};
use super::stations::Stations;
use super::{Attempt, NONE, Stop, require};
use crate::workspace::Scratch;

/// Up to this many pairs of an outer loop and a hole are all tried.
const FEW_PAIRS: usize = 512;

const SEVERAL: u32 = u32::MAX - 1;

impl Loop {
    fn box_holds(&self, other: &Self) -> bool {
        self.bounds.min() <= other.bounds.min() && other.bounds.max() <= self.bounds.max()
    }
}

impl Loops {
    /// Mostly just one outer loop's box holds a hole's. Otherwise a ray tells which loops it is in.
    pub(super) fn nest(&mut self, edges: &Edges, stations: &Stations, boxes: &Boxes) -> Attempt<()> {
        let holes = self.all.iter().filter(|ring| !ring.is_outer).count();
        if holes > 0 {
            let (mut around, mut looks_left) = (self.boxes_around(holes, edges)?, boxes.ray_budget());
            let loop_of = around.contains(&SEVERAL).then(|| self.loop_of_each_chain(stations));
            for hole in (0..self.all.len()).filter(|&ring| !self.all[ring].is_outer) {
                if let Some(loop_of) = loop_of.as_ref().filter(|_| around[hole] == SEVERAL) {
                    let chains = self.legs[self.all[hole].legs.clone()].iter().flat_map(Leg::chains);
                    let ray = stations.ray(edges, boxes, chains, true, &mut looks_left)?;
                    let chains = ray.below.iter().flat_map(|&edge| stations.chains_on(edges, edge as usize));
                    let crossed = chains.filter(|(_, [from, to])| (from.x <= ray.point.x) != (to.x <= ray.point.x));
                    around[hole] = self.innermost(crossed.map(|(chain, _)| loop_of[chain]).collect());
                }
            }
            for ring in 0..self.all.len() {
                let outer = if self.all[ring].is_outer { ring } else { around[ring] as usize };
                self.all[ring].face = self.all.get(outer).ok_or(Stop::NotPlain)?.rank;
            }
        }
        self.all.sort_unstable_by_key(|ring| (ring.face, !ring.is_outer, ring.rank));
        Ok(())
    }

    /// For each hole, the outer loop whose box holds its own.
    fn boxes_around(&self, holes: usize, edges: &Edges) -> Attempt<Scratch<u32>> {
        let mut around = Scratch::filled(NONE, self.all.len());
        let mut note = |outer: u32, hole: u32| {
            let (a, b) = (&self.all[outer as usize], &self.all[hole as usize]);
            if a.is_outer && !b.is_outer && a.box_holds(b) {
                around[hole as usize] = if around[hole as usize] == NONE { outer } else { SEVERAL };
            }
        };
        let (count, outers) = (self.all.len() as u32, self.all.len() - holes);
        if outers * self.all.len() <= FEW_PAIRS.max(4 * self.all.len()) {
            for outer in (0..count).filter(|&ring| self.all[ring as usize].is_outer) {
                (0..count).for_each(|hole| note(outer, hole));
            }
            return Ok(around);
        }
        let boxes = Boxes::new(self.all.iter().map(|ring| (ring.bounds, ring.bounds.max().y)), edges.bounds, 0.0);
        require(boxes.are_sparse())?;
        boxes.overlaps(0..boxes.strip_count(), |pairs| {
            pairs.iter().flat_map(|&[a, b]| [(a, b), (b, a)]).for_each(|(outer, hole)| note(outer, hole));
            Ok(())
        })?;
        Ok(around)
    }

    fn loop_of_each_chain(&self, stations: &Stations) -> Scratch<u32> {
        let mut loop_of = Scratch::filled(NONE, stations.all.len());
        for (ring, index) in self.all.iter().zip(0..) {
            self.legs[ring.legs.clone()].iter().for_each(|leg| loop_of[leg.chains()].fill(index));
        }
        loop_of
    }

    /// Of the outer loops that a ray crossed an odd number of times, the one whose box is in all the others'.
    fn innermost(&self, mut crossed: Scratch<u32>) -> u32 {
        crossed.retain(|&ring| self.all.get(ring as usize).is_some_and(|ring| ring.is_outer));
        crossed.sort_unstable();
        let around = || crossed.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1).map(|run| run[0]);
        let holds = |a: u32, b: u32| self.all[a as usize].box_holds(&self.all[b as usize]);
        let inner = around().reduce(|a, b| if holds(a, b) { b } else { a });
        // Loops that touch can have the same box, and then it tells nothing.
        inner.filter(|&inner| around().all(|other| other == inner || !holds(inner, other))).unwrap_or(NONE)
    }
}
