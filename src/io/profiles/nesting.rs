//! Sorts closed profiles into shapes and their holes.
//!
//! A profile is a hole only of one that holds all of it. Two that cross are two shapes, or two holes that run together.

use super::{DrawnShape, Ring, StepCounter, signed_area};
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
pub(super) const SWEEP_STEPS: usize = 50;

pub(super) struct Profile {
    /// Its one contour, counter-clockwise.
    shape: Shape,
    owners: Vec<usize>,
    /// The first of them.
    pub owner: usize,
    pub area: f64,
    pub bounds: Bounds,
    index: OnceCell<BoxIndex>,
}

/// Profiles that can be searched by place, the largest first.
pub(super) struct Profiles {
    pub all: Vec<Profile>,
    index: BoxIndex,
    radius: f64,
}

/// Where a profile lies among the others.
#[derive(Clone, Default)]
pub(super) struct Place {
    /// The deepest ones that hold it.
    pub parents: Vec<usize>,
    /// How many lie around it. A double of its parent has no depth.
    pub depth: Option<usize>,
}

impl Profiles {
    pub fn new(rings: impl IntoIterator<Item = Ring>, radius: f64) -> Self {
        let mut all: Vec<Profile> = rings.into_iter().filter_map(Profile::new).collect();
        all.sort_by(|a, b| b.area.total_cmp(&a.area));
        Self { index: BoxIndex::new(all.iter().map(|profile| profile.bounds)), all, radius }
    }

    /// Those whose boxes hold this one.
    pub fn around(&self, bounds: Bounds, counter: &mut StepCounter) -> Result<Vec<usize>> {
        let mut around = self.index.near(Bounds::at(bounds.min()), self.radius);
        counter.spend(around.len())?;
        around.retain(|&outer| self.all[outer].bounds.distance_to(bounds.max()) <= 2.0 * self.radius);
        Ok(around)
    }

    /// The smallest one that passes a test and holds all of `inner`.
    pub fn holder(
        &self,
        inner: &Profile,
        passes: impl Fn(&Profile) -> bool,
        counter: &mut StepCounter,
    ) -> Result<Option<&Profile>> {
        let mut around = self.around(inner.bounds, counter)?;
        around.sort_unstable();
        for outer in around.into_iter().rev().map(|outer| &self.all[outer]).filter(|outer| passes(outer)) {
            if outer.holds(inner, self.radius, counter)? {
                return Ok(Some(outer));
            }
        }
        Ok(None)
    }

    /// From the largest profile down, each finds the deepest ones that hold it.
    pub fn places(&self, counter: &mut StepCounter) -> Result<Vec<Place>> {
        let mut places: Vec<Place> = Vec::with_capacity(self.all.len());
        for (inner, profile) in self.all.iter().enumerate() {
            let mut around = self.around(profile.bounds, counter)?;
            around.retain(|&outer| outer < inner && places[outer].depth.is_some());
            let mut parents = Vec::new();
            while let Some(deepest) = around.iter().map(|&it| places[it].depth).max().filter(|_| parents.is_empty()) {
                counter.spend(around.len())?;
                for outer in around.extract_if(.., |outer| places[*outer].depth == deepest) {
                    if self.all[outer].holds(profile, self.radius, counter)? {
                        parents.push(outer);
                    }
                }
            }
            let slack = self.radius * profile.bounds.diagonal();
            let is_double = parents.iter().any(|&outer| self.all[outer].area - profile.area <= slack);
            let depth = parents.first().and_then(|&outer| places[outer].depth).map_or(0, |depth| depth + 1);
            places.push(Place { parents, depth: (!is_double).then_some(depth) });
        }
        Ok(places)
    }

    /// The shapes: each profile at an even depth, with its children for holes.
    pub fn shapes(&self, places: &[Place]) -> Vec<DrawnShape> {
        let mut holes = vec![Vec::new(); places.len()];
        for (hole, place) in self.all.iter().zip(places).filter(|(_, it)| it.depth.is_some_and(|it| it % 2 == 1)) {
            place.parents.iter().for_each(|&outer| holes[outer].push(hole));
        }
        let assemble = |(outer, mut holes): (&Profile, Vec<&Profile>)| {
            holes.sort_by_key(|hole| hole.owner);
            let (mut shape, mut owners) = (outer.shape.clone().with_fill(fill_rule(&holes)), outer.owners.clone());
            for hole in holes {
                shape.push_contour(hole.curves().iter().rev().map(Curve::reversed));
                owners.extend(hole.owners.iter().rev());
            }
            DrawnShape { shape, owners }
        };
        let outers = self.all.iter().zip(holes).zip(places).filter(|(_, it)| it.depth.is_some_and(|it| it % 2 == 0));
        outers.map(|(outer, _)| assemble(outer)).collect()
    }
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
    pub fn new(Ring { mut curves, mut owners }: Ring) -> Option<Self> {
        let area = signed_area(&curves);
        if area < 0.0 {
            curves = curves.iter().rev().map(Curve::reversed).collect();
            owners.reverse();
        }
        let (shape, owner) = (Shape::new([curves]), *owners.iter().min()?);
        Some(Self { bounds: shape.bounds()?, shape, owners, owner, area: area.abs(), index: OnceCell::new() })
    }

    pub fn curves(&self) -> &[Curve] {
        self.shape.curves()
    }

    pub fn start(&self) -> Point {
        self.curves()[0].start()
    }

    pub fn to_ring(&self) -> Ring {
        Ring { curves: self.curves().into(), owners: self.owners.clone() }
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
        self.winds_around(inner.start(), radius, counter)
    }

    pub fn winds_around(&self, point: Point, radius: f64, counter: &mut StepCounter) -> Result<bool> {
        let ray = self.curves_near(Bounds::new(point, Point::new(self.bounds.max().x, point.y)), radius);
        counter.spend(ray.len())?;
        Ok(ray.iter().map(|curve| curve.ray_crossings(point)).sum::<i32>() != 0)
    }
}
