//! One convex part of an implicit curve, placed in the plane.

use super::control::Weighted;
use super::{BezierSegment, ParameterMap};
use crate::algebraic::Trace;
use crate::math::affine::Affine;
use crate::math::solve::bracketed;
use crate::math::{Point, Vector, lerp};
use smallvec::SmallVec;
use std::sync::Arc;

/// The affine image of a trace, sheared slightly so that it runs exactly between two points. A shear keeps it convex.
#[derive(Clone, Debug)]
pub(crate) struct PlacedTrace {
    pub ends: [Point; 2],
    /// The range of the whole curve's parameter that it covers.
    pub range: [f64; 2],
    pub(super) trace: Arc<Trace>,
    map: Affine,
    shear: Vector,
}

impl PlacedTrace {
    pub(super) fn new(trace: Arc<Trace>, map: Affine, ends: [Point; 2], range: [f64; 2]) -> Self {
        Self { shear: ends[1] - ends[0] - map.vector(trace.offset()), ends, range, trace, map }
    }

    /// The offset from the start and its first two derivatives, at a parameter from 0 to 1.
    #[inline]
    pub fn evaluate(&self, t: f64) -> [Vector; 3] {
        let [offset, velocity, acceleration] = self.trace.motion(t).map(|v| self.map.vector(v));
        [offset + self.shear * t, velocity + self.shear, acceleration]
    }

    /// The rising parameters where x or y turns back by more than rounding. A trace turns by less than a half turn, so
    /// each does so once at most.
    pub fn extremes(&self) -> SmallVec<[f64; 2]> {
        let (chord, [leaving, arriving]) = (self.ends[1] - self.ends[0], [0.0, 1.0].map(|t| self.evaluate(t)[1]));
        let rounding = 4.0 * f64::EPSILON * self.ends[0].coords.amax().max(self.ends[1].coords.amax());
        let turn = |axis: usize| {
            let t = bracketed(|t| self.evaluate(t)[1][axis], 0.0, 1.0, 0.0);
            let offset = self.evaluate(t)[0][axis];
            (offset.abs().min((offset - chord[axis]).abs()) > rounding).then_some(t)
        };
        let turns_back = |&axis: &usize| {
            leaving[axis].min(arriving[axis]) < -rounding && leaving[axis].max(arriving[axis]) > rounding
        };
        let mut cuts: SmallVec<[f64; 2]> = (0..2).filter(turns_back).filter_map(turn).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        cuts
    }

    pub(super) fn segments(&self, visit: &mut impl FnMut(BezierSegment)) {
        let across = self.map.vector(self.trace.across);
        let point = |(t, offset): (f64, Vector)| {
            if t == 1.0 { self.ends[1] } else { self.ends[0] + (self.map.vector(offset) + self.shear * t) }
        };
        for (patch, stops) in self.trace.patches() {
            let ([from, to], heights) = ([stops[0], stops[1]].map(point), patch.heights());
            let degree = heights.len() - 1;
            let inner = (1..degree).map(|i| from + ((to - from) * (i as f64 / degree as f64) + across * heights[i]));
            let [first, last] = [stops[0].0, stops[1].0].map(|t| lerp(self.range[0], self.range[1], t));
            let polygon = [from].into_iter().chain(inner).chain([to]).map(Weighted::unweighted).collect();
            visit(BezierSegment::new(polygon, ParameterMap::even(first, last)));
        }
    }
}
