//! Layers, colours, line types and fills, through conversion and operations.

use crate::round_trip::through;
use crate::{assert_area, dxf, region, svg};
use curvesweep::io::{Drawing, Format, ReadOptions, Style};
use curvesweep::{Curve, Options, Shape};
use std::collections::BTreeSet;

fn words(style: &Style) -> String {
    let hex = |color: Option<[u8; 3]>| color.map_or("-".into(), |[r, g, b]| format!("{r:02x}{g:02x}{b:02x}"));
    format!("{} {} {} {}", style.layer().unwrap_or("0"), hex(style.stroke()), hex(style.fill()), style.line_type())
}

fn listed(drawing: &Drawing) -> Vec<String> {
    BTreeSet::from_iter(drawing.styles().map(|(style, _)| words(style))).into_iter().collect()
}

fn job() -> Drawing {
    let tables = "0 LTYPE 2 Fold 49 3 49 -1 49 0 49 -1 0 LAYER 2 Outer 62 1 0 LAYER 2 Bend 62 3 6 FOLD";
    let entities = "0 LWPOLYLINE 8 Outer 70 1 10 0 20 0 10 40 20 0 10 40 20 20 10 0 20 20
        0 INSERT 8 Inner 62 5 2 Hole 10 9 20 9 0 LINE 8 Bend 10 11.5 20 0 11 11.5 21 20
        0 HATCH 8 Logo 62 30 420 1193046 92 1 72 3 10 30 20 9 11 4 21 3 40 0.5";
    let block = "0 BLOCK 2 Hole 0 CIRCLE 62 0 10 0 20 0 40 2 0 ENDBLK";
    let text = dxf::file(&[("TABLES", tables), ("BLOCKS", block), ("ENTITIES", entities)]);
    Format::Dxf.read(text.as_bytes(), &ReadOptions::new()).unwrap()
}

const JOB: [&str; 4] =
    ["Bend 00ff00 - FOLD", "Inner 0000ff - CONTINUOUS", "Logo - 123456 CONTINUOUS", "Outer ff0000 - CONTINUOUS"];

