//! Finds the *sides* of a [`Track`]: the stretches between two corners that were drawn straight. They become lines
//! before anything else is fitted, or curves would run on into them and leave them slightly bowed.

use super::Station;
use super::corners::Outline;
use super::track::Track;
use crate::curve::{CircularArc, Curve, Line};
use crate::math::{Point, Vector, cross, distance, left, lerp, rotated, turn_between};
use std::ops::Range;

/// The least length of a side, in allowances. Shorter edges are what noise is made of.
const SHORTEST: f64 = 4.0;
/// The least number of vertices from which the straightness of a run of edges is judged.
const FEWEST_VERTICES: usize = 6;
/// How many times straighter than the turns at its ends suggest a run must be. A chord of a smooth curve reaches 10, or
/// 20 at an inflection; a higher value would miss the sides of noisy outlines.
const STRAIGHTER: f64 = 24.0;
/// A kink or a distance this small, in radians or in allowances, is rounding.
const EXACT: f64 = 1e-7;

/// The ends of a line, each with the length along the track beside it.
pub(super) type Side = [Station; 2];

/// A part of an outline with no corner inside.
pub(super) struct Run<'a> {
    pub track: &'a Track<'a>,
    pub outline: &'a Outline,
    /// See [`Track::roughness`].
    pub roughness: f64,
    /// The edges of the outline. On a closed track they may go on into a second lap.
    pub edges: Range<usize>,
    /// The vertices of the track at its corners, unless it is a whole loop without any.
    pub corners: Option<[usize; 2]>,
    /// Where the fit is to start and end, if there are corners.
    pub ends: [Point; 2],
}

