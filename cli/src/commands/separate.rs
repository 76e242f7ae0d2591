//! `separate` removes the features of a shape that are smaller than a distance.

use crate::input::Open;
use crate::job::Job;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvesweep separate traced.svg --distance 0.05 -o clean.dxf")]
pub struct Separate {
    /// The least distance to keep between vertices and edges
    #[arg(short, long, value_name = "LENGTH", allow_negative_numbers = true, conflicts_with_all = ["tolerance", "curves"])]
    distance: f64,
    #[command(flatten)]
    job: Job,
}

impl Separate {
    pub fn run(&self) -> Result<(), String> {
        self.job.run(Open::Refused, |inputs, steps| {
            let operands = inputs.exactly(1, "separate", &steps.early)?;
            curvesweep::separate(&operands.shapes[0], self.distance, &steps.last)
                .map_err(|error| operands.blame(&error))
        })
    }
}
