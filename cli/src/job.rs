//! What all commands share that read files and write one region.

use crate::explain::explain;
use crate::input::{Inputs, Reading};
use crate::output::{Kind, Target, Writing};
use crate::solver::Solver;
use crate::terminal::{is_stream, summary};
use curvesweep::io::Drawing;
use curvesweep::{Options, Region};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Job {
    /// JSON, SVG or DXF files, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    writing: Writing,
    /// Also draw the input, the result, merged vertices, long intersections and discarded edges, in a .svg or .png file
    #[arg(long, value_name = "PICTURE")]
    explain: Option<PathBuf>,
    #[command(flatten)]
    solver: Solver,
    /// Keep input vertices between pieces of one line, circle or ellipse
    #[arg(long)]
    keep_vertices: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Job {
    pub fn run(&self, operate: impl FnOnce(&Inputs, &Options) -> Result<Region, String>) -> Result<(), String> {
        let target = self.writing.target()?;
        let picture = self.explain.as_deref().map(|path| picture_target(path, &target)).transpose()?;
        let inputs = self.reading.read(&self.files, self.solver.tolerance)?;
        let region = self.solver.run(|options| operate(&inputs, &options.keep_vertices(self.keep_vertices)))?;
        let explained = picture.map(|picture| (picture, self.solver.run(|options| explain(&inputs, &region, options))));
        let summary = summary(&region);
        target.write(&Drawing::from(region).derived_from(inputs.drawings()), &summary)?;
        let Some((picture, explanation)) = explained else { return Ok(()) };
        let (figure, summary) = explanation.map_err(|error| format!("--explain: {error}"))?;
        picture.draw(&figure, &summary)
    }
}

fn picture_target(path: &Path, result: &Target) -> Result<Target, String> {
    match Target::new(Some(path), is_stream(path).then_some(Kind::Svg)).ok().filter(Target::is_picture) {
        Some(picture) if picture.path == result.path => Err("the picture and the result need a place each".into()),
        Some(picture) => Ok(picture),
        None => Err(format!("{}: the picture's name must end in .svg or .png", path.display())),
    }
}
