//! Nodes at which a vertex lies, or more than two edges meet. Their halves are ordered as the sweep orders a fan.

use super::edges::{Edges, are_within};
use super::stations::{Stations, chain_of, opposite};
use super::{Attempt, NONE, require};
use crate::contact::{contact, plainly_apart};
use crate::curve::Curve;
use crate::math::{Point, distance};
use crate::monotone::{MonotoneArc, Side};
use crate::parallel;
use crate::workspace::{Scratch, reusable};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::ops::Range;

/// Ordering takes time quadratic in this, so a larger knot is for the sweep.
const MOST_STATIONS: usize = 32;

/// A half, as far as its first vertex or station.
#[derive(Clone, Copy)]
struct Spoke<'a> {
    half: u32,
    arc: MonotoneArc<'a>,
    /// It runs along the spoke before it.
    coincides: bool,
}

/// A half's place in its ring.
#[derive(Clone, Copy)]
struct Place {
    half: u32,
    next: u32,
    /// It leads to the right, along the half before it.
    is_bundled: bool,
}

reusable!(Place);

impl Stations {
    /// `knotted` holds a knot's node in its upper bits, and one of its stations in the lower.
    pub(super) fn tie_knots(&mut self, edges: &mut Edges, knotted: &mut [u64]) -> Attempt<()> {
        if knotted.is_empty() {
            return Ok(());
        }
        knotted.sort_unstable();
        let is_same = |a: &u64, b: &u64| a >> 32 == b >> 32;
        knotted.chunk_by(is_same).try_for_each(|knot| self.gather(edges, knot))?;
        let start = |place: usize| {
            (place..knotted.len()).find(|&i| i == 0 || !is_same(&knotted[i - 1], &knotted[i])).unwrap_or(knotted.len())
        };
        let order = |part: Range<usize>| -> Attempt<Scratch<Place>> {
            let mut rings = Scratch::new();
            let mut knots = knotted[start(part.start)..start(part.end)].chunk_by(is_same);
            knots.try_for_each(|knot| self.order(edges, knot, &mut rings)).map(|()| rings)
        };
        let mut rings = Scratch::with_capacity(2 * knotted.len());
        parallel::in_order(knotted.len(), 2 * knotted.len(), order, |own, _| {
            own.map(|own| rings.extend_from_slice(&own))
        })?;
        rings.iter().for_each(|&Place { half, next, .. }| self.all[half as usize / 2].next[half as usize % 2] = next);
        for bundle in rings.chunk_by(|_, next| next.is_bundled).filter(|bundle| bundle.len() > 1) {
            let first = self.bundled.len() as u32;
            self.bundled.extend(bundle.iter().map(|place| place.half));
            bundle.iter().for_each(|place| self.all[chain_of(place.half)].bundle = self.bundles.len() as u32);
            self.bundles.push(first..self.bundled.len() as u32);
        }
        Ok(())
    }

    /// Moves a knot's stations to one point: that of an input vertex, if there is one.
    fn gather(&mut self, edges: &mut Edges, knot: &[u64]) -> Attempt<()> {
        let (node, members) = ((knot[0] >> 32) as u32, || knot.iter().map(|&member| member as u32 as usize));
        let is_joint = |index: usize| edges.is_joint(&self.all[index]);
        let joint = members().find(|&index| is_joint(index));
        let point = self.all
            [joint.or_else(|| members().find(|&index| self.all[index].is_vertex())).unwrap_or(knot[0] as u32 as usize)]
        .point;
        require(
            knot.len() <= MOST_STATIONS && members().all(|index| are_within(self.all[index].point, point, edges.same)),
        )?;
        self.nodes[node as usize].radius +=
            members().map(|index| distance(self.all[index].point, point)).fold(0.0, f64::max);
        for index in members() {
            let station = &mut self.all[index];
            (station.point, station.node, station.is_at_joint) = (point, node, joint.is_some());
            for (end, edge) in
                station.edges.into_iter().enumerate().filter(|&(_, edge)| edge != NONE && station.is_vertex())
            {
                edges.all[edge as usize].ends[end] = point;
            }
        }
        Ok(())
    }

    /// Where a half reaches its first vertex or station, with its support's parameters at both ends.
    #[inline]
    pub(super) fn reach(&self, edges: &Edges, half: u32) -> (Point, [f64; 2]) {
        let (way, [here, there]) = (half as usize % 2, [half, opposite(half)].map(|half| &self.all[half as usize / 2]));
        let edge = &edges.all[here.edges[way] as usize];
        let range = edges.pieces.range(edge.piece);
        let from = if here.is_vertex() { range[way] } else { here.parameter };
        let is_inner = there.edges == [here.edges[way]; 2];
        if is_inner { (there.point, [from, there.parameter]) } else { (edge.ends[1 - way], [from, range[1 - way]]) }
    }

