//! Simplifies the loops of a region, which keeps its faces, its holes and the points where they touch.

use super::{Chain, Fits};
use crate::brep::{Loop, Region, Source, Statistics};
use crate::budget::Budget;
use crate::error::Result;
use crate::extract::certify::{Certifiable, Round, Uncertified, changes};
use crate::extract::convert::{links, replaced};
use crate::extract::provenance::traced_back;
use crate::fit::Conversion;
use crate::input::Input;
use crate::math::Point;
use crate::math::tolerance::Tolerance;
use crate::offset::derived::Stage;
use crate::options::Options;
use crate::shape::Shape;

/// The factor between the tolerances at which a result is tried for its normal state. A smaller one takes more sweeps.
const FINER: f64 = 4.0;

/// The region of a shape in few curves. `options` has the tolerance.
pub(crate) fn of_shape(
    shape: &Shape,
    conversion: Conversion,
    options: &Options,
    budget: &mut Budget,
) -> Result<Region> {
    let input = Input::of_shapes(&[shape], budget)?;
    let (tolerance, bounds) = (input.tolerance(options)?, input.pieces.bounds());
    let Stage { region, drift, band } = Stage::clean(&input, shape, 0, tolerance, budget)?;
    let fine = Tolerance { asked: region.statistics().asked_tolerance, band, ..tolerance };
    let allowance = tolerance.fitting_accuracy(drift);
    let finest = fine.asked.max(tolerance.finest_fit()).min(allowance);
    let mut all_links = links(&region, allowance, options.keep_vertices).into_iter();
    let chain = |ring: Loop| {
        // A loop keeps its area if no edge moves by half its mean width.
        let allowance = (ring.signed_area().abs() / ring.length()).max(finest).min(allowance);
        let mut links: Vec<_> = all_links.by_ref().take(ring.edges().len()).collect();
        links.iter_mut().for_each(|link| link.allowance = allowance);
        Chain { links, is_closed: true, fitted: Vec::new() }
    };
    let chains = region.faces().flat_map(|face| face.loops()).map(chain).collect();
    let mut fits = Fits { chains, conversion, tolerance: tolerance.asked, finest, round: 0 };
    fits.update(budget)?;
    let (fitted, is_sound) = loop {
        let fitted = replaced(&region, |ring| fits.chains[ring].fitted.clone());
        let conflicts = conflicts(&fitted, fine, true, budget)?;
        if conflicts.is_empty() || !fits.tighten(&conflicts, budget)? {
            break (fitted, conflicts.is_empty());
        }
    };
    // Features that are closer together than the tolerance stay apart, so the normal state holds at a finer one.
    let mut normal = if is_sound { tolerance } else { fine };
    while normal.asked > fine.asked && !conflicts(&fitted, normal, options.keep_vertices, budget)?.is_empty() {
        normal = Tolerance::new(Some(fine.asked.max(normal.asked / FINER)), bounds)?;
    }
    let original = |source: &Source| Some(shape.source_curve(source.contour, source.curve));
    let mut traced = traced_back(&fitted, &[&region], &original, drift + band);
    let statistics = traced.statistics_mut();
    (statistics.asked_tolerance, statistics.tolerance) = (normal.asked, tolerance.asked.max(drift + allowance));
    let candidate = Uncertified::all_dirty(traced, normal, drift + allowance);
    let (result, _) = candidate.certified(&original, options.keep_vertices, budget)?;
    options.check_bound(Statistics { asked_tolerance: tolerance.asked, ..result.statistics() })?;
    Ok(result)
}

/// Points on the edges that the noder would change, and on the holes that it would give to another face.
fn conflicts(fitted: &Region, tolerance: Tolerance, keep_vertices: bool, budget: &mut Budget) -> Result<Vec<Point>> {
    let noded = fitted.fed_back(&Round { tolerance, keep_vertices, snap: None }, budget)?.result;
    let changed = changes(&noded, fitted);
    if !changed.is_empty() || noded == *fitted {
        return Ok(changed);
    }
    let face_of: Vec<usize> = fitted.faces().flat_map(|face| face.loops().map(move |_| face.index())).collect();
    let old_face = |ring: Loop| ring.edges().flat_map(|edge| edge.sources()).next().map(|it| face_of[it.contour]);
    let strays =
        noded.faces().flat_map(|face| face.holes().filter(move |&hole| old_face(hole) != old_face(face.outer())));
    Ok(strays.map(|hole| hole.curves()[0].start()).collect())
}
