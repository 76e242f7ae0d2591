//! The raw offset of one path, on one side.

use super::corner::Meeting;
use super::stretch::{Form, Stretch, beside};
use super::{Cap, Join, Mark, Pen, Plan, Screen};
use crate::curve::{CircularArc, Curve};
use crate::error::Result;
use crate::fit::Station;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, cross, distance, turn_between};
use std::f64::consts::{PI, TAU};

/// The least number of stretches in a bundle.
const BUNDLE: usize = 6;

/// How the raw curve gets from one stretch's offset to the next one's.
#[derive(Clone, Copy)]
enum Link {
    /// They meet.
    None,
    /// They part, at a corner that turns by this angle.
    Join(f64),
    /// They overlap.
    Overlap(Meeting),
    /// Through two points inside the result.
    Ties([Point; 2]),
}

#[derive(Clone, Copy)]
pub(crate) struct Side<'t> {
    /// To the right of the path.
    pub reach: f64,
    pub join: Join,
    /// Whether every normal is swept for its whole length. Otherwise it may stop where another point of the path is
    /// nearer, which makes no difference to a round offset, and is much less work.
    pub is_exhaustive: bool,
    /// See [`Bend::of`](crate::fit::Bend::of).
    pub blur: f64,
    pub tolerance: &'t Tolerance,
    pub plan: &'t Plan,
}

pub(super) type OffsetPen<'p, 'w> = Pen<'p, 'w, Mark>;

