//! The monotone pieces of closed contours as edges, each ending on the very point where the next one starts.

use super::boxes::Boxes;
use super::narrow_phase::{AT_START, Intersection};
use super::{Attempt, Stop, require, require_sparse};
use crate::input::{Contour, Input};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, Vector, distance, precedes};
use crate::monotone::{CurveId, MonotoneArc, PieceId, Pieces, Support};
use crate::workspace::{Scratch, reusable};

/// With more than one edge in this many dirty, a sweep of everything is the quicker.
const DIRTY_RARITY: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// In the direction of its contour.
    pub ends: [Point; 2],
    pub piece: PieceId,
    /// Its neighbours along the contour. A piece that is mere rounding is passed over, and has none.
    pub previous: PieceId,
    pub next: PieceId,
    pub is_line: bool,
    /// It is as short as the merge radius, or ends at a cusp or a gap. Whatever its box meets is dirty.
    pub is_degenerate: bool,
    /// It is for the sweep.
    pub is_dirty: bool,
    /// It starts at a node, even if nothing meets it there.
    pub starts_chain: bool,
}

reusable!(Edge, PieceId);

pub(super) struct Edges<'a> {
    pub pieces: &'a Pieces<'a>,
    /// One for each piece.
    pub all: Scratch<Edge>,
    pub tolerance: Tolerance,
    /// Points that differ by no more than this in x and in y are one, and a curve may be moved from one to the other.
    pub coincidence: f64,
    bounds: Bounds,
    pub dirty_count: usize,
}

#[inline]
pub(super) fn are_within(a: Point, b: Point, margin: f64) -> bool {
    (a.x - b.x).abs() <= margin && (a.y - b.y).abs() <= margin
}

impl<'a> Edges<'a> {
    pub fn new(input: &'a Input, tolerance: Tolerance) -> Attempt<Self> {
        let (pieces, coincidence) = (&input.pieces, tolerance.harmless() / 2.0);
        let (all, bounds) = (Scratch::with_room(pieces.len()), Bounds::at(Point::origin()));
        let mut edges = Self { pieces, all, tolerance, coincidence, bounds, dirty_count: 0 };
        input.contours().iter().try_for_each(|contour| edges.add_contour(contour))?;
        edges.bounds = Bounds::of(edges.all.iter().map(|edge| edge.ends[0])).ok_or(Stop::NeedsSweep)?;
        Ok(edges)
    }

    fn add_contour(&mut self, contour: &Contour) -> Attempt<()> {
        let (pieces, mut first, mut last) = (self.pieces, PieceId::NONE, PieceId::NONE);
        let (mut curve, mut from, mut is_at_cusp) = (CurveId::NONE, Point::origin(), false);
        for piece in contour.pieces.clone().map(PieceId::new) {
            if pieces.curve_id(piece) != curve {
                (curve, from) = (pieces.curve_id(piece), pieces.curve_of(piece).start());
            }
            let (to, previous, next) = (pieces.end(piece), PieceId::NONE, PieceId::NONE);
            let is_degenerate =
                is_at_cusp || pieces.ends_at_cusp(piece) || are_within(from, to, self.tolerance.merge());
            let (ends, is_line, starts_chain) = ([from, to], pieces.support(piece).is_line(), first == PieceId::NONE);
            self.all.push(Edge { ends, piece, previous, next, is_line, is_degenerate, is_dirty: false, starts_chain });
            if is_degenerate && are_within(from, to, self.coincidence) {
                is_at_cusp |= pieces.ends_at_cusp(piece);
                continue;
            }
            if starts_chain {
                first = piece;
            } else {
                self.join(last, piece, contour)?;
            }
            (last, from, is_at_cusp) = (piece, to, pieces.ends_at_cusp(piece));
        }
        if first == PieceId::NONE {
            return require(
                self.all[contour.pieces.clone()].iter().all(|edge| are_within(edge.ends[1], from, self.coincidence)),
            );
        }
        self.all[first].is_degenerate |= is_at_cusp;
        // A lone edge is in no pair of its own contour, so nothing else would show it to be dirty.
        require(first != last)?;
        self.join(last, first, contour)
    }

    /// Makes one edge follow another. A gap wider than the tolerance is left for the sweep to report.
    #[inline]
    fn join(&mut self, before: PieceId, after: PieceId, contour: &Contour) -> Attempt<()> {
        (self.all[before].next, self.all[after].previous) = (after, before);
        let start = self.all[after].ends[0];
        if self.all[before].ends[1] != start || before.index() + 1 != after.index() {
            let gap = self.gap_before(&self.all[after], contour);
            require(gap <= self.tolerance.asked)?;
            self.all[before].ends[1] = start;
            self.all[before].is_degenerate |= gap > self.tolerance.harmless();
            // Every curve inside a chain is handed out, so one that was passed over must lie in a node.
            let [from, to] = [before, after].map(|piece| self.pieces.curve_id(piece).index());
            self.all[after].starts_chain |= to > from + 1;
        }
        Ok(())
    }

