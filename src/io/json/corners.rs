//! The keys of the jobs `fillet`, `chamfer` and `dog-bone`.

use super::reader::Record as Job;
use super::{malformed, need};
use crate::{Corners, Result, Selection};
use serde::Deserialize;
use serde_json::Value;

pub(super) fn radius(job: &Job) -> Result<f64> {
    need(job.radius.as_ref(), "radius")?.as_f64().ok_or_else(|| malformed("`radius` must be a number"))
}

pub(super) fn selection(job: &Job) -> Result<Selection> {
    match job.corners.as_ref().map(|value| (value, value.as_str())) {
        None | Some((Value::Null, _) | (_, Some("both"))) => Ok(Corners::Both.into()),
        Some((_, Some("outside"))) => Ok(Corners::Outside.into()),
        Some((_, Some("inside"))) => Ok(Corners::Inside.into()),
        Some((points, _)) => Vec::<[f64; 2]>::deserialize(points)
            .map(Selection::from)
            .map_err(|_| malformed("`corners` must be a list of points, or `outside`, `inside` or `both`")),
    }
}
