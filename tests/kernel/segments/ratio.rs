//! Schoolbook fractions, which share nothing with the library's arithmetic.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

const BITS: usize = 24;

/// Digits from −2²³ to 2²³, least significant first, so that the last one gives the sign.
#[derive(Clone, Debug, PartialEq)]
struct Integer(Vec<i64>);

impl Integer {
    fn carried(mut digits: Vec<i64>) -> Self {
        digits.extend([0; 3]);
        for i in 1..digits.len() {
            let carry = (digits[i - 1] + (1 << (BITS - 1))) >> BITS;
            digits[i - 1] -= carry << BITS;
            digits[i] += carry;
        }
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1));
        Self(digits)
    }

    fn power_of_two(power: usize) -> Self {
        Self::carried([vec![0; power / BITS], vec![1 << (power % BITS)]].concat())
    }

    fn plus(&self, factor: i64, other: &Self) -> Self {
        let digit = |n: &Self, i: usize| n.0.get(i).copied().unwrap_or(0);
        Self::carried((0..self.0.len().max(other.0.len())).map(|i| digit(self, i) + factor * digit(other, i)).collect())
    }

    fn times(&self, other: &Self) -> Self {
        let mut digits = vec![0; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate().filter(|&(_, &a)| a != 0) {
            digits[i..].iter_mut().zip(&other.0).for_each(|(digit, b)| *digit += a * b);
        }
        Self::carried(digits)
    }

    fn sign(&self) -> i64 {
        self.0.last().map_or(0, |digit| digit.signum())
    }
}

#[derive(Clone, Debug)]
pub struct Ratio(Integer, Integer);

pub fn exact(mut value: f64) -> Ratio {
    let (mut up, mut down) = (0, 0);
    while value.fract() != 0.0 {
        (value, down) = (value * 2.0, down + 1);
    }
    while value.abs() > 1e18 {
        (value, up) = (value / 2.0, up + 1);
    }
    Ratio(Integer::carried(vec![value as i64]).times(&Integer::power_of_two(up)), Integer::power_of_two(down))
}

impl Ratio {
    fn plus(&self, factor: i64, other: &Self) -> Self {
        if self.1 == other.1 {
            return Self(self.0.plus(factor, &other.0), self.1.clone());
        }
        Self::new(self.0.times(&other.1).plus(factor, &other.0.times(&self.1)), self.1.times(&other.1))
    }

    /// Cancels only whole digits of zeros, which is most of what there is to cancel.
    fn new(mut above: Integer, mut below: Integer) -> Self {
        assert!(below.sign() != 0, "division by zero");
        let zeros = above.0.iter().zip(&below.0).take_while(|&digits| digits == (&0, &0)).count();
        above.0.drain(..zeros);
        below.0.drain(..zeros);
        Self(above, below)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, |$a:ident, $b:ident| $value:expr) => {
        impl $name<&Ratio> for &Ratio {
            type Output = Ratio;

            fn $method(self, $b: &Ratio) -> Ratio {
                let $a = self;
                $value
            }
        }
    };
}

operator!(Add, add, |a, b| a.plus(1, b));
operator!(Sub, sub, |a, b| a.plus(-1, b));
operator!(Mul, mul, |a, b| Ratio::new(a.0.times(&b.0), a.1.times(&b.1)));
operator!(Div, div, |a, b| Ratio::new(a.0.times(&b.1), a.1.times(&b.0)));

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.times(&other.1).plus(-1, &other.0.times(&self.1)).sign() * self.1.sign() * other.1.sign()).cmp(&0)
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ratio {}
