//! One job in, one answer out.

use super::lineage::LooseTags;
use super::reader::Record as Job;
use super::{VERSION, corners, malformed, need, reader, unsupported, writer};
use crate::arrangement::Arrangement;
use crate::error::positive;
use crate::ops::offset_paths;
use crate::segments::crossings;
use crate::{Cap, Conversion, Curve, ErrorKind, Join, Operation, Options, Point, Region, Result, Shape};
use crate::{boolean, boundary, minkowski_difference, minkowski_sum, offset, separate, stroke, subdivide};
use crate::{chamfer, dog_bone, fillet};
use serde::Deserializer;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde_json::Value;
use std::time::{Duration, Instant};

/// That of SVG.
const USUAL_MITER_LIMIT: f64 = 4.0;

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

fn run(mut job: Job) -> Result<String> {
    let (name, op) = (job.name.take(), need(job.op.take(), "op")?);
    let mut options =
        Options::new().keep_vertices(job.keep_vertices.unwrap_or(false)).strict(job.strict.unwrap_or(false));
    if let Some(seconds) = job.time_limit {
        let limit = Duration::try_from_secs_f64(positive(seconds, "the time limit")?);
        options = options.time_limit(limit.unwrap_or(Duration::MAX)).started();
    }
    options = job.tolerance.into_iter().fold(options, Options::tolerance);
    options = job.curves.as_deref().map(conversion).transpose()?.into_iter().fold(options, Options::convert);
    let mut record = writer::Record { version: Some(VERSION), name: name.as_ref(), ..Default::default() };
    let tags = match op.as_str() {
        "stroke" | "offset-path" => job.loose_tags(true),
        "simplify" if job.has_paths() => job.loose_tags(true),
        "boundary" | "faces" => job.loose_tags(false),
        _ => LooseTags(Vec::new()),
    };
    let regions = match op.as_str() {
        "distance" => {
            let shapes: [Shape; 2] = operands(&op, job, &options, &mut record)?;
            let options = Options { conversion: None, ..options };
            let region =
                |side: usize| boolean(Operation::Union, [&shapes[side]], &options).map_err(|it| it.in_shape(side));
            let nearest = timed(&mut record, || crate::distance(&region(0)?, &region(1)?, &options))?;
            return Ok(record.to_text_with(nearest));
        }
        "subdivide" => {
            let subdivision = match job.take_inequality().transpose()? {
                Some((polynomial, bounds)) => timed(&mut record, || polynomial.subdivide_with(bounds, &options))?,
                None => read(job, &options, &mut record, Job::into_edges)
                    .and_then(|edges| timed(&mut record, || subdivide(&edges, &options)))?,
            };
            record.set_subdivision(&subdivision);
            return Ok(record.to_text());
        }
        "crossings" => {
            let segments = job.into_edges(&options)?.iter().enumerate().map(segment).collect::<Result<Vec<_>>>()?;
            record.pairs = Some(timed(&mut record, || crossings(&segments))?);
            return Ok(record.to_text());
        }
        "offset-path" => {
            let (distance, join) = (need(job.distance, "distance")?, join(&job)?);
            let paths = read(job, &options, &mut record, Job::into_paths)?;
            let paths: Vec<&[Curve]> = paths.iter().map(Vec::as_slice).collect();
            let (paths, bound) = timed(&mut record, || offset_paths(&paths, distance, join, &options))?;
            record.set_paths(&paths, &tags);
            record.tolerance = Some(bound);
            return Ok(record.to_text());
        }
        "simplify" if job.has_paths() => {
            let (curves, _) = fitting(&job)?;
            let paths = Shape::new(read(job, &options, &mut record, Job::into_paths)?);
            let (paths, bound) = timed(&mut record, || crate::simplify::of_paths(&paths, curves, &options))?;
            record.set_paths(&paths, &tags);
            record.tolerance = Some(bound);
            return Ok(record.to_text());
        }
        "faces" => {
            let (gap, edges) = (job.gap.unwrap_or(0.0), read(job, &options, &mut record, Job::into_edges)?);
            let (sketch, faces) = timed(&mut record, || {
                let sketch = Arrangement::closing_gaps(&edges, gap, &options)?;
                let faces = sketch
                    .bounded_faces()
                    .map(|face| sketch.region_with([face], &options))
                    .collect::<Result<Vec<_>>>()?;
                Ok((sketch, faces))
            })?;
            record.loose_ends = Some(sketch.loose_ends().map(|end| end.point().into()).collect());
            record.set_statistics(sketch.statistics());
            record.set_tolerance(sketch.statistics());
            faces
        }
        _ => {
            let region = region(&op, job, &options, &mut record)?;
            record.set_statistics(region.statistics());
            vec![region]
        }
    };
    let regions: Vec<Region> = regions.into_iter().map(|region| tags.on(region)).collect();
    record.set_regions(&regions);
    Ok(record.to_text())
}

