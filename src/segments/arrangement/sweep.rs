//! Bentley and Ottmann's sweep with exact predicates. It stops at every vertex in order, and there ends and starts the
//! edges and the trapezoids.

use super::parts::Segments;
use super::queue::{EventPoint, Queue};
use super::{Arrangement, Edge, EdgeId, FaceId, HalfEdge, Trapezoid, TrapezoidId, Vertex, VertexId, faces};
use crate::error::{ErrorKind, Result};
use crate::segments::events::Events;
use crate::segments::signs::{X, crossing_side, turn, will_cross};
use crate::segments::status::{DOWN, Entry, UP};
use crate::segments::sweep_line::SweepLine;

pub(super) fn sweep(events: &Events, max_cuts: usize) -> Result<Arrangement> {
    let mut sweep_line = SweepLine::new(events.segments.len());
    let mut queue = Queue::new(events);
    let mut builder = MapBuilder::new(events.segments.len());
    let (mut cuts, mut previous) = (0, None);
    while let Some((stop, event)) = queue.pop() {
        let end = stop.crossing.is_none().then(|| stop.position());
        match stop.crossing {
            Some(([segment, _], lines)) => sweep_line.find_at_crossing(segment, |line| crossing_side(line, lines)),
            None => sweep_line.find_at_end(stop.position(), events.ends_at(event).iter().copied(), &events.segments),
        }
        cuts += sweep_line.arriving.iter().filter(|entry| Some(entry.ends[1]) != end).count();
        if cuts > max_cuts {
            return Err(ErrorKind::LimitExceeded { what: "cuts in the segments", limit: max_cuts }.into());
        }
        sweep_line.pass(end);
        for [lower, upper] in sweep_line.new_pairs().into_iter().filter_map(|slot| sweep_line.pair_at(slot?)) {
            if will_cross(&lower.ends, &upper.ends) {
                queue.push([lower.id, upper.id]);
            }
        }
        if previous.replace(stop).is_none_or(|previous| previous.compare(&stop, X).is_ne()) {
            builder.column = VertexId::new(builder.arrangement.vertices.len());
        }
        builder.add(&stop, &sweep_line);
    }
    Ok(faces::complete(builder.arrangement, &builder.links))
}

/// What the faces are traced from.
#[derive(Default)]
pub(super) struct Links {
    /// For each edge, what follows it in a loop, forwards and reversed.
    pub next: Vec<[HalfEdge; 2]>,
    /// The vertices with no edge, each with a trapezoid beside it.
    pub lone: Vec<(VertexId, TrapezoidId)>,
}

struct MapBuilder {
    arrangement: Arrangement,
    links: Links,
    /// For each segment on the sweep line, its edge there.
    edges: Vec<EdgeId>,
    /// For each edge on the sweep line, the trapezoid above it there.
    above: Vec<TrapezoidId>,
    /// The trapezoid below all edges on the sweep line.
    lowest: TrapezoidId,
    /// The first vertex that has the x of the current one.
    column: VertexId,
    /// The half-edges that leave the current vertex, counter-clockwise.
    star: Vec<HalfEdge>,
}

impl MapBuilder {
    fn new(segments: usize) -> Self {
        let mut builder = Self {
            arrangement: Arrangement { along: vec![Vec::new(); segments], ..Arrangement::default() },
            links: Links::default(),
            edges: vec![EdgeId::new(0); segments],
            above: Vec::new(),
            lowest: TrapezoidId::new(0),
            column: VertexId::new(0),
            star: Vec::new(),
        };
        builder.open(None, None, None);
        builder
    }

