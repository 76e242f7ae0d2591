//! The one or two curves that may cover a stretch of a [`Track`] between two given ends.

use super::track::Track;
use super::{Conversion, INTERVALS, Samples, Station, biarc, cubic};
use crate::curve::{CircularArc, Curve, Line};
use crate::math::solve::{bracketed, minimize};
use crate::math::{Point, Vector, cross, distance, lerp, turn_between};
use smallvec::{SmallVec, smallvec};
use std::cell::OnceCell;
use std::f64::consts::TAU;

/// In radians. Directions that differ by less are the same but for rounding.
const SAME_DIRECTION: f64 = 1e-12;
/// A curve that misses by less than this many allowances is worth adjusting. More would seldom succeed, and take longer.
const NEAR_MISS: f64 = 2.5;
/// The same for moving the joint of a biarc, which gains less.
const MENDABLE: f64 = 1.5;
/// The least length of a move, in allowances. A controller slows down for shorter ones, and they show nothing.
const SHORTEST_MOVE: f64 = 2.0;
/// In radians. An arc that turns less, and stays within the allowance of its chord, has a needlessly large radius.
const FLAT_SWEEP: f64 = 0.01;

/// Curves that follow each other, each with the lengths along the track between which it runs.
pub(super) type Cover = SmallVec<[(Curve, [f64; 2]); 2]>;

/// An end of a stretch that is to be covered.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub at: Station,
    /// Whether it is a corner, whose heading is a mere suggestion.
    pub is_free: bool,
}

