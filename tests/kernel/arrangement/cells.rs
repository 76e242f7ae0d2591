//! The trapezoidal map and point location.

use super::{arranged, assert_cells_fit, circle};
use crate::support::{line, rectangle};
use curvesweep::arrangement::Arrangement;
use curvesweep::{Curve, Options};
use std::collections::HashSet;

#[test]
fn segments_in_general_position_make_3n_plus_1_cells() {
    let segment = |i: f64| line([(7.3 * i).sin(), i], [2.0 + (3.1 * i).sin(), i + 0.4]);
    assert_eq!(arranged(&(0..50).map(f64::from).map(segment).collect::<Vec<_>>()).cells().len(), 151);
}

#[test]
fn upright_edges_are_gaps_in_walls() {
    let mut curves: Vec<_> = rectangle([0.0, 0.0], [4.0, 5.0]).contours().flatten().cloned().collect();
    curves.extend([line([2.0, 0.0], [2.0, 1.0]), line([2.0, 2.0], [2.0, 3.0]), line([2.0, 4.0], [3.0, 4.0])]);
    let arrangement = arranged(&curves);
    let cell = arrangement.cell_at([1.0, 1.0]).unwrap();
    assert_eq!([cell.left(), cell.right(), cell.floor(1.0), cell.ceiling(9.0)], [0.0, 2.0, 0.0, 5.0]);
    let at = |y: f64| arrangement.cell_at([2.0, y]).unwrap();
    let walls: Vec<_> = cell.walls().map(|wall| (wall.neighbour, wall.bottom, wall.top)).collect();
    assert_eq!(walls, [(at(1.5), 1.0, 2.0), (at(1.5), 3.0, 4.0), (at(4.5), 4.0, 5.0)]);
}

#[test]
fn walls_connect_each_face_of_a_lattice() {
    let mut curves: Vec<Curve> = Vec::new();
    for i in 0..144 {
        let (x, y) = (f64::from(i % 12), f64::from(i / 12));
        match i * i % 7 + i % 3 {
            0 | 3 => curves.push(line([x, y], [x, y + 2.0])),
            1 | 4 => curves.push(line([x, y], [x + 1.0, y])),
            2 => curves.push(circle([x, y], 1.0, 0.0)),
            _ => curves.push(line([x, y], [x + 1.0, y - 1.0])),
        }
    }
    let arrangement = arranged(&curves);
    let (mut seen, mut groups) = (HashSet::new(), 0);
    for cell in arrangement.cells() {
        groups += usize::from(!seen.contains(&cell.id()));
        let mut open = vec![cell];
        while let Some(cell) = open.pop() {
            if seen.insert(cell.id()) {
                open.extend(cell.walls().map(|wall| wall.neighbour));
            }
        }
    }
    assert_eq!(groups, arrangement.faces().len());
}

#[test]
fn points_among_many_rings() {
    let rings: Vec<_> = (1..=500).map(|i| circle([0.0, 0.0], f64::from(i), f64::from(i))).collect();
    let arrangement = Arrangement::new(&rings, &Options::new()).unwrap();
    assert_cells_fit(&arrangement);
    for i in 0..500 {
        let face = arrangement.face_at(crate::support::polar(f64::from(i) + 0.999_99, f64::from(i * i)));
        assert_eq!(face.outer().unwrap().half_edges().next().unwrap().edge().sources()[0].curve, i as usize);
    }
    for point in [[f64::NAN, 0.0], [0.0, f64::INFINITY]] {
        assert!(arrangement.cell_at(point).is_none() && !arrangement.face_at(point).is_bounded());
    }
    assert!(!arrangement.face_at([1.0, -f64::MAX]).is_bounded());
}

/// The curve stands still at its end, and leaves its chord by less than rounding turns its velocity there.
#[test]
fn points_are_located_beside_an_almost_straight_curve_with_a_doubled_end() {
    for angle in (0..40).map(|i| 0.157 * f64::from(i)) {
        let turn = curvesweep::nalgebra::Rotation2::new(angle);
        let at = |x: f64, y: f64| turn * curvesweep::Point::new(x, y);
        let curve = Curve::bezier([at(0.0, 0.0), at(1.0, 2e-6), at(3.0, 0.0), at(3.0, 0.0)]).unwrap();
        let lens = Arrangement::new(&[curve.clone(), line(at(0.0, 0.0), at(3.0, 0.0))], &Options::new()).unwrap();
        for t in [0.1, 0.3, 0.5, 0.7] {
            let beside = |gap: f64| lens.face_at(curve.point_at(t) + turn * curvesweep::Vector::new(0.0, gap));
            assert!(beside(-2e-8).is_bounded() && !beside(2e-8).is_bounded(), "at {t}, turned by {angle}");
        }
    }
}
