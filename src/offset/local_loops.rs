//! Removes the local loops from the round offset of a simple closed chain of lines and arcs, in linear time.
//!
//! The stretches of a chain go in, and those that are left come out, cut to meet each other. A scan in the manner of
//! Graham's proposes *shortcuts*: points at which a disc of the offset's radius touches two parts of the chain, so that all
//! between them might be skipped. The scan only guesses. Each shortcut is then proved on its own, and where that fails the
//! raw curve stays whole. So the raw curve still winds around exactly the result.

use super::stretch::{Form, Stretch};
use crate::fit::Station;
use crate::math::solve::quadratic;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, Vector, cross, distance, fraction, left, turn_between};

/// In radians. A track must turn less, since its parameter grows without bound towards a half turn.
const LARGEST_TURN: f64 = 3.0;

/// The offset of a line or an arc, or a round join. Its parameter is 2 tan(turn / 2) / curvature, in which lines and
/// circles of any radius are one rational curve.
#[derive(Clone, Copy)]
struct Track {
    ends: [Point; 2],
    /// At its start.
    heading: Vector,
    curvature: f64,
}

impl Track {
    /// The parameter of a point on its line or circle. It is negative before the start.
    fn parameter(&self, point: Point) -> f64 {
        let spoke = point - self.ends[0];
        if point == self.ends[0] { 0.0 } else { spoke.norm_squared() / spoke.dot(&self.heading) }
    }

    /// Where this, after the point `from`, crosses another track to the left of that, or to its right if `side` is negative.
    fn crossing(&self, from: Point, other: &Self, side: f64) -> Option<Point> {
        let (apart, half) = (self.ends[0] - other.ends[0], self.curvature / 2.0);
        let height = cross(other.heading, apart) - other.curvature / 2.0 * apart.norm_squared();
        let slope = left(other.heading) - apart * other.curvature;
        let a = (height * half + cross(self.heading, slope)) * half - other.curvature / 2.0;
        let b = slope.dot(&self.heading);
        // At the smaller root the polynomial slopes as it does at zero.
        let t = quadratic(a, b, height)[usize::from(b.is_sign_positive() != (side > 0.0))];
        if !(self.parameter(from)..=self.parameter(self.ends[1])).contains(&t) {
            return None;
        }
        let point = self.ends[0] + (self.heading + left(self.heading) * (half * t)) * (t / (1.0 + (half * t).powi(2)));
        (0.0..=other.parameter(other.ends[1])).contains(&other.parameter(point)).then_some(point)
    }

    /// The fraction of its length up to one of its points.
    fn fraction(&self, point: Point) -> f64 {
        let length = |t: f64| if self.curvature == 0.0 { t } else { (t * self.curvature.abs() / 2.0).atan() };
        fraction(length(self.parameter(point)), length(self.parameter(self.ends[1])))
    }
}

/// A track that may be on the outline.
#[derive(Clone, Copy)]
struct Survivor {
    /// Twice the number of its stretch, and one more for the join after that. The count goes on in a second lap.
    place: usize,
    track: Track,
    /// The shortcut to it from the survivor before.
    entry: Option<Point>,
}

impl Survivor {
    fn start(&self) -> Point {
        self.entry.unwrap_or(self.track.ends[0])
    }
}

pub(super) struct LocalLoops<'s, 'a> {
    pub stretches: &'s [Stretch<'a>],
    /// To the right of the chain.
    pub offset: f64,
    pub tolerance: &'s Tolerance,
}

