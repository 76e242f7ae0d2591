//! The tour: one closed path through the plane that passes along the left of every half-edge.
//!
//! It starts outside everything and goes round a spanning tree of each connected component, crossing the chains that are
//! not in the tree. Whatever can be counted along a path, such as windings, takes one pass over the tour and one
//! counter, however many operands there are.

use super::{ChainId, HalfEdge, PlanarMap};
use crate::workspace::{Scratch, reusable};

/// The tour stands on the left of a half-edge. It then crosses it, or else follows it to its end.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub half: HalfEdge,
    pub crosses: bool,
}

/// Says that two half-edges have the same face on their left. That is how the tour gets from one component to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Anchor {
    /// `NONE` stands for the unbounded face.
    pub from: HalfEdge,
    pub to: HalfEdge,
}

/// A component whose tour starts at `entry`, and goes on at `resume` if it has begun.
#[derive(Clone, Copy)]
struct Detour {
    entry: HalfEdge,
    resume: Option<HalfEdge>,
}

reusable!(Visit, Anchor, Detour, ChainId, bool);

/// Flags of a chain: the tour has passed one of its sides, it is in the spanning tree, and anchors lead away from its
/// forward half-edge. The next bit says the same of the backward one.
const PASSED: u8 = 1;
const IN_TREE: u8 = 2;
const ANCHORED: u8 = 4;

impl PlanarMap<'_> {
    /// Finds the tour. Each component needs exactly one anchor, from the face around it.
    ///
    /// Tells whether the map is planar, which it is if the tour reaches every chain, and crosses chains back in the
    /// reverse of the order in which it first crossed them.
    #[must_use]
    pub fn find_tour(&mut self, anchors: &mut [Anchor]) -> bool {
        anchors.sort_unstable();
        let mut marks = Scratch::filled(0_u8, self.chains.len());
        let bounded = anchors.iter().filter_map(|anchor| anchor.from.some());
        bounded.for_each(|from| marks[from.chain()] |= ANCHORED << from.origin_end());
        let detours_from = |half: HalfEdge| {
            let own = anchors[anchors.partition_point(|anchor| anchor.from < half)..].iter();
            own.take_while(move |anchor| anchor.from == half).map(|anchor| Detour { entry: anchor.to, resume: None })
        };
        let mut detours: Scratch<Detour> = detours_from(HalfEdge::NONE).collect();
        let mut is_reached = Scratch::filled(false, self.nodes.len());
        // A stack of the chains that have been crossed once, above an entry that is none.
        let (mut crossed, mut depth) = (Scratch::filled(ChainId::NONE, self.chains.len() + 2), 0);
        let (mut tour, mut is_nested) = (Scratch::with_room(self.links.len()), true);
        while let Some(Detour { entry, resume }) = detours.pop() {
            is_reached[self.origin(entry)] = true;
            let mut half = resume.unwrap_or(entry);
            loop {
                let mark = &mut marks[half.chain()];
                if *mark & ANCHORED << half.origin_end() != 0 {
                    *mark ^= ANCHORED << half.origin_end();
                    detours.push(Detour { entry, resume: Some(half) });
                    detours.extend(detours_from(half));
                    break;
                }
                // The cases follow no pattern, so they are told apart by arithmetic and not by branches.
                let leads_to_new_node = !std::mem::replace(&mut is_reached[self.origin(half.twin())], true);
                let is_again = *mark & PASSED != 0;
                *mark |= PASSED | (IN_TREE * u8::from(leads_to_new_node));
                let crosses = *mark & IN_TREE == 0;
                is_nested &= !(crosses & is_again) | (crossed[depth] == half.chain());
                crossed[depth + 1] = half.chain();
                depth = (depth + usize::from(crosses & !is_again)).saturating_sub(usize::from(crosses & is_again));
                tour.push(Visit { half, crosses });
                half = self.next_clockwise(if crosses { half } else { half.twin() });
                if half == entry {
                    break;
                }
            }
        }
        self.tour = tour;
        is_nested && self.tour.len() == 2 * self.chain_ids().count()
    }
}
