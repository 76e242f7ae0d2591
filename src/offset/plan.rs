//! How an offset gets round the tangle that its raw curves make far beyond the size of the curves.

use super::Screen;
use crate::curve::Curve;
use crate::math::tolerance::Tolerance;
use crate::math::{Vector, lerp, turn_between};
use std::f64::consts::TAU;

/// With fewer edges than this, even raw curves that all cross each other are little work.
const FEW_EDGES: usize = 64;
/// Bundles pay once the raw curves are this many times longer than a smooth outline.
const TANGLED: f64 = 8.0;

pub(crate) enum Plan {
    /// One raw curve for each side of a path, whole.
    Whole,
    /// Without what is buried. That takes round joins and caps.
    Screened(Screen),
    /// A closed counter-clockwise contour around the strips and joins of every few curves. Neighbours hide most of each
    /// other, so they are united a few at a time.
    Bundled,
}

impl Plan {
    /// For an offset of these contours by `reach`, which is positive. It `is_round` if all its joins and caps are.
    /// See also [`Side::is_exhaustive`](super::Side::is_exhaustive).
    pub fn new(contours: &[&[Curve]], reach: f64, [is_round, is_exhaustive]: [bool; 2], tolerance: &Tolerance) -> Self {
        let curves = || contours.iter().copied().flatten();
        let Some(Grain { size, length }) = Grain::of(curves()).filter(|grain| reach > 4.0 * grain.size) else {
            return Self::Whole;
        };
        if is_round {
            return Screen::new(curves(), size, reach, tolerance).map_or(Self::Whole, Self::Screened);
        }
        let added: f64 = contours.iter().map(|contour| added_length(contour, reach, is_exhaustive)).sum();
        if added > TANGLED * (length + TAU * reach) { Self::Bundled } else { Self::Whole }
    }

    /// What the raw curves are drawn to, for a result within `tolerance`.
    pub fn tolerance(&self, tolerance: Tolerance) -> Tolerance {
        if let Self::Screened(screen) = self { screen.tolerance } else { tolerance }
    }
}

/// Rough lengths of many curves. Each span of a spline counts as one.
pub(crate) struct Grain {
    /// The mean.
    pub size: f64,
    length: f64,
}

impl Grain {
    /// Nothing if they are few.
    pub fn of<'a>(curves: impl Iterator<Item = &'a Curve>) -> Option<Self> {
        let measure = |curve: &Curve| match curve {
            Curve::Nurbs(spline) => (spans(curve), spline.points().windows(2).map(|p| (p[1] - p[0]).norm()).sum()),
            _ => (1, curve.rough_length()),
        };
        let (count, length) = curves.map(measure).fold((0, 0.0), |sum, own| (sum.0 + own.0, sum.1 + own.1));
        (count >= FEW_EDGES).then(|| Self { size: length / count as f64, length })
    }
}

fn spans(curve: &Curve) -> usize {
    if let Curve::Nurbs(spline) = curve { spline.points().len() - spline.degree() } else { 1 }
}

/// Roughly how much longer than a path its raw curve is, on the worse side of each turn.
fn added_length(path: &[Curve], reach: f64, is_exhaustive: bool) -> f64 {
    let chords = path.iter().flat_map(|curve| {
        let ([first, last], count) = (curve.limits(), if let Curve::Line(_) = curve { 1 } else { 3 * spans(curve) });
        let at = move |i: usize| curve.point_at(lerp(first, last, i as f64 / count as f64));
        (0..count).map(move |i| at(i + 1) - at(i))
    });
    let mut before = None;
    let added = |chord: Vector| {
        let arc = reach * turn_between(before.replace(chord)?, chord).abs();
        // Strips that overlap by more than their length are drawn whole, back to the corner between them.
        Some(if is_exhaustive && arc > chord.norm() { arc + 2.0 * reach } else { arc })
    };
    chords.filter_map(added).sum()
}
