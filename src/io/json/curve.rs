//! One curve as a JSON object.

use super::lineage::Tags;
use super::{malformed, need};
use crate::algebraic::Polynomial;
use crate::brep::{Edge, Source};
use crate::curve::{CircularArc, Curve, EllipticalArc, Implicit};
use crate::error::Result;
use crate::math::Point;
use crate::math::affine::Affine;
use crate::options::Options;
use nalgebra::Matrix3;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer, Serialize};

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    #[default]
    Line,
    Arc,
    Ellipse,
    Bezier,
    Nurbs,
    Implicit,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(expecting = "a curve object")]
pub(super) struct CurveRecord {
    #[serde(rename = "type")]
    kind: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomial: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    center: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    radius: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    radii: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rotation: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sweep: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    degree: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<Vec<[f64; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    knots: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weights: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    via: Option<Vec<[f64; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    anchors: Option<Box<[[f64; 2]; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    transform: Option<Box<[f64; 6]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sources: Option<Vec<SourceRecord>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vertex_radius: Option<f64>,
    #[serde(default, skip_serializing_if = "Tags::is_empty")]
    pub tags: Tags,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(expecting = "a source object")]
pub(super) struct SourceRecord {
    #[serde(deserialize_with = "index")]
    pub shape: usize,
    #[serde(deserialize_with = "index")]
    pub contour: usize,
    #[serde(deserialize_with = "index")]
    pub curve: usize,
    pub range: [f64; 2],
}

fn index<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<usize, D::Error> {
    Whole::deserialize(deserializer).map(|whole| whole.0 as usize)
}

impl From<SourceRecord> for Source {
    fn from(SourceRecord { shape, contour, curve, range }: SourceRecord) -> Self {
        Self { shape, contour, curve, range }
    }
}

/// A count, which programs with one type of number write as `3.0`.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub(super) struct Whole(pub u32);

impl TryFrom<f64> for Whole {
    type Error = String;

    fn try_from(number: f64) -> std::result::Result<Self, String> {
        let whole = number as u32;
        if f64::from(whole) == number {
            Ok(Self(whole))
        } else {
            Err(format!("expected a whole number from 0 up, not {number}"))
        }
    }
}

/// The polynomials of one file, so that each is analysed once however many curves follow it.
#[derive(Default)]
pub(super) struct Polynomials {
    known: FxHashMap<String, Polynomial>,
    /// Limits their analysis.
    pub options: Options,
}

impl Polynomials {
    pub fn new(options: &Options) -> Self {
        Self { known: FxHashMap::default(), options: options.clone() }
    }

    pub fn of(&mut self, text: String) -> Result<Polynomial> {
        if let Some(known) = self.known.get(&text) {
            return Ok(known.clone());
        }
        let polynomial: Polynomial = text.parse()?;
        Ok(self.known.entry(text).or_insert(polynomial).clone())
    }
}

impl CurveRecord {
    /// The record of a curve outside a result. One that came from a coarse result may not pass as input, so empty
    /// `sources` tell the reader to take it as it stands.
    pub fn standalone(curve: &Curve) -> Self {
        let passes = match curve {
            Curve::Arc(arc) => arc.clone().reconciled().is_ok_and(|read| read == *arc),
            Curve::Ellipse(arc) => arc.check_ends().is_ok(),
            _ => true,
        };
        Self { sources: (!passes).then(Vec::new), ..curve.into() }
    }

    pub fn is_implicit(&self) -> bool {
        matches!(self.kind, Kind::Implicit)
    }

    pub fn into_curve(self, polynomials: &mut Polynomials) -> Result<Curve> {
        let ends = || Ok::<_, crate::Error>([need(self.from, "from")?, need(self.to, "to")?].map(Point::from));
        match self.kind {
            Kind::Line => ends().and_then(|[from, to]| Curve::line(from, to)),
            Kind::Arc => {
                let ([from, to], sweep) = (ends()?, need(self.sweep, "sweep")?);
                match self.center {
                    Some(center) => CircularArc::stated([from, to], sweep, center.into(), self.radius),
                    None => Curve::arc(from, to, sweep),
                }
            }
            Kind::Ellipse => {
                let (center, radii) = (need(self.center, "center")?.into(), need(self.radii, "radii")?);
                EllipticalArc::stated(ends()?, center, radii, self.rotation.unwrap_or(0.0), need(self.sweep, "sweep")?)
            }
            Kind::Bezier => match (need(self.points, "points")?, self.weights) {
                (points, Some(weights)) => Curve::rational_bezier(points, weights),
                (points, None) => Curve::bezier(points),
            },
            Kind::Implicit => {
                let (ends, [a, b, c, d, e, f]) =
                    (ends()?, self.transform.map_or([1.0, 0.0, 0.0, 1.0, 0.0, 0.0], |six| *six));
                let map = Affine::new(Matrix3::new(a, c, e, b, d, f, 0.0, 0.0, 1.0))?;
                let [first, last] =
                    self.anchors.map_or_else(|| ends.map(|end| map.preimage(end)), |two| two.map(Point::from));
                let waypoints =
                    [first].into_iter().chain(self.via.into_iter().flatten().map(Point::from)).chain([last]);
                let polynomial = polynomials.of(need(self.polynomial, "polynomial")?)?;
                Implicit::stated(&polynomial, map, waypoints.collect(), ends, &polynomials.options)
            }
            Kind::Nurbs => {
                let (degree, points) = (need(self.degree, "degree")?.0 as usize, need(self.points, "points")?);
                match (need(self.knots, "knots")?, self.weights) {
                    (knots, Some(weights)) => Curve::nurbs(degree, points, knots, weights),
                    (knots, None) => Curve::b_spline(degree, points, knots),
                }
            }
        }
    }

    /// Like `into_curve`, but refuses an arc whose numbers contradict each other. A result is spared that: its ends
    /// may be off by its tolerance, which can be large beside a small radius.
    pub fn into_input_curve(self, polynomials: &mut Polynomials) -> Result<Curve> {
        if self.sources.is_some() {
            return self.into_curve(polynomials);
        }
        let is_ellipse = matches!(self.kind, Kind::Ellipse);
        match self.into_curve(polynomials)? {
            Curve::Arc(arc) => arc.reconciled().map(Curve::Arc),
            Curve::Ellipse(arc) => arc.check_ends().map(|()| Curve::Ellipse(arc)),
            line if is_ellipse && line.start() != line.end() => Err(malformed("its ends differ, yet its sweep is 0")),
            curve => Ok(curve),
        }
    }
}

impl From<&Curve> for CurveRecord {
    fn from(curve: &Curve) -> Self {
        let by_ends =
            |kind| Self { kind, from: Some(curve.start().into()), to: Some(curve.end().into()), ..Self::default() };
        let by_points = |kind, points: &[Point], weights: Option<&[f64]>| Self {
            kind,
            points: Some(points.iter().map(|&point| point.into()).collect()),
            weights: weights.map(Vec::from),
            ..Self::default()
        };
        match curve {
            Curve::Line(_) => by_ends(Kind::Line),
            Curve::Arc(arc) => Self {
                center: Some(arc.center().into()),
                radius: Some(arc.radius()),
                sweep: Some(arc.sweep()),
                ..by_ends(Kind::Arc)
            },
            Curve::Ellipse(arc) => Self {
                center: Some(arc.center().into()),
                radii: Some(arc.radii()),
                rotation: Some(arc.rotation()),
                sweep: Some(arc.sweep()),
                ..by_ends(Kind::Ellipse)
            },
            Curve::Bezier(bezier) => by_points(Kind::Bezier, bezier.points(), bezier.weights()),
            Curve::Implicit(arc) => {
                let (stops, map, last) = (arc.waypoints(), arc.transform(), arc.waypoints().len() - 1);
                let is_mapped = map != Matrix3::identity();
                let needs_anchors = is_mapped || [stops[0], stops[last]] != [curve.start(), curve.end()];
                Self {
                    polynomial: Some(arc.polynomial().to_string()),
                    via: Some(stops[1..last].iter().map(|&point| point.into()).collect()),
                    anchors: needs_anchors.then(|| Box::new([stops[0].into(), stops[last].into()])),
                    transform: is_mapped.then(|| Box::new([map.m11, map.m21, map.m12, map.m22, map.m13, map.m23])),
                    ..by_ends(Kind::Implicit)
                }
            }
            Curve::Nurbs(nurbs) => Self {
                degree: Some(Whole(nurbs.degree() as u32)),
                knots: Some(nurbs.knots().to_vec()),
                ..by_points(Kind::Nurbs, nurbs.points(), nurbs.weights())
            },
        }
    }
}

impl CurveRecord {
    pub fn with_sources(curve: &Curve, sources: &[Source]) -> Self {
        let record = |&Source { shape, contour, curve, range }: &Source| SourceRecord { shape, contour, curve, range };
        Self { sources: Some(sources.iter().map(record).collect()), ..curve.into() }
    }
}

impl From<Edge<'_>> for CurveRecord {
    fn from(edge: Edge) -> Self {
        let vertex_radius = Some(edge.start().radius()).filter(|&radius| radius > 0.0);
        Self { vertex_radius, tags: Tags(edge.tag_set().clone()), ..Self::with_sources(edge.curve(), edge.sources()) }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(remote = "crate::shape::FillRule", rename_all = "lowercase")]
enum FillNames {
    NonZero,
    EvenOdd,
    Positive,
    Negative,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Fill(#[serde(with = "FillNames")] pub crate::shape::FillRule);