impl Side<'_> {
    /// A gap between offsets up to this size is closed by moving an end along its tangent.
    pub fn slack(tolerance: &Tolerance) -> f64 {
        tolerance.band / 4.0
    }

    /// Draws the raw offset of curves that are numbered from `first`, and leave no gaps. Gives the ends of the path, if
    /// it has a length. Unless the plan is to draw it whole, that of an open path starts and stops on the path. Only
    /// bundles are ended as contours.
    pub fn draw(
        &self,
        curves: &[Curve],
        first: usize,
        is_closed: bool,
        pen: &mut OffsetPen,
    ) -> Result<Option<[Station; 2]>> {
        let mut stretches = Vec::with_capacity(curves.len());
        for (index, curve) in curves.iter().enumerate() {
            pen.step()?;
            Stretch::split(curve, first + index, self, &mut stretches);
        }
        let ends = stretches.first().zip(stretches.last()).map(|(first, last)| [first.ends[0], last.ends[1]]);
        match self.plan {
            Plan::Whole => self.trace(stretches, is_closed, pen)?,
            Plan::Screened(screen) => self.screened(self.with_joins(stretches, is_closed), is_closed, screen, pen)?,
            Plan::Bundled => self.bundled(stretches, (curves, first), is_closed, pen)?,
        }
        Ok(ends)
    }

    fn trace(&self, mut stretches: Vec<Stretch>, is_closed: bool, pen: &mut OffsetPen) -> Result<()> {
        let links = self.links(&mut stretches, is_closed);
        pen.fix();
        links.into_iter().enumerate().try_for_each(|(i, link)| self.advance(&stretches, i, link, pen))
    }

    /// Makes each round join a stretch of its own.
    fn with_joins<'a>(&self, stretches: Vec<Stretch<'a>>, is_closed: bool) -> Vec<Stretch<'a>> {
        let join = |(i, before): (usize, &Stretch<'a>)| {
            let after = stretches.get(i + 1).or(stretches.first().filter(|_| is_closed))?;
            let Link::Join(turn) = self.link(before, after) else { return None };
            Some(Stretch::pivot((before.source, before.curve), before.ends[1], turn, [before.stops[1], after.stops[0]]))
        };
        let joins: Vec<_> = stretches.iter().enumerate().map(join).collect();
        stretches.into_iter().zip(joins).flat_map(|(stretch, join)| std::iter::once(stretch).chain(join)).collect()
    }

    fn screened(&self, stretches: Vec<Stretch>, is_closed: bool, screen: &Screen, pen: &mut OffsetPen) -> Result<()> {
        let mut sifted = screen.sift(&stretches, self.reach, pen)?;
        if let (Some(first), Some(last), false) = (stretches.first(), stretches.last(), is_closed) {
            sifted.insert(0, first.buried([first.ends[0]; 2]));
            sifted.push(last.buried([last.ends[1]; 2]));
        }
        self.trace(sifted, is_closed, pen)
    }

    /// A bundle ends where a curve starts whose strip is not cut, and runs back along the path.
    fn bundled(
        &self,
        mut stretches: Vec<Stretch>,
        (curves, first): (&[Curve], usize),
        is_closed: bool,
        pen: &mut OffsetPen,
    ) -> Result<()> {
        let (links, count) = (self.links(&mut stretches, is_closed), stretches.len());
        let is_gate =
            |&i: &usize| stretches[i].cuts[0] == 0.0 && (i == 0 || stretches[i - 1].curve != stretches[i].curve);
        let mut gates: Vec<usize> = (0..count).filter(is_gate).collect();
        gates.dedup_by(|next, last| *next < *last + BUNDLE);
        // A loop that is cut at every corner is one bundle, whose two ties cancel.
        gates.extend((gates.is_empty() && count > 0).then_some(0));
        for (place, &from) in gates.iter().enumerate() {
            let (start, to) = (pen.curves.len(), gates.get(place + 1).copied().unwrap_or(count + gates[0]));
            let (opening, (closing, end)) = (
                &stretches[from],
                if to == count && !is_closed { (&stretches[to - 1], 1) } else { (&stretches[to % count], 0) },
            );
            let leash = |stretch: &Stretch, end: usize| {
                ([stretch.ends[end].point, stretch.stops[end]], Mark::at(stretch.curve, stretch.ends[end].t))
            };
            let ((outwards, early), ([foot, tip], late)) = (leash(opening, 0), leash(closing, end));
            self.ties(&outwards, early, pen)?;
            (from..to).try_for_each(|i| self.advance(&stretches, i % count, links[i % count], pen))?;
            self.ties(&[tip, foot], late, pen)?;
            let [low, high] = [opening.curve - first, closing.curve + end - first];
            let wraps = to >= count && is_closed;
            pen.retrace(&curves[..if wraps { high } else { 0 }], first, true)?;
            pen.retrace(&curves[low..if wraps { curves.len() } else { high }], first + low, true)?;
            if self.reach < 0.0 {
                pen.reverse_from(start);
            }
            pen.end_contour();
        }
        Ok(())
    }

    /// The link after each stretch. Cuts the stretches to suit them.
    fn links(&self, stretches: &mut [Stretch], is_closed: bool) -> Vec<Link> {
        let count = stretches.len();
        let after = |i: usize| if i + 1 == count { 0 } else { i + 1 };
        let mut links: Vec<Link> =
            (0..count)
                .map(|i| {
                    if is_closed || i + 1 < count { self.link(&stretches[i], &stretches[after(i)]) } else { Link::None }
                })
                .collect();
        let claim =
            |link: &Link, side: usize| if let Link::Overlap(meeting) = link { meeting.lengths[side] } else { 0.0 };
        let budgets = |(i, stretch): (usize, &Stretch)| {
            let claims = [claim(&links[if i == 0 { count - 1 } else { i - 1 }], 1), claim(&links[i], 0)];
            claims.map(|claim| claim * (stretch.length / (claims[0] + claims[1])).min(1.0))
        };
        let budgets: Vec<[f64; 2]> = stretches.iter().enumerate().map(budgets).collect();
        for (i, link) in links.iter_mut().enumerate().take(if is_closed { count } else { count.saturating_sub(1) }) {
            let (corner, next) = (stretches[i].ends[1].point, after(i));
            match (*link, stretches.get_disjoint_mut([i, next])) {
                (Link::Overlap(meeting), Ok(pair)) => {
                    *link = meeting.cut(pair, [budgets[i][1], budgets[next][0]]).map_or(Link::None, Link::Ties)
                }
                (Link::Overlap(_), Err(_)) => *link = Link::Ties([corner; 2]),
                (Link::None, _) => stretches[next].stops[0] = stretches[i].stops[1],
                _ => {}
            }
        }
        links
    }

    /// Draws a stretch and the link after it.
    #[inline]
    fn advance(&self, stretches: &[Stretch], i: usize, link: Link, pen: &mut OffsetPen) -> Result<()> {
        let (stretch, next) = (&stretches[i], stretches.get(i + 1).unwrap_or(&stretches[0]));
        self.stretch(stretch, pen)?;
        let (from, to, mark) = (stretch.stops[1], next.stops[0], Mark::at(stretch.curve, stretch.ends[1].t));
        match link {
            Link::Join(turn) => self.corner(&stretch.ends[1], [from, to], turn, mark, pen),
            Link::Ties([first, second]) => self.ties(&[from, first, second, to], mark, pen),
            Link::None | Link::Overlap(_) => Ok(()),
        }
    }

    fn link(&self, before: &Stretch, after: &Stretch) -> Link {
        if distance(before.stops[1], after.stops[0]) <= Self::slack(self.tolerance) {
            return Link::None;
        }
        if matches!(before.form, Form::Buried) || matches!(after.form, Form::Buried) {
            return Link::Ties([before.ends[1].point, after.ends[0].point]);
        }
        let headings = [before.ends[1].heading, after.ends[0].heading];
        let is_plain = cross(headings[0], headings[1]) * self.reach < 0.0 && headings[0].dot(&headings[1]) > -0.999;
        // A path that runs back along itself has a tip on both sides.
        let outwards =
            || (turn_between(headings[0], headings[1]) * self.reach.signum()).rem_euclid(TAU).copysign(self.reach);
        let turn = match () {
            () if is_plain => 0.0,
            // The sides of a hair may cross within the band. A round join is right at a spike, and hidden in a crack.
            () if self.join == Join::Round && !self.is_exhaustive && headings[0].dot(&headings[1]) < -0.9999 => {
                outwards()
            }
            () => before.turn_into(after, self.is_exhaustive).unwrap_or_else(outwards),
        };
        if turn * self.reach > 0.0 {
            return Link::Join(turn);
        }
        // A polygon with such slight corners stands for a curve, and like one is cut at its centres of curvature.
        let may_lose = !self.is_exhaustive && (self.join == Join::Round || headings[0].dot(&headings[1]) > 0.995);
        let is_safe = |meeting: &Meeting| may_lose || meeting.is_covered([before, after]);
        let meeting = is_plain.then(|| Meeting::of(before, after, self.reach)).flatten().filter(is_safe);
        meeting.map_or(Link::Ties([before.ends[1].point, after.ends[0].point]), Link::Overlap)
    }

    pub(super) fn ties(&self, points: &[Point], mark: Mark, pen: &mut OffsetPen) -> Result<()> {
        points.windows(2).try_for_each(|pair| pen.tie(pair[0], pair[1], mark, Self::slack(self.tolerance)))
    }

    fn corner(&self, corner: &Station, ends: [Point; 2], turn: f64, mark: Mark, pen: &mut OffsetPen) -> Result<()> {
        match self.join {
            Join::Round => pen.add(CircularArc::about(corner.point, self.reach.abs(), ends, turn), mark),
            Join::Miter(limit) if limit * (turn / 2.0).cos() >= 1.0 && turn.abs() < PI - 1e-7 => {
                let tip = crate::math::checked(ends[0] + corner.heading * (self.reach * (turn / 2.0).tan()))?;
                pen.line(ends[0], tip, mark)?;
                pen.line(tip, ends[1], mark)
            }
            _ => pen.line(ends[0], ends[1], mark),
        }
    }

    /// Goes round an end of a path, from the right of `end` to its left. It lies on `curve`, where `mark` says.
    pub fn cap(&self, end: &Station, cap: Cap, (curve, mark): (&Curve, Mark), pen: &mut OffsetPen) -> Result<()> {
        let ([from, to], ahead) =
            ([1.0, -1.0].map(|side| beside(end, side * self.reach.abs())), end.heading * self.reach.abs());
        match (self.plan, cap) {
            (Plan::Screened(screen), _) => {
                let pivot = Stretch::pivot((curve, mark.curve), Station { t: mark.range[0], ..*end }, PI, [from, to]);
                return Self { reach: self.reach.abs(), ..*self }.screened(vec![pivot], false, screen, pen);
            }
            (Plan::Bundled, Cap::Butt) => return Ok(()),
            (Plan::Bundled, _) => pen.line(to, from, mark)?,
            (Plan::Whole, _) => {}
        }
        match cap {
            Cap::Butt => pen.line(from, to, mark),
            Cap::Round => pen.add(CircularArc::about(end.point, self.reach.abs(), [from, to], PI), mark),
            Cap::Square => {
                [from, from + ahead, to + ahead, to].windows(2).try_for_each(|side| pen.line(side[0], side[1], mark))
            }
        }
    }
}
