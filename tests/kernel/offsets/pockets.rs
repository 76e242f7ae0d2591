//! Repeated offsets, and the rounding of corners.

use super::{assert_area, assert_beside_sources, assert_same, grown, less, polygon, sound};
use crate::implicit::inside;
use crate::support::{assert_sound, bezier, closed, counts, disc, rectangle};
use curvesweep::{Corners, Curve, Location, Options, Shape, pocket, round_corners};
use std::f64::consts::PI;

#[test]
fn each_pass_is_the_offset_of_the_source_and_lies_in_its_parent() {
    let outline = less(rectangle([0.0, 0.0], [20.0, 8.0]), Shape::ellipse([8.0, 4.0], [1.0, 3.0], 0.3).unwrap());
    let shape = less(outline, disc([15.0, 3.0], 1.0)).union(disc([30.0, 0.0], 2.0)).unwrap().as_shape().clone();
    let passes = pocket(&shape, 0.25, 0.5, &Options::new()).unwrap();
    assert_eq!(passes.len(), 7);
    assert!(passes[0].parents.is_empty() && grown(&shape, -3.75).is_empty());
    for (before, pass) in passes.iter().zip(&passes[1..]) {
        assert_eq!((pass.depth, pass.parents.len()), (before.depth + 0.5, pass.region.faces().len()));
        assert_sound(&pass.region);
        assert_same(&pass.region, &grown(&shape, -pass.depth));
        assert_beside_sources(&pass.region, &shape, pass.depth);
        for (face, &parent) in pass.region.faces().zip(&pass.parents) {
            let parent =
                Shape::new(before.region.faces().nth(parent).unwrap().loops().map(|ring| ring.curves().to_vec()));
            assert_eq!(parent.to_region().unwrap().classify(face.outer().curves()[0].end()), Location::Inside);
        }
    }
}

#[test]
fn a_pass_of_no_area_is_left_out() {
    let passes = pocket(rectangle([0.0, 0.0], [9.0, 4.0]), 0.0, 1.0, &Options::new()).unwrap();
    assert_eq!(passes.iter().map(|pass| pass.region.area()).collect::<Vec<_>>(), [36.0, 14.0]);
    assert_eq!(pocket(Shape::default(), 1.0, 1.0, &Options::new()), Ok(Vec::new()));
}

#[test]
fn outside_and_inside_corners_are_rounded_apart() {
    let ell = polygon([[0.0, 0.0], [6.0, 0.0], [6.0, 3.0], [3.0, 3.0], [3.0, 6.0], [0.0, 6.0]]);
    for (corners, edges, lost) in [(Corners::Outside, 11, 5.0), (Corners::Inside, 7, -1.0), (Corners::Both, 12, 4.0)] {
        let rounded = sound(round_corners(&ell, 1.0, corners, &Options::new()));
        assert_eq!(counts(&rounded), [1, 0, edges], "{corners:?}");
        assert_area(&rounded, 27.0 - lost * (1.0 - PI / 4.0));
        let again = sound(round_corners(&rounded, 1.0, corners, &Options::new()));
        assert_eq!(counts(&again), counts(&rounded), "{corners:?}");
        assert_same(&again, &rounded);
    }
}

#[test]
fn what_is_round_enough_stays_where_it_is() {
    let ellipse = Shape::ellipse([0.0, 0.0], [4.0, 2.0], 0.3).unwrap();
    for corners in [Corners::Outside, Corners::Inside, Corners::Both] {
        let rounded = sound(round_corners(&ellipse, 0.9, corners, &Options::new()));
        assert_same(&rounded, &ellipse.to_region().unwrap());
        assert!(matches!(rounded.as_shape().contours().next(), Some([Curve::Ellipse(_)])), "{corners:?}");
    }
    let blunt = sound(round_corners(&ellipse, 1.5, Corners::Outside, &Options::new()));
    assert!(blunt.area() < 8.0 * PI - 0.01 && blunt.difference(&ellipse).unwrap().area() < 1e-7);
}

#[test]
fn curves_keep_their_kinds_between_the_rounded_corners() {
    let arch = Shape::new([closed(vec![bezier([[4.0, 0.0], [3.0, 5.0], [-3.0, 6.0], [-4.0, 0.0]])], &[])]);
    let half = less(inside("x^4 + y^4 < 81", 4.0), rectangle([-4.0, -4.0], [4.0, 0.0]));
    let kinds: [fn(&Curve) -> bool; 2] = [|c| matches!(c, Curve::Bezier(_)), |c| matches!(c, Curve::Implicit(_))];
    for (shape, is_its_kind) in [arch, half].iter().zip(kinds) {
        let rounded = sound(round_corners(shape, 0.5, Corners::Both, &Options::new().tolerance(1e-6)));
        assert_eq!(counts(&rounded), [1, 0, 4]);
        assert_eq!(rounded.edges().filter(|edge| is_its_kind(edge.curve())).count(), 1);
        assert!(rounded.difference(shape).unwrap().area() < 1e-5);
    }
}
