//! Fits few curves to a whole chain: it is broken at its corners, and each run between them is covered on its own.

use super::candidates::End;
use super::corners::{Outline, SHARP_TURN};
use super::greedy::Greedy;
use super::sides::{Run, Side, fillet};
use super::track::{Link, Track};
use super::{Conversion, Station};
use crate::budget::Budget;
use crate::curve::{Curve, Line};
use crate::error::Result;
use crate::math::Point;
use std::ops::Range;

/// In radians. A smaller kink between exact curves is left by an approximation, and is smoothed over. A larger value
/// would round corners that were meant.
const SMOOTH_KINK: f64 = 1e-2;
/// In radians: the corners at which an arc need not keep the direction of its source. At a slighter one that could
/// double the kink, and at a sharper one the two sides could cross.
const OPEN_CORNER: Range<f64> = 0.3..2.6;
/// A line, an arc or a run shorter than this many allowances is taken into its smooth neighbours, not left as a move.
const STUB: f64 = 4.0;
/// The roughness, in allowances, from which a track is noisy. With less, the corners of a finely flattened outline
/// would move.
const NOISY: f64 = 0.08;
/// Lines take the place of smooth curves that would be this many times as many, as they are on very rough outlines.
const ROUGH: usize = 2;

/// A curve, with the links that it stands for and the parameters of each.
pub(crate) type Fitted = (Curve, Vec<(usize, [f64; 2])>);

type Spans = Vec<(Curve, [f64; 2])>;

/// Few arcs or cubics for a loop of exact curves, tangent wherever that is smooth. Its own lines and arcs keep their
/// ends, and stay as they are if they are of the wanted kind.
pub(crate) fn converted_loop(links: &[Link], conversion: Conversion, budget: &mut Budget) -> Result<Vec<Fitted>> {
    if links.iter().all(|link| is_line_or_arc(link.curve) && conversion.has(link.curve)) {
        return Ok(unchanged(links, 0..links.len()));
    }
    let track = &Track::new(links, true, conversion, budget)?;
    let count = track.count();
    if count == 0 {
        return Ok(collapsed(links));
    }
    let is_kept = |piece: usize| {
        let Link { curve, allowance, .. } = links[track.piece(piece).link];
        is_line_or_arc(curve) && curve.rough_length() >= STUB * allowance
    };
    let is_corner = |vertex: usize| track.kink(vertex).abs() > SMOOTH_KINK;
    let is_fixed = |vertex: usize| {
        track.is_pinned(vertex) || (track.is_joint(vertex) && (is_kept(vertex) || is_kept(vertex + count - 1)))
    };
    let apart = |from: usize, to: usize| (track.stop(to) - track.stop(from)) / track.piece(from).allowance;
    let mut breaks: Vec<usize> = (0..count).filter(|&vertex| is_corner(vertex) || is_fixed(vertex)).collect();
    // A cusp leaves several kinks close together, and one corner serves for them all.
    breaks.dedup_by(|next, last| !is_fixed(*next) && apart(*last, *next) < 0.5);
    // The loop keeps its start, unless that would cut off a stub.
    if breaks.first().zip(breaks.last()).is_none_or(|(&a, &b)| apart(0, a).min(apart(b, count)) > STUB * STUB) {
        breaks.insert(0, 0);
    }
    breaks.push(breaks[0] + count);
    let end = |own: Station, vertex: usize| {
        let smooth = if is_kept(vertex + count - 1) { track.arriving(vertex) } else { track.leaving(vertex) };
        let is_free = OPEN_CORNER.contains(&track.kink(vertex).abs()) && !track.is_pinned(vertex);
        End { at: if is_corner(vertex) { own } else { smooth }, is_free }
    };
    let mut all = Vec::new();
    for pair in breaks.windows(2) {
        let (from, to) = (end(track.leaving(pair[0]), pair[0]), end(track.arriving(pair[1]), pair[1]));
        let originals = originals(track, [pair[0], pair[1]], conversion);
        if originals.as_ref().is_some_and(|own| own.len() == 1 || own.iter().all(|it| is_line_or_arc(&it.0))) {
            all.extend(originals.into_iter().flatten());
            continue;
        }
        let curves = Greedy { track, conversion, smoothing: None }.cover(from, to, budget)?;
        all.extend(originals.filter(|own| own.len() <= curves.len()).unwrap_or_else(|| with_stretches(track, curves)));
    }
    Ok(if all.is_empty() { collapsed(links) } else { all })
}

