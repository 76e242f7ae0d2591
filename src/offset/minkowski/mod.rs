//! Minkowski sums and differences, by convolution (Guibas, Ramshaw and Stolfi, 1983).
//!
//! The *convolution* of two loops is the sums of their points that have one direction. That of two faces A and B winds
//! around p as often as A ∩ (p − B) has pieces, less its holes. A hole in which the other face cannot fit leaves no
//! trace in the sum and is left out. No overlap can then have a hole, so the winding is positive exactly on the sum.
//! A difference is the complement of the sum of the container's complement and the piece turned half way round.
//!
//! Each operand is cleaned and made a [`tracing`]. [`matching`] pairs their elements by direction, [`convolution`] draws
//! the raw curves, and noding keeps what they wind around. Toothed operands give some nm raw curves, nearly all deep
//! inside the sum. Then [`culling`] finds the others, and [`overlap`] supplies the windings that were lost.

mod convolution;
mod cover;
mod culling;
mod faces;
mod matching;
mod overlap;
mod tracing;
mod tree;

use super::Mark;
use super::derived::{Raw, Stage, tolerance_for};
use crate::brep::{Region, Source};
use crate::budget::Budget;
use crate::curve::{Curve, Jet};
use crate::error::{Error, ErrorKind, Result};
use crate::extract::polish::polish;
use crate::input::{Input, Joints};
use crate::limits::MAX_CURVES;
use crate::math::affine::Affine;
use crate::math::{Bounds, Point, Vector, cross};
use crate::options::Options;
use crate::shape::Shape;
use convolution::Convolution;
use overlap::Overlap;
use std::borrow::Cow;
use tracing::{Settings, Tracing};
use tree::Tree;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Minkowski {
    Sum,
    /// Of a container and a piece.
    Difference,
}

/// What is convolved.
struct Operands<'a> {
    tracings: [Tracing<'a>; 2],
    /// The pairs of circuits, one of each tracing, that can leave a trace in the result.
    pairs: Vec<[usize; 2]>,
    /// A box that holds the convolution.
    bounds: Bounds,
}

impl Minkowski {
    pub fn of(self, shapes: [&Shape; 2], options: &Options) -> Result<Region> {
        let (budget, is_sum) = (&mut Budget::new(&options.limits), self == Self::Sum);
        let inputs = [Input::of_shapes(&shapes[..1], budget)?, Input::of_shapes(&shapes[1..], budget)?];
        let [a, b] = inputs.each_ref().map(|input| input.pieces.bounds());
        let bounds = a.zip(b).map(|(a, b)| {
            let b = if is_sum { b } else { Bounds::new(-b.min(), -b.max()) };
            Bounds::new(a.min() + b.min().coords, a.max() + b.max().coords)
        });
        let tolerance = tolerance_for(options, bounds, a.into_iter().chain(b).reduce(Bounds::union))?;
        let mut clean = |side: usize| Stage::clean(&inputs[side], shapes[side], side, tolerance, budget);
        let stages = [clean(0)?, clean(1)?];
        if !is_sum && stages[1].region.is_empty() {
            return Err(Error::argument("the piece has no area, so it fits everywhere").in_shape(1));
        }

        let outlines = match stages.each_ref().map(|stage| stage.region.as_shape()) {
            shapes if is_sum => shapes.map(Cow::Borrowed),
            [container, piece] => [reversed(container), piece.mapped(&Affine::HALF_TURN)?].map(Cow::Owned),
        };
        let tracings = [0, 1].map(|side| {
            let (orientation, blur) = (if is_sum || side == 1 { 1 } else { -1 }, stages[side].band);
            let settings = Settings { is_perturbed: side == 1, orientation, flatness: tolerance.straightness(), blur };
            Tracing::new(&outlines[side], &stages[side].region, settings)
        });
        let pairs = self.pairs_of_circuits(&tracings, budget)?;
        let operands = Operands { tracings, pairs, bounds: bounds.unwrap_or(Bounds::at(Point::origin())) };
        let (matches, trees) = match matching::unless_tangled(&operands, budget)? {
            Some(matches) => (matches, None),
            None => {
                let trees = operands.tracings.each_ref().map(Tree::new);
                (culling::exposed_matches(&operands, &trees, &tolerance, budget)?, Some(trees))
            }
        };
        let convolution = Convolution::new(&operands.tracings, &matches, &tolerance, budget)?;

        let drift = convolution.drift + (0..2).map(|i| stages[i].drift + operands.tracings[i].blur).sum::<f64>();
        let ((curves, marks), joints) = match trees {
            Some(_) => (convolution.into_pieces(), Joints::AsDrawn),
            None => (convolution.into_contours(), Joints::Raw),
        };
        // Each face of a piece that fits takes one from the winding.
        let threshold = if is_sum { 1 } else { -(operands.tracings[1].faces.len() as i32) };
        let raw = Raw { curves: &curves, joints, trimmed: None, threshold, drift, tolerance };
        let mut region = match &trees {
            Some(trees) => {
                let overlap = Overlap { operands: &operands, trees, accuracy: tolerance.speck() };
                let is_outside = |point, budget: &mut Budget| {
                    Ok(overlap.winding(point, budget)?.is_some_and(|winding| winding <= threshold.min(0)))
                };
                raw.result_by(|map, budget| faces::fill(map, !is_sum, is_outside, budget), options, budget)?
            }
            None => raw.result(options, budget)?,
        };

        let expand = |side: usize, mark: Mark, found: &mut Vec<Source>| {
            let mark = if is_sum || side == 1 { mark } else { unreversed(mark, &outlines[0], &stages[0].region) };
            stages[side].sources(mark, found);
        };
        // A source's range ends where its curve is parallel to the edge.
        let adjust = |source: &mut Source, edge: &dyn Fn(usize) -> Jet| {
            let excess = |jet: Jet, end| [jet.velocity, jet.acceleration].map(|v| cross(v, edge(end).velocity)).into();
            polish(source, shapes[source.shape].source_curve(source.contour, source.curve), excess);
        };
        raw.trace_back(&mut region, |index| marks[index], expand, adjust);
        Ok(region)
    }

