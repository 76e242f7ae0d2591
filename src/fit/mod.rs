//! Approximation by lines, arcs or cubics within a tolerance.
//!
//! [`fit`] covers one bend of a path that can only be evaluated, and is quick. [`chain`] starts from its curves, or from
//! a polyline, and covers whole chains with as few curves as it can: across joints, inflections and noise.

mod bend;
mod biarc;
mod candidates;
mod chain;
mod corners;
mod cubic;
mod greedy;
mod misfit;
mod sides;
mod smoothing;
mod track;

pub(crate) use bend::Bend;
pub(crate) use chain::{Fitted, converted_loop, simplified};
pub(crate) use track::Link;

use crate::curve::{Curve, Line};
use crate::error::Result;
use crate::math::solve::bracketed;
use crate::math::{Point, Vector, cross, distance, lerp};
use smallvec::{SmallVec, smallvec};

/// A candidate is compared with its path at the ends of this many intervals.
const INTERVALS: usize = 8;
/// An interval that has more than this fraction of the turn is looked into.
const UNEVEN: f64 = 0.3;
/// A cubic is not refined once its mean distance is this fraction of the tolerance. Less takes longer, and more leaves
/// more curves, since the next step is judged by the error of this one.
const ENOUGH: f64 = 1.0 / 8.0;

type Samples = [Station; INTERVALS + 1];
/// At each sample: its distance from the candidate, and the candidate's direction there.
type Misses = [(f64, Vector); INTERVALS + 1];

/// The curves that a result is made of. See [`Options::convert`](crate::Options::convert).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Conversion {
    /// Lines and cubic Béziers, as fonts and most graphics have.
    Cubics,
    /// Lines and circular arcs, as machine tools have. They are tangent to each other wherever the source is smooth.
    Arcs,
    /// Lines alone.
    Lines,
}

impl Conversion {
    /// Whether a curve is of one of these kinds.
    pub(crate) fn has(self, curve: &Curve) -> bool {
        match curve {
            Curve::Line(_) => true,
            Curve::Arc(_) => self == Self::Arcs,
            Curve::Bezier(bezier) => self == Self::Cubics && bezier.degree() == 3 && bezier.weights().is_none(),
            _ => false,
        }
    }
}

/// A point of a path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub t: f64,
    pub point: Point,
    /// The direction of travel, of length 1.
    pub heading: Vector,
}

/// Covers a path from one station to another within `tolerance`, and reports each curve with its range of `t`. The path
/// should bend one way, by less than a half turn; its headings may point forwards or back.
/// Each step is as long as the error of the last suggests. It ends because the error falls with the step, and a stretch
/// shorter than the tolerance is a line.
pub(crate) fn fit(
    path: &impl Fn(f64) -> Station,
    [mut from, last]: [Station; 2],
    (conversion, tolerance): (Conversion, f64),
    emit: &mut impl FnMut(Curve, [f64; 2]) -> Result<()>,
) -> Result<()> {
    let order = match conversion {
        Conversion::Cubics => 6.0,
        Conversion::Arcs => 3.0,
        Conversion::Lines => 2.0,
    };
    let mut step = (last.t - from.t).abs();
    loop {
        let parts = ((last.t - from.t).abs() / step).ceil();
        let t = from.t + (last.t - from.t) / parts;
        let is_finest = parts > 1.0 && t == from.t;
        let to = if parts > 1.0 { path(if is_finest { next_towards(t, last.t) } else { t }) } else { last };
        let to = if to.t == last.t { last } else { to };
        let mut samples: Samples = std::array::from_fn(|i| match i {
            0 => from,
            INTERVALS => to,
            _ => path(lerp(from.t, to.t, i as f64 / INTERVALS as f64)),
        });
        for i in 0..=INTERVALS {
            let onwards = samples[INTERVALS.min(i + 1)].point - samples[i.saturating_sub(1)].point;
            samples[i].heading *= samples[i].heading.dot(&onwards).signum();
        }
        let length: f64 = samples.windows(2).map(|pair| distance(pair[0].point, pair[1].point)).sum();
        let (curves, error) = if length <= tolerance / 2.0 || is_finest || from.t == to.t {
            (smallvec![Line::between([from.point, to.point])], 0.0)
        } else {
            let (curves, misses) = candidate(&samples, conversion, tolerance);
            let error = error(&samples, &misses, length);
            let error = if error <= tolerance { error.max(miss_at_sharp_bend(path, &samples, &curves)) } else { error };
            // Samples that rounding shifts back and forth along the path defeat every candidate, but they stay within its
            // triangle of tangents. Once that is flat enough, the chord stands for the path.
            let turn: f64 = samples.windows(2).map(|pair| cross(pair[0].heading, pair[1].heading).abs()).sum();
            match error > tolerance && length * turn <= tolerance / 2.0 {
                true => (smallvec![Line::between([from.point, to.point])], 0.0),
                false => (curves, error),
            }
        };
        let change = (0.95 * (tolerance / error).powf(1.0 / order)).clamp(0.125, 4.0);
        // Rounding may have lengthened the step, which must shrink all the same.
        step = (to.t - from.t).abs().min(step) * change;
        if error <= tolerance {
            let mut start = from.t;
            for curve in curves.into_iter().filter(|curve| curve.start() != curve.end()) {
                let past = |t: f64| (path(t).point - curve.end()).dot(&(to.point - from.point).normalize());
                let end =
                    if curve.end() == to.point { to.t } else { bracketed(past, from.t, to.t, tolerance / 4096.0) };
                emit(curve, [std::mem::replace(&mut start, end), end])?;
            }
            if to.t == last.t {
                return Ok(());
            }
            // Among the roundings at which a jump is passed, no error would ever be small enough to lengthen the step.
            step = if is_finest { (last.t - to.t).abs() } else { (to.t - from.t).abs() * change };
            from = to;
        }
    }
}

