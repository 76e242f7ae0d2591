//! Minkowski sums and differences.
//!
//! The convolution of two faces winds around p as often as their overlap there has pieces, less its holes. A hole in
//! which the other face cannot fit leaves no trace in the sum and is left out. No overlap can then have a hole, so the
//! winding is positive exactly on the sum, and no face of the result needs a test of its own.

use crate::brep::{Loop, Region, Source};
use crate::budget::Budget;
use crate::curve::{Curve, Jet};
use crate::error::{Error, Result};
use crate::extract::polish::polish;
use crate::input::{Input, Joints};
use crate::math::affine::Affine;
use crate::math::{Bounds, Vector, cross};
use crate::offset::derived::{Raw, Stage, tolerance_for};
use crate::offset::{Cycle, Mark, Pen, convolve};
use crate::options::Options;
use crate::shape::Shape;
use std::borrow::Cow;

/// The points a + b, for a in one shape and b in the other. Neither need be convex or in one piece.
///
/// Lines and arcs give exact lines and arcs, and a curve that a corner of the other shape carries keeps its kind. The
/// rest are cubics within the tolerance. Each edge has a source in both shapes, one of no length where it is a corner.
///
/// ```
/// use curvesweep::{Options, Shape, minkowski_sum};
/// let (plate, tool) = (Shape::rectangle([0.0, 0.0], [8.0, 5.0])?, Shape::polygon([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])?);
/// let swept = minkowski_sum(&plate, &tool, &Options::new())?;
/// assert_eq!((swept.edges().len(), swept.area()), (5, 53.5));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn minkowski_sum(first: impl AsRef<Shape>, second: impl AsRef<Shape>, options: &Options) -> Result<Region> {
    combine([first.as_ref(), second.as_ref()], false, options)
}

/// The points p for which p + b is in `container` for every b of `piece`: all the places where the piece fits, or the
/// inner-fit region. A fit with no play has no area, and is not part of it. An empty piece is an error.
///
/// ```
/// use curvesweep::{Options, Shape, minkowski_difference};
/// let (sheet, part) = (Shape::rectangle([0.0, 0.0], [8.0, 5.0])?, Shape::rectangle([0.0, 0.0], [2.0, 1.0])?);
/// let places = minkowski_difference(&sheet, &part, &Options::new())?;
/// assert_eq!(places.bounds().unwrap().max(), [6.0, 4.0].into());
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn minkowski_difference(
    container: impl AsRef<Shape>,
    piece: impl AsRef<Shape>,
    options: &Options,
) -> Result<Region> {
    combine([container.as_ref(), piece.as_ref()], true, options)
}

/// A loop of an operand, with the width and height of its box.
struct Ring<'a> {
    cycle: Cycle<'a>,
    size: Vector,
}

/// Whether a face of this size may fit in a hole of that size with room to move.
fn may_fit(face: Vector, hole: Vector) -> bool {
    face.x < hole.x && face.y < hole.y
}

/// The loops of a face that count in its sum with a face of the size `other`.
fn counting<'r, 'a>(face: &'r [Ring<'a>], other: Vector) -> impl Iterator<Item = &'r Ring<'a>> + Clone {
    face[..1].iter().chain(face[1..].iter().filter(move |hole| may_fit(other, hole.size)))
}

/// Each contour the other way round.
fn inside_out(shape: &Shape) -> Shape {
    Shape::new(shape.contours().map(|contour| contour.iter().rev().map(Curve::reversed)))
}

/// The mark on a region for one on that region `inside_out`.
fn turned_back(Mark { curve, range }: Mark, inside_out: &Shape, region: &Region) -> Mark {
    let numbers = inside_out.contour_range(inside_out.contour_of(curve));
    let twin = numbers.start + numbers.end - 1 - curve;
    let ([from, _], [_, to]) = (inside_out.curves()[curve].limits(), region.edge(twin).curve().limits());
    Mark { curve: twin, range: range.map(|t| to - (t - from)) }
}

