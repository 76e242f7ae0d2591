//! `mesh` covers shapes with triangles.

use super::Inspection;
use crate::figure::{self, Figure};
use crate::input::Open;
use crate::output::Target;
use crate::terminal::{count, is_stream, print, tell};
use curvesweep::{Curve, Operation, Options, Region, boolean, triangulate};
use std::path::PathBuf;

/// The default distance between a chord and its curve, as a fraction of the diagonal. It is about a pixel of a picture
/// of the whole; each hundredth of it gives ten times the triangles.
const USUAL_DEVIATION: f64 = 1e-3;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvesweep mesh part.dxf --deviation 0.05 -o part.obj")]
pub struct Mesh {
    /// How far a triangle's side may be from its curve [default: 1e-3 of the drawing's diagonal]
    #[arg(short, long, value_name = "LENGTH", allow_negative_numbers = true)]
    deviation: Option<f64>,
    /// Where to write: a Wavefront .obj file, or a picture in a .svg or .png file [default: OBJ on standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    inspection: Inspection,
}

impl Mesh {
    pub fn run(&self) -> Result<(), String> {
        let path = self.output.as_deref().filter(|path| !is_stream(path));
        let picture =
            path.filter(|path| !path.extension().is_some_and(|it| it.eq_ignore_ascii_case("obj"))).map(|path| {
                let target = Target::new(Some(path), None).ok().filter(Target::is_picture);
                target.ok_or_else(|| format!("{}: the output's name must end in .obj, .svg or .png", path.display()))
            });
        let (picture, Inspection { files, solver, reading }) = (picture.transpose()?, &self.inspection);
        let inputs = reading.read(files, solver.tolerance, Open::Refused, false, &solver.options())?;
        let (region, mesh) = solver.run(|options: Options| {
            let operands = inputs.operands(|_| false, &options)?;
            let region = boolean(Operation::Union, &operands.shapes, &options).map_err(|it| operands.blame(&it))?;
            let diagonal = region.bounds().map_or(1.0, |bounds| (bounds.max() - bounds.min()).norm());
            let mesh = triangulate(&region, self.deviation.unwrap_or(USUAL_DEVIATION * diagonal), &options);
            Ok::<_, String>((region, mesh.map_err(|error| error.to_string())?))
        })?;
        let summary = format!("{}, {}", count(mesh.triangles.len(), "triangle"), count(mesh.points.len(), "point"));
        match (picture, path) {
            (Some(picture), _) => picture.draw(&figure(region, &mesh), &summary),
            (None, Some(path)) => {
                curvesweep::io::replace_file(path, obj(&mesh)).map_err(|error| error.to_string())?;
                tell(&format!("{}: {summary}", path.display()));
                Ok(())
            }
            (None, None) => print(obj(&mesh)).map(drop),
        }
    }
}

/// The text of a Wavefront OBJ file, which counts points from 1.
fn obj(mesh: &curvesweep::Mesh) -> String {
    let points = mesh.points.iter().map(|point| format!("v {} {} 0\n", point.x, point.y));
    points.chain(mesh.triangles.iter().map(|[a, b, c]| format!("f {} {} {}\n", a + 1, b + 1, c + 1))).collect()
}

fn figure(region: Region, mesh: &curvesweep::Mesh) -> Figure {
    let sides = mesh.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let lines = sides.filter_map(|[from, to]| Curve::line(mesh.points[from], mesh.points[to]).ok()).collect();
    Figure::default().region("region", figure::GRAY, region.into()).curves("triangles", figure::NAVY, lines)
}