#[test]
fn conversion_keeps_styles_both_ways() {
    let mut drawing = job();
    for format in [Format::Dxf, Format::Svg, Format::Dxf, Format::Svg] {
        assert_eq!(listed(&drawing), JOB);
        assert_area(&drawing, region(&job()).area());
        drawing = through(format, &drawing);
    }
    assert!(Format::Svg.write(&drawing).unwrap().contains(r#"stroke-dasharray="3 1 0 1""#));
    crate::assert_near(drawing.aside().map(Curve::length).sum(), job().aside().map(Curve::length).sum());
}

#[test]
fn a_fill_is_outlines_and_a_hatch_in_dxf_and_a_result_is_outlines() {
    let logo = svg::read("<path fill='teal' d='M0 0h9a3 5 0 0 1 0 9Q0 9 0 0zM4 2v2h2z'/>");
    assert!(Format::Dxf.write(&logo).unwrap().contains("HATCH"));
    let back = through(Format::Dxf, &logo);
    assert_eq!((listed(&back), back.shapes().len()), (listed(&logo), 1));
    let result = Drawing::from(region(&logo)).derived_from([&logo]);
    assert_eq!(listed(&through(Format::Dxf, &result)), ["0 008080 - CONTINUOUS"]);

    let engraved =
        svg::read("<path d='M0 0h9a3 5 0 0 1 0 9a2 2 0 0 0-4 0Q0 9 0 0z'/><circle r='30' fill='none' stroke='red'/>");
    let hatch = Format::Dxf.write(&engraved).unwrap();
    let area = |text: &str, format: Format| {
        region(&format.read(text.as_bytes(), &ReadOptions::new().color("black")).unwrap()).area()
    };
    crate::assert_near(area(&hatch, Format::Dxf), area(&Format::Svg.write(&engraved).unwrap(), Format::Svg));
}

#[test]
fn an_outline_of_several_colours_keeps_each() {
    let drawing = dxf::read("0 ARC 62 1 10 0 20 0 40 2 50 0 51 180 0 LINE 62 10 10 -2 20 0 11 2 21 0");
    let text = Format::Dxf.write(&drawing).unwrap();
    assert!(text.contains(" 62\n1\n") && text.contains(" 62\n10\n"));
    assert_area(&through(Format::Svg, &drawing), 2.0 * std::f64::consts::PI);
}

#[test]
fn layers_of_svg_are_layers_and_ids_are_not() {
    let layer = |body: &str| svg::read(body).style(0).unwrap().layer().map(String::from);
    let inkscape = "xmlns:i='http://www.inkscape.org/namespaces/inkscape' i:groupmode='layer' i:label='Cut it'";
    let disc = "<circle id='disc' r='1'/>";
    assert_eq!(layer(&format!("<g id='layer1' {inkscape}><g id='part'>{disc}</g></g>")).unwrap(), "Cut it");
    assert_eq!(layer(&format!("<g id='Layer_1'><g id='part'>{disc}</g></g>")).unwrap(), "Layer_1");
    for body in
        [disc, &format!("<g id='g12'>{disc}</g>"), &format!("<defs><g id='a'>{disc}</g></defs><use href='#a'/>")]
    {
        assert_eq!(through(Format::Dxf, &svg::read(body)).layers(), ["0"], "{body}");
    }
}

#[test]
fn a_stroke_that_does_not_scale_keeps_its_width() {
    let line = "<g transform='scale(50)'><path d='M0 0h1' stroke='red' stroke-width='.5'";
    let written = |rest: &str| Format::Svg.write(&svg::read(&format!("{line} {rest}/></g>"))).unwrap();
    assert!(written("").contains(r#"stroke-width="25""#));
    assert!(written("vector-effect='non-scaling-stroke'").contains(r#"stroke-width="0.5""#));
}

#[test]
fn each_contour_of_a_result_has_the_style_of_its_sources() {
    let (job, notch) = (job(), dxf::read("0 CIRCLE 8 Tool 62 6 10 40 20 20 40 3"));
    let part = region(&job).difference(&notch.shapes()[0]).unwrap().offset(-0.4).unwrap();
    let result = Drawing::from(part).derived_from([&job, &notch]);
    for format in [Format::Svg, Format::Dxf] {
        assert_eq!(listed(&through(format, &result)), [JOB[1], JOB[3]]);
        assert_eq!(listed(&through(format, &result.clone().carrying([&job]))), JOB);
    }
    let renamed = result.with_names(["kerf"]);
    assert_eq!(through(Format::Dxf, &renamed).layers(), ["kerf"]);
}

#[test]
fn a_smooth_run_of_bezier_curves_is_one_spline() {
    let splines = |drawing: &Drawing| Format::Dxf.write(drawing).unwrap().matches("\nSPLINE\n").count();
    for (data, count) in [
        ("M9 0C9 5 5 9 0 9S-9 5-9 0Q-9-9 0-9T9 0", 1),
        ("M0 9C-5 9-9 5-9 0H9C9 5 5 9 0 9", 1),
        ("M0 0Q4 4 8 0Q4-4 0 0", 2),
    ] {
        let drawing = svg::read(&format!("<path d='{data}'/>"));
        assert_eq!(splines(&drawing), count, "{data}");
        assert_area(&through(Format::Dxf, &drawing), region(&drawing).area());
    }
    let oval = Shape::ellipse([0.0, 0.0], [5.0, 3.0], 0.0).unwrap();
    let kerf = curvesweep::offset(oval, 0.1, curvesweep::Join::Round, &Options::new()).unwrap();
    assert!(kerf.edges().len() > 8);
    assert_eq!(splines(&kerf.into()), 1);
}
