//! The keys `tags` and `total_tolerance`. Files may use either for purposes of their own, so a value of another type is
//! ignored, as an unknown key is.

use crate::brep::{Region, Source};
use crate::shape::{Lineage, TagSet};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

/// One text, or a list of them.
#[derive(Clone, Default)]
pub(super) struct Tags(pub TagSet);

impl Tags {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds these tags to each of a shape's `count` curves.
    pub fn add_to_all(&self, count: usize, lineage: &mut Lineage) {
        if !self.is_empty() {
            lineage.add_tags(std::iter::repeat_n(self.0.clone(), count));
        }
    }
}

/// The tags of a job's curves that are in no shape, path by path. The list is empty if none has a tag.
pub(super) struct LooseTags(pub Vec<Vec<TagSet>>);

impl LooseTags {
    /// The tags of the curves that some sources name. A bridge over a gap is of another shape, and has none.
    pub fn of(&self, sources: &[Source]) -> TagSet {
        let own = Source::naming(sources).filter(|source| source.shape == 0);
        TagSet::union(own.filter_map(|source| self.0.get(source.contour)?.get(source.curve)))
    }

    /// Gives each edge of a result the tags of its sources.
    pub fn on(&self, mut region: Region) -> Region {
        if !self.0.is_empty() {
            let tags = region.edges().map(|edge| self.of(edge.sources())).collect();
            region.lineage_mut().set_tags(tags);
        }
        region
    }
}

impl Serialize for Tags {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter())
    }
}

impl<'de> Deserialize<'de> for Tags {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(deserializer)?;
        let items = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
        Ok(Self(TagSet::of(items.iter().filter_map(Value::as_str))))
    }
}

/// The drift that a value of `total_tolerance` states.
pub(super) fn drift(total_tolerance: Option<&Value>) -> f64 {
    total_tolerance.and_then(Value::as_f64).map_or(0.0, |total| total.max(0.0))
}
