//! Fits few curves to regions and paths without changing their topology.
//!
//! Each chain is [fitted](crate::fit) on its own. The noder then tells where the fit differs from the input in what
//! meets what, and there it is made again within a smaller allowance, until it differs nowhere.

mod paths;
mod region;

pub(crate) use paths::of_paths;
pub(crate) use region::of_shape;

use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::fit::{Conversion, Fitted, Link, simplified};
use crate::math::box_index::BoxIndex;
use crate::math::{Bounds, Point};

/// The factor by which an allowance shrinks in one round. A smaller one takes more rounds, and a larger one more curves.
const TIGHTENING: f64 = 3.0;
/// After this many rounds, each looks twice as far around a conflict as the last. A new fit moves the joints further
/// along its chain too, so mending only the conflicts could go on for long.
const LOCAL_ROUNDS: i32 = 12;

/// A chain and its latest fit.
struct Chain<'a> {
    links: Vec<Link<'a>>,
    is_closed: bool,
    /// Empty if it is to be made again.
    fitted: Vec<Fitted>,
}

/// All chains of one operation.
struct Fits<'a> {
    chains: Vec<Chain<'a>>,
    conversion: Conversion,
    tolerance: f64,
    /// No allowance falls below this.
    finest: f64,
    round: i32,
}

impl Fits<'_> {
    /// Fits the chains that have no fit.
    fn update(&mut self, budget: &mut Budget) -> Result<()> {
        for chain in self.chains.iter_mut().filter(|chain| chain.fitted.is_empty()) {
            chain.fitted = simplified(&chain.links, chain.is_closed, self.conversion, budget)?;
        }
        Ok(())
    }

    /// Lowers the allowances under all fitted curves that pass near the `conflicts`. Gives whether any could be lowered
    /// right at a conflict; allowances are bounded below, so in the end none can.
    fn tighten(&mut self, conflicts: &[Point], budget: &mut Budget) -> Result<bool> {
        self.round += 1;
        let reach = self.tolerance * 2.0_f64.powi((self.round - LOCAL_ROUNDS).max(0));
        let (index, mut is_tighter) = (BoxIndex::new(conflicts.iter().map(|&point| Bounds::at(point))), false);
        let is_within = |curve: &Curve, reach: f64| {
            index.near(curve.loose_bounds(), reach).into_iter().any(|it| curve.nearest(conflicts[it]).distance <= reach)
        };
        for chain in &mut self.chains {
            let mut marked = Vec::new();
            for (curve, stretches) in &chain.fitted {
                budget.step()?;
                let loose = stretches.iter().map(|it| it.0).filter(|&link| chain.links[link].allowance > self.finest);
                if loose.clone().next().is_some() && is_within(curve, reach) {
                    is_tighter = is_tighter || is_within(curve, self.tolerance);
                    marked.extend(loose);
                }
            }
            marked.sort_unstable();
            marked.dedup();
            for link in marked {
                chain.links[link].allowance = (chain.links[link].allowance / TIGHTENING).max(self.finest);
                chain.fitted.clear();
            }
        }
        self.update(budget).map(|()| is_tighter)
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/fitting.md")]
struct Manual;
