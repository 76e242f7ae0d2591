//! `union`, `intersection`, `difference` and `xor` combine the shapes of files into one region.

use crate::input::Open;
use crate::job::Job;
use curvesweep::Operation;

pub fn help(example: &str) -> String {
    format!(
        "Each shape of a JSON file is one operand. An SVG or DXF file is one operand as a whole,\n\
         unless it is the only file: then each of its shapes is one, in order.\n\n\
         Example:\n  curvesweep {example}"
    )
}

pub fn run(job: &Job, operation: Operation) -> Result<(), String> {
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
