//! What offsets and Minkowski sums share: from a clean operand to raw curves, and from those to a region whose sources
//! are the caller's curves.

use crate::brep::{Region, Source};
use crate::budget::Budget;
use crate::curve::{Curve, Jet};
use crate::error::Result;
use crate::extract::certify::Uncertified;
use crate::extract::convert::{finish, finish_offset};
use crate::extract::provenance::edge_of;
use crate::extract::region::{extract, resolve};
use crate::input::{Input, Joints};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, checked, cross, distance, lerp};
use crate::noding;
use crate::offset::{Join, Mark};
use crate::options::Options;
use crate::planar::{Membership, Operation, PlanarMap, WindingCounter};
use crate::shape::Shape;

/// A region on the way to the result. Every source of an edge spans all of it.
pub(crate) struct Stage {
    pub region: Region,
    /// A bound on the error so far.
    pub drift: f64,
    /// That of the sweep which made it. A loop smaller than this may be left in an edge.
    pub band: f64,
}

impl Stage {
    /// The faces of one shape, which is operand number `shape`, with all the detail that it has. A sliver or a pinhole
    /// far below the result's `tolerance` still has a wide offset.
    pub fn clean(input: &Input, of: &Shape, shape: usize, tolerance: Tolerance, budget: &mut Budget) -> Result<Self> {
        let own = Tolerance::for_detail(of.contours().map(thickness), input.pieces.bounds());
        let ends = of.contours().flat_map(joints).map(|(curve, next)| (curve.end(), next.start()));
        let gap = ends.filter(|(end, start)| end != start).map(|(end, start)| distance(end, start)).fold(0.0, f64::max);
        let asked = tolerance.asked;
        let tolerance = own.ok().filter(|own| own.asked < asked && gap <= asked).unwrap_or(tolerance);
        // Gaps that the caller's tolerance allows are closed first, so that they cost no detail elsewhere.
        let closed = (tolerance.asked < gap && gap <= asked).then(|| {
            let close = |(curve, next): (&Curve, &Curve)| match curve.end() == next.start() {
                true => curve.clone(),
                false => curve.part(curve.limits(), [curve.start(), next.start()]),
            };
            Shape::new(of.contours().map(|contour| joints(contour).map(close)))
        });
        let mended = closed.as_ref().map(|closed| Input::of_shapes(&[closed], budget)).transpose()?;
        let (input, shift) = mended.as_ref().map_or((input, 0.0), |mended| (mended, gap));
        let candidate = resolve(input, Membership::new(Operation::Union, [of.fill()]), tolerance, true, budget);
        // Where a sliver ends may change as the region is certified, and with it much of the offset.
        let original = |source: &Source| Some(of.source_curve(source.contour, source.curve));
        let (mut region, drift) = candidate
            .and_then(|first| first.certified(&original, true, budget))
            .map_err(|error| if error.shape().is_some() { error.in_shape(shape) } else { error })?;
        if region.statistics().splittings > 0 {
            region = with_spanning_sources(&region, of, drift + shift + tolerance.merge());
        }
        if shape > 0 {
            region.replace_sources(|old, new| new.extend(old.iter().map(|source| Source { shape, ..*source })));
        }
        Ok(Self { region, drift: drift + shift, band: tolerance.band })
    }

    /// Adds the caller's curves that lie along a mark on this region's edges.
    pub fn sources(&self, mark: Mark, found: &mut Vec<Source>) {
        let edge = self.region.edge_at(mark.curve);
        let fractions = fractions(edge.curve(), mark.range);
        found.extend(edge.sources().iter().map(|source| Source { range: within(source.range, fractions), ..*source }));
    }
}

/// Each curve of a contour, with the one after it.
fn joints(contour: &[Curve]) -> impl Iterator<Item = (&Curve, &Curve)> {
    contour.windows(2).map(|pair| (&pair[0], &pair[1])).chain(contour.last().zip(contour.first()))
}

/// Roughly the mean width of a contour, from the polygon through the ends and middles of its curves.
fn thickness(contour: &[Curve]) -> f64 {
    let Some(origin) = contour.first().map(Curve::start) else { return 0.0 };
    let (mut area, mut length) = (0.0, 0.0);
    for curve in contour {
        let (from, middle, to) = (curve.start(), curve.middle(), curve.end());
        area += cross(middle - origin, to - from);
        length += (middle - from).norm() + (to - middle).norm();
    }
    area.abs() / length
}

