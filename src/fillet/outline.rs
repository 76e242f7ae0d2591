//! A loop as a cycle of smooth bends, its corners, and the two *arms* that lead away from each corner.

use crate::brep::Loop;
use crate::curve::Curve;
use crate::fit::{Bend, Station};
use crate::math::tolerance::{SLIGHT_KINK, Tolerance};
use crate::math::{Point, lerp, turn_between};
use crate::offset::{self, turn_at};

/// A walk along an arm looks at a curved bend this many times. With fewer, it could step over a short stretch where a
/// fillet fits; more only take longer.
const STEPS_PER_BEND: f64 = 8.0;

pub(super) struct Outline<'a> {
    pub ring: Loop<'a>,
    bends: Vec<Bend<'a>>,
    /// For each bend, the place of its edge in the loop.
    edges: Vec<usize>,
    /// In their order along the loop.
    pub corners: Vec<Corner>,
}

/// A joint of two bends at which the direction changes. It may be inside an edge, as at a repeated knot of a spline.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    /// The bend that starts here.
    bend: usize,
    pub point: Point,
    /// In radians. It is positive at a corner that points out of the material.
    pub turn: f64,
    /// It is a [slight kink](SLIGHT_KINK) beside a curve, which arms run on past.
    pub is_slight: bool,
    /// The number of bends in the arm before it and in the arm after it.
    reach: [usize; 2],
}

/// A point of a loop.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The place of its edge in the loop, counted on past either end so that places near the start stay in order.
    pub edge: isize,
    /// That edge's parameter.
    pub t: f64,
    pub point: Point,
}

impl Place {
    pub fn is_before(&self, other: &Self) -> bool {
        (self.edge, self.t) < (other.edge, other.t)
    }
}

impl<'a> Outline<'a> {
    /// A joint that turns by no more than `least_turn` radians is smooth.
    pub fn new(ring: Loop<'a>, least_turn: f64, tolerance: &Tolerance) -> Self {
        let mut outline = Self { ring, bends: Vec::new(), edges: Vec::new(), corners: Vec::new() };
        for (edge, curve) in ring.curves().iter().enumerate() {
            outline.bends.extend(Bend::of(curve, tolerance.speck()));
            outline.edges.resize(outline.bends.len(), edge);
        }
        let count = outline.bends.len();
        let mut corners: Vec<Corner> = (0..count).filter_map(|bend| outline.corner_at(bend, least_turn)).collect();
        let stops: Vec<usize> = corners.iter().filter(|corner| !corner.is_slight).map(|corner| corner.bend).collect();
        for corner in &mut corners {
            let (earlier, later) =
                (stops.partition_point(|&it| it < corner.bend), stops.partition_point(|&it| it <= corner.bend));
            let before = stops[..earlier].last().or(stops.last()).unwrap_or(&corner.bend);
            let after = stops.get(later).or(stops.first()).unwrap_or(&corner.bend);
            corner.reach = [corner.bend + count - before, after + count - corner.bend].map(|it| (it - 1) % count + 1);
        }
        Self { corners, ..outline }
    }

    fn corner_at(&self, bend: usize, least_turn: f64) -> Option<Corner> {
        let pair = [(bend + self.bends.len() - 1) % self.bends.len(), bend];
        let [before, after] = [0, 1].map(|side| {
            let (bend, curve) = (&self.bends[pair[side]], &self.ring.curves()[self.edges[pair[side]]]);
            let joint = bend.ends[1 - side];
            offset::Arm {
                curve,
                joint: Station { t: bend.parameter(joint.t), ..joint },
                far: bend.parameter(bend.ends[side].t),
            }
        });
        let turn = turn_at(&before, &after, false).unwrap_or(turn_between(before.joint.heading, after.joint.heading));
        let is_slight = turn.abs() < SLIGHT_KINK && pair.iter().any(|&bend| !self.is_straight(bend));
        (turn.abs() > least_turn).then_some(Corner { bend, point: after.joint.point, turn, is_slight, reach: [0; 2] })
    }

