//! `round` rounds the corners of a shape.

use crate::input::Open;
use crate::job::{Job, Outcome};
use curvesweep::Corners;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvesweep round part.dxf --radius 3 --corners inside -o milled.dxf")]
pub struct Round {
    /// The radius; parts or gaps no wider than twice this go as well
    #[arg(short, long, value_name = "LENGTH", allow_negative_numbers = true)]
    radius: f64,
    /// Which corners: those that point out of the material, those that point into it, or both
    #[arg(long, default_value = "both")]
    corners: Which,
    #[command(flatten)]
    job: Job,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Which {
    Outside,
    Inside,
    Both,
}

impl From<Which> for Corners {
    fn from(which: Which) -> Self {
        match which {
            Which::Outside => Self::Outside,
            Which::Inside => Self::Inside,
            Which::Both => Self::Both,
        }
    }
}

impl Round {
    pub fn run(&self) -> Result<(), String> {
        let corners = self.corners.into();
        self.job.make(Open::Refused, |inputs, steps| {
            let parts = inputs.parts(self.job.reading.keep_parts, "round", &steps.early)?;
            let regions = parts.each(|shape| curvesweep::round_corners(shape, self.radius, corners, &steps.last))?;
            Ok(Outcome { offsets: 1, ..Outcome::of_parts(inputs, regions) })
        })
    }
}
