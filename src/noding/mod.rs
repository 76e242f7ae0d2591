//! Noding: finds where the monotone pieces of the input meet, and fills a [`PlanarMap`] with the chains between.
//!
//! There are two noders. The [sweep] takes any input, and repairs whatever comes too close. The [pairwise] noder is the
//! fast path for closed contours: it takes what needs no repair, and hands just the rest to the sweep.

mod pairwise;
pub(crate) mod sweep;

use crate::budget::Budget;
use crate::error::Result;
use crate::input::{Input, Joints};
use crate::math::tolerance::Tolerance;
use crate::planar::PlanarMap;
pub(crate) use pairwise::{Attempt, Stop};
use sweep::{Embedding, Snap};

/// The map of the input in its normal state. With a `snap`, vertices are snapped together first.
pub(crate) fn node<'a>(
    input: &'a Input,
    tolerance: Tolerance,
    snap: Option<&Snap>,
    budget: &mut Budget,
) -> Result<PlanarMap<'a>> {
    match try_pairwise(input, tolerance, snap, budget) {
        Ok(map) => Ok(map),
        Err(Stop::Failed(error)) => Err(error),
        Err(Stop::NeedsSweep | Stop::Crowded) => by_sweep(input, tolerance, snap, budget),
    }
}

/// The map by the fast path, or why that gives none.
pub(crate) fn try_pairwise<'a>(
    input: &'a Input,
    tolerance: Tolerance,
    snap: Option<&Snap>,
    budget: &mut Budget,
) -> Attempt<PlanarMap<'a>> {
    let is_closed = input.contours().iter().all(|contour| matches!(contour.joints, Joints::Closed | Joints::Raw));
    let applies = is_closed && snap.is_none() && budget.allows_fast_path();
    if applies { pairwise::node(input, tolerance, budget) } else { Err(Stop::NeedsSweep) }
}

/// The map by a sweep of all the input.
pub(crate) fn by_sweep<'a>(
    input: &'a Input,
    tolerance: Tolerance,
    snap: Option<&Snap>,
    budget: &mut Budget,
) -> Result<PlanarMap<'a>> {
    Ok(Embedding::of(input, tolerance, snap, budget)?.to_map(input)?.0)
}
