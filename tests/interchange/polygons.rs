use curvesweep::Shape;
use geo_types::{LineString, MultiPolygon, Polygon};

fn square(low: f64, high: f64) -> LineString {
    vec![[low, low], [high, low], [high, high], [low, high]].into()
}

fn signed_area(ring: &LineString) -> f64 {
    ring.lines().map(|line| line.determinant()).sum::<f64>() / 2.0
}

#[test]
fn rings_may_run_either_way_and_come_back_oriented() {
    let frame = Polygon::new(square(0.0, 6.0), vec![square(1.0, 5.0)]);
    let parts =
        MultiPolygon(vec![frame, Polygon::new(square(2.0, 3.0), vec![]), Polygon::new(LineString(vec![]), vec![])]);
    let out = Shape::try_from(&parts).unwrap().to_region().unwrap().to_multi_polygon(10.0).unwrap();
    let rings = out.iter().flat_map(|polygon| [polygon.exterior()].into_iter().chain(polygon.interiors()));
    let mut areas: Vec<_> = rings.map(signed_area).collect();
    areas.sort_by(f64::total_cmp);
    assert_eq!(areas, [-16.0, 1.0, 36.0]);
}

#[test]
fn curves_become_lines_within_the_tolerance() {
    let out = Shape::circle([0.0, 0.0], 1.0).unwrap().to_region().unwrap().to_multi_polygon(1e-3).unwrap();
    let ring = out.0[0].exterior();
    assert!(ring.is_closed() && ring.0.len() < 200);
    for point in ring.lines().flat_map(|line| [line.start, (line.start + line.end) / 2.0]) {
        assert!((point.x.hypot(point.y) - 1.0).abs() <= 1e-3);
    }
}

#[test]
fn bad_numbers_are_refused_with_their_place() {
    let polygon = Polygon::new(square(0.0, 6.0), vec![square(1.0, f64::INFINITY)]);
    let error = Shape::try_from(&polygon).unwrap_err();
    assert_eq!((error.contour(), error.curve()), (Some(1), Some(0)));
}
