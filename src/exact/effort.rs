//! A bound on the work of exact algebra, whose cost the size of its input does not foretell.

use crate::budget::{Budget, Limits};
use crate::error::{ErrorKind, Result};
use crate::limits::MAX_ALGEBRA_MEGASTEPS;
use std::cell::Cell;

/// Operations on machine words between two looks at the caller's limits: about a millisecond.
const MEGASTEP: u64 = 1_000_000;

/// Counts operations on machine words, so that a refusal does not depend on the machine, and holds the work to the
/// caller's time limit and observer.
#[derive(Default)]
pub(crate) struct Effort {
    spent: Cell<u64>,
    limits: Limits,
}

impl Effort {
    /// Starts the clock, and takes the first look at the limits.
    pub fn new(limits: &Limits) -> Result<Self> {
        let limits = limits.started();
        Budget::new(&limits).step()?;
        Ok(Self { spent: Cell::new(0), limits })
    }

    /// A count of its own under the same limits. Work whose result is cached takes one, so that a refusal does not
    /// depend on what was cached before.
    pub fn separate(&self) -> Self {
        Self { spent: Cell::new(0), limits: self.limits.clone() }
    }

    pub fn spend(&self, words: usize) -> Result<()> {
        let before = self.spent.replace(self.spent.get().saturating_add(words as u64));
        if self.spent.get() > MAX_ALGEBRA_MEGASTEPS as u64 * MEGASTEP {
            let what = "million steps of exact algebra; lower the degree, or write the coefficients with fewer digits";
            return Err(ErrorKind::LimitExceeded { what, limit: MAX_ALGEBRA_MEGASTEPS }.into());
        }
        if before / MEGASTEP == self.spent.get() / MEGASTEP { Ok(()) } else { Budget::new(&self.limits).step() }
    }
}
