//! From the loops of plain contours to a region.

use super::assemble::Assembly;
use super::collector::{Collector, Start};
use super::drafts::cut_out;
use crate::brep::{RegionBuilder, Source, Statistics};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::input::{Input, Joints};
use crate::math::Point;
use crate::noding::pairwise::{Leg, Outline};
use crate::parallel;
use crate::prefetch::{BATCH, LOOPS_AHEAD, prefetch};
use smallvec::SmallVec;
use std::ops::Range;

struct Writer<'w, 'a> {
    input: &'w Input<'a>,
    outline: &'w Outline<'a>,
}

/// Where the curves of legs go.
trait Sink {
    fn take(&mut self, curve: Curve, sources: &[Source], start: Start);
}

impl Sink for Collector {
    #[inline(always)]
    fn take(&mut self, curve: Curve, sources: &[Source], start: Start) {
        Self::take(self, curve, sources, start);
    }
}

/// Curves that another thread has cut out, each with the number of its sources.
struct Parcel {
    curves: Vec<(Curve, usize, Start)>,
    sources: Vec<Source>,
}

impl Sink for Parcel {
    #[inline(always)]
    fn take(&mut self, curve: Curve, sources: &[Source], start: Start) {
        self.curves.push((curve, sources.len(), start));
        self.sources.extend_from_slice(sources);
    }
}

