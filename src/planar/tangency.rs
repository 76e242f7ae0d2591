//! Makes each tangency one vertex again.
//!
//! Tangent curves stay within one band over a length of about √(Rε). A monotone cut in that horn lies on both, so the
//! sweep zips them into one edge up to the cut. Here such an edge is opened into one lane for each curve that goes on
//! from it, in the order that the curves have where they are apart, and the vertex at the cut dissolves.

use super::{Sides, Topology};
use crate::math::{Point, cross, distance};
use crate::monotone::DirectedPiece;
use crate::noding::sweep::{EdgeId, VertexId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A stretch along which the gap does not open is an overlap, not a horn, if it is longer than this fraction of its curves.
const LONGEST_SHUT_HORN: f64 = 1.0 / 512.0;

/// Any directed piece of a branch can stand for it, so thousands of coincident curves need not all be tried.
const SAMPLED_PIECES: usize = 16;

/// Opening takes time cubic in the number of curves, so a tangency of more is left as the sweep made it.
const MOST_LANES: usize = 64;

/// An edge opened into lanes, from the bottom up: each one's directed piece as it runs along the edge, and whether material
/// is above it.
type Horn = Vec<(DirectedPiece, bool)>;

#[derive(Default)]
pub(super) struct Horns {
    pub edges: FxHashMap<EdgeId, Horn>,
    /// Each dissolved vertex, with the opened edge whose lanes pass straight through it.
    pub dissolved: FxHashMap<VertexId, EdgeId>,
}

/// A lane of the outline as it leads away from a vertex.
struct Branch {
    directed_pieces: SmallVec<[DirectedPiece; 2]>,
    material_on_left: bool,
}

impl Topology<'_> {
    pub(super) fn open_horns(&self, sides: &[Sides], may_dissolve: &dyn Fn(VertexId) -> bool) -> Horns {
        let graph = &self.graph;
        let is_curved = |directed: DirectedPiece| !graph.pieces.support(directed.piece).is_line();
        let is_candidate =
            |&id: &EdgeId| graph.edges[id].is_shared() && graph.directed_pieces(&graph.edges[id]).any(is_curved);
        let candidates: Vec<EdgeId> = EdgeId::all(graph.edges.len()).filter(is_candidate).collect();
        let firmness = |vertex: VertexId| match &graph.vertices[vertex] {
            // Contours that the input itself joins stay joined there.
            vertex if vertex.input_ends > 2 => u8::MAX,
            vertex => u8::from(vertex.is_joint()) + 2 * u8::from(vertex.is_contact),
        };
        let mut horns = Horns::default();
        // Mere cuts give way first, so that the vertex which stays is the point of contact.
        for limit in 0..4 {
            let mut open: Vec<_> =
                candidates.iter().flat_map(|&id| graph.edges[id].ends.map(|end| (id, end))).collect();
            open.retain(|&(_, end)| firmness(end) == limit);
            while let Some((id, loose)) = open.pop() {
                let tight = graph.edges[id].other_end(loose);
                if horns.edges.contains_key(&id) || [loose, tight].iter().any(|end| horns.dissolved.contains_key(end)) {
                    continue;
                }
                let Some(horn) = may_dissolve(loose).then(|| self.horn(id, loose, sides, &horns)).flatten() else {
                    continue;
                };
                horns.edges.insert(id, horn);
                horns.dissolved.insert(loose, id);
                if firmness(tight) <= limit {
                    open.extend(self.rings.around(tight).iter().filter(|id| is_candidate(id)).map(|&id| (id, tight)));
                }
            }
        }
        horns
    }

    /// The lanes of an edge, if every branch at its `loose` end is just one of its curves going on.
    fn horn(&self, id: EdgeId, loose: VertexId, sides: &[Sides], horns: &Horns) -> Option<Horn> {
        let (graph, edge) = (&self.graph, &self.graph.edges[id]);
        let (pieces, vertex) = (graph.pieces, &graph.vertices[loose]);
        let tight = graph.vertices[edge.other_end(loose)].point;
        let size = |directed: DirectedPiece| {
            pieces.curve_of(directed.piece).rough_length().max(pieces.support(directed.piece).size())
        };

        let branches = self.branches(id, loose, sides, horns);
        if !(2..=MOST_LANES).contains(&branches.len()) {
            return None;
        }
        let is_outwards = edge.ends[1] == loose;
        let outwards = |directed: DirectedPiece| if is_outwards { directed } else { directed.reversed() };
        let mut unused: Vec<DirectedPiece> = graph.directed_pieces(edge).map(outwards).collect();
        // Of coincident copies of a curve, every horn along it must choose the same one.
        unused.sort_unstable();
        let (mut lanes, mut smallest) = (Vec::new(), f64::INFINITY);
        for branch in &branches {
            let find = |goes_on: &dyn Fn(DirectedPiece, DirectedPiece) -> bool| {
                let onwards =
                    |directed: DirectedPiece| branch.directed_pieces.iter().find(|&&next| goes_on(directed, next));
                unused.iter().enumerate().find_map(|(i, &directed)| Some((i, *onwards(directed)?)))
            };
            let same_curve = |a, b| graph.leads_to(a, Some(b), loose);
            let same_support = |a: DirectedPiece, b: DirectedPiece| {
                let [first, second] = [a, b].map(|directed| pieces.curve_of(directed.piece));
                let sense = |directed: DirectedPiece| {
                    pieces.curve_of(directed.piece).turn() * if directed.forward { 1.0 } else { -1.0 }
                };
                sense(a) * sense(b) >= 0.0 && first.shares_support(second, graph.tolerance.band / 4.0)
            };
            let (index, next) = find(&same_curve).or_else(|| find(&same_support))?;
            let directed = unused.remove(index);
            smallest = smallest.min(size(directed).max(size(next)));
            lanes.push((directed, branch.material_on_left));
        }
        let opening = self.opening(&lanes, [tight, vertex.point])?.max(0.0) / graph.tolerance.band;
        if distance(tight, vertex.point) > smallest * (2.0 * opening.sqrt()).max(LONGEST_SHUT_HORN) {
            return None;
        }
        if !is_outwards {
            lanes = lanes.into_iter().rev().map(|(directed, left)| (directed.reversed(), !left)).collect();
        }
        Some(lanes)
    }

    /// The other lanes at a vertex, from right to left as seen on coming in along `entry`.
    fn branches(&self, entry: EdgeId, vertex: VertexId, sides: &[Sides], horns: &Horns) -> SmallVec<[Branch; 2]> {
        let (ring, mut branches) = (self.rings.around(vertex), SmallVec::new());
        let start = ring.iter().position(|&id| id == entry).unwrap_or(0);
        for &id in ring[start + 1..].iter().chain(&ring[..start]) {
            let edge = &self.graph.edges[id];
            let leaves = edge.ends[0] == vertex;
            let away = |directed: DirectedPiece| if leaves { directed } else { directed.reversed() };
            if let Some(horn) = horns.edges.get(&id) {
                for i in 0..horn.len() {
                    let (directed, material_above) = horn[if leaves { i } else { horn.len() - 1 - i }];
                    let directed_pieces = std::iter::once(away(directed)).collect();
                    branches.push(Branch { directed_pieces, material_on_left: material_above == leaves });
                }
            } else if sides[id][0] != sides[id][1] {
                let directed_pieces = self.graph.directed_pieces(edge).take(SAMPLED_PIECES).map(away).collect();
                branches.push(Branch { directed_pieces, material_on_left: sides[id][1] == leaves });
            }
        }
        branches
    }

    /// The least by which a gap between neighbouring lanes widens from `from` to `to`; nothing if one ever narrows,
    /// for then the lanes would cross once they start at one point.
    fn opening(&self, lanes: &[(DirectedPiece, bool)], [from, to]: [Point; 2]) -> Option<f64> {
        let (pieces, direction) = (self.graph.pieces, (to - from).normalize());
        let offsets = |directed: DirectedPiece| {
            [0.0, 0.25, 0.5, 0.75, 1.0].map(|fraction| {
                let (station, support) = (from + (to - from) * fraction, pieces.support(directed.piece));
                let t = support.foot(pieces.range(directed.piece), station);
                cross(direction, support.evaluate(t).0 - (station - support.start))
            })
        };
        let mut least = f64::INFINITY;
        for pair in lanes.windows(2) {
            let (right, left) = (offsets(pair[0].0), offsets(pair[1].0));
            let gaps = [0, 1, 2, 3, 4].map(|i| left[i] - right[i]);
            // Well within what the sweep takes for a clean wedge, so that it accepts the result.
            let allowance = (self.graph.tolerance.negligible() / 8.0).max(self.graph.tolerance.rounding);
            if gaps.windows(2).any(|pair| pair[1] - pair[0] < -allowance) {
                return None;
            }
            least = least.min(gaps[4] - gaps[0]);
        }
        Some(least)
    }
}
