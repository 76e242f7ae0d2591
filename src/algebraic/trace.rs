//! A portion of a branch as a piecewise polynomial that follows it to rounding, so that it is as quick to evaluate as a
//! spline. Its parameter runs from 0 to 1, evenly in |Δx| + |Δy|.

use super::Kinds;
use crate::math::{Point, Vector, fraction, lerp};

/// A chord, and the height over it as a polynomial that is zero at both ends.
#[derive(Clone, Debug)]
pub(crate) struct Patch {
    pub chord: Vector,
    /// In powers of a variable that runs from −1 to 1, lowest first.
    pub bulge: Box<[f64]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Trace {
    pub ends: [Point; 2],
    /// What each end is to the curve.
    pub kinds: [Kinds; 2],
    /// The direction of the bulges.
    pub across: Vector,
    patches: Vec<Patch>,
    /// Where each patch starts, and the last ends: the parameter, and the offset from the start.
    stops: Vec<(f64, Vector)>,
    length: f64,
}

impl Patch {
    /// Makes a patch from a bulge that need not vanish at the ends, by moving its linear part into the chord.
    pub(super) fn new(chord: Vector, across: Vector, mut bulge: Vec<f64>) -> Self {
        let [even, odd] = [2, 3].map(|first| bulge.iter().skip(first).step_by(2).sum::<f64>());
        bulge.resize(bulge.len().max(2), 0.0);
        let tilt = bulge[1] + odd;
        (bulge[0], bulge[1]) = (-even, -odd);
        Self { chord: chord + across * (2.0 * tilt), bulge: bulge.into() }
    }

    fn trimmed(&self, from: f64, to: f64, across: Vector) -> Self {
        let (middle, half, mut bulge) = (from + to - 1.0, to - from, self.bulge.to_vec());
        for i in (0..bulge.len() - 1).flat_map(|done| (done..self.bulge.len() - 1).rev()) {
            bulge[i] += bulge[i + 1] * middle;
        }
        bulge.iter_mut().zip(0..).for_each(|(c, power)| *c *= half.powi(power));
        Self::new(self.chord * half, across, bulge)
    }

    /// The bulge's coefficients in Bernstein form.
    pub fn heights(&self) -> Vec<f64> {
        let mut heights = Vec::with_capacity(self.bulge.len());
        for (degree, &c) in self.bulge.iter().rev().enumerate() {
            heights.push(0.0);
            for i in (0..=degree).rev() {
                let (before, part) = (if i > 0 { heights[i - 1] } else { 0.0 }, fraction(i as f64, degree as f64));
                heights[i] = before * part - heights[i] * (1.0 - part) + c;
            }
        }
        heights
    }
}

impl Trace {
    /// Strings patches together from `ends[0]`. There must be at least one.
    pub(super) fn new(ends: [Point; 2], kinds: [Kinds; 2], across: Vector, patches: Vec<Patch>) -> Self {
        let mut stops = vec![(0.0, Vector::zeros())];
        for patch in &patches {
            let (done, offset) = stops[stops.len() - 1];
            stops.push((done + length_of(patch.chord, across), offset + patch.chord));
        }
        let length = stops[patches.len()].0;
        stops.iter_mut().for_each(|stop| stop.0 = fraction(stop.0, length));
        Self { ends, kinds, across, patches, stops, length }
    }

    /// |Δx| + |Δy| from end to end.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// From the start to the end of the last patch, which misses the end by rounding.
    pub fn offset(&self) -> Vector {
        self.stops[self.patches.len()].1
    }

    pub fn is_straight(&self) -> bool {
        matches!(&self.patches[..], [patch] if patch.bulge.len() == 2)
    }

    /// Each patch with its start and its end: the parameter, and the offset.
    pub fn patches(&self) -> impl Iterator<Item = (&Patch, &[(f64, Vector)])> {
        self.patches.iter().zip(self.stops.windows(2))
    }

    /// The patch that holds a parameter, and the fraction of that patch which lies before it.
    fn find(&self, t: f64) -> (usize, f64) {
        let index = self.stops[1..self.patches.len()].partition_point(|stop| stop.0 <= t);
        let [first, last] = [self.stops[index].0, self.stops[index + 1].0];
        (index, if t >= last { 1.0 } else { fraction(t - first, last - first) })
    }

    /// The offset from the start, and its first two derivatives. Beyond an end it goes on along the tangent.
    #[inline]
    pub fn motion(&self, t: f64) -> [Vector; 3] {
        let (index, done) = self.find(t);
        let (patch, z) = (&self.patches[index], 2.0 * done - 1.0);
        let [mut height, mut slope, mut bend] = [0.0; 3];
        for c in patch.bulge.iter().rev() {
            (bend, slope, height) = (bend * z + slope, slope * z + height, height * z + c);
        }
        let pace = self.length / length_of(patch.chord, self.across);
        let velocity = (patch.chord + self.across * (2.0 * slope)) * pace;
        let offset = self.stops[index].1 + (patch.chord * done + self.across * height);
        [offset + velocity * (t - t.clamp(0.0, 1.0)), velocity, self.across * (8.0 * bend * pace * pace)]
    }

    pub fn point(&self, t: f64) -> Point {
        match t {
            ..=0.0 => self.ends[0],
            1.0.. => self.ends[1],
            _ => self.ends[0] + self.motion(t)[0] + (self.ends[1] - self.ends[0] - self.offset()) * t,
        }
    }

    #[must_use]
    pub fn reversed(&self) -> Self {
        let reverse = |patch: &Patch| {
            let bulge = patch.bulge.iter().zip([1.0, -1.0].into_iter().cycle()).map(|(c, sign)| c * sign).collect();
            Patch { chord: -patch.chord, bulge }
        };
        let ([from, to], [first, last]) = (self.ends, self.kinds);
        Self::new([to, from], [last, first], self.across, self.patches.iter().rev().map(reverse).collect())
    }

    /// The part between two rising parameters, unless rounding leaves nothing of it.
    pub fn trimmed(&self, from: f64, to: f64) -> Option<Self> {
        let [(first, start), (last, end)] = [from, to].map(|t| self.find(t));
        let part = |index: usize| {
            let [from, to] = [if index == first { start } else { 0.0 }, if index == last { end } else { 1.0 }];
            (from < to).then(|| self.patches[index].trimmed(from, to, self.across))
        };
        let patches: Vec<Patch> = (first..=last).filter_map(part).collect();
        let kinds = [(0, from), (1, to)]
            .map(|(end, t)| if t == lerp(0.0, 1.0, end as f64) { self.kinds[end] } else { Kinds::default() });
        (!patches.is_empty()).then(|| Self::new([self.point(from), self.point(to)], kinds, self.across, patches))
    }
}

/// The |Δx| + |Δy| of a chord, measured along the diagonal that is normal to `across`, whose coordinates are ±½.
#[inline]
fn length_of(chord: Vector, across: Vector) -> f64 {
    2.0 * crate::math::cross(chord, across).abs()
}
