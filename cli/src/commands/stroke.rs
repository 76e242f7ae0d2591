//! `stroke` finds the region that a pen covers along paths.

use super::offset::Joining;
use crate::input::Open;
use crate::job::{Job, Outcome};
use crate::paths;
use curvesweep::Cap;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvesweep stroke tracks.dxf --width 0.25 --cap square -o copper.svg")]
pub struct Stroke {
    /// The width of the pen
    #[arg(short, long, value_name = "LENGTH", allow_negative_numbers = true)]
    width: f64,
    #[command(flatten)]
    joining: Joining,
    /// How an open path ends
    #[arg(long, default_value = "round")]
    cap: End,
    #[command(flatten)]
    job: Job,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum End {
    Round,
    Butt,
    Square,
}

impl Stroke {
    pub fn run(&self) -> Result<(), String> {
        let join = self.joining.join()?;
        let cap = match self.cap {
            End::Round => Cap::Round,
            End::Butt => Cap::Butt,
            End::Square => Cap::Square,
        };
        self.job.make(Open::Taken, |inputs, steps| {
            let paths = inputs.drawings().flat_map(|drawing| paths::of(drawing, self.job.solver.tolerance));
            let region = curvesweep::stroke(paths, self.width, join, cap, &steps.last);
            Ok(Outcome { offsets: 2, ..Outcome::of_region(inputs, region.map_err(|error| error.to_string())?) })
        })
    }
}