impl<'a> LocalLoops<'_, 'a> {
    /// The stretches and joins that are left. Nothing if the loops that stay could have more crossings than `allowed`.
    pub fn removed(&self, mut allowed: usize) -> Option<Vec<Stretch<'a>>> {
        let mut cycle = self.scan()?;
        for i in 1..cycle.len() {
            let (before, after) = (cycle[i - 1], &mut cycle[i]);
            after.entry = after.entry.filter(|&center| self.is_shortcut(center, [before.place, after.place]));
            let tangled = if after.entry.is_none() { (after.place - before.place - 1) / 2 } else { 0 };
            allowed = allowed.checked_sub(tangled.saturating_mul(tangled))?;
        }
        cycle[0].entry = cycle[cycle.len() - 1].entry;
        let mut kept = Vec::with_capacity(cycle.len());
        for (own, next) in cycle.iter().zip(&cycle[1..]) {
            kept.extend(self.part(own, next.entry));
            let whole = (own.place + 1..next.place).filter(|place| next.entry.is_none() && place % 2 == 0);
            kept.extend(whole.map(|place| self.stretch(place).clone()));
        }
        Some(kept)
    }

    fn stretch(&self, place: usize) -> &Stretch<'a> {
        let (index, count) = (place / 2, self.stretches.len());
        &self.stretches[if index < count { index } else { index % count }]
    }

    /// Nothing where there is no join, or where the offset is no line or arc that runs forwards.
    #[inline]
    fn track(&self, place: usize) -> Option<Track> {
        let own = self.stretch(place);
        if place.is_multiple_of(2) {
            let scale = 1.0 + own.curvature * self.offset;
            let track = Track { ends: own.stops, heading: own.ends[0].heading, curvature: own.curvature / scale };
            return (is_simple(own) && scale > 0.0 && own.stops[0] != own.stops[1]).then_some(track);
        }
        let next = self.stretch(place + 1);
        let (ends, [from, to]) = ([own.stops[1], next.stops[0]], [own.ends[1].heading, next.ends[0].heading]);
        let opens = cross(from, to) * self.offset > 0.0 && from.dot(&to) > LARGEST_TURN.cos();
        (opens && !self.meet(ends)).then(|| Track { ends, heading: from, curvature: self.offset.recip() })
    }

    fn meet(&self, [a, b]: [Point; 2]) -> bool {
        (a - b).norm_squared() <= self.tolerance.slack().powi(2)
    }

    /// The survivors of one lap, with the first once more at the end. Each stretch pops those whose start it buries, and a
    /// track that then crosses the last one is pushed. The first lap starts blindly, so the scan goes on until it repeats
    /// itself. Nothing if it never does, as when the whole loop is buried.
    fn scan(&self) -> Option<Vec<Survivor>> {
        let (lap, radius) = (2 * self.stretches.len(), self.offset.abs());
        let mut stack: Vec<Survivor> = Vec::new();
        for place in 0..2 * lap {
            let (own, track) = (self.stretch(place), self.track(place));
            let leads_on = |top: &Survivor| {
                top.place + 2 >= place && track.is_some_and(|track| self.meet([top.track.ends[1], track.ends[0]]))
            };
            let is_smooth = stack.last().is_some_and(leads_on);
            if !is_smooth && place % 2 == 0 {
                while stack.pop_if(|top| is_within(own, top.start(), radius + self.tolerance.rounding)).is_some() {}
            }
            let Some(track) = track else { continue };
            let top = stack.last().filter(|_| !is_smooth);
            let entry = top.and_then(|top| top.track.crossing(top.start(), &track, self.offset));
            // No disc touches two parts that are further apart than its diameter.
            let is_pending = |top: &Survivor| is_within(self.stretch(top.place), own.ends[1].point, 2.0 * radius);
            if entry.is_none() && top.is_some_and(is_pending) {
                continue;
            }
            stack.push(Survivor { place, track, entry });
            let earlier =
                place.checked_sub(lap).and_then(|place| stack.binary_search_by_key(&place, |it| it.place).ok());
            if let Some(first) = earlier.filter(|&first| stack[first].entry == entry) {
                stack.drain(..first);
                return Some(stack);
            }
        }
        None
    }

    /// Whether the raw curve may go straight from one place to another at `center`, where their tracks cross.
    ///
    /// The chain between them and the two radii bound a pocket, which then takes the place of that part's strips. If the
    /// part keeps out of the disc, all points that are nearest to it lie in the pocket. If the pocket is too shallow or too
    /// narrow to hold another such disc, all its points belong to the result.
    fn is_shortcut(&self, center: Point, places: [usize; 2]) -> bool {
        let (radius, [first, last]) = (self.offset.abs(), places.map(|place| self.stretch(place)));
        let feet = places.map(|place| self.foot(place, center));
        // Both terms point from the centre into the pocket, and they do not vanish together.
        let inwards =
            ((feet[0] - center) + (feet[1] - center) + left(feet[1] - feet[0]) * self.offset.signum()).normalize();
        let local = |point: Point| Point::new(cross(inwards, point - feet[0]), inwards.dot(&(point - feet[0])));
        let hull = |stretch: &Stretch, from: Point, to: Point| {
            let bounds = Bounds::new(local(from), local(to));
            // No arc of up to a half turn leaves its chord by more than this.
            bounds.grown(stretch.curvature.abs() * (to - from).norm_squared() / 4.0)
        };
        let mut pocket = hull(first, feet[0], first.ends[1].point);
        pocket = pocket.union(hull(last, last.ends[usize::from(places[1] % 2 == 1)].point, feet[1]));
        for stretch in (places[0] / 2 + 1..places[1].div_ceil(2)).map(|index| self.stretch(2 * index)) {
            if !is_simple(stretch) || is_within(stretch, center, radius - self.tolerance.noise()) {
                return false;
            }
            pocket = pocket.union(hull(stretch, stretch.ends[0].point, stretch.ends[1].point));
        }
        let (low, high, room) = (pocket.min(), pocket.max(), radius - self.tolerance.asked);
        feet.iter().all(|&foot| (distance(foot, center) - radius).abs() <= self.tolerance.noise())
            && low.y > -room
            && (high.y < room || high.x - low.x < 2.0 * room)
    }

    /// The point of the chain that a point of a track is the offset of.
    fn foot(&self, place: usize, point: Point) -> Point {
        let own = self.stretch(place);
        if place % 2 == 1 {
            return own.ends[1].point;
        }
        let Station { point: start, heading, .. } = own.ends[0];
        point + (left(heading) - (point - start) * own.curvature).normalize() * self.offset
    }

    /// What is left of a survivor, up to the shortcut that leaves it. Nothing for a whole join, which is drawn unasked.
    fn part(&self, survivor: &Survivor, exit: Option<Point>) -> Option<Stretch<'a>> {
        let (own, cuts) = (self.stretch(survivor.place), [survivor.entry, exit]);
        let stops = [0, 1].map(|end| cuts[end].unwrap_or(survivor.track.ends[end]));
        if survivor.place % 2 == 1 {
            let spokes = stops.map(|stop| (stop - own.ends[1].point) / self.offset);
            let at = Station { heading: left(spokes[0]), ..own.ends[1] };
            let pivot = || Stretch::pivot((own.source, own.curve), at, turn_between(spokes[0], spokes[1]), stops);
            return (cuts != [None; 2]).then(pivot);
        }
        let end = |end: usize| match cuts[end].map(|cut| survivor.track.fraction(cut)) {
            Some(fraction) => (fraction, own.station(fraction)),
            None => (end as f64, own.ends[end]),
        };
        let mut part = own.part([end(0), end(1)], self.offset);
        part.stops = stops;
        Some(part)
    }
}

/// Whether it is a line, or an arc that may have a track.
fn is_simple(stretch: &Stretch) -> bool {
    matches!(stretch.form, Form::Line | Form::Arc(_)) && (stretch.curvature * stretch.length).abs() < LARGEST_TURN
}

/// Whether a point is nearer than `radius` to a [simple](is_simple) stretch.
#[inline]
fn is_within(stretch: &Stretch, point: Point, radius: f64) -> bool {
    let ([from, to], curvature) = (&stretch.ends, stretch.curvature);
    let spokes = [point - from.point, point - to.point];
    if spokes[0].dot(&from.heading) <= 0.0 || spokes[1].dot(&to.heading) >= 0.0 {
        return spokes[0].norm_squared().min(spokes[1].norm_squared()) < radius * radius;
    }
    // At a signed distance d from the line or circle, this is d − curvature · d² / 2.
    let height = cross(from.heading, spokes[0]) - curvature / 2.0 * spokes[0].norm_squared();
    2.0 * height.abs() < radius * (1.0 + (1.0 - 2.0 * curvature * height).max(0.0).sqrt())
}
