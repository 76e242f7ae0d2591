//! The settings of an operation.

use crate::choices::{self, csw_conversion};
use crate::status::{Failure, Outcome};
use curvesweep::Options;
use std::ffi::c_void;
use std::mem::{MaybeUninit, offset_of};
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
    /// Is told the pass of the sweep and the fraction of it that is done, and returns false to cancel. It may be called
    /// from any thread, one call at a time, and must neither throw nor jump out.
    progress: Option<unsafe extern "C" fn(context: *mut c_void, pass: usize, fraction: f64) -> bool>,
    /// Is passed to `progress`.
    context: *mut c_void,
    /// Converts a resulting region within the tolerance. Set a tolerance too: the default is very fine.
    convert: MaybeUninit<csw_conversion>,
    /// Keeps the input's vertices where pieces of one line, circle or ellipse follow each other.
    keep_vertices: bool,
    /// The most threads that a large job may use, the caller's included; `SIZE_MAX` for one per core. The default is
    /// one. The result is the same to the bit. The other threads come from a pool that lasts as long as the process.
    threads: usize,
    /// Fails with `CSW_TOLERANCE_EXCEEDED` rather than report a bound that is larger than the tolerance.
    strict: bool,
}

/// The size of the struct in release 0.1.0, which ended with `keep_vertices` and its padding.
const FIRST_SIZE: usize = (offset_of!(csw_options, keep_vertices) + 1).next_multiple_of(align_of::<csw_options>());

struct Context(*mut c_void);

// The header tells the caller that any thread may be handed it.
unsafe impl Send for Context {}

/// Wraps `work` in a closure that reads the caller's options and runs it on as many threads as they allow.
pub(crate) unsafe fn under<T>(
    options: *const csw_options,
    work: impl FnOnce(&Options) -> Outcome<T>,
) -> impl FnOnce() -> Outcome<T> {
    move || {
        let given = unsafe { read(options) }?;
        let options = unsafe { convert(&given) }?;
        curvesweep::with_threads(given.threads, || work(&options))
    }
}

/// A copy of the caller's struct, with zero in the fields that its release did not have.
unsafe fn read(options: *const csw_options) -> Outcome<csw_options> {
    let (mut copy, known) = (MaybeUninit::<csw_options>::zeroed(), size_of::<csw_options>());
    if !options.is_null() {
        let length = match unsafe { options.cast::<usize>().read() } {
            size if size == known => size,
            FIRST_SIZE => offset_of!(csw_options, keep_vertices) + 1,
            size => {
                let reason = format!("the options' `size` is {size}, and this release knows {FIRST_SIZE} and {known}");
                return Err(Failure::argument(reason));
            }
        };
        unsafe { copy.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(options.cast(), length) };
    }
    Ok(unsafe { copy.assume_init() })
}

unsafe fn convert(given: &csw_options) -> Outcome<Options> {
    let mut options = Options::new().keep_vertices(given.keep_vertices).strict(given.strict);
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
