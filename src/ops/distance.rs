//! How far apart two regions are, and whether they overlap.

use super::{Operation, boolean};
use crate::brep::Region;
use crate::budget::Budget;
use crate::curve::{Bvh, Curve, Proximity};
use crate::error::{Error, Result};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, lerp};
use crate::options::Options;

/// How far from a contact towards the ends of its segments a common point is looked for, as fractions of the way. More
/// probes would spare a Boolean more often, and cost time where two regions only touch.
const PROBES: [f64; 3] = [1.0 / 1024.0, 1.0 / 32.0, 1.0 / 2.0];

/// The answer of [`distance`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distance {
    /// The least distance between a point of one region and a point of the other. It is 0 if they meet.
    pub distance: f64,
    /// A point of the first region and one of the second that are so far apart. They are one point if the regions meet.
    pub points: [Point; 2],
}

/// The distance between two regions and their nearest points, within the tolerance. It is 0 if they touch or overlap,
/// or if one holds the other, and the search then ends at the first common point. An empty region is an error.
///
/// ```
/// use curvesweep::{Options, Shape, distance};
/// let plate = Shape::rectangle([0.0, 0.0], [8.0, 5.0])?.to_region()?;
/// let gap = distance(&plate, &Shape::circle([11.0, 9.0], 1.0)?.to_region()?, &Options::new())?;
/// assert!((gap.distance - 4.0).abs() < 1e-12);
/// assert_eq!(gap.points[0], [8.0, 5.0].into());
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn distance(first: &Region, second: &Region, options: &Options) -> Result<Distance> {
    let (regions, budget) = ([first, second], &mut Budget::new(&options.limits));
    let bounds = |side: usize| {
        regions[side].bounds().ok_or_else(|| Error::argument("it has no area, and so no distance").in_shape(side))
    };
    let tolerance = Tolerance::new(options.tolerance, Some(bounds(0)?.union(bounds(1)?)))?;
    let (trees, meeting) = (regions.map(tree), |point| Distance { distance: 0.0, points: [point; 2] });
    for side in 0..2 {
        for point in face_starts(regions[side]) {
            budget.step()?;
            if trees[1 - side].winding(point) != 0 {
                return Ok(meeting(point));
            }
        }
    }
    let mut search = Proximity::new(tolerance.slack(), tolerance.merge(), f64::INFINITY);
    trees[0].approach(&trees[1], &mut search, budget)?;
    let best = search.best.ok_or_else(|| Error::argument("the regions have no edges"))?;
    let is_contact = best.distance <= tolerance.merge();
    Ok(if is_contact { meeting(best.points[0]) } else { Distance { distance: best.distance, points: best.points } })
}

/// Whether two regions have area in common, so that their intersection is not empty. Regions that only touch do not:
/// for those, [`distance`] gives 0.
///
/// It answers as soon as their boxes or their boundaries are found apart, or a point of one is found well inside the
/// other. Only where they touch, or all but do, does it take the intersection.
///
/// ```
/// use curvesweep::{Options, Shape, overlaps};
/// let disc = |x| Shape::circle([x, 0.0], 1.0)?.to_region();
/// assert!(overlaps(&disc(0.0)?, &disc(1.9)?, &Options::new())?);
/// assert!(!overlaps(&disc(0.0)?, &disc(2.0)?, &Options::new())?);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn overlaps(first: &Region, second: &Region, options: &Options) -> Result<bool> {
    let (regions, options) = ([first, second], Options { conversion: None, ..options.started() });
    let budget = &mut Budget::new(&options.limits);
    let Some((a, b)) = first.bounds().zip(second.bounds()) else { return Ok(false) };
    let tolerance = Tolerance::new(options.tolerance, Some(Bounds::union(a, b)))?;
    if a.gap_to(&b) > 0.0 {
        return Ok(false);
    }
    let trees = regions.map(tree);
    let is_deep_in =
        |side: usize, point| trees[side].winding(point) != 0 && !trees[side].any_within(point, tolerance.asked);
    let mut is_in_doubt = false;
    for side in 0..2 {
        for point in face_starts(regions[side]) {
            budget.step()?;
            if is_deep_in(1 - side, point) {
                return Ok(true);
            }
            is_in_doubt = is_in_doubt || trees[1 - side].winding(point) != 0;
        }
    }
    let mut search = Proximity::new(tolerance.slack(), tolerance.merge(), tolerance.asked);
    trees[0].approach(&trees[1], &mut search, budget)?;
    if let Some(contact) = search.best {
        let probe = |side: usize, t: f64| is_deep_in(1 - side, contact.segments[side].jet(t).point);
        let towards = |side, end| PROBES.iter().any(|&step| probe(side, lerp(contact.parameters[side], end, step)));
        if (0..2).any(|side| towards(side, 0.0) || towards(side, 1.0)) {
            return Ok(true);
        }
    }
    Ok((is_in_doubt || search.best.is_some()) && !boolean(Operation::Intersection, regions, &options)?.is_empty())
}

fn tree(region: &Region) -> Bvh {
    Bvh::new(region.as_shape().curves().iter())
}

/// A point of each face. If the boundaries of two regions are apart and the regions are not, one holds such a point of
/// the other.
fn face_starts(region: &Region) -> impl Iterator<Item = Point> {
    region.faces().filter_map(|face| face.outer().curves().first().map(Curve::start))
}
