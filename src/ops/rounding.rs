//! Rounds corners by offsets that cancel.

use super::offset::Offsetter;
use crate::brep::{Edge, Region, Source};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::{Result, positive};
use crate::extract::assemble::Assembly;
use crate::extract::convert::finish;
use crate::math::distance;
use crate::math::tolerance::Tolerance;
use crate::offset::Join;
use crate::offset::derived::Stage;
use crate::options::Options;
use crate::shape::Shape;

/// Which corners [`round_corners`] rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Corners {
    /// Those that point out of the material. Parts no wider than twice the radius go.
    Outside,
    /// Those that point into it, as a round cutter leaves them. Gaps no wider than twice the radius close.
    Inside,
    /// The outside ones, and then the inside ones.
    Both,
}

/// Rounds corners to `radius` by shrinking and growing: the result is what a disc of that radius can reach. Between the
/// new arcs, the curves keep their kinds.
///
/// ```
/// use curvesweep::{Corners, Options, Shape, round_corners};
/// let rounded = round_corners(Shape::rectangle([0.0, 0.0], [8.0, 5.0])?, 1.0, Corners::Outside, &Options::new())?;
/// assert!((rounded.area() - (36.0 + std::f64::consts::PI)).abs() < 1e-12);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn round_corners(shape: impl AsRef<Shape>, radius: f64, corners: Corners, options: &Options) -> Result<Region> {
    let (radius, budget) = (positive(radius, "the radius")?, &mut Budget::new(&options.limits));
    let shape = shape.as_ref();
    let (offsetter, mut stage) = Offsetter::new(shape, radius, Join::Round, options, budget)?;
    let (steps, last): (&[f64], _) = match corners {
        Corners::Outside => (&[-1.0], 1.0),
        Corners::Inside => (&[1.0], -1.0),
        Corners::Both => (&[-1.0, 2.0], -1.0),
    };
    for step in steps {
        stage = offsetter.in_steps(&stage, step * radius, budget, |raw, budget| raw.stage(true, budget))?;
    }
    let Stage { region, drift, .. } =
        offsetter.in_steps(&stage, last * radius, budget, |raw, budget| raw.stage(options.keep_vertices, budget))?;
    let (region, tolerance) = (restored(&region, shape, &offsetter.tolerance), offsetter.tolerance);
    let doubtful = (0..region.edges().len()).collect();
    let original = |source: &Source| Some(shape.source_curve(source.contour, source.curve));
    finish(Assembly { region, tolerance, drift, bend: 0.0, doubtful }, &original, options, budget)
}

/// Offsets of a free-form curve come back to it as a chain of fitted cubics. This puts the curve in their place.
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

/// Whether an edge stands for a range of a curve that has no exact offset, and is within `reach` of that.
fn is_fit_of(edge: &Curve, curve: &Curve, range: [f64; 2], reach: f64) -> bool {
    if matches!(curve, Curve::Line(_) | Curve::Arc(_)) || matches!(edge, Curve::Arc(_)) || range[0] == range[1] {
        return false;
    }
    let ends = range.map(|t| curve.point_at(t));
    distance(ends[0], edge.start()).max(distance(ends[1], edge.end())) <= reach
        && curve.part(range, ends).nearest(edge.point_at(0.5)).distance <= reach
}
