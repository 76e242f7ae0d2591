//! Certifies a large region by sweeping only the surroundings of its few dirty edges.

use super::certify::Uncertified;
use crate::brep::{Loop, Region};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::input::{Input, Joints};
use crate::math::vicinity::Vicinity;
use crate::monotone::DirectedPiece;
use crate::noding::sweep::{EdgeId, Embedding, VertexId};
use crate::parallel;
use std::ops::Range;

/// With more than one edge in this many involved, feeding the whole region back costs little more.
const RARITY: usize = 8;

/// Whether the sweep would leave the dirty edges, and all that is near them, as they are. False may also mean that there
/// are too many to be worth asking.
pub(super) fn passes(candidate: &Uncertified, budget: &mut Budget) -> Result<bool> {
    let Uncertified { result: region, tolerance, drift, dirty, .. } = candidate;
    let curves = region.as_shape().curves();
    if *drift > tolerance.safe_move() || dirty.len() > curves.len() / RARITY || has_flipped_loop(region, dirty) {
        return Ok(false);
    }
    let Some(nearby) = surroundings(curves, dirty, 2.0 * tolerance.merge()) else { return Ok(false) };
    let input = Input::of_list(&nearby, Joints::AsDrawn, budget)?;
    let Embedding { graph, stars, .. } = Embedding::of(&input, *tolerance, None, budget)?;
    if graph.statistics.passes > 1 || graph.statistics.splittings > 0 || graph.edge_drift > tolerance.speck() {
        return Ok(false);
    }
    // Every curve must come through whole: from its own end, by mere cuts, to its own end.
    let mut whole_ends = 0;
    for (id, vertex) in VertexId::all(graph.vertices.len()).zip(&graph.vertices) {
        let inwards = |&edge: &EdgeId| {
            if graph.edges[edge].ends[1] == id { graph.edges[edge].lead } else { graph.edges[edge].lead.reversed() }
        };
        let ends_here = |piece: DirectedPiece| {
            let curve = graph.pieces.curve_of(piece.piece);
            vertex.passes(piece, None, graph.pieces, tolerance)
                && vertex.point == if piece.forward { curve.end() } else { curve.start() }
        };
        match stars.around(id) {
            star if star.iter().map(inwards).all(ends_here) => whole_ends += star.len(),
            [a, b] if vertex.passes(inwards(a), Some(inwards(b).reversed()), graph.pieces, tolerance) => {}
            _ => return Ok(false),
        }
    }
    Ok(whole_ends == 2 * nearby.len())
}

/// Whether moving the ends of its edges has turned a thin loop inside out.
fn has_flipped_loop(region: &Region, dirty: &[usize]) -> bool {
    // Its vertices stay where they were, so it takes most of its edges to do that.
    let before = |edge: usize| dirty.partition_point(|&other| other < edge);
    let moved = |ring: Loop| {
        let edges = region.as_shape().contour_range(ring.index());
        before(edges.end) - before(edges.start)
    };
    let is_at_risk = |ring: Loop| RARITY * moved(ring) >= ring.curves().len();
    region
        .faces()
        .any(|face| face.loops().any(|ring| is_at_risk(ring) && (ring.signed_area() > 0.0) != (ring == face.outer())))
}

/// The curves whose boxes come within `margin` of a dirty one's, unless they are many.
fn surroundings(curves: &[Curve], dirty: &[usize], margin: f64) -> Option<Vec<Curve>> {
    let (vicinity, mut nearby) = (Vicinity::new(dirty.iter().map(|&edge| curves[edge].bounds()), margin), Vec::new());
    let find = |part: Range<usize>| {
        let mut is_near = vicinity.tester();
        curves[part].iter().filter(|curve| is_near(curve.loose_bounds())).cloned().collect::<Vec<_>>()
    };
    let gather = |mut found: Vec<Curve>, _| {
        nearby.append(&mut found);
        if nearby.len() <= curves.len() / RARITY { Ok(()) } else { Err(()) }
    };
    parallel::in_order(curves.len(), curves.len(), find, gather).ok().map(|()| nearby)
}
