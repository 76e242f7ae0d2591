//! Rough sketches, and the closing of their gaps.

use super::{arranged, assert_consistent, circle};
use crate::support::{bezier, counts, line, polar};
use curvesweep::arrangement::Arrangement;
use curvesweep::{Curve, Options, Point};

/// Bounded faces, loose ends and bridges.
#[track_caller]
fn mended(curves: &[Curve], gap: f64) -> [usize; 3] {
    let sketch = Arrangement::closing_gaps(curves, gap, &Options::new()).unwrap();
    assert_consistent(&sketch);
    let sources = sketch.edges().flat_map(|edge| edge.sources());
    let bridges = sources.filter(|source| source.shape == 1).map(|source| source.curve + 1).max();
    [sketch.bounded_faces().len(), sketch.loose_ends().count(), bridges.unwrap_or(0)]
}

#[test]
fn overshoots_doubles_and_t_junctions() {
    let sketch = arranged(&[
        line([-1.0, 0.0], [7.0, 0.0]),
        line([5.0, 0.0], [2.0, 0.0]),
        line([0.0, 5.0], [0.0, -1.0]),
        line([6.0, 0.0], [6.0, 4.0]),
        line([6.0, 4.0], [6.0, 0.0]),
        line([0.0, 4.0], [6.0, 4.0]),
        line([4.0, 4.0], [4.0, 0.0]),
    ]);
    assert_eq!(sketch.loose_ends().count(), 4);
    for (point, area) in [([1.0, 1.0], 16.0), ([5.0, 1.0], 8.0)] {
        let face = sketch.face_at(point).to_region().unwrap();
        assert_eq!((counts(&face), face.area()), ([1, 0, 4], area));
    }
}

#[test]
fn gaps_close_up_to_the_size_given() {
    let frame = [
        line([0.0, 0.0], [4.0, 0.0]),
        line([4.0, 0.1], [4.0, 3.0]),
        line([5.0, 3.0], [0.0, 3.0]),
        line([0.0, 3.0], [0.0, 0.0]),
        line([2.0, 0.3], [2.0, 3.0]),
    ];
    assert_eq!(mended(&frame, 0.0), [0, 4, 0]);
    assert_eq!(mended(&frame, 0.09), [0, 4, 0]);
    assert_eq!(mended(&frame, 0.1), [1, 2, 1]);
    assert_eq!(mended(&frame, 0.3), [2, 1, 2]);
    let sketch = Arrangement::closing_gaps(&frame, 0.3, &Options::new()).unwrap();
    assert!(sketch.loose_ends().map(|end| end.point()).eq([Point::new(5.0, 3.0)]));
    assert_eq!(counts(&sketch.face_at([3.0, 1.0]).to_region().unwrap()), [1, 0, 4]);
    for gap in [-1.0, f64::NAN] {
        assert!(Arrangement::closing_gaps(&frame, gap, &Options::new()).is_err());
    }
}

#[test]
fn a_curve_closes_on_itself() {
    let almost = [Curve::arc_about([0.0, 0.0], [1.0, 0.0], 6.2).unwrap()];
    assert_eq!([0.1, 100.0].map(|gap| mended(&almost, gap)), [[1, 0, 1]; 2]);
    let hook = bezier([[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]]).trimmed(0.0, 0.8).unwrap();
    assert_eq!(mended(std::slice::from_ref(&hook), 0.0), [0, 2, 0]);
    assert_eq!(mended(&[hook], 0.2), [1, 1, 1]);
}

#[test]
fn overshoots_make_no_slivers() {
    for angle in [0.02, 0.2, 0.8, 1.5] {
        for stub in [0.01, 0.09, 0.12, 1.0] {
            let crossing = line(polar(-9.0, angle), polar(stub, angle));
            assert_eq!(mended(&[line([-20.0, 0.0], [5.0, 0.0]), crossing.clone()], 0.1), [0, 4, 0]);
            assert_eq!(mended(&[line([-20.0, 0.0], [stub, 0.0]), crossing], 0.1), [0, 4, 0]);
        }
    }
}

#[test]
fn many_ends_meet_without_slivers() {
    let spoke = |i: f64| line(polar(0.02 + 0.003 * i, i), polar(0.97, i));
    let mut wheel: Vec<_> = (0..6).map(f64::from).map(spoke).collect();
    wheel.push(circle([0.0, 0.0], 1.0, 0.5));
    assert_eq!(mended(&wheel, 0.1), [6, 0, 11]);
    // Two ends that face each other across a curve, and two that meet beside one.
    let axis = line([-3.0, 0.0], [3.0, 0.0]);
    let across = [axis.clone(), line([0.0, 0.03], [0.0, 2.0]), line([0.02, -0.03], [0.0, -2.0])];
    assert_eq!(mended(&across, 0.1), [0, 4, 1]);
    let beside = [axis, line([0.0, 0.05], [-2.0, 2.0]), line([0.02, 0.06], [2.0, 2.0])];
    assert_eq!(mended(&beside, 0.1), [0, 4, 2]);
}

#[test]
fn dashes_shorter_than_the_gap_close_a_loop() {
    let dash = |i: f64| line(polar(1.0, 0.1 * i), polar(1.0, 0.1 * i + 0.04));
    assert_eq!(mended(&(0..63).map(f64::from).map(dash).collect::<Vec<_>>(), 0.15), [1, 0, 63]);
}

#[test]
fn a_loose_end_meets_a_joint_whichever_way_the_curves_run() {
    let curves = [line([0.0, 0.0], [1.0, 0.0]), line([1.0, 0.0], [2.0, 0.0]), line([1.0, 0.005], [1.0, 1.0])];
    for turned in 0..8 {
        let curves = [0, 1, 2].map(|i| if turned >> i & 1 == 1 { curves[i].reversed() } else { curves[i].clone() });
        let sketch = Arrangement::new(&curves, &Options::new().tolerance(0.01)).unwrap();
        assert_eq!((sketch.vertices().len(), sketch.loose_ends().count()), (4, 3), "{turned}");
    }
}
