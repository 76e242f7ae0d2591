//! Simplifies paths, which go on crossing and touching where they did, and nowhere else.

use super::{Chain, Fits};
use crate::arrangement::{ContactKind, contacts};
use crate::brep::{Path, Source};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::fit::{Conversion, Link};
use crate::math::box_index::BoxIndex;
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, distance};
use crate::offset::without_gaps;
use crate::options::Options;
use crate::shape::Shape;

/// How far a crossing may move along its paths, in tolerances. With less, paths that cross at a slant would need more
/// curves there; with more, a new crossing could pass for an old one.
const CROSSING_SHIFT: f64 = 4.0;

/// A point that two curves have in common, other than the joint of one with the next.
struct Meeting {
    point: Point,
    /// The chain of each, and its place there.
    curves: [(usize, usize); 2],
    is_crossing: bool,
}

/// Each contour of a shape as a path of few curves, and the bound that was kept. `options` has the tolerance.
pub(crate) fn of_paths(shape: &Shape, conversion: Conversion, options: &Options) -> Result<(Vec<Path>, f64)> {
    let (options, bounds) = (options.started(), shape.bounds());
    let (tolerance, budget) = (Tolerance::new(options.tolerance, bounds)?, &mut Budget::new(&options.limits));
    let fine = Tolerance::new(None, bounds)?.asked.min(tolerance.asked);
    let (mut mended, mut drift) = (Vec::new(), 0.0_f64);
    for (index, path) in shape.contours().enumerate() {
        if path.is_empty() {
            return Err(Error::argument("a path needs at least one curve").in_contour(index));
        }
        // A path is closed only if its ends are as near together as its other joints, whatever the tolerance.
        let gap = path.windows(2).map(|pair| distance(pair[0].end(), pair[1].start())).fold(fine, f64::max);
        let own = Tolerance::new(Some(gap.min(tolerance.asked)), bounds)?;
        let (chain, shift) = without_gaps(path, 0, &own).map_err(|error| error.in_contour(index))?;
        mended.push(chain);
        drift = drift.max(shift);
    }
    let allowance = tolerance.fitting_accuracy(drift);
    let finest = fine.max(tolerance.finest_fit()).min(allowance);
    let chains = mended.iter().map(|chain| {
        let size = chain.curves.iter().map(Curve::loose_bounds).reduce(Bounds::union).map_or(0.0, |it| it.diagonal());
        // A small loop must not shrink to a point.
        let allowance = if chain.is_closed { allowance.min(size / 8.0).max(finest) } else { allowance };
        let links = chain.curves.iter().map(|curve| Link { curve, allowance, is_pinned: options.keep_vertices });
        Chain { links: links.collect(), is_closed: chain.is_closed, fitted: Vec::new() }
    });

    let mut fits = Fits { chains: chains.collect(), conversion, tolerance: tolerance.asked, finest, round: 0 };
    let exactly = options.clone().tolerance(fine).strict(false);
    let before = meetings(&fits, |chain| chain.links.iter().map(|link| link.curve.clone()).collect(), &exactly)?;
    // A touch would not survive the least move, so the vertex there stays, or else the whole curve.
    for meeting in before.iter().filter(|meeting| !meeting.is_crossing) {
        for (chain, place) in meeting.curves {
            let links = &mut fits.chains[chain].links;
            let (curve, count) = (links[place].curve, links.len());
            let is_at = [curve.start(), curve.end()].map(|end| distance(end, meeting.point) <= fine);
            for end in (0..2).filter(|&end| is_at[end] || !is_at[1 - end]) {
                links[(place + end) % count].is_pinned = true;
            }
        }
    }
    fits.update(budget)?;
    loop {
        let after = meetings(&fits, |chain| chain.fitted.iter().map(|fitted| fitted.0.clone()).collect(), &exactly)?;
        let reach = CROSSING_SHIFT * tolerance.asked;
        let conflicts = [unmatched(&before, &after, reach), unmatched(&after, &before, reach)].concat();
        if conflicts.is_empty() || !fits.tighten(&conflicts, budget)? {
            break;
        }
    }
    let path = |(contour, chain): (usize, Chain)| {
        let source = move |(curve, range)| Source { shape: 0, contour, curve, range };
        Path::new(chain.fitted.into_iter().map(|(curve, own)| (curve, own.into_iter().map(source))), chain.is_closed)
    };
    Ok((fits.chains.into_iter().enumerate().map(path).collect(), tolerance.asked.max(drift + allowance)))
}

/// Where the curves that `curves_of` gives for each chain meet. An overlap meets at both its ends.
fn meetings(fits: &Fits, curves_of: impl Fn(&Chain) -> Vec<Curve>, options: &Options) -> Result<Vec<Meeting>> {
    let (mut curves, mut places, mut next) = (Vec::new(), Vec::new(), Vec::new());
    for (index, chain) in fits.chains.iter().enumerate() {
        let first = curves.len();
        for (place, curve) in
            curves_of(chain).into_iter().enumerate().filter(|(_, curve)| curve.loose_bounds().diagonal() > 0.0)
        {
            places.push((index, place));
            curves.push(curve);
            next.push(Some(curves.len()));
        }
        next[first..].iter_mut().last().into_iter().for_each(|last| *last = chain.is_closed.then_some(first));
    }
    let (mut found, fine) = (Vec::new(), options.tolerance.unwrap_or(0.0));
    for contact in contacts(&curves, options)? {
        let [a, b] = contact.curves;
        let is_joint = |a: usize, b: usize| next[a] == Some(b) && distance(curves[a].end(), contact.point) <= fine;
        let meeting = |point| Meeting {
            point,
            curves: [places[a], places[b]],
            is_crossing: contact.kind == ContactKind::Crossing,
        };
        match contact.kind {
            ContactKind::Overlap { end, .. } => found.extend([meeting(contact.point), meeting(end)]),
            _ if is_joint(a, b) || is_joint(b, a) => {}
            _ => found.push(meeting(contact.point)),
        }
    }
    Ok(found)
}

/// The points of the meetings near which the same two chains do not meet among the `others`.
fn unmatched(meetings: &[Meeting], others: &[Meeting], reach: f64) -> Vec<Point> {
    let index = BoxIndex::new(others.iter().map(|other| Bounds::at(other.point)));
    let chains = |meeting: &Meeting| meeting.curves.map(|curve| curve.0);
    let is_new = |meeting: &&Meeting| {
        index.near(Bounds::at(meeting.point), reach).into_iter().all(|other| chains(&others[other]) != chains(meeting))
    };
    meetings.iter().filter(is_new).map(|meeting| meeting.point).collect()
}
