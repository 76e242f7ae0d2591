//! The trapezoidal map as a caller sees it, and point location.

use super::trapezoids::Trapezoid;
use super::views::view;
use super::{Arrangement, Face, HalfEdge};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::Point;
use crate::noding::sweep::EdgeId;
use crate::options::Options;

view!(
    /// A cell of the trapezoidal map: the part of a face between two values of x, a floor and a ceiling.
    ///
    /// The map comes from drawing a wall up and down to the next edge from each vertex, extreme and inflection, and
    /// from each joint within an edge. So a floor or a ceiling is monotone and bends one way only. It lies within the
    /// tolerance of its edge. No cell is without width, though one may be a single rounding wide.
    Cell, CellId
);

/// A vertical stretch of positive length where one can pass from a cell into its neighbour in the same face.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wall<'a> {
    /// The cell on the other side.
    pub neighbour: Cell<'a>,
    /// The cell's left or right side.
    pub x: f64,
    /// The y of its lower end, which may be −∞.
    pub bottom: f64,
    /// The y of its upper end, which may be ∞.
    pub top: f64,
}

/// The trapezoidal map is built when one of these is first called, in O(n log n) time.
impl Arrangement {
    /// Builds the trapezoidal map now, under the time limit and the observer of `options`, so that no later query has
    /// to. It does nothing if the map is there. After an error the arrangement is as it was.
    pub fn build_cells(&self, options: &Options) -> Result<()> {
        self.subdivision.build_map(&mut Budget::new(&options.limits))
    }

    /// The face under a point, in O(log n) time. A point within the tolerance of an edge gets the face on either side
    /// of it, and one that is not finite gets the unbounded face.
    pub fn face_at(&self, point: impl Into<Point>) -> Face<'_> {
        self.cell_at(point).map_or_else(|| self.unbounded_face(), Cell::face)
    }

    /// The cell that holds a point, unless that is not finite, in O(log n) time. A cell holds its left side and not
    /// its right.
    ///
    /// ```
    /// use curvesweep::arrangement::Arrangement;
    /// use curvesweep::{Options, Shape};
    /// let disc = Arrangement::overlay([&Shape::circle([0.0, 0.0], 5.0)?], &Options::new())?;
    /// let cell = disc.cell_at([1.0, 1.0]).unwrap();
    /// assert_eq!((cell.left(), cell.right()), (0.0, 5.0));
    /// assert!((cell.ceiling(3.0) - 4.0).abs() < 1e-12);
    /// assert!(cell.walls().map(|wall| (wall.x, wall.bottom, wall.top)).eq([(0.0, -5.0, 5.0)]));
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn cell_at(&self, point: impl Into<Point>) -> Option<Cell<'_>> {
        let point = point.into();
        let is_finite = point.x.is_finite() && point.y.is_finite();
        is_finite.then(|| Cell::new(self, self.subdivision.map().locator.find(&self.subdivision, point)))
    }

    /// The cells, which cover the plane, in the order of their left sides.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = Cell<'_>> + DoubleEndedIterator + Clone {
        (0..self.subdivision.map().cells.len()).map(|index| Cell::new(self, CellId::from_index(index)))
    }

    /// The cell with this id, if there is one.
    pub fn cell(&self, id: CellId) -> Option<Cell<'_>> {
        (id.index() < self.subdivision.map().cells.len()).then(|| Cell::new(self, id))
    }
}

impl<'a> Cell<'a> {
    fn record(self) -> &'a Trapezoid {
        &self.arrangement.subdivision.map().cells[self.id.index()]
    }

    /// The face that it is part of.
    pub fn face(self) -> Face<'a> {
        self.floor_edge().map_or_else(|| self.arrangement.unbounded_face(), HalfEdge::face)
    }

    /// The x of its left side, which may be −∞.
    pub fn left(self) -> f64 {
        self.record().left
    }

    /// The x of its right side, which may be ∞.
    pub fn right(self) -> f64 {
        self.record().right
    }

    /// The y of its floor at `x`, or −∞ if it has none. An `x` beyond a side stands for that side.
    pub fn floor(self, x: f64) -> f64 {
        self.height(self.record().floor, x).unwrap_or(f64::NEG_INFINITY)
    }

    /// The y of its ceiling at `x`, or ∞ if it has none. An `x` beyond a side stands for that side.
    pub fn ceiling(self, x: f64) -> f64 {
        self.height(self.record().ceiling, x).unwrap_or(f64::INFINITY)
    }

    /// The half-edge of its face that its floor is part of.
    pub fn floor_edge(self) -> Option<HalfEdge<'a>> {
        self.rim(self.record().floor, 1)
    }

    /// The half-edge of its face that its ceiling is part of.
    pub fn ceiling_edge(self) -> Option<HalfEdge<'a>> {
        self.rim(self.record().ceiling, 0)
    }

    /// The walls to its neighbours: those on its left from the bottom up, then those on its right. A vertical edge is
    /// no wall.
    pub fn walls(self) -> impl ExactSizeIterator<Item = Wall<'a>> + DoubleEndedIterator + Clone {
        let map = self.arrangement.subdivision.map();
        map.passages_of.get(self.id.index()).iter().map(move |&number| {
            let passage = &map.passages[number as usize];
            let ([left, right], [bottom, top]) = (passage.cells, passage.heights);
            let (id, x) = if left == self.id { (right, self.right()) } else { (left, self.left()) };
            Wall { neighbour: Self { id, ..self }, x, bottom, top }
        })
    }

    fn height(self, border: EdgeId, x: f64) -> Option<f64> {
        Some(self.arrangement.subdivision.height(border.some()?, x.max(self.left()).min(self.right())))
    }

    fn rim(self, border: EdgeId, side: usize) -> Option<HalfEdge<'a>> {
        Some(HalfEdge::new(self.arrangement, self.arrangement.subdivision.borders[border.some()?].rims[side]))
    }
}
