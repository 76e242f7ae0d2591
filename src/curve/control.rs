//! Control points with weights, as Bézier and NURBS curves share them.

use super::segment::Barycentric;
use crate::error::{ErrorKind, Result, finite};
use crate::limits::{MAX_DEGREE, MAX_WEIGHT_RATIO};
use crate::math::affine::Affine;
use crate::math::{Point, checked, distance};
use smallvec::SmallVec;

/// A control point and its weight. The point is not multiplied by the weight, so that ends keep their bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weighted {
    pub point: Point,
    pub weight: f64,
}

pub(super) type Polygon = SmallVec<[Weighted; 4]>;

impl Weighted {
    pub(super) fn unweighted(point: Point) -> Self {
        Self { point, weight: 1.0 }
    }

    /// One step of de Casteljau's or de Boor's scheme.
    #[inline]
    pub(super) fn blend(self, other: Self, t: f64) -> Self {
        self.blend_at(other, Barycentric::of(t))
    }

    #[inline]
    pub(super) fn blend_at(self, other: Self, Barycentric { t, rest }: Barycentric) -> Self {
        let (weight, t, rest) = if self.weight == other.weight {
            (self.weight, t, rest)
        } else {
            let weight = self.weight * rest + other.weight * t;
            (weight, other.weight * t / weight, self.weight * rest / weight)
        };
        let step = other.point - self.point;
        Self { point: if t < rest { self.point + step * t } else { other.point - step * rest }, weight }
    }
}

/// The control points of a whole curve.
#[derive(Debug, PartialEq)]
pub(super) struct Control {
    pub points: SmallVec<[Point; 4]>,
    pub weights: Option<Box<[f64]>>,
}

/// One copy of the slice is quicker than the derived `clone`, which goes point by point.
impl Clone for Control {
    #[inline]
    fn clone(&self) -> Self {
        Self { points: SmallVec::from_slice(&self.points), weights: self.weights.clone() }
    }
}

pub(super) fn check_degree(degree: usize) -> Result<()> {
    if (1..=MAX_DEGREE).contains(&degree) { Ok(()) } else { Err(ErrorKind::BadDegree { degree }.into()) }
}

impl Control {
    pub fn new(points: impl IntoIterator<Item: Into<Point>>, weights: Option<Box<[f64]>>) -> Result<Self> {
        let points: SmallVec<_> = points.into_iter().map(checked).collect::<Result<_>>()?;
        if let Some(weights) = &weights {
            check_weights(weights, points.len())?;
        }
        Ok(Self { points, weights })
    }

    /// The control points for a part of this curve: `polygon`, moved so that it runs between `ends`. Every point takes
    /// a fraction of the move, by its place along the polygon: moving only the ends would put a hook on a short handle.
    #[inline]
    pub fn derived(&self, polygon: &[Weighted], ends: [Point; 2]) -> Self {
        let mut points: SmallVec<[Point; 4]> = polygon.iter().map(|c| c.point).collect();
        let last = points.len() - 1;
        if [points[0], points[last]] != ends {
            let moves = [ends[0] - points[0], ends[1] - points[last]];
            let side = |i: usize| distance(polygon[i - 1].point, polygon[i].point);
            let (total, mut walked) = ((1..=last).map(side).sum::<f64>().max(f64::MIN_POSITIVE), 0.0);
            for i in 1..last {
                walked += side(i);
                points[i] += moves[0].lerp(&moves[1], walked / total);
            }
            [points[0], points[last]] = ends;
        }
        Self { points, weights: self.weights.as_ref().map(|_| polygon.iter().map(|c| c.weight).collect()) }
    }

    pub fn polygon(&self, indices: std::ops::Range<usize>) -> Polygon {
        let weight = |i: usize| self.weights.as_ref().map_or(1.0, |weights| weights[i]);
        indices.map(|i| Weighted { point: self.points[i], weight: weight(i) }).collect()
    }

    pub fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        reversed.points.reverse();
        reversed.weights.iter_mut().for_each(|weights| weights.reverse());
        reversed
    }

    pub fn mapped(&self, map: &Affine) -> Result<Self> {
        let points = self.points.iter().map(|&p| checked(map.point(p))).collect::<Result<_>>()?;
        Ok(Self { points, weights: self.weights.clone() })
    }
}

fn check_weights(weights: &[f64], points: usize) -> Result<()> {
    let refuse = |reason: String| Err(ErrorKind::BadWeights { reason }.into());
    if weights.len() != points {
        return refuse(format!("there are {} for {points} points", weights.len()));
    }
    let (mut least, mut most) = (f64::INFINITY, 0.0_f64);
    for (i, &weight) in weights.iter().enumerate() {
        if !(1e-100..=1e100).contains(&finite(weight, "a weight")?) {
            return refuse(format!("weight {i} is {weight:e}, and must be positive: from 1e-100 to 1e100"));
        }
        (least, most) = (least.min(weight), most.max(weight));
    }
    // The slack lets a part of a curve at the limit pass despite rounding.
    if most > least * MAX_WEIGHT_RATIO * (1.0 + 1e-9) {
        return refuse(format!("the largest is more than {MAX_WEIGHT_RATIO:e} times the smallest"));
    }
    Ok(())
}
