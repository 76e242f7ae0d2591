//! The boundary that XCLIP puts on an insert.

use super::groups::Record;
use crate::arrangement::clip;
use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::io::derive::is_closed;
use crate::math::Bounds;
use crate::ops::{Operation, boolean};
use crate::options::Options;
use crate::shape::Shape;
use nalgebra::Matrix3;
use rustc_hash::FxHashMap;

/// The dictionaries and filters among a file's objects, by their handles.
#[derive(Default)]
pub(super) struct Objects<'a>(FxHashMap<Vec<u8>, Record<'a>>);

impl<'a> Objects<'a> {
    pub fn new(records: &[Record<'a>]) -> Self {
        let wanted = records.iter().filter(|record| record.is("DICTIONARY") || record.is("SPATIAL_FILTER"));
        Self(wanted.map(|&record| (record.text(5).to_ascii_uppercase(), record)).collect())
    }

    fn get(&self, handle: &[u8]) -> Option<Record<'a>> {
        self.0.get(&handle.to_ascii_uppercase()).copied()
    }

    fn entry(&self, dictionary: Record, name: &str) -> Option<Record<'a>> {
        // Those of an insert have a few entries, and a long one must not be searched for each insert.
        const LONGEST: usize = 200;
        let head = Record(&dictionary.0[..dictionary.0.len().min(LONGEST)]);
        let entry = head.parts(3).find(|entry| entry.head().is(3, name))?;
        self.get(entry.find(360).or(entry.find(350))?.text())
    }

    /// The filter of an insert, if it is clipped.
    pub fn filter(&self, insert: Record) -> Option<Record<'a>> {
        let extension = insert.parts(102).find(|part| part.head().is(102, "{ACAD_XDICTIONARY"))?;
        self.entry(self.entry(self.get(extension.text(360))?, "ACAD_FILTER")?, "SPATIAL")
    }
}

/// The area that a filter lets through, in the coordinates of the block, unless it is switched off.
pub(super) fn boundary(filter: Record) -> Result<Option<Shape>> {
    if filter.whole(71, 1)? == 0 {
        return Ok(None);
    }
    let shape = match &filter.points(10)?[..] {
        &[corner, opposite] => {
            Shape::rectangle(Bounds::new(corner, opposite).min(), Bounds::new(corner, opposite).max())?
        }
        points @ [_, _, _, ..] => Shape::polygon(points.iter().copied())?,
        _ => return Err(Error::argument("its clip boundary has fewer than two points")),
    };
    // Two matrices of three rows come last. The second leads from the boundary to the world as it was when the
    // boundary was drawn, and the first from there into the block.
    let numbers = filter.numbers(40)?;
    let Some(rows) = numbers.last_chunk::<24>() else { return Ok(Some(shape)) };
    let matrix = |m: &[f64]| Matrix3::new(m[0], m[1], m[3], m[4], m[5], m[7], 0.0, 0.0, 1.0);
    let to_world = matrix(&rows[12..]).try_inverse().unwrap_or(Matrix3::identity());
    shape.transformed(matrix(&rows[..12]) * to_world).map(Some)
}

/// What shows of a path through a boundary, unless that is all of it. A closed path stays closed, along the boundary.
pub(super) fn shown(path: &[Curve], boundary: &Shape, options: &Options) -> Result<Option<Vec<Vec<Curve>>>> {
    let parts = clip([path], boundary, options)?;
    if parts.outside.is_empty() {
        return Ok(None);
    }
    Ok(Some(if is_closed(path) {
        let area = boolean(Operation::Intersection, [&Shape::new([path.to_vec()]), boundary], options)?;
        area.as_shape().contours().map(Vec::from).collect()
    } else {
        parts.inside.iter().chain(&parts.on_boundary).map(|part| part.curves().to_vec()).collect()
    }))
}
