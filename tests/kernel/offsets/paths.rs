//! Strokes and one-sided offsets.

use super::{assert_area, assert_beside_sources, distance_to, polyline, sound, stroked};
use crate::support::{arcs, at_fraction, bezier, counts, line};
use curvesweep::{Cap, Conversion, Curve, Join, Options, Path, Point, Region, Shape, offset_path, stroke};
use std::f64::consts::PI;

#[track_caller]
fn inked(path: &[Curve], width: f64, join: Join, cap: Cap) -> Region {
    sound(stroke([path], width, join, cap, &Options::new()))
}

/// Every point keeps the distance, and the curves follow each other.
#[track_caller]
pub fn beside_path(path: &[Curve], distance: f64, options: &Options, slack: f64) -> Vec<Path> {
    let found = offset_path(path, distance, Join::Round, options).unwrap();
    for own in &found {
        assert!(own.curves().windows(2).all(|pair| pair[0].end() == pair[1].start()));
        assert!(!own.is_closed() || own.curves()[0].start() == own.curves().last().unwrap().end());
        for (_, curve) in super::some(own.curves(), 20) {
            let miss = (distance_to(path, at_fraction(curve, 0.3)) - distance.abs()).abs();
            assert!(miss <= slack, "{curve:?} is off by {miss:e}");
        }
    }
    found
}

#[test]
fn caps_add_their_areas() {
    let paths = [
        line([0.0, 0.0], [3.0, 4.0]),
        Curve::arc([0.0, 0.0], [4.0, 0.0], 2.0).unwrap(),
        bezier([[0.0, 0.0], [3.0, 2.0], [6.0, -2.0], [9.0, 0.0]]),
        bezier([[0.0, 0.0], [0.0, 0.0], [3.0, 1.0], [3.0, 1.0]]),
    ];
    for path in paths.map(|curve| [curve]) {
        for (cap, more) in [(Cap::Butt, 0.0), (Cap::Round, PI / 4.0), (Cap::Square, 1.0)] {
            assert_area(&inked(&path, 1.0, Join::Round, cap), path[0].length() + more);
        }
    }
}

#[test]
fn a_closed_path_has_joins_and_no_caps() {
    let frame = polyline(&[[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0], [0.0, 0.0]]);
    for (width, join, wanted, area) in [
        (2.0, Join::Miter(4.0), [1, 1, 8], 32.0),
        (2.0, Join::Bevel, [1, 1, 12], 30.0),
        (4.0, Join::Miter(4.0), [1, 0, 4], 64.0),
        (6.0, Join::Round, [1, 0, 8], 64.0 + 9.0 * PI),
    ] {
        let result = inked(&frame, width, join, Cap::Square);
        assert_eq!(counts(&result), wanted);
        assert_area(&result, area);
    }
    for width in [2.0, 3.0, 9.0] {
        let result = inked(&arcs([0.0; 2], 1.0, 1, 0.3), width, Join::Bevel, Cap::Butt);
        assert_eq!(counts(&result), [1, 0, 1]);
        assert_area(&result, PI * (1.0 + width / 2.0).powi(2));
    }
}

#[test]
fn a_pen_wider_than_a_bend_sweeps_past_its_centre() {
    let quarter = Curve::arc_about([0.0, 0.0], [1.0, 0.0], PI / 2.0).unwrap();
    let conic = Curve::rational_bezier([[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]], [1.0, 0.5_f64.sqrt(), 1.0]).unwrap();
    for curve in [quarter, conic] {
        let result = inked(&[curve], 6.0, Join::Round, Cap::Butt);
        assert_eq!(counts(&result)[..2], [2, 0]);
        assert_area(&result, PI * (16.0 + 4.0) / 4.0);
    }
}

#[test]
fn dots_and_paths_that_double_back() {
    let dot = [line([1.0, 1.0], [1.0, 1.0])];
    for (cap, area) in [(Cap::Butt, 0.0), (Cap::Round, PI), (Cap::Square, 4.0)] {
        assert_area(&inked(&dot, 2.0, Join::Round, cap), area);
    }
    let back = polyline(&[[0.0, 0.0], [4.0, 0.0], [1.0, 0.0]]);
    assert_area(&inked(&back, 2.0, Join::Round, Cap::Butt), 8.0 + PI / 2.0);
    assert_area(&inked(&back, 2.0, Join::Miter(f64::INFINITY), Cap::Butt), 8.0);
    assert!(inked(&[], 1.0, Join::Round, Cap::Round).is_empty());
}

