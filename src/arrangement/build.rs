//! From the planar map to the doubly connected edge list, whose edges are the map's chains rejoined between junctions.
//!
//! Faces, and the paths between junctions, are taken in the order in which the sweep met them. Edges and vertices are
//! numbered along each path.

use super::labels::Labels;
use super::lists::Lists;
use super::overlay::Layer;
use super::subdivision::MonotoneSubdivision;
use super::{Arrangement, EdgeRecord, FaceId, HalfEdgeId, HalfRecord, VertexId, VertexRecord};
use crate::brep::Source;
use crate::budget::Budget;
use crate::error::Result;
use crate::extract::OutputEdge;
use crate::extract::certify::{Round, Uncertified};
use crate::extract::cut::Cutter;
use crate::extract::join::join;
use crate::input::Input;
use crate::monotone::CurveId;
use crate::noding::sweep::{EdgeId, Embedding};
use crate::options::Options;
use crate::planar::{HalfEdge, NodeId, PlanarMap, Role, Scope};
use crate::shape::Shape;
use std::sync::Arc;

pub(super) fn build(layers: Vec<Layer>, options: &Options, budget: &mut Budget) -> Result<Arrangement> {
    let first = {
        let input = input_of(&layers, budget)?;
        let round = Round { tolerance: input.tolerance(options)?, keep_vertices: options.keep_vertices, snap: None };
        uncertified(&layers, &input, &round, false, budget)?
    };
    let original = |source: &Source| Some(layers[source.shape].curves().source_curve(source.contour, source.curve));
    let (mut arrangement, drift) = first.certified(&original, options.keep_vertices, budget)?;
    options.check_bound(arrangement.statistics)?;
    let inputs: Vec<Shape> = layers.into_iter().map(Layer::into_curves).collect();
    if inputs.iter().any(|input| input.lineage.is_tagged()) {
        let tags = arrangement.edges().map(|edge| Source::tags(edge.sources(), &inputs)).collect();
        arrangement.curves.lineage.set_tags(tags);
    }
    let earlier = inputs.iter().map(|input| input.lineage.drift).fold(0.0, f64::max);
    arrangement.curves.lineage.drift = earlier + arrangement.tolerance();
    Ok(Arrangement { inputs, drift, conversion: options.conversion, strict: options.strict, ..arrangement })
}

pub(super) fn input_of<'a>(layers: &'a [Layer], budget: &mut Budget) -> Result<Input<'a>> {
    Input::of_operands(layers.iter().map(|layer| (layer.curves(), layer.joints())), budget)
}

/// Sweeps the input and builds the edge list, whose `inputs` the caller fills in. If the input `is_fed_back`, its loops
/// have been joined already.
pub(super) fn uncertified(
    layers: &[Layer],
    input: &Input,
    round: &Round,
    is_fed_back: bool,
    budget: &mut Budget,
) -> Result<Uncertified<Arrangement>> {
    // The cells are made from the order of the sweep, so the pairwise noder is of no use here.
    let embedding = Embedding::of(input, round.tolerance, round.snap, budget)?;
    let (mut map, rightwards) = embedding.to_map(input)?;
    let crossed: Vec<HalfEdge> = map.crossed_by_tour().collect();
    let (mut parts, upwards, lanes) = map.with_open_horns(Scope::All, round.keep_vertices, |map, lanes| {
        let upwards: Vec<HalfEdge> =
            embedding.edges_upwards().flat_map(|edge| lanes.of(rightwards[edge]).rev()).collect();
        let (parts, stuck) = Parts::new(map, &upwards, round.keep_vertices, is_fed_back, budget)?;
        Ok(((parts, upwards, lanes), stuck))
    })?;
    parts.link(&map, &upwards);
    let cycles = parts.find_faces(&map, &upwards);
    let face_of = |half: HalfEdge| parts.halves[parts.along[lanes.leftmost(half)].index()].face;
    let labels = Labels::new(layers, &map, &crossed, cycles.len(), face_of, budget)?;
    let sides =
        |edge: EdgeId| [rightwards[edge].twin(), rightwards[edge]].map(|half| parts.along[lanes.leftmost(half)]);
    let subdivision = Arc::new(MonotoneSubdivision::new(embedding, sides));
    let Parts { vertices, edges, mut curves, sources, halves, deviations, .. } = parts;
    curves.end_contour();
    let (tolerance, drift) = (round.tolerance, map.drift + deviations[0] + deviations[1]);
    let dirty = (0..edges.len()).filter(|&edge| edges[edge].is_dirty).collect();
    let result = Arrangement {
        vertices,
        edges,
        curves,
        sources,
        halves,
        cycles,
        labels,
        inputs: Vec::new(),
        subdivision,
        tolerance,
        drift,
        keep_vertices: round.keep_vertices,
        conversion: None,
        strict: false,
        statistics: map.statistics_with(drift),
    };
    Ok(Uncertified { result, tolerance, drift, edge_drift: map.edge_drift, dirty })
}

