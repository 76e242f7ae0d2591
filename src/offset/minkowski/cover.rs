//! The union of many parallelograms within a box, as a binary space partition that is built one parallelogram at a time.
//!
//! Each leaf is a convex cell. It is *covered* only if it lies within the parallelograms, up to rounding, or outside the
//! box. Two covered halves become one leaf again, so the partition is fine only along the edge of the union. If the
//! parallelograms come in random order, its depth is logarithmic.

use super::tree::{HalfPlane, Parallelogram};
use crate::math::{Bounds, Point, Vector, greater, lesser};
use std::ops::{ControlFlow, Range};

/// A cell with more corners is halved before it is cut again. Otherwise a round gap would gain a level for each side.
const MOST_CORNERS: usize = 8;
/// A cell at this depth stays open, which bounds the recursion. It costs culling, not correctness.
const DEEPEST: usize = 256;

enum Cell {
    Covered,
    /// With its corners in order.
    Open(Vec<Point>),
    /// The cell at this index is inside the half-plane, and the next one outside.
    Split(HalfPlane, usize),
}

pub(super) struct Cover {
    cells: Vec<Cell>,
    polygons: Polygons,
}

/// A stack of convex polygons, each a range of corners.
struct Polygons {
    corners: Vec<Point>,
    /// A corner this near to a line is on it.
    slack: f64,
}

impl Polygons {
    fn push(&mut self, corners: &[Point]) -> Range<usize> {
        self.corners.extend_from_slice(corners);
        self.corners.len() - corners.len()..self.corners.len()
    }

    /// Whether a polygon has a part inside a half-plane, and whether it has one outside. One of the two holds.
    #[inline]
    fn sides(&self, polygon: Range<usize>, line: &HalfPlane) -> [bool; 2] {
        let widen = |(low, high), excess| (lesser(low, excess), greater(high, excess));
        let excesses = self.corners[polygon].iter().map(|&corner| line.excess(corner));
        let (low, high) = excesses.fold((f64::INFINITY, f64::NEG_INFINITY), widen);
        [low < -self.slack || high <= self.slack, high > self.slack]
    }

    /// Pushes the part of a polygon inside a half-plane if `side` is 0, or outside if it is 1.
    fn clip(&mut self, polygon: Range<usize>, line: &HalfPlane, side: usize) -> Range<usize> {
        let (first, sign) = (self.corners.len(), if side == 0 { 1.0 } else { -1.0 });
        let measure = |corner: Point| (corner, line.excess(corner) * sign);
        let mut last = measure(self.corners[polygon.end - 1]);
        for index in polygon {
            let next = measure(self.corners[index]);
            if (last.1 < 0.0) != (next.1 < 0.0) {
                self.corners.push(last.0 + (next.0 - last.0) * (last.1 / (last.1 - next.1)));
            }
            // Pushing and taking back is quicker than a branch that cannot be predicted.
            self.corners.push(next.0);
            self.corners.truncate(self.corners.len() - usize::from(next.1 >= 0.0));
            last = next;
        }
        first..self.corners.len()
    }
}

impl Cover {
    /// A box with nothing in it. `slack` must exceed the rounding of a point in it.
    pub fn new(bounds: Bounds, slack: f64) -> Self {
        let (min, max, mut cells) = (bounds.min(), bounds.max(), Vec::new());
        for (normal, corner) in [(Vector::x(), min), (Vector::y(), min), (-Vector::x(), max), (-Vector::y(), max)] {
            let line = HalfPlane { normal, offset: normal.dot(&corner.coords) };
            cells.extend([Cell::Split(line, cells.len() + 1), Cell::Covered]);
        }
        cells.push(Cell::Open(vec![min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]));
        Self { cells, polygons: Polygons { corners: Vec::new(), slack } }
    }

