//! Multiple intersection merging: points within reach of each other become one vertex, and every edge through it is
//! cut there.

use super::Findings;
use super::columns::{Column, Member};
use super::graph::{Edge, EdgeId, Graph, Vertex, VertexId};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::{Point, distance};
use crate::prefetch::BATCH;
use rustc_hash::FxHashSet;

/// With a `stubborn_reach`, a vertex that near an end of the edge which it would cut merges with that end instead.
pub(super) fn multiple_intersection_merging(
    graph: &mut Graph,
    findings: Findings,
    stubborn_reach: Option<f64>,
    budget: &mut Budget,
) -> Result<()> {
    let Findings { contacts, passers, mut cuts, .. } = findings;
    graph.counts.crossings += contacts.len();
    graph.vertices.reserve_exact(contacts.len() + passers.len());
    cuts.reserve_exact(2 * contacts.len() + passers.len());
    for (point, edges) in contacts {
        let vertex = graph.add_vertex(Vertex { is_contact: true, ..Vertex::at(point) });
        cuts.extend(edges.map(|edge| (edge, vertex)));
    }
    let before = graph.vertices.len();
    cuts.extend(
        passers
            .into_iter()
            .map(|(point, edge)| (edge, graph.add_vertex(Vertex { is_contact: true, ..Vertex::at(point) }))),
    );
    merge_vertices(graph, &mut cuts);
    if stubborn_reach.is_some_and(|reach| pull_together(graph, &cuts, reach)) {
        merge_vertices(graph, &mut cuts);
    }
    graph.counts.merges += before.saturating_sub(graph.vertices.len());
    cut_edges(graph, cuts, budget)
}

/// Among edges as short as the band is wide, one cut can undo another for ever. Losing a vertex cannot be undone.
/// Tells whether it moved any.
fn pull_together(graph: &mut Graph, cuts: &[(EdgeId, VertexId)], reach: f64) -> bool {
    let (mut pulled, mut is_old) = (FxHashSet::default(), vec![false; graph.vertices.len()]);
    graph.edges.iter().flat_map(|edge| edge.ends).for_each(|end| is_old[end] = true);
    let mut by_vertex: Vec<(VertexId, EdgeId)> = cuts.iter().map(|&(edge, vertex)| (vertex, edge)).collect();
    by_vertex.sort_unstable();
    for &(edge, vertex) in cuts {
        let gap = |end: VertexId| distance(graph.vertices[end].point, graph.vertices[vertex].point);
        let [from, to] = graph.edges[edge].ends;
        let end = if gap(from) <= gap(to) { from } else { to };
        // A new vertex that goes to an end which all its edges share leaves all as it was, to be found again.
        let is_idle = || {
            let own = by_vertex[by_vertex.partition_point(|cut| cut.0 < vertex)..].iter();
            !is_old[vertex] && own.take_while(|cut| cut.0 == vertex).all(|cut| graph.edges[cut.1].ends.contains(&end))
        };
        if end != vertex && gap(end) <= reach && !pulled.contains(&end) && !pulled.contains(&vertex) && !is_idle() {
            pulled.extend([end, vertex]);
            let (host, guest) =
                if graph.vertices[end].radius >= graph.vertices[vertex].radius { (end, vertex) } else { (vertex, end) };
            let mut moved = Vertex::at(graph.vertices[host].point);
            moved.absorb(&graph.vertices[guest]);
            graph.vertices[guest] = moved;
        }
    }
    !pulled.is_empty()
}

fn merge_vertices(graph: &mut Graph, cuts: &mut [(EdgeId, VertexId)]) {
    let (renamed, noise) = (gather(&mut graph.vertices, graph.tolerance.merge()), graph.tolerance.noise());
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

/// Merges vertices until all are more than `reach` apart, sorts them for the sweep, and gives each old one's new name.
///
/// Some keep their place, input vertices before computed ones, and each of the rest goes to the nearest of those. So
/// none moves by more than `reach`, and a chain of close points does not creep into one.
pub(crate) fn gather(vertices: &mut Vec<Vertex>, reach: f64) -> Vec<VertexId> {
    let mut sorted: Vec<(Point, VertexId)> =
        vertices.iter().map(|v| v.point).zip(VertexId::all(vertices.len())).collect();
    sort_points(&mut sorted);
    let mut crowd = Crowd { vertices, reach, hosts: VertexId::all(sorted.len()).collect(), queue: Vec::new() };
    let mut column = Column::default();
    for run in sorted.chunk_by(|a, b| b.0.x - a.0.x <= reach).filter(|run| run.len() > 1) {
        column.fill(run.iter().map(|&(point, id)| (point, id.index())), reach);
        let is_one_cell = column.is_one_cell();
        for knot in column.members.chunk_by(|a, b| !is_one_cell || b.point.y - a.point.y <= reach) {
            crowd.choose_hosts(knot);
        }
    }
    let hosts = crowd.hosts;
    let mut renamed = vec![VertexId::NONE; sorted.len()];
    let mut kept = Vec::with_capacity(sorted.len());
    for &(_, id) in sorted.iter().filter(|&&(_, id)| hosts[id] == id) {
        renamed[id] = VertexId::new(kept.len());
        kept.push(vertices[id]);
    }
    for id in VertexId::all(sorted.len()).filter(|&id| hosts[id] != id) {
        renamed[id] = renamed[hosts[id]];
        kept[renamed[id]].absorb(&vertices[id]);
    }
    *vertices = kept;
    renamed
}

fn sort_points(points: &mut [(Point, VertexId)]) {
    points.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
}

struct Crowd<'a> {
    vertices: &'a [Vertex],
    reach: f64,
    hosts: Vec<VertexId>,
    queue: Vec<Member>,
}

impl Crowd<'_> {
    /// Hosts are apart, so few of them look at any one member, however many members there are.
    fn choose_hosts(&mut self, members: &[Member]) {
        if members.len() < 2 {
            return;
        }
        let rank = |member: &Member| {
            let vertex = &self.vertices[member.index];
            (!vertex.is_joint(), vertex.is_contact, member.index)
        };
        self.queue.clear();
        self.queue.extend_from_slice(members);
        self.queue.sort_unstable_by_key(rank);
        for host in &self.queue {
            if self.hosts[host.index].index() != host.index {
                continue;
            }
            for cell in host.cell - 1..=host.cell + 1 {
                let nearby = members[Column::seek(members, cell, host.point.y - self.reach)..].iter();
                for guest in nearby.take_while(|guest| guest.cell == cell && guest.point.y <= host.point.y + self.reach)
                {
                    let (gap, current) = (distance(host.point, guest.point), self.hosts[guest.index]);
                    let is_free = current.index() == guest.index;
                    let is_nearer = is_free || gap < distance(self.vertices[current].point, guest.point);
                    if gap <= self.reach && is_nearer && guest.index != host.index {
                        self.hosts[guest.index] = VertexId::new(host.index);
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
    let (mut done, mut fetched) = (0, if graph.pieces.is_large() { 0 } else { usize::MAX });
    for group in cuts.chunk_by(|a, b| a.0 == b.0) {
        budget.step()?;
        if done >= fetched {
            graph.pieces.prefetch(cuts[done..].iter().take(BATCH).map(|cut| graph.edges[cut.0].lead.piece));
            fetched = done + BATCH;
        }
        done += group.len();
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