impl Run<'_> {
    /// The vertex of the track at a place of the outline. A loop without corners is taken in its second lap, so that
    /// there is room before it.
    pub fn vertex(&self, place: usize) -> usize {
        let lap = self.outline.vertices.len() - 1;
        self.outline.vertices[place % lap] + self.track.count() * (place / lap + usize::from(self.corners.is_none()))
    }

    /// Its sides in order, with room between them.
    pub fn sides(&self) -> Vec<Side> {
        let (mut sides, count) = (Vec::new(), self.track.count());
        let first = self.vertex(self.edges.start);
        let mut free = self.corners.unwrap_or_else(|| [first - count / 2, first + count + count / 2]);
        for edge in self.edges.clone() {
            let ends = [self.vertex(edge).max(free[0]), self.vertex(edge + 1).min(free[1])];
            if ends[0] >= ends[1] {
                continue;
            }
            let Some((side, [from, to])) = self.drawn(ends, free).or_else(|| self.traced(edge, ends, free)) else {
                continue;
            };
            if self.corners.is_none() && sides.is_empty() {
                free[1] = from + count - 1;
            }
            free[0] = to + 1;
            sides.push(side);
        }
        sides
    }

    /// The point of a vertex, or at a corner the end of the fit.
    pub fn point(&self, vertex: usize) -> Point {
        let end = self.corners.and_then(|corners| corners.iter().position(|&corner| corner == vertex));
        end.map_or_else(|| self.track.point(vertex), |end| self.ends[end])
    }

    fn is_corner(&self, vertex: usize) -> bool {
        self.corners.is_some_and(|corners| corners.contains(&vertex))
    }

    /// The longest edge between two vertices, with those exactly in line with it, if what follows at each end is tangent
    /// to it. Also gives its vertices, which lie within `free`.
    fn drawn(&self, ends: [usize; 2], free: [usize; 2]) -> Option<(Side, [usize; 2])> {
        let track = self.track;
        let mut from = (ends[0]..ends[1]).max_by(|&a, &b| track.piece(a).length.total_cmp(&track.piece(b).length))?;
        let is_in_line =
            |piece: usize, vertex: usize| track.piece(piece).sweep == 0.0 && track.kink(vertex).abs() < EXACT;
        let mut to = Some(from + 1).filter(|_| track.piece(from).sweep == 0.0)?;
        while from > free[0] && is_in_line(from - 1, from) {
            from -= 1;
        }
        while to < free[1] && is_in_line(to, to) {
            to += 1;
        }
        let (side, length) =
            (self.side([from, to].map(|it| self.point(it)), [from, to])?, track.stop(to) - track.stop(from));
        let runs_on = |vertex: usize, end: usize| {
            let (next, onwards) = [(track.before(vertex), vertex - 1), (track.piece(vertex), vertex + 1)][end];
            let (kink, later) = (track.kink(vertex), [track.before(onwards), track.piece(onwards)][end]);
            // A circle through the next three vertices would leave this one at such an angle to their first edge.
            let tangent = track.kink(onwards) * next.length / (next.length + later.length);
            let is_tangent = match next.sweep == 0.0 {
                true => {
                    (kink - tangent).abs() < kink.abs() / 4.0 || (length > 4.0 * next.length && kink * tangent > 0.0)
                }
                false => kink.abs() < EXACT,
            };
            let [low, high] = self.corners.map_or([f64::MIN, f64::MAX], |corners| corners.map(|it| track.stop(it)));
            let beyond = track.station((side[end].t + [-length, length][end]).max(low).min(high)).point;
            is_tangent && cross(side[end].heading, beyond - side[end].point).abs() > next.allowance
        };
        let is_side = |vertex: usize, end: usize| self.is_corner(vertex) || runs_on(vertex, end);
        (is_side(from, 0) && is_side(to, 1)).then_some((side, [from, to]))
    }

    /// The line through the middle of an edge of the outline, carried on as far as the track stays as near to it, if
    /// that is much straighter than the bends beside it.
    fn traced(&self, edge: usize, ends: [usize; 2], free: [usize; 2]) -> Option<(Side, [usize; 2])> {
        let (track, lap) = (self.track, self.outline.vertices.len() - 1);
        let [start, end] = ends.map(|vertex| track.stop(vertex));
        let mut range = [1.0 / 8.0, 7.0 / 8.0].map(|part| track.locate(lerp(start, end, part)).0);
        range[0] += 1;
        if range[1] + 1 < range[0] + FEWEST_VERTICES {
            return None;
        }
        let (mut line, allowance) = (self.line_through(range)?, track.allowance(start));
        let off =
            |(origin, heading): (Point, Vector), vertex: usize| cross(heading, track.point(vertex) - origin).abs();
        let noise = (range[0]..=range[1]).map(|vertex| off(line, vertex)).fold(EXACT * allowance, f64::max);
        let inner = [edge, edge + 1].into_iter().filter(|&place| !self.is_corner(self.vertex(place)));
        let turn = inner.map(|place| self.outline.turn(track, place % lap).abs()).fold(0.0, f64::max);
        // Means over a few vertices show a bow through the noise. Pixels can be exactly in line by chance, so no run counts as
        // much straighter than the track is rough.
        let stop = |part: usize| range[0] + part * (range[1] + 1 - range[0]) / FEWEST_VERTICES;
        let mean = |part: Range<usize>| {
            part.clone().map(|it| cross(line.1, track.point(it) - line.0)).sum::<f64>() / part.len() as f64
        };
        let bow = (0..FEWEST_VERTICES)
            .map(|part| mean(stop(part)..stop(part + 1)).abs())
            .fold(self.roughness / 2.0, f64::max);
        if (end - start) * turn / 8.0 <= (STRAIGHTER * bow).max(allowance / 2.0) {
            return None;
        }
        for _ in 0..3 {
            let is_near = |vertex: &usize| off(line, *vertex) <= (1.5 * noise).min(allowance);
            range[0] = (free[0]..range[0]).rev().take_while(is_near).last().unwrap_or(range[0]);
            let last = if self.corners.is_some() { free[1] } else { free[1].min(range[0] + track.count() - 1) };
            range[1] = (range[1] + 1..=last).take_while(is_near).last().unwrap_or(range[1]);
            for end in 0..2 {
                let is_close = (track.stop(free[end]) - track.stop(range[end])).abs() <= SHORTEST * allowance;
                range[end] = if is_close && self.is_corner(free[end]) { free[end] } else { range[end] };
            }
            line = self.line_through(range)?;
        }
        // The last few vertices may already belong to the bend.
        let is_end = |vertex: &usize| self.is_corner(*vertex) || off(line, *vertex) <= noise / 4.0;
        let range = [(range[0]..range[1]).find(is_end)?, (range[0]..=range[1]).rfind(is_end)?];
        let on_line = |vertex: usize| match self.is_corner(vertex) {
            true => self.point(vertex),
            false => line.0 + line.1 * line.1.dot(&(track.point(vertex) - line.0)),
        };
        Some((self.side(range.map(on_line), range)?, range))
    }

    /// The line of least squares through a range of vertices, and exactly through a corner at its end.
    fn line_through(&self, range: [usize; 2]) -> Option<(Point, Vector)> {
        let (start, points) = (self.track.point(range[0]), (range[0]..=range[1]).map(|it| self.track.point(it)));
        let mean =
            || start + points.clone().map(|point| point - start).sum::<Vector>() / (range[1] - range[0] + 1) as f64;
        let origin = range.into_iter().find(|&end| self.is_corner(end)).map_or_else(mean, |end| self.point(end));
        let chord = (self.track.point(range[1]) - start).try_normalize(0.0)?;
        let moments = points.map(|point| Vector::new(chord.dot(&(point - origin)), cross(chord, point - origin)));
        let moments: Vector = moments.map(|local| local * local.x).sum();
        Some((origin, (chord + left(chord) * (moments.y / moments.x)).try_normalize(0.0)?))
    }

    /// The side between two points that are beside these vertices, if it is long enough and fits.
    fn side(&self, ends: [Point; 2], vertices: [usize; 2]) -> Option<Side> {
        let (span, heading) = (vertices.map(|vertex| self.track.stop(vertex)), (ends[1] - ends[0]).normalize());
        let is_long = distance(ends[0], ends[1]) >= SHORTEST * self.track.allowance(span[0]);
        (is_long && self.track.fits(&Line::between(ends), span))
            .then(|| [0, 1].map(|end| Station { t: span[end], point: ends[end], heading }))
    }
}