/// Few curves of one kind for a chain that may be flattened or noisy.
pub(crate) fn simplified(
    links: &[Link],
    is_closed: bool,
    conversion: Conversion,
    budget: &mut Budget,
) -> Result<Vec<Fitted>> {
    let track = &Track::new(links, is_closed, conversion, budget)?;
    if track.count() == 0 {
        return Ok(collapsed(links));
    }
    let outline = &Outline::of(track, budget)?;
    let lap = outline.vertices.len() - 1;
    let mut corners: Vec<usize> = (0..lap).filter(|&place| outline.is_corner[place]).collect();
    let is_gentle = |&place: &usize| {
        let vertex = outline.vertices[place];
        track.kink(vertex).abs().min(outline.turn(track, place).abs()) < SHARP_TURN
    };
    let may_be_circle = is_closed && conversion == Conversion::Arcs && corners.iter().all(is_gentle);
    let mut pinned = corners.iter().map(|&place| outline.vertices[place]).filter(|&vertex| track.is_pinned(vertex));
    let (pin, has_more) = (pinned.next(), pinned.next().is_some());
    let circle = (may_be_circle && !has_more && links.len() > 1).then(|| track.circle(pin)).flatten();
    if let Some(circle) = circle {
        return Ok(with_stretches(track, circle.into_vec()));
    }
    let (mut all, roughness) = (Vec::new(), track.roughness());
    let mut add = |run: Run, vertices: [usize; 2]| {
        let mut curves = cover(&run, conversion, budget)?;
        if curves.len() >= 2 * ROUGH && conversion != Conversion::Lines && run.edges.len() * ROUGH <= 2 * curves.len() {
            let lines = cover(&run, Conversion::Lines, budget)?;
            curves = if lines.len() * ROUGH <= curves.len() { lines } else { curves };
        }
        let is_in_place = run.ends == vertices.map(|vertex| track.point(vertex));
        let originals = originals(track, vertices, conversion).filter(|own| is_in_place && own.len() <= curves.len());
        all.extend(originals.unwrap_or_else(|| with_stretches(track, curves)));
        Ok::<(), crate::Error>(())
    };
    match corners.first().copied() {
        None => add(
            Run { track, outline, roughness, edges: 0..lap, corners: None, ends: [track.point(0); 2] },
            [0, track.count()],
        )?,
        Some(first) => corners.push(first + lap),
    }
    let vertices: Vec<usize> =
        corners.iter().map(|place| outline.vertices[place % lap] + track.count() * (place / lap)).collect();
    let points = corner_points(track, &vertices, if conversion == Conversion::Lines { 0.0 } else { roughness });
    for i in 1..corners.len() {
        let (edges, own, ends) =
            (corners[i - 1]..corners[i], [vertices[i - 1], vertices[i]], [points[i - 1], points[i]]);
        add(Run { track, outline, roughness, edges, corners: Some(own), ends }, own)?;
    }
    Ok(if all.is_empty() { collapsed(links) } else { all })
}

/// The points for the corners at some vertices, the first and the last of which are the ends of the track. On a noisy
/// track a corner is found at a peak of the noise, from which no curve could reach the troughs beside it, so it moves.
fn corner_points(track: &Track, vertices: &[usize], roughness: f64) -> Vec<Point> {
    let point = |(i, &vertex): (usize, &usize)| {
        let last = vertices.len() - 1;
        let is_end = !track.is_closed && (i == 0 || i == last);
        if is_end || track.is_pinned(vertex) || roughness <= NOISY * track.piece(vertex).allowance {
            return track.point(vertex);
        }
        let i = if i == 0 { last } else { i };
        let after = vertices.get(i + 1).copied().unwrap_or(vertices[1] + track.count());
        track.smoothed_corner(vertices[i], [vertices[i - 1], after].map(|it| track.stop(it)))
    };
    vertices.iter().enumerate().map(point).collect()
}