    /// Gives `visit` the part of a convex polygon in each open cell, until it breaks.
    pub fn exposed_parts(
        &mut self,
        corners: &[Point],
        visit: &mut impl FnMut(&[Point]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.polygons.corners.clear();
        let polygon = self.polygons.push(corners);
        self.search(0, polygon, visit)
    }

    fn search(
        &mut self,
        mut cell: usize,
        mut polygon: Range<usize>,
        visit: &mut impl FnMut(&[Point]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        while let Cell::Split(line, inside) = self.cells[cell] {
            let sides = self.polygons.sides(polygon.clone(), &line);
            if sides == [true; 2] {
                if !self.is_covered(inside + 1) {
                    let outer = self.polygons.clip(polygon.clone(), &line, 1);
                    self.search(inside + 1, outer.clone(), visit)?;
                    self.polygons.corners.truncate(outer.start);
                }
                if !self.is_covered(inside) {
                    polygon = self.polygons.clip(polygon, &line, 0);
                }
            }
            cell = inside + usize::from(!sides[0]);
        }
        if self.is_covered(cell) { ControlFlow::Continue(()) } else { visit(&self.polygons.corners[polygon]) }
    }

    pub fn add(&mut self, parallelogram: &Parallelogram) {
        self.polygons.corners.clear();
        let polygon = self.polygons.push(&parallelogram.corners);
        self.add_part(0, polygon, &parallelogram.sides, 0);
    }

    /// Adds to a cell the `polygon` in which it overlaps the parallelogram with these sides.
    fn add_part(&mut self, cell: usize, polygon: Range<usize>, sides: &[HalfPlane; 4], depth: usize) {
        if let Cell::Open(corners) = &self.cells[cell] {
            match Bounds::of(corners.iter().copied()).filter(|_| corners.len() > MOST_CORNERS) {
                _ if depth >= DEEPEST => return,
                None => return self.carve(cell, sides),
                Some(bounds) => {
                    let normal = Vector::ith((bounds.max() - bounds.min()).imax(), 1.0);
                    let offset = normal.dot(&(bounds.min().coords + bounds.max().coords)) / 2.0;
                    self.split(cell, HalfPlane { normal, offset });
                }
            }
        }
        let Cell::Split(line, inside) = self.cells[cell] else { return };
        let (reached, height) = (self.polygons.sides(polygon.clone(), &line), self.polygons.corners.len());
        for side in 0..2 {
            if reached[side] && !self.is_covered(inside + side) {
                let part =
                    if reached[1 - side] { self.polygons.clip(polygon.clone(), &line, side) } else { polygon.clone() };
                self.add_part(inside + side, part, sides, depth + 1);
                self.polygons.corners.truncate(height);
            }
        }
        if self.is_covered(inside) && self.is_covered(inside + 1) {
            self.cells[cell] = Cell::Covered;
        }
    }

    /// Cuts off what an open cell has outside each side of a parallelogram, and covers the rest.
    fn carve(&mut self, mut cell: usize, sides: &[HalfPlane; 4]) {
        for &side in sides {
            let Some(inside) = self.split(cell, side) else { return };
            cell = inside;
        }
        self.cells[cell] = Cell::Covered;
    }

    /// Splits an open cell if a line crosses it. Gives the cell of its part inside the half-plane, if it has one.
    fn split(&mut self, cell: usize, line: HalfPlane) -> Option<usize> {
        let Cell::Open(corners) = &self.cells[cell] else { return None };
        let polygon = self.polygons.push(corners);
        let [has_inside, has_outside] = self.polygons.sides(polygon.clone(), &line);
        if !(has_inside && has_outside) {
            return has_inside.then_some(cell);
        }
        let inside = self.cells.len();
        for side in 0..2 {
            let part = self.polygons.clip(polygon.clone(), &line, side);
            self.cells.push(Cell::Open(self.polygons.corners[part].to_vec()));
        }
        self.cells[cell] = Cell::Split(line, inside);
        Some(inside)
    }

    #[inline]
    fn is_covered(&self, cell: usize) -> bool {
        matches!(self.cells[cell], Cell::Covered)
    }
}
