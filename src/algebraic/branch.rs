//! Points on one branch of a decomposition. Each is found as the root with the branch's rank on an exact fibre, so it
//! cannot belong to a neighbouring branch, however close that is.

use super::Decomposition;
use super::decomposition::height;
use crate::error::Result;
use crate::exact::{Dyadic, Effort};
use crate::math::solve::newton;
use crate::math::{Point, Vector, fraction};
use std::cell::Cell;

/// A monotone, convex arc of the curve between two nodes. It runs from left to right, or upwards if it is vertical.
pub(super) struct Branch {
    /// Infinite in each direction in which it has no end.
    pub ends: [Point; 2],
    pub nodes: [Option<usize>; 2],
    /// The first of the slabs that it crosses. Slab i lies between the events i − 1 and i.
    pub first_slab: usize,
    /// Its rank in each slab that it crosses: the number of branches below it. A vertical line has none.
    pub ranks: Vec<usize>,
    /// The sign of dy/dx, or 1 for a vertical line.
    pub slope: i8,
    /// The sign of d²y/dx².
    pub curvature: i8,
    pub is_negative_on_left: bool,
}

impl Branch {
    pub fn is_vertical(&self) -> bool {
        self.ranks.is_empty()
    }

    /// The diagonal along which it advances.
    pub fn diagonal(&self) -> Vector {
        Vector::new(1.0, if self.slope < 0 { -1.0 } else { 1.0 })
    }

    /// The point of its box nearest to `point`.
    pub fn confine(&self, point: Point) -> Point {
        crate::math::Bounds::new(self.ends[0], self.ends[1]).clamp(point)
    }
}

impl Decomposition {
    /// Gives an x at which the fibre has only simple roots, and the branch's rank there. That is `x` itself, or one
    /// just left of it if `x` cannot be told from an event. Gives nothing outside the branch's slabs.
    pub(super) fn rank(&self, branch: &Branch, x: f64) -> Option<(Dyadic, usize)> {
        let x = Dyadic::of(x);
        let slab = self.boundaries.partition_point(|event| event.0.high < x);
        let rank = *branch.ranks.get(slab.checked_sub(branch.first_slab)?)?;
        Some((self.boundaries.get(slab).filter(|event| event.0.low <= x).map_or(x, |event| event.1.clone()), rank))
    }

    /// The point of a branch at a finite x; beyond an end, that end.
    pub(super) fn point_at(&self, branch: &Branch, x: f64, effort: &Effort) -> Result<Point> {
        let [first, last] = branch.ends;
        match (first.x < x && x < last.x).then(|| self.rank(branch, x)).flatten() {
            Some((at, rank)) => Ok(branch.confine(Point::new(x, height(&self.whole, &at, rank, effort)?.to_f64()))),
            None => Ok(if x <= first.x || x - first.x < last.x - x { first } else { last }),
        }
    }

    /// Intersects a branch with the line through `target` that is normal to `axis`. `from` and `to` are points of the
    /// branch with finite x that bracket the crossing. The branch must advance along `axis`, whose y must not be zero.
    pub(super) fn meet(
        &self,
        branch: &Branch,
        [from, to]: [Point; 2],
        axis: Vector,
        target: Point,
        effort: &Effort,
    ) -> Result<Point> {
        let rounding = f64::EPSILON * target.coords.amax().max(from.x.abs().min(to.x.abs()));
        let (gradient, fault) = ([self.whole.by_x(), self.whole.by_y()], Cell::new(None));
        let excess = |x: f64| match self.point_at(branch, x, effort) {
            Ok(point) if point.y.is_finite() => {
                let at = [point.x, point.y].map(Dyadic::of);
                let [by_x, by_y] = gradient.each_ref().map(|p| p.value(at.each_ref()));
                let unit = -by_y.size().unwrap_or(0);
                (axis.dot(&(point - target)), axis.x - axis.y * by_x.scaled(unit).to_f64() / by_y.scaled(unit).to_f64())
            }
            Ok(point) => (point.y * axis.y, f64::NAN),
            Err(error) => {
                fault.set(Some(error));
                (0.0, 1.0)
            }
        };
        let done = fraction(axis.dot(&(target - from)), axis.dot(&(to - from))).clamp(0.01, 0.99);
        let guess = from.x + (to.x - from.x) * done;
        let x = if to.x - from.x <= rounding { guess } else { newton(excess, from.x, to.x, guess, rounding / 2.0) };
        // However steep the branch, a point of the line at the right x is within rounding of it.
        let point = Point::new(x, target.y - axis.x * (x - target.x) / axis.y);
        fault.take().map_or(Ok(crate::math::Bounds::new(from, to).clamp(point)), Err)
    }

    /// Projects `target` onto a branch, across the branch's diagonal. The result is within a factor of √2 of the
    /// nearest point.
    pub(super) fn project(&self, branch: &Branch, target: Point, effort: &Effort) -> Result<Point> {
        let (axis, [first, last]) = (branch.diagonal(), branch.ends);
        let excess = |point: Point| axis.dot(&(point - target));
        if excess(first) >= 0.0 || excess(last) <= 0.0 {
            return Ok(if excess(first) >= 0.0 { first } else { last });
        }
        if first.x == last.x {
            return self.meet(branch, branch.ends, axis, target, effort);
        }
        let near = self.point_at(branch, target.x, effort)?;
        let rounding = f64::EPSILON * target.coords.amax().max(near.x.abs()).max(f64::MIN_POSITIVE);
        if excess(near).abs() <= rounding {
            return Ok(near);
        }
        let (mut step, mut far) = (-rounding.copysign(excess(near)), near);
        while excess(far) * excess(near).signum() > 0.0 && (near.x + step).is_finite() {
            far = self.point_at(branch, near.x + step, effort)?;
            // The excess grows at least as fast as x.
            step = (16.0 * step.abs()).max(excess(near).abs().min(rounding / f64::EPSILON)).copysign(step);
        }
        self.meet(branch, if step < 0.0 { [far, near] } else { [near, far] }, axis, target, effort)
    }
}
