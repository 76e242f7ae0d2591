//! Vertical strips of one width, for sorting roughly by x in linear time.

use super::signs::Ends;
use crate::math::{greater, lesser};

/// About one strip for each segment. However it rounds, a greater x never falls into an earlier strip.
pub(super) struct Strips {
    left: f64,
    density: f64,
    last: usize,
}

impl Strips {
    /// Strips that cover the segments, which must run forwards.
    pub fn over(segments: &[Ends]) -> Self {
        let (mut left, mut right) = (f64::MAX, f64::MIN);
        for [start, stop] in segments {
            (left, right) = (lesser(start.x, left), greater(stop.x, right));
        }
        Self { left, density: (segments.len() as f64 / (right - left)).min(f64::MAX), last: segments.len() }
    }

    pub fn count(&self) -> usize {
        self.last + 1
    }

    /// The strip that holds `x`. NaN falls into the first.
    #[inline]
    pub fn of(&self, x: f64) -> usize {
        (((x - self.left) * self.density) as u32 as usize).min(self.last)
    }
}

/// Replaces each count by the sum of those before it, and returns the sum of all.
pub(super) fn accumulate(counts: &mut [u32]) -> u32 {
    counts.iter_mut().fold(0, |total, count| total + std::mem::replace(count, total))
}
