//! Arrangements, and the checks that each goes through.

mod cells;
mod contacts;
mod faces;
mod overlay;
mod paths;
mod properties;
mod sketches;

use crate::support::{at_fraction, polar};
use curvesweep::arrangement::{Arrangement, Face};
use curvesweep::{Curve, Options, Point};
use std::f64::consts::TAU;

/// One curve, which starts at the angle `phase`.
fn circle(center: impl Into<Point>, radius: f64, phase: f64) -> Curve {
    let center = center.into();
    Curve::arc_about(center, center + polar(radius, phase), TAU).unwrap()
}

/// Vertices, edges and bounded faces.
fn sizes(arrangement: &Arrangement) -> [usize; 3] {
    [arrangement.vertices().len(), arrangement.edges().len(), arrangement.bounded_faces().len()]
}

#[track_caller]
fn arranged(curves: &[Curve]) -> Arrangement {
    let arrangement = Arrangement::new(curves, &Options::new()).unwrap();
    assert_consistent(&arrangement);
    arrangement
}

/// How much an area that these curves bound can change when they move by `distance`.
fn strip<'a>(curves: impl Iterator<Item = &'a Curve>, distance: f64) -> f64 {
    2.0 * distance * (curves.map(Curve::length).sum::<f64>() + distance)
}

fn rim(face: Face<'_>) -> impl Iterator<Item = &Curve> {
    face.cycles().flat_map(|cycle| cycle.half_edges()).map(|half| half.edge().curve())
}

/// It validates, its faces are valid regions that add up to their union, and its cells fit together.
#[track_caller]
fn assert_consistent(arrangement: &Arrangement) {
    assert_eq!(arrangement.validate(), Ok(()));
    let mut total = 0.0;
    for face in arrangement.bounded_faces() {
        let region = face.to_region().unwrap();
        assert_eq!((region.validate(), region.faces().len()), (Ok(()), 1), "{face:?}");
        assert!((region.area() - face.area()).abs() <= strip(rim(face), region.tolerance()), "area of {face:?}");
        total += face.area();
    }
    let union = arrangement.region(arrangement.bounded_faces()).unwrap();
    assert_eq!(union.validate(), Ok(()));
    let slack = strip(arrangement.edges().map(|edge| edge.curve()), union.tolerance());
    assert!((total - union.area()).abs() <= slack, "faces of {total} make up {}", union.area());
    assert_cells_fit(arrangement);
}

#[track_caller]
fn assert_cells_fit(arrangement: &Arrangement) {
    let margin = 2.0 * arrangement.tolerance();
    for cell in arrangement.cells() {
        assert!(cell.left() < cell.right());
        let above = cell.ceiling_edge().map_or(arrangement.unbounded_face(), |half| half.face());
        assert_eq!(above, cell.face());
        for wall in cell.walls() {
            let other = wall.neighbour;
            assert!(wall.bottom < wall.top && other.face() == cell.face());
            assert!([(cell.left(), other.right()), (cell.right(), other.left())].contains(&(wall.x, wall.x)));
            assert!(other.walls().any(|back| (back.neighbour, back.bottom, back.top) == (cell, wall.bottom, wall.top)));
            assert!(cell.floor(wall.x) <= wall.bottom + margin && wall.top - margin <= cell.ceiling(wall.x));
        }
        let x = 0.5 * (cell.left() + cell.right());
        let middle = Point::new(x, 0.5 * (cell.floor(x) + cell.ceiling(x)));
        if let (Some(floor), Some(ceiling)) = (cell.floor_edge(), cell.ceiling_edge()) {
            let misses = |point: Point| [floor, ceiling].map(|half| half.edge().curve().nearest(point).distance);
            assert!(misses([x, cell.floor(x)].into())[0] <= margin && misses([x, cell.ceiling(x)].into())[1] <= margin);
            if x < cell.right() && cell.ceiling(x) - cell.floor(x) > margin {
                assert_eq!(arrangement.cell_at(middle), Some(cell));
            }
        }
    }
}

/// Points on both sides of some of the curves, at distances from just over `least` to far away.
fn probes(curves: &[Curve], least: f64) -> Vec<Point> {
    let beside = curves.iter().enumerate().step_by(curves.len() / 16 + 1).flat_map(|(i, curve)| {
        [1.5, 4.0, 30.0, 1e3, 1e6, 1e7].into_iter().zip(6 * i + 1..).map(move |(factor, turn)| {
            at_fraction(curve, (0.618_034 * turn as f64).fract()) + polar(factor * least, 2.4 * turn as f64)
        })
    });
    beside.filter(|&point| curves.iter().all(|curve| curve.nearest(point).distance > least)).collect()
}
