//! Certifies the very curves that an arrangement hands out, as is done for a region: where repair has moved them, they
//! are fed back in until they come out unchanged.

use super::build::{Settings, once};
use super::lists::Lists;
use super::{Arrangement, Edge, EdgeId, FaceId, Layer};
use crate::brep::{Region, RegionBuilder, Source, Statistics};
use crate::budget::Budget;
use crate::error::{ErrorKind, Result};
use crate::extract::provenance::traced_back;
use crate::math::{Point, distance};

/// Later rounds join nothing, so that no round can undo the one before.
const FREE_ROUNDS: usize = 16;
const MAX_ROUNDS: usize = 64;

pub(super) fn settle(mut arrangement: Arrangement, budget: &mut Budget) -> Result<Arrangement> {
    let mut trouble = Point::origin();
    for round in 0..MAX_ROUNDS {
        if !arrangement.edges.iter().any(|edge| edge.is_doubtful) {
            return Ok(arrangement);
        }
        let (tolerance, keep_vertices) = (arrangement.tolerance, arrangement.keep_vertices || round >= FREE_ROUNDS);
        let settings = Settings { tolerance: &|_| Ok(tolerance), keep_vertices, is_fed_back: true };
        let next = once(vec![Layer::from(&arrangement)], &settings, budget)?;
        arrangement.statistics.passes += next.statistics.passes;
        let is_kept = |edge: &Edge| matches!(edge.sources(), [it] if arrangement.edge_of(it).curve() == edge.curve());
        match next.edges().find(|edge| !is_kept(edge)) {
            None if next.edges.len() == arrangement.edges.len() => return Ok(arrangement),
            changed => trouble = changed.map_or(trouble, |edge| edge.curve().start()),
        }
        arrangement = next.in_place_of(arrangement);
    }
    Err(ErrorKind::Unresolved { x: trouble.x, y: trouble.y }.into())
}

impl Arrangement {
    /// The edge that a source names, if this was the one layer.
    fn edge_of(&self, source: &Source) -> Edge<'_> {
        Edge::new(self, EdgeId::from_index(source.curve))
    }

    /// This, which was made from `earlier`, as if it were made from that one's input.
    fn in_place_of(mut self, earlier: Self) -> Self {
        let drift = earlier.drift + self.drift;
        let originals = |source: &Source| Some(earlier.input(source));
        let traced = traced_back(&self.as_list(), &earlier.as_list(), &originals, drift + self.tolerance.band);
        let mut sources = Lists::default();
        traced.edges().for_each(|edge| sources.push(edge.sources().iter().copied()));

        let mut vertices = self.vertices.clone();
        vertices.iter_mut().for_each(|vertex| vertex.is_joint = false);
        for half in self.half_edges() {
            let (own, vertex) = (half.start(), &mut vertices[half.start().id().index()]);
            for old in half.edge().sources().iter().flat_map(|source| earlier.edge_of(source).half_edges()) {
                let old = &earlier.vertices[old.start().id().index()];
                if distance(old.point, own.point()) <= own.radius() {
                    vertex.radius = vertex.radius.max(own.radius() + old.radius);
                    vertex.is_joint |= old.is_joint;
                }
            }
        }
        let holders = self.faces().map(|face| face.origin(0).map_or(FaceId::UNBOUNDED, FaceId::from_index));
        self.labels = earlier.labels.inherited_by(holders);
        let (total, added) = (earlier.statistics, self.statistics);
        let statistics = Statistics {
            crossings: total.crossings + added.crossings,
            merges: total.merges + added.merges,
            splittings: total.splittings + added.splittings,
            tolerance: total.tolerance.max(drift),
            ..total
        };
        Self {
            vertices,
            sources,
            drift,
            statistics,
            inputs: earlier.inputs,
            keep_vertices: earlier.keep_vertices,
            ..self
        }
    }

    /// The edges with their sources, in the form that sources are traced through. It bounds nothing.
    fn as_list(&self) -> Region {
        let mut builder = RegionBuilder::with_capacity(self.edges.len(), 1);
        self.edges().for_each(|edge| builder.edge(edge.curve().clone(), 0.0, false, edge.sources().iter().copied()));
        builder.end_loop();
        builder.end_face();
        builder.finish(self.statistics)
    }
}
