//! Monotone subdivision of curves and of polynomials. Only the search for self-contacts needs the sweep.

use crate::algebraic::Polynomial;
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::exact::Effort;
use crate::input::Input;
use crate::math::Bounds;
use crate::math::tolerance::Tolerance;
use crate::monotone::subdivision::{Cut, Subdivision};
use crate::noding::sweep::{Embedding, VertexId};
use crate::options::Options;

/// Cuts each curve at its singular points, inflections and extremes in x and y. Points within the tolerance of each
/// other along a curve are one. Crossings between different curves are not cuts.
///
/// ```
/// use curvesweep::{Curve, Options, PointKind, subdivide};
/// let cusped = Curve::bezier([[0.0, 0.0], [6.0, 6.0], [0.0, 6.0], [6.0, 0.0]])?;
/// let parts = subdivide(&[cusped], &Options::new())?;
/// assert_eq!(parts.points[1].kinds, [PointKind::Singular]);
/// assert_eq!(parts.edges.len(), 2);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn subdivide(curves: &[Curve], options: &Options) -> Result<Subdivision> {
    let mut budget = Budget::new(&options.limits);
    let tolerance = Input::of_edges(curves, &mut budget)?.tolerance(options)?;
    let mut subdivision = Subdivision::default();
    for (source, curve) in curves.iter().enumerate() {
        let input = Input::of_edges(std::slice::from_ref(curve), &mut budget)?;
        subdivision.add(curve, source, &input.pieces, self_contacts(&input, tolerance, &mut budget)?, &tolerance);
    }
    Ok(subdivision)
}

impl Polynomial {
    /// Cuts the curve f = 0 in a box at its singular points, inflections and extremes in x and y.
    ///
    /// Isolated points are singular points, and a repeated factor counts once. An [`End`](crate::PointKind::End) is where an
    /// edge stops on the box. Points come by x and then y; each edge is its own source, from 0 to 1.
    ///
    /// ```
    /// use curvesweep::{Bounds, PointKind, Polynomial};
    /// let folium: Polynomial = "x^3 + y^3 = 3xy".parse()?;
    /// let parts = folium.subdivide(Bounds::new([-2.0, -2.0], [2.0, 2.0]))?;
    /// let node = parts.points.iter().find(|point| point.kinds == [PointKind::Singular]).unwrap();
    /// assert_eq!((node.point, parts.edges.len()), ([0.0, 0.0].into(), 5));
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn subdivide(&self, bounds: Bounds) -> Result<Subdivision> {
        self.subdivide_with(bounds, &Options::new())
    }

    /// As [`Polynomial::subdivide`], under the time limit and the observer of `options`.
    pub fn subdivide_with(&self, bounds: Bounds, options: &Options) -> Result<Subdivision> {
        Subdivision::of_polynomial(self, bounds, &Effort::new(&options.limits)?)
    }
}

/// The points where the sweep finds more than two edges of the one curve, once for each passage through them.
fn self_contacts(input: &Input, tolerance: Tolerance, budget: &mut Budget) -> Result<Vec<Cut>> {
    let (Embedding { graph, stars, .. }, mut cuts) = (Embedding::of(input, tolerance, None, budget)?, Vec::new());
    for vertex in VertexId::all(graph.vertices.len()) {
        let (star, disc) = (stars.around(vertex), &graph.vertices[vertex]);
        // The zipped horn of a cusp forks at a mere cut, which is no singular point.
        let is_fork = !disc.is_contact && star.iter().any(|&id| graph.edges[id].is_shared());
        if star.len() > 2 && !is_fork {
            for directed in star.iter().flat_map(|&id| graph.pieces_along(&graph.edges[id])) {
                let support = graph.pieces.support(directed.piece);
                let t = support.curve_parameter(support.foot(graph.pieces.range(directed.piece), disc.point));
                cuts.push(Cut::singular(t, disc.point));
            }
        }
    }
    Ok(cuts)
}
