//! Draws classic algebraic curves with their special points.
//!
//! `cargo run --example gallery --features svg > gallery.svg`

use curvesweep::io::svg::Picture;
use curvesweep::nalgebra::Translation2;
use curvesweep::{Bounds, PointKind, Polynomial, Shape};

const CURVES: [(&str, &str); 8] = [
    ("folium", "x^3 + y^3 < 2xy"),
    ("astroid", "(x^2 + y^2 - 1)^3 + 27x^2y^2 < 0"),
    ("trifolium", "(x^2 + y^2)^2 < 1.2(x^3 - 3xy^2)"),
    ("heart", "(x^2 + y^2 - 1)^3 < x^2y^3"),
    ("Trott's curve", "144(x^4 + y^4) - 225(x^2 + y^2) + 350x^2y^2 + 81 < 0"),
    ("tacnode", "2x^4 - 3x^2(y+1) + (y+1)^2 - 2(y+1)^3 + (y+1)^4 < 0"),
    ("cubic with an isolated point", "y^2 < 4(x + 0.6)^2 (x - 0.1)"),
    ("Chebyshev curve", "16x^5 - 20x^3 + 5x < 8y^4 - 8y^2 + 1"),
];

const KINDS: [(PointKind, &str, &str); 4] = [
    (PointKind::Singular, "singular", "#d93025"),
    (PointKind::Inflection, "inflection", "#a142f4"),
    (PointKind::XExtreme, "x-extreme", "#188038"),
    (PointKind::YExtreme, "y-extreme", "#e8710a"),
];

fn main() -> curvesweep::Result<()> {
    let bounds = Bounds::new([-1.6, -1.4], [1.6, 1.4]);
    let (mut picture, mut points) = (Picture::new(), Vec::new());
    for (i, (name, text)) in (0..).zip(CURVES) {
        let polynomial: Polynomial = text.parse()?;
        let (region, parts) = (Shape::implicit(&polynomial, bounds)?.to_region()?, polynomial.subdivide(bounds)?);
        eprintln!("{name}: area {:.12}, {} monotone edges", region.area(), parts.edges.len());
        let cell = Translation2::new(3.5 * f64::from(i % 4), -3.1 * f64::from(i / 4));
        picture = picture.region(if i == 0 { "f < 0" } else { "" }, "#1b3a5c", region.transformed(cell)?);
        points.extend(parts.points.into_iter().map(|point| (cell * point.point, point.kinds)));
    }
    for (kind, label, colour) in KINDS {
        picture = picture.marks(label, colour, points.iter().filter(|it| it.1.contains(&kind)).map(|it| it.0));
    }
    print!("{}", picture.to_svg());
    Ok(())
}
