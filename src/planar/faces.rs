//! The faces of the map, and the rule that says which of them a set of directed edges with open ends bounds.

use super::{HalfEdge, Membership, PlanarMap, Visit};

/// The face on the left of each half-edge. The unbounded one is number 0.
pub(crate) struct Faces {
    pub of_half: Vec<u32>,
    pub count: usize,
}

const UNKNOWN: u32 = u32::MAX;

impl PlanarMap<'_> {
    /// The tour enters each face across its outer cycle, and meets the cycles of its holes from within. So a cycle that
    /// is first met by crossing to it starts a new face, and any other belongs to the face that the tour is in.
    pub fn faces(&self) -> Faces {
        let (mut of_half, mut count, mut face) = (vec![UNKNOWN; self.links.len()], 1, 0);
        let mut label = |first: HalfEdge, face: u32| {
            let mut half = first;
            while of_half[half] == UNKNOWN {
                of_half[half] = face;
                half = self.next_clockwise(half.twin());
            }
            of_half[first]
        };
        for &Visit { half, crosses } in &self.tour {
            label(half, face);
            if crosses {
                face = label(half.twin(), count);
                count += u32::from(face == count);
            }
        }
        Faces { of_half, count: count as usize }
    }

    /// The half-edges that the tour crosses, from their left to their right, in order. It enters every face by one.
    pub fn crossed_by_tour(&self) -> impl Iterator<Item = HalfEdge> {
        self.tour.iter().filter(|visit| visit.crosses).map(|visit| visit.half)
    }

    /// Marks the material that directed edges bound, where they need not form closed contours.
    ///
    /// A *stray* chain, which has one face on both sides, fills that face and is set aside. If the rest leave each node
    /// as often as they arrive, they have winding numbers, and fill what they wind round positively. Otherwise they fill
    /// each face that one of them has on its left, which is the rule of Lee, Lee and Kim.
    pub fn fill_by_edges(&mut self) {
        let Faces { of_half, count } = self.faces();
        let is_stray = |half: HalfEdge| of_half[half] == of_half[half.twin()];
        let curves = self.chain_ids().flat_map(|chain| {
            self.pieces(HalfEdge::along(chain, true)).map(move |piece| HalfEdge::along(chain, piece.forward))
        });
        let mut surplus = vec![0_i32; self.nodes.len()];
        for half in curves.clone().filter(|&half| !is_stray(half)) {
            surplus[self.origin(half)] += 1;
            surplus[self.origin(half.twin())] -= 1;
        }
        let (is_balanced, mut is_filled) = (surplus.iter().all(|&count| count == 0), vec![false; count]);
        for half in curves.filter(|&half| is_stray(half) || !is_balanced) {
            is_filled[of_half[half] as usize] = of_half[half] != 0;
        }
        if is_balanced {
            // A stray chain is in every spanning tree, so the tour never crosses it.
            self.fill(Membership::positive());
        }
        for &Visit { half, .. } in &self.tour {
            self.chains[half.chain()].is_filled[half.origin_end()] |= is_filled[of_half[half] as usize];
        }
    }
}
