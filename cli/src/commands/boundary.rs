//! `boundary` builds the object that directed edges bound.

use crate::input::Open;
use crate::job::Job;

pub fn run(job: &Job) -> Result<(), String> {
    job.run(Open::Noted, |inputs, steps| {
        curvesweep::boundary(&inputs.curves(), &steps.last).map_err(|error| error.to_string())
    })
}
