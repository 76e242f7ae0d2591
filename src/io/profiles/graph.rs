//! Makes a graph of curves: ends that meet become one node, on the same bits, and doubled curves become one edge.

use super::{DrawnEdge, StepCounter};
use crate::curve::Curve;
use crate::error::Result;
use crate::math::box_index::BoxIndex;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, bits, distance, distance_to_chord, lerp};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Finding the nearest point of a curve costs about this many simple steps.
pub(super) const NEAREST_STEPS: usize = 50;

pub(super) struct EdgeGraph {
    pub edges: Vec<DrawnEdge>,
    /// The nodes at the start and the end of each edge.
    pub ends: Vec<[usize; 2]>,
    pub nodes: usize,
}

/// The distinct end points, and which of them each edge has. Those of lines come first, so that snapping prefers them:
/// a file states them, where those of an arc are computed.
pub(super) fn distinct_ends(edges: &[DrawnEdge]) -> (Vec<Point>, Vec<[usize; 2]>) {
    let (mut points, mut known, mut ends) = (Vec::new(), FxHashMap::default(), vec![[0; 2]; edges.len()]);
    for lines in [true, false] {
        for (edge, ends) in edges.iter().zip(&mut ends) {
            if matches!(edge.curve, Curve::Line(_)) == lines {
                *ends = [edge.curve.start(), edge.curve.end()].map(|point| {
                    *known.entry(bits(point)).or_insert_with(|| {
                        points.push(point);
                        points.len() - 1
                    })
                });
            }
        }
    }
    (points, ends)
}

/// Moves ends within `radius` of each other onto one of them, and keeps one of each set of doubled curves.
pub(super) fn join(edges: Vec<DrawnEdge>, radius: f64, counter: &mut StepCounter) -> Result<EdgeGraph> {
    let (points, ends) = distinct_ends(&edges);
    let mut representatives: Vec<usize> = (0..points.len()).collect();
    if radius > 0.0 {
        let index = BoxIndex::new(points.iter().copied().map(Bounds::at));
        for (first, &point) in points.iter().enumerate() {
            // A point that has moved draws no others after it, or a run of tiny curves would creep into one point.
            for other in
                if representatives[first] == first { index.near(Bounds::at(point), radius) } else { Vec::new() }
            {
                if other > first && representatives[other] == other && distance(point, points[other]) <= radius {
                    representatives[other] = first;
                }
            }
        }
    }
    let mut graph = EdgeGraph { edges: Vec::new(), ends: Vec::new(), nodes: points.len() };
    let mut between: FxHashMap<[usize; 2], SmallVec<[usize; 1]>> = FxHashMap::default();
    for (mut edge, old) in edges.into_iter().zip(ends) {
        let ends = old.map(|end| representatives[end]);
        if ends[0] == ends[1] && edge.curve.loose_bounds().diagonal() <= 4.0 * radius {
            continue;
        }
        if ends != old {
            edge.curve = with_ends(&edge.curve, ends.map(|end| points[end]))?;
        }
        let rivals = between.entry([ends[0].min(ends[1]), ends[0].max(ends[1])]).or_default();
        counter.spend(NEAREST_STEPS * rivals.len())?;
        if !rivals.iter().any(|&rival| is_double(&edge.curve, &graph.edges[rival].curve, radius)) {
            rivals.push(graph.edges.len());
            graph.edges.push(edge);
            graph.ends.push(ends);
        }
    }
    Ok(graph)
}

/// The curve with its ends moved. An ellipse is fitted to them, as programs differ on ends that are off it.
pub(super) fn with_ends(curve: &Curve, ends: [Point; 2]) -> Result<Curve> {
    let is_ellipse = matches!(curve, Curve::Ellipse(_));
    let tolerance = is_ellipse.then(|| Tolerance::new(None, Some(curve.loose_bounds()))).transpose()?;
    Ok(curve.tidy_part(curve.limits(), ends, tolerance.as_ref()))
}

/// Whether two curves between the same nodes are one curve drawn twice, by seven samples.
fn is_double(curve: &Curve, other: &Curve, radius: f64) -> bool {
    let ([first, last], slack) =
        (curve.limits(), 2.0 * radius + 64.0 * f64::EPSILON * curve.loose_bounds().largest_coordinate());
    (1..8).all(|i| other.nearest(curve.point_at(lerp(first, last, f64::from(i) / 8.0))).distance <= slack)
}

/// Cuts each curve where another ends on it. Curves that overlap in part become doubles that way.
pub(super) fn cut_at_ends(edges: Vec<DrawnEdge>, radius: f64, counter: &mut StepCounter) -> Result<Vec<DrawnEdge>> {
    let (points, _) = distinct_ends(&edges);
    let index = BoxIndex::new(points.iter().copied().map(Bounds::at));
    let mut parts = Vec::with_capacity(edges.len());
    for DrawnEdge { curve, owner } in edges {
        let near = index.near(curve.loose_bounds(), radius);
        counter.spend(near.len() * if matches!(curve, Curve::Line(_)) { 1 } else { NEAREST_STEPS })?;
        let is_inner = |&point: &Point| distance(point, curve.start()).min(distance(point, curve.end())) > radius;
        let may_touch = |&point: &Point| {
            !matches!(curve, Curve::Line(_)) || distance_to_chord(point, curve.start(), curve.end()) <= radius
        };
        let feet = near.into_iter().map(|i| points[i]).filter(may_touch).filter(is_inner).map(|it| curve.nearest(it));
        let mut cuts: Vec<_> = feet.filter(|foot| foot.distance <= radius).map(|it| (it.parameter, it.point)).collect();
        counter.spend(2 * NEAREST_STEPS * cuts.len())?;
        cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [first, last] = curve.limits();
        cuts.retain(|cut| cut.0 < last);
        let mut from = (first, curve.start());
        for to in cuts.into_iter().chain([(last, curve.end())]) {
            if to.0 > from.0 {
                parts.push(DrawnEdge { curve: curve.part([from.0, to.0], [from.1, to.1]), owner });
                from = to;
            }
        }
    }
    Ok(parts)
}
