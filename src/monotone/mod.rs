//! Cuts curves into *pieces*, each monotone in x and in y and without inflection (Lee, Lee and Kim, §2).
//!
//! The curves of an operation go in, and [`Pieces`] come out. Each curve becomes one or more [`Support`]s, the formulas
//! that are evaluated, and each piece is a range of one support's parameter. A curve's pieces follow each other without
//! a gap, and the last ends on the curve's own end.
//!
//! Noding cuts pieces further, into edges. The geometry of an edge is a [`MonotoneArc`], whatever its kind of curve.

mod arc;
mod cut;
pub(crate) mod subdivision;
mod support;

pub(crate) use arc::{MonotoneArc, Probe, Side};
pub(crate) use cut::{cuts_of, parameters_of_cuts};
pub(crate) use support::{Circle, Support};

use crate::curve::Curve;
use crate::error::Result;
use crate::ids::ids;
use crate::math::{Bounds, Point, Vector, distance};
use crate::parallel;
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

/// The most that a curve may turn inside a vertex and still count as smooth there, as the distance between unit
/// tangents: about 26°, a cosine of 0.9. With less, a tight but smooth bend would keep a vertex at each of its cuts.
/// With more, a corner or a curl that the sweep has not seen could be hidden inside one output edge.
pub(crate) const MAX_SMOOTH_TURN: f64 = 0.45;

/// A cut counts as a cusp if the speed there is below this fraction of the support's size: rounding then decides where
/// the cut falls. With less, such cuts would be trusted; with more, ordinary bends would leave the fast path.
const CUSP_SPEED: f64 = 1e-3;

ids! {
    /// An input curve, numbered across all operands.
    CurveId,
    /// Supports are numbered in the order of their pieces.
    SupportId,
    /// Pieces are numbered along each curve, and from curve to curve.
    PieceId,
}

#[derive(Clone, Copy, Debug)]
struct Piece {
    support: SupportId,
    curve: CurveId,
    /// The rising range of the support's parameter.
    range: [f64; 2],
    end: Point,
    ends_at_cusp: bool,
}

reusable!(Piece, Support);

/// A piece, taken along its curve or against it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DirectedPiece {
    pub piece: PieceId,
    pub forward: bool,
}

impl DirectedPiece {
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { forward: !self.forward, ..self }
    }
}

/// The monotone pieces of all the curves of one operation.
pub(crate) struct Pieces<'a> {
    curves: Vec<&'a Curve>,
    supports: Scratch<Support>,
    pieces: Scratch<Piece>,
}

impl<'a> Pieces<'a> {
    /// Cuts the curves, each into one piece at least. `check` gets the number of pieces now and then, and its error
    /// ends the work.
    pub fn new(curves: Vec<&'a Curve>, mut check: impl FnMut(usize) -> Result<()>) -> Result<Self> {
        const BETWEEN_CHECKS: usize = 256;
        let count = curves.len();
        let mut all = Self::with_capacity(count);
        if parallel::uses_threads(count) {
            let cut = |ids: Range<usize>| {
                let mut part = Self::with_capacity(ids.len());
                ids.for_each(|id| part.push(CurveId::new(id), curves[id]));
                part
            };
            parallel::in_order(count, count, cut, |mut part, _| {
                let renumbered = |id: SupportId| SupportId::new(all.supports.len() + id.index());
                all.pieces
                    .extend(part.pieces.iter().map(|piece| Piece { support: renumbered(piece.support), ..*piece }));
                all.supports.append(&mut part.supports);
                check(all.len())
            })?;
        } else {
            for (id, curve) in curves.iter().enumerate() {
                all.push(CurveId::new(id), curve);
                if id % BETWEEN_CHECKS == 0 || id + 1 == count || curve.is_general_spline() {
                    check(all.len())?;
                }
            }
        }
        all.supports.trim();
        all.pieces.trim();
        Ok(Self { curves, ..all })
    }

    fn with_capacity(curves: usize) -> Self {
        Self {
            curves: Vec::new(),
            supports: Scratch::with_capacity(2 * curves),
            pieces: Scratch::with_capacity(3 * curves),
        }
    }

    #[inline]
    fn push(&mut self, id: CurveId, curve: &Curve) {
        if let Curve::Line(_) = curve {
            let (support, end) = (SupportId::new(self.supports.len()), curve.end());
            self.pieces.push(Piece { support, curve: id, range: [0.0, 1.0], end, ends_at_cusp: false });
            // Made in its place, which saves copying it.
            return self.supports.extend(std::iter::once_with(|| Support::of_line(curve)));
        }
        cut::supports(curve, &mut |support, cuts, end| {
            debug_assert!(cuts.is_sorted());
            let (support_id, mut first) = (SupportId::new(self.supports.len()), 0.0);
            for &last in cuts {
                let (offset, velocity) = support.evaluate(last);
                let (end, ends_at_cusp) = (support.start + offset, velocity.amax() < CUSP_SPEED * support.size());
                self.pieces.push(Piece { support: support_id, curve: id, range: [first, last], end, ends_at_cusp });
                first = last;
            }
            self.pieces.push(Piece { support: support_id, curve: id, range: [first, 1.0], end, ends_at_cusp: false });
            self.supports.push(support);
        });
    }

