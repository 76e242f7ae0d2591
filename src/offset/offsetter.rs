//! The way from a shape or from paths to their offset: choose a [`Plan`], draw the raw curves, sweep them, and trace
//! the sources of the result back to the caller's curves.

use super::derived::{Raw, Stage, allowing_for_tips, tolerance_for};
use super::operand::{Chain, Kind, Operand};
use super::plan::{Plan, next_step};
use super::raw_offset::RawOffset;
use super::{Cap, Join, Mark, Pen};
use crate::brep::{Region, Source};
use crate::budget::Budget;
use crate::curve::{Curve, Jet};
use crate::error::Result;
use crate::extract::polish::{foot_of, polish};
use crate::input::{Input, Joints};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, left, lerp};
use crate::options::Options;
use crate::shape::Shape;
use std::ops::Range;

/// The settings of one offset, or of several of the same shape.
pub(crate) struct Offsetter<'a> {
    /// Its curves are the sources.
    pub shape: &'a Shape,
    pub(super) join: Join,
    pub options: &'a Options,
    pub tolerance: Tolerance,
}

/// The raw curves of one offset.
pub(super) struct RawCurves {
    pub curves: Shape,
    pub marks: Vec<Mark>,
    /// Those on the wanted side of a one-sided offset.
    pub wanted: Range<usize>,
    /// What the plan has left of them, to be swept in their place.
    trimmed: Option<Stage>,
    drift: f64,
    tolerance: Tolerance,
}

impl RawCurves {
    pub fn raw(&self) -> Raw<'_> {
        let Self { ref curves, drift, tolerance, .. } = *self;
        Raw { curves, joints: Joints::Raw, trimmed: self.trimmed.as_ref(), threshold: 1, drift, tolerance }
    }
}

impl<'a> Offsetter<'a> {
    /// For offsets of a shape that reach no more than `growth` beyond it. Also gives the shape's own faces.
    pub fn of_shape(
        shape: &'a Shape,
        growth: f64,
        join: Join,
        options: &'a Options,
        budget: &mut Budget,
    ) -> Result<(Self, Stage)> {
        let (join, input) = (join.checked()?, Input::of_shapes(&[shape], budget)?);
        let tolerance = tolerance_for(options, input.pieces.bounds().map(|bounds| bounds.grown(growth)), None)?;
        Ok((Self { shape, join, options, tolerance }, Stage::clean(&input, shape, 0, tolerance, budget)?))
    }

    /// For offsets by `radius` of the contours of a shape, which need not be closed.
    pub fn of_paths(shape: &'a Shape, radius: f64, join: Join, options: &'a Options) -> Result<Self> {
        let tolerance = tolerance_for(options, shape.bounds().map(|bounds| bounds.grown(radius)), None)?;
        Ok(Self { shape, join: join.checked()?, options, tolerance })
    }

    /// The finished offset of a region, by a distance that is not zero.
    pub fn offset(&self, region: &Stage, distance: f64, budget: &mut Budget) -> Result<Region> {
        self.finished(Operand::of_region(region), distance, budget)
    }

    /// The finished stroke of the paths, with a pen of this `radius`.
    pub fn stroke(&self, radius: f64, cap: Cap, budget: &mut Budget) -> Result<Region> {
        self.finished(Operand::of_paths(self.shape, Kind::Stroke(cap), &self.tolerance)?, radius, budget)
    }

    fn finished(&self, operand: Operand, distance: f64, budget: &mut Budget) -> Result<Region> {
        self.in_steps(operand, distance, budget, |mut operand, distance, budget| {
            let raw = self.raw_curves(self.simplified(&mut operand, distance), distance, budget)?;
            let mut region = raw.raw().offset(self.options, budget)?;
            self.trace_back(&mut region, &raw, &operand);
            Ok(region)
        })
    }

