//! A smooth stretch of a path that is being offset.

use super::{Arm, turn_at};
use crate::curve::{CircularArc, Curve};
use crate::fit::{Bend, Station};
use crate::math::{Point, Vector, distance, left};

pub(super) enum Form<'a> {
    Line,
    Arc(&'a CircularArc),
    Free(Box<Bend<'a>>),
}

pub(super) struct Stretch<'a> {
    pub form: Form<'a>,
    /// The index of its curve.
    pub curve: usize,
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
    /// Adds the stretches of a curve, with their offsets at `reach` to the right. One of no length has none.
    pub fn split(curve: &'a Curve, index: usize, reach: f64, noise: f64, stretches: &mut Vec<Self>) {
        let mut add = |form: Form<'a>, ends: [Station; 2], length: f64, curvature: f64| {
            let stops = [beside(&ends[0], reach), beside(&ends[1], reach)];
            stretches.push(Self { form, curve: index, ends, length, curvature, stops, cuts: [0.0; 2] });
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
                add(Form::Line, stations([(curve.end() - curve.start()) / length; 2]), length, 0.0);
            }
            Curve::Line(_) => {}
            Curve::Arc(arc) => {
                let (headings, radius) = arc.headings_and_radius();
                if radius > 0.0 {
                    add(
                        Form::Arc(arc),
                        stations(headings),
                        radius * arc.sweep().abs(),
                        radius.recip().copysign(arc.sweep()),
                    );
                }
            }
            _ => {
                for bend in Bend::of(curve) {
                    let chord = bend.ends[1].point - bend.ends[0].point;
                    let ends = bend.ends.map(|end| Station { t: bend.parameter(end.t), ..end });
                    if bend.turn.abs() * chord.norm().max(reach.abs()) <= noise {
                        add(Form::Line, ends, chord.norm(), 0.0);
                    } else {
                        add(Form::Free(Box::new(bend)), ends, chord.norm(), 0.0);
                    }
                }
            }
        }
    }

    /// `share` runs from 0 to 1.
    fn point_at(&self, share: f64) -> Point {
        match &self.form {
            Form::Line => self.ends[0].point.lerp(&self.ends[1].point, share),
            Form::Arc(arc) => arc.jet(share).point,
            Form::Free(bend) => bend.station(crate::math::lerp(bend.ends[0].t, bend.ends[1].t, share)).point,
        }
    }

    /// The signed turn from this into the next, unless that runs back exactly along it.
    pub fn turn_into(&self, next: &Self) -> Option<f64> {
        turn_at(
            &Arm { joint: Station { t: 1.0, ..self.ends[1] }, far: 0.0, point_at: &|share| self.point_at(share) },
            &Arm { joint: Station { t: 0.0, ..next.ends[0] }, far: 1.0, point_at: &|share| next.point_at(share) },
        )
    }
}