fn next_towards(t: f64, goal: f64) -> f64 {
    if goal > t { t.next_up() } else { t.next_down() }
}

/// The curves of the wanted kind between the first sample and the last, and how they miss the others.
fn candidate(samples: &Samples, conversion: Conversion, tolerance: f64) -> (SmallVec<[Curve; 2]>, Misses) {
    let (from, to) = (samples[0].point, samples[INTERVALS].point);
    let (length, direction) = (distance(from, to), (to - from).normalize());
    // A line may stand among curves only where it turns no tangent noticeably.
    let is_straight =
        samples.iter().all(|sample| (sample.heading - direction).norm() <= 1e-12_f64.min(tolerance / length));
    match conversion {
        Conversion::Cubics if !is_straight => cubic::through(samples, ENOUGH * tolerance),
        Conversion::Arcs if !is_straight => biarc::through(samples),
        _ => (
            smallvec![Line::between([from, to])],
            samples.map(|sample| (cross(direction, sample.point - from), direction)),
        ),
    }
}

/// Estimates the widest gap between a path of this `length` and a candidate.
/// Away from a sample the gap grows as fast as the directions differ there. An interval that is much of the whole
/// could hide anything, and is held to the triangle of its own tangents.
fn error(samples: &Samples, misses: &Misses, length: f64) -> f64 {
    let interval = |i: usize| {
        let (width, ends) = (distance(samples[i].point, samples[i + 1].point), [i, i + 1]);
        let [gaps, angles] = [ends.map(|i| misses[i].0.abs()), ends.map(|i| (samples[i].heading - misses[i].1).norm())];
        let hidden = if width > 0.3 * length { (samples[i].heading - samples[i + 1].heading).norm() } else { 0.0 };
        let [early, late] = [0, 1].map(|end| gaps[end] + width * (angles[end] + hidden) / 2.0);
        if (early + late).is_finite() { early.max(late) } else { length }
    };
    (0..INTERVALS).map(interval).fold(0.0, f64::max)
}

/// Between two samples a path can turn much more sharply than the candidate, and yet agree with it at both. This closes
/// in on such a bend, and gives the widest gap on the way, with a margin for what lies between.
fn miss_at_sharp_bend(path: &impl Fn(f64) -> Station, samples: &Samples, curves: &[Curve]) -> f64 {
    let turn = |[a, b]: [Station; 2]| (a.heading - b.heading).norm();
    let intervals = || samples.windows(2).map(|pair| [pair[0], pair[1]]);
    let (whole, mut widest) = (intervals().map(turn).sum::<f64>(), 0.0_f64);
    for mut ends in intervals().filter(|&ends| turn(ends) > UNEVEN * whole) {
        // No gap within a stretch is wider than the triangle of its tangents is high.
        while distance(ends[0].point, ends[1].point) * turn(ends) > 2.0 * widest {
            let mut middle = path(lerp(ends[0].t, ends[1].t, 0.5));
            middle.heading *= middle.heading.dot(&(ends[1].point - ends[0].point)).signum();
            let gaps = curves.iter().map(|curve| curve.nearest(middle.point).distance);
            widest = widest.max(gaps.fold(f64::INFINITY, f64::min));
            let halves = [[ends[0], middle], [middle, ends[1]]];
            let sharper = halves[usize::from(turn(halves[1]) > turn(halves[0]))];
            if turn(sharper) < 0.6 * turn(ends) || ends.iter().any(|end| end.t == middle.t) {
                break;
            }
            ends = sharper;
        }
    }
    1.25 * widest
}
