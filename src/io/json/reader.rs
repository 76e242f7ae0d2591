//! From text to shapes, regions and edges.

use super::curve::{CurveRecord, Fill, Polynomials, Whole};
use super::lineage::{self, LooseTags, Tags};
use super::{VERSION, malformed, need};
use crate::algebraic::Polynomial;
use crate::brep::{Region, RegionBuilder, Statistics};
use crate::curve::Curve;
use crate::error::{Error, Result, positive};
use crate::io::Drawing;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, checked};
use crate::options::Options;
use crate::shape::{Shape, TagSet};
use serde::{Deserialize, Deserializer};
use serde_path_to_error::Segment;

/// A file, a job, or a shape within either: they share their keys.
#[derive(Deserialize)]
#[serde(expecting = "a JSON object")]
pub(super) struct Record {
    pub version: Option<Whole>,
    pub name: Option<serde_json::Value>,
    pub unit: Option<serde_json::Value>,
    pub op: Option<String>,
    pub tolerance: Option<f64>,
    asked_tolerance: Option<f64>,
    total_tolerance: Option<serde_json::Value>,
    #[serde(default)]
    tags: Tags,
    pub radius: Option<serde_json::Value>,
    pub corners: Option<serde_json::Value>,
    pub distance: Option<f64>,
    pub width: Option<f64>,
    pub gap: Option<f64>,
    pub join: Option<String>,
    pub miter_limit: Option<f64>,
    pub cap: Option<String>,
    pub keep_vertices: Option<bool>,
    pub strict: Option<bool>,
    pub time_limit: Option<f64>,
    pub curves: Option<String>,
    shapes: Option<Vec<Record>>,
    edges: Option<Vec<InputCurve>>,
    contours: Option<Vec<Vec<InputCurve>>>,
    paths: Option<Vec<Vec<InputCurve>>>,
    fill: Option<Fill>,
    pub faces: Option<Vec<FaceRecord>>,
    inside: Option<String>,
    #[serde(rename = "box")]
    bounds: Option<Vec<f64>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a face object")]
pub(super) struct FaceRecord {
    outer: Vec<CurveRecord>,
    #[serde(default)]
    holes: Vec<Vec<CurveRecord>>,
}

/// A curve of the input. It is converted as soon as it is read, since a curve is much smaller than its record.
enum InputCurve {
    Ready(Result<Curve>, Tags),
    /// It waits for the file's other polynomials.
    Implicit(Box<CurveRecord>),
}

impl<'de> Deserialize<'de> for InputCurve {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        CurveRecord::deserialize(deserializer).map(|mut record| match record.is_implicit() {
            true => Self::Implicit(Box::new(record)),
            false => {
                let tags = std::mem::take(&mut record.tags);
                Self::Ready(record.into_input_curve(&mut Polynomials::default()), tags)
            }
        })
    }
}

impl InputCurve {
    fn tags(&self) -> TagSet {
        match self {
            Self::Ready(_, tags) => tags.0.clone(),
            Self::Implicit(record) => record.tags.0.clone(),
        }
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

pub(super) fn check_version(version: Option<Whole>) -> Result<()> {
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
                    ("contours" | "paths", 0) => error.in_contour(*index),
                    ("contours" | "paths", 1) | ("edges", 0) => error.in_curve(*index),
                    _ => error,
                };
                depth += 1;
            }
            _ => {}
        }
    }
    error
}

fn curves(records: Vec<InputCurve>, polynomials: &mut Polynomials) -> Result<Vec<Curve>> {
    let curves = records.into_iter().map(|record| match record {
        InputCurve::Ready(curve, _) => curve,
        InputCurve::Implicit(record) => record.into_input_curve(polynomials),
    });
    curves.enumerate().map(|(i, curve)| curve.map_err(|error| error.in_curve(i))).collect()
}

impl Record {
    pub fn into_drawing(self, options: &Options) -> Result<Drawing> {
        let keys = [self.shapes.is_some(), self.edges.is_some(), self.contours.is_some(), self.faces.is_some()];
        let polynomials = &mut Polynomials::new(options);
        match keys {
            [true, false, false, false] => self.into_shapes(options).map(Drawing::from),
            [false, true, false, false] => self.into_edges(options).map(Drawing::from),
            [false, false, false, true] => self.into_region(polynomials).map(Drawing::from),
            [false, false, _, false] if keys[2] || self.inside.is_some() => {
                self.into_shape(polynomials).map(Drawing::from)
            }
            _ => Err(malformed(
                "a file needs exactly one of the keys `shapes`, `contours`, `inside`, `faces` and `edges`",
            )),
        }
    }

    /// Whether polynomials have yet to be analysed to make its curves.
    pub fn has_algebra(&self) -> bool {
        let lists = self.contours.iter().chain(&self.paths).flatten().chain(&self.edges);
        let rings = self.faces.iter().flatten().flat_map(|face| std::iter::once(&face.outer).chain(&face.holes));
        self.inside.is_some()
            || lists.flatten().any(|curve| matches!(curve, InputCurve::Implicit(_)))
            || rings.flatten().any(CurveRecord::is_implicit)
            || self.shapes.iter().flatten().any(Self::has_algebra)
    }

