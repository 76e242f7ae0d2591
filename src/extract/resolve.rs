//! From closed contours and a rule for what is filled, to a region: by the short way if they are plain, or else by the
//! sweep.

use super::assemble::{Assembly, assemble};
use super::plain_region::assemble_plain;
use crate::budget::Budget;
use crate::error::Result;
use crate::input::{Input, Joints};
use crate::noding::pairwise::{Outline, Settings, Stop};
use crate::planar::{Topology, WindingCounter};

/// The curves that come out are not checked. `counter` makes a winding counter for the outside of everything.
pub(crate) fn resolve<T: WindingCounter>(
    input: &Input,
    counter: impl Fn() -> T,
    settings: Settings,
    budget: &mut Budget,
) -> Result<Assembly> {
    if input.contours().iter().all(|contour| matches!(contour.joints, Joints::Closed | Joints::Raw)) {
        let contours = input.contours().iter().map(|contour| contour.plain());

        match Outline::new(&input.pieces, contours, settings, &mut counter(), budget) {
            Ok(outline) => return assemble_plain(input, &outline, budget),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::NotPlain) => {}
        }
    }
    let topology = Topology::new(input.graph(settings.tolerance)?, budget)?;
    let sides = topology.sides_by_winding(&mut counter());
    assemble(input, &topology, &sides, settings.keep_vertices, budget)
}
