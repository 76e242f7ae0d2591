//! Roots and minima of functions of one variable. Every loop is bounded, and every iteration stays in its bracket.

use roots::{Convergency, find_root_brent};

/// The roots at which `a t² + b t + c` changes sign, the one of smaller size first; NaN or infinite where missing.
/// Neither loses digits to cancellation, however small `a` is.
#[inline]
pub(crate) fn quadratic(a: f64, b: f64, c: f64) -> [f64; 2] {
    let scale = 1.0 / super::greater(super::greater(a.abs(), b.abs()), c.abs());
    let (a, b, c) = (a * scale, b * scale, c * scale);
    let q = -0.5 * (b + (b * b - 4.0 * a * c).sqrt().copysign(b));
    [c / q, q / a]
}

/// A root, to within `noise` in value, of a function that is negative at `below` and positive at `above`.
/// `f` gives value and slope. A Newton step that leaves the bracket becomes a bisection, so the bracket only shrinks.
#[inline]
pub(crate) fn newton(f: impl Fn(f64) -> (f64, f64), mut below: f64, mut above: f64, guess: f64, noise: f64) -> f64 {
    let mut t = guess;
    for round in 0..96 {
        let (value, slope) = f(t);
        if value.abs() <= noise {
            break;
        }
        *(if value < 0.0 { &mut below } else { &mut above }) = t;
        let step = t - value / slope;
        // Newton crawls towards a multiple root; late rounds bisect every other time.
        let trusted = (step - below) * (above - step) > 0.0 && (round < 12 || round % 2 == 0);
        let next = if trusted { step } else { 0.5 * (below + above) };
        if step == t || next == below || next == above {
            break;
        }
        t = next;
    }
    t
}

/// Stops Brent's method on the width of the bracket. A small value says nothing where the function is flat.
struct BracketWidth;

impl Convergency<f64> for BracketWidth {
    fn is_root_found(&mut self, y: f64) -> bool {
        y == 0.0
    }

    fn is_converged(&mut self, x1: f64, x2: f64) -> bool {
        (x1 - x2).abs() <= 2.0 * f64::EPSILON
    }

    fn is_iteration_limit_reached(&mut self, iteration: usize) -> bool {
        iteration > 200
    }
}

/// A root between `a` and `b`, by Brent's method; values within `noise` of zero count as zero.
/// Without a change of sign it gives the point of smallest value that it saw.
pub(crate) fn bracketed(mut f: impl FnMut(f64) -> f64, a: f64, b: f64, noise: f64) -> f64 {
    let (mut best, mut unit) = ((f64::INFINITY, a), 0.0);
    let scaled = |fraction: f64| {
        let x = super::lerp(a, b, fraction);
        let value = f(x);
        if value.abs() <= best.0 {
            best = (value.abs(), x);
        }
        if unit == 0.0 {
            unit = value.abs();
        }
        if value.abs() <= noise { 0.0 } else { value / unit }
    };
    find_root_brent(0.0, 1.0, scaled, &mut BracketWidth).map_or(best.1, |fraction| super::lerp(a, b, fraction))
}

/// The argument and the value of the only minimum between `near` and `far`, to about a millionth of their distance, by
/// golden-section search.
pub(crate) fn minimize(f: impl Fn(f64) -> f64, mut near: f64, mut far: f64) -> (f64, f64) {
    let probe = |from: f64, to: f64| {
        let t = super::lerp(from, to, 0.381_966_011_250_105);
        (t, f(t))
    };
    let mut best = probe(near, far);
    for _ in 0..28 {
        let other = probe(best.0, far);
        if other.1 < best.1 {
            (near, best) = (best.0, other);
        } else {
            (near, far) = (other.0, near);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quadratic_keeps_the_small_root_of_an_almost_linear_polynomial() {
        assert_eq!(quadratic(1e-30, 2.0, -1.0)[0], 0.5);
        assert_eq!(quadratic(1e200, -3e200, 2e200).map(f64::round), [1.0, 2.0]);
        assert!(quadratic(1.0, 0.0, 1.0).iter().all(|root| root.is_nan()));
    }

    #[test]
    fn both_solvers_reach_a_triple_root() {
        let by_newton = newton(|t| ((t - 0.3).powi(3), 3.0 * (t - 0.3).powi(2)), 0.0, 1.0, 0.9, 1e-30);
        let by_brent = bracketed(|t| (t - 0.3).powi(3), 0.0, 1.0, 0.0);
        assert!((by_newton - 0.3).abs() < 1e-9 && (by_brent - 0.3).abs() < 1e-9);
    }
}
