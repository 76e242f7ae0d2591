//! Curves from points.

use crate::support::{assert_sound, at_fraction, bezier, closed, counts, disc, line, motion, polar, rectangle};
use approx::assert_abs_diff_eq;
use curvesweep::arrangement::{ContactKind, contacts};
use curvesweep::{Conversion, Curve, ErrorKind, Options, Path, Point, Region, Shape, Vector, simplify, simplify_paths};
use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::time::Duration;

const ALL: [Conversion; 3] = [Conversion::Arcs, Conversion::Cubics, Conversion::Lines];

/// From −1 to 1, with no pattern.
fn noise(i: usize) -> f64 {
    (((i + 1) as f64).powf(1.5).sin() * 1e4).fract()
}

fn shaken(points: &[Point], size: f64) -> Vec<Point> {
    points.iter().enumerate().map(|(i, point)| point + Vector::new(noise(2 * i), noise(2 * i + 1)) * size).collect()
}

/// Points at even angles about the origin.
fn star(count: u32, radius: impl Fn(f64) -> f64) -> Vec<Point> {
    (0..count).map(|i| TAU * f64::from(i) / f64::from(count)).map(|angle| polar(radius(angle), angle).into()).collect()
}

fn wave(angle: f64) -> f64 {
    100.0 + 10.0 * (7.0 * angle).sin()
}

/// A box of 80 by 50 whose corners have this radius and this many chords each.
fn rounded_box(radius: f64, chords: u32) -> Vec<Point> {
    let centers = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]]
        .map(|[x, y]| Point::new(x * (40.0 - radius), y * (25.0 - radius)));
    let corner = |k: u32| {
        (0..=chords).map(move |i| {
            centers[k as usize] + polar(radius, FRAC_PI_2 * (f64::from(k) + f64::from(i) / f64::from(chords)))
        })
    };
    (0..4).flat_map(corner).collect()
}

/// The same polygon with its edges cut into steps of at most this length.
fn dense(points: &[Point], step: f64) -> Vec<Point> {
    let edge = |(from, to): (&Point, &Point)| {
        let count = ((to - from).norm() / step).ceil();
        (0..count as u32).map(|i| from.lerp(to, f64::from(i) / count)).collect::<Vec<_>>()
    };
    points.iter().zip(points.iter().cycle().skip(1)).flat_map(edge).collect()
}

fn polygon(points: &[Point]) -> Shape {
    Shape::polygon(points.iter().copied()).unwrap()
}

fn polyline(points: &[Point]) -> Vec<Curve> {
    points.windows(2).map(|pair| line(pair[0], pair[1])).collect()
}

/// Holds points of each list of curves against the nearest points of the other.
#[track_caller]
pub fn assert_close(first: &[Curve], second: &[Curve], tolerance: f64) {
    for (from, to) in [(first, second), (second, first)] {
        let (each, boxes) = (1 + 1500 / from.len(), to.iter().map(Curve::bounds).collect::<Vec<_>>());
        for (curve, i) in
            from.iter().step_by(1 + from.len() / 1500).flat_map(|curve| (0..each).map(move |i| (curve, i)))
        {
            let point = at_fraction(curve, (i as f64 + 0.4) / each as f64);
            let [x, y] = [point.x, point.y];
            let is_near = |(other, bounds): (&Curve, &curvesweep::Bounds)| {
                let ([left, bottom], [right, top]) = (bounds.min().into(), bounds.max().into());
                (left - x).max(x - right).max(bottom - y).max(y - top) <= tolerance
                    && other.nearest(point).distance <= tolerance
            };
            assert!(to.iter().zip(&boxes).any(is_near), "{point} is further than {tolerance} from the other curves");
        }
    }
}

pub fn curves_of(shape: impl AsRef<Shape>) -> Vec<Curve> {
    shape.as_ref().contours().flatten().cloned().collect()
}

/// The vertices at which a region's loops are not smooth.
pub fn corners(region: &Region) -> Vec<Point> {
    let joints = region.as_shape().contours().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let is_kink =
        |(a, b): &(&Curve, &Curve)| (a.derivative_at(1.0).normalize() - b.derivative_at(0.0).normalize()).norm() > 1e-9;
    joints.filter(is_kink).map(|(before, _)| before.end()).collect()
}

