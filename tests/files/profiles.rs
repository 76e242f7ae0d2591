//! Chaining, gaps and nesting.

use crate::dxf::{file, read};
use crate::{assert_area, kinds, region, warnings};
use curvesweep::io::{Drawing, ReadOptions, dxf};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::f64::consts::PI;

fn lines(points: &[[f64; 2]]) -> String {
    let line =
        |ends: &[[f64; 2]]| format!("0 LINE 10 {} 20 {} 11 {} 21 {} ", ends[0][0], ends[0][1], ends[1][0], ends[1][1]);
    points.windows(2).map(line).collect()
}

fn corners(x: f64, y: f64, side: f64) -> [[f64; 2]; 5] {
    [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]
}

fn square(x: f64, y: f64, side: f64) -> String {
    lines(&corners(x, y, side))
}

fn circle(x: f64, y: f64, radius: f64) -> String {
    format!("0 CIRCLE 10 {x} 20 {y} 40 {radius} ")
}

fn closing(entities: &str, gap: f64) -> Drawing {
    dxf::read(file(&[("ENTITIES", entities)]), &ReadOptions::new().close_gaps(gap)).unwrap()
}

#[test]
fn only_a_profile_wholly_inside_another_is_its_hole() {
    let plate = square(0.0, 0.0, 10.0);
    for (others, area) in [
        (square(2.0, 2.0, 6.0) + &circle(5.0, 5.0, 2.0) + &circle(5.0, 5.0, 1.0), 64.0 + 3.0 * PI),
        (circle(5.0, 5.0, 5.0), 100.0 - 25.0 * PI),
        (circle(10.0, 5.0, 2.0), 100.0 + 2.0 * PI),
        (square(2.0, 2.0, 2.0) + &square(3.0, 3.0, 2.0), 93.0),
        (circle(5.0, 5.0, 1.0).repeat(2) + "0 LWPOLYLINE 70 1 10 0 20 0 10 0 20 10 10 10 20 10 10 10 20 0", 100.0 - PI),
        (square(5.0, 5.0, 10.0) + &circle(7.0, 7.0, 1.0), 175.0 - PI),
    ] {
        assert_area(&read(&(plate.clone() + &others)), area);
    }
    let bend = lines(&[[0.0, 0.0], [9.0, 0.0], [9.0, 2.0], [2.0, 2.0], [2.0, 9.0], [0.0, 9.0], [0.0, 0.0]]);
    assert_area(&read(&(bend + &circle(6.0, 6.0, 1.0))), 32.0 + PI);
}

#[test]
fn doubles_overlaps_and_branches_leave_the_outline() {
    let plate = square(0.0, 0.0, 4.0);
    let sides = lines(&[[4.0, 0.0], [4.0, 4.0], [0.0, 4.0], [0.0, 0.0]]);
    for (entities, area, loose) in [
        (plate.clone() + &lines(&[[4.0, 0.0], [0.0, 0.0]]), 16.0, 0),
        (lines(&[[0.0, 0.0], [3.0, 0.0]]) + &lines(&[[1.0, 0.0], [4.0, 0.0]]) + &sides, 16.0, 0),
        (lines(&[[-1.0, 0.0], [5.0, 0.0]]) + &sides, 16.0, 2),
        (plate.clone() + &lines(&[[0.0, 0.0], [4.0, 4.0]]), 16.0, 1),
        (plate.clone() + &lines(&[[0.0, 0.0], [4.0, 4.0]]) + &lines(&[[4.0, 0.0], [0.0, 4.0]]), 16.0, 2),
        (plate.clone() + &square(4.0, 0.0, 4.0), 32.0, 1),
        (plate.clone() + &square(4.0, 4.0, 1.0), 17.0, 0),
        (plate.clone() + &lines(&[[0.0, 0.0], [1.0, 1.0]]) + &square(1.0, 1.0, 1.0), 15.0, 1),
        (plate.clone() + &lines(&[[2.0, -1.0], [2.0, 5.0]]), 16.0, 1),
    ] {
        let drawing = read(&entities);
        assert_eq!((region(&drawing).area(), drawing.edges().len()), (area, loose), "{entities}");
    }
}

#[test]
fn ends_written_with_six_decimals_meet() {
    let tip = [8.660254, 5.0];
    let drawing = read(&(lines(&[tip, [0.0, 0.0], [10.0, 0.0]]) + "0 ARC 10 0 20 0 40 10 50 0 51 30"));
    assert!((region(&drawing).area() - 100.0 * PI / 12.0).abs() < 1e-6);
    assert_eq!((&*kinds(drawing.curves()), &*warnings(&drawing)), ("ALL", ""));
}

#[test]
fn a_gap_is_reported_and_closes_on_request() {
    let broken = lines(&[[0.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0], [0.0, 0.25]]) + &circle(5.0, 5.0, 1.0);
    let message = read(&broken).check_closed().unwrap_err().to_string();
    assert_eq!(message, "a profile does not close: it has a gap of 0.25 between (0, 0) and (0, 0.25)");
    assert!(closing(&broken, 0.2).check_closed().is_err());
    assert_area(&closing(&broken, 0.25), 100.0 - PI);
    assert_eq!(kinds(closing(&broken, 50.0).curves()), "ALLLL");
    let overshot = lines(&[[-0.1, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0], [0.0, -0.1]]);
    assert_area(&closing(&overshot, 0.2), 100.0);
    assert_eq!(kinds(closing("0 ARC 10 0 20 0 40 1 50 0 51 359", 0.1).curves()), "AL");
}

#[test]
fn stray_lines_are_no_broken_profile() {
    let strays = lines(&[[1.0, 1.0], [9.0, 1.0]]) + &lines(&[[1.0, 1.1], [9.0, 1.1]]);
    assert_area(&read(&(square(0.0, 0.0, 10.0) + &strays)), 100.0);
    assert!(read(&strays).check_closed().unwrap_err().to_string().contains("no closed profile"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Default::default() })]

    #[test]
    fn order_direction_and_doubles_do_not_count(picks in prop::collection::vec((any::<u8>(), 0..3_usize), 16)) {
        let rings = [corners(0.0, 0.0, 9.0), corners(1.0, 1.0, 5.0), corners(2.0, 2.0, 1.0), corners(6.0, 6.0, 2.0)];
        let mut sides: Vec<_> = picks.into_iter().zip(rings.iter().flat_map(|ring| ring.windows(2))).collect();
        sides.sort_by_key(|((rank, _), _)| *rank);
        let drawn = |((_, way), side): ((u8, usize), &[[f64; 2]])| {
            [lines(side), lines(&[side[1], side[0]]), lines(&[side[0], side[1], side[0]])][way].clone()
        };
        prop_assert_eq!(region(&read(&sides.into_iter().map(drawn).collect::<String>())).area(), 53.0);
    }
}
