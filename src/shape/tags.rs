//! Tags on curves, and the rest of what a shape hands down to the results that are made from it.

use super::Shape;
use std::sync::Arc;

/// The tags of one curve, sorted and each once. Copies share their memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct TagSet(Option<Arc<[Arc<str>]>>);

impl TagSet {
    pub fn of(tags: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Self::sorted(tags.into_iter().map(|tag| tag.as_ref().into()).collect())
    }

    /// The tags that are in any of the sets.
    pub fn union<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut lists = sets.into_iter().filter_map(|set| set.0.as_ref());
        let Some(first) = lists.next() else { return Self::default() };
        let others = lists.filter(|list| !Arc::ptr_eq(list, first));
        let mut tags: Vec<Arc<str>> = others.flat_map(|list| list.iter().cloned()).collect();
        if tags.is_empty() {
            return Self(Some(first.clone()));
        }
        tags.extend(first.iter().cloned());
        Self::sorted(tags)
    }

    fn sorted(mut tags: Vec<Arc<str>>) -> Self {
        tags.sort_unstable();
        tags.dedup();
        Self((!tags.is_empty()).then(|| tags.into()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.as_deref().unwrap_or_default().iter().map(|tag| &**tag)
    }
}

/// What a shape carries besides its geometry.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lineage {
    /// A set for each curve. The list is empty if no curve has a tag, so that unused tags cost nothing.
    tags: Vec<TagSet>,
    /// The sum of the bounds of the operations that led to the curves. It is 0 for curves as they were drawn.
    pub drift: f64,
}

/// Shapes are compared by their geometry alone.
impl PartialEq for Lineage {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Lineage {
    pub fn is_tagged(&self) -> bool {
        !self.tags.is_empty()
    }

    /// The tags of the curve with this index in [`Shape::curves`].
    pub fn tags(&self, curve: usize) -> &TagSet {
        static NONE: TagSet = TagSet(None);
        self.tags.get(curve).unwrap_or(&NONE)
    }

    /// Replaces the tags of all curves.
    pub fn set_tags(&mut self, tags: Vec<TagSet>) {
        self.tags = if tags.iter().all(TagSet::is_empty) { Vec::new() } else { tags };
    }

    /// Adds a set to the tags of each curve in turn.
    pub fn add_tags(&mut self, more: impl IntoIterator<Item = TagSet>) {
        let tags = more.into_iter().enumerate().map(|(curve, more)| TagSet::union([self.tags(curve), &more]));
        self.set_tags(tags.collect());
    }
}

impl Shape {
    /// Adds a tag to every curve. An edge of a result has the [tags](crate::Edge::tags) of all its sources, so a tag
    /// lasts through any chain of operations. Tags play no part in geometry or in equality.
    ///
    /// ```
    /// use curvesweep::Shape;
    /// let bore = Shape::circle([4.0, 2.5], 1.0)?.with_tag("bore");
    /// let part = Shape::rectangle([0.0, 0.0], [8.0, 5.0])?.difference(bore)?.offset(0.25)?;
    /// let tagged = part.edges().filter(|edge| edge.tags().any(|tag| tag == "bore"));
    /// assert!((tagged.map(|edge| edge.curve().length()).sum::<f64>() - 0.75 * std::f64::consts::TAU).abs() < 1e-12);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    #[must_use]
    pub fn with_tag(mut self, tag: &str) -> Self {
        self.lineage.add_tags(std::iter::repeat_n(TagSet::of([tag]), self.curves.len()));
        self
    }

    /// Adds to each curve the tags that `tags_of` gives for its contour and its place there.
    ///
    /// ```
    /// use curvesweep::Shape;
    /// let sides = ["bottom", "right", "top", "left"];
    /// let plate = Shape::rectangle([0.0, 0.0], [8.0, 5.0])?.with_tags(|_, curve| [sides[curve]]);
    /// assert!(plate.tags(0, 2).eq(["top"]));
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    #[must_use]
    pub fn with_tags<T: IntoIterator<Item: AsRef<str>>>(mut self, mut tags_of: impl FnMut(usize, usize) -> T) -> Self {
        let places = self.contours().enumerate().flat_map(|(contour, all)| (0..all.len()).map(move |i| (contour, i)));
        let more: Vec<_> = places.map(|(contour, curve)| TagSet::of(tags_of(contour, curve))).collect();
        self.lineage.add_tags(more);
        self
    }

    /// The tags of a curve, sorted and each once. There are none if there is no such curve.
    pub fn tags(&self, contour: usize, curve: usize) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.tag_set(contour, curve).iter()
    }

    pub(crate) fn tag_set(&self, contour: usize, curve: usize) -> &TagSet {
        let index = (contour < self.ends.len()).then(|| self.contour_range(contour).nth(curve)).flatten();
        self.lineage.tags(index.unwrap_or(usize::MAX))
    }
}