/// Keeps only the sources that span all of their edge.
/// A spline can join an edge, or leave it, at a knot in the middle of that edge. Its range then says nothing about where
/// along the edge it lies, so it goes, unless no source is better.
fn with_spanning_sources(region: &Region, shape: &Shape, reach: f64) -> Region {
    region.rebuilt(|builder, ring| {
        for edge in ring.edges() {
            let (ends, all) = ([edge.curve().start(), edge.curve().end()], edge.sources());
            let spans = |source: &Source| {
                let curve = shape.source_curve(source.contour, source.curve);
                (0..2).all(|end| distance(curve.point_at(source.range[end]), ends[end]) <= reach)
            };
            let keeps_all = all.len() == 1 || !all.iter().any(spans);
            let kept = all.iter().copied().filter(|source| keeps_all || spans(source));
            builder.edge(edge.curve().clone(), edge.start().radius(), true, kept);
        }
    })
}

fn fractions(curve: &Curve, range: [f64; 2]) -> [f64; 2] {
    let [first, last] = curve.limits();
    range.map(|t| (t - first) / (last - first))
}

fn within([from, to]: [f64; 2], fractions: [f64; 2]) -> [f64; 2] {
    fractions.map(|fraction| lerp(from, to, fraction))
}

/// The tolerance for a result within `result`, which must also suit the coordinates of the `operands`.
pub(crate) fn tolerance_for(options: &Options, result: Option<Bounds>, operands: Option<Bounds>) -> Result<Tolerance> {
    result.iter().try_for_each(|bounds| checked(bounds.min()).and(checked(bounds.max())).map(drop))?;
    let all = result.into_iter().chain(operands).reduce(Bounds::union);
    let default = || Tolerance::new(None, result).map(|own| own.asked.max(Tolerance::floor(all)));
    Tolerance::new(Some(options.tolerance.map_or_else(default, Ok)?), all)
}

/// The tip of a miter may lie so far out that the tolerance no longer suits its coordinates.
pub(crate) fn allowing_for_tips(tolerance: Tolerance, join: Join, raw: &Shape, options: &Options) -> Result<Tolerance> {
    let bounds = matches!(join, Join::Miter(_) | Join::MiterClip(_)).then(|| raw.bounds()).flatten();
    if bounds.is_none_or(|bounds| f64::EPSILON * bounds.largest_coordinate() <= tolerance.rounding) {
        return Ok(tolerance);
    }
    Tolerance::new(Some(options.tolerance.unwrap_or(tolerance.asked.max(Tolerance::floor(bounds)))), bounds)
}

/// Raw curves that close, ready for the sweep.
#[derive(Clone, Copy)]
pub(crate) struct Raw<'a> {
    pub curves: &'a Shape,
    pub joints: Joints,
    /// What is left of them, to be swept in their place.
    pub trimmed: Option<&'a Stage>,
    /// The result is where they wind at least this often, or if it is negative, at most.
    pub threshold: i32,
    /// A bound on their own error.
    pub drift: f64,
    pub tolerance: Tolerance,
}

struct Depth {
    winding: i32,
    threshold: i32,
}

impl WindingCounter for Depth {
    fn cross(&mut self, _: usize, step: i32) {
        self.winding += step * self.threshold.signum();
    }

    fn is_filled(&self) -> bool {
        self.winding >= self.threshold.abs()
    }
}

/// Where closed raw curves wind at least `threshold` times, or if that is negative, at most.
pub(crate) fn resolved(
    shapes: &[&Shape],
    threshold: i32,
    tolerance: Tolerance,
    keep_vertices: bool,
    budget: &mut Budget,
) -> Result<Uncertified> {
    let input = Input::of_operands(shapes.iter().map(|&shape| (shape, Joints::Raw)), budget)?;
    resolve(&input, Depth { winding: 0, threshold }, tolerance, keep_vertices, budget)
}

/// Gives a region the sources of the `operands` that it was made from. Each of those must span all of its edge.
pub(crate) fn through(region: &mut Region, operands: &[&Region]) {
    let mut found = Vec::new();
    region.replace_sources(|old, new| {
        for step in old {
            let edge = edge_of(operands[step.shape], step);
            let fractions = fractions(edge.curve(), step.range);
            found.extend(
                edge.sources().iter().map(|source| Source { range: within(source.range, fractions), ..*source }),
            );
        }
        let count = Source::coalesce(&mut found);
        new.extend(found.drain(..).take(count));
    });
}

