//! The convolution of two loops (Guibas, Ramshaw and Stolfi, 1983): the sums of their points that have one direction.
//!
//! It winds around p once for each piece in which the first loop's inside meets p less the second's. Ends that should
//! meet are sums of the same two points, so the curves close to the bit.

use super::cycle::{Element, Kind};
use super::fold::phases;
use super::{Cycle, Mark, Pen, fit_accuracy};
use crate::curve::{CircularArc, Curve, Line};
use crate::error::Result;
use crate::fit::{Bend, Conversion, Station, fit};
use crate::math::affine::Affine;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, distance, turn_between};

type SumPen<'p, 'w> = Pen<'p, 'w, [Mark; 2]>;

/// A part of a curve, moved by one point of the other loop.
struct Shifted<'a> {
    curve: &'a Curve,
    mark: Mark,
    ends: [Point; 2],
    by: Station,
}

pub(crate) fn convolve(first: &Cycle, second: &Cycle, tolerance: &Tolerance, pen: &mut SumPen) -> Result<()> {
    for (side, (moved, mover)) in [(first, second), (second, first)].into_iter().enumerate() {
        for pivot in mover.0.iter().filter(|pivot| !matches!(pivot.kind, Kind::Straight(_))) {
            for Shifted { curve, mark, ends, by } in shifted(moved, pivot, pen)? {
                let part =
                    if mark.range[0] == mark.range[1] { Line::between(ends) } else { curve.part(mark.range, ends) };
                let (part, mut marks) = (part.mapped(&Affine::shift(by.point.coords))?, [mark, pivot.mark([by.t; 2])]);
                marks.rotate_left(side);
                add(part, marks, pivot.turns_left, pen)?;
            }
        }
    }
    for a in &first.0 {
        let Kind::Bent(a_curve, a_bend) = &a.kind else { continue };
        for b in &second.0 {
            pen.step()?;
            let Kind::Bent(b_curve, b_bend) = &b.kind else { continue };
            let pair = Pair { elements: [a, b], bends: [&**a_bend, &**b_bend], tolerance };
            for angles in a.shared_with(b) {
                let ends = angles.map(|angle| [a.station(angle), b.station(angle)]);
                match (a_curve, b_curve) {
                    (Curve::Arc(a_arc), Curve::Arc(b_arc)) => pair.arcs([a_arc, b_arc], ends, pen)?,
                    _ => pair.free(ends, pen)?,
                }
            }
        }
    }
    Ok(())
}

/// Where the other loop turns right, a raw curve runs backwards.
fn add(curve: Curve, marks: [Mark; 2], is_forward: bool, pen: &mut SumPen) -> Result<()> {
    if is_forward { pen.add(curve, marks) } else { pen.add(curve.reversed(), marks.map(Mark::reversed)) }
}

/// The straight elements in whose direction the pivot points, and if that is a corner, the bent ones too.
fn shifted<'a>(moved: &Cycle<'a>, pivot: &Element, pen: &mut SumPen) -> Result<Vec<Shifted<'a>>> {
    let mut parts: Vec<Shifted> = Vec::new();
    let mut add = |curve: &'a Curve, element: &Element, ends: [Station; 2], by: Station| {
        let (mark, ends) = (element.mark(ends.map(|end| end.t)), ends.map(|end| end.point));
        let goes_on = |last: &&mut Shifted| {
            (last.mark.curve, last.mark.range[1], last.ends[1], last.by.point)
                == (mark.curve, mark.range[0], ends[0], by.point)
        };
        match parts.last_mut().filter(goes_on) {
            Some(last) => (last.mark.range[1], last.ends[1]) = (mark.range[1], ends[1]),
            None => parts.extend((ends[0] != ends[1]).then_some(Shifted { curve, mark, ends, by })),
        }
    };
    for element in &moved.0 {
        pen.step()?;
        match (&element.kind, &pivot.kind) {
            (Kind::Straight(curve), _) if pivot.covers(element.angles[0]) => {
                add(curve, element, element.ends, pivot.station(element.angles[0]));
            }
            (Kind::Bent(curve, _), Kind::Corner) => {
                for angles in element.shared_with(pivot) {
                    add(curve, element, angles.map(|angle| element.station(angle)), pivot.ends[0]);
                }
            }
            _ => {}
        }
    }
    Ok(parts)
}

