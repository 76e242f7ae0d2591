//! Quick ways to the crossings of two edges, for the pairs that allow them.

use super::edges::{Edge, Edges};
use super::narrow_phase::Intersection;
use crate::contact::CirclePair;
use crate::math::{Bounds, Point, Vector, cross, greater, lerp, lesser};
use crate::monotone::{Circle, MonotoneArc, PieceId};

/// From the crossing of the chords, Newton needs three or four steps. A pair that needs more gets the general method.
const NEWTON_STEPS: usize = 8;

/// How the chords of two edges lie.
pub(super) enum Chords {
    Apart,
    /// At these fractions of their lengths.
    Crossing([f64; 2]),
    /// An end of one is near the other's line.
    Close,
}

impl Chords {
    #[inline]
    pub fn of([a, b]: [&Edge; 2], band: f64) -> Self {
        let (u, v) = (a.ends[1] - a.ends[0], b.ends[1] - b.ends[0]);
        let heights = [a.ends.map(|end| cross(v, end - b.ends[0])), b.ends.map(|end| cross(u, end - a.ends[0]))];
        let is_clear =
            |[from, to]: [f64; 2], of: Vector| lesser(from.abs(), to.abs()) > band * (of.x.abs() + of.y.abs());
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

/// Whether the second arc is clear of the strip along the first one's chord that holds the first.
#[inline]
fn is_beside(([from, to], circle): ([Point; 2], Circle), (ends, other): ([Point; 2], Circle), band: f64) -> bool {
    // An arc is no further from its chord than half as far as the corner of its tangents.
    let bulge = |of: Vector, circle: Circle| cross(of, circle.velocity) / 4.0;
    let chord = to - from;
    let ([first, last], own) = (ends.map(|end| cross(chord, end - from)), bulge(chord, circle));
    let (corner, margin) = (first + 2.0 * bulge(chord, other), band * (chord.x.abs() + chord.y.abs()));
    (lesser(lesser(first, last), corner) > greater(own, 0.0) + margin)
        | (greater(greater(first, last), corner) < lesser(own, 0.0) - margin)
}

/// Whether no direction is common to both, so that the gap between them only ever grows or shrinks.
#[inline]
pub(super) fn have_no_common_direction(a: &MonotoneArc, b: &MonotoneArc) -> bool {
    let is_steeper =
        |a: &MonotoneArc, b: &MonotoneArc| lesser(a.slopes[0], a.slopes[1]) > greater(b.slopes[0], b.slopes[1]);
    a.rise != b.rise || is_steeper(a, b) || is_steeper(b, a)
}

impl Edges<'_> {
    /// From each support's parameter, and its offset and velocity there.
    #[inline]
    fn crossing(
        &self,
        pair: [PieceId; 2],
        parameters: [f64; 2],
        [(p, u), (q, v)]: [(Vector, Vector); 2],
    ) -> Intersection {
        let [a, b] = [&self.all[pair[0]], &self.all[pair[1]]];
        let (first, second) = (self.support(a), self.support(b));
        // On a line if there is one; and clamping makes it lie exactly on one that is horizontal or vertical.
        let point = if second.is_line() { second.start + q } else { first.start + p };
        let point = Bounds::new(b.ends[0], b.ends[1]).clamp(Bounds::new(a.ends[0], a.ends[1]).clamp(point));
        let radius =
            greater((point - first.start - p).norm_squared(), (point - second.start - q).norm_squared()).sqrt();
        let sine = cross(u, v) / (u.norm() * v.norm());
        Intersection { point: Point::new(point.x + 0.0, point.y + 0.0), radius, edges: pair, parameters, sine }
    }

    /// Adds the crossings of an arc with an arc or a line, in closed form. It tells whether that settles the pair: their
    /// circles must be clearly apart, or cross clearly and clear of the edges' ends.
    #[inline]
    pub(super) fn add_circle_crossings(&self, pair: [PieceId; 2], band: f64, found: &mut Vec<Intersection>) -> bool {
        let supports = [self.support(&self.all[pair[0]]), self.support(&self.all[pair[1]])];
        let (Some(first), Some(second)) = (supports[0].line_or_circle(), supports[1].line_or_circle()) else {
            return false;
        };
        let ends = pair.map(|edge| self.all[edge].ends);
        if is_beside((ends[0], first), (ends[1], second), band) | is_beside((ends[1], second), (ends[0], first), band) {
            return true;
        }
        let (circles, both) =
            ([first, second], CirclePair::of((supports[0].start, first), (supports[1].start, second)));
        let speeds = [first.velocity.norm(), second.velocity.norm()];
        let scale = 1.0 / (speeds[0] * speeds[1]);
        let [a, b, c] = both.equation();
        let (a, b, c) = (a * scale, b * scale, c * scale);
        // The square of the sine of their angle; or if they are apart, less their gap times their difference in curvature.
        let square = b * b - 4.0 * a * c;
        let doubt = 64.0 * band * (first.turn.abs() * speeds[1] + second.turn.abs() * speeds[0]) * scale + 1e-10;
        if square <= doubt {
            return square < -doubt;
        }
        let (rounder, flatter, sine) =
            (usize::from(both.first_is_flatter), usize::from(!both.first_is_flatter), square.sqrt());
        let (q, known) = (-0.5 * (b + sine.copysign(b)), found.len());
        // A support slows to a third of its first speed at most.
        let margin = |side: usize| 16.0 * band / (sine * speeds[side]);
        for t in [c / q, q / a] {
            if (t - 0.5).abs() > 0.5 + margin(rounder) {
                continue;
            }
            let here = supports[rounder].evaluate(t);
            let s = circles[flatter].parameter_of(here.0 + (supports[rounder].start - supports[flatter].start));
            if (s - 0.5).abs() > 0.5 + margin(flatter) && s.is_finite() {
                continue;
            }
            let there = supports[flatter].evaluate(s);
            let crossing = if rounder == 0 {
                self.crossing(pair, [t, s], [here, there])
            } else {
                self.crossing(pair, [s, t], [there, here])
            };
            if !((t - 0.5).abs() < 0.5 - margin(rounder)
                && (s - 0.5).abs() < 0.5 - margin(flatter)
                && crossing.radius <= self.coincidence)
            {
                found.truncate(known);
                return false;
            }
            found.push(crossing);
        }
        true
    }

    /// By Newton's method in both parameters, from where the chords cross. Nothing if it strays from either edge.
    #[inline]
    pub(super) fn crossing_near(&self, pair: [PieceId; 2], fractions: [f64; 2]) -> Option<Intersection> {
        let [a, b] = pair.map(|index| &self.all[index]);
        let (supports, ranges) =
            ([a, b].map(|edge| self.support(edge)), [a, b].map(|edge| self.pieces.range(edge.piece)));
        let mut at = [0, 1].map(|i| lerp(ranges[i][0], ranges[i][1], fractions[i]));
        let (shift, rounding) =
            (supports[1].start - supports[0].start, f64::EPSILON * (supports[0].size() + supports[1].size()));
        for _ in 0..NEWTON_STEPS {
            let ((p, u), (q, v)) = (supports[0].evaluate(at[0]), supports[1].evaluate(at[1]));
            let (gap, area) = (shift + q - p, cross(u, v));
            if gap.x.abs() + gap.y.abs() <= 2.0 * rounding {
                return Some(self.crossing(pair, at, [(p, u), (q, v)]));
            }
            at = [at[0] + cross(gap, v) / area, at[1] + cross(gap, u) / area];
            if !(0..2).all(|i| ranges[i][0] < at[i] && at[i] < ranges[i][1]) {
                return None;
            }
        }
        None
    }
}
