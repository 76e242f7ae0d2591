//! Pixels, points, and files with no unit.

use crate::round_trip::through;
use crate::{assert_bounds, assert_near, dxf, warnings};
use curvesweep::io::{Drawing, Format, ReadOptions, Remedy, Unit, svg};

fn bar(prolog: &str, root: &str, options: &ReadOptions) -> Drawing {
    let namespace = "xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape'";
    svg::read(format!("{prolog}<svg {namespace} {root}><rect width='360' height='36'/></svg>"), options).unwrap()
}

const ILLUSTRATOR: &str = "<!-- Generator: Adobe Illustrator 16.0.0, SVG Export Plug-In -->";

#[test]
fn the_program_that_wrote_a_file_tells_the_size_of_its_pixels() {
    for (prolog, root, inches, said) in [
        (ILLUSTRATOR, "width='400px' viewBox='0 0 400 40'", 5.0, "72 to the inch"),
        ("", "id='Layer_1' data-name='Layer 1' viewBox='0 0 400 40'", 5.0, "72 to the inch"),
        ("", "inkscape:version='0.48.4 r9939' width='210mm' height='297mm'", 4.0, "90 to the inch"),
        ("", "inkscape:version='0.91' width='400' height='40'", 4.0, "90 to the inch"),
        (ILLUSTRATOR, "inkscape:version='0.92.1'", 3.75, "96 to the inch"),
        ("", "inkscape:version='1.3'", 3.75, "96 to the inch"),
        (ILLUSTRATOR, "width='2in' viewBox='0 0 360 36'", 2.0, ""),
    ] {
        let drawing = bar(prolog, root, &ReadOptions::new()).converted(Unit::Inch).unwrap();
        assert_near(drawing.bounds().unwrap().max().x, inches);
        assert!(
            warnings(&drawing).contains(said) && drawing.warnings().len() == usize::from(!said.is_empty()),
            "{root}"
        );
    }
}

#[test]
fn the_caller_overrules_the_guess() {
    for (options, unit, length) in [
        (ReadOptions::new().dpi(360.0), Unit::Millimeter, 25.4),
        (ReadOptions::new().input_unit(Unit::Point), Unit::Point, 360.0),
        (ReadOptions::new().input_unit(Unit::Pixel), Unit::Pixel, 360.0),
    ] {
        let drawing = bar(ILLUSTRATOR, "", &options);
        assert_bounds(&drawing, [0.0, -length / 10.0, length, 0.0]);
        assert_eq!((drawing.unit(), drawing.converted(Unit::Inch).unwrap().warnings()), (Some(unit), &[][..]));
    }
    assert!(svg::read("<svg/>", &ReadOptions::new().dpi(0.0)).is_err());
    let points = bar("", "", &ReadOptions::new().input_unit("points".parse().unwrap()));
    for format in [Format::Svg, Format::Dxf] {
        assert_bounds(&through(format, &points), [0.0, -12.7, 127.0, 0.0]);
    }
}

#[test]
fn a_size_that_the_input_leaves_open_is_a_loss() {
    let disc = dxf::read("0 CIRCLE 10 0 20 0 40 25");
    assert!(svg::write(&disc).contains(r#"width="52mm""#));
    assert_eq!(Format::Svg.losses(&disc)[0].remedies(), [Remedy::InputUnit]);
    assert_eq!(Format::Svg.losses(&through(Format::Svg, &disc)).len(), 1);
    assert_eq!((through(Format::Svg, &disc).unit(), Format::Dxf.losses(&disc).len()), (None, 0));
    assert_eq!(Format::Dxf.losses(&bar("", "", &ReadOptions::new()))[0].remedies(), [Remedy::Dpi]);
    assert!(Format::Svg.losses(&disc.with_unit(Unit::Inch)).is_empty());
}
