//! The whole graph with its horns opened, as chains between junctions. Unlike an outline, it leaves no edge out.

use super::outline::Lanes;
use super::{Corner, LaneId, Step, Topology};
use crate::ids::ids;
use crate::monotone::DirectedPiece;
use crate::noding::sweep::{EdgeId, Graph, VertexId};
use std::ops::Range;

ids! {
    /// A lane, taken the way of the sweep or against it.
    Dart,
}

impl Dart {
    pub fn along(lane: LaneId, forward: bool) -> Self {
        Self::new(2 * lane.index() + usize::from(!forward))
    }

    pub fn lane(self) -> LaneId {
        LaneId::new(self.index() / 2)
    }

    pub fn is_forward(self) -> bool {
        self.index().is_multiple_of(2)
    }

    #[must_use]
    pub fn reversed(self) -> Self {
        Self::new(self.index() ^ 1)
    }
}

pub(crate) struct Network {
    lanes: Lanes,
    /// A junction is a vertex with other than two lanes, so a loose end is one.
    pub corners: Vec<Corner>,
    /// The darts that leave each vertex, counter-clockwise.
    rings: Vec<Dart>,
    ring_starts: Vec<u32>,
    /// For each dart, the one that it goes on as, unless it ends at a junction.
    onward: Vec<Dart>,
}

impl Topology<'_> {
    /// Only vertices that `may_dissolve` are taken into a tangency.
    pub fn network(&self, may_dissolve: &dyn Fn(VertexId) -> bool) -> Network {
        // With different sides to every edge, all of them are outline.
        let sides = vec![[false, true]; self.graph.edges.len()];
        let horns = self.open_horns(&sides, may_dissolve);
        let lanes = self.lanes(&sides, &horns);
        let darts = 2 * lanes.steps.len();
        let (mut rings, mut ring_starts) = (Vec::with_capacity(darts), vec![0]);
        let (mut onward, mut corners, mut ring) = (vec![Dart::NONE; darts], Vec::new(), Vec::new());
        for vertex in VertexId::all(self.graph.vertices.len()) {
            let (is_dissolved, first) = (self.lanes_around(vertex, &lanes, &horns, &mut ring), rings.len());
            let leaves = |lane: LaneId| self.graph.edges[lanes.steps[lane].edge].ends[0] == vertex;
            rings.extend(ring.iter().map(|&lane| Dart::along(lane, leaves(lane))));
            ring_starts.push(rings.len() as u32);
            let corner = match ring.len() {
                _ if is_dissolved => Corner::Dissolved,
                2 => Corner::Plain,
                _ => Corner::Junction,
            };
            if corner != Corner::Junction {
                for (&back, &ahead) in rings[first..].iter().zip(rings[first..].iter().rev()) {
                    onward[back.reversed()] = ahead;
                }
            }
            corners.push(corner);
        }
        Network { lanes, corners, rings, ring_starts, onward }
    }
}

impl Network {
    pub fn lane_count(&self) -> usize {
        self.lanes.steps.len()
    }

    pub fn step(&self, dart: Dart) -> Step {
        let (step, forward) = (self.lanes.steps[dart.lane()], dart.is_forward());
        let [from, to] = step.ends;
        Step { forward, ends: if forward == step.forward { [from, to] } else { [to, from] }, ..step }
    }

    /// The nearest lane below a lane's start.
    pub fn under(&self, lane: LaneId) -> Option<LaneId> {
        self.lanes.under[lane].some()
    }

    /// The lowest and the highest lane of an edge.
    pub fn outer_lanes(&self, edge: EdgeId) -> [LaneId; 2] {
        let Range { start, end } = self.lanes.of_edge[edge];
        [start, end - 1].map(|lane| LaneId::new(lane as usize))
    }

    /// The darts that leave a vertex, counter-clockwise.
    pub fn around(&self, vertex: VertexId) -> &[Dart] {
        &self.rings[self.ring_starts[vertex] as usize..self.ring_starts[vertex.index() + 1] as usize]
    }

    /// The dart that one goes on as, unless it ends at a junction.
    pub fn onward(&self, dart: Dart) -> Option<Dart> {
        self.onward[dart].some()
    }

    /// Fills `chain` with the darts from the junction before `dart` to the one after it, or else once round.
    pub fn chain_through(&self, dart: Dart, chain: &mut Vec<Dart>) {
        let beyond = |first: Dart| {
            std::iter::successors(self.onward(first), |&dart| self.onward(dart))
                .take_while(move |dart| dart.lane() != first.lane())
        };
        chain.clear();
        chain.push(dart);
        chain.extend(beyond(dart));
        if self.onward[chain[chain.len() - 1]] != dart {
            let ahead = chain.len();
            chain.extend(beyond(dart.reversed()).map(Dart::reversed));
            chain[ahead..].reverse();
            chain.rotate_left(ahead);
        }
    }

    /// The lane of an edge that a directed piece takes. In a horn, a curve stays with the copy of it that was given a lane.
    pub fn lane_of(&self, graph: &Graph, edge: EdgeId, directed: DirectedPiece) -> LaneId {
        let [lowest, highest] = self.outer_lanes(edge);
        if lowest == highest {
            return lowest;
        }
        let lanes = (lowest.index()..=highest.index()).map(LaneId::new);
        let curve = graph.pieces.curve_id(directed.piece);
        let leads_to_curve = |&lane: &LaneId| {
            let outside = &graph.edges[self.whole_edge(lane)];
            graph.directed_pieces(outside).any(|other| graph.pieces.curve_id(other.piece) == curve)
        };
        let own = lanes.clone().find(|&lane| self.lanes.steps[lane].only == Some(directed));
        let shares_support = |&lane: &LaneId| {
            let other = self.lanes.steps[lane].only.map(|only| graph.pieces.curve_of(only.piece));
            other.is_some_and(|other| other.shares_support(graph.pieces.curve(curve), graph.tolerance.band))
        };
        own.or_else(|| lanes.clone().find(leads_to_curve))
            .or_else(|| lanes.clone().find(shares_support))
            .unwrap_or(lowest)
    }

    /// The edge of a lane, or if that is a horn, the unopened edge that the lane goes on as. It parts the same faces.
    pub fn whole_edge(&self, lane: LaneId) -> EdgeId {
        let is_dissolved = |dart: &Dart| self.corners[self.step(*dart).ends[1]] == Corner::Dissolved;
        let outwards = |forward: bool| {
            let next = |dart: &Dart| self.onward(*dart).filter(|next| is_dissolved(dart) && next.lane() != lane);
            std::iter::successors(Some(Dart::along(lane, forward)), next).find(|&dart| self.step(dart).only.is_none())
        };
        self.lanes.steps[outwards(true).or_else(|| outwards(false)).map_or(lane, Dart::lane)].edge
    }
}