    /// How far the start of an edge is from the true end of the one before, and from the pieces between them.
    #[inline]
    pub fn gap_before(&self, edge: &Edge, contour: &Contour) -> f64 {
        let ends = contour.pieces_between(edge.previous, edge.piece).map(|piece| self.pieces.end(piece));
        ends.filter(|&end| end != edge.ends[0]).map(|end| distance(end, edge.ends[0])).fold(0.0, f64::max)
    }

    /// The boxes of the edges. Those within twice the margin overlap, and a ray meets those within the margin.
    pub fn boxes(&self, margin: f64) -> Attempt<Boxes> {
        let boxes = self.all.iter().filter(|edge| edge.is_kept());
        let boxes = boxes.map(|edge| (Bounds::new(edge.ends[0], edge.ends[1]), edge.piece));
        let boxes = Boxes::new(boxes, self.all.len(), self.bounds, 2.0 * margin);
        require_sparse(boxes.are_sparse()).map(|()| boxes)
    }

    /// Whether a list of so many faulty edges, with repeats, may still be worth repairing in place.
    #[inline]
    pub fn may_repair(&self, faults: usize) -> bool {
        faults <= self.all.len() / DIRTY_RARITY
    }

    /// Marks these edges as dirty, and with them their neighbours, since a fault may lie at an end. Tells whether any of
    /// them was clean.
    pub fn mark_dirty(&mut self, faults: Vec<PieceId>) -> Attempt<bool> {
        let known = self.dirty_count;
        for fault in faults {
            for piece in [self.all[fault].previous, fault, self.all[fault].next] {
                let edge = &mut self.all[piece];
                self.dirty_count += usize::from(!edge.is_dirty);
                (edge.is_dirty, edge.starts_chain) = (true, true);
                let next = edge.next;
                self.all[next].starts_chain = true;
            }
        }
        require(self.may_repair(self.dirty_count)).map(|()| self.dirty_count > known)
    }

    /// Drops the intersections in which no clean edge takes part. The sweep finds them again, and must see dirty edges
    /// whole: a cut could hide a tangency beside it, or keep two copies of one curve from being merged.
    pub fn leave_dirty_pairs(&self, intersections: &mut Vec<Intersection>) {
        let is_clean = |piece: PieceId, t: f64| {
            let edge = &self.all[piece];
            !edge.is_dirty || (t == AT_START && !self.all[edge.previous].is_dirty)
        };
        if self.dirty_count > 0 {
            intersections.retain(|found| (0..2).any(|side| is_clean(found.edges[side], found.parameters[side])));
        }
    }

    #[inline]
    pub fn support(&self, edge: &Edge) -> &'a Support {
        self.pieces.support(edge.piece)
    }

    #[inline]
    pub fn arc(&self, edge: &Edge) -> MonotoneArc<'a> {
        self.arc_between(edge.piece, edge.ends, self.pieces.range(edge.piece))
    }

    /// The part of a piece between two distinct points, at which its support has these parameters.
    #[inline]
    pub fn arc_between(&self, piece: PieceId, [from, to]: [Point; 2], [first, last]: [f64; 2]) -> MonotoneArc<'a> {
        let (from, to, range) = if precedes(from, to) { (from, to, [first, last]) } else { (to, from, [last, first]) };
        if self.all[piece].is_line {
            return MonotoneArc::straight(from, to);
        }
        MonotoneArc::new(from, to, self.pieces.support(piece), range, &self.tolerance)
    }

    /// The support's parameter of a point of an edge, how far that misses it, and the velocity there.
    #[inline]
    pub fn locate(&self, edge: &Edge, point: Point) -> (f64, f64, Vector) {
        self.support(edge).locate(self.pieces.range(edge.piece), edge.ends, point)
    }
}

impl Edge {
    /// Whether it was not passed over.
    #[inline]
    pub fn is_kept(&self) -> bool {
        self.next != PieceId::NONE
    }

    /// Whether it runs from left to right, as its monotone arc does.
    #[inline]
    pub fn is_forward(&self) -> bool {
        precedes(self.ends[0], self.ends[1])
    }

    #[inline]
    pub fn box_holds(&self, point: Point, margin: f64) -> bool {
        let [from, to] = self.ends;
        let holds =
            |c: f64, a: f64, b: f64| ((c >= a - margin) | (c >= b - margin)) & ((c <= a + margin) | (c <= b + margin));
        holds(point.x, from.x, to.x) & holds(point.y, from.y, to.y)
    }
}
