//! Gathers the warnings of one file.

use crate::error::Error;
use crate::io::{Remedy, Warning};
use crate::math::Point;
use std::collections::BTreeMap;

/// So many faults are named with their places. The rest are counted.
const NAMED_FAULTS: usize = 10;

#[derive(Clone, Default)]
pub(in crate::io) struct Notes {
    skipped: BTreeMap<String, usize>,
    simplified: BTreeMap<&'static str, usize>,
    /// The count, the first place and the remedies of each assumption.
    assumed: BTreeMap<String, (usize, Point, Vec<Remedy>)>,
    /// Each with what it has cost.
    faults: Vec<(Error, &'static str)>,
}

impl Notes {
    /// Counts something that is left out.
    pub fn skip(&mut self, what: &str) {
        *self.skipped.entry(what.into()).or_default() += 1;
    }

    /// Counts something that is taken in a simpler form.
    pub fn simplify(&mut self, what: &'static str) {
        *self.simplified.entry(what).or_default() += 1;
    }

    /// Counts a choice that the reader had to make.
    pub fn assume(&mut self, what: impl Into<String>, at: Point, remedies: impl IntoIterator<Item = Remedy>) {
        self.assumed.entry(what.into()).or_insert_with(|| (0, at, remedies.into_iter().collect())).0 += 1;
    }

    /// Records a bad value or element. Finding its place takes time, so `error` is called only if it will be named.
    pub fn fault(&mut self, cost: &'static str, error: impl FnOnce() -> Error) {
        if self.faults.len() < NAMED_FAULTS {
            self.faults.push((error(), cost));
        } else {
            self.skip("further bad value or element");
        }
    }

    pub fn first_fault(&self) -> Option<&Error> {
        self.faults.first().map(|(error, _)| error)
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        let invalid =
            self.faults.into_iter().map(|(error, cost)| Warning::Invalid { what: format!("{error}; {cost}") });
        let skipped = self.skipped.into_iter().map(|(what, count)| Warning::Skipped { what, count });
        let simplified = self.simplified.into_iter().map(|(it, count)| Warning::Simplified { what: it.into(), count });
        let assumption = |(what, (count, at, remedies))| Warning::Assumed { what, count, at: Some(at), remedies };
        invalid.chain(skipped).chain(simplified).chain(self.assumed.into_iter().map(assumption)).collect()
    }
}