    pub(super) fn simplified<'o, 'c>(&self, operand: &'o mut Operand<'c>, distance: f64) -> &'o Operand<'c> {
        if !self.options.keep_vertices {
            operand.simplify(distance.abs(), self.join, &self.tolerance);
        }
        operand
    }

    /// Takes as many steps towards `distance` as [`next_step`] asks for, and lets `last` take the rest.
    pub(super) fn in_steps<T>(
        &self,
        mut operand: Operand,
        distance: f64,
        budget: &mut Budget,
        last: impl FnOnce(Operand, f64, &mut Budget) -> Result<T>,
    ) -> Result<T> {
        self.drop_collapsing_loops(&mut operand, distance, budget)?;
        let (mut latest, mut done) = (None::<Stage>, 0.0);
        loop {
            let later = latest.as_ref().map(Operand::of_region);
            let (current, rest) = (later.as_ref().unwrap_or(&operand), distance.abs() - done);
            let step = current.is_round(self.join).then(|| next_step(current.curves(), done, rest, &self.tolerance));
            let Some(step) = step.flatten() else {
                return last(later.unwrap_or(operand), rest.copysign(distance), budget);
            };
            let raw = self.raw_curves(current, step.copysign(distance), budget)?;
            let mut next = raw.raw().narrow_stage(budget)?;
            self.trace_back(&mut next.region, &raw, current);
            (latest, done) = (Some(next), done + step);
        }
    }

    /// Draws the raw curves by the best plan, and trims them as far as that asks.
    pub(super) fn raw_curves(&self, operand: &Operand, distance: f64, budget: &mut Budget) -> Result<RawCurves> {
        let plan = Plan::new(operand, distance.abs(), self.join, &self.tolerance);
        let mut raw = self.draw(operand, distance, &plan, budget)?;
        raw.trimmed = match (&plan, operand.kind) {
            (Plan::Culled { culler, .. }, _) if culler.is_used() => raw.raw().true_loops(culler, budget)?,
            (Plan::Whole | Plan::Culled { .. }, _) => return Ok(raw),
            (Plan::Bundled, Kind::Region(_)) => raw.raw().united(operand.chains.len(), distance < 0.0, budget)?,
            (Plan::Bundled, _) => raw.raw().united(0, false, budget)?,
        };
        // Both plans are proved right only while repairs stay small, and whole raw curves need no such proof.
        if raw.trimmed.is_some() { Ok(raw) } else { self.draw(operand, distance, &Plan::Whole, budget) }
    }

    fn draw(&self, operand: &Operand, distance: f64, plan: &Plan, budget: &mut Budget) -> Result<RawCurves> {
        let right = RawOffset::new(operand, distance, self.join, plan, &self.tolerance);
        let count: usize = operand.chains.iter().map(|chain| chain.curves.len()).sum();
        let mut pen = Pen::new(count * if let Kind::Region(_) = operand.kind { 2 } else { 4 }, budget);
        let mut wanted = 0..0;
        match &operand.chains[..] {
            [only] => wanted = right.outline(only, operand.kind, &mut pen)?,
            chains => pen.in_parts(chains.len(), operand.curves().map(RawOffset::cost).sum(), |part, pen| {
                chains[part].iter().try_for_each(|chain| right.outline(chain, operand.kind, pen).map(drop))
            })?,
        }
        if let (Plan::Bundled, Kind::Region(_)) = (plan, operand.kind) {
            for chain in &operand.chains {
                pen.retrace(&chain.curves, chain.first, distance < 0.0)?;
                pen.end_contour();
            }
        }
        let drift = operand.drift + right.tolerance.slack() + pen.drift;
        let curves = Shape::of_parts(pen.curves, pen.ends);
        let tolerance = allowing_for_tips(self.tolerance, self.join, &curves, self.options)?;
        Ok(RawCurves { curves, marks: pen.marks, wanted, trimmed: None, drift, tolerance })
    }