#[test]
fn gaps_and_specks_within_the_tolerance_leave_no_mark() {
    let options = Options::new().tolerance(1e-3);
    let gapped = [line([0.0, 0.0], [2.0, 0.0]), line([2.0009, 0.0], [4.0, 0.0])];
    let hooked = polyline(&[[0.0, 0.0], [2.0, 0.0], [2.0, 1e-12], [4.0, 0.0], [4.0, 1e-12]]);
    for path in [&gapped[..], &hooked] {
        assert_eq!(counts(&sound(stroke([path], 1.0, Join::Round, Cap::Butt, &options))), [1, 0, 4]);
    }
    let ajar = polyline(&[[2.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 0.0], [1.9991, 0.0]]);
    assert_eq!(counts(&sound(stroke([ajar], 0.5, Join::Miter(9.0), Cap::Butt, &options))), [1, 1, 6]);
}

#[test]
fn paths_merge_and_are_named_as_contours() {
    let trace: Vec<[f64; 2]> = (0..200).map(|i| [f64::from(i) / 50.0, f64::from(i * i % 5) / 50.0]).collect();
    let paths = [polyline(&trace), vec![bezier([[0.0, -3.0], [9.0, 3.0], [-5.0, 3.0], [4.0, -3.0]])]];
    for width in [0.2, 5.0] {
        let result = stroked(&paths, width, &Options::new());
        assert_beside_sources(&result, &Shape::new(paths.clone()), width / 2.0);
    }
}

#[test]
fn one_side_runs_the_way_of_the_path() {
    let (corner, options) = (polyline(&[[0.0, 0.0], [4.0, 0.0], [4.0, 3.0]]), &Options::new());
    let outside = &beside_path(&corner, 1.0, options, 1e-12)[0];
    assert_eq!([outside.curves()[0].start(), outside.curves()[2].end()], [[0.0, -1.0], [5.0, 3.0]].map(Point::from));
    approx::assert_relative_eq!(outside.length(), 7.0 + PI / 2.0);
    let mitered = offset_path(&corner, 1.0, Join::Miter(4.0), options).unwrap();
    assert_eq!(mitered[0].curves(), polyline(&[[0.0, -1.0], [5.0, -1.0], [5.0, 3.0]]));
    let inside = &beside_path(&corner, -1.0, options, 1e-12)[0];
    let sources: Vec<_> = inside.edges().map(|(_, sources)| (sources[0].curve, sources[0].range)).collect();
    assert_eq!(sources, [(0, [0.0, 0.75]), (1, [1.0 / 3.0, 1.0])]);
    assert_eq!(beside_path(&corner, -5.0, options, 1e-12), []);
}

#[test]
fn one_side_is_trimmed_by_the_whole_path() {
    let (crossing, options) =
        (polyline(&[[0.0, 0.0], [9.0, 0.0], [9.0, 4.0], [5.0, 4.0], [5.0, -4.0]]), &Options::new());
    let shapes = |distance| {
        beside_path(&crossing, distance, options, 1e-12).into_iter().map(|path| (path.is_closed(), path.length()))
    };
    assert_eq!(shapes(-1.0).collect::<Vec<_>>(), [(false, 4.0), (true, 8.0), (false, 3.0)]);
    let ring = &beside_path(&arcs([0.0; 2], 2.0, 2, 0.0), -0.5, options, 1e-12)[0];
    assert!(ring.is_closed() && (ring.length() - 3.0 * PI).abs() < 1e-12);
    let parabola = [bezier([[-3.0, 9.0], [0.0, -9.0], [3.0, 9.0]])];
    for options in [options.clone(), Options::new().tolerance(1e-4).convert(Conversion::Arcs)] {
        let [inside] = &beside_path(&parabola, -1.0, &options, 1e-4)[..] else { panic!("not one path") };
        assert!(inside.curves().iter().any(|curve| (curve.end() - Point::new(0.0, 1.25)).norm() < 2e-4));
    }
}

/// The tip's radius of curvature is about 2e-5, and the area is that of the union of the normals.
#[test]
fn a_smooth_curve_has_no_join_however_tight_its_bend() {
    let hairpin = bezier([[0.0, 0.0], [60.1, 60.0], [0.0, 60.0], [60.0, 0.0]]);
    let halves = <[Curve; 2]>::from(hairpin.split(0.5).unwrap());
    for (path, tolerance) in [(&[hairpin][..], [1e-2, 1e-3]), (&halves, [1e-2, 1e-6])] {
        for (join, tolerance) in [Join::Miter(4.0), Join::Bevel].into_iter().flat_map(|j| tolerance.map(|t| (j, t))) {
            let result = sound(stroke([path], 20.0, join, Cap::Butt, &Options::new().tolerance(tolerance)));
            assert_eq!(counts(&result)[..2], [1, 0]);
            assert!((result.area() - 2044.6733).abs() < 0.01 + 50.0 * tolerance, "{join:?}: {}", result.area());
        }
    }
}

