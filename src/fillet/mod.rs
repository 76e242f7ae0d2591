//! Local changes at chosen corners: fillets, chamfers and dog-bone reliefs.
//!
//! Each loop of the shape's faces becomes an [`Outline`], which knows its corners. A fillet or a chamfer is a [`Blend`]
//! that is [spliced](splice) into its loop, and a [`Relief`] is a clockwise contour that is added to the loops. One sweep
//! then takes the positive winding, and what that sweep has removed shows whether everything fits.

mod blend;
mod fit_check;
mod outline;
mod relief;
mod selection;
mod splice;

pub use selection::{Corners, Selection};

use crate::brep::{Loop, Region, RegionBuilder, Source, Statistics};
use crate::budget::Budget;
use crate::error::{Error, Result, Short, positive};
use crate::extract::certify::Uncertified;
use crate::extract::convert::finish;
use crate::extract::provenance::{Originals, traced_back, traced_sources};
use crate::extract::region::resolve;
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::options::Options;
use crate::planar::{Membership, Operation};
use crate::shape::Shape;
use blend::Blend;
use outline::{Corner, Outline};
use relief::Relief;

/// What is done to a corner.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Treatment {
    Fillet,
    Chamfer,
    DogBone,
}

/// What all the steps of one operation share.
struct Job<'a> {
    treatment: Treatment,
    /// The radius, or the distance along each side.
    size: f64,
    tolerance: Tolerance,
    keep_vertices: bool,
    /// The shape's own faces, whose sources are the caller's curves.
    faces: &'a Region,
    originals: &'a Originals<'a>,
    /// A bound on the distance between the edges of `faces` and their sources.
    slack: f64,
}

/// A loop with those of its corners that are to be treated, in their order.
type Chosen<'a> = (Outline<'a>, Vec<Corner>);

impl Treatment {
    /// The region of a shape with the selected corners treated.
    pub fn of(self, shape: &Shape, size: f64, selection: &Selection, options: &Options) -> Result<Region> {
        let what = if self == Self::Chamfer { "the distance" } else { "the radius" };
        let (size, budget) = (positive(size, what)?, &mut Budget::new(&options.limits));
        let input = Input::of_shapes(&[shape], budget)?;
        let (tolerance, keep_vertices) = (input.tolerance(options)?, options.keep_vertices);
        if size <= tolerance.least_feature() {
            return Err(Error::argument(format!("{what} is {size}, and must be more than four times the tolerance")));
        }
        let originals = |source: &Source| Some(shape.source_curve(source.contour, source.curve));
        let filled =
            resolve(&input, Membership::new(Operation::Union, [shape.fill()]), tolerance, keep_vertices, budget)?;
        let (faces, drift) = filled.certified(&originals, keep_vertices, budget)?;
        let slack = drift + tolerance.band;
        let job = Job { treatment: self, size, tolerance, keep_vertices, faces: &faces, originals: &originals, slack };

        let chosen = job.choose(selection, budget)?;
        let (raw, swept, moved) = match self {
            Self::DogBone => job.relieved(&chosen, budget)?,
            Self::Fillet | Self::Chamfer => job.blended(&chosen, budget)?,
        };
        let drift = drift + moved + swept.drift;
        let mut result = traced_back(&swept.result, &[&raw], &originals, slack + moved);
        *result.statistics_mut() = Statistics { tolerance: faces.tolerance().max(drift), ..faces.statistics() };
        finish(Uncertified { result, drift, ..swept }, &originals, options, budget)
    }
}

