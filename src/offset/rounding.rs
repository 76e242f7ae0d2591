//! Offsets that cancel, which round corners and give the curves between them back as they were.

use super::Offsetter;
use super::derived::Stage;
use super::operand::Operand;
use crate::brep::{Edge, Region, Source};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::extract::certify::Uncertified;
use crate::extract::convert::finish;
use crate::math::distance;
use crate::math::tolerance::Tolerance;
use crate::shape::Shape;

impl Offsetter<'_> {
    /// The finished region after offsets by each of some `distances` in turn, whose sum is zero.
    pub fn there_and_back(&self, mut stage: Stage, distances: &[f64], budget: &mut Budget) -> Result<Region> {
        for (index, &distance) in distances.iter().enumerate() {
            let keep_vertices = self.options.keep_vertices || index + 1 < distances.len();
            stage = self.in_steps(Operand::of_region(&stage), distance, budget, |operand, distance, budget| {
                let raw = self.raw_curves(&operand, distance, budget)?;
                let mut next = raw.raw().stage(keep_vertices, budget)?;
                self.trace_back(&mut next.region, &raw, &operand);
                Ok(next)
            })?;
        }
        let (region, tolerance) = (restored(&stage.region, self.shape, &self.tolerance), self.tolerance);
        let original = |source: &Source| Some(self.shape.source_curve(source.contour, source.curve));
        finish(Uncertified::all_dirty(region, tolerance, stage.drift), &original, self.options, budget)
    }
}

/// Puts each free-form curve of the shape in the place of the fitted cubics as which its offsets have come back to it.
fn restored(region: &Region, shape: &Shape, tolerance: &Tolerance) -> Region {
    let original = |source: &Source| shape.source_curve(source.contour, source.curve);
    let stretch = |edge: Edge| match *edge.sources() {
        [source] if is_fit_of(edge.curve(), original(&source), source.range, tolerance.asked / 2.0) => Some(source),
        _ => None,
    };
    let goes_on = |before: &(Edge, Option<Source>), after: &(Edge, Option<Source>)| {
        before.1.zip(after.1).is_some_and(|(a, b)| {
            let steps = [a.range[1] - a.range[0], b.range[1] - b.range[0]];
            (a.contour, a.curve) == (b.contour, b.curve)
                && steps[0] * steps[1] > 0.0
                && (b.range[0] - a.range[1]).abs() < steps[0].abs().min(steps[1].abs()) / 2.0
        })
    };
    region.rebuilt(|builder, ring| {
        let mut edges: Vec<_> = ring.edges().map(|edge| (edge, stretch(edge))).collect();
        let start = (0..edges.len()).find(|&i| !goes_on(&edges[(i + edges.len() - 1) % edges.len()], &edges[i]));
        edges.rotate_left(start.unwrap_or(0));
        for run in edges.chunk_by(goes_on) {
            let ((first, from), (last, to)) = (run[0], run[run.len() - 1]);
            let radius = first.start().radius();
            if let Some((from, to)) = from.zip(to) {
                let source = Source { range: [from.range[0], to.range[1]], ..from };
                let ends = [first.curve().start(), last.curve().end()];
                builder.edge(original(&source).tidy_part(source.range, ends, Some(tolerance)), radius, true, [source]);
            } else {
                builder.edge(first.curve().clone(), radius, true, first.sources().iter().copied());
            }
        }
    })
}

/// Whether an edge stands for a range of a curve that has no exact offset, and is within `slack` of that.
fn is_fit_of(edge: &Curve, curve: &Curve, range: [f64; 2], slack: f64) -> bool {
    if matches!(curve, Curve::Line(_) | Curve::Arc(_)) || matches!(edge, Curve::Arc(_)) || range[0] == range[1] {
        return false;
    }
    let ends = range.map(|t| curve.point_at(t));
    distance(ends[0], edge.start()).max(distance(ends[1], edge.end())) <= slack
        && curve.part(range, ends).nearest(edge.point_at(0.5)).distance <= slack
}
