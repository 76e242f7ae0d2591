//! The nearest points of two Bézier segments, by branch and bound.
//!
//! Both are halved until their chords, or their distances from one centre, show that they come no nearer than the best
//! pair of points so far. Each better pair is refined to a local minimum at once, which ends most searches early.

use super::BezierSegment;
use crate::budget::Budget;
use crate::error::Result;
use crate::math::{Point, cross, distance, fraction, left, lerp};

/// The most steps of Newton's method on a pair of points. It needs about four, but crawls where the curves osculate.
const NEWTON_STEPS: usize = 12;
/// The narrowest range of a parameter that is halved again. Rounding alone could keep a narrower part from being flat.
const LEAST_RANGE: f64 = 1e-12;

/// A point on each of two segments.
#[derive(Clone, Copy)]
pub(crate) struct Approach<'a> {
    pub distance: f64,
    pub points: [Point; 2],
    pub segments: [&'a BezierSegment; 2],
    /// The segments' own.
    pub parameters: [f64; 2],
}

/// The search for the nearest points among many pairs of segments.
pub(crate) struct Proximity<'a> {
    /// A pair must be nearer by this much to be worth looking for.
    accuracy: f64,
    /// A pair this near ends the search.
    contact: f64,
    /// The distance to beat.
    limit: f64,
    pub best: Option<Approach<'a>>,
}

impl<'a> Proximity<'a> {
    pub fn new(accuracy: f64, contact: f64, limit: f64) -> Self {
        Self { accuracy, contact, limit, best: None }
    }

    /// Whether curves that are at least `gap` apart are still worth a look.
    pub fn may_improve(&self, gap: f64) -> bool {
        gap < self.limit - self.accuracy && self.best.is_none_or(|best| best.distance > self.contact)
    }

