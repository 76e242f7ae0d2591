//! `batch` reads one JSON job a line from standard input, and writes one answer a line, in the same order.

use crate::terminal::print;
use curvesweep::io::json;
use rayon::prelude::*;
use std::io::{BufRead, BufReader, Read};

/// The most input that is read ahead of the answers. Only jobs that are read together can run in parallel.
const BUFFER_BYTES: usize = 1 << 20;

pub fn run() -> Result<(), String> {
    let mut input = BufReader::with_capacity(BUFFER_BYTES, std::io::stdin().lock());
    loop {
        let jobs = waiting_lines(&mut input).map_err(|error| format!("standard input: {error}"))?;
        let is_open = match &jobs[..] {
            [] => false,
            _ if jobs.len() > 1 && rayon::current_num_threads() > 1 => answer_together(&jobs)?,
            _ => print_all(jobs.iter().map(|job| answer(job)))?,
        };
        if !is_open {
            return Ok(());
        }
    }
}

/// Reads the next line, and all whole lines that have arrived with it. It blocks for the first alone, since the caller
/// may wait for each answer before it sends the next job.
fn waiting_lines(input: &mut BufReader<impl Read>) -> std::io::Result<Vec<Vec<u8>>> {
    let mut lines = Vec::new();
    while lines.is_empty() || input.buffer().contains(&b'\n') {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            break;
        }
        lines.push(line);
    }
    Ok(lines)
}

fn answer(line: &[u8]) -> String {
    // Bytes that are not UTF-8 can only spoil a name or fail their own job.
    let job = String::from_utf8_lossy(line.strip_suffix(b"\n").unwrap_or(line));
    if job.trim().is_empty() { String::new() } else { json::answer(&job) + "\n" }
}

/// Answers jobs in parallel and prints the answers in order. It takes a few dozen jobs per thread at a time, so that
/// answers keep coming and a slow job holds back few.
fn answer_together(jobs: &[Vec<u8>]) -> Result<bool, String> {
    let answers = |jobs: &[Vec<u8>]| jobs.par_iter().with_max_len(1).map(|job| answer(job)).collect::<String>();
    print_all(jobs.chunks(32 * rayon::current_num_threads()).map(answers))
}

/// Prints the answers. Returns false if the reader has closed standard output.
fn print_all(answers: impl Iterator<Item = String>) -> Result<bool, String> {
    for text in answers {
        if !print(text)? {
            return Ok(false);
        }
    }
    Ok(true)
}
