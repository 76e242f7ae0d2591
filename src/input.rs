//! Turns the caller's curves into the sweep's first graph, and remembers where each came from.

use crate::brep::Source;
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_CURVES;
use crate::math::distance;
use crate::math::tolerance::Tolerance;
use crate::monotone::{CurveId, DirectedPiece, PieceId, Pieces};
use crate::noding::pairwise;
use crate::noding::sweep::{Graph, Vertex, VertexId, gather};
use crate::options::Options;
use crate::shape::Shape;
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

/// How the ends of a list of curves are made to meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joints {
    /// Each curve must end where the next starts, and the last where the first does.
    Closed,
    /// The same, but the contour is not the caller's, so nothing of it needs to be kept.
    Raw,
    /// The curves come in no order, and open ends meet if they are within the tolerance.
    Heap,
    /// No gap is closed.
    AsDrawn,
}

pub(crate) struct Contour {
    shape: usize,
    index: usize,
    pub curves: Range<usize>,
    pieces: Range<usize>,
    pub joints: Joints,
}

reusable!(Contour);

impl Contour {
    pub fn plain(&self) -> pairwise::Contour {
        pairwise::Contour { range: self.pieces.clone(), operand: self.shape }
    }
}

pub(crate) struct Input<'a> {
    pub pieces: Pieces<'a>,
    contours: Scratch<Contour>,
    contour_of: Scratch<u32>,
}

