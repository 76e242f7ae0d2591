//! Files and jobs.

use crate::call::{array, give, give_text, give_with, need, release, run, text};
use crate::choices::{self, csw_format};
use crate::options::csw_options;
use crate::paths::csw_paths;
use crate::status::{Failure, Outcome, csw_status};
use crate::{csw_drawing, csw_region, csw_shape};
use curvesweep::io::{self, Format, ReadOptions};
use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

unsafe fn read_options(layers: *const *const c_char, count: usize, gap: f64) -> Outcome<ReadOptions> {
    let mut options = if gap == 0.0 { ReadOptions::new() } else { ReadOptions::new().close_gaps(gap) };
    for &layer in unsafe { array(layers, count, "layers") }? {
        options = options.layer(unsafe { text(layer, "layers[i]") }?);
    }
    Ok(options)
}

/// Reads JSON, SVG or DXF. With no layers it reads every visible one. Free ends up to `gap` apart are joined; 0 stands
/// for the rounding of the file's numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_read(
    path: *const c_char,
    layers: *const *const c_char,
    layer_count: usize,
    gap: f64,
    result: *mut *mut csw_drawing,
) -> csw_status {
    unsafe { csw_drawing_read_with(path, layers, layer_count, gap, std::ptr::null(), result) }
}

/// As `csw_drawing_read`, under the limits of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_read_with(
    path: *const c_char,
    layers: *const *const c_char,
    layer_count: usize,
    gap: f64,
    options: *const csw_options,
    result: *mut *mut csw_drawing,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            Ok(io::read(text(path, "path")?, &read_options(layers, layer_count, gap)?.limits(options))?)
        })
    }
}

/// As `csw_drawing_read`, for a file's bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_parse(
    bytes: *const c_void,
    size: usize,
    layers: *const *const c_char,
    layer_count: usize,
    gap: f64,
    result: *mut *mut csw_drawing,
) -> csw_status {
    unsafe { csw_drawing_parse_with(bytes, size, layers, layer_count, gap, std::ptr::null(), result) }
}

/// As `csw_drawing_parse`, under the limits of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_parse_with(
    bytes: *const c_void,
    size: usize,
    layers: *const *const c_char,
    layer_count: usize,
    gap: f64,
    options: *const csw_options,
    result: *mut *mut csw_drawing,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            let bytes = array(bytes.cast::<u8>(), size, "bytes")?;
            Ok(Format::of_bytes(bytes)?.read(bytes, &read_options(layers, layer_count, gap)?.limits(options))?)
        })
    }
}

/// A drawing of a region. Unless `original` is null, it gets that drawing's unit, page, paint and layer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_of_region(
    region: Option<&csw_region>,
    original: Option<&csw_drawing>,
    result: *mut *mut csw_drawing,
) -> csw_status {
    unsafe { give(result, || Ok(csw_drawing::from(need!(region).clone()).derived_from(original))) }
}

/// As `csw_drawing_of_region`, for loose curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_of_curves(
    curves: Option<&csw_paths>,
    original: Option<&csw_drawing>,
    result: *mut *mut csw_drawing,
) -> csw_status {
    unsafe { give(result, || Ok(csw_drawing::from(need!(curves).loose_curves()).derived_from(original))) }
}

/// All its shapes as one region. A drawing with a broken outline is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_region(
    drawing: Option<&csw_drawing>,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe { give_with(result, options, |options| Ok(need!(drawing).to_region(options)?)) }
}

/// Every curve: a path for each contour, and then one for each loose curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_curves(drawing: Option<&csw_drawing>, result: *mut *mut csw_paths) -> csw_status {
    unsafe {
        give(result, || {
            let drawing = need!(drawing);
            let contours = drawing.shapes().iter().flat_map(|shape| shape.contours());
            Ok(csw_paths::of_curves(contours.chain(drawing.edges().chunks(1))))
        })
    }
}

/// Lends one of its closed shapes, for as long as it lives, or gives null past the last.
#[unsafe(no_mangle)]
pub extern "C" fn csw_drawing_shape(drawing: Option<&csw_drawing>, index: usize) -> Option<&csw_shape> {
    drawing?.shapes().get(index)
}

/// The name of a shape: its layer in DXF, its id in SVG, or an empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_name(
    drawing: Option<&csw_drawing>,
    index: usize,
    result: *mut *mut c_char,
) -> csw_status {
    unsafe { give_text(result, || Ok(need!(drawing).name(index).unwrap_or_default().into())) }
}

/// The file's layers that hold anything, whether they were read or not, one to a line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_layers(drawing: Option<&csw_drawing>, result: *mut *mut c_char) -> csw_status {
    unsafe { give_text(result, || Ok(lines(need!(drawing).layers()))) }
}

/// The symbol of its unit, such as "mm", or an empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_unit(drawing: Option<&csw_drawing>, result: *mut *mut c_char) -> csw_status {
    unsafe { give_text(result, || Ok(need!(drawing).unit().map(|unit| unit.to_string()).unwrap_or_default())) }
}

/// The same physical size in another unit. A drawing with no unit is taken to be in that one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_converted(
    drawing: Option<&csw_drawing>,
    unit: *const c_char,
    result: *mut *mut csw_drawing,
) -> csw_status {
    unsafe { give(result, || Ok(need!(drawing).clone().converted(text(unit, "unit")?.parse()?)?)) }
}

/// What the reader left out, changed or could not close, one to a line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_warnings(drawing: Option<&csw_drawing>, result: *mut *mut c_char) -> csw_status {
    unsafe { give_text(result, || Ok(lines(need!(drawing).warnings()))) }
}

/// What a file of this format cannot hold of the drawing, one to a line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_losses(
    drawing: Option<&csw_drawing>,
    format: MaybeUninit<csw_format>,
    result: *mut *mut c_char,
) -> csw_status {
    unsafe { give_text(result, || Ok(lines(&choices::format(&format)?.losses(need!(drawing))))) }
}

fn lines(items: &[impl std::fmt::Display]) -> String {
    items.iter().map(|item| format!("{item}\n")).collect()
}

/// Writes the format that the extension names. A failure leaves an old file whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_write(drawing: Option<&csw_drawing>, path: *const c_char) -> csw_status {
    run(|| {
        let (path, drawing) = (unsafe { text(path, "path") }?, need!(drawing));
        // Naming the temporary file makes Rust allocate a record of the thread. That of a C program's main thread is
        // never freed, and valgrind reports it. So another thread writes, and is joined while what it borrows still
        // lives.
        let writer = unsafe { std::thread::Builder::new().spawn_unchecked(|| io::write(path, drawing)) };
        let writer = writer.map_err(|error| Failure::new(csw_status::CSW_FILE_ERROR, format!("{path}: {error}")))?;
        Ok(writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map(drop)?)
    })
}

/// The text of a file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_text(
    drawing: Option<&csw_drawing>,
    format: MaybeUninit<csw_format>,
    result: *mut *mut c_char,
) -> csw_status {
    unsafe { give_text(result, || Ok(choices::format(&format)?.write(need!(drawing))?)) }
}

/// Frees a drawing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_drawing_free(drawing: *mut csw_drawing) {
    unsafe { release(drawing) }
}

/// Runs one job of the JSON batch format and gives its answer. A job that fails is `CSW_OK` too: its answer has an
/// `error`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_answer(job: *const c_char, result: *mut *mut c_char) -> csw_status {
    unsafe { give_text(result, || Ok(io::json::answer(text(job, "job")?))) }
}
