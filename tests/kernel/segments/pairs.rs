//! The lazy sweep and the red-blue sweep.

use super::families::{for_all, pencil};
use super::{Segment, brute};
use curvesweep::segments::predicates::{meet, side};
use curvesweep::segments::{Arrangement, any_meet, crossings, for_each_crossing, for_each_red_blue_crossing};
use curvesweep::{ErrorKind, Result};
use std::ops::ControlFlow::{Break, Continue};

/// Few segments are only scanned. A stack beside them, too tall for the scan, forces the lazy sweep, which must agree.
fn pairs_both_ways(segments: &[Segment]) -> Vec<[usize; 2]> {
    let stack = (0..1000).map(|y| [[7e99, f64::from(y)], [8e99, f64::from(y)]]);
    let mut swept = crossings(&segments.iter().copied().chain(stack).collect::<Vec<_>>()).unwrap();
    swept.retain(|&[_, j]| j < segments.len());
    assert_eq!(crossings(segments).unwrap(), swept);
    swept
}

fn red_blue(red: &[Segment], blue: &[Segment]) -> Result<Vec<[usize; 2]>> {
    let mut pairs = Vec::new();
    let flow = for_each_red_blue_crossing(red, blue, |r, b| {
        pairs.push([r, b]);
        Continue::<()>(())
    });
    assert!(flow.is_ok() || pairs.is_empty(), "a refusal comes before any pair");
    pairs.sort();
    flow.map(|_| pairs)
}

/// Whether two segments may not have the same colour.
fn clash(a: &Segment, b: &Segment) -> bool {
    let (a, b) = (brute::line(a), brute::line(b));
    match &brute::shared(&a, &b)[..] {
        [] => false,
        [spot] => !a.contains(spot) && !b.contains(spot),
        _ => true,
    }
}

#[test]
fn pairs_agree_with_brute_force() {
    for_all(40, 0..20, |segments| {
        let expected = brute::pairs(segments);
        assert_eq!(pairs_both_ways(segments), expected);
        assert_eq!(any_meet(segments).unwrap(), !expected.is_empty());
    });
}

#[test]
fn crowds_agree_with_the_test_of_every_pair() {
    for_all(1, 100..400, |segments| {
        let all = (0..segments.len()).flat_map(|i| (i + 1..segments.len()).map(move |j| [i, j]));
        let expected: Vec<_> = all.filter(|&[i, j]| meet(segments[i], segments[j]).unwrap()).collect();
        assert_eq!(pairs_both_ways(segments), expected);
    });
}

/// The paper's Figure 3. A sweep that swaps the first two segments too early puts the third, which starts between them,
/// on the wrong side of one, and never sees it cross the fourth, far away.
#[test]
fn an_end_just_before_a_crossing_hides_no_later_crossing() {
    let (a, b): (Segment, Segment) = ([[-5.0, -5.0], [11.0, 11.0]], [[-5.0, 11.0], [11.0, -24.0]]);
    // They cross at x = 1/51, and the usual formula gives about 20 ulps less.
    let computed_x: f64 = -5.0 + 16.0 * (16.0 / 51.0);
    let mut between = 0;
    for x in std::iter::successors(Some(computed_x), |x| Some(x.next_up())).take(30) {
        let start = [x, x.next_up()];
        let segments = [a, b, [start, [1e6, 2.0]], [[3.0, 2.5], [1e6, 0.0]]];
        let pairs = pairs_both_ways(&segments);
        assert!(pairs == brute::pairs(&segments) && pairs.contains(&[2, 3]));
        between += usize::from(x > computed_x && side(a, start).unwrap().is_gt() && side(b, start).unwrap().is_lt());
    }
    assert!(between > 10, "the third must start in the wedge, though after the computed crossing");
}

#[test]
fn every_kind_of_contact_counts_once() {
    let segments = [
        [[0.0, 0.0], [0.0, 4.0]],
        [[0.0, 4.0], [0.0, 0.0]],
        [[-0.0, 1.0], [0.0, 6.0]],
        [[0.0, 5.0], [0.0, 5.0]],
        [[0.0, 5.0], [0.0, 5.0]],
        [[0.0, 6.0], [3.0, 6.0]],
        [[5e-324, 0.0], [1e100, 0.0]],
    ];
    assert_eq!(pairs_both_ways(&segments), [[0, 1], [0, 2], [1, 2], [2, 3], [2, 4], [2, 5], [3, 4]]);
}

