//! Offsets of regions.

use super::{Operation, boolean};
use crate::brep::{Loop, Region, Source};
use crate::budget::Budget;
use crate::curve::{Curve, Jet};
use crate::error::{Result, finite};
use crate::extract::polish::{foot_of, polish};
use crate::input::{Input, Joints};
use crate::math::Bounds;
use crate::math::tolerance::Tolerance;
use crate::offset::derived::{Raw, Stage, allowing_for_tips, tolerance_for};
use crate::offset::trimming::Base;
use crate::offset::{Grain, Join, Mark, Pen, Plan, Side};
use crate::options::Options;
use crate::shape::Shape;

/// The points within `distance` of a shape, or if that is negative, those of the shape that are further than its size
/// from the boundary. Lines and arcs give exact lines and arcs; other curves give cubics within the tolerance.
///
/// The sources of an edge are the curves that it runs beside. That of a join is the end of the curve before it.
///
/// ```
/// use curvesweep::{Join, Options, Shape, offset};
/// let plate = Shape::rounded_rectangle([0.0, 0.0], [8.0, 5.0], 1.0)?;
/// let inner = offset(&plate, -1.0, Join::Round, &Options::new())?;
/// assert_eq!((inner.edges().len(), inner.area()), (4, 18.0));
/// assert_eq!(offset(&inner, 2.0, Join::Miter(4.0), &Options::new())?.area(), 70.0);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn offset(shape: impl AsRef<Shape>, distance: f64, join: Join, options: &Options) -> Result<Region> {
    let (distance, budget) = (finite(distance, "the distance")?, &mut Budget::new(&options.limits));
    let (offsetter, source) = Offsetter::new(shape.as_ref(), distance.max(0.0), join.checked()?, options, budget)?;
    offsetter.result(&source, distance, budget)
}

macro_rules! offsets {
    ($($type:ty),*) => {$(
        impl $type {
            /// Grown by `distance`, or shrunk if that is negative, with round joins. See [`offset`].
            pub fn offset(&self, distance: f64) -> Result<Region> {
                offset(self, distance, Join::Round, &Options::new())
            }
        }
    )*};
}

offsets!(Shape, Region);

/// Far beyond the size of the curves, each raw curve would cross hundreds of others. Where no [`Plan`] helps, steps do. A
/// round offset of a round offset is one by the sum, and each step smooths the outline, so that the next can be three
/// times all that is `done`. Gives the next step, unless the rest can be taken at once.
pub(super) fn next_step<'a>(
    curves: impl Iterator<Item = &'a Curve>,
    done: f64,
    rest: f64,
    tolerance: &Tolerance,
) -> Option<f64> {
    let least = ((done + rest) / 4096.0).max(4.0 * tolerance.asked);
    let step = (2.0 * Grain::of(curves)?.size).max(3.0 * done).max(least);
    (rest > 2.0 * step).then_some(step)
}

/// Makes a region of raw curves.
type Sweep<'a> = dyn Fn(&Raw, &mut Budget) -> Result<Stage> + 'a;

pub(super) struct Offsetter<'a> {
    /// Its curves are the sources.
    pub shape: &'a Shape,
    pub join: Join,
    pub options: &'a Options,
    pub tolerance: Tolerance,
}

impl<'a> Offsetter<'a> {
    /// Also gives the shape's own faces. No offset will reach more than `growth` beyond them.
    pub fn new(
        shape: &'a Shape,
        growth: f64,
        join: Join,
        options: &'a Options,
        budget: &mut Budget,
    ) -> Result<(Self, Stage)> {
        let input = Input::of_shapes(&[shape], budget)?;
        let tolerance = tolerance_for(options, input.pieces.bounds().map(|bounds| bounds.grown(growth)), None)?;
        Ok((Self { shape, join, options, tolerance }, Stage::clean(&input, shape, 0, tolerance, budget)?))
    }

    pub fn result(&self, from: &Stage, distance: f64, budget: &mut Budget) -> Result<Region> {
        if distance == 0.0 {
            return boolean(Operation::Union, [self.shape], &self.options.clone().tolerance(self.tolerance.asked));
        }
        let last = |raw: &Raw, budget: &mut Budget| Ok(Stage { region: raw.result(self.options, budget)?, ..*from });
        Ok(self.in_steps(from, distance, budget, last)?.region)
    }

    pub fn in_steps(
        &self,
        from: &Stage,
        distance: f64,
        budget: &mut Budget,
        last: impl Fn(&Raw, &mut Budget) -> Result<Stage>,
    ) -> Result<Stage> {
        let (mut latest, mut done) = (None::<Stage>, 0.0_f64);
        loop {
            let stage = latest.as_ref().unwrap_or(from);
            let rest = distance.abs() - done;
            if let Some(result) = self.planned(stage, rest.copysign(distance), budget, &last)? {
                return Ok(result);
            }
            let rings = rings(&stage.region, rest.copysign(distance));
            let step = next_step(rings.iter().flat_map(|ring| ring.curves()), done, rest, &self.tolerance);
            let Some(step) = step.filter(|_| self.join == Join::Round) else {
                return self.whole(stage, rest.copysign(distance), budget, &last);
            };
            let (reach, sweep) = (step.copysign(distance), &|raw: &Raw, budget: &mut Budget| raw.close_stage(budget));
            let planned = self.planned(stage, reach, budget, sweep)?;
            latest = Some(planned.map_or_else(|| self.whole(stage, reach, budget, sweep), Ok)?);
            done += step;
        }
    }

