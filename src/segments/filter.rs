//! Number types for filtered predicates: each gives a sign only if it is certain.

use crate::exact::Dyadic;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

/// What a polynomial in the coordinates can be evaluated in: each of [`Bounded`], [`Unrounded`] and [`Dyadic`] is
/// tried only if the one before leaves doubt.
pub(super) trait Number: Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn of(value: f64) -> Self;

    /// `a - b`.
    fn minus(a: f64, b: f64) -> Self {
        Self::of(a) - Self::of(b)
    }
}

impl Number for Dyadic {
    fn of(value: f64) -> Self {
        Self::of(value)
    }

    /// Nearby coordinates mostly have an exact difference in `f64`, which saves a big-integer subtraction.
    fn minus(a: f64, b: f64) -> Self {
        let Unrounded(difference) = Unrounded::minus(a, b);
        if difference.is_nan() { Self::of(a) - Self::of(b) } else { Self::of(difference) }
    }
}

/// The relative error charged to an operation. It is twice the true one, which pays for the rounding of the bounds
/// themselves.
const ROUNDING: f64 = f64::EPSILON;
/// The absolute error charged to a product or quotient: far more than it and its bound can lose by underflow. Sums
/// lose nothing that way.
pub(super) const UNDERFLOW: f64 = f64::MIN_POSITIVE;

/// A value, and a bound on its distance from the true one. After an overflow the bound is infinite or NaN for good, and
/// no comparison with it holds.
#[derive(Clone, Copy)]
pub(super) struct Bounded {
    value: f64,
    error: f64,
}

impl Bounded {
    #[inline]
    fn rounded(value: f64, inherited: f64) -> Self {
        Self { value, error: inherited + ROUNDING * value.abs() }
    }

    /// The sign, if it is certain. Zero never is.
    #[inline]
    pub fn sign(self) -> Option<Ordering> {
        (self.value.abs() > self.error).then_some(if self.value > 0.0 { Ordering::Greater } else { Ordering::Less })
    }

    /// The quotient, given that the true one is from 0 to 1.
    #[inline]
    pub fn fraction_of(self, whole: Self) -> Self {
        Self::rounded(self.value / whole.value, (self.error + whole.error) / whole.value.abs() + UNDERFLOW)
    }

    /// An `f64` less than the first is less than the true value, and one greater than the second is greater.
    #[inline]
    pub fn range(self) -> [f64; 2] {
        [self.value - self.error, self.value + self.error]
    }
}

impl Number for Bounded {
    #[inline]
    fn of(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    #[inline]
    fn minus(a: f64, b: f64) -> Self {
        Self { value: a - b, error: ROUNDING * (a - b).abs() }
    }
}

impl Add for Bounded {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }
}

impl Sub for Bounded {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::rounded(self.value - other.value, self.error + other.error)
    }
}

impl Mul for Bounded {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let inherited = self.value.abs() * other.error + (other.value.abs() + other.error) * self.error;
        Self::rounded(self.value * other.value, inherited + UNDERFLOW)
    }
}

/// A value that needed no rounding, or NaN. This decides the many zeros of input on a lattice.
#[derive(Clone, Copy)]
pub(super) struct Unrounded(f64);

impl Unrounded {
    #[inline]
    fn given(is_exact: bool, value: f64) -> Self {
        Self(if is_exact { value } else { f64::NAN })
    }

    #[inline]
    pub fn sign(self) -> Option<Ordering> {
        self.0.partial_cmp(&0.0)
    }
}

impl Number for Unrounded {
    #[inline]
    fn of(value: f64) -> Self {
        Self(value)
    }
}

impl Add for Unrounded {
    type Output = Self;

    /// Taking the larger term from a rounded sum is exact, so it gives the smaller only if nothing was lost.
    #[inline]
    fn add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        Self::given(sum - self.0 == other.0 && sum - other.0 == self.0, sum)
    }
}

impl Sub for Unrounded {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self(-other.0))
    }
}

impl Mul for Unrounded {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let digits = |value: f64| f64::MANTISSA_DIGITS - (value.to_bits() | 1 << 52).trailing_zeros();
        let product = self.0 * other.0;
        let fits = digits(self.0) + digits(other.0) <= f64::MANTISSA_DIGITS;
        let is_normal = product.abs() > f64::MIN_POSITIVE && product.is_finite();
        Self::given(fits && is_normal || self.0 == 0.0 || other.0 == 0.0, product)
    }
}
