//! The command on SVG and DXF files.

use std::f64::consts::PI;
use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

/// A square of 100 mm whose last side ends at `y`, with a hole and a note.
fn plate(y: f64) -> String {
    let groups = format!(
        "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 ENTITIES
         0 LWPOLYLINE 8 outline 10 0 20 0 10 100 20 0 10 100 20 100 10 0 20 100 10 0 20 {y}
         0 CIRCLE 8 holes 10 80 20 80 40 10 0 TEXT 8 notes 0 ENDSEC 0 EOF"
    );
    groups.split_whitespace().map(|word| format!("{word}\r\n")).collect()
}

/// Two squares of an inch, half of each on the other.
const SQUARES: &str = r#"<svg width="2in" height="1in" viewBox="0 -2 4 2">
    <rect y="-2" width="2" height="2"/><rect x="1" y="-2" width="2" height="2"/></svg>"#;

/// A tag to cut in red, with a hole, engraving, a fold, and a label on a layer of its own.
const TAG: &str = r#"<svg width="60mm" height="30mm" viewBox="0 0 60 30"><g id="tag" fill="none" stroke-width=".1">
    <rect width="50" height="20" stroke="red"/><circle cx="9" cy="9" r="2" stroke="red"/>
    <rect x="20" y="5" width="4" height="4" fill="navy"/><path d="M40 2V18" stroke="blue" stroke-dasharray="2"/></g>
    <g id="label"><path d="M2 25H9" stroke="green" stroke-width=".1"/></g></svg>"#;

/// Two squares with one line between them, in a file with no unit.
const PAIR: &str = "0 SECTION 2 ENTITIES 0 LWPOLYLINE 70 1 10 0 20 0 10 20 20 0 10 20 20 10 10 0 20 10 \
    0 LINE 10 10 20 0 11 10 21 10 0 ENDSEC 0 EOF";

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in [
            ("PLATE.DXF", &*plate(0.0)),
            ("broken.dxf", &plate(0.123)),
            ("squares.svg", SQUARES),
            ("tag.svg", TAG),
            ("pair.dxf", &PAIR.replace(' ', "\n")),
            ("drop.svg", r#"<svg><path d="M0 0C90 70 -90 70 0 0"/></svg>"#),
            ("bow.svg", r#"<svg><path id="tie" d="M0 0L2 2V0L0 2z"/></svg>"#),
            ("solid.svg", r#"<svg><path d="M0 0h3v3h-3zm1 1h1v1h-1z"/></svg>"#),
            ("page.svg", r#"<svg width="100mm" viewBox="0 0 10 10"><rect x="1" y="1" width="2" height="2"/></svg>"#),
            ("words.svg", "<svg><text>hello</text></svg>"),
            ("cusp.json", r#"{"edges":[{"type":"bezier","points":[[0,0],[6,6],[0,6],[6,0]]}]}"#),
        ] {
            fs::write(folder.path().join(name), text).unwrap();
        }
        Self(folder)
    }

    fn run(&self, arguments: &str, input: &[u8]) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_curvesweep"));
        command.current_dir(&self.0).args(arguments.split(' '));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        child.wait_with_output().unwrap()
    }

    #[track_caller]
    fn says(&self, arguments: &str, status: i32, wanted: &str) {
        let output = self.run(arguments, b"");
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.code() == Some(status) && said.contains(wanted), "{arguments}: {said}");
    }

    #[track_caller]
    fn makes(&self, arguments: &str, area: f64) {
        let text = String::from_utf8(self.run(arguments, b"").stdout).unwrap();
        let found = curvesweep::io::json::read(&text).unwrap().region().unwrap().area();
        assert!((found - area).abs() <= 1e-10 * area, "{arguments}: {found} is not {area}");
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }
}

const PLATE: f64 = 10_000.0 - 100.0 * PI;
const SQUARE_INCH: f64 = 25.4 * 25.4;

#[test]
fn a_file_is_one_operand_unless_it_is_alone() {
    let folder = Folder::new();
    folder.makes("difference PLATE.DXF squares.svg", PLATE - 1.5 * SQUARE_INCH);
    folder.makes("intersection PLATE.DXF squares.svg", 1.5 * SQUARE_INCH);
    folder.makes("xor squares.svg PLATE.DXF", PLATE / SQUARE_INCH - 1.5);
    folder.makes("difference squares.svg PLATE.DXF", 0.0);
    folder.makes("intersection squares.svg", 0.5);
    folder.makes("separate squares.svg --distance 0.01", 1.5);
}

#[test]
fn layers_and_units_are_chosen() {
    let folder = Folder::new();
    folder.makes("union PLATE.DXF --layer Outline --unit cm", 100.0);
    folder.makes("union PLATE.DXF --layer outline --input-unit in --unit ft", 10_000.0 / 144.0);
    folder.says("union PLATE.DXF --layer cut", 1, "the file has \"outline\", \"holes\", \"notes\"");
    folder.says("boundary PLATE.DXF cusp.json", 0, "cusp.json: states no unit, and is taken to be in mm");
    folder.says("union PLATE.DXF --unit ell", 2, "is no unit of length");
}

#[test]
fn nothing_is_dropped_in_silence() {
    let folder = Folder::new();
    folder.says("union PLATE.DXF", 0, "warning: PLATE.DXF: left out: 1 × TEXT");
    assert_eq!(folder.run("union PLATE.DXF -q -o out.svg", b"").stderr, b"");
    folder.says("union words.svg", 1, "words.svg: holds no curves");
    let gap = "error: broken.dxf: a profile does not close: it has a gap of 0.123 between (0, 0) and (0, 0.123); \
               --close-gaps 0.13 would close it";
    folder.says("union broken.dxf", 1, gap);
    assert_eq!(String::from_utf8_lossy(&folder.run("union broken.dxf", b"").stderr).matches("not close").count(), 1);
    folder.makes("union broken.dxf --close-gaps 0.13", PLATE);
    folder.makes("union broken.dxf --tolerance 0.013 --unit cm", PLATE / 100.0);
    folder.makes("union broken.dxf --skip-open", 100.0 * PI);
    folder.says("convert broken.dxf out.json", 0, "out.json: left out: 4 × open curve");
}

#[test]
fn a_page_lines_up_with_other_formats_on_request() {
    let folder = Folder::new();
    folder.says("difference PLATE.DXF page.svg", 0, "warning: page.svg: lies wholly below PLATE.DXF");
    folder.makes("difference PLATE.DXF page.svg --page-origin", PLATE - 400.0);
    folder.says("faces page.svg --at 20,20", 1, "the point x,y of an SVG file is x,-y here");
    folder.makes("faces page.svg --at 20,-20", 400.0);
}

#[test]
fn a_negative_distance_is_typed_in_any_way() {
    for distance in ["-0.5", "-.5", "-5e-1"] {
        Folder::new().makes(&format!("offset page.svg -d {distance}"), 19.0 * 19.0);
    }
}

#[test]
fn no_file_is_lost_by_a_slip() {
    let folder = Folder::new();
    folder.says("union squares.svg --explain ./squares.svg", 1, "would replace an input");
    folder.says("union squares.svg -o new.svg --explain ./new.svg", 1, "need a place each");
    let path = folder.0.path().join("squares.svg");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions).unwrap();
    folder.says("union bow.svg -o squares.svg", 1, "write-protected");
    assert_eq!(folder.bytes("squares.svg"), SQUARES.as_bytes());
    fs::write(folder.0.path().join("empty.dxf"), "").unwrap();
    folder.says("union empty.dxf", 1, "empty.dxf: the file is empty");
}

