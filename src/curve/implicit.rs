//! Arcs of algebraic curves, kept as a sequence of traces: convex parts that `algebraic` has tabulated.

use super::{BezierSegment, Curve, Jet, Line, PlacedTrace};
use crate::algebraic::{Polynomial, Trace};
use crate::error::Result;
use crate::exact::Effort;
use crate::math::affine::Affine;
use crate::math::{Bounds, Point, checked, fraction};
use crate::options::Options;
use nalgebra::Matrix3;
use std::sync::Arc;

/// The length below which part of a curve cannot be told from its ends, in roundings of its coordinates. With less, a
/// part could have no direction; with more, longer parts would become lines.
const SHORTEST: f64 = 16.0;

/// A directed arc of an algebraic curve f(x, y) = 0, perhaps under an affine map. See [`Curve::implicit`].
///
/// It passes through both of its ends exactly: where they miss the curve, the miss is spread evenly along it. Its
/// parameter runs from 0 to 1, evenly in |Δx| + |Δy| before the map.
#[derive(Clone)]
pub struct Implicit(Arc<Definition>);

struct Definition {
    polynomial: Polynomial,
    map: Affine,
    waypoints: Vec<Point>,
    /// Never empty. They follow from the other fields and from their own ends.
    placed: Vec<PlacedTrace>,
}

impl Curve {
    /// The arc of the curve f = 0 from one of its points to another.
    ///
    /// Where more than one branch leads there, as on any oval, `via` picks one by points near it, in order. The arc
    /// passes a point where branches meet only if `via` lists it. A closed arc needs two points in `via`. The error
    /// for an arc that is ambiguous, or does not exist, says what to add.
    ///
    /// ```
    /// use curvesweep::Curve;
    /// let squircle = "x^4 + y^4 = 1".parse()?;
    /// let top = Curve::implicit(&squircle, [1.0, 0.0], &[[0.0, 1.0].into()], [-1.0, 0.0])?;
    /// assert!((top.point_at(0.25).y - 0.5_f64.powf(0.25)).abs() < 1e-15);
    /// assert!(Curve::implicit(&squircle, [1.0, 0.0], &[], [-1.0, 0.0]).is_err());
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn implicit(
        polynomial: &Polynomial,
        from: impl Into<Point>,
        via: &[Point],
        to: impl Into<Point>,
    ) -> Result<Self> {
        Self::implicit_with(polynomial, from, via, to, &Options::new())
    }

    /// As [`Curve::implicit`], under the time limit and the observer of `options`.
    pub fn implicit_with(
        polynomial: &Polynomial,
        from: impl Into<Point>,
        via: &[Point],
        to: impl Into<Point>,
        options: &Options,
    ) -> Result<Self> {
        let ends = [checked(from)?, checked(to)?];
        Implicit::stated(polynomial, Affine::IDENTITY, [&ends[..1], via, &ends[1..]].concat(), ends, options)
    }
}

impl Implicit {
    /// The polynomial, in the coordinates before the [map](Implicit::transform).
    pub fn polynomial(&self) -> &Polynomial {
        &self.0.polynomial
    }

    /// The map from the polynomial's coordinates to the plane: the identity, until the curve is transformed.
    pub fn transform(&self) -> Matrix3<f64> {
        self.0.map.matrix()
    }

    /// The points that fix the branch, from its start to its end, in the polynomial's coordinates.
    pub fn waypoints(&self) -> &[Point] {
        &self.0.waypoints
    }

    /// An arc with all its numbers given, as files hold it.
    pub(crate) fn stated(
        polynomial: &Polynomial,
        map: Affine,
        waypoints: Vec<Point>,
        ends: [Point; 2],
        options: &Options,
    ) -> Result<Curve> {
        let waypoints = waypoints.into_iter().map(checked).collect::<Result<Vec<_>>>()?;
        let effort = &Effort::new(&options.limits)?;
        let decomposition = polynomial.decomposition(effort)?;
        let portions = decomposition.route(&waypoints, effort)?;
        let traces =
            portions.iter().map(|portion| decomposition.trace(portion, effort).map(Arc::new)).collect::<Result<_>>()?;
        Self::assemble(polynomial, map, Some(waypoints), traces, [checked(ends[0])?, checked(ends[1])?]).in_range()
    }

