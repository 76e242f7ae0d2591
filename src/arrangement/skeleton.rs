//! The monotone edges that the sweep certified, kept for the trapezoidal map.

use super::HalfEdgeId;
use super::trapezoids::Map;
use crate::math::solve::newton;
use crate::math::{Point, cross, lerp};
use crate::monotone::Carrier;
use crate::sweep::{Edge, EdgeId, Rings};
use crate::topology::Topology;
use std::sync::OnceLock;

const STRAIGHT: u32 = u32::MAX;

pub(super) struct Skeleton {
    /// In the order of the sweep.
    pub points: Vec<Point>,
    pub borders: Vec<Border>,
    pub rings: Rings,
    /// For each border, the one just below its start.
    pub below: Vec<EdgeId>,
    carriers: Vec<Carrier>,
    map: OnceLock<Map>,
}

/// A range of a carrier, stretched in x and y to run from one vertex to a later one.
pub(super) struct Border {
    pub from: Point,
    pub to: Point,
    /// The cross product of the chord with any point of the border, seen from its start, is between this and zero.
    bulge: f64,
    range: [f64; 2],
    carrier: u32,
    /// The half-edges of the faces below and above it.
    pub rims: [HalfEdgeId; 2],
}

impl Border {
    pub fn is_upright(&self) -> bool {
        self.from.x == self.to.x
    }
}

impl Skeleton {
    pub fn new(topology: Topology, rims: impl Fn(EdgeId) -> [HalfEdgeId; 2]) -> Self {
        let Topology { graph, rings, below } = topology;
        let (mut carriers, mut places) = (Vec::new(), vec![STRAIGHT; graph.pieces.len()]);
        let border = |(id, edge): (EdgeId, &Edge)| {
            let (span, piece) = (graph.span(edge), edge.lead.piece);
            if !span.is_straight() && places[piece] == STRAIGHT {
                places[piece] = carriers.len() as u32;
                carriers.push(graph.pieces.carrier(piece).clone());
            }
            let carrier = if span.is_straight() { STRAIGHT } else { places[piece] };
            let bulge = cross(span.to - span.from, span.apex - span.from);
            Border { from: span.from, to: span.to, bulge, range: edge.range, carrier, rims: rims(id) }
        };
        let borders = EdgeId::all(graph.edges.len()).zip(&graph.edges).map(border).collect();
        let points = graph.vertices.iter().map(|vertex| vertex.point).collect();
        Self { points, borders, rings, below, carriers, map: OnceLock::new() }
    }

    pub fn map(&self) -> &Map {
        self.map.get_or_init(|| Map::new(self))
    }

    /// The y of a border that is not upright, at `x`; beyond an end, that end's.
    pub fn height(&self, id: EdgeId, x: f64) -> f64 {
        let Border { from, to, range, carrier, .. } = self.borders[id];
        if x <= from.x {
            return from.y;
        }
        if x >= to.x {
            return to.y;
        }
        let share = (x - from.x) / (to.x - from.x);
        let Some(carrier) = self.carriers.get(carrier as usize) else { return lerp(from.y, to.y, share) };
        let [first, last] = range.map(|t| carrier.motion(t).0);
        let extent = last - first;
        let miss = |t: f64| {
            let (offset, velocity) = carrier.motion(t);
            ((offset.x - first.x) / extent.x - share, velocity.x / extent.x)
        };
        let noise = f64::EPSILON * carrier.size() / extent.x.abs();
        let t = newton(miss, range[0], range[1], lerp(range[0], range[1], share), noise);
        lerp(from.y, to.y, ((carrier.motion(t).0.y - first.y) / extent.y).clamp(0.0, 1.0))
    }

    /// Whether a point whose x is within a border's lies above it.
    #[inline]
    pub fn is_above(&self, point: Point, id: EdgeId) -> bool {
        let Border { from, to, bulge, .. } = self.borders[id];
        let side = cross(to - from, point - from);
        if side > bulge.max(0.0) {
            true
        } else if side <= bulge.min(0.0) {
            false
        } else {
            point.y > self.height(id, point.x)
        }
    }
}
