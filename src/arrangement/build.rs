//! From the sweep's graph to the doubly connected edge list. Only the order of the sweep is used.

use super::labels::Labels;
use super::lists::Lists;
use super::overlay::Layer;
use super::settle::settle;
use super::skeleton::Skeleton;
use super::{Arrangement, EdgeRecord, FaceId, HalfEdgeId, HalfRecord, VertexId, VertexRecord};
use crate::brep::Source;
use crate::budget::Budget;
use crate::error::Result;
use crate::extract::assemble::{statistics, tidy_loop, with_horns_open};
use crate::extract::drafts::{Draft, Drafter};
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::noding::sweep::{self, Graph};
use crate::options::Options;
use crate::planar::{Corner, Dart, LaneId, Network, Step, Topology};
use crate::shape::Shape;
use std::sync::Arc;

pub(super) struct Settings<'a> {
    pub tolerance: &'a dyn Fn(&Input) -> Result<Tolerance>,
    pub keep_vertices: bool,
    /// The curves are the edges of an arrangement, so a loop that comes through whole has been tidied already.
    pub is_fed_back: bool,
}

pub(super) fn build(layers: Vec<Layer>, options: &Options, budget: &mut Budget) -> Result<Arrangement> {
    let tolerance = &|input: &Input| input.tolerance(options);
    let settings = Settings { tolerance, keep_vertices: options.keep_vertices, is_fed_back: false };
    let arrangement = settle(once(layers, &settings, budget)?, budget)?;
    options.check_bound(arrangement.statistics)?;
    Ok(Arrangement { conversion: options.conversion, strict: options.strict, ..arrangement })
}

/// One way from curves to faces, with no check of the curves that come out.
pub(super) fn once(layers: Vec<Layer>, settings: &Settings, budget: &mut Budget) -> Result<Arrangement> {
    let input = Input::of_operands(layers.iter().map(|layer| (layer.curves(), layer.joints())), budget)?;
    let topology = Topology::new(input.graph((settings.tolerance)(&input)?)?, budget)?;
    let (graph, keep_vertices) = (&topology.graph, settings.keep_vertices);
    let (network, mut parts) = with_horns_open(graph, keep_vertices, |may_dissolve, stuck| {
        let network = topology.network(may_dissolve);
        let parts = Parts::drafted(&input, graph, &network, settings, budget)?;
        let is_stuck = |&id: &sweep::VertexId| network.corners[id] == Corner::Dissolved && parts.names[id].is_some();
        stuck.extend(sweep::VertexId::all(graph.vertices.len()).filter(is_stuck));
        Ok((network, parts))
    })?;
    parts.link(&network);
    let cycles = parts.find_faces(&network);
    // For each edge of the sweep: the half-edges of the faces below and above it.
    let rims = |edge: sweep::EdgeId| {
        let [lowest, highest] = network.outer_lanes(edge);
        [parts.half_of(Dart::along(lowest, false)), parts.half_of(Dart::along(highest, true))]
    };
    let faces = |edge| rims(edge).map(|half| parts.halves[half.index()].face);
    let labels = Labels::new(&layers, &input, &topology, cycles.len(), faces, budget)?;
    let (tolerance, statistics) = (graph.tolerance, statistics(graph, parts.drift));
    let skeleton = Arc::new(Skeleton::new(topology, rims));
    let Parts { vertices, edges, mut curves, sources, halves, drift, .. } = parts;
    curves.end_contour();
    drop(input);
    let inputs = layers.into_iter().map(Layer::into_curves).collect();
    Ok(Arrangement {
        vertices,
        edges,
        curves,
        sources,
        halves,
        cycles,
        labels,
        inputs,
        skeleton,
        tolerance,
        drift,
        keep_vertices,
        conversion: None,
        strict: false,
        statistics,
    })
}

#[derive(Default)]
struct Parts {
    vertices: Vec<VertexRecord>,
    edges: Vec<EdgeRecord>,
    curves: Shape,
    sources: Lists<Source>,
    halves: Vec<HalfRecord>,
    drift: f64,
    /// What became of each vertex of the sweep.
    names: Vec<Option<VertexId>>,
    /// For each lane, the half-edge that runs along it the way of the sweep.
    along: Vec<HalfEdgeId>,
}

