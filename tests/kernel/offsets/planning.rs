//! Configuration spaces and paths through them.

use super::{assert_area, less, scattered};
use crate::properties::check_cases;
use crate::support::{assert_sound, counts, disc, line, motion, rectangle};
use curvesweep::planning::ConfigurationSpace;
use curvesweep::{Cap, Join, Location, Options, Point, Shape, stroke};
use proptest::prelude::*;
use std::f64::consts::{FRAC_PI_2, PI};

fn room() -> Shape {
    rectangle([0.0, 0.0], [10.0, 6.0])
}

/// A wall across the room, with a door of this width.
fn wall(door: f64) -> Shape {
    less(rectangle([4.0, -1.0], [6.0, 7.0]), rectangle([3.0, 2.0], [7.0, 2.0 + door]))
}

/// No stretch of the path leaves the free space, and at points along it the robot itself overlaps nothing.
#[track_caller]
fn assert_clear(space: &ConfigurationSpace, [robot, obstacles]: [&Shape; 2], path: &[Point]) {
    let legs: Vec<_> = path.windows(2).map(|leg| line(leg[0], leg[1])).collect();
    let trail = stroke([legs], 1e-6, Join::Round, Cap::Round, &Options::new()).unwrap();
    assert!(trail.difference(space.free().offset(1e-6).unwrap()).unwrap().is_empty(), "{path:?} leaves the free space");
    for (i, leg) in path.windows(2).enumerate() {
        let placed = robot.transformed(motion(space.angle(), leg[0].lerp(&leg[1], scattered(i)).into())).unwrap();
        assert!(placed.intersection(obstacles).unwrap().is_empty() && placed.difference(room()).unwrap().is_empty());
    }
}

#[test]
fn the_three_regions_of_a_robot_off_its_origin() {
    let (robot, block) = (rectangle([1.0, 0.0], [2.0, 1.0]), rectangle([4.0, 2.0], [5.0, 3.0]));
    let space = ConfigurationSpace::new(robot, block, room(), &Options::new()).unwrap();
    assert_eq!(space.no_fit().bounds(), rectangle([2.0, 1.0], [4.0, 3.0]).bounds());
    assert_eq!(space.inner_fit().bounds(), rectangle([-1.0, 0.0], [8.0, 5.0]).bounds());
    assert_eq!(counts(space.free()), [1, 1, 8]);
    assert_area(space.free(), 41.0);
    assert!(space.is_free([-0.5, 0.5]) && !space.is_free([3.0, 2.0]) && !space.is_free([f64::NAN, 0.0]));
    assert_eq!(space.path([0.0, 1.0], [3.0, 2.0]), None);
    assert_eq!(space.path([0.0, 1.0], [0.0, 1.0]), Some(vec![[0.0, 1.0].into()]));
}

#[test]
fn a_passage_of_no_width_is_closed() {
    for robot in
        [disc([0.0, 0.0], 1.0), rectangle([-1.0, -1.0], [1.0, 1.0]), Shape::ellipse([0.0; 2], [1.2, 1.0], 0.0).unwrap()]
    {
        for (door, is_open) in [(1.9, false), (2.0, false), (2.000_001, true)] {
            let space = ConfigurationSpace::new(&robot, wall(door), room(), &Options::new()).unwrap();
            assert_sound(space.free());
            assert_eq!(space.connects([1.5, 4.5], [8.5, 1.5]), is_open);
            assert_eq!(space.path([1.5, 4.5], [8.5, 1.5]).is_some(), is_open);
            space.path([1.5, 4.5], [8.5, 1.5]).inspect(|path| assert_clear(&space, [&robot, &wall(door)], path));
        }
    }
    let posts = disc([5.0, 0.0], 2.0).union(disc([5.0, 6.0], 2.0)).unwrap();
    let pinched = ConfigurationSpace::new(disc([0.0, 0.0], 1.0), posts, room(), &Options::new()).unwrap();
    assert!(!pinched.connects([1.5, 3.0], [8.5, 3.0]) && pinched.is_free([1.5, 3.0]) && pinched.is_free([8.5, 3.0]));
}

#[test]
fn the_angle_decides() {
    let robot = Shape::ellipse([0.0, 0.0], [1.5, 0.4], 0.0).unwrap();
    let spaces = ConfigurationSpace::at_angles(&robot, wall(1.0), room(), &[0.0, FRAC_PI_2, PI], &Options::new());
    let open: Vec<bool> = spaces.unwrap().iter().map(|space| space.connects([2.0, 4.0], [8.0, 4.0])).collect();
    assert_eq!(open, [true, false, true]);
}

#[test]
fn paths_among_random_obstacles_are_clear() {
    let obstacle = (0..3, [0..21, 0..13], 1..5, 0..4).prop_map(|(kind, at, size, turn)| {
        let size = f64::from(size) / 4.0;
        let shape = match kind {
            0 => rectangle([-size, -0.25], [size, 0.25]),
            1 => disc([0.0, 0.0], size),
            _ => less(Shape::ellipse([0.0, 0.0], [2.0 * size, size], 0.0).unwrap(), disc([0.0, size], size)),
        };
        shape.transformed(motion(f64::from(turn / 2 * turn), at.map(|c| f64::from(c) / 2.0))).unwrap()
    });
    let robots =
        [disc([0.0, 0.0], 0.25), rectangle([0.0, 0.0], [0.5, 0.25]), less(disc([0.0; 2], 0.4), disc([0.3, 0.0], 0.3))];
    check_cases((prop::collection::vec(obstacle, 1..16), prop::sample::select(robots.to_vec())), 3, |(all, robot)| {
        let obstacles = curvesweep::boolean(curvesweep::Operation::Union, &all, &Options::new()).unwrap();
        let space = ConfigurationSpace::new(&robot, &obstacles, room(), &Options::new()).unwrap();
        assert_sound(space.free());
        let spot = |i: usize| Point::new(10.0 * scattered(i), 6.0 * scattered(i * i + 9));
        for (from, to) in (0..6).map(|i| (spot(2 * i), spot(2 * i + 1))) {
            assert_eq!(space.is_free(from), space.free().classify(from) == Location::Inside);
            let path = space.path(from, to);
            assert_eq!(
                path.as_ref().map(|path| (path[0], path[path.len() - 1])),
                space.connects(from, to).then_some((from, to))
            );
            path.inspect(|path| assert_clear(&space, [&robot, obstacles.as_shape()], path));
        }
    });
}
