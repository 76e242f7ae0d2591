//! One sweep from left to right.
//!
//! Neighbours in the status change places where they cross, and at once if they are found the wrong way round. So a
//! wrong decision in a crowd heals as soon as the edges part, and the order of computed crossings is never relied on.
//! Every swap undoes one inversion, so the pass ends whatever the predicates say.

use super::graph::{EdgeId, Graph, VertexId};
use super::order::{Active, Orders};
use super::pencil::SwapCounts;
use super::status::{Slot, Status};
use super::{Findings, Stars, census, steep};
use crate::budget::{Budget, Progress};
use crate::error::Result;
use crate::math::{Point, precedes};
use crate::monotone::Side;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// So many cuts count as one crossing against the limit, since they take about as much memory. They must count, because
/// edges that overlap are each cut at all the ends of the others.
const CUTS_TO_A_CROSSING: usize = 4;

/// Two neighbours are due to change places.
#[derive(Clone, Copy, PartialEq)]
struct Swap {
    moment: Point,
    lower: EdgeId,
    upper: EdgeId,
}

impl Eq for Swap {}

impl PartialOrd for Swap {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The earliest is the greatest.
impl Ord for Swap {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        precedes(self.moment, other.moment).cmp(&precedes(other.moment, self.moment))
    }
}

pub(super) struct Pass<'g, 'a> {
    pub graph: &'g Graph<'a>,
    pub orders: Orders<'g, 'a>,
    /// The edges that the sweep line meets, and the slot of each edge that is there.
    pub status: Status<Active<'a>>,
    pub slots: Vec<Slot>,
    pub now: Point,
    /// The edges that leave the current vertex.
    pub fan: Vec<Active<'a>>,
    pub swap_counts: SwapCounts,
    swaps: BinaryHeap<Swap>,
    /// The number of crossings at which a [census] is taken.
    census_at: usize,
    below: Vec<EdgeId>,
    /// An edge of the last vertex that had to be searched for.
    last_born: EdgeId,
    /// Edges that lie between two which end at one vertex.
    enclosed: Vec<(EdgeId, VertexId)>,
}

impl<'g, 'a> Pass<'g, 'a> {
    /// Gives the edges round each vertex and the edge below each edge, which are meaningful only if nothing is found.
    pub fn run(graph: &'g Graph<'a>, budget: &mut Budget) -> Result<(Stars, Vec<EdgeId>, Findings)> {
        let mut stars = Stars::new(graph);
        let mut pass = Self {
            graph,
            orders: Orders::new(graph),
            status: Status::with_capacity(graph.edges.len().min(64)),
            slots: vec![Slot::NONE; graph.edges.len()],
            swap_counts: SwapCounts::default(),
            swaps: BinaryHeap::new(),
            census_at: census::CROSSINGS_BEFORE_CENSUS.max(graph.edges.len()),
            now: Point::new(f64::NEG_INFINITY, 0.0),
            below: vec![EdgeId::NONE; graph.edges.len()],
            last_born: EdgeId::NONE,
            fan: Vec::new(),
            enclosed: Vec::new(),
        };
        budget.progress = Progress { pass: budget.progress.pass + 1, fraction: 0.0 };
        let fraction = 1.0 / graph.vertices.len() as f64;
        for vertex in VertexId::all(graph.vertices.len()) {
            budget.progress.fraction = vertex.index() as f64 * fraction;
            pass.advance(graph.vertices[vertex].point, budget)?;
            pass.visit(vertex, &mut stars, budget)?;
        }
        steep::check_columns(graph, &stars, &mut pass.orders, budget)?;
        pass.check_budget(budget)?;
        let mut findings = pass.orders.findings;
        // An enclosed edge is usually the mark of some other fault. If there is none, it is cut at the vertex.
        if findings.is_empty() {
            findings.cuts = pass.enclosed;
        }
        Ok((stars, pass.below, findings))
    }

    #[inline]
    fn check_budget(&mut self, budget: &mut Budget) -> Result<()> {
        let Findings { contacts, third_edges, cuts, .. } = &self.orders.findings;
        let found = contacts.len() + (cuts.len() + third_edges.len()) / CUTS_TO_A_CROSSING;
        budget.allow_crossings(self.graph.statistics.crossings + found)?;
        if contacts.len() >= self.census_at {
            self.census_at = usize::MAX;
            census::take(self.graph, budget)?;
        }
        budget.step()
    }

