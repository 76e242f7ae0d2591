//! Reading SVG.

use crate::{assert_area, assert_bounds, kinds, region, utf16, warnings};
use curvesweep::Curve;
use curvesweep::io::{Drawing, ReadOptions, Unit, svg};
use std::f64::consts::PI;

pub fn file(body: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">{body}</svg>"#)
}

pub fn read(body: &str) -> Drawing {
    svg::read(file(body), &ReadOptions::new()).unwrap()
}

fn fault(text: &str) -> String {
    svg::read(text, &ReadOptions::new()).unwrap_err().to_string()
}

#[test]
fn paths_and_basic_shapes_keep_their_curves() {
    for (body, area, curves) in [
        (r#"<rect x="1" width="4" height="2e0"/>"#, 8.0, "LLLL"),
        (r#"<rect width="4" height="2" rx="1"/>"#, 4.0 + PI, "AAAALL"),
        (r#"<rect width="4" height="2" ry="9"/>"#, 2.0 * PI, "EEEE"),
        (r#"<circle r="2"/>"#, 4.0 * PI, "A"),
        (r#"<ellipse rx="2" ry="3"/>"#, 6.0 * PI, "E"),
        (r#"<polygon points=" 0,0 4,0 0 3 "/>"#, 6.0, "LLL"),
        (r#"<polyline points="0,0 4,0 0,3"/>"#, 6.0, "LLL"),
        (r#"<path d="M0 0h2a2 2 0 11-2-2z"/>"#, 3.0 * PI, "ALL"),
        (r#"<path d="M0 0h2a2 2 0 00-2-2z"/>"#, PI, "ALL"),
        (r#"<path d="M0 0A1 1 0 0 0 6 0"/>"#, 4.5 * PI, "AL"),
        (r#"<path d="M0 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0"/>"#, PI, "A"),
        (r#"<path d="M0 0A2 1 90 0 0 0 4"/>"#, PI, "EL"),
        (r#"<path d="M0 0A0 1 0 0 0 4 0V3"/>"#, 6.0, "LLL"),
        (r#"<path d="M0 0Q1 3 2 0T4 0"/>"#, 4.0, "BBL"),
        (r#"<path d="m0 0c0 5 2 5 2 0s2-5 2 0"/>"#, 12.0, "BBL"),
        (r#"<path d="m.1.1h.2v.7h-.1l-.1-.7z"/>"#, 0.105, "LLLL"),
        (r#"<path d="M1 1h1v1zh-1v-1z"/>"#, 1.0, "LLLLLL"),
    ] {
        let drawing = read(body);
        assert_area(&drawing, area);
        assert_eq!(kinds(drawing.curves()), curves, "{body}");
    }
}

#[test]
fn a_half_circle_keeps_its_centre_despite_rounding() {
    let drawing = read(r#"<path d="M100.1 7a.3.3 0 0 1 .6 0"/>"#);
    assert!(matches!(drawing.curves().next(), Some(Curve::Arc(arc)) if arc.center().y == -7.0 && arc.radius() == 0.3));
}

#[test]
fn transforms_nest_and_y_points_up() {
    let bar = |transform: &str| {
        read(&format!(r#"<g transform="translate(10)"><rect width="2" height="1" {transform}/></g>"#))
    };
    assert_bounds(&bar(""), [10.0, -1.0, 12.0, 0.0]);
    assert_eq!(bar(r#"transform="rotate(90)""#).bounds().unwrap().min(), [9.0, -2.0].into());
    assert_bounds(&bar(r#"transform="rotate(180 1 1), scale(2)""#), [8.0, -2.0, 12.0, 0.0]);
    assert_bounds(&bar(r#"transform="skewX(45)""#), [10.0, -1.0, 13.0, 0.0]);
    assert_bounds(&bar(r#"style="transform: rotate(90deg); transform-origin: 2px 0""#), [11.0, 0.0, 12.0, 2.0]);
    assert_eq!(kinds(read(r#"<circle r="1" transform="scale(2 1)"/>"#).curves()), "E");
    assert_eq!(kinds(read(r#"<circle r="1" transform="rotate(33) scale(-2 2)"/>"#).curves()), "A");
}

#[test]
fn the_root_sets_unit_and_scale() {
    for (root, unit, side) in [
        (r#"width="100mm" height="5cm" viewBox="7 7 200 100""#, Unit::Millimeter, 48.0),
        (r#"width="2in" viewBox="0 0 192 96""#, Unit::Inch, 1.0),
        (r#"width="100mm" height="100mm""#, Unit::Millimeter, 25.4),
        (r#"width="72pt" height="144pt" viewBox="0 0 96 96""#, Unit::Millimeter, 25.4),
        (r#"width="100%" viewBox="0,0,10,10""#, Unit::Pixel, 96.0),
        (r#"width="20" height="40" viewBox="0 0 10 10" preserveAspectRatio="xMinYMin slice""#, Unit::Pixel, 384.0),
    ] {
        let drawing =
            svg::read(format!(r#"<svg {root}><rect width="96" height="1in"/></svg>"#), &ReadOptions::new()).unwrap();
        assert_eq!(drawing.unit(), Some(unit), "{root}");
        assert_bounds(&drawing, [0.0, -side, side, 0.0]);
    }
}

#[test]
fn use_copies_with_its_own_place_style_and_size() {
    let ring = r#"<defs><path id="ring" d="M0 0h3v3h-3zm1 1h1v1h-1z"/></defs>"#;
    assert_area(
        &read(&format!(r##"{ring}<use href="#ring"/><use xlink:href="#ring" x="5" fill-rule="evenodd"/>"##)),
        17.0,
    );
    let symbol = r#"<symbol id="s" viewBox="0 0 1 1"><circle r="1"/></symbol>"#;
    let quarter = read(&format!(r##"{symbol}<use href="#s" x="1" width="4" height="4"/>"##));
    assert_area(&quarter, 4.0 * PI);
    assert_bounds(&quarter, [1.0, -4.0, 5.0, 0.0]);
}

#[test]
fn the_cascade_decides_fill_rule_and_visibility() {
    for (sheet, group, own, area) in [
        ("", r#"fill-rule="evenodd""#, "", 8.0),
        (".a{fill-rule:evenodd}", "", r#"fill-rule="nonzero""#, 8.0),
        ("<![CDATA[g > .a{fill-rule:evenodd} path{fill-rule:nonzero}]]>", "", "", 8.0),
        (".a{fill-rule:evenodd}", "", r#"style="-x-y:'z' ; fill-rule : nonzero""#, 9.0),
        (".a{fill-rule:evenodd !important}", "", r#"style="fill-rule:nonzero""#, 8.0),
        ("/* off */ g{display:none}", "", r#"display="inline""#, 0.0),
        ("", r#"visibility="hidden""#, "", 0.0),
        ("", r#"visibility="hidden""#, r#"visibility="visible""#, 9.0),
        ("", r#"opacity="0""#, "", 0.0),
    ] {
        let body =
            format!(r#"<style>{sheet}</style><g {group}><path class="b a" {own} d="M0 0h3v3h-3zm1 1h1v1h-1z"/></g>"#);
        assert_eq!(region(&read(&body)).area(), area, "{body}");
    }
}

#[test]
fn unfilled_outlines_are_profiles_and_unpainted_frames_are_not() {
    let cut = r#"<rect width="9" height="9"/><circle cx="3" cy="3" r="1"/><path d="M6 6h1v1"/><line x1="6" y1="6" x2="7" y2="7"/>"#;
    assert_area(&read(&format!(r#"<g fill="none" stroke="red">{cut}</g>"#)), 80.5 - PI);
    assert_area(&read(&format!(r#"<g fill="none">{cut}</g>"#)), 80.5 - PI);
    assert_area(&read(r#"<path d="M-9-9h24v24H-9z" fill="none"/><circle r="1"/>"#), PI);
}

#[test]
fn clip_paths_cut_fills() {
    let clip = r#"<clipPath id="c" transform="translate(-1)"><rect x="1" width="5" height="5"/></clipPath>"#;
    assert_area(&read(&format!(r#"{clip}<g clip-path="url(#c)" transform="scale(2)"><circle r="1"/></g>"#)), PI);
    let moved = r##"<defs><circle id="d" r="2"/></defs><use href="#d" x="20" clip-path="url(#c)"/>"##;
    assert_area(&read(&format!("{clip}{moved}")), PI);
}

#[test]
fn layers_are_groups() {
    let text = file(
        r#"<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:label="Cut" display="none"><circle r="1"/></g>
        <g id="print"><rect id="logo" width="1" height="1"/></g>"#,
    );
    let all = svg::read(&text, &ReadOptions::new()).unwrap();
    assert_eq!((all.layers(), all.name(0)), (&["Cut".to_string(), "print".into()][..], Some("logo")));
    assert_area(&svg::read(&text, &ReadOptions::new().layer("cut")).unwrap(), PI);
}

#[test]
fn what_is_left_out_is_counted() {
    let drawing = read(r#"<text/><text/><image href="a.png"/><use href="b.svg#c"/><circle r="1" mask="url(#m)"/>"#);
    let wanted = "left out: 1 × <image>\nleft out: 2 × <text>\nleft out: 1 × <use> of something that is not in the file\n\
                  1 × mask, not applied\n";
    assert_eq!(warnings(&drawing), wanted);
}

#[test]
fn files_as_people_save_them_read_the_same() {
    let utf8 = r#"<svg xmlns="http://www.w3.org/2000/svg"><rect id="Größe" width="20" height="3"/></svg>"#;
    let latin: Vec<u8> =
        format!("<?xml version='1.0' encoding='ISO-8859-1'?>{utf8}").chars().map(|it| it as u8).collect();
    let dressed = "\n<?xml version=\"1.0\"?>\r\n<!DOCTYPE svg PUBLIC \"-//W3C//DTD SVG 1.1//EN\" \"svg11.dtd\" [\r\n\
        <!ENTITY ns \"http://www.w3.org/2000/svg\"><!ENTITY w '2E+1'>]>\r\n<!-- <rect/> -->\r\n\
        <s:svg xmlns:s=\"&ns;\" xmlns:x=\"other\"><x:rect width=\"9\" height=\"9\"/>\
        <s:rect id=\"Gr&#246;ße\" x:width=\"1\" width=\"&w;\" height=\" 3px \"/></s:svg>\r\n";
    for bytes in [format!("\u{feff}{utf8}").into(), utf16(utf8), utf16(utf8)[2..].into(), latin, dressed.into()] {
        assert_eq!(svg::read(bytes, &ReadOptions::new()), svg::read(utf8, &ReadOptions::new()));
    }
}

#[test]
fn faults_are_placed() {
    for (body, wanted) in [
        ("\n<path id='p' d='M0 0L1'/>", "line 2, column 1, <path id=\"p\">: bad path data"),
        ("<circle r='big'/>", "r=\"big\" is not a length"),
        ("<rect width='-1' height='1'/>", "must not be negative"),
        ("<polygon points='0 0 1'/>", "has no y"),
        ("<g transform='twist(3)'/>", "transform=\"twist(3)\""),
        ("<circle r='1e200'/>", "out of range"),
        ("<g>", "not well-formed XML"),
    ] {
        assert!(fault(&file(body)).contains(wanted), "{}", fault(&file(body)));
    }
    assert!(fault("<html/>").contains("must be <svg>"));
}

#[test]
fn expansion_meets_a_limit() {
    let levels = |each: &dyn Fn(usize) -> String| (1..10).map(each).collect::<String>();
    let laughs = levels(&|i| format!("<!ENTITY e{i} \"{}\">", format!("&e{};", i - 1).repeat(10)));
    let copies = levels(&|i| format!("<g id='g{i}'>{}</g>", format!("<use href='#g{}'/>", i - 1).repeat(10)));
    for (text, wanted) in [
        (format!("<!DOCTYPE svg [<!ENTITY e0 'ha'>{laughs}]><svg>&e9;</svg>"), "bytes from XML entities"),
        (
            format!(
                "<!DOCTYPE svg [<!ENTITY e '<!--<!ENTITY-->{}'>]><svg>{}</svg>",
                "a".repeat(9000),
                "&e;".repeat(9000)
            ),
            "bytes from XML",
        ),
        ("<!DOCTYPE svg [<!ENTITY e '&e;'>]><svg>&e;</svg>".into(), "limit of 10 levels"),
        ("<!DOCTYPE svg [<!ENTITY e SYSTEM 'other.xml'>]><svg>&e;</svg>".into(), "unknown entity"),
        (file(&format!("<g id='g0'/>{copies}")), "bytes repeated by <use>"),
        (file("<g id='a'><use href='#a'/></g>"), "refers to itself"),
        (file("<clipPath id='c' clip-path='url(#c)'/><g clip-path='url(#c)'/>"), "refers to itself"),
        (file(&("<g>".repeat(50_000) + &"</g>".repeat(50_000))), "128 levels"),
    ] {
        assert!(fault(&text).contains(wanted), "{}", fault(&text));
    }
}

#[test]
fn transforms_are_read_as_css_writes_them() {
    for (transform, bounds) in [
        ("scaleX(2) rotate(0.25turn)", [-2.0, -4.0, 0.0, 0.0]),
        ("rotate(100grad) scaleY(300%)", [-3.0, -4.0, 0.0, 0.0]),
        ("translate(10%, 1in)", [30.0, -97.0, 34.0, -96.0]),
        ("translateY(10%),translateX(2px)", [2.0, -16.0, 6.0, -15.0]),
        ("translate(1-2) rotate(3.141592653589793rad)", [-3.0, 2.0, 1.0, 3.0]),
    ] {
        assert_bounds(&read(&format!(r#"<rect width="4" height="1" style="transform: {transform}"/>"#)), bounds);
    }
    assert!(fault(&file(r#"<rect style="transform: rotateX(9deg)"/>"#)).contains("rotateX"));
}

#[test]
fn style_rules_that_are_passed_over_are_counted() {
    let sheet = "/* a:not(b) { fill: none } */ rect, g > .a { fill: red } @font-face { font-display: swap } \
                 rect:not(.a) { fill: none } @media screen { g { color: red } rect { display: none } } :root { --a: 1 }";
    let drawing = read(&format!(r#"<style>{sheet}</style><rect width="1" height="1"/>"#));
    assert_eq!(warnings(&drawing), "left out: 2 × style rule with a condition that is not understood\n");
}

#[test]
fn the_origin_can_be_the_corner_of_the_page() {
    let text = r#"<svg width="80mm" height="50mm" viewBox="1 1 8 5"><rect x="2" y="1" width="2" height="1"/></svg>"#;
    let drawing = svg::read(text, &ReadOptions::new().page_origin(true)).unwrap();
    assert_bounds(&drawing, [10.0, 40.0, 30.0, 50.0]);
    assert!(svg::write(&drawing).contains(r#"viewBox="0 -50 80 50""#));
}

#[test]
fn a_page_that_rounding_has_flattened_is_not_written() {
    for view in ["1e50 0 80 50", "1e308 0 1e308 50"] {
        let drawing = svg::read(format!(r#"<svg viewBox="{view}"><circle r="2"/></svg>"#), &ReadOptions::new());
        assert_area(&svg::read(svg::write(&drawing.unwrap()), &ReadOptions::new()).unwrap(), 4.0 * PI);
    }
}

#[test]
fn a_declaration_that_is_not_understood_costs_only_itself() {
    for (sheet, own) in [
        (".a{font:9px/2 'a;}b',serif;fill:none}", ""),
        (".a{*zoom:1;;src:url(data:x;y);/* fill:red; */fill : none /* c */}", ""),
        ("<![CDATA[<!-- @charset 'x'; p:not(q), .a{fill:none} -->]]>", ""),
        (".a{fill:none;fill:nothing}", ""),
        (".a{fill:none}", "style='fill:#12;x:{;}'"),
        (".a{fill:none}", "style='fill:red !unimportant'"),
        ("g{fill:none}", "fill='null'"),
        ("g{fill:none}", "fill='red' style='fill:UNSET'"),
        ("", "fill='url(#missing) none'"),
        ("", "fill='url(#missing)'"),
        ("", "fill='currentColor' color='transparent'"),
        ("", "fill='rgb(1 2 3 / 0%)'"),
    ] {
        let drawing = read(&format!("<style>{sheet}</style><g stroke='red'><circle class='a' r='1' {own}/></g>"));
        assert_eq!(drawing.style(0).unwrap().fill(), None, "{sheet} {own}");
    }
    for (own, color) in [
        ("style='fill:initial'", [0; 3]),
        ("fill='url(#missing) blue'", [0, 0, 255]),
        ("fill='url(#shade) blue'", [0; 3]),
        ("fill='#0f0 icc-color(press, 1, 0, 1, 0)'", [0, 255, 0]),
        ("fill='currentColor' color='red'", [255, 0, 0]),
    ] {
        let drawing = read(&format!("<linearGradient id='shade'/><g fill='none'><circle r='1' {own}/></g>"));
        assert_eq!(drawing.style(0).unwrap().fill(), Some(color), "{own}");
    }
}

#[test]
fn lengths_follow_the_font() {
    for (group, own, side) in [
        ("", "width='2em'", 32.0),
        ("font-size='5'", "width='2em'", 10.0),
        ("font-size='5'", "font-size='200%' width='3ex'", 15.0),
        ("style='font: 700 4px/2 serif'", "font-size='2em' width='1em'", 8.0),
        ("font-size='5'", "width='1rem'", 16.0),
    ] {
        assert_area(&read(&format!("<g {group}><rect height='1' {own}/></g>")), side);
    }
}

#[test]
fn a_transform_may_refer_to_its_element_and_pass_through_space() {
    let bar = "x='10' y='20' width='4' height='2'";
    for (style, bounds) in [
        ("transform-box:fill-box;transform-origin:center;transform:rotate(90deg)", [11.0, -23.0, 13.0, -19.0]),
        ("transform-box:fill-box;transform:scale(2) translateX(50%)", [14.0, -24.0, 22.0, -20.0]),
        ("transform-box:stroke-box;stroke:#000;stroke-width:2;transform:scale(2)", [11.0, -25.0, 19.0, -21.0]),
        ("transform:translate3d(1px,2px,9px) scale3d(1,2,3)", [11.0, -46.0, 15.0, -42.0]),
        ("transform:rotateY(180deg) rotate3d(0,0,-2,90deg)", [-22.0, 10.0, -20.0, 14.0]),
        ("transform:matrix3d(2,0,0,0,0,1,0,0,0,0,1,0,5,0,0,1)", [25.0, -22.0, 33.0, -20.0]),
    ] {
        assert_bounds(&read(&format!("<rect {bar} style='{style}'/>")), bounds);
        assert_bounds(&read(&format!("<g style='{style}'><rect {bar}/></g>")), bounds);
    }
}

#[test]
fn a_clip_path_inherits_where_it_stands_and_may_fit_its_element() {
    let frame = "<clipPath id='é'><path d='M0 0h3v3h-3zm1 1h1v1h-1z'/></clipPath>";
    let clipped = "<rect width='9' height='9' clip-path='url(\"#%C3%A9\")'/>";
    assert_area(&read(&format!("<defs clip-rule='evenodd'>{frame}</defs>{clipped}")), 8.0);
    assert_area(&read(&format!("{frame}<g clip-rule='evenodd'>{clipped}</g>")), 9.0);
    let half = "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='.5' height='1'/></clipPath>";
    assert_area(&read(&format!("{half}<circle cx='7' r='2' clip-path='url(#c)'/>")), 2.0 * PI);
}

#[test]
fn a_bad_value_costs_no_more_than_its_element() {
    for (body, area, wanted) in [
        ("<circle r='-1'/>", 0.0, "r is -1, and must not be negative; the element is left out"),
        ("<circle r='big'/>", 0.0, "r=\"big\" is not a length; it is ignored"),
        ("<circle r='1e200'/>", 0.0, "out of range"),
        ("<circle r='1' style='transform:rotateX(9deg)'/>", 0.0, "leaves the plane"),
        ("<circle r='1' transform='twist(3)'/>", PI, "is not a transform; it is ignored"),
        ("<rect width='2' height='1' rx='-1'/>", 2.0, "rx is -1"),
        ("<path d='M0 0h2v2L1,?'/>", 2.0, "the rest of the element is left out"),
        ("<polygon points='0 0 2 0 2 2 7'/>", 2.0, "has no y"),
    ] {
        let drawing = read(&format!("<rect x='9' width='1' height='1'/>\n{body}"));
        assert_area(&drawing, 1.0 + area);
        let said = warnings(&drawing);
        assert!(said.starts_with("line 2, column 1") && said.contains(wanted), "{said}");
    }
    let many = read(&format!("<circle r='1'/>{}", "<circle r='-1'/>".repeat(50)));
    assert!(many.warnings().len() == 11 && warnings(&many).contains("40 × further bad value"));
}
