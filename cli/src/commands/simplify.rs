//! `simplify` fits few curves to a traced or flattened shape, or to paths.

use crate::input::{Inputs, Open};
use crate::job::{Job, Outcome};
use crate::paths;
use crate::terminal::count;
use curvesweep::{Conversion, Options};

#[derive(clap::Args)]
#[command(after_help = "It needs --tolerance, and makes lines and arcs unless --curves says otherwise.\n\n\
                        Examples:\n  curvesweep simplify traced.svg --tolerance 0.05 -o part.dxf\n  \
                        curvesweep simplify strokes.dxf --paths --curves cubic --tolerance 0.1 -o smooth.svg")]
pub struct Simplify {
    /// Fit each path, open or closed, and write curves [default: only if nothing is closed]
    #[arg(long)]
    paths: bool,
    #[command(flatten)]
    job: Job,
}

impl Simplify {
    pub fn run(&self) -> Result<(), String> {
        let tolerance =
            self.job.solver.tolerance.ok_or("`simplify` needs --tolerance: how far the outline may move")?;
        let curves = self.job.conversion().unwrap_or(Conversion::Arcs);
        self.job.make(Open::Taken, |inputs, steps| {
            let is_open = inputs.drawings().all(|drawing| drawing.shapes().is_empty());
            if self.paths || (is_open && inputs.drawings().any(|drawing| !drawing.edges().is_empty())) {
                return of_paths(inputs, curves, tolerance, &steps.early);
            }
            // Uniting a file's shapes at the tolerance of the fit would merge what lies close together.
            let operands = inputs.exactly(1, "simplify", &self.job.solver.limits());
            let has_ends = inputs.drawings().any(|drawing| !drawing.edges().is_empty());
            let advice = if has_ends { "; --paths fits open curves too" } else { "" };
            let operands = operands.map_err(|message| message + advice)?;
            let region = curvesweep::simplify(&operands.shapes[0], curves, tolerance, &steps.early);
            Ok(Outcome::of_region(inputs, region.map_err(|error| operands.blame(&error))?))
        })
    }
}

fn of_paths(inputs: &Inputs, curves: Conversion, tolerance: f64, options: &Options) -> Result<Outcome, String> {
    let paths = inputs.drawings().flat_map(|drawing| paths::of(drawing, None));
    let fitted = curvesweep::simplify_paths(paths, curves, tolerance, options).map_err(|error| error.to_string())?;
    let curves: Vec<_> = fitted.iter().flat_map(|path| path.curves()).cloned().collect();
    let summary = [count(fitted.len(), "path"), count(curves.len(), "curve")].join(", ");
    Ok(Outcome::of_curves(inputs, curves.into(), summary))
}
