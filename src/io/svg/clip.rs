//! Clip paths and the edges of viewports.

use super::reader::{ELEMENT_BYTES, Reader, Scope, weight};
use super::style::{Properties, Style};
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
use svgtypes::FuncIRI;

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
        let frame = scope.frame.shifted(scope.frame.point(properties, ["x", "y"])?.coords);
        let size = Vector::new(
            size[0].or(frame.length(properties, "width")?).unwrap_or(frame.viewport.x),
            size[1].or(frame.length(properties, "height")?).unwrap_or(frame.viewport.y),
        );
        if let Ok(map) = Affine::new(frame.matrix)
            && !(properties.is("overflow", "visible") || properties.is("overflow", "auto"))
        {
            let edge = Shape::rectangle(Point::origin(), size).and_then(|edge| edge.mapped(&map));
            let edge = edge.map_err(|error| xml::at(properties.node, error))?;
            scope.clips.push(Clip::new(&[edge], &self.options.geometry)?.into());
        }
        scope.frame = frame.inside(properties.node, size)?;
        Ok(())
    }

    /// Adds an element's `clip-path` to its scope.
    pub(super) fn add_clip(&mut self, properties: &Properties<'a>, scope: &mut Scope) -> Result<()> {
        let Some(link) = properties.effect("clip-path") else { return Ok(()) };
        let is_supported = |&node: &Node| {
            xml::name(node) == Some("clipPath") && xml::attribute(node, "clipPathUnits") != Some("objectBoundingBox")
        };
        let Some(node) = FuncIRI::from_str(link).ok().and_then(|it| self.ids.get(it.0).copied()).filter(is_supported)
        else {
            self.canvas.simplify("clip path that is missing or not in user units, not applied");
            return Ok(());
        };
        self.spend(weight(node))?;
        let own = self.cascade.properties(node)?;
        let (frame, style) = (scope.frame.transformed(&own)?, Style::initial().under(&own));
        let mut inner = Scope { frame, style, clips: Vec::new(), name: scope.name.clone(), is_chosen: true };
        let outer_shapes = self.clip_shapes.replace(Vec::new());
        self.within(node, |reader| {
            reader.add_clip(&own, &mut inner)?;
            node.children().try_for_each(|child| reader.visit(child, &inner, [None; 2]))
        })?;
        let shapes = std::mem::replace(&mut self.clip_shapes, outer_shapes).unwrap_or_default();
        scope.clips.push(Clip::new(&shapes, &self.options.geometry)?.into());
        Ok(())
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
