//! The arguments and steps of every command that makes one result: read the files, operate, write, and explain.

use crate::explain::explain;
use crate::figure::{self, Figure};
use crate::input::{Inputs, Open, Reading};
use crate::output::{Kind, Target, Writing};
use crate::solver::Solver;
use crate::terminal::{is_stream, print, summary};
use curvesweep::io::Drawing;
use curvesweep::{Conversion, Curve, Options, Region};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Job {
    /// JSON, SVG or DXF files, - for standard input, or inequalities such as 'x^4 + y^4 < 1'
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    writing: Writing,
    /// Also draw the input, the result and what was done, in a .svg or .png file
    #[arg(long, value_name = "PICTURE")]
    explain: Option<PathBuf>,
    #[command(flatten)]
    pub solver: Solver,
    /// Keep input vertices between pieces of one line, circle or ellipse
    #[arg(long)]
    keep_vertices: bool,
    /// Make the result of lines and these curves alone, within the tolerance
    #[arg(long, value_name = "KIND")]
    curves: Option<Curves>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Curves {
    Cubic,
    Arc,
    Line,
}

/// The options for the steps of a command. Only the last converts curves, so that they are approximated once.
pub struct Steps {
    /// For making operands.
    pub early: Options,
    /// For making the result.
    pub last: Options,
}

/// What a command has made, if that is not a part of its input.
pub struct Outcome {
    pub drawing: Drawing,
    pub summary: String,
    /// The picture that `--explain` draws.
    pub figure: Figure,
    /// A report to print on standard output, unless the drawing or the picture is sent there.
    pub table: Option<String>,
}

impl Outcome {
    pub fn of_region(inputs: &Inputs, region: Region) -> Self {
        let figure = Figure::of_input(inputs).region("result", figure::NAVY, region.as_shape().clone());
        Self { summary: summary(&region), drawing: region.into(), figure, table: None }
    }

    pub fn of_curves(inputs: &Inputs, curves: Vec<Curve>, summary: String) -> Self {
        let figure = Figure::of_input(inputs).curves("result", figure::NAVY, curves.clone());
        Self { drawing: curves.into(), summary, figure, table: None }
    }
}

impl Job {
    /// Runs an operation whose result is made of parts of the input's curves. `--explain` shows what became of each.
    pub fn run(
        &self,
        open: Open,
        operate: impl FnOnce(&Inputs, &Steps) -> Result<Region, String>,
    ) -> Result<(), String> {
        let (target, picture, inputs) = self.start(open)?;
        let region = self.solver.run(|options| operate(&inputs, &self.steps(options)))?;
        let explained = picture.map(|picture| (picture, self.solver.run(|options| explain(&inputs, &region, options))));
        let summary = summary(&region);
        target.write(&Drawing::from(region).derived_from(inputs.drawings()), &summary)?;
        let Some((picture, explanation)) = explained else { return Ok(()) };
        let (figure, summary) = explanation.map_err(|error| format!("--explain: {error}"))?;
        picture.draw(&figure, &summary)
    }

    /// Runs an operation that makes new curves, and that brings its own picture for `--explain`.
    pub fn make(
        &self,
        open: Open,
        operate: impl FnOnce(&Inputs, &Steps) -> Result<Outcome, String>,
    ) -> Result<(), String> {
        let (target, picture, inputs) = self.start(open)?;
        let Outcome { drawing, summary, figure, table } =
            self.solver.run(|options| operate(&inputs, &self.steps(options)))?;
        let writes = table.is_none() || self.writing.output.is_some() || self.writing.format.is_some();
        if writes {
            // Shapes that the operation has named keep their names, rather than take the inputs' layer.
            let names = (0..drawing.shapes().len()).map(|shape| drawing.name(shape).map(String::from));
            let names = names.collect::<Option<Vec<_>>>().filter(|names| !names.is_empty());
            target.write(
                &names.into_iter().fold(drawing.derived_from(inputs.drawings()), Drawing::with_names),
                &summary,
            )?;
        }
        let is_free = (!writes || target.path.is_some()) && picture.as_ref().is_none_or(|it| it.path.is_some());
        table.filter(|_| is_free).map(print).transpose()?;
        picture.map_or(Ok(()), |picture| picture.draw(&figure, &summary))
    }

    fn start(&self, open: Open) -> Result<(Target, Option<Target>, Inputs), String> {
        let target = self.writing.target()?;
        let picture = self.explain.as_deref().map(|path| picture_target(path, &target, &self.files)).transpose()?;
        Ok((target, picture, self.reading.read(&self.files, self.solver.tolerance, open, &self.solver.options())?))
    }

    fn steps(&self, options: Options) -> Steps {
        let early = options.keep_vertices(self.keep_vertices);
        Steps { last: self.conversion().into_iter().fold(early.clone(), Options::convert), early }
    }

    pub fn conversion(&self) -> Option<Conversion> {
        self.curves.map(|curves| match curves {
            Curves::Cubic => Conversion::Cubics,
            Curves::Arc => Conversion::Arcs,
            Curves::Line => Conversion::Lines,
        })
    }
}

fn picture_target(path: &Path, result: &Target, inputs: &[PathBuf]) -> Result<Target, String> {
    let own = |target: &Target| target.path.as_deref().map(resolved);
    match Target::new(Some(path), is_stream(path).then_some(Kind::Svg)).ok().filter(Target::is_picture) {
        Some(picture) if own(&picture) == own(result) => Err("the picture and the result need a place each".into()),
        Some(picture) if inputs.iter().any(|input| own(&picture) == Some(resolved(input))) => {
            Err(format!("{}: the picture would replace an input", path.display()))
        }
        Some(picture) => Ok(picture),
        None => Err(format!("{}: the picture's name must end in .svg or .png", path.display())),
    }
}

/// The canonical form of a path, whether the file exists yet or not.
fn resolved(path: &Path) -> PathBuf {
    let in_folder = || Some(std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.into())
}
