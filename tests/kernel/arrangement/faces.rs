//! The edge list, and counts against closed forms.

use super::{arranged, circle, sizes};
use crate::support::{assert_sound, bezier, counts, line, polar, rectangle};
use approx::assert_abs_diff_eq;
use curvesweep::arrangement::{Arrangement, FaceId};
use curvesweep::{Conversion, Curve, ErrorKind, Operation, Options, Point, Shape};
use std::f64::consts::{PI, TAU};

#[test]
fn lines_in_general_position() {
    for n in [1, 2, 3, 10, 40] {
        // Tangents of a parabola: no two are parallel, and no three meet.
        let tangent = |a: f64| line([-1.0, -2.0 * a - a * a], [n as f64, 2.0 * a * n as f64 - a * a]);
        let arrangement = arranged(&(0..n).map(|i| tangent(i as f64)).collect::<Vec<_>>());
        assert_eq!(sizes(&arrangement), [n * (n - 1) / 2 + 2 * n, n * n, (n * n + 2 - 3 * n) / 2]);
        assert_eq!(arrangement.loose_ends().count(), 2 * n);
    }
}

#[test]
fn circles_in_general_position() {
    for n in [2, 3, 7, 24] {
        let center = |i: usize| polar(0.5, TAU * i as f64 / n as f64 + 0.1);
        let circles: Vec<_> = (0..n).map(|i| circle(center(i), 1.0, i as f64)).collect();
        assert_eq!(sizes(&arranged(&circles)), [n * (n - 1), 2 * n * (n - 1), n * n - n + 1]);
    }
}

/// Poonen and Rubinstein's counts. Up to seven diagonals meet off the centre.
#[test]
fn all_diagonals_of_regular_polygons() {
    for (n, faces) in [(5, 11), (6, 24), (8, 80), (12, 444), (18, 2466), (24, 9024), (30, 21480)] {
        let corner = |i: u32| Point::from(polar(1.0, TAU * f64::from(i) / f64::from(n)));
        let chords: Vec<_> = (0..n).flat_map(|i| (0..i).map(move |j| line(corner(i), corner(j)))).collect();
        let arrangement = if n <= 12 { arranged(&chords) } else { Arrangement::new(&chords, &Options::new()).unwrap() };
        assert_eq!((arrangement.validate(), arrangement.bounded_faces().len()), (Ok(()), faces));
    }
}

#[test]
fn circles_through_one_point() {
    for n in [3, 9, 21] {
        let circles: Vec<_> = (0..n).map(|i| circle(polar(1.0, TAU * i as f64 / n as f64), 1.0, 0.3)).collect();
        let arrangement = arranged(&circles);
        assert_eq!(arrangement.bounded_faces().len(), n * (n - 1) / 2 + n);
        assert_eq!(arrangement.vertices().map(|vertex| vertex.degree()).max(), Some(2 * n));
    }
}

#[test]
fn a_tangency_is_one_vertex_at_any_angle() {
    for angle in [0.0, 1e-9, 1e-7, 1e-5, -2e-5, 1e-3, 0.7, PI / 2.0 + 1e-6] {
        let mut curves: Vec<_> = [1.0, 2.0, 3.0, -1.5].map(|r| circle(polar(r, angle), f64::abs(r), 2.0)).into();
        curves.push(line(polar(1.0, angle + PI / 2.0), polar(-1.0, angle + PI / 2.0)));
        let arrangement = arranged(&curves);
        assert_eq!(sizes(&arrangement), [3, 6, 4], "at {angle}");
        let contact = arrangement.vertices().find(|vertex| vertex.degree() == 10).unwrap();
        assert!(contact.point().coords.norm() < 1e-8);
    }
}

#[test]
fn a_tangency_between_two_joints_in_its_horn() {
    for (angle, joints) in [0.0, 1e-6, -2e-6].into_iter().flat_map(|a| [(a, [1e-5, 3e-5]), (a, [3e-5, 1e-5])]) {
        let large = crate::support::arcs(polar(2.0, angle).into(), 2.0, 2, PI + angle + joints[0]);
        let small = vec![circle(polar(-1.0, angle), 1.0, angle + joints[1])];
        let arrangement = arranged(&[&large[..], &small].concat());
        assert_eq!(sizes(&arrangement), [1, 2, 2], "at {angle}");
        assert!(arrangement.vertices().all(|vertex| vertex.point().coords.norm() < 1e-8));
        let union = crate::support::run(Operation::Union, &[Shape::new([large]), Shape::new([small])]);
        assert_eq!(counts(&union), [2, 0, 2]);
    }
}

#[test]
fn implicit_curves_make_faces() {
    let lemniscate = crate::implicit::inside("(x^2+y^2)^2 < 2(x^2-y^2)", 2.0);
    let mut curves: Vec<_> = lemniscate.contours().flatten().cloned().collect();
    curves.extend([line([-2.0, 0.0], [2.0, 0.0]), circle([0.0, 0.0], 2_f64.sqrt(), 1.0)]);
    let arrangement = arranged(&curves);
    assert_eq!(sizes(&arrangement), [5, 10, 6]);
    assert_abs_diff_eq!(arrangement.face_at([-1.0, 0.1]).area(), 0.5, epsilon = 1e-12);
    assert_abs_diff_eq!(arrangement.face_at([0.0, 1.0]).area(), PI - 1.0, epsilon = 1e-12);
}

#[test]
fn regions_are_converted_on_request() {
    let (curves, options) = ([circle([0.0, 0.0], 1.0, 0.3), line([-2.0, 0.0], [2.0, 0.0])], Options::new());
    let arrangement = Arrangement::new(&curves, &options.tolerance(1e-4).convert(Conversion::Lines)).unwrap();
    let half = arrangement.face_at([0.0, 0.5]).to_region().unwrap();
    assert_sound(&half);
    assert!(half.edges().all(|edge| matches!(edge.curve(), Curve::Line(_))));
    assert_eq!(half.edges().filter(|edge| edge.sources()[0].curve == 1).count(), 1);
    assert_abs_diff_eq!(half.area(), PI / 2.0, epsilon = 1e-4 * PI);
}

