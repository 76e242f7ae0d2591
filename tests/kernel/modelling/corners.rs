//! Fillets and chamfers.

use super::{every_kind, numbers, to_boundary};
use crate::support::{assert_sound, at_fraction, bezier, closed, counts, disc, line, motion, polar, rectangle};
use approx::assert_abs_diff_eq;
use curvesweep::{
    Conversion, Corners, Curve, Edge, ErrorKind, Options, Point, Region, Selection, Shape, chamfer, fillet,
};
use std::f64::consts::{PI, TAU};

#[track_caller]
fn filleted(shape: impl AsRef<Shape>, radius: f64, corners: impl Into<Selection>) -> Region {
    let region = fillet(shape, radius, corners, &Options::new()).unwrap();
    assert_sound(&region);
    region
}

#[track_caller]
fn chamfered(shape: impl AsRef<Shape>, distance: f64, corners: impl Into<Selection>) -> Region {
    let region = chamfer(shape, distance, corners, &Options::new()).unwrap();
    assert_sound(&region);
    region
}

fn is_new(edge: &Edge) -> bool {
    edge.sources().iter().all(|source| source.range[0] == source.range[1])
}

/// The largest turn at a vertex, judged by short chords.
fn sharpest(region: &Region) -> f64 {
    let turn =
        |(a, b): (&Curve, &Curve)| (a.end() - at_fraction(a, 1.0 - 1e-6)).angle(&(at_fraction(b, 1e-6) - b.start()));
    region.as_shape().contours().flat_map(|it| it.iter().zip(it.iter().cycle().skip(1)).map(turn)).fold(0.0, f64::max)
}

fn ell() -> Shape {
    Shape::polygon([[0.0, 0.0], [8.0, 0.0], [8.0, 4.0], [4.0, 4.0], [4.0, 8.0], [0.0, 8.0]]).unwrap()
}

#[test]
fn corners_are_chosen_by_kind_or_by_a_point() {
    let corner = 1.0 - PI / 4.0;
    for (corners, change) in [(Corners::Outside, -5.0), (Corners::Inside, 1.0), (Corners::Both, -4.0)] {
        assert_abs_diff_eq!(filleted(ell(), 1.0, corners).area(), 48.0 + change * corner, epsilon = 1e-12);
        assert_eq!(chamfered(ell(), 1.0, corners).area(), 48.0 + change / 2.0);
    }
    let region = filleted(ell(), 1.0, [[4.5, 4.4], [4.0, 4.0], [-9.0, -9.0]]);
    assert_eq!(counts(&region), [1, 0, 8]);
    let inner = region.edges().find(|edge| matches!(edge.curve(), Curve::Arc(arc) if arc.sweep() < 0.0)).unwrap();
    assert!(matches!(inner.curve(), Curve::Arc(arc) if (arc.center(), arc.radius()) == ([5.0, 5.0].into(), 1.0)));
    assert!(inner.sources().iter().map(|it| (it.curve, it.range)).eq([(2, [1.0; 2]), (3, [0.0; 2])]));
    assert_eq!(filleted(ell(), 1.0, Vec::<Point>::new()), ell().to_region().unwrap());
}

#[test]
fn fillets_meet_and_use_up_sides_wherever_the_part_lies() {
    for (angle, shift) in [(0.0, 0.0), (0.3, 7.0), (2.0, 1e4)] {
        let placed = |shape: Shape| shape.transformed(motion(angle, [shift, -shift])).unwrap();
        let slot = filleted(placed(rectangle([0.0, 0.0], [3.0, 0.7])), 0.35, Corners::Both);
        assert_eq!(counts(&slot), [1, 0, 4]);
        assert_eq!(counts(&filleted(placed(rectangle([0.0, 0.0], [0.6, 0.6])), 0.3, Corners::Both)), [1, 0, 1]);
        let corner = motion(angle, [shift, -shift]).transform_point(&[1.0, 1.0].into());
        let quadrant = filleted(placed(rectangle([0.0, 0.0], [1.0, 1.0])), 1.0, [corner]);
        assert_eq!(counts(&quadrant), [1, 0, 3]);
        assert_abs_diff_eq!(quadrant.area(), PI / 4.0, epsilon = 1e-10);
        let triangle = placed(Shape::polygon([[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]]).unwrap());
        assert_eq!(counts(&filleted(triangle, 1.0, Corners::Both)), [1, 0, 1]);
        assert_eq!(counts(&chamfered(placed(rectangle([0.0, 0.0], [0.6, 0.6])), 0.3, Corners::Both)), [1, 0, 4]);
        let lens = placed(disc([0.0, 0.0], 5.0)).intersection(placed(disc([8.0, 0.0], 5.0))).unwrap();
        let inscribed = filleted(&lens, 1.0, Corners::Both);
        assert_eq!(counts(&inscribed), [1, 0, 1]);
        assert_abs_diff_eq!(inscribed.area(), PI, epsilon = 1e-8);
        assert!(fillet(&lens, 1.0001, Corners::Both, &Options::new()).is_err());
    }
}

