//! Multiple intersection merging: points within the merge radius of each other become one vertex, and every edge through it is
//! cut there.

use super::columns::{Column, Member};
use super::graph::{Edge, EdgeId, Graph, VertexId};
use super::{Findings, Snap};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::{Point, distance};
use crate::planar::Vertex;

/// Makes a vertex of each contact, merges the vertices that are within the merge radius or the `snap`, and cuts the edges.
pub(super) fn multiple_intersection_merging(
    graph: &mut Graph,
    findings: Findings,
    snap: Option<Snap>,
    budget: &mut Budget,
) -> Result<()> {
    let Findings { contacts, third_edges, mut cuts, .. } = findings;
    graph.statistics.crossings += contacts.len();
    graph.vertices.reserve_exact(contacts.len() + third_edges.len());
    cuts.reserve_exact(2 * contacts.len() + third_edges.len());
    let contact = |point: Point| Vertex { is_contact: true, ..Vertex::at(point) };
    for (point, edges) in contacts {
        let vertex = graph.add_vertex(contact(point));
        cuts.extend(edges.map(|edge| (edge, vertex)));
    }
    let before = graph.vertices.len();
    cuts.extend(third_edges.into_iter().map(|(point, edge)| (edge, graph.add_vertex(contact(point)))));
    if let Some(snap) = snap {
        snap.apply(&mut graph.vertices);
    }
    merge_vertices(graph, &mut cuts);
    graph.statistics.merges += before.saturating_sub(graph.vertices.len());
    cut_edges(graph, cuts, budget)
}

/// Merges close vertices, and slides the ends of their edges along the curves to follow.
fn merge_vertices(graph: &mut Graph, cuts: &mut [(EdgeId, VertexId)]) {
    let (renamed, noise) = (cluster(&mut graph.vertices, graph.tolerance.merge()), graph.tolerance.noise());
    for edge in &mut graph.edges {
        edge.ends = edge.ends.map(|end| renamed[end]);
        for end in 0..2 {
            let vertex = &graph.vertices[edge.ends[end]];
            if vertex.radius > noise {
                let t = graph.pieces.support(edge.lead.piece).slide(edge.range[end], vertex.point);
                let t = graph.pieces.clamp_to_curve(edge.lead.piece, t, noise);
                let keeps_order = (t < edge.range[1 - end]) == (edge.range[end] < edge.range[1 - end]);
                edge.range[end] = if keeps_order { t } else { edge.range[end] };
            }
        }
    }
    cuts.iter_mut().for_each(|(_, vertex)| *vertex = renamed[*vertex]);
}

/// Merges vertices until all are more than `radius` apart, sorts them for the sweep, and gives each old one's new name.
///
/// Some keep their place, input vertices before computed ones, and each of the rest goes to the nearest of those. So
/// none moves by more than `radius`, and a chain of close points does not creep into one.
pub(super) fn cluster(vertices: &mut Vec<Vertex>, radius: f64) -> Vec<VertexId> {
    let mut sorted: Vec<(Point, VertexId)> =
        vertices.iter().map(|v| v.point).zip(VertexId::all(vertices.len())).collect();
    sort_points(&mut sorted);
    let mut clustering =
        Clustering { vertices, radius, representatives: VertexId::all(sorted.len()).collect(), queue: Vec::new() };
    let mut column = Column::default();
    for run in sorted.chunk_by(|a, b| b.0.x - a.0.x <= radius).filter(|run| run.len() > 1) {
        column.fill(run.iter().map(|&(point, id)| (point, id.index())), radius);
        let is_one_cell = column.is_one_cell();
        for group in column.members.chunk_by(|a, b| !is_one_cell || b.point.y - a.point.y <= radius) {
            clustering.choose_representatives(group);
        }
    }
    let representatives = clustering.representatives;
    let mut renamed = vec![VertexId::NONE; sorted.len()];
    let mut kept = Vec::with_capacity(sorted.len());
    for &(_, id) in sorted.iter().filter(|&&(_, id)| representatives[id] == id) {
        renamed[id] = VertexId::new(kept.len());
        kept.push(vertices[id]);
    }
    for id in VertexId::all(sorted.len()).filter(|&id| representatives[id] != id) {
        renamed[id] = renamed[representatives[id]];
        kept[renamed[id]].absorb(&vertices[id]);
    }
    *vertices = kept;
    renamed
}

fn sort_points(points: &mut [(Point, VertexId)]) {
    points.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
}

struct Clustering<'a> {
    vertices: &'a [Vertex],
    radius: f64,
    representatives: Vec<VertexId>,
    queue: Vec<Member>,
}

impl Clustering<'_> {
    /// Gives each member its representative. Representatives are apart, so few of them look at any one member, however many members there are.
    fn choose_representatives(&mut self, members: &[Member]) {
        if members.len() < 2 {
            return;
        }
        let rank = |member: &Member| (self.vertices[member.index].rank(), member.index);
        self.queue.clear();
        self.queue.extend_from_slice(members);
        self.queue.sort_unstable_by_key(rank);
        for chosen in &self.queue {
            if self.representatives[chosen.index].index() != chosen.index {
                continue;
            }
            for cell in chosen.cell - 1..=chosen.cell + 1 {
                let nearby = members[Column::seek(members, cell, chosen.point.y - self.radius)..].iter();
                for other in
                    nearby.take_while(|other| other.cell == cell && other.point.y <= chosen.point.y + self.radius)
                {
                    let (gap, current) = (distance(chosen.point, other.point), self.representatives[other.index]);
                    let is_free = current.index() == other.index;
                    let is_nearer = is_free || gap < distance(self.vertices[current].point, other.point);
                    if gap <= self.radius && is_nearer && other.index != chosen.index {
                        self.representatives[other.index] = VertexId::new(chosen.index);
                    }
                }
            }
        }
    }
}

/// Cuts edges at vertices, drops what shrinks into one vertex, and points every edge the way of the sweep.
fn cut_edges(graph: &mut Graph, mut cuts: Vec<(EdgeId, VertexId)>, budget: &mut Budget) -> Result<()> {
    cuts.sort_unstable();
    cuts.dedup();
    graph.edges.reserve_exact(cuts.len());
    let (mut stops, noise) = (Vec::new(), graph.tolerance.noise());
    for group in cuts.chunk_by(|a, b| a.0 == b.0) {
        budget.step()?;
        let (id, mut rest) = (group[0].0, graph.edges[group[0].0]);
        let [from, to] = graph.points(&rest);
        let diagonal = (to - from).map(f64::signum);
        let inner = group.iter().map(|cut| cut.1).filter(|vertex| !rest.ends.contains(vertex));
        stops.clear();
        stops.extend(inner.map(|vertex| (diagonal.dot(&(graph.vertices[vertex].point - from)), vertex)));
        stops.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let support = graph.pieces.support(rest.lead.piece);
        for &(_, id) in &stops {
            let vertex = &mut graph.vertices[id];
            let t = graph.pieces.clamp_to_curve(rest.lead.piece, support.foot(rest.range, vertex.point), noise);
            vertex.radius = vertex.radius.max(support.distance_at(t, vertex.point));
            graph.edges.push(Edge { ends: [rest.ends[0], id], range: [rest.range[0], t], ..rest });
            (rest.ends[0], rest.range[0]) = (id, t);
        }
        graph.edges[id] = rest;
    }
    graph.edges.retain_mut(|edge| {
        if edge.ends[0] > edge.ends[1] {
            *edge = edge.reversed();
        }
        edge.ends[0] != edge.ends[1]
    });
    Ok(())
}
