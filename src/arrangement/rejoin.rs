//! Makes the curves of a loop whole again where the edges that had cut them are left out.

use super::region::Rim;
use super::{Arrangement, HalfEdge, Vertex};
use crate::brep::Source;
use crate::extract::drafts::Draft;
use crate::extract::join::Joiner;
use crate::math::distance;
use crate::monotone::MAX_SMOOTH_TURN;
use crate::planar::Corner;
use smallvec::SmallVec;

/// A poor choice costs one vertex at most, so thousands of coincident curves need not all be tried.
const SAMPLED_SOURCES: usize = 16;

pub(super) struct Rejoiner<'a> {
    arrangement: &'a Arrangement,
    rim: &'a Rim<'a>,
    /// The most by which it has moved an edge.
    pub deviation: f64,
}

impl<'a> Rejoiner<'a> {
    pub fn new(arrangement: &'a Arrangement, rim: &'a Rim) -> Self {
        Self { arrangement, rim, deviation: 0.0 }
    }

    /// Covers a loop with as few drafts as it can: from each break, the input curve that goes furthest.
    pub fn draft(&mut self, ring: &[HalfEdge], drafts: &mut Vec<Draft>) {
        let count = ring.len();
        let breaks = |i: usize| self.covering(ring[(i + count - 1) % count]).all(|s| self.onward(s, ring[i]).is_none());
        let (before, after) = ring.split_at((0..count).find(|&i| breaks(i)).unwrap_or(0));
        let ring: SmallVec<[HalfEdge; 8]> = after.iter().chain(before).copied().collect();
        let mut rest = &ring[..];
        while let [first, later @ ..] = rest {
            let follow = |mut source: Source| {
                let taken = later.iter().map_while(|&half| self.onward(source, half).map(|longer| source = longer));
                (taken.count(), source)
            };
            let goes_on = later.first().is_some_and(|&next| self.may_pass(next));
            let furthest = goes_on.then(|| self.covering(*first).map(follow).max_by_key(|run| run.0)).flatten();
            let (more, whole) = furthest.filter(|run| run.0 > 0).unzip();
            let run;
            (run, rest) = rest.split_at(1 + more.unwrap_or(0));
            drafts.push(self.one_draft(run, whole));
        }
        if !self.arrangement.keep_vertices && ring.iter().any(|half| half.start().degree() > 2) {
            let is_touched = drafts.iter().any(|draft| self.rim.corners[draft.start] == Corner::Junction);
            let moved = Joiner::new(&self.rim.corners, &self.arrangement.tolerance).join(drafts, is_touched);
            self.deviation = self.deviation.max(moved);
            drafts.iter_mut().for_each(|draft| self.merge_sources(&mut draft.sources));
        }
    }

    /// One draft for each half-edge.
    pub fn copy(&self, ring: &[HalfEdge], drafts: &mut Vec<Draft>) {
        drafts.extend(ring.chunks(1).map(|half| self.one_draft(half, None)));
    }

    /// `whole` is the stretch of input that covers a run of several half-edges.
    fn one_draft(&self, run: &[HalfEdge], whole: Option<Source>) -> Draft {
        let Arrangement { tolerance, edges, drift, .. } = self.arrangement;
        let mut sources: SmallVec<[Source; 1]> = run.iter().flat_map(|&half| sources(half)).collect();
        let mut is_doubtful = run.iter().any(|half| edges[half.edge().id().index()].is_doubtful);
        let curve = if let Some(whole) = whole {
            sources.sort_by_key(name);
            self.merge_sources(&mut sources);
            let ends = [run[0].start().point(), run[run.len() - 1].end().point()];
            let curve = self.arrangement.input(&whole).tidy_part(whole.range, ends, Some(tolerance));
            // It is cut from the input anew, and the edges that were certified may have been moved off that.
            is_doubtful |= *drift > tolerance.harmless() || curve.has_unstable_cuts(tolerance.noise());
            curve
        } else {
            run[0].curve().into_owned()
        };
        Draft { curve, start: self.rim.number(run[0]), sources, whole: None, is_doubtful }
    }

    /// Whether the vertex at the start of a half-edge may go. One with just two edges has been tried already.
    fn may_pass(&self, half: HalfEdge) -> bool {
        let vertex = &self.arrangement.vertices[half.start().id().index()];
        vertex.degree > 2
            && !(self.arrangement.keep_vertices && vertex.is_joint)
            && self.rim.corners[self.rim.number(half)] == Corner::Plain
    }

    /// The sources that run the whole length of a half-edge.
    fn covering(&self, half: HalfEdge) -> impl Iterator<Item = Source> {
        sources(half).take(SAMPLED_SOURCES).filter(move |source| self.covers(source, half))
    }

    fn covers(&self, source: &Source, half: HalfEdge) -> bool {
        let curve = self.arrangement.input(source);
        let reaches = |t: f64, vertex: Vertex| {
            distance(curve.point_at(t), vertex.point()) <= 2.0 * (vertex.radius() + self.arrangement.tolerance.noise())
        };
        let [from, to] = source.range;
        from != to && reaches(from, half.start()) && reaches(to, half.end())
    }

    /// `source` lengthened to the end of `half`, if it goes on along it.
    fn onward(&self, source: Source, half: HalfEdge) -> Option<Source> {
        let mut candidates = self.may_pass(half).then(|| sources(half).take(SAMPLED_SOURCES))?;
        let next = candidates.find(|next| self.leads_to(&source, next) && self.covers(next, half))?;
        Some(Source { range: [source.range[0], next.range[1]], ..source })
    }

    /// Whether two stretches of input follow each other with no curl or corner inside the vertex between them.
    fn leads_to(&self, first: &Source, second: &Source) -> bool {
        let rises = |source: &Source| source.range[0] < source.range[1];
        let whole = Source { range: [first.range[0], second.range[1]], ..*first };
        if name(first) != name(second) || rises(first) != rises(second) || rises(first) != rises(&whole) {
            return false;
        }
        let (from, to, tolerance) = (first.range[1], second.range[0], &self.arrangement.tolerance);
        let curve = self.arrangement.input(first);
        let Ok(between) = curve.trimmed(from, to) else { return from == to };
        let heading = |t: f64| curve.derivative_at(t).normalize();
        let is_straight =
            || [0.5 * (from + to), to].iter().all(|&t| (heading(t) - heading(from)).norm() < MAX_SMOOTH_TURN);
        let size = between.loose_bounds().diagonal();
        size <= tolerance.speck() || (size <= tolerance.asked && is_straight())
    }

    fn merge_sources(&self, sources: &mut SmallVec<[Source; 1]>) {
        sources.dedup_by(|next, last| {
            let goes_on = self.leads_to(last, next);
            last.range[1] = if goes_on { next.range[1] } else { last.range[1] };
            goes_on
        });
    }
}

fn name(source: &Source) -> [usize; 3] {
    [source.shape, source.contour, source.curve]
}

/// The sources of an edge, as they run along one of its halves.
fn sources(half: HalfEdge) -> impl Iterator<Item = Source> {
    let (all, is_forward) = (half.edge().sources(), half.is_forward());
    all.iter().map(move |&source| {
        let [from, to] = source.range;
        Source { range: if is_forward { [from, to] } else { [to, from] }, ..source }
    })
}