    /// The curve along traces that follow each other, of which there must be one. A straight one is a line.
    pub(crate) fn along(polynomial: &Polynomial, traces: Vec<Trace>) -> Curve {
        let ends = [traces[0].ends[0], traces[traces.len() - 1].ends[1]];
        if matches!(&traces[..], [only] if only.is_straight()) {
            return Line::between(ends);
        }
        Self::assemble(polynomial, Affine::IDENTITY, None, traces.into_iter().map(Arc::new).collect(), ends)
    }

    /// The curve along `traces`, with the distance from their ends to `ends` spread along it. It is a line if it is too
    /// short to tell. Without waypoints, new ones are chosen.
    fn assemble(
        polynomial: &Polynomial,
        map: Affine,
        waypoints: Option<Vec<Point>>,
        mut traces: Vec<Arc<Trace>>,
        ends: [Point; 2],
    ) -> Curve {
        let own = Bounds::of(traces.iter().flat_map(|trace| trace.ends));
        let shortest = SHORTEST * f64::EPSILON * own.map_or(0.0, |bounds| bounds.largest_coordinate());
        let (length, fresh) =
            (traces.iter().map(|trace| trace.length()).sum::<f64>(), || waypoints_of(&traces, shortest));
        if length <= 8.0 * shortest * traces.len() as f64 {
            return Line::between(ends);
        }
        let waypoints = waypoints.unwrap_or_else(fresh);
        traces.retain(|trace| trace.length() > 0.0);
        let misses = [ends[0] - map.point(traces[0].ends[0]), ends[1] - map.point(traces[traces.len() - 1].ends[1])];
        let (mut placed, mut start, mut done) = (Vec::with_capacity(traces.len()), (0.0, ends[0]), 0.0);
        for (index, trace) in traces.iter().enumerate() {
            done += trace.length();
            let inner = (done / length, map.point(trace.ends[1]) + misses[0].lerp(&misses[1], done / length));
            let end = if index + 1 == traces.len() { (1.0, ends[1]) } else { inner };
            placed.push(PlacedTrace::new(trace.clone(), map, [start.1, end.1], [start.0, end.0]));
            start = end;
        }
        Curve::Implicit(Self(Arc::new(Definition { polynomial: polynomial.clone(), map, waypoints, placed })))
    }

    pub(crate) fn placed_traces(&self) -> &[PlacedTrace] {
        &self.0.placed
    }

    fn traces(&self) -> impl DoubleEndedIterator<Item = &Arc<Trace>> {
        self.placed_traces().iter().map(|placed| &placed.trace)
    }

    /// The parameter and the place of each singular point between its ends.
    pub(crate) fn singular_points(&self) -> impl Iterator<Item = (f64, Point)> {
        self.placed_traces()[1..]
            .iter()
            .filter(|placed| placed.trace.kinds[0].singular)
            .map(|placed| (placed.range[0], placed.ends[0]))
    }

    /// Whether `next` goes on along the same curve from the very point, a regular one, where this stops.
    pub(super) fn is_continued_by(&self, next: &Self) -> bool {
        let (last, first) =
            (&self.placed_traces()[self.placed_traces().len() - 1].trace, &next.placed_traces()[0].trace);
        last.ends[1] == first.ends[0]
            && !last.kinds[1].singular
            && self.0.map == next.0.map
            && self.polynomial() == next.polynomial()
    }

