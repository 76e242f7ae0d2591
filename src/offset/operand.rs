//! What an offset is taken of: the loops of a region, or the caller's paths, as chains of curves without gaps.
//!
//! Raw curves name the curves of the chains by [`Mark`]s, and the operand turns those into the caller's sources.

use super::derived::Stage;
use super::simplify::{chord_sources, simplify};
use super::{Cap, Join, Mark};
use crate::brep::Source;
use crate::curve::{Curve, Line};
use crate::error::{Error, ErrorKind, Result};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, distance};
use crate::shape::Shape;
use std::borrow::Cow;
use std::ops::Range;

/// Curves that each start on the bits where the last one ended. There is at least one.
#[derive(Clone)]
pub(crate) struct Chain<'a> {
    pub curves: Cow<'a, [Curve]>,
    /// The number by which marks name its first curve.
    pub first: usize,
    pub is_closed: bool,
}

/// Which sides of the chains are offset, and how.
#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    /// The loops of this region, on one side.
    Region(&'a Stage),
    /// Paths, on both sides and with these caps.
    Stroke(Cap),
    /// A path of which one side is wanted. The other side and the caps are round, and serve only to trim it.
    Side,
}

pub(super) struct Operand<'a> {
    pub kind: Kind<'a>,
    pub chains: Vec<Chain<'a>>,
    /// A bound on the distance between the chains and the caller's curves.
    pub drift: f64,
    /// The curves that the chains were made from, under the same numbers.
    shape: &'a Shape,
    /// For each number from the first chain's on, the curves of the shape that it stands for. Empty if none is a chord.
    runs: Vec<Range<usize>>,
}

impl<'a> Operand<'a> {
    /// One chain for each loop, in their order.
    pub fn of_region(stage: &'a Stage) -> Self {
        let shape = stage.region.as_shape();
        let chain = |(index, curves): (usize, &'a [Curve])| Chain {
            curves: curves.into(),
            first: shape.contour_range(index).start,
            is_closed: true,
        };
        let chains = shape.contours().enumerate().map(chain).collect();
        Self { kind: Kind::Region(stage), chains, drift: stage.drift, shape, runs: Vec::new() }
    }

    /// One chain for each contour that has a curve. Fails at a gap that is wider than the tolerance.
    pub fn of_paths(shape: &'a Shape, kind: Kind<'a>, tolerance: &Tolerance) -> Result<Self> {
        let (mut chains, mut drift) = (Vec::new(), 0.0_f64);
        for (index, path) in shape.contours().enumerate().filter(|(_, path)| !path.is_empty()) {
            let first = shape.contour_range(index).start;
            let (chain, shift) = without_gaps(path, first, tolerance).map_err(|error| error.in_contour(index))?;
            chains.push(chain);
            drift = drift.max(shift);
        }
        // Loops have no caps, and round ones are the least work.
        let has_ends = chains.iter().any(|chain| !chain.is_closed);
        let kind = if matches!(kind, Kind::Stroke(_)) && !has_ends { Kind::Stroke(Cap::Round) } else { kind };
        Ok(Self { kind, chains, drift, shape, runs: Vec::new() })
    }

    /// The same with only this chain, which must be one of its own or the reverse of one.
    pub fn with(&self, chain: Chain<'a>) -> Self {
        Self { chains: vec![chain], runs: Vec::new(), ..*self }
    }

    pub fn curves(&self) -> impl Iterator<Item = &Curve> + Clone {
        self.chains.iter().flat_map(|chain| chain.curves.iter())
    }

    pub fn cap(&self) -> Cap {
        if let Kind::Stroke(cap) = self.kind { cap } else { Cap::Round }
    }

    /// Whether the offset is just the points within the distance.
    pub fn is_round(&self, join: Join) -> bool {
        (join, self.cap()) == (Join::Round, Cap::Round)
    }

    /// Whether every normal counts for its whole length, even past a centre of curvature.
    pub fn has_full_normals(&self, join: Join) -> bool {
        matches!(self.kind, Kind::Stroke(_)) && !self.is_round(join)
    }

