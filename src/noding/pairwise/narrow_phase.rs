//! The narrow phase: finds where two edges whose boxes overlap cross or meet.
//!
//! A pair that comes within the merge radius in any other way is a *fault*, and both its edges are dirty. The band is that
//! wide here so that no vertex is left beside a crossing which it would swallow.

use super::boxes::Boxes;
use super::crossing::{Chords, have_no_common_direction};
use super::edges::{Edge, Edges, are_within};
use super::{Attempt, Stop, require, require_sparse};
use crate::budget::Budget;
use crate::contact::{Meeting, contact, plainly_apart};
use crate::math::tolerance::Tolerance;
use crate::math::{Point, cross, greater, lesser, precedes};
use crate::monotone::{MonotoneArc, PieceId, Side};
use crate::parallel;
use crate::planar::Vertex;
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

/// The monotone arcs that are kept for later pairs. Pairs come strip by strip, so an edge's are close together.
const KEPT_ARCS: usize = 32;
/// Stands for the parameter at the start of an edge.
pub(super) const AT_START: f64 = f64::NEG_INFINITY;

/// A crossing, a tangency, or the start of the first edge lying on the second.
#[derive(Clone, Copy)]
pub(super) struct Intersection {
    pub point: Point,
    /// The most by which the point misses either curve.
    pub radius: f64,
    pub edges: [PieceId; 2],
    /// Of each edge's support.
    pub parameters: [f64; 2],
    /// Of the angle from the first edge to the second, at a crossing; otherwise infinite.
    pub sine: f64,
}

reusable!(Intersection);

impl Intersection {
    fn junction(point: Point, radius: f64, edges: [PieceId; 2], parameters: [f64; 2]) -> Self {
        Self { point: point.map(|c| c + 0.0), radius, edges, parameters, sine: f64::INFINITY }
    }

    #[inline]
    pub(super) fn is_crossing(&self) -> bool {
        self.sine.is_finite()
    }

    #[inline]
    pub fn vertex(&self) -> Vertex {
        Vertex { radius: self.radius, is_contact: self.parameters[0] != AT_START, ..Vertex::at(self.point) }
    }
}

#[derive(Default)]
struct Found {
    intersections: Scratch<Intersection>,
    faults: Vec<PieceId>,
}

struct NarrowPhase<'s, 'a> {
    edges: &'s Edges<'a>,
    /// The edge whose arc is kept under each value of an edge's last bits, and the place of that arc.
    owners: [PieceId; KEPT_ARCS],
    places: [u8; KEPT_ARCS],
    arcs: smallvec::SmallVec<[MonotoneArc<'a>; KEPT_ARCS]>,
    found: Found,
}

impl Edges<'_> {
    /// Gives the intersections of all pairs but the faults, and marks the edges of those.
    pub fn narrow_phase(&mut self, boxes: &Boxes, budget: &mut Budget) -> Attempt<Scratch<Intersection>> {
        let (mut all, edges) = (None::<Found>, &*self);
        let examine = |strips: Range<usize>| -> Attempt<Found> {
            let (owners, places) = ([PieceId::NONE; KEPT_ARCS], [0; KEPT_ARCS]);
            let mut phase = NarrowPhase { edges, owners, places, arcs: Default::default(), found: Found::default() };
            boxes.overlaps(strips, |pairs| pairs.iter().try_for_each(|&pair| phase.examine(pair)))?;
            Ok(phase.found)
        };
        parallel::in_order(boxes.strip_count(), edges.all.len(), examine, |found, done| {
            let found = found?;
            let all = match &mut all {
                Some(all) => {
                    all.intersections.extend_from_slice(&found.intersections);
                    all.faults.extend(found.faults);
                    all
                }
                none => none.insert(found),
            };
            // The sweep counts fewer where curves overlap, so it is the one to refuse.
            require_sparse(budget.allow_crossings(all.intersections.len()).is_ok())?;
            require(edges.may_repair(all.faults.len()))?;
            Ok::<(), Stop>(budget.stride(done)?)
        })?;
        let Found { mut intersections, faults } = all.unwrap_or_default();
        intersections.trim();
        self.mark_dirty(faults).map(|_| intersections)
    }
}

/// Whether two edges, of which `b` follows `a`, plainly have only that vertex in common.
#[inline]
fn lead_apart(a: &Edge, b: &Edge, margin: f64) -> bool {
    let (u, v) = (a.ends[1] - a.ends[0], b.ends[1] - b.ends[0]);
    let goes_on = |u: f64, v: f64| (lesser(u, v) > margin) | (greater(u, v) < -margin);
    goes_on(u.x, v.x) | goes_on(u.y, v.y)
        || ((u.x * v.x >= 0.0) | (u.y * v.y >= 0.0)) & !b.box_holds(a.ends[0], margin) & !a.box_holds(b.ends[1], margin)
}

