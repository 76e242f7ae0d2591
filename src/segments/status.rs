//! The status of the sweep: the segments on the sweep line, from the bottom up. It is a linked list with an AVL tree
//! over it, so that every step takes O(log n) at worst.

use super::events::SegmentId;
use super::signs::Ends;
use crate::ids::ids;
use crate::math::Point;
use std::cmp::Ordering;

ids! {
    /// A place in the list. It stays valid until it is removed.
    Slot,
}

pub(super) const DOWN: usize = 0;
pub(super) const UP: usize = 1;
/// A node that stands for every missing child, and closes the list into a ring. The root is its `UP` child.
const SENTINEL: Slot = Slot(0);

/// A segment with a copy of its ends, so that a step of a search reads one cache line.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub ends: Ends,
    pub id: SegmentId,
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Node {
    entry: Entry,
    neighbours: [Slot; 2],
    children: [Slot; 2],
    parent: Slot,
    height: u32,
}

pub(super) struct Status {
    nodes: Vec<Node>,
    free: Vec<Slot>,
}

impl Status {
    pub fn new() -> Self {
        let entry = Entry { ends: [Point::origin(); 2], id: SegmentId::NONE };
        let sentinel = Node { entry, neighbours: [SENTINEL; 2], children: [SENTINEL; 2], parent: SENTINEL, height: 0 };
        Self { nodes: vec![sentinel], free: Vec::new() }
    }

    /// The neighbour `DOWN` or `UP`. With no slot given, the first that is met in that direction.
    #[inline]
    pub fn next(&self, slot: Option<Slot>, direction: usize) -> Option<Slot> {
        Some(self.nodes[slot.unwrap_or(SENTINEL)].neighbours[direction]).filter(|&next| next != SENTINEL)
    }

    /// Bisects for a point, given its side of each segment: `Ok` with a segment through it, `Err` with the one below.
    #[inline]
    pub fn search(&self, side: impl Fn(&Ends) -> Ordering) -> Result<Slot, Option<Slot>> {
        let (mut below, mut slot) = (SENTINEL, self.nodes[SENTINEL].children[UP]);
        while slot != SENTINEL {
            let node = &self.nodes[slot];
            let side = side(&node.entry.ends);
            if side.is_eq() {
                return Ok(slot);
            }
            below = if side.is_gt() { slot } else { below };
            slot = node.children[usize::from(side.is_gt())];
        }
        Err((below != SENTINEL).then_some(below))
    }

    /// Whether `a` comes before `b`, found by climbing to their common ancestor.
    pub fn is_below(&self, mut a: Slot, mut b: Slot) -> bool {
        let mut is_below = false;
        while a != b {
            let a_climbs = self.nodes[a].height <= self.nodes[b].height;
            let climber = if a_climbs { &mut a } else { &mut b };
            is_below = (self.branch(*climber) == DOWN) == a_climbs;
            *climber = self.nodes[*climber].parent;
        }
        is_below
    }

    /// Inserts just above `lower`, or with none given, at the bottom.
    pub fn insert(&mut self, lower: Option<Slot>, entry: Entry) -> Slot {
        let lower = lower.unwrap_or(SENTINEL);
        let upper = self.nodes[lower].neighbours[UP];
        let node = Node { entry, neighbours: [lower, upper], children: [SENTINEL; 2], parent: SENTINEL, height: 1 };
        let slot = self.free.pop().unwrap_or_else(|| {
            self.nodes.push(node);
            Slot::new(self.nodes.len() - 1)
        });
        self.nodes[slot] = node;
        self.nodes[lower].neighbours[UP] = slot;
        self.nodes[upper].neighbours[DOWN] = slot;
        let (parent, branch) = if self.nodes[lower].children[UP] == SENTINEL { (lower, UP) } else { (upper, DOWN) };
        self.hang(parent, branch, slot);
        self.rebalance(parent);
        slot
    }

