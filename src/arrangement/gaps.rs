//! Closes the gaps of a sketch with short lines.

use super::bridges::Survey;
use super::{Arrangement, Layer, build};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::{Error, Result, finite};
use crate::math::bits;
use crate::options::Options;
use rustc_hash::FxHashSet;

impl Arrangement {
    /// The arrangement of a sketch whose gaps of up to `gap` are closed by straight *bridges*. No curve is moved.
    ///
    /// Loose ends are first bridged to each other, the nearest first, and then each to the nearest point of a curve.
    /// No bridge is built to what an end is joined to already, by a way that stays within three times the bridge's
    /// length of it, or to a curve that it has just overshot: either would only cut off a sliver. A bridge's source has
    /// `shape` 1. [`Arrangement::loose_ends`] gives the ends that remain.
    ///
    /// ```
    /// use curvesweep::arrangement::Arrangement;
    /// use curvesweep::{Curve, Options};
    /// let sketch = [Curve::arc([0.0, 0.05], [4.0, 0.0], -2.0)?, Curve::line([-1.0, 0.0], [3.9, 0.0])?];
    /// let closed = Arrangement::closing_gaps(&sketch, 0.2, &Options::new())?;
    /// assert_eq!(closed.bounded_faces().len(), 1);
    /// assert!(closed.loose_ends().map(|end| end.point()).eq([[-1.0, 0.0].into()]));
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn closing_gaps(curves: &[Curve], gap: f64, options: &Options) -> Result<Self> {
        if finite(gap, "the gap")? < 0.0 {
            return Err(Error::argument(format!("the gap is {gap}, and must not be negative")));
        }
        let mut budget = Budget::new(&options.limits);
        let with = |bridges: &[Curve], options: &Options, budget: &mut Budget| {
            build::build(vec![Layer::from(curves), Layer::from(bridges)], options, budget)
        };
        let open = with(&[], options, &mut budget)?;
        let ends: FxHashSet<_> = open.loose_ends().map(|end| bits(end.point())).collect();
        let Some(mut survey) = Survey::new(&open, gap, &ends) else { return Ok(open) };
        let mut bridges = survey.between_ends(&mut budget)?;
        if bridges.is_empty() {
            bridges = survey.onto_curves(&mut budget)?;
        } else {
            // Those bridges may have crossed curves, which joins their ends to these as well.
            let joined = with(&bridges, &options.clone().keep_vertices(true), &mut budget)?;
            if let Some(mut survey) = Survey::new(&joined, gap, &ends) {
                bridges.extend(survey.onto_curves(&mut budget)?);
            }
        }
        if bridges.is_empty() { Ok(open) } else { with(&bridges, options, &mut budget) }
    }
}
