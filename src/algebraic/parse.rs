//! Polynomials from text, by recursive descent. Out comes an exact polynomial within the limits, or an error with its
//! column.

use crate::error::{Error, ErrorKind, Result};
use crate::exact::Bivariate;
use crate::limits::{MAX_BRACKET_DEPTH, MAX_COEFFICIENT_BITS, MAX_POLYNOMIAL_DEGREE};
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// A number with more digits than this is over the limit on bits.
const MOST_DIGITS: usize = MAX_COEFFICIENT_BITS / 3;

/// A polynomial with rational coefficients.
#[derive(Clone)]
pub(super) struct RationalPolynomial {
    pub numerator: Bivariate,
    denominator: UBig,
}

impl RationalPolynomial {
    pub fn new(numerator: Bivariate, denominator: UBig) -> Self {
        let common = numerator.common_divisor().gcd(&denominator);
        Self { numerator: numerator.map(|c| c / &common), denominator: denominator / common }
    }

    pub fn term(coefficient: i8, i: usize, j: usize) -> Self {
        Self::new(Bivariate::term(coefficient.into(), i, j), UBig::ONE)
    }

    pub fn plus(&self, other: &Self) -> Self {
        let sum = &self.numerator.map(|c| c * &other.denominator) + &other.numerator.map(|c| c * &self.denominator);
        Self::new(sum, &self.denominator * &other.denominator)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }

    fn negated(&self) -> Self {
        Self { numerator: self.numerator.map(|c| -c), denominator: self.denominator.clone() }
    }

    /// What puts it beyond the limits, if anything does.
    pub fn excess(&self) -> Option<String> {
        if self.numerator.degree() > MAX_POLYNOMIAL_DEGREE {
            return Some(format!("the degree is above the limit of {MAX_POLYNOMIAL_DEGREE}"));
        }
        (self.numerator.bits().max(self.denominator.bit_len()) > MAX_COEFFICIENT_BITS).then(too_long)
    }
}

fn too_long() -> String {
    format!("a coefficient needs more than the limit of {MAX_COEFFICIENT_BITS} bits")
}

/// Parses an expression or a comparison into the polynomial that is negative where it holds: the left side less the
/// right, or the reverse after `>`.
pub(super) fn relation(text: &str) -> Result<RationalPolynomial> {
    let mut reader = Reader { text: text.chars().collect(), place: 0, depth: 0 };
    let mut left = reader.sum()?;
    let is_less = reader.eat(&["<=", "=<", "==", "<", "=", "≤"]);
    if is_less || reader.eat(&[">=", ">", "≥"]) {
        let (place, difference) = (reader.place, left.plus(&reader.sum()?.negated()));
        left = reader.within_limits(if is_less { difference } else { difference.negated() }, place)?;
    }
    match reader.peek() {
        None => Ok(left),
        Some('<' | '>' | '=' | '≤' | '≥') => Err(reader.fault("there may be only one comparison")),
        Some(')' | ']' | '}') => Err(reader.fault("this bracket closes none")),
        Some(_) => Err(reader.unexpected("an operator")),
    }
}

struct Reader {
    text: Vec<char>,
    place: usize,
    depth: usize,
}

impl Reader {
    fn peek(&mut self) -> Option<char> {
        self.place += self.text[self.place..].iter().take_while(|c| c.is_whitespace() || **c == '\u{feff}').count();
        self.text.get(self.place).copied()
    }

    fn eat(&mut self, words: &[&str]) -> bool {
        self.peek();
        let rest = &self.text[self.place..];
        let found = words.iter().find(|word| rest.iter().copied().take(word.chars().count()).eq(word.chars()));
        self.place += found.map_or(0, |word| word.chars().count());
        found.is_some()
    }

    fn fault(&self, reason: &str) -> Error {
        ErrorKind::Syntax { column: self.place + 1, reason: reason.into() }.into()
    }

    fn unexpected(&mut self, wanted: &str) -> Error {
        match self.peek() {
            None => self.fault(&format!("expected {wanted}, but the text ends")),
            Some(found) if found.is_alphabetic() => {
                self.fault(&format!("`{found}` is unknown: the variables are x and y, and there are no functions"))
            }
            Some(found) => self.fault(&format!("expected {wanted}, not `{}`", found.escape_debug())),
        }
    }

    fn fault_at(&mut self, place: usize, reason: &str) -> Error {
        self.place = place;
        self.fault(reason)
    }

    fn within_limits(&mut self, value: RationalPolynomial, place: usize) -> Result<RationalPolynomial> {
        value.excess().map_or(Ok(value), |excess| Err(self.fault_at(place, &excess)))
    }

    fn sum(&mut self) -> Result<RationalPolynomial> {
        let mut total = self.product()?;
        while let Some('+' | '-' | '−') = self.peek() {
            let (place, sum) = (self.place, total.plus(&self.product()?));
            total = self.within_limits(sum, place)?;
        }
        Ok(total)
    }

