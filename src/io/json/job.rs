//! One job in, one answer out.

use super::{VERSION, malformed, reader, unsupported, writer};
use crate::error::{ErrorKind, Result};
use crate::fit::Conversion;
use crate::ops::{Operation, Options, boolean, boundary, separate, subdivide};
use serde::Deserializer;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde_json::Value;
use std::time::Instant;

/// Runs one job of the batch format and gives its answer, on one line. A job that fails gives an `error` line.
///
/// ```
/// let job = r#"{"name": "nothing", "op": "union", "shapes": []}"#;
/// assert!(curvesweep::io::json::answer(job).contains(r#""faces":[]"#));
/// ```
pub fn answer(job: &str) -> String {
    reader::parse(job).and_then(run).unwrap_or_else(|error| {
        let mut name = None;
        // The job may not even be JSON; a name that comes before the fault is found all the same.
        let _ = serde_json::Deserializer::from_str(job).deserialize_map(NameFinder(&mut name));
        // What is unsupported says so first, wherever it was met.
        let text =
            if let kind @ ErrorKind::Unsupported { .. } = error.kind() { kind.to_string() } else { error.to_string() };
        writer::Record { name: name.as_ref(), error: Some(text), ..Default::default() }.to_text()
    })
}

fn run(mut job: reader::Record) -> Result<String> {
    let (name, op) = (job.name.take(), job.op.take().ok_or_else(|| malformed("the key `op` is missing"))?);
    let mut options = Options::new().keep_vertices(job.keep_vertices.unwrap_or(false));
    options = job.tolerance.into_iter().fold(options, Options::tolerance);
    options = job.curves.as_deref().map(conversion).transpose()?.into_iter().fold(options, Options::convert);
    let mut record = writer::Record { version: Some(VERSION), name: name.as_ref(), ..Default::default() };
    if op == "subdivide" {
        let (subdivision, seconds) = match job.take_inequality().transpose()? {
            Some(inequality) => timed(vec![inequality], |one| one[0].0.subdivide(one[0].1))?,
            None => timed(job.into_edges()?, |edges| subdivide(edges, &options))?,
        };
        record.set_subdivision(&subdivision);
        return Ok(writer::Record { seconds: Some(seconds), ..record }.to_text());
    }
    let combine =
        |operation, job: reader::Record| timed(job.into_shapes()?, |shapes| boolean(operation, shapes, &options));
    let (region, seconds) = match op.as_str() {
        "union" => combine(Operation::Union, job),
        "intersection" => combine(Operation::Intersection, job),
        "difference" => combine(Operation::Difference, job),
        "xor" => combine(Operation::Xor, job),
        "boundary" => timed(job.into_edges()?, |edges| boundary(edges, &options)),
        "separate" => {
            let distance = job.distance.ok_or_else(|| malformed("the key `distance` is missing"))?;
            timed(job.into_shapes()?, |shapes| match shapes {
                [shape] => separate(shape, distance, &options),
                _ => Err(malformed(format!("`separate` takes one shape, not {}", shapes.len()))),
            })
        }
        _ => Err(unsupported(format!("the operation `{op}`"))),
    }?;
    record.set_region(&region);
    record.set_statistics(&region);
    Ok(writer::Record { seconds: Some(seconds), ..record }.to_text())
}

fn conversion(name: &str) -> Result<Conversion> {
    match name {
        "cubic" => Ok(Conversion::Cubics),
        "arc" => Ok(Conversion::Arcs),
        "line" => Ok(Conversion::Lines),
        _ => Err(unsupported(format!("conversion to `{name}` curves; there are `cubic`, `arc` and `line`"))),
    }
}

fn timed<I, T>(input: Vec<I>, work: impl FnOnce(&[I]) -> Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    Ok((work(&input)?, start.elapsed().as_secs_f64()))
}

struct NameFinder<'a>(&'a mut Option<Value>);

impl<'de> Visitor<'de> for NameFinder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a job")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<(), A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            if key == "name" {
                *self.0 = Some(map.next_value()?);
                break;
            }
            map.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}
