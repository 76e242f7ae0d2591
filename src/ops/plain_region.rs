//! From the loops of plain contours to a region.

use super::assemble::Assembly;
use super::drafts::{Draft, cut_out};
use super::input::{Input, Joints};
use super::join::Joiner;
use crate::brep::{RegionBuilder, Source, Statistics};
use crate::curve::Curve;
use crate::error::Result;
use crate::math::tolerance::Tolerance;
use crate::parallel;
use crate::plain::{Leg, Loops, Outline};
use crate::sweep::{VertexId, Watch};
use crate::topology::Corner;
use crate::workspace::Scratch;
use smallvec::SmallVec;
use std::ops::Range;

/// One curve of a leg.
struct Stretch {
    curve: Curve,
    sources: SmallVec<[Source; 1]>,
    /// Of the vertex at its start.
    radius: f64,
    is_at_junction: bool,
    is_doubtful: bool,
}

struct Writer<'w, 'a> {
    input: &'w Input<'a>,
    outline: &'w Outline<'a>,
}

/// Takes the curves of the loops in order.
struct Collector<'c> {
    loops: &'c Loops,
    tolerance: Tolerance,
    builder: RegionBuilder,
    doubtful: Vec<usize>,
    deviation: f64,
    /// The current loop, and the number of its curves that are still to come.
    place: usize,
    awaited: usize,
    /// Those that have come, unless the loop is kept as it is; and the vertices at their starts.
    drafts: Scratch<Draft>,
    corners: Scratch<Corner>,
    radii: Scratch<f64>,
    is_kept: bool,
}

impl Collector<'_> {
    #[inline]
    fn take(&mut self, Stretch { curve, sources, radius, is_at_junction, is_doubtful }: Stretch, writer: &Writer) {
        if self.awaited == 0 {
            let legs = &self.loops.legs[self.loops.all[self.place].legs.clone()];
            self.is_kept = writer.outline.edges.keep_vertices || matches!(legs, [only] if writer.is_untouched(only));
            self.awaited = legs.iter().map(|leg| writer.count(leg)).sum();
        }
        if self.is_kept {
            self.doubtful.extend(is_doubtful.then_some(self.builder.edge_count()));
            self.builder.edge(curve, radius, is_at_junction, sources.iter().copied());
        } else {
            self.drafts.push(Draft {
                curve,
                start: VertexId::new(self.corners.len()),
                sources,
                whole: None,
                is_doubtful,
            });
            self.corners.push(if is_at_junction { Corner::Junction } else { Corner::Plain });
            self.radii.push(radius);
        }
        self.awaited -= 1;
        if self.awaited == 0 {
            self.end_loop();
        }
    }

    fn end_loop(&mut self) {
        let Self { builder, drafts, corners, radii, .. } = self;
        if !self.is_kept {
            let deviation = Joiner::new(corners, &self.tolerance).join(drafts, corners.contains(&Corner::Junction));
            self.deviation = self.deviation.max(deviation);
            for Draft { curve, start, sources, is_doubtful, .. } in drafts.drain(..) {
                self.doubtful.extend(is_doubtful.then_some(builder.edge_count()));
                builder.edge(curve, radii[start], corners[start] == Corner::Junction, sources.iter().copied());
            }
            corners.clear();
            radii.clear();
        }
        builder.end_loop();
        self.place += 1;
        if self.loops.all.get(self.place).is_none_or(|next| next.is_outer) {
            builder.end_face();
        }
    }
}

pub(super) fn assemble_plain(input: &Input, outline: &Outline, watch: &mut Watch) -> Result<Assembly> {
    let (Outline { edges, stations, loops }, writer) = (outline, Writer { input, outline });
    let (tolerance, count) = (edges.tolerance, loops.legs.iter().map(|leg| writer.count(leg)).sum());
    let mut collector = Collector {
        loops,
        tolerance,
        builder: RegionBuilder::with_capacity(count, loops.all.len()),
        doubtful: Vec::new(),
        deviation: 0.0,
        place: 0,
        awaited: 0,
        drafts: Scratch::new(),
        corners: Scratch::new(),
        radii: Scratch::new(),
        is_kept: false,
    };
    let legs = || loops.all.iter().flat_map(|ring| &loops.legs[ring.legs.clone()]);
    if parallel::is_shared(count) {
        let legs: Vec<&Leg> = legs().collect();
        let cut = |part: Range<usize>| {
            let mut stretches = Vec::with_capacity(legs[part.clone()].iter().map(|leg| writer.count(leg)).sum());
            legs[part].iter().for_each(|leg| writer.stretches(leg, |stretch| stretches.push(stretch)));
            stretches
        };
        parallel::in_order(legs.len(), count, cut, |stretches, _| {
            stretches.into_iter().for_each(|stretch| collector.take(stretch, &writer));
            watch.stride(1.0)
        })?;
    } else {
        for leg in legs() {
            watch.step()?;
            writer.stretches(leg, |stretch| collector.take(stretch, &writer));
        }
    }
    let Collector { builder, doubtful, deviation, .. } = collector;
    let drift = stations.nodes.iter().fold(tolerance.speck(), |most, node| most.max(2.0 * node.radius)) + deviation;
    let statistics = Statistics {
        edges: input.pieces.len(),
        crossings: stations.crossings(),
        merges: stations.merges,
        splittings: stations.splittings(),
        passes: 1,
        asked_tolerance: tolerance.asked,
        tolerance: tolerance.asked.max(drift),
    };
    Ok(Assembly { region: builder.finish(statistics), tolerance, drift, bend: 0.0, doubtful })
}

