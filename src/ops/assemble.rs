//! From the filled sides of an arrangement to a region.

use super::drafts::{Draft, Drafter};
use super::input::Input;
use super::join::Joiner;
use crate::arrangement::{Arrangement, Corner, Cycle, Outline, Sides, Step};
use crate::brep::{Region, RegionBuilder, Statistics};
use crate::error::Result;
use crate::math::distance;
use crate::math::tolerance::Tolerance;
use crate::monotone::CurveId;
use crate::sweep::{Graph, VertexId, Watch};
use rustc_hash::FxHashSet;

/// A region, with what is needed to judge it.
pub(super) struct Assembly {
    pub region: Region,
    pub tolerance: Tolerance,
    /// A bound on the distance between the region's edges and the input.
    pub drift: f64,
    /// The curves handed out are, to within noise, the edges that the sweep certified.
    pub is_certified: bool,
}

/// A vertex in a horn dissolves only if the curves through it can be joined, which shows when they are drafted.
/// One that cannot is pinned, and the outline is traced again.
pub(super) fn assemble(
    input: &Input,
    arrangement: &Arrangement,
    sides: &[Sides],
    keep_vertices: bool,
    watch: &mut Watch,
) -> Result<Assembly> {
    const PATIENT_TRIES: usize = 3;
    let (graph, mut pinned, mut tries) = (&arrangement.graph, FxHashSet::default(), 0);
    loop {
        let may_dissolve = |vertex: VertexId| {
            tries < PATIENT_TRIES && !(keep_vertices && graph.vertices[vertex].is_joint()) && !pinned.contains(&vertex)
        };
        let outline = arrangement.outline(sides, &may_dissolve)?;
        let known = pinned.len();
        let assembly = build(input, graph, outline, keep_vertices, &mut pinned, watch)?;
        if pinned.len() == known {
            return Ok(assembly);
        }
        tries += 1;
    }
}

fn build(
    input: &Input,
    graph: &Graph,
    outline: Outline,
    keep_vertices: bool,
    pinned: &mut FxHashSet<VertexId>,
    watch: &mut Watch,
) -> Result<Assembly> {
    let Outline { mut steps, cycles, corners } = outline;
    let tolerance = graph.tolerance;
    let mut drafter = Drafter::new(input, graph, &corners, keep_vertices);
    let mut joiner = Joiner { corners: &corners, slack: tolerance.band, deviation: 0.0, rounding: tolerance.rounding };
    let mut builder = RegionBuilder::with_capacity(steps.len(), cycles.len());
    // In the order of the input, which a result that is fed back therefore keeps.
    let first_piece = |cycle: &Cycle| {
        steps[cycle.steps.clone()].iter().map(|step| step.only.unwrap_or(graph.edges[step.edge].lead).piece).min()
    };
    let firsts: Vec<_> = cycles.iter().map(first_piece).collect();
    let mut order: Vec<usize> = (0..cycles.len()).collect();
    order.sort_unstable_by_key(|&i| (firsts[cycles[i].outer], cycles[i].outer, cycles[i].outer != i, firsts[i], i));
    let (mut drafts, mut has_new_cuts) = (Vec::new(), false);
    for face in order.chunk_by(|&a, &b| cycles[a].outer == cycles[b].outer) {
        for &index in face {
            watch.step()?;
            drafter.draft(&mut steps[cycles[index].steps.clone()], &mut drafts);
            let start = original_start(input, graph, &drafts);
            drafts.rotate_left(start.unwrap_or(0));
            if !keep_vertices && (start.is_none() || drafts.iter().any(|draft| corners[draft.start] != Corner::Plain)) {
                joiner.join(&mut drafts);
            }
            for Draft { curve, start, sources, whole } in drafts.drain(..) {
                if corners[start] == Corner::Dissolved {
                    pinned.insert(start);
                }
                // A part of such a curve is cut at other points than the whole was, and a new cut may fall in a horn.
                has_new_cuts |= whole.is_none() && curve.is_intricate();
                builder.edge(curve, graph.vertices[start].radius, corners[start] == Corner::Junction, sources);
            }
            builder.end_loop();
        }
        builder.end_face();
    }
    let is_doubtful = |step: &Step| {
        let edge = &graph.edges[step.edge];
        graph.vertices[step.ends[0]].radius > tolerance.noise()
            || edge.is_loose
            || step.only.is_some()
            || graph.pieces.stalls(edge.lead.piece)
    };
    let is_certified = !has_new_cuts && joiner.deviation <= tolerance.noise() && !steps.iter().any(is_doubtful);
    let drift = graph.drift + joiner.deviation;
    let counts = graph.counts;
    let statistics = Statistics {
        edges: input.pieces.len(),
        crossings: counts.crossings,
        merges: counts.merges,
        splittings: counts.splittings,
        passes: counts.passes,
        asked_tolerance: tolerance.asked,
        tolerance: tolerance.asked.max(drift),
    };
    Ok(Assembly { region: builder.finish(statistics), tolerance, drift, is_certified })
}

/// If the drafts are one input contour, less any curves too small to keep: the one that starts where it did.
fn original_start(input: &Input, graph: &Graph, drafts: &[Draft]) -> Option<usize> {
    let (first, forward) = drafts.first()?.whole.filter(|_| input.is_closed)?;
    let curves = &input.contour(first).curves;
    let step = |id: usize| match forward {
        true if id + 1 == curves.end => curves.start,
        true => id + 1,
        false if id == curves.start => curves.end - 1,
        false => id - 1,
    };
    let (mut before, mut start) = (drafts.last()?.whole?.0.index(), 0);
    for (i, draft) in drafts.iter().enumerate() {
        let id = draft.whole.filter(|&(id, way)| way == forward && curves.contains(&id.index()))?.0.index();
        if !curves.contains(&before) {
            return None;
        }
        let mut skipped = step(before);
        while skipped != id {
            let bounds = input.pieces.curve(CurveId::new(skipped)).bounds();
            let center = graph.vertices[draft.start].point;
            if distance(bounds.min(), center).max(distance(bounds.max(), center)) > 2.0 * graph.disc(draft.start) {
                return None;
            }
            skipped = step(skipped);
        }
        if if forward { id <= before } else { id >= before } {
            start = i;
        }
        before = id;
    }
    Some(start)
}
