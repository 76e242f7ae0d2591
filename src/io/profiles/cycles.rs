//! Finds the closed profiles in a graph of curves.
//!
//! A half-edge is twice an edge's index, plus one if it runs backwards, so `^ 1` gives its twin. A node's *star* is the
//! half-edges that leave it.

use super::graph::EdgeGraph;
use super::{DrawnEdge, Ring, signed_area};
use crate::curve::Curve;
use crate::math::{distance, lerp};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Which {
    /// Only components in which an even number of curves meet at every node, so that no other curve ends on them.
    EvenDegree,
    All,
}

type Star = SmallVec<[usize; 2]>;

/// Adds the profiles to `rings`, and returns the edges that are in none.
pub(super) fn take(graph: EdgeGraph, which: Which, rings: &mut Vec<Ring>) -> Vec<DrawnEdge> {
    let mut stars = vec![Star::new(); graph.nodes];
    (0..2 * graph.ends.len()).for_each(|half_edge| stars[graph.origin(half_edge)].push(half_edge));
    let mut is_used = vec![false; graph.ends.len()];
    for mut block in graph.blocks(&stars) {
        if which == Which::EvenDegree
            && block.iter().flat_map(|&edge| graph.ends[edge]).any(|it| stars[it].len() % 2 == 1)
        {
            continue;
        }
        block.sort_unstable();
        for walk in graph.profiles(&block) {
            walk.iter().for_each(|half_edge| is_used[half_edge / 2] = true);
            let owners = walk.iter().map(|half_edge| graph.edges[half_edge / 2].owner).collect();
            rings.push(Ring { curves: graph.curves(&walk), owners });
        }
    }
    graph.edges.into_iter().zip(is_used).filter_map(|(edge, is_used)| (!is_used).then_some(edge)).collect()
}

impl EdgeGraph {
    fn origin(&self, half_edge: usize) -> usize {
        self.ends[half_edge / 2][half_edge % 2]
    }

    fn curve(&self, half_edge: usize) -> Curve {
        let curve = &self.edges[half_edge / 2].curve;
        if half_edge.is_multiple_of(2) { curve.clone() } else { curve.reversed() }
    }

    fn curves(&self, walk: &[usize]) -> Vec<Curve> {
        walk.iter().map(|&half_edge| self.curve(half_edge)).collect()
    }

    /// The biconnected components that hold a cycle, by Hopcroft and Tarjan's search.
    fn blocks(&self, stars: &[Star]) -> Vec<Vec<usize>> {
        let closed = (0..self.ends.len()).filter(|&edge| self.ends[edge][0] == self.ends[edge][1]);
        let mut blocks: Vec<Vec<usize>> = closed.map(|edge| vec![edge]).collect();
        let (mut depths, mut lows) = (vec![0; self.nodes], vec![0; self.nodes]);
        let (mut path, mut edges) = (Vec::new(), Vec::new());
        for root in 0..self.nodes {
            if depths[root] == 0 {
                (depths[root], lows[root]) = (1, 1);
                path.push((root, stars[root].iter(), 0));
            }
            // Each step of the path knows where the edge that led to it lies in `edges`.
            while let Some(&mut (node, ref mut star, entry)) = path.last_mut() {
                if let Some(&half_edge) = star.next() {
                    let next = self.origin(half_edge ^ 1);
                    if depths[next] == 0 {
                        (depths[next], lows[next]) = (path.len() + 1, path.len() + 1);
                        path.push((next, stars[next].iter(), edges.len()));
                        edges.push(half_edge / 2);
                    } else if depths[next] < depths[node] && edges[entry] != half_edge / 2 {
                        lows[node] = lows[node].min(depths[next]);
                        edges.push(half_edge / 2);
                    }
                    continue;
                }
                path.pop();
                if let Some(&(parent, ..)) = path.last() {
                    lows[parent] = lows[parent].min(lows[node]);
                    if lows[node] >= depths[parent] {
                        blocks.extend(Some(edges.split_off(entry)).filter(|block| block.len() > 1));
                    }
                }
            }
        }
        blocks
    }

    /// The profiles of one biconnected component, as half-edges. Where an even number of curves meet at every node,
    /// profiles touch, and every other face is one. Otherwise some curves divide a profile, which is then the outline
    /// of them all.
    fn profiles(&self, block: &[usize]) -> Vec<Vec<usize>> {
        let mut stars: FxHashMap<usize, Star> = FxHashMap::default();
        let half_edges = || block.iter().flat_map(|edge| [2 * edge, 2 * edge + 1]);
        half_edges().for_each(|half_edge| stars.entry(self.origin(half_edge)).or_default().push(half_edge));
        let mut successors = FxHashMap::default();
        for star in stars.values_mut() {
            self.sort_counter_clockwise(star);
            successors.extend((0..star.len()).map(|i| (star[(i + 1) % star.len()] ^ 1, star[i])));
        }
        let (mut faces, mut face_of) = (Vec::new(), FxHashMap::default());
        for mut half_edge in half_edges() {
            let mut walk = Vec::new();
            while let Some(next) = successors.remove(&half_edge) {
                face_of.insert(half_edge, faces.len());
                walk.push(std::mem::replace(&mut half_edge, next));
            }
            faces.extend((!walk.is_empty()).then_some(walk));
        }
        if stars.len() == block.len() {
            faces.truncate(1);
            return faces;
        }
        let areas: Vec<f64> = faces.iter().map(|walk| signed_area(&self.curves(walk))).collect();
        let outside = (0..faces.len()).min_by(|&a, &b| areas[a].total_cmp(&areas[b])).unwrap_or_default();
        let is_planar = stars.len() + faces.len() == block.len() + 2;
        if !is_planar || stars.values().any(|star| star.len() % 2 == 1) {
            return vec![faces.swap_remove(outside)];
        }
        let (mut is_filled, mut queue) = (vec![None; faces.len()], vec![(outside, false)]);
        while let Some((face, filled)) = queue.pop() {
            if is_filled[face].is_none() {
                is_filled[face] = Some(filled);
                queue.extend(faces[face].iter().map(|half_edge| (face_of[&(half_edge ^ 1)], !filled)));
            }
        }
        faces.into_iter().zip(is_filled).filter_map(|(walk, filled)| (filled == Some(true)).then_some(walk)).collect()
    }

    /// Sorts a star by where its curves leave a small circle, since tangents cannot order those that touch.
    fn sort_counter_clockwise(&self, star: &mut Star) {
        if star.len() <= 2 {
            return;
        }
        let sizes = star.iter().map(|half_edge| self.edges[half_edge / 2].curve.loose_bounds().diagonal());
        let radius = sizes.fold(f64::INFINITY, f64::min) / 32.0;
        let bearing = |half_edge: usize| {
            let curve = self.curve(half_edge);
            let [mut inside, mut outside] = curve.limits();
            for _ in 0..30 {
                let t = lerp(inside, outside, 0.4);
                *if distance(curve.point_at(t), curve.start()) < radius { &mut inside } else { &mut outside } = t;
            }
            let spoke = curve.point_at(outside) - curve.start();
            spoke.y.atan2(spoke.x)
        };
        let mut bearings: Vec<(f64, usize)> = star.iter().map(|&half_edge| (bearing(half_edge), half_edge)).collect();
        bearings.sort_by(|a, b| a.0.total_cmp(&b.0));
        *star = bearings.into_iter().map(|(_, half_edge)| half_edge).collect();
    }
}
