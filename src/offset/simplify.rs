//! Replaces runs of short lines by their chords, so that the cost of an offset follows its tolerance.
//!
//! Each line stays within a given height and angle of its chord. The lines beside a sharper corner are never replaced,
//! so every tip keeps its direction and every loop its turning number, however thin it is.

use super::Mark;
use crate::curve::Curve;
use crate::math::{Vector, cross};
use std::ops::Range;

/// Below this depth a run is split in its middle, since splitting off one line at a time takes quadratic time.
const LOPSIDED_DEPTH: u32 = 32;

/// Divides a chain into runs, each of one curve or of lines that their chord can stand for, by the method of Douglas and
/// Peucker. `angle` is in radians, and under a quarter turn. Gives nothing if every run is one curve.
pub(super) fn simplify(curves: &[Curve], height: f64, angle: f64) -> Option<Vec<Range<usize>>> {
    let slope = angle.tan();
    let step = |i: usize| curves[i].end() - curves[i].start();
    let is_along = |u: Vector, v: Vector| cross(u, v).abs() < slope * u.dot(&v);
    let is_gentle = |joint: usize| {
        matches!(curves.get(joint - 1..=joint), Some([Curve::Line(_), Curve::Line(_)]))
            && is_along(step(joint - 1), step(joint))
    };
    let is_removable = |joint: usize| {
        let (before, after) = (step(joint - 1), step(joint));
        cross(before, after).abs() <= 2.0 * height * (before + after).norm()
            && joint > 1
            && (joint - 1..=joint + 1).all(is_gentle)
    };
    let (mut runs, mut pending, mut start) = (Vec::new(), Vec::new(), 0);
    for end in (1..=curves.len()).filter(|&joint| joint == curves.len() || !is_removable(joint)) {
        pending.push((std::mem::replace(&mut start, end)..end, 0));
        while let Some((run, depth)) = pending.pop() {
            let origin = curves[run.start].start();
            let chord = curves[run.end - 1].end() - origin;
            let heights = (run.start + 1..run.end).map(|i| (cross(chord, curves[i].start() - origin).abs(), i));
            match heights.reduce(|best, next| if next.0 > best.0 { next } else { best }) {
                Some((most, at)) if most > height * chord.norm() || !run.clone().all(|i| is_along(chord, step(i))) => {
                    let at = if depth < LOPSIDED_DEPTH { at } else { run.start.midpoint(run.end) };
                    pending.extend([(at..run.end, depth + 1), (run.start..at, depth + 1)]);
                }
                _ => runs.push(run),
            }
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
