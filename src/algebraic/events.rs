//! The values of x at which something happens to a curve. Between them it is a stack of monotone, convex graphs.

use crate::error::Result;
use crate::exact::{Bivariate, Dyadic, Effort, Root, Univariate};

/// Every coordinate is found to this many bits, well beyond the 53 that are handed out.
pub(super) const BITS: isize = 64;

pub(super) struct Event {
    pub root: Root,
    /// Its polynomial, among the [`Events`]' own.
    owner: usize,
}

/// A polynomial whose sign along the curve tells something, and the components on which it is zero throughout.
pub(super) struct Gauge {
    pub polynomial: Bivariate,
    pub lines: Bivariate,
}

pub(super) struct Events {
    /// In rising order, with room between them.
    pub all: Vec<Event>,
    /// With no root in common: that of vertical tangents, singular points and asymptotes, and one for each gauge.
    polynomials: [Univariate; 3],
    /// Zero at least at the x of each singular point.
    pub singular: Univariate,
    /// Of slope and of curvature.
    pub gauges: [Gauge; 2],
}

impl Event {
    /// Whether branches may start, end or meet here.
    pub fn is_critical(&self) -> bool {
        self.owner == 0
    }
}

/// For the curve with the upright lines `upright` and the rest `curve`: polynomials with simple roots at each x where
/// branches may start, end or meet, and at each x where a point may be singular. Such a point counts twice or more in
/// the discriminant.
pub(super) fn critical(upright: &Univariate, curve: &Bivariate, effort: &Effort) -> Result<[Univariate; 2]> {
    let discriminant =
        if curve.degree_in_y() > 0 { curve.resultant(&curve.by_y(), effort)? } else { Univariate::one() };
    let all = &discriminant * &(upright * upright);
    let repeated = all.gcd(&all.derivative(), effort)?;
    let distinct = all.divided(&repeated).unwrap_or_default();
    let singular = distinct.gcd(&repeated, effort)?;
    Ok([distinct, singular])
}

impl Events {
    pub fn new(upright: &Univariate, curve: &Bivariate, effort: &Effort) -> Result<Self> {
        let [first, singular] = critical(upright, curve, effort)?;
        let gauge = |polynomial: Bivariate| curve.gcd(&polynomial, effort).map(|lines| Gauge { polynomial, lines });
        let gauges = [gauge(curve.by_x())?, gauge(bend(curve))?];
        let mut polynomials = [first, Univariate::one(), Univariate::one()];
        for (i, gauge) in gauges.iter().enumerate().filter(|(_, gauge)| gauge.lines.degree() < curve.degree()) {
            let [rest, measure] = [curve, &gauge.polynomial].map(|p| p.divided(&gauge.lines).unwrap_or_default());
            let own = rest.resultant(&measure, effort)?.square_free(effort)?;
            polynomials[i + 1] = polynomials[..=i].iter().try_fold(own, |own, known| own.without(known, effort))?;
        }
        let mut events = Self { all: Vec::new(), polynomials, singular, gauges };
        for (owner, polynomial) in events.polynomials.iter().enumerate() {
            events.all.extend(polynomial.roots(effort)?.into_iter().map(|root| Event { root, owner }));
        }
        events.separate(effort)?;
        Ok(events)
    }

    /// No two roots are equal, so narrowing parts them.
    fn separate(&mut self, effort: &Effort) -> Result<()> {
        let (mut crowded, mut bits): (Vec<usize>, _) = ((0..self.all.len()).collect(), BITS);
        while !crowded.is_empty() {
            crowded.iter().try_for_each(|&index| self.refine(index, bits, effort))?;
            self.all.sort_by(|a, b| a.root.low.cmp(&b.root.low));
            let overlaps = (1..self.all.len()).filter(|&i| self.all[i - 1].root.high >= self.all[i].root.low);
            (crowded, bits) = (overlaps.flat_map(|i| [i - 1, i]).collect(), 2 * bits);
        }
        Ok(())
    }

    pub fn refine(&mut self, index: usize, bits: isize, effort: &Effort) -> Result<()> {
        let event = &mut self.all[index];
        event.root.refine(&self.polynomials[event.owner], bits, effort)
    }

    /// A short number before, between and after the events.
    pub fn samples(&self) -> Vec<Dyadic> {
        let (Some(first), Some(last)) = (self.all.first(), self.all.last()) else { return vec![Dyadic::default()] };
        let far = Dyadic::power_of_two(first.root.low.size().max(last.root.high.size()).unwrap_or(0) + 1);
        let lows = std::iter::once(-&far).chain(self.all.iter().map(|event| event.root.high.clone()));
        let highs = self.all.iter().map(|event| &event.root.low).chain([&far]);
        lows.zip(highs).map(|(low, high)| Dyadic::simplest_between(&low, high)).collect()
    }
}

/// On the curve it has the sign of `f_xx·f_y² − 2·f_xy·f_x·f_y + f_yy·f_x²`. It is minus the Hessian of the homogeneous
/// form, whose degree is lower by two.
fn bend(curve: &Bivariate) -> Bivariate {
    let degree = curve.degree() as i64;
    let times = |p: &Bivariate, factor: i64| p.map(|c| c * factor);
    let (x, y) = (curve.by_x(), curve.by_y());
    let (xx, xy, yy) = (x.by_x(), x.by_y(), y.by_y());
    let along = &(&(&xx * &y) + &times(&(&xy * &x), -2)) * &y;
    let flat = &(&xx * &yy) + &times(&(&xy * &xy), -1);
    (&times(&(&along + &(&(&yy * &x) * &x)), degree - 1) + &times(&(curve * &flat), -degree)).primitive()
}
