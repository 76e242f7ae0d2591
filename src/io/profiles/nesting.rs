//! Sorts closed profiles into shapes and their holes.
//!
//! A profile is a hole only of one that holds all of it. Two that cross are two shapes, or two holes that run together.

use super::{Ring, StepCounter, signed_area};
use crate::arrangement::contacts;
use crate::curve::Curve;
use crate::error::Result;
use crate::math::box_index::BoxIndex;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point};
use crate::ops::{Operation, boolean};
use crate::shape::{FillRule, Shape};
use std::cell::OnceCell;

/// A curve costs a Boolean operation about this many simple steps.
const SWEEP_STEPS: usize = 50;

struct Profile {
    /// Its one contour, counter-clockwise.
    shape: Shape,
    owner: usize,
    area: f64,
    bounds: Bounds,
    index: OnceCell<BoxIndex>,
}

/// The shapes, each with the owners of its contours. From the largest profile down, each finds the deepest ones that
/// hold it; those at an odd depth are holes.
pub(super) fn nest(rings: Vec<Ring>, radius: f64, counter: &mut StepCounter) -> Result<Vec<(Vec<usize>, Shape)>> {
    let mut profiles: Vec<Profile> = rings.into_iter().filter_map(Profile::new).collect();
    profiles.sort_by(|a, b| b.area.total_cmp(&a.area));
    let index = BoxIndex::new(profiles.iter().map(|profile| profile.bounds));
    // A double of another profile has no depth.
    let mut depths: Vec<Option<usize>> = Vec::with_capacity(profiles.len());
    let mut holes = vec![Vec::new(); profiles.len()];
    for (inner, profile) in profiles.iter().enumerate() {
        let mut around = index.near(Bounds::at(profile.bounds.min()), radius);
        counter.spend(around.len())?;
        let spans = |outer: &Profile| outer.bounds.distance_to(profile.bounds.max()) <= 2.0 * radius;
        around.retain(|&outer| outer < inner && depths[outer].is_some() && spans(&profiles[outer]));
        let mut parents = Vec::new();
        while let Some(deepest) = around.iter().map(|&outer| depths[outer]).max().filter(|_| parents.is_empty()) {
            counter.spend(around.len())?;
            for outer in around.extract_if(.., |outer| depths[*outer] == deepest) {
                if profiles[outer].holds(profile, radius, counter)? {
                    parents.push(outer);
                }
            }
        }
        let is_double = |&outer: &usize| profiles[outer].area - profile.area <= radius * profile.bounds.diagonal();
        let depth = parents.first().and_then(|&outer| depths[outer]).map_or(0, |depth| depth + 1);
        depths.push((!parents.iter().any(is_double)).then_some(depth));
        if depths[inner].is_some_and(|depth| depth % 2 == 1) {
            parents.into_iter().for_each(|outer| holes[outer].push(inner));
        }
    }
    let outers = (0..profiles.len()).filter(|&outer| depths[outer].is_some_and(|depth| depth % 2 == 0));
    let assemble = |outer: usize| {
        let mut holes: Vec<&Profile> = holes[outer].iter().map(|&hole| &profiles[hole]).collect();
        holes.sort_by_key(|hole| hole.owner);
        let mut shape = profiles[outer].shape.clone().with_fill(fill_rule(&holes));
        holes.iter().for_each(|hole| shape.push_contour(hole.shape.curves().iter().rev().map(Curve::reversed)));
        ([profiles[outer].owner].into_iter().chain(holes.iter().map(|hole| hole.owner)).collect(), shape)
    };
    Ok(outers.map(assemble).collect())
}

/// The fill rule for an outline with these holes. Parity would fill what two holes share, and positive winding would
/// lose a lobe of an outline that crosses itself.
fn fill_rule(holes: &[&Profile]) -> FillRule {
    if holes.is_empty() {
        return FillRule::NonZero;
    }
    let index = BoxIndex::new(holes.iter().map(|hole| hole.bounds));
    if holes.iter().any(|hole| index.near(hole.bounds, 0.0).len() > 1) { FillRule::Positive } else { FillRule::EvenOdd }
}

impl Profile {
    fn new(Ring { curves, owner }: Ring) -> Option<Self> {
        let area = signed_area(&curves);
        let shape = Shape::new([if area < 0.0 { curves.iter().rev().map(Curve::reversed).collect() } else { curves }]);
        Some(Self { bounds: shape.bounds()?, shape, owner, area: area.abs(), index: OnceCell::new() })
    }

    fn curves_near(&self, bounds: Bounds, radius: f64) -> Vec<&Curve> {
        let curves = self.shape.curves();
        let index = self.index.get_or_init(|| BoxIndex::new(curves.iter().map(Curve::loose_bounds)));
        index.near(bounds, radius).into_iter().map(|i| &curves[i]).collect()
    }

    /// Whether all of `inner` is inside this profile. One ray decides, unless the two meet: that takes a Boolean.
    fn holds(&self, inner: &Self, radius: f64, counter: &mut StepCounter) -> Result<bool> {
        let (own, middle) = (inner.shape.curves(), nalgebra::center(&inner.bounds.min(), &inner.bounds.max()));
        let mut near = self.curves_near(inner.bounds, radius);
        counter.spend(SWEEP_STEPS * (1 + near.len()))?;
        near.retain(|curve| curve.nearest(middle).distance <= inner.bounds.diagonal() / 2.0 + radius);
        if !near.is_empty() {
            counter.spend(SWEEP_STEPS * own.len())?;
            // A hole that was drawn to touch its outline may poke through by the file's rounding.
            let floor = 2.0 * Tolerance::floor(Some(self.bounds.union(inner.bounds)));
            let options =
                counter.options.clone().tolerance((8.0 * radius).min(inner.bounds.diagonal() / 100.0).max(floor));
            let found = contacts(&Vec::from_iter(own.iter().chain(near).cloned()), &options)?;
            if found.iter().any(|contact| contact.curves[0] < own.len() && contact.curves[1] >= own.len()) {
                counter.spend(SWEEP_STEPS * self.shape.curves().len())?;
                return Ok(boolean(Operation::Difference, [&inner.shape, &self.shape], &options)?.is_empty());
            }
        }
        let point = own[0].start();
        let ray = self.curves_near(Bounds::new(point, Point::new(self.bounds.max().x, point.y)), radius);
        counter.spend(ray.len())?;
        Ok(ray.iter().map(|curve| curve.ray_crossings(point)).sum::<i32>() != 0)
    }
}