/// Two bent elements. A pair of stations has one on each.
struct Pair<'p, 'a> {
    elements: [&'p Element<'a>; 2],
    bends: [&'p Bend<'a>; 2],
    tolerance: &'p Tolerance,
}

fn sum([a, b]: [Station; 2]) -> Point {
    a.point + b.point.coords
}

impl Pair<'_, '_> {
    fn add(&self, curve: Curve, [from, to]: [[Station; 2]; 2], pen: &mut SumPen) -> Result<()> {
        let marks = [0, 1].map(|i| self.elements[i].mark([from[i].t, to[i].t]));
        if curve.start() == curve.end() { Ok(()) } else { add(curve, marks, self.elements[1].turns_left, pen) }
    }

    fn arcs(&self, arcs: [&CircularArc; 2], ends: [[Station; 2]; 2], pen: &mut SumPen) -> Result<()> {
        let [(a, a_radius), (b, b_radius)] = arcs.map(|arc| arc.circle(self.tolerance.noise()));
        let radius = (a_radius.copysign(arcs[0].sweep()) + b_radius.copysign(arcs[1].sweep())).abs();
        let sweep = if radius > self.tolerance.noise() { arcs[0].sweep() * (ends[1][0].t - ends[0][0].t) } else { 0.0 };
        self.add(CircularArc::about(a + b.coords, radius, ends.map(sum), sweep), ends, pen)
    }

    /// The flatter bend sets the pace: towards an inflection, the direction is no parameter to follow it by.
    fn free(&self, ends: [[Station; 2]; 2], pen: &mut SumPen) -> Result<()> {
        let flatter = |at: [Station; 2]| {
            usize::from(self.bends[1].curvature(at[1].t).abs() < self.bends[0].curvature(at[0].t).abs())
        };
        let (leaders, turn) = (ends.map(flatter), turn_between(ends[0][0].heading, ends[1][0].heading));
        let length = |i: usize| distance(ends[0][i].point, ends[1][i].point);
        if length(0) + length(1) <= fit_accuracy(self.tolerance) {
            return self.add(Line::between(ends.map(sum)), ends, pen);
        }
        if turn.abs() < 1e-9 {
            return self.follow(usize::from(length(1) > length(0)), ends, pen);
        }
        if leaders[0] == leaders[1] {
            return self.follow(leaders[0], ends, pen);
        }
        let heading = (ends[0][0].heading + ends[1][0].heading).normalize();
        let middle = [0, 1].map(|i| self.bends[i].pointing(heading, ends.map(|end| end[i].t)));
        self.follow(leaders[0], [ends[0], middle], pen)?;
        self.follow(leaders[1], [middle, ends[1]], pen)
    }

    fn follow(&self, leader: usize, ends: [[Station; 2]; 2], pen: &mut SumPen) -> Result<()> {
        let (range, other) = (ends.map(|end| end[leader].t), self.bends[1 - leader]);
        if range[0] == range[1] {
            return self.add(Line::between(ends.map(sum)), ends, pen);
        }
        let stations = |t: f64| {
            range.iter().position(|&end| end == t).map_or_else(
                || {
                    let own = self.bends[leader].station(t);
                    let mut pair = [own, other.pointing(own.heading, ends.map(|end| end[1 - leader].t))];
                    pair.rotate_left(leader);
                    pair
                },
                |end| ends[end],
            )
        };
        let path = |t: f64| {
            let pair = stations(t);
            Station { point: sum(pair), ..pair[leader] }
        };
        let speed = |t: f64| {
            let pair = stations(t);
            let [a, b] = [0, 1].map(|i| self.bends[i].curvature(pair[i].t).abs().min(1e300));
            (a - b) / (a + b).max(f64::MIN_POSITIVE)
        };
        let mut stops = vec![range[0]];
        if self.elements[0].turns_left != self.elements[1].turns_left {
            stops.extend(phases(speed, range).iter().filter(|phase| !phase.goes_on).map(|phase| phase.range[1]));
        } else {
            stops.push(range[1]);
        }
        pen.drift = fit_accuracy(self.tolerance);
        stops.windows(2).try_for_each(|stop| {
            let goal = (Conversion::Cubics, fit_accuracy(self.tolerance));
            fit(&path, [path(stop[0]), path(stop[1])], goal, &mut |curve, range| {
                self.add(curve, range.map(stations), pen)
            })
        })
    }
}
