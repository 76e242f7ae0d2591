//! The monotone pieces of closed contours, end to end.

use super::boxes::Boxes;
use super::{Attempt, Stop, require};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, precedes};
use crate::monotone::{Carrier, CurveId, PieceId, Pieces, Span};
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

/// One close call is let pass for each this many edges.
const EDGES_TO_A_CLOSE_CALL: usize = 2048;

#[derive(Clone)]
pub(crate) struct Contour {
    /// Its pieces when it is handed in, and then its edges.
    pub range: Range<usize>,
    pub operand: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// In the direction of its contour.
    pub ends: [Point; 2],
    pub piece: PieceId,
    pub curve: CurveId,
    pub(super) next: u32,
    pub(super) contour: u32,
}

reusable!(Edge, Contour);

pub(crate) struct Edges<'a> {
    pub pieces: &'a Pieces<'a>,
    pub all: Scratch<Edge>,
    pub contours: Scratch<Contour>,
    pub tolerance: Tolerance,
    /// A band just wide enough for rounding, if close calls may be decided.
    pub(super) narrow: Option<Tolerance>,
    /// The edges with a close call.
    pub(super) close_calls: Vec<u32>,
    pub(super) bounds: Bounds,
}

#[inline]
fn are_within(a: Point, b: Point, reach: f64) -> bool {
    (a.x - b.x).abs() <= reach && (a.y - b.y).abs() <= reach
}

impl<'a> Edges<'a> {
    /// A piece, or a gap between curves, that is mere rounding is passed over.
    pub(super) fn new(
        pieces: &'a Pieces<'a>,
        contours: impl Iterator<Item = Contour>,
        tolerance: Tolerance,
        is_lenient: bool,
    ) -> Attempt<Self> {
        let (mut all, mut kept) = (Scratch::<Edge>::with_capacity(pieces.len()), Scratch::new());
        let (harmless, merge) = (tolerance.harmless() / 2.0, tolerance.merge());
        for Contour { range, operand } in contours {
            let (first, contour) = (all.len(), kept.len() as u32);
            let (mut curve, mut from) = (CurveId::NONE, Point::origin());
            for piece in range.map(PieceId::new) {
                if pieces.curve_id(piece) != curve {
                    let start = pieces.curve(pieces.curve_id(piece)).start();
                    require(curve == CurveId::NONE || are_within(from, start, merge))?;
                    (curve, from) = (pieces.curve_id(piece), start);
                }
                let to = pieces.end(piece);
                require(!pieces.stalls(piece))?;
                if are_within(from, to, merge) {
                    require(are_within(from, to, harmless))?;
                    continue;
                }
                all.push(Edge { ends: [from, to], piece, curve, next: 0, contour });
                from = to;
            }
            let range = first..all.len();
            require(range.len() > 1)?;
            for index in range.clone() {
                let next = if index + 1 == range.end { first } else { index + 1 };
                let start = all[next].ends[0];
                require(are_within(all[index].ends[1], start, harmless))?;
                (all[index].ends[1], all[index].next) = (start, next as u32);
            }
            kept.push(Contour { range, operand });
        }
        let bounds = Bounds::of(all.iter().map(|edge| edge.ends[0])).ok_or(Stop::NotPlain)?;
        let narrow = tolerance.widened((256.0 * tolerance.rounding / tolerance.band).max(1.0 / 4096.0));
        let narrow = Some(narrow).filter(|_| is_lenient && all.len() >= EDGES_TO_A_CLOSE_CALL);
        Ok(Self { pieces, all, contours: kept, tolerance, narrow, close_calls: Vec::new(), bounds })
    }

    pub(super) fn boxes(&self) -> Attempt<Boxes> {
        let boxes = self.all.iter().map(|edge| Bounds::new(edge.ends[0], edge.ends[1]));
        Some(Boxes::new(boxes, self.bounds, 2.0 * self.tolerance.band)).filter(Boxes::are_sparse).ok_or(Stop::NotPlain)
    }

    /// Once they are sorted.
    #[inline]
    pub fn has_close_call(&self, edges: Range<u32>) -> bool {
        self.close_calls
            .get(self.close_calls.partition_point(|&edge| edge < edges.start))
            .is_some_and(|&edge| edge < edges.end)
    }

    /// More than a few are no chance, but a drawing whose parts are meant to meet.
    pub(super) fn note_close_calls(&mut self, edges: impl IntoIterator<Item = u32>) -> Attempt<()> {
        self.close_calls.extend(edges);
        require(self.close_calls.len() <= 8 * (self.all.len() / EDGES_TO_A_CLOSE_CALL))
    }

    #[inline]
    pub(super) fn carrier(&self, edge: &Edge) -> &'a Carrier {
        self.pieces.carrier(edge.piece)
    }

    #[inline]
    pub(super) fn span(&self, edge: &Edge) -> Span<'a> {
        let ([from, to], [first, last]) = (edge.ends, self.pieces.range(edge.piece));
        let (from, to, range) = if precedes(from, to) { (from, to, [first, last]) } else { (to, from, [last, first]) };
        Span::new(from, to, self.carrier(edge), range, &self.tolerance)
    }

    pub(super) fn operand(&self, edge: u32) -> usize {
        self.contours[self.all[edge as usize].contour as usize].operand
    }
}

impl Edge {
    /// Whether it runs the way of its span.
    #[inline]
    pub(super) fn is_forward(&self) -> bool {
        precedes(self.ends[0], self.ends[1])
    }

    #[inline]
    pub(super) fn box_holds(&self, point: Point, margin: f64) -> bool {
        let [from, to] = self.ends;
        let holds =
            |c: f64, a: f64, b: f64| ((c >= a - margin) | (c >= b - margin)) & ((c <= a + margin) | (c <= b + margin));
        holds(point.x, from.x, to.x) & holds(point.y, from.y, to.y)
    }

    #[inline]
    pub(super) fn starts_near(&self, other: &Self, reach: f64) -> bool {
        are_within(self.ends[0], other.ends[0], reach)
    }
}
