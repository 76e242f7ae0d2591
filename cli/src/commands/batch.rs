//! Jobs in, answers out, a line each.

use crate::terminal::print;
use curvesweep::io::json;
use std::io::BufRead;

pub fn run() -> Result<(), String> {
    for line in std::io::stdin().lock().split(b'\n') {
        let line = line.map_err(|error| format!("standard input: {error}"))?;
        // Bytes that are not UTF-8 can only spoil a name or fail their own job.
        let job = String::from_utf8_lossy(&line);
        if !job.trim().is_empty() && !print(json::answer(&job) + "\n")? {
            break;
        }
    }
    Ok(())
}
