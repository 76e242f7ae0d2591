//! Triangles that cover a region: its edges become [chords](chords), and `spade` triangulates between those.

mod chords;

use crate::brep::Region;
use crate::budget::Budget;
use crate::error::{Error, Result, positive};
use crate::math::Point;
use crate::math::tolerance::Tolerance;
use crate::options::Options;
use rustc_hash::FxHashSet;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation, mitigate_underflow};

/// The answer of [`triangulate`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The region's vertices, under their own [indices](crate::Vertex::index), and then points along its curved edges.
    pub points: Vec<Point>,
    /// The corners of each triangle among the points, counter-clockwise.
    pub triangles: Vec<[usize; 3]>,
    /// For each edge of the region, its points from start to end. Each two that follow each other are a triangle's side.
    pub edges: Vec<Vec<usize>>,
}

/// The constrained Delaunay triangulation of a region, with its curves as chords within `tolerance`. Of `options`,
/// the time limit and the observer count.
///
/// Every vertex of the region is a corner of a triangle, and every corner lies on the boundary. However coarse the
/// tolerance, the mesh has the region's faces and holes: chords are shorter where a wall or a gap is thin.
///
/// ```
/// use curvesweep::{Options, Shape, triangulate};
/// let frame = Shape::rectangle([0.0, 0.0], [8.0, 5.0])?.difference(Shape::rectangle([1.0, 1.0], [7.0, 4.0])?)?;
/// let mesh = triangulate(&frame, 0.01, &Options::new())?;
/// assert_eq!((mesh.points.len(), mesh.triangles.len()), (8, 8));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn triangulate(region: &Region, tolerance: f64, options: &Options) -> Result<Mesh> {
    let (tolerance, budget) = (positive(tolerance, "the tolerance")?, &mut Budget::new(&options.limits));
    let Some(bounds) = region.as_shape().bounds() else { return Ok(Mesh::default()) };
    let finest = Tolerance::new(None, Some(bounds))?.asked.min(region.statistics().asked_tolerance);
    let detail = Tolerance::new(Some(tolerance.min(finest.max(Tolerance::floor(Some(bounds))))), Some(bounds))?;
    let (points, edges) = chords::of_region(region, tolerance, &detail, budget)?;
    let sides: Vec<[usize; 2]> = edges.iter().flat_map(|edge| edge.windows(2)).map(|ends| [ends[0], ends[1]]).collect();
    // Spade takes a narrower range of coordinates, and scaling by a power of two is exact.
    let scale = 0.5_f64.powi(bounds.largest_coordinate().log2() as i32);
    let triangles = enclosed(&points, scale, sides, budget)?;
    Ok(Mesh { points, triangles, edges })
}

/// The triangles to the left of directed `sides`, which form closed loops that do not cross.
fn enclosed(points: &[Point], scale: f64, sides: Vec<[usize; 2]>, budget: &mut Budget) -> Result<Vec<[usize; 3]>> {
    let invalid = |near: Point| Error::argument(format!("the region is not valid near ({}, {})", near.x, near.y));
    let scaled = points.iter().map(|point| mitigate_underflow(Point2::new(point.x * scale, point.y * scale)));
    let (mut unseen, mut conflict): (FxHashSet<[usize; 2]>, _) = (sides.iter().copied().collect(), None);
    let all = ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(scaled.collect(), sides, |side| {
        conflict.get_or_insert(side);
    });
    let all = all.map_err(|_| invalid(points[0]))?;
    if let Some([from, _]) = conflict {
        return Err(invalid(points[from]));
    }
    budget.stride(1.0)?;
    let ends = |side: spade::handles::DirectedEdgeHandle<_, _, _, _>| side.vertices().map(|it| it.fix().index());
    let boundary = unseen.clone();
    let mut open: Vec<_> = all.directed_edges().filter(|&side| unseen.remove(&ends(side))).collect();
    if let Some([from, _]) = unseen.into_iter().min() {
        return Err(invalid(points[from]));
    }
    let (mut is_taken, mut triangles) = (vec![false; all.num_all_faces()], Vec::new());
    while let Some(entry) = open.pop() {
        budget.step()?;
        let face = entry.face().as_inner().ok_or_else(|| invalid(points[ends(entry)[0]]))?;
        if !std::mem::replace(&mut is_taken[face.fix().index()], true) {
            triangles.push(face.vertices().map(|corner| corner.fix().index()));
            let inner = face.adjacent_edges().into_iter().filter(|&side| !boundary.contains(&ends(side)));
            open.extend(inner.map(|side| side.rev()));
        }
    }
    Ok(triangles)
}
