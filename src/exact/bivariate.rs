//! Polynomials in x and y.

use super::univariate::common_divisor;
use super::{Dyadic, Effort, Univariate};
use crate::error::Result;
use dashu_int::ops::Abs;
use dashu_int::{IBig, UBig};
use std::ops::{Add, Mul};

/// The coefficient of each power of y, lowest first, as a polynomial in x. The last is never zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bivariate(pub(super) Vec<Univariate>);

impl FromIterator<Univariate> for Bivariate {
    fn from_iter<I: IntoIterator<Item = Univariate>>(rows: I) -> Self {
        let mut rows: Vec<Univariate> = rows.into_iter().collect();
        rows.truncate(rows.iter().rposition(|row| !row.is_zero()).map_or(0, |top| top + 1));
        Self(rows)
    }
}

impl From<Univariate> for Bivariate {
    fn from(in_x: Univariate) -> Self {
        [in_x].into_iter().collect()
    }
}

impl Bivariate {
    /// `coefficient · x^i · y^j`.
    pub fn term(coefficient: IBig, i: usize, j: usize) -> Self {
        let row = std::iter::repeat_n(IBig::ZERO, i).chain([coefficient]).collect();
        std::iter::repeat_n(Univariate::default(), j).chain([row]).collect()
    }

    /// Each coefficient that is not zero, with its powers of x and y.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&IBig, usize, usize)> {
        let all = self.0.iter().enumerate().flat_map(|(j, row)| row.0.iter().enumerate().map(move |(i, c)| (c, i, j)));
        all.filter(|term| !term.0.is_zero())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> usize {
        self.terms().map(|(_, i, j)| i + j).max().unwrap_or(0)
    }

    pub fn degree_in_y(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The bit length of the largest coefficient.
    pub fn bits(&self) -> usize {
        self.0.iter().map(Univariate::bits).max().unwrap_or(0)
    }

    /// The positive factor that all coefficients share; zero for the zero polynomial.
    pub fn common_divisor(&self) -> UBig {
        common_divisor(self.terms().map(|term| term.0))
    }

    #[must_use]
    pub fn map(&self, change: impl Fn(&IBig) -> IBig) -> Self {
        self.0.iter().map(|row| row.0.iter().map(&change).collect()).collect()
    }

    #[must_use]
    pub fn primitive(&self) -> Self {
        let divisor = self.common_divisor();
        self.map(|c| c / &divisor)
    }

    /// The partial derivative by x.
    #[must_use]
    pub fn by_x(&self) -> Self {
        self.0.iter().map(Univariate::derivative).collect()
    }

    #[must_use]
    pub fn by_y(&self) -> Self {
        self.0.iter().enumerate().skip(1).map(|(j, row)| row.times(&j.into())).collect()
    }

    /// The polynomial with x and y exchanged.
    #[must_use]
    pub fn transposed(&self) -> Self {
        let column = |i: usize| self.0.iter().map(|row| row.0.get(i).cloned().unwrap_or_default()).collect();
        (0..=self.degree()).map(column).collect()
    }

    /// The polynomial with other polynomials put in for x and y.
    #[must_use]
    pub fn substituted(&self, x: &Self, y: &Self) -> Self {
        let of_row = |row: &Univariate| {
            row.0.iter().rev().fold(Self::default(), |sum, c| &(&sum * x) + &Self::term(c.clone(), 0, 0))
        };
        self.0.iter().rev().fold(Self::default(), |sum, row| &(&sum * y) + &of_row(row))
    }

    /// A positive multiple of the polynomial in y that is left at this x.
    pub fn fibre(&self, x: &Dyadic) -> Univariate {
        Univariate::multiple_of(&self.0.iter().map(|row| row.value(x)).collect::<Vec<_>>())
    }

    pub fn value(&self, [x, y]: [&Dyadic; 2]) -> Dyadic {
        self.0.iter().rev().fold(Dyadic::default(), |sum, row| &sum * y + &row.value(x))
    }

    /// Whether it can be zero anywhere in the box with these two corners. False is a proof.
    pub fn may_vanish(&self, low: [&Dyadic; 2], high: [&Dyadic; 2]) -> bool {
        let (sizes, near) = (self.map(|c| c.abs()), low.map(Dyadic::abs));
        let far = [0, 1].map(|axis| (high[axis] - low[axis]) + &near[axis]);
        self.value(low).abs() <= &sizes.value(far.each_ref()) - &sizes.value(near.each_ref())
    }

    /// The Taylor coefficients at a point, by power of y and then of x.
    pub fn seen_from(&self, [x, y]: [&Dyadic; 2]) -> Vec<Vec<Dyadic>> {
        let degree = self.degree();
        let coefficient = |i: usize, j: usize| self.0.get(j).and_then(|row| row.0.get(i)).cloned().unwrap_or_default();
        let mut rows: Vec<Vec<Dyadic>> =
            (0..=degree).map(|j| (0..=degree - j).map(|i| coefficient(i, j).into()).collect()).collect();
        for (line, last) in (0..degree).map(|line| (line, degree - line)) {
            for i in (0..last).flat_map(|done| (done..last).rev()) {
                rows[line][i] = &rows[line][i + 1] * x + &rows[line][i];
            }
        }
        for (line, last) in (0..degree).map(|line| (line, degree - line)) {
            for j in (0..last).flat_map(|done| (done..last).rev()) {
                rows[j][line] = &rows[j + 1][line] * y + &rows[j][line];
            }
        }
        rows
    }

    /// The quotient, if there is one with integer coefficients and no remainder.
    pub fn divided(&self, divisor: &Self) -> Option<Self> {
        let top = divisor.0.last()?;
        let mut rest = self.0.clone();
        let mut quotient = vec![Univariate::default(); self.0.len().saturating_sub(divisor.degree_in_y())];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = rest[shift + divisor.degree_in_y()].divided(top)?;
            let negated = quotient[shift].times(&IBig::NEG_ONE);
            rest[shift..].iter_mut().zip(&divisor.0).for_each(|(row, d)| *row = &*row + &(d * &negated));
        }
        rest.iter().all(Univariate::is_zero).then(|| quotient.into_iter().collect())
    }

