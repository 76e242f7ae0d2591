//! Turns rough strokes that overshoot each other into a closed profile, and shows where one of them is cut.

use curvesweep::{Curve, Options, boundary, subdivide};

fn main() -> curvesweep::Result<()> {
    let strokes = [
        Curve::bezier([[9.0, 4.0], [6.0, 8.0], [3.0, 1.0], [-1.0, 5.0]])?,
        Curve::line([-1.0, 0.0], [9.0, 0.0])?,
        Curve::line([0.0, 6.0], [0.0, -1.0])?,
        Curve::arc([7.0, -1.0], [7.0, 7.0], 1.2)?,
    ];
    let profile = boundary(&strokes, &Options::new())?;
    println!("{} edges enclose an area of {:.4}", profile.edges().len(), profile.area());
    for edge in profile.edges() {
        let source = edge.sources()[0];
        println!("  stroke {} from {:.3} to {:.3}", source.curve, source.range[0], source.range[1]);
    }
    for cut in subdivide(&strokes[..1], &Options::new())?.points {
        println!("{:?} at ({:.3}, {:.3})", cut.kinds, cut.point.x, cut.point.y);
    }
    Ok(())
}
