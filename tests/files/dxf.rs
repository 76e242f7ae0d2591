//! Reading DXF.

use crate::{assert_area, assert_bounds, assert_near, kinds, region, utf16, warnings};
use curvesweep::io::{Drawing, ReadOptions, Unit, dxf};
use std::f64::consts::{FRAC_1_SQRT_2, PI};

/// From codes and values with spaces between them.
pub fn file(sections: &[(&str, &str)]) -> String {
    let sections = sections.iter().map(|(name, body)| format!("0 SECTION 2 {name} {body} 0 ENDSEC "));
    (sections.collect::<String>() + "0 EOF").split_whitespace().map(|word| format!("{word}\n")).collect()
}

pub fn read(entities: &str) -> Drawing {
    with_blocks("", entities).unwrap()
}

fn with_blocks(blocks: &str, entities: &str) -> curvesweep::Result<Drawing> {
    dxf::read(file(&[("BLOCKS", blocks), ("ENTITIES", entities)]), &ReadOptions::new())
}

const DIAMETER: &str = "0 LINE 10 -2 20 0 11 2 21 0";

#[test]
fn each_entity_keeps_its_curves() {
    let vertices = "0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 4 20 0 0 SEQEND";
    let quarter = format!("0 SPLINE 70 4 71 2 40 0 40 0 40 0 40 2 40 2 40 2 41 1 41 {FRAC_1_SQRT_2} 41 1");
    for (entities, area, curves) in [
        ("0 CIRCLE 10 1 20 1 40 2".to_string(), 4.0 * PI, "A"),
        ("0 ARC 10 1 20 1 40 2 50 0 51 360".into(), 4.0 * PI, "A"),
        (format!("0 ARC 10 0 20 0 40 2 50 180 51 0 {DIAMETER}"), 2.0 * PI, "AL"),
        ("0 ELLIPSE 10 0 20 0 11 3 21 4 40 0.2 41 0 42 6.283185".into(), 5.0 * PI, "E"),
        (format!("0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 {PI} {DIAMETER}"), PI, "EL"),
        ("0 LWPOLYLINE 90 4 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 42 1".into(), 8.0 + PI, "AALL"),
        (format!("0 POLYLINE 66 1 70 1 10 0 20 0 {vertices}"), 2.0 * PI, "AL"),
        (format!("{quarter} 10 2 20 0 10 2 20 2 10 0 20 2 0 LWPOLYLINE 10 0 20 2 10 0 20 0 10 2 20 0"), PI, "LLN"),
        (format!("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 -2 20 0 10 0 20 3 10 2 20 0 {DIAMETER}"), 4.0, "BL"),
    ] {
        let drawing = read(&entities);
        assert_area(&drawing, area);
        assert_eq!((&*kinds(drawing.curves()), &*warnings(&drawing)), (curves, ""), "{entities}");
    }
}

#[test]
fn a_periodic_spline_closes_whether_its_points_wrap_or_not() {
    let knots = |count: usize| (0..count).map(|i| format!("40 {i} ")).collect::<String>();
    let square = "10 0 20 0 10 6 20 0 10 6 20 6 10 0 20 6";
    assert_area(&read(&format!("0 SPLINE 70 11 71 2 {} {square} 10 0 20 0 10 6 20 0", knots(9))), 30.0);
    assert_area(&read(&format!("0 SPLINE 70 11 71 2 {} {square}", knots(5))), 30.0);
}

#[test]
fn a_spline_passes_its_fit_points_with_its_end_conditions() {
    let points = "11 0 21 0 11 3 21 4 11 15 21 -1 11 15 21 -3";
    let natural = read(&format!("0 SPLINE 71 3 {points}")).edges()[0].clone();
    for (t, point) in [(5.0, [3.0, 4.0]), (18.0, [15.0, -1.0]), (20.0, [15.0, -3.0])] {
        assert_near((natural.point_at(t) - curvesweep::Point::from(point)).norm(), 0.0);
    }
    assert_near(natural.second_derivative_at(0.0).norm() + natural.second_derivative_at(20.0).norm(), 0.0);
    let steered = read(&format!("0 SPLINE 71 3 12 0 22 5 {points}"));
    assert_near((steered.edges()[0].derivative_at(0.0) - curvesweep::Vector::y()).norm(), 0.0);
    let closed = read(&format!("0 SPLINE 70 1 71 3 {points}"));
    let curve = closed.curves().next().unwrap();
    let (first, last) = curve.domain().into_inner();
    assert_near((curve.derivative_at(first) - curve.derivative_at(last)).norm(), 0.0);
    assert_near((curve.second_derivative_at(first) - curve.second_derivative_at(last)).norm(), 0.0);
}

