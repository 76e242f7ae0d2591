//! The polynomial that defines an implicit curve.

use super::Decomposition;
use super::parse::{RationalPolynomial, relation};
use crate::error::{Error, ErrorKind, Result, finite};
use crate::exact::{Bivariate, Effort};
use crate::limits::MAX_POLYNOMIAL_DEGREE;
use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

/// A polynomial f(x, y) with exact rational coefficients. It stands for the curve f = 0 and the region f < 0, so a
/// positive factor makes no difference and is dropped.
///
/// Text may have `+ - * /`, powers as `^`, `**` or `²`, brackets, products without a sign as in `2xy`, and one of `=`,
/// `<` and `>`. Decimals are exact: `0.1` is one tenth.
///
/// A polynomial keeps the analysis of its curve, and its clones share it.
///
/// ```
/// use curvesweep::Polynomial;
/// let ellipse: Polynomial = "x^2/4 + y^2 < 0.1".parse()?;
/// assert_eq!(ellipse.to_string(), "5*x^2 + 20*y^2 - 2");
/// assert_eq!(ellipse, Polynomial::from_terms([(0.25, 2, 0), (1.0, 0, 2), (-0.1, 0, 0)])?);
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial(Arc<Analysed>);

struct Analysed {
    coefficients: Bivariate,
    /// The distinct factors, and those that occur an odd number of times; nothing where that is the whole.
    parts: OnceLock<Result<[Option<Polynomial>; 2]>>,
    decomposition: OnceLock<Result<Decomposition>>,
}

impl Polynomial {
    /// The sum of the terms `(c, i, j)`, each `c · xⁱ · yʲ`. A coefficient that prints with at most 15 digits is that
    /// decimal, so `0.1` is one tenth; any other is its exact binary value.
    pub fn from_terms(terms: impl IntoIterator<Item = (f64, usize, usize)>) -> Result<Self> {
        let mut sum = RationalPolynomial::term(0, 0, 0);
        for (coefficient, i, j) in terms {
            if i.saturating_add(j) > MAX_POLYNOMIAL_DEGREE {
                let limit = MAX_POLYNOMIAL_DEGREE;
                return Err(Error::argument(format!("the degree of x^{i}*y^{j} is above the limit of {limit}")));
            }
            sum = sum.plus(&as_meant(finite(coefficient, "a coefficient")?)?.times(&RationalPolynomial::term(1, i, j)));
        }
        sum.excess().map_or_else(|| Ok(Self::of(sum.numerator)), |excess| Err(Error::argument(excess)))
    }

    /// The total degree; 0 for a constant.
    pub fn degree(&self) -> usize {
        self.0.coefficients.degree()
    }

    fn of(coefficients: Bivariate) -> Self {
        Self(Arc::new(Analysed {
            coefficients: coefficients.primitive(),
            parts: OnceLock::new(),
            decomposition: OnceLock::new(),
        }))
    }

    /// One of the two cached `parts`.
    fn part(&self, index: usize, effort: &Effort) -> Result<&Self> {
        let parts = cached(&self.0.parts, || {
            let parts: [_; 2] = self.0.coefficients.reduced_and_odd(&effort.separate())?.into();
            Ok(parts.map(|part| (part.degree() < self.degree()).then(|| Self::of(part))))
        })?;
        Ok(parts[index].as_ref().unwrap_or(self))
    }

    /// The product of the factors of odd multiplicity: those across which the sign changes.
    pub(crate) fn odd_part(&self, effort: &Effort) -> Result<&Self> {
        self.part(1, effort)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.coefficients.is_zero()
    }

    /// The decomposition of the curve, with each factor taken once. It is computed at the first call.
    pub(crate) fn decomposition(&self, effort: &Effort) -> Result<&Decomposition> {
        if self.is_zero() {
            return Err(Error::argument("the polynomial is zero everywhere, so it describes no curve"));
        }
        let reduced = &self.part(0, effort)?.0;
        cached(&reduced.decomposition, || Decomposition::new(&reduced.coefficients, &effort.separate()))
    }
}

/// The outcome in `cache`, computed if there is none. An interruption says nothing of the polynomial, and is not kept.
/// No lock is held during the work, so that a caller never waits beyond its own limits for another thread.
fn cached<T>(cache: &OnceLock<Result<T>>, work: impl FnOnce() -> Result<T>) -> Result<&T> {
    let outcome = match cache.get() {
        Some(known) => known,
        None => match work() {
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Cancelled) => return Err(error),
            outcome => cache.get_or_init(|| outcome),
        },
    };
    outcome.as_ref().map_err(Clone::clone)
}

/// A coefficient as an exact rational: the decimal that it prints as, if that is short, and else its binary value.
fn as_meant(number: f64) -> Result<RationalPolynomial> {
    let text = format!("{number:e}");
    if text.chars().take_while(|&c| c != 'e').filter(char::is_ascii_digit).count() <= f64::DIGITS as usize {
        return relation(&text);
    }
    let (numerator, shift) = crate::exact::Dyadic::of(number).as_fraction();
    Ok(RationalPolynomial::new(Bivariate::term(numerator, 0, 0), UBig::ONE << shift))
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        relation(text).map(|fraction| Self::of(fraction.numerator))
    }
}

/// Multiplied out, with whole coefficients. The text reads back as the same polynomial.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut terms: Vec<_> = self.0.coefficients.terms().collect();
        terms.sort_by_key(|&(_, i, j)| std::cmp::Reverse((i + j, i)));
        for (place, &(coefficient, i, j)) in terms.iter().enumerate() {
            f.write_str([["", "-"], [" + ", " - "]][place.min(1)][usize::from(*coefficient < IBig::ZERO)])?;
            let power =
                |name: &str, n: usize| (n > 0).then(|| if n == 1 { name.into() } else { format!("{name}^{n}") });
            let size = Some(coefficient.unsigned_abs()).filter(|size| !size.is_one() || i + j == 0);
            let factors = [size.map(|size| size.to_string()), power("x", i), power("y", j)];
            f.write_str(&factors.into_iter().flatten().collect::<Vec<_>>().join("*"))?;
        }
        if terms.is_empty() { f.write_str("0") } else { Ok(()) }
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Polynomial({self})")
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.coefficients == other.0.coefficients
    }
}

impl Eq for Polynomial {}
