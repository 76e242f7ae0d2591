//! The gap between two arcs that both rise or both fall, as a function along their common frame.
//!
//! The *frame* runs along the diagonal of their quadrant, so no slope in it exceeds 1. What comes out is a *profile*: a
//! few samples that hold every extreme of the gap near the band. Their number does not grow as the arcs come closer.

use super::circles::CirclePair;
use crate::math::Point;
use crate::math::solve::bracketed;
use crate::math::tolerance::Tolerance;
use crate::monotone::{MonotoneArc, Probe};
use smallvec::SmallVec;

/// The error of a computed slope.
const SLOPE_ROUNDING: f64 = 4.0 * f64::EPSILON;

pub(super) type Profile = SmallVec<[Sample; 8]>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub along: f64,
    /// Both in the first arc's frame.
    pub probes: [Probe; 2],
    /// The arcs are parallel here and clearly differ in curvature.
    pub is_tangency: bool,
}

impl Sample {
    #[inline]
    pub fn gap(&self) -> f64 {
        self.probes[0].across - self.probes[1].across
    }

    #[inline]
    pub fn slope(&self) -> f64 {
        self.probes[0].slope - self.probes[1].slope
    }

    #[inline]
    pub fn distance(&self) -> f64 {
        MonotoneArc::distance(self.gap(), self.probes[0].slope.abs().max(self.probes[1].slope.abs()))
    }
}

pub(super) struct Gap<'a> {
    pub arcs: [&'a MonotoneArc<'a>; 2],
    pub tolerance: &'a Tolerance,
    /// The start of the second arc in the frame of the first.
    pub shift: (f64, f64),
    /// The stretch along the frame that both cover.
    pub range: [f64; 2],
    /// The length over which a difference in curvature is judged.
    pub scale: f64,
}

impl<'a> Gap<'a> {
    /// Nothing if the arcs do not overlap along the frame.
    #[inline]
    pub fn new(a: &'a MonotoneArc, b: &'a MonotoneArc, tolerance: &'a Tolerance) -> Option<Self> {
        let shift = a.frame(b.from);
        let range = [shift.0.max(0.0), a.frame(b.to).0.min(a.length())];
        (range[0] < range[1]).then_some(Self {
            arcs: [a, b],
            tolerance,
            shift,
            range,
            scale: a.length().max(b.length()),
        })
    }

    #[inline]
    pub fn sample(&self, along: f64) -> Sample {
        let [a, b] = self.arcs;
        // Rounding must not move the end of the second arc inside it.
        let second = b.probe(if along >= a.frame(b.to).0 { f64::INFINITY } else { along - self.shift.0 });
        let second = Probe { across: second.across + self.shift.1, ..second };
        Sample { along, probes: [a.probe(along), second], is_tangency: false }
    }

    /// The position of a vertex at a sample. It is on a straight arc if there is one, so that this stays straight.
    pub fn point(&self, sample: &Sample) -> Point {
        let [a, b] = self.arcs;
        let on = usize::from(b.is_straight());
        self.arcs[on].bounds().clamp(a.point(sample.along, sample.probes[on].across))
    }

    /// Samples from end to end, between any two of which the gap is monotone, or constant to within noise, or stays
    /// outside the band on one side.
    pub fn profile(&self) -> Profile {
        let [first, last] = self.range.map(|along| self.sample(along));
        let mut profile = Profile::new();
        profile.push(first);
        if !is_monotone(&first, &last) {
            match CirclePair::new(self.arcs[0], self.arcs[1]) {
                Some(circles) => self.circles(&circles, &first, &last, &mut profile),
                None => self.refine(&first, &last, &mut profile),
            }
        }
        profile.push(last);
        profile
    }

    /// Adds the extreme of the gap between two lines or circles. They have one at most, known in closed form.
    fn circles(&self, circles: &CirclePair, first: &Sample, last: &Sample, profile: &mut Profile) {
        let along = self.arcs[0].frame(circles.turning_point()).0;
        if first.along < along && along < last.along {
            profile.push(Sample { is_tangency: self.is_sharp(first, last), ..self.sample(along) });
        }
    }

    /// Adds the samples needed strictly between two. Convexity decides where it can. Where the arcs run closer than
    /// they bulge it cannot, and a cubic model of the gap takes over: its error shrinks with the gap itself, so near
    /// twins cost no more than distant curves. It ends because bulges fall fourfold with each halving.
    fn refine(&self, first: &Sample, last: &Sample, profile: &mut Profile) {
        let width = last.along - first.along;
        let bulges = [0, 1].map(|i| bulge(first.probes[i], last.probes[i], width));
        let (least, most) = (first.gap().min(last.gap()), first.gap().max(last.gap()));
        let (dip, hump) = (bulges[0].min(0.0) - bulges[1].max(0.0), bulges[0].max(0.0) - bulges[1].min(0.0));
        if self.is_clear(least + dip, most + hump) {
            return;
        }
        let [first_turn, second_turn] = [0, 1].map(|i| last.probes[i].slope - first.probes[i].slope);
        if first_turn * second_turn <= 0.0 || hump - dip <= self.tolerance.noise() || width <= self.tolerance.noise() {
            return self.turning_point(first, last, profile);
        }
        let middle = self.sample(first.along + width / 2.0);
        let error = model_error(first, &middle, last);
        self.refine_half(first, &middle, error, profile);
        profile.push(middle);
        self.refine_half(&middle, last, error, profile);
    }