/// The edge list while it is built. Throughout, `upwards` lists the half-edges of the map that run to the right, in the
/// order in which they entered the sweep.
#[derive(Default)]
struct Parts {
    vertices: Vec<VertexRecord>,
    edges: Vec<EdgeRecord>,
    curves: Shape,
    sources: Lists<Source>,
    halves: Vec<HalfRecord>,
    /// The most by which cutting has moved an edge, and the most by which joining has.
    deviations: [f64; 2],
    /// What became of each node of the map.
    names: Vec<Option<VertexId>>,
    /// For each half-edge of the map, the one that it is part of.
    along: Vec<HalfEdgeId>,
}

impl Parts {
    /// Turns each path between junctions into as few edges as it can. Also gives the dissolved nodes that are left.
    fn new(
        map: &PlanarMap,
        upwards: &[HalfEdge],
        keep_vertices: bool,
        is_fed_back: bool,
        budget: &mut Budget,
    ) -> Result<(Self, Vec<NodeId>)> {
        let (names, along) = (vec![None; map.nodes.len()], vec![HalfEdgeId::NONE; 2 * map.chains.len()]);
        let (mut parts, roles) = (Self { names, along, ..Self::default() }, map.roles(upwards.iter().copied()));
        let cutter = Cutter { map, roles: &roles, keep_vertices };
        let (mut path, mut edges, mut stuck) = (Vec::new(), Vec::<OutputEdge>::new(), Vec::new());
        for (rank, half) in (0..).zip(upwards) {
            budget.step()?;
            if parts.along[*half] != HalfEdgeId::NONE {
                continue;
            }
            let is_closed = map.path_through(HalfEdge::along(half.chain(), true), &roles, &mut path);
            if is_closed {
                let start = cutter.start_of(&path);
                path.rotate_left(start);
            }
            cutter.cut(&path, &mut edges);
            let is_as_given = |edge: &OutputEdge| {
                let is_whole = |source: &Source| source.is_all_of(map.input.pieces.curve(CurveId::new(source.curve)));
                edge.flags.role == Role::Simple && matches!(&edge.sources[..], [only] if is_whole(only))
            };
            let is_untouched =
                is_closed && (cutter.is_untouched(&path) || (is_fed_back && edges.iter().all(is_as_given)));
            parts.deviations[0] = edges.iter().map(|edge| edge.flags.deviation).fold(parts.deviations[0], f64::max);
            if !keep_vertices && !is_untouched {
                parts.deviations[1] = parts.deviations[1].max(join(&mut edges, &map.tolerance));
            }
            stuck.extend(edges.iter().filter(|edge| edge.flags.role == Role::Dissolved).map(|edge| edge.flags.node));
            // Joining may have taken away the vertex at which a closed path started.
            let start = path.iter().position(|&half| map.origin(half) == edges[0].flags.node);
            path.rotate_left(start.unwrap_or(0));
            parts.add_path(map, &path, &mut edges, rank);
        }
        Ok((parts, stuck))
    }

