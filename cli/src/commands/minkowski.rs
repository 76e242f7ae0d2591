//! `minkowski` finds the Minkowski sum or difference of two shapes.

use crate::input::Open;
use crate::job::{Job, Outcome};
use curvesweep::{minkowski_difference, minkowski_sum};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  curvesweep minkowski letters.svg nib.svg -o inked.svg\n  \
                        curvesweep minkowski --difference sheet.dxf part.dxf -o places.dxf")]
pub struct Minkowski {
    /// Find instead all shifts that put the second shape inside the first
    #[arg(long)]
    difference: bool,
    #[command(flatten)]
    job: Job,
}

impl Minkowski {
    pub fn run(&self) -> Result<(), String> {
        self.job.make(Open::Refused, |inputs, steps| {
            let operands = inputs.exactly(2, "minkowski", &steps.early)?;
            let operate = if self.difference { minkowski_difference } else { minkowski_sum };
            let region = operate(&operands.shapes[0], &operands.shapes[1], &steps.last);
            Ok(Outcome::of_region(inputs, region.map_err(|error| operands.blame(&error))?))
        })
    }
}
