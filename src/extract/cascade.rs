//! Booleans of many operands that overlap deeply, a few neighbours at a time.
//!
//! Where m operands lie on top of each other they cross m² times, and nearly all those crossings are buried. Combining
//! small groups first, and then groups of the results, drops each buried stretch before it meets the rest. The work is then
//! about m log m and the size of the results. Each level adds its own drift to the bound, and traces its sources through.

use super::certify::Uncertified;
use super::provenance::traced_back;
use super::region::{extract, resolve};
use crate::brep::{Region, Source, Statistics};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point};
use crate::noding;
use crate::parallel;
use crate::planar::{Membership, Operation, WindingCounter};
use crate::shape::{FillRule, Shape};
use std::ops::Range;

/// The most operands in a group. With more, a group has too many buried crossings itself; with fewer there are more levels,
/// and each adds to the bound.
const GROUP: usize = 8;

/// The groups that are tried to see whether much is buried. With more, a job that has no use for a cascade wastes more.
const SAMPLES: usize = 5;

/// The most curves in a group that another thread may take. More would delay a cancellation.
const SMALL_GROUP: usize = 8192;

/// A buried curve is about as much work as this many ordinary edges. It decides only when threads are worth their cost.
const WORK_PER_CURVE: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Cascade<'a> {
    pub operation: Operation,
    pub shapes: &'a [&'a Shape],
    pub tolerance: Tolerance,
    pub keep_vertices: bool,
}

/// An operand of the first level: a shape, or some of its contours.
struct Member {
    shape: usize,
    contours: Range<usize>,
    fill: FillRule,
    /// The windings that the member must not have anywhere, since they would cancel those of the rest of its shape.
    forbidden: Option<FillRule>,
    middle: Point,
}

/// Counts as filled wherever a member of a group winds as it must not.
struct Trespass<'a> {
    members: &'a [Member],
    windings: [i32; GROUP],
}

impl WindingCounter for Trespass<'_> {
    fn cross(&mut self, operand: usize, step: i32) {
        self.windings[operand] += step;
    }

    fn is_filled(&self) -> bool {
        self.members.iter().zip(self.windings).any(|(it, winding)| it.forbidden.is_some_and(|rule| rule.holds(winding)))
    }
}