/// Simplifies, and checks the kinds, the distance, the topology, the sources and the normal state.
#[track_caller]
fn fitted(shape: &Shape, curves: Conversion, tolerance: f64) -> Region {
    let (exact, region) = (shape.to_region().unwrap(), simplify(shape, curves, tolerance, &Options::new()).unwrap());
    assert_eq!((region.tolerance(), region.validate()), (tolerance, Ok(())));
    assert_eq!(counts(&region)[..2], counts(&exact)[..2]);
    assert_close(&curves_of(&exact), &curves_of(&region), tolerance);
    for edge in region.edges() {
        assert!(match edge.curve() {
            Curve::Arc(_) => curves == Conversion::Arcs,
            Curve::Bezier(cubic) => curves == Conversion::Cubics && cubic.degree() == 3,
            other => matches!(other, Curve::Line(_)),
        });
        let [first, last] = [edge.sources()[0], edge.sources()[edge.sources().len() - 1]];
        for (source, end, point) in [(first, 0, edge.curve().start()), (last, 1, edge.curve().end())] {
            let original = &shape.contours().nth(source.contour).unwrap()[source.curve];
            assert!((original.point_at(source.range[end]) - point).norm() <= tolerance);
        }
    }
    region
}

#[track_caller]
fn paths(paths: &[Vec<Curve>], curves: Conversion, tolerance: f64) -> Vec<Path> {
    let found = simplify_paths(paths, curves, tolerance, &Options::new()).unwrap();
    assert_eq!(found.len(), paths.len());
    paths.iter().zip(&found).for_each(|(path, fit)| assert_close(path, fit.curves(), tolerance));
    found
}

fn radii(region: &Region) -> Vec<f64> {
    region
        .edges()
        .filter_map(|edge| if let Curve::Arc(arc) = edge.curve() { Some(arc.radius()) } else { None })
        .collect()
}

#[test]
fn a_flattened_circle_is_that_circle() {
    for (count, tolerance) in [(16, 0.2), (64, 0.02), (2000, 1e-4), (2000, 3.0)] {
        let shape = polygon(&star(count, |_| 10.0)).transformed(motion(0.3, [7.0, -2.0])).unwrap();
        let region = fitted(&shape, Conversion::Arcs, tolerance);
        let [Curve::Arc(circle)] = &curves_of(&region)[..] else { panic!("{:?} from {count} points", counts(&region)) };
        assert_abs_diff_eq!(circle.center(), Point::new(7.0, -2.0), epsilon = 1e-10);
        assert_abs_diff_eq!(circle.radius(), 10.0, epsilon = 1e-10);
        assert_sound(&region);
    }
    let noisy = fitted(&polygon(&shaken(&star(1000, |_| 30.0), 0.05)), Conversion::Arcs, 0.1);
    assert_abs_diff_eq!(radii(&noisy)[..], [30.0][..], epsilon = 0.01);
}

#[test]
fn a_flattened_rounded_box_is_four_lines_and_four_arcs() {
    for (radius, chords, tolerance) in [(10.0, 16, 0.1), (2.0, 4, 0.05), (0.5, 8, 0.1), (20.0, 200, 1e-3)] {
        let points = rounded_box(radius, chords);
        for shape in [polygon(&points), polygon(&dense(&points, 1.0)).transformed(motion(0.4, [9.0, 1.0])).unwrap()] {
            let region = fitted(&shape, Conversion::Arcs, tolerance);
            assert_eq!((counts(&region)[2], corners(&region)), (8, vec![]), "radius {radius}");
            assert_abs_diff_eq!(radii(&region)[..], [radius; 4][..], epsilon = 1e-6);
            assert_sound(&region);
        }
    }
}

#[test]
fn so_is_a_traced_one() {
    let shape = polygon(&shaken(&dense(&rounded_box(10.0, 100), 0.16), 0.03));
    let region = fitted(&shape, Conversion::Arcs, 0.1);
    assert_eq!((counts(&region)[2], corners(&region)), (8, vec![]));
    assert_abs_diff_eq!(radii(&region)[..], [10.0; 4][..], epsilon = 0.1);
    assert_eq!(counts(&fitted(&shape, Conversion::Cubics, 0.1))[2], 8);
}

#[test]
fn a_smooth_outline_takes_few_curves_and_stays_smooth() {
    for points in [star(4000, wave), shaken(&star(4000, wave), 0.03)] {
        for (curves, most) in ALL.into_iter().zip([62, 18, 140]) {
            let region = fitted(&polygon(&points), curves, 0.1);
            assert!(counts(&region)[2] <= most, "{:?} as {curves:?}", counts(&region));
            assert!(curves == Conversion::Lines || corners(&region).is_empty());
            assert_sound(&region);
        }
    }
}