/// All pairs would be more than a billion.
#[test]
fn the_caller_can_stop_the_sweep() {
    let (segments, mut calls) = (pencil(50_000), 0);
    let flow = for_each_crossing(&segments, |_, _| {
        calls += 1;
        if calls == 10 { Break("enough") } else { Continue(()) }
    });
    assert_eq!((flow.unwrap(), calls), (Break("enough"), 10));
    assert!(any_meet(&segments).unwrap());
}

#[test]
fn too_long_a_list_is_refused() {
    let error = crossings(&[[[1.0, 1.0]; 2]; 4500]).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::LimitExceeded { what: "crossings", .. }));
}

#[test]
fn red_blue_pairs_agree_with_brute_force() {
    for_all(25, 0..30, |segments| {
        let mut sets: [Vec<Segment>; 2] = Default::default();
        for (i, segment) in segments.iter().enumerate() {
            let fits = |&colour: &usize| !sets[colour].iter().any(|other| clash(segment, other));
            if let Some(colour) = [i % 2, 1 - i % 2].into_iter().find(fits) {
                sets[colour].push(*segment);
            }
        }
        let reds = sets[0].len();
        let mixed = brute::pairs(&sets.concat()).into_iter().filter(|&[i, j]| i < reds && j >= reds);
        assert_eq!(red_blue(&sets[0], &sets[1]).unwrap(), mixed.map(|[i, j]| [i, j - reds]).collect::<Vec<_>>());
    });
}

#[test]
fn a_colour_is_refused_just_when_it_crosses_itself() {
    for_all(60, 2..7, |segments| {
        let (red, blue) = segments.split_at(1);
        match red_blue(red, blue) {
            Ok(_) => assert!((0..blue.len()).all(|i| (0..i).all(|j| !clash(&blue[i], &blue[j])))),
            Err(error) => {
                let message = error.to_string();
                let other: usize = message.rsplit(' ').find_map(|word| word.parse().ok()).unwrap();
                assert!(error.shape() == Some(1) && clash(&blue[error.curve().unwrap()], &blue[other]), "{message}");
            }
        }
    });
    let parted_by_a_third = [[[0.0, 0.0], [2.0, 2.0]], [[-1.0, 1.0], [1.0, 1.0]], [[0.0, 2.0], [2.0, 0.0]]];
    let error = red_blue(&parted_by_a_third, &[]).unwrap_err();
    assert_eq!(error.to_string(), "shape 0, curve 0: crosses segment 2 of the same colour");
}

/// The spokes alone make more than a billion pairs.
#[test]
fn pairs_of_one_colour_cost_nothing() {
    let spokes: Vec<Segment> = (0..50_000).map(|i| [[0.0, 0.0], [1.0, f64::from(i)]]).collect();
    assert_eq!(red_blue(&spokes, &[[[0.5, -1.0], [0.5, 1.0]]]).unwrap(), [[0, 0], [1, 0], [2, 0]]);
}

#[test]
fn bad_coordinates_are_refused_with_their_segment() {
    for value in [f64::NAN, f64::NEG_INFINITY, 1e100_f64.next_up()] {
        let segments = [[[0.0, 0.0], [1.0, 1.0]], [[0.0, 0.0], [1.0, value]]];
        let errors = [
            crossings(&segments).unwrap_err(),
            any_meet(&segments).unwrap_err(),
            red_blue(&segments[..1], &segments).unwrap_err(),
            Arrangement::new(&segments).unwrap_err(),
        ];
        for error in errors {
            assert_eq!(error.curve(), Some(1));
            assert_eq!(matches!(error.kind(), ErrorKind::OutOfRange { .. }), value.is_finite());
            assert_eq!(matches!(error.kind(), ErrorKind::NotFinite { .. }), !value.is_finite());
        }
    }
}