impl Parts {
    /// Turns each chain between junctions into as few edges as it can.
    fn drafted(
        input: &Input,
        graph: &Graph,
        network: &Network,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Self> {
        let (names, along) = (vec![None; graph.vertices.len()], vec![HalfEdgeId::NONE; network.lane_count()]);
        let mut parts = Self { names, along, ..Self::default() };
        let mut drafter = Drafter::new(input, graph, &network.corners, settings.keep_vertices);
        let (mut chain, mut steps, mut drafts) = (Vec::new(), Vec::<Step>::new(), Vec::new());
        let mut deviation = 0.0_f64;
        for lane in LaneId::all(network.lane_count()) {
            budget.step()?;
            if parts.along[lane] != HalfEdgeId::NONE {
                continue;
            }
            let step = network.step(Dart::along(lane, true));
            let as_drawn = step.only.unwrap_or(graph.edges[step.edge].lead).forward;
            network.chain_through(Dart::along(lane, as_drawn), &mut chain);
            steps.clear();
            steps.extend(chain.iter().map(|&dart| network.step(dart)));
            let first = steps[0].ends[0];
            drafter.draft(&mut steps, &mut drafts);
            let is_whole = |draft: &Draft| draft.whole.is_some() && network.corners[draft.start] == Corner::Plain;
            if settings.is_fed_back && drafts.iter().all(is_whole) {
                let start = (0..drafts.len()).min_by_key(|&i| drafts[i].whole);
                drafts.rotate_left(start.unwrap_or(0));
            } else {
                let moved = tidy_loop(input, graph, &network.corners, &mut drafts, settings.keep_vertices);
                deviation = deviation.max(moved);
            }
            // A closed chain starts where its first draft does, and one from a junction stays as it is.
            let is_first = |draft: &Draft| draft.start == first && network.corners[first] == Corner::Junction;
            let place = drafts.iter().position(is_first);
            drafts.rotate_left(place.unwrap_or(0));
            let place = chain.iter().position(|&dart| network.step(dart).ends[0] == drafts[0].start);
            chain.rotate_left(place.unwrap_or(0));
            parts.add_chain(graph, network, &chain, &mut drafts);
        }
        parts.drift = graph.drift + drafter.tidied + deviation;
        Ok(parts)
    }

    fn add_chain(&mut self, graph: &Graph, network: &Network, mut chain: &[Dart], drafts: &mut Vec<Draft>) {
        let mut drafts = drafts.drain(..).peekable();
        while let Some(Draft { mut curve, start, mut sources, is_doubtful, .. }) = drafts.next() {
            let length = drafts.peek().and_then(|next| {
                chain.iter().position(|&dart| network.step(dart).ends[1] == next.start).map(|last| last + 1)
            });
            let darts;
            (darts, chain) = chain.split_at(length.unwrap_or(chain.len()));
            let end = darts.last().map_or(start, |&dart| network.step(dart).ends[1]);
            let mut ends = [start, end].map(|vertex| self.name(graph, vertex));
            let is_reversed = sources[0].range[0] > sources[0].range[1];
            if is_reversed {
                curve = curve.reversed();
                ends.reverse();
                sources.iter_mut().for_each(|source| source.range.reverse());
            }
            let forward = HalfEdgeId::from_index(self.halves.len());
            for dart in darts {
                self.along[dart.lane()] = if dart.is_forward() == is_reversed { forward.twin() } else { forward };
            }
            let (next, previous) = (HalfEdgeId::NONE, HalfEdgeId::NONE);
            self.halves.extend(ends.map(|start| HalfRecord { start, next, previous, face: FaceId::NONE }));
            let rank = darts.iter().map(|dart| dart.lane().index() as u32).min().unwrap_or(u32::MAX);
            self.edges.push(EdgeRecord { rank, is_doubtful });
            self.curves.push_curve(curve);
            self.sources.push(sources);
        }
    }

    fn name(&mut self, graph: &Graph, id: sweep::VertexId) -> VertexId {
        *self.names[id].get_or_insert_with(|| {
            let vertex = &graph.vertices[id];
            let (point, radius, is_joint) = (vertex.point, vertex.radius, vertex.is_joint());
            self.vertices.push(VertexRecord { point, radius, is_joint, leaving: HalfEdgeId::NONE, degree: 0 });
            VertexId::from_index(self.vertices.len() - 1)
        })
    }

    fn half_of(&self, dart: Dart) -> HalfEdgeId {
        if dart.is_forward() { self.along[dart.lane()] } else { self.along[dart.lane()].twin() }
    }

    /// A half-edge that arrives at a vertex goes on as the next one clockwise.
    fn link(&mut self, network: &Network) {
        for id in sweep::VertexId::all(self.names.len()) {
            let (Some(name), ring) = (self.names[id], network.around(id)) else { continue };
            let mut before = self.half_of(ring[ring.len() - 1]);
            self.vertices[name.index()].leaving = self.half_of(ring[0]);
            self.vertices[name.index()].degree = ring.len() as u32;
            for &dart in ring {
                let half = self.half_of(dart);
                self.halves[half.twin().index()].next = before;
                self.halves[before.index()].previous = half.twin();
                before = half;
            }
        }
    }

    /// The sweep meets each cycle first along its lowest lane at its leftmost vertex. If the face is below that lane,
    /// the cycle is a hole in the face above the lane under it. Otherwise it is the outer cycle of a new face.
    fn find_faces(&mut self, network: &Network) -> Lists<HalfEdgeId> {
        let (mut cycles, mut count) = (Vec::new(), 1);
        for lane in LaneId::all(network.lane_count()) {
            for (first, is_hole) in [(self.along[lane].twin(), true), (self.along[lane], false)] {
                if self.halves[first.index()].face != FaceId::NONE {
                    continue;
                }
                let face = if is_hole {
                    network.under(lane).map_or(FaceId::UNBOUNDED, |under| self.halves[self.along[under].index()].face)
                } else {
                    count += 1;
                    FaceId::from_index(count - 1)
                };
                cycles.push((face.index(), first));
                let mut half = first;
                while self.halves[half.index()].face == FaceId::NONE {
                    self.halves[half.index()].face = face;
                    half = self.halves[half.index()].next;
                }
            }
        }
        Lists::grouped(count, cycles.iter().copied())
    }
}
