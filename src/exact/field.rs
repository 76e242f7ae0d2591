//! Arithmetic modulo primes, where numbers never grow, and the way back to integers.

use dashu_int::{IBig, UBig};

/// The integers modulo a prime of 31 bits. A polynomial is its coefficients, lowest first.
#[derive(Clone, Copy)]
pub(super) struct Field(pub u64);

impl Field {
    /// Every prime is above 2 to this power, and below twice that, so that products fit in a `u64`.
    pub const BITS: usize = 30;

    /// The fields, from the largest prime down. There are fifty million, far more than the limit on effort allows.
    pub fn all() -> impl Iterator<Item = Self> {
        (1_u64 << 29..1 << 30).rev().map(|half| Self(2 * half + 1)).filter(|field| field.is_prime())
    }

    /// Miller and Rabin's test, with the three bases that settle it for 32 bits.
    fn is_prime(self) -> bool {
        let twos = (self.0 - 1).trailing_zeros();
        let passes = |base| {
            let first = self.power(base, (self.0 - 1) >> twos);
            let squares = std::iter::successors(Some(first), |&value| Some(self.mul(value, value)));
            first == 1 || squares.take(twos as usize).any(|value| value == self.0 - 1)
        };
        [3, 5, 7, 11, 13].iter().all(|small| !self.0.is_multiple_of(*small)) && [2, 7, 61].into_iter().all(passes)
    }

    pub fn of(self, integer: &IBig) -> u64 {
        (integer % self.0 as i64).rem_euclid(self.0 as i64) as u64
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        a * b % self.0
    }

    /// `a + b·c`.
    #[inline]
    pub fn plus_product(self, a: u64, b: u64, c: u64) -> u64 {
        (a + b * c) % self.0
    }

    pub fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
            let square = self.mul(result, result);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    pub fn inverse(self, value: u64) -> u64 {
        self.power(value, self.0 - 2)
    }

    pub fn value(self, polynomial: &[u64], x: u64) -> u64 {
        polynomial.iter().rev().fold(0, |sum, &c| self.plus_product(c, sum, x))
    }

    /// Replaces `a` by its remainder modulo `b`, without leading zeros.
    fn reduce(self, a: &mut Vec<u64>, b: &[u64]) {
        debug_assert_ne!(b[b.len() - 1], 0, "the divisor has a leading coefficient");
        let scale = self.0 - self.inverse(b[b.len() - 1]);
        while a.len() >= b.len() {
            let (factor, shift) = (self.mul(a[a.len() - 1], scale), a.len() - b.len());
            a[shift..].iter_mut().zip(b).for_each(|(a, &b)| *a = self.plus_product(*a, factor, b));
            while a.last() == Some(&0) {
                a.pop();
            }
        }
    }

    /// The greatest common divisor, scaled to the coefficient `leading`. Neither input may have leading zeros.
    pub fn gcd(self, mut a: Vec<u64>, mut b: Vec<u64>, leading: u64) -> Vec<u64> {
        while !b.is_empty() {
            self.reduce(&mut a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        let factor = self.mul(leading, self.inverse(a[a.len() - 1]));
        a.iter().map(|&c| self.mul(c, factor)).collect()
    }

    /// The resultant, by Euclid's algorithm. Neither input may have leading zeros.
    pub fn resultant(self, mut a: Vec<u64>, mut b: Vec<u64>) -> u64 {
        let mut result = 1;
        while b.len() > 1 {
            let (m, n) = (a.len() - 1, b.len() - 1);
            self.reduce(&mut a, &b);
            if a.is_empty() {
                return 0;
            }
            result = self.mul(result, self.power(b[n], (m + 1 - a.len()) as u64));
            result = if m * n % 2 == 1 { self.0 - result } else { result };
            std::mem::swap(&mut a, &mut b);
        }
        self.mul(result, self.power(b[0], a.len() as u64 - 1))
    }

    /// The polynomial with these values at these small, rising nodes, by Newton's divided differences.
    pub fn interpolate(self, nodes: &[u64], mut values: Vec<u64>) -> Vec<u64> {
        let mut inverses = vec![1, 1];
        for i in 2..=nodes[nodes.len() - 1] {
            inverses.push(self.mul(self.0 - self.0 / i, inverses[(self.0 % i) as usize]));
        }
        for level in 1..values.len() {
            for i in (level..values.len()).rev() {
                let inverse = inverses[(nodes[i] - nodes[i - level]) as usize];
                values[i] = self.mul(values[i] + self.0 - values[i - 1], inverse);
            }
        }
        for level in (0..values.len() - 1).rev() {
            for i in level..values.len() - 1 {
                values[i] = self.plus_product(values[i], self.0 - nodes[level], values[i + 1]);
            }
        }
        values
    }
}

/// Integers known modulo a growing product of primes, by the Chinese remainder theorem; each the smallest in size.
pub(super) struct Lift {
    pub integers: Vec<IBig>,
    modulus: IBig,
}

impl Lift {
    pub fn new(count: usize) -> Self {
        Self { integers: vec![IBig::ZERO; count], modulus: IBig::ONE }
    }

    /// Takes in the integers' residues modulo one more prime. Returns whether any integer changed.
    pub fn add(&mut self, field: Field, residues: &[u64]) -> bool {
        let (scale, mut changed) = (field.inverse(field.of(&self.modulus)), false);
        for (integer, residue) in self.integers.iter_mut().zip(residues) {
            let digit = field.mul(residue + field.0 - field.of(integer), scale) as i64;
            *integer += &self.modulus * if 2 * digit > field.0 as i64 { digit - field.0 as i64 } else { digit };
            changed |= digit != 0;
        }
        self.modulus *= UBig::from(field.0);
        changed
    }
}
