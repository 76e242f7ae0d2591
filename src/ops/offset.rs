//! Offsets of regions, and what is made of several.

use super::derived::{Raw, Stage, allowing_for_tips, foot_of, polish, tolerance_for};
use super::input::{Input, Joints};
use super::{Operation, Options, boolean};
use crate::brep::{Loop, Region, Source};
use crate::convolution::{Join, Pen, Side};
use crate::curve::{Curve, Jet};
use crate::error::{Result, finite, positive};
use crate::math::Bounds;
use crate::math::tolerance::Tolerance;
use crate::shape::Shape;
use crate::sweep::Watch;

/// With fewer edges than this, even raw curves that all cross each other are little work.
const FEW_EDGES: usize = 64;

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
    let (distance, watch) = (finite(distance, "the distance")?, &mut Watch::new(&options.budget));
    let (offsetter, source) = Offsetter::new(shape.as_ref(), distance.max(0.0), join.checked()?, options, watch)?;
    offsetter.result(&source, distance, watch)
}

/// Which corners [`round_corners`] rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Corners {
    /// Those that point out of the material. Parts no wider than twice the radius go.
    Outside,
    /// Those that point into it, as a round cutter leaves them. Gaps no wider than twice the radius close.
    Inside,
    /// The outside ones, and then the inside ones.
    Both,
}

/// Rounds corners to `radius` by shrinking and growing: the result is what a disc of that radius can reach.
///
/// ```
/// use curvesweep::{Corners, Options, Shape, round_corners};
/// let rounded = round_corners(Shape::rectangle([0.0, 0.0], [8.0, 5.0])?, 1.0, Corners::Outside, &Options::new())?;
/// assert!((rounded.area() - (36.0 + std::f64::consts::PI)).abs() < 1e-12);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn round_corners(shape: impl AsRef<Shape>, radius: f64, corners: Corners, options: &Options) -> Result<Region> {
    let (radius, watch) = (positive(radius, "the radius")?, &mut Watch::new(&options.budget));
    let (offsetter, mut stage) = Offsetter::new(shape.as_ref(), radius, Join::Round, options, watch)?;
    let (steps, last): (&[f64], _) = match corners {
        Corners::Outside => (&[-1.0], 1.0),
        Corners::Inside => (&[1.0], -1.0),
        Corners::Both => (&[-1.0, 2.0], -1.0),
    };
    for step in steps {
        stage = offsetter.in_steps(&stage, step * radius, watch, |raw, watch| raw.stage(watch))?;
    }
    offsetter.result(&stage, last * radius, watch)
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

/// Far beyond the size of the curves, each raw curve would cross hundreds of others. A round offset of a round offset is
/// one by the sum, and each step smooths the outline, so that the next can be three times all that is `done`.
/// Gives the next step, unless the rest can be taken at once.
pub(super) fn next_step(curves: &[Curve], done: f64, rest: f64, tolerance: &Tolerance) -> Option<f64> {
    let measure = |curve: &Curve| match curve {
        Curve::Nurbs(spline) => {
            (spline.points().len() - spline.degree(), spline.points().windows(2).map(|p| (p[1] - p[0]).norm()).sum())
        }
        _ => (1, curve.reach()),
    };
    let (count, length) = curves.iter().map(measure).fold((0, 0.0), |sum, own| (sum.0 + own.0, sum.1 + own.1));
    let least = ((done + rest) / 4096.0).max(4.0 * tolerance.asked);
    let step = (2.0 * length / count as f64).max(3.0 * done).max(least);
    (count >= FEW_EDGES && rest > 2.0 * step).then_some(step)
}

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
        watch: &mut Watch,
    ) -> Result<(Self, Stage)> {
        let input = Input::of_shapes(&[shape], watch)?;
        let tolerance = tolerance_for(options, input.pieces.bounds().map(|bounds| bounds.grown(growth)), None)?;
        Ok((Self { shape, join, options, tolerance }, Stage::clean(&input, shape, 0, tolerance, watch)?))
    }

    pub fn result(&self, from: &Stage, distance: f64, watch: &mut Watch) -> Result<Region> {
        if distance == 0.0 {
            return boolean(Operation::Union, [self.shape], &self.options.clone().tolerance(self.tolerance.asked));
        }
        let last = |raw: &Raw, watch: &mut Watch| Ok(Stage { region: raw.result(self.options, watch)?, ..*from });
        Ok(self.in_steps(from, distance, watch, last)?.region)
    }

    fn in_steps(
        &self,
        from: &Stage,
        distance: f64,
        watch: &mut Watch,
        last: impl FnOnce(&Raw, &mut Watch) -> Result<Stage>,
    ) -> Result<Stage> {
        let (mut latest, mut done) = (None::<Stage>, 0.0_f64);
        loop {
            let stage = latest.as_ref().unwrap_or(from);
            let (curves, rest) = (stage.region.as_shape().curves(), distance.abs() - done);
            let Some(step) = next_step(curves, done, rest, &self.tolerance).filter(|_| self.join == Join::Round) else {
                return self.step(stage, rest.copysign(distance), watch, last);
            };
            latest = Some(self.step(stage, step.copysign(distance), watch, |raw, watch| raw.close_stage(watch))?);
            done += step;
        }
    }

    fn step(
        &self,
        from: &Stage,
        reach: f64,
        watch: &mut Watch,
        sweep: impl FnOnce(&Raw, &mut Watch) -> Result<Stage>,
    ) -> Result<Stage> {
        let (region, tolerance) = (&from.region, self.tolerance);
        let side = Side { reach, join: self.join, is_exhaustive: false, blur: from.band, tolerance: &tolerance };
        let (mut pen, mut ends) = (Pen::new(2 * region.edges().len(), watch), Vec::new());
        // The strips of a loop that has closed would come through a bevel on its far side.
        let vanishes = |ring: &Loop| {
            let hull = ring.curves().iter().map(Curve::hull).reduce(Bounds::union);
            hull.is_none_or(|hull| (hull.max() - hull.min()).min() <= 2.0 * reach.abs())
        };
        for face in region.faces().filter(|face| reach >= 0.0 || !vanishes(&face.outer())) {
            for ring in face.loops().filter(|&ring| reach <= 0.0 || ring == face.outer() || !vanishes(&ring)) {
                side.draw(ring.curves(), region.as_shape().contour_range(ring.index()).start, true, &mut pen)?;
                ends.push(pen.curves.len());
            }
        }
        let drift = from.drift + Side::slack(&tolerance) + pen.drift;
        let (curves, marks) = (Shape::of_parts(pen.curves, ends), pen.marks);
        let tolerance = allowing_for_tips(tolerance, self.join, &curves, self.options)?;
        let raw = Raw { curves: &curves, joints: Joints::Raw, threshold: 1, drift, tolerance };
        let mut next = sweep(&raw, watch)?;
        let adjust = |source: &mut Source, edge: &dyn Fn(usize) -> Jet| {
            let curve = self.shape.source_curve(source.contour, source.curve);
            polish(source, curve, |jet, end| foot_of(edge(end).point, jet));
        };
        raw.trace_back(&mut next.region, |index| [marks[index]], |_, mark, found| from.sources(mark, found), adjust);
        Ok(next)
    }
}
