//! The `curvesweep` command.

#![forbid(unsafe_code)]

mod batch;
mod combine;
mod files;

use clap::{Parser, Subcommand};
use combine::Combine;
use curvesweep::Operation;
use std::process::ExitCode;

/// Boolean operations on curved planar regions. Curves stay curves.
#[derive(Parser)]
#[command(
    name = "curvesweep",
    version,
    after_help = "Example:\n  curvesweep difference plate.json holes.json -o part.svg"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Keep the points that are in any shape
    Union(Combine),
    /// Keep the points that are in all shapes
    Intersection(Combine),
    /// Keep the points of the first shape that are in no other
    Difference(Combine),
    /// Keep the points that are in an odd number of shapes
    Xor(Combine),
    /// Build the object that a heap of directed edges bounds
    Boundary(Combine),
    /// Remove edges, holes, islands and gaps smaller than a distance from one shape
    Separate {
        /// The least distance to keep between vertices and edges
        #[arg(long, value_name = "LENGTH", allow_negative_numbers = true, conflicts_with = "tolerance")]
        distance: f64,
        #[command(flatten)]
        files: Combine,
    },
    /// Answer one JSON job a line, from standard input to standard output
    Batch,
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Union(files) => files.boolean(Operation::Union),
        Command::Intersection(files) => files.boolean(Operation::Intersection),
        Command::Difference(files) => files.boolean(Operation::Difference),
        Command::Xor(files) => files.boolean(Operation::Xor),
        Command::Boundary(files) => files.boundary(),
        Command::Separate { distance, files } => files.separate(distance),
        Command::Batch => batch::run(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            files::tell(&format!("error: {message}"));
            ExitCode::FAILURE
        }
    }
}
