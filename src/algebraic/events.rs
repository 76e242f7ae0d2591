//! The events of a curve: the values of x at which it has a vertical tangent or asymptote, a singular point, a
//! horizontal tangent or an inflection. They are roots of resultants. Between two events the curve is a stack of
//! monotone, convex graphs.

use crate::error::Result;
use crate::exact::{Bivariate, Dyadic, Effort, Root, Univariate};

/// The relative precision of every coordinate, in bits. It exceeds the 53 of `f64`, so that rounding is all but
/// correct; more would only cost time.
pub(super) const BITS: isize = 64;

pub(super) struct Event {
    pub root: Root,
    /// The index of the polynomial in [`Events`] whose root it is.
    owner: usize,
}

/// A polynomial whose sign on a branch gives the sign of its slope or of its curvature.
pub(super) struct SignTest {
    pub polynomial: Bivariate,
    /// Its common factor with the curve: the straight lines, on which it is zero throughout.
    pub lines: Bivariate,
}

pub(super) struct Events {
    /// In rising order, with disjoint isolating intervals.
    pub all: Vec<Event>,
    /// Square-free and coprime: the polynomial of the critical events, and one for each sign test.
    polynomials: [Univariate; 3],
    /// Zero at least at the x of each singular point.
    pub singular: Univariate,
    /// The tests for slope and for curvature.
    pub sign_tests: [SignTest; 2],
}

impl Event {
    /// Whether branches may start, end or meet here.
    pub fn is_critical(&self) -> bool {
        self.owner == 0
    }
}

/// Gives two square-free polynomials in x: one that is zero wherever branches may start, end or meet, and one that is
/// zero wherever a point may be singular, which makes a multiple root of the discriminant. `vertical` is the product of
/// the curve's vertical lines, and `curve` the rest.
pub(super) fn critical(vertical: &Univariate, curve: &Bivariate, effort: &Effort) -> Result<[Univariate; 2]> {
    let discriminant =
        if curve.degree_in_y() > 0 { curve.resultant(&curve.by_y(), effort)? } else { Univariate::one() };
    let all = &discriminant * &(vertical * vertical);
    let repeated = all.gcd(&all.derivative(), effort)?;
    let distinct = all.divided(&repeated).unwrap_or_default();
    let singular = distinct.gcd(&repeated, effort)?;
    Ok([distinct, singular])
}

impl Events {
    pub fn new(vertical: &Univariate, curve: &Bivariate, effort: &Effort) -> Result<Self> {
        let [first, singular] = critical(vertical, curve, effort)?;
        let test = |polynomial: Bivariate| curve.gcd(&polynomial, effort).map(|lines| SignTest { polynomial, lines });
        let sign_tests = [test(curve.by_x())?, test(curvature(curve))?];
        let mut polynomials = [first, Univariate::one(), Univariate::one()];
        for (i, test) in sign_tests.iter().enumerate().filter(|(_, test)| test.lines.degree() < curve.degree()) {
            let [rest, measure] = [curve, &test.polynomial].map(|p| p.divided(&test.lines).unwrap_or_default());
            let own = rest.resultant(&measure, effort)?.square_free(effort)?;
            polynomials[i + 1] = polynomials[..=i].iter().try_fold(own, |own, known| own.without(known, effort))?;
        }
        let mut events = Self { all: Vec::new(), polynomials, singular, sign_tests };
        for (owner, polynomial) in events.polynomials.iter().enumerate() {
            events.all.extend(polynomial.roots(effort)?.into_iter().map(|root| Event { root, owner }));
        }
        events.separate(effort)?;
        Ok(events)
    }

    /// Sorts the events, and refines their intervals until they are disjoint. That ends because no two roots are equal.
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

    /// One x in each slab, with as few bits as will do.
    pub fn samples(&self) -> Vec<Dyadic> {
        let (Some(first), Some(last)) = (self.all.first(), self.all.last()) else { return vec![Dyadic::default()] };
        let far = Dyadic::power_of_two(first.root.low.size().max(last.root.high.size()).unwrap_or(0) + 1);
        let lows = std::iter::once(-&far).chain(self.all.iter().map(|event| event.root.high.clone()));
        let highs = self.all.iter().map(|event| &event.root.low).chain([&far]);
        lows.zip(highs).map(|(low, high)| Dyadic::simplest_between(&low, high)).collect()
    }
}

/// A polynomial that on the curve has the sign of `f_xx·f_y² − 2·f_xy·f_x·f_y + f_yy·f_x²`. It is minus the Hessian of
/// the homogeneous form of f, whose degree is lower by two.
fn curvature(curve: &Bivariate) -> Bivariate {
    let degree = curve.degree() as i64;
    let times = |p: &Bivariate, factor: i64| p.map(|c| c * factor);
    let (x, y) = (curve.by_x(), curve.by_y());
    let (xx, xy, yy) = (x.by_x(), x.by_y(), y.by_y());
    let along = &(&(&xx * &y) + &times(&(&xy * &x), -2)) * &y;
    let flat = &(&xx * &yy) + &times(&(&xy * &xy), -1);
    (&times(&(&along + &(&(&yy * &x) * &x)), degree - 1) + &times(&(curve * &flat), -degree)).primitive()
}