#[test]
fn a_hatch_is_its_boundaries_and_its_outline_adds_nothing() {
    let outer = "92 3 72 0 73 1 93 4 10 -9 20 -9 10 9 20 -9 10 9 20 9 10 -9 20 9 97 0";
    // A clockwise quarter from the y axis to the x axis.
    let island =
        "92 16 93 3 72 1 10 0 20 0 11 0 21 2 72 2 10 0 20 0 40 2 50 270 51 360 73 0 72 1 10 2 20 0 11 0 21 0 97 0";
    let hatch = |style| format!("0 HATCH 10 0 20 0 91 2 {outer} {island} 75 {style} 76 1 98 1 10 5 20 5");
    assert_area(&read(&hatch(0)), 324.0 - PI);
    assert_area(&read(&hatch(2)), 324.0);
    assert_area(&read("0 HATCH 92 1 72 2 10 0 20 0 40 1 50 0 51 360 73 0 0 CIRCLE 10 0 20 0 40 1"), PI);
    let tip = 2.0 / 5_f64.sqrt();
    let sides = format!("72 1 10 {tip} 20 {tip} 11 0 21 0 72 1 10 0 20 0 11 2 21 0");
    assert_area(&read(&format!("0 HATCH 92 1 72 3 10 0 20 0 11 2 21 0 40 0.5 50 0 51 45 73 1 {sides}")), 2_f64.atan());
}

#[test]
fn a_flipped_extrusion_mirrors_what_is_in_object_coordinates() {
    let flipped = |entity: &str| read(&format!("{entity} 210 0 220 0 230 -1"));
    assert_bounds(&flipped("0 ARC 10 5 20 0 40 1 50 0 51 90"), [-6.0, 0.0, -5.0, 1.0]);
    assert_bounds(&flipped("0 LWPOLYLINE 10 1 20 0 42 1 10 1 20 2"), [-2.0, 0.0, -1.0, 2.0]);
    assert_bounds(&flipped("0 LINE 10 1 20 0 11 2 21 1"), [1.0, 0.0, 2.0, 1.0]);
    assert_bounds(&flipped(&format!("0 ELLIPSE 10 5 20 0 11 2 21 0 40 0.5 41 0 42 {PI}")), [3.0, -1.0, 7.0, 0.0]);
    let tilted = read("0 CIRCLE 10 0 20 0 40 1 210 0 220 0.6 230 0.8");
    assert_area(&tilted, 0.8 * PI);
    assert!(warnings(&tilted).contains("not horizontal"));
}

#[test]
fn inserts_nest_scale_mirror_and_repeat() {
    let blocks = "0 BLOCK 2 Disc 10 1 20 0 0 CIRCLE 10 3 20 0 40 1 0 ENDBLK 0 BLOCK 2 Unused 0 CIRCLE 40 x 0 ENDBLK
        0 BLOCK 2 Turned 0 INSERT 2 DISC 10 0 20 1 50 90 0 ENDBLK";
    let insert = |groups: &str| with_blocks(blocks, &format!("0 INSERT 8 parts {groups}")).unwrap();
    assert_bounds(&insert("2 Turned 10 10 20 0 41 2 42 2"), [8.0, 4.0, 12.0, 8.0]);
    assert_bounds(&insert("2 Disc 41 -1"), [-3.0, -1.0, -1.0, 1.0]);
    assert_bounds(&insert("2 Disc 10 1 230 -1"), [-4.0, -1.0, -2.0, 1.0]);
    assert_eq!(kinds(insert("2 Turned 41 2").curves()), "E");
    let array = insert("2 Disc 41 2 42 2 50 90 70 3 71 2 44 10 45 20");
    assert_bounds(&array, [-22.0, 2.0, 2.0, 26.0]);
    assert_eq!((region(&array).faces().len(), array.name(5)), (6, Some("parts")));
}

