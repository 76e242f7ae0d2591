//! Binary fractions of any length, which add and multiply without rounding.

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest, UnsignedAbs};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// `mantissa · 2^exponent`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dyadic {
    pub(super) mantissa: IBig,
    pub(super) exponent: isize,
}

/// The number of bits in an integer's size.
pub(super) fn bit_length(integer: &IBig) -> usize {
    integer.as_sign_words().1.split_last().map_or(0, |(top, rest)| size_of_val(rest) * 8 + top.bit_len())
}

impl Dyadic {
    pub fn new(mantissa: IBig, exponent: isize) -> Self {
        Self { mantissa, exponent }
    }

    pub fn power_of_two(exponent: isize) -> Self {
        Self::new(IBig::ONE, exponent)
    }

    /// `value` must be finite.
    pub fn of(value: f64) -> Self {
        let (biased, fraction) = ((value.to_bits() >> 52 & 0x7ff) as isize, (value.to_bits() & ((1 << 52) - 1)) as i64);
        let mantissa = if biased == 0 { fraction } else { fraction | 1 << 52 };
        Self::new((if value < 0.0 { -mantissa } else { mantissa }).into(), biased.max(1) - 1075).shortened()
    }

    /// The same number without trailing zero bits.
    #[must_use]
    pub fn shortened(self) -> Self {
        match self.mantissa.trailing_zeros() {
            Some(zeros) => Self::new(self.mantissa >> zeros, self.exponent + zeros as isize),
            None => Self::default(),
        }
    }

    /// The nearest `f64`; infinite beyond its range, and zero below its normal numbers.
    pub fn to_f64(&self) -> f64 {
        let Some(size) = self.size().filter(|&size| size > -1021) else { return 0.0 };
        let (sign, words) = self.mantissa.as_sign_words();
        let (mut top, mut taken, mut rest) = (0_u128, 0, words.iter().rev());
        while let Some(&word) = (top >> 64 == 0).then(|| rest.next()).flatten() {
            top = top << (size_of_val(&word) * 8) | u128::from(word);
            taken = 128 - top.leading_zeros() as i32;
        }
        // The lowest bit stands for all that was cut off, so that a tie is a true one.
        let fraction = (top | u128::from(rest.any(|&word| word != 0))) as f64 * 2.0_f64.powi(1 - taken);
        sign * (fraction * 2.0_f64.powi((size - 1).min(1024) as i32))
    }

    /// The least `n` for which the number's size is below `2^n`, unless it is zero.
    pub fn size(&self) -> Option<isize> {
        (!self.is_zero()).then(|| bit_length(&self.mantissa) as isize + self.exponent)
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn sign(&self) -> i8 {
        self.mantissa.cmp(&IBig::ZERO) as i8
    }

    #[must_use]
    pub fn abs(&self) -> Self {
        Self::new((&self.mantissa).abs(), self.exponent)
    }

    /// Times `2^power`.
    #[must_use]
    pub fn scaled(mut self, power: isize) -> Self {
        self.exponent += power;
        self
    }

    /// A numerator, and the power of two that divides it.
    pub fn as_fraction(&self) -> (IBig, usize) {
        (self.count_of(self.exponent.min(0)), self.exponent.min(0).unsigned_abs())
    }

    /// The number of whole `2^exponent` in it, rounded down.
    pub(super) fn count_of(&self, exponent: isize) -> IBig {
        let shift = self.exponent - exponent;
        if shift >= 0 { &self.mantissa << shift as usize } else { &self.mantissa >> shift.unsigned_abs() }
    }

    /// The number with the fewest bits strictly between two that differ.
    pub fn simplest_between(low: &Self, high: &Self) -> Self {
        if low.sign() < 0 {
            return if high.sign() > 0 { Self::default() } else { -&Self::simplest_between(&-high, &-low) };
        }
        let exponent = low.exponent.min(high.exponent) - 1;
        let (first, last) = (low.count_of(exponent), high.count_of(exponent) - IBig::ONE);
        let free = (first ^ &last).unsigned_abs().bit_len().saturating_sub(1);
        Self::new(last >> free, exponent + free as isize)
    }
}

impl From<IBig> for Dyadic {
    fn from(integer: IBig) -> Self {
        Self::new(integer, 0)
    }
}

impl Add<&Self> for Dyadic {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        match self.exponent - other.exponent {
            _ if other.is_zero() => self,
            _ if self.is_zero() => other.clone(),
            shift @ 0.. => Self::new((self.mantissa << shift as usize) + &other.mantissa, other.exponent),
            _ => Self::new(self.mantissa + other.count_of(self.exponent), self.exponent),
        }
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        self.clone() + other
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic::new(-&self.mantissa, self.exponent)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        -other + self
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        (self - other).sign().cmp(&0)
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_the_nearest_and_finds_short_numbers() {
        for value in [0.1, -3.0, 1e300, -1e-300, 0.0] {
            assert_eq!(Dyadic::of(value).to_f64(), value);
        }
        let tie = Dyadic::of(1.0) + &Dyadic::power_of_two(-53);
        assert_eq!(tie.to_f64(), 1.0);
        assert_eq!((tie + &Dyadic::power_of_two(-300)).to_f64(), 1.0_f64.next_up());
        let between = |low, high| Dyadic::simplest_between(&Dyadic::of(low), &Dyadic::of(high)).to_f64();
        assert_eq!([between(0.3, 0.9), between(-1.0, -0.5), between(-0.1, 7.0)], [0.5, -0.75, 0.0]);
    }
}
