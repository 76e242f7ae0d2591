//! Covers a smooth stretch of a [`Track`] with curves that each reach as far as they can.

use super::candidates::{Cover, End};
use super::smoothing::{LARGEST_SHIFT, NOISE_WINDOW};
use super::track::Track;
use super::{Conversion, Station};
use crate::budget::Budget;
use crate::curve::{Curve, Line};
use crate::error::Result;
use crate::math::lerp;
use smallvec::smallvec;

/// The reach of a curve is found to within this fraction. Less takes longer, and more leaves more curves.
const REACH_PRECISION: f64 = 1.0 / 32.0;
/// The widest window over which the end of a curve is smoothed, as a fraction of its reach. A wider one blurs the
/// shape, and a narrower one leaves noise in the heading.
const WINDOW: f64 = 0.5;
/// How many times as far as the last step the next is first tried. Less grows slowly after a tight bend, and more takes longer.
const OVERREACH: f64 = 8.0;

/// The stretch being covered.
pub(super) struct Greedy<'a> {
    pub track: &'a Track<'a>,
    pub conversion: Conversion,
    /// The lengths between which the track may be smoothed. Nothing if its own directions are the true ones.
    pub smoothing: Option<[f64; 2]>,
}

/// Curves from the end of the last ones, and their other end.
type Step = (Cover, End);

