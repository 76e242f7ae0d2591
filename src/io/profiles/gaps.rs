//! Gaps between free ends: closing them, and telling a broken profile from a stray line.

use super::graph::{distinct_ends, with_ends};
use super::{DrawnEdge, signed_area};
use crate::curve::{Curve, Line};
use crate::error::Result;
use crate::io::Gap;
use crate::math::box_index::BoxIndex;
use crate::math::union_find::UnionFind;
use crate::math::{Bounds, Point, cross, distance};

/// A free end looks for its partner among this many nearest ones. With fewer, all might be taken; more cost time.
const CANDIDATES: usize = 6;
/// A chain was meant to close if its gaps together are below this fraction of its width, taken as 4 · area / length.
/// With more, open shapes such as a C would be refused as broken; with less, broken profiles would pass as stray lines.
const BROKEN_FRACTION: f64 = 0.1;
/// A line's end is moved across a gap of up to this fraction of its length, which turns it by about a degree. A wider
/// gap gets a line of its own.
const MOVE_FRACTION: f64 = 0.02;

/// The position of an end, which is named by twice its edge's index, plus one for the far end.
fn point(edges: &[DrawnEdge], end: usize) -> Point {
    let curve = &edges[end / 2].curve;
    if end.is_multiple_of(2) { curve.start() } else { curve.end() }
}

fn gap(edges: &[DrawnEdge], pair: [usize; 2]) -> Gap {
    Gap { ends: pair.map(|end| point(edges, end)) }
}

/// The ends at each node.
fn stars(edges: &[DrawnEdge]) -> Vec<Vec<usize>> {
    let (points, ends) = distinct_ends(edges);
    let mut stars = vec![Vec::new(); points.len()];
    ends.as_flattened().iter().enumerate().for_each(|(end, &node)| stars[node].push(end));
    stars
}

/// Pairs off the free ends, the nearest first.
fn pairs(edges: &[DrawnEdge]) -> Vec<[usize; 2]> {
    let free: Vec<usize> = stars(edges).into_iter().filter(|star| star.len() == 1).map(|star| star[0]).collect();
    let index = BoxIndex::new(free.iter().map(|&end| Bounds::at(point(edges, end))));
    let mut pairs = Vec::new();
    for &end in &free {
        let others = index.nearest(point(edges, end), CANDIDATES + 1).into_iter().map(|other| free[other]);
        // A line cannot close on itself.
        let is_line = matches!(edges[end / 2].curve, Curve::Line(_));
        let partners = others.filter(|&other| other != end && !(is_line && other == end ^ 1));
        pairs.extend(partners.map(|other| [end.min(other), end.max(other)]));
    }
    pairs.sort_by(|&a, &b| gap(edges, a).size().total_cmp(&gap(edges, b).size()).then(a.cmp(&b)));
    let mut is_taken = vec![false; 2 * edges.len()];
    pairs.retain(|&[a, b]| {
        let is_new = !is_taken[a] && !is_taken[b];
        if is_new {
            (is_taken[a], is_taken[b]) = (true, true);
        }
        is_new
    });
    pairs
}

pub(super) fn narrowest(edges: &[DrawnEdge]) -> Option<Gap> {
    pairs(edges).first().map(|&pair| gap(edges, pair))
}

/// Closes gaps of up to `widest` as a draughtsman would: lines are led to their corner, and curves stay as they are.
/// For a gap that `is_rounding`, the end of a curve moves too, since a line across would be a speck. Returns the gaps.
pub(super) fn close(edges: &mut Vec<DrawnEdge>, widest: f64, is_rounding: bool) -> Result<Vec<Gap>> {
    let mut pairs = pairs(edges);
    pairs.retain(|&pair| gap(edges, pair).size() <= widest);
    let closed = pairs.iter().map(|&pair| gap(edges, pair)).collect();
    for pair in pairs {
        let (gap, is_line) = (gap(edges, pair), |end: usize| matches!(edges[end / 2].curve, Curve::Line(_)));
        let [u, v] = pair.map(|end| point(edges, end) - point(edges, end ^ 1));
        let between = gap.ends[1] - gap.ends[0];
        let [s, t] = [v, u].map(|other| cross(between, other) / cross(u, v));
        let corner = gap.ends[0] + u * s;
        let is_corner = s > -0.5 && t > -0.5 && gap.ends.iter().all(|&end| distance(end, corner) <= 2.0 * gap.size());
        let is_long = |&i: &usize| gap.size() <= MOVE_FRACTION * [u, v][i].norm();
        let line = (0..2).filter(is_long).find(|&i| is_line(pair[i]));
        let movable = line.or((0..2).find(is_long).filter(|_| is_rounding));
        if is_corner && pair.into_iter().all(is_line) {
            pair.into_iter().try_for_each(|end| move_end(edges, end, corner))?;
        } else if let Some(i) = movable {
            move_end(edges, pair[i], gap.ends[1 - i])?;
        } else {
            edges.push(DrawnEdge { curve: Line::between(gap.ends), owner: edges[pair[0] / 2].owner });
        }
    }
    Ok(closed)
}

