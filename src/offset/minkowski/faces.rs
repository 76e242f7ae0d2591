//! Marks the material in the map of a culled convolution, where windings cannot be carried from face to face.
//!
//! The whole boundary of the sum is among the curves, so each face is all inside the sum or all outside. The winding is
//! least outside, so a face that is outside has the higher winding beyond each of its edges. The few faces for which
//! that holds are tested at one point.

use crate::budget::Budget;
use crate::error::Result;
use crate::math::solve::bracketed;
use crate::math::{Point, distance, precedes};
use crate::monotone::MonotoneArc;
use crate::planar::{HalfEdge, PlanarMap};

/// A face is tested unless it has the higher winding along more than this fraction of its boundary. Any such edge should
/// settle it, but in a crowd repair can merge a buried curve into the boundary. With more, more faces are tested.
const TELLING_FRACTION: f64 = 1.0 / 8.0;

/// Fills the bounded faces outside the sum if `fills_outside`, and otherwise those inside it.
pub(super) fn fill(
    map: &mut PlanarMap,
    fills_outside: bool,
    is_outside: impl Fn(Point, &mut Budget) -> Result<bool>,
    budget: &mut Budget,
) -> Result<()> {
    let (faces, halves) = (map.faces(), HalfEdge::all(2 * map.chains.len()));
    let face_of = |half: HalfEdge| faces.of_half[half] as usize;
    // For each face, the length of its boundary, and of the part where it has the higher winding.
    let mut lengths = vec![[0.0; 2]; faces.count];
    for half in halves.clone().filter(|&half| face_of(half) != face_of(half.twin())) {
        let rise: i32 = map.pieces(half).map(|directed| if directed.forward { 1 } else { -1 }).sum();
        let [from, to] = ends(map, half);
        lengths[face_of(half)][0] += distance(from, to);
        lengths[face_of(half)][1] += if rise > 0 { distance(from, to) } else { 0.0 };
    }
    let needs_test = |face: usize| face > 0 && lengths[face][1] <= TELLING_FRACTION * lengths[face][0];
    let mut tested: Vec<_> = halves.clone().filter(|&half| needs_test(face_of(half))).collect();
    tested.sort_by_key(|&half| face_of(half));
    let mut is_filled: Vec<_> = (0..faces.count).map(|face| face > 0 && !fills_outside).collect();
    for boundary in tested.chunk_by(|&a, &b| face_of(a) == face_of(b)) {
        let arcs = boundary.iter().map(|&half| arc(map, half)).collect();
        if let Some(point) = interior_point(arcs, map.tolerance.burial(), budget)? {
            is_filled[face_of(boundary[0])] = is_outside(point, budget)? == fills_outside;
        }
    }
    halves.for_each(|half| map.chains[half.chain()].is_filled[half.origin_end()] = is_filled[face_of(half)]);
    Ok(())
}

fn ends(map: &PlanarMap, half: HalfEdge) -> [Point; 2] {
    [half, half.twin()].map(|half| map.nodes[map.origin(half)].point)
}

/// The arc of a half-edge, and whether its face is above it.
fn arc<'a>(map: &PlanarMap<'a>, half: HalfEdge) -> (MonotoneArc<'a>, bool) {
    let (chain, [from, to]) = (&map.chains[half.chain()], ends(map, half));
    debug_assert_eq!(chain.pieces[0], chain.pieces[1], "the sweep makes chains of one piece");
    let (is_floor, support) = (precedes(from, to), map.input.pieces.support(chain.pieces[0]));
    let rightwards = if is_floor { half } else { half.twin() };
    let ([from, to], range) =
        (ends(map, rightwards), [rightwards, rightwards.twin()].map(|it| chain.range[it.origin_end()]));
    (MonotoneArc::new(from, to, support, range, &map.tolerance), is_floor)
}

/// A point of a face that is `enough` away from its boundary, or else the farthest that is found. The candidates lie
/// midway between a floor and a ceiling, on the vertical through the middle of an arc.
fn interior_point(mut arcs: Vec<(MonotoneArc, bool)>, enough: f64, budget: &mut Budget) -> Result<Option<Point>> {
    arcs.sort_by(|(a, _), (b, _)| (b.to.x - b.from.x).total_cmp(&(a.to.x - a.from.x)));
    let (mut clearance, mut best) = (0.0, None);
    for x in arcs.iter().map(|(arc, _)| arc.from.x.midpoint(arc.to.x)) {
        let spanning = arcs.iter().filter(|(arc, _)| arc.from.x <= x && x < arc.to.x);
        let mut cuts: Vec<_> = spanning.map(|(arc, is_floor)| (height(arc, x), *is_floor)).collect();
        cuts.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for pair in cuts.windows(2).filter(|pair| pair[0].1 && !pair[1].1) {
            budget.steps(arcs.len())?;
            let point = Point::new(x, pair[0].0.midpoint(pair[1].0));
            let room = arcs.iter().map(|(arc, _)| least_distance(arc, point)).fold(f64::INFINITY, f64::min);
            if room >= enough {
                return Ok(Some(point));
            } else if room > clearance {
                (clearance, best) = (room, Some(point));
            }
        }
    }
    Ok(best)
}

/// The y of an arc at an x within its range.
fn height(arc: &MonotoneArc, x: f64) -> f64 {
    let point = |along: f64| arc.point(along, arc.probe(along).across);
    point(bracketed(|along| point(along).x - x, 0.0, arc.length(), 0.0)).y
}

/// A lower bound on the distance of a point from an arc, and a good part of it.
fn least_distance(arc: &MonotoneArc, point: Point) -> f64 {
    let (along, across) = arc.frame(point);
    MonotoneArc::distance(across - arc.probe(along).across, 1.0).max(arc.bounds().distance_to(point))
}
