//! The monotone edges that the sweep certified, kept for the trapezoidal map.

use super::HalfEdgeId;
use super::trapezoids::Map;
use crate::budget::Budget;
use crate::error::Result;
use crate::math::solve::newton;
use crate::math::{Point, cross, lerp};
use crate::monotone::Support;
use crate::noding::sweep::{Edge, EdgeId, Embedding, Stars};
use std::sync::OnceLock;

pub(super) struct MonotoneSubdivision {
    /// In the order of the sweep.
    pub points: Vec<Point>,
    pub borders: Vec<Border>,
    pub stars: Stars,
    /// For each border, the one just below its start.
    pub below: Vec<EdgeId>,
    supports: Vec<Support>,
    /// For each border, its support's parameters at its ends.
    ranges: Vec<[f64; 2]>,
    map: OnceLock<Map>,
}

/// A range of a support, stretched in x and y to run from one vertex to a later one.
pub(super) struct Border {
    pub from: Point,
    pub to: Point,
    bow: Bow,
    /// The half-edges of the faces below and above it.
    pub rims: [HalfEdgeId; 2],
}

/// How far a border leaves its chord, as the cross product of the chord with a point seen from the start.
#[derive(Clone, Copy)]
enum Bow {
    Straight,
    /// An arc of a circle: `lean` times the dot product of the ways from the start to the point and from there to the end.
    Round {
        lean: f64,
        support: u32,
    },
    /// Between zero and `most`.
    Free {
        most: f64,
        support: u32,
    },
}

impl Border {
    pub fn is_vertical(&self) -> bool {
        self.from.x == self.to.x
    }
}

impl MonotoneSubdivision {
    pub fn new(embedding: Embedding, rims: impl Fn(EdgeId) -> [HalfEdgeId; 2]) -> Self {
        let Embedding { graph, stars, below } = embedding;
        let (mut supports, mut places) = (Vec::new(), vec![None; graph.pieces.len()]);
        let border = |(id, edge): (EdgeId, &Edge)| {
            let (arc, piece) = (graph.arc(edge), edge.lead.piece);
            let mut support = || {
                *places[piece].get_or_insert_with(|| {
                    supports.push(graph.pieces.support(piece).clone());
                    supports.len() as u32 - 1
                })
            };
            let bow = match arc.circle() {
                _ if arc.is_straight() => Bow::Straight,
                Some((_, circle)) => {
                    let [first, last] = edge.range.map(|t| circle.turn * t);
                    Bow::Round { lean: (first - last) / (1.0 + first * last), support: support() }
                }
                None => Bow::Free { most: cross(arc.to - arc.from, arc.apex - arc.from), support: support() },
            };
            Border { from: arc.from, to: arc.to, bow, rims: rims(id) }
        };
        let borders = EdgeId::all(graph.edges.len()).zip(&graph.edges).map(border).collect();
        let points = graph.vertices.iter().map(|vertex| vertex.point).collect();
        let ranges = graph.edges.iter().map(|edge| edge.range).collect();
        Self { points, borders, stars, below, supports, ranges, map: OnceLock::new() }
    }

    pub fn map(&self) -> &Map {
        self.map.get_or_init(|| Map::new(self, &mut Budget::unlimited()).expect("only a budget can stop it"))
    }

    /// Builds the map now, unless it is there. If the budget runs out, nothing is kept.
    pub fn build_map(&self, budget: &mut Budget) -> Result<()> {
        if self.map.get().is_none() {
            // Another thread may have built the same map meanwhile.
            _ = self.map.set(Map::new(self, budget)?);
        }
        Ok(())
    }

    /// The y of a border that is not vertical, at `x`; beyond an end, that end's.
    pub fn height(&self, id: EdgeId, x: f64) -> f64 {
        let Border { from, to, bow, .. } = self.borders[id];
        if x <= from.x {
            return from.y;
        }
        if x >= to.x {
            return to.y;
        }
        let fraction = (x - from.x) / (to.x - from.x);
        let (Bow::Round { support, .. } | Bow::Free { support, .. }) = bow else { return lerp(from.y, to.y, fraction) };
        let (support, range) = (&self.supports[support as usize], self.ranges[id]);
        let [first, last] = range.map(|t| support.evaluate(t).0);
        let extent = last - first;
        let miss = |t: f64| {
            let (offset, velocity) = support.evaluate(t);
            ((offset.x - first.x) / extent.x - fraction, velocity.x / extent.x)
        };
        let noise = f64::EPSILON * support.size() / extent.x.abs();
        let t = newton(miss, range[0], range[1], lerp(range[0], range[1], fraction), noise);
        lerp(from.y, to.y, ((support.evaluate(t).0.y - first.y) / extent.y).clamp(0.0, 1.0))
    }

    /// Whether a point whose x is within a border's lies above it.
    #[inline]
    pub fn is_above(&self, point: Point, id: EdgeId) -> bool {
        let Border { from, to, bow, .. } = self.borders[id];
        if point.y > from.y.max(to.y) || point.y < from.y.min(to.y) {
            return point.y > from.y;
        }
        let side = cross(to - from, point - from);
        match bow {
            Bow::Straight => side > 0.0,
            // The rest of the circle is outside the border's box.
            Bow::Round { lean, .. } => side > lean * (point - from).dot(&(to - point)),
            Bow::Free { most, .. } if side > most.max(0.0) => true,
            Bow::Free { most, .. } => side > most.min(0.0) && point.y > self.height(id, point.x),
        }
    }
}
