//! Certifies the very curves that are handed out.
//!
//! The noders vouch for monotone edges stretched onto their vertices; a caller gets whole curves with their ends moved.
//! Where repair has moved something the two differ by a fraction of the band, so such a result is fed back in until it
//! comes out unchanged. The [`Snap`]s of the late rounds make sure that it does.

use super::provenance::{EdgeList, Originals};
use crate::brep::{Region, Statistics};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::Point;
use crate::math::tolerance::Tolerance;
use crate::noding::sweep::Snap;

/// A result that may not yet keep the promises, with what is needed to judge it.
pub(crate) struct Uncertified<T = Region> {
    pub result: T,
    pub tolerance: Tolerance,
    /// A bound on the distance between its edges and the input.
    pub drift: f64,
    /// A bound on the distance between the edges that the sweep saw and their curves, without the radii of the vertices.
    pub edge_drift: f64,
    /// The edges whose curves may differ by more than noise from what the noder saw, in rising order.
    pub dirty: Vec<usize>,
}

/// How a result is to be fed back.
#[derive(Clone, Copy)]
pub(crate) struct Round<'a> {
    pub tolerance: Tolerance,
    pub keep_vertices: bool,
    pub snap: Option<&'a Snap>,
}

/// A region or an arrangement.
pub(crate) trait Certifiable: EdgeList + Sized {
    fn statistics_mut(&mut self) -> &mut Statistics;

    /// Whether a look at the surroundings of the dirty edges alone shows that feeding back would change nothing.
    fn passes_spot_check(_: &Uncertified<Self>, _: &mut Budget) -> Result<bool> {
        Ok(false)
    }

    /// What the pipeline makes of this result's own edges. Its sources are those edges.
    fn fed_back(&self, round: &Round, budget: &mut Budget) -> Result<Uncertified<Self>>;

    /// This, which came of feeding `earlier` back, with the statistics of that and its sources traced through it. The
    /// edges of `earlier` lie within `slack` of their sources.
    fn in_place_of(self, earlier: Self, originals: &Originals, slack: f64) -> Self;
}

impl<T: Certifiable> Uncertified<T> {
    /// For a result whose curves the noders have never seen.
    pub fn all_dirty(result: T, tolerance: Tolerance, drift: f64) -> Self {
        Self { dirty: (0..result.shape().curves().len()).collect(), result, tolerance, drift, edge_drift: 0.0 }
    }

    /// The result once it keeps the promises, and a bound on the distance between its edges and the input.
    pub fn certified(mut self, originals: &Originals, keep_vertices: bool, budget: &mut Budget) -> Result<(T, f64)> {
        let (tolerance, mut rounds) = (self.tolerance, 0);
        let usual = Round { tolerance, keep_vertices, snap: None };
        while !self.dirty.is_empty() && !T::passes_spot_check(&self, budget)? {
            let mut next = self.feed_back(&usual, budget)?;
            let mut changes = changes(&next.result, &self.result);
            // In a tight bend a cut can merge into a vertex, and then even now the sweep has not seen the true curve.
            if let Some(tolerance) =
                tolerance.closer().filter(|_| changes.is_empty() && next.edge_drift > tolerance.speck())
            {
                let closer = self.feed_back(&Round { tolerance, keep_vertices: true, snap: None }, budget)?;
                changes = self::changes(&closer.result, &self.result);
                if !changes.is_empty() {
                    next = Self::all_dirty(closer.result, tolerance, closer.drift);
                }
            }
            if changes.is_empty() {
                // Only the order of the edges can differ.
                if next.result.shape() != self.result.shape() {
                    self.result = next.result.in_place_of(self.result, originals, self.drift + tolerance.band);
                }
                break;
            }
            if let Some(snap) = Snap::after(rounds, &tolerance, || changes) {
                let snapped = self.feed_back(&Round { snap: Some(&snap), ..usual }, budget)?;
                next = Self::all_dirty(snapped.result, tolerance, snapped.drift);
            }
            (self.dirty, self.drift, rounds) = (next.dirty, self.drift + next.drift, rounds + 1);
            let total = self.result.statistics_mut();
            total.add_repairs(next.result.statistics_mut());
            total.tolerance = total.tolerance.max(self.drift);
            self.result = next.result.in_place_of(self.result, originals, self.drift + tolerance.band);
        }
        Ok((self.result, self.drift))
    }

    /// Feeds the result back, and counts the passes of that to it.
    fn feed_back(&mut self, round: &Round, budget: &mut Budget) -> Result<Self> {
        let mut next = self.result.fed_back(round, budget)?;
        self.result.statistics_mut().passes += next.result.statistics_mut().passes;
        Ok(next)
    }
}

/// The ends of the edges that only one of two results has, where `later` came of feeding `earlier` back.
pub(crate) fn changes(later: &impl EdgeList, earlier: &impl EdgeList) -> Vec<Point> {
    let (new, old) = (later.shape().curves(), earlier.shape().curves());
    if new == old {
        return Vec::new();
    }
    let (mut is_kept, mut changed) = (vec![false; old.len()], Vec::new());
    for (edge, curve) in new.iter().enumerate() {
        match later.sources(edge) {
            [only] if old[earlier.edge_of(only)] == *curve => is_kept[earlier.edge_of(only)] = true,
            _ => changed.push(curve),
        }
    }
    changed.extend(old.iter().zip(is_kept).filter(|(_, is_kept)| !is_kept).map(|(curve, _)| curve));
    changed.into_iter().flat_map(|curve| [curve.start(), curve.end()]).collect()
}
