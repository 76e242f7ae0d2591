//! Exact sums and products of `f64`s: big integers times a power of two.

use super::filter::Number;
use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::{Add, Mul, Sub};

/// The bits of an `f64` after its leading one.
const FRACTION_BITS: i32 = 52;
/// The power of two of the least positive `f64`.
const LEAST_POWER: i32 = -1074;

/// `digits` · 2^`power`.
#[derive(Clone)]
pub(super) struct Dyadic {
    digits: IBig,
    power: i32,
}

impl Dyadic {
    pub fn sign(&self) -> Ordering {
        self.digits.cmp(&IBig::ZERO)
    }

    /// The `f64` nearest to `self / divisor`, ties to even, and how the true quotient compares with it. The divisor
    /// must not be zero.
    pub fn over(self, divisor: &Self) -> (f64, Ordering) {
        if self.digits.is_zero() {
            return (0.0, Equal);
        }
        let is_negative = self.sign() != divisor.sign();
        let (above, below) = (self.digits.unsigned_abs(), (&divisor.digits).unsigned_abs());
        let (size, rest) = nearest(&above, &below, self.power - divisor.power);
        if is_negative { (0.0 - size, rest.reverse()) } else { (size, rest) }
    }
}

/// Rounds `above / below` · 2^`power`, which is positive.
fn nearest(above: &UBig, below: &UBig, power: i32) -> (f64, Ordering) {
    let scaled = |shift: i32| (above << shift.max(0) as usize, below << (-shift).max(0) as usize);
    let excess = above.bit_len() as i32 - below.bit_len() as i32;
    let (top, bottom) = scaled(-excess);
    let leading_power = power + excess - i32::from(top < bottom);
    if leading_power >= f64::MAX_EXP {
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

impl Number for Dyadic {
    fn of(value: f64) -> Self {
        let (bits, one) = (value.abs().to_bits() as i64, 1 << FRACTION_BITS);
        let (digits, field) = if bits < one { (bits, 1) } else { (bits % one + one, (bits / one) as i32) };
        let zeros = digits.trailing_zeros().min(FRACTION_BITS as u32);
        let digits = if value < 0.0 { -digits } else { digits } >> zeros;
        Self { digits: digits.into(), power: LEAST_POWER + field - 1 + zeros as i32 }
    }
}

impl Add for Dyadic {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (fine, coarse) = if self.power < other.power { (self, other) } else { (other, self) };
        if fine.digits.is_zero() {
            return coarse;
        }
        Self { digits: fine.digits + (coarse.digits << (coarse.power - fine.power) as usize), power: fine.power }
    }
}

impl Sub for Dyadic {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(Self { digits: -other.digits, ..other })
    }
}

impl Mul for Dyadic {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self { digits: self.digits * other.digits, power: self.power + other.power }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The processor rounds each single operation correctly.
    #[test]
    fn rounding_agrees_with_the_processor() {
        let epsilon = f64::EPSILON;
        let sizes = [5e-324, 1.5e-323, 1e-310, 1e-160, epsilon / 2.0, 0.1, 0.5, 1.0, 1.0 + epsilon, 2.0, 3.0, 1e19];
        let values: Vec<f64> = sizes.into_iter().chain([2_f64.powi(970), f64::MAX]).flat_map(|v| [v, -v]).collect();
        for (&a, &b) in values.iter().chain(&[0.0]).flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (x, y, one) = (Dyadic::of(a), Dyadic::of(b), Dyadic::of(1.0));
            assert_eq!(x.clone().over(&y).0, a / b, "{a:e} / {b:e}");
            assert_eq!((x.clone() + y.clone()).over(&one).0, a + b, "{a:e} + {b:e}");
            assert_eq!((x * y).over(&one).0, a * b, "{a:e} * {b:e}");
        }
    }
}
