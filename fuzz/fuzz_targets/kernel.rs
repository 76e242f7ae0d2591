//! Every operation, on curves through a small lattice that are nudged by tiny amounts, gives a valid result within the
//! promised bound. The lattice makes overlaps and tangencies common, and the nudges turn them into near misses.

#![no_main]

use arbitrary::Arbitrary;
use curvesweep::arrangement::{Arrangement, Layer};
use curvesweep::io::{Drawing, json};
use curvesweep::{Cap, Corners, Curve, ErrorKind, FillRule, Join, Operation, Options, Path, Point, Region, Shape};
use std::error::Error;
use std::f64::consts::PI;
use std::fmt;

/// The largest bound that a result may report, in tolerances.
const MOST_TOLERANCES: f64 = 16.0;

/// An integer from 0 to 4, which half of the time is nudged up or down by a power of two.
#[derive(Arbitrary, Clone, Copy)]
struct Number(u8, u8);

impl Number {
    fn value(self) -> f64 {
        let nudge = if self.1 < 128 { 0.0 } else { 0.5_f64.powi(i32::from(self.1 % 64)) };
        f64::from(self.0 % 5) + if self.1 < 192 { nudge } else { -nudge }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.value().fmt(formatter)
    }
}

/// A distance from -1 to 1 in steps of a half, and nudged. Offsets by these collapse features of the lattice.
#[derive(Arbitrary, Clone, Copy)]
struct Distance(Number);

impl Distance {
    fn value(self) -> f64 {
        self.0.value() / 2.0 - 1.0
    }
}

impl fmt::Debug for Distance {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.value().fmt(formatter)
    }
}

#[derive(Arbitrary, Clone, Copy, Debug)]
struct LatticePoint(Number, Number);

impl From<LatticePoint> for Point {
    fn from(point: LatticePoint) -> Self {
        Self::new(point.0.value(), point.1.value())
    }
}

/// A curve without its ends.
#[derive(Arbitrary, Debug)]
enum Segment {
    Line,
    Arc(Number, bool),
    Quadratic(LatticePoint, i8),
    Cubic(LatticePoint, LatticePoint),
    Quintic([LatticePoint; 4]),
    Spline([LatticePoint; 3], Number),
}

impl Segment {
    fn curve(&self, from: LatticePoint, to: LatticePoint) -> curvesweep::Result<Curve> {
        match *self {
            Self::Line => Curve::line(from, to),
            Self::Arc(turn, is_left) => Curve::arc(from, to, turn.value() * if is_left { PI / 4.0 } else { -PI / 3.0 }),
            Self::Quadratic(a, weight) => {
                Curve::rational_bezier([from, a, to], [1.0, 1.2_f64.powi(weight.into()), 1.0])
            }
            Self::Cubic(a, b) => Curve::bezier([from, a, b, to]),
            Self::Quintic([a, b, c, d]) => Curve::bezier([from, a, b, c, d, to]),
            Self::Spline([a, b, c], knot) => Curve::b_spline(
                3,
                [from, a, b, c, to],
                [0.0, 0.0, 0.0, 0.0, knot.value().abs() + 1e-9, 5.0, 5.0, 5.0, 5.0],
            ),
        }
    }
}

#[derive(Arbitrary, Clone, Copy, Debug)]
enum AnyJoin {
    Round,
    Bevel,
    /// The limit is 1 more than the number's size.
    Miter(Number),
    Square,
    MiterClip(Number),
}

impl From<AnyJoin> for Join {
    fn from(join: AnyJoin) -> Self {
        match join {
            AnyJoin::Round => Self::Round,
            AnyJoin::Bevel => Self::Bevel,
            AnyJoin::Square => Self::Square,
            AnyJoin::MiterClip(excess) => Self::MiterClip(1.0 + excess.value().abs()),
            AnyJoin::Miter(excess) => Self::Miter(1.0 + excess.value().abs()),
        }
    }
}

/// An operation and its arguments. One that takes one or two shapes gets the first ones.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Task {
    Union,
    Intersection,
    Difference,
    Xor,
    /// Of all curves but the first, so that a contour is open.
    Boundary,
    Offset(Distance, AnyJoin),
    /// An open path is the contour without its first curve.
    OffsetPath {
        distance: Distance,
        join: AnyJoin,
        is_open: bool,
    },
    /// The width is twice the distance's size.
    Stroke {
        distance: Distance,
        join: AnyJoin,
        cap: u8,
        is_open: bool,
    },
    RoundCorners(Distance),
    MinkowskiSum,
    /// The sum of a shape with itself, where all tangents have a parallel partner.
    MinkowskiDouble,
    MinkowskiDifference,
    /// Of all curves but the first.
    Arrangement,
    Overlay,
}

#[derive(Arbitrary, Debug)]
struct Job {
    task: Task,
    is_even_odd: bool,
    digits: u8,
    contours: Vec<Vec<(LatticePoint, Segment)>>,
}

type Verdict = Result<(), Box<dyn Error>>;

