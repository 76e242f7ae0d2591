//! Puts the half-edges round each node in order, and merges the chains that coincide.
//!
//! Where just two edges cross, the sign of their angle gives the order. Any other node at which edges meet is a
//! *junction*, whose half-edges are compared as the sweep compares those that leave a vertex.

use super::chains::Chains;
use super::edges::{Edges, are_within};
use super::narrow_phase::Intersection;
use crate::contact::{contact, plainly_apart};
use crate::curve::Curve;
use crate::math::Point;
use crate::math::union_find::UnionFind;
use crate::monotone::{MonotoneArc, PieceId, Side};
use crate::parallel;
use crate::planar::{ChainId, HalfEdge, NodeId};
use crate::workspace::{Scratch, reusable};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::convert::Infallible;
use std::ops::Range;

/// Ordering takes time quadratic in the passages through a junction, so one with more is left to the sweep.
const MOST_PASSAGES: usize = 32;

/// A contour's way through a junction: the node that stands for the junction, and the half-edges on and back.
type Passage = (NodeId, [HalfEdge; 2]);

/// A half-edge, as far as the end of its first piece.
#[derive(Clone, Copy)]
struct Spoke<'a> {
    half: HalfEdge,
    arc: MonotoneArc<'a>,
    /// It coincides with the spoke before it.
    coincides: bool,
}

/// A half-edge of a junction, and the one that stands for all that coincide with it.
#[derive(Clone, Copy)]
struct Place {
    node: NodeId,
    half: HalfEdge,
    representative: HalfEdge,
}

reusable!(Passage, Place);

impl<'a> Chains<'a> {
    /// So far each star holds one passage of a contour. This joins those of each node, where the nodes of each pair in
    /// `united` count as one. The edges at a junction whose order is in doubt are added to the `faults`.
    pub fn order_stars(
        &mut self,
        edges: &Edges<'a>,
        intersections: &[Intersection],
        united: &[[u32; 2]],
        faults: &mut Vec<PieceId>,
    ) {
        let (junction_of, map) = (self.find_junctions(united, intersections.len()), &mut self.map);
        let (mut first_passage, mut passages) = (Scratch::filled(HalfEdge::NONE, intersections.len()), Scratch::idle());
        for on in ChainId::all(map.chains.len()).map(|chain| HalfEdge::along(chain, true)) {
            let (node, back) = (map.origin(on), map.next_clockwise(on));
            if let Some(&junction) = junction_of.get(node.index()).filter(|&&junction| junction != u32::MAX) {
                passages.prepare();
                passages.push((NodeId::new(junction as usize), [on, back]));
            } else if let Some(crossing) = intersections.get(node.index())
                && let Some(other) = std::mem::replace(&mut first_passage[node], on).some()
            {
                let comes_from_right = (crossing.sine > 0.0) == (crossing.edges[0] == map.lead(on).piece);
                let [right, left] = if comes_from_right {
                    [map.next_clockwise(other), other]
                } else {
                    [other, map.next_clockwise(other)]
                };
                map.set_star(node, &[on, right, back, left]);
            }
        }
        if !passages.is_empty() {
            passages.sort_unstable();
            self.order_junctions(edges, &passages, faults);
        }
    }

    /// For each node that is part of a junction, the node that stands for it, which grows to hold the rest. The list is
    /// empty if there are no junctions.
    fn find_junctions(&mut self, united: &[[u32; 2]], intersections: usize) -> Scratch<u32> {
        if united.is_empty() {
            return Scratch::idle();
        }
        let nodes = &mut self.map.nodes;
        let (mut sets, mut junction_of) = (UnionFind::new(nodes.len()), Scratch::filled(u32::MAX, nodes.len()));
        let mut merged = united.iter().filter(|&&[a, b]| sets.unite(a as usize, b as usize)).count();
        for &node in united.as_flattened() {
            let best = &mut junction_of[sets.find(node as usize)];
            if nodes.get(*best as usize).is_none_or(|best| nodes[node as usize].rank() < best.rank()) {
                *best = node;
            }
        }
        let mut is_absorbed = Scratch::filled(false, nodes.len());
        for node in united.as_flattened().iter().map(|&node| node as usize) {
            if !std::mem::replace(&mut is_absorbed[node], true) {
                junction_of[node] = junction_of[sets.find(node)];
                merged = merged.saturating_sub(usize::from(node >= intersections));
                let (junction, own) = (junction_of[node] as usize, nodes[node]);
                if junction != node {
                    nodes[junction].absorb(&own);
                }
            }
        }
        self.map.statistics.merges = merged;
        junction_of
    }

