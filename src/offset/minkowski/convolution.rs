//! Draws the raw curves of matched elements: the sums of their points that have one direction.
//!
//! Ends that should meet are sums of the same two points, so a whole convolution closes to the bit.

use super::matching::Match;
use super::tracing::{Element, Kind, Tracing};
use super::within_limit;
use crate::budget::Budget;
use crate::curve::{CircularArc, Curve, Line};
use crate::error::Result;
use crate::fit::{Bend, Conversion, Station, fit};
use crate::math::affine::Affine;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, bits, distance, lerp, turn_between};
use crate::offset::fold::phases;
use crate::offset::{Mark, fit_accuracy};
use crate::parallel;
use crate::shape::Shape;
use rustc_hash::FxHashMap;

/// In radians. Over a smaller turn, directions are too uncertain to say which points of two bends belong together.
const UNCERTAIN_TURN: f64 = 1e-9;

/// Raw curves, in no order.
#[derive(Default)]
pub(super) struct Convolution {
    /// Each with the parts of both operands that it is the sum of.
    curves: Vec<(Curve, [Mark; 2])>,
    /// A bound on the error of those that are fitted.
    pub drift: f64,
}

/// A part of a curve, moved by one point of the other operand.
struct Carried<'a> {
    curve: &'a Curve,
    mark: Mark,
    ends: [Point; 2],
    by: Station,
}

impl Convolution {
    /// The curves of matches that are [in order](super::matching::in_order).
    pub fn new(tracings: &[Tracing; 2], matches: &[Match], tolerance: &Tolerance, budget: &mut Budget) -> Result<Self> {
        let size = matches.iter().map(|found| found.cost(tracings)).sum();
        let pivots: Vec<_> = matches.chunk_by(|a, b| (a.side, a.pivot) == (b.side, b.pivot)).collect();
        let draw = |range: std::ops::Range<usize>| {
            let mut part = Self::default();
            pivots[range].iter().try_for_each(|matches| part.add_pivot(tracings, matches, tolerance)).map(|()| part)
        };
        let mut all = Self { curves: Vec::with_capacity(matches.len()), drift: 0.0 };
        parallel::in_order(pivots.len(), size, draw, |part: Result<Self>, _| {
            let part = part?;
            all.drift = all.drift.max(part.drift);
            all.curves.extend(part.curves);
            within_limit(all.curves.len())?;
            budget.stride(0.0)
        })?;
        Ok(all)
    }

    /// The curves as one list with open ends, and the marks of each.
    pub fn into_pieces(self) -> (Shape, Vec<[Mark; 2]>) {
        let (curves, marks): (Vec<_>, Vec<_>) = self.curves.into_iter().unzip();
        (Shape::of_parts(curves, vec![marks.len()]), marks)
    }

    /// The curves of a whole convolution as closed contours, which the fast path can node, and the marks of each.
    pub fn into_contours(self) -> (Shape, Vec<[Mark; 2]>) {
        let count = self.curves.len();
        // The curves that start at one point form a linked list.
        let mut first_at = FxHashMap::with_capacity_and_hasher(count, Default::default());
        let link = |(index, curve): (usize, (Curve, _))| (first_at.insert(bits(curve.0.start()), index), Some(curve));
        let mut links: Vec<_> = self.curves.into_iter().enumerate().map(link).collect();
        let (mut shape, mut marks) = (Shape::with_capacity(count, 1), Vec::with_capacity(count));
        for seed in 0..count {
            let Some(start) = links[seed].1.as_ref().map(|(curve, _)| curve.start()) else { continue };
            let mut at = start;
            while let Some(index) = first_at.remove(&bits(at)) {
                first_at.extend(links[index].0.map(|next| (bits(at), next)));
                if let Some((curve, own)) = links[index].1.take() {
                    at = curve.end();
                    shape.push_curve(curve);
                    marks.push(own);
                }
            }
            debug_assert_eq!(at, start, "as many curves leave each point as arrive");
            shape.end_contour();
        }
        (shape, marks)
    }

