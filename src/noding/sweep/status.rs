//! The status of the sweep: a list from the bottom up, with a treap over it for searching.
//!
//! The list is the truth. No comparison is ever assumed to be consistent with it.

use crate::ids::ids;

ids! {
    /// A place in the list. It stays valid until it is removed.
    Slot,
}

const DOWN: usize = 0;
const UP: usize = 1;
const NEARBY: usize = 3;

#[derive(Clone, Copy)]
struct Node {
    neighbours: [Slot; 2],
    children: [Slot; 2],
    parent: Slot,
    priority: u32,
}

pub(super) struct Status<T> {
    nodes: Vec<Node>,
    items: Vec<T>,
    root: Slot,
    bottom: Slot,
    /// Removed nodes, linked through `parent`.
    free: Slot,
    random: u64,
}

impl<T> Status<T> {
    pub fn with_capacity(capacity: usize) -> Self {
        let (nodes, items) = (Vec::with_capacity(capacity), Vec::with_capacity(capacity));
        Self { nodes, items, root: Slot::NONE, bottom: Slot::NONE, free: Slot::NONE, random: 0 }
    }

    #[inline]
    pub fn below(&self, slot: Slot) -> Option<Slot> {
        self.nodes[slot].neighbours[DOWN].some()
    }

    /// The slot above `slot`, or with none given, the lowest.
    #[inline]
    pub fn above(&self, slot: Option<Slot>) -> Option<Slot> {
        slot.map_or(self.bottom, |slot| self.nodes[slot].neighbours[UP]).some()
    }

    /// Like `search`, but first looks a few steps around `hint`. In hatching and nested outlines the answer is there.
    #[inline]
    pub fn search_near(&self, hint: Option<Slot>, is_below: impl Fn(&T) -> bool) -> Option<Slot> {
        if let Some(mut slot) = hint {
            let upwards = is_below(&self.items[slot]);
            for _ in 0..NEARBY {
                match self.nodes[slot].neighbours[usize::from(upwards)].some() {
                    Some(next) if is_below(&self.items[next]) == upwards => slot = next,
                    next => return if upwards { Some(slot) } else { next },
                }
            }
        }
        self.search(is_below)
    }

    /// The highest slot whose item `is_below`, by bisection.
    #[inline]
    pub fn search(&self, is_below: impl Fn(&T) -> bool) -> Option<Slot> {
        let (mut found, mut next) = (None, self.root);
        while let Some(slot) = next.some() {
            let is_below = is_below(&self.items[slot]);
            found = if is_below { Some(slot) } else { found };
            next = self.nodes[slot].children[usize::from(is_below)];
        }
        found
    }

    pub fn swap(&mut self, a: Slot, b: Slot) {
        self.items.swap(a.index(), b.index());
    }

    /// Inserts just above `lower`, or with none given, at the bottom.
    pub fn insert(&mut self, lower: Option<Slot>, item: T) -> Slot {
        let upper = self.above(lower);
        let neighbours = [lower, upper].map(|slot| slot.unwrap_or(Slot::NONE));
        // Of two neighbours, one has no child on the side that faces the other.
        let has_room = lower.is_some_and(|lower| self.nodes[lower].children[UP] == Slot::NONE);
        let (parent, side) = if has_room { (neighbours[DOWN], UP) } else { (neighbours[UP], DOWN) };
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let node = Node { neighbours, children: [Slot::NONE; 2], parent, priority: (self.random >> 32) as u32 };
        let slot = self.allocate(node, item);
        self.link(lower, Some(slot));
        self.link(Some(slot), upper);
        match parent.some() {
            Some(parent) => self.nodes[parent].children[side] = slot,
            None => self.root = slot,
        }
        while self.nodes[slot].parent.some().is_some_and(|parent| self.nodes[parent].priority < node.priority) {
            self.lift(slot);
        }
        slot
    }

    pub fn remove(&mut self, slot: Slot) {
        let heir = loop {
            match self.nodes[slot].children {
                [Slot::NONE, only] | [only, Slot::NONE] => break only,
                [a, b] => self.lift(if self.nodes[a].priority > self.nodes[b].priority { a } else { b }),
            }
        };
        self.replace_child(slot, heir);
        let [lower, upper] = self.nodes[slot].neighbours;
        self.link(lower.some(), upper.some());
        self.nodes[slot].parent = std::mem::replace(&mut self.free, slot);
    }

    fn allocate(&mut self, node: Node, item: T) -> Slot {
        let Some(slot) = self.free.some() else {
            self.nodes.push(node);
            self.items.push(item);
            return Slot::new(self.nodes.len() - 1);
        };
        self.free = self.nodes[slot].parent;
        (self.nodes[slot], self.items[slot]) = (node, item);
        slot
    }

    #[inline]
    fn link(&mut self, lower: Option<Slot>, upper: Option<Slot>) {
        *lower.map_or(&mut self.bottom, |lower| &mut self.nodes[lower].neighbours[UP]) = upper.unwrap_or(Slot::NONE);
        if let Some(upper) = upper {
            self.nodes[upper].neighbours[DOWN] = lower.unwrap_or(Slot::NONE);
        }
    }

    /// Hangs `new` where `old` hangs.
    #[inline]
    fn replace_child(&mut self, old: Slot, new: Slot) {
        let parent = self.nodes[old].parent;
        match parent.some() {
            Some(parent) => {
                let children = &mut self.nodes[parent].children;
                children[usize::from(children[UP] == old)] = new;
            }
            None => self.root = new,
        }
        if let Some(new) = new.some() {
            self.nodes[new].parent = parent;
        }
    }

    /// Rotates a node above its parent.
    fn lift(&mut self, slot: Slot) {
        let parent = self.nodes[slot].parent;
        let side = usize::from(self.nodes[parent].children[UP] == slot);
        let inner = self.nodes[slot].children[1 - side];
        self.replace_child(parent, slot);
        self.nodes[parent].children[side] = inner;
        if let Some(inner) = inner.some() {
            self.nodes[inner].parent = parent;
        }
        self.nodes[slot].children[1 - side] = parent;
        self.nodes[parent].parent = slot;
    }
}

impl<T> std::ops::Index<Slot> for Status<T> {
    type Output = T;

    #[inline]
    fn index(&self, slot: Slot) -> &T {
        &self.items[slot]
    }
}

impl<T> std::ops::IndexMut<Slot> for Status<T> {
    #[inline]
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.items[slot]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searching_and_walking_agree_after_insertions_and_removals() {
        let mut status = Status::with_capacity(0);
        for value in (0..500).map(|i| i * 211 % 500) {
            status.insert(status.search_near(status.above(None), |&other| other < value), value);
        }
        for value in (0..500).map(|i| i * 37 % 500).filter(|value| value % 3 != 0) {
            status.remove(status.search(|&other| other <= value).unwrap());
        }
        let slots = std::iter::successors(status.above(None), |&slot| status.above(Some(slot)));
        assert!(slots.map(|slot| status[slot]).eq((0..500).step_by(3)));
    }
}