impl<'a> NarrowPhase<'_, 'a> {
    #[inline]
    fn examine(&mut self, pair: [PieceId; 2]) -> Attempt<()> {
        let (edges, tolerance) = (self.edges, &self.edges.tolerance.as_wide_as_merge());
        // The one that the other follows goes first, or else the earlier.
        let (low, high) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
        let (a, b) = (&edges.all[low], &edges.all[high]);
        let (pair, a, b) = if b.next == low { ([high, low], b, a) } else { ([low, high], a, b) };
        let is_degenerate = a.is_degenerate | b.is_degenerate;
        if !is_degenerate && a.next == pair[1] && lead_apart(a, b, tolerance.merge()) {
            return Ok(());
        }
        let known = self.found.intersections.len();
        if is_degenerate || self.meet(pair, tolerance).is_err() {
            self.found.intersections.truncate(known);
            self.found.faults.extend(pair);
            return require(edges.may_repair(self.found.faults.len()));
        }
        Ok(())
    }

    /// Adds the intersections of a pair, and fails if it is a fault.
    fn meet(&mut self, pair: [PieceId; 2], tolerance: &Tolerance) -> Attempt<()> {
        let (edges, band) = (self.edges, tolerance.band);
        let [a, b] = pair.map(|index| &edges.all[index]);
        if are_within(a.ends[0], b.ends[0], tolerance.merge()) {
            require(are_within(a.ends[0], b.ends[0], edges.coincidence))?;
            let radius = (a.ends[0] - b.ends[0]).norm();
            self.found.intersections.push(Intersection::junction(a.ends[0], radius, pair, [AT_START; 2]));
        }
        let are_lines = a.is_line & b.is_line;
        if are_lines {
            match Chords::of([a, b], band) {
                Chords::Apart => return Ok(()),
                Chords::Crossing(fractions) if self.add_crossing(pair, fractions) => return Ok(()),
                _ => {}
            }
        } else if a.next != pair[1] && edges.add_circle_crossings(pair, band, &mut self.found.intersections) {
            return Ok(());
        }
        let places = self.places_of(pair);
        let is_apart = plainly_apart(&self.arcs[places[0]], &self.arcs[places[1]], band).is_some();
        if is_apart && !a.ends.iter().any(|end| b.ends.contains(end)) {
            return Ok(());
        }
        // Every vertex starts one edge, whose box holds it.
        let met = [
            self.add_start([pair[0], pair[1]], places[1], tolerance)?,
            self.add_start([pair[1], pair[0]], places[0], tolerance)?,
        ];
        // Lines meet once at most, and so do a rising edge and a falling one.
        let meet_once = are_lines || self.arcs[places[0]].rise != self.arcs[places[1]].rise;
        if is_apart || (meet_once && (met != [false; 2] || are_within(a.ends[1], b.ends[1], edges.coincidence))) {
            return Ok(());
        }
        if have_no_common_direction(&self.arcs[places[0]], &self.arcs[places[1]])
            && let Chords::Crossing(fractions) = Chords::of([a, b], band)
            && met == [false; 2]
            && self.add_crossing(pair, fractions)
        {
            return Ok(());
        }
        self.add_contact(pair, places, tolerance)
    }

    /// Adds the crossing near that of the chords, and tells whether there is one clear of the ends.
    #[inline]
    fn add_crossing(&mut self, pair: [PieceId; 2], fractions: [f64; 2]) -> bool {
        let crossing = self.edges.crossing_near(pair, fractions);
        // One that is at an end is that end's matter.
        let is_inner = |found: &Intersection| {
            pair.iter()
                .flat_map(|&edge| self.edges.all[edge].ends)
                .all(|end| !are_within(end, found.point, self.edges.tolerance.merge()))
        };
        crossing.filter(is_inner).map(|found| self.found.intersections.push(found)).is_some()
    }

    /// Tells whether the first edge starts on the second, whose arc is at `place`, and adds a junction if that is between
    /// the ends of the second. Fails on a near miss.
    #[inline]
    fn add_start(&mut self, pair: [PieceId; 2], place: usize, tolerance: &Tolerance) -> Attempt<bool> {
        let (point, edge) = (self.edges.all[pair[0]].ends[0], &self.edges.all[pair[1]]);
        if !edge.box_holds(point, tolerance.band) {
            return Ok(false);
        }
        if let Some(&end) = edge.ends.iter().find(|&&end| are_within(point, end, tolerance.merge())) {
            return require(are_within(point, end, self.edges.coincidence)).map(|()| true);
        }
        if self.arcs[place].side(point, tolerance.band) != Side::Within {
            return Ok(false);
        }
        let (t, radius, _) = self.edges.locate(edge, point);
        require(radius <= self.edges.coincidence)?;
        self.found.intersections.push(Intersection::junction(point, radius, pair, [AT_START, t]));
        Ok(true)
    }

    /// Adds the crossings and touches that the general contact test finds, and fails on a near miss. An end that lies on
    /// the other edge is left to [`Self::add_start`].
    fn add_contact(&mut self, pair: [PieceId; 2], places: [usize; 2], tolerance: &Tolerance) -> Attempt<()> {
        let [a, b] = pair.map(|index| &self.edges.all[index]);
        let [first, second] = places.map(|place| &self.arcs[place]);
        // A rising arc and a falling one can only be compared where the sweep line would hold both.
        if first.rise != second.rise && !(precedes(first.from, second.to) && precedes(second.from, first.to)) {
            return Ok(());
        }
        let contact = contact(first, second, tolerance);
        require(contact.side != Side::Within || [a.next, b.next] != [pair[1], pair[0]])?;
        let mut turns_left = (contact.side == Side::Above) == (a.is_forward() == b.is_forward());
        // An end in the band may be a near miss, with a crossing just before it.
        let is_junction = |arc: usize, end: usize| {
            let (point, other) = ([[first.from, first.to], [second.from, second.to]][arc][end], [second, first][arc]);
            let (edge, coincidence) = ([b, a][arc], self.edges.coincidence);
            edge.ends.iter().any(|&end| are_within(point, end, coincidence))
                || (edge.box_holds(point, tolerance.band)
                    && other.side(point, tolerance.band) == Side::Within
                    && self.edges.locate(edge, point).1 <= coincidence)
        };
        let end_near = |point: Point| {
            [first.from, first.to, second.from, second.to]
                .iter()
                .position(|&end| are_within(end, point, tolerance.band))
        };
        for meeting in contact.meetings {
            match meeting {
                Meeting::End { arc, end } => require(is_junction(arc, end))?,
                Meeting::Touch(point) if end_near(point).is_some() => {
                    require(end_near(point).is_some_and(|place| is_junction(place / 2, place % 2)))?
                }
                Meeting::Touch(point) => {
                    let [(s, s_miss, _), (t, t_miss, _)] = [a, b].map(|edge| self.edges.locate(edge, point));
                    require(s_miss + t_miss <= self.edges.coincidence)?;
                    self.found.intersections.push(Intersection::junction(point, s_miss.max(t_miss), pair, [s, t]));
                }
                Meeting::Crossing(point) => {
                    let [(s, s_miss, u), (t, t_miss, v)] = [a, b].map(|edge| self.edges.locate(edge, point));
                    let (point, sine) = (point.map(|c| c + 0.0), cross(u, v) / (u.norm() * v.norm()));
                    require(s_miss + t_miss <= tolerance.band && if turns_left { sine > 0.0 } else { sine < 0.0 })?;
                    self.found.intersections.push(Intersection {
                        point,
                        radius: s_miss.max(t_miss),
                        edges: pair,
                        parameters: [s, t],
                        sine,
                    });
                    turns_left = !turns_left;
                }
            }
        }
        Ok(())
    }

    /// Where the monotone arcs of a pair are kept. It makes those that are not.
    #[inline]
    fn places_of(&mut self, pair: [PieceId; 2]) -> [usize; 2] {
        let first = pair[0].index() % KEPT_ARCS;
        let second = Some(pair[1].index() % KEPT_ARCS).filter(|&slot| slot != first).unwrap_or(first ^ 1);
        for (slot, index) in [(first, pair[0]), (second, pair[1])] {
            if self.owners[slot] != index {
                let arc = self.edges.arc(&self.edges.all[index]);
                if std::mem::replace(&mut self.owners[slot], index) == PieceId::NONE {
                    self.places[slot] = self.arcs.len() as u8;
                    self.arcs.push(arc);
                } else {
                    self.arcs[usize::from(self.places[slot])] = arc;
                }
            }
        }
        [usize::from(self.places[first]), usize::from(self.places[second])]
    }
}