    /// Adds the vertex that the sweep line has just passed.
    fn add(&mut self, stop: &EventPoint, sweep_line: &SweepLine) {
        let vertex = VertexId::new(self.arrangement.vertices.len());
        let segments = sorted(sweep_line.arriving.iter().chain(&sweep_line.starting));
        segments.iter().for_each(|&id| self.arrangement.along[id].push(vertex));
        let crossing = stop.crossing.map(|(pair, _)| pair);
        self.arrangement.vertices.push(Vertex { point: stop.position(), crossing, segments });
        let [floor, ceiling] = sweep_line.around.map(|slot| slot.map(|slot| self.edges[sweep_line.status[slot].id]));

        self.star.clear();
        let mut closed = [self.close(floor, vertex); 2];
        for entry in &sweep_line.arriving {
            let edge = self.edges[entry.id];
            if self.star.last().is_none_or(|outgoing| outgoing.edge != edge) {
                self.arrangement.edges[edge.index()].ends[1] = vertex;
                self.star.push(HalfEdge { edge, is_forward: false });
                closed[UP] = self.close(Some(edge), vertex);
            }
        }
        self.star.reverse();

        let (first_opened, mut bottom) = (TrapezoidId::new(self.arrangement.trapezoids.len()), floor);
        for overlapping in sweep_line.leaving.chunk_by(|a, b| turn(&a.ends, &b.ends).is_eq()) {
            let edge = self.start_edge(vertex, overlapping);
            self.open(Some(vertex), bottom.replace(edge), Some(edge));
        }
        let opened = [first_opened, self.open(Some(vertex), bottom, ceiling)];
        for wall in [DOWN, UP] {
            self.arrangement.trapezoids[closed[wall].index()].neighbours[1][wall] = Some(opened[wall]);
            self.arrangement.trapezoids[opened[wall].index()].neighbours[0][wall] = Some(closed[wall]);
        }

        // A loop that comes in along one edge of the star leaves by the next one clockwise.
        let Some(mut clockwise) = self.star.last().copied() else {
            return self.links.lone.push((vertex, first_opened));
        };
        for &outgoing in &self.star {
            self.links.next[outgoing.edge.index()][usize::from(outgoing.is_forward)] =
                std::mem::replace(&mut clockwise, outgoing);
        }
    }

    /// Adds the edge of overlapping segments from a vertex on. Its second end, faces and links are filled in later.
    fn start_edge(&mut self, vertex: VertexId, overlapping: &[Entry]) -> EdgeId {
        let edge = EdgeId::new(self.arrangement.edges.len());
        let (segments, outgoing) = (sorted(overlapping.iter()), HalfEdge { edge, is_forward: true });
        segments.iter().for_each(|&id| self.edges[id] = edge);
        self.arrangement.edges.push(Edge { ends: [vertex; 2], faces: [FaceId::new(0); 2], segments });
        self.star.push(outgoing);
        self.links.next.push([outgoing; 2]);
        self.above.push(self.lowest);
        edge
    }

    fn cell_above(&mut self, edge: Option<EdgeId>) -> &mut TrapezoidId {
        edge.map_or(&mut self.lowest, |edge| &mut self.above[edge.index()])
    }

    fn open(&mut self, left: Option<VertexId>, bottom: Option<EdgeId>, top: Option<EdgeId>) -> TrapezoidId {
        let id = TrapezoidId::new(self.arrangement.trapezoids.len());
        let (walls, neighbours, face) = ([left, None], [[None; 2]; 2], FaceId::new(0));
        self.arrangement.trapezoids.push(Trapezoid { walls, bottom, top, neighbours, face, is_flat: false });
        *self.cell_above(bottom) = id;
        id
    }

    fn close(&mut self, bottom: Option<EdgeId>, right: VertexId) -> TrapezoidId {
        let id = *self.cell_above(bottom);
        let cell = &mut self.arrangement.trapezoids[id.index()];
        cell.walls[1] = Some(right);
        cell.is_flat = cell.left() >= Some(self.column);
        id
    }
}

fn sorted<'a>(entries: impl Iterator<Item = &'a Entry>) -> Segments {
    let mut segments: Segments = entries.map(|entry| entry.id).collect();
    segments.sort_unstable();
    segments
}
