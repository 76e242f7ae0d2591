//! Traces the sources of a result that was fed back through to the caller's own curves.

use crate::brep::{Edge, Region, Source};
use crate::curve::Curve;
use crate::math::{distance, lerp};
use crate::shape::Shape;
use smallvec::SmallVec;

/// Finds the input curve that a source names, if it is still at hand.
pub(crate) type Originals<'a> = dyn Fn(&Source) -> Option<&'a Curve> + 'a;

/// The edges of a result, which may be the one operand of another.
pub(crate) trait EdgeList {
    /// Their curves.
    fn shape(&self) -> &Shape;

    fn sources(&self, edge: usize) -> &[Source];

    /// The edge that a source of that other result names.
    fn edge_of(&self, source: &Source) -> usize {
        self.shape().contour_range(source.contour).start + source.curve
    }
}

impl EdgeList for Region {
    fn shape(&self) -> &Shape {
        self.as_shape()
    }

    fn sources(&self, edge: usize) -> &[Source] {
        self.edge_at(edge).sources()
    }
}

/// The edge that a source names, if its operand was `region`.
pub(crate) fn edge_of<'a>(region: &'a Region, source: &Source) -> Edge<'a> {
    region.edge_at(region.edge_of(source))
}

/// `later`, whose operands were the `earlier` results, with sources and radii that refer to what those were made from, and
/// the statistics of the first. `slack` bounds the distance from an earlier edge to its sources.
pub(crate) fn traced_back(later: &Region, earlier: &[&Region], originals: &Originals, slack: f64) -> Region {
    let mut traced = later.rebuilt(|builder, ring| {
        for edge in ring.edges() {
            let (start, old_edges) =
                (edge.start(), edge.sources().iter().map(|source| edge_of(earlier[source.shape], source)));
            let old_ends = old_edges.flat_map(|old| [old.start(), old.end()]);
            let merged = old_ends.filter(|old| distance(old.point(), start.point()) <= start.radius());
            let radius = start.radius() + merged.map(|old| old.radius()).fold(0.0, f64::max);
            builder.edge(edge.curve().clone(), radius, true, traced_sources(edge.sources(), earlier, originals, slack));
        }
    });
    *traced.statistics_mut() = earlier[0].statistics();
    traced
}

/// The stretches of the original curves that lie along some stretches of the edges of `earlier` results.
pub(crate) fn traced_sources<T: EdgeList>(
    stretches: &[Source],
    earlier: &[&T],
    originals: &Originals,
    slack: f64,
) -> impl Iterator<Item = Source> + use<T> {
    let mut found = SmallVec::<[(f64, Source); 2]>::new();
    for stretch in stretches {
        let earlier = earlier[stretch.shape];
        let (edge, first) = (earlier.edge_of(stretch), found.len());
        let between = &earlier.shape().curves()[edge];
        found.extend(earlier.sources(edge).iter().map(|it| clip(it, originals(it), between, stretch.range, slack)));
        if stretch.range[0] > stretch.range[1] {
            found[first..].reverse();
            found[first..].iter_mut().for_each(|(_, source)| source.range.reverse());
        }
    }
    // An edge that covers no length of any source keeps the nearest.
    let best = found.iter().map(|(overlap, _)| *overlap).fold(f64::NEG_INFINITY, f64::max);
    let kept = found.into_iter().filter(|&(overlap, _)| overlap > 0.0 || overlap == best);
    let mut sources: SmallVec<[Source; 2]> = kept.map(|(_, source)| source).collect();
    let count = Source::coalesce(&mut sources);
    sources.into_iter().take(count)
}

/// Clips a source of the edge `between` to what lies along `range` of that edge. Gives their overlap in the edge's
/// parameter, which is positive if there is any, and the clipped source.
fn clip(source: &Source, original: Option<&Curve>, between: &Curve, range: [f64; 2], slack: f64) -> (f64, Source) {
    let (wanted, limits) = ([range[0].min(range[1]), range[0].max(range[1])], between.limits());
    let Some(original) = original.filter(|_| wanted != limits) else { return (1.0, *source) };
    // Mostly the edge is just that stretch of its source, at the same pace.
    let even = |t: f64| lerp(source.range[0], source.range[1], (t - limits[0]) / (limits[1] - limits[0]));
    if wanted.iter().all(|&t| distance(original.point_at(even(t)), between.point_at(t)) <= slack / 1024.0) {
        return (wanted[1] - wanted[0], Source { range: wanted.map(even), ..*source });
    }
    let ends = source.range.map(|t| original.point_at(t));
    // The two ends of a closed edge are one point, so nearness alone cannot tell them apart.
    let covered = [0, 1].map(|end| {
        let is_at_end = distance(ends[end], between.point_at(limits[end])) <= slack;
        if is_at_end { limits[end] } else { between.nearest(ends[end]).parameter }
    });
    let overlap = covered[1].min(wanted[1]) - covered[0].max(wanted[0]);
    if source.range[0] == source.range[1] {
        return (overlap, *source);
    }
    let stretch = original.part(source.range, ends);
    let [first, last] = stretch.limits();
    let range = wanted.map(|t| {
        let fraction = if t <= covered[0] {
            0.0
        } else if t >= covered[1] {
            1.0
        } else {
            (stretch.nearest(between.point_at(t)).parameter - first) / (last - first)
        };
        lerp(source.range[0], source.range[1], fraction)
    });
    (overlap, Source { range, ..*source })
}