    /// One arc between `ends` for arcs that continue each other.
    pub(super) fn joined<'a>(&self, pieces: impl Iterator<Item = &'a Self>, ends: [Point; 2]) -> Curve {
        Self::assemble(self.polynomial(), self.0.map, None, pieces.flat_map(Self::traces).cloned().collect(), ends)
    }

    pub(super) fn bounds(&self) -> Bounds {
        let points = |placed: &PlacedTrace| {
            placed
                .extremes()
                .into_iter()
                .map(|t| placed.ends[0] + placed.evaluate(t)[0])
                .fold(Bounds::at(placed.ends[1]), Bounds::including)
        };
        self.placed_traces().iter().map(points).fold(Bounds::at(self.ends()[0]), Bounds::union)
    }

    pub(super) fn ends(&self) -> [Point; 2] {
        [self.placed_traces()[0].ends[0], self.placed_traces()[self.placed_traces().len() - 1].ends[1]]
    }

    pub(super) fn jet(&self, t: f64) -> Jet {
        let placed = self.placed_traces();
        let placed = &placed[placed[..placed.len() - 1].partition_point(|placed| placed.range[1] <= t)];
        let width = (placed.range[1] - placed.range[0]).max(f64::EPSILON * f64::EPSILON);
        let [offset, velocity, acceleration] = placed.evaluate(fraction(t - placed.range[0], width));
        Jet { point: placed.ends[0] + offset, velocity: velocity / width, acceleration: acceleration / width / width }
    }

    pub(super) fn reversed(&self) -> Curve {
        let (waypoints, [from, to]) = (self.waypoints().iter().rev().copied().collect(), self.ends());
        let traces = self.traces().rev().map(|trace| Arc::new(trace.reversed())).collect();
        Self::assemble(self.polynomial(), self.0.map, Some(waypoints), traces, [to, from])
    }

    pub(super) fn mapped(&self, map: &Affine, ends: [Point; 2]) -> Result<Curve> {
        let map = Affine::new(map.matrix() * self.transform())?;
        Self::assemble(self.polynomial(), map, Some(self.waypoints().to_vec()), self.traces().cloned().collect(), ends)
            .in_range()
    }

    pub(super) fn part(&self, from: f64, to: f64, ends: [Point; 2]) -> Curve {
        let trimmed = |placed: &PlacedTrace| {
            // A cut within rounding of a joint is that joint.
            let near = |t: f64, joint: f64| (t - joint).abs() <= SHORTEST * f64::EPSILON;
            let own = |t: f64| match placed.range.map(|joint| near(t, joint)) {
                [true, _] => 0.0,
                [_, true] => 1.0,
                _ => fraction(t - placed.range[0], placed.range[1] - placed.range[0]),
            };
            match [own(from), own(to)] {
                [0.0, 1.0] => Some(placed.trace.clone()),
                [first, last] => (first < last).then(|| placed.trace.trimmed(first, last)).flatten().map(Arc::new),
            }
        };
        Self::assemble(
            self.polynomial(),
            self.0.map,
            None,
            self.placed_traces().iter().filter_map(trimmed).collect(),
            ends,
        )
    }

    pub(super) fn segments(&self, visit: &mut impl FnMut(BezierSegment)) {
        self.placed_traces().iter().for_each(|placed| placed.segments(visit));
    }
}

impl Curve {
    fn in_range(self) -> Result<Self> {
        if let Self::Implicit(arc) = &self {
            arc.placed_traces().iter().try_for_each(|placed| checked(placed.ends[1]).map(drop))?;
        }
        Ok(self)
    }
}

/// The ends, each singular point between, and the thirds of each part between those, which give it a direction.
fn waypoints_of(traces: &[Arc<Trace>], shortest: f64) -> Vec<Point> {
    let mut waypoints = vec![traces[0].ends[0]];
    for run in traces.chunk_by(|before, _| !before.kinds[1].singular) {
        let length: f64 = run.iter().map(|trace| trace.length()).sum();
        if length <= 8.0 * shortest && run.len() < traces.len() {
            continue;
        }
        for mut rest in [length / 3.0, length / 1.5] {
            waypoints.extend(run.iter().find_map(|trace| {
                rest -= trace.length();
                (rest < 0.0).then(|| trace.point(1.0 + rest / trace.length()))
            }));
        }
        waypoints.push(run[run.len() - 1].ends[1]);
    }
    waypoints
}

impl PartialEq for Implicit {
    fn eq(&self, other: &Self) -> bool {
        (self.ends(), self.waypoints(), self.0.map) == (other.ends(), other.waypoints(), other.0.map)
            && self.polynomial() == other.polynomial()
    }
}

impl std::fmt::Debug for Implicit {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Definition { polynomial, map, waypoints, .. } = &*self.0;
        f.debug_struct("Implicit")
            .field("polynomial", polynomial)
            .field("ends", &self.ends())
            .field("waypoints", waypoints)
            .field("map", map)
            .finish()
    }
}
