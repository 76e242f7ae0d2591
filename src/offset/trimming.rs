//! Trims raw curves that were not drawn whole, ahead of the sweep that makes the result. See [`Plan`].

use crate::brep::{Region, RegionBuilder, Source};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point};
use crate::offset::derived::{Raw, Stage, resolved, through};
use crate::offset::{Plan, Screen};
use crate::shape::Shape;

/// The contours of a raw shape that follow its bundles.
#[derive(Clone, Copy)]
pub(crate) struct Base {
    pub contours: usize,
    /// They run backwards, and the bundles are taken away from them.
    pub is_eroded: bool,
}

impl Raw<'_> {
    /// The loops of the result, with the raw curves for their sources. Nothing if the plan asks for no trimming, or if
    /// repairs have moved more than it allows: then the raw curves have to be drawn whole.
    pub fn trim(&self, plan: &Plan, base: Base, budget: &mut Budget) -> Result<Option<Stage>> {
        match plan {
            Plan::Whole => Ok(None),
            Plan::Screened(screen) => self.true_loops(screen, budget),
            Plan::Bundled => self.united(base, budget),
        }
    }

    fn true_loops(&self, screen: &Screen, budget: &mut Budget) -> Result<Option<Stage>> {
        let all = resolved(&[self.curves], 1, screen.tolerance, true, budget)?;
        // The raw curves themselves are off by less than two bands.
        if all.drift + 2.0 * screen.tolerance.band > screen.allowance() {
            return Ok(None);
        }
        let mut builder = RegionBuilder::with_capacity(all.region.edges().len(), 1);
        for ring in all.region.faces().flat_map(|face| face.loops()) {
            budget.step()?;
            if screen.is_true(ring.curves()[0].start()) {
                ring.edges().for_each(|edge| builder.edge(edge.curve().clone(), 0.0, false, edge.sources().to_vec()));
                builder.end_loop();
                // The next sweep finds out which are holes, and of what.
                builder.end_face();
            }
        }
        Ok(Some(Stage {
            region: builder.finish(all.region.statistics()),
            drift: all.drift,
            band: screen.tolerance.band,
        }))
    }

    fn united(&self, base: Base, budget: &mut Budget) -> Result<Option<Stage>> {
        // Repairs may open the seam between two bundles, and the last sweep must be able to close it again.
        let band = (self.tolerance.band / 256.0).max(512.0 * self.tolerance.rounding).min(self.tolerance.band);
        let tolerance = self.tolerance.widened(band / self.tolerance.band);
        let count = self.curves.contours().len() - base.contours;
        let starts = self.curves.contours().take(count).enumerate();
        let mut bundles: Vec<_> = starts.filter_map(|(index, curves)| Some((index, curves.first()?.start()))).collect();
        let mut all = self.union(&mut bundles, tolerance, budget)?;
        if base.contours > 0 {
            let parts = [all, self.as_stage(count..count + base.contours)];
            all = merged(&parts, if base.is_eroded { -1 } else { 1 }, tolerance, budget)?;
        }
        Ok(Some(all).filter(|all| all.drift <= self.tolerance.band / 2.0))
    }

    /// Each bundle is its contour, and a point that tells which others are near.
    fn union(&self, bundles: &mut [(usize, Point)], tolerance: Tolerance, budget: &mut Budget) -> Result<Stage> {
        if bundles.len() <= 1 {
            return merged(&[self.as_stage(bundles.iter().map(|bundle| bundle.0))], 1, tolerance, budget);
        }
        let quarters = halves(bundles).into_iter().flat_map(halves).filter(|quarter| !quarter.is_empty());
        let parts = quarters.map(|quarter| self.union(quarter, tolerance, budget)).collect::<Result<Vec<_>>>()?;
        merged(&parts, 1, tolerance, budget)
    }

    /// Some raw contours as they stand, each curve its own source.
    fn as_stage(&self, contours: impl Iterator<Item = usize>) -> Stage {
        let mut builder = RegionBuilder::with_capacity(0, 1);
        for contour in contours {
            for (index, curve) in self.curves.curves()[self.curves.contour_range(contour)].iter().enumerate() {
                let source = Source { shape: 0, contour, curve: index, range: curve.limits() };
                builder.edge(curve.clone(), 0.0, false, [source]);
            }
            builder.end_loop();
            builder.end_face();
        }
        Stage { region: builder.finish(Default::default()), drift: 0.0, band: 0.0 }
    }
}

fn halves(bundles: &mut [(usize, Point)]) -> [&mut [(usize, Point)]; 2] {
    let half = bundles.len() / 2;
    if let Some(bounds) = Bounds::of(bundles.iter().map(|bundle| bundle.1)) {
        let axis = (bounds.max() - bounds.min()).imax();
        bundles.select_nth_unstable_by(half, |a, b| a.1[axis].total_cmp(&b.1[axis]));
    }
    bundles.split_at_mut(half).into()
}

fn merged(parts: &[Stage], threshold: i32, tolerance: Tolerance, budget: &mut Budget) -> Result<Stage> {
    let regions: Vec<&Region> = parts.iter().map(|part| &part.region).collect();
    let shapes: Vec<&Shape> = regions.iter().map(|region| region.as_shape()).collect();
    let mut all = resolved(&shapes, threshold, tolerance, true, budget)?;
    through(&mut all.region, &regions);
    let drift = all.drift + parts.iter().map(|part| part.drift).fold(0.0, f64::max);
    Ok(Stage { region: all.region, drift, band: tolerance.band })
}
