//! Measures how far repair has moved the graph from its input. Adding up each repair would overstate that many times.

use super::Watch;
use super::graph::{Edge, Graph};
use crate::contact::widest_gap;
use crate::error::Result;
use crate::monotone::Span;
use std::f64::consts::SQRT_2;

/// Gaps are measured exactly up to this many bands, which is far beyond any bound that a result is worth keeping at.
const REACH: f64 = 1024.0;

/// Sets the graph's drift, and widens each vertex to hold the ends of all its strands.
pub(super) fn measure(graph: &mut Graph, watch: &mut Watch) -> Result<()> {
    let (noise, mut drift) = (graph.tolerance.noise(), 0.0_f64);
    for index in 0..graph.edges.len() {
        let edge = graph.edges[index];
        if edge.is_loose || edge.ends.iter().any(|&end| graph.vertices[end].radius > noise) {
            watch.step()?;
            let (stray, misses) = strands_from(graph, &edge);
            drift = drift.max(stray);
            for (end, miss) in edge.ends.into_iter().zip(misses) {
                graph.vertices[end].radius = graph.vertices[end].radius.max(miss);
            }
        }
    }
    graph.bend = drift;
    graph.drift = graph.vertices.iter().map(|vertex| vertex.radius).fold(drift, f64::max);
    Ok(())
}

/// The most by which a strand strays from an edge: anywhere, and at each end.
fn strands_from(graph: &Graph, edge: &Edge) -> (f64, [f64; 2]) {
    let (points, span, wide) = (graph.points(edge), graph.span(edge), graph.tolerance.widened(REACH));
    let (mut stray, mut misses) = (0.0_f64, [0.0_f64; 2]);
    for strand in graph.strands(edge) {
        let carrier = graph.pieces.carrier(strand.piece);
        let feet = || points.map(|point| carrier.foot(graph.pieces.range(strand.piece), point));
        let range = if strand == edge.lead { edge.range } else { feet() };
        let own = [0, 1].map(|i| carrier.miss(range[i], points[i]));
        misses = [0, 1].map(|i| misses[i].max(own[i]));
        let gap = if strand == edge.lead {
            0.0
        } else {
            widest_gap(&span, &Span::new(points[0], points[1], carrier, range, &wide), &wide)
        };
        // An arc that is handed out with its ends moved can move √2 times as far in its middle.
        let handed_out =
            own[0].max(own[1]) * if graph.pieces.curve_of(strand.piece).turn() != 0.0 { SQRT_2 } else { 1.0 };
        stray = stray.max(Span::bend(points[0], points[1], carrier, range) + gap).max(handed_out);
    }
    (stray, misses)
}
