//! Arcs and polylines, as entities and hatches both state them.

use super::groups::Record;
use crate::curve::{CircularArc, Curve};
use crate::error::{Result, positive};
use crate::io::profiles::direction;
use crate::math::{Point, Vector};
use std::f64::consts::TAU;

/// How far short of a full turn, and how far past it, 2π can be when it is written with few digits.
const FULL_TURN: std::ops::Range<f64> = 1.0 - 1e-6..1.0 + 1e-3;

/// The counter-clockwise angle from `start` to `end`, where a full turn is `turn`.
pub(super) fn span(start: f64, end: f64, turn: f64) -> f64 {
    if FULL_TURN.contains(&((end - start).abs() / turn)) && (end > start || (start - end) % turn == 0.0) {
        return turn;
    }
    (end - start).rem_euclid(turn)
}

/// Counter-clockwise between two angles in degrees. There is none if it has no size.
pub(super) fn arc(center: Point, radius: f64, start: f64, end: f64) -> Result<Option<Curve>> {
    let sweep = span(start, end, 360.0);
    if radius == 0.0 || sweep == 0.0 {
        return Ok(None);
    }
    let radius = positive(radius, "the radius")?;
    let ends = [start, if sweep == 360.0 { start } else { end }].map(|angle| center + direction(angle) * radius);
    CircularArc::stated(ends, sweep.to_radians(), center, Some(radius)).map(Some)
}

/// Counter-clockwise from the parameter `start`.
pub(super) fn ellipse(center: Point, major: Vector, ratio: f64, start: f64, sweep: f64) -> Result<Option<Curve>> {
    if major.norm() * ratio == 0.0 || sweep == 0.0 {
        return Ok(None);
    }
    let radii = [major.norm(), major.norm() * ratio];
    Curve::elliptical_arc(center, radii, major.y.atan2(major.x), start, sweep.min(TAU)).map(Some)
}

/// Each vertex has its point in groups 10 and 20, and in 42 the bulge of the curve that starts there.
pub(super) fn polyline<'a>(vertices: impl Iterator<Item = Record<'a>>, is_closed: bool) -> Result<Vec<Curve>> {
    let mut stops = vertices.map(|it| Ok((it.point(10)?, it.number(42, 0.0)?))).collect::<Result<Vec<_>>>()?;
    stops.extend(stops.first().copied().filter(|_| is_closed));
    let sides = stops.windows(2).filter(|side| side[0].0 != side[1].0);
    sides.map(|side| Curve::arc(side[0].0, side[1].0, 4.0 * side[0].1.atan())).collect()
}
