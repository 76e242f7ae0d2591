//! Work in parts, on several threads with the feature `parallel`. The outcome never depends on their number.

use std::ops::Range;

/// Under a millisecond of work, in edges.
const PART: usize = 2048;

/// Whether work on this many edges would be shared among threads.
#[inline]
pub(crate) fn is_shared(size: usize) -> bool {
    #[cfg(feature = "parallel")]
    return size >= 4 * PART && rayon::current_num_threads() > 1;
    #[cfg(not(feature = "parallel"))]
    (size, false).1
}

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
    let take = |index: usize, outcome: T| take(outcome, (index + 1) as f64 / parts as f64);
    #[cfg(feature = "parallel")]
    if is_shared(size) {
        return in_rounds(parts, part, take);
    }
    let mut take = take;
    (0..parts).try_for_each(|index| take(index, part(index)))
}

/// Each round is taken while the next is worked on. Budgets are thus still looked at, and a failure wastes little.
#[cfg(feature = "parallel")]
fn in_rounds<T: Send, E>(
    parts: usize,
    part: impl Fn(usize) -> T + Sync,
    mut take: impl FnMut(usize, T) -> Result<(), E>,
) -> Result<(), E> {
    use rayon::prelude::*;
    let (round, mut ready) = (4 * rayon::current_num_threads(), Vec::new());
    for first in (0..parts + round).step_by(round) {
        let (mut taken, indices) = (std::mem::take(&mut ready).into_iter(), first..parts.min(first + round));
        rayon::in_place_scope(|scope| {
            scope
                .spawn(|_| ready = indices.into_par_iter().with_max_len(1).map(|index| (index, part(index))).collect());
            taken.try_for_each(|(index, outcome)| take(index, outcome))
        })?;
    }
    Ok(())
}

/// Changes each of some lists that together hold `size` items.
#[inline]
pub(crate) fn for_each<'a, T: Send + 'a>(
    size: usize,
    lists: impl Iterator<Item = &'a mut [T]>,
    change: impl Fn(&mut [T]) + Sync,
) {
    #[cfg(feature = "parallel")]
    if is_shared(size) {
        use rayon::prelude::*;
        return lists.collect::<Vec<_>>().into_par_iter().for_each(&change);
    }
    let _ = size;
    lists.for_each(change);
}
