//! How a call went.

use curvesweep::io::FileError;
use curvesweep::{Error, ErrorKind};
use std::cell::RefCell;
use std::ffi::{CString, c_char, c_void};

/// Stands for an index where there is none.
pub const CSW_NONE: u32 = 0xFFFF_FFFF;

/// How a call went. Later releases may add values.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum csw_status {
    /// It worked.
    CSW_OK,
    /// A pointer is null, an index or a choice is out of range, or numbers describe no geometry.
    CSW_BAD_ARGUMENT,
    /// A curve ends farther than the tolerance from where the next one starts.
    CSW_OPEN_CONTOUR,
    /// The tolerance is finer than a double can hold at these coordinates.
    CSW_TOLERANCE_TOO_FINE,
    /// The work exceeds a limit, or `max_crossings`.
    CSW_LIMIT_EXCEEDED,
    /// The time limit ran out.
    CSW_TIMED_OUT,
    /// The progress function asked to stop.
    CSW_CANCELLED,
    /// A file asks for something that this release cannot do.
    CSW_UNSUPPORTED,
    /// The text of a file or a polynomial cannot be read.
    CSW_BAD_FORMAT,
    /// The operating system refused to read or write a file.
    CSW_FILE_ERROR,
    /// A region breaks a promise.
    CSW_INVALID_REGION,
    /// A bug in curvesweep. The call had no effect, and the library can still be used.
    CSW_INTERNAL_ERROR,
    /// The result would not be certain to lie within the tolerance, and the options are strict.
    CSW_TOLERANCE_EXCEEDED,
}

/// The input that a failure is about, counted from 0. Each is `CSW_NONE` if it does not apply.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_place {
    pub(crate) shape: u32,
    pub(crate) contour: u32,
    pub(crate) curve: u32,
}

const NOWHERE: csw_place = csw_place { shape: CSW_NONE, contour: CSW_NONE, curve: CSW_NONE };

pub(crate) struct Failure {
    status: csw_status,
    message: String,
    place: csw_place,
}

pub(crate) type Outcome<T> = Result<T, Failure>;

thread_local! {
    static LAST: RefCell<(Option<CString>, csw_place)> = const { RefCell::new((None, NOWHERE)) };
}

impl Failure {
    pub fn new(status: csw_status, message: impl ToString) -> Self {
        Self { status, message: message.to_string(), place: NOWHERE }
    }

    pub fn argument(message: impl ToString) -> Self {
        Self::new(csw_status::CSW_BAD_ARGUMENT, message)
    }

    /// Records it as the thread's last failure, unless the thread is ending and its storage is gone.
    pub fn report(self) -> csw_status {
        let message = CString::new(self.message.replace('\0', "\\0")).ok();
        _ = LAST.try_with(|last| last.replace((message, self.place)));
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        use csw_status::*;
        let status = match error.kind() {
            ErrorKind::OpenContour { .. } => CSW_OPEN_CONTOUR,
            ErrorKind::ToleranceBelowFloor { .. } => CSW_TOLERANCE_TOO_FINE,
            ErrorKind::LimitExceeded { .. } => CSW_LIMIT_EXCEEDED,
            ErrorKind::ToleranceExceeded { .. } => CSW_TOLERANCE_EXCEEDED,
            ErrorKind::TimedOut => CSW_TIMED_OUT,
            ErrorKind::Cancelled => CSW_CANCELLED,
            ErrorKind::Unsupported { .. } => CSW_UNSUPPORTED,
            ErrorKind::Format { .. } | ErrorKind::Syntax { .. } => CSW_BAD_FORMAT,
            ErrorKind::Unresolved { .. } => CSW_INTERNAL_ERROR,
            _ => CSW_BAD_ARGUMENT,
        };
        let [shape, contour, curve] = [error.shape(), error.contour(), error.curve()].map(index_or_none);
        Self { status, message: error.to_string(), place: csw_place { shape, contour, curve } }
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        let message = error.to_string();
        match error {
            FileError::Content { error, .. } => Self { message, ..error.into() },
            _ => Self::new(csw_status::CSW_FILE_ERROR, message),
        }
    }
}

/// Narrows an index for C. The library's limits keep every index below 2³².
pub(crate) fn index_or_none(index: Option<usize>) -> u32 {
    index.map_or(CSW_NONE, |index| index as u32)
}

/// Says in words what this thread's last failure was, and where. It is never null, and lasts until the next failure.
#[unsafe(no_mangle)]
pub extern "C" fn csw_last_message() -> *const c_char {
    LAST.try_with(|last| last.borrow().0.as_ref().map(|text| text.as_ptr())).ok().flatten().unwrap_or(c"".as_ptr())
}

/// The input that this thread's last failure is about.
#[unsafe(no_mangle)]
pub extern "C" fn csw_last_place() -> csw_place {
    LAST.try_with(|last| last.borrow().1).unwrap_or(NOWHERE)
}

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn csw_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Frees an array or a text that a call has given. Handles in an array are not freed with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_free(memory: *mut c_void) {
    unsafe { crate::call::free(memory) }
}
