//! Certifies the very curves that are handed out.
//!
//! The sweep certifies monotone edges stretched onto their vertices; a caller gets whole curves with their ends moved.
//! Where repair moved something the two differ by a fraction of the band, so such a result is fed back in until it comes
//! out unchanged.

use super::assemble::Assembly;
use super::patch::patched;
use super::provenance::{Originals, edge_of, traced_back};
use super::resolve::resolve;
use super::spot_check;
use crate::brep::{Edge, Region};
use crate::budget::Budget;
use crate::error::{ErrorKind, Result};
use crate::input::Input;
use crate::math::Point;
use crate::math::tolerance::Tolerance;
use crate::noding::pairwise::Settings;
use crate::ops::Operation;
use crate::ops::boolean::Membership;
use crate::shape::FillRule;

/// Later rounds join nothing and take no closer look, so that no round can undo the one before.
const FREE_ROUNDS: usize = 16;
const MAX_ROUNDS: usize = 64;

pub(crate) fn settle(
    first: Assembly,
    originals: &Originals,
    keep_vertices: bool,
    budget: &mut Budget,
) -> Result<Region> {
    settled(first, originals, keep_vertices, budget).map(|(region, _)| region)
}

/// Also gives a bound on the distance between the region's edges and the input.
pub(crate) fn settled(
    first: Assembly,
    originals: &Originals,
    keep_vertices: bool,
    budget: &mut Budget,
) -> Result<(Region, f64)> {
    let Assembly { mut region, tolerance, mut drift, mut doubtful, .. } = first;
    for round in 0..MAX_ROUNDS {
        if doubtful.is_empty() || spot_check::passes(&region, &doubtful, tolerance, drift, budget)? {
            return Ok((region, drift));
        }
        if round == 0 {
            let settle = |region, doubtful| {
                settled(Assembly { region, tolerance, drift, bend: 0.0, doubtful }, originals, keep_vertices, budget)
            };
            if let Some(mended) = patched(&region, &doubtful, (tolerance, drift), settle)? {
                return Ok(mended);
            }
        }
        let is_free = round < FREE_ROUNDS;
        let mut next = feed_back(&mut region, tolerance, keep_vertices || !is_free, budget)?;
        if has_same_edges(&next.region, &region) {
            // In a tight bend a cut can merge into a vertex, and then even now the sweep has not seen the true curve.
            let closer = tolerance.closer().filter(|_| is_free && next.bend > tolerance.speck());
            let closer = closer.map(|closer| feed_back(&mut region, closer, true, budget)).transpose()?;
            match closer.filter(|closer| !has_same_edges(&closer.region, &region)) {
                Some(closer) => {
                    next = Assembly { doubtful: (0..closer.region.as_shape().curves().len()).collect(), ..closer }
                }
                None if next.region == region => return Ok((region, drift)),
                None => return Ok((traced_back(&next.region, &region, originals, drift + tolerance.band), drift)),
            }
        }
        (doubtful, drift) = (next.doubtful, drift + next.drift);
        let (total, added) = (region.statistics_mut(), next.region.statistics());
        total.crossings += added.crossings;
        total.merges += added.merges;
        total.splittings += added.splittings;
        total.tolerance = total.tolerance.max(drift);
        region = traced_back(&next.region, &region, originals, drift + tolerance.band);
    }
    let at = doubtful.first().map_or(Point::origin(), |&edge| region.edge(edge).start().point());
    Err(ErrorKind::Unresolved { x: at.x, y: at.y }.into())
}

/// Counts its passes to the region.
fn feed_back(region: &mut Region, tolerance: Tolerance, keep_vertices: bool, budget: &mut Budget) -> Result<Assembly> {
    let input = Input::of_shapes(&[region.as_shape()], budget)?;
    let counter = || Membership::new(Operation::Union, &input, [FillRule::Positive].into_iter());
    let next = resolve(&input, counter, Settings { tolerance, keep_vertices, is_lenient: false }, budget)?;
    region.statistics_mut().passes += next.region.statistics().passes;
    Ok(next)
}

/// Whether every edge came through as it was, in whatever order the loops now stand.
fn has_same_edges(later: &Region, earlier: &Region) -> bool {
    let is_kept = |edge: Edge| matches!(edge.sources(), [source] if edge_of(earlier, source).curve() == edge.curve());
    later == earlier || (later.edges().len() == earlier.edges().len() && later.edges().all(is_kept))
}
