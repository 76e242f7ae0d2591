//! A result that bounds nothing: a chain of curves.

use super::Source;
use crate::curve::Curve;

/// A chain of one or more curves, each of which starts on the very bits where the last one ended.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    curves: Vec<Curve>,
    sources: Vec<Source>,
    /// Where each curve's sources start, and where the last one's end.
    limits: Vec<usize>,
    is_closed: bool,
}

impl Path {
    /// The caller sees to it that there is a curve, and that the curves meet.
    pub(crate) fn new<S>(edges: impl IntoIterator<Item = (Curve, S)>, is_closed: bool) -> Self
    where
        S: IntoIterator<Item = Source>,
    {
        let mut path = Self { curves: Vec::new(), sources: Vec::new(), limits: vec![0], is_closed };
        for (curve, sources) in edges {
            path.curves.push(curve);
            path.sources.extend(sources);
            path.limits.push(path.sources.len());
        }
        path
    }

    /// The curves, in order.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// Each curve, with the input curves that it comes from.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (&Curve, &[Source])> + DoubleEndedIterator + Clone {
        self.curves.iter().zip(self.limits.windows(2).map(|limits| &self.sources[limits[0]..limits[1]]))
    }

    /// Whether it is a loop: the last curve leads on into the first.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The length.
    pub fn length(&self) -> f64 {
        self.curves.iter().map(Curve::length).sum()
    }
}

impl AsRef<[Curve]> for Path {
    fn as_ref(&self) -> &[Curve] {
        &self.curves
    }
}