    /// The factor in x alone, whose roots are vertical lines, and the rest.
    pub fn split_content(&self, effort: &Effort) -> Result<(Univariate, Self)> {
        let content = self.0.iter().rev().try_fold(Univariate::default(), |all, row| match all.0.len() {
            1 => Ok(all),
            _ => all.gcd(row, effort),
        })?;
        let content = content.times(&content.top().signum());
        Ok((content.clone(), self.divided(&content.into()).unwrap_or_default()))
    }

    /// The primitive greatest common divisor, by the heuristic method: x is set to a large power of two, and the digits
    /// of the divisor in y alone are read as coefficients of x. Dividing proves it. Only finitely many powers fail.
    pub fn gcd(&self, other: &Self, effort: &Effort) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        let ((my_content, a), (their_content, b)) = (self.split_content(effort)?, other.split_content(effort)?);
        let content = Self::from(my_content.gcd(&their_content, effort)?);
        let mut width = a.bits() + 2 * a.degree() + 8;
        loop {
            let x = Dyadic::power_of_two(width as isize);
            let images = [&a, &b].map(|p| p.0.iter().map(|row| row.value(&x).count_of(0)).collect::<Univariate>());
            let image = images[0].gcd(&images[1], effort)?;
            let scaled = image.times(&(images[0].top() / image.top()));
            let spelt: Self = scaled.0.iter().map(|number| digits(number.clone(), width)).collect();
            let candidate = spelt.split_content(effort)?.1.primitive();
            if a.divided(&candidate).is_some() && b.divided(&candidate).is_some() {
                return Ok(&content * &candidate);
            }
            width *= 2;
        }
    }

    /// The product of its distinct factors, and that of those which occur an odd number of times. The second has the
    /// polynomial's own sign wherever that is not zero.
    pub fn reduced_and_odd(&self, effort: &Effort) -> Result<(Self, Self)> {
        if self.degree() == 0 {
            return Ok((self.clone(), self.clone()));
        }
        let repeated = self.gcd(&self.by_y(), effort)?.gcd(&self.by_x(), effort)?;
        let reduced = self.divided(&repeated).unwrap_or_default();
        let odd = reduced.divided(&repeated.reduced_and_odd(effort)?.1).unwrap_or_default();
        let sign = |p: &Self| p.0.last().map_or(IBig::ONE, |row| row.top().signum());
        Ok([reduced, odd].map(|p| p.map(|c| c * sign(&p) * sign(self))).into())
    }
}

/// The polynomial with the smallest coefficients whose value at `2^width` is `number`.
fn digits(mut number: IBig, width: usize) -> Univariate {
    let half = IBig::ONE << (width - 1);
    std::iter::from_fn(|| {
        (!number.is_zero()).then(|| {
            let rest = (&number + &half) >> width;
            std::mem::replace(&mut number, rest.clone()) - (rest << width)
        })
    })
    .collect()
}

impl Add for &Bivariate {
    type Output = Bivariate;

    fn add(self, other: Self) -> Bivariate {
        let zero = Univariate::default();
        let rows = 0..self.0.len().max(other.0.len());
        rows.map(|j| self.0.get(j).unwrap_or(&zero) + other.0.get(j).unwrap_or(&zero)).collect()
    }
}

impl Mul for &Bivariate {
    type Output = Bivariate;

    fn mul(self, other: Self) -> Bivariate {
        let width = |p: &Bivariate| p.0.iter().map(Univariate::degree).max().unwrap_or(0);
        let mut rows = vec![vec![IBig::ZERO; width(self) + width(other) + 1]; self.0.len() + other.0.len()];
        for (a, i, j) in self.terms() {
            other.terms().for_each(|(b, k, l)| rows[j + l][i + k] += a * b);
        }
        rows.into_iter().map(Univariate::from_iter).collect()
    }
}