    /// Gives a region that was made of raw curves the caller's curves for its sources.
    pub(super) fn trace_back(&self, region: &mut Region, raw: &RawCurves, operand: &Operand) {
        let adjust = |source: &mut Source, edge: &dyn Fn(usize) -> Jet| {
            let curve = self.shape.source_curve(source.contour, source.curve);
            polish(source, curve, |jet, end| foot_of(edge(end).point, jet));
        };
        let expand = |_, mark, found: &mut Vec<Source>| operand.sources(mark, found);
        raw.raw().trace_back(region, |index| [raw.marks[index]], expand, adjust);
    }

    /// Leaves out the holes that growing closes, or the faces that shrinking removes. That saves work, and the strips
    /// and miters of such a loop would otherwise come out through its far side.
    pub(super) fn drop_collapsing_loops(
        &self,
        operand: &mut Operand,
        distance: f64,
        budget: &mut Budget,
    ) -> Result<()> {
        let Kind::Region(Stage { region, .. }) = operand.kind else { return Ok(()) };
        let is_alone = distance < 0.0 && region.faces().len() == 1;
        let mut chains = std::mem::take(&mut operand.chains).into_iter();
        let mut kept = Vec::with_capacity(chains.len());
        for face in region.faces() {
            let mut is_face_gone = false;
            for (place, chain) in chains.by_ref().take(1 + face.holes().len()).enumerate() {
                let shrinks = (place == 0) == (distance < 0.0);
                let is_gone = shrinks && self.collapses(&chain, operand, distance, is_alone, budget)?;
                is_face_gone |= is_gone && place == 0;
                kept.extend((!is_gone && !is_face_gone).then_some(chain));
            }
        }
        operand.chains = kept;
        Ok(())
    }

    /// Whether the offset of one loop towards its inside leaves nothing. The answer may be a false no where that cannot
    /// change the result: with round joins, or if the loop `is_alone`.
    fn collapses(
        &self,
        ring: &Chain,
        operand: &Operand,
        distance: f64,
        is_alone: bool,
        budget: &mut Budget,
    ) -> Result<bool> {
        let side = RawOffset::new(operand, distance, self.join, &Plan::Whole, &self.tolerance);
        let is_covered = |depth: f64| {
            let grown = |bounds: Bounds, curve: &Curve| {
                Some(bounds.union(curve.loose_bounds())).filter(|all| (all.max() - all.min()).min() <= 2.0 * depth)
            };
            ring.curves.iter().try_fold(Bounds::at(ring.curves[0].start()), grown).is_some()
        };
        // No point inside a box is further from its sides than half its width.
        if is_covered(distance.abs()) && is_covered(side.least_depth(ring)) {
            return Ok(true);
        }
        if self.join == Join::Round || is_alone || has_room(&ring.curves, distance, &self.tolerance) {
            return Ok(false);
        }
        let reversed = || ring.curves.iter().rev().map(Curve::reversed).collect();
        let alone = operand.with(if distance < 0.0 { ring.clone() } else { Chain { curves: reversed(), ..*ring } });
        Ok(self.raw_curves(&alone, -distance.abs(), budget)?.raw().stage(true, budget)?.region.is_empty())
    }
}

/// Whether one of a few tries finds a point to the right of a loop that is further than `distance` from all of it.
fn has_room(ring: &[Curve], distance: f64, tolerance: &Tolerance) -> bool {
    const TRIES: usize = 4;
    let radius = distance.abs() + tolerance.asked;
    ring.iter().step_by(ring.len().div_ceil(TRIES)).any(|curve| {
        let Jet { point, velocity, .. } = curve.jet(lerp(curve.limits()[0], curve.limits()[1], 0.5));
        let center = point - left(velocity.normalize()) * radius.copysign(distance);
        ring.iter().all(|other| {
            other.loose_bounds().distance_to(center) > radius
                || other.nearest(center).distance > radius - tolerance.noise()
        })
    })
}