    fn is_straight(&self, bend: usize) -> bool {
        match &self.ring.curves()[self.edges[bend]] {
            Curve::Nurbs(spline) => spline.degree() == 1,
            Curve::Bezier(bezier) => bezier.degree() == 1,
            other => matches!(other, Curve::Line(_)),
        }
    }

    /// The arms before and after a corner, each up to the next corner that is not slight.
    pub fn arms(&self, corner: &Corner) -> [Arm<'_>; 2] {
        [0, 1].map(|side| Arm { outline: self, corner: corner.bend, side, length: corner.reach[side] })
    }

    /// The same, but each goes on past all corners, once around the loop.
    pub fn whole_arms(&self, corner: &Corner) -> [Arm<'_>; 2] {
        self.arms(corner).map(|arm| Arm { length: self.bends.len(), ..arm })
    }

    /// A corner as the end of what comes before it, and as the start of what follows.
    pub fn sides(&self, corner: &Corner) -> [Place; 2] {
        self.arms(corner).map(|arm| arm.place(0.0))
    }

    /// The index of the loop's first edge in its region.
    pub fn first_edge(&self) -> usize {
        self.ring.edges().next().map_or(0, |edge| edge.index())
    }

    pub fn edge_count(&self) -> isize {
        self.ring.curves().len() as isize
    }

    /// The place in the loop of the edge that a point lies on.
    pub fn edge(&self, place: &Place) -> usize {
        place.edge.rem_euclid(self.edge_count()) as usize
    }

    pub fn curve(&self, place: &Place) -> &'a Curve {
        &self.ring.curves()[self.edge(place)]
    }
}

/// The bends on one side of a corner. A position along it counts bends from the corner, and evenly within each.
#[derive(Clone, Copy)]
pub(super) struct Arm<'a> {
    outline: &'a Outline<'a>,
    corner: usize,
    /// It is 0 for the arm before the corner, which runs against the loop, and 1 for the one after it.
    side: usize,
    length: usize,
}

impl Arm<'_> {
    /// The position of its far end.
    pub fn end(&self) -> f64 {
        self.length as f64
    }

    /// It is 1 if the arm runs as the loop does, and otherwise −1.
    pub fn direction(&self) -> f64 {
        [-1.0, 1.0][self.side]
    }

    /// The bend at a position, the number of laps by which it is past the loop's start, and the fraction of the bend.
    fn locate(&self, position: f64) -> (usize, isize, f64) {
        let (passed, count) = ((position.ceil() - 1.0).max(0.0), self.outline.bends.len() as isize);
        let number = self.corner as isize + [-1 - passed as isize, passed as isize][self.side];
        (number.rem_euclid(count) as usize, number.div_euclid(count), position - passed)
    }

    /// The point at a position, with the loop's direction there.
    pub fn station(&self, position: f64) -> Station {
        let (index, _, fraction) = self.locate(position);
        let bend = &self.outline.bends[index];
        bend.station(lerp(bend.ends[1 - self.side].t, bend.ends[self.side].t, fraction))
    }

    pub fn place(&self, position: f64) -> Place {
        let ((index, laps, _), station) = (self.locate(position), self.station(position));
        let edge = self.outline.edges[index] as isize + laps * self.outline.edge_count();
        Place { edge, t: self.outline.bends[index].parameter(station.t), point: station.point }
    }

    /// Whether the bend at the corner is a line of its own.
    pub fn starts_with_line(&self) -> bool {
        matches!(self.outline.curve(&self.place(0.0)), Curve::Line(_))
    }

    /// The next stop of a walk from a position, outwards or back towards the corner. It never passes the end of a bend.
    pub fn step(&self, position: f64, outwards: bool) -> f64 {
        let bend = self.locate(if outwards { position.floor() + 1.0 } else { position }.min(self.end())).0;
        let steps = if self.outline.is_straight(bend) { 1.0 } else { STEPS_PER_BEND };
        let stop = if outwards { (position * steps).floor() + 1.0 } else { (position * steps).ceil() - 1.0 };
        (stop / steps).clamp(0.0, self.end())
    }
}
