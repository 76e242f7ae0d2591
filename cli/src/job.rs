//! The arguments and steps of every command that makes one result: read the files, operate, write, and explain.

use crate::advice::warn_of_swelling;
use crate::explain::explain;
use crate::figure::{self, Figure};
use crate::input::{Inputs, Open, Reading};
use crate::output::{Kind, Target, Writing};
use crate::solver::Solver;
use crate::terminal::{count, is_stream, print, summary};
use curvesweep::io::Drawing;
use curvesweep::{Conversion, Options, Region, Shape};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Job {
    /// JSON, SVG or DXF files, - for standard input, or inequalities such as 'x^4 + y^4 < 1'
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    writing: Writing,
    /// Copy into the output what the operation does not take: open curves, engraving and other layers
    #[arg(long)]
    carry: bool,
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
    pub reading: Reading,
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
    /// How many offsets of the input it holds.
    pub offsets: usize,
}

impl Outcome {
    pub fn new(drawing: Drawing, summary: String, figure: Figure) -> Self {
        Self { drawing, summary, figure, table: None, offsets: 0 }
    }

    pub fn of_region(inputs: &Inputs, region: Region) -> Self {
        let figure = Figure::of_input(inputs).region("result", figure::NAVY, region.as_shape().clone());
        let summary = summary(&region);
        Self::new(region.into(), summary, figure)
    }

    /// One region as it is, or several as a shape each.
    pub fn of_parts(inputs: &Inputs, mut regions: Vec<Region>) -> Self {
        if regions.len() == 1 {
            return Self::of_region(inputs, regions.remove(0));
        }
        let shapes = regions.into_iter().filter(|region| !region.is_empty()).map(Shape::from);
        Self::of_shapes(inputs, shapes.collect(), "part")
    }

    pub fn of_shapes(inputs: &Inputs, shapes: Vec<Shape>, noun: &str) -> Self {
        let label = format!("{noun}s");
        let add = |figure: Figure, (i, shape): (usize, &Shape)| {
            figure.region(if i == 0 { &label } else { "" }, figure::NAVY, shape.clone())
        };
        let (figure, summary) =
            (shapes.iter().enumerate().fold(Figure::of_input(inputs), add), count(shapes.len(), noun));
        Self::new(shapes.into(), summary, figure)
    }

    pub fn of_curves(inputs: &Inputs, curves: Drawing, summary: String) -> Self {
        let figure = Figure::of_input(inputs).curves("result", figure::NAVY, curves.edges().into());
        Self::new(curves, summary, figure)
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
        self.write(&target, Drawing::from(region).derived_from(inputs.drawings()), &inputs, 0, &summary)?;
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
        let Outcome { drawing, mut summary, figure, table, offsets } =
            self.solver.run(|options| operate(&inputs, &self.steps(options)))?;
        let writes = table.is_none() || self.writing.output.is_some() || self.writing.format.is_some();
        if writes {
            // Shapes that the operation has named keep their names, rather than take the inputs' layer.
            let names = (0..drawing.shapes().len()).map(|shape| drawing.name(shape).map(String::from));
            let names = names.collect::<Option<Vec<_>>>().filter(|names| !names.is_empty());
            let mut drawing = names.into_iter().fold(drawing.derived_from(inputs.drawings()), Drawing::with_names);
            if offsets > 0 {
                drawing = drawing.without_kinks(&self.solver.options());
                let curves = || format!("{summary}, {}", count(drawing.curves().count(), "curve"));
                summary = drawing.region().map_or_else(curves, crate::terminal::summary);
            }
            self.write(&target, drawing, &inputs, offsets, &summary)?;
        }
        let is_free = (!writes || target.path.is_some()) && picture.as_ref().is_none_or(|it| it.path.is_some());
        table.filter(|_| is_free).map(print).transpose()?;
        picture.map_or(Ok(()), |picture| picture.draw(&figure, &summary))
    }

    fn write(
        &self,
        target: &Target,
        result: Drawing,
        inputs: &Inputs,
        offsets: usize,
        summary: &str,
    ) -> Result<(), String> {
        if self.solver.tolerance.is_none() && (offsets > 0 || self.curves.is_some()) {
            warn_of_swelling(inputs.drawings(), &result, offsets.max(1), self.curves.is_some());
        }
        target.write(&result.carrying(inputs.drawings().filter(|_| self.carry)), summary)
    }

    fn start(&self, open: Open) -> Result<(Target, Option<Target>, Inputs), String> {
        let target = self.writing.target()?;
        let picture = self.explain.as_deref().map(|path| picture_target(path, &target, &self.files)).transpose()?;
        let inputs =
            self.reading.read(&self.files, self.solver.tolerance, open, !self.carry, &self.solver.options())?;
        Ok((target, picture, inputs))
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
