//! What lasts through a chain of operations: tags, and the sum of the bounds.
//!
//! The pipeline knows nothing of either. An operation adds them to its finished result, by way of the sources.

use super::{Edge, Region, Source};
use crate::shape::{Lineage, Shape, TagSet};

impl Region {
    /// Adds a tag to every edge. See [`Shape::with_tag`].
    #[must_use]
    pub fn with_tag(self, tag: &str) -> Self {
        Self { shape: self.shape.with_tag(tag), ..self }
    }

    /// Adds to each edge the tags that `tags_of` gives for it. Bare curves have no tags, so this is also the way to name
    /// the edges of a [`stroke`](crate::stroke) or a [`boundary`](crate::boundary), by their sources.
    ///
    /// ```
    /// use curvesweep::Shape;
    /// let plate = Shape::rectangle([0.0, 0.0], [8.0, 5.0])?.to_region()?;
    /// let plate = plate.with_tags(|edge| (edge.curve().bounds().min().y == 5.0).then_some("top"));
    /// assert_eq!(plate.edges().filter(|edge| edge.tags().eq(["top"])).count(), 1);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    #[must_use]
    pub fn with_tags<T: IntoIterator<Item: AsRef<str>>>(mut self, mut tags_of: impl FnMut(Edge<'_>) -> T) -> Self {
        let more: Vec<_> = self.edges().map(|edge| TagSet::of(tags_of(edge))).collect();
        self.shape.lineage.add_tags(more);
        self
    }

    /// How far the chain of operations that led to this region may have strayed in all: its own
    /// [tolerance](Region::tolerance), plus the largest total among its operands. A Minkowski sum adds those of both
    /// operands, and a transform scales the total. A shape that was drawn has a total of 0.
    ///
    /// Miters, fillets and chamfers can magnify an earlier error at a sharp corner, which the total does not include.
    ///
    /// ```
    /// use curvesweep::{Conversion, Shape};
    /// let cam = Shape::ellipse([0.0, 0.0], [30.0, 20.0], 0.0)?.to_region()?;
    /// let path = cam.converted(Conversion::Arcs, 0.01)?.offset(3.0)?;
    /// assert!(path.tolerance() < 1e-6 && (path.total_tolerance() - 0.01).abs() < 1e-6);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn total_tolerance(&self) -> f64 {
        self.shape.lineage.drift.max(self.tolerance())
    }

    /// This result with the tags of the `operands` that its sources name, and their drift in its total.
    pub(crate) fn descended_from(self, operands: &[&Shape]) -> Self {
        let drift = operands.iter().map(|shape| shape.lineage.drift).fold(0.0, f64::max);
        let is_tagged = operands.iter().any(|shape| shape.lineage.is_tagged());
        if is_tagged { self.tagged_by(operands) } else { self }.after_drift(drift)
    }

    /// Gives each edge the tags of its sources among the `operands`.
    pub(crate) fn tagged_by(mut self, operands: &[impl AsRef<Shape>]) -> Self {
        let tags = self.edges().map(|edge| Source::tags(edge.sources(), operands)).collect();
        self.shape.lineage.set_tags(tags);
        self
    }

    /// Sets the total, for a result whose operands had strayed by `drift` already.
    pub(crate) fn after_drift(mut self, drift: f64) -> Self {
        self.shape.lineage.drift = drift + self.tolerance();
        self
    }

    pub(crate) fn lineage_mut(&mut self) -> &mut Lineage {
        &mut self.shape.lineage
    }
}

impl Source {
    /// Those of an edge's sources that give it tags. A source of no length is a corner, and counts only if the edge runs
    /// along no curve of that operand. Otherwise a miter would pass each side's tags on to the next.
    pub(crate) fn naming(sources: &[Self]) -> impl Iterator<Item = &Self> {
        let has_length = |source: &Self| source.range[0] != source.range[1];
        let is_outranked = move |corner: &Self| sources.iter().any(|it| it.shape == corner.shape && has_length(it));
        sources.iter().filter(move |source| has_length(source) || !is_outranked(source))
    }

    /// The tags of all the curves that some sources name among the `operands`.
    pub(crate) fn tags(sources: &[Self], operands: &[impl AsRef<Shape>]) -> TagSet {
        TagSet::union(Self::naming(sources).map(|it| operands[it.shape].as_ref().tag_set(it.contour, it.curve)))
    }
}
