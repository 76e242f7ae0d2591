//! Each thread's pool of emptied vectors, so that a loop of small operations allocates little more than its results.
//!
//! Code borrows a vector as a [`Scratch`], which always starts empty. What a thread keeps between calls is bounded.

use crate::parallel;
use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::thread::LocalKey;

/// Vectors up to this size are kept without being counted. Together they make a few megabytes at most; a larger size
/// would let that grow, and a smaller one would add bookkeeping to small jobs.
const SMALL_BYTES: usize = 1 << 15;
/// The most that a thread keeps in all larger vectors together: enough for some twenty thousand curves. Beyond it a job
/// pays for fresh pages, about a third of its time; more would be memory held idle.
const LARGE_BYTES: usize = 1 << 24;
/// The most vectors of one type that are kept. A job that needs more at once allocates the rest.
const MOST_KEPT_OF_A_TYPE: usize = 8;

thread_local!(static ROOM_FOR_LARGE: Cell<usize> = const { Cell::new(LARGE_BYTES) });

/// A stack of emptied vectors.
pub(crate) struct Pool<T> {
    vectors: [Cell<Vec<T>>; MOST_KEPT_OF_A_TYPE],
    count: Cell<usize>,
}

impl<T> Pool<T> {
    pub const fn new() -> Self {
        Self { vectors: [const { Cell::new(Vec::new()) }; MOST_KEPT_OF_A_TYPE], count: Cell::new(0) }
    }

    #[inline]
    fn pop(&self) -> Vec<T> {
        let Some(last) = self.vectors.get(self.count.get().wrapping_sub(1)) else { return Vec::new() };
        self.count.set(self.count.get() - 1);
        last.take()
    }

    /// Takes the vector, if there is room. Returns whether there was.
    #[inline]
    fn push(&self, vector: &mut Vec<T>) -> bool {
        let Some(free) = self.vectors.get(self.count.get()) else { return false };
        self.count.set(self.count.get() + 1);
        // A free place holds a vector with no memory, so there is nothing to drop.
        std::mem::forget(free.replace(std::mem::take(vector)));
        true
    }
}

/// A type whose vectors the workspace keeps. See [`reusable`].
pub(crate) trait Reusable: Send + Sized + 'static {
    fn pool() -> &'static LocalKey<Pool<Self>>;
}

/// Gives each of some types its pool.
macro_rules! reusable {
    ($($type:ty),* $(,)?) => {$(
        impl $crate::workspace::Reusable for $type {
            #[inline]
            fn pool() -> &'static std::thread::LocalKey<$crate::workspace::Pool<Self>> {
                use $crate::workspace::Pool;
                thread_local!(static POOL: Pool<$type> = const { Pool::new() });
                &POOL
            }
        }
    )*};
}

pub(crate) use reusable;

reusable!(u32, u64, [u32; 2], std::ops::Range<u32>, std::ops::Range<usize>, f64, [bool; 2]);

/// A vector that is borrowed from the workspace, and goes back when it is dropped.
pub(crate) struct Scratch<T: Reusable>(Vec<T>);

impl<T: Reusable> Scratch<T> {
    #[inline]
    pub fn new() -> Self {
        let scratch = Self(T::pool().try_with(Pool::pop).unwrap_or_default());
        if scratch.bytes() > SMALL_BYTES {
            ROOM_FOR_LARGE.set(ROOM_FOR_LARGE.get() + scratch.bytes());
        }
        scratch
    }

    /// An empty vector that is seldom needed. It borrows nothing until [`Scratch::prepare`] is called.
    #[inline]
    pub fn idle() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub fn prepare(&mut self) {
        if self.0.capacity() == 0 {
            *self = Self::new();
        }
    }

    /// Frees its spare capacity, unless it is small enough for the pool, where that capacity is of use.
    #[inline]
    pub fn trim(&mut self) {
        if self.bytes() > LARGE_BYTES {
            self.shrink_to_fit();
        }
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<T>()
    }

    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut scratch = Self::new();
        scratch.reserve_exact(capacity);
        scratch
    }

    /// Like `with_capacity`, for items that are sure to come: their pages are [touched](parallel::reserve) at once.
    #[inline]
    pub fn with_room(count: usize) -> Self {
        let mut scratch = Self::new();
        parallel::reserve(&mut scratch, count);
        scratch
    }

    #[inline]
    pub fn filled(value: T, count: usize) -> Self
    where
        T: Clone,
    {
        let mut scratch = Self::with_room(count);
        scratch.resize(count, value);
        scratch
    }
}

impl<T: Reusable> Default for Scratch<T> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Reusable> Drop for Scratch<T> {
    #[inline]
    fn drop(&mut self) {
        let bytes = self.bytes();
        if bytes == 0 || (bytes > SMALL_BYTES && bytes > ROOM_FOR_LARGE.get()) {
            return;
        }
        self.0.clear();
        // While a thread ends there is no pool, and the vector is simply freed.
        if T::pool().try_with(|pool| pool.push(&mut self.0)) == Ok(true) && bytes > SMALL_BYTES {
            ROOM_FOR_LARGE.set(ROOM_FOR_LARGE.get() - bytes);
        }
    }
}

impl<T: Reusable> Deref for Scratch<T> {
    type Target = Vec<T>;

    #[inline]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T: Reusable> DerefMut for Scratch<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<T: Reusable> FromIterator<T> for Scratch<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut scratch = Self::new();
        scratch.extend(items);
        scratch
    }
}

impl<'a, T: Reusable> IntoIterator for &'a Scratch<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<'a, T: Reusable> IntoIterator for &'a mut Scratch<T> {
    type Item = &'a mut T;
    type IntoIter = std::slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}
