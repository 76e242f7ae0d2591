//! `cspace` finds a robot's placements among obstacles, and a path between two of them.

use crate::figure::{self, Figure};
use crate::formula;
use crate::input::{Inputs, Open};
use crate::job::{Job, Outcome, Steps};
use crate::terminal::{count, place, summary};
use curvesweep::io::Drawing;
use curvesweep::nalgebra::{Isometry2, Translation2};
use curvesweep::planning::ConfigurationSpace;
use curvesweep::{Curve, Operation, Point, Region, Shape, boolean};

#[derive(clap::Args)]
// Other commands take --to as an alias of --format. Here it is the goal of the path.
#[command(
    mut_arg("format", |format| format.alias(None::<&str>)),
    override_usage = "curvesweep cspace [OPTIONS] <ROBOT> <WORKSPACE> [OBSTACLES]...",
    after_help = "A placement is the point to which the robot's origin is moved. With --from and --to, each line printed holds\n\
                  an angle and the x and y of a corner of its path; the command fails if no angle has a path.\n\n\
                  Example:\n  curvesweep cspace robot.dxf room.dxf walls.dxf --angles 0,90 --from 2,2 --to 38,20 --explain way.svg"
)]
pub struct Cspace {
    /// Turn the robot about its origin by each of these, counter-clockwise
    #[arg(
        long,
        alias = "angle",
        value_name = "DEGREES",
        value_delimiter = ',',
        default_value = "0",
        allow_hyphen_values = true
    )]
    angles: Vec<f64>,
    /// The point of the robot's drawing that is its origin
    #[arg(long, value_name = "X,Y", default_value = "0,0", allow_hyphen_values = true, value_parser = formula::point)]
    origin: Point,
    /// Find a path that starts at this placement
    #[arg(long, value_name = "X,Y", requires = "goal", allow_hyphen_values = true, value_parser = formula::point)]
    from: Option<Point>,
    /// The placement at which the path ends
    #[arg(long = "to", value_name = "X,Y", requires = "from", allow_hyphen_values = true, value_parser = formula::point)]
    goal: Option<Point>,
    /// Which placements to write: those clear of everything, those on an obstacle, or those inside the workspace
    #[arg(long, default_value = "free")]
    region: Which,
    #[command(flatten)]
    job: Job,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Which {
    Free,
    NoFit,
    InnerFit,
}

impl Cspace {
    pub fn run(&self) -> Result<(), String> {
        let mut verdict = Ok(());
        self.job.make(Open::Refused, |inputs, steps| {
            let scene @ [robot, workspace, obstacles] = &self.scene(inputs, steps)?;
            let radians: Vec<f64> = self.angles.iter().map(|angle| angle.to_radians()).collect();
            let spaces = ConfigurationSpace::at_angles(robot, obstacles, workspace, &radians, &steps.last);
            let spaces = spaces.map_err(|error| error.to_string())?;
            let ends = self.from.zip(self.goal);
            let paths: Vec<_> = spaces.iter().map(|space| ends.and_then(|(from, to)| space.path(from, to))).collect();
            if let Some(ends) = ends.filter(|_| paths.iter().all(Option::is_none)) {
                verdict = Err(why_not(inputs, &spaces, ends.into()));
            }
            let shown = paths.iter().position(Option::is_some).unwrap_or(0);
            let figure = self.figure(scene, &spaces[shown], self.angles[shown], paths[shown].as_deref());
            let rows = self.angles.iter().zip(&paths).flat_map(|(angle, path)| {
                path.iter().flatten().map(move |corner| format!("{angle}\t{:?}\t{:?}\n", corner.x, corner.y))
            });
            let table = ends.map(|_| ["angle\tx\ty\n".into()].into_iter().chain(rows).collect());
            let (drawing, summary) = self.drawing(&spaces);
            Ok(Outcome { table, ..Outcome::new(drawing, summary, figure.map_err(|error| error.to_string())?) })
        })?;
        verdict
    }

    /// The robot, the workspace and the obstacles. Each file is cleaned on its own, so that a fault names it.
    fn scene(&self, inputs: &Inputs, steps: &Steps) -> Result<[Shape; 3], String> {
        let clean = |file: &crate::input::File| {
            let region = boolean(Operation::Union, file.shapes()?, &steps.early);
            region.map_err(|error| format!("{}: {error}", file.name))
        };
        let regions = inputs.0.iter().map(clean).collect::<Result<Vec<_>, _>>()?;
        let [robot, workspace, obstacles @ ..] = &regions[..] else {
            return Err("`cspace` takes a robot, a workspace, and then any obstacles".into());
        };
        if robot.is_empty() {
            return Err(format!("{}: the robot has no area", inputs.0[0].name));
        }
        let robot = robot.as_shape().transformed(Translation2::from(-self.origin.coords));
        let obstacles = boolean(Operation::Union, obstacles, &steps.early).map(Shape::from);
        let shapes = robot.and_then(|robot| Ok([robot, workspace.as_shape().clone(), obstacles?]));
        shapes.map_err(|error| error.to_string())
    }

    fn chosen<'a>(&self, space: &'a ConfigurationSpace) -> &'a Region {
        match self.region {
            Which::Free => space.free(),
            Which::NoFit => space.no_fit(),
            Which::InnerFit => space.inner_fit(),
        }
    }

    fn drawing(&self, spaces: &[ConfigurationSpace]) -> (Drawing, String) {
        if let [space] = spaces {
            return (self.chosen(space).clone().into(), summary(self.chosen(space)));
        }
        let shapes: Vec<Shape> = spaces.iter().map(|space| self.chosen(space).as_shape().clone()).collect();
        let names = self.angles.iter().map(|angle| format!("angle {angle}"));
        (Drawing::from(shapes).with_names(names), format!("one shape for each of {}", count(spaces.len(), "angle")))
    }

    fn figure(
        &self,
        [robot, workspace, obstacles]: &[Shape; 3],
        space: &ConfigurationSpace,
        degrees: f64,
        path: Option<&[Point]>,
    ) -> curvesweep::Result<Figure> {
        let figure = Figure::default()
            .curves("workspace", figure::GRAY, workspace.contours().flatten().cloned().collect())
            .region("obstacles", figure::RED, obstacles.clone())
            .region(&format!("placements at {degrees}°"), figure::NAVY, self.chosen(space).as_shape().clone());
        let Some(ends) = self.from.zip(self.goal).map(<[Point; 2]>::from) else { return Ok(figure) };
        let [first, last] = ends.map(|end| robot.transformed(Isometry2::new(end.coords, space.angle())));
        let lines = path.unwrap_or_default().windows(2).map(|ends| Curve::line(ends[0], ends[1]));
        let figure = figure.region("robot", figure::ORANGE, first?).region("", figure::ORANGE, last?);
        Ok(figure.curves("path", figure::GREEN, lines.collect::<Result<_, _>>()?))
    }
}

fn why_not(inputs: &Inputs, spaces: &[ConfigurationSpace], ends: [Point; 2]) -> String {
    match ends.into_iter().find(|&end| !spaces.iter().any(|space| space.is_free(end))) {
        Some(end) => format!(
            "at {} the robot overlaps an obstacle or leaves the workspace{}",
            place(end),
            inputs.advice_on_axes(end)
        ),
        None => format!("no path leads from {} to {}", place(ends[0]), place(ends[1])),
    }
}
