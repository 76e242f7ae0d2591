//! From what a file draws, in any order and direction, to shapes.
//!
//! A reader draws on a [`Canvas`]. Each item gets a role by its look and its layer (`roles`). Open curves are joined at
//! their ends (`graph`), the cycles among them found (`cycles`), and gaps closed or measured (`gaps`). The closed
//! *profiles* are held against the fills (`material`), and then become shapes with holes (`nesting`), which shared cuts
//! may divide (`parts`). Curves in no profile stay in the drawing as loose edges, with a warning.

mod canvas;
mod cycles;
mod gaps;
mod graph;
mod material;
mod nesting;
mod notes;
mod parts;
mod roles;

pub(super) use canvas::{Canvas, Geometry, Item};

use super::{Gap, ReadOptions, too_many};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Vector};
use crate::ops::{Operation, boolean};
use crate::options::Options;
use crate::shape::Shape;

/// Ends this near are snapped together, as a fraction of the drawing's diagonal. With less, files written with six or
/// seven digits would not close; with more, gaps that were meant would.
const SNAP_FRACTION: f64 = 1e-6;
/// The most comparisons that chaining and nesting make. Only curves piled on each other by the thousand need more.
const MAX_STEPS: usize = 200_000_000;

/// A curve, and its *owner*: the index of the entity or element that drew it.
#[derive(Clone)]
struct DrawnEdge {
    curve: Curve,
    owner: usize,
}

/// A closed contour, and the owner of each curve.
#[derive(Clone)]
struct Ring {
    curves: Vec<Curve>,
    owners: Vec<usize>,
}

impl Ring {
    fn new(curves: Vec<Curve>, owner: usize) -> Self {
        Self { owners: vec![owner; curves.len()], curves }
    }
}

/// A shape, and the owner of each curve.
struct DrawnShape {
    shape: Shape,
    owners: Vec<usize>,
}

impl DrawnShape {
    fn new(shape: Shape, owner: usize) -> Self {
        Self { owners: vec![owner; shape.curves().len()], shape }
    }

    /// The first owner of its first contour.
    fn owner(&self) -> usize {
        let outer = self.shape.contours().next().map_or(0, <[Curve]>::len);
        self.owners[..outer].iter().copied().min().unwrap_or_default()
    }
}

impl From<Ring> for DrawnShape {
    fn from(Ring { curves, owners }: Ring) -> Self {
        Self { shape: Shape::new([curves]), owners }
    }
}

/// Steps between two looks at the clock and the observer: about a millisecond.
const STEPS_BETWEEN_LOOKS: usize = 1 << 15;

/// Counts the work of chaining and nesting, and holds it to the caller's limits.
struct StepCounter {
    steps: usize,
    options: Options,
}

impl StepCounter {
    fn spend(&mut self, steps: usize) -> Result<()> {
        let before = self.steps;
        self.steps += steps;
        if before == 0 || before / STEPS_BETWEEN_LOOKS != self.steps / STEPS_BETWEEN_LOOKS {
            Budget::new(&self.options.limits).step()?;
        }
        if self.steps > MAX_STEPS { Err(too_many("steps to chain and nest the profiles", MAX_STEPS)) } else { Ok(()) }
    }
}

struct Chainer {
    /// Ends this near are one.
    radius: f64,
    /// Free ends this near are joined.
    gap: f64,
    /// Whether that length is the rounding of the file, and not the caller's.
    is_rounding: bool,
    /// The gaps that were closed and that are wider than the radius.
    closed: Vec<Gap>,
    counter: StepCounter,
}

impl Chainer {
    fn new(radius: f64, gap: f64, is_rounding: bool, options: &Options) -> Self {
        let counter = StepCounter { steps: 0, options: options.clone() };
        Self { radius, gap: gap.max(radius), is_rounding, closed: Vec::new(), counter }
    }

