//! Leaves out of a round offset what cannot reach its outline.
//!
//! Far beyond the size of the curves, nearly every point of the raw curve is *buried*: some other point of the curves,
//! its *occluder*, is nearer to it than the distance. The strips of buried stretches are not drawn, so they are neither
//! fitted nor swept. Those that remain still cover a margin inside the true outline. Behind it they leave gaps, whose
//! loops are told from the true ones by their distance from the curves.

use super::operand::Chain;
use super::stretch::{Form, Stretch, beside};
use super::{Mark, Pen};
use crate::curve::Bvh;
use crate::error::Result;
use crate::fit::Station;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, cross, distance};
use std::ops::Range;
use std::sync::OnceLock;

/// In radians. The ends of a piece that turns further say too little about it.
const LARGEST_TURN: f64 = 1.5;
/// A stretch is halved no more often than this.
const DEEPEST: u32 = 24;
/// The occluders that served last are tried before any search.
const REMEMBERED: usize = 6;
/// In units of rounding. A thinner margin leaves no room for a band.
const LEAST_MARGIN: f64 = 1024.0;
/// The work of culling a stretch, in that of sweeping one edge.
const COST: usize = 4;

pub(super) struct Culler<'a> {
    chains: &'a [Chain<'a>],
    /// It is built when the first chain is culled.
    bvh: OnceLock<Bvh>,
    radius: f64,
    /// The depth to which the result is covered. What is buried is twice as deep.
    margin: f64,
    /// A raw curve of this length crosses few others, and is not worth cutting.
    short: f64,
    /// What the raw curves are drawn to. Its band is narrow beside the margin.
    pub tolerance: Tolerance,
}

impl<'c> Culler<'c> {
    /// For an offset by `radius`, to either side, of curves about `size` long. Nothing if there is no [`Self::margin`].
    pub fn new(chains: &'c [Chain<'c>], size: f64, radius: f64, tolerance: &Tolerance) -> Option<Self> {
        let margin = Self::margin(size, radius, tolerance)?;
        let tolerance = tolerance.widened((margin / 2.0 / tolerance.asked).min(1.0));
        Some(Self { chains, bvh: OnceLock::new(), radius, margin, short: 2.0 * size, tolerance })
    }

    fn bvh(&self) -> &Bvh {
        self.bvh.get_or_init(|| Bvh::new(self.chains.iter().flat_map(|chain| chain.curves.iter())))
    }

    /// Whether any chain has been culled, so that there may be false loops.
    pub fn is_used(&self) -> bool {
        self.bvh.get().is_some()
    }

    /// A margin within which a raw curve crosses only its neighbours, unless that would be lost in rounding.
    pub fn margin(size: f64, radius: f64, tolerance: &Tolerance) -> Option<f64> {
        // Two raw curves part by twice the margin some 2√(margin · radius) beyond their crossing.
        let margin_for = |overshoot: f64| overshoot / radius * overshoot / 4.0;
        let margin = (2.0 * tolerance.asked).max(margin_for(size / 4.0)).min(margin_for(2.0 * size));
        (margin > LEAST_MARGIN * tolerance.rounding).then_some(margin)
    }

    /// The most error with which true loops can still be told from false ones.
    pub fn allowance(&self) -> f64 {
        self.margin / 2.0
    }

    /// Whether the loop through this point is one of the true outline.
    pub fn is_true(&self, point: Point) -> bool {
        !self.bvh().any_within(point, self.radius - self.allowance())
    }

    /// The same chain, with the parts whose `offset` is buried cut out. `join` gives the join after a stretch, if it has one.
    pub fn cull<'a>(
        &self,
        stretches: &[Stretch<'a>],
        join: impl Fn(usize) -> Option<Stretch<'a>> + Sync,
        offset: f64,
        pen: &mut Pen<Mark>,
    ) -> Result<Vec<Stretch<'a>>> {
        self.bvh();
        let cull = |part: Range<usize>| {
            let mut walk = Walk { culler: self, offset, recent: Vec::new(), kept: None, output: Vec::new() };
            for i in part {
                for stretch in std::iter::once(&stretches[i]).chain(&join(i)) {
                    walk.cull(stretch, [0, 1].map(|end| (end as f64, stretch.ends[end])), 0);
                    walk.flush(stretch);
                }
            }
            walk.output
        };
        pen.gather(stretches.len(), COST * stretches.len(), cull)
    }
}

/// The ends of a piece of a stretch, each with its fraction of the stretch's parameter.
type Piece = [(f64, Station); 2];

