//! Cuts the contours into chains at their intersections, and puts the chains round each node in order.

use super::edges::{Edge, Edges, are_within};
use super::narrow_phase::{AT_START, Intersection};
use crate::input::{Contour, Input};
use crate::math::Point;
use crate::monotone::{MonotoneArc, PieceId};
use crate::planar::{ChainId, HalfEdge, NodeId, PlanarMap, Vertex};
use crate::workspace::Scratch;

/// Two edges that cross stay within the band of each other for this many bands over the sine of their angle. It is 1 for
/// lines, and the rest allows for curvature; more would only make more edges dirty.
const STAY: f64 = 2.5;

/// A map in the making, with an index from edges to its chains.
pub(super) struct Chains<'a> {
    pub map: PlanarMap<'a>,
    /// For each edge, the first chain that starts on it or after it. The number of chains ends the list.
    starts: Scratch<u32>,
    /// The chains that the sweep has added, in the order of their pieces.
    pub swept: Vec<(PieceId, ChainId)>,
}

/// The state of the walk along the contours.
struct Cutter<'c, 'a> {
    edges: &'c Edges<'a>,
    /// The node of each has its number.
    intersections: &'c [Intersection],
    map: PlanarMap<'a>,
    /// Pairs of nodes that are one junction. A node is paired with itself if it is a junction alone.
    united: Scratch<[u32; 2]>,
    faults: Vec<PieceId>,
}

impl<'a> Chains<'a> {
    /// Also gives the edges that turn out to need repair. The map is valid only if all of those are dirty already.
    pub fn new(input: &'a Input, edges: &Edges<'a>, intersections: &[Intersection]) -> (Self, Vec<PieceId>) {
        // Besides the intersections, a node starts each contour, lies at each end of a dirty edge, and at each vertex met.
        let (count, starts) = (intersections.len(), input.contours().len() + 2 * edges.dirty_count);
        let met = intersections.iter().flat_map(|it| it.parameters).filter(|&t| t == AT_START).count();
        let mut map = PlanarMap::new(input, edges.tolerance, count + starts + met, 2 * count + starts);
        map.nodes.extend(intersections.iter().map(Intersection::vertex));
        map.statistics.crossings = map.nodes.iter().filter(|node| node.is_contact).count();
        map.statistics.passes = 1;
        let (mut starts, mut passages) = by_edge(intersections, edges.all.len());
        let mut cutter = Cutter { edges, intersections, map, united: Scratch::idle(), faults: Vec::new() };
        for contour in input.contours() {
            let first = ChainId::new(cutter.map.chains.len());
            for (index, edge) in contour.pieces.clone().zip(&edges.all[contour.pieces.clone()]) {
                let own = starts[index] as usize..starts[index + 1] as usize;
                starts[index] = cutter.map.chains.len() as u32;
                if !own.is_empty() || (edge.starts_chain && edge.is_kept()) {
                    cutter.cut(edge, contour, first, &mut passages[own]);
                }
            }
            cutter.close_contour(first);
        }
        let Cutter { map, united, mut faults, .. } = cutter;
        starts[edges.all.len()] = map.chains.len() as u32;
        let mut chains = Self { map, starts, swept: Vec::new() };
        chains.order_stars(edges, intersections, &united, &mut faults);
        // An arc that is handed out with its ends moved can move further in its middle.
        let radius = intersections.iter().map(|it| it.radius).fold(0.0, f64::max);
        chains.map.drift = 2.0 * (radius + edges.tolerance.harmless());
        (chains, faults)
    }

    /// The chains that run along some part of an edge, unless they have been removed.
    #[inline]
    pub fn on_edge(&self, piece: PieceId) -> impl Iterator<Item = ChainId> {
        let (first, end) = (self.starts[piece] as usize, self.starts[piece.index() + 1] as usize);
        let swept = self.swept[self.swept.partition_point(|entry| entry.0 < piece)..].iter();
        (first.saturating_sub(1)..end)
            .map(ChainId::new)
            .filter(move |&chain| self.map.chains[chain].pieces[1] >= piece && self.map.has_chain(chain))
            .chain(swept.take_while(move |entry| entry.0 == piece).map(|entry| entry.1))
    }

    /// The ends of a chain's part of one of its pieces, in the chain's direction.
    #[inline]
    pub fn ends(&self, edges: &Edges, chain: ChainId, piece: PieceId) -> [Point; 2] {
        [0, 1].map(|end| match self.map.chains[chain].pieces[end] == piece {
            true => self.map.nodes[self.map.origin(HalfEdge::along(chain, end == 0))].point,
            false => edges.all[piece].ends[end],
        })
    }

