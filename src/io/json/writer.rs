//! From shapes, regions and edges to text.

use super::curve::{CurveRecord, Fill, SourceRecord};
use super::lineage::{LooseTags, Tags};
use crate::brep::{Face, Loop, Path, Region, Statistics};
use crate::monotone::subdivision::{PointKind, Subdivision};
use crate::ops::Distance;
use crate::shape::Shape;
use serde::{Serialize, Serializer};

/// A file, or the answer to a job.
#[derive(Default, Serialize)]
pub(super) struct Record<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<&'a serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shapes: Option<Vec<ShapeRecord>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<Vec<PointRecord>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edges: Option<Vec<CurveRecord>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub faces: Option<Vec<FaceRecord<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paths: Option<Vec<Vec<CurveRecord>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loose_ends: Option<Vec<[f64; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pairs: Option<Vec<[usize; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub asked_tolerance: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total_tolerance: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub statistics: Option<StatisticsRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
}

#[derive(Serialize)]
pub(super) struct ShapeRecord {
    contours: Vec<Vec<CurveRecord>>,
    fill: Fill,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_tolerance: Option<f64>,
}

#[derive(Serialize)]
pub(super) struct FaceRecord<'a> {
    outer: LoopRecord<'a>,
    holes: Vec<LoopRecord<'a>>,
}

struct LoopRecord<'a>(Loop<'a>);

#[derive(Serialize)]
pub(super) struct PointRecord {
    at: [f64; 2],
    kinds: Vec<&'static str>,
}

#[derive(Serialize)]
pub(super) struct StatisticsRecord {
    edges: usize,
    crossings: usize,
    merges: usize,
    splittings: usize,
    passes: usize,
}

impl Serialize for LoopRecord<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.edges().map(CurveRecord::from))
    }
}

impl From<&Shape> for ShapeRecord {
    fn from(shape: &Shape) -> Self {
        let record = |index: usize| {
            let mut record = CurveRecord::standalone(&shape.curves()[index]);
            record.tags = Tags(shape.lineage.tags(index).clone());
            record
        };
        let contours = (0..shape.contours().len()).map(|it| shape.contour_range(it).map(record).collect()).collect();
        Self { contours, fill: Fill(shape.fill()), total_tolerance: Some(shape.lineage.drift).filter(|&it| it > 0.0) }
    }
}

impl<'a> Record<'a> {
    /// The faces of them all, and the widest of their bounds.
    pub fn set_regions(&mut self, regions: &'a [Region]) {
        let face = |face: Face<'a>| FaceRecord {
            outer: LoopRecord(face.outer()),
            holes: face.holes().map(LoopRecord).collect(),
        };
        self.faces = Some(regions.iter().flat_map(Region::faces).map(face).collect());
        regions.iter().for_each(|region| self.set_tolerance(region.statistics()));
        let total = regions.iter().map(Region::total_tolerance).reduce(f64::max);
        self.total_tolerance = total.filter(|&total| Some(total) > self.tolerance);
    }

    pub fn set_paths(&mut self, paths: &[Path], tags: &LooseTags) {
        let record = |(curve, sources)| {
            let mut record = CurveRecord::with_sources(curve, sources);
            record.tags = Tags(tags.of(sources));
            record
        };
        self.paths = Some(paths.iter().map(|path| path.edges().map(record).collect()).collect());
    }

    pub fn set_tolerance(&mut self, Statistics { tolerance, asked_tolerance, .. }: Statistics) {
        self.tolerance = Some(tolerance.max(self.tolerance.unwrap_or(0.0)));
        self.asked_tolerance = Some(asked_tolerance).filter(|&asked| Some(asked) != self.tolerance);
    }

    pub fn set_statistics(&mut self, Statistics { edges, crossings, merges, splittings, passes, .. }: Statistics) {
        self.statistics = Some(StatisticsRecord { edges, crossings, merges, splittings, passes });
    }

    pub fn set_subdivision(&mut self, subdivision: &Subdivision) {
        let name = |kind: &PointKind| match kind {
            PointKind::Singular => "singular",
            PointKind::Inflection => "inflection",
            PointKind::XExtreme => "x-extreme",
            PointKind::YExtreme => "y-extreme",
            PointKind::End => "end",
        };
        let points = subdivision.points.iter();
        self.points = Some(
            points.map(|p| PointRecord { at: p.point.into(), kinds: p.kinds.iter().map(name).collect() }).collect(),
        );
        let edges = subdivision.edges.iter().map(|edge| {
            let mut record = CurveRecord::from(&edge.curve);
            record.sources = Some(vec![SourceRecord { shape: 0, contour: 0, curve: edge.source, range: edge.range }]);
            record
        });
        self.edges = Some(edges.collect());
    }

    /// The text of the answer to a `distance` job, whose `points` are bare ones.
    pub fn to_text_with(&self, Distance { distance, points }: Distance) -> String {
        #[derive(Serialize)]
        struct Answer<'a> {
            #[serde(flatten)]
            record: &'a Record<'a>,
            distance: f64,
            points: [[f64; 2]; 2],
        }
        serde_json::to_string(&Answer { record: self, distance, points: points.map(Into::into) }).unwrap_or_default()
    }

    pub fn to_text(&self) -> String {
        // Writing fails only on a map with keys that are not text, and a record holds none.
        serde_json::to_string(self).unwrap_or_default()
    }
}
