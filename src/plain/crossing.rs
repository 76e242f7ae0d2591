//! Quick ways to the crossing of two edges that can cross only once.

use super::edges::{Edge, Edges};
use super::survey::Node;
use crate::math::{Bounds, Point, Vector, cross, lerp};
use crate::monotone::Span;

const NEWTON_STEPS: usize = 8;

/// How the chords of two edges lie.
pub(super) enum Chords {
    Apart,
    /// At these shares of their lengths.
    Crossing([f64; 2]),
    /// An end of one is near the other's line.
    Close,
}

impl Chords {
    #[inline]
    pub fn of([a, b]: [&Edge; 2], band: f64) -> Self {
        let (u, v) = (a.ends[1] - a.ends[0], b.ends[1] - b.ends[0]);
        let heights = [a.ends.map(|end| cross(v, end - b.ends[0])), b.ends.map(|end| cross(u, end - a.ends[0]))];
        let is_clear = |[from, to]: [f64; 2], of: Vector| from.abs().min(to.abs()) > band * (of.x.abs() + of.y.abs());
        let clear = [is_clear(heights[0], v), is_clear(heights[1], u)];
        let crosses = heights.map(|[from, to]| (from < 0.0) != (to < 0.0));
        if (clear[0] & !crosses[0]) | (clear[1] & !crosses[1]) {
            Self::Apart
        } else if clear[0] & clear[1] {
            Self::Crossing(heights.map(|[from, to]| from / (from - to)))
        } else {
            Self::Close
        }
    }
}

/// Whether no direction is common to both, so that the gap between them only ever grows or shrinks.
#[inline]
pub(super) fn have_no_common_direction(a: &Span, b: &Span) -> bool {
    let is_steeper = |a: &Span, b: &Span| a.slopes[0].min(a.slopes[1]) > b.slopes[0].max(b.slopes[1]);
    a.rise != b.rise || is_steeper(a, b) || is_steeper(b, a)
}

impl Edges<'_> {
    /// By Newton's method in both parameters, from where the chords cross. Nothing if it strays from either edge.
    #[inline]
    pub(super) fn crossing_near(&self, pair: [u32; 2], shares: [f64; 2]) -> Option<Node> {
        let [a, b] = pair.map(|index| &self.all[index as usize]);
        let (carriers, ranges) =
            ([a, b].map(|edge| self.carrier(edge)), [a, b].map(|edge| self.pieces.range(edge.piece)));
        let mut at = [0, 1].map(|i| lerp(ranges[i][0], ranges[i][1], shares[i]));
        let (shift, rounding) =
            (carriers[1].start - carriers[0].start, f64::EPSILON * (carriers[0].size() + carriers[1].size()));
        for _ in 0..NEWTON_STEPS {
            let ((p, u), (q, v)) = (carriers[0].motion(at[0]), carriers[1].motion(at[1]));
            let (gap, area) = (shift + q - p, cross(u, v));
            if gap.x.abs() + gap.y.abs() <= 2.0 * rounding {
                // On a line if there is one; and clamping makes it lie exactly on one that is level or upright.
                let point = if carriers[1].is_line() { carriers[1].start + q } else { carriers[0].start + p };
                let point =
                    [a, b].iter().fold(point, |point, edge| Bounds::new(edge.ends[0], edge.ends[1]).clamp(point));
                let miss = |from: Point, offset: Vector| (point - from - offset).norm_squared();
                let radius = miss(carriers[0].start, p).max(miss(carriers[1].start, q)).sqrt();
                let sine = area / (u.norm() * v.norm());
                return Some(Node { point: point.map(|c| c + 0.0), radius, edges: pair, parameters: at, sine });
            }
            at = [at[0] + cross(gap, v) / area, at[1] + cross(gap, u) / area];
            if !(0..2).all(|i| ranges[i][0] < at[i] && at[i] < ranges[i][1]) {
                return None;
            }
        }
        None
    }
}