impl Raw<'_> {
    fn swept(&self, keep_vertices: bool, budget: &mut Budget) -> Result<Uncertified> {
        let curves = self.trimmed.map_or(self.curves, |trimmed| trimmed.region.as_shape());
        let input = Input::of_operands([(curves, self.joints)].into_iter(), budget)?;
        let depth = Depth { winding: 0, threshold: self.threshold };
        let mut candidate = resolve(&input, depth, self.tolerance, keep_vertices, budget)?;
        if let Some(trimmed) = self.trimmed {
            through(&mut candidate.result, &[&trimmed.region]);
            candidate.drift += trimmed.drift;
        }
        Ok(self.with_own_drift(candidate))
    }

    fn with_own_drift(&self, mut candidate: Uncertified) -> Uncertified {
        candidate.drift += self.drift;
        candidate.result.statistics_mut().tolerance = self.tolerance.asked.max(candidate.drift);
        candidate
    }

    /// The region for a further step. Its sources are the raw curves.
    pub fn stage(&self, keep_vertices: bool, budget: &mut Budget) -> Result<Stage> {
        self.swept(keep_vertices, budget).map(|candidate| Stage {
            region: candidate.result,
            drift: candidate.drift,
            band: self.tolerance.band,
        })
    }

    /// The region for a further offset in the same direction, noded in a narrow band. That offset removes any slivers,
    /// and the narrow band keeps the errors of many steps within the tolerance.
    pub fn narrow_stage(&self, budget: &mut Budget) -> Result<Stage> {
        Self { tolerance: self.tolerance.closer().unwrap_or(self.tolerance), ..*self }.stage(true, budget)
    }

    /// The region for the caller. Its sources are the raw curves.
    pub fn result(&self, options: &Options, budget: &mut Budget) -> Result<Region> {
        let original = |source: &Source| Some(&self.curves.curves()[self.index(source)]);
        finish(self.swept(options.keep_vertices, budget)?, &original, options, budget)
    }

    /// The same, for raw curves whose cubics are all fits.
    pub fn offset(&self, options: &Options, budget: &mut Budget) -> Result<Region> {
        let original = |source: &Source| Some(&self.curves.curves()[self.index(source)]);
        finish_offset(self.swept(options.keep_vertices, budget)?, &original, options, budget)
    }

    /// The same, where `fill` marks the material, because the curves do not close and have no windings.
    pub fn result_by(
        &self,
        fill: impl FnOnce(&mut PlanarMap, &mut Budget) -> Result<()>,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Region> {
        let input = Input::of_operands([(self.curves, self.joints)].into_iter(), budget)?;
        let mut map = noding::node(&input, self.tolerance, None, budget)?;
        fill(&mut map, budget)?;
        let candidate = self.with_own_drift(extract(map, options.keep_vertices, budget)?);
        finish(candidate, &|source| Some(&self.curves.curves()[self.index(source)]), options, budget)
    }

    pub fn index(&self, source: &Source) -> usize {
        self.curves.contour_range(source.contour).start + source.curve
    }

    /// Puts in the place of each raw curve among the sources what it was made from. `marks` gives a raw curve's marks,
    /// and `expand` the sources along one. `adjust` may then move the ends of a source's range, given the edge there.
    pub fn trace_back<const N: usize>(
        &self,
        region: &mut Region,
        marks: impl Fn(usize) -> [Mark; N],
        expand: impl Fn(usize, Mark, &mut Vec<Source>),
        adjust: impl Fn(&mut Source, &dyn Fn(usize) -> Jet),
    ) {
        let mut found = Vec::new();
        region.replace_sources(|old, new| {
            found.clear();
            for side in 0..N {
                for step in old {
                    let (index, first) = (self.index(step), found.len());
                    let (raw, mark) = (&self.curves.curves()[index], marks(index)[side]);
                    expand(side, Mark { range: within(mark.range, fractions(raw, step.range)), ..mark }, &mut found);
                    let is_cut = step.range != raw.limits() && mark.range[0] != mark.range[1];
                    found[first..]
                        .iter_mut()
                        .filter(|_| is_cut || N == 1)
                        .for_each(|source| adjust(source, &|end| raw.jet(step.range[end])));
                }
            }
            let count = Source::coalesce(&mut found);
            new.extend_from_slice(&found[..count]);
        });
    }
}
