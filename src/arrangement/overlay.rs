//! Lays arrangements, regions and shapes over each other.

use super::{Arrangement, EdgeId, Face, build};
use crate::brep::{Region, Source};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use crate::input::Joints;
use crate::options::Options;
use crate::shape::{FillRule, Shape};
use std::borrow::Cow;

/// One input of an [overlay](Arrangement::overlay). These convert into one:
///
/// | from | [`Origin::face`] | [`Source`] |
/// | --- | --- | --- |
/// | `&Arrangement` | the index of a bounded face | `curve` is the index of an edge |
/// | `&Region` | the index of a face | as in a Boolean |
/// | `&Shape` | 0, wherever its fill rule holds | as in a Boolean |
/// | `&[Curve]` | none: they only cut | `curve` is the place in the list |
#[derive(Clone, Debug)]
pub struct Layer<'a> {
    curves: Cow<'a, Shape>,
    faces: Faces<'a>,
}

#[derive(Clone, Debug)]
enum Faces<'a> {
    None,
    Filled,
    /// The face of each contour.
    OfLoops(Vec<usize>),
    OfEdges(&'a Arrangement),
}

/// A face of a layer that holds a face of the overlay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Origin {
    /// The layer, from 0.
    pub layer: usize,
    /// The face within it. See [`Layer`].
    pub face: usize,
}

impl<'a> From<&'a Arrangement> for Layer<'a> {
    fn from(arrangement: &'a Arrangement) -> Self {
        Self { curves: Cow::Borrowed(&arrangement.curves), faces: Faces::OfEdges(arrangement) }
    }
}

impl<'a> From<&'a Region> for Layer<'a> {
    fn from(region: &'a Region) -> Self {
        let faces = region.faces().flat_map(|face| face.loops().map(move |_| face.index())).collect();
        Self { curves: Cow::Borrowed(region.as_shape()), faces: Faces::OfLoops(faces) }
    }
}

impl<'a> From<&'a Shape> for Layer<'a> {
    fn from(shape: &'a Shape) -> Self {
        Self { curves: Cow::Borrowed(shape), faces: Faces::Filled }
    }
}

impl From<&[Curve]> for Layer<'_> {
    fn from(curves: &[Curve]) -> Self {
        Self::of_paths([curves])
    }
}

impl Layer<'_> {
    /// Curves that only cut, with each list as a contour of the sources.
    pub(super) fn of_paths(paths: impl IntoIterator<Item: AsRef<[Curve]>>) -> Self {
        let mut curves = Shape::default();
        paths.into_iter().for_each(|path| curves.push_contour(path.as_ref().iter().cloned()));
        Self { curves: Cow::Owned(curves), faces: Faces::None }
    }

    pub(super) fn curves(&self) -> &Shape {
        &self.curves
    }

    pub(super) fn into_curves(self) -> Shape {
        self.curves.into_owned()
    }

    pub(super) fn joints(&self) -> Joints {
        match self.faces {
            Faces::None => Joints::Undirected,
            Faces::Filled | Faces::OfLoops(_) => Joints::Closed,
            Faces::OfEdges(_) => Joints::AsDrawn,
        }
    }

    /// How the cycles of a face must wind around a point to hold it. Nothing if the layer has no faces.
    pub(super) fn fill(&self) -> Option<FillRule> {
        match self.faces {
            Faces::None => None,
            Faces::Filled => Some(self.curves.fill()),
            Faces::OfLoops(_) | Faces::OfEdges(_) => Some(FillRule::Positive),
        }
    }

    /// The faces that one of the layer's curves bounds: on its left, and on its right.
    pub(super) fn faces_beside(&self, source: &Source) -> [Option<usize>; 2] {
        match &self.faces {
            Faces::None => [None; 2],
            Faces::Filled => [Some(0), None],
            Faces::OfLoops(faces) => [Some(faces[source.contour]), None],
            Faces::OfEdges(arrangement) => {
                arrangement.edge(EdgeId::from_index(source.curve)).map_or([None; 2], |edge| {
                    edge.half_edges().map(|half| half.face().is_bounded().then(|| half.face().id().index()))
                })
            }
        }
    }
}

impl Arrangement {
    /// The arrangement of all the curves of any number of [layers](Layer), in one sweep. Each of its faces knows the
    /// [faces of the layers](Face::origins) that it lies in.
    ///
    /// ```
    /// use curvesweep::arrangement::Arrangement;
    /// use curvesweep::{Options, Shape};
    /// let discs = [Shape::circle([0.0, 0.0], 1.0)?, Shape::circle([1.0, 0.0], 1.0)?, Shape::circle([0.5, 0.8], 1.0)?];
    /// let overlay = Arrangement::overlay(&discs, &Options::new())?;
    /// assert_eq!(overlay.bounded_faces().len(), 7);
    /// let in_two_or_more = overlay.region(overlay.faces().filter(|face| face.origins().len() >= 2))?;
    /// assert_eq!(in_two_or_more.edges().len(), 6);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn overlay<'a>(layers: impl IntoIterator<Item: Into<Layer<'a>>>, options: &Options) -> Result<Self> {
        build::build(layers.into_iter().map(Into::into).collect(), options, &mut Budget::new(&options.limits))
    }
}

impl Face<'_> {
    /// The faces of an overlay's layers that this one lies in: one at most of each layer, in their order.
    pub fn origins(self) -> Vec<Origin> {
        self.arrangement.labels.origins(self.id()).collect()
    }

    /// The face of one layer that this one lies in.
    pub fn origin(self, layer: usize) -> Option<usize> {
        self.arrangement.labels.origins(self.id()).find(|origin| origin.layer == layer).map(|origin| origin.face)
    }
}
