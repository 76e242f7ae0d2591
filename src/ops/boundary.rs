//! The paper's own job: from a heap of directed edges to an object's loops.

use super::Operation;
use super::boolean::Membership;
use crate::brep::Region;
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::extract::assemble::assemble;
use crate::extract::convert::finish;
use crate::input::Input;
use crate::options::Options;
use crate::planar::Topology;
use crate::shape::FillRule;

/// The object that directed edges bound, with material on their left. They may come in any order, cross, and have
/// open ends. Ends within the tolerance of each other meet.
///
/// If as many edges leave each vertex as arrive, the object is the region of positive winding. Otherwise it is every
/// bounded face of their arrangement that some edge has its left side on.
///
/// ```
/// use curvesweep::{Curve, Options, boundary};
/// let overshooting = [
///     Curve::line([-1.0, 0.0], [5.0, 0.0])?,
///     Curve::line([0.0, 4.0], [0.0, -1.0])?,
///     Curve::line([8.0, -3.0], [-4.0, 6.0])?,
/// ];
/// let triangle = boundary(&overshooting, &Options::new())?;
/// assert!((triangle.area() - 6.0).abs() < 1e-12);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn boundary(edges: &[Curve], options: &Options) -> Result<Region> {
    let mut budget = Budget::new(&options.limits);
    let first = {
        let input = Input::of_edges(edges, &mut budget)?;
        let topology = Topology::new(input.graph(input.tolerance(options)?)?, &mut budget)?;
        let sides = if topology.is_balanced() {
            topology.sides_by_winding(&mut Membership::new(Operation::Union, &input, [FillRule::Positive].into_iter()))
        } else {
            topology.sides_by_facing()
        };
        assemble(&input, &topology, &sides, options.keep_vertices, &mut budget)?
    };
    finish(first, &|source| edges.get(source.curve), options, &mut budget)
}
