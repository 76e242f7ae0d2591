//! Exact sums and products of `f64`s: big integers times a power of two.

use super::filter::Number;
use smallvec::{SmallVec, smallvec};
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::{Add, Mul, Sub};

/// Least significant first. Coordinates of like size never need the heap below degree 4.
type Limbs = SmallVec<[u64; 6]>;

/// ± `limbs` · 2^(64 · `low`). Neither the first limb nor the last is zero, so zero has none.
#[derive(Clone)]
pub(super) struct Dyadic {
    limbs: Limbs,
    low: i32,
    negative: bool,
}

impl Dyadic {
    fn trimmed(mut limbs: Limbs, low: i32, negative: bool) -> Self {
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
        let zeros = limbs.iter().take_while(|&&limb| limb == 0).count();
        if zeros > 0 {
            limbs.drain(..zeros);
        }
        Self { limbs, low: low + zeros as i32, negative }
    }

    pub fn sign(&self) -> Ordering {
        match (self.limbs.is_empty(), self.negative) {
            (true, _) => Equal,
            (_, true) => Less,
            _ => Greater,
        }
    }

    /// The place above the highest limb.
    fn high(&self) -> i32 {
        self.low + self.limbs.len() as i32
    }

    fn limb(&self, place: i32) -> u64 {
        self.limbs.get((place - self.low) as usize).copied().unwrap_or(0)
    }

    fn compare_size(&self, other: &Self) -> Ordering {
        if self.limbs.is_empty() || other.limbs.is_empty() {
            return self.limbs.len().cmp(&other.limbs.len());
        }
        self.high().cmp(&other.high()).then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev()))
    }

    /// The `f64` nearest to `self / divisor`, ties to even, and how the true quotient compares with it. The divisor
    /// must not be zero.
    pub fn over(self, divisor: &Self) -> (f64, Ordering) {
        let negative = self.negative != divisor.negative;
        let (size, rest) = Self { negative: false, ..self }.positive_over(Self { negative: false, ..divisor.clone() });
        if negative { (0.0 - size, rest.reverse()) } else { (size, rest) }
    }

    /// Steps from an estimate, which is a few units in the last place off at most, to the nearest `f64`.
    fn positive_over(self, divisor: Self) -> (f64, Ordering) {
        let leading = |n: &Self| n.limb(n.high() - 1) as f64 + n.limb(n.high() - 2) as f64 / 2_f64.powi(64);
        // The power of two goes in in thirds, each of which is an `f64`. Beyond ±40 limbs nothing changes.
        let power = 64 * (self.high() - divisor.high()).clamp(-40, 40);
        let thirds = [power / 3, power / 3, power - power / 3 * 2].map(|third| 2_f64.powi(third));
        let mut guess = (leading(&self) / leading(&divisor) * thirds[0] * thirds[1] * thirds[2]).min(f64::MAX);
        while guess.is_finite() {
            let rest = self.clone() - Self::of(guess) * divisor.clone();
            let (next, step) = match rest.sign() {
                Equal => return (guess, Equal),
                Less => (guess.next_down(), guess - guess.next_down()),
                Greater if guess == f64::MAX => (f64::INFINITY, guess - guess.next_down()),
                Greater => (guess.next_up(), guess.next_up() - guess),
            };
            let against_half_step = (rest.clone() + rest.clone()).compare_size(&(Self::of(step) * divisor.clone()));
            if against_half_step.then((guess.to_bits() % 2).cmp(&0)).is_le() {
                return (guess, rest.sign());
            }
            guess = next;
        }
        (guess, Less)
    }
}

impl Number for Dyadic {
    fn of(value: f64) -> Self {
        let (field, fraction) = ((value.abs().to_bits() >> 52) as i32, value.to_bits() & ((1 << 52) - 1));
        let (digits, power) = if field == 0 { (fraction, -1074) } else { (fraction | 1 << 52, field - 1075) };
        let wide = u128::from(digits) << power.rem_euclid(64);
        let (limbs, low) = ([wide as u64, (wide >> 64) as u64], power.div_euclid(64));
        let zeros = usize::from(limbs[0] == 0);
        Self::trimmed(Limbs::from_slice(&limbs[zeros..]), low + zeros as i32, value < 0.0)
    }
}

impl Add for Dyadic {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = if self.compare_size(&other).is_ge() { (self, other) } else { (other, self) };
        if small.limbs.is_empty() {
            return large;
        }
        let (low, sign) = (large.low.min(small.low), if large.negative == small.negative { 1 } else { -1 });
        let (mut limbs, mut carry) = (Limbs::new(), 0_i128);
        for place in low..=large.high() {
            carry += i128::from(large.limb(place)) + sign * i128::from(small.limb(place));
            limbs.push(carry as u64);
            carry >>= 64;
        }
        Self::trimmed(limbs, low, large.negative)
    }
}

impl Sub for Dyadic {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(Self { negative: !other.negative, ..other })
    }
}

impl Mul for Dyadic {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let mut limbs: Limbs = smallvec![0; self.limbs.len() + other.limbs.len()];
        for (place, &a) in self.limbs.iter().enumerate() {
            let mut carry = 0_u128;
            for (limb, &b) in limbs[place..].iter_mut().zip(&other.limbs) {
                carry += u128::from(a) * u128::from(b) + u128::from(*limb);
                *limb = carry as u64;
                carry >>= 64;
            }
            limbs[place + other.limbs.len()] = carry as u64;
        }
        Self::trimmed(limbs, self.low + other.low, self.negative != other.negative)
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
