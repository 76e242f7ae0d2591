//! Crossings, touches and overlaps.

use super::circle;
use crate::support::{arcs, bezier, line, polar};
use approx::assert_abs_diff_eq;
use curvesweep::arrangement::{Contact, ContactKind, contacts};
use curvesweep::{Curve, Options};
use std::f64::consts::{PI, TAU};

/// Each contact's parameters lead to its points.
#[track_caller]
pub fn assert_on_curves(found: &[Contact], curves: &[Curve], slack: f64) {
    for contact in found {
        let mut spots = vec![(contact.point, contact.parameters)];
        if let ContactKind::Overlap { end, end_parameters, .. } = contact.kind {
            spots.push((end, end_parameters));
        }
        for ((point, parameters), i) in spots.into_iter().flat_map(|spot| [(spot, 0), (spot, 1)]) {
            // A parameter is only good to its own rounding.
            let [here, early, late] = [0.0, -4.0, 4.0]
                .map(|ulps| curves[contact.curves[i]].point_at(parameters[i] * (1.0 + ulps * f64::EPSILON)));
            assert!((here - point).norm() <= slack + (late - early).norm(), "{contact:?} misses {here}");
        }
    }
}

/// A letter for each contact.
#[track_caller]
fn kinds(curves: &[Curve]) -> String {
    let found = contacts(curves, &Options::new()).unwrap();
    assert_on_curves(&found, curves, 1e-8);
    let letter = |contact: &Contact| match contact.kind {
        ContactKind::Crossing => 'x',
        ContactKind::Touch => 't',
        _ => 'o',
    };
    found.iter().map(letter).collect()
}

#[test]
fn crossings_and_touches() {
    let axis = || line([-2.0, 0.0], [2.0, 0.0]);
    assert_eq!(kinds(&[axis(), circle([0.0, 0.0], 1.0, 0.0)]), "xx");
    assert_eq!(kinds(&[axis(), line([0.0, 0.0], [0.0, 1.0]), line([2.0, 0.0], [3.0, 0.0])]), "tt");
    let cube = bezier([[-1.0, -1.0], [-1.0 / 3.0, 1.0], [1.0 / 3.0, -1.0], [1.0, 1.0]]);
    assert_eq!(kinds(&[axis(), cube]), "x");
    assert_eq!(kinds(&[bezier([[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]])]), "x");
    assert_eq!(kinds(&[bezier([[0.0, 0.0], [2.0, 2.0], [0.0, 2.0], [2.0, 0.0]])]), "");
    let spokes: Vec<_> = (0..12).map(f64::from).map(|i| line(polar(1.0, i), polar(-1.0, i))).collect();
    assert_eq!(kinds(&spokes), "x".repeat(66));
}

#[test]
fn a_tangency_is_one_touch_at_any_angle_and_for_every_copy() {
    for angle in [0.0, 1e-9, 1e-6, -2e-5, 0.4] {
        let [left, right] = [-1.0, 2.0].map(|radius: f64| circle(polar(radius, angle), radius.abs(), 2.0));
        assert_eq!(kinds(&[left.clone(), right.clone()]), "t", "at {angle}");
        assert_eq!(kinds(&[left.clone(), right.clone(), left, right]), "tottot", "at {angle}");
        // A joint of one circle lies in the horn.
        let mut curves = arcs(polar(2.0, angle).into(), 2.0, 2, PI + angle + 1e-5);
        curves.push(circle(polar(-1.0, angle), 1.0, 2.0));
        assert_eq!(kinds(&curves), "ttt", "at {angle}");
    }
}

#[test]
fn overlaps_have_both_ranges() {
    let wave = bezier([[0.0, 0.0], [1.0, 3.0], [2.0, -3.0], [3.0, 0.0]]);
    let curves = [wave.trimmed(0.0, 0.8).unwrap(), wave.trimmed(1.0, 0.2).unwrap(), line([1.4, -2.0], [1.4, 2.0])];
    assert_eq!(kinds(&curves), "oxx");
    let overlap = contacts(&curves, &Options::new()).unwrap()[0];
    let ContactKind::Overlap { end_parameters, .. } = overlap.kind else { panic!("{overlap:?}") };
    assert_abs_diff_eq!(
        &[overlap.parameters, end_parameters].concat()[..],
        &[0.25, 1.0, 1.0, 0.25][..],
        epsilon = 1e-9
    );
    let across_the_start = Curve::arc_about([0.0, 0.0], polar(1.0, TAU - 1.0), PI).unwrap();
    assert_eq!(kinds(&[circle([0.0, 0.0], 1.0, 0.0), across_the_start]), "oo");
    assert_eq!(kinds(&[bezier([[0.0, 0.0], [4.0, 4.0], [1.0, 1.0]])]), "o");
}

#[test]
fn contacts_count_against_the_budget() {
    let copies = vec![line([0.0, 0.0], [1.0, 1.0]); 100];
    assert!(contacts(&copies, &Options::new().max_crossings(1000)).is_err());
}
