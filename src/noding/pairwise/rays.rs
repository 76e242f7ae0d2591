//! Finds the face that each connected component of the map lies in, by a ray down from its leftmost vertex.
//!
//! The ray runs an infinitely small step to the right of the vertex, so it passes through no other vertex. What it hits
//! belongs to a component that starts further left, or as far left and lower, so the anchors form a tree.

use super::boxes::Boxes;
use super::chains::Chains;
use super::edges::Edges;
use super::{Attempt, Stop, require};
use crate::budget::Budget;
use crate::contact::{contact, plainly_apart};
use crate::math::tolerance::Tolerance;
use crate::math::union_find::UnionFind;
use crate::math::{Point, greater, lesser, precedes};
use crate::monotone::{PieceId, Side};
use crate::parallel;
use crate::planar::{Anchor, ChainId, HalfEdge, NodeId};
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

/// A ray is about as much work as this many edges. It decides only when threads are worth their cost.
const EDGES_TO_A_RAY: usize = 4;

/// The leftmost vertex of a component: the origin of a half-edge, or else the start of a piece inside its chain.
#[derive(Clone, Copy)]
struct Leftmost {
    point: Point,
    half: HalfEdge,
    inner: PieceId,
}

reusable!(Leftmost);

/// A chain's part of one piece.
#[derive(Clone, Copy)]
struct Part {
    chain: ChainId,
    piece: PieceId,
    ends: [Point; 2],
}

impl Part {
    fn heights(&self) -> [f64; 2] {
        [lesser(self.ends[0].y, self.ends[1].y), greater(self.ends[0].y, self.ends[1].y)]
    }
}

impl<'a> Chains<'a> {
    /// One anchor for each component.
    pub fn anchors(&self, edges: &Edges<'a>, boxes: &Boxes, budget: &mut Budget) -> Attempt<Scratch<Anchor>> {
        let (origins, allowed) = (self.leftmost_vertices(edges), boxes.ray_budget());
        let cast = |part: Range<usize>| -> Attempt<_> {
            let (mut anchors, mut looks) = (Scratch::new(), 0);
            for origin in &origins[part] {
                let hit = if origins.len() > 1 { self.cast(edges, boxes, origin, &mut looks)? } else { None };
                require(looks <= allowed)?;
                let from = hit.map_or(HalfEdge::NONE, |hit| HalfEdge::along(hit.chain, hit.ends[0].x < hit.ends[1].x));
                anchors.push(Anchor { from, to: self.outermost(edges, origin)? });
            }
            Ok((anchors, looks))
        };
        let (mut anchors, mut total) = (Scratch::new(), 0);
        parallel::in_order(origins.len(), EDGES_TO_A_RAY * origins.len(), cast, |outcome, _| {
            let (own, looks) = outcome?;
            anchors.extend_from_slice(&own);
            total += looks;
            require(total <= allowed)?;
            Ok::<(), Stop>(budget.step()?)
        })?;
        Ok(anchors)
    }

    /// Chains mostly follow each other, so they are taken in walks, and only those are united into components.
    fn leftmost_vertices(&self, edges: &Edges) -> Scratch<Leftmost> {
        let (map, mut components, mut walks) = (&self.map, UnionFind::new(0), Scratch::<Leftmost>::new());
        let (mut walk_of, mut reached) = (Scratch::filled(u32::MAX, map.nodes.len()), NodeId::NONE);
        for chain in map.chain_ids() {
            let at_node = |half| Leftmost { point: map.nodes[map.origin(half)].point, half, inner: PieceId::NONE };
            let (forth, [mut piece, last]) = (HalfEdge::along(chain, true), map.chains[chain].pieces);
            let mut touch = |node: NodeId, walk: usize, components: &mut UnionFind| match std::mem::replace(
                &mut walk_of[node],
                walk as u32,
            ) {
                u32::MAX => {}
                earlier => _ = components.unite(earlier as usize, walk),
            };
            if map.origin(forth) != reached {
                walks.push(at_node(forth));
                touch(map.origin(forth), components.add(), &mut components);
            }
            let walk = walks.len() - 1;
            reached = map.origin(forth.twin());
            touch(reached, walk, &mut components);
            let best = &mut walks[walk];
            while piece != last {
                let edge = &edges.all[piece];
                if precedes(edge.ends[1], best.point) {
                    *best = Leftmost { point: edge.ends[1], half: forth, inner: edge.next };
                }
                piece = edge.next;
            }
            if precedes(map.nodes[reached].point, best.point) {
                *best = at_node(forth.twin());
            }
        }
        for walk in 0..walks.len() {
            let first = components.find(walk);
            if precedes(walks[walk].point, walks[first].point) {
                walks[first] = walks[walk];
            }
        }
        (0..walks.len()).filter(|&walk| components.find(walk) == walk).map(|walk| walks[walk]).collect()
    }

