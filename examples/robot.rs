//! Finds a way for a curved robot among curved obstacles, and draws it.
//!
//! `cargo run --example robot --features svg > robot.svg`

use curvesweep::io::svg::Picture;
use curvesweep::nalgebra::Translation2;
use curvesweep::planning::ConfigurationSpace;
use curvesweep::{Cap, Curve, Join, Operation, Options, Shape, boolean, stroke};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let options = Options::new();
    let room = Shape::rounded_rectangle([0.0, 0.0], [100.0, 60.0], 8.0)?;
    let robot = Shape::ellipse([0.0, 0.0], [4.5, 3.0], 0.4)?.difference(Shape::circle([4.0, 1.7], 2.2)?)?;
    let hedge = Curve::bezier([[24.0, 1.0], [40.0, 16.0], [10.0, 28.0], [30.0, 43.0]])?;
    let obstacles = [
        stroke([[hedge]], 3.0, Join::Round, Cap::Round, &options)?.into(),
        Shape::ellipse([54.0, 42.0], [18.0, 6.0], 1.3)?,
        Shape::circle([50.0, 7.0], 4.0)?,
        Shape::circle([80.0, 24.0], 14.0)?.difference(Shape::circle([86.0, 29.0], 12.0)?)?.into(),
    ];
    let obstacles = boolean(Operation::Union, &obstacles, &options)?;

    // The space is that of a slightly larger robot, so the path keeps clear by that much.
    let space = ConfigurationSpace::new(robot.offset(0.6)?, &obstacles, &room, &options)?;
    let path = space.path([12.0, 10.0], [84.0, 28.0]).ok_or("there is no way")?;
    let legs = path.windows(2).map(|leg| Curve::line(leg[0], leg[1])).collect::<Result<Vec<_>, _>>()?;
    eprintln!("{} legs, {:.1} long", legs.len(), legs.iter().map(Curve::length).sum::<f64>());

    let mut picture = Picture::new()
        .curves("workspace", "#555", room.contours().flatten())
        .region("free placements", "#7fb2e5", space.free())
        .region("obstacles", "#1b3a5c", &obstacles)
        .curves("path", "#188038", &legs);
    for (i, corner) in path.iter().enumerate() {
        let placed = robot.transformed(Translation2::from(corner.coords))?;
        picture = picture.region(if i == 0 { "robot" } else { "" }, "#e8710a", placed);
    }
    print!("{}", picture.to_svg());
    Ok(())
}