#[test]
fn a_corner_at_a_knot_has_its_join() {
    let corner = Curve::b_spline(1, [[0.0, 0.0], [4.0, 0.0], [4.0, 3.0]], [0.0, 0.0, 1.0, 2.0, 2.0]).unwrap();
    assert_area(&inked(&[corner], 1.0, Join::Miter(4.0), Cap::Butt), 7.0);
}

#[test]
fn a_sharp_corner_has_a_join_on_its_outside_alone() {
    let (needle, options) = (polyline(&[[0.0, 0.0], [40.0, 0.0], [0.0, 0.5]]), &Options::new());
    assert_eq!(beside_path(&needle, -1.0, options, 1e-12), []);
    assert_eq!(beside_path(&needle, 1.0, options, 1e-12)[0].curves().len(), 3);
    let lobe = |x: f64| Curve::arc([x + 2.0, 0.0], [x, 0.0], PI).unwrap();
    let heart = crate::support::closed(vec![lobe(0.0), lobe(-2.0)], &[[0.0, -4.0]]);
    for join in [Join::Round, Join::Miter(4.0)] {
        let [outside] = &offset_path(&heart, 0.25, join, options).unwrap()[..] else { panic!("not one path") };
        let grown = curvesweep::offset(Shape::new([heart.clone()]), 0.25, join, options).unwrap();
        approx::assert_relative_eq!(outside.length(), grown.perimeter(), max_relative = 1e-9);
    }
}

#[test]
fn a_miter_of_the_other_side_trims_nothing() {
    let notched = polyline(&[[0.0, 2.0], [4.0, 2.0], [5.0, 0.0], [6.0, 2.0], [10.0, 2.0], [10.0, -0.5], [0.0, -0.5]]);
    let [left] = &offset_path(&notched, -1.0, Join::Miter(4.0), &Options::new()).unwrap()[..] else {
        panic!("not one path")
    };
    assert_eq!(*left.curves().last().unwrap(), line([11.0, -1.5], [0.0, -1.5]));
}

#[cfg(feature = "json")]
#[test]
fn a_job_gives_the_offset_of_each_path() {
    let path = |y: u32| format!(r#"[{{"type":"line","from":[0,{y}],"to":[4,{y}]}}]"#);
    let job = format!(r#"{{"op":"offset-path","distance":1,"tolerance":0.5,"paths":[{},{}]}}"#, path(0), path(1));
    let answer: serde_json::Value = serde_json::from_str(&curvesweep::io::json::answer(&job)).unwrap();
    assert_eq!(answer["tolerance"], 0.5);
    for (index, y) in [-1.0, 0.0].into_iter().enumerate() {
        assert_eq!(answer["paths"][index][0]["to"], serde_json::json!([4.0, y]));
        assert_eq!(answer["paths"][index][0]["sources"][0]["contour"], index);
    }
}

/// The two curves run together for a while in the cusp at (−2, −1), and the loop is simple all the same.
#[test]
fn a_mitered_offset_of_a_loop_with_a_cusp_is_closed() {
    let turn = curvesweep::nalgebra::Rotation2::new(7.26e-10);
    let curve =
        |points: &[[f64; 2]]| Curve::bezier(points.iter().map(|&point| turn * curvesweep::Point::from(point))).unwrap();
    let ring = [
        curve(&[[-2.0, -3.0], [-3.0, 0.0], [-4.0, 0.0], [-3.0, -1.0], [-1.0, -1.0], [-2.0, -1.0]]),
        curve(&[[-2.0, -1.0], [-1.0, -2.0], [-2.0, -2.0], [-2.0, -3.0]]),
    ];
    for distance in [3.74, -3.74] {
        let paths = offset_path(&ring, distance, Join::Miter(1.64), &Options::new().tolerance(1e-6)).unwrap();
        assert_eq!(
            paths.iter().map(|path| path.is_closed()).collect::<Vec<_>>(),
            if distance < 0.0 { vec![true] } else { vec![] }
        );
    }
}
