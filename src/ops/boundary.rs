//! The paper's own job: from a heap of directed edges to an object's loops.

use super::assemble::assemble;
use super::boolean::Membership;
use super::convert::finish;
use super::input::Input;
use super::{Operation, Options};
use crate::brep::Region;
use crate::curve::Curve;
use crate::error::Result;
use crate::shape::FillRule;
use crate::sweep::Watch;
use crate::topology::Topology;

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
    let mut watch = Watch::new(&options.budget);
    let first = {
        let input = Input::of_edges(edges, &mut watch)?;
        let topology = Topology::new(input.graph(input.tolerance(options)?)?, &mut watch)?;
        let sides = if topology.is_balanced() {
            topology.sides_by_winding(&mut Membership::new(Operation::Union, &input, [FillRule::Positive].into_iter()))
        } else {
            topology.sides_by_facing()
        };
        assemble(&input, &topology, &sides, options.keep_vertices, &mut watch)?
    };
    finish(first, &|source| edges.get(source.curve), options, &mut watch)
}
