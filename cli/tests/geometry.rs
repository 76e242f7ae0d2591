//! The commands for offsets, planning, sketches and inequalities.

use curvesweep::Curve;
use curvesweep::io::{Drawing, json};
use std::f64::consts::PI;
use std::fs;
use std::process::{Command, Output};

struct Folder(tempfile::TempDir);

fn lines(ends: &[[f64; 4]]) -> String {
    let line = |[a, b, c, d]: &[f64; 4]| format!(r#"{{"type":"line","from":[{a},{b}],"to":[{c},{d}]}}"#);
    format!("[{}]", ends.iter().map(line).collect::<Vec<_>>().join(","))
}

fn rectangle([a, b, c, d]: [f64; 4]) -> String {
    format!(r#"{{"contours":[{}]}}"#, lines(&[[a, b, c, b], [c, b, c, d], [c, d, a, d], [a, d, a, b]]))
}

impl Folder {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let sketch = [
            [-1.0, 0.0, 6.0, 0.0],
            [6.0, 0.0, 6.0, 2.0],
            [6.0, 2.0, 0.0, 2.0],
            [0.0, 2.0, 0.0, 0.0],
            [2.0, 0.0, 2.0, 1.9],
        ];
        // One corner, drawn towards it from both ends.
        let corner = "0 SECTION 2 ENTITIES 0 LINE 10 0 20 0 11 4 21 0 0 LINE 10 4 20 3 11 4 21 0 0 ENDSEC 0 EOF";
        for (name, text) in [
            ("room.json", rectangle([0.0, 0.0, 10.0, 6.0])),
            ("bar.json", rectangle([0.0, 0.0, 2.0, 1.0])),
            ("wall.json", rectangle([4.0, 0.0, 5.0, 4.5])),
            ("a=b", rectangle([0.0, 0.0, 1.0, 1.0])),
            ("sketch.json", format!(r#"{{"edges":{}}}"#, lines(&sketch))),
            ("corner.dxf", corner.replace(' ', "\n")),
        ] {
            fs::write(folder.path().join(name), text).unwrap();
        }
        Self(folder)
    }

    fn run(&self, arguments: &str) -> Output {
        Command::new(env!("CARGO_BIN_EXE_curvesweep")).current_dir(&self.0).args(arguments.split(' ')).output().unwrap()
    }

    #[track_caller]
    fn says(&self, arguments: &str, status: i32, wanted: &str) {
        let output = self.run(arguments);
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.code() == Some(status) && said.contains(wanted), "{arguments}: {said}");
    }

    #[track_caller]
    fn drawing(&self, arguments: &str) -> Drawing {
        let output = self.run(arguments);
        assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        json::read(&String::from_utf8(output.stdout).unwrap()).unwrap()
    }

    #[track_caller]
    fn makes(&self, arguments: &str, area: f64) {
        let found = self.drawing(arguments).region().unwrap().area();
        assert!((found - area).abs() <= 1e-8 * area, "{arguments}: {found} is not {area}");
    }

    #[track_caller]
    fn draws(&self, arguments: &str, length: f64) {
        let found: f64 = self.drawing(arguments).edges().iter().map(Curve::length).sum();
        assert!((found - length).abs() <= 1e-8 * length, "{arguments}: {found} is not {length}");
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn offsets_of_shapes() {
    let folder = Folder::new();
    folder.makes("offset room.json --distance 1", 92.0 + PI);
    folder.makes("offset room.json --distance -1", 32.0);
    folder.makes("offset room.json -d 1 --join miter", 96.0);
    folder.makes("offset room.json -d 1 --miter-limit 1.4", 94.0);
    folder.draws("offset room.json --distance -1 --step 1", 24.0 + 16.0);
    folder.makes("round room.json --radius 1", 56.0 + PI);
    folder.makes("round room.json --radius 1 --corners inside", 60.0);
    folder.says("offset room.json -d 1 --step 1", 1, "must not be positive");
    folder.says("offset room.json -d 1 --join bevel --miter-limit 2", 1, "is for --join miter");
    folder.says("offset room.json -d nan", 1, "the distance is not a finite number");
    folder.says("offset corner.dxf -d 1", 1, "--side offsets open curves");
}

#[test]
fn joins_that_keep_their_distance() {
    let folder = Folder::new();
    folder.makes("offset room.json -d 1 --join square", 84.0 + 8.0 * 2.0_f64.sqrt());
    folder.makes(
        "offset room.json -d 1 --join miter-clip --miter-limit 1.2",
        96.0 - 4.0 * (2.0_f64.sqrt() - 1.2).powi(2),
    );
    folder.says("stroke room.json -w 1 --join square --miter-limit 2", 1, "is for --join miter or miter-clip");
}

#[test]
fn simplify_takes_a_shape_or_paths() {
    let folder = Folder::new();
    assert!(folder.run("round room.json --radius 1 --curves line --tolerance 0.001 -o flat.dxf").status.success());
    folder.makes("simplify flat.dxf --tolerance 0.01", 56.0 + PI);
    folder.draws("simplify flat.dxf --tolerance 0.01 --paths", 24.0 + 2.0 * PI);
    folder.draws("simplify corner.dxf --tolerance 0.5 --curves line", 7.0);
    folder.says("simplify flat.dxf", 1, "needs --tolerance");
}

#[test]
fn open_curves_are_chained_whichever_way_they_are_drawn() {
    let folder = Folder::new();
    folder.draws("offset corner.dxf -d 1 --side left", 5.0);
    folder.draws("offset corner.dxf -d 1 --side right --join miter", 9.0);
    folder.makes("stroke corner.dxf --width 1 --join miter --cap butt", 7.0);
    folder.makes("stroke corner.dxf --width 1 --join miter --cap square", 8.0);
    folder.makes("stroke room.json --width 2 --join bevel", 62.0);
    assert!(folder.run("stroke corner.dxf --width 1").stderr.is_empty());
}

#[test]
fn sums_and_differences() {
    let folder = Folder::new();
    folder.makes("minkowski room.json bar.json", 84.0);
    folder.makes("minkowski --difference room.json bar.json", 40.0);
    folder.says("minkowski room.json", 1, "takes 2 shapes, not 1");
}

#[test]
fn a_robot_gets_through_at_one_angle_alone() {
    let (folder, scene) = (Folder::new(), "cspace bar.json room.json wall.json --origin 1,0.5");
    folder.makes(scene, 40.0 - 13.5);
    folder.makes(&format!("{scene} --region no-fit"), 16.5);
    assert_eq!(folder.drawing(&format!("{scene} --angles -90,0")).shapes().len(), 2);
    let rows = folder.run(&format!("{scene} --angles 90,0 --from 2,2 --to 8,2 -o free.dxf --explain way.svg")).stdout;
    let rows = String::from_utf8(rows).unwrap();
    assert!(rows.starts_with("angle\tx\ty\n0\t2.0\t2.0\n") && rows.ends_with("0\t8.0\t2.0\n"), "{rows}");
    assert!(folder.text("way.svg").contains("placements at 0°") && folder.text("free.dxf").contains("angle 90"));
    folder.says(&format!("{scene} --angles 90 --from 2,2 --to 8,2"), 1, "no path leads from (2, 2) to (8, 2)");
    folder.says(&format!("{scene} --from 2,2 --to -8,2"), 1, "at (-8, 2) the robot overlaps");
    folder.says(&format!("{scene} --from 2,2"), 2, "--to");
    folder.says("cspace bar.json", 1, "a robot, a workspace");
}

#[test]
fn faces_of_a_sketch() {
    let folder = Folder::new();
    folder.says("faces sketch.json -o out.json", 0, "2 loose ends, at (-1, 0), (2, 1.9)");
    assert_eq!(folder.drawing("faces sketch.json --close-gaps 0.2").shapes().len(), 2);
    folder.makes("faces sketch.json --close-gaps 0.2 --at 1,1", 4.0);
    folder.makes("faces sketch.json --close-gaps 0.2 --at 1,1 --at 3,1", 12.0);
    folder.says("faces sketch.json --at -1,1", 1, "no curves enclose (-1, 1)");
}

#[test]
fn an_inequality_stands_for_a_file() {
    let folder = Folder::new();
    folder.makes("difference room.json x^2+y^2<4 --box -3,-3,3,3", 60.0 - PI);
    folder.makes("offset x^2+y^2<4 --box -3,-3,3,3 -d 1", 9.0 * PI);
    folder.makes("union a=b", 1.0);
    folder.says("info x^4+y^4-1 --box -3,-3,3,3", 0, "1 implicit curve");
    folder.says("subdivide y^2=x^2(x-1) --box -3,-3,3,3 -o points.svg", 0, "0\t0.0\t0.0\tsingular\n");
    folder.says("union x^2+*y<1 --box -3,-3,3,3", 1, "\n  x^2+*y<1\n      ^");
    folder.says("union x<y", 1, "needs --box");
    folder.says("union x<y --box 1,0,0,1", 2, "below its maximum");
    folder.says("union c=d.svg", 1, "error: c=d.svg: ");
}

#[test]
fn results_are_converted_on_request() {
    let folder = Folder::new();
    for (kind, command) in [("cubic", "union"), ("arc", "offset -d 0.1"), ("line", "faces")] {
        let drawing = folder.drawing(&format!("{command} x^4+y^4<1 --box -2,-2,2,2 --curves {kind} --tolerance 1e-3"));
        let name = |curve: &Curve| match curve {
            Curve::Line(_) => "line",
            Curve::Arc(_) => "arc",
            Curve::Bezier(_) => "cubic",
            _ => "other",
        };
        assert!(drawing.curves().map(name).all(|name| name == kind || name == "line"), "{kind}");
        assert!(drawing.curves().any(|curve| name(curve) == kind), "{kind}");
    }
}

#[test]
fn corners_are_changed_and_shapes_measured_and_meshed() {
    let folder = Folder::new();
    folder.makes("fillet room.json --radius 3", 24.0 + 9.0 * PI);
    folder.makes("chamfer room.json --distance 2 --at -1,-1 --at 10,6", 56.0);
    folder.says("fillet room.json --radius 4", 1, "does not fit the corner at (10, 0)");
    folder.says("difference room.json wall.json -o notched.json", 0, "1 face");
    folder.makes("fillet notched.json --radius 0.5 --corners inside", 55.5 + 0.5 * (1.0 - PI / 4.0));
    folder.makes("dog-bone notched.json --radius 0.25", 55.5 - 0.125 * (PI / 2.0 - 1.0));
    folder.says("distance bar.json wall.json", 0, "2 from (2, ");
    folder.says("distance notched.json wall.json", 0, "0: they touch");
    folder.says("distance room.json wall.json", 0, "0: they overlap");
    folder.says("info room.json", 0, "Ixx 180, Iyy 500, Ixy 0");
    folder.says("mesh notched.json -o notched.obj", 0, "6 triangles, 8 points");
    assert_eq!(folder.text("notched.obj").lines().filter(|line| line.starts_with("f ")).count(), 6);
    folder.says("mesh notched.json -o notched.dxf", 1, "must end in .obj");
}
