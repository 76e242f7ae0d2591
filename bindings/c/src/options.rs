//! The settings of an operation.

use crate::choices::{self, csw_conversion};
use crate::status::{Failure, Outcome};
use curvesweep::Options;
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// The settings of an operation. Zero in any field is its default, and a null pointer gives all the defaults.
/// Start from `CSW_DEFAULT_OPTIONS`, which sets `size`: later releases may add fields.
#[repr(C)]
pub struct csw_options {
    /// `sizeof(csw_options)`.
    size: usize,
    /// An absolute length. The default is 1e-9 of the diagonal of the input's bounds.
    tolerance: f64,
    /// In seconds.
    time_limit: f64,
    /// The most crossings and contacts to find, which bounds memory.
    max_crossings: usize,
    /// Is told the pass of the sweep and the share of it that is done, and returns false to cancel. It may be called
    /// from any thread, one call at a time, and must neither throw nor jump out.
    progress: Option<unsafe extern "C" fn(context: *mut c_void, pass: usize, fraction: f64) -> bool>,
    /// Is passed to `progress`.
    context: *mut c_void,
    /// Converts a resulting region within the tolerance. Set a tolerance too: the default is very fine.
    convert: MaybeUninit<csw_conversion>,
    /// Keeps the input's vertices where pieces of one line, circle or ellipse follow each other.
    keep_vertices: bool,
}

struct Context(*mut c_void);

// The header tells the caller that any thread may be handed it.
unsafe impl Send for Context {}

pub(crate) unsafe fn read(options: *const csw_options) -> Outcome<Options> {
    if options.is_null() {
        return Ok(Options::new());
    }
    let size = unsafe { options.cast::<usize>().read() };
    if size != size_of::<csw_options>() {
        let known = size_of::<csw_options>();
        return Err(Failure::argument(format!("the options' `size` is {size}, and this release knows only {known}")));
    }
    let given = unsafe { &*options };
    let mut options = Options::new().keep_vertices(given.keep_vertices);
    if given.tolerance != 0.0 {
        options = options.tolerance(given.tolerance);
    }
    if given.time_limit.is_nan() || given.time_limit < 0.0 {
        return Err(Failure::argument(format!("the time limit is {}, and must be positive", given.time_limit)));
    } else if given.time_limit > 0.0 {
        options = options.time_limit(Duration::try_from_secs_f64(given.time_limit).unwrap_or(Duration::MAX));
    }
    if given.max_crossings != 0 {
        options = options.max_crossings(given.max_crossings);
    }
    if let Some(conversion) = unsafe { choices::conversion(&given.convert) }? {
        options = options.convert(conversion);
    }
    if let Some(observer) = given.progress {
        let context = Mutex::new(Context(given.context));
        options = options.progress(move |progress| {
            let context = context.lock().unwrap_or_else(PoisonError::into_inner);
            match unsafe { observer(context.0, progress.pass, progress.fraction) } {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        });
    }
    Ok(options)
}
