//! Counts the crossings that are plain to see, so that a job far past the limit is refused at once.
//!
//! The sweep takes about a microsecond to find a crossing. Here one is merely proved to exist, several times as fast.
//! The count is a lower bound on the pairs that cross, so it never refuses a job that has fewer.

use super::graph::Graph;
use crate::budget::Budget;
use crate::error::Result;
use crate::math::box_index::BoxIndex;
use crate::math::{Bounds, Point, cross};
use crate::monotone::MonotoneArc;

/// A pass that has found this many crossings, and more than there are edges, takes a census. With fewer, ordinary jobs
/// would pay for it; with more, a refusal would come later.
pub(super) const CROSSINGS_BEFORE_CENSUS: usize = 1 << 18;
/// The parts that the curved edges are cut into in all, and the most for one. Fewer would be too thick to prove a shallow
/// crossing, and more would take longer to make than the sweep has run.
const PARTS: usize = 1 << 19;
const MOST_PARTS_OF_AN_EDGE: usize = 24;
/// One part in so many is a sample, which decides whether to go on.
const STRIDE: usize = 64;
/// The census gives up once a crossing takes more looks at boxes than this, on average. The sweep is then as quick.
const LOOKS_PER_CROSSING: usize = 64;

/// A part of an edge, which lies in the strip along its chord.
struct Strip {
    ends: [Point; 2],
    /// Half its width with the band, times the length of the chord.
    margin: f64,
}

impl Strip {
    fn all_of(arc: MonotoneArc, parts: usize, band: f64) -> impl Iterator<Item = Self> {
        let count = if arc.is_straight() { 1 } else { parts };
        let step = arc.length() / count as f64;
        (0..count).map(move |part| {
            let places = [part, part + 1].map(|i| i as f64 * step);
            let probes = places.map(|along| arc.probe(along));
            let ends = [0, 1].map(|end| arc.point(places[end], probes[end].across));
            // A convex arc lies in the triangle of its end tangents.
            let bulge = step * (probes[1].slope - probes[0].slope).abs() / 4.0;
            Self { ends, margin: (bulge + band) * (ends[1] - ends[0]).norm() }
        })
    }

    /// Whether the ends of another lie beyond this strip, one on each side.
    #[inline]
    fn separates(&self, other: &Self) -> bool {
        let [a, b] = other.ends.map(|end| cross(self.ends[1] - self.ends[0], end - self.ends[0]));
        (a.min(b) < -self.margin) & (a.max(b) > self.margin)
    }
}

/// Fails if the edges can quickly be shown to cross more often than the budget allows.
pub(super) fn take(graph: &Graph, budget: &mut Budget) -> Result<()> {
    let (parts, band) = ((PARTS / graph.edges.len()).clamp(1, MOST_PARTS_OF_AN_EDGE), graph.tolerance.merge());
    let mut strips: Vec<_> = graph.edges.iter().flat_map(|edge| Strip::all_of(graph.arc(edge), parts, band)).collect();
    // Strips that meet are then near each other in memory too.
    strips.sort_unstable_by(|a, b| a.ends[0].x.total_cmp(&b.ends[0].x));
    let bounds = |strip: &Strip| Bounds::new(strip.ends[0], strip.ends[1]);
    let index = BoxIndex::new(strips.iter().map(bounds));
    // First a sample, which stands for the whole and decides whether to go on.
    for stride in [STRIDE, 1] {
        let (mut count, mut looks) = (0, 0);
        for (place, own) in strips.iter().enumerate().step_by(stride) {
            let near = index.near(bounds(own), 0.0);
            let later = near.iter().filter(|&&other| other > place).map(|&other| &strips[other]);
            count += later.filter(|other| own.separates(other) & other.separates(own)).count();
            looks += near.len();
            budget.allow_crossings(count)?;
            budget.steps(near.len())?;
            if looks > LOOKS_PER_CROSSING * (count + strips.len()) {
                return Ok(());
            }
        }
        if budget.allow_crossings(count * stride).is_ok() {
            break;
        }
    }
    Ok(())
}
