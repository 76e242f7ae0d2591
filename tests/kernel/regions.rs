//! Construction of shapes, and the measures and transforms of regions.

use crate::support::{assert_sound, counts, disc, motion, rectangle, run};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use curvesweep::Operation::{Difference, Union};
use curvesweep::nalgebra::Scale2;
use curvesweep::{Bounds, FillRule, Location, PathBuilder, Point, Region, Shape};
use std::f64::consts::PI;

fn plate() -> Region {
    run(Difference, &[rectangle([0.0, 0.0], [6.0, 4.0]), disc([2.0, 2.0], 1.0)])
}

#[test]
fn ready_made_shapes_have_their_areas_and_edges() {
    let mut path = PathBuilder::new();
    path.move_to([0.0, 0.0]).line_to([3.0, 0.0]).quadratic_to([1.5, 3.0], [0.0, 0.0]);
    path.move_to([5.0, 0.0]).cubic_to([5.0, -1.0], [6.0, -1.0], [6.0, 0.0]).close();
    let cases = [
        (Shape::rectangle([3.0, 0.0], [0.0, 2.0]), 6.0, 4),
        (Shape::rounded_rectangle([0.0, 0.0], [4.0, 3.0], 1.0), 8.0 + PI, 8),
        (Shape::rounded_rectangle([0.1, 0.1], [1.1, 0.7], 0.3), 0.24 + 0.09 * PI, 6),
        (Shape::circle([1.0, 1.0], 2.0), 4.0 * PI, 1),
        (Shape::ellipse([1.0, 1.0], [3.0, 0.5], 1.0), 1.5 * PI, 1),
        (Shape::polygon([[0.0, 0.0], [0.0, 2.0], [3.0, 0.0]]), 3.0, 3),
        (Shape::bulge_polyline([([0.0, 0.0], 0.0), ([2.0, 0.0], 1.0)]), PI / 2.0, 2),
        (path.build(), 3.0 + 0.6, 4),
    ];
    for (shape, area, edges) in cases {
        let region = run(Union, &[shape.unwrap()]);
        assert_relative_eq!(region.area(), area, max_relative = 1e-14);
        assert_eq!(region.edges().len(), edges);
    }
}

#[test]
fn measures_of_a_plate_with_a_hole() {
    let plate = plate();
    assert_relative_eq!(plate.area(), 24.0 - PI, max_relative = 1e-15);
    assert_relative_eq!(plate.perimeter(), 20.0 + 2.0 * PI, max_relative = 1e-15);
    assert_abs_diff_eq!(plate.centroid().unwrap(), Point::new((72.0 - 2.0 * PI) / (24.0 - PI), 2.0), epsilon = 1e-14);
    assert_eq!(plate.bounds(), Some(Bounds::new([0.0, 0.0], [6.0, 4.0])));
    let empty = Region::default();
    assert_eq!((empty.area(), empty.centroid(), empty.bounds()), (0.0, None, None));
}

#[test]
fn points_are_inside_outside_or_on_the_boundary() {
    let plate = plate();
    let near = plate.tolerance();
    for (points, wanted) in [
        ([[0.5, 2.0], [2.0, 3.0 + 2.0 * near], [0.5, 3.0]], Location::Inside),
        ([[0.0, 0.0], [2.6, 2.8], [6.0 + near / 2.0, 1.0]], Location::Boundary),
        ([[2.0, 2.0], [-1.0, 4.0], [f64::NAN, 1.0]], Location::Outside),
    ] {
        assert_eq!(points.map(|point| plate.classify(point)), [wanted; 3]);
    }
}

#[test]
fn edges_share_their_vertices() {
    let region = run(Union, &[rectangle([0.0, 0.0], [1.0, 1.0]), rectangle([1.0, 1.0], [2.0, 2.0])]);
    assert_eq!((region.vertices().len(), region.edges().len()), (7, 8));
    for ring in region.faces().flat_map(|face| face.loops()) {
        for (edge, next) in ring.edges().zip(ring.edges().cycle().skip(1)) {
            assert_eq!((edge.end(), edge.end().point()), (next.start(), edge.curve().end()));
        }
    }
}

#[test]
fn a_transformed_region_keeps_the_promises_and_its_sources() {
    let plate = plate();
    let maps = [
        motion(1.0, [3.0, 4.0]),
        motion(0.3, [1e9, 0.0]),
        Scale2::new(-1.0, 1.0).into(),
        motion(0.5, [0.0; 2]) * Scale2::new(-3.0, 0.5).to_homogeneous(),
    ];
    for map in maps {
        let image = plate.transformed(map).unwrap();
        assert_sound(&image);
        assert_eq!(counts(&image), [1, 1, 5]);
        assert_relative_eq!(image.area(), plate.area() * map.determinant().abs(), max_relative = 1e-7);
        assert_eq!(image.edges().filter(|edge| edge.sources()[0].shape == 1).count(), 1);
    }
    assert!(plate.transformed(Scale2::new(1.0, 1e-12)).unwrap().is_empty());
}

#[test]
fn a_mirrored_shape_is_filled_as_before() {
    let mirrored = disc([0.0, 0.0], 1.0).with_fill(FillRule::Positive).transformed(Scale2::new(-1.0, 1.0)).unwrap();
    assert_relative_eq!(run(Union, &[mirrored]).area(), PI, max_relative = 1e-15);
}