#[test]
fn commands_pipe_into_each_other_in_any_format() {
    let folder = Folder::new();
    let mut bytes = folder.bytes("PLATE.DXF");
    for arguments in ["convert - --format svg", "union - -o -", "convert - - -f DXF", "info -"] {
        bytes = folder.run(arguments, &bytes).stdout;
    }
    let info = String::from_utf8(bytes).unwrap();
    for wanted in ["DXF", "4 lines, 1 arc", "100 × 100 mm", "1 face, 1 hole", "9685.84073464 mm²"] {
        assert!(info.contains(wanted), "{info}");
    }
}

#[test]
fn check_fails_on_what_is_not_valid_as_it_stands() {
    let folder = Folder::new();
    folder.says("check PLATE.DXF", 0, "PLATE.DXF: valid: 1 face, 1 hole");
    folder.says("check squares.svg", 0, "its shapes overlap");
    folder.says("check bow.svg", 1, "shape 0 (\"tie\"), contour 0, curve 0: it crosses a curve at (1, -1)");
    folder.says("check solid.svg", 1, "contour 1, curve 0: it runs inside the shape");
    folder.says("check broken.dxf PLATE.DXF", 1, "1 of 2 files failed");
    folder.says("union bow.svg -o mended.dxf", 0, "2 faces");
    folder.says("check mended.dxf", 0, "valid: 2 faces");
    let backwards = br#"{"faces":[{"outer":[{"type":"arc","from":[1,0],"to":[1,0],"center":[0,0],"sweep":-6.2832}]}]}"#;
    let output = folder.run("check -", backwards);
    assert!(!output.status.success() && String::from_utf8_lossy(&output.stderr).contains("wrong way round"));
}

#[test]
fn pictures_explain_the_work() {
    let folder = Folder::new();
    let counts = "why.svg: 0 merged vertices, 2 long intersections, 2 discarded edges";
    folder.says("union squares.svg -o out.png --explain why.svg", 0, counts);
    assert!(String::from_utf8(folder.bytes("why.svg")).unwrap().contains(">discarded edges</text>"));
    folder.says("union squares.svg --explain why.txt", 1, "must end in .svg or .png");

    folder.says("convert PLATE.DXF out.png", 0, "1 shape, 5 curves");
    let picture = tiny_skia::Pixmap::decode_png(&folder.bytes("out.png")).unwrap();
    let is_white = |x, y| picture.pixel(x, y).unwrap().red() == 255;
    assert_eq!([is_white(790, 210), is_white(790, 790), is_white(5, 5)], [true, false, true]);
}

