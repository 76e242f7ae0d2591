//! From the loops of plain contours to a region.

use super::assemble::Assembly;
use super::drafts::{Draft, cut_out};
use super::input::{Input, Joints};
use super::join::Joiner;
use crate::brep::{RegionBuilder, Source, Statistics};
use crate::curve::Curve;
use crate::error::Result;
use crate::plain::{Leg, Outline};
use crate::sweep::{VertexId, Watch};
use crate::topology::Corner;
use crate::workspace::Scratch;

/// One curve of a leg.
struct Stretch {
    curve: Curve,
    source: Source,
    /// Of the vertex at its start.
    radius: f64,
    is_doubtful: bool,
}

pub(super) fn assemble_plain(
    input: &Input,
    outline: &Outline,
    keep_vertices: bool,
    watch: &mut Watch,
) -> Result<Assembly> {
    let Outline { edges, stations, loops } = outline;
    let (tolerance, mut doubtful, mut deviation) = (edges.tolerance, Vec::new(), 0.0_f64);
    let curves_of = |leg: &Leg| {
        let [from, to] =
            [leg.from, leg.to].map(|station| edges.all[stations.all[station as usize].edge as usize].curve.index());
        from.abs_diff(to) + 1
    };
    let mut builder = RegionBuilder::with_capacity(loops.legs.iter().map(curves_of).sum(), loops.all.len());
    let (mut drafts, mut corners, mut radii) =
        (Scratch::<Draft>::new(), Scratch::<Corner>::new(), Scratch::<f64>::new());
    for (place, ring) in loops.all.iter().enumerate() {
        watch.step()?;
        let legs = &loops.legs[ring.legs.clone()];
        let start = &stations.all[legs[0].from as usize];
        let is_kept = legs.len() == 1
            && !start.is_crossing()
            && input.contour(edges.all[start.edge as usize].curve).joints == Joints::Closed;
        for leg in legs {
            let mut is_at_junction = leg.is_at_junction;
            stretches(input, outline, leg, |Stretch { curve, source, radius, is_doubtful }| {
                if is_kept || keep_vertices {
                    doubtful.extend(is_doubtful.then_some(builder.edge_count()));
                    builder.edge(curve, radius, is_at_junction, [source]);
                } else {
                    drafts.push(Draft {
                        curve,
                        start: VertexId::new(corners.len()),
                        sources: [source].into(),
                        whole: None,
                        is_doubtful,
                    });
                    corners.push(if is_at_junction { Corner::Junction } else { Corner::Plain });
                    radii.push(radius);
                }
                is_at_junction = false;
            });
        }
        if !drafts.is_empty() {
            deviation =
                deviation.max(Joiner::new(&corners, &tolerance).join(&mut drafts, corners.contains(&Corner::Junction)));
            for Draft { curve, start, sources, is_doubtful, .. } in drafts.drain(..) {
                doubtful.extend(is_doubtful.then_some(builder.edge_count()));
                builder.edge(curve, radii[start], corners[start] == Corner::Junction, sources.iter().copied());
            }
            corners.clear();
            radii.clear();
        }
        builder.end_loop();
        if loops.all.get(place + 1).is_none_or(|next| next.is_outer) {
            builder.end_face();
        }
    }
    let drift =
        stations.crossings.iter().fold(tolerance.speck(), |most, crossing| most.max(2.0 * crossing.radius)) + deviation;
    let (edges, crossings, asked_tolerance) = (input.pieces.len(), stations.crossings.len(), tolerance.asked);
    let statistics = Statistics {
        edges,
        crossings,
        passes: 1,
        asked_tolerance,
        tolerance: asked_tolerance.max(drift),
        ..Statistics::default()
    };
    Ok(Assembly { region: builder.finish(statistics), tolerance, drift, bend: 0.0, doubtful })
}

/// Reports the curves of a leg in its order and direction.
#[inline]
fn stretches(input: &Input, Outline { edges, stations, .. }: &Outline, leg: &Leg, mut report: impl FnMut(Stretch)) {
    let (is_forward, tolerance) = (leg.is_forward(), &edges.tolerance);
    let [low, high] = [leg.from.min(leg.to), leg.from.max(leg.to)].map(|station| &stations.all[station as usize]);
    let own = &edges.all[low.edge as usize..=high.edge as usize];
    let mut runs = own.chunk_by(|a, b| a.curve == b.curve);
    let mut index = if is_forward { low.edge } else { high.edge + 1 };
    while let Some(run) = if is_forward { runs.next() } else { runs.next_back() } {
        let first = if is_forward { index } else { index - run.len() as u32 };
        let numbers = first..first + run.len() as u32;
        index = if is_forward { numbers.end } else { first };
        let source = input.pieces.curve(run[0].curve);
        let limits = source.limits();
        let (mut range, mut ends, mut radii) = (limits, [run[0].ends[0], run[run.len() - 1].ends[1]], [0.0; 2]);
        for (end, station) in [low, high].into_iter().enumerate() {
            if station.is_crossing() && numbers.contains(&station.edge) {
                let carrier = input.pieces.carrier(edges.all[station.edge as usize].piece);
                range[end] = carrier.pace.at(station.parameter).clamp(limits[0], limits[1]);
                (ends[end], radii[end]) = (station.point, stations.radius(station));
            }
        }
        let curve =
            cut_out(source, range, ends, radii.map(|radius| radius + tolerance.rounding), tolerance, is_forward);
        let is_doubtful = radii[0].max(radii[1]) + tolerance.rounding > tolerance.harmless()
            || (range != limits && curve.has_unsteady_cuts(tolerance.noise()))
            || edges.has_close_call(numbers);
        let source = input.source(run[0].curve, if is_forward { range } else { [range[1], range[0]] });
        report(Stretch { curve, source, radius: radii[usize::from(!is_forward)], is_doubtful });
    }
}
