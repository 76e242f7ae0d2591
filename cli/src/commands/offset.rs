//! `offset` grows or shrinks a shape, clears it in passes, or offsets paths to one side.

use crate::input::{Inputs, Open};
use crate::job::{Job, Outcome, Steps};
use crate::paths;
use crate::terminal::count;
use curvesweep::Join;
use curvesweep::io::Drawing;

/// The default miter limit, which is also that of SVG.
const DEFAULT_MITER_LIMIT: f64 = 4.0;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  curvesweep offset part.dxf --distance 0.1 -o kerf.dxf\n  \
                        curvesweep offset pocket.svg --distance -3 --step 2 --curves arc --tolerance 0.01 -o passes.dxf\n  \
                        curvesweep offset contour.dxf --distance 3 --side left -o tool.dxf")]
pub struct Offset {
    /// How far to grow the shape; a negative length shrinks it
    // `allow_negative_numbers` would refuse -.5 and -1e-3.
    #[arg(short, long, value_name = "LENGTH", allow_hyphen_values = true)]
    distance: f64,
    #[command(flatten)]
    joining: Joining,
    /// Offset each path, open or closed, to this side of the way that it runs, and write curves
    #[arg(long)]
    side: Option<Side>,
    /// Go on inwards by this much at a time until nothing is left, and write the curves of each pass on a layer
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true, conflicts_with_all = ["side", "join", "miter_limit"])]
    step: Option<f64>,
    #[command(flatten)]
    job: Job,
}

#[derive(clap::Args)]
pub struct Joining {
    /// What fills the gap at a corner [default: round, or miter if it has a limit]
    #[arg(long)]
    join: Option<Corner>,
    /// Bevel or clip a miter whose tip is more than this many offsets from its corner [default: 4]
    #[arg(long, value_name = "RATIO", allow_negative_numbers = true)]
    miter_limit: Option<f64>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Corner {
    Round,
    Miter,
    MiterClip,
    Square,
    Bevel,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Side {
    Left,
    Right,
}

impl Joining {
    pub fn join(&self) -> Result<Join, String> {
        match (self.join, self.miter_limit) {
            (None | Some(Corner::Round), None) => Ok(Join::Round),
            (Some(Corner::Bevel), None) => Ok(Join::Bevel),
            (None | Some(Corner::Miter), limit) => Ok(Join::Miter(limit.unwrap_or(DEFAULT_MITER_LIMIT))),
            (Some(Corner::Square), None) => Ok(Join::Square),
            (Some(Corner::MiterClip), limit) => Ok(Join::MiterClip(limit.unwrap_or(DEFAULT_MITER_LIMIT))),
            _ => Err("--miter-limit is for --join miter or miter-clip".into()),
        }
    }
}

impl Offset {
    pub fn run(&self) -> Result<(), String> {
        let join = self.joining.join()?;
        if self.step.is_some() && self.distance > 0.0 {
            return Err("the passes of --step go inwards, so --distance must not be positive".into());
        }
        let open = if self.side.is_some() { Open::Taken } else { Open::Refused };
        self.job.make(open, |inputs, steps| match self.side {
            Some(side) => {
                self.of_paths(inputs, if side == Side::Left { -self.distance } else { self.distance }, join, steps)
            }
            None => self.of_shape(inputs, join, steps),
        })
    }

    fn of_shape(&self, inputs: &Inputs, join: Join, steps: &Steps) -> Result<Outcome, String> {
        let is_open =
            inputs.drawings().all(|it| it.shapes().is_empty()) && inputs.drawings().any(|it| !it.edges().is_empty());
        let advice = if is_open { "; --side offsets open curves, and `curvesweep stroke` outlines them" } else { "" };
        let parts = inputs.parts(self.job.reading.keep_parts, "offset", &steps.early).map_err(|it| it + advice)?;
        let Some(step) = self.step else {
            let regions = parts.each(|shape| curvesweep::offset(shape, self.distance, join, &steps.last))?;
            return Ok(Outcome { offsets: 1, ..Outcome::of_parts(inputs, regions) });
        };
        let pockets = parts.each(|shape| curvesweep::pocket(shape, -self.distance, step, &steps.last))?;
        let depths = pockets.iter().map(Vec::len).max().unwrap_or(0);
        let loops = |depth: usize| {
            pockets.iter().filter_map(move |it| it.get(depth)).flat_map(|pass| pass.region.as_shape().contours())
        };
        // Numbers of one length sort in the order of the passes.
        let digits = depths.to_string().len();
        let layers = (0..depths).map(|depth| (format!("pass-{:0digits$}", depth + 1), loops(depth).flatten().cloned()));
        let summary = format!("{} at {}", count((0..depths).flat_map(loops).count(), "loop"), count(depths, "depth"));
        Ok(Outcome { offsets: depths, ..Outcome::of_curves(inputs, Drawing::from_layers(layers), summary) })
    }

    fn of_paths(&self, inputs: &Inputs, distance: f64, join: Join, steps: &Steps) -> Result<Outcome, String> {
        let mut found = Vec::new();
        for file in &inputs.0 {
            for (index, path) in paths::of(&file.drawing, self.job.solver.tolerance).iter().enumerate() {
                let beside = curvesweep::offset_path(path, distance, join, &steps.last);
                found.extend(beside.map_err(|error| format!("{}: path {index}: {}", file.name, error.kind()))?);
            }
        }
        let curves: Vec<_> = found.iter().flat_map(|path| path.curves()).cloned().collect();
        Ok(Outcome { offsets: 1, ..Outcome::of_curves(inputs, curves.into(), count(found.len(), "path")) })
    }
}
