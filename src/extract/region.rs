//! From closed contours and a rule for what is material, to the faces of a region.

use super::certify::{Certifiable, Round, Uncertified};
use super::collector::Collector;
use super::cut::Cutter;
use super::provenance::{Originals, traced_back};
use super::{OutputEdge, Sink, spot_check};
use crate::brep::{Region, Statistics};
use crate::budget::Budget;
use crate::error::Result;
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::noding;
use crate::parallel;
use crate::planar::{Loops, Membership, PlanarMap, Role, Scope, WindingCounter};
use std::ops::Range;

/// Threads share a long loop in sections of at least this many half-edges. Shorter ones cost more to hand over.
const SECTION: usize = 256;

/// The faces of the input that `counter` takes for material: the whole pipeline but for certifying.
pub(crate) fn resolve(
    input: &Input,
    counter: impl WindingCounter,
    tolerance: Tolerance,
    keep_vertices: bool,
    budget: &mut Budget,
) -> Result<Uncertified> {
    let mut map = noding::node(input, tolerance, None, budget)?;
    map.fill(counter);
    extract(map, keep_vertices, budget)
}

/// The faces of a map whose material has been marked.
pub(crate) fn extract(mut map: PlanarMap, keep_vertices: bool, budget: &mut Budget) -> Result<Uncertified> {
    map.with_open_horns(Scope::Boundary, keep_vertices, |map, _| {
        let mut loops = map.loops();
        let Loops { halves, all, roles } = &mut loops;
        let cutter = Cutter { map, roles, keep_vertices };
        for ring in &*all {
            let own = &mut halves[ring.halves.clone()];
            own.rotate_left(cutter.start_of(own));
        }
        let mut collector = collect(&loops, &Cutter { map, roles: &loops.roles, keep_vertices }, budget)?;
        let stuck = std::mem::take(&mut collector.stuck);
        Ok((collector.finish(map.statistics_with(map.drift), map.drift, map.edge_drift), stuck))
    })
}

/// About how many edges the loops will have: one for each stretch of an input curve along them.
fn count_edges(loops: &Loops, Cutter { map, roles, .. }: &Cutter) -> usize {
    let (mut count, mut last) = (loops.all.len(), usize::MAX);
    for &half in &loops.halves {
        let [from, to] = [half, half.twin()].map(|half| map.input.pieces.curve_id(map.lead(half).piece).index());
        count += from.abs_diff(to) + usize::from(from != last || roles.at(map.origin(half)) == Role::Junction);
        last = to;
    }
    count
}

/// Cuts out the edges of all loops. With threads, the others cut while this one collects.
fn collect(loops: &Loops, cutter: &Cutter, budget: &mut Budget) -> Result<Collector> {
    let (map, halves) = (cutter.map, |ring: usize| &loops.halves[loops.all[ring].halves.clone()]);
    let size = count_edges(loops, cutter);
    let mut collector = Collector::new(size, loops.all.len(), map.tolerance);
    let is_kept = |ring: usize| cutter.keep_vertices || cutter.is_untouched(halves(ring));
    let ends_face = |ring: usize| loops.all.get(ring + 1).is_none_or(|next| next.is_outer);
    let sections = |ring: usize| {
        let mut length = 0;
        halves(ring).chunk_by(move |&half, &next| {
            length = if length < SECTION || cutter.may_go_on(half, next) { length + 1 } else { 0 };
            length > 0
        })
    };
    if !parallel::uses_threads(size) {
        for ring in 0..loops.all.len() {
            collector.start_loop(is_kept(ring));
            for section in sections(ring) {
                budget.steps(section.len())?;
                cutter.cut(section, &mut collector);
            }
            collector.end_loop(ends_face(ring));
        }
        return Ok(collector);
    }
    let all: Vec<_> = (0..loops.all.len()).flat_map(|ring| sections(ring).map(move |it| (ring, it))).collect();
    let cut = |part: Range<usize>| {
        let mut edges = Vec::<OutputEdge>::with_capacity(all[part.clone()].iter().map(|it| it.1.len()).sum());
        let count = |place: usize| {
            let before = edges.len();
            cutter.cut(all[place].1, &mut edges);
            (place, edges.len() - before)
        };
        (part.map(count).collect::<Vec<_>>(), edges)
    };
    parallel::in_order(all.len(), size, cut, |(counts, edges), _| {
        let mut edges = edges.into_iter();
        for (place, count) in counts {
            let ring = all[place].0;
            if place == 0 || all[place - 1].0 != ring {
                collector.start_loop(is_kept(ring));
            }
            edges.by_ref().take(count).for_each(|edge| collector.take(edge.curve, &edge.sources, edge.flags));
            if all.get(place + 1).is_none_or(|next| next.0 != ring) {
                collector.end_loop(ends_face(ring));
            }
        }
        budget.stride(1.0)
    })?;
    Ok(collector)
}

impl Certifiable for Region {
    fn statistics_mut(&mut self) -> &mut Statistics {
        self.statistics_mut()
    }

    fn passes_spot_check(candidate: &Uncertified, budget: &mut Budget) -> Result<bool> {
        spot_check::passes(candidate, budget)
    }

    fn fed_back(&self, round: &Round, budget: &mut Budget) -> Result<Uncertified> {
        let input = Input::of_shapes(&[self.as_shape()], budget)?;
        let mut map = noding::node(&input, round.tolerance, round.snap, budget)?;
        map.fill(Membership::positive());
        extract(map, round.keep_vertices, budget)
    }

    fn in_place_of(self, earlier: Self, originals: &Originals, slack: f64) -> Self {
        traced_back(&self, &[&earlier], originals, slack)
    }
}
