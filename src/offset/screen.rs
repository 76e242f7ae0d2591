//! Leaves out of a round offset what cannot reach its outline.
//!
//! Far beyond the size of the curves, nearly every point of the raw curve is *buried*: it is nearer than the distance to
//! some other point of the curves, its *witness*. The strips of buried stretches are not drawn, so they are neither
//! fitted nor swept. Those that remain still cover a collar inside the true outline. Behind it they leave gaps, whose
//! loops are told from the true ones by their distance.

use super::stretch::{Form, Stretch, beside};
use super::witnesses::Witnesses;
use super::{Mark, Pen};
use crate::curve::Curve;
use crate::error::Result;
use crate::fit::Station;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, cross, distance};

/// In radians. The ends of a piece that turns further say too little about it.
const LARGEST_TURN: f64 = 1.5;
/// A stretch is halved no more often than this.
const DEEPEST: u32 = 24;
/// The witnesses that served last are tried before any search.
const REMEMBERED: usize = 6;

pub(crate) struct Screen {
    witnesses: Witnesses,
    reach: f64,
    /// The thickness of the collar. What is buried is twice as deep.
    collar: f64,
    /// A raw curve of this length crosses few others, and is not worth cutting.
    grain: f64,
    /// For the raw curves and their first sweep. Its band is narrow beside the collar.
    pub tolerance: Tolerance,
}

impl Screen {
    /// For an offset by `reach`, to either side, of curves about `size` long. Nothing if rounding asks for so thick a
    /// collar that the raw curves within it would still be a tangle.
    pub fn new<'a>(
        curves: impl Iterator<Item = &'a Curve>,
        size: f64,
        reach: f64,
        tolerance: &Tolerance,
    ) -> Option<Self> {
        // Two raw curves part by twice the collar some 2√(collar · reach) beyond their crossing.
        let collar_for = |overshoot: f64| overshoot / reach * overshoot / 4.0;
        let collar = (2.0 * tolerance.asked).max(collar_for(size / 4.0)).min(collar_for(2.0 * size));
        let tolerance = tolerance.widened((collar / 2.0 / tolerance.asked).min(1.0));
        (collar > 1024.0 * tolerance.rounding).then(|| Self {
            witnesses: Witnesses::new(curves),
            reach,
            collar,
            grain: 2.0 * size,
            tolerance,
        })
    }

    /// With more error than this, true loops cannot be told from false ones.
    pub fn allowance(&self) -> f64 {
        self.collar / 2.0
    }

    /// Whether the loop through this point is one of the true outline.
    pub fn is_true(&self, point: Point) -> bool {
        !self.witnesses.any_within(point, self.reach - self.allowance())
    }

    /// The same path, offset by `reach`, with what is buried cut out of its stretches. Its joins must be among them.
    pub(super) fn sift<'a>(
        &self,
        stretches: &[Stretch<'a>],
        reach: f64,
        pen: &mut Pen<Mark>,
    ) -> Result<Vec<Stretch<'a>>> {
        let mut sieve = Sieve { screen: self, reach, recent: Vec::new(), kept: None, sifted: Vec::new() };
        for stretch in stretches {
            sieve.sift(stretch, [0, 1].map(|end| (end as f64, stretch.ends[end])), 0, pen)?;
            sieve.flush(stretch);
        }
        Ok(sieve.sifted)
    }
}

/// The ends of a piece of a stretch, each after its fraction of that.
type Piece = [(f64, Station); 2];

struct Sieve<'s, 'a> {
    screen: &'s Screen,
    reach: f64,
    /// The most useful first.
    recent: Vec<Point>,
    /// The part of the current stretch that stays, and may go on.
    kept: Option<Piece>,
    sifted: Vec<Stretch<'a>>,
}

