//! Open paths and regions: each cuts the other.

use super::stretches::{Stretch, stretches};
use super::{Layer, build};
use crate::brep::{Location, Path, Region, Source};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::extract::cut::cut_out;
use crate::input::{Input, Joints};
use crate::math::{Point, distance};
use crate::monotone::CurveId;
use crate::noding::sweep::Embedding;
use crate::options::Options;
use crate::planar::{PlanarMap, WindingCounter};
use crate::shape::{FillRule, Shape};

/// The answer of [`clip`]. Each list is in the order of the paths, and along each.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Clipped {
    /// The parts inside the shape.
    pub inside: Vec<Path>,
    /// The parts that run along its boundary.
    pub on_boundary: Vec<Path>,
    /// The parts outside it.
    pub outside: Vec<Path>,
}

/// Cuts paths where they enter or leave a shape or region, and sorts the parts.
///
/// A path is a list of curves, each starting within the tolerance of the last one's end; at a wider gap a new path
/// begins. The parts keep their curves and their direction. Paths do not cut each other, and a mere touch of the
/// boundary does not cut them. In the sources, `contour` is the path. A path that fits inside a vertex is left out.
///
/// ```
/// use curvesweep::arrangement::clip;
/// use curvesweep::{Curve, Options, Shape};
/// let stroke = [Curve::line([-9.0, 3.0], [9.0, 3.0])?];
/// let parts = clip([stroke], Shape::circle([0.0, 0.0], 5.0)?, &Options::new())?;
/// assert_eq!((parts.inside.len(), parts.outside.len()), (1, 2));
/// assert!((parts.inside[0].length() - 8.0).abs() < 1e-12);
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn clip(
    paths: impl IntoIterator<Item: AsRef<[Curve]>>,
    shape: impl AsRef<Shape>,
    options: &Options,
) -> Result<Clipped> {
    let (paths, shape, mut budget) =
        (Layer::of_paths(paths).into_curves(), shape.as_ref(), Budget::new(&options.limits));
    let input = Input::of_operands([(&paths, Joints::AsDrawn), (shape, Joints::Closed)].into_iter(), &mut budget)?;
    let (mut map, _) = Embedding::of(&input, input.tolerance(options)?, None, &mut budget)?.to_map(&input)?;
    map.fill(Inside { fill: shape.fill(), winding: 0 });
    let stretches = stretches(&mut map, &mut budget)?;
    let locate = |stretch: &Stretch| match map.chains[stretch.half.chain()].is_filled {
        [true, true] => Location::Inside,
        [false, false] => Location::Outside,
        _ => Location::Boundary,
    };
    let (mut clipped, mut parts, mut rest) = (Clipped::default(), Vec::new(), &stretches[..]);
    let meet = |first: &Curve, second: &Curve| distance(first.end(), second.start()) <= map.tolerance.asked;
    let mut ids = CurveId::all(paths.curves().len());
    for chain in paths.contours().flat_map(|path| path.chunk_by(meet)) {
        let is_closed = meet(&chain[chain.len() - 1], &chain[0]);
        for ((place, curve), id) in chain.iter().enumerate().zip(&mut ids) {
            budget.step()?;
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|stretch| stretch.curve == id).count());
            let end = chain.get(place + 1).or(chain.first().filter(|_| is_closed)).map_or(curve.end(), Curve::start);
            cut(curve, input.source(id, curve.limits()), end, own, locate, &map, &mut parts);
        }
        clipped.sort_in(&mut parts, is_closed);
    }
    Ok(clipped)
}

/// The faces that paths cut a region into, each as a region of its own. Ends that cut nothing off leave no trace.
/// In the sources, shape 0 is the region and shape 1 the paths, with `contour` for the path.
///
/// ```
/// use curvesweep::arrangement::split;
/// use curvesweep::{Curve, Options, Shape};
/// let plate = Shape::rectangle([0.0, 0.0], [8.0, 5.0])?.to_region()?;
/// let parts = split(&plate, [[Curve::line([2.0, -1.0], [2.0, 6.0])?]], &Options::new())?;
/// assert!(parts.iter().map(|part| part.area().round()).eq([10.0, 30.0]));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn split(
    region: &Region,
    paths: impl IntoIterator<Item: AsRef<[Curve]>>,
    options: &Options,
) -> Result<Vec<Region>> {
    let mut budget = Budget::new(&options.limits);
    let overlay = build::build(vec![region.into(), Layer::of_paths(paths)], options, &mut budget)?;
    let mut parts = Vec::new();
    for face in overlay.bounded_faces().filter(|face| face.origin(0).is_some()) {
        budget.step()?;
        parts.push(overlay.region_within(vec![face.id()], &mut budget)?);
    }
    Ok(parts)
}

/// Counts the shape's curves alone.
struct Inside {
    fill: FillRule,
    winding: i32,
}

impl WindingCounter for Inside {
    fn cross(&mut self, operand: usize, step: i32) {
        self.winding += if operand == 1 { step } else { 0 };
    }

    fn is_filled(&self) -> bool {
        self.fill.holds(self.winding)
    }
}

struct Part {
    curve: Curve,
    source: Source,
    /// Nothing for a curve that fits inside a vertex.
    location: Option<Location>,
}

/// Cuts a curve, which is to end at `end`, wherever its stretches change their location.
fn cut(
    curve: &Curve,
    source: Source,
    end: Point,
    stretches: &[Stretch],
    locate: impl Fn(&Stretch) -> Location,
    map: &PlanarMap,
    parts: &mut Vec<Part>,
) {
    let mut add = |range: [f64; 2], ends: [Point; 2], location: Option<Location>| {
        let curve = cut_out(curve, range, ends, [map.drift; 2], &map.tolerance);
        parts.push(Part { curve, source: Source { range, ..source }, location });
    };
    let ([mut from, last], mut start, mut location) = (source.range, curve.start(), None);
    for stretch in stretches.iter().filter(|stretch| stretch.range[0] < last) {
        let (here, to, point) = (Some(locate(stretch)), stretch.range[0], map.nodes[stretch.ends[0]].point);
        if location.is_some() && here != location && from < to {
            add([from, to], [start, point], location);
            (from, start) = (to, point);
        }
        location = here;
    }
    add([from, last], [start, end], location);
}

impl Clipped {
    /// Takes the parts of one unbroken path.
    fn sort_in(&mut self, parts: &mut Vec<Part>, is_closed: bool) {
        let Some(mut location) = parts.iter().find_map(|part| part.location) else { return parts.clear() };
        for part in parts.iter_mut() {
            location = *part.location.get_or_insert(location);
        }
        let last_cut = parts.iter().rposition(|part| part.location != Some(location));
        if let Some(last_cut) = last_cut.filter(|_| is_closed && parts[0].location == Some(location)) {
            parts.rotate_left(last_cut + 1);
        }
        for run in parts.chunk_by(|a, b| a.location == b.location) {
            let list = match run[0].location {
                Some(Location::Inside) => &mut self.inside,
                Some(Location::Boundary) => &mut self.on_boundary,
                _ => &mut self.outside,
            };
            let edges = run.iter().map(|part| (part.curve.clone(), [part.source]));
            list.push(Path::new(edges, is_closed && last_cut.is_none()));
        }
        parts.clear();
    }
}
