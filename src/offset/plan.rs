//! How an offset avoids the crossings of its raw curves. Far beyond the size of the curves, each would cross hundreds.

use super::Join;
use super::culling::Culler;
use super::operand::Operand;
use crate::curve::Curve;
use crate::math::tolerance::Tolerance;
use crate::math::{Vector, lerp, turn_between};
use std::f64::consts::TAU;

/// With fewer curves than this, even raw curves that all cross each other are less work than any plan.
const FEW_CURVES: usize = 64;
/// The offsets of this many chains may all cross each other. With more, that costs more than culling.
const FEW_CHAINS: usize = 8;
/// In mean lengths of the curves. Up to this distance a raw curve crosses only its neighbours.
const NEAR: f64 = 4.0;
/// Bundles pay once the raw curves are this many times longer than a smooth outline.
const TANGLED: f64 = 8.0;
/// The least step, as a fraction of the whole distance. It bounds the number of steps, each of which adds an error.
const LEAST_STEP: f64 = 1.0 / 4096.0;

pub(super) enum Plan<'a> {
    /// One raw curve for each side of a chain, whole.
    Whole,
    /// The same, without the parts that are buried inside the result. That takes round joins and caps. If the
    /// offsets of the chains mostly `keep_apart`, a chain whose local loops can be removed needs no culling.
    Culled { culler: Culler<'a>, keep_apart: bool },
    /// A closed counter-clockwise contour, a *bundle*, around the strips and joins of every few curves. Neighbours hide
    /// most of each other, so the bundles are united in a cascade.
    Bundled,
}

impl<'a> Plan<'a> {
    /// The cheapest plan for an offset by `radius`, to either side.
    pub fn new(operand: &'a Operand, radius: f64, join: Join, tolerance: &Tolerance) -> Self {
        let Some((size, length)) = lengths(operand.curves()).filter(|&(size, _)| radius > NEAR * size) else {
            return Self::Whole;
        };
        if operand.is_round(join) {
            let (count, culler) = (operand.chains.len(), Culler::new(&operand.chains, size, radius, tolerance));
            let keep_apart = count <= FEW_CHAINS || length > TAU * radius * count as f64;
            return culler.map_or(Self::Whole, |culler| Self::Culled { culler, keep_apart });
        }
        let has_full_normals = operand.has_full_normals(join);
        let added: f64 = operand.chains.iter().map(|chain| added_length(&chain.curves, radius, has_full_normals)).sum();
        if added > TANGLED * (length + TAU * radius) { Self::Bundled } else { Self::Whole }
    }
}

/// The next step of a round offset that has `rest` to go, unless that can be taken at once.
///
/// Steps are for distances so large that rounding leaves no room for culling. A round offset of a round offset is one by
/// the sum, and each step smooths the outline, so that the next can be three times all that is `done`.
pub(super) fn next_step<'a>(
    curves: impl Iterator<Item = &'a Curve>,
    done: f64,
    rest: f64,
    tolerance: &Tolerance,
) -> Option<f64> {
    let (size, _) = lengths(curves).filter(|&(size, _)| Culler::margin(size, rest, tolerance).is_none())?;
    let step = (2.0 * size).max(3.0 * done).max(LEAST_STEP * (done + rest)).max(tolerance.least_feature());
    (rest > 2.0 * step).then_some(step)
}

/// The rough mean and total length of some curves, unless they are few. Each span of a spline counts as one.
fn lengths<'a>(curves: impl Iterator<Item = &'a Curve>) -> Option<(f64, f64)> {
    let length = |curve: &Curve| match curve {
        Curve::Nurbs(spline) => spline.points().windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum(),
        _ => curve.rough_length(),
    };
    let (count, length) = curves.fold((0, 0.0), |sum, curve| (sum.0 + spans(curve), sum.1 + length(curve)));
    (count >= FEW_CURVES).then(|| (length / count as f64, length))
}

pub(super) fn spans(curve: &Curve) -> usize {
    if let Curve::Nurbs(spline) = curve { spline.points().len() - spline.degree() } else { 1 }
}

/// Roughly how much longer than a path its raw curve is, on the worse side of each turn.
fn added_length(path: &[Curve], radius: f64, has_full_normals: bool) -> f64 {
    let chords = path.iter().flat_map(|curve| {
        let ([first, last], count) = (curve.limits(), if let Curve::Line(_) = curve { 1 } else { 3 * spans(curve) });
        let at = move |i: usize| curve.point_at(lerp(first, last, i as f64 / count as f64));
        (0..count).map(move |i| at(i + 1) - at(i))
    });
    let mut before = None;
    let added = |chord: Vector| {
        let arc = radius * turn_between(before.replace(chord)?, chord).abs();
        // Strips that overlap by more than their length are drawn whole, back to the corner between them.
        Some(if has_full_normals && arc > chord.norm() { arc + 2.0 * radius } else { arc })
    };
    chords.filter_map(added).sum()
}