    /// Takes the nearest points of two segments, if they beat the best so far.
    pub fn compare(&mut self, segments: [&'a BezierSegment; 2], budget: &mut Budget) -> Result<()> {
        let origin = segments[0].start();
        let (mut open, mut next) = (Vec::new(), Some(segments.map(|it| (it.seen_from(origin), [0.0, 1.0]))));
        while let Some(parts) = next.take().or_else(|| open.pop()) {
            budget.step()?;
            let [(a, _), (b, _)] = &parts;
            let ((gap, fractions), flatness) = (chord_gap(a, b), [a.flatness(), b.flatness()]);
            if !self.may_improve(gap - flatness[0] - flatness[1]) {
                continue;
            }
            let rounder = usize::from(flatness[1] > flatness[0]);
            let (part, [from, to]) = &parts[rounder];
            let is_flat = flatness[rounder] <= self.accuracy / 4.0 || to - from < LEAST_RANGE;
            let parameter = |side: usize| {
                let (part, [from, to]) = &parts[side];
                let on_chord = part.start() + (part.end() - part.start()) * fractions[side];
                let needs_foot = is_flat && !(part.degree() == 1 && part.is_polynomial());
                lerp(*from, *to, if needs_foot { part.parameter_near(on_chord) } else { fractions[side] })
            };
            let trial = Approach::at(segments, [0, 1].map(parameter));
            if trial.distance < self.limit {
                let best = trial.refined();
                (self.best, self.limit) = (Some(best), best.distance);
            }
            if !is_flat && self.may_improve(radial_gap(part, &parts[1 - rounder].0)) {
                let ((early, late), middle) = (part.split(0.5), 0.5 * (from + to));
                for half in [(early, [*from, middle]), (late, [middle, *to])] {
                    let mut halves = parts.clone();
                    halves[rounder] = half;
                    open.push(halves);
                }
            }
        }
        Ok(())
    }
}

impl<'a> Approach<'a> {
    fn at(segments: [&'a BezierSegment; 2], parameters: [f64; 2]) -> Self {
        let points = [0, 1].map(|side| segments[side].jet(parameters[side]).point);
        Self { distance: distance(points[0], points[1]), points, segments, parameters }
    }

    /// A pair nearby at which the distance has a local minimum. Projections find one at an end of a segment, and
    /// Newton's method on the squared distance one inside both.
    fn refined(mut self) -> Self {
        if self.segments.iter().all(|segment| segment.degree() == 1 && segment.is_polynomial()) {
            return self;
        }
        let rounding = 4.0 * f64::EPSILON * self.points[0].coords.amax().max(self.points[1].coords.amax());
        let mut latest = self;
        for _ in 0..NEWTON_STEPS {
            let [a, b] = [0, 1].map(|side| self.segments[side].jet(latest.parameters[side]));
            let (gap, mixed) = (a.point - b.point, -a.velocity.dot(&b.velocity));
            let slopes = [gap.dot(&a.velocity), -gap.dot(&b.velocity)];
            let bends = [
                a.velocity.norm_squared() + gap.dot(&a.acceleration),
                b.velocity.norm_squared() - gap.dot(&b.acceleration),
            ];
            // Dividing first keeps products of four lengths from overflowing.
            let steps = [0, 1].map(|side| {
                let ratio = mixed / bends[1 - side];
                (slopes[side] - ratio * slopes[1 - side]) / (bends[side] - ratio * mixed)
            });
            let parameters = [0, 1].map(|side| (latest.parameters[side] - steps[side]).clamp(0.0, 1.0));
            if parameters == latest.parameters || parameters.iter().any(|t| t.is_nan()) {
                break;
            }
            latest = Self::at(self.segments, parameters);
        }
        if latest.distance <= self.distance + rounding {
            self = latest;
        }
        for side in [1, 0] {
            let mut parameters = self.parameters;
            parameters[side] = self.segments[side].parameter_near(self.points[1 - side]);
            self = Some(Self::at(self.segments, parameters)).filter(|it| it.distance <= self.distance).unwrap_or(self);
        }
        self
    }
}

/// The distance between the chords of two segments, and the fraction of each chord at which it is found.
pub(crate) fn chord_gap(first: &BezierSegment, second: &BezierSegment) -> (f64, [f64; 2]) {
    let ([a, b], [c, d]) = ([first.start(), first.end()], [second.start(), second.end()]);
    let foot = |p: Point, from: Point, to: Point| fraction((p - from).dot(&(to - from)), (to - from).norm_squared());
    // On almost collinear chords the sides are rounding, so a crossing is measured like any other point.
    let sides = [cross(d - c, a - c), cross(d - c, b - c)];
    let of_first = [0.0, 1.0, fraction(sides[0], sides[0] - sides[1])].map(|s| [s, foot(a + (b - a) * s, c, d)]);
    let of_second = [(c, 0.0), (d, 1.0)].map(|(p, t)| [foot(p, a, b), t]);
    let measured = |[s, t]: [f64; 2]| (((a - c) + (b - a) * s - (d - c) * t).norm(), [s, t]);
    let candidates = of_first.into_iter().chain(of_second).map(measured);
    candidates.fold((f64::INFINITY, [0.0; 2]), |best, next| if next.0 < best.0 { next } else { best })
}

/// A lower bound on the distance between two segments, from their distances to the centre of a circle through three
/// points of the first. It is exact for concentric arcs, which chords would part only after thousands of halvings.
fn radial_gap(first: &BezierSegment, second: &BezierSegment) -> f64 {
    let (u, v) = (first.jet(0.5).point - first.start(), first.end() - first.start());
    let spoke = left(v * u.norm_squared() - u * v.norm_squared()) / (2.0 * cross(v, u));
    let (center, radius) = (first.start() + spoke, spoke.norm());
    if !(radius.is_finite() && radius > 0.0) {
        return 0.0;
    }
    let [mine, theirs] = [first, second].map(|segment| {
        let [x, y, w] = segment.homogeneous(center, radius);
        (&x * &x + &y * &y).range_over(&(&w * &w)).map(|square| radius * square.max(0.0).sqrt())
    });
    (theirs[0] - mine[1]).max(mine[0] - theirs[1]) - 16.0 * f64::EPSILON * mine[1].max(theirs[1])
}
