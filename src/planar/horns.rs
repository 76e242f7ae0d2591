//! Makes each tangency one vertex again.
//!
//! Tangent curves stay within one band over a length of about √(Rδ), their *horn*. A monotone cut in there lies on both,
//! so the sweep merges them into one chain from the point of contact up to the cut. Here such a chain is opened into one
//! *lane* for each curve that goes on from it, in the order that the curves have where they are apart. The node at the
//! cut is then *dissolved*: each lane has a star of its own there, and the result gets no vertex.

use super::{ChainId, HalfEdge, NodeId, PlanarMap, Visit};
use crate::error::Result;
use crate::math::{Point, cross, distance};
use crate::monotone::DirectedPiece;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A stretch along which the gap does not open is a horn only if it is shorter than this fraction of its curves. With
/// more, short overlaps would be opened; with less, tangencies of high order would keep a second vertex.
const LONGEST_SHUT_HORN: f64 = 1.0 / 512.0;

/// The pieces of a branch that are tried. Any of them can stand for it, and thousands would take quadratic time.
const SAMPLED_PIECES: usize = 16;

/// Opening takes time cubic in the number of lanes, so a tangency of more curves is left as the sweep made it.
const MOST_LANES: usize = 64;

/// The chains that a result consists of.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    /// Those with material on one side only.
    Boundary,
    All,
}

/// The lanes of each opened chain, from its left to its right, directed as it was.
#[derive(Default)]
pub(crate) struct Lanes(FxHashMap<ChainId, Vec<HalfEdge>>);

impl Lanes {
    /// What became of a half-edge, from left to right: its lanes, or else itself.
    pub fn of(&self, half: HalfEdge) -> impl DoubleEndedIterator<Item = HalfEdge> {
        let lanes = self.0.get(&half.chain());
        (0..lanes.map_or(1, Vec::len)).map(move |i| match lanes {
            Some(lanes) if half.is_forward() => lanes[i],
            Some(lanes) => lanes[lanes.len() - 1 - i].twin(),
            None => half,
        })
    }

    /// The half-edge that has the same face on its left as this one had.
    pub fn leftmost(&self, half: HalfEdge) -> HalfEdge {
        self.of(half).next().unwrap_or(half)
    }
}

/// A half-edge that leaves the far end of a horn, and the piece of the horn that goes on as it.
type Branch = (HalfEdge, DirectedPiece);

