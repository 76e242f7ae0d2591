//! Strokes and one-sided offsets of paths that need not be closed.

use super::offset::{Offsetter, next_step};
use crate::brep::{Edge, Path, Region, Source};
use crate::budget::Budget;
use crate::curve::{Curve, Jet, Line};
use crate::error::{Error, ErrorKind, Result, finite, positive};
use crate::extract::polish::{foot_of, polish};
use crate::fit::Station;
use crate::input::Joints;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Vector, distance};
use crate::offset::derived::{Raw, Stage, allowing_for_tips, tolerance_for};
use crate::offset::trimming::Base;
use crate::offset::{Cap, Join, Mark, Pen, Plan, Side};
use crate::options::Options;
use crate::shape::Shape;
use std::ops::Range;

/// The region that a pen of this `width` covers along some paths. Each path is its curves in order. One that ends
/// within the tolerance of its start is closed, and has a join there in the place of caps.
///
/// A path of no length leaves a dot, unless the cap is [`Cap::Butt`]. In the sources, a contour is a path.
///
/// ```
/// use curvesweep::{Cap, Curve, Join, Options, stroke};
/// let track = [Curve::line([0.0, 0.0], [4.0, 0.0])?, Curve::line([4.0, 0.0], [4.0, 3.0])?];
/// let copper = stroke([track], 1.0, Join::Miter(4.0), Cap::Butt, &Options::new())?;
/// assert_eq!((copper.edges().len(), copper.area()), (6, 7.0));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn stroke(
    paths: impl IntoIterator<Item: AsRef<[Curve]>>,
    width: f64,
    join: Join,
    cap: Cap,
    options: &Options,
) -> Result<Region> {
    let paths = Shape::new(paths.into_iter().map(|path| path.as_ref().to_vec()));
    let budget = &mut Budget::new(&options.limits);
    let nib = Nib::new(&paths, positive(width, "the width")? / 2.0, join, cap, options)?;
    let planned = Outline::planned(&paths, nib, options, budget)?;
    let step = next_step(paths.curves().iter(), 0.0, nib.reach, &nib.tolerance);
    if let Some(step) = step.filter(|_| planned.is_none() && !nib.is_exhaustive) {
        let outline = Outline::of(&paths, Nib { reach: step, ..nib }, options, budget)?;
        let mut stage = outline.raw().close_stage(budget)?;
        outline.trace_back(&mut stage.region);
        return Offsetter { shape: &paths, join, options, tolerance: nib.tolerance }.result(
            &stage,
            nib.reach - step,
            budget,
        );
    }
    let outline = planned.map_or_else(|| Outline::new(&paths, nib, &Plan::Whole, options, budget), Ok)?;
    let mut region = outline.raw().result(options, budget)?;
    outline.trace_back(&mut region);
    Ok(region)
}

/// The curves that run `distance` to the right of a path, or to its left if that is negative, and the same way.
/// What comes nearer than that to any part of the path is trimmed away, which may leave several paths, or none.
///
/// ```
/// use curvesweep::{Curve, Join, Options, offset_path};
/// let corner = [Curve::line([0.0, 0.0], [4.0, 0.0])?, Curve::line([4.0, 0.0], [4.0, 3.0])?];
/// let inside = offset_path(&corner, -1.0, Join::Round, &Options::new())?;
/// assert_eq!(inside[0].curves(), [Curve::line([0.0, 1.0], [3.0, 1.0])?, Curve::line([3.0, 1.0], [3.0, 3.0])?]);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn offset_path(path: &[Curve], distance: f64, join: Join, options: &Options) -> Result<Vec<Path>> {
    let (paths, budget) = (Shape::new([path.to_vec()]), &mut Budget::new(&options.limits));
    let reach = positive(finite(distance, "the distance")?.abs(), "the size of the distance")?;
    let nib = Nib { is_exhaustive: false, ..Nib::new(&paths, reach, join, Cap::Round, options)? };
    let outline = Outline::of(&paths, nib, options, budget)?;
    let is_wanted = |source: &Source| outline.sides[usize::from(distance < 0.0)].contains(&outline.raw().index(source));
    let mut region = outline.raw().result(options, budget)?;
    // A cap or the other side may lie on the line or circle of the edge beside it, and must not be joined to that.
    if region.edges().any(|edge| edge.sources().iter().any(is_wanted) && !edge.sources().iter().all(is_wanted)) {
        region = outline.raw().result(&options.clone().keep_vertices(true), budget)?;
    }
    let wanted: Vec<bool> = region.edges().map(|edge| edge.sources().iter().any(is_wanted)).collect();
    outline.trace_back(&mut region);
    let mut found = Vec::new();
    for ring in region.faces().flat_map(|face| face.loops()) {
        let mut edges: Vec<Edge> = ring.edges().collect();
        let gap = edges.iter().position(|edge| !wanted[edge.index()]);
        edges.rotate_left(gap.unwrap_or(0));
        if distance < 0.0 {
            edges.reverse();
        }
        let onwards = |edge: &Edge| match distance < 0.0 {
            true => (edge.curve().reversed(), edge.sources().iter().rev().map(Source::reversed).collect()),
            false => (edge.curve().clone(), edge.sources().to_vec()),
        };
        let runs = edges.split(|edge| !wanted[edge.index()]).filter(|run| !run.is_empty());
        found.extend(runs.map(|run| Path::new::<Vec<Source>>(run.iter().map(onwards), gap.is_none())));
    }
    let place = |path: &Path| {
        path.edges().next().and_then(|(_, sources)| sources.first()).map(|first| (first.curve, first.range[0]))
    };
    found.sort_by(|a, b| place(a).partial_cmp(&place(b)).unwrap_or(std::cmp::Ordering::Equal));
    Ok(found)
}