#[test]
fn true_corners_keep_their_very_points() {
    let land = |tooth: u32, radius: f64, start: f64| {
        (0..=30)
            .map(move |i| Point::from(polar(radius, TAU / 12.0 * (f64::from(tooth) + start + f64::from(i) / 100.0))))
    };
    let gear: Vec<Point> = (0..12).flat_map(|tooth| land(tooth, 40.0, 0.0).chain(land(tooth, 48.0, 0.5))).collect();
    for curves in [Conversion::Arcs, Conversion::Cubics] {
        let region = fitted(&polygon(&gear), curves, 0.05);
        assert_eq!((counts(&region)[2], corners(&region).len()), (48, 48));
        assert!(gear.chunks(31).all(|land| [land[0], land[30]].iter().all(|end| corners(&region).contains(end))));
    }
    // The two arcs of this outline meet at only 20 degrees.
    let half = (0..200).map(|i| {
        polar(10.0, (f64::from(i) / 100.0 - 1.0) * 4.0 * PI / 9.0) - Vector::x() * 10.0 * (4.0 * PI / 9.0).cos()
    });
    let lens: Vec<Point> = half.clone().chain(half.map(|point| -point)).map(Point::from).collect();
    assert_abs_diff_eq!(radii(&fitted(&polygon(&lens), Conversion::Arcs, 0.1))[..], [10.0; 2][..], epsilon = 1e-9);
}

#[test]
fn what_is_simple_already_stays_as_it_is() {
    let notched = rectangle([0.0, 0.0], [8.0, 5.0]).difference(disc([8.0, 2.0], 1.0)).unwrap().into();
    for shape in [notched, polygon(&star(6, |_| 5.0)), disc([1.0, 2.0], 3.0)] {
        assert_eq!(fitted(&shape, Conversion::Arcs, 0.01), shape.to_region().unwrap());
    }
    assert!(simplify(Shape::default(), Conversion::Arcs, 1.0, &Options::new()).unwrap().is_empty());
}

#[test]
fn curves_of_any_kind_are_fitted_at_any_scale() {
    let cusped = closed(vec![bezier([[0.0, 0.0], [3.0, 3.0], [0.0, 3.0], [3.0, 0.0]])], &[]);
    let shape = Shape::new([cusped, curves_of(Shape::ellipse([7.0, 1.0], [3.0, 1.0], 0.4).unwrap())]);
    for (curves, scale) in ALL.into_iter().flat_map(|curves| [1e-30, 1.0, 1e30].map(|scale| (curves, scale))) {
        let shape = shape.transformed(curvesweep::nalgebra::Scale2::new(scale, scale)).unwrap();
        assert!(counts(&fitted(&shape, curves, 1e-3 * scale))[2] < 200);
    }
}

#[test]
fn thin_walls_specks_and_touching_points_outlast_a_coarse_tolerance() {
    let ring = Shape::new(
        [star(700, wave), star(500, |angle| 0.998 * wave(angle)).into_iter().rev().collect()]
            .map(|it| curves_of(polygon(&it))),
    );
    let speck = |radius: f64, angle: f64| {
        star(5, |_| 0.03).iter().map(|point| point + polar(radius, angle)).collect::<Vec<_>>()
    };
    let specks =
        (0..6).flat_map(|i| [speck(20.06, f64::from(i)), speck(19.9, 0.5 + f64::from(i)).into_iter().rev().collect()]);
    let speckled = Shape::new(specks.chain([star(300, |_| 20.0)]).map(|it| curves_of(polygon(&it))));
    let twins = Shape::new([-1.0, 1.0].map(|side| {
        curves_of(polygon(&star(90, |_| 5.0).iter().map(|it| (it - Vector::x() * 5.0) * side).collect::<Vec<_>>()))
    }));
    for curves in ALL {
        assert_eq!(counts(&fitted(&ring, curves, 2.0))[..2], [1, 1]);
        assert_eq!(counts(&fitted(&speckled, curves, 1.0))[..2], [7, 6]);
        let region = fitted(&twins, curves, 0.5);
        assert_eq!(region.vertices().len() + 1, region.edges().len());
        assert!(region.edges().len() <= 16, "{:?} as {curves:?}", counts(&region));
        assert!(radii(&region).iter().all(|radius| (radius - 5.0).abs() < 1e-9));
    }
}

#[test]
fn an_open_path_keeps_its_ends_and_its_turns_back() {
    let spiral: Vec<Point> =
        (0..2000).map(|i| f64::from(i) / 100.0).map(|angle| polar(5.0 + angle, angle).into()).collect();
    let shuttle = [0.0, 4.0, 10.0, 5.0, 9.0, 15.0].map(|x| Point::new(x, 0.0));
    for (curves, most) in ALL.into_iter().zip([24, 16, 210]) {
        let [fit] = &paths(&[polyline(&spiral)], curves, 0.02)[..] else { unreachable!() };
        assert!(!fit.is_closed() && fit.curves().len() <= most, "{} as {curves:?}", fit.curves().len());
        assert_eq!([fit.curves()[0].start(), fit.curves().last().unwrap().end()], [spiral[0], spiral[1999]]);
        assert_abs_diff_eq!(paths(&[polyline(&shuttle)], curves, 0.1)[0].length(), 25.0, epsilon = 1e-9);
    }
    assert!(paths(&[curves_of(polygon(&star(50, |_| 1.0)))], Conversion::Arcs, 0.1)[0].is_closed());
}

