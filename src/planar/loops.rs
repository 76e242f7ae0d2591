//! Traces the half-edges that have material on their left only into simple loops, and gives each hole to its face.

use super::{ChainId, HalfEdge, PlanarMap, Role, Roles};
use crate::monotone::PieceId;
use crate::workspace::{Scratch, reusable};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The boundary of the material.
pub(crate) struct Loops {
    pub halves: Scratch<HalfEdge>,
    /// Each outer loop and then its holes, in the order of the input, which a result that is fed back therefore keeps.
    pub all: Scratch<Loop>,
    pub roles: Roles,
}

pub(crate) struct Loop {
    pub halves: Range<usize>,
    pub is_outer: bool,
    /// The loop just around it.
    parent: u32,
    /// The least rank of its half-edges, and that of its face's outer loop.
    rank: Rank,
    face: Rank,
}

/// A place in the input: a piece, and a parameter of its support in a form that can be sorted. The chain tells apart
/// places that this rounds together, so that a rank can name a face.
pub(crate) type Rank = (PieceId, u32, ChainId);

reusable!(Loop);

const NONE: u32 = u32::MAX;
/// The parent of a loop that the tour has not crossed yet.
const UNKNOWN: u32 = u32::MAX - 1;

impl PlanarMap<'_> {
    /// Where in the input the chain of a half-edge starts.
    #[inline]
    pub fn rank(&self, half: HalfEdge) -> Rank {
        let chain = &self.chains[half.chain()];
        (chain.pieces[0], (chain.range[0] * f64::from(u32::MAX)) as u32, half.chain())
    }

    pub fn loops(&self) -> Loops {
        let bounds_material = |half: HalfEdge| self.is_filled(half) && !self.is_filled(half.twin());
        let boundary: Scratch<HalfEdge> = self
            .chain_ids()
            .map(|chain| HalfEdge::along(chain, self.chains[chain].is_filled[0]))
            .filter(|&half| bounds_material(half))
            .collect();
        let roles = self.roles(boundary.iter().copied());
        // Turning through the material keeps faces that touch at a node apart.
        let successor =
            |half: HalfEdge| self.star(self.next_clockwise(half.twin())).find(|&next| !self.is_filled(next.twin()));
        let junction = |half| Some(self.origin(half)).filter(|&node| roles.at(node) == Role::Junction);
        let (mut halves, mut all) = (Scratch::with_capacity(boundary.len()), Scratch::<Loop>::new());
        let (mut loop_of, mut tracer) = (Scratch::filled(NONE, self.chains.len()), Tracer::default());
        for &first in &boundary {
            if loop_of[first.chain()] != NONE {
                continue;
            }
            let cycle = std::iter::successors(Some(first), |&half| successor(half).filter(|&next| next != first));
            tracer.split(
                cycle.take(boundary.len()),
                |half| junction(half).map(|node| node.index()),
                |own| {
                    own.iter().for_each(|half| loop_of[half.chain()] = all.len() as u32);
                    let rank = own.iter().map(|&half| self.rank(half)).fold(self.rank(own[0]), Rank::min);
                    let range = halves.len()..halves.len() + own.len();
                    all.push(Loop { halves: range, is_outer: true, parent: UNKNOWN, rank, face: rank });
                    halves.extend_from_slice(own);
                },
            );
        }
        debug_assert_eq!(halves.len(), boundary.len(), "each half-edge of the boundary is in one loop");
        if all.len() > 1 {
            self.nest(&mut all, &loop_of);
            all.sort_unstable_by_key(|ring| (ring.face, !ring.is_outer, ring.rank));
        }
        Loops { halves, all, roles }
    }

    /// Tells outer loops from holes, and finds the face of each hole. Loops do not cross, so the tour leaves them in the
    /// reverse of the order in which it enters them.
    fn nest(&self, loops: &mut [Loop], loop_of: &[u32]) {
        let mut innermost = NONE;
        for half in self.crossed_by_tour() {
            let crossed = loop_of[half.chain()];
            if crossed == NONE {
                continue;
            }
            if loops[crossed as usize].parent == UNKNOWN {
                let around = loops.get(innermost as usize).map(|outer| outer.face).filter(|_| self.is_filled(half));
                let ring = &mut loops[crossed as usize];
                (ring.parent, ring.is_outer, ring.face) = (innermost, around.is_none(), around.unwrap_or(ring.face));
            }
            innermost = if innermost == crossed { loops[crossed as usize].parent } else { crossed };
        }
        debug_assert!(loops.iter().all(|ring| ring.parent != UNKNOWN), "the tour crosses every loop");
    }
}

/// Splits closed walks into simple loops.
#[derive(Default)]
pub(crate) struct Tracer {
    walk: Scratch<HalfEdge>,
    /// The place in the walk at which each junction was last left.
    left_at: FxHashMap<usize, usize>,
}

impl Tracer {
    /// Follows a closed walk, and reports a loop whenever it comes back to a junction that it has passed, and at its end.
    /// `junction` names the origin of a half-edge, unless the walk is sure to pass that only once.
    #[inline]
    pub fn split(
        &mut self,
        cycle: impl Iterator<Item = HalfEdge>,
        junction: impl Fn(HalfEdge) -> Option<usize>,
        mut report: impl FnMut(&[HalfEdge]),
    ) {
        for half in cycle {
            if let Some(node) = junction(half) {
                let is_open = |&place: &usize| self.walk.get(place).is_some_and(|&old| junction(old) == Some(node));
                if let Some(start) = self.left_at.get(&node).copied().filter(is_open) {
                    report(&self.walk[start..]);
                    self.walk.truncate(start);
                }
                self.left_at.insert(node, self.walk.len());
            }
            self.walk.push(half);
        }
        report(&self.walk);
        self.walk.clear();
    }
}
