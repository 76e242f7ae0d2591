//! Turns raw curves that were not drawn whole into the loops of the result, ahead of the sweep that finishes it.
//!
//! Both ways work with a very narrow band, so that they repair next to nothing, and leave that to the last sweep.

use crate::brep::{Region, RegionBuilder, Source};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point};
use crate::offset::culling::Culler;
use crate::offset::derived::{Raw, Stage, resolved, through};
use crate::shape::Shape;

impl Raw<'_> {
    /// The true loops of culled raw curves, which are their sources. Nothing if repairs have moved so much that they
    /// cannot be told from the false ones.
    pub(super) fn true_loops(&self, culler: &Culler, budget: &mut Budget) -> Result<Option<Stage>> {
        let all = resolved(&[self.curves], 1, culler.tolerance.narrowest(), true, budget)?;
        // The raw curves themselves are off by less than two bands.
        if all.drift + 2.0 * culler.tolerance.band > culler.allowance() {
            return Ok(None);
        }
        let mut builder = RegionBuilder::with_capacity(all.result.edges().len(), 1);
        for ring in all.result.faces().flat_map(|face| face.loops()) {
            budget.step()?;
            if culler.is_true(ring.curves()[0].start()) {
                ring.edges().for_each(|edge| builder.edge(edge.curve().clone(), 0.0, false, edge.sources().to_vec()));
                builder.end_loop();
                // The next sweep finds out which are holes, and of what.
                builder.end_face();
            }
        }
        Ok(Some(Stage {
            region: builder.finish(all.result.statistics()),
            drift: all.drift,
            band: culler.tolerance.band,
        }))
    }

    /// The union of the bundles, which are its sources. The last `loops` contours are no bundles but a region, which is
    /// added to them. If it `is_eroded`, it runs backwards and they are taken from it. Nothing if repairs may have
    /// opened the seam between two bundles further than the last sweep can close it.
    pub(super) fn united(&self, loops: usize, is_eroded: bool, budget: &mut Budget) -> Result<Option<Stage>> {
        let (tolerance, count) = (self.tolerance.narrowest(), self.curves.contours().len() - loops);
        let starts = self.curves.contours().take(count).enumerate();
        let mut bundles: Vec<_> = starts.filter_map(|(index, curves)| Some((index, curves.first()?.start()))).collect();
        let mut all = self.union(&mut bundles, tolerance, budget)?;
        if loops > 0 {
            let parts = [all, self.as_stage(count..count + loops)];
            all = merged(&parts, if is_eroded { -1 } else { 1 }, tolerance, budget)?;
        }
        Ok(Some(all).filter(|all| all.drift <= self.tolerance.band / 2.0))
    }

    /// Unites bundles by quarters. Each is the number of its contour, and a point that tells which others are near.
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
    through(&mut all.result, &regions);
    let drift = all.drift + parts.iter().map(|part| part.drift).fold(0.0, f64::max);
    Ok(Stage { region: all.result, drift, band: tolerance.band })
}
