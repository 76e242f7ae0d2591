//! Tells the true corners of a [`Track`] from the kinks that flattening and noise leave.

use super::track::Track;
use crate::budget::Budget;
use crate::error::Result;
use crate::math::{Point, distance, distance_to_chord, turn_between};

/// A kink is a corner if a curve through it would bulge from the shorter of its edges by this many allowances. With
/// less, a curve that was flattened at the tolerance itself would stay a polygon.
const BULGE: f64 = 1.25;
/// The same for the edges of the outline, which noise turns a little.
const OUTLINE_BULGE: f64 = 2.0;
/// In radians: the least kink that is a corner for standing alone. Less would take rounded coordinates for corners.
const LONE_KINK: f64 = 0.17;
/// Kinks within this many allowances of each other may be the two sides of one step of noise.
const NOISE_REACH: f64 = 4.0;
/// In radians: a turn of the outline that may be a corner however short its edges are. It is more than an octagon's.
pub(super) const SHARP_TURN: f64 = 0.87;
/// The fraction of a turn of the outline that must be made close to the vertex. An arc makes a third of it there.
const CONCENTRATED: f64 = 0.7;
/// Below this depth a run is split in its middle, since splitting off one piece at a time takes quadratic time.
const LOPSIDED_DEPTH: u32 = 32;

/// The polygon that follows a track within its allowances, by the method of Douglas and Peucker. It shows the track at
/// the scale of the tolerance, with no noise.
pub(super) struct Outline {
    /// Rising. On a closed track the last is the first, one lap later.
    pub vertices: Vec<usize>,
    /// Whether each is a corner. The ends of an open track are.
    pub is_corner: Vec<bool>,
}

impl Outline {
    pub fn of(track: &Track, budget: &mut Budget) -> Result<Self> {
        let count = track.count();
        let is_sure = |vertex: usize| match track.is_closed || (vertex > 0 && vertex < count) {
            true => track.is_pinned(vertex) || is_plain_corner(track, vertex % count),
            false => true,
        };
        let mut seeds: Vec<usize> = (0..count).filter(|&vertex| is_sure(vertex)).collect();
        if seeds.is_empty() {
            // The furthest point from any other is a vertex of the convex hull, as a corner is likely to be.
            let away = |vertex: &usize| distance(track.point(*vertex), track.point(0));
            seeds.extend((0..count).max_by(|a, b| away(a).total_cmp(&away(b))));
        }
        seeds.push(if track.is_closed { seeds[0] + count } else { count });
        let mut vertices = vec![seeds[0]];
        let mut pending: Vec<_> = seeds.windows(2).rev().map(|pair| (pair[0], pair[1], 0)).collect();
        while let Some((from, to, depth)) = pending.pop() {
            budget.steps(to - from)?;
            match furthest(track, from, to) {
                None => vertices.push(to),
                Some(at) => {
                    let at = if depth < LOPSIDED_DEPTH { at } else { from.midpoint(to) };
                    pending.extend([(at, to, depth + 1), (from, at, depth + 1)]);
                }
            }
        }
        let mut outline = Self { vertices, is_corner: Vec::new() };
        let is_corner = |place: usize| is_sure(outline.vertices[place]) || outline.turns_at_once(track, place);
        outline.is_corner = (0..outline.vertices.len()).map(is_corner).collect();
        let last = outline.vertices.len() - 1;
        outline.is_corner[last] = outline.is_corner[0];
        Ok(outline)
    }

    /// The places before and after one that is no end of an open track.
    fn beside(&self, place: usize) -> [usize; 2] {
        let last = self.vertices.len() - 1;
        [place.checked_sub(1).unwrap_or(last - 1), if place == last { 1 } else { place + 1 }]
    }

    /// The points before and after such a place. Where sampling has cut the tip off a corner, and left a vertex on each
    /// side of it, the other of those is passed over.
    fn neighbours(&self, track: &Track, place: usize) -> [Point; 2] {
        let (point, near) = (|place: usize| track.point(self.vertices[place]), self.beside(place));
        let away = |other: usize| distance(point(other), point(place));
        let widest = NOISE_REACH * track.piece(self.vertices[place]).allowance;
        [0, 1].map(|side| {
            let (other, beyond) = (near[side], self.beside(near[side])[side]);
            let pieces = self.vertices[other].abs_diff(self.vertices[place]) % track.count();
            let is_blunt = (pieces <= 2 || pieces + 2 >= track.count())
                && (track.is_closed || (other > 0 && other + 1 < self.vertices.len()))
                && away(other) <= widest
                && away(beyond).min(away(near[1 - side])) > 2.0 * widest;
            point(if is_blunt { beyond } else { other })
        })
    }

