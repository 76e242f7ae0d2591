//! From what a file draws, in any order and direction, to shapes.
//!
//! A reader draws on a [`Canvas`]. Its open curves are joined at their ends (`graph`), the cycles among them found
//! (`cycles`), and gaps closed or measured (`gaps`). The closed *profiles* then become shapes with holes (`nesting`).
//! Curves in no profile stay in the drawing as loose edges, with a warning.

mod cycles;
mod gaps;
mod graph;
mod nesting;

use super::drawing::{Metadata, Name};
use super::{Content, Drawing, ReadOptions, Warning, too_many};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::limits::MAX_CURVES;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Vector};
use crate::ops::{Operation, boolean};
use crate::options::Options;
use crate::shape::{FillRule, Shape};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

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

/// A closed contour, and the first of its owners.
struct Ring {
    curves: Vec<Curve>,
    owner: usize,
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

/// Collects what a reader finds.
#[derive(Default)]
pub(super) struct Canvas {
    names: Vec<Name>,
    fills: Vec<(usize, Shape)>,
    /// Areas whose boundaries are yet to be chained, each on its own.
    hatches: Vec<(usize, Vec<Vec<Curve>>)>,
    rings: Vec<Ring>,
    edges: Vec<DrawnEdge>,
    bounds: Option<Bounds>,
    curves: usize,
    layers: Vec<String>,
    known_layers: FxHashSet<String>,
    skipped: BTreeMap<String, usize>,
    simplified: BTreeMap<&'static str, usize>,
}

impl Canvas {
    /// Starts an entity or element, which owns all that is added until the next.
    pub fn begin(&mut self, name: &Name) {
        self.names.push(name.clone());
    }

    pub fn fill(&mut self, shape: Shape) -> Result<()> {
        self.admit(shape.curves())?;
        self.fills.push((self.names.len() - 1, shape));
        Ok(())
    }

    /// Adds an area, filled by parity, whose boundaries may each be in any order.
    pub fn hatch(&mut self, boundaries: Vec<Vec<Curve>>) -> Result<()> {
        boundaries.iter().try_for_each(|curves| self.admit(curves))?;
        self.hatches.push((self.names.len() - 1, boundaries));
        Ok(())
    }

    /// Adds unfilled curves that each start where the last one ended.
    pub fn outline(&mut self, curves: Vec<Curve>) -> Result<()> {
        self.admit(&curves)?;
        let owner = self.names.len() - 1;
        match &curves[..] {
            [] => self.skip("outline of no size"),
            // There and back again is a line.
            [line @ Curve::Line(_), back] if *back == line.reversed() => {
                self.edges.push(DrawnEdge { curve: line.clone(), owner });
            }
            [first, ..] if first.start() == curves[curves.len() - 1].end() => self.rings.push(Ring { curves, owner }),
            _ => self.edges.extend(curves.into_iter().map(|curve| DrawnEdge { curve, owner })),
        }
        Ok(())
    }

    pub fn layer(&mut self, name: &str) {
        if !self.known_layers.contains(name) {
            self.known_layers.insert(name.into());
            self.layers.push(name.into());
        }
    }

    /// Counts something that is left out, for a warning.
    pub fn skip(&mut self, what: &str) {
        *self.skipped.entry(what.into()).or_default() += 1;
    }

    /// Counts something that is taken in a simpler form, for a warning.
    pub fn simplify(&mut self, what: &'static str) {
        *self.simplified.entry(what).or_default() += 1;
    }

    pub fn diagonal(&self) -> f64 {
        self.bounds.map_or(0.0, |bounds| bounds.diagonal())
    }

    fn admit(&mut self, curves: &[Curve]) -> Result<()> {
        self.curves += curves.len();
        self.bounds = curves.iter().map(Curve::loose_bounds).chain(self.bounds).reduce(Bounds::union);
        if self.curves > MAX_CURVES { Err(too_many("curves", MAX_CURVES)) } else { Ok(()) }
    }

