//! For each slab between two events, the neighbours on the sweep line that cross in it, in no order: the lists ℒ(E) of
//! Boissonnat and Preparata, §6.1. A slab is named by the event that ends it.

use super::status::Slot;

/// A pair is named by its lower slot, and is in one list at most, which keeps the memory linear.
pub(super) struct Slabs {
    firsts: Vec<Slot>,
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    event: u32,
    previous: Slot,
    next: Slot,
}

const UNLISTED: Link = Link { event: u32::MAX, previous: Slot::NONE, next: Slot::NONE };

impl Slabs {
    pub fn new(events: usize) -> Self {
        Self { firsts: vec![Slot::NONE; events], links: Vec::new() }
    }

    #[inline]
    pub fn first(&self, event: usize) -> Option<Slot> {
        self.firsts[event].some()
    }

    /// Lists a pair under an event.
    #[inline]
    pub fn add(&mut self, slot: Slot, event: usize) {
        if slot.index() >= self.links.len() {
            self.links.resize(slot.index() + 1, UNLISTED);
        }
        debug_assert_eq!(self.links[slot].event, UNLISTED.event, "a pair is in one list at most");
        let next = std::mem::replace(&mut self.firsts[event], slot);
        self.links[slot] = Link { event: event as u32, previous: Slot::NONE, next };
        if let Some(next) = next.some() {
            self.links[next].previous = slot;
        }
    }

    /// Takes a pair off its list, if it is on one.
    #[inline]
    pub fn cancel(&mut self, slot: Slot) {
        let Some(link) = self.links.get_mut(slot.index()).filter(|link| link.event != UNLISTED.event) else { return };
        let Link { event, previous, next } = std::mem::replace(link, UNLISTED);
        match previous.some() {
            Some(previous) => self.links[previous].next = next,
            None => self.firsts[event as usize] = next,
        }
        if let Some(next) = next.some() {
            self.links[next].previous = previous;
        }
    }
}
