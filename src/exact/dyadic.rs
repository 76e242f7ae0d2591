//! Binary fractions of any length, which add and multiply without rounding.

use dashu_int::ops::{Abs, BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::{Add, Mul, Neg, Sub};

/// The bits of an `f64` after its leading one.
const FRACTION_BITS: isize = 52;
/// The power of two of the least positive `f64`.
const LEAST_POWER: isize = -1074;

/// `mantissa · 2^exponent`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dyadic {
    pub(super) mantissa: IBig,
    pub(super) exponent: isize,
}

/// The number of bits in an integer's absolute value.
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

    /// The exact value of a finite `f64`, without trailing zero bits.
    pub fn of(value: f64) -> Self {
        let (bits, one) = (value.abs().to_bits() as i64, 1 << FRACTION_BITS);
        let (mantissa, field) = if bits < one { (bits, 1) } else { (bits % one + one, (bits / one) as isize) };
        if mantissa == 0 {
            return Self::default();
        }
        let zeros = mantissa.trailing_zeros() as isize;
        Self::new((if value < 0.0 { -mantissa } else { mantissa } >> zeros).into(), LEAST_POWER + field - 1 + zeros)
    }

    /// The same number without trailing zero bits.
    #[must_use]
    pub fn shortened(self) -> Self {
        match self.mantissa.trailing_zeros() {
            Some(zeros) => Self::new(self.mantissa >> zeros, self.exponent + zeros as isize),
            None => Self::default(),
        }
    }

    /// The nearest `f64`; infinite beyond its range, and zero below its normal numbers. It needs no division.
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

    /// The `f64` nearest to `self / divisor`, ties to even, and how the true quotient compares with it.
    pub fn rounded_quotient(self, divisor: &Self) -> (f64, Ordering) {
        debug_assert!(!divisor.is_zero());
        if self.is_zero() {
            return (0.0, Equal);
        }
        let is_negative = self.sign() != divisor.sign();
        let (above, below) = (self.mantissa.unsigned_abs(), (&divisor.mantissa).unsigned_abs());
        let (size, rest) = nearest(&above, &below, self.exponent - divisor.exponent);
        if is_negative { (0.0 - size, rest.reverse()) } else { (size, rest) }
    }

    /// The least `n` for which the absolute value is below `2^n`, unless it is zero.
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

    /// The number times `2^power`.
    #[must_use]
    pub fn scaled(mut self, power: isize) -> Self {
        self.exponent += power;
        self
    }

    /// The number as `numerator / 2^shift`.
    pub fn as_fraction(&self) -> (IBig, usize) {
        (self.count_of(self.exponent.min(0)), self.exponent.min(0).unsigned_abs())
    }

    /// The number divided by `2^exponent`, rounded down.
    pub(super) fn count_of(&self, exponent: isize) -> IBig {
        let shift = self.exponent - exponent;
        if shift >= 0 { &self.mantissa << shift as usize } else { &self.mantissa >> shift.unsigned_abs() }
    }

    /// The number with the fewest bits strictly between `low` and the greater `high`.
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

/// The `f64` nearest to `above / below · 2^power`, which is positive, and how the true value compares with it.
fn nearest(above: &UBig, below: &UBig, power: isize) -> (f64, Ordering) {
    let scaled = |shift: isize| (above << shift.max(0) as usize, below << (-shift).max(0) as usize);
    let excess = above.bit_len() as isize - below.bit_len() as isize;
    let (top, bottom) = scaled(-excess);
    let leading_power = power + excess - isize::from(top < bottom);
    if leading_power >= f64::MAX_EXP as isize {
        return (f64::INFINITY, Less);
    }
    let last_power = (leading_power - FRACTION_BITS).max(LEAST_POWER);
    let (top, bottom) = scaled(power - last_power);
    let (units, rest) = top.div_rem(&bottom);
    let is_exact = rest.is_zero();
    let rounds_up = (rest << 1).cmp(&bottom).then(units.bit(0).cmp(&false)).is_gt();
    // The leading one, and a carry out of it, add themselves to the exponent's field.
    let field = ((last_power - LEAST_POWER) as u64) << FRACTION_BITS;
    let value = f64::from_bits(field + units.to_f64().value() as u64 + u64::from(rounds_up));
    match (is_exact, rounds_up) {
        (true, _) => (value, Equal),
        (_, true) => (value, Less),
        _ => (value, Greater),
    }
}

impl From<IBig> for Dyadic {
    fn from(integer: IBig) -> Self {
        Self::new(integer, 0)
    }
}

// The operators that take both operands by value reuse their memory.
impl Add for Dyadic {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (fine, coarse) = if self.exponent < other.exponent { (self, other) } else { (other, self) };
        if fine.is_zero() {
            return coarse;
        }
        Self::new(fine.mantissa + (coarse.mantissa << (coarse.exponent - fine.exponent) as usize), fine.exponent)
    }
}

impl Sub for Dyadic {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(Self::new(-other.mantissa, other.exponent))
    }
}

impl Mul for Dyadic {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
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

    /// The processor rounds each single operation correctly.
    #[test]
    fn rounding_agrees_with_the_processor() {
        let epsilon = f64::EPSILON;
        let sizes = [5e-324, 1.5e-323, 1e-310, 1e-160, epsilon / 2.0, 0.1, 0.5, 1.0, 1.0 + epsilon, 2.0, 3.0, 1e19];
        let values: Vec<f64> = sizes.into_iter().chain([2_f64.powi(970), f64::MAX]).flat_map(|v| [v, -v]).collect();
        for (&a, &b) in values.iter().chain(&[0.0]).flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (x, y, one) = (Dyadic::of(a), Dyadic::of(b), Dyadic::of(1.0));
            assert_eq!(x.clone().rounded_quotient(&y).0, a / b, "{a:e} / {b:e}");
            assert_eq!((x.clone() + y.clone()).rounded_quotient(&one).0, a + b, "{a:e} + {b:e}");
            assert_eq!((x * y).rounded_quotient(&one).0, a * b, "{a:e} * {b:e}");
        }
    }
}