    /// The closed profiles among paths with their owners, and the curves that are in none.
    fn profiles<'a>(
        &mut self,
        paths: impl Iterator<Item = (&'a [Curve], usize)>,
    ) -> Result<(Vec<Ring>, Vec<DrawnEdge>)> {
        let (mut rings, mut edges) = (Vec::new(), Vec::new());
        for (curves, owner) in paths {
            match curves {
                // There and back again is a line.
                [line @ Curve::Line(_), back] if *back == line.reversed() => {
                    edges.push(DrawnEdge { curve: line.clone(), owner });
                }
                [first, ..] if first.start() == curves[curves.len() - 1].end() => {
                    rings.push(Ring::new(curves.into(), owner));
                }
                _ => edges.extend(curves.iter().map(|curve| DrawnEdge { curve: curve.clone(), owner })),
            }
        }
        let (chained, loose) = self.chain(edges)?;
        rings.extend(chained);
        Ok((rings, loose))
    }

    /// The closed profiles, and the curves that are in none.
    fn chain(&mut self, edges: Vec<DrawnEdge>) -> Result<(Vec<Ring>, Vec<DrawnEdge>)> {
        let mut rings = Vec::new();
        // What already closes comes out first, so that nothing which merely touches it can change it.
        let mut rest = edges;
        for radius in [0.0, self.radius] {
            rest = cycles::take(graph::join(rest, radius, &mut self.counter)?, cycles::Which::EvenDegree, &mut rings);
        }
        rest = graph::cut_at_ends(rest, self.radius, &mut self.counter)?;
        rest = graph::join(rest, self.radius, &mut self.counter)?.edges;
        let closed = gaps::close(&mut rest, self.gap, self.is_rounding)?;
        self.closed.extend(closed.into_iter().filter(|gap| gap.size() > self.radius));
        rest = cycles::take(graph::join(rest, 0.0, &mut self.counter)?, cycles::Which::All, &mut rings);
        Ok((rings, rest))
    }
}

/// The closed paths that the boundaries of a hatch make, each of which may be in any order.
pub(super) fn closed_paths(boundaries: Vec<Vec<Curve>>, options: &Options) -> Result<Vec<Vec<Curve>>> {
    let bounds = boundaries.iter().flatten().map(Curve::loose_bounds).reduce(Bounds::union);
    let radius = (SNAP_FRACTION * bounds.map_or(0.0, |bounds| bounds.diagonal())).max(Tolerance::floor(bounds));
    let (mut chainer, mut paths) = (Chainer::new(radius, radius, false, options), Vec::new());
    for curves in boundaries {
        let (rings, loose) = chainer.chain(curves.into_iter().map(|curve| DrawnEdge { curve, owner: 0 }).collect())?;
        paths.extend(rings.into_iter().map(|ring| ring.curves));
        paths.extend((!loose.is_empty()).then(|| loose.into_iter().map(|edge| edge.curve).collect()));
    }
    Ok(paths)
}

/// Whether the shapes' outlines alone, nested, cover the area that the shapes do.
pub(super) fn holds_by_nesting(shapes: &[Shape]) -> bool {
    let areas = || -> Result<[f64; 2]> {
        let options = ReadOptions::new();
        let mut canvas = Canvas::new(&options)?;
        canvas.is_settled = true;
        let paths = shapes.iter().flat_map(Shape::contours).map(Vec::from).collect();
        canvas.add(Item::new(Geometry::Outlines(paths)), Default::default())?;
        let area = |shapes: &[Shape]| boolean(Operation::Union, shapes, &Options::new()).map(|region| region.area());
        Ok([area(shapes)?, area(canvas.finish(None)?.shapes())?])
    };
    areas().is_ok_and(|[filled, nested]| (filled - nested).abs() <= SNAP_FRACTION * filled)
}

/// The unit vector at an angle in degrees: exact at quarter turns, which radians cannot be.
pub(super) fn direction(degrees: f64) -> Vector {
    let within_turn = degrees % 360.0;
    let quarters = (within_turn / 90.0).round();
    let (sin, cos) = (within_turn - 90.0 * quarters).to_radians().sin_cos();
    let [x, y] = [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]][(quarters as i32).rem_euclid(4) as usize];
    Vector::new(x, y)
}

fn signed_area<'a>(curves: impl IntoIterator<Item = &'a Curve>) -> f64 {
    let mut origin = None;
    curves.into_iter().map(|curve| curve.swept_moments(*origin.get_or_insert(curve.start())).x).sum()
}
