//! `distance` tells how far apart two shapes are.

use super::Inspection;
use crate::input::Open;
use crate::terminal::{place, print, rounded};
use curvesweep::{Operation, Options, boolean, distance, overlaps};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvesweep distance part.dxf clamp.dxf")]
pub struct Distance {
    #[command(flatten)]
    inspection: Inspection,
}

impl Distance {
    pub fn run(&self) -> Result<(), String> {
        let Inspection { files, solver, reading } = &self.inspection;
        let inputs = reading.read(files, solver.tolerance, Open::Refused, false, &solver.options())?;
        inputs.warn_of_axes();
        let measure = |options: Options| {
            let operands = inputs.operands(|_| files.len() > 1, &options)?;
            let [first, second] = &operands.shapes[..] else {
                return Err(format!("`distance` takes 2 shapes, not {}", operands.shapes.len()));
            };
            let line = || {
                let (a, b) =
                    (boolean(Operation::Union, [first], &options)?, boolean(Operation::Union, [second], &options)?);
                let gap = distance(&a, &b, &options)?;
                let [from, to] = gap.points.map(place);
                Ok(match gap.distance {
                    0.0 if overlaps(&a, &b, &options)? => format!("0: they overlap, as at {from}\n"),
                    0.0 => format!("0: they touch at {from}\n"),
                    length => format!("{} from {from} to {to}\n", rounded(length, length)),
                })
            };
            line().map_err(|error: curvesweep::Error| error.to_string())
        };
        print(solver.run(measure)?).map(drop)
    }
}