/// The raw curves around some paths: out along the right of each, and back along its left.
struct Outline<'a> {
    paths: &'a Shape,
    curves: Shape,
    marks: Vec<Mark>,
    trimmed: Option<Stage>,
    /// Those on the right of the last path, and on its left.
    sides: [Range<usize>; 2],
    drift: f64,
    tolerance: Tolerance,
}

/// How an [`Outline`] is drawn.
#[derive(Clone, Copy)]
struct Nib {
    reach: f64,
    join: Join,
    cap: Cap,
    /// See [`Side::is_exhaustive`].
    is_exhaustive: bool,
    tolerance: Tolerance,
}

impl Nib {
    fn new(paths: &Shape, reach: f64, join: Join, cap: Cap, options: &Options) -> Result<Self> {
        let tolerance = tolerance_for(options, paths.bounds().map(|bounds| bounds.grown(reach)), None)?;
        // Loops have no caps, and round ones are the least work.
        let is_loop = |path: &[Curve]| {
            let hull = path.iter().map(Curve::loose_bounds).reduce(Bounds::union);
            hull.is_none_or(|hull| {
                path[0].start() == path[path.len() - 1].end() && hull.diagonal() > 4.0 * tolerance.asked
            })
        };
        let cap = if paths.contours().all(is_loop) { Cap::Round } else { cap };
        let is_exhaustive = (join, cap) != (Join::Round, Cap::Round);
        Ok(Self { reach, join: join.checked()?, cap, is_exhaustive, tolerance })
    }
}

impl<'a> Outline<'a> {
    fn of(paths: &'a Shape, nib: Nib, options: &Options, budget: &mut Budget) -> Result<Self> {
        Self::planned(paths, nib, options, budget)?
            .map_or_else(|| Self::new(paths, nib, &Plan::Whole, options, budget), Ok)
    }

    /// Nothing if the raw curves have to be drawn whole.
    fn planned(paths: &'a Shape, nib: Nib, options: &Options, budget: &mut Budget) -> Result<Option<Self>> {
        if next_step(paths.curves().iter(), 0.0, nib.reach, &nib.tolerance).is_none() {
            return Ok(None);
        }
        let is_round = (nib.join, nib.cap) == (Join::Round, Cap::Round);
        // Witnesses must lie on the very curves that are drawn.
        let mend = |path: &[Curve]| Mended::of(path, &nib.tolerance).map(|mended| mended.curves).unwrap_or_default();
        let mended: Vec<Vec<Curve>> = paths.contours().filter(|path| !path.is_empty()).map(mend).collect();
        let plan = Plan::new(
            &mended.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            nib.reach,
            [is_round, nib.is_exhaustive],
            &nib.tolerance,
        );
        if let Plan::Whole = plan {
            return Ok(None);
        }
        let outline = Self::new(paths, nib, &plan, options, budget)?;
        let trimmed = outline.raw().trim(&plan, Base { contours: 0, is_eroded: false }, budget)?;
        Ok(trimmed.is_some().then(|| Self { trimmed, ..outline }))
    }