    /// Adds the edges along a path, each in the direction of its first source.
    fn add_path(&mut self, map: &PlanarMap, mut path: &[HalfEdge], edges: &mut Vec<OutputEdge>, rank: u32) {
        let mut edges = edges.drain(..).peekable();
        while let Some(OutputEdge { mut curve, mut sources, flags }) = edges.next() {
            let last =
                edges.peek().and_then(|next| path.iter().position(|half| map.origin(half.twin()) == next.flags.node));
            let own;
            (own, path) = path.split_at(last.map_or(path.len(), |last| last + 1));
            let end = own.last().map_or(flags.node, |half| map.origin(half.twin()));
            let mut ends = [flags.node, end].map(|node| self.vertex_for(map, node));
            let mut along = HalfEdgeId::from_index(self.halves.len());
            if sources[0].range[0] > sources[0].range[1] {
                (curve, along) = (curve.reversed(), along.twin());
                ends.reverse();
                sources.iter_mut().for_each(|source| source.range.reverse());
            }
            own.iter().for_each(|&half| (self.along[half], self.along[half.twin()]) = (along, along.twin()));
            let (next, previous) = (HalfEdgeId::NONE, HalfEdgeId::NONE);
            self.halves.extend(ends.map(|start| HalfRecord { start, next, previous, face: FaceId::NONE }));
            self.edges.push(EdgeRecord { rank, is_dirty: flags.is_dirty });
            self.curves.push_curve(curve);
            self.sources.push(sources);
        }
    }

    /// The vertex of a node, which is made on first use.
    fn vertex_for(&mut self, map: &PlanarMap, id: NodeId) -> VertexId {
        *self.names[id].get_or_insert_with(|| {
            let (point, radius, is_joint) = (map.nodes[id].point, map.nodes[id].radius, map.nodes[id].is_joint());
            self.vertices.push(VertexRecord { point, radius, is_joint, leaving: HalfEdgeId::NONE, degree: 0 });
            VertexId::from_index(self.vertices.len() - 1)
        })
    }

    /// Sets `next` and `previous` of each half-edge: one that arrives at a vertex goes on as the next one clockwise. Also
    /// gives each vertex its degree and a half-edge that leaves it, the lowest to the right if there is one.
    fn link(&mut self, map: &PlanarMap, upwards: &[HalfEdge]) {
        for half in upwards.iter().map(|half| half.twin()).chain(upwards.iter().rev().copied()) {
            let Some(name) = self.names[map.origin(half)] else { continue };
            let (own, next, vertex) =
                (self.along[half], self.along[map.next_clockwise(half)], &mut self.vertices[name.index()]);
            (vertex.leaving, vertex.degree) = (own, vertex.degree + 1);
            self.halves[own.twin().index()].next = next;
            self.halves[next.index()].previous = own.twin();
        }
    }

    /// Gives each half-edge its face, and lists the cycles of each face. The sweep meets the outer one first.
    fn find_faces(&mut self, map: &PlanarMap, upwards: &[HalfEdge]) -> Lists<HalfEdgeId> {
        let faces = map.faces();
        let (mut names, mut cycles, mut count) = (vec![None; faces.count], Vec::new(), 1);
        names[0] = Some(FaceId::UNBOUNDED);
        for half in upwards.iter().flat_map(|&half| [half.twin(), half]) {
            let mut own = self.along[half];
            if self.halves[own.index()].face == FaceId::NONE {
                let face = *names[faces.of_half[half] as usize].get_or_insert_with(|| {
                    count += 1;
                    FaceId::from_index(count - 1)
                });
                cycles.push((face.index(), own));
                while self.halves[own.index()].face == FaceId::NONE {
                    self.halves[own.index()].face = face;
                    own = self.halves[own.index()].next;
                }
            }
        }
        Lists::grouped(count, cycles.iter().copied())
    }
}
