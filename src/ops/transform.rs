//! Affine images of regions. The curves are mapped one by one, and then certified again unless the map is a similarity.

use crate::brep::{Region, Source};
use crate::budget::Budget;
use crate::error::Result;
use crate::extract::certify::Uncertified;
use crate::extract::provenance::traced_sources;
use crate::math::affine::Affine;
use crate::math::tolerance::Tolerance;
use crate::options::Options;
use nalgebra::Matrix3;

/// The tolerance, in multiples of its floor, above which the rounding of a similarity cannot spoil the normal state. A
/// higher value only certifies more images than need it.
const FAITHFUL_FLOORS: f64 = 64.0;

impl Region {
    /// The image under an invertible affine map: any of nalgebra's plane transforms, or a 3 × 3 matrix.
    ///
    /// Sources and tags carry over, and the tolerance grows with the map's greatest stretch. The image keeps every promise:
    /// a mirror reverses the loops, and features that the map squeezes below the tolerance are merged. That takes a
    /// sweep, unless the map keeps angles.
    ///
    /// ```
    /// use curvesweep::Shape;
    /// use curvesweep::nalgebra::Scale2;
    /// let disc = Shape::circle([0.0, 0.0], 1.0)?.to_region()?;
    /// let ellipse = disc.transformed(Scale2::new(-3.0, 1.0))?;
    /// assert!((ellipse.area() - 3.0 * disc.area()).abs() < 1e-12);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn transformed(&self, transform: impl Into<Matrix3<f64>>) -> Result<Self> {
        self.transformed_with(transform, &Options::new())
    }

    /// As [`Region::transformed`], under the limits, the observer and the strictness of `options`. The tolerance, the
    /// vertices and the kinds of curve follow from the region's own.
    pub fn transformed_with(&self, transform: impl Into<Matrix3<f64>>, options: &Options) -> Result<Self> {
        let (map, budget) = (Affine::new(transform.into())?, &mut Budget::new(&options.limits));
        budget.step()?;
        let (image, stretch) = (self.as_shape().mapped(&map)?, map.stretch());
        let (is_tagged, mut tags) = (image.lineage.is_tagged(), Vec::new());
        let mut region = self.rebuilt(|builder, ring| {
            if is_tagged {
                let first = tags.len();
                tags.extend(ring.edges().map(|edge| edge.tag_set().clone()));
                if map.orientation() < 0.0 {
                    tags[first..].reverse();
                }
            }
            if map.orientation() > 0.0 {
                for edge in ring.edges() {
                    let curve = image.curves()[edge.index()].clone();
                    builder.edge(curve, edge.start().radius() * stretch, true, edge.sources().iter().copied());
                }
                return;
            }
            for edge in ring.edges().rev() {
                let sources = edge.sources().iter().rev().map(Source::reversed);
                builder.edge(image.curves()[edge.index()].reversed(), edge.end().radius() * stretch, true, sources);
            }
        });
        region.lineage_mut().set_tags(tags);
        let (bounds, statistics) = (image.bounds(), region.statistics_mut());
        let asked = Tolerance::floor(bounds).max(statistics.asked_tolerance * stretch);
        let is_faithful = map.is_similarity() && asked > FAITHFUL_FLOORS * Tolerance::floor(bounds);
        statistics.tolerance = asked.max(statistics.tolerance * stretch);
        statistics.asked_tolerance = asked;
        let tolerance = Tolerance::new(Some(asked), bounds)?;
        if !is_faithful {
            region = if is_tagged { certified_with_tags } else { certified }(region, tolerance, budget)?;
        }
        Ok(options.accept(region)?.after_drift((self.total_tolerance() - self.tolerance()) * stretch))
    }
}

fn certified(image: Region, tolerance: Tolerance, budget: &mut Budget) -> Result<Region> {
    Ok(Uncertified::all_dirty(image, tolerance, 0.0).certified(&|_| None, true, budget)?.0)
}

/// Tags are found by way of sources, so each edge is its own source while the image is certified.
fn certified_with_tags(image: Region, tolerance: Tolerance, budget: &mut Budget) -> Result<Region> {
    let numbered = image.rebuilt(|builder, ring| {
        for (curve, edge) in ring.edges().enumerate() {
            let own = Source { shape: 0, contour: ring.index(), curve, range: edge.curve().limits() };
            builder.edge(edge.curve().clone(), edge.start().radius(), true, [own]);
        }
    });
    let mut region = certified(numbered, tolerance, budget)?.tagged_by(&[&image]);
    region.replace_sources(|old, new| new.extend(traced_sources(old, &[&image], &|_| None, 0.0)));
    Ok(region)
}