    /// `passages` are sorted by their junctions.
    fn order_junctions(&mut self, edges: &Edges<'a>, passages: &[Passage], faults: &mut Vec<PieceId>) {
        let is_same = |a: &Passage, b: &Passage| a.0 == b.0;
        passages.iter().for_each(|(node, halves)| self.map.set_star(*node, halves));
        let start = |from: usize| {
            (from..passages.len()).find(|&i| i == 0 || passages[i - 1].0 != passages[i].0).unwrap_or(passages.len())
        };
        let order = |part: Range<usize>| {
            let (mut places, mut faults) = (Scratch::new(), Vec::new());
            for junction in passages[start(part.start)..start(part.end)].chunk_by(is_same) {
                let halves = junction.iter().flat_map(|passage| passage.1);
                if self.order(edges, junction, &mut places).is_none() {
                    faults.extend(halves.map(|half| self.map.lead(half).piece));
                }
            }
            (places, faults)
        };
        let mut places = Scratch::<Place>::with_capacity(2 * passages.len());
        let Ok(()) = parallel::in_order(passages.len(), 2 * passages.len(), order, |(own, mut found), _| {
            places.extend_from_slice(&own);
            faults.append(&mut found);
            Ok::<(), Infallible>(())
        });
        self.merge_coincident(&places, faults);
        let mut star = Scratch::new();
        for junction in places.chunk_by(|a, b| a.node == b.node) {
            star.clear();
            star.extend(junction.iter().map(|place| place.half).filter(|half| self.map.has_chain(half.chain())));
            self.map.set_star(junction[0].node, &star);
        }
    }

    /// Makes each chain a partner of its representative, if it has the same one at both its ends. If not, it is at fault.
    fn merge_coincident(&mut self, places: &[Place], faults: &mut Vec<PieceId>) {
        let map = &mut self.map;
        let mut merges: Scratch<Place> = places.iter().copied().filter(|it| it.half != it.representative).collect();
        merges.sort_unstable_by_key(|place| place.half);
        for ends in merges.chunk_by(|a, b| a.half.chain() == b.half.chain()) {
            let Place { half, representative, .. } = ends[0];
            if ends.get(1).is_none_or(|other| other.representative != representative.twin()) {
                faults.extend([half, representative].map(|half| map.lead(half).piece));
                continue;
            }
            let (piece, lead, is_dirty) = (map.lead(half), map.lead(representative), map.chains[half.chain()].is_dirty);
            let chain = &mut map.chains[representative.chain()];
            (chain.partners, chain.is_dirty) =
                (map.partners.prepend(piece, lead, chain.partners), chain.is_dirty | is_dirty);
            map.remove_chain(half.chain());
            map.statistics.splittings += 1;
        }
    }