impl<'a> Input<'a> {
    pub fn of_shapes(shapes: &[&'a Shape], budget: &mut Budget) -> Result<Self> {
        Self::of_operands(shapes.iter().map(|&shape| (shape, Joints::Closed)), budget)
    }

    /// Operands whose contours need not be closed.
    pub fn of_operands(
        operands: impl Iterator<Item = (&'a Shape, Joints)> + Clone,
        budget: &mut Budget,
    ) -> Result<Self> {
        let lists = operands.enumerate().flat_map(|(place, (shape, joints))| {
            shape.contours().enumerate().map(move |(index, curves)| (place, index, curves, joints))
        });
        Self::new(lists, budget)
    }

    pub fn of_edges(curves: &'a [Curve], budget: &mut Budget) -> Result<Self> {
        Self::new([(0, 0, curves, Joints::Heap)].into_iter(), budget)
    }

    /// Each list of curves comes after its operand and its place in that.
    fn new(
        lists: impl Iterator<Item = (usize, usize, &'a [Curve], Joints)> + Clone,
        budget: &mut Budget,
    ) -> Result<Self> {
        let count = lists.clone().map(|list| list.2.len()).sum();
        if count > MAX_CURVES {
            return Err(ErrorKind::LimitExceeded { what: "curves", limit: MAX_CURVES }.into());
        }
        let (mut all, mut contours, mut contour_of) =
            (Vec::with_capacity(count), Scratch::new(), Scratch::with_capacity(count));
        for (shape, index, curves, joints) in lists.filter(|list| !list.2.is_empty()) {
            contour_of.resize(all.len() + curves.len(), contours.len() as u32);
            contours.push(Contour { shape, index, curves: all.len()..contour_of.len(), pieces: 0..0, joints });
            all.extend(curves);
        }
        let pieces = Pieces::new(all, |pieces| match pieces > 4 * MAX_CURVES {
            true => Err(ErrorKind::LimitExceeded { what: "monotone edges", limit: 4 * MAX_CURVES }.into()),
            false => budget.stride(0.0),
        })?;
        let mut done = 0;
        for contour in &mut contours {
            contour.pieces = done..pieces.first_of(contour.curves.end, done);
            done = contour.pieces.end;
        }
        Ok(Self { pieces, contours, contour_of })
    }

    pub fn contours(&self) -> &[Contour] {
        &self.contours
    }

    pub fn tolerance(&self, options: &Options) -> Result<Tolerance> {
        match options.separation {
            Some(distance) => Tolerance::for_separation(distance, self.pieces.bounds()),
            None => Tolerance::new(options.tolerance, self.pieces.bounds()),
        }
    }

    #[inline]
    pub fn contour(&self, curve: CurveId) -> &Contour {
        &self.contours[self.contour_of[curve] as usize]
    }

    #[inline]
    pub fn shape_of(&self, piece: PieceId) -> usize {
        self.contour(self.pieces.curve_id(piece)).shape
    }

    #[inline]
    pub fn source(&self, curve: CurveId, range: [f64; 2]) -> Source {
        let contour = self.contour(curve);
        Source { shape: contour.shape, contour: contour.index, curve: curve.index() - contour.curves.start, range }
    }

    pub fn graph(&self, tolerance: Tolerance) -> Result<Graph<'_>> {
        let mut graph = Graph::new(&self.pieces, tolerance);
        let with = |joints: Joints| self.contours.iter().filter(move |contour| contour.joints == joints);
        with(Joints::Closed).chain(with(Joints::Raw)).try_for_each(|contour| self.add_contour(contour, &mut graph))?;
        with(Joints::AsDrawn).for_each(|contour| self.add_as_drawn(contour, &mut graph));
        let heap: Vec<&Contour> = with(Joints::Heap).collect();
        if !heap.is_empty() {
            self.add_heap(&heap, &mut graph);
        }
        Ok(graph)
    }

    /// Every curve between its own ends, with no gap closed.
    pub fn graph_as_drawn(&self, tolerance: Tolerance) -> Graph<'_> {
        let mut graph = Graph::new(&self.pieces, tolerance);
        self.contours.iter().for_each(|contour| self.add_as_drawn(contour, &mut graph));
        graph
    }

    fn add_as_drawn(&self, contour: &Contour, graph: &mut Graph) {
        let names: Vec<VertexId> = self.curve_ends(contour).map(|end| graph.add_vertex(end)).collect();
        self.add_curves(contour, &names, graph);
    }

    /// The start and the end of each curve.
    fn curve_ends(&self, contour: &Contour) -> impl Iterator<Item = Vertex> {
        let curves = contour.curves.clone().map(|id| self.pieces.curve(CurveId::new(id)));
        curves.flat_map(|curve| [curve.start(), curve.end()]).map(|end| Vertex { input_ends: 1, ..Vertex::at(end) })
    }

    /// Each piece ends on the next one's vertex, so the graph is closed whatever repair does to it.
    fn add_contour(&self, contour: &Contour, graph: &mut Graph) -> Result<()> {
        let (first, count) = (graph.vertices.len(), contour.pieces.len());
        let mut before = PieceId::new(contour.pieces.end - 1);
        for (i, piece) in contour.pieces.clone().map(PieceId::new).enumerate() {
            let (curve, arrival) = (self.pieces.curve_id(piece), self.pieces.end(before));
            let vertex = if i == 0 || curve != self.pieces.curve_id(before) {
                let start = self.pieces.curve(curve).start();
                let gap = if start == arrival { 0.0 } else { distance(start, arrival) };
                if gap > graph.tolerance.asked {
                    return Err(self.open_contour(self.pieces.curve_id(before), gap, graph.tolerance.asked));
                }
                Vertex { radius: gap, input_ends: 2, ..Vertex::at(start) }
            } else {
                Vertex::at(arrival)
            };
            let from = graph.add_vertex(vertex);
            graph.add_edge(piece, [from, VertexId::new(if i + 1 == count { first } else { first + i + 1 })]);
            before = piece;
        }
        Ok(())
    }

    fn open_contour(&self, curve: CurveId, gap: f64, tolerance: f64) -> Error {
        let Source { shape, contour, curve, .. } = self.source(curve, [0.0; 2]);
        Error::from(ErrorKind::OpenContour { gap, tolerance }).in_shape(shape).in_contour(contour).in_curve(curve)
    }

    /// Ends that the sweep's own merging would leave open are closed up to the whole tolerance, as gaps in a contour are.
    fn add_heap(&self, heap: &[&Contour], graph: &mut Graph) {
        let mut joints: Vec<Vertex> = heap.iter().flat_map(|contour| self.curve_ends(contour)).collect();
        let mut names = gather(&mut joints, graph.tolerance.merge());
        let mut surplus = vec![0_i32; joints.len()];
        names.iter().enumerate().for_each(|(end, &name)| surplus[name] += if end % 2 == 0 { 1 } else { -1 });
        let open: Vec<VertexId> = VertexId::all(joints.len()).filter(|&id| surplus[id] != 0).collect();
        let mut closed: Vec<Vertex> = open.iter().map(|&id| joints[id]).collect();
        let closed_names = gather(&mut closed, graph.tolerance.asked);
        let mut renamed = vec![VertexId::NONE; joints.len()];
        let closed: Vec<VertexId> = closed.into_iter().map(|vertex| graph.add_vertex(vertex)).collect();
        open.into_iter().zip(closed_names).for_each(|(id, name)| renamed[id] = closed[name]);
        for id in VertexId::all(joints.len()).filter(|&id| surplus[id] == 0) {
            renamed[id] = graph.add_vertex(joints[id]);
        }
        names.iter_mut().for_each(|name| *name = renamed[*name]);
        let mut done = 0;
        for contour in heap {
            self.add_curves(contour, &names[done..], graph);
            done += 2 * contour.curves.len();
        }
    }

    /// `names` holds the vertices at the start and the end of each curve.
    fn add_curves(&self, contour: &Contour, names: &[VertexId], graph: &mut Graph) {
        let mut cut = None;
        for piece in contour.pieces.clone().map(PieceId::new) {
            let curve = self.pieces.curve_id(piece).index() - contour.curves.start;
            let from = cut.unwrap_or(names[2 * curve]);
            let goes_on = self.pieces.after(DirectedPiece { piece, forward: true }).is_some();
            cut = goes_on.then(|| graph.add_vertex(Vertex::at(self.pieces.end(piece))));
            graph.add_edge(piece, [from, cut.unwrap_or(names[2 * curve + 1])]);
        }
    }
}
