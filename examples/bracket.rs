//! Builds a bracket from primitives, cuts holes in it, and walks the result.

use curvesweep::{Curve, Operation, Options, Shape, boolean};

fn main() -> curvesweep::Result<()> {
    let body = Shape::rounded_rectangle([0.0, 0.0], [80.0, 30.0], 6.0)?.union(Shape::circle([40.0, 30.0], 22.0)?)?;
    let cutters = [Shape::circle([40.0, 30.0], 12.0)?, Shape::ellipse([0.0, 15.0], [14.0, 4.0], 0.0)?];
    let bracket = boolean(Operation::Difference, [body.as_shape(), &cutters[0], &cutters[1]], &Options::new())?;

    println!("area {:.3}, perimeter {:.3}, within {:.1e}", bracket.area(), bracket.perimeter(), bracket.tolerance());
    for ring in bracket.faces().flat_map(|face| face.loops()) {
        println!("{}", if ring.signed_area() > 0.0 { "outer loop" } else { "hole" });
        for edge in ring.edges() {
            let kind = match edge.curve() {
                Curve::Line(_) => "line".to_owned(),
                Curve::Arc(arc) => format!("arc of radius {}", arc.radius()),
                Curve::Ellipse(arc) => format!("ellipse of radii {:?}", arc.radii()),
                _ => "spline".to_owned(),
            };
            println!("  {kind}, from operand {}", edge.sources()[0].shape);
        }
    }
    Ok(())
}
