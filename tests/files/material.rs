//! What is material, what is set aside, and what is in doubt.

use crate::{assert_area, dxf, region, svg, warnings};
use curvesweep::io::{Drawing, Format, ReadAs, ReadOptions, Remedy};
use std::f64::consts::PI;

const HOLED: f64 = 600.0 - 4.0 * PI;

fn plate(plate: &str, hole: &str) -> String {
    format!("<g stroke-width='.1'><rect width='30' height='20' {plate}/><circle cx='9' cy='9' r='2' {hole}/></g>")
}

fn svg_with(body: &str, options: ReadOptions) -> Drawing {
    Format::Svg.read(svg::file(body).as_bytes(), &options).unwrap()
}

fn dxf_with(entities: &str, options: ReadOptions) -> Drawing {
    Format::Dxf.read(dxf::file(&[("ENTITIES", entities)]).as_bytes(), &options).unwrap()
}

fn square(groups: &str, low: i32, high: i32) -> String {
    format!("0 LWPOLYLINE {groups} 70 1 10 {low} 20 {low} 10 {high} 20 {low} 10 {high} 20 {high} 10 {low} 20 {high} ")
}

#[track_caller]
fn assert_reads(drawing: &Drawing, area: f64, doubt: &str) {
    assert_area(drawing, area);
    let said = warnings(drawing);
    assert!(said.contains(doubt) && said.is_empty() == doubt.is_empty(), "{said}");
}

#[test]
fn paint_tells_cuts_from_engraving() {
    const CUT: &str = "fill='none' stroke='red'";
    for (outer, inner, area, doubt) in [
        ("fill='#fff' stroke='#000'", "fill='#fff' stroke='#000'", HOLED, ""),
        ("fill='#eee' stroke='red'", "fill-opacity='.1' stroke='red'", HOLED, ""),
        ("fill='tan' stroke='red'", CUT, HOLED, "an outline on a filled shape"),
        ("fill='tan' stroke='red'", "fill='tan' stroke='red'", HOLED, "an outline on a filled shape"),
        ("", "fill='#fff' stroke='red'", HOLED, "an outline on a filled shape"),
        ("", "fill='#fff'", HOLED, "a white fill is taken to cut away"),
        (CUT, "stroke='red'", HOLED, "in the colour of the cut around it"),
        (CUT, "fill='none' stroke='blue'", HOLED, "inside one of another colour, #ff0000"),
        (CUT, "", 600.0, "at (11, -9), a fill or hatch inside a cut line is taken for engraving"),
        (CUT, "fill='none' stroke='red' stroke-dasharray='3 1'", 600.0, "the line type \"DASHED\" is no cut"),
        ("fill='tan'", "fill='navy'", 600.0, "a fill inside one of another colour"),
        ("fill='#fff'", "fill='#fff'", 600.0, ""),
        ("stroke='#000'", "stroke='#000'", 600.0, ""),
    ] {
        assert_reads(&svg::read(&plate(outer, inner)), area, doubt);
    }
    let engraved = plate("fill='tan'", CUT) + "<circle cx='20' cy='9' r='3'/>";
    assert_eq!((svg::read(&engraved).curves().count(), svg::read(&engraved).aside().count()), (5, 1));
}

#[test]
fn open_strokes_with_a_white_fill_are_chained() {
    let halves = "<g fill='#fff' stroke='#000' stroke-width='.01'><path d='M0 0h4v4'/><path d='M0 0v4h4'/></g>";
    assert_reads(&svg::read(halves), 16.0, "");
    assert_area(&svg::read("<path d='M0 0h4v4' fill='#fff' stroke='#000'/>"), 8.0);
}

#[test]
fn a_page_behind_the_drawing_is_not_material() {
    let cuts = plate("fill='none' stroke='#000'", "fill='none' stroke='#000'");
    for (page, wanted) in [
        ("<path d='M-5-5h50v50h-50z' fill='#fefefe'/>", "white background"),
        ("<rect width='100%' height='100%' fill='teal'/>", "taken for a background"),
    ] {
        assert_reads(&svg::read(&format!("{page}{cuts}")), HOLED, wanted);
    }
    assert_area(&svg::read(&plate("fill='#fff'", "")), 4.0 * PI);
}

#[test]
fn the_caller_settles_each_doubt() {
    let (new, both) = (ReadOptions::new, plate("fill='tan' stroke='red'", "fill='navy' stroke='blue'"));
    assert_reads(&svg_with(&both, new().read_as(ReadAs::Outlines)), HOLED, "");
    assert_reads(&svg_with(&both, new().read_as(ReadAs::Fills)), 600.0, "");
    assert_reads(&svg_with(&both, new().color("RED").color("0000ff").read_as(ReadAs::Outlines)), HOLED, "");
    assert_reads(&svg_with(&both, new().color("#000080")), 4.0 * PI, "");
    assert_eq!(svg_with(&both, new().color("5")).unchosen().count(), 4);
    assert_reads(&svg_with(&plate("", "fill='#fff'"), new().read_as(ReadAs::Fills)), 600.0, "");
    let nested = square("", 0, 9) + &square("62 3", 1, 2);
    assert_reads(&dxf_with(&nested, new().read_as(ReadAs::Fills)), 81.0, "");
    assert_reads(&dxf_with(&nested, new().color("green")), 1.0, "");
    assert_reads(&dxf_with(&nested, new().color("white")), 81.0, "");
    let message = Format::Svg.read(svg::file(&both).as_bytes(), &new().color("black")).unwrap_err().to_string();
    assert!(message.starts_with("nothing has the colour \"black\"; the file has \"#ff0000\""), "{message}");
}

