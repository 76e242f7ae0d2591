//! What a file holds.

use super::{Unit, Warning};
use crate::brep::Region;
use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::math::Bounds;
use crate::math::affine::Affine;
use crate::ops::{Operation, boolean};
use crate::options::Options;
use crate::shape::Shape;
use nalgebra::Matrix3;
use std::sync::Arc;

/// What a file holds: shapes, or a result, or loose edges. Each converts into one with `into`.
/// A drawing read from SVG or DXF may hold both shapes and loose edges.
///
/// ```
/// use curvesweep::io::{Drawing, Unit};
/// use curvesweep::{Options, Shape};
/// let square = Drawing::from(Shape::rectangle([0.0, 0.0], [1.0, 1.0])?).with_unit(Unit::Centimeter);
/// let area = square.converted(Unit::Millimeter)?.to_region(&Options::new())?.area();
/// assert!((area - 100.0).abs() < 1e-9);
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    pub(super) content: Content,
    pub(super) metadata: Metadata,
}

#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "a file has only one")]
pub(super) enum Content {
    Shapes(Vec<Shape>),
    Region(Region),
    Edges(Vec<Curve>),
}

/// All that a file says besides its geometry.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Metadata {
    pub unit: Option<Unit>,
    /// The loose edges of a drawing that also has shapes.
    pub loose: Vec<Curve>,
    /// For each shape, the names of its contours. A contour without one has the first's.
    pub names: Vec<Vec<Name>>,
    pub edge_names: Vec<Name>,
    pub layers: Vec<String>,
    pub warnings: Vec<Warning>,
    pub page: Option<Bounds>,
    pub appearance: Option<Appearance>,
}

/// A layer or an `id`; empty where there is none.
pub(super) type Name = Arc<str>;

/// How an SVG file was painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Appearance {
    Filled([u8; 3]),
    Outlined { colour: [u8; 3], width: f64 },
}

impl Appearance {
    /// One appearance for two: black where their colours differ.
    pub fn with(self, other: Self) -> Self {
        let common = |a, b| if a == b { a } else { [0; 3] };
        match (self, other) {
            (Self::Filled(a), Self::Filled(b)) => Self::Filled(common(a, b)),
            (Self::Outlined { colour, width }, Self::Outlined { colour: b, .. }) => {
                Self::Outlined { colour: common(colour, b), width }
            }
            (Self::Filled(_), _) => self,
            _ => other,
        }
    }
}

impl Drawing {
    /// The operands that it holds. A result is one; loose edges are none.
    pub fn shapes(&self) -> &[Shape] {
        match &self.content {
            Content::Shapes(shapes) => shapes,
            Content::Region(region) => std::slice::from_ref(region.as_shape()),
            Content::Edges(_) => &[],
        }
    }

    /// The result that it holds, with its sources and tolerance. One from a file is as the file has it:
    /// [`Region::validate`] tells whether it keeps the promises.
    pub fn region(&self) -> Option<&Region> {
        if let Content::Region(region) = &self.content { Some(region) } else { None }
    }

    /// The loose edges that it holds. From SVG or DXF, these are the curves that are in no closed profile.
    pub fn edges(&self) -> &[Curve] {
        if let Content::Edges(edges) = &self.content { edges } else { &self.metadata.loose }
    }

    /// Every curve, whether in a contour or loose.
    pub fn curves(&self) -> impl Iterator<Item = &Curve> {
        self.shapes().iter().flat_map(Shape::curves).chain(self.edges())
    }

    /// The smallest axis-aligned box that holds its curves, if there are any.
    pub fn bounds(&self) -> Option<Bounds> {
        self.curves().map(Curve::bounds).reduce(Bounds::union)
    }

    /// The unit of its coordinates, if that is known.
    pub fn unit(&self) -> Option<Unit> {
        self.metadata.unit
    }

    /// The same numbers, declared to be in this unit.
    #[must_use]
    pub fn with_unit(mut self, unit: Unit) -> Self {
        self.metadata.unit = Some(unit);
        self
    }

    /// The same physical size, in another unit. A drawing with no unit is taken to be in that one.
    pub fn converted(mut self, unit: Unit) -> Result<Self> {
        let factor = self.metadata.unit.replace(unit).map_or(1.0, |old| old.in_units_of(unit));
        if factor == 1.0 {
            return Ok(self);
        }
        let scaling = Matrix3::new_scaling(factor);
        let map = Affine::new(scaling)?;
        let scaled = |curves: &[Curve]| curves.iter().map(|curve| curve.mapped(&map)).collect::<Result<Vec<_>>>();
        self.content = match &self.content {
            Content::Shapes(shapes) => Content::Shapes(shapes.iter().map(|it| it.mapped(&map)).collect::<Result<_>>()?),
            Content::Region(region) => Content::Region(region.transformed(scaling)?),
            Content::Edges(edges) => Content::Edges(scaled(edges)?),
        };
        self.metadata.loose = scaled(&self.metadata.loose)?;
        self.metadata.page = self.metadata.page.map(|page| Bounds::new(page.min() * factor, page.max() * factor));
        if let Some(Appearance::Outlined { width, .. }) = &mut self.metadata.appearance {
            *width *= factor;
        }
        Ok(self)
    }

