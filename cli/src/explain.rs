//! The picture of what an operation did.

use crate::figure::{self, Figure};
use crate::input::Inputs;
use crate::terminal::count;
use curvesweep::arrangement::{Arrangement, Edge, Layer, Vertex};
use curvesweep::{Curve, Options, Region};

/// Draws how a region came from the input, and sums that up in words. A region does not record what was discarded,
/// so the input is swept again.
pub fn explain(inputs: &Inputs, region: &Region, options: Options) -> curvesweep::Result<(Figure, String)> {
    let input = inputs.curves();
    // With nothing joined, an edge has several sources only where curves coincide.
    let options = options.keep_vertices(true).strict(false);
    let own = Arrangement::new(&input, &options.clone().tolerance(region.statistics().asked_tolerance))?;
    let rounding = own.tolerance() / 1e4;
    let is_merged = |vertex: &Vertex| vertex.radius() > rounding || vertex.degree() > 4;
    let merged: Vec<_> = own.vertices().filter(is_merged).map(Vertex::point).collect();
    let long = curves(own.edges().filter(|edge| edge.sources().len() > 1));

    // The result lies within its tolerance of the input, so under a wider one the two coincide.
    let layers = [Layer::from(&input[..]), Layer::from(region)];
    let both = Arrangement::overlay(layers, &options.tolerance(8.0 * region.tolerance()))?;
    let discarded = curves(both.edges().filter(|edge| edge.sources().iter().all(|source| source.shape == 0)));

    let summary = [
        format!("{} merged {}", merged.len(), if merged.len() == 1 { "vertex" } else { "vertices" }),
        count(long.len(), "long intersection"),
        count(discarded.len(), "discarded edge"),
    ];
    let figure = Figure::default()
        .curves("input", figure::GRAY, input)
        .curves("discarded edges", figure::RED, discarded)
        .region("result", figure::NAVY, region.as_shape().clone())
        .curves("long intersections", figure::ORANGE, long)
        .marks("merged vertices", figure::GREEN, merged);
    Ok((figure, summary.join(", ")))
}

fn curves<'a>(edges: impl Iterator<Item = Edge<'a>>) -> Vec<Curve> {
    edges.map(|edge| edge.curve().clone()).collect()
}
