//! Designs a bracket with fillets, a chamfer and dog-bones, measures its gap to a cam, meshes it, and draws all that.
//!
//! `cargo run --example modelling --features mesh,svg > modelling.svg`

use curvesweep::io::svg::Picture;
use curvesweep::nalgebra::Translation2;
use curvesweep::{Corners, Curve, Edge, Options, Shape, chamfer, distance, dog_bone, fillet, triangulate};

const CUTTER_RADIUS: f64 = 3.0;

fn main() -> curvesweep::Result<()> {
    let options = Options::new();
    let plate = Shape::polygon([[0.0, 0.0], [110.0, 0.0], [110.0, 30.0], [46.0, 30.0], [30.0, 62.0], [0.0, 62.0]])?;
    let blank = plate.union(Shape::ellipse([88.0, 34.0], [16.0, 11.0], 0.5)?)?;
    let part = fillet(&blank, 6.0, Corners::Inside, &options)?;
    let part = fillet(&part, 10.0, [[0.0, 62.0], [30.0, 62.0]], &options)?;
    let part = chamfer(&part, 5.0, [[0.0, 0.0], [110.0, 0.0]], &options)?;
    let mortise = Shape::rectangle([12.0, 10.0], [44.0, 22.0])?.with_tag("mortise");
    let part = part.difference(mortise)?.difference(Shape::circle([88.0, 30.0], 6.0)?)?;
    let part = dog_bone(&part, CUTTER_RADIUS, Corners::Inside, &options)?;

    let cam = Shape::ellipse([58.0, 56.0], [13.0, 8.0], -0.3)?.to_region()?;
    let gap = distance(&part, &cam, &options)?;
    eprintln!("the cam clears the bracket by {:.3}; Ixx is {:.0}", gap.distance, part.second_moments().ixx);

    let mesh = triangulate(&part.transformed(Translation2::new(0.0, -72.0))?, 0.1, &options)?;
    let sides = mesh.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let sides = sides.map(|[from, to]| Curve::line(mesh.points[from], mesh.points[to]));

    let picture = Picture::new()
        .curves("blank", "#c3cad2", blank.edges().map(Edge::curve))
        .region("bracket", "#1b3a5c", &part)
        .curves("tagged mortise", "#e8710a", part.edges().filter(|it| it.tags().eq(["mortise"])).map(Edge::curve))
        .region("cam", "#188038", &cam)
        .curves("distance", "#d93025", [Curve::line(gap.points[0], gap.points[1])?])
        .curves("triangles", "#1a6fc4", sides.collect::<curvesweep::Result<Vec<_>>>()?);
    print!("{}", picture.to_svg());
    Ok(())
}
