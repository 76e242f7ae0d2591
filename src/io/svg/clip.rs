//! Clip paths and the edges of viewports.

use super::cascade::Properties;
use super::reader::{ELEMENT_BYTES, Reader, Scope, weight};
use super::style::Inherited;
use super::xml;
use crate::curve::Curve;
use crate::error::Result;
use crate::math::affine::Affine;
use crate::math::{Bounds, Point, Vector};
use crate::ops::{Operation, boolean};
use crate::options::Options;
use crate::shape::Shape;
use roxmltree::Node;
use std::rc::Rc;

/// The area that shows through one clip.
pub(super) struct Clip {
    shape: Shape,
    /// Its box, if it is an axis-aligned rectangle. Most clips are, and cut nothing.
    rectangle: Option<Bounds>,
}

impl Clip {
    fn new(shapes: &[Shape], options: &Options) -> Result<Self> {
        let region = boolean(Operation::Union, shapes, options)?;
        let is_axis_aligned =
            |curve: &Curve| matches!(curve, Curve::Line(_)) && (curve.end() - curve.start()).amin() == 0.0;
        let is_rectangle = region.edges().len() == 4 && region.edges().all(|edge| is_axis_aligned(edge.curve()));
        Ok(Self { rectangle: region.bounds().filter(|_| is_rectangle), shape: region.into() })
    }

    /// Whether the box is known to be inside the clip, without a Boolean.
    pub fn surely_contains(&self, bounds: Bounds) -> bool {
        let slack = 1e-12 * bounds.largest_coordinate();
        self.rectangle.is_some_and(|it| it.distance_to(bounds.min()).max(it.distance_to(bounds.max())) <= slack)
    }
}

impl<'a> Reader<'a> {
    /// Gives the scope of a nested `svg` or `symbol` its coordinates, and the clip at its edges.
    pub(super) fn open_viewport(
        &mut self,
        properties: &Properties,
        scope: &mut Scope,
        size: [Option<f64>; 2],
    ) -> Result<()> {
        let frame = scope.frame.shifted(scope.frame.point(properties, ["x", "y"]).coords);
        let size = Vector::new(
            size[0].or(frame.length(properties, "width")).unwrap_or(frame.viewport.x),
            size[1].or(frame.length(properties, "height")).unwrap_or(frame.viewport.y),
        );
        if let Ok(map) = Affine::new(frame.matrix)
            && !(properties.is("overflow", "visible") || properties.is("overflow", "auto"))
        {
            let edge = Shape::rectangle(Point::origin(), size)?.mapped(&map)?;
            scope.clips.push(Clip::new(&[edge], &self.options.geometry)?.into());
        }
        scope.frame = frame.inside(properties, size);
        Ok(())
    }

    /// Adds an element's `clip-path` to its scope.
    pub(super) fn add_clip(&mut self, properties: &Properties<'a>, scope: &mut Scope) -> Result<()> {
        let Some(link) = properties.effect("clip-path") else { return Ok(()) };
        let target = xml::url(link).and_then(|(link, _)| self.ids.target(link));
        let Some(node) = target.filter(|&node| xml::name(node) == Some("clipPath")) else {
            self.simplify(scope, "clip path that is missing or is no element, not applied");
            return Ok(());
        };
        // It inherits from where it stands, and not from what it clips.
        let (mut style, mut ancestors) =
            (Inherited::initial(), Vec::from_iter(node.ancestors().filter(Node::is_element)));
        while let Some(ancestor) = ancestors.pop() {
            self.spend(weight(ancestor))?;
            style = style.under(&self.cascade.properties(ancestor)?, &scope.frame, &self.ids);
        }
        let own = self.cascade.properties(node)?;
        let mut frame = scope.frame.transformed(&own, None)?;
        self.report(&own, scope);
        if xml::attribute(node, "clipPathUnits") == Some("objectBoundingBox") {
            let bounds = self.bounding_box(properties, scope)?.unwrap_or(Bounds::at(Point::origin()));
            frame = frame.shifted(bounds.min().coords).scaled(bounds.max() - bounds.min());
        }
        let mut inner = Scope { frame, style, clips: Vec::new(), ..scope.clone() };
        let shapes = self.collecting(|reader| {
            reader.within(node, |reader| {
                reader.add_clip(&own, &mut inner)?;
                node.children().try_for_each(|child| reader.visit(child, &inner, [None; 2]))
            })
        })?;
        scope.clips.push(Clip::new(&shapes, &self.options.geometry)?.into());
        Ok(())
    }

    /// The box around what an element draws, in its own user units.
    pub(super) fn bounding_box(&mut self, properties: &Properties<'a>, scope: &Scope) -> Result<Option<Bounds>> {
        if xml::name(properties.node) == Some("clipPath") {
            return Ok(None);
        }
        let inner = Scope { frame: scope.frame.unmapped(), clips: Vec::new(), is_chosen: false, ..scope.clone() };
        self.spend(weight(properties.node))?;
        let own = self.cascade.properties(properties.node)?;
        let shapes = self.collecting(|reader| reader.content(&own, inner, [None; 2]))?;
        Ok(shapes.iter().filter_map(Shape::bounds).reduce(Bounds::union))
    }

    /// The shapes that `work` would have painted.
    fn collecting(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<Vec<Shape>> {
        let outer = self.collected.replace(Vec::new());
        let outcome = work(self);
        let shapes = std::mem::replace(&mut self.collected, outer).unwrap_or_default();
        outcome.map(|()| shapes)
    }

    pub(super) fn clipped(&mut self, shape: Shape, clips: &[Rc<Clip>]) -> Result<Shape> {
        let Some(bounds) = clips.first().and_then(|_| shape.bounds()) else { return Ok(shape) };
        let cutting: Vec<&Shape> =
            clips.iter().filter(|clip| !clip.surely_contains(bounds)).map(|clip| &clip.shape).collect();
        if cutting.is_empty() {
            return Ok(shape);
        }
        self.spend(cutting.iter().map(|clip| ELEMENT_BYTES / 10 * clip.curves().len()).sum())?;
        Ok(boolean(Operation::Intersection, [&shape].into_iter().chain(cutting), &self.options.geometry)?.into())
    }
}
