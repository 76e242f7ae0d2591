//! Which faces of its layers each face of an overlay lies in.
//!
//! Every input face has a winding number of its own, so the answer is consistent even where the sweep has shut a thin
//! one. A full list for each face would take quadratic room on nested shapes, so a face with many holders lists only
//! how it differs from a neighbour, until the differences outweigh the list.

use super::{FaceId, Layer, Origin};
use crate::budget::Budget;
use crate::error::Result;
use crate::planar::{HalfEdge, PlanarMap};
use crate::shape::FillRule;
use smallvec::SmallVec;

/// A list no longer than this is always written out.
const SHORT: u32 = 16;

type Windings = SmallVec<[Winding; SHORT as usize]>;

#[derive(Clone, Copy)]
struct Winding {
    layer: u32,
    face: u32,
    count: i32,
}

#[derive(Clone, Copy, Default)]
struct Label {
    /// The face whose windings are to be added to its own.
    base: Option<FaceId>,
    own: [u32; 2],
    /// The length of the full list at the end of the chain of bases, and of all the lists along it.
    full: u32,
    total: u32,
}

#[derive(Clone, Default)]
pub(super) struct Labels {
    fills: Vec<Option<FillRule>>,
    /// Empty if no layer has faces.
    labels: Vec<Label>,
    windings: Vec<Winding>,
    /// For each face, the one whose label it has. Empty if each has its own.
    holders: Vec<FaceId>,
}

impl Labels {
    /// There are `count` faces, and `face_of` gives the one on the left of a half-edge.
    pub fn new(
        layers: &[Layer],
        map: &PlanarMap,
        count: usize,
        face_of: impl Fn(HalfEdge) -> FaceId,
        budget: &mut Budget,
    ) -> Result<Self> {
        let fills: Vec<_> = layers.iter().map(Layer::fill).collect();
        if fills.iter().all(Option::is_none) {
            return Ok(Self::default());
        }
        let mut labels = Self { fills, labels: vec![Label::default(); count], ..Self::default() };
        let mut is_known = vec![false; count];
        is_known[FaceId::UNBOUNDED.index()] = true;
        for half in map.crossed_by_tour() {
            let [from, to] = [half, half.twin()].map(&face_of);
            if std::mem::replace(&mut is_known[to.index()], true) {
                continue;
            }
            budget.step()?;
            let changes = map.pieces(half.twin()).flat_map(|directed| {
                let source = map.input.source(map.input.pieces.curve_id(directed.piece), [0.0; 2]);
                let steps = if directed.forward { [1, -1] } else { [-1, 1] };
                let beside = layers[source.shape].faces_beside(&source).into_iter().zip(steps);
                beside.filter_map(move |(face, count)| {
                    Some(Winding { layer: source.shape as u32, face: face? as u32, count })
                })
            });
            labels.labels[to.index()] = labels.derive(from, summed(changes.collect()));
        }
        Ok(labels)
    }

    fn derive(&mut self, base: FaceId, mut changes: Windings) -> Label {
        let known = self.labels[base.index()];
        if changes.is_empty() {
            return known;
        }
        let mut label = Label { base: Some(base), total: known.total + changes.len() as u32, ..known };
        if label.total <= SHORT || label.total >= 2 * label.full {
            changes.extend(self.terms(base));
            changes = summed(changes);
            (label.base, label.full, label.total) = (None, changes.len() as u32, changes.len() as u32);
        }
        label.own = [self.windings.len(), self.windings.len() + changes.len()].map(|limit| limit as u32);
        self.windings.extend(changes);
        label
    }

    fn terms(&self, face: FaceId) -> impl Iterator<Item = Winding> {
        let chain = std::iter::successors(self.labels.get(face.index()), |label| self.labels.get(label.base?.index()));
        chain.flat_map(|label| &self.windings[label.own[0] as usize..label.own[1] as usize]).copied()
    }

    /// The labels of new faces, given the old one that holds each.
    pub fn inherited_by(self, holders: impl Iterator<Item = FaceId>) -> Self {
        Self { holders: holders.map(|face| self.holder(face)).collect(), ..self }
    }

    fn holder(&self, face: FaceId) -> FaceId {
        self.holders.get(face.index()).copied().unwrap_or(face)
    }

    pub fn origins(&self, face: FaceId) -> impl Iterator<Item = Origin> + use<> {
        let mut windings = summed(self.terms(self.holder(face)).collect());
        windings.retain(|winding| self.fills[winding.layer as usize].is_some_and(|fill| fill.holds(winding.count)));
        // Faces of one layer can overlap only within the tolerance of their edges.
        windings.dedup_by_key(|winding| winding.layer);
        windings.into_iter().map(|winding| Origin { layer: winding.layer as usize, face: winding.face as usize })
    }
}

/// In order, with one entry for each face whose sum is not zero.
fn summed(mut terms: Windings) -> Windings {
    terms.sort_unstable_by_key(|term| (term.layer, term.face));
    terms.dedup_by(|term, sum| {
        let is_same = (term.layer, term.face) == (sum.layer, sum.face);
        sum.count += if is_same { term.count } else { 0 };
        is_same
    });
    terms.retain(|sum| sum.count != 0);
    terms
}