impl PlanarMap<'_> {
    /// Opens the horns and calls `attempt`, which makes a result and lists the dissolved nodes that are still vertices of
    /// it, because the curves through them could not be joined. Those are pinned and the horns opened anew. Each further
    /// call thus has fewer nodes to dissolve.
    pub fn with_open_horns<T>(
        &mut self,
        scope: Scope,
        keep_vertices: bool,
        mut attempt: impl FnMut(&Self, Lanes) -> Result<(T, Vec<NodeId>)>,
    ) -> Result<T> {
        let shut = (!self.horn_candidates.is_empty()).then(|| (self.links.to_vec(), self.tour.to_vec()));
        let mut pinned = FxHashSet::default();
        loop {
            let lanes = self.open_horns(scope, |map, node| {
                !(pinned.contains(&node) || (keep_vertices && map.nodes[node].is_joint()))
            });
            let (result, stuck) = attempt(self, lanes)?;
            let Some((links, tour)) = shut.as_ref().filter(|_| !stuck.is_empty()) else { return Ok(result) };
            pinned.extend(stuck);
            self.chains.truncate(links.len() / 2);
            self.links.clone_from(links);
            self.tour.clone_from(tour);
            self.dissolved.clear();
        }
    }

    /// Opens every horn whose far end `may_dissolve`. The lanes have the sides of the chains that they go on as.
    pub fn open_horns(&mut self, scope: Scope, may_dissolve: impl Fn(&Self, NodeId) -> bool) -> Lanes {
        let firmness = |map: &Self, half: HalfEdge| match &map.nodes[map.origin(half)] {
            // Contours that the input itself joins stay joined there.
            node if node.input_ends > 2 => u8::MAX,
            node => u8::from(node.is_joint()) + 2 * u8::from(node.is_contact),
        };
        let mut lanes = Lanes::default();
        self.reserve(0, 2 * self.horn_candidates.len());
        // Mere cuts give way first, so that the vertex which stays is the point of contact.
        for limit in 0..4 {
            let ends =
                self.horn_candidates.iter().flat_map(|&chain| [true, false].map(|way| HalfEdge::along(chain, way)));
            // Each of these leaves the node that is to dissolve. Curves part from a horn one by one, and a chain cannot be
            // opened once the one before it has been, so those with the fewest curves go first.
            let queued = |map: &Self, back: HalfEdge| (Reverse(map.pieces(back).count()), back);
            let mut open: BinaryHeap<_> =
                ends.filter(|&back| firmness(self, back) == limit).map(|back| queued(self, back)).collect();
            while let Some((_, back)) = open.pop() {
                let (entry, ends) = (back.twin(), [back, back.twin()].map(|half| self.origin(half)));
                let is_shut = self.has_chain(back.chain()) && !ends.iter().any(|end| self.dissolved.contains(end));
                let Some(branches) =
                    (is_shut && may_dissolve(self, ends[0])).then(|| self.horn(entry, scope)).flatten()
                else {
                    continue;
                };
                if firmness(self, entry) <= limit {
                    let is_candidate = |half: &HalfEdge| self.horn_candidates.binary_search(&half.chain()).is_ok();
                    open.extend(self.star(entry).filter(is_candidate).map(|back| queued(self, back)));
                }
                let own = self.open(entry, &branches, scope);
                let reversed = || own.iter().rev().map(|lane| lane.twin()).collect();
                lanes.0.insert(entry.chain(), if entry.is_forward() { own.clone() } else { reversed() });
            }
        }
        if !lanes.0.is_empty() {
            let visits = |&Visit { half, crosses }: &Visit| {
                lanes.of(half).take(if crosses { usize::MAX } else { 1 }).map(move |half| Visit { half, crosses })
            };
            self.tour = self.tour.iter().flat_map(visits).collect();
        }
        lanes
    }

    /// The branches at the end of `entry` from left to right, if it is a horn: if each is one of its curves going on, and
    /// those draw apart along it.
    fn horn(&self, entry: HalfEdge, scope: Scope) -> Option<Vec<Branch>> {
        let (pieces, node) = (&self.input.pieces, self.origin(entry.twin()));
        let counts = |half: &HalfEdge| scope == Scope::All || self.is_filled(*half) != self.is_filled(half.twin());
        let halves: Vec<HalfEdge> = self.star(entry.twin()).skip(1).filter(counts).take(MOST_LANES + 1).collect();
        if !(2..=MOST_LANES).contains(&halves.len()) {
            return None;
        }
        // Of coincident copies of a curve, every horn along it must choose the same one.
        let mut unused: Vec<DirectedPiece> = self.pieces(entry).collect();
        unused.sort_unstable();
        let size = |of: DirectedPiece| pieces.curve_of(of.piece).rough_length().max(pieces.support(of.piece).size());
        let (mut branches, mut smallest) = (Vec::new(), f64::INFINITY);
        for half in halves {
            let find = |goes_on: &dyn Fn(DirectedPiece, DirectedPiece) -> bool| {
                let onwards = |piece| self.pieces(half).take(SAMPLED_PIECES).find(|&next| goes_on(piece, next));
                unused.iter().enumerate().find_map(|(place, &piece)| Some((place, onwards(piece)?)))
            };
            let (place, next) =
                find(&|a, b| self.leads_to(a, Some(b), node)).or_else(|| find(&|a, b| self.share_support(a, b)))?;
            smallest = smallest.min(size(unused[place]).max(size(next)));
            branches.push((half, unused.remove(place)));
        }
        let ends = [self.nodes[self.origin(entry)].point, self.nodes[node].point];
        let opening = self.opening(&branches, ends)?.max(0.0) / self.tolerance.band;
        (distance(ends[0], ends[1]) <= smallest * (2.0 * opening.sqrt()).max(LONGEST_SHUT_HORN)).then_some(branches)
    }

    /// Whether two pieces run the same way along one line, circle or ellipse, closely enough to be joined.
    fn share_support(&self, a: DirectedPiece, b: DirectedPiece) -> bool {
        let [first, second] = [a, b].map(|directed| self.input.pieces.curve_of(directed.piece));
        let sense = first.turn() * second.turn() * if a.forward == b.forward { 1.0 } else { -1.0 };
        sense >= 0.0 && first.shares_support(second, self.tolerance.surely_joined())
    }

    /// The least by which a gap between neighbouring lanes widens from `from` to `to`. Nothing if one ever narrows, for
    /// then the lanes would cross once they start at one point.
    fn opening(&self, branches: &[Branch], [from, to]: [Point; 2]) -> Option<f64> {
        let (pieces, direction) = (&self.input.pieces, (to - from).normalize());
        let offsets = |&(_, lane): &Branch| {
            [0.0, 0.25, 0.5, 0.75, 1.0].map(|fraction| {
                let (point, support) = (from + (to - from) * fraction, pieces.support(lane.piece));
                let t = support.foot(pieces.range(lane.piece), point);
                cross(direction, support.evaluate(t).0 - (point - support.start))
            })
        };
        let mut least = f64::INFINITY;
        for pair in branches.windows(2) {
            let (left, right) = (offsets(&pair[0]), offsets(&pair[1]));
            let gaps = [0, 1, 2, 3, 4].map(|i| left[i] - right[i]);
            if gaps.windows(2).any(|pair| pair[1] - pair[0] < -self.tolerance.clean_wedge()) {
                return None;
            }
            least = least.min(gaps[4] - gaps[0]);
        }
        Some(least)
    }

    /// Puts a lane for each branch in the place of `entry`, and gives the lanes.
    fn open(&mut self, entry: HalfEdge, branches: &[Branch], scope: Scope) -> Vec<HalfEdge> {
        let (pieces, nodes) = (&self.input.pieces, [entry, entry.twin()].map(|half| self.origin(half)));
        let (mut lanes, mut lane_of_curve) = (Vec::new(), FxHashMap::default());
        for &(branch, DirectedPiece { piece, forward }) in branches {
            let feet = nodes.map(|node| pieces.support(piece).foot(pieces.range(piece), self.nodes[node].point));
            let lane = HalfEdge::along(self.add_chain(piece, if forward { feet } else { [feet[1], feet[0]] }), forward);
            let sides = [self.is_filled(branch), self.is_filled(branch.twin())];
            let chain = &mut self.chains[lane.chain()];
            (chain.is_dirty, chain.is_filled) = (true, if forward { sides } else { [sides[1], sides[0]] });
            self.set_star(nodes[1], &[lane.twin(), branch]);
            lane_of_curve.extend(self.pieces(branch).map(|onward| (pieces.curve_id(onward.piece), lane)));
            lanes.push(lane);
        }
        // Each other piece stays with the copy of it that has a lane. Where all curves count, none may be lost.
        let others: Vec<_> =
            self.pieces(entry).filter(|piece| branches.iter().all(|branch| branch.1 != *piece)).collect();
        for other in others {
            let alike = || lanes.iter().find(|&&lane| self.share_support(other, self.lead(lane)));
            let any = lanes.last().filter(|_| scope == Scope::All);
            if let Some(&lane) = lane_of_curve.get(&pieces.curve_id(other.piece)).or_else(alike).or(any) {
                let (lead, rest) = (self.lead(lane), self.chains[lane.chain()].partners);
                self.chains[lane.chain()].partners = self.partners.prepend(other, lead, rest);
            }
        }
        let star: Vec<HalfEdge> = lanes.iter().copied().chain(self.star(entry).skip(1)).collect();
        self.set_star(nodes[0], &star);
        self.remove_chain(entry.chain());
        self.dissolved.insert(nodes[1]);
        lanes
    }
}
