//! `subdivide` lists the singular points, inflections and extremes of curves.

use crate::figure::{self, Colour, Figure};
use crate::input::{Inputs, Open, Reading};
use crate::output::Writing;
use crate::solver::Solver;
use crate::terminal::{count, print};
use curvesweep::io::Drawing;
use curvesweep::{Curve, Options, PointKind, SpecialPoint, Subdivision};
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
                        Examples:\n  curvesweep subdivide glyph.svg -o points.svg\n  \
                        curvesweep subdivide 'x^3 + y^3 = 3xy' --box -2,-2,2,2 -o folium.svg"
)]
pub struct Subdivide {
    /// JSON, SVG or DXF files, - for standard input, or equations such as 'x^3 + y^3 = 3xy'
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
        let inputs = self.reading.read(&self.files, None, Open::Taken, false, &self.solver.options())?;
        let parts = self.solver.run(|options| parts(&inputs, &options)).map_err(|error| error.to_string())?;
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

/// An equation stands for its whole curve in the box, and counts as one curve after those of the files.
fn parts(inputs: &Inputs, options: &Options) -> curvesweep::Result<Subdivision> {
    let files = inputs.0.iter().filter(|file| file.formula.is_none());
    let curves: Vec<Curve> = files.flat_map(|file| file.drawing.curves()).cloned().collect();
    let mut all = curvesweep::subdivide(&curves, options)?;
    for (formula, source) in inputs.0.iter().filter_map(|file| file.formula.as_ref()).zip(curves.len()..) {
        let mut own = formula.polynomial.subdivide_with(formula.bounds, options)?;
        own.points.iter_mut().for_each(|point| point.source = source);
        all.points.append(&mut own.points);
        all.edges.append(&mut own.edges);
    }
    Ok(all)
}

fn row(point: &SpecialPoint) -> String {
    let kinds: Vec<&str> = KINDS.iter().filter(|(kind, ..)| point.kinds.contains(kind)).map(|row| row.1).collect();
    format!("{}\t{:?}\t{:?}\t{}\n", point.source, point.point.x, point.point.y, kinds.join(","))
}
