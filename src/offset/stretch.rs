//! A *stretch* of a chain that is being offset: a line, an arc, or a smooth part of another curve that bends one way.

use super::raw_offset::RawOffset;
use super::{Arm, Mark, turn_at};
use crate::curve::{CircularArc, Curve};
use crate::fit::{Bend, Station};
use crate::math::{Point, Vector, distance, left, lerp, rotated};

#[derive(Clone)]
pub(super) enum Form<'a> {
    Line,
    Arc(&'a CircularArc),
    /// With the range of it that is meant.
    Free(Box<Bend<'a>>, [f64; 2]),
    /// A round join or cap, which turns by this angle on the spot.
    Pivot(f64),
    /// Its offset is left out, and its chord stands for it.
    Buried,
}

#[derive(Clone)]
pub(super) struct Stretch<'a> {
    pub form: Form<'a>,
    /// The index of its curve.
    pub curve: usize,
    pub source: &'a Curve,
    /// How far that curve runs on, backwards and forwards. See [`Bend::stems`].
    stems: [f64; 2],
    /// See [`Bend::kink`]. Nothing at the start of its curve.
    kink: Option<f64>,
    /// With that curve's own parameters.
    pub ends: [Station; 2],
    /// Of a line or an arc; the chord of any other.
    pub length: f64,
    /// Of an arc, positive to the left; otherwise zero.
    pub curvature: f64,
    /// Where its offset starts and ends.
    pub stops: [Point; 2],
    /// The lengths of it at each end whose offset is cut off.
    pub cuts: [f64; 2],
}

/// The point `distance` to the right of a station.
#[inline]
pub(super) fn beside(station: &Station, distance: f64) -> Point {
    station.point - left(station.heading) * distance
}

