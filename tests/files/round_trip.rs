//! Writing, and reading back.

use crate::{assert_area, assert_bounds, kinds, region};
use curvesweep::io::{self, Drawing, FileError, Format, ReadOptions, Unit, svg, unify_units};
use curvesweep::{Curve, Region, Shape};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::f64::consts::PI;

const FORMATS: [Format; 3] = [Format::Json, Format::Svg, Format::Dxf];

pub fn through(format: Format, drawing: &Drawing) -> Drawing {
    let text = format.write(drawing).unwrap();
    assert_eq!(Format::of_bytes(text.as_bytes()), Ok(format));
    format.read(text.as_bytes(), &ReadOptions::new()).unwrap()
}

fn closed(curve: Curve) -> Shape {
    Shape::new([[Curve::line(curve.end(), curve.start()).unwrap(), curve]])
}

fn disc(x: f64, radius: f64) -> Shape {
    Shape::circle([x, 0.1], radius).unwrap()
}

fn samples() -> Vec<Region> {
    let ellipse = |radii, rotation| Shape::ellipse([0.3, 0.0], radii, rotation).unwrap();
    let wave = closed(Curve::bezier([[-3.0, 0.0], [0.0, 5.0], [1.0, -4.0], [3.0, 1.0]]).unwrap());
    let regions = [
        disc(0.0, 2.0).difference(disc(1.0, 1.0)),
        disc(0.0, 2.0).union(disc(2.0, 0.01)),
        ellipse([1.0, 3.0], 0.4).difference(disc(0.3, 0.5)),
        ellipse([3.0, 1.0], 0.0).xor(ellipse([1.0, 2.0], 0.3)),
        Shape::rounded_rectangle([-4.0, -3.0], [2.0, 3.0], 1.0).unwrap().xor(wave),
    ];
    regions.into_iter().map(Result::unwrap).collect()
}

#[test]
fn each_format_keeps_curve_kinds_and_area() {
    for (sample, format) in samples().iter().flat_map(|sample| FORMATS.map(|format| (sample, format))) {
        let back = through(format, &sample.clone().into());
        assert_area(&back, sample.area());
        assert_eq!(
            kinds(region(&back).edges().map(|it| it.curve())),
            kinds(sample.edges().map(|it| it.curve())),
            "{format}"
        );
        assert_eq!((back.unit(), back.warnings()), (None, &[][..]), "{format}");
    }
}

#[test]
fn splines_are_exact_in_dxf_and_close_in_svg() {
    let points = [[0.1, 0.0], [1.0, 3.0], [4.0, 2.0], [3.0, -1.0]];
    let spline = Curve::nurbs(2, points, [0.0, 0.0, 0.0, 1.0 / 3.0, 1.0, 1.0, 1.0], [1.0, 2.0, 0.5, 1.0]).unwrap();
    for curve in [spline, Curve::rational_bezier(points, [1.0, 0.3, 0.2, 1.0]).unwrap()] {
        assert_eq!(through(Format::Dxf, &vec![curve.clone()].into()).edges(), std::slice::from_ref(&curve));
        let drawing = Drawing::from(closed(curve));
        assert!((region(&through(Format::Svg, &drawing)).area() - region(&drawing).area()).abs() < 1e-5);
        assert_eq!(FORMATS.map(|format| format.losses(&drawing).len()), [0, 1, 0]);
    }
}

#[test]
fn an_implicit_curve_is_written_as_curves_that_the_format_has() {
    let text = r#"{"unit":7,"inside":"(x^2+y^2)^2 - 2*(x^2-y^2)","box":[-2,-2,2,2]}"#;
    let lemniscate = io::json::read(text).unwrap();
    assert_eq!((lemniscate.unit(), lemniscate.warnings().len()), (None, 1));
    let drawing = Drawing::from(region(&lemniscate));
    assert_area(&through(Format::Dxf, &drawing), 2.0);
    assert!((region(&through(Format::Svg, &drawing)).area() - 2.0).abs() < 1e-5);
}

#[test]
fn dxf_tells_when_its_outlines_would_mislead() {
    assert_eq!(Format::Dxf.losses(&vec![disc(0.0, 2.0), disc(0.0, 1.0)].into()).len(), 1);
}

