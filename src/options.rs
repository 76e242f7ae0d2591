//! What a caller can choose.

use crate::brep::{Region, Statistics};
use crate::budget::{Limits, Progress};
use crate::error::{ErrorKind, Result};
use crate::fit::Conversion;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The settings of an operation. The defaults suit most work.
///
/// ```
/// use curvesweep::{Operation, Options, Shape, boolean};
/// let discs = [Shape::circle([0.0, 0.0], 1.0)?, Shape::circle([1.0, 0.0], 1.0)?];
/// let lens = boolean(Operation::Intersection, &discs, &Options::new().tolerance(1e-6))?;
/// assert_eq!(lens.tolerance(), 1e-6);
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) tolerance: Option<f64>,
    /// Takes the place of the tolerance.
    pub(crate) separation: Option<f64>,
    pub(crate) keep_vertices: bool,
    pub(crate) conversion: Option<Conversion>,
    pub(crate) strict: bool,
    pub(crate) limits: Limits,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the tolerance, an absolute length. The default is 1e-9 of the diagonal of the input's bounds.
    /// The floor is 8e-14 of the largest coordinate: the default rises to it, and a value below it is an error.
    ///
    /// Each operation takes its operands as exact, and reports the bound of its own step alone.
    /// [`Region::total_tolerance`] adds the steps up.
    pub fn tolerance(self, length: f64) -> Self {
        Self { tolerance: Some(length), ..self }
    }

    /// Fails with [`ErrorKind::ToleranceExceeded`] rather than report a [bound](Region::tolerance) that is larger than
    /// the tolerance, as features that crowd within a few tolerances of each other can force. A finer tolerance
    /// usually parts them.
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Keeps every input vertex that lies on the result's boundary. By default, pieces of one line, circle or ellipse
    /// that follow each other are joined.
    pub fn keep_vertices(self, keep: bool) -> Self {
        Self { keep_vertices: keep, ..self }
    }

    /// Makes a region of these curves alone, within the tolerance. It is still valid, and still names its sources.
    /// The default tolerance is far finer than most uses need, so set one as well.
    pub fn convert(self, conversion: Conversion) -> Self {
        Self { conversion: Some(conversion), ..self }
    }

    /// With `false`, the sweep takes all the input, and not only the places that need repair. That is several times
    /// slower and keeps the same promises, so it serves to test one method against the other.
    /// [`Statistics::swept_edges`] tells which ran.
    pub fn fast_path(mut self, allowed: bool) -> Self {
        self.limits.sweep_only = !allowed;
        self
    }

    /// Refuses input with more crossings and contacts than this, which bounds memory.
    /// The default is [`MAX_CROSSINGS`](crate::limits::MAX_CROSSINGS).
    pub fn max_crossings(mut self, count: usize) -> Self {
        self.limits.crossings = Some(count);
        self
    }

    /// Gives up with [`ErrorKind::TimedOut`](crate::ErrorKind::TimedOut) once an operation has run this long.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.limits.time = Some(limit);
        self
    }

    /// Gives up in the same way at this moment, so that several operations can share one time limit.
    pub fn deadline(mut self, moment: Instant) -> Self {
        self.limits.deadline = Some(moment);
        self
    }

    /// Calls `observer` at the start and then every thousand or so steps. If it answers `Break`, the operation stops
    /// with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled). To cancel from another thread, let it read a flag:
    ///
    /// ```
    /// use curvesweep::{ErrorKind, Operation, Options, Shape, boolean};
    /// use std::ops::ControlFlow::{Break, Continue};
    /// use std::sync::Arc;
    /// use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    ///
    /// let stop = Arc::new(AtomicBool::new(false));
    /// let seen = stop.clone();
    /// let options = Options::new().progress(move |_| if seen.load(Relaxed) { Break(()) } else { Continue(()) });
    /// std::thread::spawn(move || stop.store(true, Relaxed)).join().unwrap();
    /// let outcome = boolean(Operation::Union, [Shape::circle([0.0, 0.0], 1.0)?], &options);
    /// assert_eq!(outcome.unwrap_err().kind(), &ErrorKind::Cancelled);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn progress(mut self, observer: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        self.limits.observer = Some(Arc::new(observer));
        self
    }

    /// Fails if these options are strict and the bound of a result exceeds its tolerance.
    pub(crate) fn check_bound(
        &self,
        Statistics { asked_tolerance: asked, tolerance: bound, .. }: Statistics,
    ) -> Result<()> {
        if self.strict && bound > asked { Err(ErrorKind::ToleranceExceeded { asked, bound }.into()) } else { Ok(()) }
    }

    /// Gives a finished region back if it passes [`Options::check_bound`].
    pub(crate) fn accept(&self, region: Region) -> Result<Region> {
        self.check_bound(region.statistics()).map(|()| region.after_drift(0.0))
    }

    /// These options with the clock running, so that all operations that get them share one time limit.
    pub(crate) fn started(&self) -> Self {
        Self { limits: self.limits.started(), ..self.clone() }
    }
}
