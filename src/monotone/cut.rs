//! Finds where each kind of curve must be cut: at its extremes in x and y, and at its inflections. A curve goes in, and
//! its supports come out in order, each with its cuts.

use super::{Circle, Support};
use crate::curve::{BezierSegment, CircularArc, Curve, ParameterMap};
use crate::math::solve::quadratic;
use crate::math::{Point, Vector, cross, distance, greater, left, lerp, lesser};
use smallvec::SmallVec;
use std::f64::consts::{FRAC_PI_2, TAU};

type Cuts = SmallVec<[f64; 8]>;

/// A cut this near in parameter to an end or to another cut is that point again, found with rounding. With less, pieces
/// of no length would appear; with more, a piece could turn back by more than rounding.
const SAME_PARAMETER: f64 = 4.0 * f64::EPSILON;

/// Reports each support of a curve, with the rising parameters that cut it into pieces, and its end.
/// Cusps need no search of their own: x or y turns back at each.
pub(super) fn supports(curve: &Curve, visit: &mut impl FnMut(Support, &[f64], Point)) {
    match curve {
        Curve::Line(_) => visit(Support::of_line(curve), &[], curve.end()),
        Curve::Arc(arc) => whole_arc(arc, &mut |support, end| visit(support, &[], end)),
        Curve::Implicit(arc) => arc
            .placed_traces()
            .iter()
            .for_each(|placed| visit(Support::implicit(placed), &placed.extremes(), placed.ends[1])),
        Curve::Bezier(bezier) if !curve.is_general_spline() => {
            let support = Support::polynomial(bezier.points(), ParameterMap::even(0.0, 1.0));
            let cuts = cuts(None, &support);
            visit(support, &cuts, curve.end());
        }
        _ => curve.segments(&mut |segment| {
            let support = Support::of(segment);
            let cuts = cuts(Some(segment), &support);
            visit(support, &cuts, segment.end());
        }),
    }
}

/// For each piece of a curve, the curve's own parameter and its point at the end of that piece.
pub(crate) fn parameters_of_cuts(curve: &Curve) -> Vec<(f64, Point)> {
    let mut ends = Vec::new();
    supports(curve, &mut |support, cuts, end| {
        ends.extend(cuts.iter().map(|&t| (support.curve_parameter(t), support.start + support.evaluate(t).0)));
        ends.push((support.curve_parameter(1.0), end));
    });
    ends
}

/// The rising parameters inside a segment that cut it into pieces.
pub(crate) fn cuts_of(segment: &BezierSegment) -> Cuts {
    cuts(Some(segment), &Support::of(segment))
}

/// The rising parameters that cut a support. Cubics have closed forms; any other support needs its segment.
#[inline]
fn cuts(segment: Option<&BezierSegment>, support: &Support) -> Cuts {
    let mut cuts = Cuts::new();
    let mut found = |t: f64| {
        if SAME_PARAMETER < t && t < 1.0 - SAME_PARAMETER {
            cuts.push(t);
        }
    };
    // The control points of a straight curve are off its line by their own rounding, which is no inflection.
    let noise = || 16.0 * f64::EPSILON * (1.0 + support.start.coords.amax() / support.size());
    if let Some(coefficients) = support.cubic() {
        let [a, b, c] = coefficients;
        for axis in 0..2 {
            roots_if_any([3.0 * c[axis], 2.0 * b[axis], a[axis]], &mut found);
        }
        if c != Vector::zeros() {
            let [a, b, c] = coefficients.map(|v| v / support.size());
            let bend = [3.0 * cross(b, c), 3.0 * cross(a, c), cross(a, b)];
            if bend.iter().any(|c| c.abs() > noise()) {
                roots_if_any(bend, &mut found);
            }
        }
    } else if let Some(segment) = segment.filter(|segment| segment.degree() > 1 && support.size() > 0.0) {
        segment.extremes(&mut found);
        if segment.degree() > 2 && segment.flatness() > noise() * support.size() / 16.0 {
            inflections(segment, support.size(), &mut found);
        }
    }
    if cuts.len() > 1 {
        cuts.sort_unstable_by(f64::total_cmp);
        cuts.dedup_by(|later, earlier| *later - *earlier <= SAME_PARAMETER);
    }
    cuts
}

/// Reports the roots of `a t² + b t + c`, unless its Bernstein coefficients show that none is between 0 and 1.
#[inline]
fn roots_if_any([a, b, c]: [f64; 3], found: &mut impl FnMut(f64)) {
    let (middle, last) = (c + b / 2.0, a + b + c);
    if c.min(middle).min(last) < 0.0 && c.max(middle).max(last) > 0.0 {
        quadratic(a, b, c).into_iter().for_each(found);
    }
}