    fn product(&mut self) -> Result<RationalPolynomial> {
        let mut total = self.signed_power()?;
        loop {
            let (next, place) = (self.peek(), self.place);
            let factor = if self.eat(&["/", "÷"]) {
                let divisor = self.signed_power()?;
                match divisor.numerator.terms().next_back() {
                    Some((c, 0, 0)) => RationalPolynomial::new(
                        Bivariate::term(c.signum() * &divisor.denominator, 0, 0),
                        c.unsigned_abs(),
                    ),
                    Some(_) => return Err(self.fault_at(place, "only a number may divide; multiply through instead")),
                    None => return Err(self.fault_at(place, "this divides by zero")),
                }
            } else if self.eat(&["*", "·", "×", "⋅"]) || next.is_some_and(|c| "xyXY([{".contains(c)) {
                self.signed_power()?
            } else {
                return Ok(total);
            };
            total = self.within_limits(total.times(&factor), place)?;
        }
    }

    fn signed_power(&mut self) -> Result<RationalPolynomial> {
        let mut is_negative = false;
        while let Some(sign @ ('+' | '-' | '−')) = self.peek() {
            (is_negative, self.place) = (is_negative != (sign != '+'), self.place + 1);
        }
        let (base, place) = (self.atom()?, self.place);
        let mut power = base.clone();
        if let Some(exponent) = self.exponent()? {
            power = RationalPolynomial::term(1, 0, 0);
            for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
                power = power.times(&power);
                power = self.within_limits(if exponent >> bit & 1 == 1 { power.times(&base) } else { power }, place)?;
            }
        }
        Ok(if is_negative { power.negated() } else { power })
    }

    fn exponent(&mut self) -> Result<Option<usize>> {
        let raised = self.text[self.place..].iter().map_while(|&c| SUPERSCRIPTS.chars().position(|digit| digit == c));
        let (count, number) = raised
            .fold((0, 0_usize), |(count, number), digit| (count + 1, number.saturating_mul(10).saturating_add(digit)));
        self.place += count;
        if count > 0 || !self.eat(&["^", "**"]) {
            return Ok((count > 0).then_some(number));
        }
        let (next, place) = (self.peek(), self.place);
        let value = if matches!(next, Some('-' | '−')) { None } else { Some(self.atom()?) };
        let whole = value.filter(|value| value.denominator.is_one() && value.numerator.degree() == 0);
        let number =
            whole.and_then(|value| value.numerator.terms().next().map_or(Some(0), |term| term.0.try_into().ok()));
        number.map(Some).ok_or_else(|| self.fault_at(place, "an exponent must be a whole number from 0 up"))
    }

    fn atom(&mut self) -> Result<RationalPolynomial> {
        let closing = match self.peek() {
            Some('0'..='9' | '.') => return self.number(),
            _ if self.eat(&["x", "X"]) => return Ok(RationalPolynomial::term(1, 1, 0)),
            _ if self.eat(&["y", "Y"]) => return Ok(RationalPolynomial::term(1, 0, 1)),
            Some('(') => ")",
            Some('[') => "]",
            Some('{') => "}",
            _ => return Err(self.unexpected("a number, x, y or a bracket")),
        };
        if self.depth == MAX_BRACKET_DEPTH {
            return Err(self.fault(&format!("brackets nest deeper than the limit of {MAX_BRACKET_DEPTH}")));
        }
        let column = self.place + 1;
        (self.place, self.depth) = (column, self.depth + 1);
        let inner = self.sum()?;
        self.depth -= 1;
        if self.eat(&[closing]) {
            return Ok(inner);
        }
        Err(self.unexpected(&format!("`{closing}` to close the bracket at column {column}")))
    }

    fn digits(&mut self) -> String {
        let digits: String = self.text[self.place..].iter().take_while(|c| c.is_ascii_digit()).collect();
        self.place += digits.len();
        digits
    }

    /// Takes the very next character, if it is one of these.
    fn take(&mut self, wanted: &str) -> Option<char> {
        self.text.get(self.place).copied().filter(|&c| wanted.contains(c)).inspect(|_| self.place += 1)
    }

    fn number(&mut self) -> Result<RationalPolynomial> {
        let (place, whole) = (self.place, self.digits());
        let fraction = self.take(".").map(|_| self.digits()).unwrap_or_default();
        let mut power = Some(0);
        if self.take("eE").is_some() {
            let (sign, digits) = (if self.take("+-−").is_some_and(|sign| sign != '+') { -1 } else { 1 }, self.digits());
            if digits.is_empty() {
                return Err(self.fault("expected the digits of an exponent, as in 1e-3"));
            }
            power = digits.parse::<i16>().ok().map(|size| sign * isize::from(size));
        }
        let digits = whole + &fraction;
        let power = power.map(|power| power - fraction.len() as isize);
        let Some(power) = power.filter(|power| digits.len().max(power.unsigned_abs()) <= MOST_DIGITS) else {
            return Err(self.fault_at(place, &too_long()));
        };
        let mantissa: IBig = digits.parse().map_err(|_| self.fault_at(place, "expected a digit beside the point"))?;
        let [above, below] = [power, -power].map(|power| UBig::from(10_u8).pow(power.max(0) as usize));
        self.within_limits(RationalPolynomial::new(Bivariate::term(mantissa * above, 0, 0), below), place)
    }
}
