//! Certifies the very curves that are handed out.
//!
//! The sweep certifies monotone edges stretched onto their vertices; a caller gets whole curves with their ends moved.
//! Where repair moved something the two differ by a share of the band, so such a result is fed back in until it comes
//! out unchanged.

use super::assemble::Assembly;
use super::boolean::once;
use super::input::Input;
use super::provenance::{Originals, edge_of, traced_back};
use super::{Operation, spot_check};
use crate::brep::{Edge, Region};
use crate::error::{ErrorKind, Result};
use crate::math::Point;
use crate::shape::FillRule;
use crate::sweep::Watch;

/// Later rounds join nothing, so that no round can undo the one before.
const JOINING_ROUNDS: usize = 16;
const MAX_ROUNDS: usize = 64;

pub(super) fn settle(first: Assembly, originals: &Originals, keep_vertices: bool, watch: &mut Watch) -> Result<Region> {
    let Assembly { mut region, tolerance, mut drift, mut doubtful } = first;
    for round in 0..MAX_ROUNDS {
        if doubtful.is_empty() || spot_check::passes(&region, &doubtful, tolerance, drift, watch)? {
            return Ok(region);
        }
        
        let next = {
            let (input, fills) = (Input::of_shapes(&[region.as_shape()], watch)?, [FillRule::Positive].into_iter());
            once(Operation::Union, &input, fills, tolerance, keep_vertices || round >= JOINING_ROUNDS, watch)?
        };
        let (total, added) = (region.statistics_mut(), next.region.statistics());
        total.passes += added.passes;
        let mut total = *total;
        if next.region == region {
            return Ok(region);
        }
        if std::env::var("TRACE").is_ok() {
            eprintln!("settle {round} changed, drift {:e} + {:e}", drift, next.drift);
        }
        doubtful.clear();
        if !has_same_edges(&next.region, &region) {
            (doubtful, drift) = (next.doubtful, drift + next.drift);
            total.crossings += added.crossings;
            total.merges += added.merges;
            total.splittings += added.splittings;
            total.tolerance = total.tolerance.max(drift);
        }
        region = traced_back(&next.region, &region, originals, drift + tolerance.band);
        *region.statistics_mut() = total;
    }
    let at = region.vertices().max_by(|a, b| a.radius().total_cmp(&b.radius())).map_or(Point::origin(), |v| v.point());
    Err(ErrorKind::Unresolved { x: at.x, y: at.y }.into())
}

/// Whether every edge came through as it was, in whatever order the loops now stand.
fn has_same_edges(later: &Region, earlier: &Region) -> bool {
    let is_kept = |edge: Edge| matches!(edge.sources(), [source] if edge_of(earlier, source).curve() == edge.curve());
    later.edges().len() == earlier.edges().len() && later.edges().all(is_kept)
}