    /// Replaces runs of lines by chords, as far as an offset by `radius` allows within the tolerance.
    ///
    /// A round offset depends on distances alone, so it moves no further than the chains do. Other joins are kept near
    /// to round ones by a limit on the angles. Full normals would swing with every change of direction.
    pub fn simplify(&mut self, radius: f64, join: Join, tolerance: &Tolerance) {
        /// In radians. A chord turns into the next by at most three times this, which must be short of a half turn.
        const LARGEST_ANGLE: f64 = 0.9;
        if self.has_full_normals(join) || radius < tolerance.asked {
            return;
        }
        let height = tolerance.chord_height();
        // A miter or a bevel at a turn θ is radius · θ² / 8 from the arc.
        let (angle, error) = match join {
            Join::Round => (LARGEST_ANGLE, height),
            _ => ((8.0 * height / radius).sqrt() / 3.0, 2.0 * height),
        };
        let numbers = self.first_number()..self.chains.last().map_or(0, |last| last.first + last.curves.len());
        for chain in &mut self.chains {
            let Some(runs) = simplify(&chain.curves, height, angle) else { continue };
            let chord = |run: &Range<usize>| match &chain.curves[run.clone()] {
                [first, .., last] => Line::between([first.start(), last.end()]),
                _ => chain.curves[run.start].clone(),
            };
            chain.curves = runs.iter().map(chord).collect();
            if self.runs.is_empty() {
                self.runs.extend(numbers.clone().map(|curve| curve..curve + 1));
                self.drift += error;
            }
            for (slot, run) in self.runs[chain.first - numbers.start..].iter_mut().zip(runs) {
                *slot = chain.first + run.start..chain.first + run.end;
            }
        }
    }

    fn first_number(&self) -> usize {
        self.chains.first().map_or(0, |chain| chain.first)
    }

    /// Adds the caller's curves that lie along a mark.
    pub fn sources(&self, mark: Mark, found: &mut Vec<Source>) {
        let mut add = |mark: Mark| match self.kind {
            Kind::Region(stage) => stage.sources(mark, found),
            Kind::Stroke(_) | Kind::Side => {
                let contour = self.shape.contour_of(mark.curve);
                let curve = mark.curve - self.shape.contour_range(contour).start;
                found.push(Source { shape: 0, contour, curve, range: mark.range });
            }
        };
        match self.runs.get(mark.curve - self.first_number()) {
            Some(run) if run.len() > 1 => chord_sources(self.shape.curves(), run.clone(), mark.range, &mut add),
            run => add(Mark { curve: run.map_or(mark.curve, |run| run.start), ..mark }),
        }
    }
}

/// Closes the gaps of a path, and gives the most that an end has moved. A curve too small to have a direction becomes a
/// line of no length. A gap would leave a slit across the stroke, and such a curve a false join or a slanting cap.
pub(crate) fn without_gaps<'a>(path: &'a [Curve], first: usize, tolerance: &Tolerance) -> Result<(Chain<'a>, f64)> {
    let mut gaps = path.windows(2).map(|pair| distance(pair[0].end(), pair[1].start())).enumerate();
    if let Some((curve, gap)) = gaps.find(|&(_, gap)| gap > tolerance.asked) {
        return Err(Error::from(ErrorKind::OpenContour { gap, tolerance: tolerance.asked }).in_curve(curve));
    }
    let (mut curves, start) = (Cow::from(path), path[0].start());
    let (mut at, mut shift, mut last, mut bounds) = (start, 0.0_f64, None, Bounds::at(start));
    for (index, curve) in path.iter().enumerate() {
        let own = curve.loose_bounds().including(at);
        bounds = bounds.union(own);
        if own.diagonal() <= tolerance.speck() {
            (curves.to_mut()[index], shift) = (Line::between([at; 2]), shift.max(own.diagonal()));
            continue;
        }
        if at != curve.start() {
            curves.to_mut()[index] = curve.part(curve.limits(), [at, curve.end()]);
        }
        (at, shift, last) = (curve.end(), shift.max(distance(at, curve.start())), Some(index));
    }
    let is_closed = distance(start, at) <= tolerance.asked && bounds.diagonal() > tolerance.least_feature();
    if let Some(last) = last.filter(|_| is_closed && start != at) {
        curves.to_mut()[last] = path[last].part(path[last].limits(), [curves[last].start(), start]);
        curves.to_mut()[last + 1..].fill(Line::between([start; 2]));
        shift = shift.max(distance(start, at));
    }
    Ok((Chain { curves, first, is_closed }, shift))
}
