//! The boundary of an operand as a *tracing*: closed sequences of elements along which the direction never jumps.
//!
//! A corner is an element that turns on the spot. Neighbouring elements agree on their common direction to the bit, and
//! every decision about directions compares those numbers, so no two decisions can contradict each other.

use crate::brep::Region;
use crate::curve::Curve;
use crate::fit::{Bend, Station};
use crate::math::{Bounds, Vector, distance};
use crate::offset::{Arm, Mark, turn_at};
use crate::shape::Shape;
use smallvec::SmallVec;
use std::f64::consts::{PI, TAU};
use std::ops::Range;

/// In radians. At a corner that turns further, rounding may have put the tangents on the wrong sides of each other.
const REVERSAL: f64 = 3.0;

pub(super) enum Kind<'a> {
    Corner,
    /// A part of this curve that has one direction.
    Straight(&'a Curve),
    /// A part of this curve that turns one way, by less than a half turn.
    Bent(&'a Curve, Box<Bend<'a>>),
}

pub(super) struct Element<'a> {
    pub kind: Kind<'a>,
    /// The index of its curve; of a corner, that of the curve before it.
    pub curve: usize,
    /// Their `t` is the bend's if it is bent, and otherwise the curve's.
    pub ends: [Station; 2],
    /// Its directions at its ends, from −π to π.
    pub angles: [f64; 2],
    pub turns_left: bool,
    /// Its directions count as infinitesimally further left than they are. This holds for one of the two operands, so
    /// that none of its directions ties with one of the other.
    is_perturbed: bool,
}

/// One loop of a tracing.
pub(super) struct Circuit {
    pub elements: Range<usize>,
    /// The width and height of its box.
    pub size: Vector,
    /// 1 if it runs counter-clockwise, −1 if clockwise.
    pub orientation: i32,
}

pub(super) struct Tracing<'a> {
    pub elements: Vec<Element<'a>>,
    pub circuits: Vec<Circuit>,
    /// The circuits of each face, the outer one first.
    pub faces: Vec<Range<usize>>,
    /// The size of the largest detail that was taken for a corner.
    pub blur: f64,
}

/// How a tracing is made.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    /// Set for exactly one of the two operands.
    pub is_perturbed: bool,
    /// The orientation of outer loops.
    pub orientation: i32,
    /// A bend that strays less than this from its chord is straight.
    pub flatness: f64,
    /// See [`Bend::of`].
    pub blur: f64,
}

impl<'a> Tracing<'a> {
    /// Traces the contours of `shape`, which stand for the loops of `region` in their order.
    pub fn new(shape: &'a Shape, region: &Region, settings: Settings) -> Self {
        let elements = Vec::with_capacity(2 * shape.curves().len());
        let mut tracing = Self { elements, circuits: Vec::new(), faces: Vec::new(), blur: 0.0 };
        for face in region.faces() {
            let first_circuit = tracing.circuits.len();
            for (place, ring) in face.loops().enumerate() {
                let (curves, first) = (shape.contour_range(ring.index()), tracing.elements.len());
                let bounds = shape.curves()[curves.clone()].iter().map(Curve::bounds).reduce(Bounds::union);
                tracing.trace(shape.curves(), curves, settings);
                tracing.circuits.push(Circuit {
                    elements: first..tracing.elements.len(),
                    size: bounds.map_or(Vector::zeros(), |bounds| bounds.max() - bounds.min()),
                    orientation: if place == 0 { settings.orientation } else { -settings.orientation },
                });
            }
            tracing.faces.push(first_circuit..tracing.circuits.len());
        }
        tracing
    }

    /// Adds the elements of the closed contour `curves[range]`.
    fn trace(&mut self, curves: &'a [Curve], range: Range<usize>, settings: Settings) {
        let is_perturbed = settings.is_perturbed;
        // The direction at which the contour starts, and that at which it has arrived, each with the curve there.
        let (mut first, mut last) = (None, None);
        for index in range {
            let (curve, bends) = (&curves[index], Bend::of(&curves[index], settings.blur));
            for (place, bend) in bends.iter().enumerate() {
                let is_flat = bend.turn.abs() * distance(bend.ends[0].point, bend.ends[1].point) <= settings.flatness;
                let leaving = angle_of(bend.ends[0].heading);
                let angles = [leaving, if is_flat { leaving } else { angle_of(bend.ends[1].heading) }];
                let on_curve = bend.ends.map(|end| Station { t: bend.parameter(end.t), ..end });
                let stems = Bend::stems(&bends, place);
                let start = (angles[0], Arm { curve, joint: on_curve[0], far: stems[1] });
                let end = (angles[1], Arm { curve, joint: on_curve[1], far: stems[0] });
                match last.replace(end) {
                    Some(before) => self.add_corner(before, start, is_perturbed),
                    None => first = Some(start),
                }
                let (kind, ends) = if angles[0] == angles[1] {
                    (Kind::Straight(curve), on_curve)
                } else {
                    self.blur = self.blur.max(bend.blur);
                    (Kind::Bent(curve, Box::new(bend.clone())), bend.ends)
                };
                let turns_left = turns_left(angles);
                self.elements.push(Element { kind, curve: index, ends, angles, turns_left, is_perturbed });
            }
        }
        if let Some((before, after)) = last.zip(first) {
            self.add_corner(before, after, is_perturbed);
        }
    }