    pub fn into_shapes(self, options: &Options) -> Result<Vec<Shape>> {
        let (shapes, polynomials) = (need(self.shapes, "shapes")?, &mut Polynomials::new(options));
        shapes
            .into_iter()
            .enumerate()
            .map(|(i, shape)| shape.into_shape(polynomials).map_err(|error| error.in_shape(i)))
            .collect()
    }

    pub fn into_edges(self, options: &Options) -> Result<Vec<Curve>> {
        curves(need(self.edges, "edges")?, &mut Polynomials::new(options))
    }

    pub fn has_paths(&self) -> bool {
        self.paths.is_some() && self.shapes.is_none()
    }

    pub fn into_paths(self, options: &Options) -> Result<Vec<Vec<Curve>>> {
        let (paths, polynomials) = (need(self.paths, "paths")?.into_iter().enumerate(), &mut Polynomials::new(options));
        paths.map(|(i, path)| curves(path, polynomials).map_err(|error| error.in_contour(i))).collect()
    }

    /// The tags of a job's `paths`, or of its `edges` as one path.
    pub fn loose_tags(&self, of_paths: bool) -> LooseTags {
        let lists = if of_paths { self.paths.as_deref().unwrap_or_default() } else { self.edges.as_slice() };
        let is_tagged = lists.iter().flatten().any(|curve| !curve.tags().is_empty());
        LooseTags(lists.iter().filter(|_| is_tagged).map(|it| it.iter().map(InputCurve::tags).collect()).collect())
    }

    /// The polynomial and the box of a job's one `inside` shape, if it has that and no edges.
    pub fn take_inequality(&mut self) -> Option<Result<(Polynomial, Bounds)>> {
        let [shape] = self.shapes.as_deref_mut().filter(|_| self.edges.is_none())? else { return None };
        let text = shape.inside.take()?;
        Some(
            text.parse()
                .and_then(|polynomial| Ok((polynomial, shape.checked_box()?)))
                .map_err(|error: Error| error.in_shape(0)),
        )
    }

    fn checked_box(&self) -> Result<Bounds> {
        match self.bounds.as_deref() {
            Some(&[left, bottom, right, top]) if left <= right && bottom <= top => {
                Ok(Bounds::new(checked([left, bottom])?, checked([right, top])?))
            }
            Some(_) => Err(malformed("`box` must be [xmin, ymin, xmax, ymax], with neither minimum above its maximum")),
            None => Err(malformed("the key `box` is missing")),
        }
    }

    pub fn into_shape(mut self, polynomials: &mut Polynomials) -> Result<Shape> {
        match (self.contours.is_some(), self.faces.is_some(), self.inside.take()) {
            (false, false, Some(text)) => {
                let mut shape =
                    Shape::implicit_with(&polynomials.of(text)?, self.checked_box()?, &polynomials.options)?;
                self.tags.add_to_all(shape.curves().len(), &mut shape.lineage);
                Ok(shape)
            }
            (false, true, None) => self.into_region(polynomials).map(Shape::from),
            (true, false, None) => {
                let mut shape = Shape::default();
                shape.lineage.set_tags(self.contours.iter().flatten().flatten().map(InputCurve::tags).collect());
                shape.lineage.drift = lineage::drift(self.total_tolerance.as_ref());
                for (index, contour) in self.contours.into_iter().flatten().enumerate() {
                    shape.push_contour(curves(contour, polynomials).map_err(|error| error.in_contour(index))?);
                }
                self.tags.add_to_all(shape.curves().len(), &mut shape.lineage);
                Ok(shape.with_fill(self.fill.unwrap_or_default().0))
            }
            _ => Err(malformed("a shape needs exactly one of the keys `contours`, `inside` and `faces`")),
        }
    }

    pub fn into_region(self, polynomials: &mut Polynomials) -> Result<Region> {
        let (mut builder, mut contour, mut tags) = (RegionBuilder::with_capacity(0, 0), 0, Vec::new());
        for face in self.faces.into_iter().flatten() {
            for ring in std::iter::once(face.outer).chain(face.holes) {
                if ring.is_empty() {
                    return Err(malformed("a loop needs at least one curve").in_contour(contour));
                }
                for (index, mut record) in ring.into_iter().enumerate() {
                    let (sources, radius) = (record.sources.take().into_iter().flatten(), record.vertex_radius);
                    tags.push(TagSet::union([&record.tags.0, &self.tags.0]));
                    let curve =
                        record.into_curve(polynomials).map_err(|error| error.in_contour(contour).in_curve(index))?;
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
        region.lineage_mut().set_tags(tags);
        region.lineage_mut().drift = lineage::drift(self.total_tolerance.as_ref()).max(tolerance);
        Ok(region)
    }
}
