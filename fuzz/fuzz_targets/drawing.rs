//! Any bytes, as SVG and as DXF, give a drawing or an error, and whatever reads also writes in every format.

#![no_main]

use curvesweep::io::{Format, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Format::of_bytes(bytes);
    // The length picks the options, so that a real file can serve as a seed.
    let options = if bytes.len() % 4 == 0 { ReadOptions::new().close_gaps(0.5) } else { ReadOptions::new() };
    for drawing in [Format::Svg, Format::Dxf].into_iter().filter_map(|format| format.read(bytes, &options).ok()) {
        assert!(drawing.warnings().iter().all(|warning| !warning.to_string().is_empty()));
        for format in [Format::Json, Format::Svg, Format::Dxf] {
            let _ = format.losses(&drawing);
            let text = format.write(&drawing).expect("what reads also writes");
            if let Err(error) = format.read(text.as_bytes(), &ReadOptions::new()) {
                panic!("what was written as {format:?} does not read: {error}");
            }
        }
    }
});
