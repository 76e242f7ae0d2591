//! What an arrangement needs in order to be [certified](crate::extract::certify) as a region is.

use super::build::{input_of, uncertified};
use super::lists::Lists;
use super::{Arrangement, FaceId, Layer};
use crate::brep::{Source, Statistics};
use crate::budget::Budget;
use crate::error::Result;
use crate::extract::certify::{Certifiable, Round, Uncertified};
use crate::extract::provenance::{EdgeList, Originals, traced_sources};
use crate::math::distance;
use crate::shape::Shape;

impl EdgeList for Arrangement {
    fn shape(&self) -> &Shape {
        &self.curves
    }

    fn sources(&self, edge: usize) -> &[Source] {
        self.sources.get(edge)
    }
}

impl Certifiable for Arrangement {
    fn statistics_mut(&mut self) -> &mut Statistics {
        &mut self.statistics
    }

    fn fed_back(&self, round: &Round, budget: &mut Budget) -> Result<Uncertified<Self>> {
        let layers = [Layer::from(self)];
        uncertified(&layers, &input_of(&layers, budget)?, round, true, budget)
    }

    fn in_place_of(self, earlier: Self, originals: &Originals, slack: f64) -> Self {
        let (mut sources, mut vertices) = (Lists::default(), self.vertices.clone());
        vertices.iter_mut().for_each(|vertex| vertex.is_joint = false);
        for edge in 0..self.edges.len() {
            sources.push(traced_sources(self.sources(edge), &[&earlier], originals, slack));
            let old_ends =
                self.sources(edge).iter().flat_map(|source| &earlier.halves[2 * earlier.edge_of(source)..][..2]);
            for old in old_ends.map(|half| &earlier.vertices[half.start.index()]) {
                for end in self.halves[2 * edge..][..2].iter().map(|half| half.start.index()) {
                    if distance(old.point, self.vertices[end].point) <= self.vertices[end].radius {
                        vertices[end].radius = vertices[end].radius.max(self.vertices[end].radius + old.radius);
                        vertices[end].is_joint |= old.is_joint;
                    }
                }
            }
        }
        let holders = self.faces().map(|face| face.origin(0).map_or(FaceId::UNBOUNDED, FaceId::from_index));
        let Self { labels, statistics, tolerance, keep_vertices, .. } = earlier;
        let labels = labels.inherited_by(holders);
        Self { vertices, sources, labels, statistics, tolerance, keep_vertices, ..self }
    }
}