#[test]
fn paths_meet_where_they_did_and_nowhere_else() {
    let level = |height: f64, count: u32| {
        (0..=count)
            .map(|i| 20.0 * f64::from(i) / f64::from(count))
            .map(|x| Point::new(x, height + (x + height).sin()))
            .collect::<Vec<_>>()
    };
    let (low, high) = (level(0.0, 300), level(0.05, 410));
    let input =
        [polyline(&low), polyline(&high), vec![line(low[77], [5.0, -4.0])], vec![line([13.0, -3.0], [13.1, 3.0])]];
    for curves in ALL {
        let found = paths(&input, curves, 0.5);
        let all: Vec<Curve> = found.iter().flat_map(Path::curves).cloned().collect();
        let crossings =
            contacts(&all, &Options::new()).unwrap().into_iter().filter(|it| it.kind == ContactKind::Crossing);
        assert_eq!(crossings.map(|it| it.curves[1]).collect::<Vec<_>>(), [all.len() - 1; 2]);
        assert!(found[0].curves().iter().any(|curve| curve.end() == low[77]));
        assert!(all.len() < 200, "{} as {curves:?}", all.len());
    }
}

#[test]
fn bad_input_and_limits_are_errors() {
    let (shape, options) = (polygon(&star(500, wave)), Options::new());
    for tolerance in [0.0, -1.0, f64::NAN, 1e-20] {
        assert!(simplify(&shape, Conversion::Arcs, tolerance, &options).unwrap_err().to_string().contains("tolerance"));
    }
    let broken = [vec![line([0.0, 0.0], [1.0, 0.0])], vec![line([0.0, 1.0], [1.0, 1.0]), line([2.0, 1.0], [3.0, 1.0])]];
    let error = simplify_paths(&broken, Conversion::Arcs, 0.1, &options).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::OpenContour { .. }) && error.contour() == Some(1));
    assert_eq!(simplify_paths([vec![]], Conversion::Arcs, 0.1, &options).unwrap_err().contour(), Some(0));
    let dot = [line([1.0, 1.0], [1.0, 1.0])];
    assert_eq!(simplify_paths([&dot], Conversion::Cubics, 0.1, &options).unwrap()[0].curves(), dot);
    let hurried = options.time_limit(Duration::ZERO);
    assert_eq!(simplify(&shape, Conversion::Arcs, 0.1, &hurried).unwrap_err().kind(), &ErrorKind::TimedOut);
}

#[cfg(feature = "json")]
#[test]
fn jobs_take_a_shape_or_paths() {
    let bent = r#"[{"type":"line","from":[0,0],"to":[2,0.01]},{"type":"line","from":[2,0.01],"to":[4,0]}"#;
    let back = r#"{"type":"line","from":[4,0],"to":[0,3]},{"type":"line","from":[0,3],"to":[0,0]}"#;
    let answer = |keys: String| curvesweep::io::json::answer(&format!(r#"{{"op":"simplify",{keys}}}"#));
    let triangle = answer(format!(r#""tolerance":0.1,"shapes":[{{"contours":[{bent},{back}]]}}]"#));
    assert_eq!(curvesweep::io::json::read(&triangle).unwrap().region().unwrap().area(), 6.0);
    assert_eq!(answer(format!(r#""tolerance":0.1,"curves":"cubic","paths":[{bent}]]"#)).matches("\"line\"").count(), 1);
    assert!(answer(format!(r#""paths":[{bent}]]"#)).contains("`tolerance` is missing"));
}

#[test]
fn a_sector_of_pixels_takes_few_curves_and_none_below_the_tolerance() {
    let outline =
        (0..4000).map(|i| polar(90.0, 0.3 + 4.0 * f64::from(i) / 4000.0).into()).chain([Point::new(3.0, -7.0)]);
    let mut steps = Vec::<Point>::new();
    for point in dense(&outline.collect::<Vec<_>>(), 0.1).into_iter().map(|point| point.map(f64::round)) {
        steps.extend(steps.last().map(|last| Point::new(point.x, last.y)).into_iter().chain([point]));
    }
    steps.dedup();
    let region = fitted(&polygon(&steps), Conversion::Arcs, 1.2);
    assert!(
        region.edges().len() <= 6 && region.edges().all(|edge| edge.curve().length() > 1.2),
        "{:?}",
        counts(&region)
    );
}