    /// Adds the curves of matches that have one pivot.
    fn add_pivot(&mut self, tracings: &[Tracing; 2], matches: &[Match], tolerance: &Tolerance) -> Result<()> {
        let (side, [_, pivot]) = (matches[0].side, matches[0].elements(tracings));
        let mut pending: Option<Carried> = None;
        for found in matches {
            let [element, _] = found.elements(tracings);
            let mut carry = |all: &mut Self, curve, ends: [Station; 2], by: Station| {
                let (mark, ends) = (element.mark(ends.map(|end| end.t)), ends.map(|end| end.point));
                let next = Carried { curve, mark, ends, by };
                if ends[0] == ends[1] || pending.as_mut().is_some_and(|last| last.take_in(&next)) {
                    return Ok(());
                }
                pending.replace(next).map_or(Ok(()), |last| all.add_carried(last, side, pivot))
            };
            match (&element.kind, &pivot.kind) {
                (Kind::Straight(curve), _) if pivot.covers(element.angles[0]) => {
                    carry(self, curve, straight_part(element, curve, found.part), pivot.station(element.angles[0]))?;
                }
                (Kind::Bent(curve, _), Kind::Corner) => {
                    for angles in shared_directions(element, pivot, found.part) {
                        carry(self, curve, angles.map(|angle| element.station(angle)), pivot.ends[0])?;
                    }
                }
                (Kind::Bent(a_curve, a), Kind::Bent(b_curve, b)) => {
                    let pair = Pair { elements: [element, pivot], bends: [a, b], tolerance };
                    for angles in shared_directions(element, pivot, found.part) {
                        let ends = angles.map(|angle| [element.station(angle), pivot.station(angle)]);
                        match (a_curve, b_curve) {
                            (Curve::Arc(a), Curve::Arc(b)) => pair.add_arc([a, b], ends, self),
                            _ => pair.add_fitted(ends, self)?,
                        }
                    }
                }
                _ => {}
            }
        }
        pending.map_or(Ok(()), |last| self.add_carried(last, side, pivot))
    }

    fn add_carried(&mut self, Carried { curve, mark, ends, by }: Carried, side: usize, pivot: &Element) -> Result<()> {
        let part = if mark.range[0] == mark.range[1] { Line::between(ends) } else { curve.part(mark.range, ends) };
        let mut marks = [mark, pivot.mark([by.t; 2])];
        marks.swap(0, side);
        self.add(part.mapped(&Affine::shift(by.point.coords))?, marks, pivot);
        Ok(())
    }

    /// Adds a curve that follows the carried element. Where the pivot turns right, it runs backwards.
    fn add(&mut self, curve: Curve, marks: [Mark; 2], pivot: &Element) {
        self.curves.push(if pivot.turns_left { (curve, marks) } else { (curve.reversed(), marks.map(Mark::reversed)) });
    }
}

impl Carried<'_> {
    /// Takes in the next part if that continues it, so that a spline stays in one piece. Returns whether it did.
    fn take_in(&mut self, next: &Self) -> bool {
        let continues = (self.mark.curve, self.mark.range[1], self.ends[1], self.by.point)
            == (next.mark.curve, next.mark.range[0], next.ends[0], next.by.point);
        if continues {
            (self.mark.range[1], self.ends[1]) = (next.mark.range[1], next.ends[1]);
        }
        continues
    }
}

/// The ends of a part of a straight element of `curve`. Only a line has an even pace, so any other is given whole.
fn straight_part(element: &Element, curve: &Curve, part: [f64; 2]) -> [Station; 2] {
    let [from, to] = element.ends;
    let at = |fraction| {
        let point = from.point.coords.zip_map(&to.point.coords, |from, to| lerp(from, to, fraction)).into();
        Station { t: lerp(from.t, to.t, fraction), point, ..from }
    };
    if matches!(curve, Curve::Line(_)) { part.map(at) } else { element.ends }
}

/// The ranges of directions that a part of a bent element shares with a pivot.
fn shared_directions(element: &Element, pivot: &Element, part: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
    element.shared_with(pivot).into_iter().filter_map(move |angles| {
        let [from, to] = angles.map(|angle| element.turn_to(angle) / element.turn());
        let is_cut = [part[0] > 0.0 && part[0] > from, part[1] < 1.0 && part[1] < to];
        let is_missed = (is_cut[0] && part[0] >= to) || (is_cut[1] && part[1] <= from);
        (!is_missed).then(|| [0, 1].map(|end| if is_cut[end] { element.angle_at(part[end]) } else { angles[end] }))
    })
}

/// A bent element of each operand.
struct Pair<'p, 'a> {
    elements: [&'p Element<'a>; 2],
    bends: [&'p Bend<'a>; 2],
    tolerance: &'p Tolerance,
}

/// A station on each of two bends, where they have one direction.
type Stations = [Station; 2];

