//! Measures how far repair has moved the graph from its input. Adding up each repair would overstate that many times.

use super::graph::{Edge, Graph};
use crate::budget::Budget;
use crate::contact::widest_gap;
use crate::error::Result;
use crate::monotone::MonotoneArc;
use std::f64::consts::SQRT_2;

/// Sets the graph's drift, and widens each vertex to hold the ends of all its pieces.
pub(super) fn measure(graph: &mut Graph, budget: &mut Budget) -> Result<()> {
    let (noise, mut drift) = (graph.tolerance.noise(), 0.0_f64);
    for index in 0..graph.edges.len() {
        let edge = graph.edges[index];
        if edge.is_loose || edge.ends.iter().any(|&end| graph.vertices[end].radius > noise) {
            budget.step()?;
            let (stray, misses) = deviations(graph, &edge);
            drift = drift.max(stray);
            for (end, miss) in edge.ends.into_iter().zip(misses) {
                graph.vertices[end].radius = graph.vertices[end].radius.max(miss);
            }
        }
    }
    graph.edge_drift = drift;
    graph.drift = graph.vertices.iter().map(|vertex| vertex.radius).fold(drift, f64::max);
    Ok(())
}

/// The most by which a piece strays from an edge: anywhere, and at each end.
fn deviations(graph: &Graph, edge: &Edge) -> (f64, [f64; 2]) {
    let (points, arc, wide) = (graph.points(edge), graph.arc(edge), graph.tolerance.for_measuring());
    let (mut stray, mut misses) = (0.0_f64, [0.0_f64; 2]);
    for directed in graph.pieces_along(edge) {
        let support = graph.pieces.support(directed.piece);
        let feet = || points.map(|point| support.foot(graph.pieces.range(directed.piece), point));
        let range = if directed == edge.lead { edge.range } else { feet() };
        let own = [0, 1].map(|i| support.distance_at(range[i], points[i]));
        misses = [0, 1].map(|i| misses[i].max(own[i]));
        let gap = if directed == edge.lead {
            0.0
        } else {
            widest_gap(&arc, &MonotoneArc::new(points[0], points[1], support, range, &wide), &wide)
        };
        // An arc that is handed out with its ends moved can move √2 times as far in its middle.
        let handed_out =
            own[0].max(own[1]) * if graph.pieces.curve_of(directed.piece).turn() != 0.0 { SQRT_2 } else { 1.0 };
        stray = stray.max(MonotoneArc::deviation(points[0], points[1], support, range) + gap).max(handed_out);
    }
    (stray, misses)
}
