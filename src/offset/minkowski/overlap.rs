//! The winding number of the convolution at one point, found from the operands alone.
//!
//! It tells the holes of a sum from the faces that only look like holes once the convolution has been culled.

use super::Operands;
use super::tree::{Node, Parallelogram, Tree};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::{Point, cross, left};

pub(super) struct Overlap<'o, 't, 'a> {
    pub operands: &'o Operands<'a>,
    pub trees: &'o [Tree<'t, 'a>; 2],
    /// Curves that come this near to each other may be taken to meet.
    pub accuracy: f64,
}

impl Overlap<'_, '_, '_> {
    /// The winding number at `point`, or nothing if the first operand's boundary meets `point` less the second's. The
    /// number is then above its least possible value, and the point is in the sum.
    pub fn winding(&self, point: Point, budget: &mut Budget) -> Result<Option<i32>> {
        let mut winding = 0;
        for pair in &self.operands.pairs {
            let roots = [0, 1].map(|side| &self.trees[side].nodes[self.trees[side].roots[pair[side]]]);
            if !self.may_hold(roots, point) {
                continue;
            }
            if self.meet(roots, point, budget)? {
                return Ok(None);
            }
            // Circuits that do not meet count only if one is inside the other.
            for (own, other) in [(0, 1), (1, 0)] {
                let inner = point - roots[other].chord.ends[0].coords;
                let orientation = self.operands.tracings[other].circuits[pair[other]].orientation;
                winding += orientation * self.ray_crossings(own, roots[own], inner);
            }
        }
        Ok(Some(winding))
    }

    /// Whether a point is within the accuracy of the sum of two nodes' rectangles.
    fn may_hold(&self, nodes: [&Node; 2], point: Point) -> bool {
        let [a, b] = nodes.map(|node| &node.bounds);
        let spoke = point - a.center - b.center.coords;
        let holds = |axis| spoke.dot(&axis).abs() <= a.radius_along(axis) + b.radius_along(axis) + self.accuracy;
        [a.axis, left(a.axis), b.axis, left(b.axis)].into_iter().all(holds)
    }

    /// Whether `point` is the sum of a point of each node, given that their rectangles may hold it.
    fn meet(&self, nodes: [&Node; 2], point: Point, budget: &mut Budget) -> Result<bool> {
        budget.step()?;
        let inside = Parallelogram::new(nodes.map(|node| &node.chord), 0.0);
        if inside.is_some_and(|inside| inside.sides.iter().all(|side| side.excess(point) < 0.0)) {
            return Ok(true);
        }
        let wider = usize::from(nodes[1].bounds.radii.min() > nodes[0].bounds.radii.min());
        let halves = |side: usize| self.trees[side].halves(nodes[side], self.accuracy).map(|halves| (side, halves));
        let Some((side, halves)) = halves(wider).or_else(|| halves(1 - wider)) else { return Ok(true) };
        for half in &halves {
            let mut pair = nodes;
            pair[side] = half;
            if self.may_hold(pair, point) && self.meet(pair, point, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The signed crossings of a node with the ray from `point` towards +x. From outside its rectangle, its chord has
    /// as many.
    fn ray_crossings(&self, side: usize, node: &Node, point: Point) -> i32 {
        let (bounds, [from, to]) = (&node.bounds, node.chord.ends);
        let spoke = point - bounds.center;
        let is_near = spoke.dot(&bounds.axis).abs() <= bounds.radii.x + self.accuracy
            && cross(bounds.axis, spoke).abs() <= bounds.radii.y + self.accuracy;
        if let Some(halves) = is_near.then(|| self.trees[side].halves(node, self.accuracy)).flatten() {
            return halves.iter().map(|half| self.ray_crossings(side, half, point)).sum();
        }
        match (from.y > point.y, to.y > point.y) {
            (false, true) => i32::from(cross(to - from, point - from) > 0.0),
            (true, false) => -i32::from(cross(to - from, point - from) < 0.0),
            _ => 0,
        }
    }
}
