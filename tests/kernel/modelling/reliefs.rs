//! Dog-bone reliefs.

use super::{every_kind, to_boundary};
use crate::support::{assert_sound, counts, disc, motion, rectangle};
use approx::assert_abs_diff_eq;
use curvesweep::{Corners, Curve, Options, Region, Shape, dog_bone, round_corners};
use std::f64::consts::PI;

fn mortised(mortise: impl AsRef<Shape>) -> Region {
    rectangle([-30.0, -30.0], [30.0, 30.0]).difference(mortise).unwrap()
}

#[track_caller]
fn relieved(part: &Region, radius: f64) -> Region {
    let region = dog_bone(part, radius, Corners::Both, &Options::new()).unwrap();
    assert_sound(&region);
    region
}

#[test]
fn a_right_angle_gets_a_half_circle_through_the_corner() {
    for angle in [0.0, 0.7] {
        let part = mortised(rectangle([0.0, 0.0], [12.0, 6.0]).transformed(motion(angle, [0.0; 2])).unwrap());
        let region = relieved(&part, 1.5);
        assert_eq!(counts(&region), [1, 1, 12]);
        assert_abs_diff_eq!(part.area() - region.area(), 4.0 * 2.25 * (PI / 2.0 - 1.0), epsilon = 1e-9);
        let one = dog_bone(&part, 1.5, [[-29.0, -29.0]], &Options::new()).unwrap();
        assert_abs_diff_eq!(part.area() - one.area(), 2.25 * (PI / 2.0 - 1.0), epsilon = 1e-9);
    }
}

#[test]
fn the_cutter_can_then_clear_the_whole_mortise() {
    let sharp = Shape::polygon([[0.0, 0.0], [20.0, 0.0], [17.0, 6.0], [9.0, 6.0]]).unwrap();
    for (mortise, radius) in
        [(sharp, 1.0), (rectangle([0.0, 0.0], [20.0, 2.2]), 1.0), (rectangle([0.0, 0.0], [3.0, 3.0]), 1.0)]
    {
        let region = relieved(&mortised(&mortise), radius);
        assert_eq!(counts(&region)[..2], [1, 1]);
        // What a slightly smaller cutter leaves standing does not reach into the mortise by more than the difference.
        let milled = round_corners(&region, 0.999 * radius, Corners::Inside, &Options::new()).unwrap();
        assert!(milled.intersection(&mortise).unwrap().area() < 1e-4);
    }
}

#[test]
fn corners_between_any_curves_are_relieved() {
    for shape in every_kind() {
        let part = mortised(shape.intersection(disc([3.0, 0.5], 3.5)).unwrap());
        let region = relieved(&part, 0.05);
        assert!(region.difference(&part).unwrap().is_empty() && region.area() < part.area());
        assert!(
            region.edges().any(|edge| matches!(edge.curve(), Curve::Arc(arc) if (arc.radius() - 0.05).abs() < 1e-12))
        );
        assert!(part.vertices().all(|corner| to_boundary(&region, corner.point()) <= region.tolerance()));
    }
}

#[test]
fn a_relief_that_breaks_through_a_wall_names_its_corner() {
    let refusal = |part: Region| dog_bone(&part, 1.0, Corners::Inside, &Options::new()).unwrap_err().to_string();
    let near_the_rim = refusal(mortised(rectangle([0.0, 0.0], [29.9, 10.0])));
    assert!(near_the_rim.contains("does not fit the corner at (29.9, "), "{near_the_rim}");
    let twins = rectangle([0.0, 0.0], [10.0, 10.0]).union(rectangle([10.4, 0.0], [20.0, 10.0])).unwrap();
    assert!(refusal(mortised(twins)).contains("does not fit the corner at (10"));
    let pinhole = rectangle([0.0, 0.0], [10.0, 10.0]).union(disc([0.7, -0.15], 0.05)).unwrap();
    assert!(refusal(mortised(pinhole)).contains("does not fit the corner at (0, 0)"));
    assert!(refusal(mortised(rectangle([0.0, 0.0], [0.5, 0.5]))).contains("smaller than the cutter"));
}

#[test]
fn a_corner_that_the_cutter_reaches_within_the_tolerance_stays() {
    for dent in [1e-5, 1e-4, 1e-3, 1e-2] {
        let part = Shape::polygon([[0.0, 0.0], [5.0, dent], [10.0, 0.0], [10.0, 5.0], [0.0, 5.0]]).unwrap();
        let region = relieved(&part.to_region().unwrap(), 1.0);
        assert_eq!(region.edges().len(), if dent < 1e-3 { 5 } else { 6 }, "{dent}");
    }
}
