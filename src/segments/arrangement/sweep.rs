//! The sweep that stops at every vertex in order, and so cuts the edges and the trapezoids.

use super::parts::Segments;
use super::queue::{Queue, Site};
use super::{Arrangement, Edge, EdgeId, FaceId, HalfEdge, Trapezoid, TrapezoidId, Vertex, VertexId, faces};
use crate::error::{ErrorKind, Result};
use crate::segments::events::Events;
use crate::segments::front::Front;
use crate::segments::signs::{X, crossing_side, turn, will_cross};
use crate::segments::status::{DOWN, Entry, UP};

pub(super) fn sweep(events: &Events, max_cuts: usize) -> Result<Arrangement> {
    let mut front = Front::new(events.segments.len());
    let mut queue = Queue::new(events);
    let mut builder = Builder::new(events.segments.len());
    let (mut cuts, mut previous) = (0, None);
    while let Some((site, event)) = queue.pop() {
        let end = site.crossing.is_none().then(|| site.position());
        match site.crossing {
            Some(([segment, _], lines)) => front.reach_crossing(segment, |line| crossing_side(line, lines)),
            None => front.reach_end(site.position(), events.ends_at(event).iter().copied(), &events.segments),
        }
        cuts += front.arriving.iter().filter(|entry| Some(entry.ends[1]) != end).count();
        if cuts > max_cuts {
            return Err(ErrorKind::LimitExceeded { what: "cuts in the segments", limit: max_cuts }.into());
        }
        front.pass(end);
        for [lower, upper] in front.seams().into_iter().filter_map(|slot| front.pair_at(slot?)) {
            if will_cross(&lower.ends, &upper.ends) {
                queue.push([lower.id, upper.id]);
            }
        }
        if previous.replace(site).is_none_or(|previous| previous.compare(&site, X).is_ne()) {
            builder.column = VertexId::new(builder.arrangement.vertices.len());
        }
        builder.add(&site, &front);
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

struct Builder {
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
    spokes: Vec<HalfEdge>,
}

impl Builder {
    fn new(segments: usize) -> Self {
        let mut builder = Self {
            arrangement: Arrangement { along: vec![Vec::new(); segments], ..Arrangement::default() },
            links: Links::default(),
            edges: vec![EdgeId::new(0); segments],
            above: Vec::new(),
            lowest: TrapezoidId::new(0),
            column: VertexId::new(0),
            spokes: Vec::new(),
        };
        builder.open(None, None, None);
        builder
    }

    /// Adds the vertex that the front has just passed.
    fn add(&mut self, site: &Site, front: &Front) {
        let vertex = VertexId::new(self.arrangement.vertices.len());
        let segments = sorted(front.arriving.iter().chain(&front.starting));
        segments.iter().for_each(|&id| self.arrangement.along[id].push(vertex));
        let crossing = site.crossing.map(|(pair, _)| pair);
        self.arrangement.vertices.push(Vertex { point: site.position(), crossing, segments });
        let [floor, ceiling] = front.around.map(|slot| slot.map(|slot| self.edges[front.status[slot].id]));

        self.spokes.clear();
        let mut closed = [self.close(floor, vertex); 2];
        for entry in &front.arriving {
            let edge = self.edges[entry.id];
            if self.spokes.last().is_none_or(|spoke| spoke.edge != edge) {
                self.arrangement.edges[edge.index()].ends[1] = vertex;
                self.spokes.push(HalfEdge { edge, is_forward: false });
                closed[UP] = self.close(Some(edge), vertex);
            }
        }
        self.spokes.reverse();

        let (first_opened, mut bottom) = (TrapezoidId::new(self.arrangement.trapezoids.len()), floor);
        for overlapping in front.leaving.chunk_by(|a, b| turn(&a.ends, &b.ends).is_eq()) {
            let edge = self.start_edge(vertex, overlapping);
            self.open(Some(vertex), bottom.replace(edge), Some(edge));
        }
        let opened = [first_opened, self.open(Some(vertex), bottom, ceiling)];
        for wall in [DOWN, UP] {
            self.arrangement.trapezoids[closed[wall].index()].neighbours[1][wall] = Some(opened[wall]);
            self.arrangement.trapezoids[opened[wall].index()].neighbours[0][wall] = Some(closed[wall]);
        }

        // A loop that comes in along one spoke leaves by the next one clockwise.
        let Some(mut clockwise) = self.spokes.last().copied() else {
            return self.links.lone.push((vertex, first_opened));
        };
        for &spoke in &self.spokes {
            self.links.next[spoke.edge.index()][usize::from(spoke.is_forward)] =
                std::mem::replace(&mut clockwise, spoke);
        }
    }

    /// Its second end, faces and links are filled in later.
    fn start_edge(&mut self, vertex: VertexId, overlapping: &[Entry]) -> EdgeId {
        let edge = EdgeId::new(self.arrangement.edges.len());
        let (segments, spoke) = (sorted(overlapping.iter()), HalfEdge { edge, is_forward: true });
        segments.iter().for_each(|&id| self.edges[id] = edge);
        self.arrangement.edges.push(Edge { ends: [vertex; 2], faces: [FaceId::new(0); 2], segments });
        self.spokes.push(spoke);
        self.links.next.push([spoke; 2]);
        self.above.push(self.lowest);
        edge
    }

    fn cell_above(&mut self, edge: Option<EdgeId>) -> &mut TrapezoidId {
        edge.map_or(&mut self.lowest, |edge| &mut self.above[edge.index()])
    }

    fn open(&mut self, left: Option<VertexId>, bottom: Option<EdgeId>, top: Option<EdgeId>) -> TrapezoidId {
        let id = TrapezoidId::new(self.arrangement.trapezoids.len());
        let (neighbours, face) = ([[None; 2]; 2], FaceId::new(0));
        self.arrangement.trapezoids.push(Trapezoid {
            walls: [left, None],
            bottom,
            top,
            neighbours,
            face,
            is_flat: false,
        });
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
