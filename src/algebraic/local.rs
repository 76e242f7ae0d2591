//! A polynomial re-expanded about one point of its curve, in double-double arithmetic. It finds nearby points of the
//! curve quickly, with an error bound; where that bound is too wide, the caller falls back on exact algebra.

use crate::exact::{Bivariate, Dyadic};
use crate::limits::MAX_POLYNOMIAL_DEGREE;
use crate::math::{Point, Vector, left};

/// The relative error of a sum of products of [`DoubleDouble`] numbers, with room for the highest degree.
const ROUNDING: f64 = 64.0 * f64::EPSILON * f64::EPSILON;

/// The sum of two numbers, the second too small to change the first (Dekker, 1971).
#[derive(Clone, Copy, Default)]
struct DoubleDouble(f64, f64);

impl DoubleDouble {
    fn of(exact: Dyadic) -> Self {
        let high = exact.to_f64();
        Self(high, (exact + &Dyadic::of(-high)).to_f64())
    }

    /// `self · factor + term`.
    #[inline]
    fn step(self, factor: f64, term: Self) -> Self {
        let product = self.0 * factor;
        let sum = product + term.0;
        let taken = sum - product;
        let lost = (product - (sum - taken)) + (term.0 - taken);
        let low = self.0.mul_add(factor, -product) + self.1 * factor + term.1 + lost;
        let high = sum + low;
        Self(high, low - (high - sum))
    }
}

/// The polynomial in coordinates *along* a diagonal and *across* it, from `origin`. Both are √2 times too large.
pub(super) struct LocalPolynomial {
    pub origin: Point,
    /// A power of two. Coordinates are divided by it, so that no power overflows.
    unit: f64,
    /// By power of across, then of along.
    rows: Vec<Vec<DoubleDouble>>,
}

/// The polynomial on one line across the diagonal: each coefficient, and the sum of the sizes of the terms behind it.
pub(super) struct Section {
    terms: [(DoubleDouble, f64); MAX_POLYNOMIAL_DEGREE + 1],
    count: usize,
    unit: f64,
}

impl LocalPolynomial {
    /// `frame` is the polynomial in the coordinates of `diagonal`. It will be used up to `radius` from the origin.
    pub fn new(frame: &Bivariate, diagonal: Vector, origin: Point, radius: f64) -> Self {
        let center =
            [diagonal, left(diagonal)].map(|axis| Dyadic::of(axis.x * origin.x) + &Dyadic::of(axis.y * origin.y));
        let unit = Dyadic::of(radius).size().unwrap_or(0);
        let mut rows = frame.seen_from(center.each_ref());
        for (j, row) in rows.iter_mut().enumerate() {
            row.iter_mut().enumerate().for_each(|(i, c)| *c = std::mem::take(c).scaled(unit * (i + j) as isize));
        }
        let largest = rows.iter().flatten().filter_map(Dyadic::size).max().unwrap_or(0);
        let rows = rows
            .into_iter()
            .map(|row| row.into_iter().map(|c| DoubleDouble::of(c.scaled(-largest))).collect())
            .collect();
        Self { origin, unit: Dyadic::power_of_two(unit).to_f64(), rows }
    }

    /// Restricts the polynomial to one line across the diagonal.
    pub fn section(&self, along: f64) -> Section {
        let (mut terms, along) = ([Default::default(); MAX_POLYNOMIAL_DEGREE + 1], along / self.unit);
        for (term, row) in terms.iter_mut().zip(&self.rows) {
            let add = |(sum, size): (DoubleDouble, f64), c: &DoubleDouble| {
                (sum.step(along, *c), size * along.abs() + c.0.abs())
            };
            *term = row.iter().rev().fold((DoubleDouble::default(), 1e-250), add);
        }
        Section { terms, count: self.rows.len(), unit: self.unit }
    }
}

impl Section {
    /// Finds a root near `guess` at which the polynomial rises, if `sense` is 1, or falls. Gives nothing unless it is
    /// found to within `accuracy`. Each step solves a quadratic model, which picks the right one of two close roots.
    pub fn root(&self, guess: f64, sense: f64, accuracy: f64) -> Option<f64> {
        let (mut w, accuracy) = (guess / self.unit, accuracy / self.unit);
        for _ in 0..24 {
            let ([mut value, mut slope, mut bend], mut size) = ([DoubleDouble::default(); 3], 0.0);
            for &(c, c_size) in self.terms[..self.count].iter().rev() {
                (bend, slope, value) = (bend.step(w, slope), slope.step(w, value), value.step(w, c));
                size = size * w.abs() + c_size;
            }
            let scale = sense / slope.0.abs().max(bend.0.abs());
            let [value, slope, bend] = [value.0, slope.0, bend.0].map(|c| c * scale);
            let steepness = (slope * slope - 4.0 * value * bend).max(0.0).sqrt();
            let step = if slope > 0.0 && steepness > 0.0 {
                -2.0 * value / (slope + steepness)
            } else {
                (steepness - slope) / (2.0 * bend)
            };
            w += step;
            // What a step leaves is of the order of its cube.
            let is_small = step.abs() <= 4.0 * f64::EPSILON * w.abs() || step.abs() <= 1e-7 * slope.min(w.abs() + 1e-8);
            if is_small || step.abs() <= accuracy / 1024.0 {
                return (size * scale.abs() * ROUNDING < accuracy * steepness).then_some(w * self.unit);
            }
        }
        None
    }

    /// Whether it is proved that no other root within `radius` of this one rises or falls as this does: the slope keeps
    /// its sign there, or the curvature does.
    pub fn is_alone(&self, root: f64, radius: f64) -> bool {
        let (w, radius, count) = (root / self.unit, radius / self.unit, self.count);
        let mut terms = self.terms.map(|(c, size)| (c.0, size * 64.0 * f64::EPSILON));
        for i in (0..count - 1).flat_map(|done| (done..count - 1).rev()) {
            terms[i] = (terms[i].0 + terms[i + 1].0 * w, terms[i].1 + terms[i + 1].1 * w.abs());
        }
        (1..count.min(3)).any(|order| {
            let choose = |k: usize| if order == 1 { k } else { k * (k - 1) / 2 } as f64;
            let rest = (order + 1..count)
                .rev()
                .fold(0.0, |sum, k| (sum + choose(k) * (terms[k].0.abs() + terms[k].1)) * radius);
            terms[order].0.abs() - terms[order].1 > 1.01 * rest
        })
    }
}
