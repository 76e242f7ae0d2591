//! The points of a critical fibre: the vertical line at an event where branches may start, end or meet. In goes the
//! event; out come its points from the bottom up, each with the branches that reach it from either side.

use super::events::{BITS, Events, critical};
use crate::error::Result;
use crate::exact::{Bivariate, Dyadic, Effort, Root, Univariate};
use std::ops::Range;

/// The exponent of two beyond which a branch counts as gone to infinity. It is just above the limit on coordinates.
pub(super) const FAR: isize = 340;

/// A point of the fibre, with the branches that lead to it from the left and from the right, counted from below.
/// It stands for all points that `f64` cannot tell from it.
pub(super) struct FibrePoint {
    pub y: Dyadic,
    pub branches: [Range<usize>; 2],
    pub is_singular: bool,
    /// An interval of y that holds it, and whose ends the curve does not cross near the fibre.
    limits: [Dyadic; 2],
}

/// Looks at the critical fibres of one curve.
pub(super) struct Fibres<'a> {
    /// The curve with its vertical lines.
    whole: &'a Bivariate,
    /// The curve without them.
    curve: &'a Bivariate,
    transposed: Bivariate,
    /// A polynomial that is zero at least at the y of each singular point, and its roots, once they are needed.
    heights: Option<(Univariate, Vec<Root>)>,
    effort: &'a Effort,
}

impl<'a> Fibres<'a> {
    pub fn new(whole: &'a Bivariate, curve: &'a Bivariate, effort: &'a Effort) -> Self {
        Self { whole, curve, transposed: curve.transposed(), heights: None, effort }
    }

    /// Gives the points at an event from the bottom up, and an x just left of it. The event lies between the first two
    /// `samples`. The flanks close in on the event until the grouping of the branches is proved.
    pub fn points(
        &mut self,
        events: &mut Events,
        index: usize,
        samples: &[Dyadic],
    ) -> Result<(Vec<FibrePoint>, Dyadic)> {
        let root = &events.all[index].root;
        let unit = root.low.size().or_else(|| self.curve.fibre(&root.low).least_root_size()).unwrap_or(0);
        // A branch nears a point of multiplicity m as the m-th root of the distance in x.
        let mut bits = 2 * BITS + 24;
        let (mut points, flank) = loop {
            events.refine(index, bits, self.effort)?;
            let root = &events.all[index].root;
            let step = if root.is_exact() { Dyadic::power_of_two(unit - bits) } else { Dyadic::default() };
            let flanks = [(&root.low - &step).max(samples[0].clone()), (&root.high + &step).min(samples[1].clone())];
            if let Some(points) = self.gather(&flanks, unit, bits)? {
                break (points, flanks[0].clone());
            }
            bits *= 2;
        };
        for y in self.singular_heights(events, index)? {
            let place = points.partition_point(|point| point.limits[1] < y);
            match points.get_mut(place).filter(|point| point.limits[0] <= y) {
                Some(point) => point.is_singular = true,
                None => {
                    let start = |side: usize| match place.checked_sub(1) {
                        Some(below) => points[below].branches[side].end,
                        None => points.first().map_or(0, |above| above.branches[side].start),
                    };
                    let branches = [0, 1].map(|side| start(side)..start(side));
                    points.insert(place, FibrePoint { limits: [y.clone(), y.clone()], y, branches, is_singular: true });
                }
            }
        }
        Ok((points, flank))
    }

    /// Groups the branches on both flanks by height. That is proved if the curve crosses neither the top nor the bottom
    /// of any group between the flanks; nothing otherwise.
    fn gather(&self, flanks: &[Dyadic; 2], unit: isize, bits: isize) -> Result<Option<Vec<FibrePoint>>> {
        let mut ends = Vec::new();
        for (side, x) in flanks.iter().enumerate() {
            let fibre = self.curve.fibre(x);
            for (index, mut root) in fibre.roots(self.effort)?.into_iter().enumerate() {
                let size = root.low.size().max(root.high.size()).unwrap_or(unit);
                root.refine(&fibre, BITS - (unit - size).max(0), self.effort)?;
                // The margin differs from try to try, so that it cannot keep landing on an isolated point.
                let grain = root.low.size().unwrap_or(unit).max(unit) - BITS;
                let margin = Dyadic::power_of_two(grain + 2) + &Dyadic::power_of_two(grain - bits.ilog2() as isize);
                ends.push(([&root.low - &margin, &root.high + &margin], side, index));
            }
        }
        ends.sort_by(|a, b| a.0[0].cmp(&b.0[0]));
        let (mut points, mut passed) = (Vec::<FibrePoint>::new(), [0; 2]);
        for ([low, high], side, _) in ends {
            if points.last().is_none_or(|point| point.limits[1] < low) {
                let branches = passed.map(|count| count..count);
                points.push(FibrePoint {
                    y: Dyadic::default(),
                    branches,
                    is_singular: false,
                    limits: [low, high.clone()],
                });
            }
            passed[side] += 1;
            if let Some(point) = points.last_mut() {
                point.branches[side].end = passed[side];
                point.limits[1] = high.max(point.limits[1].clone());
                point.y = Dyadic::simplest_between(&point.limits[0], &point.limits[1]);
            }
        }
        let (count, far) = (points.len(), Dyadic::power_of_two(FAR));
        points.retain(|point| point.y.abs() < far);
        let horizons = if points.len() < count { vec![-&far, far] } else { Vec::new() };
        let is_clear = |y: &Dyadic| self.transposed.fibre(y).sign_over(&flanks[0], &flanks[1]).is_some();
        Ok(points.iter().flat_map(|point| &point.limits).chain(&horizons).all(is_clear).then_some(points))
    }

    /// Gives the y of each singular point at an event. Both coordinates of such a point are roots of known polynomials.
    /// A pair of roots counts unless exact bounds on f or its gradient exclude it, at a precision that grows with the
    /// length of the coefficients.
    fn singular_heights(&mut self, events: &mut Events, index: usize) -> Result<Vec<Dyadic>> {
        if !events.all[index].root.is_root_of(&events.singular) {
            return Ok(Vec::new());
        }
        let (polynomial, mut roots) = match self.heights.take() {
            Some(heights) => heights,
            None => {
                let (horizontal, rest) = self.whole.transposed().split_content(self.effort)?;
                let [_, polynomial] = critical(&horizontal, &rest, self.effort)?;
                polynomial.roots(self.effort).map(|roots| (polynomial, roots))?
            }
        };
        let (tests, mut found) = ([self.whole, &self.whole.by_x(), &self.whole.by_y()], Vec::new());
        let mut x = events.all[index].root.clone();
        'pairs: for y in &mut roots {
            for bits in [BITS, 3 * BITS + 2 * self.whole.bits() as isize] {
                x.refine(&events.singular, bits, self.effort)?;
                y.refine(&polynomial, bits, self.effort)?;
                self.effort.spend(self.whole.degree().pow(3) * (8 + bits as usize / 64).pow(2))?;
                if !tests.iter().all(|test| test.may_vanish([&x.low, &y.low], [&x.high, &y.high])) {
                    continue 'pairs;
                }
            }
            found.push(y.low.clone());
        }
        self.heights = Some((polynomial, roots));
        Ok(found)
    }
}