    /// The name of one of its [shapes](Self::shapes): the layer in DXF, the `id` in SVG.
    pub fn name(&self, shape: usize) -> Option<&str> {
        Some(self.contour_name(shape, 0)).filter(|name| !name.is_empty())
    }

    /// Names its shapes, in order. Any text will do: writers escape or replace what their format forbids.
    #[must_use]
    pub fn with_names(mut self, names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.metadata.names = names.into_iter().map(|name| vec![name.as_ref().into()]).collect();
        self
    }

    /// The file's layers that hold anything, whether they were read or not.
    pub fn layers(&self) -> &[String] {
        &self.metadata.layers
    }

    /// What the reader left out, changed or could not close. Lengths in them are in the file's own unit.
    pub fn warnings(&self) -> &[Warning] {
        &self.metadata.warnings
    }

    /// Refuses a drawing whose shapes are not what its author meant: one with a profile that [all but
    /// closes](Warning::Unclosed), or with loose edges and no shape at all.
    pub fn check_closed(&self) -> Result<()> {
        if let Some(unclosed) = self.warnings().iter().find(|warning| matches!(warning, Warning::Unclosed { .. })) {
            return Err(Error::argument(unclosed.to_string()));
        }
        if !self.shapes().is_empty() || self.edges().is_empty() {
            return Ok(());
        }
        Err(Error::argument(match self.warnings().iter().find_map(Warning::gap) {
            Some(gap) => format!("holds no closed profile, only open curves; the nearest ends leave {gap}"),
            None if !self.metadata.edge_names.is_empty() => "holds no closed profile, only open curves".into(),
            None => "holds loose edges, not shapes".into(),
        }))
    }

    /// All its shapes as one region, once [`check_closed`](Self::check_closed) has passed.
    pub fn to_region(&self, options: &Options) -> Result<Region> {
        self.check_closed()?;
        boolean(Operation::Union, self.shapes(), options)
    }

    /// Gives a result the unit of its inputs, which must [agree](super::unify_units), and their page, paint and
    /// layer. The page grows if the result reaches further than those inputs did.
    #[must_use]
    pub fn derived_from<'a>(mut self, inputs: impl IntoIterator<Item = &'a Self>) -> Self {
        let inputs: Vec<&Self> = inputs.into_iter().collect();
        self.metadata.unit = inputs.iter().find_map(|input| input.unit());
        self.metadata.appearance = inputs.iter().filter_map(|input| input.metadata.appearance).reduce(Appearance::with);
        self.metadata.page = inputs.iter().filter_map(|input| input.metadata.page).reduce(Bounds::union).map(|page| {
            let paged = inputs.iter().filter(|input| input.metadata.page.is_some());
            let covered = paged.filter_map(|input| input.bounds()).fold(page, Bounds::union);
            let is_beyond = |it: &Bounds| covered.union(*it).diagonal() > covered.diagonal() * (1.0 + 1e-6);
            self.bounds().filter(is_beyond).map_or(page, |bounds| page.union(bounds))
        });
        let mut names = inputs.iter().flat_map(|input| (0..input.shapes().len()).map(|shape| input.name(shape)));
        match names.next().flatten() {
            Some(first) if names.all(|name| name == Some(first)) => self.with_names([first]),
            _ => self,
        }
    }

    pub(super) fn contour_name(&self, shape: usize, contour: usize) -> &str {
        self.metadata.names.get(shape).and_then(|names| names.get(contour).or(names.first())).map_or("", |name| name)
    }
}

impl From<Shape> for Drawing {
    fn from(shape: Shape) -> Self {
        vec![shape].into()
    }
}

impl From<Vec<Shape>> for Drawing {
    fn from(shapes: Vec<Shape>) -> Self {
        Self { content: Content::Shapes(shapes), metadata: Metadata::default() }
    }
}

impl From<Region> for Drawing {
    fn from(region: Region) -> Self {
        Self { content: Content::Region(region), metadata: Metadata::default() }
    }
}

impl From<Vec<Curve>> for Drawing {
    fn from(edges: Vec<Curve>) -> Self {
        Self { content: Content::Edges(edges), metadata: Metadata::default() }
    }
}
