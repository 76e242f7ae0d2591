//! Any bits at all, in any argument, give a result or a refusal: never a panic, a hang or a file that does not read back.

#![no_main]

use arbitrary::Arbitrary;
use curvesweep::io::json;
use curvesweep::nalgebra::Matrix3;
use curvesweep::{
    Curve, ErrorKind, Operation, Options, PathBuilder, Region, Result, boolean, boundary, separate, subdivide,
};

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Number {
    Small(i8),
    Power(i8, i16),
    Bits(f64),
}

impl Number {
    fn value(self) -> f64 {
        match self {
            Self::Small(value) => f64::from(value) / 8.0,
            Self::Power(digits, power) => f64::from(digits) * 10_f64.powi(i32::from(power % 330)),
            Self::Bits(value) => value,
        }
    }
}

#[derive(Arbitrary, Debug)]
struct Job {
    curves: Vec<(u8, [Number; 12])>,
    tolerance: Option<Number>,
    map: [Number; 6],
}

fn curve(kind: u8, n: [f64; 12]) -> Result<Curve> {
    let points = [[n[0], n[1]], [n[2], n[3]], [n[4], n[5]], [n[6], n[7]]];
    match kind % 7 {
        0 => Curve::line(points[0], points[1]),
        1 => Curve::arc(points[0], points[1], n[4]),
        2 => Curve::arc_about(points[0], points[1], n[4]),
        3 => Curve::elliptical_arc(points[0], points[1], n[4], n[5], n[6]),
        4 => Curve::bezier(points),
        5 => Curve::rational_bezier(points, n[8..].to_vec()),
        _ => Curve::b_spline(2, points, [n[8], n[8], n[9], n[10], n[11], n[11], n[11]]),
    }
}

fn check(outcome: Result<Region>) -> Option<Region> {
    let region =
        outcome.inspect_err(|error| assert!(!matches!(error.kind(), ErrorKind::Unresolved { .. }), "{error}")).ok()?;
    assert!(region.area().is_finite() && region.perimeter().is_finite());
    assert_eq!(json::read(&json::write(&region.clone().into())).unwrap().region(), Some(&region));
    Some(region)
}

libfuzzer_sys::fuzz_target!(|job: Job| {
    let curves: Vec<Curve> = job.curves.iter().flat_map(|(kind, n)| curve(*kind, n.map(Number::value))).collect();
    let options = job.tolerance.map_or(Options::new(), |tolerance| Options::new().tolerance(tolerance.value()));
    let [a, b, c, d, e, f] = job.map.map(Number::value);
    let mut path = PathBuilder::new();
    for curve in &curves {
        let _ = (curve.split(a), curve.nearest([a, b]), curve.length(), curve.bounds(), curve.derivative_at(c));
        path.curve(curve.clone()).close();
    }
    let _ = subdivide(&curves, &options);
    check(boundary(&curves, &options));
    let Ok(shape) = path.build() else { return };
    check(separate(&shape, a, &options));
    if let Some(region) = check(boolean(Operation::Union, [&shape], &options)) {
        let _ = (region.classify([a, b]), region.centroid());
        check(region.transformed(Matrix3::new(a, b, c, d, e, f, 0.0, 0.0, 1.0)));
    }
});
