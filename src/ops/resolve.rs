//! From closed contours and a rule for what is filled, to a region: by the short way if they are plain, or else by the
//! sweep.

use super::assemble::{Assembly, assemble};
use super::input::{Input, Joints};
use super::plain_region::assemble_plain;
use crate::error::Result;
use crate::math::tolerance::Tolerance;
use crate::plain::{Outline, Stop};
use crate::sweep::Watch;
use crate::topology::{Tally, Topology};

/// How a region is to be made.
#[derive(Clone, Copy)]
pub(crate) struct Manner {
    pub tolerance: Tolerance,
    pub keep_vertices: bool,
    /// Edges may be left doubtful because they are close to others, not only because they were moved.
    pub is_lenient: bool,
}

impl Manner {
    pub fn new(tolerance: Tolerance, keep_vertices: bool) -> Self {
        Self { tolerance, keep_vertices, is_lenient: true }
    }
}

/// The curves that come out are not checked. `tally` makes a tally for the outside of everything.
pub(super) fn resolve<T: Tally>(
    input: &Input,
    tally: impl Fn() -> T,
    manner: Manner,
    watch: &mut Watch,
) -> Result<Assembly> {
    let Manner { tolerance, keep_vertices, is_lenient } = manner;
    if input.contours().iter().all(|contour| matches!(contour.joints, Joints::Closed | Joints::Raw)) {
        let contours = input.contours().iter().map(|contour| contour.plain());
        watch.progress.pass += 1;
        match Outline::new(&input.pieces, contours, (tolerance, is_lenient), &mut tally(), watch) {
            Ok(outline) => return assemble_plain(input, &outline, keep_vertices, watch),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::NotPlain) => {}
        }
    }
    let topology = Topology::new(input.graph(tolerance)?, watch)?;
    let sides = topology.sides_by_winding(&mut tally());
    assemble(input, &topology, &sides, keep_vertices, watch)
}
