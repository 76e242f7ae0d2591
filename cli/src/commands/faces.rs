//! `faces` finds the faces that a sketch encloses, and its loose ends.

use crate::advice::advised;
use crate::figure;
use crate::formula;
use crate::input::{Inputs, Open};
use crate::job::{Job, Outcome, Steps};
use crate::terminal::{count, place, tell};
use curvesweep::arrangement::Face;
use curvesweep::{Point, Region, Shape};

/// A warning names this many loose ends at most.
const NAMED: usize = 8;

#[derive(clap::Args)]
#[command(
    after_help = "Curves may cross, overshoot and be drawn twice. Here --close-gaps also takes a free end to a curve near it.\n\n\
                        Example:\n  curvesweep faces sketch.dxf --close-gaps 0.1 --at 12,10 -o profile.dxf --explain sketch.svg"
)]
pub struct Faces {
    /// Keep only the face under this point; repeat it for more, which become one region [default: each face, on its own]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = formula::point)]
    at: Vec<Point>,
    #[command(flatten)]
    job: Job,
}

impl Faces {
    pub fn run(&self) -> Result<(), String> {
        self.job.make(Open::Taken, |inputs, steps| self.outcome(inputs, steps))
    }

    fn outcome(&self, inputs: &Inputs, steps: &Steps) -> Result<Outcome, String> {
        let gap = inputs.0.iter().filter_map(|file| file.gap).reduce(f64::max);
        let (sketch, warnings) =
            curvesweep::io::sketch(inputs.drawings(), gap, &steps.last).map_err(|error| error.to_string())?;
        warnings.iter().for_each(|warning| tell(&format!("warning: {}", advised(warning, false))));
        let ends: Vec<Point> = sketch.loose_ends().map(|end| end.point()).collect();
        if !ends.is_empty() {
            let places = ends.iter().take(NAMED).map(|&end| place(end)).collect::<Vec<_>>().join(", ");
            let more = if ends.len() > NAMED { " and so on; --explain draws them all" } else { "" };
            tell(&format!("warning: {}, at {places}{more}", count(ends.len(), "loose end")));
        }
        let finished = |faces: Vec<Face>| -> Result<Region, String> {
            sketch.region_with(faces, &steps.last).map_err(|error| error.to_string())
        };
        let mut outcome = if self.at.is_empty() {
            let shapes = sketch.bounded_faces().map(|face| finished(vec![face]).map(Shape::from));
            Outcome::of_shapes(inputs, shapes.collect::<Result<_, _>>()?, "face")
        } else {
            sketch.build_cells(&steps.last).map_err(|error| error.to_string())?;
            let pick = |&point: &Point| {
                Some(sketch.face_at(point)).filter(|face| face.is_bounded()).ok_or_else(|| {
                    let advice = Some(inputs.advice_on_axes(point)).filter(|it| !it.is_empty() || ends.is_empty());
                    format!(
                        "no curves enclose {}{}",
                        place(point),
                        advice.as_deref().unwrap_or("; --close-gaps may help")
                    )
                })
            };
            Outcome::of_region(inputs, finished(self.at.iter().map(pick).collect::<Result<_, _>>()?)?)
        };
        outcome.figure = outcome.figure.marks("loose ends", figure::RED, ends);
        Ok(outcome)
    }
}