impl Track<'_> {
    /// Whether a machine would take these curves without complaint: none is very short or an all but straight arc.
    pub(super) fn is_tidy(&self, cover: &Cover) -> bool {
        cover.iter().all(|(curve, span)| {
            let (length, sweep, allowance) = (curve.rough_length(), curve.turn().abs(), self.allowance(span[0]));
            let is_flat = sweep > 0.0 && sweep < FLAT_SWEEP && length * sweep / 8.0 < allowance;
            length >= SHORTEST_MOVE * allowance && !is_flat
        })
    }

    fn alone(&self, curve: Curve, span: [f64; 2]) -> Option<Cover> {
        self.fits(&curve, span).then(|| smallvec![(curve, span)])
    }

    pub(super) fn line(&self, from: Station, to: Station) -> Option<Cover> {
        self.alone(Line::between([from.point, to.point]), [from.t, to.t])
    }

    /// One line or, if `conversion` has them, one arc, which keeps the headings of the ends that are not free.
    pub(super) fn single(&self, from: End, to: End, conversion: Conversion) -> Option<Cover> {
        let (ends, span) = ([from.at.point, to.at.point], [from.at.t, to.at.t]);
        let [leaving, arriving] = [from, to].map(|end| turn_between(ends[1] - ends[0], end.at.heading));
        let is_along = |end: End, angle: f64| end.is_free || angle.abs() <= SAME_DIRECTION;
        let line = (is_along(from, leaving) && is_along(to, arriving)).then(|| self.line(from.at, to.at)).flatten();
        if line.is_some() || conversion != Conversion::Arcs {
            return line;
        }
        let sweep = match (from.is_free, to.is_free) {
            (true, true) => return self.free_arc(ends, span),
            (true, false) => 2.0 * arriving,
            (false, true) => -2.0 * leaving,
            (false, false) => Some(arriving - leaving).filter(|_| (leaving + arriving).abs() <= SAME_DIRECTION)?,
        };
        self.alone(CircularArc::between(ends, sweep), span)
    }

    /// The arc between two points that passes through the vertices on average, or else the one that fits best.
    fn free_arc(&self, ends: [Point; 2], span: [f64; 2]) -> Option<Cover> {
        let chord = ends[1] - ends[0];
        let spokes = self.true_points(span).into_iter().map(|point| point - ends[0]);
        let sum: Vector = spokes.map(|spoke| Vector::new(spoke.dot(&(chord - spoke)), cross(spoke, chord))).sum();
        let (sweep, arc) = (2.0 * sum.y.atan2(sum.x), |sweep: f64| CircularArc::between(ends, sweep.clamp(-TAU, TAU)));
        let leeway = 8.0 * NEAR_MISS * self.allowance(span[0]) / chord.norm() * (sweep / 4.0).cos().powi(2);
        self.adjusted(arc, sweep, leeway, span)
    }

    /// The circle of least squares through the vertices of a closed track, or else the one about that centre which fits
    /// best. It is moved so as to start at the `pinned` vertex, if there is one.
    pub(super) fn circle(&self, pinned: Option<usize>) -> Option<Cover> {
        let Station { t, point: start, .. } = self.leaving(pinned.unwrap_or(0));
        let span = [t, t + self.length()];
        let (points, count) = (|| (0..self.count()).map(|vertex| self.point(vertex)), self.count() as f64);
        let mean = start + points().map(|point| point - start).sum::<Vector>() / count;
        let spokes = || points().map(|point| (point - mean) / self.length());
        let moments: nalgebra::Matrix2<f64> = spokes().map(|spoke| spoke * spoke.transpose()).sum();
        let pull: Vector = spokes().map(|spoke| spoke * spoke.norm_squared() / 2.0).sum();
        let center = mean + moments.try_inverse()? * pull * self.length();
        let radius = points().map(|point| distance(point, center)).sum::<f64>() / count;
        let area: f64 = self.parts(span).map(|(piece, _)| cross(piece.ends[0] - center, piece.ends[1] - center)).sum();
        let circle = |radius: f64| {
            let spoke = (start - center).normalize() * radius;
            let (center, start) = if pinned.is_some() { (start - spoke, start) } else { (center, center + spoke) };
            CircularArc::about(center, radius, [start; 2], TAU.copysign(area))
        };
        self.adjusted(circle, radius, self.allowance(0.0).min(radius / 2.0), span)
    }

    /// The member `guess` of a family of curves, or if that just fails to fit, the best within `leeway` of it.
    fn adjusted(&self, family: impl Fn(f64) -> Curve, guess: f64, leeway: f64, span: [f64; 2]) -> Option<Cover> {
        let misfit = self.misfit(&family(guess), span, NEAR_MISS);
        if misfit <= 1.0 || misfit > NEAR_MISS {
            return (misfit <= 1.0).then(|| smallvec![(family(guess), span)]);
        }
        let (best, _) = minimize(|it| self.misfit(&family(it), span, 4.0 * NEAR_MISS), guess - leeway, guess + leeway);
        self.alone(family(best), span)
    }

    /// Two tangent arcs that keep both headings, tidy ones if there are any. Their joint is free to move along a circle,
    /// and is tried half way and where it meets the track. If that fits but is untidy, one of them may be a line.
    pub(super) fn biarc(&self, from: Station, to: Station) -> Option<Cover> {
        let family = biarc::Family::between(from, to);
        let (mut nearest, untidy) = ((NEAR_MISS, None), OnceCell::new());
        let attempt = |joint: biarc::Joint, nearest: &mut (f64, Option<f64>)| {
            let (curves, heading) = family.member(joint)?;
            let lengths = [0, 1].map(|i| curves[i].rough_length());
            let t = lerp(from.t, to.t, lengths[0] / (lengths[0] + lengths[1]));
            let t = self.abreast(Station { t, point: curves[0].end(), heading }, [from.t, to.t]).t;
            let cover: Cover = curves.into_iter().zip([[from.t, t], [t, to.t]]).collect();
            let misfit = cover.iter().try_fold(0.0_f64, |worst, (curve, span)| {
                Some(worst.max(self.misfit(curve, *span, nearest.0.max(1.0)))).filter(|worst| worst.is_finite())
            })?;
            *nearest = (misfit, Some(family.fraction(joint)));
            if misfit <= 1.0 && !self.is_tidy(&cover) {
                untidy.get_or_init(|| cover);
                return None;
            }
            (misfit <= 1.0).then_some(cover)
        };
        let meeting = || {
            let side = |t: f64| family.side_of(self.station(t).point);
            let [early, late] = [1.0 / 16.0, 15.0 / 16.0].map(|part| lerp(from.t, to.t, part));
            let noise = self.allowance(from.t) / 16.0;
            (side(early) * side(late) < 0.0)
                .then(|| family.near(self.station(bracketed(side, early, late, noise)).point))
        };

        let mut joints = std::iter::once(biarc::Joint::At(0.5)).chain(std::iter::once_with(meeting).flatten());
        let found = joints.find_map(|joint| attempt(joint, &mut nearest)).or_else(|| {
            let steps = [0.08, -0.08, 0.04, -0.04, 0.02, -0.02];
            steps.into_iter().find_map(|step| {
                attempt(biarc::Joint::At(nearest.1.filter(|_| nearest.0 < MENDABLE)? + step), &mut nearest)
            })
        });
        let lines = [biarc::Joint::AfterLine, biarc::Joint::BeforeLine];
        let found = found
            .or_else(|| untidy.get().and_then(|_| lines.into_iter().find_map(|joint| attempt(joint, &mut nearest))));
        found.or(untidy.into_inner())
    }

    /// One cubic that keeps both headings, and passes near the stations that `inside` gives.
    pub(super) fn cubic(&self, from: Station, to: Station, inside: impl Fn(f64) -> Station) -> Option<Cover> {
        let samples: Samples = std::array::from_fn(|i| match i {
            0 => from,
            INTERVALS => to,
            _ => inside(lerp(from.t, to.t, i as f64 / INTERVALS as f64)),
        });
        let cubic = (from.point != to.point).then(|| cubic::through(&samples, 0.0).0.pop())??;
        self.alone(cubic, [from.t, to.t])
    }
}