    /// Adds the samples needed in one half of an interval, by the cubic model. `error` was measured on the whole
    /// interval, and is about sixteen times that of the model of a half.
    fn refine_half(&self, first: &Sample, last: &Sample, error: f64, profile: &mut Profile) {
        if is_monotone(first, last) {
            return;
        }
        let third = (last.along - first.along) / 3.0;
        let model = [first.gap(), first.gap() + first.slope() * third, last.gap() - last.slope() * third, last.gap()];
        let steps = [model[1] - model[0], model[2] - model[1], model[3] - model[2]];
        let (least, most) = model.iter().fold((model[0], model[0]), |(least, most), &c| (least.min(c), most.max(c)));
        let one_sign = |values: &[f64], margin: f64| {
            values.iter().all(|&value| value > margin) || values.iter().all(|&value| value < -margin)
        };
        if self.is_clear(least - error, most + error) || one_sign(&steps, error) {
            return;
        }
        let is_constant = most - least + error <= self.tolerance.noise();
        // The model says nothing of the gap's curvature, which is infinite at a cusp. But it confines the zeros of the
        // slope to a window, and over that the gap can vary by about error² / bend at most.
        let bends = [steps[1] - steps[0], steps[2] - steps[1]];
        let least_bend = error * (2.0 + error / self.tolerance.noise());
        if is_constant || one_sign(&bends, least_bend) {
            self.turning_point(first, last, profile);
        } else {
            self.refine(first, last, profile);
        }
    }

    /// Adds the extreme of the gap between two samples, given that at most one stands out from the noise.
    fn turning_point(&self, first: &Sample, last: &Sample, profile: &mut Profile) {
        let matters = (first.slope() - last.slope()).abs() * self.scale > self.tolerance.noise();
        if (first.slope() > 0.0) != (last.slope() > 0.0) && matters {
            let along = bracketed(|along| self.sample(along).slope(), first.along, last.along, SLOPE_ROUNDING);
            profile.push(Sample { is_tangency: self.is_sharp(first, last), ..self.sample(along) });
        }
    }

    /// Whether the difference in curvature would carry the arcs far out of the band within their length.
    fn is_sharp(&self, first: &Sample, last: &Sample) -> bool {
        let change = (first.slope() - last.slope()).abs() - 4.0 * SLOPE_ROUNDING;
        change * (self.scale / (last.along - first.along)) * self.scale > self.tolerance.parting()
    }

    /// Whether a gap that stays between two values is outside the band throughout.
    fn is_clear(&self, least: f64, most: f64) -> bool {
        least > self.tolerance.clear_gap() || most < -self.tolerance.clear_gap()
    }
}

/// The greatest distance between the arcs at any sample.
pub(super) fn widest(profile: &[Sample]) -> f64 {
    profile.iter().map(Sample::distance).fold(0.0, f64::max)
}

/// Whether the gap is certainly monotone between two samples. The slope of each arc is monotone, so it is enough that
/// their ranges do not overlap.
#[inline]
fn is_monotone(first: &Sample, last: &Sample) -> bool {
    let [a, b] = [0, 1].map(|i| (first.probes[i].slope, last.probes[i].slope));
    a.0.min(a.1) >= b.0.max(b.1) || b.0.min(b.1) >= a.0.max(a.1)
}

/// The signed height, over the chord, of the point where the tangents of a convex stretch meet.
fn bulge(first: Probe, last: Probe, width: f64) -> f64 {
    let chord = (last.across - first.across) / width;
    let (lead, trail) = (first.slope - chord, chord - last.slope);
    if lead * trail > 0.0 { width * lead * trail / (lead + trail) } else { 0.0 }
}

/// By how much the cubic through the gap's ends misses its value and slope in the middle. Infinite unless both arcs
/// turn gently and evenly, for a sharp bend could hide between samples.
fn model_error(first: &Sample, middle: &Sample, last: &Sample) -> f64 {
    let is_gentle = |i: usize| {
        let [start, halfway, end] = [first, middle, last].map(|sample| sample.probes[i].slope);
        (end - start).abs() <= 0.5 && (halfway - 0.5 * (start + end)).abs() <= 0.35 * (end - start).abs()
    };
    if !is_gentle(0) || !is_gentle(1) {
        return f64::INFINITY;
    }
    let width = last.along - first.along;
    let value = 0.5 * (first.gap() + last.gap()) + width / 8.0 * (first.slope() - last.slope());
    let rise = 1.5 * (last.gap() - first.gap()) - width / 4.0 * (first.slope() + last.slope());
    (middle.gap() - value).abs() + (middle.slope() * width - rise).abs() / 2.0
}
