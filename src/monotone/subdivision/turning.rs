//! Finds the special points of a curve among the joints of its monotone pieces, by comparing the pieces on both sides.

use super::{Cut, PointKind};
use crate::curve::Curve;
use crate::math::{Point, Vector, cross};
use crate::monotone::{PieceId, Pieces};

/// The least angle between tangents that makes a corner, in radians. Less is what rounded control points leave.
const LEAST_CORNER: f64 = 1e-4;
/// A component of a direction below this fraction of the whole is rounding.
const FLAT: f64 = 1e-13;

/// A piece, with the signs of its x velocity, y velocity and curvature; zero where one is lost in rounding.
struct PieceSigns {
    end: (f64, Point),
    tangents: [Vector; 2],
    signs: [f64; 3],
}

impl PieceSigns {
    /// Gives nothing for a piece that is no longer than its rounding.
    fn of(pieces: &Pieces, piece: PieceId) -> Option<Self> {
        let (support, range) = (pieces.support(piece), pieces.range(piece));
        let jets = range.map(|t| support.evaluate(t));
        let (chord, rounding) =
            (jets[1].0 - jets[0].0, 16.0 * f64::EPSILON * (support.size() + support.start.coords.amax()));
        if chord.amax() <= 4.0 * rounding {
            return None;
        }
        let tangents = [0, 1].map(|i| support.tangent(range[i], jets[i].1, range[1 - i]).normalize());
        let (mean, noise) = (tangents[0] + tangents[1], FLAT + 16.0 * rounding / support.size());
        let sign = |value: f64, noise: f64| (value.abs() > noise).then(|| value.signum());
        let along = |axis: usize| sign(chord[axis], rounding).or(sign(mean[axis], noise)).unwrap_or(0.0);
        let signs = [along(0), along(1), sign(cross(tangents[0], tangents[1]), noise).unwrap_or(0.0)];
        Some(Self { end: (support.curve_parameter(range[1]), pieces.end(piece)), tangents, signs })
    }
}

/// Gives the ends of a curve, and each joint between its pieces at which a sign or the tangent changes. That treats a
/// root inside a span and a change at a knot alike.
pub(super) fn turning_points(curve: &Curve, pieces: &Pieces) -> Vec<Cut> {
    let pieces: Vec<PieceSigns> =
        PieceId::all(pieces.len()).filter_map(|piece| PieceSigns::of(pieces, piece)).collect();
    let end = |t: f64| Cut { t, point: curve.point_at(t), kinds: vec![PointKind::End] };
    let mut cuts = Vec::from(curve.limits().map(end));
    let Some(first) = pieces.first() else { return cuts };
    let mut signs = first.signs;
    for pair in pieces.windows(2) {
        let kinds = changes(&pair[0], &pair[1], &mut signs);
        if !kinds.is_empty() {
            cuts.insert(cuts.len() - 1, Cut { t: pair[0].end.0, point: pair[0].end.1, kinds });
        }
    }
    if curve.start() == curve.end() {
        cuts[0].kinds.extend(changes(&pieces[pieces.len() - 1], first, &mut signs));
    }
    cuts
}

/// Gives the kinds of the joint between two pieces. `signs` holds the last known sign of each quantity, which a
/// straight piece does not change.
fn changes(before: &PieceSigns, after: &PieceSigns, signs: &mut [f64; 3]) -> Vec<PointKind> {
    let tangent = before.tangents[1];
    if (after.tangents[0] - tangent).norm() > LEAST_CORNER {
        *signs = after.signs;
        return vec![PointKind::Singular];
    }
    let mut kinds = Vec::new();
    for (i, kind) in [PointKind::XExtreme, PointKind::YExtreme, PointKind::Inflection].into_iter().enumerate() {
        if signs[i] * after.signs[i] < 0.0 {
            kinds.push(kind);
        }
        signs[i] = if after.signs[i] == 0.0 { signs[i] } else { after.signs[i] };
    }
    // An inflection can have a vertical or horizontal tangent without x or y turning back.
    if kinds == [PointKind::Inflection] {
        kinds.extend(
            [PointKind::XExtreme, PointKind::YExtreme]
                .into_iter()
                .zip(&tangent)
                .find(|(_, c)| c.abs() <= FLAT)
                .map(|(kind, _)| kind),
        );
    }
    kinds
}
