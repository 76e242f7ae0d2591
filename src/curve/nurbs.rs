//! B-splines, rational or not, clamped or not. A *span* lies between two knots, and is named by the first's index.

use super::control::{Control, Polygon, Weighted, check_degree};
use super::precise::SpanPosition;
use super::segment::Barycentric;
use super::{BezierSegment, Curve, Jet, ParameterMap};
use crate::error::{ErrorKind, Result, finite};
use crate::math::affine::Affine;
use crate::math::{Point, distance, lerp};
use smallvec::SmallVec;

/// A part of a span is a sliver if it is less than this fraction of the next span. With more, that span would be
/// extrapolated far; with less, parts would keep knots that all but coincide.
const SLIVER: f64 = 1e-3;

/// A B-spline. See [`Curve::nurbs`].
#[derive(Clone, Debug, PartialEq)]
pub struct Nurbs(Box<Spline>);

#[derive(Clone, Debug, PartialEq)]
struct Spline {
    degree: usize,
    control: Control,
    knots: Vec<f64>,
    ends: [Point; 2],
}

impl Curve {
    /// The B-spline with the full vector of `points + degree + 1` knots, which need not be clamped.
    pub fn b_spline(
        degree: usize,
        points: impl IntoIterator<Item: Into<Point>>,
        knots: impl IntoIterator<Item = f64>,
    ) -> Result<Self> {
        Nurbs::checked(degree, Control::new(points, None)?, knots.into_iter().collect())
    }

    /// Like [`Curve::b_spline`], with one positive weight for each control point.
    pub fn nurbs(
        degree: usize,
        points: impl IntoIterator<Item: Into<Point>>,
        knots: impl IntoIterator<Item = f64>,
        weights: impl IntoIterator<Item = f64>,
    ) -> Result<Self> {
        Nurbs::checked(degree, Control::new(points, Some(weights.into_iter().collect()))?, knots.into_iter().collect())
    }
}

impl Nurbs {
    /// The degree of each span.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The control points.
    pub fn points(&self) -> &[Point] {
        &self.0.control.points
    }

    /// The full knot vector.
    pub fn knots(&self) -> &[f64] {
        &self.0.knots
    }

    /// The weights of a rational spline.
    pub fn weights(&self) -> Option<&[f64]> {
        self.0.control.weights.as_deref()
    }

    fn checked(degree: usize, control: Control, knots: Vec<f64>) -> Result<Curve> {
        check_degree(degree)?;
        check_knots(degree, &control.points, &knots)?;
        Ok(Self::assemble(degree, control, knots))
    }

    fn assemble(degree: usize, control: Control, knots: Vec<f64>) -> Curve {
        debug_assert_eq!(knots.len(), control.points.len() + degree + 1);
        let mut nurbs = Self(Box::new(Spline { degree, control, knots, ends: [Point::origin(); 2] }));
        let [first, last] = nurbs.limits().map(|t| nurbs.segment(nurbs.span_at(t)));
        nurbs.0.ends = [first.start(), last.end()];
        Curve::Nurbs(nurbs)
    }

    pub(super) fn limits(&self) -> [f64; 2] {
        [self.knots()[self.degree()], self.knots()[self.points().len()]]
    }

    pub(super) fn is_clamped(&self) -> bool {
        self.limits() == [self.knots()[0], self.knots()[self.knots().len() - 1]]
    }

    /// The span of non-zero length that starts at or holds `t`; at the end of the domain, the last.
    fn span_at(&self, t: f64) -> usize {
        let last = self.limits()[1];
        self.knots().partition_point(|&knot| knot <= t && knot < last) - 1
    }

    /// The first and the last span that hold the parameters from `from` to `to`.
    fn spans(&self, from: f64, to: f64) -> [usize; 2] {
        [self.span_at(from), self.knots().partition_point(|&knot| knot < to) - 1]
    }

