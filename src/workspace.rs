//! Each thread's store of emptied vectors, so that a loop of small operations allocates little more than its results.

use crate::parallel;
use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::thread::LocalKey;

/// Vectors up to this size are kept without being counted. Together they make a few megabytes at most.
const SMALL_BYTES: usize = 1 << 15;
/// For all larger ones together. It is enough for some twenty thousand curves, and fresh pages cost a third of the time.
const LARGE_BYTES: usize = 1 << 24;
const MOST_KEPT_OF_A_TYPE: usize = 8;

thread_local!(static ROOM_FOR_LARGE: Cell<usize> = const { Cell::new(LARGE_BYTES) });

/// A stack of emptied vectors.
pub(crate) struct Store<T> {
    vectors: [Cell<Vec<T>>; MOST_KEPT_OF_A_TYPE],
    count: Cell<usize>,
}

impl<T> Store<T> {
    pub const fn new() -> Self {
        Self { vectors: [const { Cell::new(Vec::new()) }; MOST_KEPT_OF_A_TYPE], count: Cell::new(0) }
    }

    #[inline]
    fn pop(&self) -> Vec<T> {
        let Some(last) = self.vectors.get(self.count.get().wrapping_sub(1)) else { return Vec::new() };
        self.count.set(self.count.get() - 1);
        last.take()
    }

    /// Tells whether there was room.
    #[inline]
    fn push(&self, vector: &mut Vec<T>) -> bool {
        let Some(free) = self.vectors.get(self.count.get()) else { return false };
        self.count.set(self.count.get() + 1);
        // What a free place holds has no memory to free.
        std::mem::forget(free.replace(std::mem::take(vector)));
        true
    }
}

/// A type whose vectors the workspace keeps. See [`reusable`].
pub(crate) trait Reusable: Send + Sized + 'static {
    fn store() -> &'static LocalKey<Store<Self>>;
}

/// Gives each of some types its store.
macro_rules! reusable {
    ($($type:ty),* $(,)?) => {$(
        impl $crate::workspace::Reusable for $type {
            #[inline]
            fn store() -> &'static std::thread::LocalKey<$crate::workspace::Store<Self>> {
                use $crate::workspace::Store;
                thread_local!(static STORE: Store<$type> = const { Store::new() });
                &STORE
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
        let scratch = Self(T::store().try_with(Store::pop).unwrap_or_default());
        if scratch.bytes() > SMALL_BYTES {
            ROOM_FOR_LARGE.set(ROOM_FOR_LARGE.get() + scratch.bytes());
        }
        scratch
    }

    /// For a vector that is seldom needed. It borrows nothing until [`Scratch::prepare`] is called.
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

    /// Gives back its spare room, unless it is small enough for the workspace, where that room is of use.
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

    /// For items that are sure to come.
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
        // While a thread ends there is no store, and the vector is simply freed.
        if T::store().try_with(|store| store.push(&mut self.0)) == Ok(true) && bytes > SMALL_BYTES {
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
