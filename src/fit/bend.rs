//! Cuts a curve into *bends*: parts that are smooth and turn one way, so that they can be fitted and offset.

use super::Station;
use crate::curve::{BezierSegment, Curve, Jet};
use crate::math::solve::bracketed;
use crate::math::{Point, Vector, cross, distance, lerp, turn_between};
use crate::monotone::{cuts_of, parameters_of_cuts};

/// Monotone pieces are joined into one bend up to this angle, in radians.
const LARGEST_TURN: f64 = 2.4;
/// Below this fraction of a segment's size, its velocity has no direction to speak of.
const STALLED: f64 = 1e-7;
/// An angle this small is rounding.
const STRAIGHT: f64 = 1e-14;

#[derive(Clone, Debug)]
enum Formula<'a> {
    /// Its own parameter serves.
    Whole(&'a Curve),
    /// With its size.
    Segment(BezierSegment, f64),
}

/// A stretch of a curve with no corner, cusp or inflection inside, which turns well under half way round.
#[derive(Clone, Debug)]
pub(crate) struct Bend<'a> {
    formula: Formula<'a>,
    pub ends: [Station; 2],
    /// Between these the formula gives the direction. Beyond them it goes over evenly into that of the end.
    sure: [Station; 2],
    /// The signed angle between the directions at its ends.
    pub turn: f64,
    /// The size of the detail at its ends that it leaves out.
    pub blur: f64,
    /// The change of the curve's own unit tangent since the bend before, at knots and other joints, or NaN if the curve
    /// stands still at one. It is zero where the two bends are parted by a tight turn of one smooth formula.
    pub kink: f64,
}

/// Collects the bends of one curve.
struct Chain<'a> {
    bends: Vec<Bend<'a>>,
    /// Where the last bend ended.
    at: Point,
    /// The exact direction at the end of the last piece, and the kink since the last bend.
    tangent: Vector,
    kink: f64,
    blur: f64,
}

impl<'a> Bend<'a> {
    /// The bends of a curve in order, each starting on the bits where the last ended. Stretches of no length are left out.
    ///
    /// A turn tighter than `blur` is left out, and lies between two bends. A cusp that rounding has made a minute loop would otherwise turn the wrong
    /// way round, and one that is barely open would turn faster than its parameter can follow.
    pub fn of(curve: &'a Curve, blur: f64) -> Vec<Self> {
        let blur = if matches!(curve, Curve::Line(_) | Curve::Arc(_)) { 0.0 } else { blur };
        let mut chain = Chain { bends: Vec::new(), at: curve.start(), tangent: Vector::zeros(), kink: 0.0, blur };
        match curve {
            Curve::Bezier(_) | Curve::Nurbs(_) => curve.segments(&mut |segment| {
                let stops = cuts_of(segment).into_iter().map(|t| (t, segment.jet(t).point));
                chain.add(
                    &Formula::Segment(segment.clone(), segment.loose_bounds().diagonal()),
                    stops.chain([(1.0, segment.end())]),
                );
            }),
            _ => chain.add(&Formula::Whole(curve), parameters_of_cuts(curve).into_iter()),
        }
        match chain.bends.last_mut() {
            _ if chain.at == curve.end() => {}
            Some(last) => {
                (last.ends[1].point, last.blur) = (curve.end(), last.blur + distance(chain.at, curve.end()));
            }
            None => {
                let ([first, last], heading) = (curve.limits(), (curve.end() - chain.at).normalize());
                let ends = [(first, chain.at), (last, curve.end())].map(|(t, point)| Station { t, point, heading });
                chain.bends.push(Self {
                    formula: Formula::Whole(curve),
                    ends,
                    sure: [ends[1]; 2],
                    turn: 0.0,
                    blur,
                    kink: 0.0,
                });
            }
        }
        chain.bends
    }

    /// The curve's own parameters up to which it runs on from one of its bends, backwards and forwards. That is past
    /// those which barely turn, since they may be too short to show where it goes.
    pub fn stems(bends: &[Self], place: usize) -> [f64; 2] {
        [0, 1].map(|end| {
            let mut last = &bends[place];
            for next in (1..4).map_while(|step| bends.get([place.wrapping_sub(step), place + step][end])) {
                if last.turn.abs() + (last.ends[end].heading - next.ends[1 - end].heading).norm() > 1e-2 {
                    break;
                }
                last = next;
            }
            last.parameter(last.ends[end].t)
        })
    }

    /// The station at a value between those of its ends.
    pub fn station(&self, t: f64) -> Station {
        let [first, last] = self.ends;
        if t <= first.t || t >= last.t {
            return if t <= first.t { first } else { last };
        }
        let (jet, side) = (self.formula.jet(t), usize::from(t >= self.sure[0].t));
        let (end, sure) = (self.ends[side], self.sure[side]);
        let direction = match self.sure[0].t <= t && t <= self.sure[1].t {
            true => jet.velocity,
            false => end.heading.lerp(&sure.heading, (t - end.t) / (sure.t - end.t)),
        };
        Station { t, point: jet.point, heading: direction.try_normalize(0.0).unwrap_or(end.heading) }
    }

