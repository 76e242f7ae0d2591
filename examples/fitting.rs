//! Traces a lever from a bitmap, fits lines and arcs to it and then cubics, and draws all three.
//!
//! `cargo run --example fitting --features svg > fitting.svg`

use curvesweep::io::svg::Picture;
use curvesweep::nalgebra::{Similarity2, Translation2};
use curvesweep::{Conversion, Curve, Location, Operation, Options, Region, Result, Shape, Vector, boolean, simplify};

/// In pixels.
const TOLERANCE: f64 = 1.2;

/// The union of the pixels whose centres lie in a region.
fn traced(region: &Region) -> Result<Region> {
    let mut runs = Vec::new();
    for y in (-200..200).map(f64::from) {
        let row: Vec<f64> =
            (-200..200).map(f64::from).filter(|x| region.classify([x + 0.5, y + 0.5]) == Location::Inside).collect();
        for run in row.chunk_by(|a, b| b - a == 1.0) {
            runs.push(Shape::rectangle([run[0], y], [run[run.len() - 1] + 1.0, y + 1.0])?);
        }
    }
    boolean(Operation::Union, &runs, &Options::new())
}

fn main() -> Result<()> {
    let lever =
        Shape::rounded_rectangle([-26.0, -88.0], [26.0, 40.0], 20.0)?.union(Shape::circle([0.0, 46.0], 44.0)?)?;
    let lever = lever
        .difference(Shape::circle([0.0, 46.0], 22.0)?)?
        .difference(Shape::rectangle([-11.0, -62.0], [11.0, -14.0])?)?;
    let pixels = traced(&lever.transformed(Similarity2::new(Vector::zeros(), -0.35, 2.0))?)?;
    let mut picture = Picture::new().region(&format!("traced: {} lines", pixels.edges().len()), "#9aa5b1", &pixels);
    let mut joints = Vec::new();
    for (curves, name, colour, shift) in
        [(Conversion::Arcs, "arcs", "#1a6fc4", 260.0), (Conversion::Cubics, "cubics", "#188038", 520.0)]
    {
        let fitted =
            simplify(&pixels, curves, TOLERANCE, &Options::new())?.transformed(Translation2::new(shift, 0.0))?;
        let lines = fitted.edges().filter(|edge| matches!(edge.curve(), Curve::Line(_))).count();
        picture = picture.region(&format!("{lines} lines, {} {name}", fitted.edges().len() - lines), colour, &fitted);
        joints.extend(fitted.vertices().map(|vertex| vertex.point()));
    }
    print!("{}", picture.marks("vertices", "#d93025", joints).to_svg());
    Ok(())
}
