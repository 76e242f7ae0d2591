//! Polynomials in one variable.

use super::dyadic::bit_length;
use super::field::{Field, Lift};
use super::{Dyadic, Effort};
use crate::error::Result;
use dashu_int::ops::{DivRem, Gcd};
use dashu_int::{IBig, UBig};
use std::ops::{Add, Mul};

/// The coefficients, lowest first. The last is never zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Univariate(pub(super) Vec<IBig>);

impl FromIterator<IBig> for Univariate {
    fn from_iter<I: IntoIterator<Item = IBig>>(coefficients: I) -> Self {
        let mut coefficients: Vec<IBig> = coefficients.into_iter().collect();
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        Self(coefficients)
    }
}

/// The greatest common divisor; zero if they all are.
pub(super) fn common_divisor<'a>(integers: impl Iterator<Item = &'a IBig>) -> UBig {
    integers.filter(|c| !c.is_zero()).fold(UBig::ZERO, |all, c| if all.is_one() { all } else { all.gcd(c) })
}

impl Univariate {
    pub fn one() -> Self {
        Self(vec![IBig::ONE])
    }

    /// A positive multiple of the polynomial with these coefficients.
    pub fn multiple_of(coefficients: &[Dyadic]) -> Self {
        let least = coefficients.iter().filter(|c| !c.is_zero()).map(|c| c.exponent).min().unwrap_or(0);
        coefficients.iter().map(|c| c.count_of(least)).collect()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; zero for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The leading coefficient.
    pub fn top(&self) -> &IBig {
        self.0.last().unwrap_or(const { &IBig::ZERO })
    }

    /// The bit length of the largest coefficient.
    pub fn bits(&self) -> usize {
        self.0.iter().map(bit_length).max().unwrap_or(0)
    }

    #[must_use]
    pub fn derivative(&self) -> Self {
        self.0.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
    }

    pub fn value(&self, x: &Dyadic) -> Dyadic {
        let (numerator, shift) = x.as_fraction();
        let sum = self.0.iter().rev().enumerate().fold(IBig::ZERO, |sum, (i, c)| sum * &numerator + (c << (i * shift)));
        Dyadic::new(sum, -((self.degree() * shift) as isize))
    }

    /// The sign from `low` to `high`, if a bound on the slope shows that it is the same throughout.
    pub fn sign_over(&self, low: &Dyadic, high: &Dyadic) -> Option<i8> {
        let (value, magnitude) = (self.value(low), low.size().max(high.size()).unwrap_or(0));
        let Some(width) = (high - low).size() else { return Some(value.sign()) };
        let terms = self.0.iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero());
        let steepest = terms.map(|(i, c)| bit_length(c) as isize + magnitude * (i as isize - 1)).max();
        let spare = 2 * (usize::BITS - self.degree().leading_zeros()) as isize;
        (value.size() > steepest.map(|steepest| steepest + spare + width)).then(|| value.sign())
    }

    /// The polynomial divided by the positive factor that its coefficients share.
    #[must_use]
    pub fn primitive(self) -> Self {
        let divisor = common_divisor(self.0.iter());
        if divisor <= UBig::ONE { self } else { self.0.iter().map(|c| c / &divisor).collect() }
    }

    /// The quotient, if there is one with integer coefficients and no remainder.
    pub fn divided(&self, divisor: &Self) -> Option<Self> {
        if self.is_zero() || divisor.is_zero() {
            return (!divisor.is_zero()).then(Self::default);
        }
        let mut rest = self.0.clone();
        let mut quotient = vec![IBig::ZERO; self.0.len().checked_sub(divisor.degree())?];
        for shift in (0..quotient.len()).rev() {
            let (digit, remainder) = (&rest[shift + divisor.degree()]).div_rem(divisor.top());
            if !remainder.is_zero() {
                return None;
            }
            rest[shift..].iter_mut().zip(&divisor.0).for_each(|(c, d)| *c -= d * &digit);
            quotient[shift] = digit;
        }
        rest.iter().all(IBig::is_zero).then(|| quotient.into_iter().collect())
    }

    /// The primitive greatest common divisor. It is lifted from its images modulo primes, and proved by dividing.
    pub fn gcd(&self, other: &Self, effort: &Effort) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        let (top, mut lift) = (IBig::from(self.top().gcd(other.top())), Lift::new(self.0.len() + 1));
        for field in Field::all().filter(|field| field.of(self.top()) != 0 && field.of(other.top()) != 0) {
            effort.spend(4 * (self.0.len() + other.bits() / 32) * (other.0.len() + self.bits() / 32) + 4096)?;
            let image = field.gcd(self.modulo(field), other.modulo(field), field.of(&top));
            if image.len() == 1 {
                break;
            }
            // An unlucky prime gives too high a degree.
            if image.len() < lift.integers.len() {
                lift = Lift::new(image.len());
            }
            if image.len() == lift.integers.len() && !lift.add(field, &image) {
                let candidate = Self(lift.integers.clone()).primitive();
                if self.divided(&candidate).is_some() && other.divided(&candidate).is_some() {
                    return Ok(candidate);
                }
            }
        }
        Ok(Self::one())
    }

    /// The polynomial divided by its greatest common divisor with `other`.
    pub fn without(&self, other: &Self, effort: &Effort) -> Result<Self> {
        Ok(self.divided(&self.gcd(other, effort)?).unwrap_or_default())
    }

    /// The polynomial with the same roots, each simple.
    pub fn square_free(&self, effort: &Effort) -> Result<Self> {
        Ok(self.without(&self.derivative(), effort)?.primitive())
    }

    pub(super) fn modulo(&self, field: Field) -> Vec<u64> {
        self.0.iter().map(|c| field.of(c)).collect()
    }

    pub(super) fn times(&self, factor: &IBig) -> Self {
        self.0.iter().map(|c| c * factor).collect()
    }
}

impl Add for &Univariate {
    type Output = Univariate;

    fn add(self, other: Self) -> Univariate {
        let (long, short) = if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        long.0.iter().enumerate().map(|(i, c)| short.0.get(i).map_or_else(|| c.clone(), |d| c + d)).collect()
    }
}

impl Mul for &Univariate {
    type Output = Univariate;

    fn mul(self, other: Self) -> Univariate {
        let term = |(i, a): (usize, &IBig)| std::iter::repeat_n(IBig::ZERO, i).chain(other.times(a).0).collect();
        self.0.iter().enumerate().map(term).fold(Univariate::default(), |sum, term| (&sum).add(&term))
    }
}
