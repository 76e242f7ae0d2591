//! Finds the cell of a point in O(log n) steps at worst, by Preparata's trapezoid method.
//!
//! A strip of the plane is split along the border nearest the middle of those that span it, or if none does, at the
//! median x of the ends inside it. The borders are first put in one order that agrees with the sweep line wherever it
//! stands, so building the tree takes no geometry.

use super::CellId;
use super::lists::Lists;
use super::subdivision::MonotoneSubdivision;
use super::trapezoids::Trapezoid;
use crate::budget::Budget;
use crate::error::Result;
use crate::math::Point;
use crate::noding::sweep::{EdgeId, VertexId};
use std::ops::Range;

/// Marks a link that leads to a cell and not to a node.
const LEAF: u32 = 1 << 31;

pub(super) struct Locator {
    nodes: Vec<Node>,
    root: Link,
}

/// It names the border of the node that it leads to, so that the two can be fetched from memory at once.
#[derive(Clone, Copy)]
struct Link {
    node: u32,
    border: EdgeId,
}

/// Splits along a border, or if it has none, at `x`.
#[derive(Clone, Copy)]
struct Node {
    x: f64,
    /// Left and right, or below and above.
    children: [Link; 2],
}

impl Locator {
    pub fn new(subdivision: &MonotoneSubdivision, cells: &[Trapezoid], budget: &mut Budget) -> Result<Self> {
        let item = |border: EdgeId| Item {
            border,
            left: subdivision.borders[border].from.x,
            right: subdivision.borders[border].to.x,
        };
        let items: Vec<Item> = bottom_up(subdivision).map(item).collect();
        let keyed = cells.iter().zip(0..).map(|(cell, number)| (slot(cell.floor), (cell.left, number)));
        let (count, cells_on) = (items.len(), Lists::grouped(items.len() + 1, keyed));
        let mut builder = Builder { nodes: Vec::new(), items, ends: Vec::new(), cells_on };
        let root = builder.split(0..count, [f64::NEG_INFINITY, f64::INFINITY], EdgeId::NONE, budget)?;
        builder.nodes.shrink_to_fit();
        Ok(Self { nodes: builder.nodes, root })
    }

    #[inline]
    pub fn find(&self, subdivision: &MonotoneSubdivision, point: Point) -> CellId {
        let mut link = self.root;
        while link.node & LEAF == 0 {
            let node = &self.nodes[link.node as usize];
            let is_beyond = link.border.some().map_or(point.x >= node.x, |border| subdivision.is_above(point, border));
            link = node.children[usize::from(is_beyond)];
        }
        CellId::from_index((link.node ^ LEAF) as usize)
    }
}

/// A place for each border, after one for the bottom of the plane.
fn slot(border: EdgeId) -> usize {
    border.some().map_or(0, |border| border.index() + 1)
}

/// The status of the sweep as it would be if no border ever left it.
fn bottom_up(subdivision: &MonotoneSubdivision) -> impl Iterator<Item = EdgeId> {
    let mut above = vec![EdgeId::NONE; subdivision.borders.len() + 1];
    for &border in VertexId::all(subdivision.points.len()).flat_map(|vertex| subdivision.stars.leaving(vertex)) {
        above[slot(border)] = std::mem::replace(&mut above[slot(subdivision.below[border])], border);
    }
    std::iter::successors(above[0].some(), move |&border| above[slot(border)].some())
}

#[derive(Clone, Copy)]
struct Item {
    border: EdgeId,
    left: f64,
    right: f64,
}

struct Builder {
    nodes: Vec<Node>,
    /// A stack of lists, each from the bottom up.
    items: Vec<Item>,
    ends: Vec<f64>,
    /// For each floor, the left side and the number of each cell that stands on it.
    cells_on: Lists<(f64, u32)>,
}

impl Builder {
    /// The tree for the part of a strip just above `floor` that holds the borders in `list`.
    fn split(
        &mut self,
        list: Range<usize>,
        [left, right]: [f64; 2],
        floor: EdgeId,
        budget: &mut Budget,
    ) -> Result<Link> {
        budget.step()?;
        if list.is_empty() {
            let cells = self.cells_on.get(slot(floor));
            let (_, cell) = cells[cells.partition_point(|cell| cell.0 <= left).saturating_sub(1)];
            return Ok(Link { node: LEAF | cell, border: EdgeId::NONE });
        }
        let (number, middle) = (self.nodes.len(), list.start + list.len() / 2);
        let mut link = Link { node: number as u32, border: EdgeId::NONE };
        self.nodes.push(Node { x: 0.0, children: [link; 2] });
        let mut outwards = (0..list.len()).map(|i| if i % 2 == 0 { middle + i / 2 } else { middle - 1 - i / 2 });
        if let Some(place) = outwards.find(|&i| self.items[i].left <= left && right <= self.items[i].right) {
            link.border = self.items[place].border;
            let below = self.split(list.start..place, [left, right], floor, budget)?;
            let above = self.split(place + 1..list.end, [left, right], link.border, budget)?;
            self.nodes[number].children = [below, above];
        } else {
            let x = self.median(list.clone(), [left, right]);
            let mut children = [link; 2];
            for (child, strip) in children.iter_mut().zip([[left, x], [x, right]]) {
                let top = self.items.len();
                for i in list.clone() {
                    let item = self.items[i];
                    if item.left < strip[1] && strip[0] < item.right {
                        self.items.push(item);
                    }
                }
                *child = self.split(top..self.items.len(), strip, floor, budget)?;
                self.items.truncate(top);
            }
            self.nodes[number] = Node { x, children };
        }
        Ok(link)
    }

    /// Of the ends inside a strip. No border spans it, so each has one.
    fn median(&mut self, list: Range<usize>, [left, right]: [f64; 2]) -> f64 {
        self.ends.clear();
        let ends = self.items[list].iter().flat_map(|item| [item.left, item.right]);
        self.ends.extend(ends.filter(|&x| left < x && x < right));
        let middle = self.ends.len() / 2;
        *self.ends.select_nth_unstable_by(middle, f64::total_cmp).1
    }
}
