//! A region's edges as Bézier segments in a box index.

use crate::brep::{Edge, Region};
use crate::curve::BezierSegment;
use crate::math::box_index::BoxIndex;
use crate::math::{Bounds, Point};

/// A part of an edge that is monotone in x and y, and so cannot cross itself.
pub(super) struct Part<'a> {
    pub segment: BezierSegment,
    pub edge: Edge<'a>,
    pub face: usize,
}

pub(super) struct Scene<'a> {
    pub region: &'a Region,
    /// The distance that must be kept.
    pub clearance: f64,
    /// The parts of all edges, in the order of the edges and along each.
    pub parts: Vec<Part<'a>>,
    /// For each edge, where its parts start.
    starts: Vec<usize>,
    index: BoxIndex,
}

impl<'a> Scene<'a> {
    /// `None` for an empty region.
    pub fn new(region: &'a Region, clearance: f64) -> Option<Self> {
        let (mut parts, mut starts) = (Vec::new(), Vec::new());
        for face in region.faces() {
            for edge in face.loops().flat_map(|ring| ring.edges()) {
                starts.push(parts.len());
                edge.curve().segments(&mut |segment| {
                    monotone_parts(segment, &mut |segment| parts.push(Part { segment, edge, face: face.index() }));
                });
            }
        }
        starts.push(parts.len());
        let bounds = parts.iter().map(|part| part.segment.loose_bounds()).reduce(Bounds::union)?;
        // Below a few roundings, halving would never decide anything.
        let clearance = clearance.max(16.0 * f64::EPSILON * bounds.largest_coordinate());
        let index = BoxIndex::new(parts.iter().map(|part| part.segment.loose_bounds()));
        Some(Self { region, clearance, parts, starts, index })
    }

    /// The parts whose boxes come within `margin` of a box.
    pub fn near(&self, bounds: Bounds, margin: f64) -> Vec<usize> {
        let mut found = self.index.near(bounds, margin);
        found.sort_unstable();
        found
    }

    /// The parts whose boxes meet the ray from a point towards +x.
    pub fn right_of(&self, point: Point) -> impl Iterator<Item = &Part<'a>> {
        self.index.near(Bounds::new(point, [f64::MAX, point.y]), 0.0).into_iter().map(|index| &self.parts[index])
    }

    pub fn parts_of(&self, edge: Edge) -> std::ops::Range<usize> {
        self.starts[edge.index()]..self.starts[edge.index() + 1]
    }
}

/// Visits a segment, cut at its extremes.
fn monotone_parts(segment: &BezierSegment, visit: &mut impl FnMut(BezierSegment)) {
    let mut stops = Vec::new();
    segment.extremes(&mut |t| stops.push(t));
    stops.retain(|&t| 0.0 < t && t < 1.0);
    stops.sort_by(f64::total_cmp);
    let (mut rest, mut done) = (segment.clone(), 0.0);
    for stop in stops {
        let early;
        (early, rest) = rest.split((stop - done) / (1.0 - done));
        done = stop;
        visit(early);
    }
    visit(rest);
}
