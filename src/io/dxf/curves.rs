//! Arcs and polylines, as entities and hatches both state them.

use super::groups::Record;
use crate::curve::{CircularArc, Curve};
use crate::error::{Result, positive};
use crate::io::profiles::direction;
use crate::math::{Point, Vector};
use std::f64::consts::TAU;

/// The sweeps that count as a full turn, in turns: 2π written with few digits. A wider range would close arcs that were
/// meant to be open.
const FULL_TURN: std::ops::Range<f64> = 1.0 - 1e-6..1.0 + 1e-3;

/// The counter-clockwise angle from `start` to `end`, where a full turn is `turn`.
pub(super) fn sweep_between(start: f64, end: f64, turn: f64) -> f64 {
    if FULL_TURN.contains(&((end - start).abs() / turn)) && (end > start || (start - end) % turn == 0.0) {
        return turn;
    }
    (end - start).rem_euclid(turn)
}

/// The counter-clockwise arc between two angles in degrees, unless it has no size.
pub(super) fn arc(center: Point, radius: f64, start: f64, end: f64) -> Result<Option<Curve>> {
    let sweep = sweep_between(start, end, 360.0);
    if radius == 0.0 || sweep == 0.0 {
        return Ok(None);
    }
    let radius = positive(radius, "the radius")?;
    let ends = [start, if sweep == 360.0 { start } else { end }].map(|angle| center + direction(angle) * radius);
    CircularArc::stated(ends, sweep.to_radians(), center, Some(radius)).map(Some)
}

/// The elliptical arc that runs counter-clockwise from the parameter `start`, unless it has no size.
pub(super) fn ellipse(center: Point, major: Vector, ratio: f64, start: f64, sweep: f64) -> Result<Option<Curve>> {
    if major.norm() * ratio == 0.0 || sweep == 0.0 {
        return Ok(None);
    }
    let radii = [major.norm(), major.norm() * ratio];
    Curve::elliptical_arc(center, radii, major.y.atan2(major.x), start, sweep.min(TAU)).map(Some)
}

/// The lines and arcs of a polyline. Each vertex has its point in groups 10 and 20, and in 42 the bulge of the curve
/// that starts there.
pub(super) fn polyline<'a>(vertices: impl Iterator<Item = Record<'a>>, is_closed: bool) -> Result<Vec<Curve>> {
    let mut stops = vertices.map(|it| Ok((it.point(10)?, it.number(42, 0.0)?))).collect::<Result<Vec<_>>>()?;
    stops.extend(stops.first().copied().filter(|_| is_closed));
    let sides = stops.windows(2).filter(|side| side[0].0 != side[1].0);
    sides.map(|side| Curve::arc(side[0].0, side[1].0, 4.0 * side[0].1.atan())).collect()
}
