//! The monotone subdivision that callers see: a curve cut at its singular points, inflections and extremes in x and y, as
//! in section 2 of Lee, Lee and Kim. In go the kernel's monotone pieces, which are also cut for other reasons; out come
//! only the special points, each with its kinds, and the edges between them.

mod implicit;
mod turning;

use super::Pieces;
use crate::curve::Curve;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, bits, distance};

/// Why a curve is cut at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum PointKind {
    /// The curve has a cusp or a corner, or meets itself.
    Singular,
    /// It changes from bending one way to bending the other.
    Inflection,
    /// Its tangent is vertical.
    XExtreme,
    /// Its tangent is horizontal.
    YExtreme,
    /// It starts or ends.
    End,
}

/// A point at which a curve is cut.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SpecialPoint {
    /// Where it is.
    pub point: Point,
    /// Every kind that it is of, in the order of [`PointKind`].
    pub kinds: Vec<PointKind>,
    /// The index of the input curve.
    pub source: usize,
}

/// A piece of a curve that is monotone in x and in y and bends one way only. A kink of under 1e-4 radians at a knot
/// counts as smooth.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MonotoneEdge {
    /// The piece, of the same kind as its source.
    pub curve: Curve,
    /// The index of the input curve.
    pub source: usize,
    /// That curve's parameters at the two ends.
    pub range: [f64; 2],
}

/// The answer of [`subdivide`](crate::subdivide).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Subdivision {
    /// The cuts, in order along each curve. A self-crossing stands once.
    pub points: Vec<SpecialPoint>,
    /// The edges between them, in the same order.
    pub edges: Vec<MonotoneEdge>,
}

/// A special point of one curve, at the parameter `t`.
pub(crate) struct Cut {
    t: f64,
    point: Point,
    kinds: Vec<PointKind>,
}

impl Cut {
    pub fn singular(t: f64, point: Point) -> Self {
        Self { t, point, kinds: vec![PointKind::Singular] }
    }
}

impl Subdivision {
    /// Appends the points and edges of one curve, given its monotone pieces and the points where it meets itself.
    pub(crate) fn add(
        &mut self,
        curve: &Curve,
        source: usize,
        pieces: &Pieces,
        contacts: Vec<Cut>,
        tolerance: &Tolerance,
    ) {
        let mut cuts = turning::turning_points(curve, pieces);
        if let Curve::Implicit(arc) = curve {
            cuts.extend(arc.singular_points().map(|(t, point)| Cut::singular(t, point)));
        }
        cuts.extend(contacts);
        let [first, last] = curve.limits();
        cuts.iter_mut().for_each(|cut| cut.t = cut.t.clamp(first, last));
        cuts.sort_by(|a, b| a.t.total_cmp(&b.t));
        let cuts = merged(curve, cuts, tolerance.merge());
        for pair in cuts.windows(2) {
            let (range, ends) = ([pair[0].t, pair[1].t], [pair[0].point, pair[1].point]);
            let slips = |i: usize| distance(curve.point_at(range[i]), ends[i]) > tolerance.noise();
            let precise = (slips(0) || slips(1)).then(|| curve.precise_part(range, ends)).flatten();
            let part = precise.or_else(|| (range[0] < range[1]).then(|| curve.part(range, ends)));
            self.edges.extend(part.map(|curve| MonotoneEdge { curve, source, range }));
        }
        let mut places = rustc_hash::FxHashMap::default();
        for Cut { point, kinds, .. } in cuts {
            let place = *places.entry(bits(point)).or_insert(self.points.len());
            if place == self.points.len() {
                self.points.push(SpecialPoint { point, kinds: Vec::new(), source });
            }
            let all = &mut self.points[place].kinds;
            all.extend(kinds);
            all.sort_unstable();
            all.dedup();
        }
    }
}

/// Merges consecutive cuts that lie within `radius` along the curve. An end keeps its position, or else a singular point.
fn merged(curve: &Curve, mut cuts: Vec<Cut>, radius: f64) -> Vec<Cut> {
    let rank = |cut: &Cut| (cut.kinds.contains(&PointKind::End), cut.kinds.contains(&PointKind::Singular));
    cuts.dedup_by(|later, earlier| {
        let is_near = |p: Point| distance(p, earlier.point) <= radius;
        let are_ends = rank(later).0 && rank(earlier).0;
        let is_same = !are_ends && is_near(later.point) && is_near(curve.point_at(0.5 * (earlier.t + later.t)));
        if is_same {
            if rank(later) > rank(earlier) {
                (earlier.t, earlier.point) = (later.t, later.point);
            }
            earlier.kinds.append(&mut later.kinds);
        }
        is_same
    });
    // A quarter turn within the tolerance is a cusp or a corner as far as anyone can tell.
    for cut in cuts
        .iter_mut()
        .filter(|cut| [PointKind::XExtreme, PointKind::YExtreme].iter().all(|kind| cut.kinds.contains(kind)))
    {
        cut.kinds.retain(|&kind| kind == PointKind::End);
        cut.kinds.push(PointKind::Singular);
    }
    cuts
}