/// Covers a run: its sides with lines, and what lies between them with a fillet or greedily.
fn cover(run: &Run, conversion: Conversion, budget: &mut Budget) -> Result<Spans> {
    let track = run.track;
    let [first, last] = [run.edges.start, run.edges.end].map(|place| run.vertex(place));
    let bounds =
        if run.corners.is_some() { [first, last].map(|vertex| track.stop(vertex)) } else { [f64::MIN, f64::MAX] };
    let greedy = Greedy { track, conversion, smoothing: Some(bounds) };
    let [start, end] = [(track.leaving(first), first), (track.arriving(last), last)]
        .map(|(at, vertex)| End { at: Station { point: run.point(vertex), ..at }, is_free: true });
    if conversion == Conversion::Lines {
        return greedy.cover(start, end, budget);
    }
    if let Some(single) = run.corners.and_then(|_| track.single(start, end, conversion)) {
        return Ok(single.into_vec());
    }
    // Where chains touch, the wedge between them may be narrow, and only their own directions are sure to keep it open.
    let [start, end] =
        [(start, first), (end, last)].map(|(end, vertex)| End { is_free: !track.is_pinned(vertex), ..end });
    let (fixed, lap_later) =
        (|at| End { at, is_free: false }, |at: Station| Station { t: at.t + track.length(), ..at });
    let mut sides = run.sides();
    if run.corners.is_none() && sides.is_empty() {
        let at = greedy.knot(start.at.t, 4.0 * (track.stop(run.vertex(1)) - start.at.t).min(track.length() / 8.0));
        return greedy.cover(fixed(at), fixed(lap_later(at)), budget);
    }
    let count = sides.len();
    let next =
        |sides: &[Side], i: usize| sides.get(i + 1).copied().or(run.corners.is_none().then(|| sides[0].map(lap_later)));
    let mut fillets = vec![None; count];
    for i in (0..count).filter(|_| count > 1) {
        if let Some((arc, [from, to])) = next(&sides, i).and_then(|after| fillet(track, sides[i], after)) {
            let t = if i + 1 == count { to.t - track.length() } else { to.t };
            (sides[i][1], sides[(i + 1) % count][0]) = (from, Station { t, ..to });
            fillets[i] = (conversion == Conversion::Arcs).then_some((arc, [from.t, to.t]));
        }
    }
    let mut between = |from: End, to: End| match from.at.point == to.at.point && from.at.t == to.at.t {
        true => Ok(Vec::new()),
        false => greedy.cover(from, to, budget),
    };
    let mut all = match run.corners {
        Some(_) => between(start, sides.first().map_or(end, |side| fixed(side[0])))?,
        None => Vec::new(),
    };
    for (i, fillet) in fillets.into_iter().enumerate() {
        all.push((Line::between(sides[i].map(|end| end.point)), sides[i].map(|end| end.t)));
        match fillet {
            Some(fillet) => all.push(fillet),
            None => all.extend(between(fixed(sides[i][1]), next(&sides, i).map_or(end, |side| fixed(side[0])))?),
        }
    }
    Ok(all)
}

fn is_line_or_arc(curve: &Curve) -> bool {
    Conversion::Arcs.has(curve)
}

fn with_stretches(track: &Track, curves: Spans) -> Vec<Fitted> {
    curves.into_iter().map(|(curve, span)| (curve, track.stretches(span))).collect()
}

/// The links between two vertices as they are, if those are whole links of the wanted kind.
fn originals(track: &Track, [from, to]: [usize; 2], conversion: Conversion) -> Option<Vec<Fitted>> {
    let links = (from..to).filter(|&vertex| track.is_joint(vertex)).map(|vertex| track.piece(vertex).link);
    let is_whole = track.is_joint(from) && track.is_joint(to);
    (is_whole && links.clone().all(|link| conversion.has(track.links[link].curve)))
        .then(|| unchanged(track.links, links))
}

fn unchanged(links: &[Link], which: impl Iterator<Item = usize>) -> Vec<Fitted> {
    which.map(|link| (links[link].curve.clone(), vec![(link, links[link].curve.limits())])).collect()
}

/// A chain within the tolerance of a point still has to be a chain.
fn collapsed(links: &[Link]) -> Vec<Fitted> {
    let whole = links.iter().enumerate().map(|(index, link)| (index, link.curve.limits())).collect();
    vec![(Line::between([links[0].curve.start(), links[links.len() - 1].curve.end()]), whole)]
}
