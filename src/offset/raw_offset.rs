//! Draws the raw curves of a chain: the offset of each stretch, the links between them, and the caps.
//!
//! Each stretch sweeps a *strip* out to its offset. What is drawn is the sum of the outlines of all strips, joins and
//! caps, less the sides that cancel, so it winds a positive number of times around exactly their union.

use super::corner::Overlap;
use super::culling::Culler;
use super::local_loops::LocalLoops;
use super::operand::{Chain, Kind, Operand};
use super::plan::{Plan, spans};
use super::stretch::{Form, Stretch, beside};
use super::{Cap, Join, Mark, Pen};
use crate::curve::{CircularArc, Curve};
use crate::error::Result;
use crate::fit::Station;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, Vector, checked, cross, distance, turn_between};
use std::f64::consts::{PI, TAU};
use std::ops::Range;

/// The least number of stretches in a bundle. Fewer make more unions, and more make more crossings in each.
const BUNDLE: usize = 6;
/// The cosine of the sharpest corner whose side the tangents alone decide, and whose offsets are met in closed form.
const SHARP: f64 = -0.999;
/// The cosine of a corner so sharp that the two sides of a sliver may cross there within the band.
const NEEDLE: f64 = -0.9999;
/// The cosine of a corner so slight that the polygon stands for a curve.
const SLIGHT: f64 = 0.995;
/// In radians. Nearer to a half turn than this, the tip of a miter is lost in rounding.
const WIDEST_MITER: f64 = PI - 1e-7;

/// How the raw curve gets from one stretch's offset to the next one's.
#[derive(Clone, Copy)]
enum Link {
    /// They meet.
    None,
    /// They part, where the chain turns by this angle.
    Join(f64, Join),
    /// They cross.
    Overlap(Overlap),
    /// By connectors through two points inside the result.
    Through([Point; 2]),
    /// Round the sector that full normals sweep on the inside of a tight bend, which turns by this angle.
    Fold(f64),
}

/// The settings for one side of the chains.
#[derive(Clone, Copy)]
pub(super) struct RawOffset<'p> {
    /// To the right of the chain.
    pub offset: f64,
    pub join: Join,
    /// Whether every normal is swept for its whole length. Otherwise it may stop where another point of the chain is
    /// nearer, which makes no difference to a round offset, and is much less work.
    pub has_full_normals: bool,
    /// Whether the other side is drawn too.
    is_two_sided: bool,
    /// See [`Bend::of`](crate::fit::Bend::of).
    pub blur: f64,
    pub tolerance: Tolerance,
    plan: &'p Plan<'p>,
}

pub(super) type OffsetPen<'p, 'w> = Pen<'p, 'w, Mark>;

impl<'p> RawOffset<'p> {
    pub fn new(operand: &Operand, offset: f64, join: Join, plan: &'p Plan<'p>, tolerance: &Tolerance) -> Self {
        let tolerance = if let Plan::Culled { culler, .. } = plan { culler.tolerance } else { *tolerance };
        let (is_two_sided, blur) = match operand.kind {
            Kind::Region(stage) => (false, stage.band.min(tolerance.band)),
            Kind::Stroke(_) | Kind::Side => (true, tolerance.slack()),
        };
        Self { offset, join, has_full_normals: operand.has_full_normals(join), is_two_sided, blur, tolerance, plan }
    }

    /// The work of drawing the offset of a curve, in that of sweeping one edge.
    pub fn cost(curve: &Curve) -> usize {
        if matches!(curve, Curve::Line(_) | Curve::Arc(_)) { 1 } else { 16 * spans(curve) }
    }

    /// Draws the closed contours of a chain. Those of a path run out along its right and back along its left. Gives the
    /// pen's curves on the side that the offset's sign names.
    pub fn outline(&self, chain: &Chain, kind: Kind, pen: &mut OffsetPen) -> Result<Range<usize>> {
        let (mut own, is_bundled) = (0..0, matches!(self.plan, Plan::Bundled));
        let cap = match kind {
            Kind::Region(_) => return self.side(chain, pen).map(|_| pen.end_contour()).map(|()| own),
            Kind::Stroke(cap) => cap,
            Kind::Side => Cap::Round,
        };
        for (is_left, offset) in [(false, self.offset.abs()), (true, -self.offset.abs())] {
            let join = if matches!(kind, Kind::Side) && offset != self.offset { Join::Round } else { self.join };
            let (side, first) = (Self { offset, join, ..*self }, pen.curves.len());
            let dot = Station { t: 0.0, point: chain.curves[0].start(), heading: Vector::x() };
            let [start, end] = side.side(chain, pen)?.unwrap_or([dot; 2]);
            if offset == self.offset {
                own = first..pen.curves.len();
            }
            if is_left && !is_bundled {
                pen.reverse_from(first);
            }
            if !chain.is_closed {
                let (index, end) = match is_left {
                    true => (0, Station { heading: -start.heading, ..start }),
                    false => (chain.curves.len() - 1, end),
                };
                let (curve, right) = (&chain.curves[index], Self { offset: offset.abs(), ..side });
                let end = Station { t: curve.limits()[usize::from(!is_left)], ..end };
                right.cap(cap, end, (curve, chain.first + index), pen)?;
            }
            if chain.is_closed || is_bundled || is_left {
                pen.end_contour();
            }
        }
        Ok(own)
    }