    fn new(paths: &'a Shape, nib: Nib, plan: &Plan, options: &Options, budget: &mut Budget) -> Result<Self> {
        let Nib { reach, join, cap, is_exhaustive, tolerance } = nib;
        let fine = &plan.tolerance(tolerance);
        let right = Side { reach, join, is_exhaustive, blur: fine.band / 4.0, tolerance: fine, plan };
        let is_bundled = matches!(plan, Plan::Bundled);
        let (mut pen, mut sides) = (Pen::new(4 * paths.curves().len(), budget), [0..0, 0..0]);
        let mut widest = 0.0_f64;
        for (index, path) in paths.contours().enumerate().filter(|(_, path)| !path.is_empty()) {
            let Mended { curves: path, is_closed, shift } =
                Mended::of(path, &tolerance).map_err(|error| error.in_contour(index))?;
            let (numbers, last) = (paths.contour_range(index), &path[path.len() - 1]);
            widest = widest.max(shift);
            let marks = [Mark::at(numbers.end - 1, last.limits()[1]), Mark::at(numbers.start, path[0].limits()[0])];
            for (i, side) in [right, Side { reach: -reach, ..right }].into_iter().enumerate() {
                let first = pen.curves.len();
                let stations = side.draw(&path, numbers.start, is_closed, &mut pen)?;
                let [start, end] =
                    stations.unwrap_or([Station { t: 0.0, point: path[0].start(), heading: Vector::x() }; 2]);
                sides[i] = first..pen.curves.len();
                if i == 1 && !is_bundled {
                    pen.reverse_from(first);
                }
                if !is_closed {
                    let end = [end, Station { heading: -start.heading, ..start }][i];
                    side.cap(&end, cap, ([last, &path[0]][i], marks[i]), &mut pen)?;
                }
                if is_closed || is_bundled || i == 1 {
                    pen.end_contour();
                }
            }
        }
        let drift = widest + Side::slack(&tolerance) + pen.drift;
        let curves = Shape::of_parts(pen.curves, pen.ends);
        let tolerance = allowing_for_tips(tolerance, join, &curves, options)?;
        Ok(Self { paths, curves, marks: pen.marks, trimmed: None, sides, drift, tolerance })
    }

    fn raw(&self) -> Raw<'_> {
        let Self { ref curves, drift, tolerance, .. } = *self;
        Raw { curves, joints: Joints::Raw, trimmed: self.trimmed.as_ref(), threshold: 1, drift, tolerance }
    }

    fn trace_back(&self, region: &mut Region) {
        let expand = |_, Mark { curve, range }: Mark, found: &mut Vec<Source>| {
            let contour = self.paths.contour_of(curve);
            found.push(Source { shape: 0, contour, curve: curve - self.paths.contour_range(contour).start, range });
        };
        let adjust = |source: &mut Source, edge: &dyn Fn(usize) -> Jet| {
            polish(source, self.paths.source_curve(source.contour, source.curve), |jet, end| {
                foot_of(edge(end).point, jet)
            });
        };
        self.raw().trace_back(region, |index| [self.marks[index]], expand, adjust);
    }
}

/// A path whose curves meet to the bit. A gap would leave a slit across the stroke, and a speck of a curve, which points
/// anywhere, a false join or a slanting cap.
struct Mended {
    curves: Vec<Curve>,
    is_closed: bool,
    /// The most that an end has moved.
    shift: f64,
}

impl Mended {
    /// There must be a curve. Each keeps its place: a speck becomes a line of no length.
    fn of(path: &[Curve], tolerance: &Tolerance) -> Result<Self> {
        let mut gaps = path.windows(2).map(|pair| distance(pair[0].end(), pair[1].start())).enumerate();
        if let Some((curve, gap)) = gaps.find(|&(_, gap)| gap > tolerance.asked) {
            return Err(Error::from(ErrorKind::OpenContour { gap, tolerance: tolerance.asked }).in_curve(curve));
        }
        let (start, mut at, mut shift, mut last) = (path[0].start(), path[0].start(), 0.0_f64, None);
        let mend = |(index, curve): (usize, &Curve)| {
            let (from, extent) = (at, curve.loose_bounds().including(at).diagonal());
            if extent <= tolerance.speck() {
                shift = shift.max(extent);
                return Line::between([at; 2]);
            }
            (at, shift, last) = (curve.end(), shift.max(distance(from, curve.start())), Some(index));
            if from == curve.start() { curve.clone() } else { curve.part(curve.limits(), [from, at]) }
        };
        let mut curves: Vec<Curve> = path.iter().enumerate().map(mend).collect();
        let extent = path.iter().map(Curve::loose_bounds).fold(Bounds::at(start), Bounds::union).diagonal();
        let is_closed = distance(start, at) <= tolerance.asked && extent > 4.0 * tolerance.asked;
        if let Some(last) = last.filter(|_| is_closed && start != at) {
            curves[last] = path[last].part(path[last].limits(), [curves[last].start(), start]);
            shift = shift.max(distance(start, at));
        }
        Ok(Self { curves, is_closed, shift })
    }
}
