//! One file for each command.

pub mod batch;
pub mod boolean;
pub mod boundary;
pub mod check;
pub mod convert;
pub mod info;
pub mod separate;
pub mod subdivide;

use crate::terminal::complain;
use std::path::{Path, PathBuf};

/// Goes on after a file fails, and fails at the end.
fn each_file(paths: &[PathBuf], verdict: &str, work: impl Fn(&Path) -> Result<(), String>) -> Result<(), String> {
    if let [path] = paths {
        return work(path);
    }
    match paths.iter().filter_map(|path| work(path).err()).inspect(|message| complain(message)).count() {
        0 => Ok(()),
        failed => Err(format!("{failed} of {} files {verdict}", paths.len())),
    }
}
