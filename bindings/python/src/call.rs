//! What every operation does: read its options, let other threads run, and raise what went wrong.

use crate::names;
use curvesweep::io::{FileError, Warning};
use curvesweep::{Error, ErrorKind, Options};
use pyo3::call::PyCallArgs;
use pyo3::exceptions::{PyOSError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

/// How often a long operation takes the interpreter back, to see whether Ctrl-C was pressed.
const SIGNAL_PERIOD: Duration = Duration::from_millis(100);

pub type Object<'py> = Bound<'py, PyAny>;

/// The `**options` of an operation.
pub type Keywords<'py> = Bound<'py, PyDict>;

/// Calls a class or a function of the package's Python half.
pub fn python<'py>(
    py: Python<'py>,
    module: &str,
    name: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyResult<Object<'py>> {
    py.import(format!("curvesweep.{module}"))?.call_method1(name, arguments)
}

pub fn exception(class: &str, message: String, place: [Option<usize>; 3]) -> PyErr {
    let [shape, contour, curve] = place;
    Python::attach(|py| {
        python(py, "_errors", class, (message, shape, contour, curve)).map_or_else(|e| e, PyErr::from_value)
    })
}

pub fn bad_input(message: impl Into<String>) -> PyErr {
    exception("InputError", message.into(), [None; 3])
}

pub fn refusal(error: &Error, message: String) -> PyErr {
    let class = match error.kind() {
        ErrorKind::OpenContour { .. } => "OpenContourError",
        ErrorKind::Format { .. } | ErrorKind::Syntax { .. } => "FormatError",
        ErrorKind::Unsupported { .. } => "UnsupportedError",
        ErrorKind::LimitExceeded { .. } => "LimitError",
        ErrorKind::ToleranceExceeded { .. } => "ToleranceError",
        ErrorKind::TimedOut => "TimeLimitError",
        ErrorKind::Unresolved { .. } | ErrorKind::Cancelled => "Error",
        _ => "InputError",
    };
    exception(class, message, [error.shape(), error.contour(), error.curve()])
}

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for Result<T, Error> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| refusal(&error, error.to_string()))
    }
}

impl<T> OrRaise<T> for Result<T, FileError> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|fault| match &fault {
            FileError::Content { error, .. } => refusal(error, fault.to_string()),
            FileError::System { path, error, .. } => os_error(path, error),
            _ => PyOSError::new_err(fault.to_string()),
        })
    }
}

/// Makes an `OSError`. Python picks the subclass by the error's number, which on Windows is not an `errno`.
pub fn os_error(path: &Path, error: &std::io::Error) -> PyErr {
    match error.raw_os_error().filter(|_| cfg!(unix)) {
        Some(number) => {
            let reason = error.to_string().replace(&format!(" (os error {number})"), "");
            PyOSError::new_err((number, reason, path.as_os_str().to_owned()))
        }
        None => std::io::Error::new(error.kind(), format!("{}: {error}", path.display())).into(),
    }
}

pub fn warn(py: Python, warnings: &[Warning]) -> PyResult<()> {
    warnings.iter().try_for_each(|warning| python(py, "_errors", "warn", (crate::reading::advised(warning),)).map(drop))
}

/// Runs an operation without the GIL. An exception from `progress` or from a signal handler stops it, and is raised.
pub fn run<T: Send>(
    py: Python,
    keywords: Option<&Keywords>,
    work: impl FnOnce(&Options) -> curvesweep::Result<T> + Send,
) -> PyResult<T> {
    let Settings { options, observer, threads } = read(keywords)?;
    let raised = Arc::new(OnceLock::new());
    let (slot, last_look) = (raised.clone(), Mutex::new(Instant::now()));
    let options = options.progress(move |progress| {
        if observer.is_none() && !is_due(&last_look) {
            return ControlFlow::Continue(());
        }
        let outcome = Python::try_attach(|py| {
            py.check_signals()?;
            observer.iter().try_for_each(|observer| observer.call1(py, (progress.pass, progress.fraction)).map(drop))
        });
        match outcome {
            Some(Ok(())) => return ControlFlow::Continue(()),
            Some(Err(error)) => _ = slot.set(error),
            // The interpreter is shutting down.
            None => {}
        }
        ControlFlow::Break(())
    });
    let outcome = py.detach(|| curvesweep::with_threads(threads, || work(&options)));
    raised.get().map_or_else(|| outcome.or_raise(), |error: &PyErr| Err(error.clone_ref(py)))
}

/// Passes on the keywords of work that takes only `Limits`, and refuses those that would have no effect on it.
pub fn limits<'a, 'py>(keywords: Option<&'a Keywords<'py>>) -> PyResult<Option<&'a Keywords<'py>>> {
    for key in ["tolerance", "keep_vertices", "convert"] {
        if keywords.map_or(Ok(false), |keywords| keywords.contains(key))? {
            return Err(unexpected(key));
        }
    }
    Ok(keywords)
}

fn unexpected(key: &str) -> PyErr {
    PyTypeError::new_err(format!("unexpected keyword argument '{key}'"))
}

fn is_due(last_look: &Mutex<Instant>) -> bool {
    let late = last_look.try_lock().ok().filter(|last| last.elapsed() >= SIGNAL_PERIOD);
    late.map(|mut last| *last = Instant::now()).is_some()
}

struct Settings {
    options: Options,
    observer: Option<Py<PyAny>>,
    threads: usize,
}

fn read(keywords: Option<&Keywords>) -> PyResult<Settings> {
    let (mut options, mut observer, mut threads) = (Options::new(), None, usize::MAX);
    for (key, value) in keywords.into_iter().flatten() {
        match key.extract::<&str>()? {
            "tolerance" | "convert" | "max_crossings" | "time_limit" | "progress" | "threads" if value.is_none() => {}
            "tolerance" => options = options.tolerance(value.extract()?),
            "keep_vertices" => options = options.keep_vertices(value.is_truthy()?),
            "strict" => options = options.strict(value.is_truthy()?),
            "threads" => match value.extract::<isize>()? {
                count @ 1.. => threads = count.unsigned_abs(),
                count => return Err(bad_input(format!("the number of threads is {count}, and must be positive"))),
            },
            "convert" => options = options.convert(names::conversion(value.extract()?)?),
            "max_crossings" => options = options.max_crossings(value.extract()?),
            "time_limit" => match value.extract::<f64>()? {
                seconds if seconds >= 0.0 => {
                    // A call may take several operations, which share the limit.
                    let deadline =
                        Duration::try_from_secs_f64(seconds).ok().and_then(|it| Instant::now().checked_add(it));
                    options = deadline.into_iter().fold(options, Options::deadline);
                }
                seconds => return Err(bad_input(format!("the time limit is {seconds}, and must not be negative"))),
            },
            "progress" => observer = Some(value.unbind()),
            other => return Err(unexpected(other)),
        }
    }
    Ok(Settings { options, observer, threads })
}
