//! Checks that blends and reliefs stay clear of the rest of the boundary.
//!
//! `raw` holds the loops as they went into the sweep, and `swept` what came out, with the raw edges for its sources.
//! Wherever curves cross or a loop is swallowed, the sweep drops a part of an edge.

use super::Job;
use super::blend::Blend;
use super::relief::Relief;
use crate::brep::{Edge, Face, Region, Source};
use crate::curve::Curve;
use crate::error::Result;
use crate::extract::provenance::EdgeList;
use crate::math::{Point, distance};

const REASON: &str = "it runs into another part of the boundary";

/// Fails if the sweep has dropped anything, and blames the blend that is nearest to it.
pub(super) fn of_blends(job: &Job, blends: &[Blend], raw: &Region, swept: &Region) -> Result<()> {
    // Only a blend has nothing but sources of no length, and if one was cut, it is the one at fault.
    let is_blend = |edge: &Edge| edge.sources().iter().all(|source| source.range[0] == source.range[1]);
    let Some(edge) = shortened(job, raw, swept).min_by_key(|edge| !is_blend(edge)) else { return Ok(()) };
    let culprit = nearest(blends, |blend| edge.curve().nearest(blend.curve().middle()).distance);
    culprit.map_or(Ok(()), |blend| Err(job.misfit(blend.outline, &blend.corner, REASON)))
}

/// Fails if a relief has cut anything but its own sides and the reliefs that share one with it.
pub(super) fn of_reliefs(job: &Job, reliefs: &[Relief], raw: &Region, swept: &Region) -> Result<()> {
    let (loops, edges) = (job.faces.as_shape().contours().len(), job.faces.edges().len());
    let blame = |relief: &Relief| Err(job.misfit(relief.outline, &relief.corner, REASON));
    let relief_of = |source: &Source| source.contour.checked_sub(loops).map(|index| &reliefs[index]);
    let cuts = |relief: &Relief, source: &Source| match relief_of(source) {
        Some(other) => relief.sides().any(|side| other.sides().any(|theirs| theirs == side)),
        None => relief.sides().any(|side| side == raw.edge_of(source)),
    };
    for ring in swept.faces().flat_map(Face::loops) {
        for (edge, next) in ring.edges().zip(ring.edges().cycle().skip(1)) {
            for (own, others) in [(edge.sources(), next.sources()), (next.sources(), edge.sources())] {
                // An edge that is partly the region's own may be long, and have its relief at the other end.
                let Some(own) = own.iter().map(relief_of).collect::<Option<Vec<_>>>() else { continue };
                let is_stray = !own.iter().any(|relief| others.iter().any(|other| cuts(relief, other)));
                own.first().copied().filter(|_| is_stray).map_or(Ok(()), blame)?;
            }
        }
    }
    let mut is_side = vec![false; edges];
    reliefs.iter().flat_map(Relief::sides).for_each(|side| is_side[side] = true);
    let swallowed = shortened(job, raw, swept).find(|edge| is_side.get(edge.index()) == Some(&false));
    let nearest_to = |point: Point| nearest(reliefs, |relief| distance(relief.corner.point, point));
    swallowed.map(Edge::curve).map(Curve::middle).and_then(nearest_to).map_or(Ok(()), blame)
}

/// The raw edges of which the sweep has dropped more than its repairs can account for.
fn shortened<'a>(job: &Job, raw: &'a Region, swept: &Region) -> impl Iterator<Item = Edge<'a>> {
    let (mut kept, least) = (vec![0.0; raw.edges().len()], job.tolerance.least_feature());
    for source in swept.edges().flat_map(Edge::sources) {
        kept[raw.edge_of(source)] += source.range[1] - source.range[0];
    }
    raw.edges().filter(move |edge| {
        let [first, last] = edge.curve().limits();
        let dropped = 1.0 - kept[edge.index()] / (last - first);
        dropped > 0.0 && dropped * edge.curve().length() > least
    })
}

fn nearest<T>(items: &[T], remoteness: impl Fn(&T) -> f64) -> Option<&T> {
    items.iter().map(|item| (remoteness(item), item)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}
