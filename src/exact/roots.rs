//! Real roots, isolated by Descartes' rule of signs in Bernstein form.
//!
//! Halving is done in floating point with a bound on its error. Where that leaves a sign in doubt, the coefficients
//! on the interval at hand are computed afresh in integers.

use super::dyadic::bit_length;
use super::{Dyadic, Effort, Univariate};
use crate::error::Result;
use dashu_int::IBig;

/// An interval that spans more powers of two than this is split in its exponent, which costs an exact conversion.
/// Halving is cheap, but would need one step for each power of two.
const WIDE: isize = 8;
/// An absolute error that is more than underflow can lose in one step, and negligible beside coefficients near 2⁹⁰⁰.
const UNDERFLOW: f64 = 1e-300;

/// An interval that holds one root and not zero, with no root at either end; or the root itself, if the ends agree.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub low: Dyadic,
    pub high: Dyadic,
}

/// Bernstein coefficients, each with a bound on its error.
type Enclosures = Vec<[f64; 2]>;

impl Univariate {
    /// The real roots, in rising order. They must be simple.
    pub fn roots(&self, effort: &Effort) -> Result<Vec<Root>> {
        let zeros = self.0.iter().take_while(|c| c.is_zero()).count();
        let mirrored = self.0[zeros..].iter().enumerate().map(|(i, c)| if i % 2 == 0 { c.clone() } else { -c });
        let negative = mirrored.collect::<Self>().positive_roots(effort)?;
        let mut roots: Vec<Root> =
            negative.iter().rev().map(|root| Root { low: -&root.high, high: -&root.low }).collect();
        roots.extend((zeros > 0).then(|| Root::exactly(Dyadic::default())));
        roots.extend(Self(self.0[zeros..].to_vec()).positive_roots(effort)?);
        Ok(roots)
    }

    /// An `n` for which no root but zero is as small as `2^n`, unless zero is the only root.
    pub fn least_root_size(&self) -> Option<isize> {
        root_bound(self.0.iter().skip_while(|c| c.is_zero())).map(|size| -size)
    }

    fn positive_roots(&self, effort: &Effort) -> Result<Vec<Root>> {
        let (Some(least), Some(most)) = (self.least_root_size(), root_bound(self.0.iter().rev())) else {
            return Ok(Vec::new());
        };
        let mut roots = Vec::new();
        if self.0.iter().all(|c| *c >= IBig::ZERO) || self.0.iter().all(|c| *c <= IBig::ZERO) {
            return Ok(roots);
        }
        let mut open = vec![(Dyadic::power_of_two(least), Dyadic::power_of_two(most), None::<Enclosures>)];
        while let Some((low, high, bounds)) = open.pop() {
            let known = bounds.and_then(|bounds| Some((sign_changes(&bounds)?, bounds)));
            let (changes, bounds) = known.map_or_else(|| self.on_interval(&low, &high, effort), Ok)?;
            let is_root = |end: usize| bounds[end] == [0.0; 2];
            if changes == 0 || (changes == 1 && !is_root(0) && !is_root(self.degree())) {
                roots.extend(is_root(0).then(|| Root::exactly(low.clone())));
                roots.extend((changes == 1).then_some(Root { low, high }));
                continue;
            }
            let [first, last] = [&low, &high].map(|end| end.size().unwrap_or(0));
            let (middle, [early, late]) = if last - first > WIDE {
                (Dyadic::power_of_two((first + last) / 2 - 1), [None, None])
            } else {
                effort.spend(bounds.len() * bounds.len())?;
                ((&low + &high).scaled(-1), halves(bounds).map(Some))
            };
            open.extend([(middle.clone(), high, late), (low, middle, early)]);
        }
        Ok(roots)
    }

    /// The exact number of sign changes among the Bernstein coefficients on an interval, and enclosures of those.
    fn on_interval(&self, low: &Dyadic, high: &Dyadic, effort: &Effort) -> Result<(usize, Enclosures)> {
        let (degree, exponent) = (self.degree(), low.exponent.min(high.exponent).min(0));
        let (start, width) = (low.count_of(exponent), (high - low).count_of(exponent));
        let length = bit_length(&start).max(bit_length(&width)).max(exponent.unsigned_abs());
        effort.spend(degree * degree * (8 + (self.bits() + degree * length) / 64) * (2 + length / 64))?;
        let mut c: Vec<IBig> = (0..=degree).map(|i| &self.0[i] << ((degree - i) * exponent.unsigned_abs())).collect();
        for i in (0..degree).flat_map(|done| (done..degree).rev()) {
            let carried = &c[i + 1] * &start;
            c[i] += carried;
        }
        let mut power = IBig::ONE;
        for c in &mut c[1..] {
            power *= &width;
            *c *= &power;
        }
        for i in (0..degree).flat_map(|done| 0..degree - done) {
            let (before, after) = c.split_at_mut(i + 1);
            after[0] += &before[i];
        }
        let signs: Vec<bool> = c.iter().filter(|c| !c.is_zero()).map(|c| *c > IBig::ZERO).collect();
        let (largest, mut binomial) = (c.iter().map(bit_length).max().unwrap_or(0) as isize, 1.0);
        let bounds = c.into_iter().enumerate().map(|(i, c)| {
            let floor = if c.is_zero() { 0.0 } else { UNDERFLOW };
            let value = Dyadic::new(c, 900 - largest).to_f64() / binomial;
            binomial *= (degree - i) as f64 / (i + 1) as f64;
            [value, value.abs() * (2 * degree + 2) as f64 * f64::EPSILON + floor]
        });
        Ok((signs.windows(2).filter(|pair| pair[0] != pair[1]).count(), bounds.collect()))
    }
}

