//! The `curvesweep` command.
//!
//! Each command is a file in `commands`. One that makes a result flattens a [`job::Job`] into its arguments, which
//! brings the input and output options, the progress bar and `--explain`.

#![forbid(unsafe_code)]

mod advice;
mod commands;
mod explain;
mod figure;
mod formula;
mod input;
mod job;
mod output;
mod paths;
mod raster;
mod solver;
mod terminal;

use clap::{CommandFactory, Parser, Subcommand};
use commands::{
    batch, boolean, boundary, check, convert, cspace, faces, info, minkowski, offset, round, separate, stroke,
    subdivide,
};
use curvesweep::Operation;
use job::Job;
use std::process::ExitCode;

/// Boolean operations and offsets on curved planar regions, in JSON, SVG and DXF. Curves stay curves.
#[derive(Parser)]
#[command(name = "curvesweep", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print no warnings, summary or progress
    #[arg(short, long, global = true, display_order = 900)]
    quiet: bool,
}

const EXAMPLES: &str = "\
Examples:
  curvesweep difference plate.dxf holes.dxf -o part.dxf
  curvesweep union logo.svg -o merged.svg --explain why.svg
  curvesweep offset part.dxf --distance 0.1 -o kerf.dxf
  curvesweep union '(x^2+y^2-1)^3 < x^2y^3' --box -2,-2,2,2 -o heart.svg
  curvesweep info part.dxf
  curvesweep convert part.dxf part.png

`curvesweep help COMMAND` lists a command's options.";

#[derive(Subcommand)]
enum Command {
    /// Keep the points that are in any shape
    #[command(after_help = boolean::help("union letters.svg -o welded.svg"))]
    Union(Job),
    /// Keep the points that are in all shapes
    #[command(after_help = boolean::help("intersection pattern.svg outline.dxf --page-origin -o inlay.dxf"))]
    Intersection(Job),
    /// Keep the points of the first shape that are in no other
    #[command(after_help = boolean::help("difference plate.dxf holes.dxf -o part.dxf"))]
    Difference(Job),
    /// Keep the points that are in an odd number of shapes
    #[command(after_help = boolean::help("xor old.dxf new.dxf -o changes.png"))]
    Xor(Job),
    /// Build the object that directed edges bound, in any order
    #[command(after_help = "Example:\n  curvesweep boundary edges.json -o object.svg")]
    Boundary(Job),
    /// Find the faces that a sketch of crossing curves encloses, and its loose ends
    Faces(faces::Faces),
    /// Grow or shrink one shape, clear it in passes, or offset paths to one side
    Offset(offset::Offset),
    /// Round the corners of one shape
    Round(round::Round),
    /// Replace chosen corners of one shape by tangent arcs, and change nothing else
    Fillet(commands::corners::Fillet),
    /// Replace chosen corners of one shape by lines
    Chamfer(commands::corners::Chamfer),
    /// Relieve the inside corners of one shape for a round cutter
    DogBone(commands::corners::DogBone),
    /// Find the region that a pen covers along paths, open or closed
    Stroke(stroke::Stroke),
    /// Add each point of one shape to each point of another
    Minkowski(minkowski::Minkowski),
    /// Find where a robot or a part can be among obstacles, and a path between two such places
    Cspace(cspace::Cspace),
    /// Remove edges, holes, islands and gaps smaller than a distance from one shape
    Separate(separate::Separate),
    /// Fit few lines, arcs or cubics to a traced or flattened shape, or to paths
    Simplify(commands::simplify::Simplify),
    /// List the singular points, inflections and extremes of curves, and draw them
    Subdivide(subdivide::Subdivide),
    /// Write a file in another format or unit, with its curves, layers and colours as they are
    Convert(convert::Convert),
    /// Tell what files hold: unit, layers, colours, line types, curves, size and area
    Info(info::Info),
    /// Tell how far apart two shapes are, and where
    Distance(commands::distance::Distance),
    /// Cover shapes with triangles
    Mesh(commands::mesh::Mesh),
    /// Check that files hold valid faces, and fail if one does not
    Check(check::Check),
    /// Answer one JSON job a line, from standard input to standard output
    #[command(after_help = "Example:\n  curvesweep batch < jobs.jsonl > answers.jsonl")]
    Batch,
    /// Print the script that makes a shell complete commands and options
    #[command(after_help = "Example:\n  source <(curvesweep completions bash)")]
    Completions {
        /// Which shell
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    terminal::set_quiet(arguments.quiet);
    let outcome = match arguments.command {
        Command::Union(job) => boolean::run(&job, Operation::Union),
        Command::Intersection(job) => boolean::run(&job, Operation::Intersection),
        Command::Difference(job) => boolean::run(&job, Operation::Difference),
        Command::Xor(job) => boolean::run(&job, Operation::Xor),
        Command::Boundary(job) => boundary::run(&job),
        Command::Faces(command) => command.run(),
        Command::Offset(command) => command.run(),
        Command::Round(command) => command.run(),
        Command::Fillet(command) => command.run(),
        Command::Chamfer(command) => command.run(),
        Command::DogBone(command) => command.run(),
        Command::Stroke(command) => command.run(),
        Command::Minkowski(command) => command.run(),
        Command::Cspace(command) => command.run(),
        Command::Separate(command) => command.run(),
        Command::Simplify(command) => command.run(),
        Command::Subdivide(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Info(command) => command.run(),
        Command::Distance(command) => command.run(),
        Command::Mesh(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Batch => batch::run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "curvesweep", &mut script);
            terminal::print(script).map(drop)
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            terminal::complain(&message);
            ExitCode::FAILURE
        }
    }
}
