//! A way through the cells of a trapezoidal map, and a polyline along it.

use crate::arrangement::{Cell, CellId};
use crate::math::solve::minimize;
use crate::math::{Point, distance, lerp};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A line keeps this fraction of the room that its ends have.
const MARGIN: f64 = 0.25;
/// The most cells that one short cut passes, which keeps the work linear.
const LOOK_AHEAD: usize = 64;

/// A point of the way, with the room above and below it, and the cell through which it is reached.
#[derive(Clone, Copy)]
struct Stop<'a> {
    point: Point,
    room: f64,
    cell: Cell<'a>,
}

impl<'a> Stop<'a> {
    fn at(cell: Cell<'a>, point: Point) -> Self {
        Self { point, room: (point.y - cell.floor(point.x)).min(cell.ceiling(point.x) - point.y), cell }
    }

    fn amid(cell: Cell<'a>, x: f64) -> Self {
        Self::at(cell, Point::new(x, cell.floor(x).midpoint(cell.ceiling(x))))
    }
}

pub(super) fn polyline(cells: [Cell; 2], ends: [Point; 2], tolerance: f64) -> Option<Vec<Point>> {
    let mut stops = vec![Stop::at(cells[0], ends[0])];
    for next in walls_between(cells, ends)?.into_iter().chain([Stop::at(cells[1], ends[1])]) {
        let (last, cell) = (stops[stops.len() - 1], next.cell);
        // Between two walls on one side is a corner of an obstacle.
        if last.point.x == next.point.x && [cell.left(), cell.right()].contains(&next.point.x) {
            join(Stop::amid(cell, cell.left().midpoint(cell.right())), tolerance, &mut stops);
        }
        join(next, tolerance, &mut stops);
    }
    let (mut corners, mut from) = (vec![ends[0]], 0);
    while from + 1 < stops.len() {
        let ahead = &stops[from..stops.len().min(from + LOOK_AHEAD)];
        from += (2..ahead.len()).rfind(|&to| is_short_cut(&ahead[..=to])).unwrap_or(1);
        corners.push(stops[from].point);
    }
    corners.dedup();
    Some(corners)
}

/// The middles of the walls on a short way from one cell to another, by the A* search.
fn walls_between<'a>([first, last]: [Cell<'a>; 2], ends: [Point; 2]) -> Option<Vec<Stop<'a>>> {
    let mut entries = FxHashMap::<CellId, (f64, Cell, Option<Stop>)>::from_iter([(first.id(), (0.0, first, None))]);
    let (mut done, mut open) = (rustc_hash::FxHashSet::default(), BinaryHeap::from([Reverse((0, first.id().index()))]));
    while let Some(id) = open.pop().map(|next| CellId::from_index(next.0.1)).filter(|&id| id != last.id()) {
        let (length, cell, entry) = entries[&id];
        if !done.insert(id) {
            continue;
        }
        for wall in cell.walls().filter(|wall| !done.contains(&wall.neighbour.id())) {
            let point = Point::new(wall.x, wall.bottom.midpoint(wall.top));
            let length = length + distance(entry.map_or(ends[0], |stop| stop.point), point);
            if entries.get(&wall.neighbour.id()).is_none_or(|known| length < known.0) {
                entries.insert(
                    wall.neighbour.id(),
                    (length, wall.neighbour, Some(Stop { point, room: wall.top - point.y, cell })),
                );
                // The bits of numbers that are not negative are in the order of those numbers.
                open.push(Reverse(((length + distance(point, ends[1])).to_bits(), wall.neighbour.id().index())));
            }
        }
    }
    let back = std::iter::successors(entries.get(&last.id())?.2, |stop| entries[&stop.cell.id()].2);
    Some(back.collect::<Vec<_>>().into_iter().rev().collect())
}

/// Goes on from the last stop to `goal`, by way of the middle of its cell where a straight line would not do.
fn join<'a>(goal: Stop<'a>, tolerance: f64, stops: &mut Vec<Stop<'a>>) {
    let mut open = vec![goal];
    while let Some(&next) = open.last() {
        let last = stops[stops.len() - 1];
        let (x, is_wide) = (last.point.x.midpoint(next.point.x), (next.point.x - last.point.x).abs() > tolerance / 4.0);
        let middle = Stop::amid(goal.cell, x);
        let margin = MARGIN * last.room.min(next.room).min(middle.room) - tolerance / 4.0;
        if is_wide && room_along(goal.cell, [last.point, next.point], [last.point.x, next.point.x]) < margin {
            open.push(middle);
        } else {
            stops.extend(open.pop());
        }
    }
}

fn is_short_cut(stops: &[Stop]) -> bool {
    let ends = [stops[0].point, stops[stops.len() - 1].point];
    let margin = MARGIN * stops.iter().map(|stop| stop.room).fold(f64::INFINITY, f64::min);
    let legs = || stops.windows(2).map(|pair| (pair[1].cell, [pair[0].point.x, pair[1].point.x]));
    legs().all(|(_, [from, to])| (to - from) * (ends[1].x - ends[0].x) > 0.0)
        && legs().all(|(cell, range)| room_along(cell, ends, range) >= margin)
}

/// The least height between a line and a cell's floor or ceiling, over a range of x. Each bends one way, so the height
/// over it is least at an end or at its only minimum.
fn room_along(cell: Cell, [from, to]: [Point; 2], range: [f64; 2]) -> f64 {
    let line = |x: f64| lerp(from.y, to.y, (x - from.x) / (to.x - from.x));
    let smallest =
        |room: &dyn Fn(f64) -> f64| minimize(room, range[0], range[1]).1.min(room(range[0])).min(room(range[1]));
    smallest(&|x| line(x) - cell.floor(x)).min(smallest(&|x| cell.ceiling(x) - line(x)))
}
