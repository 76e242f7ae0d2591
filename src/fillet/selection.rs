//! Which corners are treated.

use super::outline::{Corner, Outline};
use super::{Chosen, Job, Treatment};
use crate::brep::Face;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::math::box_index::BoxIndex;
use crate::math::{Bounds, Point, bits, checked};
use rustc_hash::FxHashSet;

/// A kind of corner, by the way that it points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Corners {
    /// Those that point out of the material.
    Outside,
    /// Those that point into it, which a round cutter cannot reach.
    Inside,
    /// The outside ones and the inside ones.
    Both,
}

/// The corners that a [`fillet`](crate::fillet), a [`chamfer`](crate::chamfer) or a [`dog_bone`](crate::dog_bone) goes
/// on. A [`Corners`], an array of points and a vector of points convert into one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Selection {
    /// Every corner of this kind. A kink of under 0.01 radians beside a curve is taken to be meant as smooth.
    All(Corners),
    /// The corner nearest to each point. Where loops touch there, it is that of each loop.
    NearestTo(Vec<Point>),
}

impl From<Corners> for Selection {
    fn from(corners: Corners) -> Self {
        Self::All(corners)
    }
}

impl<P: Into<Point>, const N: usize> From<[P; N]> for Selection {
    fn from(points: [P; N]) -> Self {
        Vec::from(points).into()
    }
}

impl<P: Into<Point>> From<Vec<P>> for Selection {
    fn from(points: Vec<P>) -> Self {
        Self::NearestTo(points.into_iter().map(Into::into).collect())
    }
}

impl<'a> Job<'a> {
    /// Every loop, with its selected corners. A dog-bone knows inside corners alone.
    pub(super) fn choose(&self, selection: &Selection, budget: &mut Budget) -> Result<Vec<Chosen<'a>>> {
        let mut outlines = Vec::new();
        for ring in self.faces.faces().flat_map(Face::loops) {
            budget.steps(ring.curves().len())?;
            outlines.push(Outline::new(ring, self.tolerance.least_turn(self.size), &self.tolerance));
        }
        let is_eligible = |corner: &&Corner| self.treatment != Treatment::DogBone || corner.turn < 0.0;
        let mut picked = FxHashSet::default();
        if let Selection::NearestTo(points) = selection {
            let corners: Vec<&Corner> = outlines.iter().flat_map(|it| &it.corners).filter(is_eligible).collect();
            let index = BoxIndex::new(corners.iter().map(|corner| Bounds::at(corner.point)));
            for &point in points {
                budget.step()?;
                let kind = if self.treatment == Treatment::DogBone { "inside corner" } else { "corner" };
                let nearest = index.nearest(checked(point)?, 1).pop();
                let nearest = nearest.ok_or_else(|| Error::argument(format!("the shape has no {kind} to choose")))?;
                picked.insert(bits(corners[nearest].point));
            }
        }
        let is_chosen = |corner: &&Corner| match selection {
            Selection::NearestTo(_) => picked.contains(&bits(corner.point)),
            Selection::All(_) if corner.is_slight => false,
            Selection::All(Corners::Outside) => corner.turn > 0.0,
            Selection::All(Corners::Inside) => corner.turn < 0.0,
            Selection::All(Corners::Both) => true,
        };
        let with_choice = |outline: Outline<'a>| {
            let corners = outline.corners.iter().filter(is_eligible).filter(is_chosen).copied().collect();
            (outline, corners)
        };
        Ok(outlines.into_iter().map(with_choice).collect())
    }
}
