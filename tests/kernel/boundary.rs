//! Unordered sets of directed edges.

use crate::support::{arcs, assert_sound, closed, counts, line};
use approx::assert_abs_diff_eq;
use curvesweep::{Curve, Options, Region};
use std::f64::consts::PI;

#[track_caller]
fn boundary(edges: &[Curve]) -> Region {
    let region = curvesweep::boundary(edges, &Options::new().tolerance(1e-8)).unwrap();
    assert_sound(&region);
    region
}

fn square(size: f64) -> Vec<Curve> {
    closed(vec![line([-size, -size], [size, -size])], &[[size, size], [-size, size]])
}

fn clockwise(curves: Vec<Curve>) -> Vec<Curve> {
    curves.iter().map(Curve::reversed).collect()
}

#[test]
fn balanced_edges_give_the_positive_winding() {
    let plate = boundary(&[clockwise(arcs([0.0; 2], 1.0, 3, 0.2)), square(2.0)].concat());
    assert_eq!(counts(&plate), [1, 1, 5]);
    assert_abs_diff_eq!(plate.area(), 16.0 - PI, epsilon = 1e-13);
    assert_eq!(boundary(&[square(3.0), square(2.0), clockwise(square(1.0))].concat()).area(), 36.0);
    assert!(boundary(&clockwise(square(1.0))).is_empty() && boundary(&[]).is_empty());
}

#[test]
fn with_open_ends_a_face_is_empty_only_if_all_its_edges_face_it() {
    let whisker = vec![line([1.5, 0.0], [4.0, 0.5])];
    let plate = boundary(&[square(2.0), clockwise(square(1.0)), whisker].concat());
    assert_eq!((counts(&plate), plate.area()), ([1, 1, 8], 12.0));
    let stray = vec![line([0.0, 0.0], [0.5, 0.5])];
    assert_eq!(boundary(&[square(2.0), clockwise(square(1.0)), stray].concat()).area(), 16.0);
    assert!(boundary(&square(1.0)[..3]).is_empty());
}

#[test]
fn a_stray_edge_affects_only_the_face_that_it_lies_in() {
    let hole =
        |at: f64| clockwise(closed(vec![line([at, at], [at + 4.0, at])], &[[at + 4.0, at + 4.0], [at, at + 4.0]]));
    let plate = [square(5.0), hole(-3.0), hole(-1.0)].concat();
    assert_eq!(boundary(&plate).area(), 72.0);
    assert_eq!(boundary(&[plate, vec![line([20.0, 0.0], [21.0, 1.0])]].concat()).area(), 72.0);
}

#[test]
fn ends_meet_across_a_gap_of_up_to_the_tolerance() {
    let gapped = |gap: f64| [line([0.0, 0.0], [2.0, 0.0]), line([2.0, 0.0], [0.0, 2.0]), line([0.0, 2.0], [0.0, gap])];
    let triangle = boundary(&gapped(0.9e-8));
    assert_eq!((counts(&triangle), triangle.tolerance()), ([1, 0, 3], 1e-8));
    assert!(boundary(&gapped(3e-8)).is_empty());
}

#[test]
fn sources_are_places_in_the_list() {
    let sides = [line([-1.0, 0.0], [3.0, 0.0]), line([0.0, 3.0], [0.0, -1.0]), line([3.0, -1.0], [-1.0, 3.0])];
    for edge in boundary(&sides).edges() {
        assert_eq!(edge.sources()[0].range, [0.25, 0.75]);
        assert_eq!(&sides[edge.sources()[0].curve].trimmed(0.25, 0.75).unwrap(), edge.curve());
    }
}
