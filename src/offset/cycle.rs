//! A loop as a sequence of elements, each of which points in one range of directions.

use super::{Arm, Mark, turn_at};
use crate::curve::Curve;
use crate::fit::{Bend, Station};
use crate::math::Vector;
use smallvec::SmallVec;
use std::f64::consts::{PI, TAU};

pub(super) enum Kind<'a> {
    Corner,
    /// A part of this curve.
    Straight(&'a Curve),
    Bent(&'a Curve, Box<Bend<'a>>),
}

pub(super) struct Element<'a> {
    pub kind: Kind<'a>,
    /// The index of its curve; of a corner, that of the curve before it.
    pub curve: usize,
    /// Their `t` is a bend's own, and otherwise the curve's.
    pub ends: [Station; 2],
    /// Its directions at its ends, from −π to π. Neighbours agree on them to the bit, and all decisions rest on them.
    pub angles: [f64; 2],
    pub turns_left: bool,
    /// Its directions count as a hair further left than they are, so that none ties with one of the other loop.
    is_late: bool,
}

pub(crate) struct Cycle<'a>(pub(super) Vec<Element<'a>>);

fn angle_of(heading: Vector) -> f64 {
    Some(heading.y.atan2(heading.x)).filter(|&angle| angle > -PI).unwrap_or(PI)
}

fn wrapped(angle: f64) -> f64 {
    angle - (angle / TAU).round() * TAU
}

impl<'a> Cycle<'a> {
    /// Of closed `curves`, numbered from `first`. One of the two cycles of a sum must be late. For `blur`, see [`Bend::of`].
    pub fn new(curves: &'a [Curve], first: usize, is_late: bool, noise: f64, blur: f64) -> Self {
        let bends = |(index, curve): (usize, &'a Curve)| {
            let own = Bend::of(curve, blur);
            let stems: Vec<_> = (0..own.len()).map(|place| Bend::stems(&own, place)).collect();
            own.into_iter().zip(stems).map(move |(bend, stems)| (first + index, curve, bend, stems))
        };
        let bends: Vec<_> = curves.iter().enumerate().flat_map(bends).collect();
        let is_straight =
            |bend: &Bend| bend.turn.abs() * (bend.ends[1].point - bend.ends[0].point).norm() <= noise / 8.0;
        let angles = |bend: &Bend| {
            bend.ends.map(|end| angle_of(if is_straight(bend) { bend.ends[0].heading } else { end.heading }))
        };
        let mut elements = Vec::with_capacity(2 * bends.len());
        for ((index, curve, bend, stems), (_, next_curve, next, next_stems)) in
            bends.iter().zip(bends.iter().cycle().skip(1))
        {
            let (own, joint) = (angles(bend), [angles(bend)[1], angles(next)[0]]);
            let on_curve = bend.ends.map(|end| Station { t: bend.parameter(end.t), ..end });
            let (kind, ends) = if own[0] == own[1] {
                (Kind::Straight(curve), on_curve)
            } else {
                (Kind::Bent(curve, Box::new(bend.clone())), bend.ends)
            };
            elements.push(Element { kind, curve: *index, ends, angles: own, turns_left: turns_left(own), is_late });
            if joint[0] != joint[1] {
                let is_reversal = wrapped(joint[1] - joint[0]).abs() > 3.0;
                let before = Arm { curve, joint: on_curve[1], far: stems[0] };
                let start = Station { t: next.parameter(next.ends[0].t), ..next.ends[0] };
                let after = Arm { curve: next_curve, joint: start, far: next_stems[1] };
                let turn = is_reversal.then(|| turn_at(&before, &after, false)).flatten();
                let turns_left = turn.map_or_else(|| turns_left(joint), |turn| turn > 0.0);
                elements.push(Element {
                    kind: Kind::Corner,
                    curve: *index,
                    ends: [on_curve[1]; 2],
                    angles: joint,
                    turns_left,
                    is_late,
                });
            }
        }
        Self(elements)
    }

    /// The size of the largest detail that it takes for a corner.
    pub fn blur(&self) -> f64 {
        let blur = |element: &Element| if let Kind::Bent(_, bend) = &element.kind { bend.blur } else { 0.0 };
        self.0.iter().map(blur).fold(0.0, f64::max)
    }
}

/// The shorter way round. Across ±π a difference of angles could round to a full turn, so it is not wrapped.
fn turns_left([from, to]: [f64; 2]) -> bool {
    (to > from) == ((to - from).abs() <= PI)
}

impl Element<'_> {
    /// Its directions, counter-clockwise.
    fn span(&self) -> [f64; 2] {
        if self.turns_left { self.angles } else { [self.angles[1], self.angles[0]] }
    }

    /// Whether it takes a direction of the other loop.
    #[inline]
    pub fn covers(&self, angle: f64) -> bool {
        let [low, high] = self.span();
        let [is_past_low, is_past_high] =
            [low, high].map(|limit| if self.is_late { limit < angle } else { limit <= angle });
        if low <= high { is_past_low && !is_past_high } else { is_past_low || !is_past_high }
    }

    /// The ranges of directions that both take, in the order and the sense in which this one takes them.
    #[inline]
    pub fn shared_with(&self, other: &Self) -> SmallVec<[[f64; 2]; 2]> {
        let (mine, theirs) = (self.span(), other.span());
        let mut ranges = SmallVec::<[[f64; 2]; 2]>::new();
        ranges
            .extend(other.covers(mine[0]).then(|| [mine[0], if self.covers(theirs[1]) { theirs[1] } else { mine[1] }]));
        ranges.extend(
            self.covers(theirs[0]).then(|| [theirs[0], if other.covers(mine[1]) { mine[1] } else { theirs[1] }]),
        );
        if !self.turns_left {
            ranges.reverse();
            ranges.iter_mut().for_each(|range| range.reverse());
        }
        ranges
    }

    /// Where it points in a direction that it covers. The same direction always gives the same bits.
    pub fn station(&self, angle: f64) -> Station {
        match &self.kind {
            Kind::Bent(_, bend) if !self.angles.contains(&angle) => {
                bend.pointing(Vector::new(angle.cos(), angle.sin()), self.ends.map(|end| end.t))
            }
            _ => self.ends[usize::from(angle == self.angles[1])],
        }
    }

    pub fn mark(&self, range: [f64; 2]) -> Mark {
        let range = if let Kind::Bent(_, bend) = &self.kind { range.map(|t| bend.parameter(t)) } else { range };
        Mark { curve: self.curve, range }
    }
}
