//! Puts blends in the place of their corners.

use super::Job;
use super::blend::Blend;
use super::outline::{Outline, Place};
use crate::brep::RegionBuilder;
use crate::error::Result;
use crate::extract::join::join;
use crate::extract::{Flags, OutputEdge};
use crate::math::{distance, lerp};

/// Adds a loop with its `blends`, of which there is one at least. Gives the most by which that has moved a curve.
///
/// An end of a blend that all but falls on a vertex, or on the end of the next blend, is moved there, so that no sliver
/// of an edge is left. It is an error if two blends overlap by more.
pub(super) fn add_loop(job: &Job, outline: &Outline, blends: &mut [Blend], builder: &mut RegionBuilder) -> Result<f64> {
    let (count, reach, mut moved) = (blends.len(), job.tolerance.merge(), 0.0_f64);
    let mut stretches = Vec::with_capacity(count);
    for index in 0..count {
        let next = (index + 1) % count;
        let found = [blends[index].ends[1], blends[next].ends[0]];
        let [from, mut to] = found.map(|place| snapped(outline, place, reach));
        to.edge += if next == 0 { outline.edge_count() } else { 0 };
        let (early, late) = if to.is_before(&from) { (to, from) } else { (from, to) };
        let is_tiny = |&(start, t): &(Place, f64)| {
            [0.5, 1.0]
                .iter()
                .all(|&it| distance(outline.curve(&start).point_at(lerp(start.t, t, it)), from.point) <= reach)
        };
        if parts(outline, early, late).all(|part| is_tiny(&part)) {
            to = from;
        } else if to.is_before(&from) {
            let reason = format!("it overlaps that of the corner at {}", job.describe(&blends[next].corner));
            return Err(job.misfit(outline, &blends[index].corner, &reason));
        }
        (blends[index].ends[1].point, blends[next].ends[0].point) = (from.point, to.point);
        moved = moved.max(distance(found[0].point, from.point)).max(distance(found[1].point, to.point));
        stretches.push([from, to]);
    }
    let (mut edges, first_edge) = (Vec::new(), outline.first_edge());
    for (index, [from, to]) in stretches.into_iter().enumerate() {
        for (start, t) in parts(outline, from, to) {
            let (curve, range) = (outline.curve(&start), [start.t, t]);
            let end = if start.edge == to.edge { to.point } else { curve.end() };
            let sources = job.sources(outline, outline.edge(&start), range).collect();
            let curve = curve.tidy_part(range, [start.point, end], Some(&job.tolerance));
            let vertex = job.faces.edge_at(first_edge + outline.edge(&start)).start();
            let radius = if vertex.point() == start.point { vertex.radius() } else { 0.0 };
            edges.push(OutputEdge { curve, sources, flags: Flags { radius, ..Flags::CLEAN } });
        }
        let blend = &blends[(index + 1) % count];
        let sources = job.sources_at(outline, &blend.corner).into();
        edges.push(OutputEdge { curve: blend.curve(), sources, flags: Flags::CLEAN });
    }
    if !job.keep_vertices {
        moved += join(&mut edges, &job.tolerance);
    }
    edges.into_iter().for_each(|edge| builder.edge(edge.curve, edge.flags.radius, false, edge.sources));
    builder.end_loop();
    // A blend's end may be this far from where it truly touches.
    Ok(moved + job.tolerance.slack())
}

/// The end of a place's edge if that is within `reach`, and otherwise the place itself.
fn snapped(outline: &Outline, place: Place, reach: f64) -> Place {
    let curve = outline.curve(&place);
    // The two ends of a closed edge are one point, so the way there is measured too.
    let is_near =
        |&t: &f64| [0.5, 1.0].iter().all(|&it| distance(curve.point_at(lerp(place.t, t, it)), place.point) <= reach);
    curve.limits().into_iter().find(is_near).map_or(place, |t| Place { t, point: curve.point_at(t), ..place })
}

/// The parts of edges from one place to a later one, each as its start and its last parameter. None is empty.
fn parts(outline: &Outline, from: Place, to: Place) -> impl Iterator<Item = (Place, f64)> {
    let part = move |edge: isize| {
        let curve = outline.curve(&Place { edge, ..from });
        let [first, last] = curve.limits();
        let start = if edge == from.edge { from } else { Place { edge, t: first, point: curve.start() } };
        (start, if edge == to.edge { to.t } else { last })
    };
    (from.edge..=to.edge).map(part).filter(|(start, t)| start.t < *t)
}