    /// Adds the turn from the last element to the next, unless there is none.
    fn add_corner(&mut self, (from, before): (f64, Arm), (to, after): (f64, Arm), is_perturbed: bool) {
        let Some(curve) = self.elements.last().filter(|_| from != to).map(|last| last.curve) else { return };
        let (angles, ends) = ([from, to], [before.joint; 2]);
        let turn = (separation(from, to) > REVERSAL).then(|| turn_at(&before, &after, false)).flatten();
        let turns_left = turn.map_or_else(|| turns_left(angles), |turn| turn > 0.0);
        self.elements.push(Element { kind: Kind::Corner, curve, ends, angles, turns_left, is_perturbed });
    }
}

fn angle_of(heading: Vector) -> f64 {
    Some(heading.y.atan2(heading.x)).filter(|&angle| angle > -PI).unwrap_or(PI)
}

/// The same direction, from −π to π.
pub(super) fn wrapped(angle: f64) -> f64 {
    Some(angle - (angle / TAU).round() * TAU).filter(|&angle| -PI < angle && angle < PI).unwrap_or(PI)
}

/// The angle between two directions that are given from −π to π.
#[inline]
pub(super) fn separation(a: f64, b: f64) -> f64 {
    PI - ((a - b).abs() - PI).abs()
}

/// Whether the shorter way from one direction to another is to the left. Across ±π their difference could round to a
/// full turn, so it is not wrapped.
fn turns_left([from, to]: [f64; 2]) -> bool {
    (to > from) == ((to - from).abs() <= PI)
}

impl Element<'_> {
    /// Its range of directions, counter-clockwise.
    #[inline]
    pub fn span(&self) -> [f64; 2] {
        if self.turns_left { self.angles } else { [self.angles[1], self.angles[0]] }
    }

    /// The signed angle by which it turns from its start to a direction that it takes.
    #[inline]
    pub fn turn_to(&self, angle: f64) -> f64 {
        let (sense, change) = (if self.turns_left { 1.0 } else { -1.0 }, angle - self.angles[0]);
        if change * sense < 0.0 { change + sense * TAU } else { change }
    }

    #[inline]
    pub fn turn(&self) -> f64 {
        self.turn_to(self.angles[1])
    }

    /// Its direction after a fraction of its turn.
    pub fn angle_at(&self, fraction: f64) -> f64 {
        match fraction {
            0.0 => self.angles[0],
            1.0 => self.angles[1],
            _ => wrapped(self.angles[0] + self.turn() * fraction),
        }
    }

    #[inline]
    pub fn chord(&self) -> f64 {
        distance(self.ends[0].point, self.ends[1].point)
    }

    /// Whether one of its own angles is less than one of the other operand.
    #[inline]
    pub fn precedes(&self, own: f64, other: f64) -> bool {
        if self.is_perturbed { own < other } else { own <= other }
    }

    /// Whether it takes a direction of the other operand. A straight element takes none.
    #[inline]
    pub fn covers(&self, angle: f64) -> bool {
        let [low, high] = self.span();
        let (is_past_low, is_past_high) = (self.precedes(low, angle), self.precedes(high, angle));
        if low <= high { is_past_low && !is_past_high } else { is_past_low || !is_past_high }
    }

    /// The ranges of directions that it shares with an element of the other operand, in the order and the sense in
    /// which it takes them.
    pub fn shared_with(&self, other: &Self) -> SmallVec<[[f64; 2]; 2]> {
        let from_start_of = |a: &Self, b: &Self| {
            let ([low, high], other_high) = (a.span(), b.span()[1]);
            b.covers(low).then(|| [low, if a.covers(other_high) { other_high } else { high }])
        };
        let mut ranges: SmallVec<_> =
            from_start_of(self, other).into_iter().chain(from_start_of(other, self)).collect();
        if !self.turns_left {
            ranges.reverse();
            ranges.iter_mut().for_each(|range: &mut [f64; 2]| range.reverse());
        }
        ranges
    }

    /// The station at which it has a direction that it takes. The same direction always gives the same bits.
    pub fn station(&self, angle: f64) -> Station {
        match &self.kind {
            Kind::Bent(_, bend) if !self.angles.contains(&angle) => {
                bend.pointing(Vector::new(angle.cos(), angle.sin()), self.ends.map(|end| end.t))
            }
            _ => self.ends[usize::from(angle == self.angles[1])],
        }
    }

    /// The part of its curve between the `t` of two of its stations.
    pub fn mark(&self, range: [f64; 2]) -> Mark {
        let range = if let Kind::Bent(_, bend) = &self.kind { range.map(|t| bend.parameter(t)) } else { range };
        Mark { curve: self.curve, range }
    }
}
