//! A bound on the work of exact algebra, whose cost the size of its input does not foretell.

use crate::error::{ErrorKind, Result};
use crate::limits::MAX_ALGEBRA_MEGASTEPS;
use std::cell::Cell;

/// Counts operations on machine words, so that a refusal does not depend on the machine.
#[derive(Default)]
pub(crate) struct Effort {
    spent: Cell<u64>,
}

impl Effort {
    pub fn spend(&self, words: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(words as u64));
        if self.spent.get() > MAX_ALGEBRA_MEGASTEPS as u64 * 1_000_000 {
            let what = "million steps of exact algebra; lower the degree, or write the coefficients with fewer digits";
            return Err(ErrorKind::LimitExceeded { what, limit: MAX_ALGEBRA_MEGASTEPS }.into());
        }
        Ok(())
    }
}
