//! Certifies a large result by sweeping only the surroundings of its few doubtful edges.

use super::input::Input;
use crate::brep::{Loop, Region};
use crate::curve::Curve;
use crate::error::Result;
use crate::math::Bounds;
use crate::math::tolerance::Tolerance;
use crate::monotone::Strand;
use crate::sweep::{EdgeId, VertexId, Watch};
use crate::topology::Topology;
use static_aabb2d_index::StaticAABB2DIndexBuilder;

/// With more than one edge in this many involved, feeding the whole result back costs little more.
pub(super) const RARITY: usize = 8;

/// Whether the sweep would leave the `doubtful` edges, and all that is near them, as they are.
/// False may also mean that there are too many to be worth asking.
pub(super) fn passes(
    region: &Region,
    doubtful: &[usize],
    tolerance: Tolerance,
    drift: f64,
    watch: &mut Watch,
) -> Result<bool> {
    let curves = region.as_shape().curves();
    // A longer move could carry an edge right over a thin island, which no look at contacts would show.
    if drift > 2.5 * tolerance.band || doubtful.len() > curves.len() / RARITY || has_flipped_loop(region, doubtful) {
        return Ok(false);
    }
    let Some(nearby) = surroundings(curves, doubtful, 2.0 * tolerance.merge()) else { return Ok(false) };
    let input = Input::of_edges(&nearby, watch)?;
    let topology = Topology::new(input.graph_as_drawn(tolerance), watch)?;
    let (graph, rings) = (&topology.graph, &topology.rings);
    if graph.counts.passes > 1 || graph.counts.splittings > 0 || graph.bend > tolerance.speck() {
        return Ok(false);
    }
    // Every curve must come through whole: from its own end, by plain cuts, to its own end.
    let mut whole_ends = 0;
    for vertex in VertexId::all(graph.vertices.len()) {
        let inwards = |&id: &EdgeId| {
            if graph.edges[id].ends[1] == vertex { graph.edges[id].lead } else { graph.edges[id].lead.reversed() }
        };
        let ends_here = |strand: Strand| {
            let curve = graph.pieces.curve_of(strand.piece);
            graph.leads_to(strand, None, vertex)
                && graph.vertices[vertex].point == if strand.forward { curve.end() } else { curve.start() }
        };
        match rings.around(vertex) {
            ring if ring.iter().map(inwards).all(ends_here) => whole_ends += ring.len(),
            [a, b] if graph.leads_to(inwards(a), Some(inwards(b).reversed()), vertex) => {}
            _ => return Ok(false),
        }
    }
    Ok(whole_ends == 2 * nearby.len())
}

/// Whether moving the ends of its edges has turned a thin loop inside out. `doubtful` is in rising order.
fn has_flipped_loop(region: &Region, doubtful: &[usize]) -> bool {
    // Its vertices stay where they were, so it takes most of its edges to do that.
    let before = |edge: usize| doubtful.partition_point(|&other| other < edge);
    let moved = |ring: Loop| {
        let edges = region.as_shape().contour_range(ring.index());
        before(edges.end) - before(edges.start)
    };
    let is_at_risk = |ring: Loop| RARITY * moved(ring) >= ring.curves().len();
    region
        .faces()
        .any(|face| face.loops().any(|ring| is_at_risk(ring) && (ring.signed_area() > 0.0) != (ring == face.outer())))
}

/// The curves whose boxes come within `margin` of a doubtful one's, unless they are many.
fn surroundings(curves: &[Curve], doubtful: &[usize], margin: f64) -> Option<Vec<Curve>> {
    let (most, mut is_near) = (curves.len() / RARITY, near(doubtful.iter().map(|&edge| &curves[edge]), margin));
    let nearby: Vec<Curve> = curves.iter().filter(|curve| is_near(curve)).take(most + 1).cloned().collect();
    (nearby.len() <= most).then_some(nearby)
}

/// A test of whether a curve's box comes within `margin` of the box of one of these.
pub(super) fn near<'a, I: ExactSizeIterator<Item = &'a Curve>>(
    curves: I,
    margin: f64,
) -> impl FnMut(&Curve) -> bool + use<I> {
    let sides =
        |hull: Bounds, pad: f64| [hull.min().x - pad, hull.min().y - pad, hull.max().x + pad, hull.max().y + pad];
    let mut builder = StaticAABB2DIndexBuilder::new(curves.len());
    for [left, bottom, right, top] in curves.map(|curve| sides(curve.bounds(), margin)) {
        builder.add(left, bottom, right, top);
    }
    let (index, mut stack) = (builder.build().ok(), Vec::new());
    move |curve| {
        let [left, bottom, right, top] = sides(curve.hull(), 0.0);
        index
            .as_ref()
            .is_none_or(|index| index.query_iter_with_stack(left, bottom, right, top, &mut stack).next().is_some())
    }
}
