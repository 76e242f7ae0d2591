//! The commands that read files and write one region.

use crate::files::{self, Format};
use curvesweep::io::Drawing;
use curvesweep::{Curve, Error, Operation, Options, Region};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Combine {
    /// JSON files, or - for standard input. Each shape in them is one operand, in order
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Where to write the result: a .json or .svg file. Without it, JSON goes to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The tolerance, as a length [default: 1e-9 of the drawing's diagonal]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// Keep input vertices between pieces of one line, circle or ellipse
    #[arg(long)]
    keep_vertices: bool,
}

impl Combine {
    pub fn boolean(&self, operation: Operation) -> Result<(), String> {
        self.run(|drawings, options| {
            if let Some(loose) = drawings.iter().position(|drawing| !drawing.edges().is_empty()) {
                let file = self.files[loose].display();
                return Err(format!(
                    "{file}: holds loose edges, not shapes; `curvesweep boundary` makes a shape of them"
                ));
            }
            curvesweep::boolean(operation, drawings.iter().flat_map(Drawing::shapes), options)
                .map_err(|error| self.blame(&error, drawings))
        })
    }

    pub fn boundary(&self) -> Result<(), String> {
        self.run(|drawings, options| {
            let edges: Vec<Curve> = drawings.iter().flat_map(Drawing::curves).cloned().collect();
            curvesweep::boundary(&edges, options).map_err(|error| error.to_string())
        })
    }

    pub fn separate(&self, distance: f64) -> Result<(), String> {
        self.run(|drawings, options| match drawings.iter().flat_map(Drawing::shapes).collect::<Vec<_>>()[..] {
            [shape] => curvesweep::separate(shape, distance, options).map_err(|error| self.blame(&error, drawings)),
            ref shapes => {
                Err(format!("`separate` takes one shape, not {}; `curvesweep union` makes one", shapes.len()))
            }
        })
    }

    fn run(&self, operate: impl FnOnce(&[Drawing], &Options) -> Result<Region, String>) -> Result<(), String> {
        let output = self.output.as_deref().filter(|path| !files::is_stream(path));
        let format = output.map_or(Ok(Format::Json), Format::of)?;
        let drawings = self.files.iter().map(|path| files::read(path)).collect::<Result<Vec<_>, _>>()?;
        let options =
            self.tolerance.into_iter().fold(Options::new().keep_vertices(self.keep_vertices), Options::tolerance);
        let region = operate(&drawings, &options)?;
        let summary = summary(&region);
        let text = format.text(&region.into());
        let Some(path) = output else { return files::print(&text).map(drop) };
        files::write(path, &text)?;
        files::tell(&format!("{}: {summary}", path.display()));
        Ok(())
    }

    /// The library numbers shapes across all files; a user wants the file, and the shape's place in it.
    fn blame(&self, error: &Error, drawings: &[Drawing]) -> String {
        let mut shapes = self
            .files
            .iter()
            .zip(drawings)
            .flat_map(|(path, drawing)| (0..drawing.shapes().len()).map(move |i| (path, i)));
        match (error.shape().and_then(|shape| shapes.nth(shape)), error.contour(), error.curve()) {
            (Some((path, shape)), Some(contour), Some(curve)) => {
                format!("{}: shape {shape}, contour {contour}, curve {curve}: {}", path.display(), error.kind())
            }
            _ => error.to_string(),
        }
    }
}

fn summary(region: &Region) -> String {
    let holes: usize = region.faces().map(|face| face.holes().len()).sum();
    let count = |number: usize, noun: &str| format!("{number} {noun}{}", if number == 1 { "" } else { "s" });
    let counts = [count(region.faces().len(), "face"), count(holes, "hole"), count(region.edges().len(), "edge")];
    format!("{}, within {:.1e}", counts.join(", "), region.tolerance())
}
