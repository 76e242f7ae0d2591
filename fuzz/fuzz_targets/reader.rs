//! Any text gets an answer, and whatever reads also writes and reads back the same.

#![no_main]

use curvesweep::io::{json, svg};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let answer = json::answer(text);
    assert!(!answer.contains("this is a bug") || text.contains("this is a bug"), "{answer}");
    if let Ok(drawing) = json::read(text) {
        assert_eq!(json::read(&json::write(&drawing)).as_ref(), Ok(&drawing));
        let _ = drawing.region().map(|region| (region.validate(), region.area(), region.classify([0.0, 0.0])));
        assert!(svg::write(&drawing).starts_with("<svg"));
    }
});
