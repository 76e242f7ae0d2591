//! Finds the arc of a fillet or the line of a chamfer, and the two places where it leaves the loop.
//!
//! A fillet is found by rolling a disc along one arm, away from the corner, until it just clears the other. The
//! *clearance* is the signed distance from the disc's centre to the other arm, less the radius. It is negative at the
//! corner, and its first root is the fillet nearest to the corner.

use super::outline::{Arm, Corner, Outline, Place};
use super::{Job, Treatment};
use crate::budget::Budget;
use crate::curve::{CircularArc, Curve, Line, Ruler};
use crate::error::Result;
use crate::math::solve::bracketed;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, cross, distance, left, lerp, turn_between};
use std::f64::consts::{FRAC_PI_2, TAU};

/// The disc moves at most this fraction of its radius, or of its distance from the corner, in one step. With more, it
/// could pass a place where it fits; less only takes longer.
const STRIDE: f64 = 0.25;

/// A curve in the place of a corner.
pub(super) struct Blend<'a> {
    pub outline: &'a Outline<'a>,
    pub corner: Corner,
    /// Where it leaves the loop, and where it joins it again.
    pub ends: [Place; 2],
    /// The centre, the radius and the sweep of a fillet.
    arc: Option<(Point, f64, f64)>,
}

impl<'a> Blend<'a> {
    /// The blends of some corners of a loop, without those that are too small to change it.
    pub fn at_corners(
        job: &Job,
        outline: &'a Outline<'a>,
        corners: &[Corner],
        budget: &mut Budget,
    ) -> Result<Vec<Self>> {
        let needs_ruler = job.treatment == Treatment::Chamfer && !corners.is_empty();
        let (ruler, mut blends) = (needs_ruler.then(|| Ruler::new(outline.ring.curves())), Vec::new());
        for &corner in corners {
            budget.step()?;
            let blend = match &ruler {
                Some(ruler) => Self::chamfer(job, outline, corner, ruler),
                None => Self::fillet(job, outline, corner, budget)?,
            };
            let blend =
                blend.ok_or_else(|| job.misfit(outline, &corner, "a side is too short or bends too tightly"))?;
            if blend.ends.iter().any(|end| distance(end.point, corner.point) > job.tolerance.merge()) {
                blends.push(blend);
            }
        }
        Ok(blends)
    }

    pub fn curve(&self) -> Curve {
        let ends = self.ends.map(|end| end.point);
        self.arc.map_or(Line::between(ends), |(center, radius, sweep)| CircularArc::about(center, radius, ends, sweep))
    }

    fn chamfer(job: &Job, outline: &'a Outline<'a>, corner: Corner, ruler: &Ruler) -> Option<Self> {
        let (total, count) = (ruler.total(), outline.edge_count());
        let length_to = |it: Place| it.edge.div_euclid(count) as f64 * total + ruler.length_to(outline.edge(&it), it.t);
        let [before, after] = outline.arms(&corner).map(|arm| {
            let (start, end) = (arm.place(0.0), arm.place(arm.end()));
            let length = length_to(start) + job.size * arm.direction();
            let spare = (length_to(end) - length) * arm.direction();
            if spare <= job.tolerance.merge() {
                return (spare >= -job.tolerance.merge()).then_some(end);
            }
            let on_line = arm.starts_with_line().then(|| along_line(&arm, job.size)).flatten();
            on_line.or_else(|| {
                let (laps, (edge, t)) = (length.div_euclid(total), ruler.locate(length.rem_euclid(total)));
                Some(Place {
                    edge: edge as isize + laps as isize * count,
                    t,
                    point: outline.ring.curves()[edge].point_at(t),
                })
            })
        });
        Some(Self { outline, corner, ends: [before?, after?], arc: None })
    }

    fn fillet(job: &Job, outline: &'a Outline<'a>, corner: Corner, budget: &mut Budget) -> Result<Option<Self>> {
        let ([before, after], radius) = (outline.arms(&corner), job.size);
        let offset = radius.copysign(corner.turn);
        if before.starts_with_line() && after.starts_with_line() {
            let [a, b] = [before, after].map(|arm| arm.station(0.0).heading);
            let setback = radius * (a - b).norm() / (a + b).norm();
            if let Some(ends) = along_line(&before, setback).zip(along_line(&after, setback)) {
                let arc = Some((ends.0.point + left(a) * offset, radius, corner.turn));
                return Ok(Some(Self { outline, corner, ends: ends.into(), arc }));
            }
        }
        // The foot on the other arm is followed locally, so a disc that loses it on one arm may keep it on the other.
        for (track, other) in [(before, after), (after, before)] {
            let Some(seat) = (Rolling { track, other, offset, tolerance: &job.tolerance }).first_seat(budget)? else {
                continue;
            };
            let [from, to] =
                if track.direction() < 0.0 { seat.positions } else { [seat.positions[1], seat.positions[0]] };
            let turn = turn_between(before.station(from).heading, after.station(to).heading);
            // Around a half turn, the angle between two directions can come out with either sign.
            let sweep = if turn * offset.signum() < -FRAC_PI_2 { turn + TAU.copysign(offset) } else { turn };
            let (ends, arc) = ([before.place(from), after.place(to)], Some((seat.center, radius, sweep)));
            return Ok(Some(Self { outline, corner, ends, arc }));
        }
        Ok(None)
    }
}

