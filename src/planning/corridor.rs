//! A polyline between two points of one face of a trapezoidal map.
//!
//! A search finds a corridor of cells. The polyline passes through the middles of the walls between them, bends where a
//! curved floor or ceiling is in its way, and is then straightened. Each of its lines stays within the cells that it passes.

use crate::arrangement::{Cell, CellId};
use crate::math::solve::minimize;
use crate::math::tolerance::PATH_SLACK;
use crate::math::{Point, distance, lerp};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A line keeps this fraction of the clearance that its ends have. More bends the path more often; less lets it graze.
const MARGIN: f64 = 0.25;
/// The most cells that one short cut passes, which keeps the work linear.
const LOOK_AHEAD: usize = 64;

/// A point of the path, with its vertical clearance, and the cell through which it is reached.
#[derive(Clone, Copy)]
struct Waypoint<'a> {
    point: Point,
    clearance: f64,
    cell: Cell<'a>,
}

impl<'a> Waypoint<'a> {
    fn at(cell: Cell<'a>, point: Point) -> Self {
        Self { point, clearance: (point.y - cell.floor(point.x)).min(cell.ceiling(point.x) - point.y), cell }
    }

    fn amid(cell: Cell<'a>, x: f64) -> Self {
        Self::at(cell, Point::new(x, cell.floor(x).midpoint(cell.ceiling(x))))
    }
}

/// The corners of a polyline between two points, which lie in these cells. Nothing if no corridor joins them.
pub(super) fn polyline(cells: [Cell; 2], ends: [Point; 2], tolerance: f64) -> Option<Vec<Point>> {
    let slack = PATH_SLACK * tolerance;
    let mut waypoints = vec![Waypoint::at(cells[0], ends[0])];
    for next in walls_between(cells, ends)?.into_iter().chain([Waypoint::at(cells[1], ends[1])]) {
        let (last, cell) = (waypoints[waypoints.len() - 1], next.cell);
        // Two walls on one side of a cell have the corner of an obstacle between them, which the path must go round.
        if last.point.x == next.point.x && [cell.left(), cell.right()].contains(&next.point.x) {
            join(Waypoint::amid(cell, cell.left().midpoint(cell.right())), slack, &mut waypoints);
        }
        join(next, slack, &mut waypoints);
    }
    let (mut corners, mut from) = (vec![ends[0]], 0);
    while from + 1 < waypoints.len() {
        let ahead = &waypoints[from..waypoints.len().min(from + LOOK_AHEAD)];
        from += (2..ahead.len()).rfind(|&to| is_short_cut(&ahead[..=to])).unwrap_or(1);
        corners.push(waypoints[from].point);
    }
    corners.dedup();
    Some(corners)
}

/// The middles of the walls on a short way from one cell to another, by the A* search.
fn walls_between<'a>([first, last]: [Cell<'a>; 2], ends: [Point; 2]) -> Option<Vec<Waypoint<'a>>> {
    let mut entries = FxHashMap::<CellId, (f64, Cell, Option<Waypoint>)>::from_iter([(first.id(), (0.0, first, None))]);
    let (mut done, mut open) = (rustc_hash::FxHashSet::default(), BinaryHeap::from([Reverse((0, first.id().index()))]));
    while let Some(id) = open.pop().map(|next| CellId::from_index(next.0.1)).filter(|&id| id != last.id()) {
        let (length, cell, entry) = entries[&id];
        if !done.insert(id) {
            continue;
        }
        for wall in cell.walls().filter(|wall| !done.contains(&wall.neighbour.id())) {
            let point = Point::new(wall.x, wall.bottom.midpoint(wall.top));
            let length = length + distance(entry.map_or(ends[0], |waypoint| waypoint.point), point);
            if entries.get(&wall.neighbour.id()).is_none_or(|known| length < known.0) {
                entries.insert(
                    wall.neighbour.id(),
                    (length, wall.neighbour, Some(Waypoint { point, clearance: wall.top - point.y, cell })),
                );
                // The bits of numbers that are not negative are in the order of those numbers.
                open.push(Reverse(((length + distance(point, ends[1])).to_bits(), wall.neighbour.id().index())));
            }
        }
    }
    let back = std::iter::successors(entries.get(&last.id())?.2, |waypoint| entries[&waypoint.cell.id()].2);
    Some(back.collect::<Vec<_>>().into_iter().rev().collect())
}

/// Extends the path from the last waypoint to `goal`, by way of the middle of its cell where a straight line would not do.
fn join<'a>(goal: Waypoint<'a>, slack: f64, waypoints: &mut Vec<Waypoint<'a>>) {
    let mut open = vec![goal];
    while let Some(&next) = open.last() {
        let last = waypoints[waypoints.len() - 1];
        let (x, is_wide) = (last.point.x.midpoint(next.point.x), (next.point.x - last.point.x).abs() > slack);
        let middle = Waypoint::amid(goal.cell, x);
        let margin = MARGIN * last.clearance.min(next.clearance).min(middle.clearance) - slack;
        if is_wide && clearance_along(goal.cell, [last.point, next.point], [last.point.x, next.point.x]) < margin {
            open.push(middle);
        } else {
            waypoints.extend(open.pop());
        }
    }
}

/// Whether one line can replace the path through these waypoints, which must run one way in x.
fn is_short_cut(waypoints: &[Waypoint]) -> bool {
    let ends = [waypoints[0].point, waypoints[waypoints.len() - 1].point];
    let margin = MARGIN * waypoints.iter().map(|waypoint| waypoint.clearance).fold(f64::INFINITY, f64::min);
    let steps = || waypoints.windows(2).map(|pair| (pair[1].cell, [pair[0].point.x, pair[1].point.x]));
    steps().all(|(_, [from, to])| (to - from) * (ends[1].x - ends[0].x) > 0.0)
        && steps().all(|(cell, range)| clearance_along(cell, ends, range) >= margin)
}

/// The least height between a line and a cell's floor or ceiling, over a range of x. Each bends one way, so the height
/// over it is least at an end or at its only minimum.
fn clearance_along(cell: Cell, [from, to]: [Point; 2], range: [f64; 2]) -> f64 {
    let line = |x: f64| lerp(from.y, to.y, (x - from.x) / (to.x - from.x));
    let smallest = |clearance: &dyn Fn(f64) -> f64| {
        minimize(clearance, range[0], range[1]).1.min(clearance(range[0])).min(clearance(range[1]))
    };
    smallest(&|x| line(x) - cell.floor(x)).min(smallest(&|x| cell.ceiling(x) - line(x)))
}
