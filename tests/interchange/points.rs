use curvesweep::{Point, Shape};
use glam::{DAffine2, DMat3, DVec2};

#[test]
fn glam_points_and_maps_pass_both_ways() {
    let tile = Shape::rectangle(DVec2::ZERO, DVec2::new(4.0, 2.0)).unwrap().to_region().unwrap();
    let moved = tile.transformed(DMat3::from(DAffine2::from_translation(DVec2::new(10.0, 20.0)))).unwrap();
    assert!(DVec2::from(moved.centroid().unwrap()).abs_diff_eq(DVec2::new(12.0, 21.0), 1e-12));
}

#[test]
fn mint_points_pass_both_ways() {
    let corner = mint::Point2 { x: 4.0, y: 2.0 };
    let far: Point = Shape::rectangle([0.0, 0.0], corner).unwrap().bounds().unwrap().max();
    assert_eq!(Into::<mint::Point2<f64>>::into(far), corner);
}