impl Writer<'_, '_> {
    #[inline]
    fn edges_of(&self, arcs: Range<usize>) -> Range<usize> {
        let all = &self.outline.stations.all;
        all[arcs.start].edges[0] as usize..all[arcs.end].edges[1] as usize + 1
    }

    /// Of the curves of a leg.
    #[inline]
    fn count(&self, leg: &Leg) -> usize {
        let (edges, own) = (&self.outline.edges.all, self.edges_of(leg.arcs()));
        (edges[own.end - 1].rank - edges[own.start].rank) as usize + 1
    }

    /// Whether a leg that is a whole loop is one of the caller's contours, and nothing else.
    fn is_untouched(&self, leg: &Leg) -> bool {
        let (Outline { edges, stations, .. }, own) = (self.outline, self.edges_of(leg.arcs()));
        !leg.is_at_junction
            && edges.contours[edges.all[own.start].contour as usize].range == own
            && self.input.contour(edges.all[own.start].curve).joints == Joints::Closed
            && leg.arcs().all(|arc| stations.bundle(arc).is_empty())
    }

    /// Reports the curves of a leg in its order and direction.
    #[inline]
    fn stretches(&self, leg: &Leg, mut report: impl FnMut(Stretch)) {
        let (Outline { edges, stations, .. }, is_forward) = (self.outline, leg.is_forward());
        let (own, limits, tolerance) =
            (self.edges_of(leg.arcs()), [leg.arcs().start, leg.arcs().end], &edges.tolerance);
        let (mut runs, mut rest) = (edges.all[own.clone()].chunk_by(|a, b| a.curve == b.curve), own.clone());
        while let Some(run) = if is_forward { runs.next() } else { runs.next_back() } {
            let numbers = if is_forward { rest.start..rest.start + run.len() } else { rest.end - run.len()..rest.end };
            rest = if is_forward { numbers.end..rest.end } else { rest.start..numbers.start };
            let source = self.input.pieces.curve(run[0].curve);
            let (mut range, mut ends, mut radii) =
                (source.limits(), [run[0].ends[0], run[run.len() - 1].ends[1]], [0.0; 2]);
            for (end, is_at_station) in [numbers.start == own.start, numbers.end == own.end].into_iter().enumerate() {
                if is_at_station {
                    let station = &stations.all[limits[end]];
                    (range[end], ends[end], radii[end]) =
                        (edges.parameter(station, end), station.point, stations.radius(station));
                }
            }
            let curve =
                cut_out(source, range, ends, radii.map(|radius| radius + tolerance.rounding), tolerance, is_forward);
            let is_doubtful = radii[0].max(radii[1]) + tolerance.rounding > tolerance.harmless()
                || (range != source.limits() && curve.has_unsteady_cuts(tolerance.noise()))
                || edges.has_close_call(numbers.clone());
            let mut sources = SmallVec::from_buf([self.input.source(run[0].curve, range)]);
            if stations.splittings() > 0 {
                self.add_partners(stations.arcs_over(numbers.clone(), leg.arcs()), &mut sources);
            }
            if !is_forward {
                sources.iter_mut().for_each(|source| *source = source.reversed());
            }
            let is_at_junction = leg.is_at_junction && rest.len() + numbers.len() == own.len();
            report(Stretch { curve, sources, radius: radii[usize::from(!is_forward)], is_at_junction, is_doubtful });
        }
    }

    /// Adds the other curves that run along some arcs, in the direction of those.
    fn add_partners(&self, arcs: Range<usize>, sources: &mut SmallVec<[Source; 1]>) {
        let Outline { edges, stations, .. } = self.outline;
        for (other, agrees) in arcs.flat_map(|arc| stations.partners(arc)) {
            let range = [0, 1].map(|end| edges.parameter(&stations.all[other + end], end));
            let source = self.input.source(edges.all[stations.all[other].edges[0] as usize].curve, range);
            let source = if agrees { source } else { source.reversed() };
            if !sources[1..].iter_mut().rev().take(32).any(|known| known.take_in(&source)) {
                sources.push(source);
            }
        }
    }
}
