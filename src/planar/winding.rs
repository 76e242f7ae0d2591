//! Winding numbers, counted along the tour, and the rules that say which of them are material.

use super::{PartnerId, PlanarMap, Visit};
use crate::shape::FillRule;
use smallvec::SmallVec;

/// Keeps winding numbers along a path through the plane that starts outside everything.
pub(crate) trait WindingCounter {
    /// The path crosses a curve of an operand: from its right to its left if `step` is 1, the other way if it is −1.
    fn cross(&mut self, operand: usize, step: i32);
    /// Whether the path is now in material.
    fn is_filled(&self) -> bool;
}

impl PlanarMap<'_> {
    /// Marks each side of each chain as material or not.
    pub fn fill(&mut self, mut counter: impl WindingCounter) {
        let (mut is_filled, step) = (counter.is_filled(), |forward: bool| if forward { -1 } else { 1 });
        for &Visit { half, crosses } in &self.tour {
            let chain = &mut self.chains[half.chain()];
            chain.is_filled[half.origin_end()] = is_filled;
            if crosses {
                counter.cross(chain.operand as usize, step(half.is_forward()));
                if chain.partners != PartnerId::NONE {
                    for partner in self.pieces(half).skip(1) {
                        counter.cross(self.input.operand_of(partner.piece), step(partner.forward));
                    }
                }
                is_filled = counter.is_filled();
            }
        }
    }
}

/// Which points a Boolean operation keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Those in any operand.
    Union,
    /// Those in all operands.
    Intersection,
    /// Those in the first operand and in no other.
    Difference,
    /// Those in an odd number of operands.
    Xor,
}

/// The winding counter of a Boolean operation: it knows which operands hold the current point.
pub(crate) struct Membership {
    operation: Operation,
    windings: SmallVec<[(i32, FillRule); 4]>,
    holders: usize,
}

impl Membership {
    pub fn new(operation: Operation, fills: impl IntoIterator<Item = FillRule>) -> Self {
        Self { operation, windings: fills.into_iter().map(|fill| (0, fill)).collect(), holders: 0 }
    }

    /// For one operand, whose material is where it winds positively.
    pub fn positive() -> Self {
        Self::new(Operation::Union, [FillRule::Positive])
    }
}

impl WindingCounter for Membership {
    #[inline]
    fn cross(&mut self, operand: usize, step: i32) {
        let (winding, fill) = &mut self.windings[operand];
        self.holders = self.holders + usize::from(fill.holds(*winding + step)) - usize::from(fill.holds(*winding));
        *winding += step;
    }

    #[inline]
    fn is_filled(&self) -> bool {
        match self.operation {
            Operation::Union => self.holders > 0,
            Operation::Intersection => self.holders > 0 && self.holders == self.windings.len(),
            Operation::Difference => self.holders == 1 && self.windings[0].1.holds(self.windings[0].0),
            Operation::Xor => self.holders % 2 == 1,
        }
    }
}
