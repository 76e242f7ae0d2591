//! Work in parts, on several threads with the feature `parallel`. The outcome never depends on their number.

use std::cell::Cell;
use std::ops::Range;

/// The size of one part, in edges: under a millisecond of work. Smaller parts would cost more to hand over than they
/// gain; larger ones would balance badly, and delay the checks of the budget.
const PART: usize = 2048;

thread_local! {
    /// The most threads that work started on this one may use.
    static MOST_THREADS: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// Runs `work` on this thread, and lets each operation that it calls use at most `count` threads, this one included.
///
/// The others come from rayon's pool, whose size is the limit otherwise. With a count of 1 or 0, or without the feature
/// `parallel`, the pool is not touched. Results are the same to the bit whatever the count.
///
/// ```
/// use curvesweep::{Shape, with_threads};
/// let disc = Shape::circle([0.0, 0.0], 1.0)?;
/// assert_eq!(with_threads(1, || disc.offset(1.0))?, disc.offset(1.0)?);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn with_threads<T>(count: usize, work: impl FnOnce() -> T) -> T {
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            MOST_THREADS.set(self.0);
        }
    }
    let _restore = Restore(MOST_THREADS.replace(count));
    work()
}

/// How many threads may share work that starts on this one.
#[cfg(feature = "parallel")]
fn thread_count() -> usize {
    // A forked child inherits the pool but not its threads, and would wait for them for ever.
    static POOL_OWNER: std::sync::OnceLock<u32> = std::sync::OnceLock::new();
    let is_forked = || cfg!(unix) && *POOL_OWNER.get_or_init(std::process::id) != std::process::id();
    if MOST_THREADS.get() <= 1 || is_forked() { 1 } else { rayon::current_num_threads().min(MOST_THREADS.get()) }
}

/// Whether work on this many edges would be shared among threads.
#[inline]
pub(crate) fn uses_threads(size: usize) -> bool {
    #[cfg(feature = "parallel")]
    return size >= 4 * PART && thread_count() > 1;
    #[cfg(not(feature = "parallel"))]
    (size, false).1
}

/// Does `work` on consecutive ranges of `0..count`, which together are about as much work as `size` edges. `take` gets
/// the outcomes in order, on the calling thread, each with the fraction then done. Its first error ends the work.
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
    if uses_threads(size) {
        return on_threads(parts, part, take);
    }
    let mut take = take;
    (0..parts).try_for_each(|index| take(index, part(index)))
}

/// Runs `in_order` on all threads. The others work ahead, and so does this one whenever the next outcome is not ready.
/// So `take` still checks the budget regularly, and little is wasted if it fails.
#[cfg(feature = "parallel")]
fn on_threads<T: Send, E>(
    parts: usize,
    part: impl Fn(usize) -> T + Sync,
    mut take: impl FnMut(usize, T) -> Result<(), E>,
) -> Result<(), E> {
    use std::sync::atomic::{AtomicUsize, Ordering};
    let (begun, threads) = (AtomicUsize::new(0), thread_count());
    let work = || Some(begun.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < parts).map(|i| (i, part(i)));
    rayon::in_place_scope(|scope| {
        let (sender, receiver) = std::sync::mpsc::sync_channel(4 * threads);
        for sender in std::iter::repeat_n(sender, threads.min(parts) - 1) {
            // Sending fails once the receiver has given up.
            scope.spawn(move |_| while work().is_some_and(|outcome| sender.send(outcome).is_ok()) {});
        }
        let (mut waiting, mut taken) = (Vec::from_iter((0..parts).map(|_| None)), 0);
        while taken < parts {
            // Nothing comes only if another thread has panicked, which the scope passes on.
            let Some((index, outcome)) = receiver.try_recv().ok().or_else(work).or_else(|| receiver.recv().ok()) else {
                break;
            };
            waiting[index] = Some(outcome);
            while let Some(outcome) = waiting.get_mut(taken).and_then(Option::take) {
                take(taken, outcome)?;
                taken += 1;
            }
        }
        Ok(())
    })
}

/// Does `work` on each of some parts, which together are about as much work as `size` edges. If several fail, any
/// one of their errors is returned.
#[inline]
pub(crate) fn try_for_each<T: Send, E: Send>(
    size: usize,
    mut parts: impl Iterator<Item = T>,
    work: impl Fn(T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    #[cfg(feature = "parallel")]
    if uses_threads(size) {
        use rayon::prelude::*;
        let parts: Vec<T> = parts.collect();
        // Below the pool's size, only the number of tasks bounds the number of threads.
        let threads = thread_count();
        let least = if threads < rayon::current_num_threads() { parts.len() / (threads + 1) + 1 } else { 1 };
        return parts.into_par_iter().with_min_len(least).try_for_each(&work);
    }
    let _ = size;
    parts.try_for_each(work)
}

/// Like [`try_for_each`], for work that cannot fail.
#[inline]
pub(crate) fn for_each<T: Send>(size: usize, parts: impl Iterator<Item = T>, work: impl Fn(T) + Sync) {
    let Ok(()) = try_for_each(size, parts, |part| {
        work(part);
        Ok::<(), std::convert::Infallible>(())
    });
}

/// Makes room for `count` more items that are sure to come. The system hands out fresh memory a page at a time, when it
/// is first written, which takes longer than to fill it. So all threads write to those pages first.
#[inline]
pub(crate) fn reserve<T: Send>(list: &mut Vec<T>, count: usize) {
    const PAGE: usize = 4096;
    const PAGES_IN_A_PART: usize = 64;
    list.reserve_exact(count);
    let in_a_page = (PAGE / size_of::<T>().max(1)).max(1);
    // A page costs as much as a dozen edges.
    let size = count / in_a_page * 12;
    if uses_threads(size) {
        for_each(size, list.spare_capacity_mut()[..count].chunks_mut(PAGES_IN_A_PART * in_a_page), |part| {
            part.iter_mut().step_by(in_a_page).for_each(|item| *item = std::mem::MaybeUninit::zeroed());
        });
    }
}
