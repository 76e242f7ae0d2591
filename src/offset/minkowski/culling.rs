//! Finds the parts of a tangled convolution that can reach the boundary of the sum, without listing the rest.
//!
//! Pairs of nodes, one from each operand's [`Tree`], are refined level by level. Each pair adds a [`Parallelogram`] to a
//! [`Cover`], and is dropped once its bounds are covered. The parallelograms lie inside the sum by a margin, so **every
//! part of the convolution within that margin of the boundary is kept**. All else, such as the order of the pairs and
//! the choice of chords, decides only how much more is kept.

use super::cover::Cover;
use super::matching::{Match, in_order};
use super::tracing::Kind;
use super::tree::{Content, Node, Parallelogram, Tree};
use super::{Operands, within_limit};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, Vector, distance, lerp};
use crate::parallel;
use std::ops::ControlFlow;

/// The plane is cut into tiles that are culled apart, one for this many nodes of the trees. Smaller tiles have
/// shallower partitions, and repeat more work along their borders.
const NODES_IN_A_TILE: usize = 32;
/// Every tile looks at every pair of circuits, so their number is bounded.
const MOST_COLUMNS: usize = 32;
/// So many tiles are worked on at a time. That bounds the memory, and the threads that can help.
const TILES_AT_A_TIME: usize = 32;
/// A tile takes no more pairs than this between two looks at the budget.
const PAIRS_IN_A_ROUND: usize = 4096;

/// The matches that are not buried, in order, each cut down to its exposed part.
pub(super) fn exposed_matches(
    operands: &Operands,
    trees: &[Tree; 2],
    tolerance: &Tolerance,
    budget: &mut Budget,
) -> Result<Vec<Match>> {
    let culler = Culler { operands, trees, margin: tolerance.burial() };
    let size = trees[0].nodes.len() + trees[1].nodes.len();
    let bounds = operands.bounds.grown(2.0 * culler.margin);
    let columns = (size / NODES_IN_A_TILE).isqrt().clamp(1, MOST_COLUMNS);
    let corner = |column: usize, row: usize| {
        let along =
            |axis: usize, step: usize| lerp(bounds.min()[axis], bounds.max()[axis], step as f64 / columns as f64);
        Point::new(along(0, column), along(1, row))
    };
    let tile = |index: usize| {
        let (column, row) = (index % columns, index / columns);
        let mut cover = Cover::new(Bounds::new(corner(column, row), corner(column + 1, row + 1)), tolerance.noise());
        let roots = operands.pairs.iter().map(|pair| [0, 1].map(|side| trees[side].roots[pair[side]]));
        let next = roots.filter(|&nodes| culler.is_exposed(nodes, &mut cover)).map(|nodes| (nodes, true)).collect();
        Tile { cover, level: Vec::new(), next, leaves: Vec::new(), matches: None }
    };
    let (mut waiting, mut tiles, mut matches) = ((0..columns * columns).map(tile), Vec::new(), Vec::new());
    loop {
        tiles.extend(waiting.by_ref().take(TILES_AT_A_TIME - tiles.len()));
        if tiles.is_empty() {
            return Ok(in_order(matches));
        }
        parallel::for_each(tiles.len() * PAIRS_IN_A_ROUND, tiles.iter_mut(), |tile| tile.advance(&culler));
        tiles.retain_mut(|tile| tile.matches.take().map(|found| matches.extend(found)).is_none());
        within_limit(matches.len() + tiles.iter().map(|tile| tile.next.len() + tile.leaves.len()).sum::<usize>())?;
        budget.stride(0.0)?;
    }
}

/// A node of each tree, and whether their parallelogram differs from that of the pair that they came from.
type Pair = ([usize; 2], bool);

struct Tile {
    cover: Cover,
    /// The pairs of the current level that are still to be looked at, and those of the next.
    level: Vec<Pair>,
    next: Vec<Pair>,
    /// The pairs of leaves that were exposed in their turn.
    leaves: Vec<[usize; 2]>,
    /// What it has found, once it is finished.
    matches: Option<Vec<Match>>,
}

