//! What every call does: check its pointers, catch panics, and hand over a result.

use crate::options::{csw_options, under};
use crate::status::{Failure, Outcome, csw_status};
use curvesweep::Options;
use std::ffi::{CStr, c_char, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;

#[allow(unused_doc_comments)]
/// cbindgen:ignore
unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut c_void;
    pub fn free(memory: *mut c_void);
}

/// The value behind a pointer that must not be null.
macro_rules! need {
    ($name:ident) => {
        $name.ok_or_else(|| $crate::call::is_null(stringify!($name)))?
    };
}
pub(crate) use need;

pub fn is_null(name: &str) -> Failure {
    Failure::argument(format!("`{name}` is null"))
}

pub fn no_such(what: &str, index: usize) -> Failure {
    Failure::argument(format!("there is no {what} {index}"))
}

/// An array, which may be null if it is empty.
pub unsafe fn array<'a, T>(first: *const T, count: usize, name: &str) -> Outcome<&'a [T]> {
    match count {
        0 => Ok(&[]),
        _ if first.is_null() => Err(is_null(name)),
        _ if count > isize::MAX as usize / size_of::<T>() => Err(Failure::argument(format!("`{name}` is too long"))),
        _ => Ok(unsafe { std::slice::from_raw_parts(first, count) }),
    }
}

pub unsafe fn text<'a>(first: *const c_char, name: &str) -> Outcome<&'a str> {
    if first.is_null() {
        return Err(is_null(name));
    }
    unsafe { CStr::from_ptr(first) }.to_str().map_err(|_| Failure::argument(format!("`{name}` is not UTF-8")))
}

/// Does a call's work, and turns a failure or a panic into a status. It stays on this thread unless `under` lifts that.
pub fn run(work: impl FnOnce() -> Outcome<()>) -> csw_status {
    let outcome = catch_unwind(AssertUnwindSafe(|| curvesweep::with_threads(1, work))).unwrap_or_else(|panic| {
        let reason = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        let message = format!("this is a bug in curvesweep: {}", reason.unwrap_or("a panic"));
        Err(Failure::new(csw_status::CSW_INTERNAL_ERROR, message))
    });
    outcome.map_or_else(Failure::report, |()| csw_status::CSW_OK)
}

/// Writes a value to `result`, which a failure leaves as it was.
pub unsafe fn give_value<T>(result: *mut T, work: impl FnOnce() -> Outcome<T>) -> csw_status {
    run(|| match result.is_null() {
        true => Err(is_null("result")),
        false => work().map(|value| unsafe { result.write(value) }),
    })
}

unsafe fn give_pointer<T>(result: *mut *mut T, work: impl FnOnce() -> Outcome<*mut T>) -> csw_status {
    if !result.is_null() {
        unsafe { result.write(null_mut()) };
    }
    unsafe { give_value(result, work) }
}

/// Gives a new handle, or null.
pub unsafe fn give<T>(result: *mut *mut T, work: impl FnOnce() -> Outcome<T>) -> csw_status {
    unsafe { give_pointer(result, || work().map(handle)) }
}

/// Gives a new array and its length, or null and 0.
pub unsafe fn give_array<T: Copy>(
    result: *mut *mut T,
    count: *mut usize,
    work: impl FnOnce() -> Outcome<Vec<T>>,
) -> csw_status {
    unsafe {
        if count.is_null() {
            return give_pointer(result, || Err(is_null("count")));
        }
        count.write(0);
        give_pointer(result, || work().and_then(|items| copied(&items).inspect(|_| count.write(items.len()))))
    }
}

/// As `give`, for work that takes the caller's options.
pub unsafe fn give_with<T>(
    result: *mut *mut T,
    options: *const csw_options,
    work: impl FnOnce(&Options) -> Outcome<T>,
) -> csw_status {
    unsafe { give(result, under(options, work)) }
}

/// As `give_array`, for work that takes the caller's options.
pub unsafe fn give_array_with<T: Copy>(
    result: *mut *mut T,
    count: *mut usize,
    options: *const csw_options,
    work: impl FnOnce(&Options) -> Outcome<Vec<T>>,
) -> csw_status {
    unsafe { give_array(result, count, under(options, work)) }
}

/// Gives a new text, or null.
pub unsafe fn give_text(result: *mut *mut c_char, work: impl FnOnce() -> Outcome<String>) -> csw_status {
    unsafe { give_pointer(result, || Ok(copied((work()? + "\0").as_bytes())?.cast())) }
}

/// Copies items into memory from `malloc`, so that one function can free arrays of every type. None gives null.
pub fn copied<T: Copy>(items: &[T]) -> Outcome<*mut T> {
    if items.is_empty() {
        return Ok(null_mut());
    }
    let memory = malloc(size_of_val(items)).cast::<T>();
    if memory.is_null() {
        return Err(Failure::new(csw_status::CSW_LIMIT_EXCEEDED, "out of memory"));
    }
    unsafe { memory.copy_from_nonoverlapping(items.as_ptr(), items.len()) };
    Ok(memory)
}

pub fn handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

pub unsafe fn release<T>(handle: *mut T) {
    if !handle.is_null() {
        drop(unsafe { Box::from_raw(handle) });
    }
}
