//! The input of one operation: its curves cut into monotone pieces, with the operand and the contour of each.

use crate::brep::Source;
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::{ErrorKind, Result};
use crate::limits::MAX_CURVES;
use crate::math::tolerance::Tolerance;
use crate::monotone::{CurveId, PieceId, Pieces};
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
    /// The curves come in no order. Points that more of them leave than reach, or fewer, meet within the tolerance.
    Unordered,
    /// The same, whatever their directions: a point with an odd number of ends meets any other within the tolerance.
    Undirected,
    /// No gap is closed.
    AsDrawn,
}

/// Where a list of curves comes from.
#[derive(Clone, Copy, Default)]
struct Origin {
    /// What its windings count towards. That is its shape, unless the operands are parts of shapes.
    operand: usize,
    shape: usize,
    contour: usize,
}

pub(crate) struct Contour {
    origin: Origin,
    pub curves: Range<usize>,
    pub pieces: Range<usize>,
    pub joints: Joints,
}

reusable!(Contour);

impl Contour {
    /// Its pieces from one up to another, which is left out, going on at its start after its end.
    #[inline]
    pub fn pieces_between(&self, from: PieceId, to: PieceId) -> impl Iterator<Item = PieceId> {
        let (from, to) = (from.index(), to.index());
        let ranges = if from < to { [from..to, 0..0] } else { [from..self.pieces.end, self.pieces.start..to] };
        ranges.into_iter().flatten().map(PieceId::new)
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
        let lists = operands.enumerate().flat_map(|(operand, (shape, joints))| {
            let origin = move |contour| Origin { operand, shape: operand, contour };
            shape.contours().enumerate().map(move |(contour, curves)| (origin(contour), curves, joints))
        });
        Self::new(lists, budget)
    }

    /// Operands that are each a range of the contours of one of the `shapes`.
    pub fn of_parts(
        shapes: &[&'a Shape],
        parts: impl Iterator<Item = (usize, Range<usize>)> + Clone,
        budget: &mut Budget,
    ) -> Result<Self> {
        let lists = parts.enumerate().flat_map(|(operand, (shape, contours))| {
            contours.map(move |contour| {
                (Origin { operand, shape, contour }, shapes[shape].contour(contour), Joints::Closed)
            })
        });
        Self::new(lists, budget)
    }

    /// Curves in any order, whose open ends meet if they are within the tolerance.
    pub fn of_edges(curves: &'a [Curve], budget: &mut Budget) -> Result<Self> {
        Self::of_list(curves, Joints::Unordered, budget)
    }

    pub fn of_list(curves: &'a [Curve], joints: Joints, budget: &mut Budget) -> Result<Self> {
        Self::new([(Origin::default(), curves, joints)].into_iter(), budget)
    }

    fn new(lists: impl Iterator<Item = (Origin, &'a [Curve], Joints)> + Clone, budget: &mut Budget) -> Result<Self> {
        let count = lists.clone().map(|list| list.1.len()).sum();
        if count > MAX_CURVES {
            return Err(ErrorKind::LimitExceeded { what: "curves", limit: MAX_CURVES }.into());
        }
        let (mut all, mut contours, mut contour_of) =
            (Vec::with_capacity(count), Scratch::new(), Scratch::with_capacity(count));
        for (origin, curves, joints) in lists.filter(|list| !list.1.is_empty()) {
            contour_of.resize(all.len() + curves.len(), contours.len() as u32);
            contours.push(Contour { origin, curves: all.len()..contour_of.len(), pieces: 0..0, joints });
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
    pub fn operand_of(&self, piece: PieceId) -> usize {
        self.contour(self.pieces.curve_id(piece)).origin.operand
    }

    #[inline]
    pub fn source(&self, curve: CurveId, range: [f64; 2]) -> Source {
        let Contour { origin, curves, .. } = self.contour(curve);
        Source { shape: origin.shape, contour: origin.contour, curve: curve.index() - curves.start, range }
    }
}
