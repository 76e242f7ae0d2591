//! From closed contours and a rule for what is filled, to a region: by the short way if they are plain, or else by the
//! sweep.

use super::assemble::{Assembly, assemble};
use super::input::{Input, Joints};
use super::plain_region::assemble_plain;
use crate::error::Result;
use crate::plain::{Manner, Outline, Stop};
use crate::sweep::Watch;
use crate::topology::{Tally, Topology};

/// The curves that come out are not checked. `tally` makes a tally for the outside of everything.
pub(super) fn resolve<T: Tally>(
    input: &Input,
    tally: impl Fn() -> T,
    manner: Manner,
    watch: &mut Watch,
) -> Result<Assembly> {
    if input.contours().iter().all(|contour| matches!(contour.joints, Joints::Closed | Joints::Raw)) {
        let contours = input.contours().iter().map(|contour| contour.plain());

        match Outline::new(&input.pieces, contours, manner, &mut tally(), watch) {
            Ok(outline) => return assemble_plain(input, &outline, watch),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::NotPlain) => {}
        }
    }
    let topology = Topology::new(input.graph(manner.tolerance)?, watch)?;
    let sides = topology.sides_by_winding(&mut tally());
    assemble(input, &topology, &sides, manner.keep_vertices, watch)
}