impl<'a> Sieve<'_, 'a> {
    fn sift(&mut self, stretch: &Stretch<'a>, piece: Piece, depth: u32, pen: &mut Pen<Mark>) -> Result<()> {
        pen.step()?;
        let (ends, turn) = (piece.map(|end| end.1), stretch.turn().abs() * (piece[1].0 - piece[0].0));
        let hull = self.hull(&ends).filter(|_| turn <= LARGEST_TURN);
        if hull.is_some_and(|hull| self.is_known_buried(&hull)) {
            self.bury(stretch, ends);
            return Ok(());
        }
        let fraction = (piece[0].0 + piece[1].0) / 2.0;
        let middle = stretch.station(fraction);
        let [first, halfway, last] = [ends[0], middle, ends[1]].map(|station| beside(&station, self.reach));
        let is_short = depth == DEEPEST || distance(first, halfway) + distance(halfway, last) <= self.screen.grain;
        let is_hidden = if is_short { self.search(halfway) } else { self.is_buried(halfway) };
        if is_hidden && hull.is_some_and(|hull| self.is_known_buried(&hull)) {
            self.bury(stretch, ends);
        } else if is_short || !(is_hidden || turn > LARGEST_TURN || self.is_buried(first) || self.is_buried(last)) {
            self.kept = Some([self.kept.unwrap_or(piece)[0], piece[1]]);
        } else {
            self.sift(stretch, [piece[0], (fraction, middle)], depth + 1, pen)?;
            self.sift(stretch, [(fraction, middle), piece[1]], depth + 1, pen)?;
        }
        Ok(())
    }

    /// The corners of a piece's triangle, moved along its first normal and its last. A witness of all six is one of its
    /// whole offset: a disc is convex, and holds one arc at most of a larger circle. Nothing if it turns by a right angle,
    /// or if its chord strays too far to stand for it.
    fn hull(&self, [from, to]: &[Station; 2]) -> Option<[Point; 6]> {
        let chord = to.point - from.point;
        let lead = (cross(chord, to.heading) / cross(from.heading, to.heading)).max(0.0).min(chord.norm());
        let corners = [from.point, to.point, from.point + from.heading * lead];
        let moved = |i: usize| beside(&Station { point: corners[i / 2], ..*[from, to][i % 2] }, self.reach);
        let is_gentle = from.heading.dot(&to.heading) > 0.0;
        let is_flat = lead * cross(from.heading, chord).abs() <= chord.norm() * self.reach.abs() / 4.0;
        (is_gentle && is_flat).then(|| std::array::from_fn(moved))
    }

    fn radius(&self) -> f64 {
        self.screen.reach - 2.0 * self.screen.collar
    }

    fn is_known_buried(&mut self, points: &[Point]) -> bool {
        let limit = self.radius() * self.radius();
        let buries = |witness: &Point| points.iter().all(|point| (point - witness).norm_squared() < limit);
        let found = self.recent.iter().position(buries);
        found.inspect(|&place| self.recent[..=place].rotate_right(1)).is_some()
    }

    fn is_buried(&mut self, point: Point) -> bool {
        self.is_known_buried(&[point]) || self.search(point)
    }

    fn search(&mut self, point: Point) -> bool {
        let Some(witness) = self.screen.witnesses.near(point, self.radius()) else { return false };
        self.recent.truncate(REMEMBERED - 1);
        self.recent.insert(0, witness);
        true
    }

    fn flush(&mut self, stretch: &Stretch<'a>) {
        self.sifted.extend(self.kept.take().map(|piece| stretch.part(piece, self.reach)));
    }

    /// The raw curve runs along the path itself there, and may cut corners as long as it keeps well behind the collar.
    fn bury(&mut self, stretch: &Stretch<'a>, ends: [Station; 2]) {
        self.flush(stretch);
        let is_near = |start: Point| ends.iter().all(|end| distance(start, end.point) <= self.screen.reach / 2.0);
        match self.sifted.last_mut().filter(|last| matches!(last.form, Form::Buried) && is_near(last.stops[0])) {
            Some(last) => *last = stretch.buried([Station { t: ends[0].t, ..last.ends[0] }, ends[1]]),
            None => self.sifted.push(stretch.buried(ends)),
        }
    }
}
