//! Finds the folds of a raw curve, where it runs against the curve that it is made from.

use crate::math::lerp;
use crate::math::solve::{bracketed, minimize};
use smallvec::SmallVec;

const SAMPLES: usize = 12;

/// A stretch of the parameter over which a function is monotone and keeps its sign.
#[derive(Clone, Copy)]
pub(super) struct Phase {
    pub range: [f64; 2],
    pub is_negative: bool,
    /// The next phase has the same sign.
    pub goes_on: bool,
}

/// Cuts a range at the extremes and zeros of the speed of a raw curve. A narrow fold that this misses costs more pieces
/// in the fit, and no accuracy.
pub(super) fn phases(speed: impl Fn(f64) -> f64, [from, to]: [f64; 2]) -> SmallVec<[Phase; 4]> {
    let samples: [(f64, f64); SAMPLES + 1] =
        std::array::from_fn(|i| lerp(from, to, i as f64 / SAMPLES as f64)).map(|t| (t, speed(t)));
    let mut stops = SmallVec::<[(f64, f64); 6]>::from_slice(&[samples[0], samples[SAMPLES]]);
    for (i, sample) in samples.iter().enumerate() {
        let [before, after] = [i.saturating_sub(1), SAMPLES.min(i + 1)].map(|i| samples[i]);
        for sense in [1.0, -1.0] {
            let [rise, fall] = [before, after].map(|other| (other.1 - sample.1) * sense);
            if rise >= 0.0 && fall >= 0.0 && rise + fall > 1e-9 * sample.1.abs().max(1.0) {
                let found = minimize(|t| speed(t) * sense, before.0, after.0);
                stops.push(if found.1 < sample.1 * sense { (found.0, found.1 * sense) } else { *sample });
            }
        }
    }
    stops.sort_by(|a, b| (a.0 - from).abs().total_cmp(&(b.0 - from).abs()));
    stops.dedup_by_key(|stop| stop.0);
    // A plateau has no extreme to be found, but its sign counts.
    for sample in &samples[1..SAMPLES] {
        let at = stops.partition_point(|stop| (stop.0 - from).abs() < (sample.0 - from).abs());
        if at > 0 && stops[at - 1..].iter().take(2).all(|stop| (stop.1 < 0.0) != (sample.1 < 0.0)) {
            stops.insert(at, *sample);
        }
    }
    let mut phases = SmallVec::<[Phase; 4]>::new();
    for pair in stops.windows(2) {
        let (range, [is_negative, ends_negative]) = ([pair[0].0, pair[1].0], [pair[0].1 < 0.0, pair[1].1 < 0.0]);
        let zero = (is_negative != ends_negative).then(|| bracketed(&speed, range[0], range[1], 0.0));
        phases.extend(zero.map(|zero| Phase { range: [range[0], zero], is_negative, goes_on: false }));
        phases.push(Phase {
            range: [zero.unwrap_or(range[0]), range[1]],
            is_negative: ends_negative,
            goes_on: range[1] != to,
        });
    }
    phases
}
