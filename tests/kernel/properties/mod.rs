//! Every promise and identity, on each family of hard input. `docs/testing.md` tells how to run it for longer.

pub mod families;

use crate::support::{OPERATIONS, assert_separated, assert_sound, motion, run_with};
use curvesweep::nalgebra::Matrix3;
use curvesweep::{Curve, FillRule, Operation, Options, Region, Shape, boolean, separate};
use families::{Contours, TOLERANCE};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Two operands, and what to do with them.
#[derive(Clone)]
struct Case {
    shapes: [Shape; 2],
    tolerance: f64,
    operation: Operation,
    replay: Replay,
}

/// A change to the input that must not change the answer.
#[derive(Clone, Copy, Debug)]
enum Replay {
    Swap,
    Reverse,
    Restart,
    Turn(f64),
    Scale(f64),
    Move(f64),
}

/// A failure prints as a job for `curvesweep batch`.
impl std::fmt::Debug for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let operation = format!("{:?}", self.operation).to_lowercase();
        write!(f, r#"{{"name":"{:?}","op":"{operation}","tolerance":{:e},"#, self.replay, self.tolerance)?;
        #[cfg(feature = "json")]
        return f.write_str(&curvesweep::io::json::write(&self.shapes.to_vec().into())[1..]);
        #[cfg(not(feature = "json"))]
        write!(f, "{:?}}}", self.shapes)
    }
}

fn cases(family: impl Strategy<Value = [Contours; 2]>) -> impl Strategy<Value = Case> {
    let replay = prop_oneof![
        Just(Replay::Swap),
        Just(Replay::Reverse),
        Just(Replay::Restart),
        families::angle().prop_map(Replay::Turn),
        (-60..60).prop_map(|power| Replay::Scale(10_f64.powi(power))),
        (-1e4..1e4).prop_map(Replay::Move),
    ];
    let fill = prop_oneof![Just(FillRule::NonZero), Just(FillRule::EvenOdd)];
    let tolerance = prop_oneof![6 => Just(TOLERANCE), 1 => families::power_of_ten(-6.0..-2.0), 1 => Just(2e-12)];
    let choices = (families::angle(), fill, tolerance, prop::sample::select(&OPERATIONS[..]), replay);
    (family, choices).prop_map(|(operands, (angle, fill, tolerance, operation, replay))| {
        let shapes =
            operands.map(|contours| Shape::new(contours).with_fill(fill).transformed(motion(angle, [0.0; 2])).unwrap());
        Case { shapes, tolerance, operation, replay }
    })
}

impl Case {
    fn options(&self) -> Options {
        Options::new().tolerance(self.tolerance)
    }

    fn quick(&self, operation: Operation, shapes: &[&Shape]) -> Region {
        boolean(operation, shapes, &self.options()).unwrap()
    }

    /// Results may differ by a strip along the input that is as wide as their bounds.
    #[track_caller]
    fn assert_areas(&self, left: f64, right: f64, bounds: f64) {
        let rim: f64 = self.shapes.iter().flat_map(Shape::contours).flatten().map(Curve::length).sum();
        assert!((left - right).abs() <= 2.0 * bounds * (rim + bounds), "areas {left} and {right} differ");
    }

    fn check(&self) {
        let result = run_with(self.operation, &self.shapes, &self.options());
        self.check_against_the_sweep(&result);
        self.check_identities();
        self.check_replay(&result);
        let distance = 30.0 * self.tolerance;
        assert_separated(&separate(&result, distance, &Options::new()).unwrap(), distance);
    }

    fn check_against_the_sweep(&self, result: &Region) {
        if result.statistics().swept_edges < result.statistics().edges {
            let swept = run_with(self.operation, &self.shapes, &self.options().fast_path(false));
            self.assert_areas(swept.area(), result.area(), swept.tolerance() + result.tolerance());
        }
    }

    fn check_identities(&self) {
        let [a, b] = &self.shapes;
        let [only_a, only_b] = [a, b].map(|shape| self.quick(Operation::Union, &[shape]));
        let [union, common] = [Operation::Union, Operation::Intersection].map(|op| self.quick(op, &[a, b]));
        let bounds = [&only_a, &only_b, &union, &common].map(Region::tolerance).iter().sum();
        self.assert_areas(union.area() + common.area(), only_a.area() + only_b.area(), bounds);

        let doubled = self.quick(Operation::Union, &[a, a]);
        self.assert_areas(doubled.area(), only_a.area(), doubled.tolerance() + only_a.tolerance());
        assert!(self.quick(Operation::Difference, &[a, a]).is_empty(), "A − A is not empty");
        let (clean, thick) = (only_a.as_shape(), |region: &Region| {
            region.faces().filter(|face| face.area() > 2.0 * self.tolerance * face.perimeter()).count()
        });
        assert_eq!(thick(&self.quick(Operation::Union, &[clean, clean])), thick(&only_a), "faces of A ∪ A");
    }

    fn check_replay(&self, result: &Region) {
        let redrawn = |change: fn(&[Curve]) -> Vec<Curve>| {
            self.shapes.clone().map(|shape| Shape::new(shape.contours().map(change)).with_fill(shape.fill()))
        };
        let mapped = |map: Matrix3<f64>| self.shapes.clone().map(|shape| shape.transformed(map).unwrap());
        let (shapes, scale, tolerance) = match self.replay {
            Replay::Swap if self.operation == Operation::Difference => return,
            Replay::Swap => ([self.shapes[1].clone(), self.shapes[0].clone()], 1.0, self.tolerance),
            Replay::Reverse => {
                (redrawn(|contour| contour.iter().rev().map(Curve::reversed).collect()), 1.0, self.tolerance)
            }
            Replay::Restart => (redrawn(|contour| [&contour[1..], &contour[..1]].concat()), 1.0, self.tolerance),
            Replay::Turn(angle) => (mapped(motion(angle, [0.0; 2])), 1.0, self.tolerance),
            Replay::Scale(factor) => (mapped(Matrix3::new_scaling(factor)), factor, self.tolerance * factor),
            Replay::Move(far) => (mapped(motion(0.0, [far, -far])), 1.0, self.tolerance.max(1e-9)),
        };
        let replayed = boolean(self.operation, &shapes, &Options::new().tolerance(tolerance)).unwrap();
        assert_sound(&replayed);
        self.assert_areas(
            replayed.area() / scale / scale,
            result.area(),
            replayed.tolerance() / scale + result.tolerance(),
        );
    }
}

/// A family whose cases take `cost` times as long as most gets that many times fewer.
pub fn check_cases<S: Strategy>(cases: S, cost: u32, check: impl Fn(S::Value)) {
    let mut config = Config { failure_persistence: None, ..Config::default() };
    config.cases = if std::env::var_os("PROPTEST_CASES").is_some() { config.cases } else { 48 }.div_ceil(cost);
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let outcome = TestRunner::new(config).run(&cases, |case| {
        check(case);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

macro_rules! families {
    ($($name:ident: $cost:literal),*) => {$(
        #[test]
        fn $name() {
            check_cases(cases(families::$name()), $cost, |case| case.check());
        }
    )*};
}

families!(
    lattice: 1,
    scribbles: 1,
    twins: 2,
    fifty_in_a_band: 12,
    chains_of_crumbs: 1,
    through_cusps_and_inflections: 1,
    vertex_in_a_horn: 1,
    high_order_contact: 1,
    extreme_weights: 1,
    repeated_knots: 1,
    all_within_the_tolerance: 1,
    crowds: 6,
    needles: 1
);
