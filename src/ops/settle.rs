//! Certifies the very curves that are handed out.
//!
//! The sweep certifies monotone edges stretched onto their vertices; a caller gets whole curves with their ends moved.
//! Where repair moved something the two differ by a share of the band, so such a result is fed back in until it comes
//! out unchanged.

use super::Operation;
use super::assemble::Assembly;
use super::boolean::once;
use super::input::Input;
use crate::brep::{Edge, Region, RegionBuilder, Source};
use crate::curve::Curve;
use crate::error::{ErrorKind, Result};
use crate::math::{Point, distance};
use crate::shape::FillRule;
use crate::sweep::Watch;

const PLAIN_ROUNDS: usize = 4;
/// Later rounds join nothing and widen the band by this factor, so that what keeps changing is merged away.
const WIDENING: f64 = 1.25;
const MAX_ROUNDS: usize = 24;

/// Finds the input curve that a source names, if it is still at hand.
pub(super) type Originals<'a> = dyn Fn(&Source) -> Option<&'a Curve> + 'a;

pub(super) fn settle(first: Assembly, originals: &Originals, keep_vertices: bool, watch: &mut Watch) -> Result<Region> {
    let Assembly { mut region, mut tolerance, mut drift, mut is_certified } = first;
    for round in 0..MAX_ROUNDS {
        if is_certified || region.is_empty() {
            return Ok(region);
        }
        if round >= PLAIN_ROUNDS {
            tolerance = tolerance.widened(WIDENING);
        }
        let input = Input::of_shapes(&[region.as_shape()], watch)?;
        let keep_vertices = keep_vertices || round >= PLAIN_ROUNDS;
let next = once(Operation::Union, &input, [FillRule::Positive].into_iter(), tolerance, keep_vertices, watch)?;
        let (mut total, added) = (region.statistics(), next.region.statistics());
        total.passes += added.passes;
        if std::env::var("TRACE").is_ok() {
            eprintln!("settle {round} same {} drift {:e} + {:e}", next.region == region, drift, next.drift);
        }
        if has_same_loops(&next.region, &region) {
            is_certified = true;
        } else {
            drift += next.drift;
            total.crossings += added.crossings;
            total.merges += added.merges;
            total.splittings += added.splittings;
            total.tolerance = total.tolerance.max(drift);
            is_certified = next.is_certified;
        }
        region = traced_back(&next.region, &region, originals, drift + tolerance.band);
        *region.statistics_mut() = total;
    }
    let at = region.vertices().max_by(|a, b| a.radius().total_cmp(&b.radius())).map_or(Point::origin(), |v| v.point());
    Err(ErrorKind::Unresolved { x: at.x, y: at.y }.into())
}

/// Whether every edge came through as it was, in whatever order the loops now stand.
fn has_same_loops(later: &Region, earlier: &Region) -> bool {
    let is_kept = |edge: Edge| matches!(edge.sources(), [source] if edge_at(earlier, source).curve() == edge.curve());
    later.edges().len() == earlier.edges().len() && later.edges().all(is_kept)
}

fn edge_at<'a>(region: &'a Region, source: &Source) -> Edge<'a> {
    region.edge(region.as_shape().contour_range(source.contour).start + source.curve)
}

/// `later`, which was made from `earlier`, with sources and radii that refer to what `earlier` was made from.
pub(super) fn traced_back(later: &Region, earlier: &Region, originals: &Originals, slack: f64) -> Region {
    later.rebuilt(|builder: &mut RegionBuilder, ring| {
        for edge in ring.edges() {
            let inherited = edge.sources().first().map_or(0.0, |source| {
                let between = edge_at(earlier, source);
                between.start().radius().max(between.end().radius())
            });
            let kept_radius = edge
                .sources()
                .first()
                .map(|source| edge_at(earlier, source).start())
                .filter(|old| old.point() == edge.start().point());
            let radius = edge.start().radius() + kept_radius.map_or(inherited, |old| old.radius());
            let sources = edge.sources().iter().flat_map(|source| {
                let between = edge_at(earlier, source);
                let clipped = between.sources().iter().filter_map(move |original| {
                    clip(original, originals(original), between.curve(), source.range, slack)
                });
                let mut clipped: Vec<Source> = clipped.collect();
                if clipped.is_empty() {
                    clipped.extend(between.sources());
                }
                if source.range[0] > source.range[1] {
                    clipped.reverse();
                    clipped.iter_mut().for_each(|source| source.range.reverse());
                }
                clipped
            });
            builder.edge(edge.curve().clone(), radius, true, sources);
        }
    })
}

/// The part of a source of the edge `between` that lies along the given range of that edge.
fn clip(source: &Source, original: Option<&Curve>, between: &Curve, range: [f64; 2], slack: f64) -> Option<Source> {
    let (wanted, limits) = ([range[0].min(range[1]), range[0].max(range[1])], between.limits());
    let Some(original) = original.filter(|_| wanted != limits && source.range[0] != source.range[1]) else {
        return Some(*source);
    };
    let ends = source.range.map(|t| original.point_at(t));
    // The two ends of a closed edge are one point, so nearness alone cannot tell them apart.
    let covered = [0, 1].map(|end| {
        let is_at_end = distance(ends[end], between.point_at(limits[end])) <= slack;
        if is_at_end { limits[end] } else { between.nearest(ends[end]).parameter }
    });
    if covered[1] <= wanted[0] || wanted[1] <= covered[0] {
        return None;
    }
    let stretch = original.part(source.range, ends);
    let [first, last] = stretch.limits();
    let parameter_at = |t: f64| {
        let share = (stretch.nearest(between.point_at(t)).parameter - first) / (last - first);
        crate::math::lerp(source.range[0], source.range[1], share)
    };
    let start = if wanted[0] > covered[0] { parameter_at(wanted[0]) } else { source.range[0] };
    let end = if wanted[1] < covered[1] { parameter_at(wanted[1]) } else { source.range[1] };
    Some(Source { range: [start, end], ..*source })
}
