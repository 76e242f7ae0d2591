//! The monotone pieces of closed contours, end to end.

use super::boxes::Boxes;
use super::{Attempt, NONE, Settings, Station, Stop, require};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, Vector, precedes};
use crate::monotone::{CurveId, MonotoneArc, PieceId, Pieces, Support};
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
    /// Counts the curves that have an edge.
    pub rank: u32,
    pub(super) next: u32,
    pub contour: u32,
}

reusable!(Edge, Contour);

pub(crate) struct Edges<'a> {
    pub pieces: &'a Pieces<'a>,
    pub all: Scratch<Edge>,
    pub contours: Scratch<Contour>,
    pub tolerance: Tolerance,
    pub keep_vertices: bool,
    /// Points that differ by no more than this in x and in y are one, and a curve may be moved from one to the other.
    pub(super) same: f64,
    /// A band that takes in the reach of a vertex, so that no vertex is left beside a crossing which it would swallow.
    pub(super) wide: Tolerance,
    /// A band just wide enough for rounding, if close calls may be decided.
    pub(super) narrow: Option<Tolerance>,
    /// The edges with a close call.
    pub(super) close_calls: Vec<u32>,
    pub(super) bounds: Bounds,
}

#[inline]
pub(super) fn are_within(a: Point, b: Point, reach: f64) -> bool {
    (a.x - b.x).abs() <= reach && (a.y - b.y).abs() <= reach
}

impl<'a> Edges<'a> {
    /// A piece, or a gap between curves, that is mere rounding is passed over.
    pub(super) fn new(
        pieces: &'a Pieces<'a>,
        contours: impl Iterator<Item = Contour>,
        Settings { tolerance, keep_vertices, is_lenient }: Settings,
    ) -> Attempt<Self> {
        let (mut all, mut kept) = (Scratch::<Edge>::with_room(pieces.len()), Scratch::new());
        let (same, merge) = (tolerance.harmless() / 2.0, tolerance.merge());
        let narrow = || tolerance.widened((16.0 * tolerance.rounding / tolerance.band).max(1.0 / 4096.0));
        let (narrow, mut short) = ((is_lenient && pieces.len() >= EDGES_TO_A_CLOSE_CALL).then(narrow), Vec::new());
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
                require(!pieces.ends_at_cusp(piece))?;
                if are_within(from, to, merge) {
                    if are_within(from, to, same) {
                        continue;
                    }
                    require(narrow.is_some_and(|narrow| !are_within(from, to, narrow.merge())))?;
                    short.push(all.len() as u32);
                }
                let rank = all.last().map_or(0, |last| last.rank + u32::from(last.curve != curve));
                all.push(Edge { ends: [from, to], piece, curve, rank, next: 0, contour });
                from = to;
            }
            let range = first..all.len();
            require(range.len() > 1)?;
            for index in range.clone() {
                let next = if index + 1 == range.end { first } else { index + 1 };
                let start = all[next].ends[0];
                require(are_within(all[index].ends[1], start, same))?;
                (all[index].ends[1], all[index].next) = (start, next as u32);
            }
            kept.push(Contour { range, operand });
        }
        let bounds = Bounds::of(all.iter().map(|edge| edge.ends[0])).ok_or(Stop::NotPlain)?;
        let mut edges = Self {
            pieces,
            all,
            contours: kept,
            tolerance,
            keep_vertices,
            same,
            wide: Tolerance { band: merge, ..tolerance },
            narrow,
            close_calls: Vec::new(),
            bounds,
        };
        edges.note_close_calls(short).map(|()| edges)
    }

    pub(super) fn boxes(&self) -> Attempt<Boxes> {
        let top = |contour: &Contour| {
            self.all[contour.range.clone()].iter().fold(f64::MIN, |top, edge| top.max(edge.ends[0].y))
        };
        let tops: Scratch<f64> = self.contours.iter().map(top).collect();
        let boxes = self.all.iter().map(|edge| (Bounds::new(edge.ends[0], edge.ends[1]), tops[edge.contour as usize]));
        let boxes = Boxes::new(boxes, self.bounds, 2.0 * self.wide.band);
        require(boxes.are_sparse()).map(|()| boxes)
    }

    /// Once they are sorted.
    #[inline]
    pub fn has_close_call(&self, edges: Range<usize>) -> bool {
        let first = self.close_calls.partition_point(|&edge| (edge as usize) < edges.start);
        self.close_calls.get(first).is_some_and(|&edge| (edge as usize) < edges.end)
    }

    /// More than a few are no chance, but a drawing whose parts are meant to meet.
    pub(super) fn note_close_calls(&mut self, edges: impl IntoIterator<Item = u32>) -> Attempt<()> {
        self.close_calls.extend(edges);
        require(self.close_calls.len() <= 8 * (self.all.len() / EDGES_TO_A_CLOSE_CALL))
    }

    #[inline]
    pub(super) fn support(&self, edge: &Edge) -> &'a Support {
        self.pieces.support(edge.piece)
    }

    #[inline]
    pub(super) fn arc(&self, edge: &Edge) -> MonotoneArc<'a> {
        self.arc_between(edge, edge.ends, self.pieces.range(edge.piece))
    }

    #[inline]
    pub(super) fn arc_between(&self, edge: &Edge, [from, to]: [Point; 2], [first, last]: [f64; 2]) -> MonotoneArc<'a> {
        let (from, to, range) = if precedes(from, to) { (from, to, [first, last]) } else { (to, from, [last, first]) };
        MonotoneArc::new(from, to, self.support(edge), range, &self.tolerance)
    }

    /// The support's parameter of a point of an edge, how far that misses it, and the velocity there.
    #[inline]
    pub(super) fn locate(&self, edge: &Edge, point: Point) -> (f64, f64, Vector) {
        self.support(edge).locate(self.pieces.range(edge.piece), edge.ends, point)
    }

    /// Whether an input curve starts at a station.
    #[inline]
    pub(super) fn is_joint(&self, station: &Station) -> bool {
        let [leaving, arriving] = station.edges;
        station.is_vertex()
            && (leaving == NONE
                || arriving == NONE
                || self.all[leaving as usize].curve != self.all[arriving as usize].curve)
    }

    /// At a station, the parameter of the input curve that leaves it (0) or arrives (1).
    #[inline]
    pub fn parameter(&self, station: &Station, side: usize) -> f64 {
        let edge = &self.all[station.edges[side] as usize];
        let limits = self.pieces.curve(edge.curve).limits();
        if self.is_joint(station) {
            return limits[side];
        }
        let t = if station.is_vertex() { self.pieces.range(edge.piece)[side] } else { station.parameter };
        self.support(edge).curve_parameter(t).clamp(limits[0], limits[1])
    }
}

impl Edge {
    /// Whether it runs the way of its arc.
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
}
