//! Hides the wait for memory on large input.
//!
//! The sweep meets curves in no order that they could be stored in, and would wait for each in turn. Reading a batch
//! ahead in a tight loop lets the processor wait for all of them at once.

/// Items read ahead at a time.
pub(super) const BATCH: usize = 128;

/// Reads the values, which brings what lies beside them into the cache.
#[inline]
pub(super) fn prefetch(values: impl Iterator<Item = f64>) {
    std::hint::black_box(values.fold(0, |bits, value| bits ^ value.to_bits()));
}
