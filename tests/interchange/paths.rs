use approx::assert_abs_diff_eq;
use curvesweep::{Cap, Curve, Join, Options, Shape, stroke};
use kurbo::{BezPath, ParamCurve, ParamCurveNearest, Shape as _};
use std::f64::consts::PI;

fn path(text: &str) -> BezPath {
    BezPath::from_svg(text).unwrap()
}

#[test]
fn a_path_that_nothing_touches_comes_back_as_it_was() {
    let drawn = path("M0 0 L4 0 Q6 2 4 4 C3 5 1 5 0 4 L0 0 Z");
    let region = Shape::try_from(&drawn).unwrap().to_region().unwrap();
    assert_eq!(region.to_bez_path(0.5).unwrap(), drawn);
}

#[test]
fn subpaths_are_closed_for_filling_and_left_open_for_stroking() {
    let drawn = path("M0 0 H2 V2 M5 0 H7 V2");
    assert_eq!(Shape::try_from(&drawn).unwrap().to_region().unwrap().area(), 4.0);
    let paths = Curve::from_bez_path(&drawn).unwrap();
    let inked = stroke(&paths, 0.5, Join::Miter(4.0), Cap::Butt, &Options::new()).unwrap();
    assert_abs_diff_eq!(inked.area(), 4.0, epsilon = 1e-9);
}

#[test]
fn drawing_goes_on_from_the_start_of_a_closed_subpath() {
    let mut drawn = path("M0 0 H2 V2 Z");
    drawn.line_to((-2.0, 0.0));
    drawn.line_to((-2.0, -2.0));
    assert_eq!(Shape::try_from(&drawn).unwrap().to_region().unwrap().area(), 4.0);
}

#[test]
fn round_shapes_come_in_exactly_and_go_out_within_the_tolerance() {
    let oval = kurbo::Ellipse::new((1.0, 2.0), (3.0, 2.0), 0.4);
    let ring = Shape::try_from(oval).unwrap().difference(Shape::try_from(kurbo::Circle::new((1.0, 2.0), 1.0)).unwrap());
    let ring = ring.unwrap();
    assert_abs_diff_eq!(ring.area(), 5.0 * PI, epsilon = 1e-12);
    let out = ring.to_bez_path(1e-4).unwrap();
    assert_abs_diff_eq!(out.area(), 5.0 * PI, epsilon = 1e-4 * ring.perimeter());
    for point in ring.edges().flat_map(|edge| (0..20).map(move |i| edge.curve().point_at(f64::from(i) / 20.0))) {
        let near = |segment: kurbo::PathSeg| segment.nearest((point.x, point.y).into(), 1e-9).distance_sq <= 1e-8;
        assert!(out.segments().any(near));
    }
}

#[test]
fn an_arc_keeps_its_points() {
    let arc = kurbo::Arc::new((1.0, 2.0), (3.0, 2.0), 0.3, -2.0, 0.7);
    let (ours, theirs) = (Curve::try_from(arc).unwrap().point_at(0.25), arc.eval(0.25));
    assert_abs_diff_eq!(ours, [theirs.x, theirs.y].into(), epsilon = 1e-12);
}

#[test]
fn bad_numbers_are_refused_with_their_place() {
    let mut drawn = path("M0 0 H1 V1 Z M3 3 H4");
    drawn.line_to((f64::NAN, 0.0));
    let error = Shape::try_from(&drawn).unwrap_err();
    assert_eq!((error.contour(), error.curve()), (Some(1), Some(1)));
    assert!(curvesweep::Region::default().to_bez_path(0.0).is_err());
}

#[test]
fn an_offset_in_cubics_has_no_more_than_kurbo_makes() {
    let drawn = path("M0 0 C20 -30 40 20 60 0 C80 -20 110 10 90 40 C70 70 60 40 40 50 C20 60 -20 30 0 0 Z");
    let shape = Shape::try_from(&drawn).unwrap();
    for (distance, tolerance) in [(1.0, 0.1), (5.0, 0.01), (5.0, 1e-4), (3.0, 1e-6)] {
        let theirs = |segment: kurbo::PathSeg| {
            let mut fitted = BezPath::new();
            kurbo::offset::offset_cubic(segment.to_cubic(), -distance, tolerance, &mut fitted);
            fitted.segments().count()
        };
        let options = Options::new().tolerance(tolerance).convert(curvesweep::Conversion::Cubics);
        let ours = curvesweep::offset(&shape, distance, Join::Round, &options).unwrap();
        assert!(ours.edges().len() <= drawn.segments().map(theirs).sum(), "{} at {tolerance}", ours.edges().len());
        for point in ours.edges().flat_map(|edge| (0..16).map(move |i| edge.curve().point_at(f64::from(i) / 16.0))) {
            let squares = drawn.segments().map(|it| it.nearest((point.x, point.y).into(), 1e-12).distance_sq);
            assert_abs_diff_eq!(squares.fold(f64::MAX, f64::min).sqrt(), distance, epsilon = tolerance);
        }
    }
}
