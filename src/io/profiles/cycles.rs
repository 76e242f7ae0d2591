//! Finds the closed profiles in a graph of curves.
//!
//! A half-edge is twice a stroke's index, plus one if it runs backwards.

use super::joints::Graph;
use super::{Ring, Stroke, signed_area};
use crate::curve::Curve;
use crate::math::{distance, lerp};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Which {
    /// Only cycles on which no other curve ends.
    Plain,
    All,
}

type Fan = SmallVec<[usize; 2]>;

/// Adds the profiles to `rings`, and returns the strokes that are in none.
pub(super) fn take(graph: Graph, which: Which, rings: &mut Vec<Ring>) -> Vec<Stroke> {
    let mut fans = vec![Fan::new(); graph.joints];
    (0..2 * graph.ends.len()).for_each(|half| fans[graph.origin(half)].push(half));
    let mut is_used = vec![false; graph.ends.len()];
    for mut block in graph.blocks(&fans) {
        if which == Which::Plain && block.iter().flat_map(|&edge| graph.ends[edge]).any(|it| fans[it].len() % 2 == 1) {
            continue;
        }
        block.sort_unstable();
        for walk in graph.profiles(&block) {
            walk.iter().for_each(|half| is_used[half / 2] = true);
            let owner = walk.iter().map(|half| graph.strokes[half / 2].owner).min().unwrap_or_default();
            rings.push(Ring { curves: graph.curves(&walk), owner });
        }
    }
    graph.strokes.into_iter().zip(is_used).filter_map(|(stroke, is_used)| (!is_used).then_some(stroke)).collect()
}

impl Graph {
    fn origin(&self, half: usize) -> usize {
        self.ends[half / 2][half % 2]
    }

    fn curve(&self, half: usize) -> Curve {
        let curve = &self.strokes[half / 2].curve;
        if half.is_multiple_of(2) { curve.clone() } else { curve.reversed() }
    }

    fn curves(&self, walk: &[usize]) -> Vec<Curve> {
        walk.iter().map(|&half| self.curve(half)).collect()
    }

    /// The biconnected components that hold a cycle, by Hopcroft and Tarjan's search.
    fn blocks(&self, fans: &[Fan]) -> Vec<Vec<usize>> {
        let closed = (0..self.ends.len()).filter(|&edge| self.ends[edge][0] == self.ends[edge][1]);
        let mut blocks: Vec<Vec<usize>> = closed.map(|edge| vec![edge]).collect();
        let (mut depths, mut lows) = (vec![0; self.joints], vec![0; self.joints]);
        let (mut path, mut edges) = (Vec::new(), Vec::new());
        for root in 0..self.joints {
            if depths[root] == 0 {
                (depths[root], lows[root]) = (1, 1);
                path.push((root, fans[root].iter(), 0));
            }
            // Each step of the path knows where the edge that led to it lies in `edges`.
            while let Some(&mut (joint, ref mut fan, entry)) = path.last_mut() {
                if let Some(&half) = fan.next() {
                    let next = self.origin(half ^ 1);
                    if depths[next] == 0 {
                        (depths[next], lows[next]) = (path.len() + 1, path.len() + 1);
                        path.push((next, fans[next].iter(), edges.len()));
                        edges.push(half / 2);
                    } else if depths[next] < depths[joint] && edges[entry] != half / 2 {
                        lows[joint] = lows[joint].min(depths[next]);
                        edges.push(half / 2);
                    }
                    continue;
                }
                path.pop();
                if let Some(&(parent, ..)) = path.last() {
                    lows[parent] = lows[parent].min(lows[joint]);
                    if lows[joint] >= depths[parent] {
                        blocks.extend(Some(edges.split_off(entry)).filter(|block| block.len() > 1));
                    }
                }
            }
        }
        blocks
    }

    /// Where an even number of curves meet at every joint, profiles touch, and every other cell is one.
    /// Otherwise some curves divide a profile, which is then the outline of them all.
    fn profiles(&self, block: &[usize]) -> Vec<Vec<usize>> {
        let mut fans: FxHashMap<usize, Fan> = FxHashMap::default();
        let halves = || block.iter().flat_map(|edge| [2 * edge, 2 * edge + 1]);
        halves().for_each(|half| fans.entry(self.origin(half)).or_default().push(half));
        let mut successors = FxHashMap::default();
        for fan in fans.values_mut() {
            self.sort_counter_clockwise(fan);
            successors.extend((0..fan.len()).map(|i| (fan[(i + 1) % fan.len()] ^ 1, fan[i])));
        }
        let (mut cells, mut cell_of) = (Vec::new(), FxHashMap::default());
        for mut half in halves() {
            let mut walk = Vec::new();
            while let Some(next) = successors.remove(&half) {
                cell_of.insert(half, cells.len());
                walk.push(std::mem::replace(&mut half, next));
            }
            cells.extend((!walk.is_empty()).then_some(walk));
        }
        if fans.len() == block.len() {
            cells.truncate(1);
            return cells;
        }
        let areas: Vec<f64> = cells.iter().map(|walk| signed_area(&self.curves(walk))).collect();
        let outside = (0..cells.len()).min_by(|&a, &b| areas[a].total_cmp(&areas[b])).unwrap_or_default();
        let is_planar = fans.len() + cells.len() == block.len() + 2;
        if !is_planar || fans.values().any(|fan| fan.len() % 2 == 1) {
            return vec![cells.swap_remove(outside)];
        }
        let (mut is_filled, mut queue) = (vec![None; cells.len()], vec![(outside, false)]);
        while let Some((cell, filled)) = queue.pop() {
            if is_filled[cell].is_none() {
                is_filled[cell] = Some(filled);
                queue.extend(cells[cell].iter().map(|half| (cell_of[&(half ^ 1)], !filled)));
            }
        }
        cells.into_iter().zip(is_filled).filter_map(|(walk, filled)| (filled == Some(true)).then_some(walk)).collect()
    }

    /// By where the curves leave a small circle, since tangents cannot order those that touch.
    fn sort_counter_clockwise(&self, fan: &mut Fan) {
        if fan.len() <= 2 {
            return;
        }
        let sizes = fan.iter().map(|half| self.strokes[half / 2].curve.loose_bounds().diagonal());
        let radius = sizes.fold(f64::INFINITY, f64::min) / 32.0;
        let bearing = |half: usize| {
            let curve = self.curve(half);
            let [mut inside, mut outside] = curve.limits();
            for _ in 0..30 {
                let t = lerp(inside, outside, 0.4);
                *if distance(curve.point_at(t), curve.start()) < radius { &mut inside } else { &mut outside } = t;
            }
            let spoke = curve.point_at(outside) - curve.start();
            spoke.y.atan2(spoke.x)
        };
        let mut bearings: Vec<(f64, usize)> = fan.iter().map(|&half| (bearing(half), half)).collect();
        bearings.sort_by(|a, b| a.0.total_cmp(&b.0));
        *fan = bearings.into_iter().map(|(_, half)| half).collect();
    }
}
