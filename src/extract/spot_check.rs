//! Certifies a large result by sweeping only the surroundings of its few doubtful edges.

use crate::brep::{Loop, Region};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::monotone::DirectedPiece;
use crate::noding::sweep::{EdgeId, VertexId};
use crate::parallel;
use crate::planar::Topology;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};
use std::ops::Range;

/// With more than one edge in this many involved, feeding the whole result back costs little more.
pub(crate) const RARITY: usize = 8;

/// Whether the sweep would leave the `doubtful` edges, and all that is near them, as they are.
/// False may also mean that there are too many to be worth asking.
pub(crate) fn passes(
    region: &Region,
    doubtful: &[usize],
    tolerance: Tolerance,
    drift: f64,
    budget: &mut Budget,
) -> Result<bool> {
    let curves = region.as_shape().curves();
    // A longer move could carry an edge right over a thin island, which no look at contacts would show.
    if drift > 2.5 * tolerance.band || doubtful.len() > curves.len() / RARITY || has_flipped_loop(region, doubtful) {
        return Ok(false);
    }
    let Some(nearby) = surroundings(curves, doubtful, 2.0 * tolerance.merge()) else { return Ok(false) };
    let input = Input::of_edges(&nearby, budget)?;
    let topology = Topology::new(input.graph_as_drawn(tolerance), budget)?;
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
        let ends_here = |directed: DirectedPiece| {
            let curve = graph.pieces.curve_of(directed.piece);
            graph.leads_to(directed, None, vertex)
                && graph.vertices[vertex].point == if directed.forward { curve.end() } else { curve.start() }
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
    let (vicinity, mut nearby) = (Vicinity::of(doubtful.iter().map(|&edge| &curves[edge]), margin), Vec::new());
    let find = |part: Range<usize>| vicinity.filter(&curves[part]).cloned().collect::<Vec<_>>();
    let gather = |mut found: Vec<Curve>, _| {
        nearby.append(&mut found);
        if nearby.len() <= curves.len() / RARITY { Ok(()) } else { Err(()) }
    };
    parallel::in_order(curves.len(), curves.len(), find, gather).ok().map(|()| nearby)
}

/// The boxes of some curves, grown by a margin.
pub(crate) struct Vicinity(Option<StaticAABB2DIndex<f64>>);

impl Vicinity {
    pub fn of<'a>(curves: impl ExactSizeIterator<Item = &'a Curve>, margin: f64) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(curves.len());
        for bounds in curves.map(|curve| curve.bounds().grown(margin)) {
            builder.add(bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y);
        }
        Self(builder.build().ok())
    }

    /// The curves that may reach into it.
    pub fn filter<'a>(&self, curves: &'a [Curve]) -> impl Iterator<Item = &'a Curve> {
        let mut stack = Vec::new();
        curves.iter().filter(move |curve| {
            let hull = curve.loose_bounds();
            let (min, max) = (hull.min(), hull.max());
            self.0.as_ref().is_none_or(|index| {
                index.query_iter_with_stack(min.x, min.y, max.x, max.y, &mut stack).next().is_some()
            })
        })
    }
}
