//! Measures how far a line, an arc or a cubic is from a stretch of a [`Track`].
//!
//! A point walks along the track, and its foot along the curve. The foot must go from end to end and not turn back, so
//! the bound holds both ways: a curve can neither skip a part of the track nor wander off between two of its points.

use super::track::Track;
use crate::curve::Curve;
use crate::math::solve::quadratic;
use crate::math::{Point, Vector, cross, distance, left, lerp};
use std::f64::consts::TAU;

/// The most that the track or the curve turns in one step, in radians. With more, a cubic would no longer model the
/// gap between two samples to a thousandth.
const STEP_TURN: f64 = 0.2;
/// The least number of steps along a cubic, whose bending is uneven.
const CUBIC_STEPS: f64 = 24.0;
/// How far the foot may go back, in allowances. Noise within the allowance can take it that far.
const BACKTRACK: f64 = 2.0;

/// The point of a curve beside a point of the track.
#[derive(Clone, Copy)]
struct Foot {
    /// The length along the curve, which goes on past its ends.
    along: f64,
    /// Of a cubic.
    parameter: f64,
    heading: Vector,
    /// Across the curve, positive to its left.
    gap: f64,
    /// From the curve proper. It is more than the gap past an end.
    distance: f64,
}

enum Guide<'a> {
    Circle { ends: [Point; 2], heading: Vector, curvature: f64, length: f64 },
    Cubic(&'a Curve),
}

impl Track<'_> {
    /// The greatest distance between a curve and the track over `span`, in allowances. Beyond `limit` it is infinite.
    pub(super) fn misfit(&self, curve: &Curve, span: [f64; 2], limit: f64) -> f64 {
        self.walk(curve, span, limit).unwrap_or(f64::INFINITY)
    }

    pub(super) fn fits(&self, curve: &Curve, span: [f64; 2]) -> bool {
        self.walk(curve, span, 1.0).is_some()
    }

    fn walk(&self, curve: &Curve, span: [f64; 2], limit: f64) -> Option<f64> {
        let guide = Guide::of(curve)?;
        let steps = if let Guide::Cubic(_) = guide { CUBIC_STEPS } else { curve.turn().abs() / STEP_TURN };
        let (mut worst, mut furthest, mut last) = (0.0_f64, 0.0_f64, None::<(Foot, Point, f64)>);
        for (piece, [from, to]) in self.parts(span) {
            let (length, allowance, (point, mut heading)) =
                (piece.length * (to - from), piece.allowance, piece.at(from));
            let mut foot = match last {
                Some((foot, ..)) => foot,
                None => {
                    worst = distance(point, curve.start()) / allowance;
                    guide.foot(
                        point,
                        Foot { along: 0.0, parameter: 0.0, heading, gap: 0.0, distance: 0.0 },
                        allowance,
                    )?
                }
            };
            let count = (steps * length / (span[1] - span[0])).max(piece.sweep.abs() * (to - from) / STEP_TURN);
            let count = count.ceil().max(1.0);
            for step in 1..=count as usize {
                let (point, onwards) = piece.at(lerp(from, to, step as f64 / count));
                let next = guide.foot(point, foot, allowance)?;
                let slopes = [cross(foot.heading, heading), cross(next.heading, onwards)].map(|it| it * length / count);
                worst = worst.max(widest([foot.gap, next.gap], slopes).max(next.distance) / allowance);
                furthest = furthest.max(next.along);
                // Beside a tight bend, the foot can leap over a part of the curve that is near to nothing.
                let is_steady = next.along - foot.along <= 2.0 * length / count + allowance
                    && furthest - next.along <= BACKTRACK * allowance;
                if !(is_steady && worst <= limit) {
                    return None;
                }
                (foot, heading) = (next, onwards);
                last = Some((foot, point, allowance));
            }
        }
        let (foot, point, allowance) = last?;
        worst = worst.max(distance(point, curve.end()) / allowance);
        (guide.left_after(foot) <= BACKTRACK * limit * allowance && worst <= limit).then_some(worst)
    }
}