#[test]
fn links_around_a_face_with_a_hole_and_loose_edges() {
    let mut curves: Vec<_> = rectangle([0.0, 0.0], [8.0, 6.0]).contours().flatten().cloned().collect();
    curves.extend([circle([2.0, 3.0], 1.0, 0.0), line([5.0, 0.0], [5.0, 2.0]), line([6.0, 3.0], [7.0, 4.0])]);
    let arrangement = arranged(&curves);
    assert_eq!(sizes(&arrangement), [9, 8, 2]);
    let plate = arrangement.face_at([4.0, 5.0]);
    assert_eq!((plate.outer().unwrap().half_edges().count(), plate.holes().len()), (7, 2));
    assert_eq!(plate.loose_edges().count(), 2);
    assert_abs_diff_eq!(plate.area(), 48.0 - PI, epsilon = 1e-12);
    let region = plate.to_region().unwrap();
    assert_sound(&region);
    assert_eq!(counts(&region), [1, 1, 5]);
    assert!(region.edges().all(|edge| edge.sources().len() == 1));

    let foot = arrangement.vertices().find(|vertex| vertex.degree() == 3).unwrap();
    let ends: Vec<_> = foot.leaving().map(|half| half.end().point()).collect();
    assert_eq!(ends, [[8.0, 0.0], [5.0, 2.0], [0.0, 0.0]].map(Point::from));
    assert!(foot.leaving().all(|half| half.curve().start() == foot.point() && half.twin().twin() == half));
    let outside = arrangement.unbounded_face();
    assert!(outside.outer().is_none() && outside.holes().len() == 1 && outside.area() == f64::INFINITY);
}

#[test]
fn curves_keep_their_kinds_and_are_whole_again_in_a_region() {
    let wave = bezier([[0.0, 0.0], [2.0, 6.0], [4.0, 1.0], [6.0, 0.0]]);
    let mut curves = vec![wave.clone(), line([0.0, 0.0], [6.0, 0.0])];
    assert_eq!(sizes(&arranged(&curves)), [2, 2, 1]);
    curves.extend([1.0, 2.5, 4.0].map(|x| line([x, -1.0], [x, 5.0])));
    for keep in [false, true] {
        let arrangement = Arrangement::new(&curves, &Options::new().keep_vertices(keep)).unwrap();
        for edge in arrangement.edges() {
            let [source] = edge.sources() else { panic!("{:?}", edge.sources()) };
            let expected = curves[source.curve].trimmed(source.range[0], source.range[1]).unwrap();
            assert_abs_diff_eq!(edge.curve(), &expected, epsilon = 1e-12);
            assert!(source.range[0] < source.range[1]);
        }
        let all = arrangement.region(arrangement.bounded_faces()).unwrap();
        assert_eq!(counts(&all), [1, 0, 2]);
        assert!(all.edges().any(|edge| *edge.curve() == wave.reversed() && edge.sources()[0].range == [1.0, 0.0]));
    }
}

#[test]
fn pieces_of_one_line_are_joined_unless_vertices_are_kept() {
    let curves = [line([0.0, 0.0], [2.0, 0.0]), line([3.0, 0.0], [1.0, 0.0]), line([3.0, 0.0], [5.0, 0.0])];
    let joined = arranged(&curves);
    assert_eq!(sizes(&joined), [2, 1, 0]);
    let sources = joined.edges().next().unwrap().sources();
    assert!((0..3).all(|curve| sources.iter().any(|source| source.curve == curve)));
    assert_eq!(sizes(&Arrangement::new(&curves, &Options::new().keep_vertices(true)).unwrap()), [5, 4, 0]);
}

#[test]
fn nothing_and_points_make_only_the_unbounded_face() {
    for curves in [&[][..], &[line([1.0, 1.0], [1.0, 1.0])]] {
        let arrangement = arranged(curves);
        assert_eq!((sizes(&arrangement), arrangement.cells().len()), ([0; 3], 1));
        assert!(!arrangement.face_at([1.0, 1.0]).is_bounded());
    }
}

#[test]
fn refusals() {
    let arrangement = arranged(&[circle([0.0, 0.0], 1.0, 0.0)]);
    assert!(arrangement.unbounded_face().to_region().unwrap_err().to_string().contains("unbounded"));
    assert!(arrangement.region([FaceId::from_index(2)]).unwrap_err().to_string().contains("no face 2"));
    assert!(arrangement.face(FaceId::from_index(usize::MAX)).is_none());
    let grid: Vec<Curve> =
        (0..9).map(f64::from).flat_map(|i| [line([i, -1.0], [i, 9.0]), line([-1.0, i], [9.0, i])]).collect();
    let refusal = Arrangement::new(&grid, &Options::new().max_crossings(10)).unwrap_err();
    assert!(matches!(refusal.kind(), ErrorKind::LimitExceeded { .. }));
}

#[test]
fn threads_share_an_arrangement() {
    let arrangement = Arrangement::new(&[circle([0.0, 0.0], 1.0, 0.0)], &Options::new()).unwrap();
    let copy = arrangement.clone();
    let moved = std::thread::spawn(move || copy.face_at([0.0, 0.0]).id()).join().unwrap();
    let shared = std::thread::scope(|scope| scope.spawn(|| arrangement.face_at([0.5, 0.0]).id()).join().unwrap());
    assert_eq!([moved, shared], [FaceId::from_index(1); 2]);
}
