//! Monotone subdivision, with the kind of each cut.

use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, Vector, bits, cross, distance};
use crate::monotone::{PieceId, Pieces};
use crate::noding::sweep::VertexId;
use crate::options::Options;
use crate::planar::Topology;

/// Tangents that differ by more than this angle make a corner; less is what rounded control points leave.
const LEAST_CORNER: f64 = 1e-4;
/// A component of a direction below this fraction of the whole is rounding.
const FLAT: f64 = 1e-13;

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

/// The answer of [`subdivide`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Subdivision {
    /// The cuts, in order along each curve. A self-crossing stands once.
    pub points: Vec<SpecialPoint>,
    /// The edges between them, in the same order.
    pub edges: Vec<MonotoneEdge>,
}

/// Cuts each curve at its singular points, inflections and extremes in x and y. Points within the tolerance of each
/// other along a curve are one. Crossings between different curves are not cuts.
///
/// ```
/// use curvesweep::{Curve, Options, PointKind, subdivide};
/// let cusped = Curve::bezier([[0.0, 0.0], [6.0, 6.0], [0.0, 6.0], [6.0, 0.0]])?;
/// let parts = subdivide(&[cusped], &Options::new())?;
/// assert_eq!(parts.points[1].kinds, [PointKind::Singular]);
/// assert_eq!(parts.edges.len(), 2);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn subdivide(curves: &[Curve], options: &Options) -> Result<Subdivision> {
    let mut budget = Budget::new(&options.limits);
    let tolerance = Input::of_edges(curves, &mut budget)?.tolerance(options)?;
    let mut subdivision = Subdivision::default();
    for (source, curve) in curves.iter().enumerate() {
        let input = Input::of_edges(std::slice::from_ref(curve), &mut budget)?;
        let mut cuts = turning_points(curve, &input.pieces);
        if let Curve::Implicit(arc) = curve {
            cuts.extend(arc.singular_points().map(|(t, point)| Cut { t, point, kinds: vec![PointKind::Singular] }));
        }
        cuts.extend(self_contacts(&input, tolerance, &mut budget)?);
        let [first, last] = curve.limits();
        cuts.iter_mut().for_each(|cut| cut.t = cut.t.clamp(first, last));
        cuts.sort_by(|a, b| a.t.total_cmp(&b.t));
        subdivision.add(curve, source, merged(curve, cuts, tolerance.merge()), &tolerance);
    }
    Ok(subdivision)
}

struct Cut {
    t: f64,
    point: Point,
    kinds: Vec<PointKind>,
}

impl Subdivision {
    fn add(&mut self, curve: &Curve, source: usize, cuts: Vec<Cut>, tolerance: &Tolerance) {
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

/// Makes one of neighbouring cuts that are within `reach`. Ends keep their place, and then singular points.
fn merged(curve: &Curve, mut cuts: Vec<Cut>, reach: f64) -> Vec<Cut> {
    let rank = |cut: &Cut| (cut.kinds.contains(&PointKind::End), cut.kinds.contains(&PointKind::Singular));
    cuts.dedup_by(|later, earlier| {
        let is_near = |p: Point| distance(p, earlier.point) <= reach;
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

/// A piece, with the signs of its x velocity, y velocity and curvature; zero where one is lost in rounding.
struct Trend {
    end: (f64, Point),
    headings: [Vector; 2],
    signs: [f64; 3],
}

impl Trend {
    /// Nothing for a piece that is itself lost in rounding.
    fn of(pieces: &Pieces, piece: PieceId) -> Option<Self> {
        let (support, range) = (pieces.support(piece), pieces.range(piece));
        let motions = range.map(|t| support.evaluate(t));
        let (chord, rounding) =
            (motions[1].0 - motions[0].0, 16.0 * f64::EPSILON * (support.size() + support.start.coords.amax()));
        if chord.amax() <= 4.0 * rounding {
            return None;
        }
        let headings = [0, 1].map(|i| support.tangent(range[i], motions[i].1, range[1 - i]).normalize());
        let (mean, blur) = (headings[0] + headings[1], FLAT + 16.0 * rounding / support.size());
        let sign = |value: f64, blur: f64| (value.abs() > blur).then(|| value.signum());
        let along = |axis: usize| sign(chord[axis], rounding).or(sign(mean[axis], blur)).unwrap_or(0.0);
        let signs = [along(0), along(1), sign(cross(headings[0], headings[1]), blur).unwrap_or(0.0)];
        Some(Self { end: (support.curve_parameter(range[1]), pieces.end(piece)), headings, signs })
    }
}

/// The ends, and each joint between pieces at which something changes. Comparing the pieces on both sides treats a
/// root inside an arc and a change at a knot alike.
fn turning_points(curve: &Curve, pieces: &Pieces) -> Vec<Cut> {
    let trends: Vec<Trend> = PieceId::all(pieces.len()).filter_map(|piece| Trend::of(pieces, piece)).collect();
    let end = |t: f64| Cut { t, point: curve.point_at(t), kinds: vec![PointKind::End] };
    let mut cuts = Vec::from(curve.limits().map(end));
    let Some(first) = trends.first() else { return cuts };
    let mut signs = first.signs;
    for pair in trends.windows(2) {
        let kinds = changes(&pair[0], &pair[1], &mut signs);
        if !kinds.is_empty() {
            cuts.insert(cuts.len() - 1, Cut { t: pair[0].end.0, point: pair[0].end.1, kinds });
        }
    }
    if curve.start() == curve.end() {
        cuts[0].kinds.extend(changes(&trends[trends.len() - 1], first, &mut signs));
    }
    cuts
}

/// `signs` holds the last known sign of each quantity, which a straight stretch does not change.
fn changes(before: &Trend, after: &Trend, signs: &mut [f64; 3]) -> Vec<PointKind> {
    let tangent = before.headings[1];
    if (after.headings[0] - tangent).norm() > LEAST_CORNER {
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

/// The points where the sweep finds more than two edges of the one curve, once for each passage through them.
fn self_contacts(input: &Input, tolerance: Tolerance, budget: &mut Budget) -> Result<Vec<Cut>> {
    let topology = Topology::new(input.graph(tolerance)?, budget)?;
    let (graph, mut cuts) = (&topology.graph, Vec::new());
    for vertex in VertexId::all(graph.vertices.len()) {
        let (ring, disc) = (topology.rings.around(vertex), &graph.vertices[vertex]);
        // The zipped horn of a cusp forks at a mere cut, which is no singular point.
        let is_fork = !disc.is_contact && ring.iter().any(|&id| graph.edges[id].is_shared());
        if ring.len() > 2 && !is_fork {
            for directed in ring.iter().flat_map(|&id| graph.directed_pieces(&graph.edges[id])) {
                let support = graph.pieces.support(directed.piece);
                let t = support.curve_parameter(support.foot(graph.pieces.range(directed.piece), disc.point));
                cuts.push(Cut { t, point: disc.point, kinds: vec![PointKind::Singular] });
            }
        }
    }
    Ok(cuts)
}
