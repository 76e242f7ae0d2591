//! Clips the branches of a decomposition to a box. A branch is monotone, so at most one portion of it is inside.

use super::branch::Branch;
use super::{Decomposition, Kinds};
use crate::error::Result;
use crate::exact::{Dyadic, Effort};
use crate::math::{Bounds, Point, Vector};

/// A directed part of one branch.
#[derive(Clone, Copy)]
pub(crate) struct Portion {
    pub(super) branch: usize,
    /// In the order of the branch.
    pub(super) ends: [Point; 2],
    pub(super) kinds: [Kinds; 2],
    /// Whether it runs as the branch does.
    pub(super) is_forward: bool,
}

impl Portion {
    /// Whether all of it lies on one side of the box.
    pub fn is_on_border(&self, bounds: Bounds) -> bool {
        let is_on = |corner: Point| (0..2).any(|axis| self.ends.iter().all(|end| end[axis] == corner[axis]));
        is_on(bounds.min()) || is_on(bounds.max())
    }
}

impl Decomposition {
    /// The part of a branch between two of its points. An end at a node takes that node's kinds.
    pub(super) fn portion(&self, index: usize, ends: [Point; 2], is_forward: bool) -> Portion {
        let branch = &self.branches[index];
        let node = |end: usize| branch.nodes[end].filter(|_| ends[end] == branch.ends[end]);
        let kinds = [0, 1].map(|end| node(end).map_or(Kinds::default(), |node| self.nodes[node].kinds));
        Portion { branch: index, ends, kinds, is_forward }
    }

    /// The part of each branch in the closed box, directed so that the polynomial is negative on its left.
    pub(crate) fn portions(&self, bounds: Bounds, effort: &Effort) -> Result<Vec<Portion>> {
        let mut portions = Vec::new();
        for (index, branch) in self.branches.iter().enumerate() {
            if let Some(ends) = self.clipped(branch, bounds, effort)?.filter(|ends| ends[0] != ends[1]) {
                portions.push(self.portion(index, ends, branch.is_negative_on_left));
            }
        }
        Ok(portions)
    }

    /// The ends of the part of a branch in the box, if there is one.
    fn clipped(&self, branch: &Branch, bounds: Bounds, effort: &Effort) -> Result<Option<[Point; 2]>> {
        let (min, max, mut ends) = (bounds.min(), bounds.max(), branch.ends);
        let misses = |[a, b]: [Point; 2]| b.x < min.x || a.x > max.x || a.y.max(b.y) < min.y || a.y.min(b.y) > max.y;
        if misses(ends) {
            return Ok(None);
        }
        for end in &mut ends {
            if !(min.x..=max.x).contains(&end.x) {
                *end = self.point_at(branch, end.x.clamp(min.x, max.x), effort)?;
            }
        }
        if misses(ends) {
            return Ok(None);
        }
        let (within, axis) = (ends, Vector::new(0.0, branch.diagonal().y));
        for (index, end) in ends.iter_mut().enumerate().filter(|(_, end)| !(min.y..=max.y).contains(&end.y)) {
            let (other, y) = (within[1 - index], end.y.clamp(min.y, max.y));
            *end = if other.y == y { other } else { self.meet(branch, within, axis, Point::new(0.0, y), effort)? };
        }
        ends[1].x = ends[1].x.max(ends[0].x);
        Ok(Some(ends))
    }

    /// An x inside the box, and whether the polynomial is negative just above the bottom there. `portions` are those
    /// off the border. Only their order is used, so the answer agrees with them however they were rounded.
    pub(crate) fn sign_at_bottom(&self, portions: &[Portion], bounds: Bounds) -> (f64, bool) {
        let (min, max) = (bounds.min(), bounds.max());
        let points = portions.iter().flat_map(|portion| portion.ends).chain(self.nodes.iter().map(|node| node.point));
        let mut stops: Vec<f64> = points.map(|point| point.x.clamp(min.x, max.x)).chain([min.x, max.x]).collect();
        stops.sort_by(f64::total_cmp);
        let widest = stops.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
        let x = widest.map_or(min.x, |gap| gap[0].midpoint(gap[1]));
        let across = portions.iter().filter(|portion| portion.ends[0].x < x && x < portion.ends[1].x);
        let lowest = across
            .map(|portion| &self.branches[portion.branch])
            .min_by_key(|branch| self.rank(branch, x).map(|at| at.1));
        let middle = [x, min.y.midpoint(max.y)].map(Dyadic::of);
        (x, lowest.map_or_else(|| self.whole.value(middle.each_ref()).sign() < 0, |branch| !branch.is_negative_on_left))
    }
}