/// One arc that is tangent to two sides and fits the track between them, with its ends. The sides fit up to those.
pub(super) fn fillet(track: &Track, before: Side, after: Side) -> Option<(Curve, [Station; 2])> {
    let ([_, from], [to, _]) = (before, after);
    let thirds = [0.0, 1.0, 2.0, 3.0].map(|third| track.station(lerp(from.t, to.t, third / 3.0)).point);
    let headings = [from.heading, thirds[1] - thirds[0], thirds[2] - thirds[1], thirds[3] - thirds[2], to.heading];
    let sweep: f64 = headings.windows(2).map(|pair| turn_between(pair[0], pair[1])).sum();
    let chord = rotated(from.heading, sweep / 2.0);
    let ends = |slide: f64| {
        let start = from.point + from.heading * slide;
        [start, start + chord * (cross(to.heading, to.point - start) / cross(to.heading, chord))]
    };
    let probes = track.true_points([from.t, to.t]);
    let mean_gap = |slide: f64| {
        let [start, end] = ends(slide);
        let curvature = 2.0 * (sweep / 2.0).sin() / chord.dot(&(end - start));
        let gap = |spoke: Vector| cross(from.heading, spoke) - curvature * spoke.norm_squared() / 2.0;
        probes.iter().map(|probe| gap(probe - start)).sum::<f64>() / probes.len() as f64
    };
    let [mut earlier, mut latest] = [(from.t - to.t) / 16.0, 0.0].map(|slide| (slide, mean_gap(slide)));
    for _ in 0..6 {
        if latest.1.abs() <= EXACT * track.allowance(from.t) {
            break;
        }
        let slide = latest.0 - latest.1 * (latest.0 - earlier.0) / (latest.1 - earlier.1);
        (earlier, latest) = (latest, (slide, mean_gap(slide)));
    }
    let (points, bounds) = (ends(latest.0), [before[0].t, after[1].t]);
    if !(chord.dot(&(points[1] - points[0])) > 0.0 && sweep.abs() < std::f64::consts::TAU) {
        return None;
    }
    let [from, to] = [(from, points[0]), (to, points[1])].map(|(end, point)| {
        let guess = Station { t: end.t + end.heading.dot(&(point - end.point)), point, ..end };
        if distance(point, end.point) <= EXACT * track.allowance(end.t) { end } else { track.abreast(guess, bounds) }
    });
    let still_fits = |[start, end]: Side| {
        (end.point - start.point).dot(&start.heading) >= SHORTEST * track.allowance(start.t) / 2.0
            && track.fits(&Line::between([start.point, end.point]), [start.t, end.t])
    };
    let arc = CircularArc::between([from.point, to.point], sweep);
    (track.fits(&arc, [from.t, to.t]) && still_fits([before[0], from]) && still_fits([to, after[1]]))
        .then_some((arc, [from, to]))
}