impl Cascade<'_> {
    /// The result of the operation, unless so little is buried that one pass over all operands is quicker.
    pub fn run(&self, budget: &mut Budget) -> Result<Option<Uncertified>> {
        let all = 0..self.shapes.len();
        if self.operation != Operation::Difference || all.len() < 2 {
            return self.of_shapes(all, budget);
        }
        // Both sides of a difference are united by one rule, so that a shape less itself leaves no slivers.
        let (union, sides) = (Self { operation: Operation::Union, ..*self }, [0..1, 1..all.end]);
        let cascades = [union.of_shapes(0..1, budget)?, union.of_shapes(1..all.end, budget)?];
        if cascades.iter().all(Option::is_none) {
            return Ok(None);
        }
        let parts = cascades.into_iter().zip(sides).map(|(cascade, shapes)| match cascade {
            Some(part) => Ok(Some(part)),
            None => union.leaf(&shapes.map(|shape| self.whole(shape)).collect::<Vec<_>>(), budget),
        });
        parts.collect::<Result<Option<Vec<_>>>>()?.map(|parts| self.merge(&parts, budget)).transpose()
    }

    /// The operation on some of the shapes, unless little of them is buried.
    fn of_shapes(&self, shapes: Range<usize>, budget: &mut Budget) -> Result<Option<Uncertified>> {
        let operation = match self.shapes[shapes.clone()] {
            [only] if only.fill() == FillRule::EvenOdd => Operation::Xor,
            [_] => Operation::Union,
            _ => self.operation,
        };
        let (inner, mut members) = (Self { operation, ..*self }, Vec::new());
        shapes.for_each(|shape| inner.add_members(shape, &mut members));
        sort_into_groups(&mut members);
        if members.len() <= 2 * GROUP || !inner.buries_much(&members, budget)? {
            return Ok(None);
        }
        inner.combine(&members, budget)
    }

    fn member(&self, shape: usize, contours: Range<usize>, fill: FillRule, forbidden: Option<FillRule>) -> Member {
        let curves = contours.clone().flat_map(|contour| self.shapes[shape].contour(contour));
        let bounds = curves.map(Curve::loose_bounds).reduce(Bounds::union);
        let middle = bounds.map_or(Point::origin(), |it| nalgebra::center(&it.min(), &it.max()));
        Member { shape, contours, fill, forbidden, middle }
    }

    fn whole(&self, shape: usize) -> Member {
        self.member(shape, 0..self.shapes[shape].contours().len(), self.shapes[shape].fill(), None)
    }

    /// Where there are few shapes, this takes them apart. An even-odd shape is the xor of its contours. Any other is the
    /// union of its outlines, each with the holes that follow it, as long as no outline winds against the others anywhere.
    fn add_members(&self, index: usize, members: &mut Vec<Member>) {
        let (shape, is_xor) = (self.shapes[index], self.operation == Operation::Xor);
        let (fill, count) = (shape.fill(), shape.contours().len());
        let splits = self.operation != Operation::Intersection && is_xor == (fill == FillRule::EvenOdd);
        if !splits || self.shapes.len() > 2 * GROUP || count <= 1 {
            return members.push(self.whole(index));
        }
        if is_xor {
            return members.extend((0..count).map(|contour| self.member(index, contour..contour + 1, fill, None)));
        }
        let area = |ring: &[Curve]| ring.iter().map(|curve| curve.swept_moments(ring[0].start()).x).sum::<f64>();
        let is_clockwise = fill == FillRule::Negative || (fill == FillRule::NonZero && area(shape.contour(0)) < 0.0);
        let forbidden = Some(if is_clockwise { FillRule::Positive } else { FillRule::Negative });
        let mut start = 0;
        for end in (1..=count).filter(|&end| end == count || (area(shape.contour(end)) < 0.0) == is_clockwise) {
            members.push(self.member(index, std::mem::replace(&mut start, end)..end, fill, forbidden));
        }
    }

    /// Whether some sample group has more buried crossings and overlaps than half its own size.
    fn buries_much(&self, members: &[Member], budget: &mut Budget) -> Result<bool> {
        for group in members.chunks(GROUP).step_by(members.len().div_ceil(GROUP * SAMPLES)) {
            let Some(Uncertified { result, .. }) = self.leaf(group, budget)? else { break };
            let Statistics { edges, crossings, splittings, .. } = result.statistics();
            if crossings + splittings > result.edges().len() + edges / 2 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Combines the groups of members, then groups of the results, and so on.
    fn combine(&self, members: &[Member], budget: &mut Budget) -> Result<Option<Uncertified>> {
        let curves = |it: &Member| it.contours.clone().map(|ring| self.shapes[it.shape].contour(ring).len()).sum();
        let leaves = by_groups(members, curves, budget, |group, budget| self.leaf(group, budget))?;
        let Some(mut parts) = leaves.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        while parts.len() > 1 {
            // A part that is alone in its group goes on as it is.
            let alone = (parts.len() % GROUP == 1).then(|| parts.pop()).flatten();
            parts = by_groups(&parts, |it| it.result.edges().len(), budget, |group, budget| self.merge(group, budget))?;
            parts.extend(alone);
        }
        Ok(parts.pop())
    }

    /// The operation on some members. Nothing if one of them has a forbidden winding.
    fn leaf(&self, members: &[Member], budget: &mut Budget) -> Result<Option<Uncertified>> {
        let input = Input::of_parts(self.shapes, members.iter().map(|it| (it.shape, it.contours.clone())), budget)?;
        let mut map = noding::node(&input, self.tolerance, None, budget)?;
        if members.iter().any(|member| member.forbidden.is_some()) {
            map.fill(Trespass { members, windings: [0; GROUP] });
            if map.chains.iter().any(|chain| chain.is_filled != [false; 2]) {
                return Ok(None);
            }
        }
        map.fill(Membership::new(self.operation, members.iter().map(|member| member.fill)));
        extract(map, self.keep_vertices, budget).map(Some)
    }

    /// The operation on earlier results.
    fn merge(&self, parts: &[Uncertified], budget: &mut Budget) -> Result<Uncertified> {
        let regions: Vec<&Region> = parts.iter().map(|part| &part.result).collect();
        let shapes: Vec<&Shape> = regions.iter().map(|region| region.as_shape()).collect();
        let (input, counter) = (Input::of_shapes(&shapes, budget)?, parts.iter().map(|_| FillRule::Positive));
        let counter = Membership::new(self.operation, counter);
        let mut merged = resolve(&input, counter, self.tolerance, self.keep_vertices, budget)?;
        let (earlier, own) = (parts.iter().map(|part| part.drift).fold(0.0, f64::max), merged.result.statistics());
        merged.drift += earlier;
        let mut total = Statistics { edges: 0, tolerance: own.tolerance.max(merged.drift), ..own };
        for part in regions.iter().map(|region| region.statistics()) {
            total.add_repairs(&part);
            (total.edges, total.swept_edges) = (total.edges + part.edges, total.swept_edges + part.swept_edges);
            total.passes = total.passes.max(own.passes + part.passes);
        }
        total.swept_edges = total.swept_edges.min(total.edges);
        budget.allow_crossings(total.crossings)?;
        let original = |source: &Source| Some(self.shapes[source.shape].source_curve(source.contour, source.curve));
        merged.result = traced_back(&merged.result, &regions, &original, earlier + self.tolerance.band);
        *merged.result.statistics_mut() = total;
        Ok(merged)
    }
}

/// Does `work` on each group of items. Small groups are shared among threads. A large one can use them itself, and must
/// stay on this thread, which alone can be cancelled.
fn by_groups<T: Sync, U: Send>(
    items: &[T],
    curves: impl Fn(&T) -> usize,
    budget: &mut Budget,
    work: impl Fn(&[T], &mut Budget) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let (groups, sizes): (Vec<&[T]>, Vec<usize>) =
        items.chunks(GROUP).map(|group| (group, group.iter().map(&curves).sum::<usize>())).unzip();
    let size = WORK_PER_CURVE * sizes.iter().sum::<usize>();
    if !parallel::uses_threads(size) || sizes.iter().any(|&size| size > SMALL_GROUP) {
        return groups.into_iter().map(|group| work(group, budget)).collect();
    }
    let (limits, mut all) = (budget.unobserved(), Vec::with_capacity(groups.len()));
    let some = |part: Range<usize>| -> Result<Vec<U>> {
        parallel::with_threads(1, || groups[part].iter().map(|group| work(group, &mut Budget::new(&limits))).collect())
    };
    parallel::in_order(groups.len(), size, some, |done, _| {
        all.append(&mut done?);
        budget.stride(0.0)
    })?;
    Ok(all)
}

/// Orders the members so that each part, at every level, holds neighbours. It halves them across their longer extent.
fn sort_into_groups(members: &mut [Member]) {
    let rank = |member: &Member| (member.shape, member.contours.start);
    if members.len() <= GROUP {
        return members.sort_unstable_by_key(rank);
    }
    let axis = Bounds::of(members.iter().map(|member| member.middle)).map_or(0, |it| (it.max() - it.min()).imax());
    let half = members.len().next_power_of_two() / 2;
    members.select_nth_unstable_by(half, |a, b| a.middle[axis].total_cmp(&b.middle[axis]).then(rank(a).cmp(&rank(b))));
    let (low, high) = members.split_at_mut(half);
    sort_into_groups(low);
    sort_into_groups(high);
}