fn sum([a, b]: Stations) -> Point {
    a.point + b.point.coords
}

impl Pair<'_, '_> {
    fn add(&self, curve: Curve, [from, to]: [Stations; 2], all: &mut Convolution) {
        if curve.start() != curve.end() {
            all.add(curve, [0, 1].map(|i| self.elements[i].mark([from[i].t, to[i].t])), self.elements[1]);
        }
    }

    /// The convolution of two arcs is an arc about the sum of their centres, with the sum of their signed radii.
    fn add_arc(&self, arcs: [&CircularArc; 2], ends: [Stations; 2], all: &mut Convolution) {
        let [(a, a_radius), (b, b_radius)] = arcs.map(|arc| arc.circle(self.tolerance.noise()));
        let radius = (a_radius.copysign(arcs[0].sweep()) + b_radius.copysign(arcs[1].sweep())).abs();
        let sweep = if radius > self.tolerance.noise() { arcs[0].sweep() * (ends[1][0].t - ends[0][0].t) } else { 0.0 };
        self.add(CircularArc::about(a + b.coords, radius, ends.map(sum), sweep), ends, all);
    }

    /// Fits cubics to the convolution. The parameter of the flatter bend leads, because near an inflection a small
    /// change of direction moves a point far. If that is another bend at each end, the lead changes half way.
    fn add_fitted(&self, ends: [Stations; 2], all: &mut Convolution) -> Result<()> {
        let flatter = |at: Stations| usize::from(self.curvature(at, 1) < self.curvature(at, 0));
        let (leaders, turn) = (ends.map(flatter), turn_between(ends[0][0].heading, ends[1][0].heading));
        let length = |i: usize| distance(ends[0][i].point, ends[1][i].point);
        if length(0) + length(1) <= fit_accuracy(self.tolerance) {
            self.add(Line::between(ends.map(sum)), ends, all);
            return Ok(());
        }
        if turn.abs() < UNCERTAIN_TURN {
            return self.follow(usize::from(length(1) > length(0)), ends, all);
        }
        if leaders[0] == leaders[1] {
            return self.follow(leaders[0], ends, all);
        }
        let heading = (ends[0][0].heading + ends[1][0].heading).normalize();
        let middle = [0, 1].map(|i| self.bends[i].pointing(heading, ends.map(|end| end[i].t)));
        self.follow(leaders[0], [ends[0], middle], all)?;
        self.follow(leaders[1], [middle, ends[1]], all)
    }

    /// The size of one bend's curvature, small enough for two to be added.
    fn curvature(&self, at: Stations, bend: usize) -> f64 {
        self.bends[bend].curvature(at[bend].t).abs().min(f64::MAX / 4.0)
    }

    /// Fits the convolution as a function of one bend's parameter. If the bends turn opposite ways, it has a cusp
    /// wherever they are equally curved, and is fitted from cusp to cusp.
    fn follow(&self, leader: usize, ends: [Stations; 2], all: &mut Convolution) -> Result<()> {
        let range = ends.map(|end| end[leader].t);
        if range[0] == range[1] {
            self.add(Line::between(ends.map(sum)), ends, all);
            return Ok(());
        }
        let stations = |t: f64| match range.iter().position(|&end| end == t) {
            Some(end) => ends[end],
            None => {
                let own = self.bends[leader].station(t);
                let other = self.bends[1 - leader].pointing(own.heading, ends.map(|end| end[1 - leader].t));
                if leader == 0 { [own, other] } else { [other, own] }
            }
        };
        let path = |t: f64| {
            let pair = stations(t);
            Station { point: sum(pair), ..pair[leader] }
        };
        let speed = |t: f64| {
            let pair = stations(t);
            let [a, b] = [0, 1].map(|bend| self.curvature(pair, bend));
            (a - b) / (a + b).max(f64::MIN_POSITIVE)
        };
        let mut stops = vec![range[0]];
        if self.elements[0].turns_left == self.elements[1].turns_left {
            stops.push(range[1]);
        } else {
            stops.extend(phases(speed, range).iter().filter(|phase| !phase.goes_on).map(|phase| phase.range[1]));
        }
        all.drift = fit_accuracy(self.tolerance);
        let goal = (Conversion::Cubics, all.drift);
        stops.windows(2).try_for_each(|stop| {
            fit(&path, [path(stop[0]), path(stop[1])], goal, &mut |curve, range| {
                self.add(curve, range.map(stations), all);
                Ok(())
            })
        })
    }
}
