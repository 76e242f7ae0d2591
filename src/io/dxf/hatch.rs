//! The boundaries of a HATCH.

use super::groups::Record;
use super::{curves, spline};
use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::io::profiles::direction;
use std::f64::consts::TAU;

const EXTERNAL: i64 = 1;
const POLYLINE: i64 = 2;
const TEXT_BOX: i64 = 8;
const OUTERMOST: i64 = 16;

/// The curves of each boundary that the hatch's style heeds. The counts that the file states are not needed.
pub(super) fn boundaries(hatch: Record) -> Result<Vec<Vec<Curve>>> {
    let mut paths = Vec::new();
    // The pattern and the seed points follow the last boundary, and use the same codes.
    for path in hatch.parts(92).map(|path| path.until(&[75, 76, 98])) {
        paths.push((path.whole(92, 0)?, path));
    }
    let heeded = match hatch.whole(75, 0)? {
        1 => EXTERNAL | OUTERMOST,
        2 => EXTERNAL,
        _ => 0,
    };
    let is_marked = paths.iter().any(|(flags, _)| flags & heeded != 0);
    paths.retain(|(flags, _)| flags & TEXT_BOX == 0 && (!is_marked || flags & heeded != 0));
    let boundary = |(flags, path): (i64, Record)| match flags & POLYLINE {
        0 => path.parts(72).filter_map(|record| edge(record).transpose()).collect(),
        _ => curves::polyline(path.parts(10), true),
    };
    paths.into_iter().map(boundary).collect()
}

/// Reads one edge of a boundary. Its direction does not count, as the edges are chained afterwards.
fn edge(record: Record) -> Result<Option<Curve>> {
    // A clockwise edge measures its angles clockwise too.
    let angles = || {
        let (start, end) = (record.number(50, 0.0)?, record.number(51, 360.0)?);
        Ok::<_, Error>(if record.whole(73, 1)? == 0 { (-end, -start) } else { (start, end) })
    };
    match record.whole(72, 0)? {
        1 => Curve::line(record.point(10)?, record.point(11)?).map(Some),
        2 => curves::arc(record.point(10)?, record.required(40)?, angles()?.0, angles()?.1),
        3 => {
            // Unlike an ELLIPSE, it states true angles and not parameters.
            let ((start, end), ratio) = (angles()?, record.required(40)?);
            let [first, last] = [start, end].map(direction).map(|spoke| spoke.y.atan2(spoke.x * ratio));
            let sweep =
                if curves::sweep_between(start, end, 360.0) == 360.0 { TAU } else { (last - first).rem_euclid(TAU) };
            curves::ellipse(record.point(10)?, record.point(11)?.coords, ratio, first, sweep)
        }
        4 => spline::read(record, [94, 42], record.whole(74, 0)? != 0).map(Some),
        other => Err(Error::argument(format!("a boundary has an edge of the unknown type {other}"))),
    }
}
