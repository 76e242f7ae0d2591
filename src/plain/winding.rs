//! Which side of each arc is filled. One ray finds the windings beside a contour; from there they are carried along it,
//! and across to each contour that it crosses.

use super::boxes::Boxes;
use super::edges::Edges;
use super::stations::Stations;
use super::{Attempt, Stop};
use crate::math::{Point, lerp};
use crate::monotone::Side;
use crate::sweep::Watch;
use crate::topology::Tally;
use crate::workspace::{Scratch, reusable};
use smallvec::SmallVec;

/// Places from which a ray is tried, before the contours are left to the sweep.
const TRIES: usize = 6;

/// A walk once round a contour, on its right.
#[derive(Clone, Copy)]
struct Walk {
    /// The station whose arc is next.
    at: u32,
    first: u32,
    is_done: bool,
    operand: u32,
    /// What undoes the step onto this contour.
    back: (u32, i32),
}

reusable!(Walk, bool);

/// The middle of an arc's part of one edge, and the edges below it.
pub(super) struct Ray {
    pub arc: usize,
    pub point: Point,
    pub edge: usize,
    pub below: SmallVec<[u32; 32]>,
}

impl Stations {
    /// A ray down from one of these arcs, from a point that no other edge is near.
    pub(super) fn ray(
        &self,
        edges: &Edges,
        boxes: &Boxes,
        arcs: impl Iterator<Item = usize>,
        looks_left: &mut usize,
    ) -> Attempt<Ray> {
        let on_edges =
            |arc: usize| (self.all[arc].edge as usize..=self.all[arc + 1].edge as usize).map(move |edge| (arc, edge));
        let middle = |(arc, index): (usize, usize)| {
            let (edge, range) = (&edges.all[index], edges.pieces.range(edges.all[index].piece));
            let own = |end: usize| {
                Some(&self.all[arc + end]).filter(|station| station.is_crossing() && station.edge as usize == index)
            };
            let [from, to] = [0, 1].map(|end| {
                own(end).map_or((range[end], edge.ends[end].x), |station| (station.parameter, station.point.x))
            });
            let carrier = edges.carrier(edge);
            let point = carrier.start + carrier.motion(lerp(from.0, to.0, 0.5)).0;
            let room = (point.x - from.1.min(to.1)).min(from.1.max(to.1) - point.x);
            (room > edges.tolerance.band).then_some((arc, index, point))
        };
        'tries: for (arc, edge, point) in arcs.flat_map(on_edges).filter_map(middle).take(TRIES) {
            let mut below = SmallVec::new();
            for index in boxes.on_ray(point, looks_left)?.filter(|&index| index != edge) {
                let other = &edges.all[index];
                let side = match other.box_holds(point, edges.tolerance.noise()) {
                    true => edges.span(other).side(point, edges.tolerance.noise()),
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
            return Ok(Ray { arc, point, edge, below });
        }
        Err(Stop::NotPlain)
    }

    /// Leaves the tally as it found it.
    pub(super) fn set_flows(
        &mut self,
        edges: &Edges,
        boxes: &Boxes,
        tally: &mut impl Tally,
        watch: &mut Watch,
    ) -> Attempt<()> {
        let (mut is_seen, mut looks_left) = (Scratch::filled(false, edges.contours.len()), boxes.ray_budget());
        let mut walks = Scratch::new();
        for (index, contour) in edges.contours.iter().enumerate() {
            if std::mem::replace(&mut is_seen[index], true) {
                continue;
            }
            watch.step()?;
            let first = self.starts[contour.range.start] as usize;
            let ray = self.ray(edges, boxes, first..self.all[first].twin as usize, &mut looks_left)?;
            // The right of an edge that runs leftwards is above it.
            let own = Some(ray.edge as u32).filter(|_| !edges.all[ray.edge].is_forward());
            let climb = |tally: &mut _, way: i32| {
                for edge in ray.below.iter().copied().chain(own) {
                    Tally::cross(
                        tally,
                        edges.operand(edge),
                        if edges.all[edge as usize].is_forward() { way } else { -way },
                    );
                }
            };
            climb(tally, 1);
            walks.push(Walk {
                at: ray.arc as u32,
                first: ray.arc as u32,
                is_done: false,
                operand: contour.operand as u32,
                back: (0, 0),
            });
            self.walk(edges, &mut walks, &mut is_seen, tally);
            climb(tally, -1);
        }
        Ok(())
    }

    /// Each closed walk ends with the windings that it began with, so one tally serves however many operands there are.
    fn walk(&mut self, edges: &Edges, walks: &mut Vec<Walk>, is_seen: &mut [bool], tally: &mut impl Tally) {
        while let Some(walk) = walks.last_mut() {
            if walk.is_done {
                tally.cross(walk.back.0 as usize, walk.back.1);
                walks.pop();
                continue;
            }
            let (operand, right) = (walk.operand as usize, tally.is_filled());
            tally.cross(operand, 1);
            self.all[walk.at as usize].flow = i8::from(tally.is_filled()) - i8::from(right);
            tally.cross(operand, -1);
            let station = self.all[walk.at as usize + 1];
            walk.at = if station.is_crossing() { walk.at + 1 } else { station.twin };
            walk.is_done = walk.at == walk.first;
            if !station.is_crossing() {
                continue;
            }
            let contour = edges.all[self.all[station.twin as usize].edge as usize].contour as usize;
            let other = edges.contours[contour].operand;
            tally.cross(other, if station.is_crossed_leftwards { -1 } else { 1 });
            if !std::mem::replace(&mut is_seen[contour], true) {
                let (over, step) = if station.is_crossed_leftwards { (operand, 1) } else { (other, -1) };
                tally.cross(over, step);
                walks.push(Walk {
                    at: station.twin,
                    first: station.twin,
                    is_done: false,
                    operand: other as u32,
                    back: (over as u32, -step),
                });
            }
        }
    }
}
