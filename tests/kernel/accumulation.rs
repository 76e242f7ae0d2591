//! Errors do not pile up over long chains of operations, after Hoffmann, Hopcroft and Karasick.

use crate::support::{assert_sound, bezier, counts, disc, motion, polar, rectangle};
use curvesweep::{Curve, Operation, Options, Region, Shape, boolean};

fn outlines() -> [Shape; 4] {
    let blob = [
        bezier([[3.0, 0.0], [3.0, 3.0], [-2.0, 4.0], [-2.0, 0.0]]),
        bezier([[-2.0, 0.0], [-2.0, -1.0], [3.0, -4.0], [3.0, 0.0]]),
    ];
    [
        rectangle([-2.0, -2.0], [2.0, 2.0]),
        Shape::rounded_rectangle([-3.0, -2.0], [3.0, 2.0], 1.0).unwrap(),
        Shape::ellipse([0.0, 0.0], [4.0, 3.0], 0.0).unwrap(),
        Shape::new([blob]),
    ]
}

fn with_turned_copy(region: &Region, degrees: f64) -> Region {
    let turned = region.transformed(motion(degrees.to_radians(), [0.0; 2])).unwrap();
    let common = boolean(Operation::Intersection, [region, &turned], &Options::new().tolerance(1e-8)).unwrap();
    assert_sound(&common);
    assert_eq!(counts(&common)[..2], [1, 0]);
    let lost = region.area() - common.area();
    assert!(lost > -1e-8 * region.perimeter() && lost < (4.0 * degrees.to_radians() + 1e-8) * region.perimeter());
    common
}

#[test]
fn twelve_turns_at_falling_angles_stay_valid() {
    for outline in outlines() {
        let angles = (0..11).map(|power| 10.0 * 0.1_f64.powi(power)).chain([0.0]);
        let last = angles.fold(outline.to_region().unwrap(), |region, degrees| with_turned_copy(&region, degrees));
        assert_eq!(last.tolerance(), 1e-8);
    }
}

#[test]
fn twelve_turns_at_one_small_angle_stay_valid() {
    for outline in outlines() {
        let start = outline.to_region().unwrap();
        let last = (0..12).fold(start.clone(), |region, _| with_turned_copy(&region, 1e-4));
        assert!(last.area() < start.area() && last.edges().len() <= 64);
    }
}

#[test]
fn below_the_tolerance_the_shape_itself_comes_back() {
    for outline in outlines() {
        for degrees in [1e-8, 1e-11, 0.0] {
            let start = outline.to_region().unwrap();
            let last = (0..12).fold(start.clone(), |region, _| with_turned_copy(&region, degrees));
            assert_eq!(last.edges().len(), start.edges().len());
            assert!(
                last.edges().all(|edge| start.edges().any(|first| first.curve() == edge.curve())),
                "{degrees}: {last:?}"
            );
        }
    }
}

#[test]
fn a_thousand_cuts_leave_untouched_edges_as_they_were() {
    let plate = Shape::rounded_rectangle([-60.0, -60.0], [60.0, 60.0], 7.0).unwrap();
    let mut part = plate.transformed(motion(0.1, [0.0; 2])).unwrap().to_region().unwrap();
    for i in (0..1000).map(f64::from) {
        let (center, radius) = (polar(2.2 * i.sqrt(), 2.4 * i), 1.5 + (1.7 * i).sin());
        let next = part.difference(disc(center.into(), radius)).unwrap();
        let kept: Vec<&Curve> = next.edges().map(|edge| edge.curve()).collect();
        let far = part.edges().map(|edge| edge.curve()).skip(i as usize % 64).step_by(64);
        for curve in far.filter(|curve| curve.nearest(center).distance > radius + 1e-3) {
            assert!(kept.contains(&curve), "cut {i} changed {curve:?}");
        }
        part = next;
    }
    assert_sound(&part);
}