    /// Makes every swap that is due at `point` or before it.
    #[inline]
    fn advance(&mut self, point: Point, budget: &mut Budget) -> Result<()> {
        self.check_budget(budget)?;
        while let Some(&Swap { moment, lower, upper }) = self.swaps.peek().filter(|swap| !precedes(point, swap.moment))
        {
            self.swaps.pop();
            let (low, high) = (self.slots[lower], self.slots[upper]);
            if low == Slot::NONE || self.status.above(Some(low)) != Some(high) {
                continue;
            }
            self.check_budget(budget)?;
            self.now = moment;
            self.orders.findings.disorder = Some(moment);
            self.status.swap(low, high);
            (self.slots[lower], self.slots[upper]) = (high, low);
            if self.check_third_edges(moment, low, high) && self.is_in_pencil(high) {
                self.pass_pencil(high, budget)?;
                continue;
            }
            self.examine(self.status.below(low));
            self.examine(Some(low));
            self.examine(Some(high));
        }
        self.now = point;
        Ok(())
    }

    /// Reports a third edge whose band holds the point where two have crossed. The next pass would find it too, and
    /// then need another after it. Tells whether there was one.
    #[inline]
    fn check_third_edges(&mut self, crossing: Point, low: Slot, high: Slot) -> bool {
        let (band, known) = (self.graph.tolerance.band, self.orders.findings.third_edges.len());
        let holds = |slot: &Slot| self.status[*slot].arc.side(crossing, band) == Side::Within;
        for third in self.status.below(low).into_iter().chain(self.status.above(Some(high))).filter(holds) {
            if holds(&low) && holds(&high) {
                self.orders.findings.third_edges.push((crossing, self.status[third].id));
            }
        }
        self.orders.findings.third_edges.len() > known
    }

    /// Looks at an edge and the one above it, which have just become neighbours.
    #[inline]
    pub fn examine(&mut self, low: Option<Slot>) {
        let (Some(low), Some(high)) = (low, self.status.above(low)) else { return };
        let (lower, upper) = (&self.status[low], &self.status[high]);
        // At a pencil, one may be restarted from the very point where the other ends.
        if lower.arc.to == upper.arc.from || upper.arc.to == lower.arc.from {
            return;
        }
        let order = self.orders.between(lower, upper, self.now);
        let moment = match order.side {
            Side::Below => order.until,
            Side::Above => Some(self.now),
            Side::Within => {
                self.orders.findings.disorder = Some(self.now);
                None
            }
        };
        if let Some(moment) = moment {
            self.swaps.push(Swap { moment, lower: lower.id, upper: upper.id });
        }
    }

    /// Replaces the run of edges that arrive at a vertex by those that leave it.
    fn visit(&mut self, vertex: VertexId, stars: &mut Stars, budget: &mut Budget) -> Result<()> {
        let (leaving, arriving) = stars.fans_mut(vertex);
        if leaving.is_empty() && arriving.is_empty() {
            return Ok(());
        }
        let (point, band) = (self.now, self.graph.tolerance.band);
        let lower = if arriving.is_empty() {
            let hint = self.last_born.some().and_then(|edge| self.slots[edge].some());
            self.last_born = leaving[0];
            self.status.search_near(hint, |edge| edge.arc.side(point, band) == Side::Above)
        } else {
            self.find_run(vertex, arriving)
        };
        self.fan.clear();
        self.fan.extend(leaving.iter().map(|&id| Active::new(self.graph, id)));
        self.sort_fan(budget)?;
        // The arriving edges hand their slots on, from the bottom up.
        let mut spare = arriving.iter().rev().map(|&edge| std::mem::replace(&mut self.slots[edge], Slot::NONE));
        let mut top = lower;
        for (edge, id) in self.fan.iter().zip(leaving.iter_mut()) {
            *id = edge.id;
            self.below[edge.id] = top.map_or(EdgeId::NONE, |slot| self.status[slot].id);
            top = Some(match spare.next() {
                Some(slot) => {
                    self.status[slot] = *edge;
                    slot
                }
                None => self.status.insert(top, *edge),
            });
        }
        spare.for_each(|slot| self.status.remove(slot));
        let upper = self.status.above(top);
        self.check_clearance(vertex, lower, Side::Above, |status, slot| status.below(slot));
        self.check_clearance(vertex, upper, Side::Below, |status, slot| status.above(Some(slot)));
        self.examine(lower);
        let mut slot = lower;
        for &id in &*leaving {
            slot = self.status.above(slot);
            self.slots[id] = slot.unwrap_or(Slot::NONE);
            self.examine(slot);
        }
        Ok(())
    }

