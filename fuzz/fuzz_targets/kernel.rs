//! Curves on a small lattice, nudged by tiny amounts, always give a valid result within the promised bound.

#![no_main]

use arbitrary::Arbitrary;
use curvesweep::io::{Drawing, json};
use curvesweep::{Curve, FillRule, Operation, Options, Point, Shape, boolean, boundary};
use std::f64::consts::PI;

#[derive(Arbitrary, Clone, Copy, Debug)]
struct Number(u8, u8);

impl Number {
    fn value(self) -> f64 {
        let nudge = if self.1 < 128 { 0.0 } else { 0.5_f64.powi(i32::from(self.1 % 64)) };
        f64::from(self.0 % 5) + if self.1 < 192 { nudge } else { -nudge }
    }
}

#[derive(Arbitrary, Clone, Copy, Debug)]
struct Spot(Number, Number);

impl From<Spot> for Point {
    fn from(spot: Spot) -> Self {
        Self::new(spot.0.value(), spot.1.value())
    }
}

#[derive(Arbitrary, Debug)]
enum Way {
    Line,
    Arc(Number, bool),
    Quadratic(Spot, i8),
    Cubic(Spot, Spot),
    Quintic([Spot; 4]),
    Spline([Spot; 3], Number),
}

impl Way {
    fn curve(&self, from: Spot, to: Spot) -> curvesweep::Result<Curve> {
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

#[derive(Arbitrary, Debug)]
struct Job {
    operation: u8,
    digits: u8,
    contours: Vec<Vec<(Spot, Way)>>,
}

libfuzzer_sys::fuzz_target!(|job: Job| {
    let contour = |stops: &Vec<(Spot, Way)>| -> Vec<Curve> {
        let curve =
            |((from, way), (to, _)): (&(Spot, Way), &(Spot, Way))| way.curve(*from, *to).or(Curve::line(*from, *to));
        stops.iter().zip(stops.iter().cycle().skip(1)).flat_map(curve).collect()
    };
    let fill = if job.operation >= 128 { FillRule::EvenOdd } else { FillRule::NonZero };
    let shapes: Vec<Shape> = job.contours.iter().map(|stops| Shape::new([contour(stops)]).with_fill(fill)).collect();
    let tolerance = 0.1_f64.powi(2 + i32::from(job.digits % 10));
    let (drawing, options) = (Drawing::from(shapes), Options::new().tolerance(tolerance));
    let operations = [Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor];
    let operation = operations.get(usize::from(job.operation % 5));
    let outcome = match operation {
        Some(&operation) => boolean(operation, drawing.shapes(), &options),
        None => boundary(&drawing.curves().skip(1).cloned().collect::<Vec<_>>(), &options),
    };
    let fault = match outcome {
        Err(error) if matches!(error.kind(), curvesweep::ErrorKind::ToleranceBelowFloor { .. }) => return,
        Err(error) => error.to_string(),
        Ok(region) if region.tolerance() > 16.0 * tolerance => format!("the bound grew to {:e}", region.tolerance()),
        Ok(region) => match region.validate() {
            Ok(()) => return,
            Err(defect) => defect.to_string(),
        },
    };
    panic!("{fault}, for {operation:?} within {tolerance:e} of\n{}", json::write(&drawing));
});
