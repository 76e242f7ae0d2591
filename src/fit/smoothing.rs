//! Estimates the smooth curve that a flattened or noisy [`Track`] stands for, by local cubic regression (Savitzky and
//! Golay).

use super::Station;
use super::track::Track;
use crate::math::{Point, Vector, cross, left, lerp};

/// The points taken from a window. More average noise better, and take longer.
const SAMPLES: usize = 25;
/// A window is narrowed no further once the track is this near to its cubic on average, in allowances.
const CLOSE: f64 = 0.25;
/// Halving a window divides the error of a smooth curve by 16, and leaves noise alone. Below this factor it is noise.
const NOISE_GAIN: f64 = 1.4;
/// The window in which noise is measured, in allowances. A wider one would take shape for noise.
pub(super) const NOISE_WINDOW: f64 = 12.0;
/// How far a smoothed point may be from the track, in allowances. It must be less than 1, so that a curve can leave it.
pub(super) const LARGEST_SHIFT: f64 = 0.75;

impl Track<'_> {
    /// The size of the noise: the median, over some short windows, of the distance from their cubics.
    pub(super) fn roughness(&self) -> f64 {
        let mut errors: [f64; 9] = std::array::from_fn(|i| {
            let t = self.length() * (i as f64 + 0.5) / 9.0;
            self.regression(t, NOISE_WINDOW * self.allowance(t), [0.0, self.length()]).1
        });
        *errors.select_nth_unstable_by(4, f64::total_cmp).1
    }

    /// The smooth curve beside `t`, from a window that is at most `width` long and stays within `bounds`.
    pub(super) fn smoothed(&self, t: f64, mut width: f64, bounds: [f64; 2]) -> Station {
        let (mut best, mut error) = self.regression(t, width, bounds);
        let allowance = self.allowance(t);
        while error > CLOSE * allowance {
            width = width.min(bounds[1] - bounds[0]) / 2.0;
            let (narrower, less) = self.regression(t, width, bounds);
            if error <= allowance && error <= NOISE_GAIN * less {
                break;
            }
            (best, error) = (narrower, if width > allowance { less } else { 0.0 });
        }
        best
    }

    /// Where the smooth curves on both sides of a corner meet. They reach from there to the two `bounds`.
    pub(super) fn smoothed_corner(&self, vertex: usize, bounds: [f64; 2]) -> Point {
        let (Station { t, point: own, .. }, allowance) =
            (self.leaving(vertex), self.piece(vertex).allowance.min(self.before(vertex).allowance));
        let sides = [[bounds[0], t], [t, bounds[1]]].map(|side| self.smoothed(t, 3.0 * NOISE_WINDOW * allowance, side));
        // Unlike their crossing, a few projections onto the two tangents stay put where those are almost parallel.
        let onto = |point: Point, side: &Station| point + left(side.heading) * cross(side.heading, side.point - point);
        own + (sides.iter().cycle().take(4).fold(own, onto) - own).cap_magnitude(LARGEST_SHIFT * allowance)
    }

    /// The same as [`Track::smoothed`] from one window, with the root mean square of the distances there.
    pub(super) fn regression(&self, t: f64, width: f64, [low, high]: [f64; 2]) -> (Station, f64) {
        let from = (t - width / 2.0).min(high - width).max(low);
        let (to, own) = ((from + width).min(high), self.station(t));
        let places: [f64; SAMPLES] = std::array::from_fn(|i| 2.0 * i as f64 / (SAMPLES - 1) as f64 - 1.0);
        let spokes = places.map(|x| self.station(lerp(from, to, (x + 1.0) / 2.0)).point - own.point);
        // These four polynomials are orthogonal over the places, so each coefficient is found on its own.
        let [squares, fourths] = [2, 4].map(|power| places.iter().map(|x| x.powi(power)).sum::<f64>());
        let (even, odd) = (squares / SAMPLES as f64, fourths / squares);
        let basis = |x: f64| [1.0, x, x * x - even, x * (x * x - odd)];
        let terms: [Vector; 4] = std::array::from_fn(|k| {
            let sum: Vector = places.iter().zip(&spokes).map(|(&x, spoke)| spoke * basis(x)[k]).sum();
            sum / places.iter().map(|&x| basis(x)[k].powi(2)).sum::<f64>()
        });
        let cubic = |x: f64| {
            let velocity = terms[1] + terms[2] * (2.0 * x) + terms[3] * (3.0 * x * x - odd);
            let point: Vector = terms.iter().zip(basis(x)).map(|(term, value)| term * value).sum();
            (point, velocity.normalize())
        };
        let misses = places.iter().zip(&spokes).map(|(&x, spoke)| {
            let (point, heading) = cubic(x);
            cross(heading, spoke - point).powi(2)
        });
        let error = (misses.sum::<f64>() / SAMPLES as f64).sqrt();
        let ((point, heading), most) = (cubic(2.0 * (t - from) / (to - from) - 1.0), LARGEST_SHIFT * self.allowance(t));
        if !(error + heading.x).is_finite() {
            return (own, 0.0);
        }
        (Station { t, point: own.point + left(heading) * cross(heading, point).clamp(-most, most), heading }, error)
    }
}
