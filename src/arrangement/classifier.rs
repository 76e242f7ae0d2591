//! Classifies many points against one region.

use super::{Arrangement, Cell};
use crate::brep::{Location, Region};
use crate::curve::Bvh;
use crate::error::Result;
use crate::math::Point;
use crate::math::tolerance::Tolerance;
use crate::options::Options;

/// A region that is prepared, in O(n log n) time, to [classify](Region::classify) points in O(log n) time each.
///
/// ```
/// use curvesweep::arrangement::Classifier;
/// use curvesweep::{Location, Options, Shape};
/// let disc = Classifier::new(&Shape::circle([0.0, 0.0], 5.0)?.to_region()?, &Options::new())?;
/// let answers = [[3.0, 3.9], [3.0, 4.0], [3.0, 4.1]].map(|point| disc.classify(point));
/// assert_eq!(answers, [Location::Inside, Location::Boundary, Location::Outside]);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub struct Classifier {
    map: Arrangement,
    /// For each face of the map, where its points are.
    locations: Vec<Location>,
    edges: Bvh,
    /// The region's.
    tolerance: f64,
}

impl Classifier {
    /// Prepares a region under the limits and the observer of `options`. The tolerance is the region's own.
    pub fn new(region: &Region, options: &Options) -> Result<Self> {
        let asked = region.statistics().asked_tolerance.max(Tolerance::floor(region.as_shape().bounds()));
        let options =
            Options { limits: options.limits.started(), ..Options::new().tolerance(asked).keep_vertices(true) };
        let map = Arrangement::overlay([region], &options)?;
        map.build_cells(&options)?;
        let locations =
            map.faces().map(|face| face.origin(0).map_or(Location::Outside, |_| Location::Inside)).collect();
        Ok(Self { map, locations, edges: Bvh::new(region.as_shape().curves().iter()), tolerance: region.tolerance() })
    }

    /// Whether a point is inside, outside or on the boundary, as [`Region::classify`] has it.
    ///
    /// A point within a few tolerances of an edge, or of the vertical through a vertex, is also measured against each
    /// edge whose box it lies in.
    pub fn classify(&self, point: impl Into<Point>) -> Location {
        let point = point.into();
        match self.map.cell_at(point) {
            None => Location::Outside,
            Some(cell) if !self.is_well_inside(cell, point) && self.edges.any_within(point, self.tolerance) => {
                Location::Boundary
            }
            Some(cell) => self.locations[cell.face().id().index()],
        }
    }

    /// Whether a cell holds a square about the point that is too large for any edge to be within the tolerance.
    fn is_well_inside(&self, cell: Cell, point: Point) -> bool {
        let margin = self.tolerance + self.map.tolerance();
        let sides = [point.x - margin, point.x + margin];
        // A floor and a ceiling are monotone, so the square's corners decide.
        let is_clear = |&x: &f64| cell.floor(x) < point.y - margin && point.y + margin < cell.ceiling(x);
        cell.left() < sides[0] && sides[1] < cell.right() && sides.iter().all(is_clear)
    }
}

impl std::fmt::Debug for Classifier {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Classifier").field("tolerance", &self.tolerance).finish_non_exhaustive()
    }
}
