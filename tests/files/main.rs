//! SVG and DXF, in and out.

mod dxf;
mod material;
mod profiles;
mod round_trip;
mod rounding;
mod size;
mod styles;
mod svg;

use curvesweep::io::Drawing;
use curvesweep::{Curve, Options, Region};

fn region(drawing: &Drawing) -> Region {
    let region = drawing.to_region(&Options::new()).unwrap();
    assert_eq!(region.validate(), Ok(()));
    region
}

#[track_caller]
fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() <= 1e-11 * wanted.abs().max(1.0), "{found} is not {wanted}");
}

#[track_caller]
fn assert_area(drawing: &Drawing, wanted: f64) {
    assert_near(region(drawing).area(), wanted);
}

#[track_caller]
fn assert_bounds(drawing: &Drawing, wanted: [f64; 4]) {
    let bounds = drawing.bounds().unwrap();
    let found = [bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y];
    assert!(found.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 1e-9), "{found:?} is not {wanted:?}");
}

/// A letter for each curve, sorted.
fn kinds<'a>(curves: impl IntoIterator<Item = &'a Curve>) -> String {
    let letter = |curve: &Curve| match curve {
        Curve::Line(_) => 'L',
        Curve::Arc(_) => 'A',
        Curve::Ellipse(_) => 'E',
        Curve::Bezier(_) => 'B',
        _ => 'N',
    };
    let mut letters: Vec<char> = curves.into_iter().map(letter).collect();
    letters.sort_unstable();
    letters.into_iter().collect()
}

fn warnings(drawing: &Drawing) -> String {
    drawing.warnings().iter().map(|warning| format!("{warning}\n")).collect()
}

fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}
