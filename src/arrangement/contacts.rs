//! Where curves cross, touch and overlap, read off the order of their stretches around each vertex.

use super::lists::Lists;
use super::stretches::{Stretch, stretches};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::input::{Input, Joints};
use crate::math::Point;
use crate::noding::sweep::Embedding;
use crate::options::Options;
use crate::planar::{HalfEdge, NodeId, PlanarMap};

/// A place that two curves have in common, or that one curve passes twice.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contact {
    /// The places of the curves in the list, the lower first.
    pub curves: [usize; 2],
    /// How they meet.
    pub kind: ContactKind,
    /// Where they meet, or where an overlap starts along the first curve.
    pub point: Point,
    /// The parameter of each curve there.
    pub parameters: [f64; 2],
}

/// How two curves meet.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ContactKind {
    /// Each goes on to the other side of the other, at an angle or not.
    Crossing,
    /// They part on the sides that they came from, or one of them ends here.
    Touch,
    /// They run together, within the tolerance.
    #[non_exhaustive]
    Overlap {
        /// Where that ends.
        end: Point,
        /// The parameter of each curve there.
        end_parameters: [f64; 2],
    },
}

/// All contacts among curves, under the tolerance, ordered by their curves and then by their parameters.
///
/// Curves that follow each other touch at their ends. A closed curve does not touch itself at its start, though an
/// overlap that passes there is given in two parts. The ends of an overlap are no contacts of their own, and a curve
/// that fits inside a vertex has none. Contacts count towards [`Options::max_crossings`].
///
/// ```
/// use curvesweep::arrangement::{ContactKind, contacts};
/// use curvesweep::{Curve, Options};
/// let circle = Curve::arc_about([0.0, 0.0], [1.0, 0.0], std::f64::consts::TAU)?;
/// let found = contacts(&[circle, Curve::line([-1.0, 1.0], [3.0, 1.0])?], &Options::new())?;
/// assert_eq!((found.len(), found[0].kind, found[0].parameters), (1, ContactKind::Touch, [0.25, 0.25]));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn contacts(curves: &[Curve], options: &Options) -> Result<Vec<Contact>> {
    let mut budget = Budget::new(&options.limits);
    let input = Input::of_list(curves, Joints::Undirected, &mut budget)?;
    let (mut map, _) = Embedding::of(&input, input.tolerance(options)?, None, &mut budget)?.to_map(&input)?;
    let stretches = stretches(&mut map, &mut budget)?;
    let mut search = Search { map: &map, stretches: &stretches, found: Vec::new() };
    search.at_vertices(&mut budget)?;
    search.along_chains(&mut budget)?;
    search.found.sort_by(|a, b| {
        let [first, second] = [0, 1].map(|i| a.parameters[i].total_cmp(&b.parameters[i]));
        a.curves.cmp(&b.curves).then(first).then(second)
    });
    Ok(search.found)
}

/// A curve's passage through a vertex.
#[derive(Clone, Copy)]
struct Visit {
    curve: usize,
    parameter: f64,
    /// The half-edges from the vertex back along the curve and on along it. At an end of the curve they are the same.
    halves: [HalfEdge; 2],
}

struct Search<'a> {
    map: &'a PlanarMap<'a>,
    stretches: &'a [Stretch],
    found: Vec<Contact>,
}

