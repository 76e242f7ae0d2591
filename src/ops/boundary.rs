//! The job of Lee, Lee and Kim's paper: from directed edges in any order to an object's loops.

use crate::brep::Region;
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::extract::convert::finish;
use crate::extract::region::extract;
use crate::input::Input;
use crate::noding;
use crate::options::Options;

/// The object that directed edges bound, with material on their left. They may come in any order, cross, and have
/// open ends. Ends within the tolerance of each other meet.
///
/// An edge of their arrangement with the same face on both sides, such as a loose end, fills that face if it is bounded,
/// and affects no other. If as many of the remaining edges leave each vertex as arrive, the rest of the object is their
/// region of positive winding. Otherwise it is every bounded face that some edge has its left side on.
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
        let mut map = noding::node(&input, input.tolerance(options)?, None, &mut budget)?;
        map.fill_by_edges();
        extract(map, options.keep_vertices, &mut budget)?
    };
    finish(first, &|source| edges.get(source.curve), options, &mut budget)
}