/// Culls consecutive stretches.
struct Walk<'s, 'a> {
    culler: &'s Culler<'s>,
    offset: f64,
    /// Occluders, the last one that served first.
    recent: Vec<Point>,
    /// The part of the current stretch that stays, and may go on.
    kept: Option<Piece>,
    output: Vec<Stretch<'a>>,
}

impl<'a> Walk<'_, 'a> {
    /// Buries a piece, keeps it, or halves it.
    fn cull(&mut self, stretch: &Stretch<'a>, piece: Piece, depth: u32) {
        let (ends, turn) = (piece.map(|end| end.1), stretch.turn().abs() * (piece[1].0 - piece[0].0));
        let hull = self.hull(&ends).filter(|_| turn <= LARGEST_TURN);
        if hull.is_some_and(|hull| self.is_known_buried(&hull)) {
            return self.bury(stretch, ends);
        }
        let fraction = (piece[0].0 + piece[1].0) / 2.0;
        let middle = stretch.station(fraction);
        let [first, halfway, last] = [ends[0], middle, ends[1]].map(|station| beside(&station, self.offset));
        let is_short = depth == DEEPEST || distance(first, halfway) + distance(halfway, last) <= self.culler.short;
        let is_hidden = if is_short { self.search(halfway) } else { self.is_buried(halfway) };
        if is_hidden && hull.is_some_and(|hull| self.is_known_buried(&hull)) {
            self.bury(stretch, ends);
        } else if is_short || !(is_hidden || turn > LARGEST_TURN || self.is_buried(first) || self.is_buried(last)) {
            self.kept = Some([self.kept.unwrap_or(piece)[0], piece[1]]);
        } else {
            self.cull(stretch, [piece[0], (fraction, middle)], depth + 1);
            self.cull(stretch, [(fraction, middle), piece[1]], depth + 1);
        }
    }

    /// The corners of a piece's triangle, moved along its first normal and its last. An occluder of all six is one of its
    /// whole offset: a disc is convex, and holds one arc at most of a larger circle. Nothing if it turns by a right angle,
    /// or if its chord strays too far to stand for it.
    fn hull(&self, [from, to]: &[Station; 2]) -> Option<[Point; 6]> {
        let chord = to.point - from.point;
        let lead = (cross(chord, to.heading) / cross(from.heading, to.heading)).max(0.0).min(chord.norm());
        let corners = [from.point, to.point, from.point + from.heading * lead];
        let moved = |i: usize| beside(&Station { point: corners[i / 2], ..*[from, to][i % 2] }, self.offset);
        let is_gentle = from.heading.dot(&to.heading) > 0.0;
        let is_flat = lead * cross(from.heading, chord).abs() <= chord.norm() * self.offset.abs() / 4.0;
        (is_gentle && is_flat).then(|| std::array::from_fn(moved))
    }

    fn radius(&self) -> f64 {
        self.culler.radius - 2.0 * self.culler.margin
    }

    fn is_known_buried(&mut self, points: &[Point]) -> bool {
        let limit = self.radius() * self.radius();
        let buries = |occluder: &Point| points.iter().all(|point| (point - occluder).norm_squared() < limit);
        let found = self.recent.iter().position(buries);
        found.inspect(|&place| self.recent[..=place].rotate_right(1)).is_some()
    }

    fn is_buried(&mut self, point: Point) -> bool {
        self.is_known_buried(&[point]) || self.search(point)
    }

    fn search(&mut self, point: Point) -> bool {
        let Some(occluder) = self.culler.bvh().near(point, self.radius()) else { return false };
        self.recent.truncate(REMEMBERED - 1);
        self.recent.insert(0, occluder);
        true
    }

    fn flush(&mut self, stretch: &Stretch<'a>) {
        self.output.extend(self.kept.take().map(|piece| stretch.part(piece, self.offset)));
    }

    /// Leaves a piece out. The raw curve runs along the chain itself there, and may cut corners as long as it keeps well
    /// behind the margin.
    fn bury(&mut self, stretch: &Stretch<'a>, ends: [Station; 2]) {
        self.flush(stretch);
        let is_near = |start: Point| ends.iter().all(|end| distance(start, end.point) <= self.culler.radius / 2.0);
        match self.output.last_mut().filter(|last| matches!(last.form, Form::Buried) && is_near(last.stops[0])) {
            Some(last) => *last = stretch.buried([Station { t: ends[0].t, ..last.ends[0] }, ends[1]]),
            None => self.output.push(stretch.buried(ends)),
        }
    }
}