    /// The signed angle by which it turns at such a place.
    pub fn turn(&self, track: &Track, place: usize) -> f64 {
        let ([before, after], here) = (self.neighbours(track, place), track.point(self.vertices[place]));
        turn_between(here - before, after - here)
    }

    /// Whether it turns too much there for a smooth curve, and the track makes that turn close to the vertex.
    fn turns_at_once(&self, track: &Track, place: usize) -> bool {
        let (here, turn) = (track.leaving(self.vertices[place]), self.turn(track, place));
        let [before, after] = self.neighbours(track, place).map(|it| distance(it, here.point));
        let (shorter, allowance) = (before.min(after), track.allowance(here.t));

        let reach = (shorter / 3.0).max(shorter.min(2.0 * allowance));
        let [behind, ahead] = [-reach, reach].map(|step| track.station(here.t + step).point);
        let close_turn = turn_between(here.point - behind, ahead - here.point);
        // The chords of curved sides hide a part of the turn. Clear of the noise, the track's own turn tells.
        let is_clear = reach >= NOISE_REACH * allowance && turn.abs() >= CONCENTRATED * SHARP_TURN;
        let is_sharp = turn.abs().max(if is_clear { close_turn.abs() } else { 0.0 }) >= SHARP_TURN;
        (is_sharp || bulge(shorter, turn) > OUTLINE_BULGE * allowance) && close_turn.abs() >= CONCENTRATED * turn.abs()
    }
}

/// How far a smooth curve through a vertex with this turn bulges from an edge of this length.
fn bulge(length: f64, turn: f64) -> f64 {
    length * (turn.abs() / 4.0).tan() / 2.0
}

/// Whether a kink is too large to be smoothed, or far larger than all those around it together.
fn is_plain_corner(track: &Track, vertex: usize) -> bool {
    let (kink, count, pieces) = (track.kink(vertex).abs(), track.count(), [track.before(vertex), track.piece(vertex)]);
    let (shorter, allowance) = (pieces[0].length.min(pieces[1].length), pieces[0].allowance.min(pieces[1].allowance));
    if bulge(shorter, kink) > BULGE * allowance || kink < LONE_KINK {
        return bulge(shorter, kink) > BULGE * allowance;
    }
    // The reach takes in four vertices on each side of an evenly flattened curve.
    let (reach, here) =
        ((NOISE_REACH * allowance).max(4.5 * shorter), vertex + if track.is_closed { count } else { 0 });
    let is_near = |other: &usize| (track.stop(*other) - track.stop(here)).abs() <= reach;
    let behind = ((here + 1).saturating_sub(count).max(1)..here).rev().take_while(is_near);
    let ahead = (here + 1..if track.is_closed { here + count } else { count }).take_while(is_near);
    let mut others = 0.0;
    behind.chain(ahead).all(|other| {
        others += track.kink(other).abs();
        others < kink / 2.0
    })
}

/// The vertex at which a run must be split, if its chord cannot stand for it: the furthest from the chord, or the one
/// at which it turns back along the chord.
fn furthest(track: &Track, from: usize, to: usize) -> Option<usize> {
    let (start, end) = (track.point(from), track.point(to));
    let heading = (end - start).try_normalize(0.0).unwrap_or_default();
    let (mut worst, mut foremost, mut turning) = ((1.0, None), (0.0, from + 1), None);
    for vertex in from + 1..to {
        let (point, allowance) = (track.point(vertex), track.piece(vertex).allowance);
        let (miss, along) = (distance_to_chord(point, start, end) / allowance, heading.dot(&(point - start)));
        worst = if miss > worst.0 { (miss, Some(vertex)) } else { worst };
        foremost = if along > foremost.0 { (along, vertex) } else { foremost };
        turning = turning.or((foremost.0 - along > 2.0 * allowance).then_some(foremost.1));
    }
    worst.1.or(turning)
}
