//! Elimination of y.

use super::field::{Field, Lift};
use super::{Bivariate, Effort, Univariate};
use crate::error::Result;

impl Bivariate {
    /// A polynomial in x that is zero wherever both are zero at one y, or both lose their highest power of y. It is
    /// interpolated modulo enough primes to hold the determinant that defines it (Collins, 1971).
    pub fn resultant(&self, other: &Self, effort: &Effort) -> Result<Univariate> {
        let (m, n) = (self.degree_in_y(), other.degree_in_y());
        if self.is_zero() || other.is_zero() {
            return Ok(Univariate::default());
        }
        if m == 0 || n == 0 {
            return Ok(if m == 0 { &self.0[0] } else { &other.0[0] }.clone());
        }
        let width = |p: &Self| p.0.iter().map(Univariate::degree).max().unwrap_or(0);
        let count = 1 + (self.degree() * other.degree()).min(n * width(self) + m * width(other));
        let sum_bits = |p: &Self| p.bits() + (usize::BITS - p.terms().count().leading_zeros()) as usize;
        // Enough primes for a bound on the determinant: the product of the 1-norms of its rows.
        let primes = (n * sum_bits(self) + m * sum_bits(other) + 1).div_ceil(Field::BITS);
        effort.spend(primes * count * (4 * (count + (m + n) * (m + n) + 45 * m) + primes))?;
        let mut lift = Lift::new(count);
        let keeps_degree = |p: &Self, field: Field| p.0[p.degree_in_y()].0.iter().any(|c| field.of(c) != 0);
        for field in Field::all().filter(|&field| keeps_degree(self, field) && keeps_degree(other, field)).take(primes)
        {
            let images = [self, other].map(|p| p.0.iter().map(|row| row.modulo(field)).collect::<Vec<_>>());
            let at = |x: u64| {
                let [a, b] =
                    images.each_ref().map(|rows| rows.iter().map(|row| field.value(row, x)).collect::<Vec<_>>());
                (a[m] != 0 && b[n] != 0).then(|| (x, field.resultant(a, b)))
            };
            let (nodes, values): (Vec<_>, _) = (0..).filter_map(at).take(count).unzip();
            lift.add(field, &field.interpolate(&nodes, values));
        }
        Ok(lift.integers.into_iter().collect::<Univariate>().primitive())
    }
}
