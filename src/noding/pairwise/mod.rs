//! Pairwise noding, the fast path for closed contours.
//!
//! Most edges need no repair: wherever they come within the band of another, the two truly cross or truly meet, to
//! rounding. The sweep would go over them twice to learn that. Here each pair of overlapping [boxes] is tested once, by
//! the [narrow phase](narrow_phase), and the contours are cut into [chains] at what it finds.
//!
//! An edge with a near miss, a cusp or an overlap of free-form curves is *dirty*, and goes to the sweep for
//! [repair](mod@repair). Whenever this noder is in doubt it gives up, and the sweep takes the whole job. The usual
//! causes are that most edges are dirty, that boxes overlap too often, or that the repair reaches a clean edge.

mod boxes;
mod chains;
mod crossing;
mod edges;
mod junctions;
mod narrow_phase;
mod rays;
mod repair;

use crate::budget::Budget;
use crate::error::Error;
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::planar::PlanarMap;
use chains::Chains;
use edges::Edges;

/// How often the contours may be cut anew because more edges turned out dirty. Twice is usual. Trouble that keeps
/// spreading is quicker to sweep.
const MOST_ROUNDS: usize = 4;

/// Why there is no map.
pub(crate) enum Stop {
    /// Too much needs repair.
    NeedsSweep,
    /// The boxes overlap too often for testing them in pairs.
    Crowded,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(crate) type Attempt<T> = Result<T, Stop>;

#[inline]
fn require(condition: bool) -> Attempt<()> {
    if condition { Ok(()) } else { Err(Stop::NeedsSweep) }
}

#[inline]
fn require_sparse(condition: bool) -> Attempt<()> {
    if condition { Ok(()) } else { Err(Stop::Crowded) }
}

pub(super) fn node<'a>(input: &'a Input, tolerance: Tolerance, budget: &mut Budget) -> Attempt<PlanarMap<'a>> {
    // Near the floor, rounding alone can change what the sweep would decide.
    require(tolerance.harmless() > tolerance.rounding)?;
    let mut edges = Edges::new(input, tolerance)?;
    let mut boxes = edges.boxes(tolerance.merge())?;
    let mut chains = {
        let (mut intersections, mut rounds) = (edges.narrow_phase(&boxes, budget)?, 1);
        // Cutting can show more edges to be dirty, and those need nodes at their ends.
        loop {
            edges.leave_dirty_pairs(&mut intersections);
            let (chains, faults) = Chains::new(input, &edges, &intersections);
            if !edges.mark_dirty(faults)? {
                break chains;
            }
            rounds += 1;
            require(rounds <= MOST_ROUNDS)?;
        }
    };
    chains.repair(budget)?;
    if chains.map.drift > tolerance.merge() {
        boxes = edges.boxes(chains.map.drift)?;
    }
    let mut anchors = chains.anchors(&edges, &boxes, budget)?;
    require(chains.map.find_tour(&mut anchors))?;
    Ok(chains.map)
}
