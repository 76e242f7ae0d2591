//! Work in parts, on several threads with the feature `parallel`. The outcome never depends on their number.

use std::ops::Range;

/// About a millisecond of work, in edges.
const PART: usize = 4096;

/// Does `work` on consecutive ranges of `0..count`, which together are about as much work as `size` edges. `take` gets
/// the outcomes in order, on the calling thread, each with the share that is then done. Its first error ends the work.
#[inline]
pub(crate) fn in_order<T: Send, E>(
    count: usize,
    size: usize,
    work: impl Fn(Range<usize>) -> T + Sync,
    mut take: impl FnMut(T, f64) -> Result<(), E>,
) -> Result<(), E> {
    let parts = (size / PART).clamp(1, count.max(1));
    let part = |index: usize| work(count * index / parts..count * (index + 1) / parts);
    #[cfg(feature = "parallel")]
    if parts > 1 && rayon::current_num_threads() > 1 {
        use rayon::prelude::*;
        // In rounds, so that budgets are still looked at, and a failure wastes little.
        let round = 8 * rayon::current_num_threads();
        return (0..parts).step_by(round).try_for_each(|first| {
            let outcomes: Vec<T> =
                (first..parts.min(first + round)).into_par_iter().with_max_len(1).map(part).collect();
            outcomes
                .into_iter()
                .zip(first + 1..)
                .try_for_each(|(outcome, done)| take(outcome, done as f64 / parts as f64))
        });
    }
    (0..parts).try_for_each(|index| take(part(index), (index + 1) as f64 / parts as f64))
}
