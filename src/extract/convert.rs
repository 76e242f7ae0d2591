//! Results made of lines and cubics, lines and arcs, or lines alone.

use super::certify::Uncertified;
use super::provenance::{Originals, traced_back};
use crate::brep::{Edge, Region, Source};
use crate::budget::Budget;
use crate::curve::{Bezier, BezierSegment, Curve, Line};
use crate::error::{ErrorKind, Result};
use crate::fit::{Bend, Conversion, fit};
use crate::limits::MAX_CURVES;
use crate::options::Options;

/// The region that the caller gets: certified, and converted if the options ask for that.
pub(crate) fn finish(
    first: Uncertified,
    originals: &Originals,
    options: &Options,
    budget: &mut Budget,
) -> Result<Region> {
    let tolerance = first.tolerance;
    let (region, drift) = first.certified(originals, options.keep_vertices, budget)?;
    let needs_it = |&conversion: &Conversion| region.edges().any(|edge| !is_of_kind(edge.curve(), conversion));
    let Some(conversion) = options.conversion.filter(needs_it) else { return options.accept(region) };
    let accuracy = tolerance.conversion_accuracy(drift);
    let (mut pieces, mut count) = (Vec::with_capacity(region.edges().len()), 0);
    for edge in region.edges() {
        let mut own = Vec::new();
        convert(edge.curve(), (conversion, accuracy), &mut |curve, range| {
            own.push((curve, range));
            count += 1;
            if count > MAX_CURVES {
                Err(ErrorKind::LimitExceeded { what: "curves", limit: MAX_CURVES }.into())
            } else {
                budget.step()
            }
        })?;
        pieces.push(own);
    }
    let fitted = region.rebuilt(|builder, ring| {
        let place = |edge: Edge| edge.index() - region.as_shape().contour_range(ring.index()).start;
        for edge in ring.edges() {
            let own = std::mem::take(&mut pieces[edge.index()]);
            // A closed edge within the tolerance of a point still has to hold its loop together.
            let own = if own.is_empty() {
                vec![(Line::between([edge.curve().start(); 2]), edge.curve().limits())]
            } else {
                own
            };
            for (curve, range) in own {
                builder.edge(curve, 0.0, true, [Source { shape: 0, contour: ring.index(), curve: place(edge), range }]);
            }
        }
    });
    let (mut fitted, drift) = (traced_back(&fitted, &[&region], originals, drift + tolerance.band), drift + accuracy);
    fitted.statistics_mut().tolerance = region.tolerance().max(drift);
    options
        .accept(Uncertified::all_dirty(fitted, tolerance, drift).certified(originals, options.keep_vertices, budget)?.0)
}

fn is_of_kind(curve: &Curve, conversion: Conversion) -> bool {
    match curve {
        Curve::Line(_) => true,
        Curve::Arc(_) => conversion == Conversion::Arcs,
        Curve::Bezier(bezier) => conversion == Conversion::Cubics && bezier.degree() == 3 && bezier.weights().is_none(),
        _ => false,
    }
}

/// Reports curves that stand for this one, each with the range of it that they cover.
fn convert(curve: &Curve, goal: (Conversion, f64), emit: &mut impl FnMut(Curve, [f64; 2]) -> Result<()>) -> Result<()> {
    if is_of_kind(curve, goal.0) {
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
    Bend::of(curve, goal.1 / 64.0).iter().try_for_each(|bend| {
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