#[test]
fn subdivide_lists_and_draws_the_special_points() {
    let folder = Folder::new();
    folder.says("subdivide cusp.json -o points.svg", 0, "0\t3.0\t4.5\tsingular\n");
    assert!(String::from_utf8(folder.bytes("points.svg")).unwrap().contains(">inflection</text>"));
    folder.says("subdivide cusp.json -o edges.dxf", 0, "3 points, 2 monotone edges");
}

#[test]
fn help_has_examples_and_shells_get_completions() {
    let folder = Folder::new();
    for command in ["union", "boundary", "separate", "subdivide", "convert", "info", "check", "batch"] {
        folder.says(&format!("{command} --help"), 0, &format!("\n  curvesweep {command} "));
    }
    folder.says("completions bash", 0, "--close-gaps");
}

#[test]
fn what_an_operation_leaves_alone_is_named_and_can_be_carried() {
    let folder = Folder::new();
    folder.says("offset tag.svg -d 0.1 -o kerf.dxf", 0, "is taken for engraving, and is set aside; --read-as outlines");
    folder.says(
        "offset tag.svg -d 0.1 --layer tag -o kerf.dxf",
        0,
        "1 curve of other layers, colours or line types; --carry",
    );
    folder.says("info kerf.dxf", 0, "layer \"tag\", stroke #ff0000, line type CONTINUOUS: 9 curves\n  holds");
    let carried = folder.run("offset tag.svg -d 0.1 --layer tag --carry -o job.dxf", b"");
    assert!(!String::from_utf8_lossy(&carried.stderr).contains("--carry"));
    for row in ["fill #000080: 4 curves", "stroke #0000ff, line type DASHED: 1 curve", "\"label\", stroke #008000"] {
        folder.says("info job.dxf", 0, row);
    }
    folder.says("union tag.svg --carry -o job.json", 0, "left out: 6 × curve that is not material");
    folder.says("stroke tag.svg -w 1 --color blue --carry -o pen.svg", 0, "1 face");
    assert_eq!(String::from_utf8(folder.bytes("pen.svg")).unwrap().matches("#0000ff").count(), 1);
}

#[test]
fn flags_choose_what_is_material() {
    let folder = Folder::new();
    folder.makes("union tag.svg --color red", 1000.0 - 4.0 * PI);
    folder.makes("union tag.svg --read-as outlines", 984.0 - 4.0 * PI);
    folder.makes("union tag.svg --read-as fills", 16.0);
    folder.makes("union tag.svg --color red --skip-stock", 4.0 * PI);
    folder.says("union tag.svg --line-type center", 1, "the file has \"CONTINUOUS\", \"DASHED\"");
    folder.says("union tag.svg --color reddish", 1, "is no colour");
    folder.says("offset pair.dxf -d -1", 0, "--keep-parts");
    folder.says("offset pair.dxf -d -1 --keep-parts -o parts.dxf", 0, "2 parts");
    folder.makes("union parts.dxf", 128.0);
    folder.says("union pair.dxf --keep-parts -o parts.dxf", 0, "2 parts");
    folder.says("difference pair.dxf x^2+y^2<4 --box -3,-3,3,3 --keep-parts -o parts.json", 0, "2 parts");
    folder.makes("union parts.json", 200.0 - PI);
}

#[test]
fn each_pass_of_a_pocket_has_a_layer() {
    let folder = Folder::new();
    for name in ["passes.dxf", "passes.svg"] {
        folder.says(&format!("offset page.svg -d -2 --step 5 -o {name}"), 0, "2 loops at 2 depths");
        folder.makes(&format!("union {name} --layer pass-2"), 36.0);
    }
}

#[test]
fn a_guessed_size_and_a_swollen_result_name_their_flags() {
    let folder = Folder::new();
    folder.says("convert pair.dxf pair.svg", 0, "states no unit, and is given its size in mm; --input-unit");
    folder.says("convert solid.svg solid.dxf", 0, "a machine will guess their size; --dpi");
    folder.says("union solid.svg --unit mm", 0, "96 to the inch; --dpi");
    folder.makes("union solid.svg --dpi 25.4", 9.0);
    folder.makes("union squares.svg --unit pt", 1.5 * 72.0 * 72.0);
    folder.says("union drop.svg --curves arc -o arcs.svg", 0, "such as --tolerance");
    let said = folder.run("union drop.svg --curves arc --tolerance 0.01 -o arcs.svg", b"").stderr;
    assert!(!String::from_utf8_lossy(&said).contains("warning"));
}