#[test]
fn a_fillet_between_any_two_kinds_is_tangent_and_changes_nothing_else() {
    let (kinds, mut next) = (every_kind(), numbers(1));
    for (first, second) in kinds.iter().flat_map(|first| kinds.iter().map(move |second| (first, second))) {
        let second = second.transformed(motion(0.2 * next(), [2.4 + 0.1 * next(), 0.8])).unwrap();
        for part in [first.union(&second).unwrap(), first.difference(&second).unwrap()] {
            let shortest = part.edges().map(|edge| edge.curve().length()).fold(0.5, f64::min);
            let (radius, tolerance) = (shortest / 20.0, part.tolerance());
            let region = filleted(&part, radius, Corners::Both);
            assert!(sharpest(&region) < 1e-4 && counts(&region)[..2] == counts(&part)[..2]);
            for edge in region.edges() {
                match edge.curve() {
                    Curve::Arc(arc) if is_new(&edge) => {
                        assert_eq!(arc.radius(), radius);
                        assert_abs_diff_eq!(to_boundary(&part, arc.center()), radius, epsilon = tolerance);
                    }
                    curve => assert!(to_boundary(&part, at_fraction(curve, 0.37)) <= tolerance),
                }
            }
            let eased = chamfered(&part, radius, Corners::Both);
            let (new, old): (Vec<_>, Vec<_>) = eased.edges().partition(is_new);
            let kept: f64 = old.iter().map(|edge| edge.curve().length()).sum();
            assert!(!new.is_empty());
            assert_abs_diff_eq!(kept + 2.0 * radius * new.len() as f64, part.perimeter(), epsilon = 10.0 * tolerance);
        }
    }
}

#[test]
fn a_fillet_between_circles_has_its_centre_where_the_grown_circles_cross() {
    let twins = disc([-3.0, 0.0], 4.0).union(disc([3.0, 0.0], 4.0)).unwrap();
    for radius in [0.01_f64, 1.0, 50.0] {
        let region = filleted(&twins, radius, [[0.0, 3.0]]);
        let Curve::Arc(arc) = region.edges().find(is_new).unwrap().curve() else { panic!() };
        assert_abs_diff_eq!(arc.center(), Point::new(0.0, ((4.0 + radius).powi(2) - 9.0).sqrt()), epsilon = 1e-10);
    }
}

#[test]
fn a_cusp_is_filled_or_cut_by_the_way_that_it_points() {
    // A disc of radius r between a line and a unit circle that touches it is 2√r from the contact.
    let quarter = Curve::arc([1.0, 1.0], [0.0, 0.0], -PI / 2.0).unwrap();
    let horn = Shape::new([closed(vec![quarter], &[[1.0, 0.0]])]);
    let crack = rectangle([-3.0, -3.0], [3.0, 3.0]).difference(&horn).unwrap();
    for (shape, sign) in [(&horn, 1.0), (crack.as_shape(), -1.0)] {
        let region = filleted(shape, 0.04, [[0.0, 0.0]]);
        let Curve::Arc(arc) = region.edges().find(is_new).unwrap().curve() else { panic!() };
        assert_abs_diff_eq!(arc.center(), Point::new(0.4, 0.04), epsilon = 1e-10);
        assert_eq!(arc.sweep().signum(), sign);
    }
}

#[test]
fn corners_inside_a_spline_and_between_the_ends_of_one_curve_count() {
    let points = [[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0], [0.0, 0.0]];
    let frame = Shape::new([[Curve::b_spline(1, points, [0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 4.0]).unwrap()]]);
    assert_abs_diff_eq!(filleted(&frame, 1.0, Corners::Both).area(), 8.0 + PI, epsilon = 1e-10);
    assert_abs_diff_eq!(filleted(&frame, 1.5, Corners::Both).area(), 3.0 + 2.25 * PI, epsilon = 1e-10);
    assert_abs_diff_eq!(chamfered(&frame, 1.0, Corners::Both).area(), 10.0, epsilon = 1e-10);
    let drop = Shape::new([[bezier([[0.0, 0.0], [6.0, 6.0], [-6.0, 6.0], [0.0, 0.0]])]]);
    let blunt = filleted(&drop, 0.8, Corners::Both);
    assert!(counts(&blunt) == [1, 0, 2] && sharpest(&blunt) < 1e-4);
}