impl Greedy<'_> {
    /// The curves between two ends, with their spans. They are tangent to each other, except where the track is too
    /// rough for that. It ends because each step goes forwards.
    pub fn cover(&self, mut from: End, to: End, budget: &mut Budget) -> Result<Vec<(Curve, [f64; 2])>> {
        let (mut all, mut reach) = (Vec::new(), to.at.t - from.at.t);
        loop {
            if let Some(last) = self.closing(from, to) {
                all.extend(last);
                return Ok(all);
            }
            let smooth = (self.conversion != Conversion::Lines).then(|| self.smooth_step(from, to, reach)).flatten();
            let (cover, next) = smooth.unwrap_or_else(|| self.straight_step(from, to, reach));
            budget.steps(64 + self.track.parts([from.at.t, next.at.t]).count())?;
            all.extend(cover.into_iter().filter(|(curve, _)| curve.start() != curve.end()));
            if next.at.t >= to.at.t {
                return Ok(all);
            }
            (reach, from) = (next.at.t - from.at.t, next);
        }
    }

    /// The place for a joint beside `t`, at the end of a curve that is `reach` long.
    pub fn knot(&self, t: f64, reach: f64) -> Station {
        match self.smoothing {
            Some(bounds) => {
                self.track.smoothed(t, (WINDOW * reach).max(NOISE_WINDOW * self.track.allowance(t)), bounds)
            }
            // A cubic is so much longer than a piece that the error in the piece's direction would tell.
            None if self.conversion == Conversion::Cubics => self.track.true_station(t),
            None => self.track.station(t),
        }
    }

    /// As few curves as go all the way in one step.
    fn closing(&self, from: End, to: End) -> Option<Cover> {
        let single = self.track.single(from, to, self.conversion);
        if single.as_ref().is_some_and(|single| self.track.is_tidy(single)) {
            return single;
        }
        match (single, self.curved(from, to)) {
            (Some(_), Some(pair)) if self.track.is_tidy(&pair) => Some(pair),
            (single, pair) => single.or(pair),
        }
    }

    /// A biarc or a cubic.
    fn curved(&self, from: End, to: End) -> Option<Cover> {
        let reach = to.at.t - from.at.t;
        let headed = |end: End| match end.is_free && self.smoothing.is_some() {
            true => Station { heading: self.knot(end.at.t, reach).heading, ..end.at },
            false => end.at,
        };
        let inside = |t: f64| match self.smoothing {
            Some(bounds) => self.track.regression(t, WINDOW * reach / 2.0, bounds).0,
            None => self.track.station(t),
        };
        match self.conversion {
            Conversion::Arcs => self.track.biarc(headed(from), headed(to)),
            Conversion::Cubics => self.track.cubic(headed(from), headed(to), inside),
            Conversion::Lines => None,
        }
    }

    /// The longest step that keeps the heading, shortened if that makes it or the last one tidy.
    fn smooth_step(&self, from: End, to: End, guess: f64) -> Option<Step> {
        let end_at = |t: f64| End { at: self.knot(t, t - from.at.t), is_free: false };
        let curved = |t: f64| Some(end_at(t)).and_then(|end| Some((self.curved(from, end)?, end)));
        let single =
            |t: f64| Some(end_at(t)).and_then(|end| Some((self.track.single(from, end, self.conversion)?, end)));
        let span = [from.at.t, to.at.t];
        // Noise can defeat a short step where a long one fits, so the search then comes down from well above the guess.
        let guess = if self.smoothing.is_some() {
            OVERREACH * guess.max(NOISE_WINDOW * self.track.allowance(from.at.t))
        } else {
            guess
        };
        let longest = self.longest(span, guess, curved)?;
        let reach = longest.1.at.t - from.at.t;
        // From a corner, one arc may go more than half as far as two.
        let alone = (from.is_free && self.conversion == Conversion::Arcs).then(|| self.longest(span, reach, single));
        let alone = alone.flatten().filter(|(_, end)| end.at.t - from.at.t > reach / 2.0);
        let is_tidy = |(cover, end): &Step| {
            let rest = to.at.t - end.at.t;
            // Leaving more for a last step that fails anyway would give ever shorter steps.
            let ends_well = || {
                self.closing(*end, to)
                    .map_or(end.at.t >= longest.1.at.t, |last| rest > reach / 8.0 && self.track.is_tidy(&last))
            };
            self.track.is_tidy(cover) && (rest > reach || ends_well())
        };
        let shorter = (10..20).rev().filter_map(|twentieths| curved(from.at.t + reach * f64::from(twentieths) / 20.0));
        alone.into_iter().chain([longest.clone()]).chain(shorter).find(is_tidy).or_else(|| Some(longest.clone()))
    }

    /// The longest line to a vertex, or failing that to any point of the track.
    fn straight_step(&self, from: End, to: End, guess: f64) -> Step {
        let (track, span) = (self.track, [from.at.t, to.at.t]);
        let line_to = |at: Station| Some((track.line(from.at, at)?, End { at, is_free: true }));
        let next_vertex = track.locate(from.at.t).0 + 1;
        let to_vertex = |t: f64| {
            let at = track.arriving(track.locate(t).0.max(next_vertex));
            line_to(if at.t >= to.at.t { to.at } else { at }).filter(|_| at.t > from.at.t)
        };
        let found = self.longest(span, guess, to_vertex).or_else(|| to_vertex(from.at.t));
        found.or_else(|| self.longest(span, guess, |t| line_to(track.station(t)))).unwrap_or_else(|| {
            // So short a line stays within the allowance of its own start.
            let t = (from.at.t + (1.0 - LARGEST_SHIFT) * track.allowance(from.at.t)).min(track.stop(next_vertex));
            let t = t.max(from.at.t.next_up());
            let at = if t >= to.at.t { to.at } else { track.station(t) };
            (smallvec![(Line::between([from.at.point, at.point]), [from.at.t, at.t])], End { at, is_free: true })
        })
    }

    /// The step to the furthest length within a span at which one is found, searching from a `guess` at its reach.
    /// Nothing if none is longer than the allowance.
    fn longest(&self, [start, end]: [f64; 2], guess: f64, step: impl Fn(f64) -> Option<Step>) -> Option<Step> {
        let (mut best, mut low, mut high) = (None, 0.0, end - start);
        let (mut reach, shortest) = (guess.min(lerp(low, high, 0.75)), self.track.allowance(start));
        while high - low > REACH_PRECISION * high && high > shortest && start + reach > start {
            match step(start + reach) {
                Some(found) => (best, low) = (Some(found), reach),
                None => high = reach,
            }
            reach = if low > 0.0 { low.midpoint(high).min(1.5 * low) } else { high * 0.6 };
        }
        best
    }
}
