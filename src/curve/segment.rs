//! Rational Bézier segments: the one form into which every parametric curve converts exactly.

use super::Jet;
use super::control::{Polygon, Weighted};
use crate::math::bernstein::Bernstein;
use crate::math::{Bounds, Point, Vector, distance_to_chord, lerp};

/// The largest ratio of two weights in a segment. With more, even steps of the parameter would make very uneven steps
/// along it, and mislead the solvers; with less, ordinary conics would be split for nothing.
const MILD_WEIGHT_RATIO: f64 = 8.0;

/// A parameter `t` from 0 to 1 together with `1 − t`, so that it keeps its digits at both ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Barycentric {
    pub t: f64,
    pub rest: f64,
}

impl Barycentric {
    #[inline]
    pub fn of(t: f64) -> Self {
        Self { t, rest: 1.0 - t }
    }

    pub fn flipped(self) -> Self {
        Self { t: self.rest, rest: self.t }
    }

    pub fn is_before(self, other: Self) -> bool {
        if self.t < 0.5 { self.t < other.t } else { self.rest > other.rest }
    }
}

/// How a segment's own parameter, from 0 to 1, maps to its curve's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ParameterMap {
    first: f64,
    last: f64,
    spacing: Spacing,
}

#[derive(Clone, Copy, Debug)]
enum Spacing {
    Even,
    /// The curve's parameter is an angle. The tangent of half the angle from the middle is linear in the segment's
    /// parameter, and has this value at the end.
    FromMiddle(f64),
    /// The same, with the angle measured from the start.
    FromStart(f64),
}

impl ParameterMap {
    pub fn even(first: f64, last: f64) -> Self {
        Self { first, last, spacing: Spacing::Even }
    }

    pub(super) fn angular(first: f64, last: f64, sweep: f64) -> Self {
        Self { first, last, spacing: Spacing::FromMiddle((sweep / 4.0).tan()) }
    }

    pub fn from_start(first: f64, last: f64, tan_half_sweep: f64) -> Self {
        Self { first, last, spacing: Spacing::FromStart(tan_half_sweep) }
    }

    /// The curve's parameter at the segment's `t`.
    #[inline]
    pub fn at(&self, t: f64) -> f64 {
        let fraction = match self.spacing {
            _ if t == 0.0 || t == 1.0 => t,
            Spacing::FromMiddle(h) if h != 0.0 => 0.5 + 0.5 * (h * (2.0 * t - 1.0)).atan() / h.atan(),
            Spacing::FromStart(h) if h != 0.0 => (h * t).atan() / h.atan(),
            _ => t,
        };
        lerp(self.first, self.last, fraction)
    }
}

/// A rational Bézier curve over the parameters 0 to 1, which is part of an input curve.
#[derive(Clone, Debug)]
pub(crate) struct BezierSegment {
    polygon: Polygon,
    /// Parts of a segment keep this exact only if it is even, as it is wherever weights call for a split.
    pub to_curve: ParameterMap,
}

impl BezierSegment {
    pub(super) fn new(polygon: Polygon, to_curve: ParameterMap) -> Self {
        Self { polygon, to_curve }
    }

    /// An arc of a circle or ellipse, from its ends and the corner where their tangents meet.
    pub(super) fn conic(points: [Point; 3], sweep: f64, to_curve: ParameterMap) -> Self {
        let mut polygon: Polygon = points.into_iter().map(Weighted::unweighted).collect();
        polygon[1].weight = (sweep / 2.0).cos();
        Self { polygon, to_curve }
    }

    pub(super) fn starting_at(mut self, start: Point) -> Self {
        self.polygon[0].point = start;
        self
    }

    pub fn polygon(&self) -> &[Weighted] {
        &self.polygon
    }

    /// The parameter of the input curve at the segment's parameter `t`.
    #[inline]
    pub fn curve_parameter(&self, t: f64) -> f64 {
        self.to_curve.at(t)
    }

    pub fn degree(&self) -> usize {
        self.polygon.len() - 1
    }

    pub fn start(&self) -> Point {
        self.polygon[0].point
    }

    pub fn end(&self) -> Point {
        self.polygon[self.degree()].point
    }

    pub fn is_polynomial(&self) -> bool {
        self.polygon.iter().all(|c| c.weight == self.polygon[0].weight)
    }

    /// A box that holds the segment.
    pub fn loose_bounds(&self) -> Bounds {
        self.polygon.iter().fold(Bounds::at(self.start()), |hull, c| hull.including(c.point))
    }

    /// The greatest distance of a control point from the chord. The segment lies within it of the chord.
    pub fn flatness(&self) -> f64 {
        let inner = &self.polygon[1..self.degree()];
        inner.iter().map(|c| distance_to_chord(c.point, self.start(), self.end())).fold(0.0, f64::max)
    }

