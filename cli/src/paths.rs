//! A drawing's curves as paths for a pen or a tool to follow.

use curvesweep::io::Drawing;
use curvesweep::{Curve, Point, Shape};
use std::collections::HashMap;

/// Each contour, and then the open curves in chains. Curves that follow each other in the file, within the tolerance,
/// are chained first, and then those that are alone in sharing an end. A chain runs the way of its earliest curve.
pub fn of(drawing: &Drawing, tolerance: Option<f64>) -> Vec<Vec<Curve>> {
    let widest_gap =
        tolerance.or(drawing.bounds().map(|bounds| 1e-9 * (bounds.max() - bounds.min()).norm())).unwrap_or(0.0);
    let runs: Vec<&[Curve]> = drawing.edges().chunk_by(|a, b| (b.start() - a.end()).norm() <= widest_gap).collect();
    let key = |point: Point| [point.x, point.y].map(|c| (c + 0.0).to_bits());
    let mut ends = HashMap::<_, Vec<usize>>::new();
    for (index, run) in runs.iter().enumerate() {
        [run[0].start(), run[run.len() - 1].end()]
            .into_iter()
            .for_each(|end| ends.entry(key(end)).or_default().push(index));
    }
    let mut paths: Vec<Vec<Curve>> = drawing.shapes().iter().flat_map(Shape::contours).map(Vec::from).collect();
    let mut is_used = vec![false; runs.len()];
    for (first, run) in runs.iter().enumerate() {
        if std::mem::replace(&mut is_used[first], true) {
            continue;
        }
        let mut onwards = |mut at: Point| {
            let mut curves = Vec::new();
            while let Some(&next) =
                ends.get(&key(at)).filter(|all| all.len() == 2).and_then(|two| two.iter().find(|&&run| !is_used[run]))
            {
                is_used[next] = true;
                curves.extend(if runs[next][0].start() == at { runs[next].to_vec() } else { reversed(runs[next]) });
                at = curves[curves.len() - 1].end();
            }
            curves
        };
        let (after, before) = (onwards(run[run.len() - 1].end()), onwards(run[0].start()));
        paths.push([reversed(&before), run.to_vec(), after].concat());
    }
    paths
}

fn reversed(curves: &[Curve]) -> Vec<Curve> {
    curves.iter().rev().map(Curve::reversed).collect()
}
