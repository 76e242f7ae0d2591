//! `fillet`, `chamfer` and `dog-bone` change chosen corners of a shape.

use super::round::Which;
use crate::formula;
use crate::input::Open;
use crate::job::{Job, Outcome};
use crate::terminal::{place, tell};
use curvesweep::{Options, Point, Region, Selection, Shape};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  curvesweep fillet part.dxf --radius 3 -o smooth.dxf\n  \
                        curvesweep fillet part.dxf --radius 8 --at 0,0 --at 80,50 -o smooth.dxf")]
pub struct Fillet {
    /// The radius
    #[arg(short, long, value_name = "LENGTH", allow_negative_numbers = true)]
    radius: f64,
    /// Which corners: those that point out of the material, those that point into it, or both
    #[arg(long, default_value = "both", conflicts_with = "at")]
    corners: Which,
    #[command(flatten)]
    choice: Choice,
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvesweep chamfer part.dxf --distance 2 --corners outside -o eased.dxf")]
pub struct Chamfer {
    /// How far from the corner it starts and ends, along each side
    #[arg(short, long, value_name = "LENGTH", allow_negative_numbers = true)]
    distance: f64,
    /// Which corners: those that point out of the material, those that point into it, or both
    #[arg(long, default_value = "both", conflicts_with = "at")]
    corners: Which,
    #[command(flatten)]
    choice: Choice,
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvesweep dog-bone panel.dxf --radius 3 -o relieved.dxf")]
pub struct DogBone {
    /// The cutter's radius
    #[arg(short, long, value_name = "LENGTH", allow_negative_numbers = true)]
    radius: f64,
    #[command(flatten)]
    choice: Choice,
}

#[derive(clap::Args)]
struct Choice {
    /// Change only the corner nearest to this point; repeat it for more
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = formula::point)]
    at: Vec<Point>,
    #[command(flatten)]
    job: Job,
}

impl Fillet {
    pub fn run(&self) -> Result<(), String> {
        self.choice
            .run("fillet", self.corners, |shape, at, options| curvesweep::fillet(shape, self.radius, at, options))
    }
}

impl Chamfer {
    pub fn run(&self) -> Result<(), String> {
        self.choice
            .run("chamfer", self.corners, |shape, at, options| curvesweep::chamfer(shape, self.distance, at, options))
    }
}

impl DogBone {
    pub fn run(&self) -> Result<(), String> {
        self.choice
            .run("dog-bone", Which::Inside, |shape, at, options| curvesweep::dog_bone(shape, self.radius, at, options))
    }
}

impl Choice {
    fn run(
        &self,
        command: &str,
        kind: Which,
        operate: impl FnOnce(&Shape, Selection, &Options) -> curvesweep::Result<Region>,
    ) -> Result<(), String> {
        let corners = if self.at.is_empty() { Selection::All(kind.into()) } else { self.at.clone().into() };
        self.job.make(Open::Refused, |inputs, steps| {
            // Some corner is always the nearest, so a point in an SVG file's own axes would pick a wrong one silently.
            for (&point, advice) in self.at.iter().map(|point| (point, inputs.advice_on_axes(*point))) {
                if !advice.is_empty() {
                    tell(&format!("warning: {} is outside the drawing{advice}", place(point)));
                }
            }
            let operands = inputs.exactly(1, command, &steps.early)?;
            let region = operate(&operands.shapes[0], corners, &steps.last);
            Ok(Outcome::of_region(inputs, region.map_err(|error| operands.blame(&error))?))
        })
    }
}