    /// The same segment with `origin` moved to the origin, where small differences keep their digits.
    pub fn seen_from(&self, origin: Point) -> Self {
        let mut moved = self.clone();
        moved.polygon.iter_mut().for_each(|c| c.point -= origin.coords);
        moved
    }

    pub fn split(&self, t: f64) -> (Self, Self) {
        let (mut early, mut late) = (self.clone(), self.clone());
        for level in 1..=self.degree() {
            for i in 0..=self.degree() - level {
                late.polygon[i] = late.polygon[i].blend(late.polygon[i + 1], t);
            }
            early.polygon[level] = late.polygon[0];
        }
        let middle = self.curve_parameter(t);
        (early.to_curve, late.to_curve) =
            (ParameterMap::even(self.to_curve.first, middle), ParameterMap::even(middle, self.to_curve.last));
        (early, late)
    }

    pub fn trimmed(&self, from: f64, to: f64) -> Self {
        self.between(Barycentric::of(from), Barycentric::of(to))
    }

    /// The part between two parameters, from values of the blossom, so that neither parameter is rescaled and rounded.
    pub(super) fn between(&self, from: Barycentric, to: Barycentric) -> Self {
        let degree = self.degree();
        let (mut part, mut level) = (self.clone(), self.polygon.clone());
        for late in 0..=degree {
            let mut rest = Polygon::from_slice(&level[..=degree - late]);
            for size in (1..=degree - late).rev() {
                (0..size).for_each(|i| rest[i] = rest[i].blend_at(rest[i + 1], from));
            }
            part.polygon[late] = rest[0];
            (0..degree - late).for_each(|i| level[i] = level[i].blend_at(level[i + 1], to));
        }
        part.to_curve = ParameterMap::even(self.curve_parameter(from.t), self.curve_parameter(to.t));
        part
    }

    /// Visits the segment, halved until its weights are mild. That ends, as they are those of a positive polynomial.
    pub(super) fn with_mild_weights(self, visit: &mut impl FnMut(&Self)) {
        let weights = || self.polygon.iter().map(|c| c.weight);
        if weights().fold(0.0, f64::max) <= MILD_WEIGHT_RATIO * weights().fold(f64::INFINITY, f64::min) {
            return visit(&self);
        }
        let (early, late) = self.split(0.5);
        early.with_mild_weights(visit);
        late.with_mild_weights(visit);
    }

    /// Evaluates by de Casteljau's scheme, relative to the nearer end.
    pub fn jet(&self, t: f64) -> Jet {
        if let ([a, b, c, d], true) = (self.polygon(), self.is_polynomial()) {
            return Jet::of_cubic([a, b, c, d].map(|control| control.point), t);
        }
        let (degree, origin) = (self.degree(), if t < 0.5 { self.start() } else { self.end() });
        let mut c = self.seen_from(origin).polygon;
        for size in (3..=degree).rev() {
            (0..size).for_each(|i| c[i] = c[i].blend(c[i + 1], t));
        }
        let [early, late] = if degree == 1 { [c[0], c[1]] } else { [c[0].blend(c[1], t), c[1].blend(c[2], t)] };
        let here = early.blend(late, t);
        let n = degree as f64;
        let velocity = (late.point - early.point) * (n * (early.weight / here.weight) * (late.weight / here.weight));
        let pull = |c: Weighted| (c.point - here.point) * (c.weight / here.weight);
        let bend = if degree == 1 { Vector::zeros() } else { pull(c[0]) - pull(c[1]) * 2.0 + pull(c[2]) };
        let acceleration = bend * (n * (n - 1.0)) - velocity * (2.0 * n * (late.weight - early.weight) / here.weight);
        Jet { point: origin + here.point.coords, velocity, acceleration }
    }

    /// The polynomials `[w·x, w·y, w]` relative to `origin`, with lengths in units of `unit` and the first weight 1.
    pub fn homogeneous(&self, origin: Point, unit: f64) -> [Bernstein; 3] {
        let weight = |c: &Weighted| c.weight / self.polygon[0].weight;
        let along = |axis: usize| self.polygon.iter().map(|c| (c.point - origin)[axis] / unit * weight(c)).collect();
        [along(0), along(1), self.polygon.iter().map(weight).collect()]
    }

    /// The velocity as polynomials, times a positive factor that brings their size near 1.
    pub fn hodograph(&self) -> [Bernstein; 2] {
        let [x, y, w] = self.homogeneous(self.start(), self.loose_bounds().diagonal().max(f64::MIN_POSITIVE));
        if self.is_polynomial() {
            return [x.derivative(), y.derivative()];
        }
        [x, y].map(|c| &c.derivative() * &w - &c * &w.derivative())
    }

    /// Reports the parameters inside the segment where x or y turns back: those of x first.
    pub fn extremes(&self, found: &mut impl FnMut(f64)) {
        for component in self.hodograph() {
            component.sign_changes(16.0 * f64::EPSILON, found);
        }
    }
}