    /// Pairs the circuits of each face of one operand with those of each face of the other, but for the holes in which
    /// the other face cannot fit.
    fn pairs_of_circuits(self, tracings: &[Tracing; 2], budget: &mut Budget) -> Result<Vec<[usize; 2]>> {
        let size = |side: usize, circuit: usize| tracings[side].circuits[circuit].size;
        let may_fit = |face: Vector, hole: Vector| face.x < hole.x && face.y < hole.y;
        let counting = |side: usize, face: &std::ops::Range<usize>, other: usize| {
            let outer = face.start;
            face.clone().filter(move |&circuit| circuit == outer || may_fit(size(1 - side, other), size(side, circuit)))
        };
        let mut pairs = Vec::new();
        for (a, b) in tracings[0].faces.iter().flat_map(|a| tracings[1].faces.iter().map(move |b| (a, b))) {
            budget.step()?;
            if self == Self::Sum {
                pairs.extend(counting(0, a, b.start).flat_map(|i| counting(1, b, a.start).map(move |j| [i, j])));
            } else if may_fit(size(1, b.start), size(0, a.start)) {
                // The complement of a face is its outside, which fits in no hole, and each hole as a face of its own.
                pairs.push([a.start, b.start]);
                pairs.extend(a.clone().skip(1).flat_map(|hole| counting(1, b, hole).map(move |j| [hole, j])));
            }
            within_limit(pairs.len())?;
        }
        pairs.retain(|pair| (0..2).all(|side| !tracings[side].circuits[pair[side]].elements.is_empty()));
        Ok(pairs)
    }
}

/// Refuses work that would give this many raw curves, if they are too many.
fn within_limit(curves: usize) -> Result<()> {
    if curves > MAX_CURVES {
        Err(ErrorKind::LimitExceeded { what: "curves", limit: MAX_CURVES }.into())
    } else {
        Ok(())
    }
}

/// Each contour the other way round.
fn reversed(shape: &Shape) -> Shape {
    Shape::new(shape.contours().map(|contour| contour.iter().rev().map(Curve::reversed)))
}

/// The mark on a region that stands for one on its [`reversed`] shape.
fn unreversed(Mark { curve, range }: Mark, reversed: &Shape, region: &Region) -> Mark {
    let numbers = reversed.contour_range(reversed.contour_of(curve));
    let twin = numbers.start + numbers.end - 1 - curve;
    let ([from, _], [_, to]) = (reversed.curves()[curve].limits(), region.edge_at(twin).curve().limits());
    Mark { curve: twin, range: range.map(|t| to - (t - from)) }
}