fn run(task: Task, drawing: &Drawing, tolerance: f64, options: &Options) -> Verdict {
    let (shapes, empty) = (drawing.shapes(), Shape::default());
    let [first, second] = [0, 1].map(|index| shapes.get(index).unwrap_or(&empty));
    let loose: Vec<Curve> = drawing.curves().skip(1).cloned().collect();
    let paths = |is_open: bool| {
        shapes.iter().flat_map(Shape::contours).filter_map(move |curves| curves.get(usize::from(is_open)..))
    };
    let region = match task {
        Task::Union => curvesweep::boolean(Operation::Union, shapes, options),
        Task::Intersection => curvesweep::boolean(Operation::Intersection, shapes, options),
        Task::Difference => curvesweep::boolean(Operation::Difference, shapes, options),
        Task::Xor => curvesweep::boolean(Operation::Xor, shapes, options),
        Task::Boundary => curvesweep::boundary(&loose, options),
        // These refuse a distance of zero.
        Task::OffsetPath { distance, .. } | Task::Stroke { distance, .. } | Task::RoundCorners(distance)
            if distance.value() == 0.0 =>
        {
            return Ok(());
        }
        Task::Offset(distance, join) => curvesweep::offset(first, distance.value(), join.into(), options),
        Task::OffsetPath { distance, join, is_open } => {
            let (path, distance, join) = (paths(is_open).next().unwrap_or_default(), distance.value(), join.into());
            let offsets = curvesweep::offset_path(path, distance, join, options)?;
            return offsets.iter().try_for_each(|offset| check_offset(offset, path, distance, join, tolerance));
        }
        Task::Stroke { distance, join, cap, is_open } => {
            let cap = [Cap::Round, Cap::Butt, Cap::Square][usize::from(cap % 3)];
            curvesweep::stroke(paths(is_open), 2.0 * distance.value().abs(), join.into(), cap, options)
        }
        Task::RoundCorners(radius) => curvesweep::round_corners(first, radius.value().abs(), Corners::Both, options),
        Task::MinkowskiSum => curvesweep::minkowski_sum(first, second, options),
        Task::MinkowskiDouble => curvesweep::minkowski_sum(first, first, options),
        // An empty piece fits everywhere, which is refused.
        Task::MinkowskiDifference if curvesweep::boolean(Operation::Union, [second], options)?.is_empty() => {
            return Ok(());
        }
        Task::MinkowskiDifference => curvesweep::minkowski_difference(first, second, options),
        Task::Arrangement => return check_arrangement(&Arrangement::new(&loose, options)?, tolerance),
        Task::Overlay => {
            return check_arrangement(&Arrangement::overlay(shapes.iter().map(Layer::from), options)?, tolerance);
        }
    };
    check_region(&region?, tolerance)
}

fn check_bound(bound: f64, tolerance: f64) -> Verdict {
    if bound <= MOST_TOLERANCES * tolerance { Ok(()) } else { Err(format!("the bound grew to {bound:e}").into()) }
}

fn check_region(region: &Region, tolerance: f64) -> Verdict {
    check_bound(region.tolerance(), tolerance)?;
    Ok(region.validate()?)
}

/// Checks the arrangement, each face as a region, and the region of every other face.
fn check_arrangement(arrangement: &Arrangement, tolerance: f64) -> Verdict {
    check_bound(arrangement.tolerance(), tolerance)?;
    arrangement.validate()?;
    arrangement.bounded_faces().try_for_each(|face| check_region(&face.to_region()?, tolerance))?;
    check_region(&arrangement.region(arrangement.bounded_faces().step_by(2))?, tolerance)
}

/// Checks that a one-sided offset has no gap and, with round joins, that it keeps its distance from the path.
fn check_offset(offset: &Path, path: &[Curve], distance: f64, join: Join, tolerance: f64) -> Verdict {
    if let Some(pair) = offset.curves().windows(2).find(|pair| pair[0].end() != pair[1].start()) {
        return Err(format!("the offset has a gap at {}", pair[0].end()).into());
    }
    for curve in offset.curves().iter().filter(|_| join == Join::Round) {
        let point = curve.point_at(curve.domain().start().midpoint(*curve.domain().end()));
        let found = path.iter().map(|curve| curve.nearest(point).distance).fold(f64::INFINITY, f64::min);
        if (found - distance.abs()).abs() > MOST_TOLERANCES * tolerance {
            return Err(format!("the offset is {found} from the path at {point}").into());
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|job: Job| {
    let contour = |segments: &[(LatticePoint, Segment)]| -> Vec<Curve> {
        let pairs = segments.iter().zip(segments.iter().cycle().skip(1));
        pairs.flat_map(|((from, segment), (to, _))| segment.curve(*from, *to).or(Curve::line(*from, *to))).collect()
    };
    let fill = if job.is_even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
    let shapes: Vec<Shape> = job.contours.iter().map(|it| Shape::new([contour(it)]).with_fill(fill)).collect();
    let tolerance = 0.1_f64.powi(2 + i32::from(job.digits % 10));
    let (drawing, options) = (Drawing::from(shapes), Options::new().tolerance(tolerance));
    if let Err(fault) = run(job.task, &drawing, tolerance, &options) {
        let kind = fault.downcast_ref::<curvesweep::Error>().map(curvesweep::Error::kind);
        let is_too_fine = matches!(kind, Some(ErrorKind::ToleranceBelowFloor { .. }));
        assert!(is_too_fine, "{fault}, for {:?} within {tolerance:e} of\n{}", job.task, json::write(&drawing));
    }
});
