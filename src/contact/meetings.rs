//! Reads crossings and touches off the profile of a gap.
//!
//! The profile is first reduced to its *turns*: its ends and its extremes. Each turn is inside the band or outside it, and
//! each run of turns inside it is one stay.

use super::gap::{Gap, Sample, widest};
use super::{Contact, Meeting, crossing};
use crate::math::{Point, distance};
use crate::monotone::Side;
use smallvec::SmallVec;

/// How far from a vertex another does not merge with it, in merge radii along the frame. It must exceed √2, since lengths
/// in the frame are up to that much too large; more would join arcs over a longer stretch than needed.
const UNMERGED: f64 = 1.5;

/// Indices into a profile.
type Turns = SmallVec<[usize; 8]>;

impl Gap<'_> {
    /// The contact of the two arcs. Each stay within the band makes one meeting at most. A stay
    /// that reaches an end belongs to the vertex there.
    pub(super) fn meetings(&self) -> Contact {
        let profile = self.profile();
        let turns = turns(&profile, self.tolerance.noise());
        let is_apart = |&turn: &usize| profile[turn].distance() >= self.tolerance.band;
        let mut contact = Contact { side: Side::Within, meetings: SmallVec::new() };
        let Some(first_apart) = turns.iter().position(is_apart) else {
            self.at_ends(&profile, [true, true], &mut contact);
            return contact;
        };
        contact.side = Side::of(profile[turns[first_apart]].gap() * self.arcs[0].rise);
        if first_apart > 0 {
            self.wedge(&profile, 0, &turns[..=first_apart], &mut contact);
        }
        let mut behind = first_apart;
        for ahead in (first_apart + 1..turns.len()).filter(|&i| is_apart(&turns[i])) {
            self.passage(&profile, &turns[behind..=ahead], &mut contact);
            behind = ahead;
        }
        if behind + 1 < turns.len() {
            self.wedge(&profile, 1, &turns[behind..].iter().rev().copied().collect::<Turns>(), &mut contact);
        }
        contact
    }

    /// For arcs with the same ends: the widest gap, if they never part, or if they meet with no room for a vertex.
    pub(super) fn width_if_overlapping(&self) -> Option<f64> {
        let profile = self.profile();
        let turns = turns(&profile, self.tolerance.noise());
        let never_part = turns.iter().all(|&turn| profile[turn].distance() < self.tolerance.band);
        (never_part || (self.is_too_short_to_cut() && !self.meetings().meetings.is_empty())).then(|| widest(&profile))
    }

    /// Whether any vertex between the ends would merge with one of them.
    pub(super) fn is_too_short_to_cut(&self) -> bool {
        self.range[1] - self.range[0] < 2.0 * UNMERGED * self.tolerance.merge()
    }

    /// Adds the meeting between one turn outside the band and the next: a crossing if the gap changes sign, or else a
    /// touch if it enters the band.
    fn passage(&self, profile: &[Sample], turns: &[usize], contact: &mut Contact) {
        let (first, last) = (turns[0], turns[turns.len() - 1]);
        if profile[first].gap().is_sign_positive() != profile[last].gap().is_sign_positive() {
            contact.meetings.push(Meeting::Crossing(self.clear_of_shared_ends(self.root(&profile[first..=last]))));
        } else if turns.len() > 2 {
            self.touch(self.point(&profile[turns[turns.len() / 2]]), contact);
        }
    }

    /// Adds the meetings between an end within the band and the first turn outside it. From a shared vertex the gap should
    /// only widen. If it does not, a vertex at the last meeting makes the stretch before it an overlap.
    fn wedge(&self, profile: &[Sample], end: usize, turns: &[usize], contact: &mut Contact) {
        let between = |a: usize, b: usize| &profile[a.min(b)..=a.max(b)];
        let (inner, outer) = (turns[turns.len() - 2], turns[turns.len() - 1]);
        if !self.shares_end(end) {
            self.at_ends(between(turns[0], outer), [end == 0, end == 1], contact);
        } else if turns.len() > 2 {
            let crosses = profile[inner].gap().is_sign_positive() != profile[outer].gap().is_sign_positive();
            self.touch(if crosses { self.root(between(inner, outer)) } else { self.point(&profile[inner]) }, contact);
        }
    }

    /// Reports the given ends as lying on the other arc. Such an end may be a mere monotone cut in the cusp beside a
    /// tangency, so the true point of contact is reported too.
    fn at_ends(&self, samples: &[Sample], ends: [bool; 2], contact: &mut Contact) {
        let inner = [usize::from(self.range[0] > 0.0), usize::from(self.range[1] < self.arcs[0].length())];
        let mut has_vertex = false;
        for end in (0..2).filter(|&end| ends[end]) {
            if self.shares_end(end) {
                has_vertex = true;
            } else {
                contact.meetings.push(Meeting::End { arc: inner[end], end });
            }
        }
        let tangency = samples.iter().find(|sample| sample.is_tangency && sample.distance() < self.tolerance.band);
        if let Some(sample) = tangency.filter(|_| !has_vertex) {
            self.touch(self.point(sample), contact);
        }
    }

    fn touch(&self, point: Point, contact: &mut Contact) {
        contact.meetings.push(Meeting::Touch(self.clear_of_shared_ends(point)));
    }

    /// A zero of the gap among samples whose first and last differ in sign.
    fn root(&self, samples: &[Sample]) -> Point {
        let sign = samples[0].gap().is_sign_positive();
        let after = samples.iter().position(|sample| sample.gap().is_sign_positive() != sign).unwrap_or(1);
        crossing::in_bracket(self, &samples[after - 1], &samples[after])
    }

    fn shares_end(&self, end: usize) -> bool {
        let [a, b] = self.arcs;
        if end == 0 { a.from == b.from } else { a.to == b.to }
    }

    /// Moves a meeting just beyond the merge radius of a vertex that both arcs end on. Merged into that vertex it would
    /// repair nothing; beyond it, the stretch that holds it becomes one edge.
    fn clear_of_shared_ends(&self, point: Point) -> Point {
        let (a, merge) = (self.arcs[0], self.tolerance.merge());
        let Some(end) = (0..2).find(|&end| self.shares_end(end) && distance(point, [a.from, a.to][end]) <= merge)
        else {
            return point;
        };
        let along = if end == 0 { self.range[0] + UNMERGED * merge } else { self.range[1] - UNMERGED * merge };
        self.point(&self.sample(along.clamp(self.range[0], self.range[1])))
    }
}

/// The two ends of a profile, and between them each extreme that stands out by more than `noise`.
fn turns(profile: &[Sample], noise: f64) -> Turns {
    let mut turns = Turns::new();
    turns.push(0);
    let (mut extreme, mut heading) = (0, 0.0);
    for (i, sample) in profile.iter().enumerate().skip(1) {
        let change = sample.gap() - profile[extreme].gap();
        if change * heading > 0.0 {
            extreme = i;
        } else if change.abs() > noise {
            if extreme > 0 {
                turns.push(extreme);
            }
            (extreme, heading) = (i, change.signum());
        }
    }
    turns.push(profile.len() - 1);
    turns
}