    #[inline]
    fn part(&self, edges: &Edges, chain: ChainId, piece: PieceId) -> Part {
        Part { chain, piece, ends: self.ends(edges, chain, piece) }
    }

    /// The half-edge that has the outside of its component on its left: the top one that leaves the leftmost vertex.
    fn outermost(&self, edges: &Edges<'a>, &Leftmost { half, inner, .. }: &Leftmost) -> Attempt<HalfEdge> {
        if inner != PieceId::NONE {
            let [leaving, arriving] = [inner, edges.all[inner].previous].map(|it| self.part(edges, half.chain(), it));
            return Ok(if self.is_above(edges, &leaving, &arriving)? { half } else { half.twin() });
        }
        let part = |half: HalfEdge| self.part(edges, half.chain(), self.map.lead(half).piece);
        self.map
            .star(half)
            .skip(1)
            .try_fold(half, |top, other| Ok(if self.is_above(edges, &part(other), &part(top))? { other } else { top }))
    }

    /// The nearest part below a vertex.
    fn cast(&self, edges: &Edges<'a>, boxes: &Boxes, origin: &Leftmost, looks: &mut usize) -> Attempt<Option<Part>> {
        let (point, mut nearest) = (origin.point, None::<Part>);
        *looks += boxes.cast_down(point, |piece| {
            for part in self.on_edge(piece).map(|chain| self.part(edges, chain, piece)) {
                let ([from, to], [bottom, top]) = (part.ends, part.heights());
                if (from.x <= point.x) == (to.x <= point.x) || from == point || to == point {
                    continue;
                }
                let doubt = self.doubt([origin.half.chain(), part.chain]).max(edges.tolerance.noise());
                let side = match point.y {
                    y if y > top + doubt => Side::Above,
                    y if y < bottom - doubt => Side::Below,
                    _ => self.arc(edges, part.chain, piece).side(point, doubt),
                };
                require(side != Side::Within)?;
                if side == Side::Above && nearest.map_or(Ok(true), |known| self.is_above(edges, &part, &known))? {
                    nearest = Some(part);
                }
            }
            Ok(nearest.map(|part| part.heights()[0]))
        })?;
        Ok(nearest)
    }

    /// How far one of two chains may have been moved with no regard for the other: repair sees only the dirty ones.
    #[inline]
    fn doubt(&self, chains: [ChainId; 2]) -> f64 {
        let first_swept = self.map.chains.len() - self.swept.len();
        if (chains[0].index() < first_swept) == (chains[1].index() < first_swept) { 0.0 } else { self.map.drift }
    }

    /// Whether one part is above another, where some vertical line meets both or they leave one vertex.
    #[inline]
    fn is_above(&self, edges: &Edges<'a>, a: &Part, b: &Part) -> Attempt<bool> {
        let (doubt, [a_bottom, a_top], [b_bottom, b_top]) = (self.doubt([a.chain, b.chain]), a.heights(), b.heights());
        if (a_bottom >= b_top + doubt) != (b_bottom >= a_top + doubt) {
            return Ok(a_bottom >= b_top + doubt);
        }
        let tolerance = Tolerance { band: edges.tolerance.band.max(doubt), ..edges.tolerance };
        let [first, second] = [a, b].map(|part| self.arc(edges, part.chain, part.piece));
        let side = plainly_apart(&first, &second, tolerance.band).unwrap_or_else(|| {
            let contact = contact(&first, &second, &tolerance);
            if contact.meetings.is_empty() { contact.side } else { Side::Within }
        });
        require(side != Side::Within).map(|()| side == Side::Above)
    }
}