    /// The curvature, positive to the left. At an end it is taken just inside, where it is sure to exist.
    pub fn curvature(&self, t: f64) -> f64 {
        let margin = 1e-9 * (self.sure[1].t - self.sure[0].t);
        let Jet { velocity, acceleration, .. } =
            self.formula.jet(t.max(self.sure[0].t + margin).min(self.sure[1].t - margin));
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
        if let Formula::Segment(segment, _) = &self.formula { segment.curve_parameter(t) } else { t }
    }
}

impl<'a> Chain<'a> {
    /// Adds the monotone pieces of a formula, which end at `stops`.
    fn add(&mut self, formula: &Formula<'a>, stops: impl Iterator<Item = (f64, Point)>) {
        let (known, mut from) = (self.bends.len(), 0.0);
        for (to, point) in stops {
            if to <= from {
                continue;
            }
            let (range, points) = ([std::mem::replace(&mut from, to), to], [self.at, point]);
            // At a joint, a whole curve answers for the stretch after it.
            let last = if to < 1.0 && matches!(formula, Formula::Whole(_)) { to.next_down() } else { to };
            let jets = [range[0], last].map(|t| formula.jet(t));
            let [leaving, arriving] = jets.map(|jet| formula.tangent(jet));
            if range[0] == 0.0 || matches!(formula, Formula::Whole(_)) {
                self.kink += (leaving - self.tangent).norm();
            }
            self.tangent = arriving;
            let is_tight = jets.map(|jet| formula.is_tight(jet, self.blur));
            if points[0] == point || (is_tight.contains(&true) && distance(points[0], point) <= 2.0 * self.blur) {
                continue;
            }
            let (chord, mut blur) = ((point - points[0]).normalize(), 0.0_f64);
            let [(start, early), (end, late)] = [0, 1].map(|i| {
                let heading = |velocity: Vector| velocity.try_normalize(0.0).unwrap_or(chord);
                let own = Station { t: range[i], point: points[i], heading: heading(jets[i].velocity) };
                if !is_tight[i] {
                    return (own, own);
                }
                let (away, middle) = (|t| distance(formula.jet(t).point, jets[i].point), lerp(range[0], to, 0.5));
                let t = if away(middle) > self.blur {
                    bracketed(|t| away(t) - self.blur, own.t, middle, self.blur / 16.0)
                } else {
                    middle
                };
                let sure = Station { t, heading: heading(formula.jet(t).velocity), ..own };
                // Where a control point is repeated, the curve's direction is still known exactly.
                if jets[i].velocity == Vector::zeros()
                    && own.t == i as f64
                    && !formula.is_slow(jets[i].acceleration / 1e4)
                {
                    return (Station { heading: heading(jets[i].acceleration * (middle - own.t)), ..own }, sure);
                }
                blur = blur.max(self.blur + distance(own.point, jets[i].point));
                (Station { heading: sure.heading, ..own }, sure)
            });
            let turn = turn_between(start.heading, end.heading);
            let goes_on = |before: &&mut Bend| {
                let is_smooth =
                    !is_tight[0] && !formula.is_slow(jets[0].velocity / 1e4) && before.sure[1].t == before.ends[1].t;
                let is_alike = before.turn * turn > 0.0 || before.turn.abs().min(turn.abs()) < STRAIGHT;
                let is_straight_on = (before.ends[1].heading - start.heading).norm() < 1e-9;
                is_smooth && is_straight_on && is_alike && (before.turn + turn).abs() <= LARGEST_TURN
            };
            match self.bends[known..].last_mut().filter(goes_on) {
                Some(before) => {
                    (before.ends[1], before.sure[1]) = (end, late);
                    (before.turn, before.blur) = (before.turn + turn, before.blur.max(blur));
                }
                None => self.bends.push(Bend {
                    formula: formula.clone(),
                    ends: [start, end],
                    sure: [early, late],
                    turn,
                    blur,
                    kink: self.kink,
                }),
            }
            (self.at, self.kink) = (point, 0.0);
        }
    }
}

impl Formula<'_> {
    fn jet(&self, t: f64) -> Jet {
        match self {
            Self::Whole(curve) => curve.jet(t),
            Self::Segment(segment, _) => segment.jet(t),
        }
    }

    /// The unit tangent, or NaN where the curve stands still.
    fn tangent(&self, jet: Jet) -> Vector {
        if self.is_slow(jet.velocity) { Vector::repeat(f64::NAN) } else { jet.velocity.normalize() }
    }

    fn is_slow(&self, velocity: Vector) -> bool {
        velocity.amax() <= if let Self::Segment(_, size) = self { STALLED * size } else { 0.0 }
    }

    /// Whether it could stop, or turn about, within this distance.
    fn is_tight(&self, Jet { velocity, acceleration, .. }: Jet, blur: f64) -> bool {
        self.is_slow(velocity) || velocity.norm_squared() < 2.0 * blur * acceleration.norm()
    }
}
