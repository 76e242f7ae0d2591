//! The options of the library's operations, and the progress bar.

use crate::terminal::is_quiet;
use curvesweep::Options;
use indicatif::{ProgressBar, ProgressStyle};
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// How long work runs before the bar appears, so that it does not flicker for quick jobs.
const BAR_DELAY: Duration = Duration::from_millis(500);
const TICKS: u64 = 1000;

#[derive(clap::Args)]
#[command(next_help_heading = "Geometry")]
pub struct Solver {
    /// The tolerance, as a length [default: 1e-9 of the drawing's diagonal]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    pub tolerance: Option<f64>,
    /// Fail if a result is not certain to lie within the tolerance [default: report the larger bound]
    #[arg(long)]
    strict: bool,
    /// Fail once the work has taken this long
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    time_limit: Option<Duration>,
    /// When the first operation began. All of a command's operations share its time limit.
    #[arg(skip)]
    start: OnceLock<Instant>,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0).ok_or("it must be a positive number")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl Solver {
    /// The options that the flags ask for, without a progress bar.
    pub fn options(&self) -> Options {
        self.tolerance.into_iter().fold(self.limits().strict(self.strict), Options::tolerance)
    }

    /// The time limit alone.
    pub fn limits(&self) -> Options {
        let deadline = self.time_limit.and_then(|limit| self.start.get_or_init(Instant::now).checked_add(limit));
        deadline.into_iter().fold(Options::new(), Options::deadline)
    }

    /// Runs the work, with a bar if standard error is a terminal.
    pub fn run<T>(&self, work: impl FnOnce(Options) -> T) -> T {
        let (options, bar) = (self.options(), ProgressBar::new(TICKS));
        if bar.is_hidden() || is_quiet() {
            return work(options);
        }
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}");
        bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let shown = bar.clone();
        let outcome = work(options.progress(move |progress| {
            if shown.elapsed() > BAR_DELAY {
                shown.set_message(if progress.pass == 0 {
                    "cutting".into()
                } else {
                    format!("pass {}", progress.pass)
                });
                shown.set_position((progress.fraction * TICKS as f64) as u64);
            }
            ControlFlow::Continue(())
        }));
        bar.finish_and_clear();
        outcome
    }
}