impl<'a> Stretch<'a> {
    /// Adds the stretches of a curve, with their offsets on one side. One of no length has none.
    pub fn split(curve: &'a Curve, index: usize, side: &RawOffset, stretches: &mut Vec<Self>) {
        let (offset, noise) = (side.offset, side.tolerance.noise());
        let mut add = |form: Form<'a>, ends: [Station; 2], length: f64, curvature: f64, stems: [f64; 2], kink| {
            let stops = [beside(&ends[0], offset), beside(&ends[1], offset)];
            stretches.push(Self {
                form,
                curve: index,
                source: curve,
                stems,
                kink,
                ends,
                length,
                curvature,
                stops,
                cuts: [0.0; 2],
            });
        };
        let stations = |headings: [Vector; 2]| {
            [
                Station { t: 0.0, point: curve.start(), heading: headings[0] },
                Station { t: 1.0, point: curve.end(), heading: headings[1] },
            ]
        };
        match curve {
            Curve::Line(_) if curve.start() != curve.end() => {
                let length = distance(curve.start(), curve.end());
                add(Form::Line, stations([(curve.end() - curve.start()) / length; 2]), length, 0.0, [0.0, 1.0], None);
            }
            Curve::Line(_) => {}
            Curve::Arc(arc) => {
                let (headings, radius) = arc.tangents_and_radius();
                if radius > 0.0 {
                    add(
                        Form::Arc(arc),
                        stations(headings),
                        radius * arc.sweep().abs(),
                        radius.recip().copysign(arc.sweep()),
                        [0.0, 1.0],
                        None,
                    );
                }
            }
            _ => {
                let bends = Bend::of(curve, side.blur);
                let stems: Vec<_> = (0..bends.len()).map(|place| Bend::stems(&bends, place)).collect();
                for (place, (bend, stems)) in bends.into_iter().zip(stems).enumerate() {
                    let kink = (place > 0).then_some(bend.kink);
                    let chord = bend.ends[1].point - bend.ends[0].point;
                    let ends = bend.ends.map(|end| Station { t: bend.parameter(end.t), ..end });
                    if bend.turn.abs() * chord.norm().max(offset.abs()) <= noise {
                        add(Form::Line, ends, chord.norm(), 0.0, stems, kink);
                    } else {
                        let range = bend.ends.map(|end| end.t);
                        add(Form::Free(Box::new(bend), range), ends, chord.norm(), 0.0, stems, kink);
                    }
                }
            }
        }
    }

    /// A turn on the spot at a station of a curve, whose offset runs between `stops`.
    pub fn pivot((source, curve): (&'a Curve, usize), at: Station, turn: f64, stops: [Point; 2]) -> Self {
        let (ends, stems) = ([at, Station { heading: rotated(at.heading, turn), ..at }], [at.t; 2]);
        let (form, cuts) = (Form::Pivot(turn), [0.0; 2]);
        Self { form, curve, source, stems, kink: None, ends, length: 0.0, curvature: 0.0, stops, cuts }
    }

    /// The way between two stations, with no offset.
    pub fn buried(&self, ends: [Station; 2]) -> Self {
        Self { form: Form::Buried, ends, stops: ends.map(|end| end.point), ..*self }
    }

    /// The signed angle between its first direction and its last.
    pub fn turn(&self) -> f64 {
        match &self.form {
            Form::Free(bend, _) => bend.turn,
            Form::Pivot(turn) => *turn,
            _ => self.curvature * self.length,
        }
    }

    /// The station at a fraction of its parameter.
    pub fn station(&self, fraction: f64) -> Station {
        let [first, last] = self.ends;
        let (t, heading) = (lerp(first.t, last.t, fraction), || rotated(first.heading, self.turn() * fraction));
        match &self.form {
            Form::Free(bend, [from, to]) => {
                let station = bend.station(lerp(*from, *to, fraction));
                Station { t: bend.parameter(station.t), ..station }
            }
            Form::Arc(_) => Station { t, point: self.source.point_at(t), heading: heading() },
            Form::Pivot(_) => Station { heading: heading(), ..first },
            Form::Line | Form::Buried => Station { t, point: first.point.lerp(&last.point, fraction), ..first },
        }
    }

    /// The part between two stations, each of which comes with its fraction of the parameter.
    pub fn part(&self, piece: [(f64, Station); 2], offset: f64) -> Self {
        let (fractions, ends) = (piece.map(|end| end.0), piece.map(|end| end.1));
        let form = match &self.form {
            Form::Free(bend, [from, to]) => {
                Form::Free(bend.clone(), fractions.map(|fraction| lerp(*from, *to, fraction)))
            }
            Form::Pivot(turn) => Form::Pivot(turn * (fractions[1] - fractions[0])),
            form => form.clone(),
        };
        let stops = [0, 1].map(|i| if fractions[i] == i as f64 { self.stops[i] } else { beside(&ends[i], offset) });
        Self { form, ends, stops, length: self.length * (fractions[1] - fractions[0]), ..*self }
    }

    /// Names its start (0) or its end (1).
    pub fn mark_at(&self, end: usize) -> Mark {
        Mark::at(self.curve, self.ends[end].t)
    }

    /// See [`RawOffset::cost`].
    pub fn cost(&self) -> usize {
        if let Form::Free(..) = self.form { 8 } else { 1 }
    }

    /// Whether the turn into the next is a corner of the input itself. Otherwise most of it is a smooth bend that is too
    /// tight to be followed at this tolerance.
    pub fn meets_at_corner(&self, next: &Self) -> bool {
        let kink = next.kink.unwrap_or_else(|| (self.source.end_tangent(1) - next.source.end_tangent(0)).norm());
        kink.is_nan() || 2.0 * kink >= (self.ends[1].heading - next.ends[0].heading).norm()
    }

    /// The signed turn from this into the next, unless that runs back exactly along it.
    pub fn turn_into(&self, next: &Self, may_cross: bool) -> Option<f64> {
        turn_at(
            &Arm { curve: self.source, joint: self.ends[1], far: self.stems[0] },
            &Arm { curve: next.source, joint: next.ends[0], far: next.stems[1] },
            may_cross,
        )
    }
}