    pub(super) fn arc<'a>(&self, edges: &Edges<'a>, half: u32) -> Attempt<MonotoneArc<'a>> {
        let (here, (end, range)) = (&self.all[half as usize / 2], self.reach(edges, half));
        require(here.point != end)?;
        Ok(edges.arc_between(&edges.all[here.edges[half as usize % 2] as usize], [here.point, end], range))
    }

    /// Adds a knot's ring to `rings`.
    fn order(&self, edges: &Edges, knot: &[u64], rings: &mut Vec<Place>) -> Attempt<()> {
        let mut fans: [SmallVec<[Spoke; 6]>; 2] = Default::default();
        for station in knot.iter().map(|&member| member as u32) {
            let here = &self.all[station as usize];
            for half in (0..2).filter(|&way| here.edges[way as usize] != NONE).map(|way| 2 * station + way) {
                let arc = self.arc(edges, half)?;
                self.insert(
                    edges,
                    Spoke { half, arc, coincides: false },
                    &mut fans[usize::from(arc.from != here.point)],
                )?;
            }
        }
        let place = |spoke: &Spoke, leads_right: bool| Place {
            half: spoke.half,
            next: NONE,
            is_bundled: leads_right && spoke.coincides,
        };
        let first = rings.len();
        rings.extend(
            fans[0].iter().map(|spoke| place(spoke, true)).chain(fans[1].iter().rev().map(|spoke| place(spoke, false))),
        );
        let mut next = rings[first].half;
        rings[first..].iter_mut().rev().for_each(|place| place.next = std::mem::replace(&mut next, place.half));
        Ok(())
    }

    /// Keeps a fan in order from the bottom up. Chains that coincide go by their numbers, the same at both their ends.
    fn insert<'a>(&self, edges: &Edges, mut spoke: Spoke<'a>, fan: &mut SmallVec<[Spoke<'a>; 6]>) -> Attempt<()> {
        let mut place = fan.len();
        while let Some(lower) = place.checked_sub(1).map(|below| &fan[below]) {
            let order = self.compare(edges, &spoke, lower)?;
            spoke.coincides = order.is_eq();
            if order.is_ge() {
                break;
            }
            place -= 1;
        }
        // Stations come in order, so this chain has the highest number of any that it could coincide with.
        require(
            fan.get(place).is_none_or(|upper| !upper.coincides)
                && (!spoke.coincides || chain_of(fan[place - 1].half) < chain_of(spoke.half)),
        )?;
        fan.insert(place, spoke);
        Ok(())
    }

    fn compare(&self, edges: &Edges, a: &Spoke, b: &Spoke) -> Attempt<Ordering> {
        let (tolerance, (first, second)) = (&edges.tolerance, (&a.arc, &b.arc));
        let side = match plainly_apart(first, second, tolerance.band) {
            Some(side) => side,
            None if self.coincide(edges, [a, b]) => return Ok(Ordering::Equal),
            None => {
                let contact = contact(first, second, tolerance);
                require(contact.meetings.is_empty())?;
                contact.side
            }
        };
        require(side != Side::Within)?;
        Ok(if side == Side::Above { Ordering::Greater } else { Ordering::Less })
    }

    /// Only on one line, one circle or copies of one Bézier: that cannot be the horn of a tangency, and the result
    /// needs no vertex where it passes from one to the other.
    fn coincide(&self, edges: &Edges, [a, b]: [&Spoke; 2]) -> bool {
        let end = |spoke: &Spoke| self.all[opposite(spoke.half) as usize / 2];
        let edge = |spoke: &Spoke| self.all[spoke.half as usize / 2].edges[spoke.half as usize % 2];
        let is_whole = |spoke: &Spoke| end(spoke).edges[1 - spoke.half as usize % 2] == edge(spoke);
        let [first, second] = [a, b].map(|spoke| edges.pieces.curve(edges.all[edge(spoke) as usize].curve));
        let are_copies = |a: &[Point], b: &[Point]| {
            let is_near = |(a, b): (&Point, &Point)| are_within(*a, *b, edges.same);
            a.len() == b.len() && (a.iter().zip(b).all(is_near) || a.iter().rev().zip(b).all(is_near))
        };
        let is_alike = || match (first, second) {
            (Curve::Arc(a), Curve::Arc(b)) => {
                (a.radius() - b.radius()).abs() <= edges.same && are_within(a.center(), b.center(), edges.same)
            }
            (Curve::Bezier(a), Curve::Bezier(b)) => {
                !first.is_general_spline() && !second.is_general_spline() && are_copies(a.points(), b.points())
            }
            _ => false,
        };
        let bulge_alike = || {
            let bulges = [a, b].map(|spoke| spoke.arc.probe(spoke.arc.length() / 2.0).across);
            (bulges[0] - bulges[1]).abs() <= 2.0 * edges.same
        };
        is_whole(a)
            && is_whole(b)
            && end(a).node == end(b).node
            && end(a).node != NONE
            && (matches!((first, second), (Curve::Line(_), Curve::Line(_))) || (is_alike() && bulge_alike()))
    }
}
