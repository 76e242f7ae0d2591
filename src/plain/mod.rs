//! The short way for contours in general position: they only ever cross, two at a time and clear of their vertices.
//!
//! There the sweep would repair nothing, and sweep twice to learn it. Here the pairs of overlapping boxes are tested once,
//! with the sweep's own [contact](crate::contact), and windings are carried along the contours. The first sign of
//! anything else, or of boxes that overlap too often, ends the attempt, and the sweep takes the job from its start.

mod boxes;
mod crossings;
mod edges;
mod loops;
mod nesting;
mod stations;
mod winding;

pub(crate) use edges::{Contour, Edges};
pub(crate) use loops::{Leg, Loops};
pub(crate) use stations::Stations;

use crate::error::Error;
use crate::math::tolerance::Tolerance;
use crate::monotone::Pieces;
use crate::sweep::Watch;
use crate::topology::Tally;

/// Why there is no outline.
pub(crate) enum Stop {
    /// The input is for the sweep.
    NotPlain,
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
    if condition { Ok(()) } else { Err(Stop::NotPlain) }
}

/// The loops around what is filled.
pub(crate) struct Outline<'a> {
    pub edges: Edges<'a>,
    pub stations: Stations,
    pub loops: Loops,
}

impl<'a> Outline<'a> {
    /// In a large input, a few things are bound to come within the band of each other by chance. If it is `lenient`,
    /// they are taken as they truly lie, and their edges are marked for a later check of the result.
    pub fn new<T: Tally>(
        pieces: &'a Pieces<'a>,
        contours: impl Iterator<Item = Contour>,
        (tolerance, is_lenient): (Tolerance, bool),
        tally: &mut T,
        watch: &mut Watch,
    ) -> Attempt<Self> {
        // Near the floor, rounding alone can change what the sweep would decide.
        require(tolerance.harmless() > tolerance.rounding)?;
        let mut edges = Edges::new(pieces, contours, tolerance, is_lenient)?;
        let boxes = edges.boxes()?;
        let found = edges.crossings(&boxes, watch)?;
        let mut stations = Stations::new(&mut edges, found)?;
        edges.close_calls.sort_unstable();
        stations.set_flows(&edges, &boxes, tally, watch)?;
        let mut loops = Loops::trace(&edges, &stations)?;
        loops.nest(&edges, &stations, &boxes)?;
        Ok(Self { edges, stations, loops })
    }
}