/// A difference is all but the sum of the container's complement and the piece turned half way round.
fn combine(shapes: [&Shape; 2], is_difference: bool, options: &Options) -> Result<Region> {
    let budget = &mut Budget::new(&options.limits);
    let inputs = [Input::of_shapes(&shapes[..1], budget)?, Input::of_shapes(&shapes[1..], budget)?];
    let [a, b] = inputs.each_ref().map(|input| input.pieces.bounds());
    let sign = if is_difference { -1.0 } else { 1.0 };
    let reach = |(a, b): (Bounds, Bounds)| {
        let b = Bounds::new(b.min() * sign, b.max() * sign);
        Bounds::new(a.min() + b.min().coords, a.max() + b.max().coords)
    };
    let tolerance = tolerance_for(options, a.zip(b).map(reach), a.into_iter().chain(b).reduce(Bounds::union))?;
    let stages = [
        Stage::clean(&inputs[0], shapes[0], 0, tolerance, budget)?,
        Stage::clean(&inputs[1], shapes[1], 1, tolerance, budget)?,
    ];
    if is_difference && stages[1].region.is_empty() {
        return Err(Error::argument("the piece has no area, so it fits everywhere").in_shape(1));
    }

    let outlines = match stages.each_ref().map(|stage| stage.region.as_shape()) {
        [container, piece] if is_difference => {
            [inside_out(container), piece.mapped(&Affine::HALF_TURN)?].map(Cow::Owned)
        }
        shapes => shapes.map(Cow::Borrowed),
    };
    let [first, second] = [0, 1].map(|side| {
        let ring = |ring: Loop| {
            let numbers = outlines[side].contour_range(ring.index());
            let curves = &outlines[side].curves()[numbers.clone()];
            let size =
                curves.iter().map(Curve::bounds).reduce(Bounds::union).map_or(Vector::zeros(), |b| b.max() - b.min());
            Ring { cycle: Cycle::new(curves, numbers.start, side == 1, tolerance.noise(), stages[side].band), size }
        };
        stages[side].region.faces().map(|face| face.loops().map(ring).collect()).collect::<Vec<Vec<Ring>>>()
    });
    let mut pen = Pen::new(0, budget);
    for (a, b) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
        pen.step()?;
        if !is_difference {
            for (a, b) in counting(a, b[0].size).flat_map(|ring| counting(b, a[0].size).map(move |other| (ring, other)))
            {
                convolve(&a.cycle, &b.cycle, &tolerance, &mut pen)?;
            }
        } else if may_fit(b[0].size, a[0].size) {
            // The complement is the outside, which fits in no hole, and each hole as a face of its own.
            convolve(&a[0].cycle, &b[0].cycle, &tolerance, &mut pen)?;
            for (hole, ring) in a[1..].iter().flat_map(|hole| counting(b, hole.size).map(move |ring| (hole, ring))) {
                convolve(&hole.cycle, &ring.cycle, &tolerance, &mut pen)?;
            }
        }
    }
    let blur = |faces: &[Vec<Ring>]| faces.iter().flatten().map(|ring| ring.cycle.blur()).fold(0.0, f64::max);
    let drift = stages[0].drift + stages[1].drift + blur(&first) + blur(&second) + pen.drift;
    let (count, marks): (_, Vec<[Mark; 2]>) = (pen.curves.len(), pen.marks);
    let threshold = if is_difference { -(second.len() as i32) } else { 1 };
    let raw = Raw {
        curves: &Shape::of_parts(pen.curves, vec![count]),
        joints: Joints::AsDrawn,
        trimmed: None,
        threshold,
        drift,
        tolerance,
    };
    let mut region = raw.result(options, budget)?;
    let adjust = |source: &mut Source, edge: &dyn Fn(usize) -> Jet| {
        let parallel =
            |jet: Jet, end: usize| [jet.velocity, jet.acceleration].map(|v| cross(v, edge(end).velocity)).into();
        polish(source, shapes[source.shape].source_curve(source.contour, source.curve), parallel);
    };
    let expand = |side: usize, mark: Mark, found: &mut Vec<Source>| {
        stages[side].sources(
            if is_difference && side == 0 { turned_back(mark, &outlines[0], &stages[0].region) } else { mark },
            found,
        );
    };
    raw.trace_back(&mut region, |index| marks[index], expand, adjust);
    Ok(region)
}