fn move_end(edges: &mut [DrawnEdge], end: usize, to: Point) -> Result<()> {
    let mut ends = [end & !1, end | 1].map(|end| point(edges, end));
    ends[end % 2] = to;
    let curve = &mut edges[end / 2].curve;
    *curve = if let Curve::Line(_) = curve { Line::between(ends) } else { with_ends(curve, ends)? };
    Ok(())
}

/// The widest gap of each chain that all but closes.
pub(super) fn unclosed(edges: &[DrawnEdge]) -> Vec<Gap> {
    let stars = stars(edges);
    let mut neighbours = vec![Vec::new(); 2 * edges.len()];
    let mut chains = UnionFind::new(edges.len());
    let mut link = |a: usize, b: usize, neighbours: &mut [Vec<usize>]| {
        let is_new = chains.unite(a / 2, b / 2);
        if is_new {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        is_new
    };
    for star in &stars {
        star[1..].iter().for_each(|&end| _ = link(star[0], end, &mut neighbours));
    }
    // The links make a forest, and each pair that it has no room for closes one cycle.
    let closing: Vec<[usize; 2]> = pairs(edges).into_iter().filter(|&[a, b]| !link(a, b, &mut neighbours)).collect();
    let forest = Forest::new(&neighbours);
    let broken = |&[a, b]: &[usize; 2]| {
        let ends = forest.path(a, b);
        let (mut curves, mut gaps) = (Vec::new(), vec![gap(edges, [a, b])]);
        for step in ends.windows(2) {
            let curve = &edges[step[0] / 2].curve;
            curves.push(match [step[0] ^ step[1], step[0] % 2] {
                [1, 0] => curve.clone(),
                [1, _] => curve.reversed(),
                _ => {
                    gaps.push(gap(edges, [step[0], step[1]]));
                    Line::between(gaps[gaps.len() - 1].ends)
                }
            });
        }
        let width = 4.0 * signed_area(&curves).abs() / curves.iter().map(Curve::length).sum::<f64>();
        // The closing pair came last, so it is the widest.
        (gaps.iter().map(Gap::size).sum::<f64>() <= BROKEN_FRACTION * width).then_some(gaps[0])
    };
    closing.iter().filter_map(broken).collect()
}

/// The ends, linked along edges and across nodes and gaps.
struct Forest {
    parents: Vec<usize>,
    depths: Vec<usize>,
}

impl Forest {
    fn new(neighbours: &[Vec<usize>]) -> Self {
        let mut forest = Self { parents: vec![usize::MAX; neighbours.len()], depths: vec![0; neighbours.len()] };
        let mut stack: Vec<(usize, usize)> = (0..neighbours.len()).map(|root| (root, root)).collect();
        while let Some((end, parent)) = stack.pop() {
            if forest.parents[end] == usize::MAX {
                (forest.parents[end], forest.depths[end]) = (parent, forest.depths[parent] + 1);
                stack.extend(neighbours[end].iter().copied().chain([end ^ 1]).map(|next| (next, end)));
            }
        }
        forest
    }

    /// The path between two ends of one tree.
    fn path(&self, mut from: usize, mut to: usize) -> Vec<usize> {
        let (mut rising, mut falling) = (Vec::new(), Vec::new());
        while from != to {
            let (end, side) =
                if self.depths[from] >= self.depths[to] { (&mut from, &mut rising) } else { (&mut to, &mut falling) };
            side.push(std::mem::replace(end, self.parents[*end]));
        }
        rising.into_iter().chain([from]).chain(falling.into_iter().rev()).collect()
    }
}