#[test]
fn inserts_meet_a_limit() {
    let chain = |count, copies| {
        let block = |i: usize| format!("0 BLOCK 2 b{i} {} 0 ENDBLK ", format!("0 INSERT 2 b{} ", i + 1).repeat(copies));
        (0..count).map(block).collect::<String>()
    };
    for (blocks, groups, wanted) in [
        ("0 BLOCK 2 b0 0 INSERT 2 b0 0 ENDBLK".into(), "", "inserts itself"),
        (chain(10_000, 1), "", "64 levels"),
        (chain(30, 10), "", "more than 10000000 curves"),
        (chain(1, 0), "70 30000 71 30000", "more than 10000000 curves"),
    ] {
        let message = with_blocks(&blocks, &format!("0 INSERT 2 b0 {groups}")).unwrap_err().to_string();
        assert!(message.contains(wanted), "{message}");
    }
}

#[test]
fn layers_are_chosen_and_the_rest_is_counted() {
    let entities = "0 CIRCLE 8 Cut 10 0 20 0 40 3 0 CIRCLE 8 Off 10 0 20 0 40 1 0 TEXT 8 Notes 0 TEXT 8 Notes
        0 DIMENSION 8 Notes 0 CIRCLE 8 Cut 67 1 10 0 20 0 40 9";
    let text = file(&[("TABLES", "0 TABLE 2 LAYER 0 LAYER 2 OFF 70 0 62 -7 0 ENDTAB"), ("ENTITIES", entities)]);
    let all = dxf::read(&text, &ReadOptions::new()).unwrap();
    assert_area(&all, 9.0 * PI);
    let wanted = "left out: 1 × DIMENSION\nleft out: 2 × TEXT\nleft out: 1 × entity in paper space\n\
                  left out: 1 × entity on the hidden layer \"OFF\"\n";
    assert_eq!(warnings(&all), wanted);
    assert_area(&dxf::read(&text, &ReadOptions::new().layer("cut").layer("off")).unwrap(), 8.0 * PI);
    let message = dxf::read(&text, &ReadOptions::new().layer("Kut")).unwrap_err().to_string();
    assert_eq!(message, r#"nothing is on the layer "Kut"; the file has "Cut", "OFF", "Notes""#);
}

#[test]
fn units_come_from_the_header() {
    for (code, unit, radius) in [(0, None, 1.0), (1, Some(Unit::Inch), 1.0), (14, Some(Unit::Centimeter), 10.0)] {
        let text = file(&[("HEADER", &format!("9 $INSUNITS 70 {code}")), ("ENTITIES", "0 CIRCLE 10 0 20 0 40 1")]);
        let drawing = dxf::read(text, &ReadOptions::new()).unwrap();
        assert_eq!((drawing.unit(), drawing.bounds().unwrap().max().x), (unit, radius));
    }
}

fn binary(text: &str, code_bytes: usize) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for pair in text.lines().collect::<Vec<_>>().chunks(2) {
        let code: u16 = pair[0].parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..code_bytes]);
        match code {
            10..60 => bytes.extend(pair[1].parse::<f64>().unwrap().to_le_bytes()),
            70 => bytes.extend(pair[1].parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(pair[1].bytes().chain([0])),
        }
    }
    bytes
}

#[test]
fn files_as_people_save_them_read_the_same() {
    let with_page = |page: &str| {
        let header = format!("9 $DWGCODEPAGE 3 {page} 9 $INSUNITS 70 4");
        file(&[("HEADER", &header), ("ENTITIES", "0 CIRCLE 8 Щ 10 0 20 0 40 2.5")])
    };
    let utf8 = with_page("ANSI_1252");
    let legacy =
        |page, letter: u8| with_page(page).chars().map(|it| if it == 'Щ' { letter } else { it as u8 }).collect();
    for bytes in [
        format!("\u{feff}999\nnote\n{utf8}\u{1a}").replace('\n', " \r\n  ").into(),
        utf8.replace('\n', "\r").into(),
        utf8.replace("2.5", "+0.25E+001").replace("0\nEOF\n", "").into(),
        utf8.replace("2.5", "2,5").replace('Щ', "\\U+0429").into(),
        utf16(&utf8),
        legacy("ANSI_1251", 0xd9),
        legacy("dos855", 0xfa),
        binary(&utf8, 1),
        binary(&utf8, 2),
    ] {
        assert_eq!(dxf::read(bytes, &ReadOptions::new()), dxf::read(&utf8, &ReadOptions::new()));
    }
}

