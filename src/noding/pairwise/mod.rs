//! The short way, for contours that need no repair: wherever two come within the band of each other, they truly cross
//! or truly meet, to rounding.
//!
//! The sweep would go over such input twice to learn that. Here the pairs of overlapping boxes are tested once, with the
//! sweep's own [contact](crate::contact), and windings are carried along the contours. The first near miss, tangency
//! between vertices or overlap of free-form curves ends the attempt, as do boxes that overlap too often. The sweep then
//! takes the job from its start.

mod boxes;
mod crossing;
mod edges;
mod knots;
mod loops;
mod nesting;
mod stations;
mod survey;
mod winding;

pub(crate) use edges::{Contour, Edges};
pub(crate) use loops::{Leg, Loops};
pub(crate) use stations::{Station, Stations};

use crate::budget::Budget;
use crate::error::Error;
use crate::math::tolerance::Tolerance;
use crate::monotone::Pieces;
use crate::planar::WindingCounter;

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

const NONE: u32 = u32::MAX;

#[inline]
fn require(condition: bool) -> Attempt<()> {
    if condition { Ok(()) } else { Err(Stop::NotPlain) }
}

/// How a region is to be made.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub tolerance: Tolerance,
    pub keep_vertices: bool,
    /// In a large input, a few things are bound to miss each other narrowly by chance. Such close calls may be taken as
    /// they truly lie, with their edges marked for a later check of the result.
    pub is_lenient: bool,
}

impl Settings {
    pub fn new(tolerance: Tolerance, keep_vertices: bool) -> Self {
        Self { tolerance, keep_vertices, is_lenient: true }
    }
}

/// The loops around what is filled.
pub(crate) struct Outline<'a> {
    pub edges: Edges<'a>,
    pub stations: Stations,
    pub loops: Loops,
}

impl<'a> Outline<'a> {
    pub fn new<T: WindingCounter>(
        pieces: &'a Pieces<'a>,
        contours: impl Iterator<Item = Contour>,
        settings: Settings,
        counter: &mut T,
        budget: &mut Budget,
    ) -> Attempt<Self> {
        // Near the floor, rounding alone can change what the sweep would decide.
        require(settings.tolerance.harmless() > settings.tolerance.rounding)?;
        let mut edges = Edges::new(pieces, contours, settings)?;
        let boxes = edges.boxes()?;
        let nodes = edges.survey(&boxes, budget)?;
        let mut stations = Stations::new(&mut edges, nodes)?;
        edges.close_calls.sort_unstable();
        stations.set_sides(&edges, &boxes, counter, budget)?;
        let mut loops = Loops::trace(&edges, &stations)?;
        loops.nest(&edges, &stations, &boxes)?;
        Ok(Self { edges, stations, loops })
    }
}
