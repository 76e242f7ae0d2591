//! Results made of lines and cubics, lines and arcs, or lines alone.

use super::certify::Uncertified;
use super::provenance::{Originals, traced_back};
use crate::brep::{Edge, Region, Source};
use crate::budget::Budget;
use crate::curve::{Bezier, BezierSegment, Curve, Line};
use crate::error::{ErrorKind, Result};
use crate::fit::{Bend, Conversion, Fitted, Link, converted_loop, fit};
use crate::limits::MAX_CURVES;
use crate::math::tolerance::{BLUR_FRACTION, FINEST_REFIT};
use crate::options::Options;

/// The region that the caller gets: certified, and converted if the options ask for that.
pub(crate) fn finish(
    first: Uncertified,
    originals: &Originals,
    options: &Options,
    budget: &mut Budget,
) -> Result<Region> {
    finish_refitting(first, originals, options, false, budget)
}

/// The same for an offset. Its cubics are themselves a fit, and a far closer one than the tolerance asks for, so a
/// conversion to cubics makes fewer of them.
pub(crate) fn finish_offset(
    first: Uncertified,
    originals: &Originals,
    options: &Options,
    budget: &mut Budget,
) -> Result<Region> {
    let is_coarse = || first.result.bounds().is_some_and(|it| first.tolerance.asked > FINEST_REFIT * it.diagonal());
    let refits_cubics = options.conversion == Some(Conversion::Cubics) && is_coarse();
    finish_refitting(first, originals, options, refits_cubics, budget)
}

fn finish_refitting(
    first: Uncertified,
    originals: &Originals,
    options: &Options,
    refits_cubics: bool,
    budget: &mut Budget,
) -> Result<Region> {
    let tolerance = first.tolerance;
    let (region, drift) = first.certified(originals, options.keep_vertices, budget)?;
    let needs_it = |conversion: &Conversion| refits_cubics || region.edges().any(|edge| !conversion.has(edge.curve()));
    let Some(conversion) = options.conversion.filter(needs_it) else { return options.accept(region) };
    let mut within = |accuracy: f64| {
        let links = links(&region, accuracy, options.keep_vertices);
        let (mut loops, mut count) = (Vec::new(), 0);
        for ring in 0..region.as_shape().contours().len() {
            let links = &links[region.as_shape().contour_range(ring)];
            loops.push(match (conversion == Conversion::Arcs || refits_cubics) && accuracy >= tolerance.finest_fit() {
                true => converted_loop(links, conversion, budget)?,
                false => one_by_one(links, conversion, MAX_CURVES - count, budget)?,
            });
            count += loops[ring].len();
            if count > MAX_CURVES {
                return Err(too_many());
            }
        }
        let fitted = replaced(&region, |ring| std::mem::take(&mut loops[ring]));
        let (mut fitted, drift) =
            (traced_back(&fitted, &[&region], originals, drift + tolerance.band), drift + accuracy);
        fitted.statistics_mut().tolerance = region.tolerance().max(drift);
        Ok(Uncertified::all_dirty(fitted, tolerance, drift).certified(originals, options.keep_vertices, budget)?.0)
    };
    // Most converted curves need no repair, and may use all the tolerance. Where they do, room must be left for it.
    let [full, cautious] = [tolerance.fitting_accuracy(drift), tolerance.conversion_accuracy(drift)];
    let converted = within(full)?;
    options.accept(if converted.tolerance() > region.tolerance() && cautious < full {
        within(cautious)?
    } else {
        converted
    })
}

fn too_many() -> crate::Error {
    ErrorKind::LimitExceeded { what: "curves", limit: MAX_CURVES }.into()
}

/// The edges of a region, ready for fitting. The vertices where loops touch are pinned.
pub(crate) fn links(region: &Region, allowance: f64, keep_vertices: bool) -> Vec<Link<'_>> {
    let mut passes = vec![0_u32; region.vertices().len()];
    region.edges().for_each(|edge| passes[edge.start().index()] += 1);
    let is_pinned = |edge: Edge| keep_vertices || passes[edge.start().index()] > 1;
    region.edges().map(|edge| Link { curve: edge.curve(), allowance, is_pinned: is_pinned(edge) }).collect()
}

/// A region with the curves that `fitted` gives in the place of each loop. Its sources are the old edges.
pub(crate) fn replaced(region: &Region, mut fitted: impl FnMut(usize) -> Vec<Fitted>) -> Region {
    region.rebuilt(|builder, ring| {
        for (curve, stretches) in fitted(ring.index()) {
            let source = |(curve, range)| Source { shape: 0, contour: ring.index(), curve, range };
            builder.edge(curve, 0.0, true, stretches.into_iter().map(source));
        }
    })
}

/// Converts each link on its own, into at most `room` curves in all.
fn one_by_one(links: &[Link], conversion: Conversion, room: usize, budget: &mut Budget) -> Result<Vec<Fitted>> {
    let mut all = Vec::with_capacity(links.len());
    for (index, link) in links.iter().enumerate() {
        let known = all.len();
        convert(link.curve, (conversion, link.allowance), &mut |curve, range| {
            all.push((curve, vec![(index, range)]));
            if all.len() > room { Err(too_many()) } else { budget.step() }
        })?;
        // A closed edge within the tolerance of a point still has to hold its loop together.
        if all.len() == known {
            all.push((Line::between([link.curve.start(); 2]), vec![(index, link.curve.limits())]));
        }
    }
    Ok(all)
}

/// Reports curves that stand for this one, each with the range of it that they cover.
fn convert(curve: &Curve, goal: (Conversion, f64), emit: &mut impl FnMut(Curve, [f64; 2]) -> Result<()>) -> Result<()> {
    if goal.0.has(curve) {
        return emit(curve.clone(), curve.limits());
    }
    let mut exact =
        matches!(curve, Curve::Bezier(_) | Curve::Nurbs(_)).then(Vec::new).filter(|_| goal.0 == Conversion::Cubics);
    if exact.is_some() {
        curve.segments(&mut |segment| match (as_cubic(segment), &mut exact) {
            (Some(cubic), Some(all)) => all.push((cubic, [0.0, 1.0].map(|t| segment.curve_parameter(t)))),
            _ => exact = None,
        });
    }
    if let Some(exact) = exact {
        return exact.into_iter().try_for_each(|(cubic, range)| emit(cubic, range));
    }
    Bend::of(curve, BLUR_FRACTION * goal.1).iter().try_for_each(|bend| {
        fit(&|t| bend.station(t), bend.ends, goal, &mut |curve, range| emit(curve, range.map(|t| bend.parameter(t))))
    })
}

/// The very same points as a line or a cubic, if there is one.
fn as_cubic(segment: &BezierSegment) -> Option<Curve> {
    let (from, to, control) = (segment.start(), segment.end(), |i: usize| segment.polygon()[i].point);
    match (segment.degree(), segment.is_polynomial()) {
        (1, _) => Some(Line::between([from, to])),
        (2, true) => Some(Bezier::cubic([from, from + (control(1) - from) / 1.5, to + (control(1) - to) / 1.5, to])),
        (3, true) => Some(Bezier::cubic([from, control(1), control(2), to])),
        _ => None,
    }
}