#[test]
fn faults_are_placed() {
    let entities = |body| file(&[("ENTITIES", body)]);
    for (text, wanted) in [
        (entities("0 CIRCLE 10 0 20 zero 40 1"), "line 10: group 20 needs a finite number, not \"zero\", in a CIRCLE"),
        (entities("0 CIRCLE 10 0 20 0 40 nan"), "line 12: group 40 needs a finite number"),
        (entities("0 CIRCLE 10 0 20 0"), "line 6: CIRCLE: group 40 is missing"),
        (entities("0 SPLINE 71 1 40 0 10 0 20 0 10 1 20 1"), "line 6: SPLINE: bad knots"),
        (entities("LINE"), "line 5: expected the number of a DXF group, not \"LINE\""),
        (entities(DIAMETER).replace("0\nENDSEC\n0\nEOF\n", ""), "cut short"),
        (String::new(), "not a DXF file"),
    ] {
        let message = dxf::read(text, &ReadOptions::new()).unwrap_err().to_string();
        assert!(message.contains(wanted), "{message}");
    }
}

#[test]
fn a_bad_entity_costs_only_itself() {
    let drawing = read("0 CIRCLE 10 0 20 0 40 2 0 CIRCLE 10 0 20 0 40 -1 0 LINE 10 0 20 x 11 1 21 1");
    assert_area(&drawing, 4.0 * PI);
    let said = warnings(&drawing);
    assert!(
        said.starts_with("line 20: CIRCLE: the radius is -1") && said.matches("entity is left out").count() == 2,
        "{said}"
    );
}

#[test]
fn a_solid_lists_its_corners_in_a_zigzag() {
    assert_area(&read("0 SOLID 10 0 20 0 11 4 21 0 12 1 22 2 13 3 23 2"), 6.0);
    assert_area(&read("0 TRACE 10 0 20 0 11 4 21 0 12 1 22 2 13 1 23 2"), 4.0);
    assert_bounds(&read("0 SOLID 10 0 20 0 11 4 21 0 12 1 22 2 230 -1"), [-4.0, 0.0, 0.0, 2.0]);
}

#[test]
fn a_clipped_block_shows_what_is_within_its_boundary() {
    let block = "0 BLOCK 2 B 0 CIRCLE 10 0 20 0 40 1 0 CIRCLE 10 5 20 0 40 1 0 CIRCLE 10 9 20 0 40 1
        0 LINE 10 -9 20 2 11 9 21 2 0 ENDBLK";
    let insert = "0 INSERT 102 {ACAD_XDICTIONARY 360 a1 102 } 2 B 10 100 20 0 41 2 42 2";
    let matrices = [0.5, 0.0, 0.0, -50.0, 0.0, 0.5, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0]
        .into_iter()
        .chain((0..12).map(|i| f64::from(i % 5 == 0)))
        .map(|number| format!("40 {number} "));
    let matrices: String = matrices.collect();
    let clipped = |is_on: u8| {
        let objects = format!(
            "0 DICTIONARY 5 A1 3 ACAD_FILTER 360 A2 0 DICTIONARY 5 A2 3 SPATIAL 360 A3
             0 SPATIAL_FILTER 5 A3 70 2 10 110 20 -6 10 94 20 6 71 {is_on} {matrices}"
        );
        dxf::read(file(&[("BLOCKS", block), ("ENTITIES", insert), ("OBJECTS", &objects)]), &ReadOptions::new()).unwrap()
    };
    assert_area(&clipped(1), 6.0 * PI);
    assert_bounds(&clipped(1), [94.0, -2.0, 110.0, 4.0]);
    assert!(warnings(&clipped(1)).contains("1 × entity outside the clip boundary"));
    assert_area(&clipped(0), 12.0 * PI);
}
