//! Strokes and one-sided offsets of paths that need not be closed.

use super::Options;
use super::derived::{Raw, foot_of, polish, tolerance_for};
use super::input::Joints;
use crate::brep::{Edge, Path, Region, Source};
use crate::convolution::{Cap, Join, Mark, Pen, Side, fit_accuracy};
use crate::curve::{Curve, Jet};
use crate::error::{Error, ErrorKind, Result, finite, positive};
use crate::fit::Station;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Vector, distance};
use crate::shape::Shape;
use crate::sweep::Watch;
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
    let watch = &mut Watch::new(&options.budget);
    let outline = Outline::new(&paths, positive(width, "the width")? / 2.0, join, cap, options, watch)?;
    let mut region = outline.raw().result(options, watch)?;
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
    let (paths, watch) = (Shape::new([path.to_vec()]), &mut Watch::new(&options.budget));
    let outline = Outline::new(
        &paths,
        positive(finite(distance, "the distance")?.abs(), "the size of the distance")?,
        join,
        Cap::Round,
        options,
        watch,
    )?;
    // A cap may lie on the circle of the arc beside it, and must not be joined to that.
    let mut region = outline.raw().result(&options.clone().keep_vertices(true), watch)?;
    let side = &outline.sides[usize::from(distance < 0.0)];
    let is_wanted = |edge: Edge| edge.sources().iter().any(|source| side.contains(&outline.raw().index(source)));
    let wanted: Vec<bool> = region.edges().map(is_wanted).collect();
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
    /// Those on the right of the last path, and on its left.
    sides: [Range<usize>; 2],
    drift: f64,
    tolerance: Tolerance,
}

impl<'a> Outline<'a> {
    fn new(paths: &'a Shape, reach: f64, join: Join, cap: Cap, options: &Options, watch: &mut Watch) -> Result<Self> {
        let bounds = paths.curves().iter().map(Curve::bounds).reduce(Bounds::union);
        let tolerance = tolerance_for(options, bounds.map(|bounds| bounds.grown(reach)), None)?;
        let right = Side { reach, join: join.checked()?, is_exhaustive: cap != Cap::Round, tolerance: &tolerance };
        let (mut pen, mut ends, mut sides) = (Pen::new(4 * paths.curves().len(), watch), Vec::new(), [0..0, 0..0]);
        for (index, path) in paths.contours().enumerate().filter(|(_, path)| !path.is_empty()) {
            check_gaps(path, tolerance.asked).map_err(|error| error.in_contour(index))?;
            let (numbers, last) = (paths.contour_range(index), &path[path.len() - 1]);
            let is_dot = path.iter().all(|curve| curve.hull().diagonal() <= tolerance.rounding);
            let is_closed = !is_dot
                && distance(path[0].start(), last.end()) <= tolerance.asked
                && path.iter().any(|curve| curve.hull().diagonal() > tolerance.asked);
            let marks = [Mark::at(numbers.end - 1, last.limits()[1]), Mark::at(numbers.start, path[0].limits()[0])];
            for (i, side) in [right, Side { reach: -reach, ..right }].into_iter().enumerate() {
                let first = pen.curves.len();
                let stations = if is_dot { None } else { side.draw(path, numbers.start, is_closed, &mut pen)? };
                let [start, end] =
                    stations.unwrap_or([Station { t: 0.0, point: path[0].start(), heading: Vector::x() }; 2]);
                sides[i] = first..pen.curves.len();
                if i == 1 {
                    pen.curves[first..].reverse();
                    pen.curves[first..].iter_mut().for_each(|curve| *curve = curve.reversed());
                    pen.marks[first..].reverse();
                    pen.marks[first..].iter_mut().for_each(|mark| *mark = mark.reversed());
                }
                if !is_closed {
                    side.cap(&[end, Station { heading: -start.heading, ..start }][i], cap, marks[i], &mut pen)?;
                }
                ends.extend((is_closed || i == 1).then_some(pen.curves.len()));
            }
        }
        let drift = Side::slack(&tolerance) + if pen.has_fits { fit_accuracy(&tolerance) } else { 0.0 };
        Ok(Self { paths, curves: Shape::of_parts(pen.curves, ends), marks: pen.marks, sides, drift, tolerance })
    }

    fn raw(&self) -> Raw<'_> {
        Raw { curves: &self.curves, joints: Joints::Raw, threshold: 1, drift: self.drift, tolerance: self.tolerance }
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

fn check_gaps(path: &[Curve], tolerance: f64) -> Result<()> {
    let gaps = path.windows(2).map(|pair| distance(pair[0].end(), pair[1].start()));
    let open = gaps.enumerate().find(|&(_, gap)| gap > tolerance);
    open.map_or(Ok(()), |(curve, gap)| Err(Error::from(ErrorKind::OpenContour { gap, tolerance }).in_curve(curve)))
}