/// Runs an operation whose answer is one region.
fn region(op: &str, job: Job, options: &Options, record: &mut writer::Record) -> Result<Region> {
    let mut combine = |operation, job: Job| {
        read(job, options, record, Job::into_shapes)
            .and_then(|shapes| timed(record, || boolean(operation, &shapes, options)))
    };
    let (distance, join) = (need(job.distance, "distance"), join(&job));
    match op {
        "union" => combine(Operation::Union, job),
        "intersection" => combine(Operation::Intersection, job),
        "difference" => combine(Operation::Difference, job),
        "xor" => combine(Operation::Xor, job),
        "boundary" => {
            read(job, options, record, Job::into_edges).and_then(|edges| timed(record, || boundary(&edges, options)))
        }
        "separate" => operands(op, job, options, record)
            .and_then(|[shape]| timed(record, || separate(&shape, distance?, options))),
        "simplify" => {
            let ((curves, tolerance), [shape]) = (fitting(&job)?, operands(op, job, options, record)?);
            timed(record, || crate::simplify(&shape, curves, tolerance, options))
        }
        "offset" => operands(op, job, options, record)
            .and_then(|[shape]| timed(record, || offset(&shape, distance?, join?, options))),
        "fillet" | "chamfer" | "dog-bone" => {
            let size = if op == "chamfer" { distance } else { corners::radius(&job) }?;
            let (chosen, [shape]) = (corners::selection(&job)?, operands(op, job, options, record)?);
            timed(record, || match op {
                "fillet" => fillet(&shape, size, chosen, options),
                "chamfer" => chamfer(&shape, size, chosen, options),
                _ => dog_bone(&shape, size, chosen, options),
            })
        }
        "minkowski" => {
            operands(op, job, options, record).and_then(|[a, b]| timed(record, || minkowski_sum(&a, &b, options)))
        }
        "minkowski-difference" => operands(op, job, options, record)
            .and_then(|[a, b]| timed(record, || minkowski_difference(&a, &b, options))),
        "stroke" => {
            let (width, cap, paths) =
                (need(job.width, "width")?, cap(&job)?, read(job, options, record, Job::into_paths)?);
            timed(record, || stroke(&paths, width, join?, cap, options))
        }
        _ => Err(unsupported(format!("the operation `{op}`"))),
    }
}

fn operands<const N: usize>(op: &str, job: Job, options: &Options, record: &mut writer::Record) -> Result<[Shape; N]> {
    let wanted = if N == 1 { "one shape" } else { "two shapes" };
    read(job, options, record, Job::into_shapes)?
        .try_into()
        .map_err(|shapes: Vec<_>| malformed(format!("`{op}` takes {wanted}, not {}", shapes.len())))
}

fn segment((index, curve): (usize, &Curve)) -> Result<[Point; 2]> {
    let is_line = matches!(curve, Curve::Line(_));
    is_line
        .then(|| [curve.start(), curve.end()])
        .ok_or_else(|| malformed("`crossings` takes lines only").in_curve(index))
}

fn join(job: &Job) -> Result<Join> {
    match job.join.as_deref() {
        None | Some("round") => Ok(Join::Round),
        Some("miter") => Ok(Join::Miter(job.miter_limit.unwrap_or(USUAL_MITER_LIMIT))),
        Some("bevel") => Ok(Join::Bevel),
        Some("square") => Ok(Join::Square),
        Some("miter-clip") => Ok(Join::MiterClip(job.miter_limit.unwrap_or(USUAL_MITER_LIMIT))),
        Some(other) => Err(unsupported(format!(
            "the join `{other}`; there are `round`, `miter`, `miter-clip`, `square` and `bevel`"
        ))),
    }
}

fn cap(job: &Job) -> Result<Cap> {
    match job.cap.as_deref() {
        None | Some("round") => Ok(Cap::Round),
        Some("butt") => Ok(Cap::Butt),
        Some("square") => Ok(Cap::Square),
        Some(other) => Err(unsupported(format!("the cap `{other}`; there are `round`, `butt` and `square`"))),
    }
}

/// The curves and the tolerance of a `simplify` job.
fn fitting(job: &Job) -> Result<(Conversion, f64)> {
    let curves = job.curves.as_deref().map_or(Ok(Conversion::Arcs), conversion)?;
    Ok((curves, positive(need(job.tolerance, "tolerance")?, "the tolerance")?))
}

fn conversion(name: &str) -> Result<Conversion> {
    match name {
        "cubic" => Ok(Conversion::Cubics),
        "arc" => Ok(Conversion::Arcs),
        "line" => Ok(Conversion::Lines),
        _ => Err(unsupported(format!("conversion to `{name}` curves; there are `cubic`, `arc` and `line`"))),
    }
}

/// The analysis of a polynomial is part of the work, though it is done as the curves are read.
fn read<T>(
    job: Job,
    options: &Options,
    record: &mut writer::Record,
    convert: fn(Job, &Options) -> Result<T>,
) -> Result<T> {
    if job.has_algebra() { timed(record, || convert(job, options)) } else { convert(job, options) }
}

fn timed<T>(record: &mut writer::Record, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (start, outcome) = (Instant::now(), work());
    *record.seconds.get_or_insert(0.0) += start.elapsed().as_secs_f64();
    outcome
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