impl Job<'_> {
    /// The loops with their blends, what the sweep makes of them, and the most by which splicing has moved a curve.
    fn blended(&self, chosen: &[Chosen], budget: &mut Budget) -> Result<(Region, Uncertified, f64)> {
        let (mut builder, mut all, mut moved) = (RegionBuilder::with_capacity(0, 0), Vec::new(), 0.0_f64);
        for (outline, corners) in chosen {
            let mut blends = Blend::at_corners(self, outline, corners, budget)?;
            match blends.is_empty() {
                true => copy(outline.ring, &mut builder),
                false => moved = moved.max(splice::add_loop(self, outline, &mut blends, &mut builder)?),
            }
            all.append(&mut blends);
        }
        let (raw, swept) = self.swept(builder, budget)?;
        fit_check::of_blends(self, &all, &raw, &swept.result)?;
        Ok((raw, swept, moved))
    }

    /// The same for the loops and their reliefs, which follow them as further contours.
    fn relieved(&self, chosen: &[Chosen], budget: &mut Budget) -> Result<(Region, Uncertified, f64)> {
        let (mut builder, mut reliefs) = (RegionBuilder::with_capacity(0, 0), Vec::new());
        chosen.iter().for_each(|(outline, _)| copy(outline.ring, &mut builder));
        for (outline, corners) in chosen {
            for corner in corners.iter().filter(|corner| Relief::is_needed(self, corner)) {
                let (relief, sources) = (Relief::new(self, outline, corner, budget)?, self.sources_at(outline, corner));
                relief.contour(self.size)?.into_iter().for_each(|it| builder.edge(it, 0.0, false, sources.clone()));
                builder.end_loop();
                reliefs.push(relief);
            }
        }
        let (raw, swept) = self.swept(builder, budget)?;
        fit_check::of_reliefs(self, &reliefs, &raw, &swept.result)?;
        Ok((raw, swept, 0.0))
    }

    /// The loops of a builder, as the holder of their sources, and their region of positive winding.
    fn swept(&self, mut builder: RegionBuilder, budget: &mut Budget) -> Result<(Region, Uncertified)> {
        builder.end_face();
        let raw = builder.finish(Statistics::default());
        let input = Input::of_shapes(&[raw.as_shape()], budget)?;
        let swept = resolve(&input, Membership::positive(), self.tolerance, self.keep_vertices, budget)?;
        drop(input);
        Ok((raw, swept))
    }

    /// The caller's curves that lie along a range of one edge of a loop.
    fn sources(&self, outline: &Outline, curve: usize, range: [f64; 2]) -> impl Iterator<Item = Source> + use<> {
        let stretch = Source { shape: 0, contour: outline.ring.index(), curve, range };
        traced_sources(&[stretch], &[self.faces], self.originals, self.slack)
    }

    /// The caller's curves that end and start at a corner, each with a range of no length.
    fn sources_at(&self, outline: &Outline, corner: &Corner) -> Vec<Source> {
        let sides = outline.sides(corner).into_iter();
        sides.flat_map(|place| self.sources(outline, outline.edge(&place), [place.t; 2])).collect()
    }

    /// The error for a corner that cannot be treated. It names the caller's curve that ends there.
    fn misfit(&self, outline: &Outline, corner: &Corner, reason: &str) -> Error {
        let name = match self.treatment {
            Treatment::Fillet => "fillet of radius",
            Treatment::Chamfer => "chamfer of",
            Treatment::DogBone => "dog-bone of radius",
        };
        let (size, at) = (Short(self.size), self.describe(corner));
        let error = Error::argument(format!("a {name} {size} does not fit the corner at {at}: {reason}"));
        match self.sources_at(outline, corner).first() {
            Some(source) => error.in_shape(0).in_contour(source.contour).in_curve(source.curve),
            None => error,
        }
    }

    /// A corner's coordinates, without the digits that are below the tolerance.
    fn describe(&self, corner: &Corner) -> String {
        let decimals = (-self.tolerance.asked.log10()).ceil().max(0.0) as usize;
        let [x, y] = [corner.point.x, corner.point.y].map(|c| format!("{c:.decimals$}").parse().unwrap_or(c) + 0.0);
        format!("({x}, {y})")
    }
}

/// Adds a loop as it is.
fn copy(ring: Loop, builder: &mut RegionBuilder) {
    for edge in ring.edges() {
        builder.edge(edge.curve().clone(), edge.start().radius(), false, edge.sources().iter().copied());
    }
    builder.end_loop();
}
