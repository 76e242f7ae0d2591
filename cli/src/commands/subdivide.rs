//! `subdivide`.

use crate::figure::{self, Colour, Figure};
use crate::input::Reading;
use crate::output::Writing;
use crate::solver::Solver;
use crate::terminal::{count, print};
use curvesweep::io::Drawing;
use curvesweep::{Curve, PointKind, SpecialPoint};
use std::path::PathBuf;

const KINDS: [(PointKind, &str, Colour); 5] = [
    (PointKind::Singular, "singular", figure::RED),
    (PointKind::Inflection, "inflection", figure::MAGENTA),
    (PointKind::XExtreme, "x-extreme", figure::GREEN),
    (PointKind::YExtreme, "y-extreme", figure::ORANGE),
    (PointKind::End, "end", figure::GRAY),
];

#[derive(clap::Args)]
#[command(
    after_help = "Each line holds a point's curve, x, y and kinds, with tabs between them. As OUT, a .svg or .png\n\
                        file gets the points over the monotone edges, and a .json or .dxf file gets the edges.\n\n\
                        Example:\n  curvesweep subdivide glyph.svg -o points.svg"
)]
pub struct Subdivide {
    /// JSON, SVG or DXF files, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    solver: Solver,
    #[command(flatten)]
    reading: Reading,
}

impl Subdivide {
    pub fn run(&self) -> Result<(), String> {
        let target = self.writing.target()?;
        let inputs = self.reading.read(&self.files, None)?;
        let parts = self.solver.run(|options| curvesweep::subdivide(&inputs.curves(), &options));
        let parts = parts.map_err(|error| error.to_string())?;
        let writes = self.writing.output.is_some() || self.writing.format.is_some();
        if !writes || target.path.is_some() {
            print(["curve\tx\ty\tkinds\n".into()].into_iter().chain(parts.points.iter().map(row)).collect::<String>())?;
        }
        if !writes {
            return Ok(());
        }
        let summary = [count(parts.points.len(), "point"), count(parts.edges.len(), "monotone edge")].join(", ");
        let edges: Vec<Curve> = parts.edges.into_iter().map(|edge| edge.curve).collect();
        if !target.is_picture() {
            return target.write(&Drawing::from(edges).derived_from(inputs.drawings()), &summary);
        }
        let mark = |figure: Figure, (kind, name, colour)| {
            let points = parts.points.iter().filter(|point| point.kinds.contains(&kind));
            figure.marks(name, colour, points.map(|point| point.point).collect())
        };
        let figure = Figure::default().curves("monotone edges", figure::NAVY, edges);
        target.draw(&KINDS.into_iter().fold(figure, mark), &summary)
    }
}

fn row(point: &SpecialPoint) -> String {
    let kinds: Vec<&str> = KINDS.iter().filter(|(kind, ..)| point.kinds.contains(kind)).map(|row| row.1).collect();
    format!("{}\t{:?}\t{:?}\t{}\n", point.source, point.point.x, point.point.y, kinds.join(","))
}
