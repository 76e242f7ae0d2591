//! From text to shapes, regions and edges.

use super::curve::{CurveRecord, Fill, Whole};
use super::{VERSION, malformed, unsupported};
use crate::brep::{Region, RegionBuilder, Statistics};
use crate::curve::Curve;
use crate::error::{Error, Result, positive};
use crate::io::Drawing;
use crate::math::tolerance::Tolerance;
use crate::shape::Shape;
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer};
use serde_path_to_error::Segment;

/// A file, a job, or a shape within either: they share their keys.
#[derive(Deserialize)]
#[serde(expecting = "a JSON object")]
pub(super) struct Record {
    version: Option<Whole>,
    pub name: Option<serde_json::Value>,
    pub op: Option<String>,
    pub tolerance: Option<f64>,
    asked_tolerance: Option<f64>,
    pub distance: Option<f64>,
    pub keep_vertices: Option<bool>,
    pub curves: Option<String>,
    shapes: Option<Vec<Record>>,
    edges: Option<Vec<InputCurve>>,
    contours: Option<Vec<Vec<InputCurve>>>,
    fill: Option<Fill>,
    faces: Option<Vec<FaceRecord>>,
    inside: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(expecting = "a face object")]
struct FaceRecord {
    outer: Vec<CurveRecord>,
    #[serde(default)]
    holes: Vec<Vec<CurveRecord>>,
}

/// Converted as soon as it is read, since a curve is much smaller than its record.
struct InputCurve(Result<Curve>);

impl<'de> Deserialize<'de> for InputCurve {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        CurveRecord::deserialize(deserializer).map(|record| Self(record.into_input_curve()))
    }
}

#[derive(Deserialize)]
struct Versioned {
    version: Option<Whole>,
}

pub(super) fn parse(text: &str) -> Result<Record> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    if !text.trim_start().starts_with('{') {
        return Err(malformed("expected a JSON object, which starts with `{`"));
    }
    match serde_json::from_str::<Record>(text) {
        Ok(record) => check_version(record.version).map(|()| record),
        Err(error) => {
            // A later version may not parse at all, and then that is the fault to name.
            check_version(serde_json::from_str::<Versioned>(text).ok().and_then(|file| file.version))?;
            Err(placed(text, malformed(error.to_string())))
        }
    }
}

fn check_version(version: Option<Whole>) -> Result<()> {
    match version.map(|version| version.0) {
        None | Some(1..=VERSION) => Ok(()),
        Some(other) => Err(malformed(format!("format version {other} is unknown: this release reads up to {VERSION}"))),
    }
}

/// Parses faulty text again, more slowly, to learn which shape, contour and curve the fault is in.
fn placed(text: &str, mut error: Error) -> Error {
    let traced = serde_path_to_error::deserialize::<_, Record>(&mut serde_json::Deserializer::from_str(text));
    let Err(traced) = traced else { return error };
    let (mut key, mut depth) = ("", 0);
    for segment in traced.path() {
        match segment {
            Segment::Map { key: name } => (key, depth) = (name, 0),
            Segment::Seq { index } => {
                error = match (key, depth) {
                    ("shapes", 0) => error.in_shape(*index),
                    ("contours", 0) => error.in_contour(*index),
                    ("contours", 1) | ("edges", 0) => error.in_curve(*index),
                    _ => error,
                };
                depth += 1;
            }
            _ => {}
        }
    }
    error
}

fn curves(records: Vec<InputCurve>) -> Result<Vec<Curve>> {
    records.into_iter().enumerate().map(|(i, curve)| curve.0.map_err(|error| error.in_curve(i))).collect()
}

impl Record {
    pub fn into_drawing(self) -> Result<Drawing> {
        let keys = [self.shapes.is_some(), self.edges.is_some(), self.contours.is_some(), self.faces.is_some()];
        match keys {
            [true, false, false, false] => self.into_shapes().map(Drawing::from),
            [false, true, false, false] => self.into_edges().map(Drawing::from),
            [false, false, false, true] => self.into_region().map(Drawing::from),
            [false, false, _, false] if keys[2] || self.inside.is_some() => self.into_shape().map(Drawing::from),
            _ => Err(malformed("a file needs exactly one of the keys `shapes`, `contours`, `faces` and `edges`")),
        }
    }

    pub fn into_shapes(self) -> Result<Vec<Shape>> {
        let shapes = self.shapes.ok_or_else(|| malformed("the key `shapes` is missing"))?;
        shapes.into_iter().enumerate().map(|(i, shape)| shape.into_shape().map_err(|error| error.in_shape(i))).collect()
    }

    pub fn into_edges(self) -> Result<Vec<Curve>> {
        match (self.edges.is_some(), self.shapes.iter().flatten().any(|shape| shape.inside.is_some())) {
            (false, true) => Err(unsupported("shapes given by `inside`")),
            _ => curves(self.edges.ok_or_else(|| malformed("the key `edges` is missing"))?),
        }
    }

    fn into_shape(self) -> Result<Shape> {
        match (self.contours.is_some(), self.faces.is_some(), self.inside.is_some()) {
            (_, _, true) => Err(unsupported("shapes given by `inside`")),
            (false, true, _) => self.into_region().map(Shape::from),
            (true, false, _) => {
                let mut shape = Shape::default();
                for (index, contour) in self.contours.into_iter().flatten().enumerate() {
                    shape.push_contour(curves(contour).map_err(|error| error.in_contour(index))?);
                }
                Ok(shape.with_fill(self.fill.unwrap_or_default().0))
            }
            _ => Err(malformed("a shape needs exactly one of the keys `contours` and `faces`")),
        }
    }

    fn into_region(self) -> Result<Region> {
        let (mut builder, mut contour) = (RegionBuilder::with_capacity(0, 0), 0);
        for face in self.faces.into_iter().flatten() {
            for ring in std::iter::once(face.outer).chain(face.holes) {
                if ring.is_empty() {
                    return Err(malformed("a loop needs at least one curve").in_contour(contour));
                }
                for (index, mut record) in ring.into_iter().enumerate() {
                    let (sources, radius) = (record.sources.take().into_iter().flatten(), record.vertex_radius);
                    let curve = record.into_curve().map_err(|error| error.in_contour(contour).in_curve(index))?;
                    builder.edge(curve, radius.unwrap_or(0.0).max(0.0), true, sources.map(Into::into));
                }
                builder.end_loop();
                contour += 1;
            }
            builder.end_face();
        }
        let mut region = builder.finish(Statistics::default());
        let tolerance = match self.tolerance.filter(|&tolerance| tolerance != 0.0) {
            Some(tolerance) => positive(tolerance, "the tolerance")?,
            None => Tolerance::new(None, region.as_shape().bounds())?.asked,
        };
        let asked_tolerance = self.asked_tolerance.map_or(Ok(tolerance), |asked| positive(asked, "the tolerance"))?;
        *region.statistics_mut() = Statistics { tolerance, asked_tolerance, ..Statistics::default() };
        Ok(region)
    }
}