/// The place at a length from the corner on the line that an arm starts with, unless the line is shorter.
fn along_line(arm: &Arm, length: f64) -> Option<Place> {
    let (start, end) = (arm.place(0.0), arm.place(1.0));
    let (chord, full) = (end.point - start.point, distance(start.point, end.point));
    let place = Place { t: lerp(start.t, end.t, length / full), point: start.point + chord / full * length, ..start };
    (length <= full).then_some(place)
}

/// A disc that rolls along the `track`.
struct Rolling<'a> {
    track: Arm<'a>,
    other: Arm<'a>,
    /// The radius, positive if the disc is to the left of the loop.
    offset: f64,
    tolerance: &'a Tolerance,
}

/// One position of the disc.
#[derive(Clone, Copy)]
struct Seat {
    /// Where it touches the track, and the foot of its centre on the other arm.
    positions: [f64; 2],
    center: Point,
    clearance: f64,
    /// The sine of the angle between the arms there. The clearance grows while it is positive.
    spread: f64,
    /// How far the centre is from that of a disc which touches the other arm at the foot.
    miss: f64,
}

impl Rolling<'_> {
    /// The first position at which the disc touches both arms. Each step moves on along the track, so it ends.
    fn first_seat(&self, budget: &mut Budget) -> Result<Option<Seat>> {
        let (mut last, corner) = (self.seat(0.0, 0.0), self.track.station(0.0).point);
        while last.positions[0] < self.track.end() {
            let [from, foot] = last.positions;
            let stride = STRIDE * self.offset.abs().max(distance(last.center, corner));
            let mut to = self.track.step(from, true);
            while distance(self.center(to), last.center) > stride && from < lerp(from, to, 0.25) {
                to = lerp(from, to, 0.5);
            }
            // A foot that has run off the other arm, or was seen from behind it, says nothing about the next.
            let is_lost = foot == self.other.end() || last.clearance < -self.offset.abs();
            let guess = if is_lost { 0.0 } else { foot };
            let next = self.seat(to, guess);
            budget.steps(1 + (next.positions[1] - guess).abs() as usize)?;
            if let Some(seat) = self.seat_between(last, next, guess) {
                return Ok(Some(seat));
            }
            last = next;
        }
        Ok(Some(last).filter(|seat| self.touches(seat)))
    }

    /// A position in one step at which the disc touches both arms: a root of the clearance, or a maximum that is zero.
    fn seat_between(&self, last: Seat, mut next: Seat, guess: f64) -> Option<Seat> {
        let solve = |value: fn(Seat) -> f64, to: &Seat| {
            self.seat(bracketed(|at| value(self.seat(at, guess)), last.positions[0], to.positions[0], 0.0), guess)
        };
        // Near a double root, rounding would move the simple roots on either side by far more than the tolerance. So the
        // disc has come clear only when its clearance is above the noise.
        let is_clear = |seat: &Seat| seat.clearance > self.tolerance.noise();
        if is_clear(&last) {
            return None;
        }
        if last.spread > 0.0 && next.spread <= 0.0 {
            let widest = solve(|seat| seat.spread, &next);
            if is_clear(&widest) {
                next = widest;
            } else if self.touches(&widest) {
                return Some(widest);
            }
        }
        is_clear(&next).then(|| solve(|seat| seat.clearance, &next)).filter(|seat| self.touches(seat))
    }

    /// Whether the disc meets the other arm as a fillet would. At a slight kink it cannot be tangent, and need not be.
    fn touches(&self, seat: &Seat) -> bool {
        let is_at_end = seat.positions[1] == 0.0 || seat.positions[1] == self.other.end();
        let allowed = self.tolerance.slack();
        seat.clearance.abs() <= allowed && (!is_at_end || seat.miss <= allowed)
    }

    fn center(&self, position: f64) -> Point {
        let station = self.track.station(position);
        station.point + left(station.heading) * self.offset
    }

    fn seat(&self, position: f64, guess: f64) -> Seat {
        let (center, side) = (self.center(position), self.offset.signum());
        let foot = self.foot(center, guess);
        let (here, there) = (self.track.station(position), self.other.station(foot));
        let height = cross(there.heading, center - there.point) * side;
        // Beyond an end, the other arm is taken to go straight on.
        let is_at_end = foot == 0.0 || foot == self.other.end();
        let clearance =
            if is_at_end { height } else { distance(center, there.point).copysign(height) } - self.offset.abs();
        let spread = cross(here.heading, there.heading) * side * self.other.direction();
        let miss = distance(center, there.point + left(there.heading) * self.offset);
        Seat { positions: [position, foot], center, clearance, spread, miss }
    }

    /// The position on the other arm that is locally nearest to a point, found by walking downhill from a guess.
    fn foot(&self, point: Point, guess: f64) -> f64 {
        let lead = |position: f64| {
            let station = self.other.station(position);
            (point - station.point).dot(&station.heading) * self.other.direction()
        };
        let (mut from, outwards) = (guess, lead(guess) > 0.0);
        loop {
            let to = self.other.step(from, outwards);
            if to == from {
                return from;
            }
            if (lead(to) > 0.0) != outwards {
                return bracketed(lead, from, to, 0.0);
            }
            from = to;
        }
    }
}