impl Tile {
    /// Does one round of work.
    fn advance(&mut self, culler: &Culler) {
        for _ in 0..PAIRS_IN_A_ROUND {
            if self.level.is_empty() {
                std::mem::swap(&mut self.level, &mut self.next);
                shuffle(&mut self.level);
            }
            let Some((indices, is_new)) = self.level.pop() else {
                let matches = self.matches.insert(Vec::new());
                self.leaves.iter().for_each(|&leaves| culler.add_matches(leaves, &mut self.cover, matches));
                return;
            };
            if !culler.is_exposed(indices, &mut self.cover) {
                continue;
            }
            let nodes = culler.nodes(indices);
            if is_new && let Some(inside) = Parallelogram::new(nodes.map(|node| &node.best_chord), culler.margin) {
                self.cover.add(&inside);
            }
            // The longer node is halved.
            let length =
                |node: &Node| if let Content::Leaf(..) = node.content { -1.0 } else { node.bounds.radii.sum() };
            let side = usize::from(length(nodes[1]) > length(nodes[0]));
            let Content::Children(children) = nodes[side].content else {
                self.leaves.push(indices);
                continue;
            };
            for child in children {
                let (node, mut pair) = (&culler.trees[side].nodes[child], indices);
                pair[side] = child;
                if node.may_match(nodes[1 - side]) {
                    self.next.push((pair, node.best_chord != nodes[side].best_chord));
                }
            }
        }
    }
}

/// Puts items in an order that has no pattern, and is the same on every run.
fn shuffle<T>(items: &mut [T]) {
    let mut state = 1_u64;
    for last in 1..items.len() {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        items.swap(last, (state >> 33) as usize % (last + 1));
    }
}

struct Culler<'c, 't, 'a> {
    operands: &'c Operands<'a>,
    trees: &'c [Tree<'t, 'a>; 2],
    margin: f64,
}

impl Culler<'_, '_, '_> {
    fn nodes(&self, indices: [usize; 2]) -> [&Node; 2] {
        [0, 1].map(|side| &self.trees[side].nodes[indices[side]])
    }

    /// A convex polygon that holds the sum of two nodes, with the margin.
    fn bounds(&self, indices: [usize; 2]) -> [Point; 8] {
        let [a, b] = self.nodes(indices);
        a.bounds.plus(&b.bounds, self.margin)
    }

    fn is_exposed(&self, indices: [usize; 2], cover: &mut Cover) -> bool {
        cover.exposed_parts(&self.bounds(indices), &mut |_| ControlFlow::Break(())).is_break()
    }

    /// Adds the match of two leaves if it is exposed; of a straight element, each exposed part.
    fn add_matches(&self, indices: [usize; 2], cover: &mut Cover, matches: &mut Vec<Match>) {
        let (nodes, tracings) = (self.nodes(indices), &self.operands.tracings);
        let [Content::Leaf(a, a_part), Content::Leaf(b, b_part)] = nodes.map(|node| node.content) else { return };
        let Some(found) = Match::new(tracings, [a, b]) else { return };
        let (chord, pivot) = (&nodes[found.side].chord, &nodes[1 - found.side].bounds);
        if !matches!(found.elements(tracings)[0].kind, Kind::Straight(Curve::Line(_))) {
            let part = [a_part, b_part][found.side];
            return matches.extend(self.is_exposed(indices, cover).then_some(Match { part, ..found }));
        }
        let (origin, length) = (chord.ends[0] + pivot.center.coords, distance(chord.ends[0], chord.ends[1]));
        let play = pivot.radius_along(chord.direction) + self.margin;
        let _ = cover.exposed_parts(&self.bounds(indices), &mut |corners| {
            let places = corners.iter().map(|corner| Vector::dot(&(corner - origin), &chord.direction));
            let (low, high) = places.fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
            matches.push(Match { part: [low - play, high + play].map(|at| (at / length).clamp(0.0, 1.0)), ..found });
            ControlFlow::Continue(())
        });
    }
}