    /// Adds the half-edges of a junction to `places`, clockwise, unless their order is in doubt.
    fn order(&self, edges: &Edges<'a>, junction: &[Passage], places: &mut Vec<Place>) -> Option<()> {
        let node = &self.map.nodes[junction[0].0];
        (junction.len() <= MOST_PASSAGES && node.radius <= edges.tolerance.harmless()).then_some(())?;
        // Those that lead to the right and those that lead to the left, each from the bottom up.
        let mut fans: [SmallVec<[Spoke; 6]>; 2] = Default::default();
        for half in junction.iter().flat_map(|passage| passage.1) {
            let piece = self.map.lead(half).piece;
            let [from, to] = self.ends(edges, half.chain(), piece);
            let arc = (from != to).then(|| self.arc(edges, half.chain(), piece))?;
            self.insert(edges, Spoke { half, arc, coincides: false }, &mut fans[usize::from(arc.from != node.point)])?;
        }
        let [right, left] = fans.each_ref().map(|fan| fan.chunk_by(|_, next| next.coincides));
        for group in right.rev().chain(left) {
            let representative = group.iter().map(|spoke| spoke.half).fold(group[0].half, HalfEdge::min);
            places.extend(group.iter().map(|spoke| Place { node: junction[0].0, half: spoke.half, representative }));
        }
        Some(())
    }

    /// Puts a spoke in its place in a fan, which is in order from the bottom up.
    fn insert(&self, edges: &Edges, mut spoke: Spoke<'a>, fan: &mut SmallVec<[Spoke<'a>; 6]>) -> Option<()> {
        let mut place = fan.len();
        while let Some(lower) = place.checked_sub(1).map(|below| &fan[below]) {
            let order = self.compare(edges, &spoke, lower)?;
            spoke.coincides = order.is_eq();
            if order.is_ge() {
                break;
            }
            place -= 1;
        }
        fan.get(place).is_none_or(|upper| !upper.coincides).then(|| fan.insert(place, spoke))
    }

    /// Whether `a` is above `b`, below it, or coincides with it. Nothing if they meet in any other way.
    fn compare(&self, edges: &Edges, a: &Spoke, b: &Spoke) -> Option<Ordering> {
        let side = match plainly_apart(&a.arc, &b.arc, edges.tolerance.band) {
            Some(side) => side,
            None if self.coincide(edges, [a, b]) => return Some(Ordering::Equal),
            None => Some(contact(&a.arc, &b.arc, &edges.tolerance)).filter(|it| it.meetings.is_empty())?.side,
        };
        (side != Side::Within).then_some(if side == Side::Above { Ordering::Greater } else { Ordering::Less })
    }

    /// Whether two chains run together to the same node, on one line, one circle or copies of one Bézier. That cannot be
    /// the horn of a tangency, and the result needs no vertex where it passes from one to the other.
    fn coincide(&self, edges: &Edges, spokes: [&Spoke; 2]) -> bool {
        let [a, b] = spokes.map(|spoke| self.map.chains[spoke.half.chain()].pieces);
        let curves = || (edges.pieces.curve_of(a[0]), edges.pieces.curve_of(b[0]));
        let are_copies = |a: &[Point], b: &[Point]| {
            let is_near = |(a, b): (&Point, &Point)| are_within(*a, *b, edges.coincidence);
            a.len() == b.len() && (a.iter().zip(b).all(is_near) || a.iter().rev().zip(b).all(is_near))
        };
        let is_alike = || match curves() {
            (Curve::Line(_), Curve::Line(_)) => true,
            (Curve::Arc(a), Curve::Arc(b)) => {
                (a.radius() - b.radius()).abs() <= edges.coincidence
                    && are_within(a.center(), b.center(), edges.coincidence)
            }
            (first @ Curve::Bezier(a), second @ Curve::Bezier(b)) => {
                !first.is_general_spline() && !second.is_general_spline() && are_copies(a.points(), b.points())
            }
            _ => false,
        };
        let bulge_alike = || {
            let bulges = spokes.map(|spoke| spoke.arc.probe(spoke.arc.length() / 2.0).across);
            (bulges[0] - bulges[1]).abs() <= 2.0 * edges.coincidence
        };
        let far_ends = spokes.map(|spoke| self.map.origin(spoke.half.twin()));
        a[0] == a[1]
            && b[0] == b[1]
            && far_ends[0] == far_ends[1]
            && is_alike()
            && (edges.all[a[0]].is_line || bulge_alike())
    }
}
