//! A result that bounds nothing: a chain of curves.

use super::Source;
use crate::curve::Curve;

/// A chain of one or more curves, each of which starts on the very bits where the last one ended.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    curves: Vec<Curve>,
    sources: Vec<Source>,
    /// Where each curve's sources start, and where the last one's end.
    starts: Vec<usize>,
    is_closed: bool,
}

impl Path {
    /// The path of these curves, each with its sources. There must be one at least, and they must meet.
    pub(crate) fn new<S>(edges: impl IntoIterator<Item = (Curve, S)>, is_closed: bool) -> Self
    where
        S: IntoIterator<Item = Source>,
    {
        let mut path = Self { curves: Vec::new(), sources: Vec::new(), starts: vec![0], is_closed };
        for (curve, sources) in edges {
            path.curves.push(curve);
            path.sources.extend(sources);
            path.starts.push(path.sources.len());
        }
        debug_assert!(!path.curves.is_empty() && path.curves.windows(2).all(|pair| pair[0].end() == pair[1].start()));
        path
    }

    /// The curves, in order.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// Each curve, with the input curves that it comes from.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (&Curve, &[Source])> + DoubleEndedIterator + Clone {
        self.curves.iter().zip(self.starts.windows(2).map(|starts| &self.sources[starts[0]..starts[1]]))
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
