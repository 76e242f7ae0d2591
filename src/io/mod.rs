//! Files: JSON in and out behind the feature `json`, SVG out behind the feature `svg`.

#[cfg(feature = "json")]
pub mod json;
#[cfg(feature = "svg")]
pub mod svg;

use crate::brep::Region;
use crate::curve::Curve;
use crate::shape::Shape;

/// What a file holds: shapes, or a result, or loose edges. Each converts into one with `into`.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing(Content);

#[derive(Clone, Debug, PartialEq)]
enum Content {
    Shapes(Vec<Shape>),
    Region(Region),
    Edges(Vec<Curve>),
}

impl Drawing {
    /// The operands that it holds. A result is one; loose edges are none.
    pub fn shapes(&self) -> &[Shape] {
        match &self.0 {
            Content::Shapes(shapes) => shapes,
            Content::Region(region) => std::slice::from_ref(region.as_shape()),
            Content::Edges(_) => &[],
        }
    }

    /// The result that it holds, with its sources and tolerance. One from a file is as the file has it:
    /// [`Region::validate`] tells whether it keeps the promises.
    pub fn region(&self) -> Option<&Region> {
        if let Content::Region(region) = &self.0 { Some(region) } else { None }
    }

    /// The loose edges that it holds.
    pub fn edges(&self) -> &[Curve] {
        if let Content::Edges(edges) = &self.0 { edges } else { &[] }
    }

    /// Every curve, whether in a contour or loose.
    pub fn curves(&self) -> impl Iterator<Item = &Curve> {
        self.shapes().iter().flat_map(Shape::curves).chain(self.edges())
    }
}

impl From<Shape> for Drawing {
    fn from(shape: Shape) -> Self {
        vec![shape].into()
    }
}

impl From<Vec<Shape>> for Drawing {
    fn from(shapes: Vec<Shape>) -> Self {
        Self(Content::Shapes(shapes))
    }
}

impl From<Region> for Drawing {
    fn from(region: Region) -> Self {
        Self(Content::Region(region))
    }
}

impl From<Vec<Curve>> for Drawing {
    fn from(edges: Vec<Curve>) -> Self {
        Self(Content::Edges(edges))
    }
}
