//! Strict options turn a bound above the tolerance into an error, and change nothing else.

use crate::support::polar;
use curvesweep::arrangement::{Arrangement, split};
use curvesweep::nalgebra::Scale2;
use curvesweep::planning::ConfigurationSpace;
use curvesweep::{Conversion, Corners, Curve, ErrorKind, Join, Operation, Options, Point, Result, Shape, Statistics};
use curvesweep::{boolean, boundary, minkowski_difference, minkowski_sum, offset, round_corners, separate, stroke};

/// Thin triangles whose sides cross all over a disc that is `spread` tolerances wide, at a tolerance of 1.
fn crowd(spread: f64) -> Shape {
    Shape::new((0..40).map(f64::from).map(|i| {
        let tip = Point::origin() + polar(spread * (0.618 * i).fract(), 2.4 * i);
        let corners = [tip, tip + polar(100.0, i), tip + polar(100.0, i + 0.1)];
        (0..3).map(move |k| Curve::line(corners[k], corners[(k + 1) % 3]).unwrap())
    }))
}

type Run = fn(&Shape, &Options) -> Result<Vec<Statistics>>;

fn curves(shape: &Shape) -> Vec<Curve> {
    shape.contours().flatten().cloned().collect()
}

fn disc(radius: f64) -> Shape {
    Shape::circle([0.0, 0.0], radius).unwrap()
}

const OPERATIONS: [(&str, Run); 14] = [
    ("boolean", |it, options| Ok(vec![boolean(Operation::Union, [it], options)?.statistics()])),
    ("convert", |it, options| {
        let options = options.clone().convert(Conversion::Lines);
        Ok(vec![boolean(Operation::Xor, [it, &disc(60.0)], &options)?.statistics()])
    }),
    ("boundary", |it, options| Ok(vec![boundary(&curves(it), options)?.statistics()])),
    ("separate", |it, options| Ok(vec![separate(it, 0.1, options)?.statistics()])),
    ("offset", |it, options| Ok(vec![offset(it, 5.0, Join::Round, options)?.statistics()])),
    ("round", |it, options| Ok(vec![round_corners(it, 5.0, Corners::Inside, options)?.statistics()])),
    ("pocket", |it, options| {
        Ok(curvesweep::pocket(it, 1.0, 5.0, options)?.iter().map(|pass| pass.region.statistics()).collect())
    }),
    ("stroke", |it, options| {
        Ok(vec![stroke(it.contours(), 4.0, Join::Round, curvesweep::Cap::Round, options)?.statistics()])
    }),
    ("sum", |it, options| Ok(vec![minkowski_sum(it, disc(5.0), options)?.statistics()])),
    ("inner fit", |it, options| Ok(vec![minkowski_difference(it, disc(2.0), options)?.statistics()])),
    ("space", |it, options| {
        let space = ConfigurationSpace::new(disc(5.0), it, disc(200.0), options)?;
        Ok([space.no_fit(), space.inner_fit(), space.free()].map(|region| region.statistics()).into())
    }),
    ("arrangement", |it, options| {
        let sketch = Arrangement::new(&curves(it), options)?;
        Ok(vec![sketch.statistics(), sketch.region(sketch.bounded_faces())?.statistics()])
    }),
    ("split", |it, options| {
        Ok(split(&disc(60.0).to_region()?, it.contours(), options)?.iter().map(|part| part.statistics()).collect())
    }),
    ("transform", |it, options| {
        let region = boolean(Operation::Union, [it], &options.clone().strict(false))?;
        Ok(vec![region.transformed_with(Scale2::new(1.0, 0.01), options)?.statistics()])
    }),
];

#[test]
fn every_operation_refuses_a_larger_bound_and_only_that() {
    let mut refused = 0;
    for (name, run) in OPERATIONS {
        for (spread, tolerance) in [(3.0, 1.0), (10.0, 1.0), (10.0, 1e-6)] {
            let (shape, options) = (crowd(spread), Options::new().tolerance(tolerance));
            let lenient = run(&shape, &options).unwrap();
            let is_exceeded = lenient.iter().any(|it| it.tolerance > it.asked_tolerance);
            match run(&shape, &options.strict(true)) {
                Ok(strict) => assert!(!is_exceeded && strict == lenient, "{name}: {strict:?}"),
                Err(error) => {
                    let says_so =
                        matches!(error.kind(), ErrorKind::ToleranceExceeded { asked, bound, .. } if bound > asked);
                    assert!(is_exceeded && says_so, "{name}: {error}");
                    refused += 1;
                }
            }
        }
    }
    assert!(refused > 0, "no case exceeds its tolerance, so nothing is tested");
}
