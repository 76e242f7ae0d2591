//! Chooses the bridges that close the gaps of a sketch.

use super::{Arrangement, Edge, HalfEdge, Vertex};
use crate::budget::Budget;
use crate::curve::{Curve, Line};
use crate::error::Result;
use crate::math::union_find::UnionFind;
use crate::math::{Bounds, Point, bits, distance};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A bridge must save a way that leads further from its end than this many times its length.
const DETOUR: f64 = 3.0;
/// Edges of an overshoot, and sources of an edge, that are looked at.
const SAMPLES: usize = 16;

/// A monotone part of an edge. It never bends back to a point that it has left behind.
struct Part<'a> {
    curve: Curve,
    edge: Edge<'a>,
    nodes: [usize; 2],
}

/// A vertex, under its own index, or a cut between two parts.
struct Node {
    point: Point,
    /// The nodes that it leads to, and the parts along which. A bridge between ends is no part.
    links: SmallVec<[(usize, Option<usize>); 2]>,
}

/// Where a bridge could lead.
#[derive(Clone, Copy)]
struct Goal {
    length: f64,
    point: Point,
    part: usize,
    /// If it is another end.
    node: Option<usize>,
}

pub(super) struct Survey<'a> {
    gap: f64,
    ends: Vec<Vertex<'a>>,
    nodes: Vec<Node>,
    parts: Vec<Part<'a>>,
    index: StaticAABB2DIndex<f64>,
    /// For each edge, a number that it shares with those that it follows with no junction between.
    chains: Vec<usize>,
}

impl<'a> Survey<'a> {
    /// Bridges start at the vertices in `ends`. Nothing if there are none.
    pub fn new(arrangement: &'a Arrangement, gap: f64, ends: &FxHashSet<[u64; 2]>) -> Option<Self> {
        let ends: Vec<Vertex> = arrangement.vertices().filter(|vertex| ends.contains(&bits(vertex.point()))).collect();
        ends.first()?;
        let node = |point: Point| Node { point, links: SmallVec::new() };
        let mut nodes: Vec<Node> = arrangement.vertices().map(|vertex| node(vertex.point())).collect();
        let (mut parts, mut chains) = (Vec::new(), UnionFind::new(arrangement.edges().len()));
        for edge in arrangement.edges() {
            let ([half, _], stops) = (edge.half_edges(), monotone_stops(edge.curve()));
            let mut from = half.start().id().index();
            for range in stops.windows(2) {
                let is_last = range[1] == edge.curve().limits()[1];
                let to = if is_last { half.end().id().index() } else { nodes.len() };
                nodes.extend((!is_last).then(|| node(edge.curve().point_at(range[1]))));
                nodes[from].links.push((to, Some(parts.len())));
                nodes[to].links.push((from, Some(parts.len())));
                let curve = edge.curve().part([range[0], range[1]], [nodes[from].point, nodes[to].point]);
                parts.push(Part { curve, edge, nodes: [from, to] });
                from = to;
            }
        }
        for half in arrangement.half_edges().filter(|half| half.end().degree() == 2) {
            chains.unite(half.edge().id().index(), half.next().edge().id().index());
        }
        let mut builder = StaticAABB2DIndexBuilder::new(parts.len());
        for bounds in parts.iter().map(|part| Bounds::new(part.curve.start(), part.curve.end())) {
            builder.add(bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y);
        }
        let chains = (0..arrangement.edges().len()).map(|edge| chains.find(edge)).collect();
        // A gap of just the size given must not be missed by a rounding.
        let gap = gap + arrangement.tolerance.noise();
        Some(Self { gap, ends, nodes, parts, index: builder.build().ok()?, chains })
    }

    /// Goes on until no end can be bridged to another, so that any number of ends can meet.
    pub fn between_ends(&mut self, budget: &mut Budget) -> Result<Vec<Curve>> {
        let mut is_end = vec![false; self.nodes.len()];
        self.ends.iter().for_each(|end| is_end[end.id().index()] = true);
        let goals = |survey: &Self, from: Point, part: usize| {
            let ends = survey.parts[part].nodes.map(|node| (node, survey.nodes[node].point));
            ends.map(|(node, point)| {
                is_end[node].then(|| Goal { length: distance(from, point), point, part, node: Some(node) })
            })
        };
        let (mut bridges, mut ends) = (Vec::new(), self.ends.clone());
        while !ends.is_empty() {
            ends = self.round(&ends, &goals, &mut bridges, budget)?;
        }
        Ok(bridges)
    }

    /// One bridge at most for each end.
    pub fn onto_curves(&mut self, budget: &mut Budget) -> Result<Vec<Curve>> {
        let goals = |survey: &Self, from: Point, part: usize| {
            let nearest = survey.parts[part].curve.nearest(from);
            [Some(Goal { length: nearest.distance, point: nearest.point, part, node: None }), None]
        };
        let mut bridges = Vec::new();
        self.round(&self.ends.clone(), &goals, &mut bridges, budget)?;
        Ok(bridges)
    }