    /// Chains and nests all that was drawn.
    pub fn finish(mut self, options: &ReadOptions) -> Result<Drawing> {
        options.check(&self.layers)?;
        let usual = SNAP_FRACTION * self.diagonal();
        let radius = usual.min(options.gap.unwrap_or(usual)).max(Tolerance::floor(self.bounds));
        let mut chainer = Chainer {
            radius,
            gap: options.gap.unwrap_or(0.0).max(radius),
            counter: StepCounter { steps: 0, options: options.geometry.clone() },
        };

        let (rings, mut loose) = chainer.chain(std::mem::take(&mut self.edges))?;
        self.rings.extend(rings);
        let mut unclosed = gaps::unclosed(&loose);
        for (owner, boundaries) in std::mem::take(&mut self.hatches) {
            let mut shape = Shape::default().with_fill(FillRule::EvenOdd);
            for curves in boundaries {
                let (rings, rest) =
                    chainer.chain(curves.into_iter().map(|curve| DrawnEdge { curve, owner }).collect())?;
                rings.into_iter().for_each(|ring| shape.push_contour(ring.curves));
                unclosed.extend(gaps::unclosed(&rest));
                loose.extend(rest);
            }
            self.fills.extend((!shape.curves().is_empty()).then_some((owner, shape)));
        }

        let mut shapes = nesting::nest(self.rings, radius, &mut chainer.counter)?;
        shapes.extend(self.fills.into_iter().map(|(owner, shape)| (vec![owner], shape)));
        shapes.sort_by_key(|(owners, _)| owners[0]);

        let skipped = self.skipped.into_iter().map(|(what, count)| Warning::Skipped { what, count });
        let simplified = self.simplified.into_iter().map(|(it, count)| Warning::Simplified { what: it.into(), count });
        let mut warnings: Vec<Warning> = skipped.chain(simplified).collect();
        if let Some(&gap) = unclosed.iter().max_by(|a, b| a.size().total_cmp(&b.size())) {
            warnings.push(Warning::Unclosed { count: unclosed.len(), gap });
        }
        if let Some(first) = loose.first() {
            let gap = if unclosed.is_empty() { gaps::narrowest(&loose) } else { None };
            warnings.push(Warning::Open { count: loose.len(), at: first.curve.start(), gap });
        }

        let name = |owner: usize| self.names[owner].clone();
        let metadata = Metadata {
            names: shapes.iter().map(|(owners, _)| owners.iter().copied().map(name).collect()).collect(),
            edge_names: loose.iter().map(|edge| name(edge.owner)).collect(),
            layers: self.layers,
            warnings,
            ..Metadata::default()
        };
        let loose: Vec<Curve> = loose.into_iter().map(|edge| edge.curve).collect();
        Ok(if shapes.is_empty() && !loose.is_empty() {
            Drawing { content: Content::Edges(loose), metadata }
        } else {
            let content = Content::Shapes(shapes.into_iter().map(|(_, shape)| shape).collect());
            Drawing { content, metadata: Metadata { loose, ..metadata } }
        })
    }
}

struct Chainer {
    /// Ends this near are one.
    radius: f64,
    /// Free ends this near are joined.
    gap: f64,
    counter: StepCounter,
}

impl Chainer {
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
        gaps::close(&mut rest, self.gap);
        rest = cycles::take(graph::join(rest, 0.0, &mut self.counter)?, cycles::Which::All, &mut rings);
        Ok((rings, rest))
    }
}

/// Whether the shapes' outlines alone, nested, cover the area that the shapes do.
pub(super) fn holds_by_nesting(shapes: &[Shape]) -> bool {
    let areas = || -> Result<[f64; 2]> {
        let mut canvas = Canvas::default();
        canvas.begin(&Name::default());
        shapes.iter().flat_map(Shape::contours).try_for_each(|curves| canvas.outline(curves.to_vec()))?;
        let area = |shapes: &[Shape]| boolean(Operation::Union, shapes, &Options::new()).map(|region| region.area());
        Ok([area(shapes)?, area(canvas.finish(&ReadOptions::new())?.shapes())?])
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
