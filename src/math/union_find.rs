//! Disjoint sets of the numbers below a count. A set is named by its smallest member.

use crate::workspace::Scratch;

pub(crate) struct UnionFind {
    parents: Scratch<u32>,
}

impl UnionFind {
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    /// Adds the next number, in a set of its own, and gives it.
    pub fn add(&mut self) -> usize {
        let item = self.parents.len();
        self.parents.push(item as u32);
        item
    }

    #[inline]
    pub fn find(&mut self, mut item: usize) -> usize {
        while self.parents[item] as usize != item {
            self.parents[item] = self.parents[self.parents[item] as usize];
            item = self.parents[item] as usize;
        }
        item
    }

    /// Merges the sets of `a` and `b`. Returns whether they were apart.
    #[inline]
    pub fn unite(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b)] = a.min(b) as u32;
        a != b
    }
}
