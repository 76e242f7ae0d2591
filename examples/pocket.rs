//! Clears a pocket with islands in passes of lines and arcs, and draws them.
//!
//! `cargo run --example pocket --features svg > pocket.svg`

use curvesweep::io::svg::Picture;
use curvesweep::{Conversion, Corners, Operation, Options, Shape, boolean, pocket, round_corners};

const CUTTER_RADIUS: f64 = 2.0;
const STEP_OVER: f64 = 2.5;

fn main() -> curvesweep::Result<()> {
    let floor = Shape::rectangle([0.0, 0.0], [100.0, 56.0])?.union(Shape::circle([100.0, 28.0], 20.0)?)?;
    let islands = [
        Shape::ellipse([30.0, 30.0], [16.0, 7.0], 0.6)?,
        Shape::polygon([[58.0, 3.0], [80.0, 3.0], [66.0, 22.0]])?,
        Shape::circle([92.0, 34.0], 7.0)?,
    ];
    let floor = boolean(Operation::Difference, [floor.as_shape()].into_iter().chain(&islands), &Options::new())?;

    let for_machine = Options::new().tolerance(0.005).convert(Conversion::Arcs);
    let passes = pocket(&floor, CUTTER_RADIUS, STEP_OVER, &for_machine)?;
    for pass in &passes {
        eprintln!(
            "{:4.1} in: {:3} moves, in faces {:?} of the last pass",
            pass.depth,
            pass.region.edges().len(),
            pass.parents
        );
    }
    let missed = floor.difference(round_corners(&floor, CUTTER_RADIUS, Corners::Outside, &Options::new())?)?;

    let picture = Picture::new().region("pocket", "#9aa5b1", &floor).region("out of reach", "#d93025", &missed).curves(
        "passes",
        "#1a6fc4",
        passes.iter().flat_map(|pass| pass.region.edges().map(|edge| edge.curve())),
    );
    print!("{}", picture.to_svg());
    Ok(())
}
