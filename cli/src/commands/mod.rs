//! One file for each command.

pub mod batch;
pub mod boolean;
pub mod boundary;
pub mod check;
pub mod convert;
pub mod corners;
pub mod cspace;
pub mod distance;
pub mod faces;
pub mod info;
pub mod mesh;
pub mod minkowski;
pub mod offset;
pub mod round;
pub mod separate;
pub mod simplify;
pub mod stroke;
pub mod subdivide;

use crate::input::{File, Open, Reading};
use crate::solver::Solver;
use crate::terminal::complain;
use std::path::PathBuf;

/// The arguments of a command that looks at each file on its own.
#[derive(clap::Args)]
struct Inspection {
    /// JSON, SVG or DXF files, - for standard input, or inequalities such as 'x^4 + y^4 < 1'
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    solver: Solver,
    #[command(flatten)]
    reading: Reading,
}

impl Inspection {
    /// Reads each file and does `work` on it. It goes on after a failure, and ends with "2 of 3 files `verdict`".
    fn each_file(&self, open: Open, verdict: &str, work: impl Fn(&File) -> Result<(), String>) -> Result<(), String> {
        let look =
            |path: &PathBuf| work(&self.reading.read_one(path, self.solver.tolerance, open, &self.solver.options())?);
        if let [path] = &self.files[..] {
            return look(path);
        }
        match self.files.iter().filter_map(|path| look(path).err()).inspect(|message| complain(message)).count() {
            0 => Ok(()),
            failed => Err(format!("{failed} of {} files {verdict}", self.files.len())),
        }
    }
}
