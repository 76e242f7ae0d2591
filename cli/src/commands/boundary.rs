//! `boundary`.

use crate::job::Job;

pub fn run(job: &Job) -> Result<(), String> {
    job.run(|inputs, options| curvesweep::boundary(&inputs.curves(), options).map_err(|error| error.to_string()))
}