impl Search<'_> {
    fn visits(&self) -> Lists<Visit> {
        let mut visits = Vec::new();
        for run in self.stretches.chunk_by(Stretch::leads_to) {
            let (first, last) = (run[0], run[run.len() - 1]);
            let mut visit = |vertex: NodeId, parameter: f64, halves: [HalfEdge; 2]| {
                visits.push((vertex.index(), Visit { curve: first.curve.index(), parameter, halves }));
            };
            let is_closed = last.leads_to(&first);
            visit(first.ends[0], first.range[0], [if is_closed { last.half.twin() } else { first.half }, first.half]);
            run.windows(2).for_each(|two| visit(two[1].ends[0], two[1].range[0], [two[0].half.twin(), two[1].half]));
            if !is_closed {
                visit(last.ends[1], last.range[1], [last.half.twin(); 2]);
            }
        }
        Lists::grouped(self.map.nodes.len(), visits.iter().copied())
    }

    fn at_vertices(&mut self, budget: &mut Budget) -> Result<()> {
        // For each half-edge: the first of its star to be looked at, and its place clockwise from that.
        let (visits, mut places) = (self.visits(), vec![(HalfEdge::NONE, 0); 2 * self.map.chains.len()]);
        for vertex in NodeId::all(visits.len()) {
            for first in visits.get(vertex.index()).iter().flat_map(|visit| visit.halves) {
                if places[first].0 == HalfEdge::NONE {
                    self.map.star(first).enumerate().for_each(|(place, half)| places[half] = (first, place));
                }
            }
            for (a, b) in pairs(visits.get(vertex.index())) {
                budget.step()?;
                // In a horn each lane has a star of its own, and curves meet only where one goes on as the other.
                let is_apart =
                    a.halves.iter().all(|&half| b.halves.iter().all(|&other| places[half].0 != places[other].0));
                if is_apart || a.halves.iter().any(|half| b.halves.contains(half)) {
                    continue;
                }
                let [back, ahead] = a.halves.map(|half| places[half].1);
                let [before, after] = b.halves.map(|half| (places[half].1 > back) == (places[half].1 > ahead));
                let kind = if before == after { ContactKind::Touch } else { ContactKind::Crossing };
                let (point, parameters) = (self.map.nodes[vertex].point, [a.parameter, b.parameter]);
                self.found.push(Contact { curves: [a.curve, b.curve], kind, point, parameters });
                budget.allow_crossings(self.found.len())?;
            }
        }
        Ok(())
    }

    fn along_chains(&mut self, budget: &mut Budget) -> Result<()> {
        let keyed = self.stretches.iter().enumerate().map(|(place, stretch)| (stretch.half.chain().index(), place));
        let on_chains = Lists::grouped(self.map.chains.len(), keyed);
        for first in (0..on_chains.len()).flat_map(|chain| pairs(on_chains.get(chain))) {
            budget.step()?;
            if self.neighbours(first, false).is_some() {
                continue;
            }
            let last = std::iter::successors(Some(first), |&pair| self.neighbours(pair, true)).last().unwrap_or(first);
            let [(point, parameters), (end, end_parameters)] = [(first, 0), (last, 1)].map(|((a, b), end)| {
                let (a, b) = (&self.stretches[a], &self.stretches[b]);
                let parameters = [a.range[end], b.range[if a.half == b.half { end } else { 1 - end }]];
                (self.map.nodes[a.ends[end]].point, parameters)
            });
            let curves = [first.0, first.1].map(|place| self.stretches[place].curve.index());
            self.found.push(Contact { curves, kind: ContactKind::Overlap { end, end_parameters }, point, parameters });
            budget.allow_crossings(self.found.len())?;
        }
        Ok(())
    }

    /// For two stretches on one chain: the next two, `onwards` or back along the first curve, if they share a chain too.
    fn neighbours(&self, (a, b): (usize, usize), onwards: bool) -> Option<(usize, usize)> {
        let all = self.stretches;
        let step = |place: usize, onwards: bool| {
            let other = if onwards { place + 1 } else { place.checked_sub(1)? };
            all[place.min(other)].leads_to(all.get(place.max(other))?).then_some(other)
        };
        let agree = all[a].half == all[b].half;
        let (a, b) = (step(a, onwards)?, step(b, onwards == agree)?);
        (a < b && all[a].half == if agree { all[b].half } else { all[b].half.twin() }).then_some((a, b))
    }
}

fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().enumerate().flat_map(|(i, &first)| items[i + 1..].iter().map(move |&second| (first, second)))
}
