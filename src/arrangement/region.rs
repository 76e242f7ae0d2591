//! A region from a choice of faces. The work depends on those faces alone, not on the size of the arrangement.

use super::boundary::Boundary;
use super::{Arrangement, Face, FaceId, HalfEdge, Vertex};
use crate::brep::{Region, Source};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::extract::certify::Uncertified;
use crate::extract::collector::Collector;
use crate::extract::convert::finish;
use crate::extract::rejoin::{Run, Track};
use crate::extract::{Flags, Sink};
use crate::math::distance;
use crate::monotone::MAX_SMOOTH_TURN;
use crate::options::Options;
use crate::planar::Role;

impl Face<'_> {
    /// This face as a region of one face, with its loose edges left out. See [`Arrangement::region`].
    pub fn to_region(self) -> Result<Region> {
        self.arrangement.region([self])
    }
}

impl Arrangement {
    /// The region that some faces, or their ids, cover. Edges between them and loose edges are left out, and the
    /// curves that those had cut are whole again. It keeps every promise of a Boolean result, and its sources name
    /// the arrangement's input. It is [converted](Options::convert) if the arrangement's options ask for that. The
    /// unbounded face is refused.
    pub fn region(&self, faces: impl IntoIterator<Item: Into<FaceId>>) -> Result<Region> {
        self.region_with(faces, &Options::new())
    }

    /// As [`Arrangement::region`], under the limits, the observer and the strictness of `options`. The tolerance, the
    /// conversion and the choice of vertices are those that the arrangement was made with.
    pub fn region_with(&self, faces: impl IntoIterator<Item: Into<FaceId>>, options: &Options) -> Result<Region> {
        options
            .accept(self.region_within(faces.into_iter().map(Into::into).collect(), &mut Budget::new(&options.limits))?)
    }

    pub(super) fn region_within(&self, mut faces: Vec<FaceId>, budget: &mut Budget) -> Result<Region> {
        faces.sort_unstable();
        faces.dedup();
        if faces.first() == Some(&FaceId::UNBOUNDED) {
            return Err(Error::argument("the unbounded face cannot be part of a region"));
        }
        if let Some(id) = faces.last().filter(|&&id| self.face(id).is_none()) {
            let (index, count) = (id.index(), self.faces().len());
            return Err(Error::argument(format!("there is no face {index}: the arrangement has {count}")));
        }
        let (boundary, originals) = (Boundary::of(self, &faces, budget)?, |source: &Source| Some(self.input(source)));
        let options = Options {
            keep_vertices: self.keep_vertices,
            conversion: self.conversion,
            strict: self.strict,
            ..Options::new()
        };
        let mut region = finish(self.extract(&boundary, true, budget)?, &originals, &options, budget)?;
        if faces.len() == 1 && region.faces().len() != 1 {
            // Joining moves edges, which has shut a face no wider than the tolerance. It keeps them as they were certified.
            region = finish(self.extract(&boundary, false, budget)?, &originals, &options.keep_vertices(true), budget)?;
        }
        let lineage = &self.curves.lineage;
        let region = if lineage.is_tagged() { region.tagged_by(&self.inputs) } else { region };
        Ok(region.after_drift((lineage.drift - self.tolerance()).max(0.0)))
    }

    /// The faces within a boundary. Unless it `rejoins`, their edges are those of the arrangement.
    fn extract(&self, boundary: &Boundary, rejoins: bool, budget: &mut Budget) -> Result<Uncertified> {
        let mut collector = Collector::new(boundary.halves.len(), boundary.loops.len(), self.tolerance);
        // Only a vertex that has lost edges may go. One with just two has been tried already.
        let has_lost_edges = |half: &HalfEdge| rejoins && half.start().degree() > 2;
        let extend = |run: &mut Run<()>, half: &HalfEdge| {
            let (id, leads_to) =
                (half.start().id(), |a: &Track<()>, b: &Track<()>| self.leads_to(&a.source, &b.source));
            has_lost_edges(half)
                && boundary.roles[&id] == Role::Simple
                && !(self.keep_vertices && self.vertices[id.index()].is_joint)
                && run.extend(self.tracks(*half), leads_to)
        };
        for (place, ring) in boundary.loops.iter().enumerate() {
            let mut ring = boundary.halves[ring.halves.clone()].to_vec();
            let count = ring.len();
            let start =
                (0..count).find(|&i| !extend(&mut Run::new(self.tracks(ring[(i + count - 1) % count])), &ring[i]));
            ring.rotate_left(start.unwrap_or(0));
            collector.start_loop(self.keep_vertices || !ring.iter().any(has_lost_edges));
            let mut rest = &ring[..];
            while let [first, later @ ..] = rest {
                let mut run = Run::new(self.tracks(*first));
                let own;
                (own, rest) = rest.split_at(1 + later.iter().take_while(|half| extend(&mut run, half)).count());
                budget.steps(own.len())?;
                self.emit(own, &run, boundary.roles[&first.start().id()], &mut collector);
            }
            collector
                .end_loop(boundary.loops.get(place + 1).is_none_or(|next| next.group != boundary.loops[place].group));
        }
        Ok(collector.finish(self.statistics, self.drift, self.drift))
    }

    /// Hands over one edge for a run of half-edges.
    fn emit(&self, halves: &[HalfEdge], run: &Run<()>, role: Role, sink: &mut impl Sink) {
        let (first, tolerance) = (halves[0], &self.tolerance);
        let mut is_dirty = halves.iter().any(|half| self.edges[half.edge().id().index()].is_dirty);
        let curve = if let ([_, .., last], Some((lead, ()))) = (halves, run.lead()) {
            let curve =
                self.input(&lead).tidy_part(lead.range, [first.start().point(), last.end().point()], Some(tolerance));
            // It is cut from the input anew, and the edges that were certified may have been moved off that.
            is_dirty |= self.drift > tolerance.harmless() || curve.has_unstable_cuts(tolerance.noise());
            curve
        } else {
            first.curve().into_owned()
        };
        sink.take(curve, run.sources(), Flags { radius: first.start().radius(), role, is_dirty, ..Flags::CLEAN });
    }

    /// The sources of an edge, as they run along one of its halves.
    fn tracks(&self, half: HalfEdge) -> impl Iterator<Item = Track<()>> {
        half.edge().sources().iter().map(move |source| {
            let source = if half.is_forward() { *source } else { source.reversed() };
            let reaches = |t: f64, vertex: Vertex| {
                distance(self.input(&source).point_at(t), vertex.point())
                    <= 2.0 * (vertex.radius() + self.tolerance.noise())
            };
            let [from, to] = source.range;
            Track { source, covers: from != to && reaches(from, half.start()) && reaches(to, half.end()), tag: () }
        })
    }

    /// Whether two stretches of one input curve follow each other, with no curl or corner inside the vertex between them.
    fn leads_to(&self, first: &Source, second: &Source) -> bool {
        let rises = |[from, to]: [f64; 2]| from < to;
        if rises(first.range) != rises(second.range) || rises(first.range) != rises([first.range[0], second.range[1]]) {
            return false;
        }
        let (curve, from, to) = (self.input(first), first.range[1], second.range[0]);
        let Ok(between) = curve.trimmed(from, to) else { return from == to };
        let heading = |t: f64| curve.derivative_at(t).normalize();
        let is_straight =
            || [0.5 * (from + to), to].iter().all(|&t| (heading(t) - heading(from)).norm() < MAX_SMOOTH_TURN);
        let size = between.loose_bounds().diagonal();
        size <= self.tolerance.speck() || (size <= self.tolerance.asked && is_straight())
    }
}
