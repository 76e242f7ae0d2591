//! Directed arcs with their branch fixed.

use super::polynomial;
use crate::support::{assert_sound, closed, line, motion, run};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use curvesweep::{Curve, Operation, Options, Point, Result, Shape, boundary};
use std::f64::consts::PI;

fn arc(text: &str, from: [f64; 2], via: &[[f64; 2]], to: [f64; 2]) -> Result<Curve> {
    Curve::implicit(&polynomial(text), from, &via.iter().map(|&point| point.into()).collect::<Vec<Point>>(), to)
}

#[test]
fn evaluates_splits_and_transforms() {
    let most = arc("x^2 + y^2 = 25", [3.0, 4.0], &[[-6.0, 1.0]], [4.0, 3.0]).unwrap();
    assert_relative_eq!(most.length(), 5.0 * (1.5 * PI + 2.0 * 0.75_f64.atan()), max_relative = 1e-14);
    for t in (0..=40).map(|i| f64::from(i) / 40.0) {
        let (point, velocity, acceleration) = (most.point_at(t), most.derivative_at(t), most.second_derivative_at(t));
        assert_abs_diff_eq!(point.coords.norm(), 5.0, epsilon = 8e-15);
        assert_abs_diff_eq!(velocity.perp(&acceleration) / velocity.norm().powi(3), 0.2, epsilon = 1e-9);
    }
    let (early, late) = most.split(0.3).unwrap();
    assert!(matches!(late, Curve::Implicit(_)) && early.end() == late.start());
    assert_abs_diff_eq!(late.point_at(0.5), most.point_at(0.65), epsilon = 1e-14);
    assert_abs_diff_eq!(most.reversed().point_at(0.2), most.point_at(0.8), epsilon = 1e-14);
    let moved = most.transformed(motion(1.0, [7.0, 0.0])).unwrap();
    assert_abs_diff_eq!(moved.bounds().min(), Point::new(2.0, -5.0), epsilon = 1e-14);
    assert_abs_diff_eq!(moved.nearest([7.0, -9.0]).distance, 4.0, epsilon = 1e-14);
}

#[test]
fn passes_cusps_unasked_and_nodes_when_told() {
    let cusp = arc("y^2 = x^3", [1.0, 1.0], &[], [1.0, -1.0]).unwrap();
    assert_abs_diff_eq!(run(Operation::Union, &[Shape::new([closed(vec![cusp], &[])])]).area(), 0.8, epsilon = 1e-15);
    let nodal = "y^2 = x^2(x+1)";
    let ring = arc(nodal, [0.0, 0.0], &[[-0.5, 0.35], [-0.5, -0.35]], [0.0, 0.0]).unwrap();
    assert_abs_diff_eq!(run(Operation::Union, &[Shape::new([[ring]])]).area(), 8.0 / 15.0, epsilon = 1e-15);
    // From the node the loop can be taken either way round.
    assert!(arc(nodal, [3.0, 6.0], &[[0.0, 0.0]], [-0.75, -0.375]).is_err());
    let through = arc(nodal, [3.0, 6.0], &[[0.0, 0.0], [-0.3, -0.25]], [-0.75, -0.375]).unwrap();
    assert_eq!((through.bounds().min().x, through.bounds().max().y), (-0.75, 6.0));
}

#[test]
fn serves_in_a_heap_of_edges() {
    let edges = [arc("y = x^2", [-2.0, 4.0], &[], [2.0, 4.0]).unwrap(), line([3.0, 1.0], [-3.0, 1.0])];
    let region = boundary(&edges, &Options::new()).unwrap();
    assert_sound(&region);
    assert_abs_diff_eq!(region.area(), 4.0 / 3.0, epsilon = 1e-14);
}

#[test]
fn a_refusal_says_how_to_mend_the_arc() {
    let refusals = [
        (arc("x^2 + y^2 = 1", [1.0, 0.0], &[], [0.0, 1.0]), "add to `via` a point"),
        (arc("x^2 + y^2 = 1", [1.0, 0.0], &[[-1.0, 0.0]], [1.0, 0.0]), "two in order"),
        (arc("y^2 = x^2(x+1)", [3.0, 6.0], &[], [-0.75, -0.375]), "where branches meet"),
        (arc("xy = 1", [1.0, 1.0], &[], [-1.0, -1.0]), "no branch leads from (1, 1) to (-1, -1)"),
        (arc("y = x^2", [0.0, -1.0], &[], [1.0, 1.0]), "(0, -1) is not on the curve"),
        (arc("x^2 + y^2 + 1", [0.0, 0.0], &[], [1.0, 1.0]), "no real branch"),
    ];
    for (outcome, words) in refusals {
        assert!(outcome.as_ref().is_err_and(|error| error.to_string().contains(words)), "{outcome:?}");
    }
}