    /// Makes the arriving edges one run of the status, lists them from the top down, and gives the slot below them.
    fn find_run(&mut self, vertex: VertexId, arriving: &mut [EdgeId]) -> Option<Slot> {
        if let [only] = arriving {
            return self.status.below(self.slots[*only]);
        }
        let ends_here = |pass: &Self, slot: &Slot| pass.status[*slot].arc.to == pass.now;
        let (mut bottom, mut top, mut size) = (self.slots[arriving[0]], self.slots[arriving[0]], 1);
        while let Some(slot) = self.status.below(bottom).filter(|slot| ends_here(self, slot)) {
            (bottom, size) = (slot, size + 1);
        }
        while let Some(slot) = self.status.above(Some(top)).filter(|slot| ends_here(self, slot)) {
            (top, size) = (slot, size + 1);
        }
        if size < arriving.len() {
            top = self.regroup(vertex, arriving, bottom);
        }
        let mut slot = Some(top);
        for id in arriving {
            let Some(here) = slot else { break };
            (*id, slot) = (self.status[here].id, self.status.below(here));
        }
        slot
    }

    /// Moves arriving edges that are scattered over the status to just above `bottom`, and gives the top of them.
    #[cold]
    fn regroup(&mut self, vertex: VertexId, arriving: &[EdgeId], bottom: Slot) -> Slot {
        self.orders.findings.disorder = Some(self.now);
        if self.orders.findings.is_empty() && self.enclosed.is_empty() {
            let all = std::iter::successors(self.status.above(None), |&slot| self.status.above(Some(slot)));
            let mut seen = 0;
            for edge in all.map(|slot| &self.status[slot]) {
                if edge.arc.to == self.now {
                    seen += 1;
                } else if 0 < seen && seen < arriving.len() {
                    self.enclosed.push((edge.id, vertex));
                }
            }
        }
        let mut top = bottom;
        for &id in arriving {
            let slot = self.slots[id];
            if slot != bottom {
                let (edge, lower) = (self.status[slot], self.status.below(slot));
                self.status.remove(slot);
                self.examine(lower);
                top = self.status.insert(Some(top), edge);
                self.slots[id] = top;
            }
        }
        top
    }

    /// Sorts the fan from the bottom up. Tangents cannot order tangent edges, so the chords give
    /// a first order and each pair of neighbours is then compared where it is well apart.
    pub fn sort_fan(&mut self, budget: &mut Budget) -> Result<()> {
        if self.fan.len() > 2 {
            let steepness = |edge: &Active| (edge.arc.to.y - edge.arc.from.y) / edge.arc.length();
            self.fan.sort_by(|a, b| steepness(a).total_cmp(&steepness(b)));
        }
        for next in 1..self.fan.len() {
            for i in (1..=next).rev() {
                if self.orders.between(&self.fan[i - 1], &self.fan[i], self.now).side != Side::Above {
                    break;
                }
                self.check_budget(budget)?;
                self.fan.swap(i - 1, i);
            }
        }
        Ok(())
    }

    /// Walks away from a vertex through the status, and reports each edge whose band holds it.
    #[inline]
    fn check_clearance(
        &mut self,
        vertex: VertexId,
        mut next: Option<Slot>,
        expected: Side,
        step: impl Fn(&Status<Active>, Slot) -> Option<Slot>,
    ) {
        while let Some(slot) = next {
            let edge = &self.status[slot];
            match edge.arc.side(self.now, self.graph.tolerance.band) {
                Side::Within => self.orders.findings.cuts.push((edge.id, vertex)),
                side if side == expected => return,
                _ => return self.orders.findings.disorder = Some(self.now),
            }
            next = step(&self.status, slot);
        }
    }
}
