//! From the filled sides of an arrangement to a region.

use super::drafts::{Draft, Drafter};
use super::join::Joiner;
use crate::brep::{Region, RegionBuilder, Statistics};
use crate::budget::Budget;
use crate::error::Result;
use crate::input::{Input, Joints};
use crate::math::distance;
use crate::math::tolerance::Tolerance;
use crate::monotone::CurveId;
use crate::noding::sweep::{Graph, VertexId};
use crate::planar::{Corner, Cycle, Outline, Sides, Step, Topology};
use crate::prefetch::{BATCH, LOOPS_AHEAD};
use rustc_hash::FxHashSet;

/// A region, with what is needed to judge it.
pub(crate) struct Assembly {
    pub region: Region,
    pub tolerance: Tolerance,
    /// A bound on the distance between the region's edges and the input.
    pub drift: f64,
    /// The part of that which lies between the edges that the sweep saw and their curves.
    pub bend: f64,
    /// The edges whose curves may differ by more than noise from what the sweep certified.
    pub doubtful: Vec<usize>,
}

pub(crate) fn assemble(
    input: &Input,
    topology: &Topology,
    sides: &[Sides],
    keep_vertices: bool,
    budget: &mut Budget,
) -> Result<Assembly> {
    with_horns_open(&topology.graph, keep_vertices, |may_dissolve, stuck| {
        build(input, &topology.graph, topology.outline(sides, may_dissolve)?, keep_vertices, stuck, budget)
    })
}

/// A vertex in a horn dissolves only if the curves through it can be joined, which shows when they are drafted.
/// `attempt` lists those that cannot. They are pinned, and it is called again.
pub(crate) fn with_horns_open<T>(
    graph: &Graph,
    keep_vertices: bool,
    mut attempt: impl FnMut(&dyn Fn(VertexId) -> bool, &mut Vec<VertexId>) -> Result<T>,
) -> Result<T> {
    const PATIENT_TRIES: usize = 3;
    let (mut pinned, mut stuck, mut tries) = (FxHashSet::default(), Vec::new(), 0);
    loop {
        let may_dissolve = |vertex: VertexId| {
            tries < PATIENT_TRIES && !(keep_vertices && graph.vertices[vertex].is_joint()) && !pinned.contains(&vertex)
        };
        let outcome = attempt(&may_dissolve, &mut stuck)?;
        if stuck.is_empty() {
            return Ok(outcome);
        }
        pinned.extend(stuck.drain(..));
        tries += 1;
    }
}

fn build(
    input: &Input,
    graph: &Graph,
    outline: Outline,
    keep_vertices: bool,
    stuck: &mut Vec<VertexId>,
    budget: &mut Budget,
) -> Result<Assembly> {
    let Outline { mut steps, cycles, corners } = outline;
    let tolerance = graph.tolerance;
    let mut drafter = Drafter::new(input, graph, &corners, keep_vertices);
    let mut deviation = 0.0_f64;
    let is_vertex = |step: &&Step| graph.vertices[step.ends[0]].is_joint() || graph.vertices[step.ends[0]].is_contact;
    let expected =
        if graph.pieces.is_large() { steps.iter().filter(is_vertex).count() + steps.len() / 64 } else { steps.len() };
    let mut builder = RegionBuilder::with_capacity(expected, cycles.len());
    let order = in_input_order(graph, &steps, &cycles);
    let (mut drafts, mut doubtful) = (Vec::new(), Vec::new());
    for (place, &index) in order.iter().enumerate() {
        budget.step()?;
        if graph.pieces.is_large() && place % LOOPS_AHEAD == 0 {
            let ahead = order[place..].iter().take(LOOPS_AHEAD);
            drafter.prefetch(ahead.flat_map(|&index| steps[cycles[index].steps.clone()].iter().take(16 * BATCH)));
        }
        drafter.draft(&mut steps[cycles[index].steps.clone()], &mut drafts);
        deviation = deviation.max(tidy_loop(input, graph, &corners, &mut drafts, keep_vertices));
        for Draft { curve, start, sources, is_doubtful, .. } in drafts.drain(..) {
            if corners[start] == Corner::Dissolved {
                stuck.push(start);
            }
            doubtful.extend(is_doubtful.then_some(builder.edge_count()));
            builder.edge(curve, graph.vertices[start].radius, corners[start] == Corner::Junction, sources);
        }
        builder.end_loop();
        if order.get(place + 1).is_none_or(|&next| cycles[next].outer == next) {
            builder.end_face();
        }
    }
    let drift = graph.drift + drafter.tidied + deviation;
    let region = builder.finish(statistics(graph, drift));
    Ok(Assembly { region, tolerance, drift, bend: graph.bend, doubtful })
}

/// Gives an input contour its start back, or else joins what can be joined. Tells how far that moved the loop.
pub(crate) fn tidy_loop(
    input: &Input,
    graph: &Graph,
    corners: &[Corner],
    drafts: &mut Vec<Draft>,
    keep_vertices: bool,
) -> f64 {
    let start = original_start(input, graph, drafts);
    drafts.rotate_left(start.unwrap_or(0));
    let is_touched = drafts.iter().any(|draft| corners[draft.start] != Corner::Plain);
    if keep_vertices || (start.is_some() && !is_touched) {
        return 0.0;
    }
    Joiner::new(corners, &graph.tolerance).join(drafts, is_touched)
}

pub(crate) fn statistics(graph: &Graph, drift: f64) -> Statistics {
    let (counts, tolerance) = (graph.counts, graph.tolerance);
    Statistics {
        edges: graph.pieces.len(),
        crossings: counts.crossings,
        merges: counts.merges,
        splittings: counts.splittings,
        passes: counts.passes,
        asked_tolerance: tolerance.asked,
        tolerance: tolerance.asked.max(drift),
    }
}

/// Each outer loop and then its holes, in the order of the input, which a result that is fed back therefore keeps.
fn in_input_order(graph: &Graph, steps: &[Step], cycles: &[Cycle]) -> Vec<usize> {
    let pieces: Vec<_> = steps.iter().map(|step| step.only.unwrap_or(graph.edges[step.edge].lead).piece).collect();
    let firsts: Vec<_> = cycles.iter().map(|cycle| pieces[cycle.steps.clone()].iter().min()).collect();
    let mut order: Vec<usize> = (0..cycles.len()).collect();
    order.sort_by_cached_key(|&i| {
        (firsts[cycles[i].outer].copied(), cycles[i].outer, cycles[i].outer != i, firsts[i].copied())
    });
    order
}

/// If the drafts are one input contour, less any curves too small to keep: the one that starts where it did.
fn original_start(input: &Input, graph: &Graph, drafts: &[Draft]) -> Option<usize> {
    let (first, forward) = drafts.first()?.whole.filter(|&(id, _)| input.contour(id).joints == Joints::Closed)?;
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