    pub fn remove(&mut self, slot: Slot) {
        let Node { neighbours: [lower, upper], children, parent, height, .. } = self.nodes[slot];
        self.nodes[lower].neighbours[UP] = upper;
        self.nodes[upper].neighbours[DOWN] = lower;
        self.free.push(slot);
        if let [SENTINEL, only] | [only, SENTINEL] = children {
            self.hang(parent, self.branch(slot), only);
            return self.rebalance(parent);
        }
        // The upper neighbour has no lower child, so it can leave its own place and take this one.
        let vacated = self.nodes[upper].parent;
        self.hang(vacated, self.branch(upper), self.nodes[upper].children[UP]);
        for branch in [DOWN, UP] {
            self.hang(upper, branch, self.nodes[slot].children[branch]);
        }
        self.hang(parent, self.branch(slot), upper);
        self.nodes[upper].height = height;
        self.rebalance(if vacated == slot { upper } else { vacated });
    }

    /// Which child of its parent a node is.
    #[inline]
    fn branch(&self, slot: Slot) -> usize {
        usize::from(self.nodes[self.nodes[slot].parent].children[UP] == slot)
    }

    /// Makes a node the `DOWN` or `UP` child of another.
    #[inline]
    fn hang(&mut self, parent: Slot, branch: usize, child: Slot) {
        self.nodes[parent].children[branch] = child;
        self.nodes[child].parent = parent;
    }

    #[inline]
    fn child_heights(&self, slot: Slot) -> [u32; 2] {
        self.nodes[slot].children.map(|child| self.nodes[child].height)
    }

    /// Climbs from a node whose subtree has changed until a height stays as it was.
    fn rebalance(&mut self, mut slot: Slot) {
        while slot != SENTINEL {
            let (before, [down, up]) = (self.nodes[slot].height, self.child_heights(slot));
            if down.abs_diff(up) > 1 {
                let tall = usize::from(up > down);
                let child = self.nodes[slot].children[tall];
                let heights = self.child_heights(child);
                if heights[1 - tall] > heights[tall] {
                    self.rotate(child, 1 - tall);
                }
                slot = self.rotate(slot, tall);
            } else {
                self.nodes[slot].height = 1 + down.max(up);
            }
            if self.nodes[slot].height == before {
                return;
            }
            slot = self.nodes[slot].parent;
        }
    }

    /// Puts a child in its parent's place, and returns it.
    fn rotate(&mut self, slot: Slot, branch: usize) -> Slot {
        let child = self.nodes[slot].children[branch];
        self.hang(self.nodes[slot].parent, self.branch(slot), child);
        self.hang(slot, branch, self.nodes[child].children[1 - branch]);
        self.hang(child, 1 - branch, slot);
        for slot in [slot, child] {
            let [down, up] = self.child_heights(slot);
            self.nodes[slot].height = 1 + down.max(up);
        }
        child
    }
}

impl std::ops::Index<Slot> for Status {
    type Output = Entry;

    #[inline]
    fn index(&self, slot: Slot) -> &Entry {
        &self.nodes[slot].entry
    }
}

impl std::ops::IndexMut<Slot> for Status {
    #[inline]
    fn index_mut(&mut self, slot: Slot) -> &mut Entry {
        &mut self.nodes[slot].entry
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_stays_balanced_and_agrees_with_the_list() {
        let mut status = Status::new();
        let find = |status: &Status, y: usize| status.search(|ends| (y as f64).total_cmp(&ends[0].y));
        for y in (0..200).chain((0..300).map(|i| 200 + i * 211 % 300)) {
            let entry = Entry { ends: [Point::new(0.0, y as f64); 2], id: SegmentId::new(y) };
            status.insert(find(&status, y).unwrap_err(), entry);
        }
        for y in (0..500).map(|i| i * 37 % 500).filter(|y| y % 3 != 0) {
            status.remove(find(&status, y).unwrap());
        }
        let slots: Vec<_> = std::iter::successors(status.next(None, UP), |&at| status.next(Some(at), UP)).collect();
        assert!(slots.iter().map(|&slot| status[slot].id.index()).eq((0..500).step_by(3)));
        for (i, &slot) in slots.iter().enumerate() {
            let [down, up] = status.child_heights(slot);
            assert!(down.abs_diff(up) <= 1 && status.nodes[slot].height == 1 + down.max(up));
            assert!(slots.iter().enumerate().all(|(j, &other)| status.is_below(slot, other) == (i < j)));
        }
    }
}
