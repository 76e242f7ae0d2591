//! Contacts that the sweep line never sees: a steep edge can pass within the band of a vertex that lies just before
//! its start or just after its end.

use super::Stars;
use super::columns::{Column, Member};
use super::graph::{EdgeId, Graph, VertexId};
use super::order::{Active, Orders};
use crate::budget::Budget;
use crate::error::Result;
use crate::monotone::Side;

pub(super) fn check_columns(graph: &Graph, stars: &Stars, orders: &mut Orders, budget: &mut Budget) -> Result<()> {
    let width = graph.tolerance.merge();
    let (mut column, mut first) = (Column::default(), 0);
    for run in graph.vertices.chunk_by(|a, b| b.point.x - a.point.x <= width) {
        let indices = first..first + run.len();
        first += run.len();
        if run.len() < 2 {
            continue;
        }
        column.fill(run.iter().map(|vertex| vertex.point).zip(indices), width);
        let walk = Walk { graph, stars, members: &column.members, is_one_cell: column.is_one_cell() };
        for (place, member) in column.members.iter().enumerate() {
            budget.step()?;
            stars.around(VertexId::new(member.index)).iter().for_each(|&edge| walk.follow(place, edge, orders));
        }
    }
    Ok(())
}

struct Walk<'w, 'a> {
    graph: &'w Graph<'a>,
    stars: &'w Stars,
    members: &'w [Member],
    is_one_cell: bool,
}

impl Walk<'_, '_> {
    /// Follows an edge up or down the column from its end at `place`, in that cell and in the one that it faces away from.
    #[inline]
    fn follow(&self, place: usize, id: EdgeId, orders: &mut Orders) {
        let (here, edge) = (&self.members[place], &self.graph.edges[id]);
        let far_y = self.graph.vertices[edge.other_end(VertexId::new(here.index))].point.y;
        let mut search = |cell: i64, before: usize, after: usize| {
            let in_cell = |member: &&Member| member.cell == cell;
            if far_y > here.point.y {
                self.along(here, id, far_y, self.members[after..].iter().take_while(in_cell), orders);
            } else if far_y < here.point.y {
                self.along(here, id, far_y, self.members[..before].iter().rev().take_while(in_cell), orders);
            }
        };
        search(here.cell, place, place + 1);
        if !self.is_one_cell {
            let cell = here.cell + if edge.ends[0].index() == here.index { -1 } else { 1 };
            let place = Column::seek(self.members, cell, here.point.y);
            search(cell, place, place);
        }
    }

    #[inline]
    fn along<'m>(
        &self,
        end: &Member,
        id: EdgeId,
        far_y: f64,
        others: impl Iterator<Item = &'m Member>,
        orders: &mut Orders,
    ) {
        let (edge, tolerance) = (&self.graph.edges[id], &self.graph.tolerance);
        // Two cells hold nothing further apart than this, so an edge that misses a vertex by as much has left them.
        let spread = 2.0 * tolerance.merge();
        let mut arc = None;
        for other in others {
            let (vertex, climb) = (VertexId::new(other.index), (other.point.y - end.point.y).abs());
            if edge.ends.contains(&vertex) {
                return;
            }
            let is_unseen = vertex < edge.ends[0] || vertex > edge.ends[1];
            if climb > (far_y - end.point.y).abs() + tolerance.band {
                return if is_unseen {
                    self.check_flanks(id, vertex, orders)
                };
            }
            let arc = arc.get_or_insert_with(|| self.graph.arc(edge));
            if climb > spread && arc.side(other.point, spread) != Side::Within {
                return;
            }
            if is_unseen && arc.side(other.point, tolerance.band) == Side::Within {
                orders.findings.cuts.push((id, vertex));
                self.check_flanks(id, vertex, orders);
            }
        }
    }

    /// Two steep edges, one on each side of the column, can touch between their ends. Only the outermost edges of a
    /// vertex's fan can be the ones.
    fn check_flanks(&self, id: EdgeId, vertex: VertexId, orders: &mut Orders) {
        let (graph, edge) = (self.graph, &self.graph.edges[id]);
        let (around, leaving) = (self.stars.around(vertex), self.stars.leaving(vertex));
        let fan = if vertex > edge.ends[1] { leaving } else { &around[leaving.len()..] };
        let heights = |id: EdgeId| graph.points(&graph.edges[id]).map(|point| point.y);
        let is_line = |id: EdgeId| graph.pieces.support(graph.edges[id].lead.piece).is_line();
        for &other in fan.first().into_iter().chain(fan.last()) {
            let ([a, b], [c, d]) = (heights(id), heights(other));
            let gap = (c.min(d) - a.max(b)).max(a.min(b) - c.max(d));
            // Sharp bends can touch corner to corner, with no height in common either.
            if gap < graph.tolerance.band && (b < a) == (d < c) && !(is_line(id) && is_line(other)) {
                let [mine, theirs] = [id, other].map(|id| Active::new(graph, id));
                orders.between(&mine, &theirs, mine.arc.to);
            }
        }
    }
}