    /// The geometry of that part, whose ends must differ.
    #[inline]
    pub fn arc(&self, edges: &Edges<'a>, id: ChainId, piece: PieceId) -> MonotoneArc<'a> {
        let (chain, whole) = (&self.map.chains[id], edges.pieces.range(piece));
        let range = [0, 1].map(|end| if chain.pieces[end] == piece { chain.range[end] } else { whole[end] });
        edges.arc_between(piece, self.ends(edges, id, piece), range)
    }
}

/// Sorts the passages through the intersections by their edges. A passage is twice the number of its intersection, plus
/// one on the second edge. The first list tells where those of each edge start.
fn by_edge(intersections: &[Intersection], edges: usize) -> (Scratch<u32>, Scratch<u32>) {
    let (mut starts, mut passages) = (Scratch::filled(0, edges + 2), Scratch::filled(0, 2 * intersections.len()));
    let all = intersections.iter().flat_map(|intersection| intersection.edges);
    all.clone().for_each(|edge| starts[edge.index() + 2] += 1);
    (2..starts.len()).for_each(|edge| starts[edge] += starts[edge - 1]);
    for (passage, edge) in (0..).zip(all) {
        passages[starts[edge.index() + 1] as usize] = passage;
        starts[edge.index() + 1] += 1;
    }
    starts.pop();
    (starts, passages)
}

impl Cutter<'_, '_> {
    /// Starts a chain at each node on an edge. `first` is the first chain of its contour.
    ///
    /// The stretch in which the edge stays near another must hold no vertex and no other such stretch. Then no third edge
    /// is near a node, and the order of the nodes is beyond doubt. Otherwise all the edges concerned are at fault.
    #[inline]
    fn cut(&mut self, edge: &Edge, contour: &Contour, first: ChainId, passages: &mut [u32]) {
        let (edges, all) = (self.edges, self.intersections);
        let parameter = |passage: u32| all[passage as usize / 2].parameters[passage as usize % 2];
        if passages.len() > 1 {
            passages.sort_unstable_by(|&a, &b| parameter(a).total_cmp(&parameter(b)));
        }
        let mut node = NodeId::NONE;
        if edge.starts_chain || passages.first().is_some_and(|&passage| parameter(passage) == AT_START) {
            let curves = [edge.previous, edge.piece].map(|piece| edges.pieces.curve_id(piece));
            let input_ends = if curves[0] != curves[1] || edge.previous >= edge.piece { 2 } else { 0 };
            node = self.map.add_node(Vertex {
                radius: edges.gap_before(edge, contour),
                input_ends,
                ..Vertex::at(edge.ends[0])
            });
            let arrival = (edge.previous, edges.pieces.range(edge.previous)[1]);
            self.start_chain(node, arrival, edge, edges.pieces.range(edge.piece)[0], first);
        }
        let (mut last, mut stay, mut last_edges) = (edge.ends[0], 0.0_f64, [edge.piece; 2]);
        for &passage in &*passages {
            let (number, here, t) = (passage / 2, &all[passage as usize / 2], parameter(passage));
            let own_stay = STAY * edges.tolerance.band / here.sine.abs().min(1.0);
            let is_inner = node.index() < all.len();
            if t == AT_START || (is_inner && are_within(last, here.point, edges.coincidence)) {
                self.unite(node.index() as u32, number);
            } else {
                if (here.point - last).amax() <= stay + own_stay {
                    self.faults.extend(last_edges.into_iter().chain(here.edges));
                }
                if !here.is_crossing() {
                    self.unite(number, number);
                }
                (node, last, stay) = (NodeId::new(number as usize), here.point, 0.0);
                self.start_chain(node, (edge.piece, t), edge, t, first);
            }
            (stay, last_edges) = (stay.max(own_stay), here.edges);
        }
        if stay > 0.0 && (edge.ends[1] - last).amax() <= stay {
            self.faults.extend(last_edges);
        }
    }

    fn unite(&mut self, a: u32, b: u32) {
        self.united.prepare();
        self.united.push([a, b]);
    }

    /// Ends the current chain at a node, with this piece and parameter, and starts the next on `edge` at parameter `t`.
    /// For now the two are all that the node's star holds.
    #[inline]
    fn start_chain(&mut self, node: NodeId, arrival: (PieceId, f64), edge: &Edge, t: f64, first: ChainId) {
        let chain = self.map.add_chain(edge.piece, [t; 2]);
        self.map.chains[chain].is_dirty = edge.is_dirty;
        if chain == first {
            self.map.set_star(node, &[HalfEdge::along(chain, true)]);
        } else {
            self.end_chain(ChainId::new(chain.index() - 1), arrival, chain, node);
        }
    }

    #[inline]
    fn end_chain(&mut self, id: ChainId, arrival: (PieceId, f64), next: ChainId, node: NodeId) {
        let chain = &mut self.map.chains[id];
        (chain.pieces[1], chain.range[1]) = arrival;
        self.map.set_star(node, &[HalfEdge::along(next, true), HalfEdge::along(id, false)]);
    }

    /// Ends the last chain of a contour at the start of its first, if it has any.
    fn close_contour(&mut self, first: ChainId) {
        let Some(chain) = self.map.chains.get(first.index()) else { return };
        let (piece, node) = (self.edges.all[chain.pieces[0]].previous, self.map.origin(HalfEdge::along(first, true)));
        let last = ChainId::new(self.map.chains.len() - 1);
        self.end_chain(last, (piece, self.edges.pieces.range(piece)[1]), first, node);
    }
}