impl<'a> Guide<'a> {
    /// Nothing for a line or an arc of no length.
    fn of(curve: &'a Curve) -> Option<Self> {
        let ends = [curve.start(), curve.end()];
        let (heading, length) = match curve {
            Curve::Line(_) => ((ends[1] - ends[0]).normalize(), distance(ends[0], ends[1])),
            Curve::Arc(arc) => {
                let (headings, radius) = arc.tangents_and_radius();
                (headings[0], radius * arc.sweep().abs())
            }
            _ => return Some(Self::Cubic(curve)),
        };
        (length > 0.0 && length.is_finite()).then(|| Self::Circle {
            ends,
            heading,
            curvature: curve.turn() / length,
            length,
        })
    }

    /// The foot of a point, which follows on from the `last` one. Nothing if it is lost.
    fn foot(&self, point: Point, last: Foot, allowance: f64) -> Option<Foot> {
        let foot = match *self {
            Self::Circle { ends, heading, curvature, length } => {
                let spoke = point - ends[0];
                let (ahead, aside) = (heading.dot(&spoke), cross(heading, spoke));
                let tangent = heading + left(spoke) * curvature;
                // This form of the distance from a circle keeps its digits, however large the radius.
                let gap = (2.0 * aside - curvature * spoke.norm_squared()) / (1.0 + tangent.norm());
                let along = if curvature == 0.0 {
                    ahead
                } else {
                    let angle = (curvature * ahead).atan2(1.0 - curvature * aside);
                    (angle + TAU * ((curvature * last.along - angle) / TAU).round()) / curvature
                };
                let is_beside = (0.0..=length).contains(&along);
                let distance = if is_beside { gap.abs() } else { distance(point, ends[usize::from(along > 0.0)]) };
                Foot { along, parameter: 0.0, heading: tangent.normalize(), gap, distance }
            }
            Self::Cubic(curve) => {
                let (mut t, mut jet) = (last.parameter, curve.jet(last.parameter));
                let before = jet.point;
                for _ in 0..8 {
                    let (lead, speed) = ((point - jet.point).dot(&jet.velocity), jet.velocity.norm());
                    let next = (t + (lead / (speed * speed)).clamp(-0.1, 0.1)).clamp(0.0, 1.0);
                    if lead.abs() <= speed * allowance / 64.0 || next == t {
                        break;
                    }
                    (t, jet) = (next, curve.jet(next));
                }
                let (heading, spoke) = (jet.velocity.normalize(), point - jet.point);
                if (heading - last.heading).norm() > 2.0 * STEP_TURN && t != last.parameter && last.along != 0.0 {
                    return None;
                }
                let along = last.along + distance(before, jet.point).copysign(t - last.parameter);
                Foot { along, parameter: t, heading, gap: cross(heading, spoke), distance: spoke.norm() }
            }
        };
        (foot.gap + foot.heading.x).is_finite().then_some(foot)
    }

    /// A bound on how far the curve goes on from a foot.
    fn left_after(&self, foot: Foot) -> f64 {
        match self {
            Self::Circle { length, .. } => length - foot.along,
            Self::Cubic(curve) => {
                let [here, middle] = [0.0, 0.5].map(|part| curve.point_at(lerp(foot.parameter, 1.0, part)));
                distance(here, middle) + distance(middle, curve.end())
            }
        }
    }
}

/// The greatest size on [0, 1] of the cubic that has these values and slopes at its ends.
fn widest([first, last]: [f64; 2], [leaving, arriving]: [f64; 2]) -> f64 {
    let (square, cube) = (3.0 * (last - first) - 2.0 * leaving - arriving, 2.0 * (first - last) + leaving + arriving);
    let inside = quadratic(3.0 * cube, 2.0 * square, leaving).into_iter().filter(|t| (0.0..1.0).contains(t));
    inside.map(|t| (((cube * t + square) * t + leaving) * t + first).abs()).fold(first.abs().max(last.abs()), f64::max)
}
