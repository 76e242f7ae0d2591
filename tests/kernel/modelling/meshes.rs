//! Triangles.

use super::every_kind;
use crate::support::{at_fraction, disc, line, rectangle};
use curvesweep::nalgebra::{Matrix3, center};
use curvesweep::{Mesh, Options, Region, Shape, triangulate};
use std::collections::HashSet;

/// The triangles turn left and fit together, their rim is the region's edges within the tolerance, and no vertex moves.
#[track_caller]
fn meshed(region: &Region, tolerance: f64) -> Mesh {
    let mesh = triangulate(region, tolerance, &Options::new()).unwrap();
    assert!(region.vertices().all(|vertex| mesh.points[vertex.index()] == vertex.point()));
    let area =
        |&[a, b, c]: &[usize; 3]| (mesh.points[b] - mesh.points[a]).perp(&(mesh.points[c] - mesh.points[a])) / 2.0;
    assert!(mesh.triangles.iter().all(|triangle| area(triangle) > 0.0));
    assert!((mesh.triangles.iter().map(area).sum::<f64>() - region.area()).abs() <= tolerance * region.perimeter());

    let sides: HashSet<_> = mesh.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
    assert_eq!(sides.len(), 3 * mesh.triangles.len());
    let rim: HashSet<_> = sides.iter().copied().filter(|&[a, b]| !sides.contains(&[b, a])).collect();
    assert_eq!(rim, mesh.edges.iter().flat_map(|edge| edge.windows(2)).map(|ends| [ends[0], ends[1]]).collect());
    for (edge, points) in region.edges().zip(&mesh.edges) {
        assert_eq!([points[0], points[points.len() - 1]], [edge.start().index(), edge.end().index()]);
        let chords: Vec<_> = points.windows(2).map(|ends| line(mesh.points[ends[0]], mesh.points[ends[1]])).collect();
        assert!(chords.iter().all(|it| edge.curve().nearest(center(&it.start(), &it.end())).distance <= tolerance));
        let samples = (0..10).map(|i| at_fraction(edge.curve(), f64::from(i) / 10.0));
        assert!(samples.into_iter().all(|point| chords.iter().any(|it| it.nearest(point).distance <= tolerance)));
    }
    mesh
}

#[test]
fn every_kind_of_curve_is_covered_within_the_tolerance() {
    for shape in every_kind() {
        let region = shape.xor(disc([1.5, 0.5], 1.2)).unwrap();
        for tolerance in [10.0, 0.05, 1e-3] {
            meshed(&region, tolerance);
        }
    }
}

#[test]
fn a_circle_takes_about_as_few_chords_as_it_needs() {
    let needed = std::f64::consts::PI / (1.0 - 1e-4_f64).acos();
    let mesh = meshed(&disc([0.0, 0.0], 1.0).to_region().unwrap(), 1e-4);
    assert!((mesh.points.len() as f64) < 1.25 * needed && mesh.triangles.len() == mesh.points.len() - 2);
}

#[test]
fn a_coarse_tolerance_keeps_thin_walls_small_holes_and_cusps() {
    let rim = disc([0.0, 0.0], 10.0);
    let cuts = [
        disc([0.003, 0.004], 9.99),
        disc([9.0, 4.3], 0.01),
        disc([0.6, 0.8], 9.0),
        rectangle([7.0, 7.0], [7.01, 7.01]),
    ];
    for cut in cuts {
        meshed(&rim.difference(cut).unwrap(), 1.0);
    }
    meshed(&rim.intersection(disc([19.9, 0.0], 10.0)).unwrap(), 1.0);
}

#[test]
fn any_size_of_drawing_will_do_but_not_any_tolerance() {
    let part = Shape::rounded_rectangle([0.0, 0.0], [8.0, 5.0], 1.0).unwrap();
    let count = |scale: f64| {
        let region = part.transformed(Matrix3::new_scaling(scale)).unwrap().to_region().unwrap();
        triangulate(&region, 0.01 * scale, &Options::new()).unwrap().triangles.len()
    };
    assert_eq!([count(1e-80), count(1e80)], [count(1.0); 2]);
    let region = part.to_region().unwrap();
    assert!([0.0, f64::NAN, 1e-20].iter().all(|&tolerance| triangulate(&region, tolerance, &Options::new()).is_err()));
    assert_eq!(triangulate(&Region::default(), 1.0, &Options::new()), Ok(Mesh::default()));
}