    /// The control points and knots of the spans `first` to `last`, clamped at `from` and `to`.
    fn clamped(&self, [first, last]: [usize; 2], from: f64, to: f64) -> (Polygon, SmallVec<[f64; 8]>) {
        let degree = self.degree();
        let mut polygon = self.0.control.polygon(first - degree..last + 1);
        let mut knots = SmallVec::<[f64; 8]>::from_slice(&self.knots()[first - degree..=last + degree + 1]);
        // De Boor's triangle at a parameter holds the clamped polygon on each of its sides.
        for level in 1..=degree {
            for i in 0..=degree - level {
                let (low, high) = (knots[i + level], knots[i + degree + 1]);
                polygon[i] = polygon[i].blend(polygon[i + 1], (from - low) / (high - low));
            }
        }
        knots[..=degree].fill(from);
        let end = polygon.len() - 1;
        for level in 1..=degree {
            for i in (end - degree + level..=end).rev() {
                let (low, high) = (knots[i], knots[i + degree + 1 - level]);
                polygon[i] = polygon[i - 1].blend(polygon[i], (to - low) / (high - low));
            }
        }
        knots[end + 1..].fill(to);
        (polygon, knots)
    }

    pub(super) fn segment(&self, span: usize) -> BezierSegment {
        let (from, to) = (self.knots()[span], self.knots()[span + 1]);
        BezierSegment::new(self.clamped([span; 2], from, to).0, ParameterMap::even(from, to))
    }

    pub(super) fn ends(&self) -> [Point; 2] {
        self.0.ends
    }

    pub(super) fn jet(&self, t: f64) -> Jet {
        let span = self.span_at(t);
        let (from, width) = (self.knots()[span], self.knots()[span + 1] - self.knots()[span]);
        let jet = self.segment(span).jet((t - from) / width);
        Jet { point: jet.point, velocity: jet.velocity / width, acceleration: jet.acceleration / width / width }
    }

    /// Reverses the curve by negating its knots, which is exact. Mirroring them in the domain could merge close ones.
    pub(super) fn reversed(&self) -> Curve {
        Self::assemble(self.degree(), self.0.control.reversed(), self.knots().iter().rev().map(|k| 0.0 - k).collect())
    }

    pub(super) fn mapped(&self, map: &Affine, ends: [Point; 2]) -> Result<Curve> {
        let image = Self::assemble(self.degree(), self.0.control.mapped(map)?, self.0.knots.clone());
        Ok(if [image.start(), image.end()] == ends { image } else { image.part(self.limits(), ends) })
    }

    pub(super) fn part(&self, from: f64, to: f64, ends: [Point; 2]) -> Curve {
        self.part_of_spans(self.spans(from, to), from, to, ends)
    }

    /// Like `part`, but an end just past a knot leaves no sliver of a span: the span before it is extended instead,
    /// if that moves the curve by no more than `slack`.
    pub(super) fn tidy_part(&self, from: f64, to: f64, ends: [Point; 2], slack: f64) -> Curve {
        let (knots, [mut first, mut last]) = (self.knots(), self.spans(from, to));
        let extends_to = |span: usize, t: f64| {
            let fraction = (t - knots[span]) / (knots[span + 1] - knots[span]);
            let segment = self.segment(span);
            (-SLIVER..1.0 + SLIVER).contains(&fraction) && {
                // Steep weights could turn negative beyond the span.
                let extended = segment.trimmed(fraction.min(0.0), fraction.max(1.0));
                let mut pairs = extended.polygon().iter().zip(segment.polygon());
                let is_sound = pairs.all(|(a, b)| (a.weight / b.weight - 1.0).abs() < 0.5);
                is_sound && distance(segment.jet(fraction).point, self.jet(t).point) <= slack
            }
        };
        if first == last {
            return self.part(from, to, ends);
        }
        let inner = self.spans(knots[first + 1], knots[last]);
        if from != self.limits()[0] && extends_to(inner[0], from) {
            first = inner[0];
        }
        if first < last && to != self.limits()[1] && extends_to(inner[1], to) {
            last = inner[1];
        }
        self.part_of_spans([first, last], from, to, ends)
    }