    /// The distance up to which the strips and joins of a loop are sure to cover this side of it.
    pub fn least_depth(&self, ring: &Chain) -> f64 {
        let stretches = self.stretches(ring, 0..if self.join == Join::Round { 0 } else { ring.curves.len() });
        let links = stretches.iter().zip(stretches.iter().cycle().skip(1)).map(|(a, b)| self.link(a, b));
        let depth = |link| match link {
            Link::Join(_, Join::Square | Join::MiterClip(_)) => 1.0,
            Link::Join(turn, _) => (turn / 2.0).cos(),
            _ => 1.0,
        };
        self.offset.abs() * links.map(depth).fold(1.0, f64::min)
    }

    /// The stretches of some curves of a chain.
    fn stretches<'a>(&self, chain: &'a Chain, curves: Range<usize>) -> Vec<Stretch<'a>> {
        let mut stretches = Vec::with_capacity(curves.len());
        curves.for_each(|index| Stretch::split(&chain.curves[index], chain.first + index, self, &mut stretches));
        stretches
    }

    /// Draws this side of a chain, and gives the chain's ends if it has a length. Unless the plan is to draw it whole,
    /// the side of an open chain starts and stops on the chain. Only bundles are ended as contours.
    fn side(&self, chain: &Chain, pen: &mut OffsetPen) -> Result<Option<[Station; 2]>> {
        let (count, is_closed) = (chain.curves.len(), chain.is_closed);
        let stretches = pen.gather(count, chain.curves.iter().map(Self::cost).sum::<usize>() / 8, |part| {
            self.stretches(chain, part)
        })?;
        let ends = stretches.first().zip(stretches.last()).map(|(first, last)| [first.ends[0], last.ends[1]]);
        match self.plan {
            Plan::Whole => self.trace(stretches, is_closed, pen)?,
            Plan::Culled { culler, keep_apart } => {
                let loops = LocalLoops { stretches: &stretches, offset: self.offset, tolerance: &self.tolerance };
                // Only the loops of a region are sure to be simple.
                match (*keep_apart && !self.is_two_sided).then(|| loops.removed(stretches.len())).flatten() {
                    Some(kept) => self.trace(kept, is_closed, pen)?,
                    None => self.culled(&stretches, is_closed, culler, pen)?,
                }
            }
            Plan::Bundled => self.bundled(stretches, chain, pen)?,
        }
        Ok(ends)
    }

    /// Draws the offset of each stretch, and the link after it.
    fn trace(&self, mut stretches: Vec<Stretch>, is_closed: bool, pen: &mut OffsetPen) -> Result<()> {
        let links = self.links(&mut stretches, is_closed);
        pen.in_parts(links.len(), stretches.iter().map(Stretch::cost).sum(), |part, pen| {
            part.into_iter().try_for_each(|i| self.advance(&stretches, i, links[i], pen))
        })
    }

    /// Draws what culling leaves of the stretches and the round joins between them.
    fn culled(&self, stretches: &[Stretch], is_closed: bool, culler: &Culler, pen: &mut OffsetPen) -> Result<()> {
        let join = |i: usize| {
            let (before, after) = (&stretches[i], stretches.get(i + 1).or(stretches.first().filter(|_| is_closed))?);
            let Link::Join(turn, _) = self.link(before, after) else { return None };
            Some(Stretch::pivot((before.source, before.curve), before.ends[1], turn, [before.stops[1], after.stops[0]]))
        };
        let mut kept = culler.cull(stretches, join, self.offset, pen)?;
        if let (Some(first), Some(last), false) = (stretches.first(), stretches.last(), is_closed) {
            kept.insert(0, first.buried([first.ends[0]; 2]));
            kept.push(last.buried([last.ends[1]; 2]));
        }
        self.trace(kept, is_closed, pen)
    }

    /// Draws a contour around every few strips: out along a normal, along their offsets, and back along the chain. A
    /// bundle starts with a curve whose strip is not cut there.
    fn bundled(&self, mut stretches: Vec<Stretch>, chain: &Chain, pen: &mut OffsetPen) -> Result<()> {
        let Chain { ref curves, first, is_closed } = *chain;
        let (links, count) = (self.links(&mut stretches, is_closed), stretches.len());
        let may_start =
            |&i: &usize| stretches[i].cuts[0] == 0.0 && (i == 0 || stretches[i - 1].curve != stretches[i].curve);
        let mut starts: Vec<usize> = (0..count).filter(may_start).collect();
        starts.dedup_by(|next, last| *next < *last + BUNDLE);
        // A loop that is cut at every corner is one bundle, whose two normals cancel.
        starts.extend((starts.is_empty() && count > 0).then_some(0));
        for (place, &from) in starts.iter().enumerate() {
            let (drawn, to) = (pen.curves.len(), starts.get(place + 1).copied().unwrap_or(count + starts[0]));
            let opening = &stretches[from];
            let (closing, end) =
                if to == count && !is_closed { (&stretches[to - 1], 1) } else { (&stretches[to % count], 0) };
            self.connect(&[opening.ends[0].point, opening.stops[0]], opening.mark_at(0), pen)?;
            (from..to).try_for_each(|i| self.advance(&stretches, i % count, links[i % count], pen))?;
            self.connect(&[closing.stops[end], closing.ends[end].point], closing.mark_at(end), pen)?;
            let [low, high] = [opening.curve - first, closing.curve + end - first];
            let wraps = to >= count && is_closed;
            pen.retrace(&curves[..if wraps { high } else { 0 }], first, true)?;
            pen.retrace(&curves[low..if wraps { curves.len() } else { high }], first + low, true)?;
            if self.offset < 0.0 {
                pen.reverse_from(drawn);
            }
            pen.end_contour();
        }
        Ok(())
    }

    /// The link after each stretch. Cuts the stretches to suit them.
    fn links(&self, stretches: &mut [Stretch], is_closed: bool) -> Vec<Link> {
        let count = stretches.len();
        let joints = if is_closed { count } else { count.saturating_sub(1) };
        let after = |i: usize| if i + 1 == count { 0 } else { i + 1 };
        let link = |i: usize| if i < joints { self.link(&stretches[i], &stretches[after(i)]) } else { Link::None };
        let mut links: Vec<Link> = (0..count).map(link).collect();
        // The overlaps at the two ends of a stretch share its length, in proportion to what each would cut off.
        let claim = |link: &Link, side: usize| if let Link::Overlap(own) = link { own.lengths[side] } else { 0.0 };
        let room = |(i, stretch): (usize, &Stretch)| {
            let claims = [claim(&links[if i == 0 { count - 1 } else { i - 1 }], 1), claim(&links[i], 0)];
            claims.map(|claim| claim * (stretch.length / (claims[0] + claims[1])).min(1.0))
        };
        let room: Vec<[f64; 2]> = stretches.iter().enumerate().map(room).collect();
        for (i, link) in links.iter_mut().enumerate().take(joints) {
            let (corner, next) = (stretches[i].ends[1].point, after(i));
            match (*link, stretches.get_disjoint_mut([i, next])) {
                (Link::Overlap(overlap), Ok(pair)) => {
                    *link = overlap.cut(pair, [room[i][1], room[next][0]]).map_or(Link::None, Link::Through)
                }
                (Link::Overlap(_), Err(_)) => *link = Link::Through([corner; 2]),
                (Link::None, _) => stretches[next].stops[0] = stretches[i].stops[1],
                _ => {}
            }
        }
        links
    }

    /// Chooses how the raw curve gets from one stretch's offset to the next. Ends that meet need nothing, and an outer
    /// corner gets a join. An inner corner is cut where that is known to be safe, and is otherwise passed through.
    fn link(&self, before: &Stretch, after: &Stretch) -> Link {
        let through_corner = Link::Through([before.ends[1].point, after.ends[0].point]);
        if distance(before.stops[1], after.stops[0]) <= self.tolerance.slack() {
            return Link::None;
        }
        if matches!(before.form, Form::Buried) || matches!(after.form, Form::Buried) {
            return through_corner;
        }
        let headings = [before.ends[1].heading, after.ends[0].heading];
        let (cosine, is_round) = (headings[0].dot(&headings[1]), self.join == Join::Round && !self.has_full_normals);
        let is_inner = cross(headings[0], headings[1]) * self.offset < 0.0 && cosine > SHARP;
        let is_corner = || before.meets_at_corner(after);
        if is_inner && (!self.has_full_normals || is_corner()) {
            // A polygon with slight corners is cut at its centres of curvature, as a curve is.
            let may_cut = is_round || (!self.has_full_normals && cosine > SLIGHT);
            let overlap = Overlap::of(before, after, self.offset);
            return overlap
                .filter(|own| may_cut || own.is_covered([before, after]))
                .map_or(through_corner, Link::Overlap);
        }
        // A chain that runs back along itself has a tip on both sides. So has a needle of a region, for all we know: a
        // round join is right at a spike, and hidden in a crack.
        let outwards = (turn_between(headings[0], headings[1]) * self.offset.signum()).rem_euclid(TAU);
        let is_needle = is_round && !self.is_two_sided && cosine < NEEDLE;
        let turn = if is_needle { None } else { before.turn_into(after, self.has_full_normals) };
        match turn.unwrap_or(outwards.copysign(self.offset)) {
            turn if turn * self.offset > 0.0 => {
                Link::Join(turn, if self.join != Join::Round && is_corner() { self.join } else { Join::Round })
            }
            turn if self.has_full_normals && !is_corner() => Link::Fold(turn),
            _ => through_corner,
        }
    }

    /// Draws a stretch and the link after it.
    #[inline]
    fn advance(&self, stretches: &[Stretch], i: usize, link: Link, pen: &mut OffsetPen) -> Result<()> {
        let (stretch, next) = (&stretches[i], stretches.get(i + 1).unwrap_or(&stretches[0]));
        self.strip(stretch, pen)?;
        let (from, to, corner, mark) = (stretch.stops[1], next.stops[0], &stretch.ends[1], stretch.mark_at(1));
        match link {
            Link::None | Link::Overlap(_) => Ok(()),
            Link::Through([first, second]) => self.connect(&[from, first, second, to], mark, pen),
            Link::Fold(turn) => self.fold((corner.point, self.offset.abs()), [from, to], turn, mark, pen),
            Link::Join(turn, Join::Round) => {
                pen.add(CircularArc::about(corner.point, self.offset.abs(), [from, to], turn), mark)
            }
            Link::Join(turn, Join::Miter(limit) | Join::MiterClip(limit))
                if limit * (turn / 2.0).cos() >= 1.0 && turn.abs() < WIDEST_MITER =>
            {
                let tip = checked(from + corner.heading * (self.offset * (turn / 2.0).tan()))?;
                pen.line(from, tip, mark)?;
                pen.line(tip, to, mark)
            }
            Link::Join(turn, join @ (Join::Square | Join::MiterClip(_))) => {
                // A limit so high that only a tip lost in rounding would pass it gives a square end.
                let limit = match join {
                    Join::MiterClip(limit) if limit * (WIDEST_MITER / 2.0).cos() < 1.0 => limit,
                    _ => 1.0,
                };
                let lead = self.offset * ((limit - 1.0) / (turn / 2.0).sin() + (turn / 4.0).tan());
                let cut = [checked(from + corner.heading * lead)?, checked(to - next.ends[0].heading * lead)?];
                [from, cut[0], cut[1], to].windows(2).try_for_each(|side| pen.line(side[0], side[1], mark))
            }
            Link::Join(..) => pen.line(from, to, mark),
        }
    }

    /// Draws [connectors](Pen::connect) through some points.
    pub fn connect(&self, points: &[Point], mark: Mark, pen: &mut OffsetPen) -> Result<()> {
        points.windows(2).try_for_each(|pair| pen.connect(pair[0], pair[1], mark, self.tolerance.slack()))
    }

    /// Goes round an end of a chain, from the right of `end` to its left. It lies on `curve`, which has this number.
    fn cap(&self, cap: Cap, end: Station, (curve, number): (&Curve, usize), pen: &mut OffsetPen) -> Result<()> {
        let [from, to] = [self.offset, -self.offset].map(|offset| beside(&end, offset));
        let (ahead, mark) = (end.heading * self.offset, Mark::at(number, end.t));
        match (self.plan, cap) {
            (Plan::Culled { culler, .. }, _) => {
                return self.culled(&[Stretch::pivot((curve, number), end, PI, [from, to])], false, culler, pen);
            }
            (Plan::Bundled, Cap::Butt) => return Ok(()),
            (Plan::Bundled, _) => pen.line(to, from, mark)?,
            (Plan::Whole, _) => {}
        }
        match cap {
            Cap::Butt => pen.line(from, to, mark),
            Cap::Round => pen.add(CircularArc::about(end.point, self.offset, [from, to], PI), mark),
            Cap::Square => {
                [from, from + ahead, to + ahead, to].windows(2).try_for_each(|side| pen.line(side[0], side[1], mark))
            }
        }
    }
}