    /// Bridges each end to its nearest goal, the shortest first, and gives those that had one.
    fn round(
        &mut self,
        ends: &[Vertex<'a>],
        goals: &Goals<'_, 'a>,
        bridges: &mut Vec<Curve>,
        budget: &mut Budget,
    ) -> Result<Vec<Vertex<'a>>> {
        let mut queue = Vec::new();
        for &end in ends {
            queue.extend(self.best(end, goals, budget)?.map(|goal| (goal.length, end)));
        }
        queue.sort_by(|a, b| a.0.total_cmp(&b.0));
        for &(length, end) in &queue {
            // If an earlier bridge has taken its goal, an end waits for the next round.
            let is_due = |goal: &Goal| goal.length <= length || goal.node.is_none();
            let Some(goal) = self.best(end, goals, budget)?.filter(is_due) else { continue };
            let (own, part) = (end.id().index(), &self.parts[goal.part]);
            if let Some(other) = goal.node {
                self.nodes[own].links.push((other, None));
                self.nodes[other].links.push((own, None));
                bridges.push(Line::between([end.point(), goal.point]));
            } else {
                self.nodes[own].links.extend(part.nodes.map(|node| (node, Some(goal.part))));
                bridges.push(Line::between([end.point(), on_input(part.edge, goal.point)]));
            }
        }
        Ok(queue.into_iter().map(|(_, end)| end).collect())
    }

    fn best(&self, end: Vertex, goals: &Goals<'_, 'a>, budget: &mut Budget) -> Result<Option<Goal>> {
        let mut found = Vec::new();
        for part in self.near(end.point(), self.gap) {
            budget.step()?;
            found.extend(goals(self, end.point(), part).into_iter().flatten().filter(|goal| goal.length <= self.gap));
        }
        found.sort_by(|a, b| a.length.total_cmp(&b.length).then(a.part.cmp(&b.part)));
        let mut flood = Flood::at(end.id().index());
        Ok(found.into_iter().find(|goal| {
            flood.spread(&self.nodes, end.point(), DETOUR * goal.length);
            let is_joined = goal.node.map_or(flood.parts.contains(&goal.part), |node| flood.nodes.contains(&node));
            !is_joined && !end.leaving().any(|half| self.has_overshot(half, goal))
        }))
    }

    fn near(&self, point: Point, reach: f64) -> Vec<usize> {
        self.index.query(point.x - reach, point.y - reach, point.x + reach, point.y + reach)
    }

    /// Whether the chain that starts with `first` comes from a junction with the goal's curve, and has only drawn
    /// away from it since.
    fn has_overshot(&self, first: HalfEdge, goal: &Goal) -> bool {
        let (target, chain) = (self.parts[goal.part].edge, |edge: Edge| self.chains[edge.id().index()]);
        let is_target = |edge: Edge| chain(edge) == chain(target) || share_an_input(edge, target);
        let onward = |half: &HalfEdge<'_>| half.end().degree() == 2 && half.next() != first;
        let stub = std::iter::successors(Some(first), |half| onward(half).then(|| half.next()));
        let comes_from_target = || {
            let last = stub.clone().last().unwrap_or(first);
            last.end().leaving().any(|other| other != last.twin() && is_target(other.edge()))
        };
        let is_beside_target = |half: HalfEdge| {
            let [from, to] = half.edge().curve().limits();
            let middle = half.edge().curve().point_at(0.5 * (from + to));
            self.near(middle, goal.length).into_iter().map(|part| &self.parts[part]).any(|part| {
                let is_other = chain(part.edge) != chain(first.edge()) && is_target(part.edge);
                is_other && part.curve.nearest(middle).distance <= goal.length
            })
        };
        stub.clone().take(SAMPLES).all(is_beside_target) && comes_from_target()
    }
}

/// The goals that a part offers to an end at a point.
type Goals<'g, 'a> = dyn Fn(&Survey<'a>, Point, usize) -> [Option<Goal>; 2] + 'g;

/// What can be reached from a node without leaving a growing disc.
struct Flood {
    nodes: FxHashSet<usize>,
    parts: FxHashSet<usize>,
    /// By the bits of their distance, which are ordered as it is.
    shore: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Flood {
    fn at(node: usize) -> Self {
        Self { nodes: FxHashSet::default(), parts: FxHashSet::default(), shore: [Reverse((0, node))].into() }
    }

    fn spread(&mut self, nodes: &[Node], center: Point, radius: f64) {
        while let Some(&Reverse((_, node))) = self.shore.peek().filter(|next| next.0.0 <= radius.to_bits()) {
            self.shore.pop();
            if self.nodes.insert(node) {
                for &(next, part) in &nodes[node].links {
                    self.parts.extend(part);
                    self.shore.push(Reverse((distance(nodes[next].point, center).to_bits(), next)));
                }
            }
        }
    }
}

/// The limits of a curve's parameter, and between them each place where x or y may turn back.
fn monotone_stops(curve: &Curve) -> Vec<f64> {
    let [first, last] = curve.limits();
    let mut stops = vec![first, last];
    curve.segments(&mut |segment| {
        stops.push(segment.curve_parameter(1.0));
        segment.extremes(&mut |t| stops.push(segment.curve_parameter(t)));
    });
    stops.retain(|t| (first..=last).contains(t));
    stops.sort_by(f64::total_cmp);
    stops.dedup();
    stops
}

fn share_an_input(a: Edge, b: Edge) -> bool {
    let [mine, theirs] = [a, b].map(|edge| edge.sources().iter().take(SAMPLES).map(|it| (it.shape, it.curve)));
    mine.into_iter().any(|name| theirs.clone().any(|other| other == name))
}

/// The point of the input beside one of an edge, which repair may have moved further than the next sweep forgives.
fn on_input(edge: Edge, point: Point) -> Point {
    let nearest = edge.sources().iter().map(|source| edge.arrangement.input(source).nearest(point));
    nearest.min_by(|a, b| a.distance.total_cmp(&b.distance)).map_or(point, |nearest| nearest.point)
}