#[test]
fn line_types_and_layers_tell_guides_from_cuts() {
    for (groups, area, doubt) in [
        ("6 Center2", 81.0, "line type \"CENTER2\""),
        ("6 Solid", 80.0, ""),
        ("8 2-Engraving", 81.0, "layer \"2-Engraving\" is no cut"),
        ("8 center_lines", 81.0, "is no cut"),
        ("8 center_panel", 80.0, "on another layer"),
        ("8 marked_holes", 80.0, ""),
    ] {
        assert_reads(&dxf::read(&(square("", 0, 9) + &square(groups, 1, 2))), area, doubt);
    }
    let dashed = square("", 0, 9) + &square("6 HIDDEN", 1, 2);
    assert!(dxf::read(&dashed).warnings()[0].remedies().contains(&Remedy::LineType("HIDDEN".into())));
    assert_reads(&dxf_with(&dashed, ReadOptions::new().line_type("continuous").line_type("hidden")), 80.0, "");
    assert_reads(&dxf::read(&square("6 HIDDEN 8 etch", 1, 3)), 4.0, "");
    let hatched = square("", -4, 5) + "0 CIRCLE 10 0 20 0 40 1 0 HATCH 92 1 72 2 10 0 20 0 40 1";
    assert_reads(&dxf::read(&hatched), 81.0 - PI, "hatch inside a cut line");
}

#[test]
fn the_stock_does_not_swap_parts_and_waste() {
    let sheet = |stock: &str, part: &str| square(stock, 0, 9) + &square(part, 1, 5) + &square(part, 2, 3);
    for (stock, part, area, doubt) in [
        ("8 Stock", "8 parts", 15.0, "is taken for the stock"),
        ("8 border", "", 15.0, "is taken for the stock"),
        ("8 sheet", "8 holes", 66.0, "is taken for a part"),
        ("8 Platte", "", 66.0, "on another layer"),
        ("", "", 66.0, "is taken for a part"),
    ] {
        assert_reads(&dxf::read(&sheet(stock, part)), area, doubt);
        assert_reads(&dxf_with(&sheet(stock, part), ReadOptions::new().skip_stock(true)), 15.0, "");
    }
    assert_area(&dxf::read(&(square("8 frame", 0, 9) + &square("", 1, 5))), 65.0);
}

#[test]
fn parts_that_share_a_line_can_be_kept() {
    let grid = square("", 0, 6) + "0 LINE 10 2 20 0 11 2 21 6 0 LINE 10 0 20 3 11 6 21 3 0 CIRCLE 10 4 20 1.5 40 1 ";
    assert_reads(&dxf::read(&grid), 36.0 - PI, "a line that divides a profile");
    let parts = dxf_with(&(grid + "0 LINE 10 3 20 4 11 4 21 5"), ReadOptions::new().keep_parts(true));
    let mut areas: Vec<f64> = parts.shapes().iter().map(|shape| shape.to_region().unwrap().area()).collect();
    areas.sort_by(f64::total_cmp);
    assert_eq!((areas.len(), parts.edges().len()), (4, 1));
    areas.into_iter().zip([6.0, 6.0, 12.0 - PI, 12.0]).for_each(|(found, wanted)| crate::assert_near(found, wanted));
}

#[test]
fn a_result_reads_back_as_it_is_whatever_its_layers_are_called() {
    let options = ReadOptions::new().read_as(ReadAs::Outlines);
    let sheet = dxf_with(&(square("8 stock", 0, 9) + &square("8 cut", 1, 5)), options);
    let waste = Drawing::from(region(&sheet)).derived_from([&sheet]);
    for format in [Format::Svg, Format::Dxf] {
        assert_reads(&format.read(format.write(&waste).unwrap().as_bytes(), &ReadOptions::new()).unwrap(), 65.0, "");
    }
}

#[test]
fn files_of_the_first_release_read_as_they_did() {
    let squares = r#"<path d="M 0 0 L 9 0 L 9 9 L 0 9 L 0 0 Z"/><path d="M 1 1 L 2 1 L 2 2 L 1 2 L 1 1 Z"/>"#;
    for (paint, area) in [
        (r##"fill="#cfe0f3" stroke="#1b3a5c" stroke-width="0.018" stroke-linejoin="round""##, 81.0),
        (r##"fill="#ffffff""##, 81.0),
        (r##"fill="none" stroke="#ffffff" stroke-width="0.01""##, 80.0),
    ] {
        let text = format!("<svg width=\"9mm\" height=\"9mm\" viewBox=\"0 0 9 9\">\n<g {paint}>{squares}</g></svg>");
        assert_reads(&Format::Svg.read(text.as_bytes(), &ReadOptions::new()).unwrap(), area, "");
    }
    let header = "9 $ACADVER 9 $DWGCODEPAGE 9 $EXTMIN 9 $EXTMAX 9 $HANDSEED 9 $MEASUREMENT 9 $INSUNITS 70 4";
    let text = dxf::file(&[("HEADER", header), ("ENTITIES", &(square("8 sheet", 0, 9) + &square("8 mark", 1, 2)))]);
    assert_reads(&Format::Dxf.read(text.as_bytes(), &ReadOptions::new()).unwrap(), 80.0, "");
}
