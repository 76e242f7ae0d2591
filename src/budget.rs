//! Time limits, progress and cancellation. Long loops count their steps on a [`Budget`], which now and then looks at
//! the clock and calls the observer.

use crate::error::{ErrorKind, Result};
use crate::limits::MAX_CROSSINGS;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Steps between two looks at the clock and calls of the observer: well under a millisecond of ordinary work. Fewer
/// would slow the loops, and more would delay a cancellation.
const STRIDE: u32 = 1024;

/// How far an operation has come. See [`Options::progress`](crate::Options::progress).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The pass over the curves, from 1; 0 before the first. How many there will be is not known in advance.
    pub pass: usize,
    /// The fraction of that pass which is done, from 0 to 1. It stays 0 in work whose end cannot be foreseen.
    pub fraction: f64,
}

type Observer = Arc<dyn Fn(Progress) -> ControlFlow<()> + Send + Sync>;

/// What the caller allows an operation.
#[derive(Clone, Default)]
pub(crate) struct Limits {
    pub crossings: Option<usize>,
    pub time: Option<Duration>,
    pub deadline: Option<Instant>,
    pub observer: Option<Observer>,
    /// The sweep is to take all the input, with no fast path.
    pub sweep_only: bool,
}

impl Limits {
    /// When an operation that starts now must be over.
    fn deadline_from_now(&self) -> Option<Instant> {
        self.time.and_then(|time| Instant::now().checked_add(time)).into_iter().chain(self.deadline).min()
    }

    /// These limits with the clock running, so that all the steps that get them share one time limit.
    pub fn started(&self) -> Self {
        Self { time: None, deadline: self.deadline_from_now(), ..self.clone() }
    }
}

impl std::fmt::Debug for Limits {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Limits")
            .field("crossings", &self.crossings)
            .field("time", &self.time)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}

/// Holds one operation to its budget.
pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    deadline: Option<Instant>,
    steps_left: u32,
    pub progress: Progress,
}

impl<'a> Budget<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, deadline: limits.deadline_from_now(), steps_left: 0, progress: Progress::default() }
    }

    /// For work that the caller cannot limit. [`Budget::step`] then never fails.
    pub fn unlimited() -> Self {
        static NONE: Limits = Limits { crossings: None, time: None, deadline: None, observer: None, sweep_only: false };
        Self::new(&NONE)
    }

    /// Counts one small step of work. The first call, and every [`STRIDE`]th after it, checks the limits.
    #[inline]
    pub fn step(&mut self) -> Result<()> {
        if self.steps_left == 0 {
            self.steps_left = STRIDE;
            return self.look();
        }
        self.steps_left -= 1;
        Ok(())
    }

    /// Counts several small steps at once.
    #[inline]
    pub fn steps(&mut self, count: usize) -> Result<()> {
        self.steps_left = self.steps_left.saturating_sub(count as u32);
        self.step()
    }

    /// The limits for a part of the work on another thread, where the observer must not be called.
    pub fn unobserved(&self) -> Limits {
        Limits { time: None, deadline: self.deadline, observer: None, ..*self.limits }
    }

    pub fn allows_fast_path(&self) -> bool {
        !self.limits.sweep_only
    }

    /// Checks the limits after a long step. Before the first pass, it also reports that `fraction` of the work is done.
    pub fn stride(&mut self, fraction: f64) -> Result<()> {
        if self.progress.pass == 0 {
            self.progress.fraction = self.progress.fraction.max(fraction);
        }
        self.look()
    }

    #[inline]
    fn look(&self) -> Result<()> {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(ErrorKind::TimedOut.into());
        }
        match &self.limits.observer {
            Some(observer) if observer(self.progress).is_break() => Err(ErrorKind::Cancelled.into()),
            _ => Ok(()),
        }
    }

    /// Fails if `count` crossings are more than the caller allows.
    #[inline]
    pub fn allow_crossings(&self, count: usize) -> Result<()> {
        // Indices have 32 bits, whatever the caller allows.
        let limit = self.limits.crossings.unwrap_or(MAX_CROSSINGS).min(1 << 28);
        if count > limit { Err(ErrorKind::LimitExceeded { what: "crossings", limit }.into()) } else { Ok(()) }
    }
}
