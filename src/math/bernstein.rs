//! Polynomials on [0, 1] in Bernstein form, and their real roots by Descartes' rule of signs.

use super::solve::newton;
use smallvec::{SmallVec, smallvec};
use std::ops::{Add, Mul, Sub};

type Coefficients = SmallVec<[f64; 16]>;

#[derive(Clone, Debug)]
pub(crate) struct Bernstein(Coefficients);

impl FromIterator<f64> for Bernstein {
    fn from_iter<I: IntoIterator<Item = f64>>(coefficients: I) -> Self {
        Self(coefficients.into_iter().collect())
    }
}

fn binomials(n: usize) -> Coefficients {
    let mut row: Coefficients = smallvec![1.0; n + 1];
    for i in 1..n {
        row[i] = row[i - 1] * (n + 1 - i) as f64 / i as f64;
    }
    row
}

/// The two points of the last level but one of de Casteljau's scheme at `t`, in linear time. Their blend is the value,
/// and their difference times the degree is the derivative. There must be two coefficients or more.
#[inline]
pub(crate) fn last_level<T>(coefficients: &[T], t: f64) -> (T, T)
where
    T: Copy + Add<Output = T> + Mul<f64, Output = T>,
{
    let degree = coefficients.len() - 2;
    let (mut early, mut late, mut factor) = (coefficients[0], coefficients[1], 1.0);
    for i in 1..=degree {
        factor *= t * ((degree + 1 - i) as f64 / i as f64);
        early = early * (1.0 - t) + coefficients[i] * factor;
        late = late * (1.0 - t) + coefficients[i + 1] * factor;
    }
    (early, late)
}

impl Bernstein {
    /// Bounds on the quotient by a polynomial of the same degree whose coefficients are positive.
    pub fn range_over(&self, divisor: &Self) -> [f64; 2] {
        let quotients = self.0.iter().zip(&divisor.0).map(|(a, b)| a / b);
        quotients.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], it| [least.min(it), most.max(it)])
    }

    pub fn derivative(&self) -> Self {
        let degree = (self.0.len() - 1) as f64;
        if self.0.len() == 1 {
            Self(smallvec![0.0])
        } else {
            self.0.windows(2).map(|w| (w[1] - w[0]) * degree).collect()
        }
    }

    /// The size of the largest coefficient, which bounds the polynomial.
    pub fn largest(&self) -> f64 {
        self.0.iter().fold(0.0, |most, c| most.max(c.abs()))
    }

    /// Reports, in rising order, each `t` in (0, 1) where the sign changes. An interval on which the polynomial stays
    /// within `noise` of zero counts as one root if the signs at its ends differ, and as none otherwise.
    pub fn sign_changes(&self, noise: f64, found: &mut impl FnMut(f64)) {
        self.isolate(0.0, 1.0, noise, found);
    }

    /// Halves `from..to` until the coefficients change sign at most once. It ends at the latest at a width of one ulp.
    fn isolate(&self, from: f64, to: f64, noise: f64, found: &mut impl FnMut(f64)) {
        let signs = || self.0.iter().filter(|&&c| c != 0.0).map(|&c| c > 0.0);
        let changes = signs().zip(signs().skip(1)).filter(|(a, b)| a != b).count();
        let middle = 0.5 * (from + to);
        if changes == 1 {
            let rises = signs().next() == Some(false);
            let (below, above) = if rises { (0.0, 1.0) } else { (1.0, 0.0) };
            let degree = (self.0.len() - 1) as f64;
            let value_and_slope = |t| {
                let (early, late) = last_level(&self.0, t);
                (early * (1.0 - t) + late * t, (late - early) * degree)
            };
            found(from + (to - from) * newton(value_and_slope, below, above, 0.5, 0.0));
        } else if changes > 1 && (self.largest() <= noise || to <= from + f64::EPSILON) {
            if changes % 2 == 1 {
                found(middle);
            }
        } else if changes > 1 {
            let (early, late) = self.halves();
            early.isolate(from, middle, noise, found);
            if late.0[0] == 0.0 {
                found(middle);
            }
            late.isolate(middle, to, noise, found);
        }
    }

    fn halves(&self) -> (Self, Self) {
        let (mut early, mut late) = (self.clone(), self.clone());
        for level in 1..self.0.len() {
            for i in 0..self.0.len() - level {
                late.0[i] = 0.5 * (late.0[i] + late.0[i + 1]);
            }
            early.0[level] = late.0[0];
        }
        (early, late)
    }
}

impl Mul for &Bernstein {
    type Output = Bernstein;

    fn mul(self, other: Self) -> Bernstein {
        let (m, n) = (self.0.len() - 1, other.0.len() - 1);
        let (mine, theirs) = (binomials(m), binomials(n));
        let mut product: Coefficients = smallvec![0.0; m + n + 1];
        for i in 0..=m {
            for j in 0..=n {
                product[i + j] += self.0[i] * mine[i] * other.0[j] * theirs[j];
            }
        }
        product.iter().zip(binomials(m + n)).map(|(c, binomial)| c / binomial).collect()
    }
}

impl Add for Bernstein {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        debug_assert_eq!(self.0.len(), other.0.len(), "the terms have one degree");
        self.0.iter().zip(&other.0).map(|(a, b)| a + b).collect()
    }
}

impl Sub for Bernstein {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        debug_assert_eq!(self.0.len(), other.0.len(), "the terms have one degree");
        self.0.iter().zip(&other.0).map(|(a, b)| a - b).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_close_roots_and_one_on_a_split() {
        let wanted = [0.1, 0.100_001, 0.5, 0.75];
        let factors = wanted.map(|root| Bernstein::from_iter([-root, 1.0 - root]));
        let product = factors[1..].iter().fold(factors[0].clone(), |all, factor| &all * factor);
        let mut found = Vec::new();
        product.sign_changes(0.0, &mut |t| found.push(t));
        assert_eq!(found.len(), 4);
        assert!(found.iter().zip(wanted).all(|(t, root)| (t - root).abs() < 1e-10));
    }
}
