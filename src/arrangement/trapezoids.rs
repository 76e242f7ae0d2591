//! Builds the trapezoidal map by replaying the sweep. No point is compared with an edge again.
//!
//! Vertices with one x are taken from the bottom up, and a cell that starts at that x is never closed at it: it just
//! grows upwards. So no cell is without width, and vertical edges are no more than gaps in the walls.

use super::CellId;
use super::lists::Lists;
use super::locator::Locator;
use super::subdivision::MonotoneSubdivision;
use crate::budget::Budget;
use crate::error::Result;
use crate::math::Point;
use crate::noding::sweep::{EdgeId, VertexId};

pub(super) struct Map {
    /// In the order of their left sides.
    pub cells: Vec<Trapezoid>,
    pub passages: Vec<Passage>,
    /// For each cell, its passages: those on the left from the bottom up, then those on the right.
    pub passages_of: Lists<u32>,
    pub locator: Locator,
}

#[derive(Clone, Copy)]
pub(super) struct Trapezoid {
    pub left: f64,
    pub right: f64,
    /// `NONE` where it is open.
    pub floor: EdgeId,
    pub ceiling: EdgeId,
}

/// A wall, with the cells left and right of it.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub cells: [CellId; 2],
    pub heights: [f64; 2],
}

impl Map {
    pub fn new(subdivision: &MonotoneSubdivision, budget: &mut Budget) -> Result<Self> {
        let count = subdivision.borders.len();
        let mut replay = Replay {
            subdivision,
            cells: Vec::with_capacity(2 * count + 1),
            passages: Vec::with_capacity(2 * subdivision.points.len()),
            beside: vec![[0; 2]; count],
            lowest: 0,
            rising: None,
        };
        replay.open(f64::NEG_INFINITY, EdgeId::NONE, EdgeId::NONE);
        for vertex in VertexId::all(subdivision.points.len()) {
            budget.step()?;
            replay.visit(vertex);
        }
        replay.reach_ceiling();
        let Replay { cells, passages, .. } = replay;
        let numbered = passages.iter().zip(0..);
        let keyed = numbered.flat_map(|(passage, number)| passage.cells.map(|cell| (cell.index(), number)));
        let (passages_of, locator) = (Lists::grouped(cells.len(), keyed), Locator::new(subdivision, &cells, budget)?);
        Ok(Self { cells, passages, passages_of, locator })
    }
}

struct Replay<'a> {
    subdivision: &'a MonotoneSubdivision,
    cells: Vec<Trapezoid>,
    passages: Vec<Passage>,
    /// For each border on the sweep line, the cells below and above it.
    beside: Vec<[usize; 2]>,
    /// The cell below all borders.
    lowest: usize,
    /// The wall that rises from the last vertex, with the cells left and right of it. Its top is not yet known.
    rising: Option<(Point, [usize; 2])>,
}

impl Replay<'_> {
    fn visit(&mut self, vertex: VertexId) {
        let MonotoneSubdivision { points, borders, stars, below, .. } = self.subdivision;
        let (point, around) = (points[vertex], stars.around(vertex));
        let (all_leaving, all_arriving) = around.split_at(stars.leaving(vertex).len());
        let is_slanted = |id: &EdgeId| !borders[*id].is_vertical();
        let (leaving, mut arriving) =
            (all_leaving.iter().copied().filter(is_slanted), all_arriving.iter().copied().filter(is_slanted));
        let stands_on_edge = !all_arriving.iter().all(is_slanted);
        let lower = match (arriving.clone().next_back(), self.rising, all_leaving.first()) {
            (Some(lowest), ..) => self.beside[lowest][0],
            (None, Some((_, [_, right])), _) if stands_on_edge => right,
            (None, _, Some(&first)) => below[first].some().map_or(self.lowest, |floor| self.beside[floor][1]),
            (None, _, None) => return,
        };
        let Trapezoid { floor, ceiling, .. } = self.cells[lower];
        let (bottom, [mut left, mut right]) = match self.rising {
            Some((foot, cells)) if foot.x == point.x && cells[1] == lower => (foot.y, cells),
            _ => {
                self.reach_ceiling();
                self.cells[lower].right = point.x;
                let bottom = floor.some().map_or(f64::NEG_INFINITY, |floor| self.subdivision.height(floor, point.x));
                (bottom, [lower, self.open(point.x, floor, ceiling)])
            }
        };
        if !stands_on_edge {
            self.wall([left, right], [bottom, point.y]);
        }
        arriving.clone().for_each(|id| self.cells[self.beside[id][1]].right = point.x);
        let mut ceiling = ceiling;
        if let Some(highest) = arriving.next() {
            left = self.beside[highest][1];
            ceiling = self.cells[left].ceiling;
        }
        for id in leaving {
            self.roof(right, id);
            right = self.open(point.x, id, ceiling);
        }
        self.roof(right, ceiling);
        self.rising = Some((point, [left, right]));
    }

    fn open(&mut self, left: f64, floor: EdgeId, ceiling: EdgeId) -> usize {
        *floor.some().map_or(&mut self.lowest, |floor| &mut self.beside[floor][1]) = self.cells.len();
        self.cells.push(Trapezoid { left, right: f64::INFINITY, floor, ceiling });
        self.cells.len() - 1
    }

    fn roof(&mut self, cell: usize, ceiling: EdgeId) {
        self.cells[cell].ceiling = ceiling;
        if let Some(ceiling) = ceiling.some() {
            self.beside[ceiling][0] = cell;
        }
    }

    fn reach_ceiling(&mut self) {
        if let Some((foot, cells)) = self.rising.take() {
            let ceiling = self.cells[cells[1]].ceiling.some();
            self.wall(
                cells,
                [foot.y, ceiling.map_or(f64::INFINITY, |ceiling| self.subdivision.height(ceiling, foot.x))],
            );
        }
    }

    fn wall(&mut self, cells: [usize; 2], heights: [f64; 2]) {
        if heights[0] < heights[1] {
            self.passages.push(Passage { cells: cells.map(CellId::from_index), heights });
        }
    }
}