pub(crate) fn assemble_plain(input: &Input, outline: &Outline, budget: &mut Budget) -> Result<Assembly> {
    let (Outline { edges, stations, loops }, writer) = (outline, Writer { input, outline });
    let (tolerance, count) = (edges.tolerance, loops.all.iter().map(|ring| ring.curves).sum());
    let mut collector = Collector::new(RegionBuilder::with_capacity(count, loops.all.len()), tolerance);
    if parallel::uses_threads(count) {
        writer.write_shared(count, &mut collector, budget)?;
    } else {
        let mut fetched = if input.pieces.is_large() { 0 } else { usize::MAX };
        for ring in 0..loops.all.len() {
            if ring >= fetched {
                fetched += LOOPS_AHEAD;
                writer
                    .prefetch((ring..loops.all.len().min(fetched)).flat_map(|ring| writer.legs(ring)).take(4 * BATCH));
            }
            collector.start_loop(writer.is_kept(ring));
            for leg in writer.legs(ring) {
                budget.step()?;
                writer.write(leg, &mut collector);
            }
            writer.end_loop(ring, &mut collector);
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
    fn legs(&self, ring: usize) -> &[Leg] {
        &self.outline.loops.legs[self.outline.loops.all[ring].legs.clone()]
    }

    #[inline]
    fn is_kept(&self, ring: usize) -> bool {
        self.outline.edges.keep_vertices || matches!(self.legs(ring), [only] if self.is_untouched(only))
    }

    #[inline]
    fn end_loop(&self, ring: usize, collector: &mut Collector) {
        collector.end_loop();
        if self.outline.loops.all.get(ring + 1).is_none_or(|next| next.is_outer) {
            collector.builder.end_face();
        }
    }

    /// Other threads cut the `count` curves out, while this one collects them.
    fn write_shared(&self, count: usize, collector: &mut Collector, budget: &mut Budget) -> Result<()> {
        let legs: Vec<&Leg> = (0..self.outline.loops.all.len()).flat_map(|ring| self.legs(ring)).collect();
        let cut = |part: Range<usize>| {
            let count =
                legs[part.clone()].iter().map(|leg| leg.curves(&self.outline.edges, &self.outline.stations)).sum();
            let mut parcel = Parcel { curves: Vec::with_capacity(count), sources: Vec::with_capacity(count) };
            for batch in legs[part].chunks(BATCH) {
                self.prefetch(batch.iter().copied());
                batch.iter().for_each(|leg| self.write(leg, &mut parcel));
            }
            parcel
        };
        let (mut ring, mut awaited) = (0, 0);
        parallel::in_order(legs.len(), count, cut, |parcel, _| {
            let mut sources = &parcel.sources[..];
            for (curve, own, start) in parcel.curves {
                if awaited == 0 {
                    collector.start_loop(self.is_kept(ring));
                    awaited = self.outline.loops.all[ring].curves;
                }
                collector.take(curve, sources.split_off(..own).unwrap_or_default(), start);
                awaited -= 1;
                if awaited == 0 {
                    self.end_loop(ring, collector);
                    ring += 1;
                }
            }
            budget.stride(1.0)
        })
    }

    /// Each step reads what the one before has brought in.
    fn prefetch<'l>(&self, legs: impl Iterator<Item = &'l Leg> + Clone) {
        let Outline { edges, stations, .. } = self.outline;
        let ends = legs.clone().flat_map(|leg| [leg.from, leg.to]).map(|end| &stations.all[end as usize]);
        prefetch(ends.clone().map(|station| station.point.x + f64::from(station.edges[0])));
        prefetch(ends.map(|station| stations.radius(station)));
        let own = legs
            .map(|leg| leg.edges(&self.outline.stations))
            .flat_map(|own| [own.start, own.end - 1])
            .map(|edge| &edges.all[edge]);
        prefetch(own.clone().map(|edge| edge.ends[0].x + f64::from(edge.rank)));
        self.input.pieces.prefetch(own.clone().map(|edge| edge.piece));
        prefetch(own.clone().map(|edge| self.input.contour(edge.curve).curves.start as f64));
        prefetch(own.map(|edge| self.input.pieces.curve(edge.curve)).map(|curve| curve.start().x + curve.end().y));
    }

    /// Whether a leg that is a whole loop is one of the caller's contours, and nothing else.
    fn is_untouched(&self, leg: &Leg) -> bool {
        let (Outline { edges, stations, .. }, own) = (self.outline, leg.edges(&self.outline.stations));
        !leg.is_at_junction
            && edges.contours[edges.all[own.start].contour as usize].range == own
            && self.input.contour(edges.all[own.start].curve).joints == Joints::Closed
            && leg.chains().all(|chain| stations.bundle(chain).is_empty())
    }

    /// Hands over the curves of a leg in its order and direction.
    fn write(&self, leg: &Leg, sink: &mut impl Sink) {
        let (Outline { edges, stations, .. }, is_forward) = (self.outline, leg.is_forward());
        let (own, limits, tolerance) =
            (leg.edges(&self.outline.stations), [leg.chains().start, leg.chains().end], &edges.tolerance);
        let is_calm = stations.splittings() == 0 && !edges.has_close_call(own.clone());
        let (mut runs, mut rest) = (edges.all[own.clone()].chunk_by(|a, b| a.curve == b.curve), own.clone());
        while let Some(run) = if is_forward { runs.next() } else { runs.next_back() } {
            let numbers = if is_forward { rest.start..rest.start + run.len() } else { rest.end - run.len()..rest.end };
            rest = if is_forward { numbers.end..rest.end } else { rest.start..numbers.start };
            let source = self.input.pieces.curve(run[0].curve);
            let (mut range, mut ends, mut radii) =
                (source.limits(), [run[0].ends[0], run[run.len() - 1].ends[1]], [0.0; 2]);
            let at_stations = [numbers.start == own.start, numbers.end == own.end];
            if is_calm && is_forward && at_stations == [false; 2] && is_as_given(source, ends) {
                sink.take(source.clone(), &[self.input.source(run[0].curve, range)], Start::default());
                continue;
            }
            for (end, is_at_station) in at_stations.into_iter().enumerate() {
                if is_at_station {
                    let station = &stations.all[limits[end]];
                    (range[end], ends[end], radii[end]) =
                        (edges.parameter(station, end), station.point, stations.radius(station));
                }
            }
            let curve =
                cut_out(source, range, ends, radii.map(|radius| radius + tolerance.rounding), tolerance, is_forward);
            let is_doubtful = radii[0].max(radii[1]) + tolerance.rounding > tolerance.harmless()
                || (range != source.limits() && curve.has_unstable_cuts(tolerance.noise()))
                || edges.has_close_call(numbers.clone());
            let mut sources = SmallVec::from_buf([self.input.source(run[0].curve, range)]);
            if stations.splittings() > 0 {
                self.add_partners(stations.chains_over(numbers.clone(), leg.chains()), &mut sources);
            }
            if !is_forward {
                sources.iter_mut().for_each(|source| *source = source.reversed());
            }
            let is_at_junction = leg.is_at_junction && rest.len() + numbers.len() == own.len();
            sink.take(curve, &sources, Start { radius: radii[usize::from(!is_forward)], is_at_junction, is_doubtful });
        }
    }

    /// Adds the other curves that run along some chains, in the direction of those.
    fn add_partners(&self, chains: Range<usize>, sources: &mut SmallVec<[Source; 1]>) {
        let Outline { edges, stations, .. } = self.outline;
        for (other, agrees) in chains.flat_map(|chain| stations.partners(chain)) {
            let range = [0, 1].map(|end| edges.parameter(&stations.all[other + end], end));
            let source = self.input.source(edges.all[stations.all[other].edges[0] as usize].curve, range);
            let source = if agrees { source } else { source.reversed() };
            if !sources[1..].iter_mut().rev().take(32).any(|known| known.take_in(&source)) {
                sources.push(source);
            }
        }
    }
}

/// Whether a whole curve between these vertices needs no change. A spline may have to be clamped.
#[inline]
fn is_as_given(curve: &Curve, ends: [Point; 2]) -> bool {
    !curve.is_general_spline() && ends == [curve.start(), curve.end()]
}
