//! The command, run as a user runs it.

use serde_json::Value;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

const COMMAND: &str = env!("CARGO_BIN_EXE_curvesweep");

fn square(x: f64) -> String {
    let corners = [[x, 0.0], [x + 2.0, 0.0], [x + 2.0, 2.0], [x, 2.0], [x, 0.0]];
    let sides: Vec<_> = corners
        .windows(2)
        .map(|side| format!(r#"{{"type":"line","from":{:?},"to":{:?}}}"#, side[0], side[1]))
        .collect();
    format!("[{}]", sides.join(","))
}

fn shape(x: f64) -> String {
    format!(r#"{{"contours":[{}]}}"#, square(x))
}

fn run(folder: &Path, arguments: &str) -> Output {
    Command::new(COMMAND).current_dir(folder).args(arguments.split(' ')).output().unwrap()
}

fn area(text: &[u8]) -> f64 {
    curvesweep::io::json::read(std::str::from_utf8(text).unwrap()).unwrap().region().unwrap().area()
}

fn folder_with(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    folder
}

#[test]
fn each_operation_reads_files_and_its_result_reads_back() {
    let edges = format!(r#"{{"edges":{}}}"#, square(1.0));
    let folder = folder_with(&[
        ("a.json", shape(0.0).as_bytes()),
        ("b.json", shape(1.5).as_bytes()),
        ("edges.json", edges.as_bytes()),
    ]);
    for (arguments, wanted) in [
        ("union a.json b.json", 7.0),
        ("intersection a.json b.json", 1.0),
        ("difference a.json b.json", 3.0),
        ("xor a.json b.json", 6.0),
        ("boundary edges.json a.json", 6.0),
        ("separate a.json --distance 0.1", 4.0),
    ] {
        assert!(run(folder.path(), &format!("{arguments} -o out.json")).status.success(), "{arguments}");
        assert_eq!(area(&run(folder.path(), "union out.json").stdout), wanted, "{arguments}");
    }
}

#[test]
fn the_readme_job_draws_its_picture() {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), folder_with(&[]));
    let picture = folder.path().join("lever.SVG");
    let drawings = ["examples/drawings/lever.json", "examples/drawings/cutouts.json"];
    let output = Command::new(COMMAND)
        .current_dir(root)
        .arg("difference")
        .args(drawings)
        .arg("-o")
        .arg(&picture)
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("1 face, 9 holes"));
    assert!(fs::read_to_string(picture).unwrap().starts_with("<svg"));
}

#[test]
fn files_with_a_byte_order_mark_read_the_same() {
    let marked = format!("\u{feff}{}\r\n", shape(0.0));
    let wide: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = folder_with(&[("marked.json", marked.as_bytes()), ("wide.json", &wide)]);
    assert_eq!(area(&run(folder.path(), "intersection marked.json wide.json").stdout), 4.0);
}

#[test]
fn a_failure_names_the_file_and_leaves_the_old_output() {
    let open = shape(0.0).replacen("[2.0, 0.0]", "[2.0, 0.5]", 1);
    let folder =
        folder_with(&[("a.json", shape(0.0).as_bytes()), ("open.json", open.as_bytes()), ("out.json", b"old")]);
    for (arguments, wanted) in [
        ("union a.json open.json -o out.json", "open.json: shape 0, contour 0, curve 0: ends 0.5 away"),
        ("union missing.json -o out.json", "missing.json: "),
        ("union a.json --tolerance 1e-20 -o out.json", "below the floor"),
        ("union a.json -o out.txt", "must end in .json, .svg, .dxf or .png"),
        ("union a.json -o nowhere/out.json", "nowhere/out.json: "),
    ] {
        let output = run(folder.path(), arguments);
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains(wanted), "{output:?}");
    }
    assert_eq!(fs::read(folder.path().join("out.json")).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}

#[test]
fn batch_answers_each_line_before_the_next_and_survives_bad_ones() {
    let mut child = Command::new(COMMAND).arg("batch").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut answers) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let mut ask = |job: &[u8]| -> Value {
        input.write_all(&[job, b"\n"].concat()).unwrap();
        serde_json::from_str(&answers.next().unwrap().unwrap()).unwrap()
    };
    assert!(ask(b"{\"name\": \xff")["error"].is_string());
    assert_eq!(ask(br#"{"name":"odd","op":"twirl"}"#)["error"], "unsupported: the operation `twirl`");
    let answer = ask(format!(
        r#"{{"name":"two","op":"union","note":[1],"tolerance":1e-6,"shapes":[{},{}]}}"#,
        shape(0.0),
        shape(1.0)
    )
    .as_bytes());
    assert_eq!((&answer["name"], &answer["tolerance"]), (&"two".into(), &1e-6.into()));
    assert_eq!(answer["faces"][0]["outer"].as_array().unwrap().len(), 4);
    assert!(answer["seconds"].is_f64() && answer["statistics"]["splittings"] == 2);
    let cut = ask(br#"{"op":"subdivide","edges":[{"type":"bezier","points":[[0,0],[1,2],[2,0]]}]}"#);
    assert_eq!(cut["points"][1], serde_json::json!({"at": [1.0, 1.0], "kinds": ["y-extreme"]}));
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_time_limit_covers_formulas_and_files() {
    let folder = folder_with(&[("a.json", shape(0.0).as_bytes())]);
    for arguments in
        ["union a.json", "faces a.json", "subdivide x^4+y^4<1 --box -2,-2,2,2", "info x^4+y^4<1 --box -2,-2,2,2"]
    {
        let late = run(folder.path(), &format!("{arguments} --time-limit 1e-12"));
        assert!(String::from_utf8_lossy(&late.stderr).contains("the time limit ran out"), "{arguments}");
        assert!(!late.status.success() && late.stdout.is_empty());
        assert!(run(folder.path(), &format!("{arguments} --time-limit 1e300")).status.success(), "{arguments}");
    }
    assert!(!run(folder.path(), "union a.json --time-limit -1").status.success());
}