    /// Nothing if the raw curves have to be drawn whole.
    fn planned(&self, from: &Stage, reach: f64, budget: &mut Budget, sweep: &Sweep) -> Result<Option<Stage>> {
        let contours: Vec<&[Curve]> = rings(&from.region, reach).iter().map(|ring| ring.curves()).collect();
        let plan = Plan::new(&contours, reach.abs(), [self.join == Join::Round, false], &self.tolerance);
        if let Plan::Whole = plan {
            return Ok(None);
        }
        let drawn = self.draw(from, reach, &plan, budget)?;
        let Some(trimmed) = drawn.raw(None).trim(&plan, drawn.base, budget)? else { return Ok(None) };
        Ok(Some(self.traced_back(sweep(&drawn.raw(Some(&trimmed)), budget)?, &drawn, from)))
    }

    fn whole(&self, from: &Stage, reach: f64, budget: &mut Budget, sweep: &Sweep) -> Result<Stage> {
        let drawn = self.draw(from, reach, &Plan::Whole, budget)?;
        Ok(self.traced_back(sweep(&drawn.raw(None), budget)?, &drawn, from))
    }

    fn draw(&self, from: &Stage, reach: f64, plan: &Plan, budget: &mut Budget) -> Result<Drawn> {
        let (region, tolerance, rings) = (&from.region, self.tolerance, rings(&from.region, reach));
        let fine = &plan.tolerance(tolerance);
        let side = Side {
            reach,
            join: self.join,
            is_exhaustive: false,
            blur: from.band.min(fine.band),
            tolerance: fine,
            plan,
        };
        let mut pen = Pen::new(2 * region.edges().len(), budget);
        let first = |ring: &Loop| region.as_shape().contour_range(ring.index()).start;
        for ring in &rings {
            side.draw(ring.curves(), first(ring), true, &mut pen)?;
            pen.end_contour();
        }
        let base = Base { contours: if let Plan::Bundled = plan { rings.len() } else { 0 }, is_eroded: reach < 0.0 };
        for ring in &rings[..base.contours] {
            pen.retrace(ring.curves(), first(ring), base.is_eroded)?;
            pen.end_contour();
        }
        let drift = from.drift + Side::slack(fine) + pen.drift;
        let (curves, marks) = (Shape::of_parts(pen.curves, pen.ends), pen.marks);
        let tolerance = allowing_for_tips(tolerance, self.join, &curves, self.options)?;
        Ok(Drawn { curves, marks, base, drift, tolerance })
    }

    /// Gives what was made of raw curves the caller's curves for its sources.
    fn traced_back(&self, mut next: Stage, drawn: &Drawn, from: &Stage) -> Stage {
        let adjust = |source: &mut Source, edge: &dyn Fn(usize) -> Jet| {
            let curve = self.shape.source_curve(source.contour, source.curve);
            polish(source, curve, |jet, end| foot_of(edge(end).point, jet));
        };
        let expand = |_, mark, found: &mut Vec<Source>| from.sources(mark, found);
        drawn.raw(None).trace_back(&mut next.region, |index| [drawn.marks[index]], expand, adjust);
        next
    }
}

/// The raw curves of one step.
struct Drawn {
    curves: Shape,
    marks: Vec<Mark>,
    base: Base,
    drift: f64,
    tolerance: Tolerance,
}

impl Drawn {
    fn raw<'a>(&'a self, trimmed: Option<&'a Stage>) -> Raw<'a> {
        let Self { ref curves, drift, tolerance, .. } = *self;
        Raw { curves, joints: Joints::Raw, trimmed, threshold: 1, drift, tolerance }
    }
}

/// The loops that are left after an offset. The strips of one that has closed would come through a bevel on its far side.
fn rings(region: &Region, reach: f64) -> Vec<Loop<'_>> {
    let vanishes = move |ring: &Loop| {
        let grown = |hull: Bounds, curve: &Curve| {
            Some(hull.union(curve.loose_bounds())).filter(|hull| (hull.max() - hull.min()).min() <= 2.0 * reach.abs())
        };
        ring.curves().iter().try_fold(Bounds::at(ring.curves()[0].start()), grown).is_some()
    };
    let faces = region.faces().filter(|face| reach >= 0.0 || !vanishes(&face.outer()));
    faces
        .flat_map(|face| face.loops().filter(move |&ring| reach <= 0.0 || ring == face.outer() || !vanishes(&ring)))
        .collect()
}
