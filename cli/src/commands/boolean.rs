//! `union`, `intersection`, `difference` and `xor` combine the shapes of files into one region.

use crate::input::Open;
use crate::job::{Job, Outcome};
use curvesweep::Operation;

pub fn help(example: &str) -> String {
    format!(
        "Each shape of a JSON file is one operand. An SVG or DXF file is one operand as a whole,\n\
         unless it is the only file: then each of its shapes is one, in order.\n\n\
         Example:\n  curvesweep {example}"
    )
}

pub fn run(job: &Job, operation: Operation) -> Result<(), String> {
    if job.reading.keep_parts && operation != Operation::Xor {
        return run_on_parts(job, operation);
    }
    job.run(Open::Refused, |inputs, steps| {
        inputs.warn_of_axes();
        // Adding or subtracting a file's shapes one by one gives the same result as uniting them first, and is quicker.
        let is_whole = |file| match operation {
            Operation::Union => false,
            Operation::Difference if file > 0 => false,
            _ => inputs.0.len() > 1,
        };
        let operands = inputs.operands(is_whole, &steps.early)?;
        curvesweep::boolean(operation, &operands.shapes, &steps.last).map_err(|error| operands.blame(&error))
    })
}

/// Keeps the shapes of the first file apart, or for a union those of all.
fn run_on_parts(job: &Job, operation: Operation) -> Result<(), String> {
    job.make(Open::Refused, |inputs, steps| {
        inputs.warn_of_axes();
        let mut parts = inputs.operands(|file| file > 0 && operation == Operation::Intersection, &steps.early)?;
        let count = match &inputs.0[..] {
            _ if operation == Operation::Union => parts.shapes.len(),
            [first, _, ..] => first.shapes()?.len(),
            _ => parts.shapes.len().min(1),
        };
        let tools = parts.shapes.split_off(count);
        let others = || tools.iter().map(AsRef::as_ref);
        let regions =
            parts.each(|part| curvesweep::boolean(operation, [part].into_iter().chain(others()), &steps.last))?;
        Ok(Outcome::of_parts(inputs, regions))
    })
}
