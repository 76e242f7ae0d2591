//! How far the rounding of a file's numbers may have moved its points.

use super::Unit;
use crate::curve::Curve;

/// Two ends and the centre and radius of an arc, each rounded in x and y, part by up to this many last digits.
const GAP_IN_DIGITS: f64 = 3.0;
/// With fewer decimals, numbers are as the designer chose them.
const LEAST_DECIMALS: usize = 2;
/// So many numbers must have the most decimals. One odd number is more likely a real gap.
const WITNESSES: usize = 3;
/// A gap that no cutter can make, in millimetres, and the largest fraction of the drawing's diagonal that it may be.
const HAIRLINE_GAP: [f64; 2] = [0.010_000_01, 1e-3];
/// The same for a file with no unit, which may be in inches.
const UNITLESS_GAP: [f64; 2] = [0.005, 1e-4];

/// Lengths in the drawing's unit. Both are zero for exact data.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Rounding {
    /// The widest gap that the number of decimals explains.
    pub of_digits: f64,
    /// The widest gap that is not meant: one of digits, or of a few microns.
    pub gap: f64,
}

impl Rounding {
    pub fn of_file(digits: &Digits, unit: Option<Unit>, diagonal: f64) -> Self {
        let [length, fraction] = if unit.is_some() { HAIRLINE_GAP } else { UNITLESS_GAP };
        let hairline = length * unit.map_or(1.0, |unit| Unit::Millimeter.in_units_of(unit));
        let of_digits = digits.gap(diagonal);
        Self { of_digits, gap: of_digits.max(hairline.min(fraction * diagonal)) }
    }

    /// That of curves from a file that keeps numbers as they are, judged by the ends of its lines.
    pub fn of_curves<'a>(curves: impl Iterator<Item = &'a Curve>, diagonal: f64) -> Self {
        let mut digits = Digits::default();
        for line in curves.filter(|curve| matches!(curve, Curve::Line(_))) {
            [line.start().x, line.start().y, line.end().x, line.end().y].into_iter().for_each(|it| digits.add(it, 1.0));
        }
        Self { of_digits: digits.gap(diagonal), gap: digits.gap(diagonal) }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self { of_digits: self.of_digits * factor, gap: self.gap * factor }
    }

    pub fn max(self, other: Self) -> Self {
        Self { of_digits: self.of_digits.max(other.of_digits), gap: self.gap.max(other.gap) }
    }
}

/// Counts the decimals of a file's coordinates.
#[derive(Clone, Default)]
pub(super) struct Digits {
    /// The most decimals of any number, without trailing zeros.
    most: usize,
    /// The length of one unit of that number.
    scale: f64,
    /// How many numbers have each count of decimals, with or without their trailing zeros.
    counts: [usize; 10],
}

impl Digits {
    /// Looks at each number in some text. Those with an exponent are passed over, as most stand for zero.
    pub fn add_text(&mut self, text: &[u8], scale: f64) {
        for tail in text.split(|&byte| byte == b'.').skip(1) {
            let written = tail.iter().take_while(|byte| byte.is_ascii_digit()).count();
            if matches!(tail.get(written), Some(b'e' | b'E')) {
                continue;
            }
            let needed = tail[..written].iter().rposition(|&byte| byte != b'0').map_or(0, |last| last + 1);
            if needed > self.most {
                (self.most, self.scale) = (needed, scale);
            }
            for decimals in [needed].into_iter().chain((written > needed).then_some(written)) {
                self.counts.get_mut(decimals).into_iter().for_each(|count| *count += 1);
            }
        }
    }

    pub fn add(&mut self, number: f64, scale: f64) {
        if self.most < self.counts.len() {
            self.add_text(format!("{number:?}").as_bytes(), scale);
        }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self { scale: self.scale * factor, ..self }
    }

    fn gap(&self, diagonal: f64) -> f64 {
        if self.most < LEAST_DECIMALS || self.counts.get(self.most).is_none_or(|&count| count < WITNESSES) {
            return 0.0;
        }
        (GAP_IN_DIGITS * self.scale / 10_f64.powi(self.most as i32)).min(HAIRLINE_GAP[1] * diagonal)
    }
}
