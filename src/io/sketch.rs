//! The arrangement of a sketch whose numbers were rounded when it was saved.

use super::rounding::Rounding;
use super::{Drawing, Remedy, Warning};
use crate::arrangement::{Arrangement, Face};
use crate::curve::Curve;
use crate::error::{Result, Short};
use crate::math::Bounds;
use crate::options::Options;

/// The tolerance under which curves meet that the digits have parted, in gaps of that kind. An edge's band is an
/// eighth of the tolerance.
const TOLERANCE_IN_GAPS: f64 = 4.0;
/// The most that this tolerance may be, as a fraction of the sketch's diagonal. More would merge what was meant.
const WIDEST_TOLERANCE: f64 = 2e-4;

/// The arrangement of all [curves](Drawing::curves) of some drawings in one unit, as they were meant.
///
/// With a `gap`, this is [`Arrangement::closing_gaps`]. Without, the gaps that rounding explains are closed: those
/// within three of a file's last digits, or a few microns. Unless `options` set a tolerance, curves that miss or cross
/// each other by the last digit touch. A warning says so if any of this has changed the faces.
///
/// ```
/// use curvesweep::io::{Drawing, sketch};
/// use curvesweep::{Curve, Options};
/// let corners = [[0.0, 0.0], [9.3333, 0.0], [4.6667, 8.1111], [0.0001, 0.0002]];
/// let sides = corners.windows(2).map(|side| Curve::line(side[0], side[1])).collect::<Result<Vec<_>, _>>()?;
/// let (faces, warnings) = sketch([&Drawing::from(sides)], None, &Options::new())?;
/// assert_eq!((faces.bounded_faces().len(), warnings.len()), (1, 1));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn sketch<'a>(
    drawings: impl IntoIterator<Item = &'a Drawing>,
    gap: Option<f64>,
    options: &Options,
) -> Result<(Arrangement, Vec<Warning>)> {
    let drawings: Vec<&Drawing> = drawings.into_iter().collect();
    let curves: Vec<Curve> = drawings.iter().flat_map(|drawing| drawing.curves()).cloned().collect();
    if let Some(gap) = gap {
        return Ok((Arrangement::closing_gaps(&curves, gap, options)?, Vec::new()));
    }
    let diagonal = curves.iter().map(Curve::loose_bounds).reduce(Bounds::union).map_or(0.0, |it| it.diagonal());
    let own = |drawing: &&Drawing| match drawing.metadata.inventory.is_empty() {
        true => Rounding::of_curves(drawing.curves(), diagonal),
        false => drawing.metadata.rounding,
    };
    let rounding = drawings.iter().map(own).fold(Rounding::default(), Rounding::max);
    let options = Options { limits: options.limits.started(), ..options.clone() };
    let exact = Arrangement::closing_gaps(&curves, rounding.gap, &options)?;
    let bridge = exact.edges().find(|edge| edge.sources().iter().all(|source| source.shape == 1));
    let bridge = bridge.map(|edge| edge.curve().start());
    let warning = |at| Warning::Assumed {
        what: format!("curves that miss each other by rounding, up to {}, are taken to meet", Short(rounding.gap)),
        count: 1,
        at,
        remedies: vec![Remedy::CloseGaps],
    };

    let tolerance = (TOLERANCE_IN_GAPS * rounding.of_digits).min(WIDEST_TOLERANCE * diagonal);
    if options.tolerance.is_none() && tolerance > exact.tolerance() {
        let coarse = Arrangement::closing_gaps(&curves, rounding.gap, &options.tolerance(tolerance))?;
        let start = |face: Face| face.outer()?.half_edges().next().map(|it| it.start().point());
        let sliver = exact.bounded_faces().find(|&face| width(face) < rounding.of_digits).and_then(start);
        if bridge.or(sliver).is_some() || coarse.bounded_faces().len() != exact.bounded_faces().len() {
            let widest = coarse.vertices().max_by(|a, b| a.radius().total_cmp(&b.radius())).map(|it| it.point());
            return Ok((coarse, vec![warning(bridge.or(sliver).or(widest))]));
        }
    }
    Ok((exact, Vec::from_iter(bridge.map(|at| warning(Some(at))))))
}

/// The mean width of a long face.
fn width(face: Face) -> f64 {
    let sides = face.cycles().flat_map(|cycle| cycle.half_edges());
    2.0 * face.area() / sides.map(|side| side.edge().curve().rough_length()).sum::<f64>()
}