/// An `n` for which every root is smaller than `2^n`, by Fujiwara's bound. The coefficients come highest first.
fn root_bound<'a>(mut coefficients: impl Iterator<Item = &'a IBig>) -> Option<isize> {
    let top = bit_length(coefficients.next()?) as isize;
    let others = coefficients.zip(1..).filter(|(c, _)| !c.is_zero());
    others.map(|(c, i)| (bit_length(c) as isize - top + i).div_euclid(i) + 1).max()
}

/// The number of changes of sign, or `None` if a sign is in doubt.
fn sign_changes(bounds: &Enclosures) -> Option<usize> {
    let signs = || bounds.iter().filter(|&&c| c != [0.0; 2]);
    let changes = signs().zip(signs().skip(1)).filter(|(a, b)| (a[0] > 0.0) != (b[0] > 0.0));
    signs().all(|[value, error]| value.abs() > *error).then(|| changes.count())
}

/// De Casteljau's scheme at one half, with the errors carried along.
fn halves(mut late: Enclosures) -> [Enclosures; 2] {
    let mut early = late.clone();
    for (depth, first) in early.iter_mut().enumerate().skip(1) {
        for i in 0..late.len() - depth {
            let value = 0.5 * (late[i][0] + late[i + 1][0]);
            let error = (0.5 + 2.0 * f64::EPSILON) * (late[i][1] + late[i + 1][1]);
            late[i] = [value, error + value.abs() * f64::EPSILON + UNDERFLOW];
        }
        *first = late[0];
    }
    [early, late]
}

impl Root {
    fn exactly(value: Dyadic) -> Self {
        Self { low: value.clone(), high: value }
    }

    pub fn is_exact(&self) -> bool {
        self.low == self.high
    }

    pub fn to_f64(&self) -> f64 {
        (&self.low + &self.high).scaled(-1).to_f64()
    }

    /// Whether it is also a root of `factor`, which divides its polynomial.
    pub fn is_root_of(&self, factor: &Univariate) -> bool {
        factor.value(&self.low).sign() * factor.value(&self.high).sign() <= 0
    }

    /// The sign of `other` at this root of `own`, which must not be a root of `other`.
    pub fn sign_of(&mut self, other: &Univariate, own: &Univariate, effort: &Effort) -> Result<i8> {
        let mut bits = 16;
        loop {
            self.refine(own, bits, effort)?;
            match other.sign_over(&self.low, &self.high) {
                Some(sign) => return Ok(sign),
                None => bits *= 2,
            }
        }
    }

    /// Narrows the interval until its ends share this many leading bits. A secant picks one of many parts; their number
    /// is squared when that holds the root, and its root taken when not (Abbott's quadratic interval refinement).
    pub fn refine(&mut self, polynomial: &Univariate, bits: isize, effort: &Effort) -> Result<()> {
        let excess =
            |root: &Self| Some((&root.high - &root.low).size()? - root.low.size().min(root.high.size())? + bits);
        if excess(self).is_none_or(|excess| excess < 0) {
            return Ok(());
        }
        let (mut values, mut depth) = ([&self.low, &self.high].map(|end| polynomial.value(end)), 2);
        while let Some(excess) = excess(self).filter(|&excess| excess >= 0) {
            let (length, degree) = (1 + bit_length(&self.low.mantissa) / 64, polynomial.degree());
            effort.spend(degree * length * (64 + polynomial.bits() / 32 + degree * length))?;
            depth = depth.min(excess + 1);
            let (step, rise) = ((&self.high - &self.low).scaled(-depth), (&values[1] - &values[0]).abs());
            let unit = rise.size().unwrap_or(0) - depth - 8;
            let twice = values[0].abs().count_of(unit - depth - 1) / rise.count_of(unit);
            let parts = ((twice + IBig::ONE) >> 1).clamp(IBig::ONE, (IBig::ONE << depth as usize) - IBig::ONE);
            let mut place = (&Dyadic::from(parts) * &step + &self.low).shortened();
            for _ in 0..2 {
                let value = polynomial.value(&place);
                if value.is_zero() {
                    *self = Self::exactly(place);
                    return Ok(());
                }
                let is_past = value.sign() == values[1].sign();
                let next = if is_past { &place - &step } else { &place + &step };
                *(if is_past { &mut self.high } else { &mut self.low }) = std::mem::replace(&mut place, next);
                values[usize::from(is_past)] = value;
                if place == self.low || place == self.high {
                    break;
                }
            }
            depth = if &self.high - &self.low == step { 2 * depth } else { (depth / 2).max(1) };
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_roots_of_every_size_and_closeness() {
        let ten = |power: usize| IBig::from(10).pow(power);
        let fractions =
            [(-ten(40), ten(0)), (IBig::ZERO, ten(0)), (ten(0), ten(50)), (ten(0), ten(0)), (ten(30) + 1, ten(30))];
        let factors = fractions.map(|(above, below)| Univariate(vec![-above, below]));
        let product = factors.iter().fold(Univariate(vec![1.into(), 0.into(), 1.into()]), |all, factor| &all * factor);
        let effort = Effort::default();
        let mut roots = product.roots(&effort).unwrap();
        roots.iter_mut().for_each(|root| root.refine(&product, 120, &effort).unwrap());
        assert_eq!(roots.iter().map(Root::to_f64).collect::<Vec<_>>(), [-1e40, 0.0, 1e-50, 1.0, 1.0]);
        assert!(roots.iter().zip(&factors).all(|(root, factor)| root.is_root_of(factor)));
    }
}