#[test]
fn a_side_runs_on_past_smooth_joints_and_slight_kinks() {
    let split =
        Shape::polygon([[0.0, 0.0], [7.8, 0.0], [7.9, 0.0], [8.0, 0.0], [8.0, 0.3], [8.0, 5.0], [0.0, 5.0]]).unwrap();
    assert_abs_diff_eq!(filleted(&split, 1.0, Corners::Both).area(), 36.0 + PI, epsilon = 1e-12);
    assert_abs_diff_eq!(chamfered(&split, 1.0, Corners::Both).area(), 38.0, epsilon = 1e-12);
    let arch = [
        bezier([[4.0, 0.0], [4.0, 2.0], [2.0, 3.0], [0.0, 3.0]]),
        bezier([[0.0, 3.0], [-2.0, 3.003], [-4.0, 2.0], [-4.0, 0.0]]),
    ];
    let arch = Shape::new([closed(arch.into(), &[])]);
    assert_eq!(chamfered(&arch, 0.5, Corners::Both).edges().filter(is_new).count(), 2);
    assert_eq!(chamfered(&arch, 0.5, [[0.0, 3.0]]).edges().filter(is_new).count(), 1);
}

#[test]
fn a_narrow_tab_stays_unless_its_own_corners_are_chosen() {
    let part = rectangle([0.0, 0.0], [10.0, 5.0]).union(rectangle([4.0, 5.0], [4.5, 8.0])).unwrap();
    let region = filleted(&part, 1.0, [[0.0, 0.0], [4.0, 5.0], [4.5, 5.0]]);
    assert_abs_diff_eq!(region.area(), part.area() + 1.0 - PI / 4.0, epsilon = 1e-12);
}

#[test]
fn a_fillet_that_does_not_fit_names_its_corner() {
    let refusal =
        |shape: &Shape, radius, corners: Selection| fillet(shape, radius, corners, &Options::new()).unwrap_err();
    let plate = rectangle([0.0, 0.0], [8.0, 5.0]);
    let error = refusal(&plate, 5.5, [[8.0, 5.0]].into());
    assert_eq!((error.contour(), error.curve()), (Some(0), Some(1)));
    assert!(error.to_string().contains("a fillet of radius 5.5 does not fit the corner at (8, 5)"), "{error}");
    let error = refusal(&plate, 2.500_001, Corners::Both.into()).to_string();
    assert!(error.contains("corner at (8, 0): it overlaps that of the corner at (8, 5)"), "{error}");
    // One hole is crossed by the fillet, and the other is cut off with the corner.
    for hole in [disc([7.4, 4.4], 0.3), disc([7.8, 4.8], 0.1)] {
        let error = refusal(plate.difference(hole).unwrap().as_shape(), 2.0, Corners::Both.into()).to_string();
        assert!(error.contains("corner at (8, 5): it runs into"), "{error}");
    }
    let island = ell().union(disc([4.2, 4.2], 0.1)).unwrap();
    assert!(refusal(island.as_shape(), 2.0, Corners::Inside.into()).to_string().contains("corner at (4, 4)"));
    assert!(chamfer(&plate, 5.1, [[0.0, 0.0]], &Options::new()).unwrap_err().to_string().contains("corner at (0, 0)"));
    assert!(refusal(&disc([0.0, 0.0], 1.0), 0.1, [[1.0, 0.0]].into()).to_string().contains("no corner"));
    assert!(matches!(refusal(&plate, 1.0, [[f64::NAN, 0.0]].into()).kind(), ErrorKind::NotFinite { .. }));
    assert!([0.0, -1.0, 1e-12, 1e300].iter().all(|&it| fillet(&plate, it, Corners::Both, &Options::new()).is_err()));
}

#[test]
fn a_fillet_may_touch_a_hole() {
    let part = rectangle([0.0, 0.0], [8.0, 5.0]).difference(disc((Point::new(6.0, 3.0) + polar(1.5, 0.7)).into(), 0.5));
    let region = filleted(part.unwrap(), 2.0, [[8.0, 5.0]]);
    assert_abs_diff_eq!(region.area(), 36.0 + 0.75 * PI, epsilon = 1e-9);
}

#[test]
fn options_convert_the_result_and_stop_the_work() {
    let teeth = (0..4000).map(|i| Point::origin() + polar(1000.0 + f64::from(i % 2), TAU * f64::from(i) / 4000.0));
    let gear = Shape::polygon(teeth).unwrap();
    assert_eq!(counts(&fillet(&gear, 0.3, Corners::Both, &Options::new()).unwrap()), [1, 0, 8000]);
    let hurried = Options::new().time_limit(std::time::Duration::ZERO);
    assert_eq!(fillet(&gear, 0.3, Corners::Both, &hurried).unwrap_err().kind(), &ErrorKind::TimedOut);
    let flat = fillet(ell(), 1.0, Corners::Both, &Options::new().tolerance(1e-3).convert(Conversion::Lines)).unwrap();
    assert!(flat.edges().all(|edge| *edge.curve() == line(edge.curve().start(), edge.curve().end())));
    assert_abs_diff_eq!(flat.area(), 44.0 + PI, epsilon = 1e-2);
}