    /// The index of a curve's first piece, searched from `from` on. Past the last curve it is the number of pieces.
    pub fn first_of(&self, curve: usize, from: usize) -> usize {
        from + self.pieces[from..].iter().take_while(|piece| piece.curve.index() < curve).count()
    }

    pub fn len(&self) -> usize {
        self.pieces.len()
    }

    #[inline]
    pub fn curve_id(&self, piece: PieceId) -> CurveId {
        self.pieces[piece].curve
    }

    #[inline]
    pub fn curve(&self, id: CurveId) -> &'a Curve {
        self.curves[id.index()]
    }

    #[inline]
    pub fn curve_of(&self, piece: PieceId) -> &'a Curve {
        self.curve(self.curve_id(piece))
    }

    #[inline]
    pub fn support(&self, piece: PieceId) -> &Support {
        &self.supports[self.pieces[piece].support]
    }

    /// The piece's range of its support's parameter.
    #[inline]
    pub fn range(&self, piece: PieceId) -> [f64; 2] {
        self.pieces[piece].range
    }

    #[inline]
    pub fn end(&self, piece: PieceId) -> Point {
        self.pieces[piece].end
    }

    /// Clamps a parameter beyond the ends of a support to those ends, if the support is more than `noise` off the input
    /// curve there. Only that of an implicit curve can be: it goes on along its tangent, however the curve turns.
    #[inline]
    pub fn clamp_to_curve(&self, piece: PieceId, t: f64, noise: f64) -> f64 {
        if (0.0..=1.0).contains(&t) {
            return t;
        }
        let (curve, support) = (self.curve_of(piece), self.support(piece));
        let is_off_curve = matches!(curve, Curve::Implicit(_))
            && support.distance_at(t, curve.point_at(support.curve_parameter(t))) > noise;
        if is_off_curve { t.clamp(0.0, 1.0) } else { t }
    }

    /// Whether the piece ends at a cusp or close to one.
    #[inline]
    pub fn ends_at_cusp(&self, piece: PieceId) -> bool {
        self.pieces[piece].ends_at_cusp
    }

    /// The box of all pieces. They are monotone, so their ends decide it.
    pub fn bounds(&self) -> Option<Bounds> {
        Bounds::of(self.pieces.iter().map(|piece| piece.end).chain(self.curves.iter().map(|curve| curve.start())))
    }

    /// The next piece of the same curve in the same direction, if there is one.
    #[inline]
    pub fn after(&self, DirectedPiece { piece, forward }: DirectedPiece) -> Option<DirectedPiece> {
        let index = if forward { piece.index() + 1 } else { piece.index().checked_sub(1)? };
        (self.pieces.get(index)?.curve == self.curve_id(piece))
            .then(|| DirectedPiece { piece: PieceId::new(index), forward })
    }

    /// The point where a directed piece ends.
    #[inline]
    fn exit(&self, directed: DirectedPiece) -> Point {
        if directed.forward {
            return self.pieces[directed.piece].end;
        }
        self.after(directed)
            .map_or_else(|| self.curve_of(directed.piece).start(), |before| self.pieces[before.piece].end)
    }

    /// Whether the curve runs from the end of `directed` to the start of `goal`, or with no goal to its own end, inside
    /// a disc and with no curl or corner larger than `speck`. Only then may one output edge run across the vertex that
    /// the disc stands for, since the sweep saw nothing of what is inside it.
    pub fn leads_to(
        &self,
        mut directed: DirectedPiece,
        goal: Option<DirectedPiece>,
        (center, radius): (Point, f64),
        speck: f64,
    ) -> bool {
        if goal.is_some_and(|goal| self.curve_id(goal.piece) != self.curve_id(directed.piece)) {
            return false;
        }
        let (first, mut is_smooth, mut is_speck) = (directed, true, true);
        while Some(directed) != goal {
            let exit = self.exit(directed);
            if distance(exit, center) > radius {
                return false;
            }
            if directed != first {
                is_speck &= distance(exit, self.exit(first)) <= speck;
                is_smooth &= [directed, directed.reversed()]
                    .iter()
                    .all(|&way| (self.exit_tangent(way) - self.exit_tangent(first)).norm() < MAX_SMOOTH_TURN);
            }
            match self.after(directed) {
                Some(next) => directed = next,
                None if goal.is_none() => break,
                None => return false,
            }
        }
        is_speck || is_smooth
    }

    /// The unit tangent where a directed piece ends. It points along the curve, whichever way the piece is taken.
    fn exit_tangent(&self, directed: DirectedPiece) -> Vector {
        let (support, range) = (self.support(directed.piece), self.range(directed.piece));
        let [inner, t] = if directed.forward { range } else { [range[1], range[0]] };
        support.tangent(t, support.evaluate(t).1, inner).normalize()
    }
}