    /// The spans of non-zero length that meet a window of the parameter.
    pub(super) fn spans_near(&self, window: [f64; 2]) -> impl Iterator<Item = usize> {
        let [low, high] = self.limits();
        let [first, last] = window.map(|t| self.span_at(t.clamp(low, high)));
        (first..=last).filter(|&span| self.knots()[span] < self.knots()[span + 1])
    }

    /// The part between two positions. Each span stands on its own, between repeated knots, so that the rounding of
    /// the end knots cannot change its shape.
    pub(super) fn between(&self, from: SpanPosition, to: SpanPosition, ends: [Point; 2]) -> Option<Curve> {
        let (degree, old) = (self.degree(), self.knots());
        let (mut polygon, mut knots) = (Polygon::new(), Vec::new());
        for span in (from.span..=to.span).filter(|&span| old[span] < old[span + 1]) {
            let first = if span == from.span { from.fraction } else { Barycentric::of(0.0) };
            let last = if span == to.span { to.fraction } else { Barycentric::of(1.0) };
            if first.is_before(last) {
                let [start, end] = [first, last].map(|fraction| lerp(old[span], old[span + 1], fraction.t));
                if polygon.is_empty() {
                    knots.resize(degree + 1, start.min(end.next_down()));
                }
                // The weights may jump at a knot that is repeated once more than the degree.
                let part = self.segment(span).between(first, last);
                let scale = polygon.last().map_or(1.0, |joint| joint.weight / part.polygon()[0].weight);
                let fresh = &part.polygon()[usize::from(!polygon.is_empty())..];
                polygon.extend(fresh.iter().map(|control| Weighted { weight: control.weight * scale, ..*control }));
                knots.resize(knots.len() + degree, end.max(knots[knots.len() - 1].next_up()));
            }
        }
        knots.push(*knots.last()?);
        Some(Self::assemble(degree, self.0.control.derived(&polygon, ends), knots))
    }

    fn part_of_spans(&self, spans: [usize; 2], from: f64, to: f64, ends: [Point; 2]) -> Curve {
        let (polygon, knots) = self.clamped(spans, from, to);
        Self::assemble(self.degree(), self.0.control.derived(&polygon, ends), knots.into_vec())
    }

    pub(super) fn segments(&self, visit: &mut impl FnMut(BezierSegment)) {
        let spans = (self.degree()..self.points().len()).filter(|&span| self.knots()[span] < self.knots()[span + 1]);
        let mut joint = self.0.ends[0];
        for span in spans {
            let segment = self.segment(span).starting_at(joint);
            joint = segment.end();
            visit(segment);
        }
    }
}

fn check_knots(degree: usize, points: &[Point], knots: &[f64]) -> Result<()> {
    let refuse = |reason: String| Err(ErrorKind::BadKnots { reason }.into());
    let count = points.len();
    if count <= degree {
        return refuse(format!("degree {degree} needs at least {} points, not {count}", degree + 1));
    }
    if knots.len() != count + degree + 1 {
        return refuse(format!("{count} points of degree {degree} need {}, not {}", count + degree + 1, knots.len()));
    }
    knots.iter().try_for_each(|&knot| finite(knot, "a knot").map(drop))?;
    if let Some(i) = (1..knots.len()).find(|&i| knots[i] < knots[i - 1]) {
        return refuse(format!("knot {i} is less than the one before"));
    }
    finite(knots[knots.len() - 1] - knots[0], "the range of the knots")?;
    let (first, last) = (knots[degree], knots[count]);
    if first == last {
        return refuse("they leave the curve no span".into());
    }
    let breaks =
        |&i: &usize| first < knots[i] && knots[i] < last && knots[i] == knots[i + degree] && points[i - 1] != points[i];
    match (1..count).find(breaks) {
        Some(i) => refuse(format!("knot {i} is repeated more than {degree} times, which breaks the curve")),
        None => Ok(()),
    }
}