/// Reports the inflections of a segment. The curvature has the sign of the determinant of the homogeneous point and its
/// first two derivatives.
fn inflections(segment: &BezierSegment, size: f64, found: &mut impl FnMut(f64)) {
    let [x, y, w] = segment.homogeneous(segment.start(), size).map(|c| {
        let first = c.derivative();
        let second = first.derivative();
        [c, first, second]
    });
    let minor = |i: usize, j: usize| &x[i] * &y[j] - &x[j] * &y[i];
    let bend = if segment.is_polynomial() {
        minor(1, 2)
    } else {
        &w[0] * &minor(1, 2) - &w[1] * &minor(0, 2) + &w[2] * &minor(0, 1)
    };
    bend.sign_changes(4.0 * f64::EPSILON * bend.largest(), found);
}

/// Reports a circular arc as monotone supports, each with its end.
fn whole_arc(arc: &CircularArc, visit: &mut impl FnMut(Support, Point)) {
    let ([from, to], sweep) = (arc.ends(), arc.sweep());
    if !arc.is_major() {
        return minor_arc(arc, [0.0, 1.0], visit);
    }
    let rounding = 8.0 * f64::EPSILON * (from.coords.amax() + arc.radius());
    if (from == to && sweep.abs() == TAU) || distance(arc.around(sweep), to) <= rounding {
        return quadrants([from, to], arc.center(), sweep, [0.0, 1.0], visit);
    }
    let tail = arc.tail();
    quadrants([from, tail.ends()[0]], arc.center(), 0.75 * sweep, [0.0, 0.75], visit);
    minor_arc(&tail, [0.75, 1.0], visit);
}

/// The same for an arc of at most a half turn, over `range` of its curve's parameter.
fn minor_arc(arc: &CircularArc, range: [f64; 2], visit: &mut impl FnMut(Support, Point)) {
    let ([from, to], sweep) = (arc.ends(), arc.sweep());
    let (chord, turn) = (to - from, (sweep / 2.0).tan());
    let [leaving, arriving] = [-turn, turn].map(|lean| chord + left(chord) * lean);
    let noise = 4.0 * f64::EPSILON * chord.amax() * turn.abs();
    let turns_back = |axis: usize| {
        (lesser(leaving[axis], arriving[axis]) < -noise) & (greater(leaving[axis], arriving[axis]) > noise)
    };
    // A monotone arc has a turn of at most 1. The signs of the tangents are only trusted well below a half turn.
    if from == to || (turn.abs() < 1.5 && !turns_back(0) && !turns_back(1)) {
        return visit(Support::circular(from, to, turn.clamp(-1.5, 1.5), range), to);
    }
    if sweep.abs() > 0.5 {
        return quadrants([from, to], arc.actual().center(), sweep, range, visit);
    }
    // A flat arc's centre is too far away to measure from. It has one extreme, across its chord.
    let axis = if turns_back(0) { Vector::new(0.0, leaving.y.signum()) } else { Vector::new(leaving.x.signum(), 0.0) };
    let first = (cross(leaving, axis) / (leaving.norm() + leaving.dot(&axis))).clamp(turn.min(0.0), turn.max(0.0));
    let extreme = from + Circle { velocity: leaving, turn }.offset_at(first / turn);
    let middle = lerp(range[0], range[1], (2.0 * first.atan() / sweep).min(1.0));
    visit(Support::circular(from, extreme, first, [range[0], middle]), extreme);
    visit(Support::circular(extreme, to, (turn - first) / (1.0 + turn * first), [middle, range[1]]), to);
}

/// Cuts a circular arc where it is straight above, below or beside its centre.
fn quadrants(
    [from, to]: [Point; 2],
    center: Point,
    sweep: f64,
    range: [f64; 2],
    visit: &mut impl FnMut(Support, Point),
) {
    /// In radians: the rounding of an angle of up to a full turn. A cut nearer to an end would leave an empty piece.
    const SAME_ANGLE: f64 = 16.0 * f64::EPSILON;
    let (spoke, sense) = (from - center, sweep.signum());
    let radius = spoke.norm();
    let quarters = spoke.y.atan2(spoke.x) / FRAC_PI_2 * sense;
    let (mut start, mut done) = (from, 0.0);
    let mut emit = |end: Point, angle: f64| {
        let turn = if ((angle - done) - FRAC_PI_2).abs() < SAME_ANGLE { 1.0 } else { ((angle - done) / 2.0).tan() };
        let range = [done, angle].map(|a| lerp(range[0], range[1], a / sweep.abs()));
        visit(Support::circular(start, end, turn * sense, range), end);
        (start, done) = (end, angle);
    };
    for step in 1..=4 {
        let quarter = quarters.floor() + f64::from(step);
        let angle = (quarter - quarters) * FRAC_PI_2;
        if SAME_ANGLE < angle && angle < sweep.abs() - SAME_ANGLE {
            let [x, y] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]][(quarter as i32).rem_euclid(4) as usize];
            emit(center + Vector::new(x, y * sense) * radius, angle);
        }
    }
    emit(to, sweep.abs());
}
