//! Parts that share a cut line, which is then drawn once and divides their common outline.

use super::graph::{NEAREST_STEPS, distinct_ends};
use super::nesting::SWEEP_STEPS;
use super::{Chainer, DrawnEdge, DrawnShape};
use crate::arrangement::split;
use crate::brep::Edge;
use crate::curve::Curve;
use crate::error::Result;
use crate::math::box_index::BoxIndex;
use crate::math::tolerance::Tolerance;
use crate::math::union_find::UnionFind;
use crate::math::{Bounds, Point};
use crate::ops::{Operation, boolean};

/// The tolerance of the division, in gaps that are closed. An edge's band is an eighth of the tolerance.
const TOLERANCE_IN_GAPS: f64 = 8.0;

/// A point on each run of loose edges that ends on the shapes in two places or more.
pub(super) fn dividers(shapes: &[DrawnShape], loose: &[DrawnEdge], chainer: &mut Chainer) -> Result<Vec<Point>> {
    if loose.is_empty() {
        return Ok(Vec::new());
    }
    let curves: Vec<&Curve> = shapes.iter().flat_map(|it| it.shape.curves()).collect();
    let index = BoxIndex::new(curves.iter().map(|curve| curve.loose_bounds()));
    let (points, ends) = distinct_ends(loose);
    let mut runs = UnionFind::new(points.len());
    ends.iter().for_each(|&[start, end]| _ = runs.unite(start, end));
    let (mut contacts, mut found) = (vec![0_usize; points.len()], Vec::new());
    for (node, &point) in points.iter().enumerate() {
        let near = index.near(Bounds::at(point), chainer.gap);
        chainer.counter.spend(NEAREST_STEPS * near.len())?;
        if near.into_iter().any(|curve| curves[curve].nearest(point).distance <= chainer.gap) {
            let count = &mut contacts[runs.find(node)];
            *count += 1;
            found.extend((*count == 2).then_some(point));
        }
    }
    Ok(found)
}

/// Replaces each shape by the faces that the loose edges cut it into. The edges that bound any are no longer loose.
pub(super) fn divide(shapes: &mut Vec<DrawnShape>, loose: &mut Vec<DrawnEdge>, chainer: &mut Chainer) -> Result<()> {
    let index = BoxIndex::new(loose.iter().map(|edge| edge.curve.loose_bounds()));
    let mut is_used = vec![false; loose.len()];
    for whole in std::mem::take(shapes) {
        let Some(bounds) = whole.shape.bounds() else { continue };
        let mut near = index.near(bounds, 0.0);
        near.sort_unstable();
        if near.is_empty() {
            shapes.push(whole);
            continue;
        }
        chainer.counter.spend(SWEEP_STEPS * (near.len() + whole.owners.len()))?;
        let all = near.iter().map(|&edge| loose[edge].curve.loose_bounds()).fold(bounds, Bounds::union);
        let tolerance = (TOLERANCE_IN_GAPS * chainer.gap).min(bounds.diagonal() / 1000.0);
        let options = chainer.counter.options.clone().tolerance(tolerance.max(2.0 * Tolerance::floor(Some(all))));
        let region = boolean(Operation::Union, [&whole.shape], &chainer.counter.options)?;
        let parts = split(&region, near.iter().map(|&edge| std::slice::from_ref(&loose[edge].curve)), &options)?;
        if parts.len() <= region.faces().len() {
            shapes.push(whole);
            continue;
        }
        let drawn = |edge: Edge| {
            let source = edge.sources().first();
            source.map_or(whole.owner(), |it| whole.owners[whole.shape.contour_range(it.contour).start + it.curve])
        };
        let outline_owners: Vec<usize> = region.edges().map(drawn).collect();
        for part in parts {
            let sources = part.edges().flat_map(Edge::sources);
            sources.filter(|source| source.shape == 1).for_each(|source| is_used[near[source.contour]] = true);
            let owner = |edge: Edge| match edge.sources().first() {
                Some(it) if it.shape == 0 => {
                    outline_owners[region.as_shape().contour_range(it.contour).start + it.curve]
                }
                Some(it) => loose[near[it.contour]].owner,
                None => whole.owner(),
            };
            shapes.push(DrawnShape { owners: part.edges().map(owner).collect(), shape: part.into() });
        }
    }
    let mut is_used = is_used.into_iter();
    loose.retain(|_| is_used.next() != Some(true));
    Ok(())
}
