//! Makes a graph of curves whose ends meet.

use super::{Effort, Stroke};
use crate::curve::Curve;
use crate::error::Result;
use crate::math::box_index::BoxIndex;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, bits, distance, distance_to_chord, lerp};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Finding the nearest point of a curve costs about this many plain steps.
const NEAREST_STEPS: usize = 50;

pub(super) struct Graph {
    pub strokes: Vec<Stroke>,
    /// The joints at the start and the end of each stroke.
    pub ends: Vec<[usize; 2]>,
    pub joints: usize,
}

/// The distinct end points, and which of them each stroke has. Those of lines come first: a file states them,
/// where those of an arc are computed.
pub(super) fn distinct_ends(strokes: &[Stroke]) -> (Vec<Point>, Vec<[usize; 2]>) {
    let (mut points, mut known, mut ends) = (Vec::new(), FxHashMap::default(), vec![[0; 2]; strokes.len()]);
    for lines in [true, false] {
        for (stroke, ends) in strokes.iter().zip(&mut ends) {
            if matches!(stroke.curve, Curve::Line(_)) == lines {
                *ends = [stroke.curve.start(), stroke.curve.end()].map(|point| {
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

/// Moves ends within `reach` of each other onto one of them, and keeps one of each set of doubled curves.
pub(super) fn join(strokes: Vec<Stroke>, reach: f64, effort: &mut Effort) -> Result<Graph> {
    let (points, ends) = distinct_ends(&strokes);
    let mut hosts: Vec<usize> = (0..points.len()).collect();
    if reach > 0.0 {
        let index = BoxIndex::new(points.iter().copied().map(Bounds::at));
        for (host, &point) in points.iter().enumerate() {
            // A guest takes no guests of its own, or a run of tiny curves would creep into one point.
            for guest in if hosts[host] == host { index.near(Bounds::at(point), reach) } else { Vec::new() } {
                if guest > host && hosts[guest] == guest && distance(point, points[guest]) <= reach {
                    hosts[guest] = host;
                }
            }
        }
    }
    let mut graph = Graph { strokes: Vec::new(), ends: Vec::new(), joints: points.len() };
    let mut between: FxHashMap<[usize; 2], SmallVec<[usize; 1]>> = FxHashMap::default();
    for (mut stroke, old) in strokes.into_iter().zip(ends) {
        let ends = old.map(|end| hosts[end]);
        if ends[0] == ends[1] && stroke.curve.loose_bounds().diagonal() <= 4.0 * reach {
            continue;
        }
        if ends != old {
            stroke.curve = with_ends(&stroke.curve, ends.map(|end| points[end]))?;
        }
        let rivals = between.entry([ends[0].min(ends[1]), ends[0].max(ends[1])]).or_default();
        effort.spend(NEAREST_STEPS * rivals.len())?;
        if !rivals.iter().any(|&rival| is_double(&stroke.curve, &graph.strokes[rival].curve, reach)) {
            rivals.push(graph.strokes.len());
            graph.strokes.push(stroke);
            graph.ends.push(ends);
        }
    }
    Ok(graph)
}

/// An ellipse is fitted to its new ends, since other programs differ in what they make of a miss.
fn with_ends(curve: &Curve, ends: [Point; 2]) -> Result<Curve> {
    let is_ellipse = matches!(curve, Curve::Ellipse(_));
    let tolerance = is_ellipse.then(|| Tolerance::new(None, Some(curve.loose_bounds()))).transpose()?;
    Ok(curve.tidy_part(curve.limits(), ends, tolerance.as_ref()))
}

/// Of two curves between the same joints.
fn is_double(curve: &Curve, other: &Curve, reach: f64) -> bool {
    let ([first, last], slack) =
        (curve.limits(), 2.0 * reach + 64.0 * f64::EPSILON * curve.loose_bounds().largest_coordinate());
    (1..8).all(|i| other.nearest(curve.point_at(lerp(first, last, f64::from(i) / 8.0))).distance <= slack)
}

/// Cuts each curve where another ends on it. Curves that overlap in part become doubles that way.
pub(super) fn cut_at_ends(strokes: Vec<Stroke>, reach: f64, effort: &mut Effort) -> Result<Vec<Stroke>> {
    let (points, _) = distinct_ends(&strokes);
    let index = BoxIndex::new(points.iter().copied().map(Bounds::at));
    let mut parts = Vec::with_capacity(strokes.len());
    for Stroke { curve, owner } in strokes {
        let near = index.near(curve.loose_bounds(), reach);
        effort.spend(near.len() * if matches!(curve, Curve::Line(_)) { 1 } else { NEAREST_STEPS })?;
        let is_inner = |&point: &Point| distance(point, curve.start()).min(distance(point, curve.end())) > reach;
        let may_touch = |&point: &Point| {
            !matches!(curve, Curve::Line(_)) || distance_to_chord(point, curve.start(), curve.end()) <= reach
        };
        let feet = near.into_iter().map(|i| points[i]).filter(may_touch).filter(is_inner).map(|it| curve.nearest(it));
        let mut cuts: Vec<_> = feet.filter(|foot| foot.distance <= reach).map(|it| (it.parameter, it.point)).collect();
        effort.spend(2 * NEAREST_STEPS * cuts.len())?;
        cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [first, last] = curve.limits();
        cuts.retain(|cut| cut.0 < last);
        let mut from = (first, curve.start());
        for to in cuts.into_iter().chain([(last, curve.end())]) {
            if to.0 > from.0 {
                parts.push(Stroke { curve: curve.part([from.0, to.0], [from.1, to.1]), owner });
                from = to;
            }
        }
    }
    Ok(parts)
}
