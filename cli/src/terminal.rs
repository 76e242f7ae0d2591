//! The standard streams, and the wording that all commands share.

use curvesweep::Region;
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static IS_QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(is_quiet: bool) {
    IS_QUIET.store(is_quiet, Relaxed);
}

pub fn is_quiet() -> bool {
    IS_QUIET.load(Relaxed)
}

pub fn is_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Writes to standard output and flushes. Returns false if the reader has closed it, which is no fault.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<bool, String> {
    let mut output = io::stdout().lock();
    match output.write_all(bytes.as_ref()).and_then(|()| output.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(format!("standard output: {error}")),
    }
}

/// Prints an error on standard error. A failure to do so is ignored, since it could not be reported either.
pub fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "error: {message}");
}

/// Prints a line on standard error, unless the user asked for quiet.
pub fn tell(message: &str) {
    if !is_quiet() {
        let _ = writeln!(io::stderr(), "{message}");
    }
}

pub fn warn(file: &str, message: impl std::fmt::Display) {
    tell(&format!("warning: {file}: {message}"));
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn summary(region: &Region) -> String {
    let holes: usize = region.faces().map(|face| face.holes().len()).sum();
    let counts = [count(region.faces().len(), "face"), count(holes, "hole"), count(region.edges().len(), "edge")];
    format!("{}, within {:.1e}", counts.join(", "), region.tolerance())
}

/// Rounds a value to the twelfth digit of `scale`, which hides rounding errors from the reader.
pub fn rounded(value: f64, scale: f64) -> f64 {
    let decimals = (11.0 - scale.abs().log10().floor()).clamp(0.0, 200.0) as usize;
    format!("{value:.decimals$}").parse().unwrap_or(value) + 0.0
}

pub fn place(point: curvesweep::Point) -> String {
    let [x, y] = [point.x, point.y].map(|c| rounded(c, point.coords.amax()));
    format!("({x}, {y})")
}
