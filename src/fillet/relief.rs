//! The dog-bone relief of an inside corner: what a round cutter removes as it runs along the bisector until its rim
//! reaches the corner. At a right angle or a wider one that is a disc. In a narrower corner it is a slot.

use super::Job;
use super::outline::{Arm, Corner, Outline};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::math::solve::bracketed;
use crate::math::{Point, Vector, cross, distance, left, rotated};
use std::f64::consts::{PI, TAU};

pub(super) struct Relief<'a> {
    pub outline: &'a Outline<'a>,
    pub corner: Corner,
    /// The first and the last edge of its loop that it cuts, counted as a [`Place`](super::outline::Place) does.
    edges: [isize; 2],
    /// The bisector, of length 1, which points away from the material.
    axis: Vector,
    /// How far the cutter's centre runs along the bisector until it is clear of both sides.
    travel: f64,
}

impl<'a> Relief<'a> {
    /// Whether the corner is so sharp that the cutter would miss it by a good part of the tolerance.
    pub fn is_needed(job: &Job, corner: &Corner) -> bool {
        job.size * (1.0 - (corner.turn / 2.0).cos()) > job.tolerance.cramped()
    }

    pub fn new(job: &Job, outline: &'a Outline<'a>, corner: &Corner, budget: &mut Budget) -> Result<Self> {
        let (arms, radius) = (outline.whole_arms(corner), job.size);
        let axis = -left(rotated(arms[0].station(0.0).heading, corner.turn / 2.0));
        let center = corner.point + axis * radius;
        let past_center = |point: Point| (point - center).dot(&axis);
        let outside = |point: Point| match past_center(point) > 0.0 {
            true => cross(axis, point - center).abs() - radius,
            false => distance(point, center) - radius,
        };
        let exits = exit(&arms[0], outside, radius, budget)?.zip(exit(&arms[1], outside, radius, budget)?);
        // An arm that never leaves the cutter comes back to its rim at the corner, after a whole lap.
        let exits = exits.filter(|(before, after)| before + after < arms[0].end());
        let exits = exits.ok_or_else(|| job.misfit(outline, corner, "the hole is smaller than the cutter"))?;
        let (before, after) = (arms[0].place(exits.0), arms[1].place(exits.1));
        let travel = past_center(before.point).max(past_center(after.point));
        let travel = if travel > job.tolerance.merge() { travel } else { 0.0 };
        Ok(Self { outline, corner: *corner, edges: [before.edge, after.edge], axis, travel })
    }

    /// The clockwise contour of what is removed. It starts on the side that is away from the material.
    pub fn contour(&self, radius: f64) -> Result<Vec<Curve>> {
        let (center, across) = (self.corner.point + self.axis * radius, left(self.axis) * radius);
        if self.travel == 0.0 {
            return Ok(vec![Curve::arc_about(center, center + self.axis * radius, -TAU)?]);
        }
        let far = center + self.axis * self.travel;
        let stops = [far + across, far - across, center - across, center + across];
        (0..4).map(|i| Curve::arc(stops[i], stops[(i + 1) % 4], if i % 2 == 0 { -PI } else { 0.0 })).collect()
    }

    /// The edges of the region that lead from the corner out of the relief.
    pub fn sides(&self) -> impl Iterator<Item = usize> {
        let (first, count) = (self.outline.first_edge(), self.outline.edge_count());
        (self.edges[0]..=self.edges[1]).map(move |edge| first + edge.rem_euclid(count) as usize)
    }
}

/// The first position at which an arm is no longer inside the cutter's track, by the signed distance `outside`.
fn exit(arm: &Arm, outside: impl Fn(Point) -> f64, radius: f64, budget: &mut Budget) -> Result<Option<f64>> {
    // The corner itself is on the rim, and the arm leads inwards from there.
    let depth = |position: f64| if position == 0.0 { -radius } else { outside(arm.station(position).point) };
    let mut from = 0.0;
    while from < arm.end() {
        budget.step()?;
        let to = arm.step(from, true);
        if depth(to) >= 0.0 {
            return Ok(Some(bracketed(depth, from, to, 0.0)));
        }
        from = to;
    }
    Ok(None)
}
