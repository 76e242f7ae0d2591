//! Curves as stretches that are smooth and bend one way.

use super::Station;
use crate::curve::{Curve, Jet, Segment};
use crate::math::solve::bracketed;
use crate::math::{Point, Vector, cross, lerp, turn_between};
use crate::monotone::{cuts_of, parameters_of_cuts};

/// Monotone pieces are joined into one bend up to this angle, in radians.
const LARGEST_TURN: f64 = 2.4;
/// Below this share of a segment's size, its velocity has no direction to speak of.
const STALLED: f64 = 1e-7;
/// An angle this small is rounding.
const STRAIGHT: f64 = 1e-14;

#[derive(Clone, Debug)]
enum Formula<'a> {
    /// Its own parameter serves.
    Whole(&'a Curve),
    /// With its size.
    Span(Segment, f64),
}

/// A stretch of a curve with no corner, cusp or inflection inside, which turns well under half way round.
#[derive(Clone, Debug)]
pub(crate) struct Bend<'a> {
    formula: Formula<'a>,
    pub ends: [Station; 2],
    /// The signed angle between the directions at its ends.
    pub turn: f64,
}

impl<'a> Bend<'a> {
    /// In order, each starting on the bits where the last ended. Stretches of no length are left out.
    pub fn of(curve: &'a Curve) -> Vec<Self> {
        let mut bends = Vec::new();
        match curve {
            Curve::Bezier(_) | Curve::Nurbs(_) => curve.segments(&mut |segment| {
                let stops =
                    cuts_of(segment).into_iter().map(|t| (t, segment.jet(t).point)).chain([(1.0, segment.end())]);
                Self::add(
                    &Formula::Span(segment.clone(), segment.hull().diagonal()),
                    segment.start(),
                    stops,
                    &mut bends,
                );
            }),
            _ => Self::add(&Formula::Whole(curve), curve.start(), parameters_of_cuts(curve).into_iter(), &mut bends),
        }
        bends
    }

    fn add(formula: &Formula<'a>, start: Point, stops: impl Iterator<Item = (f64, Point)>, bends: &mut Vec<Self>) {
        let (known, mut first) = (bends.len(), (0.0, start));
        for last in stops {
            if last.1 == first.1 || last.0 <= first.0 {
                continue;
            }
            let chord = (last.1 - first.1).normalize();
            let station = |(t, point): (f64, Point), inwards: f64| Station {
                t,
                point,
                heading: formula.heading(t, inwards).unwrap_or(chord),
            };
            let ends = [station(first, last.0), station(last, first.0)];
            let turn = turn_between(ends[0].heading, ends[1].heading);
            let goes_on = |before: &&mut Self| {
                let is_smooth = (before.ends[1].heading - ends[0].heading).norm() < 1e-9 && !formula.stalls(first.0);
                let is_alike = before.turn * turn > 0.0 || before.turn.abs().min(turn.abs()) < STRAIGHT;
                is_smooth && is_alike && (before.turn + turn).abs() <= LARGEST_TURN
            };
            match bends[known..].last_mut().filter(goes_on) {
                Some(before) => (before.ends[1], before.turn) = (ends[1], before.turn + turn),
                None => bends.push(Self { formula: formula.clone(), ends, turn }),
            }
            first = last;
        }
    }

    /// At a value between those of its ends.
    pub fn station(&self, t: f64) -> Station {
        let [first, last] = self.ends;
        if t <= first.t || t >= last.t {
            return if t <= first.t { first } else { last };
        }
        let (jet, inwards) = (self.formula.jet(t), if t - first.t < last.t - t { last } else { first });
        let heading = if self.formula.is_slow(jet.velocity) {
            self.formula.heading(t, inwards.t)
        } else {
            Some(jet.velocity.normalize())
        };
        Station { t, point: jet.point, heading: heading.unwrap_or(first.heading) }
    }

    /// Positive to the left. Where an end has none, that just inside.
    pub fn curvature(&self, t: f64) -> f64 {
        let margin = 1e-9 * (self.ends[1].t - self.ends[0].t);
        let Jet { velocity, acceleration, .. } =
            self.formula.jet(t.max(self.ends[0].t + margin).min(self.ends[1].t - margin));
        let speed = velocity.norm();
        // Beside a cusp the sign is rounding, but a bend has only one.
        (cross(velocity / speed, acceleration / speed) / speed).abs().min(f64::MAX).copysign(self.turn)
    }

    /// Where it has this direction, within a range; failing that, the end of the range that comes nearer to it.
    pub fn pointing(&self, direction: Vector, [from, to]: [f64; 2]) -> Station {
        self.station(bracketed(|t| turn_between(direction, self.station(t).heading), from, to, f64::EPSILON))
    }

    /// The curve's own parameter at a station's `t`.
    pub fn parameter(&self, t: f64) -> f64 {
        if let Formula::Span(segment, _) = &self.formula { segment.pace.at(t) } else { t }
    }
}

impl Formula<'_> {
    fn jet(&self, t: f64) -> Jet {
        match self {
            Self::Whole(curve) => curve.jet(t),
            Self::Span(segment, _) => segment.jet(t),
        }
    }

    fn is_slow(&self, velocity: Vector) -> bool {
        velocity.amax() <= if let Self::Span(_, size) = self { STALLED * size } else { 0.0 }
    }

    fn stalls(&self, t: f64) -> bool {
        self.is_slow(self.jet(t).velocity / 1e4)
    }

    /// The direction at `t` on the side of `inwards`; where the curve stalls, the first that rounding does not swamp.
    fn heading(&self, t: f64, inwards: f64) -> Option<Vector> {
        // At a joint, a whole curve answers for the stretch after it.
        let own = if inwards < t && t < 1.0 && matches!(self, Self::Whole(_)) { t.next_down() } else { t };
        let steps = std::iter::successors(Some(STALLED), |share| Some(2.0 * share).filter(|&share| share < 1.0));
        let mut velocities =
            std::iter::once(own).chain(steps.map(|share| lerp(t, inwards, share))).map(|t| self.jet(t).velocity);
        velocities.find(|&velocity| !self.is_slow(velocity)).map(|velocity| velocity.normalize())
    }
}
