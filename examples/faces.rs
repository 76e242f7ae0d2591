//! Turns a rough sketch into faces, picks some by points, and draws the outcome.
//!
//! `cargo run --example faces --features svg > faces.svg`

use curvesweep::arrangement::Arrangement;
use curvesweep::io::svg::Picture;
use curvesweep::{Curve, Options};
use std::f64::consts::{PI, TAU};

fn main() -> curvesweep::Result<()> {
    let sketch = [
        // The base overshoots and is partly drawn twice, and the top stops short of the arc.
        Curve::line([-8.0, 0.0], [70.0, 0.0])?,
        Curve::line([50.0, 0.0], [10.0, 0.0])?,
        Curve::line([0.0, -6.0], [0.0, 46.0])?,
        Curve::line([0.0, 40.0], [68.0, 39.0])?,
        Curve::arc([70.0, 0.0], [70.0, 40.0], PI)?,
        Curve::arc_about([70.0, 20.0], [79.0, 20.0], TAU)?,
        Curve::bezier([[22.0, 2.0], [42.0, 14.0], [12.0, 28.0], [34.0, 47.0]])?,
        Curve::line([-6.0, 20.0], [45.0, 20.0])?,
    ];
    let arrangement = Arrangement::closing_gaps(&sketch, 2.5, &Options::new())?;
    for end in arrangement.loose_ends() {
        eprintln!("loose end at {}", end.point());
    }

    let clicks = [[12.0, 10.0], [52.0, 30.0]];
    let picked = clicks.map(|click| arrangement.face_at(click));
    for (click, face) in clicks.iter().zip(picked) {
        eprintln!("{click:?} picks face {}, of area {:.2}", face.id().index(), face.area());
    }
    let profile = arrangement.region(picked)?;
    eprintln!("together they have {} edges", profile.edges().len());

    let others = arrangement.region(arrangement.bounded_faces().filter(|face| !picked.contains(face)))?;
    let bridges = arrangement.edges().filter(|edge| edge.sources().iter().any(|source| source.shape == 1));
    let picture = Picture::new()
        .region("picked faces", "#4c8fd6", &profile)
        .region("other faces", "#c9c9c9", &others)
        .curves("sketch", "#1b3a5c", &sketch)
        .curves("bridges", "#e8710a", bridges.map(|edge| edge.curve()))
        .marks("clicks", "#188038", clicks)
        .marks("loose ends", "#d93025", arrangement.loose_ends().map(|end| end.point()));
    print!("{}", picture.to_svg());
    Ok(())
}
