//! Any bytes, as SVG and as DXF, give a drawing or an error, and whatever reads also writes in every format.

#![no_main]

use curvesweep::io::{Drawing, Format, ReadAs, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Format::of_bytes(bytes);
    // The length picks the options, so that a real file can serve as a seed.
    let options = match bytes.len() % 8 {
        0 => ReadOptions::new().close_gaps(0.5),
        1 => ReadOptions::new().read_as(ReadAs::Outlines).skip_stock(true),
        2 => ReadOptions::new().read_as(ReadAs::Fills).dpi(72.0),
        3 => ReadOptions::new().keep_parts(true),
        4 => ReadOptions::new().color("black"),
        _ => ReadOptions::new(),
    };
    for drawing in [Format::Svg, Format::Dxf].into_iter().filter_map(|format| format.read(bytes, &options).ok()) {
        assert!(drawing.warnings().iter().all(|warning| !warning.to_string().is_empty()));
        let derived = Drawing::from(drawing.shapes().to_vec()).derived_from([&drawing]).carrying([&drawing]);
        let formats = [Format::Json, Format::Svg, Format::Dxf];
        for (drawing, format) in [&drawing, &derived].into_iter().flat_map(|it| formats.map(|format| (it, format))) {
            let _ = format.losses(drawing);
            let text = format.write(drawing).expect("what reads also writes");
            if let Err(error) = format.read(text.as_bytes(), &ReadOptions::new()) {
                panic!("what was written as {format:?} does not read: {error}");
            }
        }
    }
});