#[test]
fn units_survive_and_are_brought_to_one() {
    let inch = Drawing::from(Shape::rectangle([0.0, 0.0], [1.0, 1.0]).unwrap()).with_unit(Unit::Inch);
    FORMATS.into_iter().for_each(|format| assert_eq!(through(format, &inch).unit(), Some(Unit::Inch), "{format}"));
    assert_bounds(&through(Format::Svg, &inch.clone().with_unit(Unit::Meter)), [0.0, 0.0, 1000.0, 1000.0]);
    let mixed = vec![
        inch.clone().with_unit(Unit::Pixel),
        inch.clone().with_unit(Unit::Millimeter),
        inch,
        disc(0.0, 1.0).into(),
    ];
    for (drawing, right) in unify_units(mixed, None).unwrap().iter().zip([25.4 / 96.0, 1.0, 25.4, 1.0]) {
        assert_eq!(drawing.unit(), Some(Unit::Millimeter));
        crate::assert_near(drawing.bounds().unwrap().max().x, right);
    }
}

#[test]
fn a_result_keeps_the_page_and_paint_of_its_input() {
    let text = r##"<svg width="30mm" height="20mm" viewBox="-1 -1 3 2"><circle r="2" fill="#f00"/></svg>"##;
    let input = svg::read(text, &ReadOptions::new()).unwrap();
    let written = svg::write(&Drawing::from(region(&input)).derived_from([&input]));
    assert!(written.contains(r##"width="30mm" height="20mm" viewBox="-10 -10 30 20">"##), "{written}");
    assert!(written.contains(r##"<g fill="#ff0000">"##) && written.matches("A 20 20").count() == 4, "{written}");
    assert!(svg::write(&Drawing::from(disc(0.0, 50.0)).derived_from([&input])).contains(r#"width="100mm""#));
}

#[test]
fn names_stay_text() {
    let name = "\"/><script>ä&\n0\nLINE";
    let drawing = Drawing::from(vec![disc(0.0, 1.0), disc(3.0, 1.0)]).with_names([name; 2]);
    let [in_svg, in_dxf] = [Format::Svg, Format::Dxf].map(|format| through(format, &drawing));
    assert_eq!([in_svg.name(0), in_svg.name(1)], [Some("\"/><script>ä&_0_LINE"), Some("\"/><script>ä&_0_LINE-2")]);
    assert_eq!(in_dxf.name(1), Some("____script_ä&_0_LINE"));
    assert_area(&in_dxf, 2.0 * PI);
    let picture = svg::Picture::new().region(name, name, disc(0.0, 1.0)).marks("", "red", [[f64::NAN, 0.0]]).to_svg();
    assert!(!picture.contains("<script") && !picture.contains("NaN"));
    assert!(svg::read(picture, &ReadOptions::new()).is_ok());
}

#[test]
fn files_go_by_their_extension_or_their_content() {
    let folder = tempfile::tempdir().unwrap();
    let [named, bare] = ["DISC.DXF", "disc"].map(|name| folder.path().join(name));
    io::write(&named, &disc(0.0, 1.0).into()).unwrap();
    std::fs::rename(&named, &bare).unwrap();
    assert_area(&io::read(&bare, &ReadOptions::new()).unwrap(), PI);
    assert!(matches!(io::read(&named, &ReadOptions::new()), Err(FileError::System { .. })));
    assert!(matches!(io::write(&bare, &disc(0.0, 1.0).into()), Err(FileError::Content { .. })));
    io::replace_file(&named, b"AC1032\0").unwrap();
    assert!(io::read(&named, &ReadOptions::new()).unwrap_err().to_string().ends_with("a DWG file; save it as DXF"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused(
        sample in prop::sample::select(samples()),
        format in prop::sample::select(&FORMATS[1..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..8_usize), 1..4),
    ) {
        let text = format.write(&sample.into()).unwrap();
        let mut words: Vec<&str> = text.split_inclusive([' ', '\n']).collect();
        let numbers: Vec<usize> = (0..words.len()).filter(|&i| words[i].contains('.')).collect();
        for (place, kind) in edits {
            words[*place.get(&numbers)] = ["0\n", "-1\n", "1e99\n", "1e-300\n", "1e308\n", "7\n", "1e-9\n", ""][kind];
        }
        if let Ok(drawing) = format.read(words.concat().as_bytes(), &ReadOptions::new()) {
            prop_assert!(drawing.curves().all(|curve| curve.length().is_finite()));
        }
    }
}
