//! Draws the steps of the sweep, at a tolerance so coarse that the band can be seen.
//!
//! `cargo run --example method --features svg -- FOLDER`

use curvesweep::arrangement::{Arrangement, Vertex};
use curvesweep::io::svg::Picture;
use curvesweep::nalgebra::Translation2;
use curvesweep::{Cap, Curve, Join, Options, PointKind, Result, Shape, stroke, subdivide};
use std::error::Error;

const TOLERANCE: f64 = 2.0;
/// The half-width of the band at that tolerance.
const BAND: f64 = TOLERANCE / 8.0;
/// How far to the right of its input a result is drawn.
const SHIFT: f64 = 14.0;
const INK: &str = "#1b3a5c";
const TINT: &str = "#7fb2e5";
const RED: &str = "#d93025";

fn monotone_cuts() -> Result<Picture> {
    let curves = [
        Curve::bezier([[0.0, 2.0], [3.0, 12.0], [7.0, -6.0], [10.0, 4.0]])?,
        Curve::bezier([[13.0, 0.0], [20.0, 7.0], [13.0, 7.0], [20.0, 0.0]])?,
        Curve::bezier([[23.0, 0.0], [38.0, 7.0], [17.0, 7.0], [32.0, 0.0]])?,
    ];
    let points = subdivide(&curves, &Options::new())?.points;
    let of = |kinds: &[PointKind]| -> Vec<_> {
        points.iter().filter(|it| kinds.iter().any(|kind| it.kinds.contains(kind))).map(|it| it.point).collect()
    };
    Ok(Picture::new()
        .curves("three cubics", INK, &curves)
        .marks("extreme", "#188038", of(&[PointKind::XExtreme, PointKind::YExtreme]))
        .marks("inflection", "#a142f4", of(&[PointKind::Inflection]))
        .marks("singular", RED, of(&[PointKind::Singular])))
}

/// Curves in their bands, and beside them the edges and vertices that the sweep makes of them.
fn before_and_after(curves: &[Curve]) -> Result<Picture> {
    let paths = curves.iter().map(std::slice::from_ref);
    let bands = stroke(paths, 2.0 * BAND, Join::Round, Cap::Round, &Options::new().tolerance(1e-3))?;
    let result = Arrangement::new(curves, &Options::new().tolerance(TOLERANCE))?;
    let shift = Translation2::new(SHIFT, 0.0);
    let edges = |is_shared: bool| {
        let chosen = result.edges().filter(|edge| (edge.sources().len() > 1) == is_shared);
        Shape::new(chosen.map(|edge| [edge.curve().clone()])).transformed(shift)
    };
    let (single, shared) = (edges(false)?, edges(true)?);
    let label = if shared.contours().len() == 0 { "" } else { "shared edge" };
    Ok(Picture::new()
        .region("band", TINT, bands)
        .curves("input", "gray", curves)
        .curves("edge", INK, single.contours().flatten())
        .curves(label, "#e8710a", shared.contours().flatten())
        .marks("vertex", RED, result.vertices().map(Vertex::point).map(|point| shift * point)))
}

/// One line ends in the band of the arc, and the other just outside it.
fn band() -> Result<Picture> {
    let arc = Curve::arc([0.0, 0.0], [12.0, 0.0], -1.0)?;
    let above = |t: f64, gap: f64| {
        let foot = arc.point_at(t);
        Curve::line([foot.x, 5.0], [foot.x, foot.y + gap])
    };
    before_and_after(&[above(0.3, 0.7 * BAND)?, above(0.7, 2.5 * BAND)?, arc.clone()])
}

fn merging() -> Result<Picture> {
    before_and_after(&[
        Curve::line([0.0, 0.0], [12.0, 6.0])?,
        Curve::line([0.0, 6.0], [12.0, 0.0])?,
        Curve::bezier([[4.3, -0.5], [7.3, 2.0], [5.3, 4.0], [8.3, 6.5]])?,
    ])
}

fn splitting() -> Result<Picture> {
    before_and_after(&[
        Curve::line([0.0, 0.0], [12.0, 0.0])?,
        Curve::line([2.0, 3.0], [3.0, 0.1])?,
        Curve::bezier([[3.0, 0.1], [5.0, 0.3], [7.0, -0.3], [9.0, -0.1]])?,
        Curve::line([9.0, -0.1], [10.0, -3.0])?,
    ])
}

fn tangency() -> Result<Picture> {
    before_and_after(&[
        Curve::line([0.0, 0.0], [12.0, 0.0])?,
        Curve::arc([1.0, 5.1], [11.0, 5.1], std::f64::consts::PI)?,
    ])
}

fn main() -> std::result::Result<(), Box<dyn Error>> {
    let folder = std::path::PathBuf::from(std::env::args().nth(1).ok_or("name a folder for the pictures")?);
    let pictures = [
        ("cuts.svg", monotone_cuts()?),
        ("band.svg", band()?),
        ("merging.svg", merging()?),
        ("splitting.svg", splitting()?),
        ("tangency.svg", tangency()?),
    ];
    Ok(pictures.into_iter().try_for_each(|(name, picture)| std::fs::write(folder.join(name), picture.to_svg()))?)
}
