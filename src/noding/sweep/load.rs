//! Makes the sweep's first graph: an edge for each monotone piece of the input, with the gaps between curves closed.

use super::merging::cluster;
use super::{Edge, Graph, VertexId};
use crate::brep::Source;
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Contour, Input, Joints};
use crate::math::tolerance::Tolerance;
use crate::math::vicinity::Vicinity;
use crate::math::{Bounds, distance};
use crate::monotone::{CurveId, DirectedPiece, PieceId};
use crate::planar::Vertex;

impl<'a> Graph<'a> {
    /// Fails if a closed contour has a gap wider than the tolerance.
    pub(super) fn of(input: &'a Input, tolerance: Tolerance) -> Result<Self> {
        let mut graph = Self::new(&input.pieces, tolerance, input.pieces.len());
        let with = |joints: Joints| input.contours().iter().filter(move |contour| contour.joints == joints);
        with(Joints::Closed).chain(with(Joints::Raw)).try_for_each(|contour| graph.add_closed(input, contour))?;
        for contour in with(Joints::AsDrawn) {
            let ends: Vec<Vertex> = graph.curve_ends(contour).collect();
            let names: Vec<VertexId> = ends.into_iter().map(|end| graph.add_vertex(end)).collect();
            graph.add_curves(contour, &names);
        }
        for joints in [Joints::Unordered, Joints::Undirected] {
            graph.add_unordered(&with(joints).collect::<Vec<_>>(), joints == Joints::Unordered);
        }
        Ok(graph)
    }

    /// The start and the end of each curve.
    fn curve_ends(&self, contour: &Contour) -> impl Iterator<Item = Vertex> {
        let curves = contour.curves.clone().map(|id| self.pieces.curve(CurveId::new(id)));
        curves.flat_map(|curve| [curve.start(), curve.end()]).map(|end| Vertex { input_ends: 1, ..Vertex::at(end) })
    }

    /// Each piece ends on the next one's vertex, so the graph is closed whatever repair does to it.
    fn add_closed(&mut self, input: &Input, contour: &Contour) -> Result<()> {
        let (pieces, first, count) = (self.pieces, self.vertices.len(), contour.pieces.len());
        let mut before = PieceId::new(contour.pieces.end - 1);
        for (i, piece) in contour.pieces.clone().map(PieceId::new).enumerate() {
            let (curve, arrival) = (pieces.curve_id(piece), pieces.end(before));
            let vertex = if i == 0 || curve != pieces.curve_id(before) {
                let (start, tolerance) = (pieces.curve(curve).start(), self.tolerance.asked);
                let gap = if start == arrival { 0.0 } else { distance(start, arrival) };
                if gap > tolerance {
                    let Source { shape, contour, curve, .. } = input.source(pieces.curve_id(before), [0.0; 2]);
                    let error = Error::from(ErrorKind::OpenContour { gap, tolerance });
                    return Err(error.in_shape(shape).in_contour(contour).in_curve(curve));
                }
                Vertex { radius: gap, input_ends: 2, ..Vertex::at(start) }
            } else {
                Vertex::at(arrival)
            };
            let ends = [self.add_vertex(vertex), VertexId::new(first + (i + 1) % count)];
            self.edges.push(Edge::new(piece, pieces.range(piece), ends));
            before = piece;
        }
        Ok(())
    }

    /// Ends that the sweep's own merging would leave open are closed up to the whole tolerance, as gaps in a contour are.
    fn add_unordered(&mut self, lists: &[&Contour], is_directed: bool) {
        if lists.is_empty() {
            return;
        }
        let mut joints: Vec<Vertex> = lists.iter().flat_map(|contour| self.curve_ends(contour)).collect();
        let mut names = cluster(&mut joints, self.tolerance.merge());
        let mut surplus = vec![0_i32; joints.len()];
        names.iter().enumerate().for_each(|(end, &name)| surplus[name] += if end % 2 == 0 { 1 } else { -1 });
        let mut is_open: Vec<bool> = surplus.iter().map(|&count| count != 0).collect();
        if !is_directed {
            let odd = joints.iter().zip(surplus).filter(|(_, count)| count % 2 != 0);
            let odd: Vec<Bounds> = odd.map(|(joint, _)| Bounds::at(joint.point)).collect();
            let vicinity = Vicinity::new(odd.into_iter(), self.tolerance.asked);
            is_open = joints.iter().map(|joint| Bounds::at(joint.point)).map(vicinity.tester()).collect();
        }
        let open: Vec<VertexId> = VertexId::all(joints.len()).filter(|&id| is_open[id]).collect();
        let mut closed: Vec<Vertex> = open.iter().map(|&id| joints[id]).collect();
        let closed_names = cluster(&mut closed, self.tolerance.asked);
        let mut renamed = vec![VertexId::NONE; joints.len()];
        let closed: Vec<VertexId> = closed.into_iter().map(|vertex| self.add_vertex(vertex)).collect();
        open.into_iter().zip(closed_names).for_each(|(id, name)| renamed[id] = closed[name]);
        for id in VertexId::all(joints.len()).filter(|&id| !is_open[id]) {
            renamed[id] = self.add_vertex(joints[id]);
        }
        names.iter_mut().for_each(|name| *name = renamed[*name]);
        let mut done = 0;
        for contour in lists {
            self.add_curves(contour, &names[done..]);
            done += 2 * contour.curves.len();
        }
    }

    /// `names` holds the vertices at the start and the end of each curve.
    fn add_curves(&mut self, contour: &Contour, names: &[VertexId]) {
        let (pieces, mut cut) = (self.pieces, None);
        for piece in contour.pieces.clone().map(PieceId::new) {
            let curve = pieces.curve_id(piece).index() - contour.curves.start;
            let from = cut.unwrap_or(names[2 * curve]);
            let goes_on = pieces.after(DirectedPiece { piece, forward: true }).is_some();
            cut = goes_on.then(|| self.add_vertex(Vertex::at(pieces.end(piece))));
            self.edges.push(Edge::new(piece, pieces.range(piece), [from, cut.unwrap_or(names[2 * curve + 1])]));
        }
    }
}
