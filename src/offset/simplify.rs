//! Replaces runs of short lines by their chords, so that the cost of an offset follows its tolerance.
//!
//! Each line stays within a given height and angle of its chord. The lines beside a sharper corner are never replaced,
//! so every tip keeps its direction and every loop its turning number, however thin it is.

use super::Mark;
use crate::curve::Curve;
use crate::math::{Point, Vector, cross, greater};
use std::ops::Range;

/// Below this depth a run is split in its middle, since splitting off one line at a time takes quadratic time.
const LOPSIDED_DEPTH: u32 = 32;

/// Divides a chain into runs, each of one curve or of lines that their chord can stand for, by the method of Douglas and
/// Peucker. `angle` is in radians, and under a quarter turn. Gives nothing if every run is one curve.
pub(super) fn simplify(curves: &[Curve], height: f64, angle: f64) -> Option<Vec<Range<usize>>> {
    let (slope, count) = (angle.tan(), curves.len());
    let is_along = |u: Vector, v: Vector| cross(u, v).abs() < slope * u.dot(&v);
    // Other curves have no step, so no joint beside them is gentle.
    let step = |curve: &Curve| if let Curve::Line(_) = curve { curve.end() - curve.start() } else { Vector::zeros() };
    let steps: Vec<Vector> = curves.iter().map(step).collect();
    let is_gentle: Vec<bool> = steps.windows(2).map(|pair| is_along(pair[0], pair[1])).collect();
    let is_low = |u: Vector, v: Vector| (cross(u, v) / height).powi(2) <= 4.0 * (u + v).norm_squared();
    let is_removable = |joint: usize| {
        is_gentle.get(joint.wrapping_sub(2)..joint + 1) == Some(&[true; 3]) && is_low(steps[joint - 1], steps[joint])
    };
    if !(1..count).any(is_removable) {
        return None;
    }
    let points: Vec<Point> = curves.iter().map(Curve::start).chain([curves[count - 1].end()]).collect();
    let (mut runs, mut pending, mut start) = (Vec::new(), Vec::new(), 0);
    for end in (1..=count).filter(|&joint| !is_removable(joint)) {
        pending.push((std::mem::replace(&mut start, end)..end, 0));
        while let Some((run, depth)) = pending.pop() {
            let (origin, chord) = (points[run.start], points[run.end] - points[run.start]);
            let heights = || points[run.start + 1..run.end].iter().map(|point| cross(chord, point - origin).abs());
            let most = heights().fold(0.0, greater);
            let is_along_chord = || steps[run.clone()].iter().all(|&step| is_along(chord, step));
            if run.len() == 1 || (most <= height * chord.norm() && is_along_chord()) {
                runs.push(run);
                continue;
            }
            let highest = (depth < LOPSIDED_DEPTH).then(|| heights().position(|height| height == most)).flatten();
            let at = highest.map_or(run.start.midpoint(run.end), |place| run.start + 1 + place);
            pending.extend([(at..run.end, depth + 1), (run.start..at, depth + 1)]);
        }
    }
    (runs.len() < curves.len()).then_some(runs)
}

/// Reports the parts of a run of lines that lie beside a range of its chord, in the direction of that range.
pub(super) fn chord_sources(curves: &[Curve], run: Range<usize>, range: [f64; 2], report: &mut impl FnMut(Mark)) {
    let (lines, origin) = (&curves[run.clone()], curves[run.start].start());
    let chord = curves[run.end - 1].end() - origin;
    let span = |line: &Curve| [line.start(), line.end()].map(|end| (end - origin).dot(&chord) / chord.dot(&chord));
    let first = lines.partition_point(|line| span(line)[1] <= range[0].min(range[1])).min(lines.len() - 1);
    let count = lines[first..].partition_point(|line| span(line)[0] < range[0].max(range[1])).max(1);
    for i in 0..count {
        let line = first + if range[0] <= range[1] { i } else { count - 1 - i };
        let [from, to] = span(&lines[line]);
        let own = |t: f64| if t <= from { 0.0 } else { ((t - from) / (to - from)).min(1.0) };
        report(Mark { curve: run.start + line, range: range.map(own) });
    }
}
