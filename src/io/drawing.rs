//! What a file holds.

use super::rounding::Rounding;
use super::style::{Name, Style, restyle};
use super::{Remedy, Unit, Warning};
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
    /// For each shape.
    pub names: Vec<Name>,
    /// One for each of the drawing's curves, or none.
    pub styles: Vec<Arc<Style>>,
    pub aside: Vec<Figure>,
    pub unchosen: Vec<Figure>,
    pub layers: Vec<String>,
    /// The styles of the file that it was read from, and how many curves have each.
    pub inventory: Vec<(Style, usize)>,
    pub warnings: Vec<Warning>,
    pub page: Option<Bounds>,
    pub rounding: Rounding,
    /// Whether it comes from a file in pixels of no known size, or from a DXF file with no unit.
    pub is_size_guessed: bool,
    /// Whether the operation on it takes its loose edges.
    pub takes_edges: bool,
}

/// Something drawn that is no part of the drawing's shapes.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Figure {
    /// Its contours may be open.
    pub shape: Shape,
    /// One for each curve, or none.
    pub styles: Vec<Arc<Style>>,
}

impl Drawing {
    /// Loose edges on named layers, such as the passes of a pocket.
    ///
    /// ```
    /// use curvesweep::io::Drawing;
    /// use curvesweep::{Options, Shape, pocket};
    /// let passes = pocket(Shape::circle([0.0, 0.0], 5.0)?, 1.0, 3.0, &Options::new())?;
    /// let curves = passes.iter().map(|pass| pass.region.edges().map(|edge| edge.curve().clone()));
    /// let drawing = Drawing::from_layers(["rough", "clear"].into_iter().zip(curves));
    /// assert_eq!(drawing.style(1).and_then(|style| style.layer()), Some("clear"));
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn from_layers(layers: impl IntoIterator<Item = (impl AsRef<str>, impl IntoIterator<Item = Curve>)>) -> Self {
        let (mut edges, mut metadata) = (Vec::new(), Metadata::default());
        for (name, curves) in layers {
            edges.extend(curves);
            metadata.styles.resize(edges.len(), Style { layer: name.as_ref().into(), ..Style::default() }.into());
            metadata.layers.push(name.as_ref().into());
        }
        Self { content: Content::Edges(edges), metadata }
    }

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

    /// The curves that are neither material nor loose edges, such as engraving, pitch circles and the outline of the
    /// stock, or that a result [carries](Self::carrying). SVG and DXF files are written with them.
    pub fn aside(&self) -> impl Iterator<Item = &Curve> {
        self.metadata.aside.iter().flat_map(|figure| figure.shape.curves())
    }

    /// The visible curves of its file that are not of the layers, colours or line types that were asked for.
    pub fn unchosen(&self) -> impl Iterator<Item = &Curve> {
        self.metadata.unchosen.iter().flat_map(|figure| figure.shape.curves())
    }

    /// The style of one of its [curves](Self::curves), by its index among them.
    pub fn style(&self, curve: usize) -> Option<&Style> {
        self.metadata.styles.get(curve).map(|style| &**style)
    }

    /// The styles of all that is visible in its file, whether that was read or not, and how many curves have each.
    pub fn styles(&self) -> impl Iterator<Item = (&Style, usize)> {
        self.metadata.inventory.iter().map(|(style, count)| (style, *count))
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
        (self.metadata.unit, self.metadata.is_size_guessed) = (Some(unit), false);
        self
    }

    /// The same physical size, in another unit. A drawing with no unit is taken to be in that one. It gets a
    /// [warning](Self::warnings) if its file has left the physical size to a guess.
    pub fn converted(mut self, unit: Unit) -> Result<Self> {
        if self.metadata.is_size_guessed && unit != Unit::Pixel {
            self.metadata.warnings.push(match self.unit() {
                Some(_) => Warning::of_size("its pixels are taken to be 96 to the inch", Remedy::Dpi),
                None => Warning::of_size(format!("states no unit, and is taken to be in {unit}"), Remedy::InputUnit),
            });
            self.metadata.is_size_guessed = false;
        }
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
        self.metadata.rounding = self.metadata.rounding.scaled(factor);
        restyle(&mut self.metadata.styles, |style| style.scaled(factor));
        for figure in self.metadata.aside.iter_mut().chain(&mut self.metadata.unchosen) {
            figure.shape = figure.shape.mapped(&map)?;
            restyle(&mut figure.styles, |style| style.scaled(factor));
        }
        Ok(self)
    }

    /// The name of one of its [shapes](Self::shapes): the layer in DXF, the `id` in SVG.
    pub fn name(&self, shape: usize) -> Option<&str> {
        self.metadata.names.get(shape).map(|name| &**name).filter(|name| !name.is_empty())
    }

    /// Names its shapes, in order, and puts each on the layer of its name. Any text will do: writers escape or replace
    /// what their format forbids.
    #[must_use]
    pub fn with_names(mut self, names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.metadata.names = names.into_iter().map(|name| name.as_ref().into()).collect();
        let counts: Vec<usize> = self.shapes().iter().map(|shape| shape.curves().len()).collect();
        let mut styles = &mut self.metadata.styles[..];
        for (name, count) in self.metadata.names.iter().zip(counts) {
            if let Some(own) = styles.split_off_mut(..count).filter(|_| !name.is_empty()) {
                restyle(own, |style| style.on_layer(name));
            }
        }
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
            None if !self.metadata.inventory.is_empty() => "holds no closed profile, only open curves".into(),
            None => "holds loose edges, not shapes".into(),
        }))
    }

    /// All its shapes as one region, once [`check_closed`](Self::check_closed) has passed.
    pub fn to_region(&self, options: &Options) -> Result<Region> {
        self.check_closed()?;
        boolean(Operation::Union, self.shapes(), options)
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
